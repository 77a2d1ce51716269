"""The maximum quasi-permanent moment by Barris (2010), for the crack width or for the concrete's stress."""

from typing import NamedTuple

import numpy as np

from frpxl.codes.ec2_2004.materials import EC2_CRUSHING_STRAIN
from frpxl.engine.constants import MPa, coefficient
from frpxl.engine.declaration import Basis, Evidence, Method
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, recalled
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.units import BAR_STRESS, CONCRETE_STRESS, LENGTH, MOMENT, NUMBER, STRAIN
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.cross_section import reinforcement_ratio
from frpxl.model.service import BAR_STRAIN_NEAR_FAILURE
from frpxl.research.barris.service_limits import (
    barris_proportions,
    m_allowed_by_cracks,
    m_allowed_by_stress,
)
from frpxl.research.concrete_laws import HIGH_STRENGTH
from frpxl.research.slenderness import Proportions


class _ParabolaRectangle(NamedTuple):
    """The compression zone at crushing, by the parabola-rectangle law of Eurocode 2."""

    eps_cu: Array
    mean_stress: Array  # over fcd
    centroid: Array  # the depth of the resultant, over that of the neutral axis


def _parabola_rectangle(x: Given, w: Working) -> _ParabolaRectangle:
    """The compression zone. It is the same up to 50 MPa, so only a stronger concrete gets lines."""
    is_strong = x.fc > 50
    fck = np.clip(x.fc, 50, 90)
    eps_cu = 0.0026 + 0.035 * ((90 - fck) / MPa(100)) ** 4
    eps_cu = w.step("eps_cu2", eps_cu, STRAIN, "Crushing strain", provision=HIGH_STRENGTH, where=is_strong)
    peak = np.minimum((0.002 + coefficient(0.000085, stress=-0.53) * (fck - 50) ** 0.53) / eps_cu, 1)
    description = "Strain at peak stress over crushing strain"
    peak = w.step("peak_share", peak, NUMBER, description, provision=HIGH_STRENGTH, where=is_strong)
    power = 1.4 + 23.4 * ((90 - fck) / MPa(100)) ** 4
    power = w.step("n_law", power, NUMBER, "Exponent of the parabola", provision=HIGH_STRENGTH, where=is_strong)
    mean_stress = w.step("alpha_law", 1 - peak / (power + 1), NUMBER, "Mean stress over fcd", where=is_strong)
    centroid = 1 - (0.5 - peak**2 / ((power + 1) * (power + 2))) / mean_stress
    centroid = w.step("beta_law", centroid, NUMBER, "Depth of the compression force over c", where=is_strong)
    return _ParabolaRectangle(
        np.where(is_strong, eps_cu, EC2_CRUSHING_STRAIN),
        np.where(is_strong, mean_stress, x.literal(17) / 21),
        np.where(is_strong, centroid, x.literal(99) / 238),
    )


CONCRETE_FACTOR = recalled("Partial factor of 1.5 for concrete in FRP_SERVICE_MOMENT")


def _design_moment(x: Given, w: Working, rho: Array) -> Array:
    """M_Rd. Where the bars rupture first, the lever arm is that of a balanced section, which is on the safe side."""
    gamma_c = w.assume("gamma_c", 1.5, "Eurocode 2", provision=CONCRETE_FACTOR)
    fcd = w.step("fcd", x.fc / gamma_c, CONCRETE_STRESS, "Design strength of concrete")
    zone = _parabola_rectangle(x, w)
    Ef_eps_cu = zone.eps_cu * x.Ef
    ff = Ef_eps_cu / 2 * (np.sqrt(1 + 4 * (zone.mean_stress * fcd) / (Ef_eps_cu * rho)) - 1)
    ff = w.step("ff", ff, BAR_STRESS, "Bar stress at crushing, with a parabola-rectangle")
    c = w.step("c", x.Af * ff / (zone.mean_stress * fcd * x.b), LENGTH, "Depth of the neutral axis at crushing")
    bars_rupture = ff > x.ffu
    w.note(bars_rupture, "the bars rupture before the concrete crushes")
    may_rupture = ~x.has("ffu") & (ff > BAR_STRAIN_NEAR_FAILURE * x.Ef)
    w.note(may_rupture, "M_Rd is at crushing, and the bars may rupture first: give ffu")
    c_balanced = x.d * Ef_eps_cu / (Ef_eps_cu + x.ffu)
    c_balanced = w.step("c_b", c_balanced, LENGTH, "Depth of the neutral axis, balanced", where=bars_rupture)
    at_rupture = x.Af * x.ffu * (x.d - zone.centroid * c_balanced)
    at_crushing = x.Af * ff * (x.d - zone.centroid * c)
    return w.step("M_Rd", np.where(bars_rupture, at_rupture, at_crushing), MOMENT, "Design moment")


def _conclude(x: Given, w: Working, section: Proportions, m: Array, rule_name: str) -> None:
    """Give m times the cracking moment as the result, and require Ms to be within it and within the design moment."""
    w.step("eps_f", m * section.g, STRAIN, "Bar strain at that moment")
    Mcr = w.step("Mcr", section.fct * x.b * x.h**2 / 6, MOMENT, "Cracking moment", provision=MECHANICS)
    w.value = w.step("Ms_max", m * Mcr, MOMENT, "Maximum quasi-permanent moment")
    w.limit = w.value
    M_Rd = _design_moment(x, w, section.rho)
    w.step("Ms_over_Mu", w.value / M_Rd, NUMBER, "Service over design moment")
    w.require("u_strength", x.Ms / M_Rd, "design moment")
    w.rule("u_service", x.Ms / w.limit, rule_name)


def _for_crack_width(x: Given, w: Working) -> None:
    """The moment at which the crack width reaches its limit."""
    section = barris_proportions(x, w, reinforcement_ratio(x, w), x.d / x.h)
    m_stress = m_allowed_by_stress(x, w, section)
    m_cracks = m_allowed_by_cracks(x, w, section)
    w.review(OUTSIDE_SCOPE, m_stress < m_cracks, "the concrete stress allows less than this")
    _conclude(x, w, section, m_cracks, "crack width")


def _for_concrete_stress(x: Given, w: Working) -> None:
    """The moment at which the concrete's stress reaches its limit."""
    section = barris_proportions(x, w, reinforcement_ratio(x, w), x.d / x.h)
    m_stress = m_allowed_by_stress(x, w, section)
    m_cracks = m_allowed_by_cracks(x, w, section)
    w.review(OUTSIDE_SCOPE, m_cracks < m_stress, "the crack width allows less than this")
    _conclude(x, w, section, m_stress, "concrete stress")


METHODS = (
    Method("barris-2010", "Barris (2010), for crack width", Basis.RESEARCH, _for_crack_width, Evidence.REPRODUCED),
    Method(
        "barris-2010-stress",
        "Barris (2010), for concrete stress",
        Basis.RESEARCH,
        _for_concrete_stress,
        Evidence.REPRODUCED,
    ),
)
