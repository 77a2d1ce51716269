"""FRP stirrups in one-way shear: their strength, and the lines that the codes share on their amount and spacing."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import IMPOSSIBLE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.units import AREA, BAR_STRESS, FORCE, LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import quantities as q
from frpxl.model.stirrup_area import review_stirrup_area
from frpxl.model.stirrups import INPUTS

MINIMUM_BEND_RATIO = 3  # the inner radius of a bend over the bar's diameter

# With no stirrups these have no part to play, and the user need not be told so.
_ONLY_FOR_STIRRUPS = tuple(declared.name for declared in (*INPUTS, q.ffu, q.CE, q.exposure, q.fibre))


class FrpStirrups(NamedTuple):
    """The stirrups' material. The strengths are guaranteed ones, with no environmental factor."""

    present: Mask
    modulus: Array
    straight_strength: Array
    bend_strength: Array

    def show_stress(self, w: Working, stress: Array, provision: Provision) -> Array:
        """ffv, the stress that a code counts on in the stirrups, as a line of the working."""
        return w.step("ffv", stress, BAR_STRESS, "Stress in the stirrups", provision=provision, where=self.present)

    def show_resistance(self, w: Working, force: Array, provision: Provision) -> Array:
        """V_frp, the shear that the stirrups resist, as a line of the working."""
        return w.step("V_frp", force, FORCE, "Resistance of the stirrups", provision=provision, where=self.present)


class BendRule(NamedTuple):
    """How a code finds the strength at a bend, if the user does not give it."""

    provision: Provision  # it covers the minimum radius too
    description: str = "Strength at a bend"
    maximum: Callable[[Given], Array] | None = None


def frp_stirrups(x: Given, w: Working, bends: BendRule) -> FrpStirrups:
    """The stirrups that the inputs describe. What is not given is taken from the main bars."""
    present = x.Afv > 0
    review_stirrup_area(w, "Afv", x.Afv, x.b)
    w.refuse(MISSING_INPUT, (x.sv > 0) & ~x.has("Afv"), "Afv is missing: sv is given, so the stirrups need an area")
    if not anywhere(present):
        x.used.update(_ONLY_FOR_STIRRUPS)
        no_strength = x.Ef * np.nan
        return FrpStirrups(present, x.Ef, no_strength, no_strength)
    w.refuse(MISSING_INPUT, present & ~(x.sv > 0), "sv is missing: stirrups need a spacing")
    straight = x.get("ffuv", x.get("ffu", x.ffb))
    w.refuse(MISSING_INPUT, present & np.isnan(straight), "ffuv is missing: stirrups need a strength, ffuv or ffb")
    text = "ffb is {ffb} but ffuv is {ffuv}: no bend is stronger than its bar"
    w.refuse(IMPOSSIBLE, present & (x.ffb > x.ffuv), text)
    ratio = MINIMUM_BEND_RATIO / x.bend_ratio
    w.require("u_bend", ratio, "least radius of a bend", provision=bends.provision, where=present)
    modulus = w.step("Efv", x.get("Efv", x.Ef), BAR_STRESS, "Stirrup modulus, assumed", where=present & ~x.has("Efv"))
    at_bend = np.minimum(0.05 * x.bend_ratio + 0.3, 1) * straight
    if bends.maximum:
        at_bend = np.minimum(at_bend, bends.maximum(x))
    is_calculated = present & ~x.has("ffb")
    at_bend = x.get("ffb", at_bend)
    at_bend = w.step("ffb", at_bend, BAR_STRESS, bends.description, provision=bends.provision, where=is_calculated)
    return FrpStirrups(present, modulus, straight, at_bend)


def minimum_over_provided(x: Given, w: Working, stirrups: FrpStirrups, minimum: Array, provision: Provision) -> Array:
    """The minimum area of stirrups over the area provided. It is infinite where there are no stirrups."""
    minimum = w.step("Afv_min", minimum, AREA, "Minimum area of stirrups", provision=provision, where=stirrups.present)
    return np.where(stirrups.present, minimum / x.Afv, np.inf)


def check_stirrup_spacing(x: Given, w: Working, stirrups: FrpStirrups, maximum: Array, provision: Provision) -> None:
    """Check the stirrups' spacing against a code's maximum."""
    maximum = w.step("sv_max", maximum, LENGTH, "Maximum stirrup spacing", provision=provision, where=stirrups.present)
    plain_ratio = MECHANICS.at(provision.clause)
    w.rule("u_stirrup_spacing", x.sv / maximum, "stirrup spacing", provision=plain_ratio, where=stirrups.present)
