"""The tension bars on one face of a member, as layers. Their depths are reconciled here, once."""

from functools import partial
from typing import NamedTuple

import numpy as np

from frpxl.codes.common import bar_placing
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.model.call_outs import BOTTOM, EXAMPLE_SPACED, TOP, CallOut
from frpxl.model.cross_section import refuse_depth_beyond_h
from frpxl.model.layers import layers_of, minimum_pitch

Numbers = dict[str, Array]  # a section, as the inputs of the checks that are run on it

DEPTH_ALLOWANCE = 2  # mm, by which a depth that the user worked out may have been rounded
_WIDEST_PITCHES = 1.5


class Face(NamedTuple):
    """The bars on one face."""

    # b; the outer layer's Af, d, db, s and bars; the cover over it, and the given_cover that the face has, which may
    # be NaN; its own ffu, if any; and any Af2 at d2.
    outer: Numbers
    area: Array  # of all the layers
    centroid: Array  # their depth
    call_out: CallOut  # of all the layers, apart from bars2
    is_inside_others: Mask  # the bars of the other direction lie between these and the face
    end: str  # of the symbols of its lines
    place: str  # ends the names of its rules
    db2: Real = np.nan  # the diameter of bars2, if the face has them

    @property
    def in_shear(self) -> Numbers:
        """The section as a shear check takes it: all the bars at their centroid."""
        own_strength = {"ffu": self.outer["ffu"]} if "ffu" in self.outer else {}
        return {"b": self.outer["b"], "Af": self.area, "d": self.centroid, **own_strength}


def is_a_cantilever(x: Given) -> bool:
    """True if the main bars lie at the top. A lone section has no support, and its main bars are the bottom ones."""
    return "support" in x.check.inputs and x.choice("support") == "cantilever"


def placed_face(x: Given, w: Working, drawn: Numbers, d: Array, cover: Array, end: str, place: str) -> Face:
    """The bars at their depths. `d` is to their centroid and `cover` to the outermost bars; either may be NaN."""
    db = drawn["db"]
    bars = CallOut(*drawn["bars"].T)
    is_layered = bars.count_across < bars.count
    is_inside_others = (bars.is_inner > 0) & ~is_layered
    outermost = x.h - cover - db / 2
    if anywhere(is_inside_others):
        w.note(is_inside_others & np.isnan(d), "an inner layer is taken inside bars of its own size")
        outermost = np.where(is_inside_others, outermost - db, outermost)
    outer = drawn | {"cover": cover, "given_cover": cover}
    if anywhere(is_layered):
        text = "the cover is more than h - d - db/2 leaves"
        w.refuse(IMPOSSIBLE, is_layered & (plain(d) > plain(outermost) + DEPTH_ALLOWANCE), text)
        # A cover so far outside d is that of something else, and says nothing of these layers.
        is_unrelated = plain(outermost) - plain(d) > _WIDEST_PITCHES * plain(minimum_pitch(x, db))
        outermost = np.where(is_layered & is_unrelated, np.nan, outermost)
        outer |= _show_layers(x, w, drawn, bars, d, outermost, end, place)
        centroid = (outer["Af"] * outer["d"] + outer["Af2"] * outer["d2"]) / drawn["Af"]
        centroid = np.where(is_layered, centroid, outer["d"])
        shown = _show_depth(x, w, d, centroid, end, place)
        differs = np.abs(plain(centroid - shown)) > 1e-6  # the layers cannot be as close as a given d would need
        centroid = w.step(f"d_bars{end}", centroid, LENGTH, "Depth to all the bars' centroid", where=differs)
        centroid = np.where(differs, centroid, shown)
    else:
        centroid = outer["d"] = _show_depth(x, w, d, outermost, end, place)
    # Cracks are as wide as the concrete over the bars makes them, even where a smaller cover is given.
    room = x.h - outer["d"] - db / 2
    if anywhere(is_deeper := plain(room) > plain(cover) + 1e-6):
        description = f"Concrete over the outer bars{place}"
        room = w.step(f"c_outer{end}", room, LENGTH, description, provision=MECHANICS, where=is_deeper)
        outer["cover"] = np.where(is_deeper, room, cover)
    return Face(outer, drawn["Af"], centroid, bars, is_inside_others, end, place)


def _show_depth(x: Given, w: Working, given: Array, worked: Array, end: str, place: str) -> Array:
    """The effective depth: the user's own, or else the one that is worked out, which gets a line."""
    if f"d{end}" in x.check.inputs:
        return w.assume(f"d{end}", worked, provision=MECHANICS)
    depth = np.where(np.isnan(given), worked, given)
    return w.step(f"d{end}", depth, LENGTH, f"Effective depth{place}", provision=MECHANICS)


def _show_layers(
    x: Given, w: Working, drawn: Numbers, bars: CallOut, d: Array, outermost: Array, end: str, place: str
) -> Numbers:
    """The outer layer and the bars inside it, each with its lines in the working."""
    is_layered = bars.count_across < bars.count
    layers = layers_of(x, bars, drawn["Af"], drawn["db"], d, outermost)
    line = partial(w.step, provision=MECHANICS, where=is_layered)
    outer_depth = line(f"d_outer{end}", layers.d, LENGTH, f"Depth to the outer layer{place}")
    outer_bars = bars._replace(area=plain(layers.Af), count=bars.count_across)
    return {
        "d": outer_depth,
        "d2": line(f"d_inner{end}", layers.d2, LENGTH, "Depth to the bars inside it"),
        "Af": line(f"Af_outer{end}", layers.Af, AREA, f"Area of the outer layer{place}"),
        "Af2": line(f"Af_inner{end}", layers.Af2, AREA, "Area of the bars inside it"),
        "bars": np.where(is_layered[:, None], np.transpose(outer_bars), drawn["bars"]),
    }


def in_layers_that_fit(x: Given, face: Face, width: Array) -> Array:
    """The call-out of counted bars in as many layers as the width needs, or NaN where one layer will do."""
    drawn = face.outer
    bars = face.call_out
    may_be_layered = np.isnan(plain(drawn["s"])) & ~(bars.count_across < bars.count)
    if not anywhere(may_be_layered):
        return np.full_like(drawn["bars"], np.nan)
    Af = plain(drawn["Af"])
    db = plain(drawn["db"])
    count = np.where(np.isnan(bars.count), np.maximum(np.rint(4 * Af / (np.pi * db**2)), 1), bars.count)
    size = np.minimum(db, np.sqrt(4 * Af / (np.pi * count)))
    side = bar_placing.cover_beside(x.array("cover"), db, plain(side_cover(x)), bar_placing.minimum_cover(x))
    across = np.floor((plain(width) - 2 * side - size) / (minimum_pitch(x, db) - db + size) + 1 + 1e-9)
    layers = np.ceil(count / np.maximum(across, 1))
    in_layers = np.broadcast_arrays(*CallOut(Af, count, np.nan, db, np.ceil(count / layers), 0, 1))
    return np.where(may_be_layered & (layers > 1), in_layers, np.nan).T


def side_cover(x: Given) -> Array:
    """The cover beside bars that have none of their own: the span's, or else the minimum that the stirrups leave."""
    if "stirrups" not in x.numbers:
        return x.cover
    return x.get("cover", bar_placing.minimum_cover(x) + x.literal(x.array("stirrups")[:, 2], LENGTH))


def with_second_layer(x: Given, w: Working, face: Face) -> Face:
    """The bars of a span, with any `bars2` inside them."""
    if x.numbers.keys().isdisjoint({"bars2", "d2"}):
        return face
    has_layer = x.has("bars2")
    outer = face.outer
    end = face.end
    Af2, d2 = _second_layer(x, w, face)
    kind = x.check.member_type.reported_kind(AREA)
    line = partial(w.step, provision=MECHANICS, where=has_layer)
    both = line(f"Af_both{end}", np.where(has_layer, outer["Af"] + Af2, face.area), kind, "Area of both layers")
    centroid = np.where(has_layer, (outer["Af"] * outer["d"] + Af2 * d2) / both, face.centroid)
    centroid = line(f"d_both{end}", centroid, LENGTH, "Depth to their centroid")
    equivalent = np.where(has_layer, outer["Af"] + Af2 * (2 * d2 / outer["d"] - 1) ** 2, outer["Af"])
    line(
        f"Af_service{end}", equivalent, kind, "Both layers as one at d, at the least", where=False
    )  # a released output
    inner = {
        "Af2": np.where(has_layer, Af2, outer.get("Af2", 0)),
        "d2": np.where(has_layer, d2, outer.get("d2", outer["d"])),
    }
    return face._replace(outer=outer | inner, area=both, centroid=centroid, db2=CallOut(*x.bars2.T).diameter)


def _second_layer(x: Given, w: Working, face: Face) -> tuple[Array, Array]:
    """The area and the depth of the second layer, once it is checked that it can be placed."""
    outer = face.outer
    end = face.end
    has_layer = x.has("bars2")
    called = CallOut(*x.bars2.T)
    is_counted = ~np.isnan(called.count)
    is_cantilever = is_a_cantilever(x)
    text = "bars2 lies inside bars, not the top bars: give a cantilever's two layers as bars and bars2"
    w.refuse(INPUTS_DISAGREE, has_layer & is_cantilever & (x.has("bars_top") | x.has("Af_top")), text)
    w.need("bars2", x.has("d2"))
    text = "bars2 needs the first layer as a call-out of one layer: give bars"
    w.refuse(MISSING_INPUT, has_layer & (face.call_out.is_inner != 0), text)
    text = "bars2 is one layer: for more, call them all out in bars, as 3x3T25"
    w.refuse(INPUTS_DISAGREE, called.count_across < called.count, text)
    text = f"a slab's bars need a spacing, as in {EXAMPLE_SPACED[x.system]}"
    w.refuse(MISSING_INPUT, is_counted & x.check.member_type.is_per_width, text)
    compression_face = BOTTOM if is_cantilever else TOP
    w.review(INPUTS_DISAGREE, called.face == compression_face, "bars2 is called out on the face in compression")
    refuse_depth_beyond_h(x, w, "d2")

    d = outer["d"]
    read = partial(w.read, source="bars2", where=has_layer & (not end))
    db2 = read("db2", called.diameter, LENGTH, "Diameter of the second layer")
    touching = (outer["db"] + db2) / 2
    clear_spacing = bar_placing.minimum_clear_spacing(x)
    d2 = x.get("d2", d - touching - np.maximum(np.maximum(outer["db"], db2), clear_spacing))
    is_worked = has_layer & ~x.has("d2")
    d2 = w.step(f"d2{end}", d2, LENGTH, "Depth to the second layer", provision=bar_placing.PLACING, where=is_worked)
    w.refuse(IMPOSSIBLE, d - d2 < touching, "d2 is {d2}: the second layer must lie inside the first")
    w.refuse(IMPOSSIBLE, d2 < 0.6 * d, "d2 is {d2}, too shallow for a layer of tension bars")
    ratio = (touching + clear_spacing) / (d - d2)
    name = f"clear spacing between the layers{face.place}"
    w.require(f"u_layers{end}", ratio, name, provision=bar_placing.PLACING, where=has_layer)
    bar_area = read("Ab2", called.area, AREA, "Area of one of its bars", where=has_layer & ~is_counted & (not end))
    area = np.where(is_counted, x.literal(called.area, AREA), bar_area * outer["b"] / x.literal(called.spacing, LENGTH))
    kind = x.check.member_type.reported_kind(AREA)
    if end:  # the layer is the same in every span, and has been shown and checked already
        return w.cited("Af2"), d2
    Af2 = read("Af2", area, kind, "Area of the second layer", provision=MECHANICS)
    # With the first layer's depth, so that the room below is not taken for further layers.
    placed = {"b": outer["b"], "h": x.h, "d": np.where(has_layer, d, np.nan), "cover": x.cover}
    bar_placing.check_bars(x, w, placed | {"Af": Af2, "bars": x.bars2}, "_2", " in the second layer")
    return Af2, d2
