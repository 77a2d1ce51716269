"""Flexure to ACI 440.1R-15."""

import numpy as np

from frpxl.codes.aci318.flexure import ACI_BLOCK_STRESS, aci_stress_block
from frpxl.codes.aci318.materials import ACI_CRUSHING_STRAIN, aci_block_depth, review_structural_concrete
from frpxl.codes.aci440_1r_15.materials import CONCRETE_PROPERTIES, ENVIRONMENT
from frpxl.codes.base import Procedure
from frpxl.codes.common.flexure import (
    FlexuralFailure,
    flexural_failure,
    nominal_moment,
    report_balanced_ratio,
    show_minimum_area,
)
from frpxl.codes.common.slab_bars import require_aci_slab_spacing
from frpxl.engine.constants import MPa, ksi, psi, root_MPa, root_psi
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Grade, Provision, indirect, recalled, sourced
from frpxl.engine.terms import plain
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Real
from frpxl.model.cross_section import is_slab, overall_depth
from frpxl.model.flexural_section import FlexuralSection, flexural_section
from frpxl.model.materials import STEEL_MODULUS
from frpxl.model.stress_block import StressBlock

NOMINAL_MOMENT = sourced("Balanced ratio, bar stress and nominal moment", "Public programs", clause="7.2")


def _flexure(x: Given, w: Working) -> None:
    """FRP_FLEXURE (ACI 440.1R-15, 7.2): the design moment, and the minimum reinforcement."""
    review_structural_concrete(x, w)
    section = flexural_section(x, w)
    strength = ENVIRONMENT.design_strength(x, w)
    block = aci_stress_block(x, w, aci_block_depth(x, x.fc), CONCRETE_PROPERTIES)
    failure = flexural_failure(
        x, w, section, block, strength, stress_provision=NOMINAL_MOMENT, axis_provision=NOMINAL_MOMENT
    )
    Mn = nominal_moment(w, section, failure, NOMINAL_MOMENT)
    check_design_moment(w, section, failure, Mn, PHI_IN_FLEXURE)
    check_minimum_reinforcement(x, w, section, failure, strength, MINIMUM_IN_BEAMS)


PHI_IN_FLEXURE = sourced(
    "phi in flexure, from 0.55 to 0.65 by the reinforcement ratio", "Public programs", clause="7.2.3"
)


def check_design_moment(
    w: Working, section: FlexuralSection, failure: FlexuralFailure, Mn: Array, provision: Provision
) -> None:
    """Check Mu against phi Mn (ACI 440.1R-15, 7.2.3)."""
    phi = np.clip(0.3 + 0.25 * failure.rho_over_fb, 0.55, 0.65)
    design_moment = w.factored(Mn, phi, provision=provision)
    w.rule("u_flexure", section.Mu / design_moment, "flexure", provision=MECHANICS.at(provision.clause))


MINIMUM_IN_BEAMS = recalled(
    "Minimum bars in beams: the floor of {2.3 MPa}, and that it applies only where the bars rupture",
    "The term in sqrt(fc) is in a public program",
    clause="7.2.4",
).in_inch_pound(
    Grade.RECALLED,
    "Only the SI edition's term in sqrt(fc) is in a public program",
    "Minimum bars in beams: 4.9 sqrt(fc), the floor of 330 psi, and that it applies only where the bars rupture",
)


def minimum_beam_area(x: Given, section: FlexuralSection, strength: Array) -> Array:
    """Af,min (ACI 440.1R-15, 7.2.4), for bars of this design strength."""
    by_concrete = x.constant(root_MPa(0.41), root_psi(4.9)) * np.sqrt(x.fc)
    floor = x.constant(MPa(2.3), psi(330))
    return np.maximum(by_concrete, floor) * section.shape.web * section.d / strength


MINIMUM_IN_SLABS = indirect(
    "Minimum ratio of shrinkage and temperature bars",
    "Nanni et al. (2014), for the 2006 edition; the floor is the 2001 edition's",
).in_inch_pound(
    Grade.RECALLED, "Its form is in Nanni et al. (2014), for the 2006 edition; 60 ksi and 29,000 ksi are recalled"
)
SLAB_BAR_SPACING = indirect(
    "Shrinkage and temperature bars at no more than 3 h and {300 mm|12 in}", "Nanni et al. (2014), for the 2006 edition"
)


def minimum_slab_ratio(x: Given, strength: Real) -> Array:
    """The ratio of shrinkage and temperature bars to the gross area (ACI 440.1R-15), for this design strength."""
    steel_strength = x.constant(MPa(414), ksi(60))
    steel_modulus = x.constant(STEEL_MODULUS, ksi(29_000))
    return np.clip(0.0018 * (steel_strength / strength) * (steel_modulus / x.Ef), 0.0014, 0.0036)


def check_minimum_reinforcement(
    x: Given, w: Working, section: FlexuralSection, failure: FlexuralFailure, strength: Array, provision: Provision
) -> None:
    """Check Af,min where the bars rupture (ACI 440.1R-15, 7.2.4), and a slab's bars as shrinkage bars too."""
    ruptures = failure.rho_over_fb < 1
    slab = is_slab(x, w, section.shape.web, section.d)
    minimum = show_minimum_area(w, minimum_beam_area(x, section, strength), provision, ruptures)
    ratio = minimum / section.tension_area
    w.rule("u_minimum", ratio, "minimum reinforcement", provision=provision, where=plain(ruptures))

    h = overall_depth(x, w, section.d, slab)
    minimum = minimum_slab_ratio(x, strength) * section.shape.area_above(h)
    minimum = show_minimum_area(w, minimum, MINIMUM_IN_SLABS, slab, "Af_shrinkage")
    ratio = minimum / section.tension_area
    w.rule("u_shrinkage", ratio, "shrinkage reinforcement", provision=MINIMUM_IN_SLABS, where=slab)
    require_aci_slab_spacing(x, w, h, slab, SLAB_BAR_SPACING)


def _balanced_ratio(x: Given, w: Working) -> None:
    """FRP_BALANCED_RATIO (ACI 440.1R-15, 7.2)."""
    strength = ENVIRONMENT.design_strength(x, w)
    block = StressBlock(ACI_BLOCK_STRESS, x.fc, aci_block_depth(x, x.fc), ACI_CRUSHING_STRAIN)
    report_balanced_ratio(x, w, block, strength, CONCRETE_PROPERTIES, NOMINAL_MOMENT.at(""))


FLEXURE = Procedure(_flexure, Evidence.SOURCED, Evidence.UNCONFIRMED)
BALANCED_RATIO = Procedure(_balanced_ratio, Evidence.SOURCED, Evidence.SOURCED)
