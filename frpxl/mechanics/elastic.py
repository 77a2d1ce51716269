"""Elastic properties of reinforced sections, uncracked and cracked."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from frpxl.mechanics.arrays import Array, Real


def cracked_depth_ratio(n_rho: Array) -> Array:
    """k, the neutral-axis depth over d of a cracked rectangle, from modular ratio times rho."""
    return np.sqrt(2 * n_rho + n_rho**2) - n_rho


def cracked_inertia_ratio(k: Array, n_rho: Array) -> Array:
    """Icr / (b d^3) of a rectangle with one layer."""
    return k**3 / 3 + n_rho * (1 - k) ** 2


def gross_inertia(b: Array, h: Array) -> Array:
    return b * h**3 / 12


def cracking_moment(fr: Array, b: Array, h: Array) -> Array:
    return fr * b * h**2 / 6


def strain_gradient(x: Array, h: Array, d: Array) -> Array:
    """Strain at the tension face over that at the bars."""
    return (h - x) / (d - x)


class Cracked(NamedTuple):
    depth: Array  # of the neutral axis
    inertia: Array
    compression_depth: Array  # of the concrete's resultant


def cracked_section(b: Array, bw: Array, hf: Real, layers: Sequence[tuple[Array, Array]]) -> Cracked:
    """A flange b by hf over a web bw; each layer is its area times its modular ratio, and its depth."""
    area, first = sum(a for a, _ in layers), sum(a * depth for a, depth in layers)

    def depth_with(width: Array, overhang: Real) -> Array:
        half_linear = area + overhang
        return (np.sqrt(half_linear**2 + width * (2 * first + overhang * hf)) - half_linear) / width

    x = depth_with(b, 0.0)
    x = np.where(x > hf, depth_with(bw, (b - bw) * hf), x)
    in_web = np.maximum(x - hf, 0)
    static, inertia = (b * x**2 - (b - bw) * in_web**2) / 2, (b * x**3 - (b - bw) * in_web**3) / 3
    return Cracked(x, inertia + sum(a * (depth - x) ** 2 for a, depth in layers), x - inertia / static)
