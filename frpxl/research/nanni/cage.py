"""Where a column's bars lie, and whether they and their ties can be placed."""

from typing import NamedTuple

import numpy as np

from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, recalled
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Real
from frpxl.model.call_outs import CallOut
from frpxl.model.column_shape import is_round, shorter_side
from frpxl.research.nanni.bar_layout import (
    CLEAR_SPACING,
    MAXIMUM_BARS,
    bar_count,
    bar_diameter,
    bars_on_face,
    closest_spacing,
    count_by_size,
    minimum_spacing,
    usual_cover,
)

# The diameter that Af gives, over db, may lie in this range: a bar's nominal area is seldom exactly that of a circle.
_DIAMETER_RATIO_LOW = 0.85
_DIAMETER_RATIO_HIGH = 1.1


class Cage(NamedTuple):
    """One ring of equal bars. Bars at the same depth make a level."""

    is_round: bool
    h: Array
    inset: Array  # from a face to the bars' centres
    Ab: Array  # the area of one bar
    n_bars: Array
    n_face: Real  # along each face of width b, corners included
    turn: Real = 0  # 0 if a round cage has a bar at the tension face, or 1 if two straddle it

    @property
    def levels(self) -> Array:
        """The number of levels."""
        count = plain(self.n_bars)
        if self.is_round:
            return (count - plain(self.turn)) // 2 + 1
        return count / 2 - plain(self.n_face) + 2

    def level(self, index: int) -> tuple[Array, Array]:
        """The depth and area of a level of bars, counted from the tension face. Beyond the last there is no area."""
        if self.is_round:
            half_spacings = 2 * index + self.turn
            depth = self.h / 2 + (self.h / 2 - self.inset) * np.cos(np.pi * half_spacings / self.n_bars)
            is_single_bar = plain(half_spacings) % plain(self.n_bars) == 0
            area = np.where(is_single_bar, self.Ab, 2 * self.Ab)
        else:
            depth = self.h - self.inset - index * (self.h - 2 * self.inset) / (self.n_bars / 2 - self.n_face + 1)
            is_at_face = (index == 0) | (index == self.levels - 1)
            area = np.where(is_at_face, self.n_face, 2) * self.Ab
        return depth, np.where(index < self.levels, area, 0)


def _show_count(x: Given, w: Working) -> Array:
    """The number of bars. The working shows it unless it is given, and one that is not covered is refused."""
    is_from_size = ~x.has("n_bars") & x.has("db")
    from_size = w.step("n_bars", count_by_size(x), NUMBER, "Number of bars", provision=MECHANICS, where=is_from_size)
    is_assumed = ~x.has("n_bars") & ~x.has("db")
    usual = w.default(
        "n_bars", bar_count(x.plain), NUMBER, "Number of bars", "to suit Af", is_assumed, provision=MECHANICS
    )
    count = x.get("n_bars", np.where(is_from_size, from_size, usual))
    number = plain(count)
    w.refuse(IMPOSSIBLE, number % 1 > 0, "n_bars is {n_bars}: expected a whole number")
    w.refuse(OUTSIDE_SCOPE, number < 4, "there are {n_bars} bars: a column needs at least 4")
    w.refuse(OUTSIDE_SCOPE, number > MAXIMUM_BARS, f"more than {MAXIMUM_BARS} bars are not covered")
    if not is_round(x):
        w.refuse(OUTSIDE_SCOPE, number % 2 > 0, "there are {n_bars} bars: a rectangular column needs an even number")
    diameter_ratio = plain(bar_diameter(x, count) / x.db)
    disagrees = (diameter_ratio < _DIAMETER_RATIO_LOW) | (diameter_ratio > _DIAMETER_RATIO_HIGH)
    w.refuse(INPUTS_DISAGREE, ~x.has("bars") & disagrees, "Af is not the area of n_bars of size db")
    return count


def _show_bars_on_face(x: Given, w: Working, count: Array, inset: Array) -> Array:
    """n_face of a rectangular column: as given, or else that of an even spread."""
    even = x.literal(bars_on_face(x.plain, plain(count), plain(inset)))
    n_face = w.assume("n_face", even, "spread evenly round the section", provision=MECHANICS)
    is_impossible = (plain(n_face) % 1 > 0) | plain(2 * n_face > count)
    w.refuse(IMPOSSIBLE, is_impossible, "n_face is {n_face}: expected a whole number, up to half of the bars")
    return n_face


COVER = recalled("A column's bars need a cover of one diameter and {25 mm|1 in}, and its ties {15 mm|5/8 in}")
MINIMUM_COVER = (mm(25), inches(1))  # the ties' own cover, over a 10 mm or a No. 3 tie
MINIMUM_TIE_COVER = (mm(15), inches(5 / 8))


def place_bars(x: Given, w: Working, h: Array) -> Cage:
    """The cage that the inputs describe, once its spacing, cover and ties are checked."""
    count = _show_count(x, w)
    db = w.assume("db", bar_diameter(x, count), provision=MECHANICS)
    cover = w.assume("cover", usual_cover(x), provision=MECHANICS)
    inset = w.step("d_c", cover + db / 2, LENGTH, "Distance from a face to the bars' centres", provision=MECHANICS)
    w.refuse(IMPOSSIBLE, 2 * inset >= shorter_side(x), "the cover and the bars leave no core: check cover")
    n_face: Real = np.nan if is_round(x) else _show_bars_on_face(x, w, count, inset)
    spacing = closest_spacing(x, count, n_face, inset)
    spacing = w.step("s", spacing, LENGTH, "Closest spacing of the bars", provision=MECHANICS)
    w.refuse(IMPOSSIBLE, spacing < db, "the bars do not fit: they are closer than their own diameter")
    w.require("u_gap", minimum_spacing(x, db) / spacing, "clear spacing", provision=CLEAR_SPACING)
    minimum_cover = np.maximum(db, x.minimum_limit(*MINIMUM_COVER))
    w.require("u_least_cover", minimum_cover / cover, "least cover", provision=COVER)
    _check_ties(x, w, db, cover)
    Ab = w.step("Ab", x.Af / count, AREA, "Area of one bar")
    return Cage(is_round(x), h, inset, Ab, count, n_face)


_EXAMPLE_TIES = {"SI": "10@200", "US": "#3@8"}
TIE_SPACING = recalled("Ties at no more than 12 bar diameters, 24 tie diameters and the column's shorter side")


def _check_ties(x: Given, w: Working, db: Array, cover: Array) -> None:
    """Check the ties' spacing and cover if they are given. The maximum spacing is shown in any case."""
    ties = CallOut(*x.ties.T)
    is_given = x.has("ties")
    w.refuse(MISSING_INPUT, is_given & np.isnan(ties.spacing), f"ties need a spacing, as in {_EXAMPLE_TIES[x.system]}")
    diameter = w.read("d_tie", ties.diameter, LENGTH, "Diameter of the ties", "ties", is_given)
    spacing = w.read("s_tie", ties.spacing, LENGTH, "Spacing of the ties", "ties", is_given)
    w.refuse(IMPOSSIBLE, diameter >= cover, "the ties leave no cover: cover is measured to the main bars")
    maximum = np.fmin(np.minimum(12 * db, shorter_side(x)), 24 * diameter)
    maximum = w.step("s_tie_max", maximum, LENGTH, "Maximum spacing of ties", provision=TIE_SPACING)
    w.require("u_ties", spacing / maximum, "spacing of the ties", where=is_given)
    ratio = x.minimum_limit(*MINIMUM_TIE_COVER) / (cover - diameter)
    w.require("u_tie_cover", ratio, "least cover to the ties", provision=COVER, where=is_given)
    w.not_checked(~is_given, "the ties (give ties, or space them within s_tie_max)")
