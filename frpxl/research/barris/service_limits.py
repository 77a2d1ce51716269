"""The three limits in service of Barris (2010): on the concrete's stress, the crack width and the deflection.

They are written for a section of any size, in terms of m, the quasi-permanent moment over the cracking moment.
"""

import numpy as np

from frpxl.codes.common.tension_stiffening import stiffening_factor
from frpxl.codes.ec2_2004.materials import EC2_CONCRETE
from frpxl.engine.given import Given
from frpxl.engine.remarks import IMPOSSIBLE, OUTSIDE_SCOPE
from frpxl.engine.units import LENGTH, NUMBER, RATIO, STRAIN
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.deflection_limit import span_over_limit
from frpxl.research.slenderness import Proportions, section_proportions


def barris_proportions(x: Given, w: Working, rho: Array, D: Array) -> Proportions:
    """The section's proportions, with the concrete of Eurocode 2. D is d / h."""
    return section_proportions(x, w, rho, D, EC2_CONCRETE.modulus(x, w), EC2_CONCRETE.tension(x, w))


def m_allowed_by_stress(x: Given, w: Working, section: Proportions) -> Array:
    """The m at which the concrete's stress reaches ks fc."""
    m = x.ks * (x.fc / section.fct) * section.A / section.k
    return w.step("m_stress", m, NUMBER, "Ms/Mcr that the concrete stress allows")


def m_allowed_by_cracks(x: Given, w: Working, section: Proportions) -> Array:
    """The m at which the crack width of Eurocode 2 (1992) reaches w_limit."""
    factor = 1.6 if x.choice("bond") == "plain" else 0.8
    k1 = w.default("k_bond", factor, NUMBER, "Bond factor of the crack spacing", "1.6 for plain bars, otherwise 0.8")
    rho_eff = section.rho * section.D / (2.5 * (1 - section.D))
    rho_eff = w.step("rho_eff", rho_eff, RATIO, "Effective reinforcement ratio")
    spacing = w.step("s_mean", 50 + 0.125 * k1 * x.db / rho_eff, LENGTH, "Mean crack spacing")
    strain = w.step("eps_fm", x.w_limit / (1.7 * spacing), STRAIN, "Mean bar strain that the crack width allows")
    m = (strain + np.sqrt(strain**2 + 4 * stiffening_factor(x) * section.g**2)) / (2 * section.g)
    return w.step("m_crack", m, NUMBER, "Ms/Mcr that the crack width allows")


def mean_curvature_times_d(section: Proportions, m: Array, stiffening: float) -> Array:
    """The mean curvature times d, for an m of at least 1. `stiffening` is beta1 beta2 of Eurocode 2."""
    uncracked_part = 2 * stiffening * section.D * section.fct / (section.Ec * m)
    cracked_part = section.g * (m - stiffening / m) / (1 - section.k)
    return uncracked_part + cracked_part


def quasi_permanent_load(x: Given) -> Array:
    """The dead load, with the sustained share of the live load."""
    return x.dead + x.psi * x.live


def long_term_factor(x: Given, w: Working) -> Array:
    """K3: the span over the immediate deflection that is allowed under the quasi-permanent load."""
    sustained = quasi_permanent_load(x)
    w.refuse(IMPOSSIBLE, sustained <= 0, "there is no sustained load: dead and psi x live are zero")
    if x.choice("basis") == "total":
        factor = (x.live + x.lambda_lt * sustained) / (x.dead + x.live)
        text = "basis=total reproduces the printed example, which understates the deflection: not for design"
        w.withhold(OUTSIDE_SCOPE, True, text)
    else:
        factor = x.live / sustained + x.lambda_lt
    return w.step("K3", span_over_limit(x, w) * factor, NUMBER, "Span over the deflection allowed")
