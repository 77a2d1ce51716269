"""Whether the actions given for a member agree with one another, and with its loads."""

from functools import reduce

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.remarks import INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.terms import plain
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.single_span import is_continuous

SPAN_MOMENTS = ("Mu", "M_dead", "M_live", "Ms", "M_sus")
SUPPORT_MOMENTS = ("Mu_support", "M_dead_support", "M_live_support")
ACTIONS = (*SPAN_MOMENTS, *SUPPORT_MOMENTS, "Vu")

# An action that is too low is unsafe, so it is allowed less than ordinary rounding.
_ALLOWED_SHORTFALL = 0.005


def has_any(x: Given, names: tuple[str, ...]) -> Mask:
    """True in the rows that give any of these inputs."""
    return reduce(np.logical_or, (x.has(name) for name in names if name in x.numbers), np.zeros(x.size, dtype=bool))


def is_below(action: Array, worked: Array) -> Mask:
    """True where an action is less than the one that was worked out."""
    return plain(action) < plain(worked) * (1 - _ALLOWED_SHORTFALL)


def drop_signs(x: Given, w: Working) -> None:
    """Take hogging moments that are all written negative as magnitudes, and refuse moments of opposite signs."""
    is_span = x.choice("support") != "cantilever"
    moments = {name: x.array(name) for name in SPAN_MOMENTS if name in x.numbers}
    for name, moment in moments.items():
        hogs = moment < 0
        if name in ("M_dead", "M_live"):
            some_sag = reduce(np.logical_or, (other > 0 for other in moments.values()))
            text = f"{name} is negative, but not every moment is: check each face by itself, with its Mu and Ms"
            w.refuse(INPUTS_DISAGREE, hogs & (some_sag | (x.has("dead") & is_span)), text)
        text = f"{name} is negative, but on a flanged span it is the sagging moment: give a hogging one as Mu_support"
        w.refuse(INPUTS_DISAGREE, hogs & x.has("bf") & is_span, text)
        text = "a span's moment is negative, but is set against its bottom bars: give a hogging one as Mu_support"
        w.review(INPUTS_DISAGREE, hogs & is_span & has_any(x, ("bars_top", "Af_top")), text)
        w.note(hogs & is_span, "a moment is negative: the bars given are taken as those in tension")
        x.supply(name, np.abs(getattr(x, name)) if name == "Mu" or hogs.any() else x.peek(name))


def review_part_of_an_analysis(x: Given, w: Working, is_raised: dict[str, Mask]) -> None:
    """Ask for the other actions where one is above what the loads give: whatever raised it raises them too."""
    has_loads = x.has("dead")
    is_split = x.has("M_dead") & x.has("M_live")
    if is_continuous(x):
        is_whole = (is_split | (x.has("Mu") & x.has("Ms"))) & x.has("Vu") & has_any(x, SUPPORT_MOMENTS)
        text = "only some actions are from an analysis: give the span's moments, the support's and Vu, or none of them"
        w.review(MISSING_INPUT, has_loads & has_any(x, ACTIONS) & ~is_whole, text)
    lacks_shear = has_loads & ~x.has("Vu")
    for name, wanted, is_left_out in (
        ("Mu", "Ms", has_loads & ~x.has("Ms") & ~is_split),
        ("Mu", "Vu", lacks_shear),
        ("M_dead", "Vu", lacks_shear),
        ("M_live", "Vu", lacks_shear),
        ("Ms", "Vu", lacks_shear),
        ("Ms", "Mu", ~x.has("Mu")),
        ("Vu", "Mu and Ms", ~has_any(x, ("Mu", "M_dead", "M_live"))),
    ):
        w.review(MISSING_INPUT, is_raised[name] & is_left_out, f"{name} is more than the loads give: give {wanted} too")
