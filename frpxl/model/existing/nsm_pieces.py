"""Near-surface-mounted (NSM) bars and strips, from a call-out such as 3x10 or 4x2x16, or from their dimensions."""

import re
from typing import Any, NamedTuple

import numpy as np

from frpxl.engine.constants import in_units
from frpxl.engine.errors import Error, InputError
from frpxl.engine.given import Given
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE
from frpxl.engine.units import LENGTH, System
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Mask, Real
from frpxl.model.call_outs import NotACallOut, read_call_out

CALL_OUT_EXAMPLES = {"SI": "3x10 or 4x2x16", "US": "3#3 or 4x0.08x0.63"}  # of bars, and of strips
_STRIPS = re.compile(r"(\d+)x(\d*\.?\d+)x(\d*\.?\d+)(mm|in)?")
_LIKE_A_STRIP = re.compile(r"[1-5]x(1[5-9]|[2-5]\d)(mm)?")  # 2x16 is also a strip's size
_LARGEST_US_SIZE = 6  # no bar thicker than a #6 is set in a groove, so that 3x10 can only be metric


class Pieces(NamedTuple):
    """The bars or strips of one call-out, as numbers; or of many, as arrays."""

    area: Any  # of them all
    area_over_perimeter: Any  # of one
    number: Any
    thickness: Any  # a bar's diameter is both its thickness and its width
    width: Any
    is_bar: Any
    may_be_strip: Any  # read as bars, but the text could also be the size of one strip
    may_be_us_size: Any  # read in millimetres, but a thicker US bar may be meant, which needs a larger groove


def strip_area_over_perimeter(thickness: Real, width: Real) -> Real:
    """The area of a rectangular strip over its perimeter."""
    return thickness * width / (2 * (thickness + width))


def parse_nsm_call_out(text: str, system: System, unit: str) -> Pieces:
    """The pieces that a call-out describes: 3x10 is three 10 mm bars, and 4x2x16 is four strips of 2 by 16 mm."""
    compact = "".join(text.lower().replace("×", "x").replace("*", "x").split())
    strips = _STRIPS.fullmatch(compact)
    if strips:
        size = LENGTH.size_of(strips[4] or unit) or LENGTH.size(system)
        count = float(strips[1])
        thickness, width = sorted(float(side) * size for side in strips.group(2, 3))
        if not (count and thickness >= 0.5 and width <= 60):
            raise InputError(in_units("expected strips with sides of {0.5 mm} to {60 mm}", system), Error.NUM)
        area_over_perimeter = strip_area_over_perimeter(thickness, width)
        return Pieces(count * thickness * width, area_over_perimeter, count, thickness, width, 0, 0, 0)
    expected = f"expected a number of bars or strips, as {CALL_OUT_EXAMPLES[system]}"
    try:
        parsed = read_call_out(text, system, unit)
    except NotACallOut:
        raise InputError(expected) from None
    area, count, _, diameter, *_ = parsed
    if np.isnan(count):
        raise InputError(expected)
    may_be_us_size = bool(parsed.note) and diameter <= _LARGEST_US_SIZE
    may_be_strip = bool(_LIKE_A_STRIP.fullmatch(compact))
    return Pieces(area, diameter / 4, count, diameter, diameter, 1, float(may_be_strip), float(may_be_us_size))


def is_round_bar(x: Given, w: Working) -> Mask:
    """True where the row gives db, and False where it gives a strip's sides. Any other row is refused."""
    is_bar = x.db > 0
    is_strip = (x.strip_t > 0) | (x.strip_w > 0)
    w.refuse(INPUTS_DISAGREE, is_bar == is_strip, "expected either db for a bar, or strip_t and strip_w for a strip")
    w.need("strip_t", is_strip)
    w.need("strip_w", is_strip)
    text = "strip_t is {strip_t}, more than strip_w: the thickness is the smaller side"
    w.refuse(IMPOSSIBLE, x.strip_t > x.strip_w, text)
    return is_bar
