"""The order in which layouts are preferred: lightest first, or as an office would build them.

The practical figures are frpxl's own judgement, and no code's. They only rank layouts that all pass.
"""

import numpy as np

from frpxl.design.layouts import (
    SPAN,
    TOP,
    Layouts,
    StirrupCallOut,
    diameters_of,
    given_values,
    has_two_layers,
    volumes_of,
)
from frpxl.design.stock import CallOutChoices, design_scope
from frpxl.engine.evaluate import Cases, Rows
from frpxl.engine.member_type import BarArrangement
from frpxl.engine.units import INCH
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.call_outs import CallOut

_SECOND_LAYER = 1e6  # added to a cost, so that a face has two layers only if one will not do
_DECIMALS = 9  # layouts whose costs differ by less keep the order of the stock

_AREA_FOR_FIXING = 100  # in mm2; fixing a bar counts as much as this much more FRP in it
_UNUSUAL = 2.0  # the factor on a call-out that an office avoids
_UNTIDY = 1.05  # that on a spacing which is no round number, and on a layout with two sizes of main bar
_THICK = 1.2  # that on slab bars or stirrups which are thicker than an office likes
_ROUND_SPACINGS = (50, 2 * INCH)
_CLOSEST_SPACING = 100  # in mm, as are the figures below; of slab bars, of stirrups, and of their legs
_THINNEST_SLAB_BAR = 10
_THICKEST_SLAB_BAR = 20
_THINNEST_BEAM_BAR = 15
_THICKEST_STIRRUP = 13
_WEB_WIDTH_PER_BAR = 60
_ORDINARY_BAR_COUNT = 3  # in however narrow a web
_OUTSIDE_THE_LEGS = 100  # the two side covers
_WIDEST_LEG_SPACING = 600
_DEPTH_SHARE = 0.85  # d over h, before the bars are known


def costs_of(cases: Cases, choices: CallOutChoices, *, is_practical: bool) -> Array:
    """For each row and call-out, a number that is lower for the better one."""
    costs = volumes_of(cases, choices)
    if is_practical and design_scope(cases.check).arrangement is not BarArrangement.IN_GROOVES:
        factors = _stirrup_factors if choices.name == "stirrups" else _bar_factors
        costs = np.nan_to_num(costs * factors(cases, choices))
    return costs + _SECOND_LAYER * has_two_layers(choices)


def layout_costs(cases: Cases, layouts: Layouts, rows: Rows, picks: Rows) -> Array:
    """The cost of each of some layouts, in its own row of the cases."""
    costs = np.zeros(len(rows))
    for place, own in layouts.choices.items():
        costs += costs_of(cases, own, is_practical=layouts.is_practical)[rows, picks[:, place]]
    if layouts.is_practical and layouts.choices.keys() >= {SPAN, TOP}:
        bottom, top = (diameters_of(layouts.choices[place])[picks[:, place]] for place in (SPAN, TOP))
        costs += np.where(bottom == top, 0, (_UNTIDY - 1) * (costs % _SECOND_LAYER))
    return costs.round(_DECIMALS)


def _bar_factors(cases: Cases, choices: CallOutChoices) -> Array:
    """The factors on the volumes of main bars, which are against thin and crowded ones."""
    bars = CallOut(*choices.numbers.T)
    if np.isnan(bars.count).all():
        for_size = np.where(bars.diameter > _THICKEST_SLAB_BAR, _THICK, 1)
        return _factors(bars.area, bars.diameter < _THINNEST_SLAB_BAR, bars.spacing) * for_size
    most = np.maximum(given_values(cases, "b")[:, None] / _WEB_WIDTH_PER_BAR, _ORDINARY_BAR_COUNT)
    return _factors(bars.area / bars.count, (bars.diameter < _THINNEST_BEAM_BAR) | (bars.count_across > most))


def _stirrup_factors(cases: Cases, choices: CallOutChoices) -> Array:
    """The factors on the volumes of stirrups, which are against too few legs for the width, and too many."""
    stirrups = StirrupCallOut(*choices.numbers.T)
    across = (given_values(cases, "b")[:, None] - _OUTSIDE_THE_LEGS) / (stirrups.legs - 1)
    widest = np.minimum(_DEPTH_SHARE * given_values(cases, "h")[:, None], _WIDEST_LEG_SPACING)
    is_unusual = (across > widest) | ((across < _CLOSEST_SPACING) & (stirrups.legs > 2))
    for_size = np.where(stirrups.diameter > _THICKEST_STIRRUP, _THICK, 1)
    return _factors(stirrups.area, is_unusual, stirrups.spacing) * for_size


def _factors(bar_area: Array, is_unusual: Mask, spacing: Array | None = None) -> Array:
    """The factor for fixing bars of this area, for being unusual, and for any spacing that is close or untidy."""
    factors = (1 + _AREA_FOR_FIXING / bar_area) * np.where(is_unusual, _UNUSUAL, 1)
    if spacing is None:
        return factors
    is_round = np.any([np.isclose(spacing / step, np.rint(spacing / step)) for step in _ROUND_SPACINGS], axis=0)
    return factors * np.select([spacing < _CLOSEST_SPACING, ~is_round], [_UNUSUAL, _UNTIDY], 1)
