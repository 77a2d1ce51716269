"""Where the main bars start and stop."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from frpxl.bar_list.envelope import Bending, Envelope
from frpxl.bar_list.groups import Counter, Split
from frpxl.bar_list.marks import Group, Role, Run
from frpxl.bar_list.sections import Sections
from frpxl.checks.members.faces import Face
from frpxl.engine.constants import inches, mm
from frpxl.engine.provisions import recalled
from frpxl.engine.units import LENGTH
from frpxl.mechanics.continuous import Beam
from frpxl.mechanics.segments import Segment
from frpxl.model.member.layout import letter

_FROM_ACI_318 = "As ACI 318, and used with every code"
PAST_CUT_OFF = recalled(
    "Bars run d and 12 db past the point where they are no longer needed, and those that continue develop beyond it",
    _FROM_ACI_318,
)
PAST_CONTRAFLEXURE = recalled("Top bars run d, 12 db and ln/16 past the point of contraflexure", _FROM_ACI_318)
INTO_SUPPORTS = recalled("Bottom bars run at least {150 mm|6 in} into a support", _FROM_ACI_318)
IN_TENSION_ZONE = recalled(
    "Bars stop in a tension zone only where the shear is at most two thirds of the resistance", _FROM_ACI_318
)
SHEAR_AT_CUT_OFF = 2 / 3

_UNCRACKED = 0.8  # of the cracking moment, which shrinkage lowers
_WORTH_A_MARK = 0.1  # the share of a bar's length that a cut-off must save
LEFT, RIGHT = -1, 1


class Stop(NamedTuple):
    """Where some bars stop short on one side of their peak moment."""

    is_top: bool
    segment: Segment
    way: int  # LEFT or RIGHT, from the peak
    needed_to: float  # beyond this place, the continuing bars are enough
    place: float
    remaining: Face


class _Side(NamedTuple):
    """The stations from a peak of moment outwards, and the end of the continuing bars there."""

    segment: Segment
    way: int
    bending: Bending
    end: float


def _farthest(way: int, *places: float) -> float:
    return way * max(way * place for place in places)


class CutOffs:
    """Lays out the main bars of one member."""

    def __init__(
        self, sections: Sections, counter: Counter, beam: Beam, envelopes: dict[Segment, Envelope], fr: float
    ) -> None:
        self.sections = sections
        self.counter = counter
        self.beam = beam
        self.envelopes = envelopes
        self.x = x = sections.x
        self.bars = sections.member.bars
        self.supports = beam.supports[:, 0].tolist()
        self.half_width = sections.given("support_width", 0) / 2
        self.embedment = float(x.minimum_limit(mm(150), inches(6)))
        # As a rectangle, which cracks no later than a flanged section.
        self.cracking_moment = fr * float(self.bars.main.outer["b"][0]) * sections.given("h") ** 2 / 6
        is_by_sections = sections.code.rules.stiffness.is_by_sections or x.choice("stiffness") == "sections"
        self.moments_move = bool(beam.continuous) and (is_by_sections or len(beam.segments) > len(beam.spans))
        self.stops: list[Stop] = []
        self.doubts: list[str] = []
        self.ends = {way: self._end_of_member(way) for way in (LEFT, RIGHT)}

    def _outer_segment(self, way: int) -> Segment:
        return self.beam.segments[0 if way == LEFT else -1]

    def ends_in_tip(self, way: int) -> bool:
        """True if this end of the member is that of a cantilever or an overhang."""
        segment = self._outer_segment(way)
        return not segment.is_span and segment.direction == way

    def is_end_given(self, way: int) -> bool:
        """True if the concrete fixes where the bars stop at this end of the member."""
        return self.ends_in_tip(way) or bool(self.x.has("end_length")[0])

    def _end_of_member(self, way: int) -> float:
        """Where bars stop at one end: at a tip's cover, at end_length, or else as far in as they need to develop."""
        sections = self.sections
        number = 0 if way == LEFT else len(self.supports) - 1
        support = self.supports[number]
        segment = self._outer_segment(way)
        top = self.bars.supports.get(number)
        if self.ends_in_tip(way):
            return support + way * (float(segment.length[0]) - sections.cover(self.bars.supports[number]))
        if self.is_end_given(way):
            return support + way * sections.given("end_length")
        least = support + way * max(self.embedment - self.half_width, 0)
        if top:
            needed = min(sections.bond(top, True).length, sections.hook_length(top))
            return _farthest(way, least, support + way * needed)
        face = self.bars.spans[segment.support]
        return _farthest(way, least, self._developed(face, False, self.envelopes[segment].bottom, way))

    def _developed(self, face: Face, is_top: bool, bending: Bending, way: int) -> float:
        """The nearest end at which the bars develop the moment at each of these stations."""
        ends = way * bending.x + self.sections.bond(face, is_top).lengths_for(bending.Mu)
        return way * float(np.max(ends, where=bending.is_in_tension, initial=-np.inf))

    def _within_member(self, place: float) -> float:
        return min(max(place, self.ends[LEFT]), self.ends[RIGHT])

    @staticmethod
    def _shift(face: Face) -> float:
        """How far bars run past the point where they are no longer needed."""
        return max(float(face.outer["d"][0]), 12 * float(face.outer["db"][0]))

    def runs(self) -> Iterator[Run]:
        """The bottom bars of each span, and then the top bars of each support."""
        for span in self.beam.spans:
            yield from self._bottom_bars(span)
        for entry, number in enumerate(self.bars.supports):
            yield from self._top_bars(number, entry)

    def _bottom_bars(self, span: Segment) -> Iterator[Run]:
        face = self.bars.spans[span.support]
        bending = self.envelopes[span].bottom
        peak = int(bending.Mu.argmax())
        sides = []
        for way in (LEFT, RIGHT):
            outwards = bending.at(slice(peak, None, way))
            end = self.ends[way]
            is_built_in = span.support + (way == RIGHT) in self.bars.supports
            if span is not self._outer_segment(way) or (is_built_in and not self.is_end_given(way)):
                # Some patterns of load make a support sag, and the bars then develop beyond it.
                past = self.sections.bond(face, False).length if outwards.is_in_tension[-1] else 0
                end = float(outwards.x[-1]) + way * max(self.embedment, past)
                end = self._within_member(_farthest(way, end, self._developed(face, False, bending, way)))
            sides.append(_Side(span, way, outwards, end))
        groups = self.counter.of_face(face, "bars", span.support)
        yield from self._runs(face, False, groups, [side.end for side in sides], sides, f"span {span.support + 1}")

    def _top_bars(self, number: int, entry: int) -> Iterator[Run]:
        face = self.bars.supports[number]
        ends = []
        sides = []
        for way in (LEFT, RIGHT):
            index = number - (way == LEFT)
            if 0 <= index < len(self.beam.spans):
                sides.append(self._top_bars_in_span(face, number, self.beam.spans[index], way))
                ends.append(sides[-1].end)
            else:
                ends.append(self.ends[way])
        groups = self.counter.of_face(face, "bars_top" if self.x.has("bars_top")[0] else "bars", entry)
        # Where cracks move the moments, the hogging in a span has no safe bound.
        yield from self._runs(face, True, groups, ends, [] if self.moments_move else sides, f"support {letter(number)}")

    def _top_bars_in_span(self, face: Face, number: int, span: Segment, way: int) -> _Side:
        """How far the top bars of a support run into one span."""
        sections = self.sections
        bond = sections.bond(face, True)
        outwards = self.envelopes[span].top.at(slice(None, None, way))
        extension = max(self._shift(face), (float(span.length[0]) - 2 * self.half_width) / 16)
        if outwards.is_in_tension.all():  # they lap with the next support's, where the span hogs least
            last = int(outwards.Mu.argmin())
            extension = float(np.fmax(extension, sections.lap(face, True) / 2))
        else:
            last = int(outwards.is_in_tension.argmin())
        outwards = outwards.at(slice(last + 1))
        support = self.supports[number]
        wanted = _farthest(
            way,
            float(outwards.x[-1]) + way * extension,
            support + way * (self.half_width + bond.length),
            self._developed(face, True, outwards, way),
        )
        end = self._within_member(wanted)
        if end != wanted:
            needed = sections.length_for(face, bond.stress * max(outwards.Mu[0], 0) / bond.resistance, True)
            if (needed := min(needed, sections.hook_length(face))) > abs(end - support):
                length = LENGTH.show(needed, self.x.system)
                self.doubts.append(
                    f"the top bars at support {letter(number)} need {length}, and the member ends sooner"
                )
        return _Side(span, way, outwards, end)

    def _runs(
        self, face: Face, is_top: bool, groups: list[Group], ends: list[float], sides: list[_Side], place: str
    ) -> Iterator[Run]:
        """The bars of one span or support. Some stop short on any of `sides`, if that is sound and saves enough."""
        legs = max(np.nan_to_num(each.call_out[0, 0]) for each in self.bars.stirrups)
        split = self.counter.split(face, groups, legs)
        stops = [stop for side in sides if split and (stop := self._stop(face, split, is_top, side))]
        short = {LEFT: ends[0], RIGHT: ends[1]} | {stop.way: stop.place for stop in stops}
        run = Run(Role.TOP if is_top else Role.BOTTOM, is_top, groups[0], ends[0], ends[1], face, (place,))
        if not split or short[RIGHT] - short[LEFT] > (1 - _WORTH_A_MARK) * (ends[1] - ends[0]):
            yield from (run._replace(group=group) for group in groups)
            return
        self.stops += stops
        yield from (run._replace(group=group) for group in split.continuing)
        stopped = run._replace(start=short[LEFT], end=short[RIGHT], notes=(place, "stopped short"))
        yield from (stopped._replace(group=group) for group in split.stopped)

    def _stop(self, face: Face, split: Split, is_top: bool, side: _Side) -> Stop | None:
        """Where the bars that may stop do so on one side, or None if they must run on."""
        sections = self.sections
        segment, way, bending, end = side
        remaining = split.remaining
        ahead = way * bending.x  # these places rise towards the end

        def stop_beyond(is_enough: np.ndarray) -> tuple[int, float]:
            """The first station from which the continuing bars are enough, and how far the others must then run."""
            first = int(np.max(np.flatnonzero(~is_enough), initial=-1)) + 1
            if first == len(ahead):
                return first, math.inf
            past_peak = ahead[0] + self.half_width * is_top + sections.bond(face, is_top).length
            developed = way * self._developed(face, is_top, bending.at(slice(first + 1)), way)
            return first, max(ahead[first] + self._shift(face), past_peak, developed)

        # The deflection was calculated with all the bars. That stays true where the concrete does not crack.
        is_enough = (bending.Ms_pinned if self.moments_move else bending.Ms) <= _UNCRACKED * self.cracking_moment
        if not bending.is_in_tension[0] or stop_beyond(is_enough)[1] >= way * end:
            return None
        own_stirrups = self.bars.stirrups[self.beam.segments.index(segment)].numbers
        shear = sections.in_shear(remaining, own_stirrups, bending.Vu, bending.Mu)
        is_enough &= shear.passes | ~bending.is_near_tension
        is_enough &= sections.passes_in_bending(remaining, is_top, bending)
        is_enough &= way * end - ahead >= sections.bond(remaining, is_top).lengths_for(bending.Mu)
        first, place = stop_beyond(is_enough)
        is_weak = bending.is_in_tension & (shear.ratios["u_shear"] > SHEAR_AT_CUT_OFF)
        # Rounding may yet lengthen the bars, so no station just ahead of the cut-off may be weak either.
        for station in np.flatnonzero(is_weak).tolist():
            if place <= ahead[min(station + 1, len(ahead) - 1)] and ahead[station] <= place + self._shift(face):
                place = ahead[station + 1] if station + 1 < len(ahead) else math.inf
        if place >= way * end or way * end - ahead[first] < sections.length_for(remaining, 0, is_top):
            return None
        return Stop(is_top, segment, way, float(bending.x[first]), way * float(place), remaining)
