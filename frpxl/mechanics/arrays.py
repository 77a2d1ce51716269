"""Names for the arrays that every equation takes: one element per case."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]
Mask = NDArray[np.bool_]
Real = Array | float
