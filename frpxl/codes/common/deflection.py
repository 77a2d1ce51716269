"""FRP_DEFLECTION: the steps that come before and after each method's own equation for the immediate deflection."""

from frpxl.codes.common.added_deflections import show_shear_deflection, show_shrinkage_deflection
from frpxl.codes.common.long_term import LongTermMultiplier, show_long_term_deflection
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.units import LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import service
from frpxl.model.concrete import Concrete
from frpxl.model.deflection_limit import allowed_deflection
from frpxl.model.rounding import is_within
from frpxl.model.single_span import LoadedSpan, end_moment, is_continuous, loaded_span


def start_deflection(x: Given, w: Working, concrete: Concrete) -> LoadedSpan:
    """The span under Ms, with its elastic stresses and the two deflections between which the answer lies."""
    span = loaded_span(x, w, concrete)
    if not w.is_quiet:
        service.refuse_ruptured(x, w, service.bar_strain(x, w, span.section))
    show_deflection_bounds(x, w, span)
    return span


def show_deflection_bounds(x: Given, w: Working, span: LoadedSpan) -> None:
    """Write the deflections of the uncracked and of the fully cracked span."""
    w.step("delta_g", span.deflection(x, span.Ig), LENGTH, "Deflection if uncracked", provision=MECHANICS)
    fully_cracked = span.deflection(x, span.section.Icr)
    w.step("delta_cr", fully_cracked, LENGTH, "Deflection if fully cracked", provision=MECHANICS)


def immediate_deflection(w: Working, deflection: Array, provision: Provision = MECHANICS) -> Array:
    """Write the line `delta`, and return it."""
    return w.step("delta", deflection, LENGTH, "Immediate deflection", provision=provision)


def conclude_deflection(
    x: Given,
    w: Working,
    span: LoadedSpan,
    deflection: Array,
    long_term: LongTermMultiplier,
    cracking_moment_share: float = 1.0,
) -> None:
    """Give the immediate deflection as the result, check it against the limit, and show what time may add to it.

    `cracking_moment_share` is the share of Mcr at which the method takes a section to crack.
    """
    w.value = deflection
    if w.is_quiet:
        return
    is_alone = service.stands_alone(w)
    if is_alone:
        w.step("L_over_delta", x.L / deflection, NUMBER, "Span over deflection", where=deflection > 0)
    is_near_cracking = (x.Ms > 0.8 * span.Mcr) & (x.Ms < 1.2 * span.Mcr)
    w.note(is_near_cracking, "Ms is near Mcr, so the result is very sensitive to fr")
    show_long_term_deflection(x, w, deflection, long_term)
    if not is_alone:  # a slab or a beam sets its own limits
        return
    show_shrinkage_deflection(x, w, span)
    show_shear_deflection(x, w, span)

    has_limit = x.has("limit")
    w.withhold(MISSING_INPUT, ~has_limit, "no limit is given: write it as limit=L/360 or limit={20 mm|0.75 in}")
    allowed = allowed_deflection(x, x.L)
    w.limit = w.read("delta_lim", allowed, LENGTH, "Limit on the deflection", "limit", provision=MECHANICS)
    w.rule("u_deflection", deflection / w.limit, "immediate deflection")
    w.not_checked(True, "long-term deflection (the slab and beam checks cover it)", only_alone=True)
    _review_what_is_left_out(x, w, span, cracking_moment_share)


def _review_what_is_left_out(x: Given, w: Working, span: LoadedSpan, cracking_moment_share: float) -> None:
    """Question a deflection that is within its limit, if cracks at the supports or creep might take it beyond."""
    if is_continuous(x):
        supports_crack = end_moment(x, w, span.diagram) > cracking_moment_share * span.Mcr
        # A span that is cracked throughout bounds one whose supports have cracked.
        fails_if_cracked = span.deflection(x, span.section.Icr) > w.limit
        might_fail = is_within(w.value, w.limit) & supports_crack & fails_if_cracked
        w.review(MISSING_INPUT, might_fail, "cracking at the supports might govern: use the slab or beam check")
    if x.shared.get("duration") == "sustained":
        fails_with_time = is_within(w.value, w.limit) & (w.cited("delta_total") > w.limit)
        text = "the load is sustained, and delta_total is above the limit: use the slab or beam check"
        w.review(OUTSIDE_SCOPE, fails_with_time, text)
