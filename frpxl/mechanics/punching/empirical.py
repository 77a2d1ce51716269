"""Empirical punching stresses, MPa, as Ospina (2001) and Theodorakopoulos and Swamy (2008) give them."""

import numpy as np

from frpxl.mechanics.arrays import Array
from frpxl.mechanics.materials import STEEL_MODULUS


def stiffness_ratio(rho: Array, Ef: Array) -> Array:
    """The steel ratio of the same axial stiffness."""
    return rho * Ef / STEEL_MODULUS


def strain_ratio(rho: Array, Ef: Array, eps_y: Array) -> Array:
    """The steel ratio that yields under the force of FRP at a strain of 0.0045 (El-Ghandour et al. 2000)."""
    return stiffness_ratio(rho, Ef) * 0.0045 / eps_y


def aci_318(fc: Array) -> Array:
    return 0.33 * np.sqrt(fc)


def csa_a23(fc: Array) -> Array:
    return 0.4 * np.sqrt(fc)


def bs_8110_depth_factor(d: Array) -> Array:
    return (400 / d) ** 0.25


def bs_8110(rho: Array, d: Array, fcu: Array) -> Array:
    return 0.79 * np.cbrt(100 * rho * fcu / 25) * bs_8110_depth_factor(d)


def el_ghandour_1999(fc: Array, Ef: Array) -> Array:
    return aci_318(fc) * np.cbrt(Ef / STEEL_MODULUS)


def matthys_2000(rho_eq: Array, d: Array, fc: Array) -> Array:
    return 1.36 * np.cbrt(100 * rho_eq * fc) * d**-0.25


def ospina_2003(rho: Array, fc: Array, Ef: Array) -> Array:
    return 2.77 * np.cbrt(rho * fc) * np.sqrt(Ef / STEEL_MODULUS)


def ospina_2005(fc: Array, k: Array) -> Array:
    return 5 / 6 * np.sqrt(fc) * k
