"""The tension chord of Marti et al. (1998), as Ospina (2001) applies it to FRP.

r is the reinforcement ratio of the chord, and `share` the crack spacing over its greatest value.
"""

from frpxl.mechanics.arrays import Array, Real


def greatest_spacing(db: Array, r: Array, k_bo: Array) -> Array:
    return db * (1 - r) / (2 * k_bo * r)


def stress_at_cracking(fct: Array, r: Array, n: Array) -> Array:
    return fct * (1 + r * (n - 1)) / r


def stiffening_strain(share: Real, fct: Array, r: Array, Ef: Array) -> Array:
    return share * fct * (1 - r) / (2 * Ef * r)


def width_at_bars(share: Real, s_max: Array, stress: Array, sig0: Array, Ef: Array) -> Array:
    return share * s_max / Ef * (stress - share * sig0 / 2)


def strain_for_width(width: Array, share: Array, s_max: Array, sig0: Array, Ef: Array) -> Array:
    """The inverse of width_at_bars."""
    return width / (share * s_max) + share * sig0 / (2 * Ef)
