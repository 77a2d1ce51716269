"""The slab's effective depth, from its overall depth and its cover."""

from dataclasses import replace

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import quantities as q
from frpxl.model.call_outs import CallOut
from frpxl.model.rounding import differs, exceeds


def _mean_depth_of_bars(x: Given, w: Working, is_shown: Mask) -> Array:
    """From the cover to the mean level of the two directions' bars. Of two sizes, the thicker is taken as outermost."""
    first = CallOut(*x.array("bars").T).diameter
    db = x.get("db", x.literal(first, LENGTH))
    w.refuse(INPUTS_DISAGREE, differs(db, first), "bars and db disagree: db is {db}; give only one of them")
    db = w.read("db", db, LENGTH, "Bar diameter", "bars", is_shown & ~x.has("db"))
    second = CallOut(*x.array("bars2").T).diameter
    has_two_sizes = ~np.isnan(second) & (second != plain(db))
    db2 = x.literal(second, LENGTH)
    return np.where(has_two_sizes, (3 * np.maximum(db, db2) + np.minimum(db, db2)) / 4, db)


def _depth_from_cover(x: Given, w: Working) -> None:
    """Work out d, the mean of the two directions. A d that is typed beside the cover is used, if it is no bolder."""
    is_derived = x.has("cover") & ~x.has("d")
    depth = x.h - x.cover - _mean_depth_of_bars(x, w, is_derived)
    w.refuse(MISSING_INPUT, is_derived & ~x.has("h"), "h is missing: cover gives d only with the overall depth")
    text = "db is missing: cover gives d only with the bars' diameter, so give db or bars"
    w.refuse(MISSING_INPUT, is_derived & np.isnan(depth), text)
    typed = x.peek("d")
    w.review(INPUTS_DISAGREE, exceeds(typed, depth), "d is more than h - cover - db leaves, and d is used")
    depth = np.where(is_derived, depth, typed)
    declared = x.check.number("d")
    x.supply("d", w.step("d", depth, LENGTH, declared.title, provision=MECHANICS, where=is_derived))
    w.refuse(IMPOSSIBLE, is_derived & (depth < declared.low), "h - cover - db leaves d = {d}, which no real slab has")


cover = replace(
    q.cover,
    help="Clear cover to the outer bars; with h, and bars or db, in place of d",
    stands_for=("d",),
    fill=_depth_from_cover,
)
db = replace(
    q.db, help="Bar diameter; for d from the cover, if rho is given in place of bars", spellings=("bar diameter",)
)
