"""What the checks leave to the detailer: room for each layer, between the two faces' bars, and for the stirrups."""

import numpy as np

from frpxl.cells.editions import rows_with_edition
from frpxl.codes.common.bar_placing import INCH_POUND_COVER, MINIMUM_COVER, cover_beside, layer_width, legs_lack_bars
from frpxl.design.layouts import PLACES, SPAN, STIRRUPS, TOP, Layouts, StirrupCallOut, given_values
from frpxl.engine.evaluate import Cases
from frpxl.engine.given import INCH_POUND
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.model.call_outs import CallOut
from frpxl.model.layers import INCH_POUND_CLEAR_SPACING, MINIMUM_CLEAR_SPACING

_EXACT_FIT = 1e-6  # in mm, so that rounding does not reject bars that just fit
_BY_ROW = (-1, 1, 1, 1)


def can_be_placed(layouts: Layouts, cases: Cases) -> Mask:
    """True by row and by each place's call-out where the bars have room. An unknown dimension rules nothing out."""
    member_type = cases.check.member_type
    is_crowded = np.zeros((cases.size, *layouts.shape), dtype=bool)
    if "bars_top" not in cases.check.inputs:
        return ~is_crowded
    sections = _TrialSections(layouts, cases)
    if TOP in layouts.choices or "bars_top" in cases.numbers:
        is_crowded |= sections.faces_are_too_close()
    if member_type.has_stirrups and (SPAN in layouts.choices or STIRRUPS in layouts.choices):
        is_crowded |= sections.stirrups_do_not_fit()
    if not member_type.is_per_width:
        # The check allows as many layers as d leaves room for, but a chosen call-out means only those that it says.
        if SPAN in layouts.choices:
            is_crowded |= sections.span_layer_is_too_wide()
        if TOP in layouts.choices:
            is_crowded |= sections.top_layer_is_too_wide()
    return ~is_crowded


class _TrialSections:
    """The cross-section of each row with each layout. Arrays have an axis for the rows, and one for each place."""

    def __init__(self, layouts: Layouts, cases: Cases) -> None:
        self.layouts = layouts
        self.cases = cases
        self.bars = CallOut(*self._call_out(SPAN, "bars", len(CallOut._fields)))
        self.top_bars = CallOut(*self._call_out(TOP, "bars_top", len(CallOut._fields)))
        self.stirrups = StirrupCallOut(*self._call_out(STIRRUPS, "stirrups", len(StirrupCallOut._fields)))
        self.h = self._input("h")
        self.db = self._input("db", self.bars.diameter)
        self.cover = self._input("cover", self._input("cover_stirrups") + self.stirrups.diameter)
        is_inch_pound = rows_with_edition(cases, INCH_POUND).reshape(_BY_ROW)
        self.minimum_cover = np.where(is_inch_pound, INCH_POUND_COVER, MINIMUM_COVER)
        self.minimum_clear_spacing = np.where(is_inch_pound, INCH_POUND_CLEAR_SPACING, MINIMUM_CLEAR_SPACING)
        self.cover_for_stirrups = self.stirrups.diameter + self.minimum_cover
        self.below_bars = self._beyond(self.bars._replace(diameter=self.db), "d", self.cover)

    def faces_are_too_close(self) -> Mask:
        """True where the top and bottom bars have less than the minimum clear spacing between them."""
        # Where d is given, thinner top bars keep that depth, as they do in the check.
        thinner_by = np.maximum(self.db - self.top_bars.diameter, 0) * ~np.isnan(self._input("d"))
        above_bars = self._beyond(self.top_bars, "d_top", self._input("cover_top", self.below_bars + thinner_by / 2))
        bottom = self.below_bars + self._thickness(self.bars._replace(diameter=self.db))
        return self.h - bottom - above_bars - self._thickness(self.top_bars) < self.minimum_clear_spacing - _EXACT_FIT

    def stirrups_do_not_fit(self) -> Mask:
        """True where a leg has no bar in its bend, or where d leaves the stirrups too little cover."""
        lacks_cover = np.isnan(self.cover) & (self.below_bars < self.cover_for_stirrups - _EXACT_FIT)
        return legs_lack_bars(self.stirrups.legs, self.bars) | lacks_cover

    def span_layer_is_too_wide(self) -> Mask:
        """True where a layer of the span's bars does not fit across the web, or where bars2 takes its place."""
        is_taken = ~np.isnan(self._input("bars2")) & (self.bars.count_across < self.bars.count)
        return self._is_too_wide(self.bars, self.cover, self._input("b")) | is_taken

    def top_layer_is_too_wide(self) -> Mask:
        """True where a layer of the top bars does not fit across the flange, or else the web."""
        width = self._input("bf", self._input("b"))
        return self._is_too_wide(self.top_bars, self._input("cover_top", self.cover), width)

    def _is_too_wide(self, bars: CallOut, cover: Array, width: Array) -> Mask:
        """True where one layer of the bars, with its side cover, needs more than `width`."""
        side_cover = cover_beside(cover, bars.diameter, self.cover_for_stirrups, self.minimum_cover)
        needed = layer_width(bars.count_across, bars.diameter, side_cover, self.minimum_clear_spacing)
        return needed > width + _EXACT_FIT

    def _thickness(self, bars: CallOut) -> Array:
        """The depth that the layers of a call-out take up."""
        further_layers = np.nan_to_num(np.ceil(bars.count / bars.count_across) - 1)
        return bars.diameter + further_layers * (bars.diameter + np.maximum(bars.diameter, self.minimum_clear_spacing))

    def _beyond(self, bars: CallOut, depth: str, cover: Array) -> Array:
        """The concrete between bars and their face: what the input `depth` leaves if it is given, or else `cover`."""
        return np.where(np.isnan(self._input(depth)), cover, self.h - self._input(depth) - self._thickness(bars) / 2)

    def _call_out(self, place: int, name: str, field_count: int) -> Array:
        """The numbers of a call-out: each layout's if it is designed, and otherwise each row's own."""
        if place in self.layouts.choices:
            shape = [-1 if axis == place else 1 for axis in PLACES]
            return self.layouts.choices[place].numbers.T.reshape(field_count, 1, *shape)
        left_out = np.full((self.cases.size, field_count), np.nan)
        return self.cases.numbers.get(name, left_out).T.reshape(field_count, *_BY_ROW)

    def _input(self, name: str, otherwise: Real = np.nan) -> Array:
        """Each row's input, or `otherwise` where it is left out."""
        values = given_values(self.cases, name).reshape(_BY_ROW)
        if np.isnan(values).all():  # which keeps the arrays small
            return np.asarray(otherwise)
        return np.where(np.isnan(values), otherwise, values)
