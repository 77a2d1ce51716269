"""A simply supported span: how the factored shear and moment vary along it."""

from typing import NamedTuple

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import BOLDER_THAN_CODE, IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.model import flanges
from frpxl.model.existing.actions import supply_moments_from_others
from frpxl.model.existing.features import LOAD_INPUTS, gives, has_some, is_prestressed, member_depth
from frpxl.model.existing.span_loads import supply_actions_from_loads
from frpxl.model.loads import LoadCombinations
from frpxl.model.rounding import ROUNDING, exceeds


class SimpleSpan(NamedTuple):
    """The factored actions along a span. A place is a distance from a support.

    Where the load is not known to be uniform, the actions are upper bounds for any downward load.
    """

    L: Array
    Mu: Array
    Vu: Array
    is_uniform: Mask

    @property
    def plain(self) -> "SimpleSpan":
        """The same span in plain arrays, for a search along it."""
        return SimpleSpan(*map(plain, self))

    def shear_at(self, place: Real) -> Array:
        """The factored shear at a place."""
        return np.where(self.is_uniform, self.Vu * (1 - 2 * place / self.L), self.Vu)

    def moment_at(self, place: Real) -> Array:
        """The factored moment at a place."""
        parabola = 4 * self.Mu * place * (self.L - place) / self.L**2
        return np.where(self.is_uniform, parabola, np.minimum(self.Vu * place, self.Mu))

    def place_of(self, moment: Array) -> Array:
        """The place where the factored moment first reaches this one; midspan if it never does."""
        on_parabola = self.L / 2 * (1 - np.sqrt(np.maximum(1 - moment / self.Mu, 0)))
        on_line = np.where(moment < self.Mu, np.minimum(moment / self.Vu, self.L / 2), self.L / 2)
        return np.where(self.is_uniform, on_parabola, on_line)


def simple_span(
    x: Given, w: Working, shape: flanges.Shape, unit_area: Array | None, loads: LoadCombinations
) -> SimpleSpan:
    """The span, after supplying the actions that follow from its loads.

    `unit_area` is the area of a precast unit, if its cores give that.
    """
    text = "load_width needs dead_area or live_area, if only 0 to weigh its slab: dead and live are loads per length"
    w.refuse(MISSING_INPUT, x.has("load_width") & (not gives(x, "dead_area", "live_area")), text)
    has_loads = gives(x, *LOAD_INPUTS)
    text = "dead_in_place needs the loads: with moments, give Mi"
    w.refuse(MISSING_INPUT, x.has("dead_in_place") & (not has_loads), text)
    _refuse_other_supports(x, w, shape)
    if has_loads:
        supply_actions_from_loads(x, w, shape, unit_area, loads)
    else:
        supply_moments_from_others(x, w, loads)
    Mu = flanges.moment_size(x, w, "Mu", True)
    if not gives(x, "L"):
        w.need("L", x.has("cutoff"))
        return SimpleSpan(x.L, Mu, x.Vu, np.zeros(x.size, dtype=bool))
    _compare_span_with_section(x, w, shape)
    # A Vu of 4 Mu / L does not prove that the load is uniform: loads at the quarter points give that too.
    is_uniform = has_some(x, "Mu") and (has_loads or not gives(x, "Vu"))
    if is_uniform and not has_loads:
        x.supply("Vu", w.assume("Vu", 4 * Mu / x.L, provision=MECHANICS))
        w.note(True, "the load is taken as uniform")
    # A point load at midspan gives the minimum shear, 2 Mu / L. Both Vu and Mu may have been rounded.
    is_too_low = x.Vu * x.L < (2 - 4 * ROUNDING) * Mu
    w.review(INPUTS_DISAGREE, is_too_low, "Vu is less than any load that gives Mu on the span L")
    return SimpleSpan(x.L, Mu, x.Vu, np.full(x.size, is_uniform))


def _refuse_other_supports(x: Given, w: Working, shape: flanges.Shape) -> None:
    """Refuse L and loads unless the span is simple and sags, and ask which way any other member bends."""
    support = x.choice("support")
    is_hogging = x.choice("bending") == "hogging"
    text = "L and the loads are for a simple span: for any other, or in hogging, give the actions, L_bond and V_end"
    w.refuse(OUTSIDE_SCOPE, (support != "simple" or is_hogging) and gives(x, "L", *LOAD_INPUTS), text)
    is_unsymmetric = shape.is_flanged | is_prestressed(x)
    if support == "cantilever" and not is_hogging:
        w.refuse(MISSING_INPUT, is_unsymmetric, "a cantilever hogs: give bending=hogging")
    elif support != "simple" and not x.choice("bending"):
        w.refuse(MISSING_INPUT, is_unsymmetric, "a continuous span sags and hogs: give bending")


def _compare_span_with_section(x: Given, w: Working, shape: flanges.Shape) -> None:
    """Question or refuse a span that is too short for the depth, the flange, the opening or the cut-off."""
    w.review(OUTSIDE_SCOPE, 4 * member_depth(x) > x.L, "L is less than 4 h: a deep beam is not covered")
    if is_prestressed(x):
        text = "opening_clear is {opening_clear}, more than half of L = {L}: it runs to the nearest support or load"
        w.refuse(IMPOSSIBLE, x.array("opening_clear") > x.L / 2, text)
    else:
        is_too_wide = x.has("bf") & exceeds(shape.width, shape.web + 0.4 * x.L)
        w.review(BOLDER_THAN_CODE, is_too_wide, "the given bf is less safe than any code's: it is over bw + 0.4 L")
    w.refuse(IMPOSSIBLE, x.cutoff >= x.L / 2, "cutoff is {cutoff}, at or past the middle of L = {L}")
