"""Elastic beams of one stiffness, with overhangs, and each imposed load on any set of their segments.

Sagging moments and downward loads and deflections are positive. Deflections are for E I = 1. The last axis of
every array is the cases; each segment's load is solved by itself, and a pattern is a sum of those.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from frpxl.mechanics.arrays import Array, Real
from frpxl.mechanics.numerics import solve_tridiagonal
from frpxl.mechanics.segments import ON_SUPPORT, Load, Segment

Factors = Sequence[Real] | Array  # on the dead load, and then on each imposed load


class Effect(NamedTuple):
    """An effect of the dead load, and of the patterns of each imposed load that give its maximum and its minimum."""

    dead: Array
    maxima: list[Array]
    minima: list[Array]

    @property
    def most(self) -> Array:
        """The maximum under all the imposed loads, without the dead load."""
        return sum(self.maxima[1:], self.maxima[0])

    @property
    def least(self) -> Array:
        """The minimum under all the imposed loads, without the dead load."""
        return sum(self.minima[1:], self.minima[0])

    def maximum(self, factors: Factors) -> Array:
        """The maximum under one combination of loads."""
        return combined(factors, [self.dead, *self.maxima])

    def minimum(self, factors: Factors) -> Array:
        """The minimum under one combination of loads."""
        return combined(factors, [self.dead, *self.minima])


def combined(factors: Factors, effects: Sequence[Array]) -> Array:
    """The sum of the load cases' effects, each times its factor. A factor on a case that is absent is passed over."""
    first, *others = (factor * effect for factor, effect in zip(factors, effects, strict=False))
    return sum(others, first)


def _effect(by_load: Sequence[Array]) -> Effect:
    """The effect, from that of each load case. An imposed load's has a row for each loaded segment."""
    dead, *imposed = by_load
    maxima = [np.maximum(each, 0).sum(axis=0) for each in imposed]
    return Effect(dead, maxima, [each.sum(axis=0) - most for each, most in zip(imposed, maxima, strict=True)])


class Beam:
    """Spans on pinned supports, of which the first and the last may be fixed. With no spans, `end` is a cantilever.

    `loads` are the dead load, and then each imposed load.
    """

    def __init__(
        self,
        spans: Sequence[Array],
        start: Array | None,
        end: Array | None,
        loads: Sequence[Load],
        fixed_ends: tuple[bool, bool] = (False, False),
    ) -> None:
        self.loads = loads
        self.supports = np.cumsum([np.zeros_like(loads[0].uniform[0]), *spans], axis=0)  # their places
        self.spans = [Segment(L, i, self.supports[i], is_span=True) for i, L in enumerate(spans)]
        before = [] if start is None else [Segment(start, 0, self.supports[0], -1, is_span=False)]
        beyond = [] if end is None else [Segment(end, len(spans), self.supports[-1], is_span=False)]
        self.segments = [*before, *self.spans, *beyond]
        for load in loads:
            for index, segment in enumerate(self.segments):
                segment.carry(load, index)
        # The supports whose moments follow from the slopes, and not from statics alone.
        self.continuous = range(0 if fixed_ends[0] else 1, len(spans) + fixed_ends[1])
        # For each load case, by support, loaded segment and case.
        self.support_moments = [self._solve(index) for index in range(len(loads))]

    def flexibilities(self) -> tuple[Array, Array]:
        """The kink at each support from a unit moment there, and the kink that it gives the next support."""
        lengths = np.array([span.length for span in self.spans]).reshape(-1, self.supports.shape[1])
        own = np.zeros_like(self.supports)
        own[:-1] += lengths / 3
        own[1:] += lengths / 3
        return own, lengths / 6

    def _solve(self, load_case: int) -> Array:
        """The support moments, by the three-moment equations."""
        moments = np.zeros((len(self.supports), len(self.segments), self.supports.shape[1]))
        kinks = np.zeros_like(moments)
        for index, segment in enumerate(self.segments):
            load = segment.loads[load_case]
            if not segment.is_span:
                moments[segment.support, index] = segment.free_moment(load, 0.0)
            elif self.continuous:
                kinks[segment.support : segment.support + 2, index] = segment.free_slopes(load)
        if self.continuous:
            own, beside = (each[:, None] for each in self.flexibilities())
            kinks[1:] += beside * moments[:-1]
            kinks[:-1] += beside * moments[1:]
            unknown = slice(self.continuous.start, self.continuous.stop)
            moments[unknown] = solve_tridiagonal(own[unknown], beside[unknown], -kinks[unknown])
        return moments

    def support_moment(self, support: int) -> Effect:
        """The moment at a support."""
        dead, *imposed = (moments[support] for moments in self.support_moments)
        return _effect([dead.sum(axis=0), *imposed])

    def _along(self, segment: Segment, free: Sequence[Array], of_start: Array, of_end: Array) -> list[Array]:
        """An effect under the dead load, and under each imposed load on each segment.

        `free` is the effect of each of the segment's own loads; `of_start` and `of_end` are those of unit end moments.
        """
        i = segment.support
        dead = free[0]
        if segment.is_span:
            moments = self.support_moments[0]
            dead = dead + moments[i].sum(axis=0) * of_start + moments[i + 1].sum(axis=0) * of_end
        by_load = [dead]
        for own, moments in zip(free[1:], self.support_moments[1:], strict=True):
            imposed = np.zeros((len(self.segments), *own.shape))
            for index, each in enumerate(imposed if segment.is_span else ()):
                each += moments[i, index] * of_start + moments[i + 1, index] * of_end
            imposed[self.segments.index(segment)] += own
            by_load.append(imposed)
        return by_load

    def moment(self, segment: Segment, x: Array | None = None) -> Effect:
        """The moment at the places x, or else at the segment's stations."""
        x = segment.stations if x is None else x
        share = x / segment.length
        free = [segment.free_moment(load, x) for load in segment.loads]
        return _effect(self._along(segment, free, 1 - share, share))

    def _shears(self, segment: Segment, x: Array, less: Sequence[Array] = ()) -> list[Array]:
        free = [segment.free_shear(load, x) for load in segment.loads]
        free = list(map(np.subtract, free, less)) if less else free
        return self._along(segment, free, -1 / segment.length, 1 / segment.length)

    def shear(self, segment: Segment, x: Array, less: Sequence[Array] = ()) -> Effect:
        """The shear just beyond x, `less` a part of each of the segment's own load cases."""
        return _effect(self._shears(segment, x, less))

    def ends_at(self, support: int) -> list[tuple[Segment, Array, int]]:
        """Each segment at a support, with the place in that segment and the sign of a shear that bears on it."""
        starting = [(each, 0 * each.length, 1) for each in self.segments if each.support == support]
        return starting + [(span, span.length, -1) for span in self.spans if span.support + 1 == support]

    def reaction(self, support: int) -> Effect:
        """The upward force from a support, with any point load that stands on it."""
        sides = [[sign * part for part in self._shears(each, x)] for each, x, sign in self.ends_at(support)]
        effect = _effect([np.sum(parts, axis=0) for parts in zip(*sides, strict=True)])
        dead, *imposed = (sum(self._forces_on(support, load)) for load in self.loads)
        maxima = [most + force for most, force in zip(effect.maxima, imposed, strict=True)]
        return Effect(effect.dead + dead, maxima, effect.minima)

    def _forces_on(self, support: int, load: Load) -> Iterator[Array]:
        for force, place in load.points:
            yield np.where(np.abs(place - self.supports[support]) <= ON_SUPPORT, force, 0)

    def deflection(self, segment: Segment) -> Effect:
        """The deflection at a segment's stations. An overhang's is from its own bending alone: see `turn`."""
        x = segment.stations
        free = [segment.free_deflection(load, x) for load in segment.loads]
        return _effect(self._along(segment, free, *deflections_from_end_moments(segment.length, x)))

    def turn(self, overhang: Segment) -> tuple[Array, Array, Array]:
        """How far its root's rotation moves the tip: down and up under dead load, and down under imposed load."""
        is_end = overhang.direction > 0
        back = self.spans[-1 if is_end else 0]
        near = overhang.support
        far = near - overhang.direction
        drops = []
        for moments, load in zip(self.support_moments, back.loads, strict=True):
            slopes = (2 * moments[near] + moments[far]) * back.length / 6
            slopes[self.segments.index(back)] += back.free_slopes(load)[is_end]
            drops.append(-slopes * overhang.length)
        dead, *imposed = (np.maximum(drop, 0).sum(axis=0) for drop in drops)
        return dead, dead - drops[0].sum(axis=0), sum(imposed[1:], imposed[0])


def deflections_from_end_moments(length: Array, x: Array) -> tuple[Array, Array]:
    """A span's deflection at x under a unit sagging moment at its start, and under one at its end."""
    common = x * (length - x) / (6 * length)
    return common * (2 * length - x), common * (length + x)


def peak(values: Array, x: Array, bend: Array) -> Array:
    """The greatest of a curve, between its stations too, whose second derivative is nowhere below -`bend`.

    It is exact for a parabola, and otherwise errs a little on the high side.
    """
    # A design's time goes on these arrays, so they are worked in place.
    rise = np.diff(values, axis=0)
    bulge = bend / 2 * np.diff(x, axis=0) ** 2
    above = bulge - np.abs(rise, out=rise)
    np.square(np.maximum(above, 0, out=above), out=above)
    above /= np.maximum(4 * bulge, 1e-300)
    above += np.maximum(values[1:], values[:-1], out=rise)
    return above.max(axis=0)
