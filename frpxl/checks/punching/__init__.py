"""FRP_PUNCHING: the inputs for the punching of a flat slab without shear reinforcement, and its research methods.

Each design code's equations are in codes/<edition>/punching.py.
"""

from frpxl.checks import changes
from frpxl.checks.member_types import PUNCHING_CONNECTION
from frpxl.checks.punching import consistency, depth, other_direction, quantities
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.given import Given
from frpxl.engine.units import FORCE
from frpxl.mechanics.arrays import Mask
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import bars_input
from frpxl.research import punching_equations
from frpxl.research.ospina import punching as ospina
from frpxl.research.ospina import punching_repair, strip_model
from frpxl.research.theodorakopoulos_swamy import punching as theodorakopoulos_swamy


def _may_be_unsymmetric(x: Given) -> Mask:
    """True where the perimeter's principal axes may differ from the column's: at a corner, or beside an opening."""
    return x.has("opening_c1") | x.has("opening2_c1") | (x.choice("position") == "corner")


_PRINCIPAL_AXES = Guess(
    "axes", "about the perimeter's principal axes", lambda _: {"axes": "principal"}, _may_be_unsymmetric
)

PUNCHING = Check(
    "punching",
    "Nominal punching resistance",
    FORCE,
    member_type=PUNCHING_CONNECTION,
    required=(quantities.c1, quantities.d, q.fc, q.rho, q.Ef),
    optional=(
        q.Vu,
        *quantities.CONNECTION,
        q.h,
        depth.cover,  # before the call-outs, whose ratios need d
        depth.db,
        bars_input("rho"),
        q.fibre,
        q.Ec,
        q.phi,
        q.gamma_c,
        quantities.k_max,
        *quantities.RESEARCH,
        *quantities.REPAIR,
        quantities.axes,
        other_direction.rho2,
        other_direction.bars2,
        *quantities.FLOOR,
    ),
    defaults=Defaults(
        safe="Vu fy A_bottom band_width patch_reach joint",
        ordinary=f"{quantities.CONNECTION_NAMES} h cover db bars fibre Ec phi gamma_c k_max "
        f"fcu ffu eps_fu eps_cu eps_y kf kw M_strip d_bottom band_gap rho2 bars2 {quantities.FLOOR_NAMES}",
        guesses=(_PRINCIPAL_AXES,),
    ),
    from_code=lambda code: code.punching,
    method_order=(
        "aci440.1r-15",
        "aci440.11-22",
        "csa-s806-12",
        "jsce-1997",
        "ec2-2004",
        "el-ghandour-1999",
        "istructe-1999",
        "el-ghandour-2000",
        "matthys-2000",
        "ospina-2003",
        "ospina-2005",
        "strip-frp",
        "strip-steel",
        "theodorakopoulos-2008",
        "theodorakopoulos-equivalent",
        "theodorakopoulos-steel",
        "strip-sheets",
        "patch-repair",
        "aci-318",
        "csa-a23.3",
        "bs-8110",
    ),
    methods=(
        *punching_equations.METHODS,
        *ospina.METHODS,
        *strip_model.METHODS,
        *theodorakopoulos_swamy.METHODS,
        *punching_repair.METHODS,
    ),
    not_checked=(
        "flexure of the slab over the column, with its share of an unbalanced moment",
        "one-way shear",
        "cracking and deflection",
        "anchorage of the bars",
        "cover for durability",
        "integrity bars through the column",
        "seismic drift",
        "fire",
    ),
    changes=changes.PUNCHING,
    example={"c1": 400, "d": 200, "fc": 35, "rho": 0.012, "Ef": 50_000, "Vu": 250},
    is_resistance=True,
    demand="Vu",
    has_check_form=True,
    prepare=consistency.prepare,
)

CHECKS = (PUNCHING,)
