"""What time, shrinkage and shear add to the immediate flexural deflection."""

import numpy as np

from frpxl.mechanics import elastic
from frpxl.mechanics.arrays import Array, Real
from frpxl.mechanics.numerics import integrate

_MONTH = 365.25 / 12
AGEING = 0.85


def time_factor(days: Array) -> Array:
    """xi of ACI 318, linear between its listed durations; the three-month value holds before that."""
    return np.interp(days / _MONTH, (3, 6, 12, 60), (1.0, 1.2, 1.4, 2.0))


def shrinkage_curvatures(
    b: Array, h: Array, d: Array, Af: Array, Ef: Array, Ec_aged: Array, shrinkage: Array
) -> tuple[Array, Array]:
    """Of the uncracked and the cracked section (Bischoff and Johnson 2008)."""
    n = Ef / Ec_aged
    centroid = ((n - 1) * Af * d + b * h**2 / 2) / ((n - 1) * Af + b * h)
    cracked = elastic.cracked_section(b, b, h, [(n * Af, d)])
    restraint = n * Af * shrinkage
    return restraint * (d - centroid) / elastic.gross_inertia(b, h), restraint * (d - cracked.depth) / cracked.inertia


def ceb_cracking_shear(tau_r: Array, b: Array, d: Array, rho: Array) -> Array:
    return tau_r * np.maximum(1.6 - d / 1000, 1) * (1 + 50 * rho) * b * d


def ceb_flexibilities(b: Array, d: Array, Ec: Array, web_stiffness: Array) -> tuple[Array, Array]:
    """Shear strain per unit force, uncracked and cracked; web_stiffness is the stirrups' ratio times modulus."""
    return 3 / (Ec * b * d), (1 / web_stiffness + 4 / Ec) / (0.9 * b * d)


def ceb_cracked_share(V: Array, Vr: Array) -> Array:
    return 1 - ((4 * Vr - np.clip(V, Vr, 4 * Vr)) / (3 * Vr)) ** 2


def ceb_shear_deflection(V: Array, Vr: Array, flexibilities: tuple[Array, Array], L: Array, ramp: Real | None) -> Array:
    """At midspan of a simple span with end shear V, under point loads at `ramp` times L or else a uniform load."""
    uncracked, cracked = flexibilities

    def strain(shear: Array) -> Array:
        return shear * (uncracked + ceb_cracked_share(shear, Vr) * (cracked - uncracked))

    if ramp is not None:
        return strain(V) * ramp * L
    edges = [0 * V, np.minimum(V, Vr), np.minimum(V, 4 * Vr), V]
    return L / (2 * V) * sum(integrate(strain, low, high, 2) for low, high in zip(edges, edges[1:], strict=False))
