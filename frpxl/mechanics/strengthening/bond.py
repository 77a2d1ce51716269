"""Debonding strains and development lengths of strengthening FRP."""

from typing import TypeVar

import numpy as np

from frpxl.mechanics.arrays import Array, Real

CSA_STRAIN_LIMIT = 0.007
NSM_BOND_STRESS = 6.9

Size = TypeVar("Size", float, Array)


def bonded_strain_limit(fc: Array, stiffness: Array, eps_fu: Array) -> Array:
    """stiffness is plies times Ef times thickness, N/mm."""
    return np.minimum(0.41 * np.sqrt(fc / stiffness), 0.9 * eps_fu)


def bonded_length(fc: Array, stiffness: Array) -> Array:
    return np.sqrt(stiffness / np.sqrt(fc))


def nsm_length(area_over_perimeter: Array, stress: Array, bond_stress: Real) -> Array:
    return area_over_perimeter * stress / bond_stress


def strip_area_over_perimeter(thickness: Size, width: Size) -> Size:
    return thickness * width / (2 * (thickness + width))
