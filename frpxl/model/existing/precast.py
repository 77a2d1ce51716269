"""A precast unit: its kind, and its section properties from the number and size of its cores.

Depths, h and hf are measured from the top of any topping. Ag, Ig and yb are those of the unit alone.
"""

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, INERTIA, LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import flanges
from frpxl.model.existing.features import gives, has_some, member_depth, refuse_without
from frpxl.model.existing.topping import topping_thickness

_MINIMUM_WALL = 10.0  # mm, of a flange or a web
_TOLERANCE_ON_MAKERS_FIGURES = 0.1  # they allow for shear keys, and for cores that are not quite round


def is_tee(x: Given) -> Mask:
    """True where the unit must be a tee: its centroid is high, or its area leaves none for a bottom flange."""
    x = x.plain
    topping = topping_thickness(x)
    flange = x.get("bf", x.b)
    web = x.get("bw", x.b)
    outline = flange * (x.hf - topping) + web * (x.h - x.hf)
    lacks_soffit = (x.Ag <= 1.03 * outline) & (web < 0.9 * flange) & (x.hf < x.h) & ~(x.opening_b > 0)
    return (x.yb > 0.6 * (x.h - topping)) | (lacks_soffit & (not gives(x, "cores")))


def is_hollow_core(x: Given, shape: flanges.Shape) -> Mask:
    """True where the unit has cores, or is wide and has narrow webs without being a tee."""
    is_wide = plain(x.get("bf", x.b) >= 2 * (member_depth(x) - topping_thickness(x)))
    return has_some(x, "cores") | shape.narrows & is_wide & ~is_tee(x)


def supply_unit_properties(x: Given, w: Working) -> Array | None:
    """Supply hf, bw, Ag, Ig and yb from the cores, through the opening if there is one.

    Returns the area of the whole unit, or None if the number of cores is not given.
    """
    refuse_without(x, w, "cores", "core_width", "core_height", "cores_cut")
    refuse_without(x, w, "topping", "fc_topping", "M_precast")
    if not gives(x, "cores") and not has_some(x, "topping"):
        return None
    w.refuse(OUTSIDE_SCOPE, x.choice("bending") == "hogging", "cores and a topping are covered only in sagging")
    h = w.need("h")
    topping = topping_thickness(x)
    w.refuse(IMPOSSIBLE, x.dp <= topping, "dp lies in the topping: depths run from the top of the topping")
    w.refuse(IMPOSSIBLE, x.hf < topping, "hf is less than the topping, which is a part of it")
    if not gives(x, "cores"):
        return None
    w.refuse(INPUTS_DISAGREE, x.has("bf"), "bf is not for a slab with cores: its width is b")
    depth = h
    if has_some(x, "topping"):
        depth = w.step("h_unit", h - topping, LENGTH, "Depth of the precast unit")
    has_opening = plain(x.opening_b > 0)
    width = np.where(has_opening, x.b - x.opening_b, x.b)
    if has_some(x, "cores"):
        return _supply_hollow_core_properties(x, w, depth, width, has_opening)
    w.refuse(INPUTS_DISAGREE, x.has("bw") | (x.hf < h), "cores is 0, a solid slab: leave out bw and hf")
    _supply(x, w, "Ag", width * depth)
    _supply(x, w, "yb", depth / 2)
    _supply(x, w, "Ig", width * depth**3 / 12)
    x.supply("hf", h)
    return x.b * depth


def _supply(x: Given, w: Working, name: str, calculated: Array) -> Array:
    """A section property: the given one, which must agree with the cores, or else the calculated one."""
    disagrees = np.abs(x.peek(name) / calculated - 1) > _TOLERANCE_ON_MAKERS_FIGURES
    w.review(INPUTS_DISAGREE, disagrees, f"{name} does not agree with the cores")
    values = w.assume(name, calculated, provision=MECHANICS)
    x.supply(name, values)
    return values


def _supply_hollow_core_properties(x: Given, w: Working, depth: Array, width: Array, has_opening: Mask) -> Array:
    """Supply the properties of a hollow-core unit of this depth and net width, and return its whole area."""
    core_width = w.need("core_width")
    topping = topping_thickness(x)
    core_height = w.assume("core_height", core_width)
    w.refuse(IMPOSSIBLE, x.array("cores") % 1 > 0, "cores is {cores}: expected a whole number")
    text = "the cores leave no webs: check cores, core_width and b"
    w.refuse(IMPOSSIBLE, x.cores * (core_width + _MINIMUM_WALL) > x.b, text)
    hf = w.assume("hf", topping + (depth - core_height) / 2, provision=MECHANICS)
    x.supply("hf", hf)
    text = "the cores leave no flange: check their size, hf and h, which includes any topping"
    w.refuse(IMPOSSIBLE, (hf - topping < _MINIMUM_WALL) | (x.h - hf - core_height < _MINIMUM_WALL), text)

    A_core, I_core = _core_properties(w, core_width, core_height)
    y_core = w.step("y_core", x.h - hf - core_height / 2, LENGTH, "Height of the cores' centres", provision=MECHANICS)
    A_unit = w.step("A_unit", x.b * depth - x.cores * A_core, AREA, "Area of the whole unit", where=has_opening)

    count = _cores_beside_opening(x, w, has_opening)
    webs = width - count * core_width
    w.refuse(IMPOSSIBLE, has_opening & ((webs < _MINIMUM_WALL) | (count < 0)), "the opening leaves no webs")
    _supply(x, w, "bw", webs)
    calculated_area = width * depth - count * A_core
    Ag = _supply(x, w, "Ag", calculated_area)
    # The centroid comes from the calculated area, which is cited as Ag unless the user gave another.
    area = np.where(plain(Ag == calculated_area), Ag, calculated_area)
    yb = _supply(x, w, "yb", (width * depth**2 / 2 - count * A_core * y_core) / area)
    I_solid = width * depth * (depth**2 / 12 + (depth / 2 - yb) ** 2)
    _supply(x, w, "Ig", I_solid - count * (I_core + A_core * (y_core - yb) ** 2))
    return np.where(has_opening, A_unit, Ag)


def _core_properties(w: Working, width: Array, height: Array) -> tuple[Array, Array]:
    """The area and the second moment of area of one core, which is round, or oblong with round ends."""
    is_oblong = plain(width != height)
    ends = np.where(is_oblong, np.minimum(width, height), width)
    ends = w.step("core_ends", ends, LENGTH, "Diameter of a core's ends", where=is_oblong)
    area = np.pi * ends**2 / 4 + np.where(is_oblong, ends * (np.maximum(width, height) - ends), 0)
    area = w.step("A_core", area, AREA, "Area of one core", provision=MECHANICS)
    side = w.step("core_side", height - ends, LENGTH, "Height of a core's straight sides", where=plain(height > width))
    added_if_upright = ends * side**3 / 12 + np.pi * ends**2 * side**2 / 16 + ends**3 * side / 6
    added_if_flat = (width - ends) * ends**3 / 12
    inertia = np.pi * ends**4 / 64 + np.where(is_oblong, np.where(height > width, added_if_upright, added_if_flat), 0)
    return area, w.step("I_core", inertia, INERTIA, "Second moment of area of one core", provision=MECHANICS)


def _cores_beside_opening(x: Given, w: Working, has_opening: Mask) -> Array:
    """The number of cores that an opening leaves. Without cores_cut, it is placed where it removes the most web."""
    text = "opening_b is missing: cores_cut means nothing without it"
    w.refuse(MISSING_INPUT, x.has("cores_cut") & ~has_opening, text)
    if not has_opening.any():
        return x.cores
    pitch = w.step("core_pitch", x.b / x.cores, LENGTH, "Spacing of the cores", where=has_opening)
    pitches = np.floor(x.opening_b / pitch)
    pitches = w.step("pitches_cut", pitches, NUMBER, "Whole core spacings in the opening", where=has_opening)
    minimum = pitches + np.maximum((x.opening_b - (pitches + 1) * pitch) / x.core_width + 1, 0)
    maximum = pitches + np.minimum((x.opening_b - pitches * pitch) / x.core_width, 1)
    w.review(INPUTS_DISAGREE, x.cores_cut > maximum + 0.25, "cores_cut is more than an opening of that width can take")
    text = "cores_cut is {cores_cut}: so many cores are wider than the opening"
    w.refuse(IMPOSSIBLE, x.cores_cut * x.core_width > x.opening_b, text)
    is_assumed = has_opening & ~x.has("cores_cut")
    cut = w.step("cores_cut", x.get("cores_cut", minimum), NUMBER, "Cores cut by the opening", where=is_assumed)
    return np.where(has_opening, x.cores - cut, x.cores)
