"""The design procedure of Barris (2010): the minimum depth that satisfies stress, cracking and deflection.

Throughout, m is the quasi-permanent moment over the cracking moment.
"""

import numpy as np

from frpxl.codes.common.tension_stiffening import stiffening_factor
from frpxl.engine.declaration import Basis, Evidence, Method
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import INPUTS_DISAGREE, OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.mechanics.deflection.spans import Diagram
from frpxl.mechanics.numerics import find_root
from frpxl.model.single_span import deflection_coefficient, is_continuous, moment_diagram
from frpxl.research.barris.service_limits import (
    barris_proportions,
    long_term_factor,
    m_allowed_by_cracks,
    m_allowed_by_stress,
    mean_curvature_times_d,
    quasi_permanent_load,
)
from frpxl.research.slenderness import Proportions, midspan_curvature

MOMENT_ALLOWANCE = 1.05  # the ratio within which a given moment agrees with its loads


def uniform_load_moment(x: Given) -> Array:
    """The moment that the quasi-permanent load gives a simple span or a cantilever, if it is uniform."""
    divisor = 2 if x.choice("support") == "cantilever" else 8
    return quasi_permanent_load(x) * x.L**2 / divisor


def _quasi_permanent_moment(x: Given, w: Working, diagram: Diagram) -> Array:
    """Ms: the user's own, or else that of a simple span under a uniform load."""
    is_uniform = diagram.ramp is None
    w.need("Ms", x.choice("support") != "simple" or not is_uniform)
    Ms = w.assume("Ms", quasi_permanent_load(x) * x.L**2 / 8, provision=MECHANICS)
    w.review(OUTSIDE_SCOPE, is_continuous(x), "only the midspan section is sized, and the supports might govern")
    if is_uniform and not is_continuous(x):
        is_too_small = Ms < uniform_load_moment(x) / MOMENT_ALLOWANCE
        w.review(INPUTS_DISAGREE, is_too_small, "Ms is less than dead and psi x live give")
    return Ms


def _depth_at(x: Given, section: Proportions, Ms: Array, m: Real) -> Array:
    """The overall depth at which Ms is m times the cracking moment."""
    return np.sqrt(6 * Ms / (x.b * section.fct * m))


def _m_for_deflection(
    x: Given, w: Working, section: Proportions, Ms: Array, m_max: Array, K: Array
) -> tuple[Array, Mask]:
    """The m at which the depth that deflection needs is the depth that gives this m, kept between 1 and `m_max`.

    Also returns the rows in which it lies between those bounds, and so was found by iteration.
    """
    inputs = x.plain
    untraced = Proportions(*map(plain, section))
    stiffening = stiffening_factor(x)

    def shortfall(m: Array) -> Array:
        """The depth that deflection needs at this m, less the depth that gives this m."""
        needed = inputs.L * plain(K) * mean_curvature_times_d(untraced, m, stiffening) / untraced.D
        return needed - _depth_at(inputs, untraced, plain(Ms), m)

    lower = np.ones(x.size)
    upper = np.maximum(m_max, 1)
    at_lower = shortfall(lower)
    at_upper = shortfall(plain(upper))
    is_between = (at_lower < 0) & (at_upper > 0)
    description = "Ms/Mcr for the deflection"
    root = find_root(shortfall, lower, plain(upper), (at_lower, at_upper))
    root = w.solved("m_defl", root, NUMBER, description, such_that="a depth of h2 works at it", where=is_between)
    m = np.where(is_between, root, np.where(at_lower >= 0, x.literal(1), upper))
    m = w.step("m_defl", m, NUMBER, f"{description}, at the bound nearest to that of h2", where=~is_between)
    return m, is_between


def _depth_for_deflection(
    x: Given, w: Working, section: Proportions, Ms: Array, m_max: Array, K1_K2: Array, K3: Array
) -> Array:
    """h2, the overall depth at which the long-term deflection reaches its limit."""
    m, is_solved = _m_for_deflection(x, w, section, Ms, m_max, K1_K2 * K3)
    curvature_times_d = midspan_curvature(w, mean_curvature_times_d(section, m, stiffening_factor(x)))
    span_over_d = w.step("L_over_d", 1 / (K1_K2 * K3 * curvature_times_d), NUMBER, "Maximum span over effective depth")
    h2 = w.step("h2", x.L / (section.D * span_over_d), LENGTH, "Depth for deflection")
    w.proof("proof_m", h2 / _depth_at(x, section, Ms, m), "h2 over the depth that works at m_defl", is_solved)
    return h2


def _minimum_depth(x: Given, w: Working) -> None:
    """The greater of the depth for stress and cracks and the depth for deflection, compared with any h given."""
    diagram = moment_diagram(x, w)
    Ms = _quasi_permanent_moment(x, w, diagram)
    section = barris_proportions(x, w, x.rho, x.depth_ratio)
    m_cracks = m_allowed_by_cracks(x, w, section)
    m_stress = m_allowed_by_stress(x, w, section) if x.choice("stress_check") == "yes" else np.inf
    m_max = np.minimum(m_cracks, m_stress)
    K1_K2 = deflection_coefficient(x, w, diagram)
    K3 = long_term_factor(x, w)
    h1 = w.step("h1", _depth_at(x, section, Ms, m_max), LENGTH, "Depth for stress and cracks")
    h2 = _depth_for_deflection(x, w, section, Ms, m_max, K1_K2, K3)
    h = w.step("h_min", np.maximum(h1, h2), LENGTH, "Minimum overall depth")
    w.value = h

    w.step("m", 6 * Ms / (section.fct * x.b * h**2), NUMBER, "Ms/Mcr at that depth")
    d = w.step("d", section.D * h, LENGTH, "Effective depth")
    w.step("Af", x.rho * x.b * d, AREA, "FRP area")
    load_share = quasi_permanent_load(x) / (1.35 * x.dead + 1.5 * x.live)
    w.step("Ms_over_Mu", load_share, NUMBER, "Quasi-permanent over factored load")
    w.mode = np.where(h2 > h1, "deflection", np.where(m_stress < m_cracks, "concrete stress", "crack width"))
    is_uncracked = h > _depth_at(x, section, Ms, 1) * (1 + 1e-9)
    w.note(is_uncracked, "the member stays below Mcr, so this depth is conservative")
    w.note(True, "self-weight is not added or updated")
    w.limit = x.h
    w.rule("u_depth", h / x.h, "least depth", where=x.has("h"))


DESIGN_PROCEDURE = Method(
    "barris-2010-design",
    "Barris (2010), corrected",
    Basis.RESEARCH,
    _minimum_depth,
    Evidence.REPRODUCED,
    tested={"rho": (0.0099, 0.027), "fc": (32, 62)},
)
