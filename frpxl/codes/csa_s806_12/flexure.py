"""Flexure to CSA S806-12."""

import numpy as np

from frpxl.codes.base import Procedure
from frpxl.codes.common.flexure import (
    ALPHA1,
    BETA1,
    bar_stress_at_failure,
    crushing_strain,
    flexural_failure,
    nominal_moment,
    report_balanced_ratio,
    show_minimum_area,
)
from frpxl.codes.common.slab_bars import slab_spacing_ratio
from frpxl.codes.csa_s806_12.materials import (
    CONCRETE_PROPERTIES,
    CSA_CRUSHING_STRAIN,
    csa_rupture_modulus,
    csa_stress_block,
    review_concrete_strength,
)
from frpxl.engine.constants import MPa
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, recalled
from frpxl.engine.remarks import MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH, MOMENT, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import flanges
from frpxl.model.cross_section import is_slab, overall_depth
from frpxl.model.flexural_section import FlexuralSection, flexural_section
from frpxl.model.frp import given_strength
from frpxl.model.rounding import is_within
from frpxl.model.strain_plane import prove_balance
from frpxl.model.stress_block import StressBlock

FLEXURAL_RESISTANCE = recalled("Flexure, with 0.65 on the concrete and 0.75 on the bars", clause="8.4.1")
RESERVE_AGAINST_RUPTURE = recalled("Bars may rupture first if Mr is at least 1.6 Mf", "In doubt", clause="8.2")
PHI_CONCRETE = 0.65
PHI_BARS = 0.75


def _flexure(x: Given, w: Working) -> None:
    """FRP_FLEXURE (CSA S806-12, 8.4.1 and 8.2): the factored resistance, and the minimum reinforcement."""
    review_concrete_strength(x, w)
    section = flexural_section(x, w)
    strength = given_strength(x, w)
    block = _stress_block(x, w)
    failure = flexural_failure(
        x, w, section, block, strength, stress_provision=FLEXURAL_RESISTANCE, axis_provision=FLEXURAL_RESISTANCE
    )
    Mn = nominal_moment(w, section, failure, FLEXURAL_RESISTANCE)
    # The factors move the balanced ratio, so the factored section may crush where the nominal one ruptures.
    ruptures = PHI_BARS * failure.rho_over_fb < PHI_CONCRETE
    Mr = w.resistance(Mn, _factored_resistance(x, w, section, block, strength, ~ruptures))
    w.rule("u_flexure", section.Mu / Mr, "flexure", provision=MECHANICS.at("8.4.1"))
    ratio = 1.6 * section.Mu / Mr
    w.rule("u_rupture", ratio, "reserve against rupture", provision=RESERVE_AGAINST_RUPTURE, where=ruptures)
    _check_minimum_reinforcement(x, w, section, Mr)


def _stress_block(x: Given, w: Working) -> StressBlock:
    """The stress block (CSA S806-12, 8.4.1), as lines of the working."""
    provision = CONCRETE_PROPERTIES.at("8.4.1")
    alpha1, beta1 = csa_stress_block(x.fc)
    alpha1 = w.step("alpha1", alpha1, NUMBER, ALPHA1, provision=provision)
    beta1 = w.step("beta1", beta1, NUMBER, BETA1, provision=provision)
    return StressBlock(alpha1, x.fc, beta1, crushing_strain(x, w, CSA_CRUSHING_STRAIN, CONCRETE_PROPERTIES))


def _factored_resistance(
    x: Given, w: Working, section: FlexuralSection, block: StressBlock, strength: Array, crushes: Mask
) -> Array:
    """Mr (CSA S806-12, 8.4.1): the analysis is repeated with the resistance factors on both materials."""
    block = block._replace(alpha1=PHI_CONCRETE * block.alpha1)
    factored = section.factored(PHI_BARS)
    description = "Bar stress, with the resistance factors"
    provision = FLEXURAL_RESISTANCE.at("")
    ff, is_solved = bar_stress_at_failure(
        w, factored, block, strength, crushes, symbol="ff_r", description=description, provision=provision
    )
    c = block.eps_cu * section.d / (block.eps_cu + ff / x.Ef)
    c = w.step("c_r", c, LENGTH, "Factored neutral axis", provision=MECHANICS)
    a = block.beta1 * c
    flanges.refuse_unknown_web(x, w, a)
    ff_inner = section.show_inner_stress(w, ff, c, "_r")
    if anywhere(is_solved):
        compression = block.stress * section.shape.area_above(a)
        prove_balance(w, compression, factored.tension(ff, ff_inner), "balance_r", is_solved)
    yc = section.shape.centroid_above(a)
    needs_own_line = section.has_inner | section.shape.narrows  # or else the equation for Mr grows too long to read
    if anywhere(needs_own_line):
        description = "Depth to the factored block's centroid"
        yc = w.step("yc_r", yc, LENGTH, description, provision=MECHANICS, where=needs_own_line)
    Mr = PHI_BARS * section.moment(ff, ff_inner, yc)
    return w.step("Mr", Mr, MOMENT, "Factored resistance", provision=FLEXURAL_RESISTANCE)


MINIMUM_RESISTANCE = recalled("Minimum bars: Mr of at least 1.5 Mcr", clause="8.4.2")
MINIMUM_IN_SLABS = recalled("Minimum bars in slabs: the greater of {400 MPa}/Ef and 0.0025", clause="8.4.2")
SLAB_BAR_SPACING = recalled("Bars in slabs at no more than 3 h and {300 mm}", clause="8.4.2")


def minimum_slab_ratio(Ef: Array) -> Array:
    """The minimum ratio of a slab's bars to the gross area, in each direction (CSA S806-12, 8.4.2)."""
    return np.maximum(MPa(400) / Ef, 0.0025)


def _check_minimum_reinforcement(x: Given, w: Working, section: FlexuralSection, Mr: Array) -> None:
    """Check Mr against the cracking moment, and the area and spacing of a slab's bars (CSA S806-12, 8.4.2)."""
    h = overall_depth(x, w, section.d)
    slab = is_slab(x, w, section.shape.web, section.d)
    Ag, Ig, yt = flanges.gross_properties(x, w, section.shape, h, "_tee")
    Mcr = w.step("Mcr", csa_rupture_modulus(x.fc) * Ig / yt, MOMENT, "Cracking moment", provision=CONCRETE_PROPERTIES)
    ratio = w.rule("u_minimum", 1.5 * Mcr / Mr, "minimum reinforcement", provision=MINIMUM_RESISTANCE)
    lacks_hf = flanges.lacks_thickness(x)
    if anywhere(lacks_hf):
        # The flange adds most to Mcr if it is as deep as the section.
        upper_bound = ratio * x.get("bf", x.b) / section.shape.web
        might_govern = lacks_hf & (upper_bound > 1) & is_within(ratio, 1)
        w.review(MISSING_INPUT, might_govern, "minimum reinforcement might govern: give hf")

    minimum = show_minimum_area(w, minimum_slab_ratio(x.Ef) * Ag, MINIMUM_IN_SLABS, slab)
    ratio = minimum / section.tension_area
    w.rule("u_shrinkage", ratio, "minimum slab reinforcement", provision=MINIMUM_IN_SLABS, where=slab)
    ratio = slab_spacing_ratio(x, w, h, slab)
    is_checked = slab & (x.has("s") | plain(ratio > 1))
    w.rule("u_pitch", ratio, "bar spacing in a slab", provision=SLAB_BAR_SPACING, where=is_checked)


def _balanced_ratio(x: Given, w: Working) -> None:
    """FRP_BALANCED_RATIO by the stress block of CSA S806-12, 8.4.1, without the resistance factors."""
    strength = given_strength(x, w)
    alpha1, beta1 = csa_stress_block(x.fc)
    block = StressBlock(alpha1, x.fc, beta1, CSA_CRUSHING_STRAIN)
    report_balanced_ratio(x, w, block, strength, CONCRETE_PROPERTIES, FLEXURAL_RESISTANCE.at(""))


FLEXURE = Procedure(_flexure, Evidence.UNCONFIRMED, Evidence.UNCONFIRMED)
BALANCED_RATIO = Procedure(_balanced_ratio, Evidence.UNCONFIRMED, source="CSA S806-12, unfactored")
