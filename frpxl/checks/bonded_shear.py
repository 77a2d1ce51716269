"""The inputs of FRP_EBR_SHEAR: a member with steel bars, strengthened in shear with bonded FRP."""

from dataclasses import replace

import numpy as np

from frpxl.checks import changes
from frpxl.checks.member_types import WRAPPED_BEAM
from frpxl.checks.strengthening.quantities import Av, plies, sv, tf
from frpxl.codes.aci318.reinforced_shear import WIDE_STIRRUPS, is_a_little_too_far_apart
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.units import FORCE, LENGTH, NUMBER, Kind
from frpxl.model import likely_slips
from frpxl.model import quantities as q

_DEGREES = Kind("angle", "", "", dict.fromkeys(("", "deg", "degrees", "°"), 1.0))

_OPTIONAL = (
    q.Vu,
    Choice(
        "scheme",
        "How the FRP is wrapped; it has no default",
        {
            "u-wrap": ("U", "U-jacket", "three sides"),
            "sides": ("side", "two sides", "side bonding"),
            "full": ("full wrap", "wrap", "wrapped", "complete"),
        },
        spellings=("wrapping",),
    ),
    Number("dfv", "Depth from the FRP's upper end to the tension steel; default d - hf, or d", LENGTH, 20, 10_000),
    Number("hf", "Depth of a slab or flange above the FRP", LENGTH, 10, 2000, allows_zero=True),
    q.h,
    plies,
    Number("wf", "Width of one strip; across its fibres, and left out for a continuous sheet", LENGTH, 5, 5000),
    Number(
        "sf",
        "Spacing of the strips' centres; along the member",
        LENGTH,
        5,
        5000,
        spellings=("strip spacing",),
        slips=likely_slips.SPACING,
    ),
    Number("angle", "Angle of the fibres to the member's axis; in degrees", _DEGREES, 20, 90, default=90),
    Av,
    sv,
    replace(q.fy, help="Yield stress of the existing stirrups", low=100, spellings=("fyk", "fyt", "fyv")),
    Choice("Vc_code", "Edition of ACI 318 for Vc; default aci318-14", {"aci318-14": (), "aci318-19": ()}),
    replace(q.Ast, help="Area of the tension steel; for Vc to aci318-19"),
    Number("V_dead", "Unfactored dead-load shear", FORCE, 0, 5e7, spellings=("VD", "VDL"), magnitude=True),
    Number("V_live", "Unfactored live-load shear", FORCE, 0, 5e7, spellings=("VL", "VLL"), magnitude=True),
    replace(q.psi, help="Share of the live load that is sustained; default none", default=None),
    q.eps_fu,
    q.fibre,
    q.exposure,
    q.CE,
    q.phi,
    Number("psi_f", "Factor on the FRP's share; default 0.85, or 0.95 for a full wrap", NUMBER, 0.3, 1),
)


_GUESSES = (
    Guess(
        "dfv",
        "if a slab keeps the FRP from the top",
        lambda x: {"dfv": np.maximum(x.d - 200, x.d / 2)},
        lambda x: ~x.has("hf") & (x.choice("scheme") != "full"),
    ),
    Guess("Vc_code", "with the Vc of aci318-19", lambda x: {"Vc_code": "aci318-19", "Ast": 0.01 * x.b * x.d}),
    Guess(
        "sv",
        f"without its {WIDE_STIRRUPS}",
        lambda _: {"Av": 0},
        is_a_little_too_far_apart,
        overrides=True,
        cure="judge whether they may count",
    ),
    Guess("psi", "if the live load is sustained", lambda _: {"psi": 1}, lambda x: x.has("V_live") | x.has("V_dead")),
    Guess("exposure", "in aggressive exposure", lambda _: {"exposure": "aggressive"}, lambda x: ~x.has("CE")),
)

EBR_SHEAR = Check(
    "ebr-shear",
    "Nominal shear resistance with externally bonded FRP",
    FORCE,
    member_type=WRAPPED_BEAM,
    required=(replace(q.b, help="Width of the web"), q.d, q.fc, tf, q.Ef, q.ffu),
    optional=_OPTIONAL,
    defaults=Defaults(
        safe="Vu scheme plies Av fy fibre",
        ordinary="hf h wf sf angle Ast V_dead V_live eps_fu CE phi psi_f",
        guesses=_GUESSES,
    ),
    from_code=lambda code: code.ebr_shear,
    not_checked=(
        "flexure and torsion",
        "the concrete's pull-off strength",
        "the radius of the wrapped corners",
        "the condition of the existing concrete and steel",
        "fatigue",
        "fire",
    ),
    changes=changes.STRENGTHENED_IN_SHEAR,
    example={"b": 300, "d": 500, "fc": 30, "tf": 0.165, "Ef": 228_000, "ffu": 3790, "scheme": "u-wrap", "dfv": 400}
    | {"Av": 157, "sv": 250, "fy": 420, "Vu": 230},
    is_resistance=True,
    demand="Vu",
    has_check_form=True,
)

CHECKS = (EBR_SHEAR,)
