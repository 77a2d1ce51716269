"""Shear from unbalanced moments: the eccentric shear model of ACI 318, and beta of EN 1992-1-1:2004."""

import numpy as np

from frpxl.mechanics.arrays import Array
from frpxl.mechanics.punching.perimeter import Perimeter, length

_NO_LENGTH = 1e-6  # mm; what rounding leaves of a piece that an opening removes


def shear_fraction(b_along: Array, b_across: Array) -> Array:
    """gamma_v, the share of the moment that eccentric shear carries."""
    return 1 - 1 / (1 + 2 / 3 * np.sqrt(b_along / b_across))


def centroid_and_inertia(perimeter: Perimeter, d: Array, axis: int) -> tuple[Array, Array]:
    """The centroid's offset from the column's centre along an axis, and Jc for a span along it."""
    first, second, along = (sum(terms) for terms in zip(*(p.integrals(axis) for p in perimeter), strict=True))
    centroid = first / length(perimeter)
    return centroid, d * (second - first * centroid) + along * d**3 / 12


def extreme_stresses(
    perimeter: Perimeter, mean: Array, slopes: tuple[Array, Array], centroid: tuple[Array, Array]
) -> tuple[Array, Array]:
    """Least and greatest value, anywhere on the perimeter, of a stress that is `mean` at the centroid."""

    def peak(slope_x: Array, slope_y: Array) -> Array:
        return np.max([np.where(p.length() > _NO_LENGTH, p.peak(slope_x, slope_y), -np.inf) for p in perimeter], 0)

    at_centre = mean - slopes[0] * centroid[0] - slopes[1] * centroid[1]
    return at_centre - peak(-slopes[0], -slopes[1]), at_centre + peak(*slopes)


def ec2_moment_share(side_ratio: Array) -> Array:
    """k of Table 6.1."""
    return np.interp(side_ratio, (0.5, 1, 2, 3), (0.45, 0.60, 0.70, 0.80))


def ec2_interior_term(e: Array, c_along: Array, c_across: Array, d: Array, u1: Array) -> Array:
    """beta - 1 for an eccentricity along one axis of a rectangular column (6.39, 6.41)."""
    W1 = c_along**2 / 2 + c_along * c_across + 4 * c_across * d + 16 * d**2 + 2 * np.pi * d * c_along
    return ec2_moment_share(c_along / c_across) * np.abs(e) * u1 / W1


def ec2_biaxial_term(e1: Array, e2: Array, c1: Array, c2: Array, d: Array) -> Array:
    """beta - 1 for eccentricities along both axes (6.43).

    The code divides each eccentricity by the perimeter's other dimension, and is read both ways in
    practice. The greater of the two readings is taken; they agree for a square column.
    """
    b1, b2 = c1 + 4 * d, c2 + 4 * d
    return 1.8 * np.maximum(np.hypot(e1 / b2, e2 / b1), np.hypot(e1 / b1, e2 / b2))


def ec2_circular_term(e: Array, diameter: Array, d: Array) -> Array:
    return 0.6 * np.pi * e / (diameter + 4 * d)


def ec2_reduced_perimeter(c1: Array, c2: Array, d: Array, position: str) -> Array:
    """u1* of an edge or corner column (Figure 6.20)."""
    a1, a2 = np.minimum(1.5 * d, c1 / 2), np.minimum(1.5 * d, c2 / 2)
    return c2 + 2 * a1 + 2 * np.pi * d if position == "edge" else a1 + a2 + np.pi * d


def ec2_along_edge_term(e: Array, c1: Array, c2: Array, d: Array, u1: Array) -> Array:
    """The part of beta due to an eccentricity parallel to the free edge (6.44, 6.45)."""
    W1 = c2**2 / 4 + c1 * c2 + 4 * c1 * d + 8 * d**2 + np.pi * d * c2
    return ec2_moment_share(c1 / (2 * c2)) * np.abs(e) * u1 / W1
