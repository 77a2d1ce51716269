"""Concrete properties and rectangular stress blocks."""

import numpy as np

from frpxl.mechanics.arrays import Array

STEEL_MODULUS = 200_000.0
CYLINDER_OVER_CUBE = 0.8


def aci_modulus(fc: Array) -> Array:
    return 4700 * np.sqrt(fc)


def csa_modulus(fc: Array) -> Array:
    return 4500 * np.sqrt(fc)


def aci_block_depth(fc: Array) -> Array:
    """beta1 of ACI 318; the block's stress is 0.85 fc."""
    return np.clip(0.85 - 0.05 * (fc - 28) / 7, 0.65, 0.85)


def csa_block(fc: Array) -> tuple[Array, Array]:
    """alpha1 and beta1 of CSA A23.3 and S806."""
    return np.maximum(0.85 - 0.0015 * fc, 0.67), np.maximum(0.97 - 0.0025 * fc, 0.67)
