"""The Strip Model (Alexander and Simmonds 1991; Ospina 2001): four radial strips, loaded on both sides."""

import numpy as np

from frpxl.mechanics.arrays import Array


def line_load(fc: Array, d: Array) -> Array:
    """w, the one-way shear that a strip can take on each side, N/mm."""
    return 0.167 * np.sqrt(fc) * d


def loaded_length(moment: Array, w: Array) -> Array:
    return np.sqrt(moment / w)


def capacity(moment: Array, w: Array) -> Array:
    return 8 * np.sqrt(moment * w)


def sheet_factor(band_width: Array, weakened_length: Array) -> Array:
    """kw: sheets take 40% off the line load over the weakened length, and give 25% back over their width."""
    return 0.6 + 0.25 * band_width / weakened_length


def with_sheets(moment: Array, w: Array, reduced: Array, z: Array) -> tuple[Array, Array]:
    """Loaded length and capacity, when the line load is `reduced` over the first z of each strip."""
    z = np.minimum(z, loaded_length(moment, reduced))
    length = np.sqrt((moment + (w - reduced) * z**2) / w)
    return length, 8 * (w * length - (w - reduced) * z)
