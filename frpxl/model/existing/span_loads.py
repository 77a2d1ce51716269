"""The uniform loads on a simply supported span, and the moments and the shear that they give."""

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.terms import plain
from frpxl.engine.units import LINE_LOAD
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Real
from frpxl.model import flanges
from frpxl.model.existing.actions import refuse_contradictory_moments
from frpxl.model.existing.features import gives, has_slab_proportions, has_some, is_prestressed
from frpxl.model.existing.topping import topping_thickness
from frpxl.model.likely_slips import is_foot_of_slab
from frpxl.model.loads import LoadCombinations
from frpxl.model.materials import MINIMUM_NORMAL_WEIGHT
from frpxl.model.rounding import ROUNDING, exceeds, falls_short


def supply_actions_from_loads(
    x: Given, w: Working, shape: flanges.Shape, unit_area: Array | None, loads: LoadCombinations
) -> None:
    """Supply M_dead, M_live, Mu and Vu; and M_precast and Mi where they are needed."""
    L = w.need("L")
    adds_self_weight = x.choice("self_weight") == "yes"
    width = x.load_width
    if gives(x, "dead_area", "live_area"):
        width = _loaded_width(x, w, shape)
    elif is_prestressed(x):
        w.note(has_slab_proportions(x, plain(shape.width)), "dead and live are per length of the unit, not per area")
    else:
        w.note(shape.narrows & adds_self_weight, "dead must include any slab beyond the flange")
    self_weight: Real = 0
    if adds_self_weight or has_some(x, "topping"):
        text = "unit_weight is {unit_weight}: lightweight concrete needs its density_factor"
        w.refuse(MISSING_INPUT, (x.unit_weight < MINIMUM_NORMAL_WEIGHT) & ~x.has("density_factor"), text)
        self_weight = w.step("w_self", x.unit_weight * _concrete_area(x, w, shape, unit_area), LINE_LOAD, "Self-weight")
    w.note_assumption(adds_self_weight, "self-weight added")
    w.note(not adds_self_weight, "self-weight not added")
    added_weight = self_weight if adds_self_weight else 0
    superimposed = _line_load(x, w, "dead", width)
    dead = w.step("w_dead", added_weight + superimposed, LINE_LOAD, "Dead load")
    live = w.step("w_live", _line_load(x, w, "live", width), LINE_LOAD, "Live load")
    wu = w.step("wu", loads.maximum(dead, live), LINE_LOAD, "Factored load", provision=loads.provision)
    for name, load in (("M_dead", dead), ("M_live", live), ("Mu", wu)):
        _supply_action(x, w, name, load * L**2 / 8)
    _supply_action(x, w, "Vu", wu * L / 2)
    w.review(INPUTS_DISAGREE, exceeds(x.Ms, x.M_dead + x.M_live), "the given Ms is not what the loads give")
    if has_some(x, "topping"):
        x.supply("M_precast", w.assume("M_precast", self_weight * L**2 / 8, provision=MECHANICS))
    if "dead_in_place" in x.numbers:
        has_no_effect = x.has("Mi") | x.has("eps_bi") | (not adds_self_weight)
        text = "dead_in_place needs self_weight=yes, and no Mi or eps_bi"
        w.refuse(MISSING_INPUT, x.has("dead_in_place") & has_no_effect, text)
        in_place = added_weight + x.get("dead_in_place", 1) * superimposed
        x.supply("Mi", w.assume("Mi", in_place * L**2 / 8, provision=MECHANICS))
    refuse_contradictory_moments(x, w)


def _loaded_width(x: Given, w: Working, shape: flanges.Shape) -> Array:
    """The width of floor whose loads per area the member carries. For a slab it defaults to the slab's own."""
    is_floor_strip = has_slab_proportions(x, plain(shape.web)) | gives(x, "cores")
    is_floor_strip |= is_foot_of_slab(plain(shape.web), x.array("h"), x.array("Av")) & ~plain(shape.narrows)
    w.need("load_width", ~is_floor_strip)
    width = w.assume("load_width", shape.width)
    w.refuse(IMPOSSIBLE, x.load_width < shape.web, "load_width is {load_width}, less than the member's own width")
    w.review(INPUTS_DISAGREE, falls_short(x.load_width, shape.width), "load_width is less than the flange's width")
    return width


def _concrete_area(x: Given, w: Working, shape: flanges.Shape, unit_area: Array | None) -> Array:
    """The area of concrete whose weight the member carries."""
    h = w.need("h")
    is_wider = plain(x.load_width > shape.width)
    floor_width = np.where(is_wider, x.load_width, shape.width)
    is_slab = has_slab_proportions(x, plain(shape.width)) | gives(x, "cores")
    text = "the floor's own weight must be in dead_area"
    w.note(is_wider & ~is_slab & (is_prestressed(x) | ~plain(shape.narrows)), text)
    if not is_prestressed(x):
        w.need("bw", x.has("hf") & ~x.has("bf") & plain(x.hf < h))
        # The slab between beams is taken to be as thick as their flange.
        of_rectangle = np.where(is_slab, floor_width, shape.width) * h
        return np.where(shape.narrows, shape.web * (h - shape.hf) + floor_width * shape.hf, of_rectangle)
    if unit_area is None:
        w.refuse(MISSING_INPUT, ~x.has("Ag"), "Ag is missing: the loads need Ag, Ig and yb, or cores")
        unit_area = np.where(plain(x.opening_b > 0), x.Ag * shape.width / (shape.width - x.opening_b), x.Ag)
    area = unit_area + shape.width * topping_thickness(x)
    return np.where(is_slab & is_wider, area * floor_width / shape.width, area)


def _line_load(x: Given, w: Working, name: str, width: Array) -> Array:
    """The dead or the live load per length, including its load per area over the loaded width."""
    per_area = f"{name}_area"
    w.refuse(MISSING_INPUT, not gives(x, name, per_area), f"{name} is missing: give {name} or {per_area}, if only as 0")
    load = getattr(x, name) if gives(x, name) else x.literal(np.zeros(x.size))
    if gives(x, per_area):
        return load + getattr(x, per_area) * width
    return load


def _supply_action(x: Given, w: Working, name: str, calculated: Array) -> None:
    """Supply an action from the loads, unless the user gave it; then it must agree with them."""
    disagrees = np.abs(np.abs(x.array(name)) - plain(calculated)) > ROUNDING * plain(calculated)
    w.review(INPUTS_DISAGREE, disagrees, f"the given {name} is not what the loads give: leave out one or the other")
    x.supply(name, w.assume(name, calculated, provision=MECHANICS))
