"""The unified punching model of Theodorakopoulos and Swamy (2003, 2008), for steel and FRP."""

import numpy as np

from frpxl.mechanics.arrays import Array

REFERENCE_STRAIN = 0.0105
STEEL_INDEX_RANGE = (0.2, 5.0)
PRODUCT_RANGE = (0.29, 3.0)
FLEXURAL_INDEX = 0.33  # at or below it the model expects the FRP to rupture in flexure

# lambda_s = A - B alpha_s, in four bands; the joins are given in alpha_s and in alpha_s lambda_s.
_A = np.array([1.60, 1.35, 1.20, 1.30])
_B = np.array([0.75, 0.25, 0.10, 0.14])
_INDEX_JOINS = (0.5, 1.0, 2.5)
_PRODUCT_JOINS = (0.6125, 1.10, 2.375)


def reinforcement_index(rho: Array, stress: Array, fcu: Array) -> Array:
    """alpha, with the yield stress for steel and Ef times the reference strain for FRP."""
    return rho * stress / (0.145 * fcu)


def slip_stress_ratio(alpha: Array, kf: Array) -> Array:
    return kf / 6 * (np.sqrt(1 + 48 / alpha) - 1)


def steel_stress_ratio(alpha: Array) -> Array:
    band = np.searchsorted(_INDEX_JOINS, alpha)
    return _A[band] - _B[band] * alpha


def steel_index(product: Array) -> Array:
    """The alpha_s whose alpha_s lambda_s is `product`."""
    band = np.searchsorted(_PRODUCT_JOINS, product)
    return (_A[band] - np.sqrt(_A[band] ** 2 - 4 * _B[band] * product)) / (2 * _B[band])


def neutral_axis(product: Array, d: Array) -> Array:
    return 0.25 * d * 2 * product / (1 + product)


def size_factor(d: Array) -> Array:
    return (100 / d) ** (1 / 6)


def stress(product: Array, d: Array, fcu: Array) -> Array:
    return 0.117 * fcu ** (2 / 3) * size_factor(d) * 2 * product / (1 + product)
