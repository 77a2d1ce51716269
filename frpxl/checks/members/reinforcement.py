"""A member's reinforcement as it is drawn: layers of bars at their true depths, in each span and over each support."""

from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from frpxl.checks import bar_grade
from frpxl.checks.members import detailing
from frpxl.checks.members.faces import (
    DEPTH_ALLOWANCE,
    Face,
    Numbers,
    in_layers_that_fit,
    is_a_cantilever,
    placed_face,
    side_cover,
    with_second_layer,
)
from frpxl.checks.members.parts import AT_SUPPORT, AT_TOP
from frpxl.codes.common import bar_placing
from frpxl.codes.common.slab_bars import maximum_slab_spacing
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, FOOT, LENGTH, STRIP_WIDTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.call_outs import BOTTOM, EXAMPLE_SPACED, TOP, CallOut, tabulated_us_area
from frpxl.model.cross_section import refuse_depth_beyond_h
from frpxl.model.member import by_place
from frpxl.model.member.layout import Geometry, letter
from frpxl.model.rounding import differs

_TOP_BAR_INPUTS = ("bars_top", "Af_top", "cover_top", "d_top")


class Reinforcement(NamedTuple):
    """The bars and stirrups along a member. Places that have the same bars share one Face."""

    main: Face  # that of `bars`, or of the thickest in a list; a cantilever's top bars
    spans: list[Face]
    supports: dict[int, Face]  # of those that hog, by their numbers
    stirrups: list[detailing.Stirrups]  # of each span and overhang, from left to right

    @property
    def minimum_depth(self) -> Array:
        """The smallest effective depth of any face. It is plain."""
        return reduce(np.minimum, (plain(face.centroid) for face in (*self.spans, *self.supports.values())))


def reinforcement_of(x: Given, w: Working, geometry: Geometry) -> Reinforcement:
    """The member's reinforcement, once it is checked that it can be placed."""
    detailing.refuse_cover_without_stirrups(x, w)
    stirrups = detailing.stirrups_along(x, w, geometry)
    drawn = _main_bars(x, w)
    are_listed = by_place.is_listed(x, "bars")
    main = _bottom_face(x, w, drawn, "", "", is_checked=not (are_listed and geometry.spans))
    spans = [main] * len(geometry.spans)
    if are_listed:
        for index, call_out in enumerate(geometry.by_span(x, w, "bars")[: len(spans)]):
            place = f" in span {index + 1}"
            called_out = _called_out(x, w, drawn["b"], call_out, "bars", f"_span{index + 1}", f"the bars{place}")
            spans[index] = _bottom_face(x, w, called_out, f"_span{index + 1}", place)
    if by_place.is_listed(x, "bars_top"):
        supports = {}
        for support, call_out in geometry.by_support(x, w, "bars_top").items():
            place = f" at support {letter(support)}"
            end = f"_{letter(support)}"
            called_out = _called_out(x, w, drawn["b"], call_out, "bars_top", end, f"the top bars{place}")
            supports[support] = _top_face(x, w, called_out, main, end, place)
    elif geometry.spans and geometry.hogging_supports:
        w.note(~x.has("bars_top") & ~x.has("Af_top"), "top bars taken as the span's")
        top = _top_face(x, w, _top_bars(x, w, drawn), main, "_top", AT_SUPPORT)
        supports = dict.fromkeys(geometry.hogging_supports, top)
    else:
        supports = dict.fromkeys(geometry.hogging_supports, main)
    if not supports:
        _check_hanger_bars(x, w, drawn, main)
    return Reinforcement(main, spans, supports, stirrups)


def faces_of_section(
    x: Given, w: Working, *, has_bottom: bool, has_top: bool, is_strip: bool
) -> tuple[Face | None, Face | None]:
    """The bottom and the top bars of a lone section, once it is checked that they can be placed."""
    detailing.refuse_cover_without_stirrups(x, w)
    drawn = {"b": x.b, "Af": x.Af, "db": x.db, "s": x.s, "bars": x.bars}
    has_depth = x.has("d") | x.has("cover")
    text = "cover is missing: give cover, cover_stirrups or d"
    bottom = top = None
    if has_bottom:
        w.refuse(MISSING_INPUT, ~has_depth, text)
        w.refuse(MISSING_INPUT, np.isnan(x.db), "db is missing: give it with Af, or give bars")
        bottom = _bottom_face(x, w, _spread(w, drawn, "") if is_strip else drawn, "", "")
    if has_top:
        w.refuse(MISSING_INPUT, ~has_depth & ~x.has("cover_top") & ~x.has("d_top"), text)
        drawn = _top_bars(x, w, drawn)
        w.refuse(MISSING_INPUT, np.isnan(drawn["db"]), "db is missing: give it with Af_top, or give bars_top")
        top = _top_face(x, w, _spread(w, drawn, "_top") if is_strip else drawn, bottom, "_top", AT_TOP)
    return bottom, top


def _spread(w: Working, drawn: Numbers, end: str) -> Numbers:
    """The bars of a strip of slab. Those given by their number or their area are spread evenly over its width."""
    count = CallOut(*drawn["bars"].T).count_across
    even = drawn["b"] / np.where(np.isnan(count), 4 * drawn["Af"] / (np.pi * drawn["db"] ** 2), w.given.literal(count))
    lacks_spacing = np.isnan(drawn["s"])
    s = np.where(lacks_spacing, even, drawn["s"])
    description = "Spacing of the bars, spread over the strip"
    return drawn | {"s": w.step(f"s_strip{end}", s, LENGTH, description, provision=MECHANICS, where=lacks_spacing)}


def _check_hanger_bars(x: Given, w: Working, drawn: Numbers, span: Face) -> None:
    """Say that top bars count for nothing in a member that never hogs. Those that are counted must still fit."""
    if "bars_top" in x.numbers and anywhere(is_called_out := CallOut(*x.bars_top.T).count > 0):
        cover = _cover_to_top_bars(x, db := x.literal(CallOut(*x.bars_top.T).diameter, LENGTH), span)
        d = np.where(is_called_out, x.get("d_top", x.h - cover - db / 2), np.nan)
        hangers = {"b": x.get("bf", drawn["b"]) if "bf" in x.numbers else drawn["b"], "h": x.h, "d": d}
        hangers |= {
            "Af": x.literal(np.where(is_called_out, CallOut(*x.bars_top.T).area, np.nan), AREA),
            "side": side_cover(x),
        }
        hangers["bars"] = np.where(is_called_out[:, None], x.bars_top, np.nan)
        bar_placing.check_bars(x, w, hangers, "_top", AT_TOP)
    for name in x.numbers.keys() & _TOP_BAR_INPUTS:
        x.used.add(name)
        w.note(x.has(name), "a simple span does not hog, so its top bars are only hangers")


def _main_bars(x: Given, w: Working) -> Numbers:
    """The bars in the span, or at a cantilever's root, before they are given their depths."""
    member_type = x.check.member_type
    width = x.literal(np.full(x.size, member_type.strip_width), STRIP_WIDTH) if member_type.is_per_width else x.b
    drawn = {"b": width, "Af": x.Af, "db": x.db, "s": x.s, "bars": x.bars}
    if is_a_cantilever(x):
        if x.numbers.keys() & {"bars_top", "Af_top"}:
            w.note(x.has("bars_top") | x.has("Af_top"), "the cantilever is checked on its top bars")
            drawn = _top_bars(x, w, drawn)
        for name, instead in (("cover_top", "cover"), ("d_top", "d")):
            w.refuse(INPUTS_DISAGREE, x.has(name), f"a cantilever has only top bars: give {instead}, not {name}")
    for name in ("Af", "db") if x.numbers.keys() & {"bars_top", "Af_top"} else ():
        w.refuse(MISSING_INPUT, np.isnan(drawn[name]), f"{name} is missing: give it, or give the span's bars")
    text = "d is missing: expected the effective depth, or the option cover"
    w.refuse(MISSING_INPUT, ~x.has("d") & ~x.has("cover"), text)
    return _as_strip(x, w, drawn) if member_type.is_per_width else drawn


def _bottom_face(x: Given, w: Working, drawn: Numbers, end: str, place: str, *, is_checked: bool = True) -> Face:
    """The bars in a span, or at a cantilever's root, at the depths that d and cover give them."""
    compression_face = BOTTOM if is_a_cantilever(x) else TOP
    text = "the bars are called out on the face that is in compression"
    w.review(INPUTS_DISAGREE, CallOut(*drawn["bars"].T).face == compression_face, text)
    refuse_depth_beyond_h(x, w)
    face = placed_face(x, w, drawn, x.d, x.cover, end, place)
    w.refuse(IMPOSSIBLE, face.centroid < 0.3 * x.h, f"d is {{d{end}}}, less than 0.3 h: check d or the cover")
    if is_checked:
        detailing.check_placing(x, w, face, x.cover, face.outer["b"])
        are_top_bars = is_a_cantilever(x) and x.numbers.keys() & {"bars_top", "Af_top"}
        _question_one_layer(x, w, face, face.outer["b"], "bars_top" if are_top_bars else "bars")
    return with_second_layer(x, w, face)


def _top_face(x: Given, w: Working, drawn: Numbers, span: Face | None, end: str, place: str) -> Face:
    """The top bars over a support. Without a depth or a cover of their own, they have the cover of the span's bars."""
    first_rule = len(w.rules)
    text = "bars_top is called out as bottom bars"
    w.review(INPUTS_DISAGREE, x.has("bars_top") & (CallOut(*drawn["bars"].T).face == BOTTOM), text)
    refuse_depth_beyond_h(x, w, "d_top")
    face = placed_face(x, w, drawn, x.d_top, _cover_to_top_bars(x, drawn["db"], span), end, place)
    w.refuse(IMPOSSIBLE, face.centroid < 0.3 * x.h, "d_top is {d_top}, less than 0.3 h: check it, or cover_top")
    text = "cover_top is {cover_top}, more than h - d_top leaves"
    w.refuse(IMPOSSIBLE, x.cover_top > x.h - x.d_top - drawn["db"] / 2 + DEPTH_ALLOWANCE, text)
    width = x.get("bf", drawn["b"]) if "bf" in x.numbers else drawn["b"]
    detailing.check_placing(x, w, face, x.cover_top, width, is_top=True)
    _question_one_layer(x, w, face, width, "bars_top")
    if span:
        ratio = (depth_taken(x, span) + depth_taken(x, face)) / x.h
        w.require(f"u_faces{end}", ratio, f"room between the top and bottom bars{place}", provision=bar_placing.PLACING)
    w.rules[first_rule:] = [rule._replace(is_at_support=True) for rule in w.rules[first_rule:]]
    return face


def depth_taken(x: Given, face: Face) -> Array:
    """The distance from a face to the far side of its innermost bars."""
    outer = face.outer
    d = outer["d"] if "d2" not in outer else np.where(plain(outer["Af2"]) > 0, outer["d2"], outer["d"])
    return x.h - d + outer["db"] / 2


def _cover_to_top_bars(x: Given, db: Array, span: Face | None) -> Array:
    """The top bars' own cover, or else the span's. It is NaN where d_top places them."""
    has_own = x.has("cover_top") | x.has("d_top")
    cover = x.cover
    if anywhere(has_depth := x.has("d") & ~has_own):  # which may leave more; thinner top bars then keep that depth
        left_by_d = x.h - x.d - db / 2
        if span:
            left_by_d = x.h - span.outer["d"] - np.minimum(span.outer["db"], db) / 2
            left_by_d = np.where(span.is_inside_others, left_by_d - span.outer["db"], left_by_d)
        cover = np.where(has_depth, left_by_d, cover)
    return np.where(has_own, x.cover_top, cover)


def _question_one_layer(x: Given, w: Working, face: Face, width: Array, source: str) -> None:
    """Leave the layers that crowded bars need, for a guess to try. `source` is the input that calls them out."""
    in_layers = in_layers_that_fit(x, face, width)
    if not anywhere(is_crowded := ~np.isnan(in_layers[:, 0])):
        return
    if by_place.is_listed(x, source):
        w.review(MISSING_INPUT, is_crowded, f"the bars{face.place} do not fit in one layer: call out the layers")
    elif source == "bars" or x.numbers.keys() & {"bars_top", "Af_top"}:
        x.found.setdefault("in_layers", {})[source] = in_layers


def _called_out(x: Given, w: Working, b: Array, call_out: Array, source: str, end: str, bars: str) -> Numbers:
    """One entry of a list of bars, with its lines in the working. `bars` names them."""
    db, s, Af = _read_call_out(x, w, b, call_out, source, end, bars)
    Af = w.read(f"Af{end}", Af, x.check.number("Af").kind, f"Area of {bars}", source, provision=MECHANICS)
    strength = bar_grade.of_other_bars(x, w, plain(db), end, bars.removeprefix("the "))
    return {"b": b, "Af": Af, "db": db, "s": s, "bars": call_out, **strength}


def _read_call_out(
    x: Given, w: Working, b: Array, call_out: Array, source: str, end: str, bars: str
) -> tuple[Array, Array, Array]:
    """The diameter, the spacing and the area of bars that are called out in the input `source`."""
    called = CallOut(*call_out.T)
    is_counted = ~np.isnan(called.count)
    text = f"a slab's bars need a spacing, as in {EXAMPLE_SPACED[x.system]}: correct {source}"
    w.refuse(MISSING_INPUT, x.check.member_type.is_per_width & is_counted, text)
    read = partial(w.read, source=source, where=~np.isnan(called.diameter))
    db = read(f"db{end}", called.diameter, LENGTH, f"Diameter of {bars}")
    s = read(f"s{end}", called.spacing, LENGTH, f"Spacing of {bars}")
    bar_area = read(f"Ab{end}", called.area, AREA, f"Area of one of {bars}", where=~np.isnan(called.spacing))
    return db, s, np.where(is_counted, x.literal(called.area, AREA), bar_area * b / s)


def _top_bars(x: Given, w: Working, span: Numbers) -> Numbers:
    """The top bars, before they are given their depths. The span's stand in where none are given."""
    is_called_out = x.has("bars_top")
    db, s, from_bars = _read_call_out(x, w, span["b"], x.bars_top, "bars_top", "_top", "the top bars")
    w.refuse(INPUTS_DISAGREE, differs(x.Af_top, from_bars), "bars_top and Af_top disagree: give only one of them")
    declared = x.check.number("Af_top")
    Af = x.get("Af_top", np.where(is_called_out, from_bars, span["Af"]))
    Af = w.read("Af_top", Af, declared.kind, declared.title, "bars_top", ~x.has("Af_top"), provision=MECHANICS)

    are_the_spans = ~is_called_out & ~x.has("Af_top")
    spacing_for_area = span["s"] * span["Af"] / Af if x.check.member_type.is_per_width else np.nan
    if x.shared.get("bar_grade"):
        text = "Af_top has no size for bar_grade, so it has the span's: give bars_top"
        w.review(MISSING_INPUT, x.has("Af_top") & ~is_called_out, text)
    return {
        "b": span["b"],
        "Af": Af,
        "db": np.where(is_called_out, db, span["db"]),
        "s": np.where(are_the_spans, span["s"], np.where(is_called_out, s, spacing_for_area)),
        "bars": np.where(are_the_spans[:, None], span["bars"], x.bars_top),
        **bar_grade.of_other_bars(x, w, plain(db), "_top", "top bars"),
    }


def _as_strip(x: Given, w: Working, section: Numbers) -> Numbers:
    """The section of a unit strip, whose bars are always described by their spacing."""
    strip_width = x.check.member_type.loaded_width
    is_other_width = np.minimum(np.abs(x.b - strip_width), np.abs(x.b - FOOT)) > 1
    per_width = "per foot" if x.system == "US" else "per metre or per foot"
    text = f"b is {{b}}, but a slab is checked {per_width}: leave b out, and give Af and the actions per that width"
    w.refuse(INPUTS_DISAGREE, is_other_width, text)
    implied = _spacing_for_area(x, section["db"], section["Af"])
    lacks_spacing = np.isnan(section["s"])
    s = np.where(lacks_spacing, implied, section["s"])
    s = w.step("s", s, LENGTH, "Bar spacing", provision=MECHANICS, where=lacks_spacing)
    w.review(INPUTS_DISAGREE, np.abs(implied / s - 1) > 0.1, "Af, db and s do not describe the same bars")
    return section | {"s": s}


def _spacing_for_area(x: Given, db: Array, Af: Array) -> Array:
    """The spacing at which bars of this diameter give a slab the area Af.

    A US size's tabulated area is rounded, so that 0.44 in2/ft of round 0.75 in bars would lie 12.05 in apart. The
    inch-pound edition takes the tabulated area. A US sheet in the SI edition does so where that meets the limit.
    """
    strip_width = x.literal(x.check.member_type.loaded_width)
    if_round = strip_width * np.pi * db**2 / (4 * Af)
    if x.system == "SI" and not x.is_inch_pound:
        return if_round
    if_tabulated = strip_width * x.literal(tabulated_us_area(plain(db)), AREA) / Af
    if x.is_inch_pound:
        return np.where(np.isnan(plain(if_tabulated)), if_round, if_tabulated)
    limit = maximum_slab_spacing(x.array("h"), FOOT) * (1 + 1e-9)
    return np.where((plain(if_round) > limit) & (plain(if_tabulated) <= limit), if_tabulated, if_round)
