"""A beam's stirrups in zones: at the given spacing where the shear needs it, and wider where every rule allows."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from frpxl.bar_list.cut_offs import SHEAR_AT_CUT_OFF, CutOffs
from frpxl.bar_list.envelope import Bending
from frpxl.bar_list.groups import size_of
from frpxl.bar_list.marks import LENGTH_STEP, SPACING_STEP, BarMark, Group, Role, rounded_down, rounded_up
from frpxl.checks.members.faces import Face
from frpxl.engine.provisions import recalled
from frpxl.engine.units import LENGTH, figure
from frpxl.mechanics.arrays import Array, Mask
from frpxl.mechanics.segments import Segment

STIRRUP_TAILS = recalled("A stirrup ends in 90 degree hooks with tails of 12 db", "As ACI 440.1R, for every code")
_HOOK = 16  # diameters that each hook adds: its tail, and the outside of its bend
_WIDEST = 610  # mm; no code allows more
_KEPT = 1.5  # depths from the face of a support
_WORTH_A_ZONE = 2  # stirrups saved


class _Zone(NamedTuple):
    """Stirrups at one spacing."""

    first: float
    number: float
    spacing: float

    @property
    def last(self) -> float:
        return self.first + (self.number - 1) * self.spacing


def _between(before: float, after: float, spacing: float, step: float) -> _Zone:
    """The fewest stirrups that leave no gap wider than `spacing` between two others. They start on a `step`."""
    number = max(rounded_up((after - before) / spacing) - 1, 1)
    centred = (before + after - (number - 1) * spacing) / 2
    on_step = rounded_down(centred, step)
    return _Zone(on_step if after - on_step <= number * spacing else centred, number, spacing)


def _zones(low: float, high: float, given: float, wide: float, start: float, end: float, step: float) -> list[_Zone]:
    """The zones from `low` to `high`, if the spacing may be `wide` from `start` to `end`.

    `step` is that of a spacing.
    """
    edge = min(given / 2, 2 * step)
    left = right = None
    if start > low:
        left = _Zone(low + edge, max(rounded_up((start - low - edge) / given), 0) + 1, given)
    if end < high:
        number = max(rounded_up((high - edge - end) / given), 0) + 1
        right = _Zone(high - edge - (number - 1) * given, number, given)
    before = left.last if left else low - wide / 2
    after = right.first if right else high + wide / 2
    if after - before < 3 * wide:
        return []
    return [zone for zone in (left, _between(before, after, wide, step), right) if zone]


def _longest_stretch(x: Array, is_allowed: Mask) -> tuple[float, float]:
    """The first and the last place of the longest run of stations at which a spacing is allowed."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], is_allowed, [False]])))
    starts, ends = x[edges[::2]], x[edges[1::2] - 1]
    longest = (ends - starts).argmax()
    return float(starts[longest]), float(ends[longest])


def _faces_in_tension(layout: CutOffs, segment: Segment) -> Iterator[tuple[Face, Bending, Mask, Mask]]:
    """Each set of bars that the shear may rest on, with its stations, and those of them that are near a cut-off."""
    bottom, top = layout.envelopes[segment]
    x = top.x
    nowhere = np.zeros(len(x), dtype=bool)
    if not segment.is_span:
        yield layout.bars.supports[segment.support], top, ~nowhere, nowhere
        return
    yield layout.bars.spans[segment.support], bottom, bottom.is_near_tension, nowhere
    least = x[top.Mu.argmin()]
    for number, is_its_side in ((segment.support, x <= least), (segment.support + 1, x >= least)):
        if number in layout.bars.supports:
            yield layout.bars.supports[number], top, top.is_near_tension & is_its_side, nowhere
    for stop in layout.stops:
        if stop.segment is segment:
            bending = top if stop.is_top else bottom
            is_beyond = stop.way * (x - stop.needed_to) >= 0
            if stop.is_top:
                is_beyond &= stop.way * (least - x) >= 0
            is_near = bending.is_in_tension & (np.abs(x - stop.place) <= stop.remaining.centroid)
            yield stop.remaining, bending, is_beyond & bending.is_near_tension, is_near


def _allowed(layout: CutOffs, segment: Segment, spacings: Array) -> Mask:
    """True where a spacing meets every rule of shear, by spacing and station."""
    own = layout.bars.stirrups[layout.beam.segments.index(segment)].numbers
    x = layout.envelopes[segment].top.x
    # Beside a support the stirrups are always those that the calc sheet shows.
    from_supports = np.abs(x[:, None] - layout.supports).min(axis=1)
    allowed = np.tile(from_supports >= layout.half_width + _KEPT * layout.sections.given("h"), (len(spacings), 1))
    for face, bending, stations, is_near_cut_off in _faces_in_tension(layout, segment):
        if count := int(stations.sum()):
            Vu, Mu, is_near = (
                np.tile(each[stations], len(spacings)) for each in (bending.Vu, bending.Mu, is_near_cut_off)
            )
            passes, ratios = layout.sections.in_shear(face, own, Vu, Mu, np.repeat(spacings, count))
            allowed[:, stations] &= (passes & ~(is_near & (ratios["u_shear"] > SHEAR_AT_CUT_OFF))).reshape(-1, count)
    return allowed


def _zones_of(layout: CutOffs, segment: Segment, given: float) -> list[_Zone]:
    """The zones of one span or overhang, between the faces of its supports, that take the fewest stirrups."""
    x = layout.envelopes[segment].top.x
    half_width = layout.half_width if layout.beam.spans else 0  # a cantilever's length may be from the face already
    low, high = float(x[0]) + half_width, float(x[-1]) - half_width
    if not segment.is_span:
        tip = layout.ends[segment.direction]
        low, high = (low, tip) if segment.direction > 0 else (tip, high)
    if high <= low:
        return []
    step = SPACING_STEP[layout.x.system]
    best = [_between(low - given / 2, high + given / 2, given, step)]
    fewest = best[0].number - _WORTH_A_ZONE + 1
    spacings = np.arange(rounded_down(given, step) + step, min(_WIDEST, layout.sections.given("h")), step)
    for wide, is_allowed in zip(spacings, _allowed(layout, segment, spacings), strict=True) if len(spacings) else ():
        if not is_allowed.any():
            continue
        zones = _zones(low, high, given, float(wide), *_longest_stretch(x, is_allowed), step)
        if zones and (number := sum(zone.number for zone in zones)) < fewest:
            best, fewest = zones, number
    return best


def stirrup_marks(layout: CutOffs) -> Iterator[BarMark]:
    """A mark for the closed stirrups of each zone, and one for any single legs between their own."""
    sections = layout.sections
    system = layout.x.system
    bars = layout.bars
    covers = [min(map(sections.cover, faces or [bars.main])) for faces in (bars.spans, list(bars.supports.values()))]
    for segment, stirrups in zip(layout.beam.segments, bars.stirrups, strict=True):
        legs, area, diameter, spacing = stirrups.call_out[0].tolist()
        if not legs > 0:
            continue
        size = size_of(diameter, area)
        width = sections.given("b") - 2 * (covers[0] - diameter)
        depth = sections.given("h") - sum(covers) + 2 * diameter
        across, deep = (figure(side / LENGTH.size(system)) for side in (width, depth))
        unit = LENGTH.unit(system)
        shapes = [
            ("closed stirrup", float(legs > 1), 2 * (width + depth), f"{across} x {deep} {unit} outside"),
            ("single leg", legs - 2 * (legs > 1), depth, f"{deep} {unit} outside"),
        ]
        for zone in _zones_of(layout, segment, spacing):
            for shape, each, outline, dimensions in shapes:
                if each:
                    group = Group(size, each * zone.number, zone.spacing)
                    length = rounded_up(outline + 2 * _HOOK * diameter, LENGTH_STEP[system])
                    yield BarMark(Role.STIRRUP, "web", group, shape, zone.first, zone.last, length, (dimensions,))
