"""A member's shear, checked at stations with the bars of the face in tension and the moment that acts there."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from frpxl.checks.members.detailing import Stirrups
from frpxl.checks.members.envelopes import Analysis, CriticalSection, kind_in
from frpxl.checks.members.faces import Face, Numbers
from frpxl.checks.members.loads import Actions
from frpxl.checks.members.parts import IN_SHEAR, UNSHOWN, MemberCode, run_part
from frpxl.checks.members.reinforcement import Reinforcement
from frpxl.checks.members.stations import Station, Stations, plain_numbers, run_at_stations, survey
from frpxl.checks.shear import SHEAR
from frpxl.engine.given import Given
from frpxl.engine.parts import Part
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH, MOMENT
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.mechanics.patterns import LoadedSegment
from frpxl.mechanics.segments import Segment
from frpxl.model.member import by_place
from frpxl.model.member.layout import letter

MINIMUM_SHEAR = 1e-3  # N, since a ratio of moment to shear is wanted everywhere
_NO_ARCH_ACTION = 2.5  # a shear span of this many depths gives none
_FINER_STATIONS = np.linspace(-1, 1, 9)[:, None] / 20  # about the worst of the coarse ones, as shares of the span


class _Together(NamedTuple):
    """A shear and the moment that occurs with it, at a distance from the member's first support."""

    place: Array
    V: Array
    M: Array
    exists: Mask


def _how(code: MemberCode, x: Given, w: Working) -> Stations:
    """How the shear check is run. With one set of stirrups, their spacing is not a rule of any one place."""
    named = None if by_place.is_listed(x, "stirrups") else ("u_shear", "u_stirrups")
    choices = {"member": x.check.member_type.member}
    return Stations(SHEAR, IN_SHEAR, "u_shear", choices, named_rules=named, introduce=partial(_introduce, code, x, w))


def _introduce(code: MemberCode, x: Given, w: Working, numbers: Numbers, end: str) -> Numbers:
    """Show where a station is and what acts there, and return its numbers as the shear check is to cite them."""
    if "place" not in numbers:
        return numbers
    line = partial(w.integral, of="the worst of all stations and patterns of load")
    line(f"x_v{end}", numbers["place"], LENGTH, "Distance of this section from the first support")
    V = line(f"V_v{end}", numbers["Vu"], kind_in(x, FORCE), "Factored shear there")
    if not code.rules.shear_depends_on_moment:
        return numbers | {"Vu": V}
    M = line(f"M_v{end}", numbers["M"], kind_in(x, MOMENT), "Factored moment that occurs with it")
    return numbers | shear_demand(code, V, M, numbers["d"])


def shear_demand(code: MemberCode, V: Array, M: Array, d: Array) -> Numbers:
    """The actions on a section. No arch action is counted on, since that needs a load close to the support."""
    if not code.rules.shear_depends_on_moment:
        return {"Vu": V}
    return {"Vu": V, "shear_span": np.maximum(M / V, _NO_ARCH_ACTION * d)}


def check_shear_from_actions(code: MemberCode, x: Given, w: Working, bars: Reinforcement, actions: Actions) -> Part:
    """Check a single span for its maximum shear, together with the maximum moment on each face."""
    stirrups = bars.stirrups[0].numbers

    def station(face: Face, V: Array, M: Array) -> Station:
        return Station("", face.in_shear | stirrups | shear_demand(code, V, M, face.centroid))

    if not actions.support:
        stations = [station(bars.main, actions.Vu, actions.Mu)]
    else:
        hogging = actions.support.Mu
        # At the point of contraflexure of a uniform load. With other loads, a pinned end may have all of Vu.
        V = actions.Vu * np.sqrt(actions.Mu / (actions.Mu + hogging))
        V = np.where(x.has("dead") | (x.choice("support") == "fixed"), V, actions.Vu)
        V = w.step("Vu_sag", V, kind_in(x, FORCE), "Shear where the span sags", provision=MECHANICS)
        stations = [station(bars.supports[0], actions.Vu, hogging), station(bars.main, V, actions.Mu)]
    return run_at_stations(code, w, _how(code, x, w), stations)[0]


def _worst(loaded: LoadedSegment, distance: Array, V: Array, M: Array, exists: Mask) -> _Together:
    """Of the patterns of load in which a face is in tension, the one with the maximum shear."""
    pick = np.where(exists, V, -np.inf).argmax(axis=0), np.arange(V.shape[1])
    place = loaded.along_member(np.broadcast_to(distance, V.shape)[pick])
    return _Together(place, np.maximum(V[pick], MINIMUM_SHEAR), np.abs(M[pick]), exists[pick])


def _near_end(loaded: LoadedSegment, section: CriticalSection) -> tuple[_Together, _Together | None]:
    """The worst section near one end with the top in tension, and that with the bottom in tension.

    The shear only falls away from a support, so each is where its zone starts, or else at the critical section.
    """
    critical = section.distance
    at_support = np.zeros_like(critical)
    V = loaded.shear_less(section.carried_directly)
    hogs = (loaded.moment(at_support) < 0) | (not loaded.segment.is_span)
    top = _worst(loaded, critical, V, np.minimum(loaded.moment(critical), 0), hogs)
    if not loaded.segment.is_span:
        return top, None
    start, sags = loaded.start_of_sagging()
    V = np.where(start > critical, np.minimum(V, loaded.shear(start)), V)
    start = np.maximum(start, critical)
    return top, _worst(loaded, start, V, loaded.moment(start), sags)


def _sagging_at(
    ends: list[LoadedSegment], critical: list[CriticalSection], places: Array, power: int
) -> list[_Together]:
    """The shear and the sagging moment at some places in a span, under the pattern with the most V^power M."""
    span = ends[0].segment
    distances = places[:, None], span.length - places[:, None]
    shears = [
        np.minimum(loaded.shear(distance), loaded.shear_less(at_end.carried_directly))
        for loaded, distance, at_end in zip(ends, distances, critical, strict=True)
    ]
    V = np.maximum(np.concatenate(shears, axis=1), MINIMUM_SHEAR)
    M = np.concatenate([loaded.moment(distance) for loaded, distance in zip(ends, distances, strict=True)], axis=1)
    pick = (V**power * M).argmax(axis=1)[:, None]
    V, M = (np.take_along_axis(values, pick, axis=1)[:, 0] for values in (V, M))
    return list(map(_Together, span.origin + places, V, np.abs(M), M > 0))


class _Stations:
    """Finds the stations of an analysed member at which its shear may govern."""

    def __init__(self, code: MemberCode, w: Working, bars: Reinforcement, analysis: Analysis, how: Stations) -> None:
        self.code = code
        self.w = w
        self.bars = bars
        self.analysis = analysis
        self.how = how
        self.beam = analysis.layout.beam

    def _station(self, segment: Segment, face: Face, actions: _Together, place: str) -> Station:
        stirrups = self.bars.stirrups[self.beam.segments.index(segment)].numbers
        demand = shear_demand(self.code, actions.V, actions.M, plain(face.centroid))
        numbers = face.in_shear | stirrups | demand | {"place": actions.place, "M": actions.M}
        return Station(place if self.analysis.names_places else "", numbers, actions.exists)

    def of(self, segment: Segment) -> Iterator[Station]:
        """The stations of one span or overhang."""
        in_span = f"in {self.analysis.layout.name(segment)}"
        signs = (1, -1) if segment.is_span else (1,)
        ends = [LoadedSegment(self.beam, segment, self.analysis.combinations, sign) for sign in signs]
        critical = [self.analysis.critical_sections[segment, sign] for sign in signs]
        for loaded, section in zip(ends, critical, strict=True):
            support = segment.support + (loaded.sign < 0)
            at_support = f"at support {letter(support)}"
            top, bottom = _near_end(loaded, section)
            if support in self.bars.supports:
                yield self._station(segment, self.bars.supports[support], top, at_support)
            if bottom:
                place = in_span if support in self.bars.supports else at_support
                yield self._station(segment, self.bars.spans[segment.support], bottom, place)
        if segment.is_span and self.code.rules.shear_depends_on_moment:
            yield from self._within(ends, critical, in_span)

    def _within(self, ends: list[LoadedSegment], critical: list[CriticalSection], place: str) -> list[Station]:
        """Stations close to the worst of a span's inner ones, for a code whose resistance falls as the moment rises."""
        span = ends[0].segment

        def stations_at(places: Array, power: int) -> list[Station]:
            face = self.bars.spans[span.support]
            return [self._station(span, face, each, place) for each in _sagging_at(ends, critical, places, power)]

        coarse = span.stations[1:-1]
        ratios = np.max([*survey(self.code, self.w, self.how, stations_at(coarse, 2)).ratios().values()], axis=0)
        worst = coarse[ratios.argmax(axis=0), np.arange(coarse.shape[1])]
        finer = np.clip(worst + _FINER_STATIONS * span.length, 0, span.length)
        # The ratio grows as the root of V M where the concrete carries the shear, and nearer to V beside stirrups.
        return stations_at(finer, 2) + stations_at(finer, 1)


def shear_of_segment(
    code: MemberCode, w: Working, analysis: Analysis, segment: Segment, face: Face, stirrups: Stirrups
) -> Part:
    """The working of one span or overhang under its maximum shear, which the page does not show."""
    beam = analysis.layout.beam
    shears = [
        LoadedSegment(beam, segment, analysis.combinations, sign).shear_less(section.carried_directly).max(axis=0)
        for (each, sign), section in analysis.critical_sections.items()
        if each is segment
    ]
    numbers = plain_numbers(face.in_shear | stirrups.numbers) | {
        "Vu": np.maximum(np.max(shears, axis=0), MINIMUM_SHEAR)
    }
    return run_part(code, Working(w.given.plain, w.method), SHEAR, numbers, UNSHOWN, choices={"member": "beam"})


def check_shear_along(code: MemberCode, x: Given, w: Working, bars: Reinforcement, analysis: Analysis) -> Part:
    """Check the shear along an analysed member, and return the working of the station that governs its strength."""
    how = _how(code, x, w)
    finder = _Stations(code, w, bars, analysis, how)
    stations = [station for segment in analysis.layout.beam.segments for station in finder.of(segment)]
    return run_at_stations(code, w, how, stations)[0]
