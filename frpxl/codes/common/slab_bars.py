"""The spacing of a slab's bars, which ACI 440.1R, ACI CODE-440.11 and CSA S806 all hold to 3 h and 300 mm."""

import numpy as np

from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import Provision
from frpxl.engine.remarks import MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import FOOT
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.call_outs import CallOut

MAXIMUM_SPACING = mm(300)


def aci_spacing_cap(x: Given) -> float:
    """The spacing that ACI allows in a slab of any thickness. CSA has no such figure in inches."""
    return x.maximum_limit(MAXIMUM_SPACING, inches(12))


def maximum_slab_spacing(h: Array, cap: float = MAXIMUM_SPACING) -> Array:
    """The maximum spacing of the bars in a slab of thickness h."""
    return np.minimum(3 * h, cap)


def aci_distribution_spacing(x: Given) -> Array:
    """The maximum spacing of a slab's shrinkage and temperature bars."""
    return maximum_slab_spacing(x.h, aci_spacing_cap(x))


def slab_spacing_ratio(x: Given, w: Working, h: Array, slab: Mask, cap: float = MAXIMUM_SPACING) -> Array:
    """The spacing of a slab's bars over the maximum. It is NaN where the inputs do not give the spacing."""
    s = x.s
    if "bars" in x.numbers:
        s = np.where(np.isnan(s), x.b / x.literal(CallOut(*x.bars.T).count), s)
    if anywhere(slab):
        w.not_checked(slab & np.isnan(s), "the bar spacing (give s)", only_alone=True)
        depends_on_h = slab & ~x.has("h") & (s > 3 * x.d) & (s <= cap * (1 + 1e-9))
        w.review(MISSING_INPUT, depends_on_h, "bar spacing in a slab might govern: give h")
    return s / maximum_slab_spacing(h, cap)


def require_aci_slab_spacing(x: Given, w: Working, h: Array, slab: Mask, provision: Provision) -> None:
    """ACI's limit on the spacing of shrinkage bars, which the main bars must meet too.

    ACI gives it as 300 mm or as 12 in., so a spacing between the two is accepted in SI units too.
    """
    cap = aci_spacing_cap(x)
    ratio = slab_spacing_ratio(x, w, h, slab, cap)
    is_within_a_foot = plain(3 * h >= FOOT) & plain(ratio <= FOOT / cap + 1e-9)
    w.require("u_pitch", ratio, "bar spacing in a slab", provision=provision, where=slab & ~is_within_a_foot)
