"""The spans, overhangs and point loads of a member that frpxl analyses itself."""

from collections.abc import Mapping
from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.inputs import Input, Notation, Number
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH, Kind
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.mechanics.continuous import ON_SUPPORT, Beam, Load, Segment
from frpxl.model import likely_slips
from frpxl.model.member import given_actions, notations
from frpxl.model.single_span import is_continuous

_OVERHANGS = ("overhang_start", "overhang_end")
_POINTS = ("point_dead", "point_live")
_NEED_ANALYSIS = (*_OVERHANGS, *_POINTS, "support_width")


def _longest_as_L(x: Given, w: Working) -> None:
    """Take the longest of the spans as L."""
    longest = np.fmax.reduce(x.spans, axis=1)
    is_typed = x.has("L")
    w.refuse(INPUTS_DISAGREE, np.abs(x.array("L") / longest - 1) > 1e-3, "L and spans disagree: give only one of them")
    text = "spans are on pinned supports: leave support out"
    w.refuse(INPUTS_DISAGREE, x.has("spans") & (x.choice("support") != "simple"), text)
    if x.has("spans").any():
        x.supply("L", w.read("L", np.where(is_typed, x.array("L"), longest), LENGTH, "Span", "spans", ~is_typed))


def inputs(force: Kind) -> tuple[Input, ...]:
    """The inputs that describe spans, overhangs and point loads. `force` is the kind of a point load."""

    def points(name: str) -> Notation:
        help = f"Unfactored {name} point loads; 80@2500+40@4000 is {force.si} at mm from the first support"
        parse = partial(notations.parse_points, force)
        return Notation(f"point_{name}", help, 2 * notations.MOST_POINTS, parse, takes_any_unit=True)

    overhang = partial(Number, kind=LENGTH, low=100, high=30_000, allows_zero=True, slips=likely_slips.OVERHANG)
    help = "Spans on pinned supports; as 5000+6000+5000, in place of L and support"
    return (
        Notation("spans", help, notations.MOST_SPANS, notations.parse_spans, stands_for=("L",), fill=_longest_as_L),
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
        ),
    )


def _count(values: Array) -> Array:
    """The number of values in each row."""
    return np.count_nonzero(~np.isnan(values), axis=1)


def arrangement(numbers: Mapping[str, Array]) -> Array | int:
    """A number that is the same for rows with as many spans and the same overhangs, and below 2 for a plain span."""
    spans = np.maximum(_count(numbers["spans"]) - 1, 0) if "spans" in numbers else 0
    key = spans
    for name in _NEED_ANALYSIS:
        values = numbers.get(name, np.zeros(1))
        key = 2 * key + (np.nan_to_num(values).reshape(len(values), -1) > 0).any(axis=1)
    return 2 * key + (_count(numbers["spans"]) > 0 if "spans" in numbers else 0)


def is_analysed(x: Given) -> bool:
    """True if the actions need an elastic analysis, and not only the coefficients of a single span."""
    x.used.update(_NEED_ANALYSIS)
    has_support_width = "support_width" in x.numbers and anywhere(x.array("support_width") > 0)
    return has_support_width or not is_single_uniform_span(x)


def is_single_uniform_span(x: Given) -> bool:
    """True for one rectangular span under a uniform load, whose deflection the codes give in closed form."""
    if x.check.member_type.has_flange and x.choice("flange_service") == "yes":
        return False
    described = {name: x.numbers[name] for name in ("spans", *_OVERHANGS, *_POINTS) if name in x.numbers}
    return not described or not anywhere(np.asarray(arrangement(described)) > 1)


def hogs_at_a_support(x: Given) -> Mask:
    """True where the member is continuous over a support, or overhangs one."""
    if x.numbers.keys().isdisjoint(("spans", *_OVERHANGS)):
        return np.full(x.size, is_continuous(x))
    is_built_on = reduce(np.logical_or, (x.array(name) > 0 for name in _OVERHANGS), _count(x.array("spans")) > 1)
    return is_built_on | is_continuous(x)


def letter(support: int) -> str:
    """A support's letter, from its number: A for 0."""
    return chr(ord("A") + support)


class Layout(NamedTuple):
    """The member for the analysis, with its lengths and loads as the working cites them."""

    beam: Beam
    lengths: dict[Segment, Array]  # as the working cites them
    dead_points: list[tuple[Array, Array]]  # likewise: each force and its place

    def mark(self, segment: Segment) -> str:
        """The ending of the symbols of a span or an overhang."""
        return str(segment.support + 1) if segment.is_span else "end" if segment.direction > 0 else "start"

    def name(self, segment: Segment) -> str:
        """The name of a span or an overhang, for the middle of a sentence."""
        if segment.is_span:
            return f"span {self.mark(segment)}"
        return f"the {self.mark(segment)} overhang" if self.beam.spans else "the cantilever"


def _point_loads(x: Given, w: Working, name: str, reach: tuple[Array, Array]) -> list[tuple[Array, Array]]:
    """Each point load of the input `name`, with its place. `reach` gives the places of the member's two ends."""
    forces = x.array(name)[:, ::2].T
    places = x.array(name)[:, 1::2].T
    is_off = (places < reach[0] - ON_SUPPORT) | (places > reach[1] + ON_SUPPORT)
    w.refuse(IMPOSSIBLE, is_off.sum(axis=0) > 0, f"{name} has a load beyond the member's end")
    kind = x.check.member_type.reported_kind(FORCE)
    word = name.removeprefix("point_")
    return [
        (
            w.read(f"P_{word}{k}", np.nan_to_num(force), kind, f"Point load {k}, {word}", name, force >= 0),
            w.read(f"a_{word}{k}", np.nan_to_num(place), LENGTH, "Distance from the first support", name, force >= 0),
        )
        for k, (force, place) in enumerate(zip(forces, places, strict=True), 1)
        if (force >= 0).any()
    ]


def layout_of(x: Given, w: Working, dead: Array, live: Array) -> Layout:
    """The layout of rows that share their `arrangement`. `dead` and `live` are line loads."""
    support = x.choice("support")
    count = int(_count(x.array("spans"))[0])
    text = "overhangs, point loads, support_width and flange_service need the real spans: give spans, not support"
    w.refuse(MISSING_INPUT, is_continuous(x), text)
    text = "these spans and loads are analysed by frpxl: leave out the moments and shear of another analysis"
    w.refuse(INPUTS_DISAGREE, given_actions.has_any(x, given_actions.ACTIONS), text)
    start, end = (getattr(x, name) if x.array(name)[0] > 0 else None for name in _OVERHANGS)
    spans = [x.L]
    if support == "cantilever":
        w.refuse(
            MISSING_INPUT, start is not None or end is not None, "a cantilever has no overhang: give its back span as L"
        )
        spans = []
        start = None
        end = x.L
    elif count > 1:
        spans = [w.read(f"L_{i}", L, LENGTH, f"Span {i}", "spans") for i, L in enumerate(x.spans.T[:count], 1)]
    nothing = np.zeros(x.size)
    reach = nothing - (0 if start is None else plain(start)), sum(plain(spans), nothing if end is None else plain(end))
    points = [_point_loads(x, w, name, reach) for name in _POINTS]
    text = "a slab's point loads are per unit width, as from a wall across the span"
    w.note(given_actions.has_any(x, _POINTS) & x.check.member_type.is_per_width, text)
    loads = (
        Load(plain(uniform), *np.reshape(plain(listed), (-1, 2, x.size)).swapaxes(0, 1))
        for uniform, listed in zip((dead, live), points, strict=True)
    )
    beam = Beam(plain(spans), plain(start), plain(end), *loads)
    lengths = (length for length in (start, *spans, end) if length is not None)
    return Layout(beam, dict(zip(beam.segments, lengths, strict=True)), points[0])
