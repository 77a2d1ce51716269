"""Elastic properties of reinforced sections."""

import numpy as np

from frpxl.mechanics.arrays import Array


def cracked_depth_ratio(n_rho: Array) -> Array:
    """k, the neutral-axis depth over d of a cracked rectangle, from modular ratio times rho."""
    return np.sqrt(2 * n_rho + n_rho**2) - n_rho
