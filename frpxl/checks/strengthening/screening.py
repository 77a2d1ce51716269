"""Inputs of a strengthened member that are refused or questioned, whichever method is chosen."""

from frpxl.checks.strengthening.depths import supply_depths
from frpxl.checks.strengthening.quantities import SERVICE_MOMENTS
from frpxl.codes.aci440_2r_17.materials import minimum_substrate_strength
from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.working import Working
from frpxl.model import flanges
from frpxl.model.cross_section import refuse_depth_beyond_h
from frpxl.model.existing.actions import refuse_contradictory_moments
from frpxl.model.existing.features import has_laminate, is_prestressed
from frpxl.model.rounding import exceeds


def screen_inputs(x: Given, w: Working) -> None:
    """Refuse or question inputs that cannot describe one member, and drop the signs of the service moments."""
    is_too_weak = x.fc < minimum_substrate_strength(x) * (1 - 1e-9)
    w.refuse(OUTSIDE_SCOPE, is_too_weak, "fc is {fc}: FRP needs a substrate of at least {17 MPa|2500 psi}")
    w.review(MISSING_INPUT, (x.array("density_factor") < 1) & ~x.has("Ec"), "lightweight concrete is softer: give Ec")
    for moment in SERVICE_MOMENTS:
        if moment.name in x.numbers:
            x.supply(moment.name, flanges.moment_size(x, w, moment.name, True))
    refuse_contradictory_moments(x, w)
    supply_depths(x, w)
    _screen_depths(x, w)
    w.not_checked(~x.has("fire_steel"), "fire (give fire_steel)")
    if is_prestressed(x):
        w.refuse(INPUTS_DISAGREE, x.has("tf") & x.has("frp"), "frp is for grooves and tf for a laminate: give one")
        w.need("tf", x.has("wf") | (x.array("plies") > 1))
    if "plies" in x.numbers:
        w.refuse(IMPOSSIBLE, x.array("plies") % 1 > 0, "plies is {plies}: expected a whole number")
    if "eps_bi" in x.numbers and not is_prestressed(x):
        is_too_low = (x.array("eps_bi") < 0) | ((x.array("Mi") > 0) & (x.array("eps_bi") == 0))
        w.review(
            INPUTS_DISAGREE, is_too_low, "eps_bi is less than the member's load at installation gives: leave it out"
        )


def _screen_depths(x: Given, w: Working) -> None:
    """Compare the depths to the steel and to the FRP with one another, and with h."""
    name = "dp" if is_prestressed(x) else "d"
    refuse_depth_beyond_h(x, w, name)
    if is_prestressed(x) and "d" in x.numbers:
        refuse_depth_beyond_h(x, w)
    # A laminate lies just outside the concrete.
    is_outside = exceeds(x.df, x.h) if has_laminate(x) else x.df > x.h
    w.refuse(IMPOSSIBLE, is_outside, "df is {df} but h is {h}: the FRP lies outside the member")
    steel_depth = x.peek(name)
    text = f"df is less than {name}: both run from the compression face"
    w.review(INPUTS_DISAGREE, (x.df < steel_depth) & (x.peek("Af") > 0), text)
    text = f"df is {{df}}, far below {name}: check it, or give h"
    w.refuse(IMPOSSIBLE, (x.df > 1.5 * steel_depth + 100) & ~x.has("h"), text)
    text = f"df is over {{200 mm|8 in}} below {name}: check it, or give h"
    usual_gap = x.maximum_limit(mm(200), inches(8)) * (1 + 1e-9)
    w.review(INPUTS_DISAGREE, (x.df > steel_depth + usual_gap) & ~x.has("h"), text)
