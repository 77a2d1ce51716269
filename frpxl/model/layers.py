"""Tension bars in more than one layer: where each layer lies, from the call-out and the depths that are known."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.model import quantities as q
from frpxl.model.call_outs import CallOut

MINIMUM_CLEAR_SPACING = mm(25)  # or one diameter, if that is more
INCH_POUND_CLEAR_SPACING = inches(1)

SECOND_LAYER = (
    replace(q.Af, name="Af2", help="Area of a second layer of the same bars", spellings=(), allows_zero=True),
    replace(q.d, name="d2", help="Depth to the second layer", spellings=()),
)


class Layers(NamedTuple):
    """The outer layer of tension bars, and all the bars inside it as a second layer at their own centroid."""

    Af: Array
    d: Array
    Af2: Real = 0.0  # zero where there is only one layer
    d2: Real = 0.0

    @property
    def has_inner(self) -> Mask:
        """True where there is a second layer."""
        return np.asarray(plain(self.Af2) > 0)

    @property
    def area(self) -> Array:
        """The area of all the bars."""
        return self.Af + self.Af2 if anywhere(self.has_inner) else self.Af

    @property
    def centroid(self) -> Array:
        """The depth to the centroid of all the bars."""
        if not anywhere(self.has_inner):
            return self.d
        return np.where(self.has_inner, (self.Af * self.d + self.Af2 * self.d2) / self.area, self.d)


def minimum_clear_spacing(x: Given) -> float:
    """The clear spacing that even the thinnest bars need."""
    return x.minimum_limit(MINIMUM_CLEAR_SPACING, INCH_POUND_CLEAR_SPACING)


def minimum_pitch(x: Given, db: Array) -> Array:
    """The minimum distance between the centres of two bars, or of two layers."""
    return db + np.maximum(db, minimum_clear_spacing(x))


def layers_of(x: Given, bars: CallOut, Af: Array, db: Array, centroid: Array, outermost: Array) -> Layers:
    """The layers of a call-out such as 2x3T25, whose whole area is Af. One depth may be NaN, if it is not known.

    `centroid` is the depth to the centroid of all the bars, and `outermost` that to the outer layer. The layers are at
    the minimum pitch, unless the two depths show a wider one. One layer is at `centroid`, or else at `outermost`.
    """
    is_layered = bars.count_across < bars.count
    inner_share = x.literal(np.where(is_layered, 1 - bars.count_across / bars.count, 0))
    pitches_to_inner_bars = x.literal(np.ceil(bars.count / bars.count_across) / 2)
    closest = minimum_pitch(x, db)
    if anywhere(is_layered & (plain(pitches_to_inner_bars) != 1)):
        closest = pitches_to_inner_bars * closest
    apart = np.fmax(closest, (outermost - centroid) / inner_share)
    d = np.where(np.isnan(outermost), centroid + inner_share * closest, outermost)
    d = np.where(is_layered, d, np.where(np.isnan(centroid), outermost, centroid))
    return Layers(
        np.where(is_layered, (1 - inner_share) * Af, Af),
        d,
        np.where(is_layered, inner_share * Af, 0),
        np.where(is_layered, d - apart, d),
    )


def show_called_out_layers(x: Given, w: Working) -> None:
    """Write the layers of a call-out such as 2x3T25, in a check of a section, where d is to their centroid."""
    if "bars" not in x.numbers:
        return
    bars = CallOut(*x.array("bars").T)
    is_layered = bars.count_across < bars.count
    if "Af2" in x.numbers:
        has_second = x.array("Af2") > 0
        text = "bars is called out in layers, and Af2 adds another: call out only the first layer in bars"
        w.review(INPUTS_DISAGREE, is_layered & has_second, text)
        bars = bars._replace(count_across=np.where(has_second, bars.count, bars.count_across))
        is_layered = is_layered & ~has_second
    if not anywhere(is_layered):
        return
    db = x.peek("db") if "db" in x.check.inputs else x.literal(bars.diameter, LENGTH)
    outermost = x.literal(np.full(x.size, np.nan))
    if x.numbers.keys() >= {"h", "cover"}:
        outermost = x.h - x.cover - db / 2
    layers = layers_of(x, bars, x.Af, db, x.d, outermost)
    line = partial(w.step, provision=MECHANICS, where=is_layered)
    line("d_outer", layers.d, LENGTH, "Depth to the outer layer")
    line("d_inner", layers.d2, LENGTH, "Depth to the bars inside it")
    line("Af_outer", layers.Af, AREA, "Area of the outer layer")
    line("Af_inner", layers.Af2, AREA, "Area of the bars inside it")


def has_called_out_layers(x: Given, w: Working) -> bool:
    """True if `show_called_out_layers` has written the layers of some row."""
    return "bars" in x.numbers and w.find("d_outer") is not None


def tension_layers(x: Given, w: Working) -> Layers:
    """The section's layers: Af at d with any Af2 at d2, or those that `show_called_out_layers` wrote."""
    layers = Layers(x.Af, x.d)
    if "Af2" in x.numbers:
        has_inner = plain(x.Af2 > 0)
        layers = Layers(x.Af, x.d, np.where(has_inner, x.Af2, 0), np.where(has_inner, x.d2, x.d))
    if not has_called_out_layers(x, w):
        return layers
    called_out = Layers(*map(w.cited, ("Af_outer", "d_outer", "Af_inner", "d_inner")))
    return Layers(*(np.where(called_out.has_inner, *pair) for pair in zip(called_out, layers, strict=True)))


def refuse_misplaced_second_layer(x: Given, w: Working) -> None:
    """Refuse a second layer that has no depth, or that does not lie inside the first and in tension."""
    if "Af2" in x.numbers:
        d2 = w.need("d2", x.Af2 > 0)
        text = "d2 is {d2} but d is {d}: give the outer layer as Af and d, and the inner one as Af2 and d2"
        w.refuse(IMPOSSIBLE, (x.Af2 > 0) & (d2 > x.d), text)
        w.refuse(IMPOSSIBLE, (x.Af2 > 0) & (d2 < x.d / 2), "d2 is {d2}, too shallow for a layer of tension bars")
