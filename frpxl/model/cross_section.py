"""A cross-section's depths, its ratio of bars and its kind, as several families of checks show them."""

import numpy as np

from frpxl.engine.constants import inches, mm
from frpxl.engine.declaration import Guess
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE
from frpxl.engine.rows import Where, anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import FOOT, LENGTH, NUMBER, RATIO
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.mechanics.section import cracked
from frpxl.model.call_outs import CallOut
from frpxl.model.rounding import is_under_limit


def refuse_depth_beyond_h(x: Given, w: Working, name: str = "d") -> None:
    """Refuse a depth to bars that is not inside the section."""
    if "h" in x.numbers:
        text = f"{name} is {{{name}}} but h is {{h}}: {name} must be less than the overall depth"
        w.refuse(IMPOSSIBLE, x.peek(name) >= x.h, text)


def density_factor(x: Given) -> Real:
    """lambda, for a code that has it. It leaves no mark on the working unless it is given."""
    return np.where(x.has("density_factor"), x.density_factor, 1) if anywhere(x.has("density_factor")) else 1


def depth_ratio(w: Working, rho: Array, n: Array) -> Array:
    """k, the depth of the cracked section's neutral axis over d."""
    k = cracked.neutral_axis_ratio(rho * n)
    return w.step("k", k, NUMBER, "Cracked neutral-axis depth over d", provision=MECHANICS)


def _has_slab_proportions(web: Array, d: Array) -> Mask:
    """True where the width is at least 3 d."""
    return ~is_under_limit(web, 3 * plain(d))


def is_slab(x: Given, w: Working, web: Array, d: Array) -> Mask:
    """True for a slab: as the user says, or else by its proportions, which the working then shows."""
    if member := x.choice("member"):
        return np.full(x.size, member == "slab")
    wide = _has_slab_proportions(web, d)
    w.state("member", np.where(wide, "slab", "beam"), "Kind of member, assumed: a slab if b is at least 3 d")
    text = "it was checked as a beam, since b is less than 3 d: if it is a strip of slab, give member=slab"
    w.note(~wide & _looks_like_a_strip(x), text)
    return wide


def overall_depth(x: Given, w: Working, d: Array, where: Where = True) -> Array:
    """h, for rules that grow stricter with it. If it is not given, a value on the deep side is assumed."""
    added = "2.5 in" if x.is_inch_pound else "{65 mm}"
    w.note(~x.has("h") & where, f"h is not given and is taken as the greater of 1.15 d and d + {added}")
    depth = x.get("h", np.maximum(1.15 * d, d + x.constant(mm(65), inches(2.5))))
    return w.step("h", depth, LENGTH, "Overall depth, assumed", provision=MECHANICS, where=~x.has("h") & where)


def reinforcement_ratio(x: Given, w: Working) -> Array:
    """rho, the area of the bars over b d."""
    return refuse_crowded(w, w.step("rho", x.Af / (x.b * x.d), RATIO, "Reinforcement ratio", provision=MECHANICS))


def refuse_crowded(w: Working, rho: Array) -> Array:
    """Refuse a ratio that no real member has, and return the ratio."""
    w.refuse(IMPOSSIBLE, rho > 0.15, "the bars are {rho} of b d, which no real member has: check their area's unit")
    return rho


def _web(x: Given) -> Array:
    """The width of the web."""
    return x.get("bw", x.b) if "bw" in x.check.inputs else x.b


def _depth(x: Given) -> Array:
    """The depth to the outermost bars."""
    return np.where(x.Af2 > 0, np.fmax(x.d, x.d2), x.d) if "Af2" in x.numbers else x.d


def _is_wide(x: Given) -> Mask:
    """True where the section is taken as a slab if the user does not say."""
    return _has_slab_proportions(_web(x), _depth(x))


def _may_be_slab(x: Given) -> Mask:
    """True for a section at least as wide as it is deep, and for a metre or a foot of a raft that is deeper than that.

    A foot is also a usual width for a beam, so it counts only where neither a number of bars nor stirrups are given.
    """
    is_foot_strip = np.abs(_web(x) - FOOT) <= 1
    if "bars" in x.numbers:
        is_foot_strip = is_foot_strip & np.isnan(CallOut(*x.bars.T).count)
    if "Afv" in x.numbers:
        is_foot_strip = is_foot_strip & ~(x.Afv > 0)
    return (_web(x) >= _depth(x)) | (np.abs(_web(x) - 1000) <= 1) | is_foot_strip


def _looks_like_a_strip(x: Given) -> Mask:
    """True for a section with no stirrups that has spaced bars, or that may be a slab where stirrups are asked for."""
    is_spaced = is_counted = np.zeros(x.size, dtype=bool)
    if "bars" in x.numbers:
        bars = CallOut(*x.bars.T)
        is_spaced, is_counted = ~np.isnan(bars.spacing), ~np.isnan(bars.count)
    if "Afv" not in x.check.inputs:
        return is_spaced
    return (is_spaced | _may_be_slab(x)) & ~is_counted & ~(x.array("Afv") > 0)


def may_be_beam(x: Given) -> Mask:
    """True for what may be a beam, even a wide band. Only a shallow metre or foot without stirrups cannot be."""
    is_strip = _is_wide(x) & (np.minimum(np.abs(x.b - 1000), np.abs(x.b - FOOT)) <= 1) & (x.d <= 260)
    return ~is_strip | (x.Afv > 0) if "Afv" in x.numbers else ~is_strip


SLAB_OR_BEAM = (
    Guess("member", "as a slab", lambda _: {"member": "slab"}, lambda x: ~_is_wide(x) & _may_be_slab(x)),
    Guess("member", "as a beam", lambda _: {"member": "beam"}, lambda x: _is_wide(x) & may_be_beam(x)),
)
