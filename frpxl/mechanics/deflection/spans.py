"""Moment diagrams, and the integrals over them that turn curvature into deflection.

Position u is a share of the span, measured from a simple support or a cantilever's tip, and runs to
`end`, where the moment is greatest. The deflection is L^2 times the integral of curvature times u.
"""

from dataclasses import dataclass

import numpy as np

from frpxl.mechanics.arrays import Array, Real

_INTERVALS = 100

# The mean of the two end moments of an elastic span, over the mean of its simple-span moments.
_FIXITY = {"simple": 0.0, "cantilever": 0.0, "propped": 0.75, "fixed": 1.0}


@dataclass(frozen=True)
class Diagram:
    """`ramp` is where a point load stands; None means a uniform load."""

    is_cantilever: bool
    ramp: Real | None

    @property
    def end(self) -> float:
        return 1.0 if self.is_cantilever else 0.5

    @property
    def coefficient(self) -> Real:
        """K1: deflection over M L^2 / (E I)."""
        if self.ramp is None:
            return 1 / 4 if self.is_cantilever else 5 / 48
        return 1 / 3 if self.is_cantilever else (3 - 4 * self.ramp**2) / 24

    def total_load(self, moment: Array, L: Array) -> Array:
        """From the greatest moment."""
        if self.ramp is None:
            return (2 if self.is_cantilever else 8) * moment / L
        return moment / L if self.is_cantilever else 2 * moment / (self.ramp * L)

    def span_share(self, support: str) -> Real:
        """The midspan moment of an elastic span, over that of a simple one."""
        return 1 - _FIXITY[support] * (2 / 3 if self.ramp is None else 1 - self.ramp)

    def position(self, share: Array) -> Array:
        """Where the moment reaches a share of the greatest."""
        if self.ramp is not None:
            return self.ramp * share
        return np.sqrt(share) if self.is_cantilever else (1 - np.sqrt(1 - share)) / 2

    def moment_before(self, u: Array) -> Array:
        """The integral of (M / Mmax) u from 0 to u, which lies on the rising part."""
        if self.ramp is not None:
            return u**3 / (3 * self.ramp)
        return u**4 / 4 if self.is_cantilever else 4 * u**3 / 3 - u**4

    def inverse_beyond(self, u: Array) -> Array:
        """The integral of (Mmax / M) u from u to the end."""
        if self.ramp is not None:
            return self.ramp * (self.ramp - u) + (self.end**2 - self.ramp**2) / 2
        return -np.log(u) if self.is_cantilever else np.log(2 * (1 - u)) / 4

    def inverse_square_beyond(self, u: Array) -> Array:
        """The integral of (Mmax / M)^2 u from u to the end."""
        if self.ramp is not None:
            return self.ramp**2 * np.log(self.ramp / u) + (self.end**2 - self.ramp**2) / 2
        return (1 / u**2 - 1) / 2 if self.is_cantilever else (2 - np.log(u / (1 - u)) - 1 / (1 - u)) / 16

    def unit_beyond(self, u: Array) -> Array:
        """The integral of u from u to the end."""
        return (self.end**2 - u**2) / 2

    def cracked_part(self, M0: Array, start: Array, end: Array, Mcr: Array) -> Array:
        """The integral of the sagging moment above Mcr times that of a unit load at midspan, over L^2.

        `M0` is the moment that the load would give a simple span; `start` and `end` are the hogging moments.
        """
        u = np.linspace(0, 1, _INTERVALS + 1)[:, None]
        from_support = np.minimum(u, 1 - u)
        shape = 4 * u * (1 - u) if self.ramp is None else np.minimum(from_support / self.ramp, 1)
        moments = M0 * shape - start * (1 - u) - end * u
        high = np.maximum(moments[1:], moments[:-1])
        low = np.minimum(moments[1:], moments[:-1])
        share = np.clip((high - Mcr) / np.maximum(high - low, 1e-9 * Mcr), 0, 1)
        of_unit_load = (from_support[1:] + from_support[:-1]) / 4
        return (share * (high + np.maximum(low, Mcr)) / 2 * of_unit_load).mean(axis=0)

    def uncracked_share(self, u: Array, r: Array, bond: Real) -> Array:
        """The part of K1 that bends with Ig, when Mcr / M is r < 1, cracks start at u, and zeta is 1 - bond r^2."""
        return self.moment_before(u) + bond * r**2 * self.inverse_beyond(u)
