"""The inputs of FRP_NSM, FRP_NSM_PRESTRESSED and FRP_EBR."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.member_types import EBR_MEMBER, NSM_MEMBER
from frpxl.checks.strengthening import defaults, quantities
from frpxl.checks.strengthening.screening import screen_inputs
from frpxl.engine.declaration import Check
from frpxl.engine.inputs import Number
from frpxl.engine.units import MOMENT, NUMBER
from frpxl.model import flanges
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import ratio_input
from frpxl.model.existing.features import arrangement
from frpxl.research.foubert import flexure as foubert

_EXAMPLE_BEAM = {"b": 305, "d": 546, "Ast": 1935, "fy": 414, "fc": 34.5, "Mu": 400}

NSM = Check(
    "nsm",
    "Nominal moment with near-surface-mounted FRP",
    MOMENT,
    member_type=NSM_MEMBER,
    required=(flanges.b, q.d, q.Ast, q.fy, q.fc, quantities.Af, quantities.df, q.Ef, q.ffu),
    optional=(
        *quantities.FLEXURE,
        *quantities.NSM,
        *quantities.EXISTING_BARS,
        ratio_input("Ast"),
        *quantities.MEMBER,
        *quantities.SPAN,
    ),
    defaults=defaults.NSM,
    from_code=lambda code: code.nsm,
    method_order=("aci440.2r-17", "csa-s806-12"),
    not_checked=(
        "deflection and crack widths",
        "the condition of the existing concrete and steel",
        "bearing, supports and foundations under the added load",
        "fatigue",
    ),
    changes=changes.STRENGTHENED_IN_FLEXURE,
    example=_EXAMPLE_BEAM | {"Af": 193.5, "df": 602, "Ef": 132_700, "ffu": 1725},
    is_resistance=True,
    demand="Mu",
    has_check_form=True,
    prepare=screen_inputs,
    arrangement=arrangement,
)

NSM_PRESTRESSED = replace(
    NSM,
    name="nsm-prestressed",
    result="Nominal moment of a pretensioned member with near-surface-mounted or bonded FRP",
    required=(flanges.b, quantities.dp, quantities.Ap, quantities.fpe, q.fc, quantities.Af, quantities.df, q.Ef, q.ffu),
    optional=(
        *quantities.FLEXURE,
        *quantities.NSM,
        quantities.Ag,
        quantities.Ig,
        quantities.yb,
        quantities.e,
        *quantities.OPENING,
        q.Ast,
        replace(q.d, help="Depth to the steel bars"),
        q.fy,
        Number("beta1_eq", "beta1 in the balance of forces; for foubert-2014-aci", NUMBER, 0.5, 1),
        quantities.fpu,
        *quantities.MEMBER,
        *quantities.SPAN,
        *quantities.PRECAST,
        replace(quantities.tf, help="Thickness of one ply; for a bonded laminate in place of grooves", decisive=True),
        quantities.plies,
        quantities.wf,
        *quantities.PLATE_END,
    ),
    defaults=defaults.PRESTRESSED,
    from_code=lambda code: code.nsm_prestressed,
    method_order=("aci440.2r-17", "csa-s806-12"),
    methods=(foubert.BY_ACI, foubert.BY_CSA),
    example={
        "b": 1200,
        "dp": 158,
        "Ap": 383.6,
        "fpe": 1210,
        "fc": 56.5,
        "Af": 128,
        "df": 186,
        "Ef": 131_000,
        "ffu": 2068,
        "h": 203,
        "Mu": 90,
    },
)

EBR = replace(
    NSM,
    name="ebr",
    result="Nominal moment with externally bonded FRP",
    member_type=EBR_MEMBER,
    required=(*NSM.required, quantities.tf),
    optional=(
        *quantities.FLEXURE,
        quantities.plies,
        quantities.wf,
        *quantities.EXISTING_BARS,
        ratio_input("Ast"),
        *quantities.MEMBER,
        *quantities.SPAN,
        *quantities.PLATE_END,
    ),
    defaults=defaults.EBR,
    from_code=lambda code: code.ebr,
    method_order=("aci440.2r-17", "csa-s806-12"),
    example=_EXAMPLE_BEAM | {"b": 340, "Af": 622, "df": 610, "Ef": 37_000, "ffu": 621, "tf": 2.04},
)

CHECKS = (NSM, NSM_PRESTRESSED, EBR)
