"""Crack spacing and width in the codes. `strain` is the bars' at a crack; `gradient` takes it to the face."""

import numpy as np

from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.mechanics.materials import STEEL_MODULUS


def bar_area(db: Array) -> Array:
    return np.pi * db**2 / 4


def bar_count(Af: Array, db: Array) -> Array:
    """Whole where Af is a rounded or a nominal area; a strip of slab may hold part of a bar."""
    count = Af / bar_area(db)
    return np.where(np.abs(count - np.round(count)) <= np.minimum(0.02 * count, 0.1), np.round(count), count)


def bar_spacing(b: Array, dc: Array, count: Array) -> Array:
    """In one layer, with the same cover at the sides as below."""
    several: Mask = count > 1
    return np.where(several, np.minimum((b - 2 * dc) / np.where(several, count - 1, 1), b), b)


def cover_zone_depth(h: Array, d: Real) -> Array:
    return 2.5 * (h - d)


def tension_zone_depth(h: Array, d: Array, x: Array) -> Array:
    """Of Eurocode 2 (2004) and Model Code 90. The former's third bound, h/2, never governs in bending."""
    return np.minimum(cover_zone_depth(h, d), (h - x) / 3)


def ehe_zone_depth(h: Array, cover: Array, db: Array) -> Array:
    return np.minimum(cover + 8 * db, h / 2)


def crack_spacing(base: Real, bond: Real, db: Array, rho_eff: Array) -> Array:
    """The form of every European rule: a term for the cover, and one for bond."""
    return base + bond * db / rho_eff


def mean_strain_share(bond: Real, cracking_over_applied: Array) -> Array:
    """zeta: the share of the fully cracked strain or curvature that remains after tension stiffening."""
    return 1 - bond * cracking_over_applied**2


def stiffening_strain(fct: Array, n: Array, rho_eff: Array, Ef: Array) -> Array:
    """The bars' strain when their zone of concrete cracks."""
    return fct * (1 + n * rho_eff) / (Ef * rho_eff)


def gergely_lutz_width(strain: Array, gradient: Array, dc: Array, area: Array, coefficient: Real) -> Array:
    return coefficient * gradient * strain * np.cbrt(dc * area)


def frosch_width(strain: Array, gradient: Array, dc: Array, s: Array, kb: Array) -> Array:
    return 2 * strain * gradient * kb * np.hypot(dc, s / 2)


def jsce_width(strain: Array, cover: Array, clear_spacing: Array, kb: Array, share: float = 0.7) -> Array:
    return kb * (4 * cover + share * clear_spacing) * strain


def z_factor(strain: Array, dc: Array, area: Array, kb: Array) -> Array:
    """N/mm."""
    return kb * STEEL_MODULUS * strain * np.cbrt(dc * area)


def greatest_bar_spacing(strain: Array, cover: Array, first: Real, second: Real) -> Array:
    """min(first / strain - 2.5 cover, second / strain), the form of ACI's rules."""
    return np.minimum(first / strain - 2.5 * cover, second / strain)
