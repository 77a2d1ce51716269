"""The shear and the moment that occur together along a span, under the patterns of load that are worst near one end."""

from collections.abc import Sequence

import numpy as np

from frpxl.mechanics.arrays import Array, Mask
from frpxl.mechanics.continuous import Beam, Factors, combined
from frpxl.mechanics.segments import ON_SUPPORT, Segment

_NEWTON_STEPS = 4


class LoadedSegment:
    """A segment with all of its own load, seen from one end. Arrays have a row for each pattern in each combination.

    The loads beyond either end of a span act on it only through its end moments, in a fixed proportion. So of all
    patterns, two are the worst near an end: the loads beyond the far end make that end sag, which adds to the shear
    here, and those beyond this end make it hog or sag.
    """

    def __init__(self, beam: Beam, segment: Segment, combinations: Sequence[Factors], sign: int) -> None:
        """`sign` is 1 for the end at the segment's own support, and -1 for the other end of a span."""
        self.segment = segment
        self.sign = sign
        by_load = [self._end_moments(beam, moments, index > 0) for index, moments in enumerate(beam.support_moments)]
        patterns = by_load[-1].shape[1]
        self.near, self.far = np.concatenate([combined(factors, by_load) for factors in combinations], axis=1)
        # By load case, row and case.
        self.factors = np.empty((len(by_load), len(combinations) * patterns, len(segment.length)))
        for index, factors in enumerate(combinations):
            for of_load, factor in zip(self.factors, factors, strict=False):
                of_load[index * patterns : (index + 1) * patterns] = factor

    def _end_moments(self, beam: Beam, moments: Array, is_patterned: bool) -> Array:
        """One load case's moments at the near and the far end, by end, pattern and case."""
        segment = self.segment
        if not segment.is_span:
            return np.zeros((2, 1, len(segment.length)))
        ends = moments[segment.support : segment.support + 2][:: self.sign]
        if not is_patterned:
            return ends.sum(axis=1, keepdims=True)
        own = beam.segments.index(segment)
        before, after = (ends[:, :own], ends[:, own + 1 :])[:: self.sign]
        always = ends[:, own] + (after * (after[1] > 0)).sum(axis=1)
        if not before.size:
            return always[:, None]
        return np.stack([always + (before * is_on).sum(axis=1) for is_on in (before[0] < 0, before[0] > 0)], axis=1)

    def _place(self, distance: Array) -> Array:
        """The place in the segment that is at a distance from this end."""
        return distance if self.sign > 0 else self.segment.length - distance

    def along_member(self, distance: Array) -> Array:
        """The distance from the member's first support of the place that is `distance` from this end."""
        return self.segment.origin + self.segment.direction * self._place(distance)

    def moment(self, distance: Array) -> Array:
        """The factored moment at a distance from this end."""
        segment = self.segment
        x = self._place(distance)
        free = combined(self.factors, [segment.free_moment(load, x) for load in segment.loads])
        return free + self.near + (self.far - self.near) * (distance / segment.length)

    def shear_less(self, carried_directly: Sequence[Array]) -> Array:
        """The factored shear at this end, less the part of each load case that its support takes directly."""
        return self.shear(np.zeros_like(self.segment.length)) - combined(self.factors, carried_directly)

    def shear(self, distance: Array) -> Array:
        """The factored shear just short of a distance from this end, positive if it bears on this end's support."""
        segment = self.segment
        x = self._place(distance - ON_SUPPORT / 2 * (distance > 0))
        free = combined(self.factors, [segment.free_shear(load, x) for load in segment.loads])
        return self.sign * free + (self.far - self.near) / segment.length

    def start_of_sagging(self) -> tuple[Array, Mask]:
        """The distance from this end to the point of contraflexure, and whether the span sags at all.

        The moment is concave, so Newton's method closes in from outside, where the shear is greater: a safe side.
        """
        distance = np.zeros_like(self.near)
        sags = np.ones(distance.shape, dtype=bool)
        for _ in range(_NEWTON_STEPS if (self.near < 0).any() else 0):
            shear = self.shear(distance)
            hogging = np.maximum(-self.moment(distance), 0)
            sags &= (hogging == 0) | (hogging < shear * (self.segment.length - distance))
            distance = distance + np.where(sags & (hogging > 0), hogging / shear, 0)
        return distance, sags
