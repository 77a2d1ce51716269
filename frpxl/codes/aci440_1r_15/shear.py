"""One-way shear to ACI 440.1R-15."""

import numpy as np

from frpxl.codes.aci318.materials import cracked_depth_ratio_for_shear, review_structural_concrete
from frpxl.codes.aci440_1r_15.materials import CONCRETE_PROPERTIES, ENVIRONMENT
from frpxl.codes.base import Procedure
from frpxl.codes.common.spare_stirrups import ignoring_spare_stirrups
from frpxl.codes.common.stirrups import (
    BendRule,
    FrpStirrups,
    check_stirrup_spacing,
    frp_stirrups,
    minimum_over_provided,
)
from frpxl.engine.constants import MPa, inches, mm, psi, root_MPa, root_psi
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Grade, Provision, indirect, recalled, sourced
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.units import FORCE
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.cross_section import is_slab, reinforcement_ratio

PHI_IN_SHEAR = indirect("phi of 0.75 in shear", "One unreviewed program that names no edition")
PHI = 0.75

CONCRETE_SHEAR = sourced("One-way shear of the concrete", "A public program", clause="8.2").in_inch_pound(
    Grade.RECALLED, "The SI constant of 0.4 was seen, but not the 5 that goes with psi"
)
STIRRUP_SHEAR = indirect(
    "Stirrups' resistance, at a strain of at most 0.004", "One unreviewed program that names no edition", clause="8.2"
)
BENDS = indirect("Strength and minimum radius of a bend", "Nanni et al. (2014), for the 2006 edition")
MINIMUM_STIRRUPS = recalled("Minimum stirrups, and the shear that calls for them", clause="8.2.2")
STIRRUP_SPACING = recalled("Stirrups at no more than d/2 and {600 mm|24 in}", clause="8.3")


def _shear(x: Given, w: Working) -> None:
    """FRP_SHEAR (ACI 440.1R-15, 8.2 and 8.3): the design resistance, and the stirrups' amount and spacing."""
    review_structural_concrete(x, w)
    k = cracked_depth_ratio_for_shear(x, w, reinforcement_ratio(x, w), CONCRETE_PROPERTIES)
    Vc = x.constant(root_MPa(0.4), root_psi(5)) * np.sqrt(x.fc) * x.b * k * x.d
    Vc = w.step("Vc", Vc, FORCE, "Resistance of the concrete", provision=CONCRETE_SHEAR)

    stirrups = frp_stirrups(x, w, BendRule(BENDS))
    CE = ENVIRONMENT.factor(x, w) if anywhere(stirrups.present) else 1.0
    ffv = stirrups.show_stress(w, np.minimum(0.004 * stirrups.modulus, CE * stirrups.bend_strength), STIRRUP_SHEAR)
    V_frp = stirrup_resistance(x, w, stirrups, ffv, STIRRUP_SHEAR)

    in_clause = MECHANICS.at("8.2")
    Vn = w.step("Vn", Vc + V_frp, FORCE, "Nominal resistance", provision=in_clause)
    w.rule("u_shear", x.Vu / w.factored(Vn, PHI, provision=PHI_IN_SHEAR), "shear", provision=in_clause)
    _check_web_crushing(x, w, Vc, V_frp)

    minimum = x.constant(MPa(0.35), psi(50)) * x.b * x.sv / ffv
    area_ratio = minimum_over_provided(x, w, stirrups, minimum, MINIMUM_STIRRUPS)
    check_minimum_stirrups(x, w, ~is_slab(x, w, x.b, x.d), area_ratio, PHI * Vc / 2, MINIMUM_STIRRUPS)
    check_stirrup_spacing(x, w, stirrups, maximum_stirrup_spacing(x), STIRRUP_SPACING)


def maximum_stirrup_spacing(x: Given) -> Array:
    """The lesser of d/2 and 600 mm, or 24 in (ACI 440.1R-15, 8.3)."""
    return np.minimum(x.d / 2, x.maximum_limit(mm(600), inches(24)))


def stirrup_resistance(x: Given, w: Working, stirrups: FrpStirrups, ffv: Array, provision: Provision) -> Array:
    """Vf of vertical stirrups at the stress ffv (ACI 440.1R-15, 8.2). It is zero where there are none."""
    return stirrups.show_resistance(w, np.where(stirrups.present, x.Afv * ffv * x.d / x.sv, 0), provision)


def check_minimum_stirrups(
    x: Given, w: Working, beam: Mask, area_ratio: Array, threshold: Array, provision: Provision
) -> None:
    """A beam needs the minimum stirrups once its shear is above `threshold` (ACI 440.1R-15, 8.2.2).

    `area_ratio` is the minimum area over that provided. Either a low shear or enough stirrups meets the rule.
    """
    description = "Shear above which a beam needs stirrups"
    threshold = w.step("V_trigger", threshold, FORCE, description, provision=provision, where=beam)
    ratio = np.minimum(x.Vu / threshold, area_ratio)
    w.rule("u_stirrups", ratio, "minimum stirrups", provision=provision, where=beam & (x.Vu > 0))


WEB_CRUSHING = recalled("Crushing of the web, where the stirrups resist more than {0.66 sqrt(fc)|8 sqrt(fc)} b d")


def _check_web_crushing(x: Given, w: Working, Vc: Array, V_frp: Array) -> None:
    """Where there are so many stirrups that the web may crush first, check Vu with their share capped."""
    maximum = x.constant(root_MPa(0.66), root_psi(8)) * np.sqrt(x.fc) * x.b * x.d
    may_crush = V_frp > maximum
    w.review(OUTSIDE_SCOPE, may_crush, "V_frp is above {0.66 sqrt(fc)|8 sqrt(fc)} b d: the web may crush")
    w.require("u_web", x.Vu / (PHI * (Vc + maximum)), "web crushing", provision=WEB_CRUSHING, where=may_crush)


SHEAR = Procedure(ignoring_spare_stirrups(_shear, maximum_stirrup_spacing), Evidence.SOURCED, Evidence.UNCONFIRMED)
