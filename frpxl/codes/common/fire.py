"""A strengthened member in a fire, in which the FRP counts for nothing and the steel is weakened."""

import numpy as np

from frpxl.codes.common.strengthened_section import UltimateAnalysis
from frpxl.engine.provisions import indirect
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH, MOMENT
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.existing.actions import maximum_service_moments
from frpxl.model.existing.member import tension_steel_depth
from frpxl.model.loads import Combination, LoadCombinations

FIRE = indirect(
    "In a fire, the member without its FRP carries 1.2 dead and 0.5 live, with no resistance factor",
    "A public program, and part of ACI PRC-440.10-21. It is used with either code",
    clause="ACI 562, 5.5.3",
)
_IN_FIRE = Combination(dead=1.2, live=0.5)
_HEATED_DEPTH = 50.0  # mm; more concrete than a fire of two hours spoils


def check_fire(analysis: UltimateAnalysis, Mu: Array, loads: LoadCombinations) -> None:
    """Check the bare section under the load in a fire, in the rows that give fire_steel."""
    x = analysis.x
    w = analysis.w
    x.used.add("fire_steel")
    if not anywhere(is_checked := x.has("fire_steel")):
        return
    w.not_checked(is_checked, "shear in a fire")
    Mn = _moment_in_fire(analysis, is_checked)
    has_moments = is_checked & x.has("M_dead") & x.has("M_live")
    M = w.step("M_fire", _IN_FIRE.of(x.M_dead, x.M_live), MOMENT, "Moment in a fire", provision=FIRE, where=has_moments)
    w.rule("u_fire", M / Mn, "fire", provision=FIRE, where=has_moments)
    highest = _IN_FIRE.of(*maximum_service_moments(x, Mu, loads)) / plain(Mn)
    lowest = _IN_FIRE.live * Mu / (loads.live * Mn)
    is_bounded = is_checked & ~has_moments
    w.bound("u_fire_least", lowest, highest, "fire", "M_dead and M_live", provision=FIRE, where=is_bounded)
    if x.choice("bending") == "hogging" or x.choice("support") == "cantilever":
        d = plain(tension_steel_depth(x))
        is_tight = is_checked & (highest * d > d - _HEATED_DEPTH)
        w.review(OUTSIDE_SCOPE, is_tight, "it might fail once a fire has heated the compression zone at the soffit")


def _moment_in_fire(analysis: UltimateAnalysis, where: Mask) -> Array:
    """The nominal moment with no FRP, and with the share fire_steel of the force in all the steel."""
    x = analysis.x
    w = analysis.w
    share = x.get("fire_steel", 1)
    text = "Nominal moment in a fire"
    if bars := analysis.yielding_bars({"steel": share}):
        a = w.step("a_fire", bars.a, LENGTH, "Depth of the stress block in a fire", provision=FIRE, where=where)
        return w.step("Mn_fire", bars.force * (x.d - a / 2), MOMENT, text, provision=FIRE, where=where)
    layers = {
        name: layer._replace(area=np.where(name == "frp", 0, plain(share)) * plain(layer.area))
        for name, layer in analysis.layers.items()
    }
    Mn = analysis._replace(layers=layers).nominal_moment_only()
    of = "as Mn, with no FRP and with the steel's area times fire_steel"
    return w.integral("Mn_fire", Mn, MOMENT, text, of=of, provision=FIRE, where=where)
