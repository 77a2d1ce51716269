"""Flexure to ACI 440.1R-06.

Its phi and its minimum reinforcement are those of ACI 440.1R-15, under other clause numbers.
"""

import numpy as np

from frpxl.codes.aci318.flexure import ACI_BLOCK_STRESS, aci_stress_block
from frpxl.codes.aci318.materials import ACI_CRUSHING_STRAIN
from frpxl.codes.aci440_1r_06.materials import ENVIRONMENT, aci_2006_block_depth
from frpxl.codes.aci440_1r_15 import flexure as aci440_1r_15
from frpxl.codes.base import Procedure
from frpxl.codes.common.flexure import flexural_failure, nominal_moment, report_balanced_ratio
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, indirect, sourced
from frpxl.engine.rows import anywhere
from frpxl.engine.working import Working
from frpxl.model.flexural_section import flexural_section
from frpxl.model.stress_block import StressBlock

STRESS_BLOCK = sourced("Stress block, crushing strain, and the lever arm when the concrete crushes", "Barris (2010)")
BAR_STRESS_AT_FAILURE = sourced("Balanced ratio and bar stress", "Barris (2010)", clause="8.2")
NOMINAL_MOMENT = indirect("Nominal moment when the bars rupture", "Public programs for the 2015 edition", clause="8.2")
PHI_IN_FLEXURE = indirect(aci440_1r_15.PHI_IN_FLEXURE.text, "Public programs for the 2015 edition", clause="8.2.3")
MINIMUM_IN_BEAMS = aci440_1r_15.MINIMUM_IN_BEAMS.at("8.2.4")
MINIMUM_IN_SLABS = aci440_1r_15.MINIMUM_IN_SLABS
SLAB_BAR_SPACING = aci440_1r_15.SLAB_BAR_SPACING


def _flexure(x: Given, w: Working) -> None:
    """FRP_FLEXURE (ACI 440.1R-06, 8.2): the design moment, and the minimum reinforcement."""
    section = flexural_section(x, w)
    strength = ENVIRONMENT.design_strength(x, w)
    block = aci_stress_block(x, w, aci_2006_block_depth(x), STRESS_BLOCK)
    failure = flexural_failure(
        x, w, section, block, strength, stress_provision=BAR_STRESS_AT_FAILURE, axis_provision=NOMINAL_MOMENT
    )
    # Where the concrete crushes, this edition rounds 1/1.7 to 0.59 in the lever arm.
    yc = np.where(failure.crushes, x.literal(0.59) * 1.7 * failure.yc, failure.yc)
    centroid_provision = STRESS_BLOCK if anywhere(failure.crushes) else MECHANICS
    Mn = nominal_moment(w, section, failure._replace(yc=yc), NOMINAL_MOMENT, centroid_provision)
    aci440_1r_15.check_design_moment(w, section, failure, Mn, PHI_IN_FLEXURE)
    aci440_1r_15.check_minimum_reinforcement(x, w, section, failure, strength, MINIMUM_IN_BEAMS)


def _balanced_ratio(x: Given, w: Working) -> None:
    """FRP_BALANCED_RATIO (ACI 440.1R-06, 8.2)."""
    strength = ENVIRONMENT.design_strength(x, w)
    block = StressBlock(ACI_BLOCK_STRESS, x.fc, aci_2006_block_depth(x), ACI_CRUSHING_STRAIN)
    report_balanced_ratio(x, w, block, strength, STRESS_BLOCK, BAR_STRESS_AT_FAILURE.at(""))


FLEXURE = Procedure(_flexure, Evidence.REPRODUCED, Evidence.UNCONFIRMED)
BALANCED_RATIO = Procedure(_balanced_ratio, Evidence.REPRODUCED, Evidence.SOURCED)
