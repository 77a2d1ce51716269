"""The forms of effective moment of inertia; r is Mcr / Ma, below 1."""

import numpy as np

from frpxl.mechanics.arrays import Array, Real


def branson(Ig: Real, Icr: Array, r: Array, power: Real = 3.0, beta_d: Real = 1.0) -> Array:
    return r**power * beta_d * Ig + (1 - r**power) * Icr


def bischoff(Ig: Real, Icr: Array, r: Array, factor: Real = 1.0) -> Array:
    return Icr / (1 - factor * (1 - Icr / Ig) * r**2)


def aci_integration_factor(r: Array) -> Array:
    """gamma of ACI 440.1R-15."""
    return 1.72 - 0.72 * r


def bond_reduction(alpha_b: Real, modulus_ratio: Array) -> Array:
    """beta_d of ACI 440.1R-03; modulus_ratio is Ef / Es."""
    return alpha_b * (modulus_ratio + 1)


def balanced_reduction(over_balanced: Array) -> Array:
    """beta_d of ACI 440.1R-06."""
    return np.minimum(over_balanced / 5, 1)


def yost_bond_factor(over_balanced: Array) -> Array:
    return 0.064 * over_balanced + 0.13


def toutanji_power(stiffness: Array) -> Array:
    return np.where(stiffness < 0.3, 6 - 10 * stiffness, 3.0)


def rafi_nadjai_divisor(Ef: Array) -> Array:
    return 0.86 * (1 + Ef / 400_000)


def abdalla(Ig: Array, Icr: Array, r: Array) -> Array:
    return Ig * Icr / (Icr * r / 2 + 1.15 * Ig * (1 - r / 2))


def faza(Ig: Array, Icr: Array, r: Array) -> Array:
    middle = branson(Ig, Icr, r)
    return 23 * Icr * middle / (8 * Icr + 15 * middle)


def hall_cracked_share(beta: Real, cracking_over_applied: Array) -> Array:
    """xi of Model Code 90, with its floor."""
    return np.where(cracking_over_applied <= 1, np.maximum(1 - beta * cracking_over_applied**2, 0.4), 0)
