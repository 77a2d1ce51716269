"""The spans, overhangs and loads of a member that frpxl analyses itself."""

from collections.abc import Mapping
from functools import partial, reduce
from itertools import accumulate
from operator import mul
from typing import NamedTuple

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.inputs import Input, Notation, Number
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH, Kind
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.mechanics.continuous import Beam
from frpxl.mechanics.segments import ON_SUPPORT, LineLoad, Load, PointLoad, Segment
from frpxl.model import likely_slips
from frpxl.model.member import by_place, given_actions, notations
from frpxl.model.single_span import is_continuous

_OVERHANGS = ("overhang_start", "overhang_end")
_POINTS = ("point_dead", "point_live")
_LINES = ("line_dead", "line_live")
_LOAD_LISTS = ("dead_by_span", "live_by_span", "snow_by_span")
_LISTS = (*_LOAD_LISTS, "bars_by_span", "bars_top_by_support", "stirrups_by_span")
# With any of the first, the codes' closed forms for deflection do not hold; with any of either, nor do the moments'.
_NOT_UNIFORM = (*_OVERHANGS, *_POINTS, *_LINES, *_LISTS)
_NEED_ANALYSIS = ("support_width", "snow")
# An arrangement has a digit for each of these: a count of entries, or else whether the input is given.
_ARRANGING = ("spans", "combinations", *_NOT_UNIFORM, *_NEED_ANALYSIS)
_BASES = [by_place.MOST_ENTRIES + 1 if name in ("spans", *_LISTS) else 2 for name in _ARRANGING]
_PLACE_VALUES = dict(zip(_ARRANGING, accumulate(_BASES, mul, initial=1), strict=False))
_FIXED_ENDS = {"propped": (True, False), "fixed": (True, True)}


def _longest_as_L(x: Given, w: Working) -> None:
    """Take the longest of the spans as L."""
    longest = np.fmax.reduce(x.spans, axis=1)
    is_typed = x.has("L")
    w.refuse(INPUTS_DISAGREE, np.abs(x.array("L") / longest - 1) > 1e-3, "L and spans disagree: give only one of them")
    text = "spans are on pinned supports: leave support out"
    w.refuse(INPUTS_DISAGREE, x.has("spans") & (x.choice("support") != "simple"), text)
    if x.has("spans").any():
        x.supply("L", w.read("L", np.where(is_typed, x.array("L"), longest), LENGTH, "Span", "spans", ~is_typed))


def inputs(force: Kind, load: Number) -> tuple[Input, ...]:
    """The inputs for spans, overhangs, and point and line loads. `force` is the kind of a point load."""

    def points(name: str) -> Notation:
        help = f"Unfactored {name} point loads; 80@2500+40@4000 is {force.si} at mm from the first support"
        parse = partial(notations.parse_points, force)
        return Notation(f"point_{name}", help, 2 * notations.MOST_POINTS, parse, takes_any_unit=True)

    def lines(name: str) -> Notation:
        help = f"Partial or varying {name} loads; 10@1000..3000 or 0..12@0..4000 is {load.kind.si} from and to mm"
        parse = partial(notations.parse_lines, load)
        return Notation(f"line_{name}", help, 4 * notations.MOST_LINES, parse, takes_any_unit=True, uniform=load)

    overhang = partial(Number, kind=LENGTH, low=100, high=30_000, allows_zero=True, slips=likely_slips.OVERHANG)
    help = "Spans on pinned supports; as 5000+6000+5000, in place of L and support"
    return (
        Notation(
            "spans",
            help,
            notations.MOST_SPANS,
            notations.parse_spans,
            stands_for=("L",),
            excuses=("support",),
            fill=_longest_as_L,
        ),
        overhang("overhang_start", "Cantilever before the first support"),
        overhang("overhang_end", "Cantilever beyond the last support"),
        points("dead"),
        points("live"),
        Number(
            "support_width",
            "Minimum width of the supports; shear is then taken at d from their faces",
            LENGTH,
            50,
            5000,
            allows_zero=True,
            slips=likely_slips.SUPPORT_WIDTH,
        ),
        lines("dead"),
        lines("live"),
    )


def _count(values: Array) -> Array:
    """The number of values in each row."""
    return np.count_nonzero(~np.isnan(values), axis=1)


def _is_above_zero(values: Array) -> Mask:
    """True in the rows that have a value above zero."""
    return (values > 0).reshape(len(values), -1).sum(axis=1) > 0


def arrangement(numbers: Mapping[str, Array]) -> Array | int:
    """A number that is the same for rows that are described in the same way, and so can be worked together."""
    key: Array | int = 0
    for name in numbers.keys() & _PLACE_VALUES.keys():
        values = numbers[name]
        if name in _LISTS:
            digit = by_place.count_of_entries(values)
        elif name == "spans":
            digit = _count(values)
        else:
            digit = _is_above_zero(values)
        key = key + _PLACE_VALUES[name] * digit.astype(np.int64)
    actions = (~np.isnan(numbers[name]) for name in numbers.keys() & given_actions.ACTIONS)
    return 2 * key + (sum(actions) > 0)


def _has_any(x: Given, names: tuple[str, ...]) -> bool:
    """True if the rows, which share their arrangement, give any of these inputs other than as zero."""
    return any(anywhere(x.has(name) if name in _LISTS else x.numbers[name] > 0) for name in x.numbers.keys() & names)


def is_analysed(x: Given) -> bool:
    """True if the actions need an elastic analysis, and not only the coefficients of a single span."""
    x.used.update(_NOT_UNIFORM, _NEED_ANALYSIS)
    return _has_any(x, _NEED_ANALYSIS) or not is_single_uniform_span(x)


def is_single_uniform_span(x: Given) -> bool:
    """True for one rectangular span under a uniform load, whose deflection the codes give in closed form."""
    if x.choice("stiffness") == "sections" or (x.check.member_type.has_flange and x.choice("flange_service") == "yes"):
        return False
    return not _has_any(x, _NOT_UNIFORM) and not ("spans" in x.numbers and _count(x.numbers["spans"])[0] > 1)


def hogs_at_a_support(x: Given) -> Mask:
    """True where the member is continuous over a support, or overhangs one."""
    if x.numbers.keys().isdisjoint(("spans", *_OVERHANGS)):
        return np.full(x.size, is_continuous(x))
    is_built_on = reduce(np.logical_or, (x.array(name) > 0 for name in _OVERHANGS), _count(x.array("spans")) > 1)
    return is_built_on | is_continuous(x)


def letter(support: int) -> str:
    """A support's letter, from its number: A for 0."""
    return chr(ord("A") + support)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + "s" * (count != 1)


class Geometry(NamedTuple):
    """The member's lengths, as the working cites them. A cantilever has no spans, and is its own `end`."""

    spans: list[Array]
    start: Array | None
    end: Array | None
    fixed_ends: tuple[bool, bool] = (False, False)

    @property
    def lengths(self) -> list[Array]:
        """The length of each segment, from left to right."""
        return [length for length in (self.start, *self.spans, self.end) if length is not None]

    @property
    def marks(self) -> list[str]:
        """The ending of the symbols of each segment."""
        numbers = [str(number) for number in range(1, len(self.spans) + 1)]
        return ["start"] * (self.start is not None) + numbers + ["end"] * (self.end is not None)

    @property
    def hogging_supports(self) -> list[int]:
        """The numbers of the supports that need top bars."""
        first = 0 if self.start is not None or self.fixed_ends[0] or not self.spans else 1
        return list(range(first, len(self.spans) + (self.end is not None or self.fixed_ends[1])))

    def by_span(self, x: Given, w: Working, name: str) -> list[Array]:
        """The entries of an input that has one for each span, by row and column."""
        count = max(len(self.spans), 1)
        return by_place.entries(x, w, name, (count,), f"the member has {_counted(count, 'span')}")

    def by_segment(self, x: Given, w: Working, name: str) -> list[Array]:
        """The same for each span and overhang. An overhang that has no entry takes that of the span next to it."""
        spans = max(len(self.spans), 1)
        overhangs = len(self.lengths) - spans
        expected = f"the member has {_counted(spans, 'span')}"
        expected += f" and {_counted(overhangs, 'overhang')}" if overhangs else ""
        found = by_place.entries(x, w, name, (spans, spans + overhangs), expected)
        if len(found) == spans + overhangs:
            return found
        return found[:1] * (self.start is not None) + found + found[-1:] * (self.end is not None)

    def by_support(self, x: Given, w: Working, name: str) -> dict[int, Array]:
        """The same for each support that hogs, by its number."""
        supports = self.hogging_supports
        expected = f"the member hogs at {_counted(len(supports), 'support')}: {', '.join(map(letter, supports))}"
        found = by_place.entries(x, w, name, (len(supports),), expected.removesuffix(": "))
        return dict(zip(supports, found, strict=True))

    def beam(self, loads: list[Load]) -> Beam:
        """The member for the analysis."""
        return Beam(plain(self.spans), plain(self.start), plain(self.end), loads, self.fixed_ends)


def single_span(x: Given) -> Geometry:
    """The one span L, on the supports that `support` names."""
    if x.choice("support") == "cantilever":
        return Geometry([], None, x.L)
    return Geometry([x.L], None, None, _FIXED_ENDS.get(x.choice("support"), (False, False)))


def geometry_of(x: Given, w: Working) -> Geometry:
    """The spans and overhangs of rows that share their `arrangement`, and that frpxl analyses."""
    text = "support_width, snow, an overhang or an uneven load needs the real spans: give spans, not support"
    w.refuse(MISSING_INPUT, is_continuous(x), text)
    text = "these spans and loads are analysed by frpxl: leave out the moments and shear of another analysis"
    w.refuse(INPUTS_DISAGREE, given_actions.has_any(x, given_actions.ACTIONS), text)
    start, end = (getattr(x, name) if x.array(name)[0] > 0 else None for name in _OVERHANGS)
    if x.choice("support") == "cantilever":
        text = "a cantilever has no overhang: give its back span as L"
        w.refuse(MISSING_INPUT, start is not None or end is not None, text)
        return single_span(x)
    count = int(_count(x.array("spans"))[0])
    if count <= 1:
        return Geometry([x.L], start, end)
    spans = [w.read(f"L_{i}", L, LENGTH, f"Span {i}", "spans") for i, L in enumerate(x.spans.T[:count], 1)]
    return Geometry(spans, start, end)


class Layout(NamedTuple):
    """The member for the analysis, with its lengths and dead loads as the working cites them."""

    beam: Beam
    lengths: dict[Segment, Array]
    dead: dict[Segment, Array]  # the uniform load, for each unit of length
    dead_points: list[PointLoad]

    def mark(self, segment: Segment) -> str:
        """The ending of the symbols of a span or an overhang."""
        return str(segment.support + 1) if segment.is_span else "end" if segment.direction > 0 else "start"

    def name(self, segment: Segment) -> str:
        """The name of a span or an overhang, for the middle of a sentence."""
        if segment.is_span:
            return f"span {self.mark(segment)}"
        return f"the {self.mark(segment)} overhang" if self.beam.spans else "the cantilever"


def _refuse_off_the_member(x: Given, w: Working, geometry: Geometry, name: str, places: Array) -> None:
    """Refuse a load of the input `name` that has any of its `places` beyond an end of the member."""
    first = 0 if geometry.start is None else -plain(geometry.start)
    last = sum(plain(geometry.lengths), first)
    is_off = (places < first - ON_SUPPORT) | (places > last + ON_SUPPORT)
    w.refuse(IMPOSSIBLE, is_off.reshape(-1, x.size).sum(axis=0) > 0, f"{name} has a load beyond the member's end")


def _point_loads(x: Given, w: Working, geometry: Geometry, word: str) -> list[PointLoad]:
    """The dead or the live point loads, as the working cites them."""
    name = f"point_{word}"
    if name not in x.numbers:
        return []
    table = x.array(name).T.reshape(-1, 2, x.size)
    _refuse_off_the_member(x, w, geometry, name, table[:, 1])
    kind = x.check.member_type.reported_kind(FORCE)
    return [
        PointLoad(
            w.read(f"P_{word}{k}", np.nan_to_num(force), kind, f"Point load {k}, {word}", name, force >= 0),
            w.read(f"a_{word}{k}", np.nan_to_num(place), LENGTH, "Distance from the first support", name, force >= 0),
        )
        for k, (force, place) in enumerate(table, 1)
        if (force >= 0).any()
    ]


def _line_loads(x: Given, w: Working, geometry: Geometry, word: str, width: Real) -> list[LineLoad]:
    """The dead or the live partial loads, for each unit of length. They are plain."""
    name = f"line_{word}"
    if name not in x.numbers:
        return []
    table = x.array(name).T.reshape(-1, 4, x.size)
    _refuse_off_the_member(x, w, geometry, name, table[:, 2:])
    kind = x.check.number(word).kind
    lines = []
    for k, numbers in enumerate(table, 1):
        if anywhere(is_given := numbers[0] >= 0):
            first, last, start, end = np.nan_to_num(numbers)
            read = partial(w.read, source=name, where=is_given)
            read(f"q1_{word}{k}", first, kind, f"Partial load {k}, {word}, at its start")
            read(f"q2_{word}{k}", last, kind, f"Partial load {k}, {word}, at its end")
            read(f"x1_{word}{k}", start, LENGTH, "Distance of its start from the first support")
            read(f"x2_{word}{k}", end, LENGTH, "Distance of its end from the first support")
            lines.append(LineLoad(width * first, width * last, start, end))
    return lines


def layout_of(x: Given, w: Working, geometry: Geometry, uniform: Mapping[str, list[Array]]) -> Layout:
    """The member with its loads. `uniform` has the dead, the live and any snow load on each of its segments."""
    width = x.check.member_type.loaded_width
    points = {word: _point_loads(x, w, geometry, word) for word in ("dead", "live")}
    lines = {word: _line_loads(x, w, geometry, word, float(width)) for word in ("dead", "live")}
    text = "a slab's point loads are per unit width, as from a wall across the span"
    w.note(given_actions.has_any(x, _POINTS) & x.check.member_type.is_per_width, text)
    loads = [
        Load(
            [float(width) * plain(load) for load in on_segments],
            [PointLoad(*map(plain, point)) for point in points.get(word, ())],
            lines.get(word, ()),
        )
        for word, on_segments in uniform.items()
    ]
    beam = geometry.beam(loads)
    dead = {segment: width * load for segment, load in zip(beam.segments, uniform["dead"], strict=True)}
    return Layout(beam, dict(zip(beam.segments, geometry.lengths, strict=True)), dead, points["dead"])
