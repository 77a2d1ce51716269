"""Concrete and FRP bars to ACI 440.1R-06. ACI 440.1R-03 and ACI 440.2R-08 have the same concrete."""

from functools import partial

import numpy as np

from frpxl.codes.aci318.materials import ACI_CONCRETE
from frpxl.codes.aci440_1r_15 import materials as aci440_1r_15
from frpxl.codes.base import Procedure
from frpxl.codes.common.environment import report_strength
from frpxl.engine.constants import MPa, psi
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import indirect, sourced
from frpxl.mechanics.arrays import Array

CONCRETE_PROPERTIES = indirect(
    "Concrete's modulus and modulus of rupture", "Public programs for ACI 440.1R-15; Barris (2010) has 4750"
)
CONCRETE_FORMULAS = ACI_CONCRETE.graded(CONCRETE_PROPERTIES)

ENVIRONMENTAL_FACTORS = sourced("Environmental factors", "Barris (2010)", clause="6.2")
ENVIRONMENT = aci440_1r_15.ENVIRONMENT._replace(provision=ENVIRONMENTAL_FACTORS)


def aci_2006_block_depth(x: Given) -> Array:
    """beta1 of the stress block. The SI edition converts 4000 psi and 1000 psi exactly."""
    excess = x.fc - x.constant(MPa(27.58), psi(4000))
    return np.clip(0.85 - 0.05 * excess / x.constant(MPa(6.89), psi(1000)), 0.65, 0.85)


BAR_STRENGTH = Procedure(partial(report_strength, ENVIRONMENT.design_strength), Evidence.SOURCED)
