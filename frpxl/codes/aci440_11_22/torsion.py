"""The torsion that ACI CODE-440.11-22 lets a section ignore."""

import numpy as np

from frpxl.codes.aci318.shear import maximum_root_fc
from frpxl.codes.base import NegligibleTorsion
from frpxl.engine.constants import root_MPa, root_psi
from frpxl.engine.given import Given
from frpxl.engine.provisions import recalled
from frpxl.mechanics.arrays import Array

THRESHOLD = recalled(
    "Torsion is ignored below phi {0.062 sqrt(fc)|0.75 sqrt(fc)} Acp^2/pcp, with a phi of 0.75",
    "In doubt, but below ACI 318's. ACI 440.1R-15 has no rule, and is given this one",
    clause="22.7.4",
)
_PHI = 0.75


def _threshold(x: Given, area: Array, perimeter: Array) -> Array:
    """phi Tth (ACI 440.11-22, 22.7.4)."""
    root_fc = np.minimum(np.sqrt(x.fc), maximum_root_fc(x))
    return _PHI * (x.constant(root_MPa(0.062), root_psi(0.75)) * root_fc) * area**2 / perimeter


NEGLIGIBLE_TORSION = NegligibleTorsion(threshold=_threshold, provision=THRESHOLD)
