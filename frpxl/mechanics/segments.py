"""One span or overhang under its own loads, with no continuity: its shears, moments, slopes and deflections.

Sagging moments and downward loads and deflections are positive. Slopes and deflections are for E I = 1. The last axis
of every array is the cases.
"""

from collections.abc import Sequence
from functools import cached_property
from math import factorial
from typing import NamedTuple

import numpy as np

from frpxl.mechanics.arrays import Array, Real

_INTERVALS = 20
ON_SUPPORT = 1e-6  # a point load this near to a support bends nothing


class PointLoad(NamedTuple):
    """A force of zero fills a case that has fewer loads than the others."""

    force: Array
    place: Array


class LineLoad(NamedTuple):
    """A load that varies linearly from `first` at the place `start` to `last` at the place `end`."""

    first: Array
    last: Array
    start: Array
    end: Array

    @property
    def gradient(self) -> Array:
        """The change of the load for each unit of length."""
        return (self.last - self.first) / np.where(self.end > self.start, self.end - self.start, np.inf)

    def integral(self, x: Real, times: int) -> Array:
        """The load, integrated that many times from the origin to x, by Macaulay's method."""
        from_start = np.maximum(x - self.start, 0)
        from_end = np.maximum(x - self.end, 0)
        of_ends = (self.first * from_start**times - self.last * from_end**times) / factorial(times)
        return of_ends + self.gradient * (from_start ** (times + 1) - from_end ** (times + 1)) / factorial(times + 1)


class Load(NamedTuple):
    """One load case. On a whole beam, `uniform` has an entry for each segment."""

    uniform: Array | Sequence[Array]
    points: Sequence[PointLoad] = ()
    lines: Sequence[LineLoad] = ()


class SegmentLoad(NamedTuple):
    """The part of a load case that lies on one segment, with its places measured along that segment."""

    uniform: Array
    points: list[PointLoad]
    lines: list[LineLoad]

    @property
    def maximum_intensity(self) -> Array:
        """An upper bound on the distributed load anywhere along the segment."""
        return sum((np.maximum(line.first, line.last) for line in self.lines), self.uniform)


class Segment:
    """A span, or an overhang. Places are measured from support number `support`, in the `direction` of +1 or -1."""

    def __init__(self, length: Array, support: int, origin: Array, direction: int = 1, *, is_span: bool) -> None:
        self.length = length
        self.support = support
        self.origin = origin
        self.direction = direction
        self.is_span = is_span
        self.loads: list[SegmentLoad] = []  # the dead load, and then each imposed load

    def carry(self, load: Load, index: int) -> None:
        """Take this segment's part of a load on the whole beam, of whose segments it is number `index`."""
        points = [self._own_point(point) for point in load.points]
        lines = [self._own_line(line) for line in load.lines]
        self.loads.append(SegmentLoad(load.uniform[index], points, lines))

    def _own_point(self, point: PointLoad) -> PointLoad:
        place = self.direction * (point.place - self.origin)
        is_within = (place > ON_SUPPORT) & (place < self.length + (-ON_SUPPORT if self.is_span else ON_SUPPORT))
        return PointLoad(np.where(is_within, point.force, 0), np.where(is_within, place, 0))

    def _own_line(self, line: LineLoad) -> LineLoad:
        ends = [np.clip(self.direction * (place - self.origin), 0, self.length) for place in (line.start, line.end)]
        start, end = ends[:: self.direction]
        first, last = (
            np.where(end > start, line.first + line.gradient * (self.origin + self.direction * x - line.start), 0)
            for x in (start, end)
        )
        return LineLoad(first, last, start, end)

    @cached_property
    def points(self) -> list[PointLoad]:
        """The point loads of every load case."""
        return [point for load in self.loads for point in load.points]

    def places(self, intervals: int) -> Array:
        """Evenly spaced places, with one more under each point load and at each end of a line load."""
        even = np.linspace(0, 1, intervals + 1)[:, None] * self.length
        others = [point.place for point in self.points]
        others += [place for load in self.loads for line in load.lines for place in (line.start, line.end)]
        return np.sort(np.concatenate([even, others]), axis=0) if others else even

    @cached_property
    def stations(self) -> Array:
        """The places at which the envelopes are worked out."""
        return self.places(_INTERVALS)

    def _start_of(self, line: LineLoad) -> tuple[Array, Real]:
        """The shear and the moment that a line load gives at the segment's support."""
        if self.is_span:
            return line.integral(self.length, 2) / self.length, 0.0
        shear = line.integral(self.length, 1)
        return shear, line.integral(self.length, 2) - shear * self.length

    def free_shear(self, load: SegmentLoad, x: Real) -> Array:
        """The shear just beyond x."""
        L = self.length
        shear = load.uniform * ((L / 2 if self.is_span else L) - x)
        for force, a in load.points:
            shear = shear + force * ((a > x) - (a / L if self.is_span else 0))
        for line in load.lines:
            shear = shear + self._start_of(line)[0] - line.integral(x, 1)
        return shear

    def carried_directly(self, load: SegmentLoad, end: Array, face: Array, reach: Array) -> Array:
        """The load that the support at the place `end` takes without shear in the member.

        That is the distributed load within `reach` of it, but no more than an even spread of that load would give. A
        point load over the support counts in full at its centre, and not at all at its `face`.
        """
        carried = load.uniform * reach
        for force, place in load.points:
            carried = carried + force * np.maximum(1 - np.abs(place - end) / np.maximum(face, ON_SUPPORT), 0)
        if load.lines:
            near = sum(line.integral(end + reach, 1) - line.integral(end - reach, 1) for line in load.lines)
            whole = sum(line.integral(self.length, 1) for line in load.lines)
            carried = carried + np.minimum(near, whole * reach / self.length)
        return carried

    def free_moment(self, load: SegmentLoad, x: Real) -> Array:
        """The moment at x."""
        L = self.length
        moment = load.uniform / 2 * x * (L - x) if self.is_span else -load.uniform / 2 * (L - x) ** 2
        for force, a in load.points:
            moment = moment + force * (np.minimum(x, a) - (x * a / L if self.is_span else a))
        for line in load.lines:
            shear, at_start = self._start_of(line)
            moment = moment + at_start + shear * x - line.integral(x, 2)
        return moment

    def free_deflection(self, load: SegmentLoad, x: Array) -> Array:
        """The deflection at x. An overhang's is from its own bending alone."""
        L = self.length
        shape = x * (L**3 + x * x * (x - 2 * L)) if self.is_span else x * x * (6 * L**2 + x * (x - 4 * L))
        deflection = load.uniform / 24 * shape
        for force, a in load.points:
            near = np.minimum(x, a)
            far = np.maximum(x, a)
            if self.is_span:
                deflection = deflection + force * near * (L - far) * (far * (2 * L - far) - near**2) / (6 * L)
            else:
                deflection = deflection + force * near**2 * (3 * far - near) / 6
        for line in load.lines:
            shear, at_start = self._start_of(line)
            slope = self._slopes_of(line)[0] if self.is_span else 0
            deflection = deflection + slope * x - at_start * x**2 / 2 - shear * x**3 / 6 + line.integral(x, 4)
        return deflection

    def _slopes_of(self, line: LineLoad) -> tuple[Array, Array]:
        L = self.length
        shear, _ = self._start_of(line)
        at_start = shear * L**2 / 6 - line.integral(L, 4) / L
        return at_start, shear * L**2 / 2 - line.integral(L, 3) - at_start

    def free_slopes(self, load: SegmentLoad) -> tuple[Array, Array]:
        """The slopes of a span at its start and at its end, both positive under a downward load."""
        L = self.length
        at_start = at_end = load.uniform * L**3 / 24
        for force, a in load.points:
            common = force * a * (L - a) / (6 * L)
            at_start = at_start + common * (2 * L - a)
            at_end = at_end + common * (L + a)
        for line in load.lines:
            first, last = self._slopes_of(line)
            at_start = at_start + first
            at_end = at_end + last
        return at_start, at_end
