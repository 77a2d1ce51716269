"""FRP_FLEXURE: the moment resistance of a section with FRP bars. Each code's equations are in its own flexure.py."""

import numpy as np

from frpxl.checks import changes
from frpxl.checks.flexure import balanced, development
from frpxl.checks.member_types import SECTION_IN_FLEXURE
from frpxl.codes.aci440_1r_15.materials import environmental_factor_guess
from frpxl.codes.common import bar_placing
from frpxl.codes.common.slab_bars import maximum_slab_spacing
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.given import Given
from frpxl.engine.terms import plain
from frpxl.engine.units import MOMENT
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import flanges
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs
from frpxl.model.cross_section import SLAB_OR_BEAM, refuse_depth_beyond_h
from frpxl.model.layers import SECOND_LAYER
from frpxl.model.quantities import gamma_f
from frpxl.research import concrete_laws
from frpxl.research.strain_compatibility import STRAIN_COMPATIBILITY

_AREA_OF_16_MM_BAR = 201


def _check_placing(x: Given, w: Working) -> None:
    """Check that the bars fit the section. If the second layer is the deeper one, its cover is checked too."""
    bar_placing.prepare(x, w)
    bar_placing.place_called_out_layers(x, w)
    if "d2" not in x.numbers:
        return
    refuse_depth_beyond_h(x, w, "d2")
    if "bars" in x.numbers and "Af2" in x.numbers:
        is_second_deeper = plain((x.Af2 > 0) & (x.peek("d2") > x.d))
        depth = np.where(is_second_deeper, x.peek("d2"), np.nan)
        bar_placing.check_bars(x, w, {"h": x.peek("h"), "d": depth, "bars": x.peek("bars")}, "_2", " at d2")


def _spacing_of_16_mm_bars(x: Given) -> Array:
    """The spacing at which 16 mm bars would give the area Af."""
    return _AREA_OF_16_MM_BAR * x.b / x.Af


_SPACING_GUESS = Guess(
    "s",
    "with No. 5 ({16 mm|5/8 in}) bars at the spacing that gives Af",
    lambda x: {"s": _spacing_of_16_mm_bars(x)},
    lambda x: ~x.has("bars") & (_spacing_of_16_mm_bars(x) > maximum_slab_spacing(x.d)),
)
# Only strain compatibility reads `law`. The codes have their own environmental factors.
_ENVIRONMENT_GUESS = environmental_factor_guess(lambda x: "law" in x.used)

FLEXURE = Check(
    "flexure",
    "Nominal moment",
    MOMENT,
    member_type=SECTION_IN_FLEXURE,
    required=(flanges.b, q.d, q.Af, q.fc, q.Ef, q.ffu),
    optional=(
        flanges.Mu,
        q.h,
        *area_inputs("s"),
        q.s,
        *SECOND_LAYER,
        *flanges.INPUTS,
        q.member,
        q.eps_fu,
        q.fibre,
        q.exposure,
        q.CE,
        q.phi,
        q.gamma_c,
        gamma_f,
        q.Ec,
        concrete_laws.law_input("parabola-rectangle"),
        *concrete_laws.INPUTS,
    ),
    defaults=Defaults(
        safe="Mu h Af2 d2 bf hf exposure",
        ordinary="bars rho bw bending eps_fu fibre phi gamma_c gamma_f Ec law eps_c1 eps_cu beta_cc",
        guesses=(*SLAB_OR_BEAM, _SPACING_GUESS, _ENVIRONMENT_GUESS),
    ),
    from_code=lambda code: code.flexure,
    method_order=("aci440.1r-15", "aci440.11-22", "csa-s806-12", "aci440-2006", "fib-2007"),
    methods=(STRAIN_COMPATIBILITY,),
    not_checked=(
        "shear and torsion",
        "axial force",
        "crack control",
        "deflection",
        "creep rupture and fatigue",
        "anchorage and laps",
        "cover for durability",
        "fire",
    ),
    changes=changes.FLEXURE,
    example={"b": 300, "d": 440, "Af": 1257, "fc": 40, "Ef": 50_000, "ffu": 900, "Mu": 150},
    is_resistance=True,
    demand="Mu",
    has_check_form=True,
    prepare=_check_placing,
)

CHECKS = (FLEXURE, balanced.BALANCED_RATIO, development.DEVELOPMENT)
