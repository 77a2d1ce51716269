"""A member's envelopes of moment and shear, at stations close enough to place a cut-off."""

from typing import NamedTuple

import numpy as np

from frpxl.checks.members.envelopes import Analysis, factored_maximum, factored_minimum
from frpxl.mechanics.arrays import Array, Mask
from frpxl.mechanics.segments import ON_SUPPORT, Segment

_INTERVALS = 100
_NO_MOMENT = 1.0  # N mm, which is what rounding leaves at a pinned end
_UNFACTORED = (1, 1, 1)


class Bending(NamedTuple):
    """The moments that put one face in tension. They are negative where that face is always in compression."""

    x: Array  # from the first support
    Mu: Array
    Ms: Array
    Ms_pinned: Array  # the service moment if the supports did not restrain the span
    Vu: Array  # the greater of each side of a point load; near a support, that at the critical section

    @property
    def is_in_tension(self) -> Mask:
        """True where some pattern of load puts the face in tension."""
        return self.Mu > _NO_MOMENT

    @property
    def is_near_tension(self) -> Mask:
        """The same, with the next station on each side, so that no point of contraflexure is missed."""
        return np.convolve(self.is_in_tension, np.ones(3))[1:-1] > 0

    def at(self, stations: slice) -> "Bending":
        """Some of the stations, in the order of the slice."""
        return Bending(*(values[stations] for values in self))


class Envelope(NamedTuple):
    """The envelopes of one span or overhang, from left to right."""

    bottom: Bending
    top: Bending


def envelope_of(analysis: Analysis, segment: Segment) -> Envelope:
    """The envelopes of a single case, under every combination and pattern of load."""
    beam = analysis.layout.beam
    combinations = analysis.combinations
    places = np.unique(segment.places(_INTERVALS))[:: segment.direction, None]
    moment = beam.moment(segment, places)
    pinned = sum(segment.free_moment(load, places) for load in segment.loads)

    first = analysis.critical_sections[segment, 1].distance
    last = segment.length - (analysis.critical_sections[segment, -1].distance if segment.is_span else 0)
    sides = [np.clip(places + nudge, first, last - ON_SUPPORT) for nudge in (-ON_SUPPORT, ON_SUPPORT)]
    shear = beam.shear(segment, np.concatenate(sides))
    Vu = np.maximum(factored_maximum(combinations, shear), -factored_minimum(combinations, shear))
    Vu = Vu.reshape(2, -1).max(axis=0)

    x = segment.origin + segment.direction * places
    bottom = x, factored_maximum(combinations, moment), moment.maximum(_UNFACTORED), pinned, Vu
    top = x, -factored_minimum(combinations, moment), -moment.minimum(_UNFACTORED), -pinned, Vu
    return Envelope(Bending(*map(np.ravel, bottom)), Bending(*map(np.ravel, top)))
