"""Serviceability to ACI 440.1R-06: crack width, creep rupture, deflection and span over depth."""

import numpy as np

from frpxl.codes.aci318.materials import ACI_CRUSHING_STRAIN
from frpxl.codes.aci440_1r_06.materials import CONCRETE_FORMULAS, ENVIRONMENT, aci_2006_block_depth
from frpxl.codes.aci440_1r_15.materials import CREEP_RUPTURE
from frpxl.codes.base import Procedure
from frpxl.codes.common.crack_limits import WidthLimits
from frpxl.codes.common.crack_width import bond_coefficient, conclude_crack_width, maximum_width, start_crack_width
from frpxl.codes.common.deflection import conclude_deflection, start_deflection
from frpxl.codes.common.effective_inertia import branson_inertia, deflection_by_inertia, gross_inertia_reduction
from frpxl.codes.common.long_term import LongTermMultiplier
from frpxl.codes.common.service_stresses import bar_stresses, check_creep_rupture, require_design_strength
from frpxl.codes.common.span_depth import SpanOverDepthTable, check_rule_of_thumb, tabulated_span_over_d
from frpxl.engine.constants import inches
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import Grade, Provision, sourced
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.units import NUMBER, RATIO
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import tension_face
from frpxl.model.frp import by_fibre, given_strength
from frpxl.model.single_span import LoadedSpan

CRACKING = sourced("Crack width, its bond coefficient and its limits", "Barris (2010)").in_inch_pound(
    Grade.RECALLED, "0.020 in is in Nanni et al. (2014); 0.028 in is recalled"
)
WIDTH_LIMITS = WidthLimits(interior=0.7, exterior=0.5, provision=CRACKING)
INCH_POUND_WIDTH_LIMITS = WidthLimits(interior=inches(0.028), exterior=inches(0.020), provision=CRACKING)


def _crack_width(x: Given, w: Working) -> None:
    """The maximum crack width to ACI 440.1R-06, which follows Frosch (1999)."""
    crack = start_crack_width(x, w, CONCRETE_FORMULAS)
    s = tension_face.bar_spacing(x, w)
    dc = tension_face.cover_to_centre(x, w)
    gradient = tension_face.strain_gradient(x, w, crack.section)
    kb = bond_coefficient(x, w, 1.4, CRACKING)
    width = maximum_width(w, 2 * crack.strain * gradient * kb * np.hypot(dc, s / 2), CRACKING)
    conclude_crack_width(x, w, crack, width, INCH_POUND_WIDTH_LIMITS if x.is_inch_pound else WIDTH_LIMITS)


SUSTAINED_STRESS = sourced("Creep rupture at 0.20, 0.30 and 0.55 of ffu", "Barris (2010)", clause="8.4")


def _bar_stress(x: Given, w: Working) -> None:
    """The bars' sustained stress, limited to prevent creep rupture (ACI 440.1R-06, 8.4)."""
    stresses = bar_stresses(x, w, CONCRETE_FORMULAS)
    strength = ENVIRONMENT.design_strength(x, w)
    require_design_strength(w, stresses, strength)
    check_creep_rupture(w, stresses, by_fibre(x, w, CREEP_RUPTURE) * strength, SUSTAINED_STRESS)


EFFECTIVE_INERTIA = sourced("Effective inertia, with the balanced ratio that it depends on", "Barris (2010)")
LONG_TERM_DEFLECTION = sourced("Long-term multiplier of 0.6 xi", "Barris (2010)")


def balanced_ratio_for_deflection(x: Given, w: Working, provision: Provision | None) -> Array:
    """rho_fb by ACI 440.1R-06. The bars' strength is reduced only by a CE that the user gives."""
    w.need("ffu")
    eps_cu = w.assume("eps_cu", ACI_CRUSHING_STRAIN, "the code's value", provision=provision)
    ffu = given_strength(x, w, provision)
    w.note(~x.has("CE"), "rho_fb takes ffu as given: give CE to reduce it")
    beta1 = w.step("beta1", aci_2006_block_depth(x), NUMBER, "Stress-block depth factor", provision=provision)
    balanced = 0.85 * beta1 * (x.fc / ffu) * x.Ef * eps_cu / (x.Ef * eps_cu + ffu)
    return w.step("rho_fb", balanced, RATIO, "Balanced ratio", provision=provision)


def reduction_by_balanced_ratio(x: Given, w: Working, span: LoadedSpan, provision: Provision | None) -> Array:
    """beta_d of ACI 440.1R-06, which reduces Ig for a lightly reinforced section."""
    balanced = balanced_ratio_for_deflection(x, w, provision)
    return gross_inertia_reduction(w, np.minimum(span.section.rho / (5 * balanced), 1), provision)


def _deflection(x: Given, w: Working) -> None:
    """The immediate deflection to ACI 440.1R-06: Branson's Ie, with Ig reduced by beta_d."""
    span = start_deflection(x, w, CONCRETE_FORMULAS)
    beta_d = reduction_by_balanced_ratio(x, w, span, EFFECTIVE_INERTIA)
    deflection = deflection_by_inertia(x, w, span, branson_inertia(span, beta_d=beta_d), EFFECTIVE_INERTIA)
    conclude_deflection(x, w, span, deflection, LongTermMultiplier(0.6, LONG_TERM_DEFLECTION))


MINIMUM_THICKNESS = sourced("Table of span over depth", "Barris (2010)")
_SPAN_OVER_H: SpanOverDepthTable = {
    "beam": {"simple": 10, "propped": 12, "fixed": 16, "cantilever": 4},
    "slab": {"simple": 13, "propped": 17, "fixed": 22, "cantilever": 5.5},
}


def _span_depth(x: Given, w: Working) -> None:
    """The maximum span over depth, from the table of minimum thicknesses in ACI 440.1R-06."""
    w.review(OUTSIDE_SCOPE, True, "ACI's table is for first sizing, and the deflection must still be calculated")
    check_rule_of_thumb(x, w, tabulated_span_over_d(x, w, _SPAN_OVER_H, MINIMUM_THICKNESS), implied_limit=240)


CRACK_WIDTH = Procedure(
    _crack_width,
    Evidence.SOURCED,
    Evidence.SOURCED,
    source="ACI 440.1R-06, after Frosch (1999)",
    inch_pound_evidence=Evidence.UNCONFIRMED,
)
BAR_STRESS = Procedure(_bar_stress, Evidence.SOURCED, Evidence.SOURCED)
DEFLECTION = Procedure(_deflection, Evidence.SOURCED, example={"ffu": 900})
SPAN_DEPTH = Procedure(_span_depth, Evidence.SOURCED)
