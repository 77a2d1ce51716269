"""The torsion that CSA S806-12 lets a section ignore."""

import numpy as np

from frpxl.codes.base import NegligibleTorsion
from frpxl.codes.csa_s806_12.flexure import PHI_CONCRETE
from frpxl.codes.csa_s806_12.shear import MAXIMUM_FC
from frpxl.engine.constants import root_MPa
from frpxl.engine.given import Given
from frpxl.engine.provisions import recalled
from frpxl.mechanics.arrays import Array

THRESHOLD = recalled("Torsion is ignored below a quarter of Tcr, which is 0.38 phi_c sqrt(fc) Ac^2/pc", clause="8.4.7")


def _threshold(x: Given, area: Array, perimeter: Array) -> Array:
    """A quarter of Tcr (CSA S806-12, 8.4.7), with fc capped as it is in shear."""
    return 0.25 * (PHI_CONCRETE * (root_MPa(0.38) * np.sqrt(np.minimum(x.fc, MAXIMUM_FC)))) * area**2 / perimeter


NEGLIGIBLE_TORSION = NegligibleTorsion(threshold=_threshold, provision=THRESHOLD)
