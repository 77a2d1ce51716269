"""A guard on the area of stirrups, for which a bar's number or diameter is easily typed."""

from frpxl.engine.remarks import INPUTS_DISAGREE
from frpxl.engine.terms import plain
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array

_MAXIMUM_AREA_PER_WIDTH = 4.0  # mm; it is that of 16 mm legs at 50 mm across the web


def review_stirrup_area(w: Working, name: str, area: Array, web: Array) -> None:
    """Question an area of legs that no web of this width holds."""
    is_too_much = plain(area) > _MAXIMUM_AREA_PER_WIDTH * plain(web)
    w.review(INPUTS_DISAGREE, is_too_much, f"{name} is more than a web this wide can hold: it is an area, not a size")
