"""The bars at the tension face, as the crack checks need them: their number, spacing and cover."""

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import IMPOSSIBLE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA_PER_BAR, BAR_COUNT, LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.call_outs import CallOut
from frpxl.model.layers import tension_layers
from frpxl.model.rounding import ROUNDING
from frpxl.model.service import CrackedSection

_MAXIMUM_PART_OF_A_BAR = 0.1  # that rounding of Af can explain
_EXAMPLE_LAYERS = {"SI": "2x4T25", "US": "2x4#8"}
COVER_ROUNDING = 2  # mm by which a given cover may exceed the room that h, d and db leave for it


def bar_count(x: Given, w: Working) -> Array:
    """The number of bars at the face.

    It is a whole number where Af is a rounded or a nominal area. A strip of slab may hold part of a bar.
    """
    count = x.Af / (np.pi * x.db**2 / 4)
    nearest = np.round(count)
    is_whole = plain(np.abs(count - nearest) <= np.minimum(ROUNDING * count, _MAXIMUM_PART_OF_A_BAR))
    if "s" in x.numbers:
        is_whole = is_whole & np.isnan(x.s)
    count = np.where(is_whole, nearest, count)
    if "bars" in x.numbers:
        bars = CallOut(*x.bars.T)
        count = np.where(
            x.has("bars"), np.fmax(x.literal(bars.count_across), x.b / x.literal(bars.spacing, LENGTH)), count
        )
    return w.read("count", count, BAR_COUNT, "Number of bars", "bars", provision=MECHANICS)


def even_spacing(x: Given, count: Array, d: Array) -> Array:
    """The spacing of `count` bars in one layer at the depth d, with the same cover at the sides as at the face."""
    return np.where(count > 1, np.minimum((x.b - 2 * (x.h - d)) / (count - 1), x.b), x.b)


def bar_spacing(x: Given, w: Working) -> Array:
    """s: the user's own, or else that of all the bars spread evenly in one layer."""
    is_given = x.has("s")
    if is_given.all():
        return x.s
    s = w.assume("s", even_spacing(x, bar_count(x, w), tension_layers(x, w).d), provision=MECHANICS)
    is_assumed = ~is_given
    w.refuse(IMPOSSIBLE, is_assumed & (s <= 0), "the side covers, taken as h - d, leave no room for the bars: give s")
    text = f"the bars do not fit in one layer: give s, or call out the layers, as {_EXAMPLE_LAYERS[x.system]}"
    w.review(MISSING_INPUT, is_assumed & (s < 1.5 * x.db), text)
    return s


def clear_cover(x: Given, w: Working) -> Array:
    """The cover to the surface of the bars: the user's own, or else h - d - db/2."""
    room = x.h - tension_layers(x, w).d - x.db / 2
    w.refuse(IMPOSSIBLE, room <= 0, "h - d leaves no cover to a bar of diameter db = {db}")
    text = "cover is {cover}, more than h - d - db/2 leaves"
    w.refuse(IMPOSSIBLE, x.cover > x.h - x.d - x.db / 2 + COVER_ROUNDING, text)
    return w.assume("cover", room, provision=MECHANICS)


def cover_to_centre(x: Given, w: Working) -> Array:
    """dc, the distance from the tension face to the centre of the outer bars."""
    return w.step("dc", x.h - tension_layers(x, w).d, LENGTH, "Cover to the bars' centre")


def area_per_bar(x: Given, w: Working, dc: Array, provision: Provision = MECHANICS) -> Array:
    """The area of concrete in tension that has the bars at its centre, divided by their number.

    `dc` reaches the outer layer. Inner bars count by their area, as so many more of the outer ones.
    """
    layers = tension_layers(x, w)
    count = bar_count(x, w)
    if anywhere(layers.has_inner):
        centroid = w.step("d_all", layers.centroid, LENGTH, "Depth to the layers' centroid", where=layers.has_inner)
        dc = dc + layers.d - centroid
        count = count * layers.area / layers.Af
    area = 2 * dc * x.b / count
    return w.step("A_bar", area, AREA_PER_BAR, "Concrete in tension around each bar", provision=provision)


def strain_gradient(x: Given, w: Working, section: CrackedSection) -> Array:
    """G, the strain at the tension face over that at the bars. ACI calls it beta."""
    gradient = (x.h - section.depth) / (section.layers.d - section.depth)
    return w.step("G", gradient, NUMBER, "Strain at the face over that at the bars")
