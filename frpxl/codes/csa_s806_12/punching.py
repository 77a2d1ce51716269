"""Punching to CSA S806-12, for a slab with FRP bars and no shear reinforcement.

    vc = min(0.028 (1 + 2 / beta_c), 0.147 (0.19 + alpha_s d / bo), 0.056) (Ef rho fc)^(1/3)        clause 8.7.2

It acts on the critical section at d/2. Unbalanced moment is transferred as in ACI 318.
"""

import numpy as np

from frpxl.codes.aci318.critical_section import NUMBER_OF_SIDES, CriticalSection, critical_section
from frpxl.codes.aci318.eccentric_shear import ECCENTRIC_SHEAR_CLAUSE, check_shear_stress
from frpxl.codes.base import Procedure
from frpxl.codes.common.punching_perimeters import check_every_critical_section
from frpxl.codes.common.punching_scope import MinimumSlabBars, check_minimum_bars, check_slab
from frpxl.codes.csa_s806_12.flexure import MINIMUM_IN_SLABS, PHI_CONCRETE, minimum_slab_ratio
from frpxl.codes.csa_s806_12.materials import review_concrete_strength
from frpxl.engine.constants import MPa, coefficient, mm
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, recalled
from frpxl.engine.units import CONCRETE_STRESS, FORCE, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Real
from frpxl.model.connection.column import PerimeterLayout, side_on_slab
from frpxl.model.connection.openings import OpeningRule
from frpxl.model.cross_section import density_factor

PUNCHING_SHEAR = recalled(
    "Punching: the three equations, size factor, cap on fc, phi and transfer of moment", clause="8.7.2"
)
MAXIMUM_FC_IN_PUNCHING = MPa(60)


def punching_shear_strength(x: Given, w: Working, section: CriticalSection) -> Array:
    """vc, the concrete's nominal strength in punching: the lowest of three equations (CSA S806-12, 8.7.2)."""
    fc = np.minimum(x.fc, MAXIMUM_FC_IN_PUNCHING)
    fc = w.step("fc_used", fc, CONCRETE_STRESS, "Concrete strength used", provision=PUNCHING_SHEAR)
    w.note(x.fc > MAXIMUM_FC_IN_PUNCHING, "fc is capped at {60 MPa}")

    beta_c = _aspect_ratio(section)
    beta_c = w.step("beta_c", beta_c, NUMBER, "Column's long side over its short side", provision=MECHANICS.at("8.7.2"))
    for_shape = 0.028 * (1 + 2 / beta_c)
    for_shape = w.step("k_shape", for_shape, NUMBER, "Coefficient for the column's shape", provision=PUNCHING_SHEAR)

    alpha_s = NUMBER_OF_SIDES[section.position]
    for_perimeter = 0.147 * (0.19 + alpha_s * x.d / section.bo)
    text = f"Coefficient for the perimeter, with alpha_s = {alpha_s}"
    for_perimeter = w.step("k_perimeter", for_perimeter, NUMBER, text, provision=PUNCHING_SHEAR)

    size_factor = np.minimum((mm(300) / x.d) ** 0.25, 1)
    size_factor = w.step("k_size", size_factor, NUMBER, "Size factor", provision=PUNCHING_SHEAR)
    lowest = np.minimum(np.minimum(for_shape, for_perimeter), 0.056)
    to_stress = coefficient(1, stress=1 / 3)  # the code's three coefficients are for MPa
    vc = lowest * size_factor * to_stress * np.cbrt(x.Ef * x.rho * fc)
    return w.step("v_c", density_factor(x) * vc, CONCRETE_STRESS, "Shear strength", provision=PUNCHING_SHEAR)


def _aspect_ratio(section: CriticalSection) -> Real:
    """beta_c, the long side of the column or drop panel over its short side."""
    if section.column.is_round:
        return 1.0
    c1 = side_on_slab(section.column.c1, section.overhangs[0])
    c2 = side_on_slab(section.column.c2, section.overhangs[1])
    return np.maximum(c1 / c2, c2 / c1)


OPENINGS = recalled("Openings count within 10 h")
OPENING_RULE = OpeningRule(OPENINGS, reach=10, depth="h")


def check_critical_section(x: Given, w: Working, layout: PerimeterLayout) -> None:
    """Find the resistance of one critical section (CSA S806-12, 8.7.2), and check the shear stress on it."""
    section = critical_section(x, w, layout, PUNCHING_SHEAR, OPENING_RULE)
    Vc = punching_shear_strength(x, w, section) * section.bo * x.d
    Vc = w.step("Vc", Vc, FORCE, "Concentric resistance", provision=MECHANICS.at(PUNCHING_SHEAR.clause))
    Vr = w.factored(Vc, PHI_CONCRETE, provision=PUNCHING_SHEAR.at(""))
    check_shear_stress(x, w, section, Vr, PUNCHING_SHEAR.at(ECCENTRIC_SHEAR_CLAUSE), PUNCHING_SHEAR.clause)


MINIMUM_BARS = MinimumSlabBars(
    lambda x, _: minimum_slab_ratio(x.Ef), MINIMUM_IN_SLABS.at(""), depends_on_strength=False
)


def check_punching(x: Given, w: Working) -> None:
    """FRP_PUNCHING to CSA S806-12: every critical section of the connection, and then the slab's detailing."""
    check_every_critical_section(x, w, check_critical_section)
    review_concrete_strength(x, w)
    check_slab(x, w)
    check_minimum_bars(x, w, MINIMUM_BARS)


PUNCHING = Procedure(check_punching, evidence=Evidence.UNCONFIRMED, factors=Evidence.UNCONFIRMED)
