"""Whether bars can be placed: their cover, clear spacing and the width that they need. The limits are recalled."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import recalled
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.model.call_outs import CallOut
from frpxl.model.cross_section import refuse_depth_beyond_h
from frpxl.model.layers import MINIMUM_CLEAR_SPACING, has_called_out_layers, minimum_pitch, show_called_out_layers
from frpxl.model.layers import minimum_clear_spacing as minimum_clear_spacing

PLACING = recalled(
    "Bars need a cover of one diameter and {15 mm|5/8 in}, and a clear spacing of one diameter and {25 mm|1 in}",
    "Shown only where broken",
)
MINIMUM_COVER = mm(15)  # or one diameter, if that is more
_ROUND_OFF = 1e-9  # in mm; a sum of sizes in inches is not exact
INCH_POUND_COVER = inches(5 / 8)
_MAXIMUM_LAYERS = 3  # that are allowed for where h is not known


class _Bars(NamedTuple):
    """One group of bars in its section. What is not known is NaN."""

    b: Array
    Af: Array
    db: Array
    number: Array
    room: Array  # the concrete between the tension face and the bars, if they are in one layer
    call_out: CallOut


def minimum_cover(x: Given) -> float:
    """The cover that even the thinnest bars need."""
    return x.minimum_limit(MINIMUM_COVER, INCH_POUND_COVER)


def edge_allowance(x: Given) -> float:
    """The distance by which the outer bar may be farther from the side than the spacing or the cover explains."""
    return x.maximum_limit(mm(25), inches(1))


def prepare(x: Given, w: Working) -> None:
    """Check that the bars of one section can be placed, from whichever of the check's inputs describe them."""
    refuse_depth_beyond_h(x, w)
    if "h" in x.numbers and "Af" in x.numbers:
        _check_room_for_any_size(x, w)
    if x.numbers.keys().isdisjoint({"db", "bars"}):
        return
    names = ("b", "h", "d", "Af", "db", "s", "cover", "bars")
    section: dict[str, Array] = {name: x.peek(name) for name in names if name in x.check.inputs}
    if "bw" in x.check.inputs:
        # Sagging bars lie in the web, but hogging bars may spread over the flange.
        is_hogging = x.shared.get("bending") == "hogging"
        width = x.peek("bf" if is_hogging else "bw")
        section["b"] = np.where(np.isnan(width), section["b"], width)
    check_bars(x, w, section)


def place_called_out_layers(x: Given, w: Working) -> None:
    """Write the true depths of bars that are called out in layers, and check the cover that the outer one has."""
    show_called_out_layers(x, w)
    if "h" in x.numbers and has_called_out_layers(x, w):
        db = x.literal(CallOut(*x.array("bars").T).diameter, LENGTH)
        room = x.h - w.cited("d_outer") - db / 2
        is_layered = plain(w.cited("Af_inner") > 0)
        text = "h - d leaves no cover to the outer layer of bars, since d is to the centroid of all the layers"
        w.refuse(IMPOSSIBLE, is_layered & (room <= 0), text)
        ratio = np.maximum(db, minimum_cover(x)) / room
        w.require("u_outer_cover", ratio, "least cover to the outer layer", provision=PLACING, where=is_layered)


def _check_room_for_any_size(x: Given, w: Working) -> None:
    """Bars a diameter apart both ways fill pi/16 of the band that has them at its centre, whatever their size."""
    width = np.fmax(x.b, x.peek("bf")) if "bf" in x.check.inputs else x.b
    margin = mm(2 * minimum_cover(x) - minimum_clear_spacing(x))  # two covers, less one gap
    band_depth = 2 * (x.h - x.d) - margin
    has_no_size = ~x.has("db") & ~x.has("bars")
    w.refuse(IMPOSSIBLE, has_no_size & plain((band_depth <= 0) & (x.d < x.h)), "h - d leaves no cover to the bars")
    ratio = 16 * x.peek("Af") / (np.pi * ((width - margin) * band_depth))
    w.require("u_fit_least", ratio, "room for the bars, of any size", provision=PLACING, where=has_no_size)


def cover_beside(cover: Array, db: Array, least: Array, thinnest_bars_cover: Real = MINIMUM_COVER) -> Array:
    """The side cover: `cover` if it is known, or else the minimum that the bars and their stirrups need."""
    return np.where(np.isnan(cover), np.fmax(np.maximum(db, thinnest_bars_cover), least), cover)


def layer_width(count: Real, db: Real, side: Real, clear_spacing: Real = MINIMUM_CLEAR_SPACING) -> Array:
    """The width that one layer of bars needs, with a cover of `side` at each end."""
    return 2 * side + count * db + (count - 1) * np.maximum(db, clear_spacing)


def legs_lack_bars(legs: Array, bars: CallOut) -> Mask:
    """True where stirrups have more legs than the outer layer has bars, so that some leg has none in its bend."""
    return legs > bars.count_across


def check_bars(x: Given, w: Working, section: Mapping[str, Array], end: str = "", place: str = "") -> None:
    """Check the cover, the clear spacing and the room for one group of bars.

    `section` has d, and any of b, h, Af, db, s, cover and bars; and `side`, which stands in for an unknown cover.
    `end` ends the rules' symbols and `place` their names, to tell one group of bars from another.
    These rules count only where they are broken, so that they never hide how hard a sound member works.
    """
    unknown = x.literal(np.full(x.size, np.nan))
    b, h, d, Af, db, s, cover = (section.get(name, unknown) for name in ("b", "h", "d", "Af", "db", "s", "cover"))
    call_out = CallOut(*section.get("bars", np.full((x.size, len(CallOut._fields)), np.nan)).T)
    db = np.where(np.isnan(db), x.literal(call_out.diameter, LENGTH), db)
    s = np.where(np.isnan(s), x.literal(call_out.spacing, LENGTH), s)

    room = h - d - db / 2
    w.refuse(IMPOSSIBLE, room <= 0, f"h - d leaves no cover to the bars{place}")
    w.require(f"u_least_cover{end}", np.maximum(db, minimum_cover(x)) / room, f"least cover{place}", provision=PLACING)
    w.refuse(IMPOSSIBLE, s < db, f"the bars{place} are closer than their own diameter")
    w.require(f"u_gap{end}", minimum_pitch(x, db) / s, f"clear spacing{place}", provision=PLACING)

    count = np.where(np.isnan(call_out.count), 4 * Af / (np.pi * db**2), x.literal(call_out.count))
    edge = plain(b - (count - 1) * s) / 2
    is_bunched = edge > np.fmax(plain(s), 2 * plain(h - d)) + edge_allowance(x) + _ROUND_OFF
    w.review(INPUTS_DISAGREE, is_bunched, f"the bars{place}, at their spacing, do not spread over the width: check s")

    is_counted = np.isnan(s) & ~np.isnan(count) & ~np.isnan(b)
    if anywhere(is_counted):
        side = cover_beside(cover, db, section.get("side", unknown), minimum_cover(x))
        _check_width(x, w, _Bars(b, Af, db, count, room, call_out), side, is_counted, end, place)


def _check_width(x: Given, w: Working, bars: _Bars, side: Array, is_counted: Mask, end: str, place: str) -> None:
    """Check that bars given by their number fit the width, in as many layers as the depth has room for."""
    b, Af, db, count, room, call_out = bars
    gap = np.maximum(db, minimum_clear_spacing(x))
    # d reaches the centroid of all layers, so h - d says how many there can be.
    layers = 1 + np.maximum(np.floor(2 * (room - side) / (db + gap) + 0.01), 0)
    layers = np.where(np.isnan(room), _MAXIMUM_LAYERS, layers)
    layers = np.where(call_out.count_across < call_out.count, x.literal(call_out.count / call_out.count_across), layers)
    has_mixed_sizes = plain(Af < 0.95 * count * np.pi * db**2 / 4)
    size = np.where(has_mixed_sizes, np.sqrt(4 * Af / (np.pi * count)), db)

    def width_for(across: Array) -> Array:
        return 2 * side + across * size + (across - 1) * gap

    across = np.ceil(np.round(plain(count)) / plain(layers))
    w.refuse(IMPOSSIBLE, is_counted & (across * size > b), f"the bars{place} are wider than the member, side by side")
    is_tight = is_counted & plain(width_for(across) > b * (1 + 1e-9))
    is_by_depth = is_tight & ~np.isnan(room) & ~(call_out.count_across < call_out.count)
    layers = w.step(f"n_layers{end}", layers, NUMBER, "Layers that fit the depth", provision=PLACING, where=is_by_depth)
    across = np.ceil(np.round(count) / layers)
    across = w.step(f"n_across{end}", across, NUMBER, "Bars in one layer", provision=PLACING, where=is_tight)
    width = w.step(
        f"b_bars{end}", width_for(across), LENGTH, "Width that the bars need", provision=PLACING, where=is_tight
    )
    w.require(f"u_fit{end}", width / b, f"room for the bars{place}", provision=PLACING, where=is_tight)

    is_called_one_layer = call_out.count_across == call_out.count
    might_not_fit = is_counted & np.isnan(room) & is_called_one_layer & (width_for(count) > b + _ROUND_OFF)
    w.review(
        MISSING_INPUT, might_not_fit, f"the bars{place} need more than one layer: give h, with d to their centroid"
    )
