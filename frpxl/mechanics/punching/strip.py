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
