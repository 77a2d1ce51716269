"""FRP_SHEAR: one-way shear with FRP bars, with or without stirrups. Each code's equations are in its own shear.py."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.member_types import SECTION_IN_SHEAR
from frpxl.codes.common import bar_placing
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.units import FORCE
from frpxl.model import quantities as q
from frpxl.model import stirrups
from frpxl.model.bar_inputs import area_inputs
from frpxl.model.cross_section import SLAB_OR_BEAM

SHEAR = Check(
    "shear",
    "Nominal one-way shear resistance",
    FORCE,
    member_type=SECTION_IN_SHEAR,
    required=(replace(q.b, help="Width of the web"), q.d, q.Af, q.fc, q.Ef),
    optional=(
        q.Vu,
        replace(q.Mu, help="Factored moment at the section; for csa-s806-12"),
        replace(q.shear_span, help="Moment over shear at the section; for csa-s806-12, in place of Mu"),
        q.h,
        *area_inputs(),
        q.member,
        *stirrups.INPUTS,
        replace(q.ffu, help="Guaranteed strength of the main bars; stands for ffuv if that is omitted"),
        q.fibre,
        q.exposure,
        q.CE,
        q.Ec,
        q.phi,
        q.gamma_c,
        q.density_factor,
    ),
    defaults=Defaults(
        safe="Vu Mu shear_span h Afv sv bend_ratio exposure",
        ordinary="bars rho ffb ffu fibre CE Ec phi gamma_c density_factor",
        guesses=(*SLAB_OR_BEAM, *stirrups.GUESSES),
    ),
    from_code=lambda code: code.shear,
    method_order=("aci440.1r-15", "aci440.11-22", "csa-s806-12", "jsce-1997"),
    not_checked=(
        "flexure",
        "torsion",
        "axial force",
        "punching",
        "deep-beam action",
        "anchorage of the stirrups and the main bars",
        "fatigue",
        "fire",
    ),
    changes=changes.SHEAR,
    example={"b": 300, "d": 440, "Af": 1257, "fc": 40, "Ef": 50_000, "Vu": 20},
    is_resistance=True,
    demand="Vu",
    has_check_form=True,
    prepare=bar_placing.prepare,
)

CHECKS = (SHEAR,)
