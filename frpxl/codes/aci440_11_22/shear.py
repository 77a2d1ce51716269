"""One-way shear to ACI CODE-440.11-22."""

import numpy as np

from frpxl.codes.aci318.materials import cracked_depth_ratio_for_shear
from frpxl.codes.aci318.shear import aci_size_factor, maximum_root_fc
from frpxl.codes.aci440_1r_15.shear import check_minimum_stirrups, maximum_stirrup_spacing, stirrup_resistance
from frpxl.codes.aci440_11_22.materials import CONCRETE_PROPERTIES, environmental_factor, review_scope
from frpxl.codes.astm_d7957 import guaranteed_forces, guaranteed_modulus
from frpxl.codes.base import Procedure
from frpxl.codes.common.spare_stirrups import ignoring_spare_stirrups
from frpxl.codes.common.stirrups import (
    BendRule,
    FrpStirrups,
    check_stirrup_spacing,
    frp_stirrups,
    minimum_over_provided,
)
from frpxl.engine.constants import MPa, inches, ksi, mm, psi, root_MPa, root_psi
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, indirect, recalled
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import BAR_STRESS, FORCE, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.cross_section import is_slab, reinforcement_ratio
from frpxl.model.frp import STIFFEST_GLASS
from frpxl.model.rounding import is_over_limit, is_under_limit

PHI_IN_SHEAR = indirect("phi of 0.75 in shear", "One unreviewed program and a vendor's file")
PHI = 0.75

SECTION_LIMIT = recalled("One-way shear: the section's limit of 0.2 fc b d", clause="22.5.1")
STIRRUP_SHEAR = recalled("Stirrups' resistance, at a strain of at most 0.005", clause="22.5.8")
MINIMUM_STIRRUPS = recalled(
    "Minimum stirrups, and the shear that calls for them", "The threshold is in doubt", clause="9.6.3"
)
SHALLOW_BEAMS = recalled(
    "Beams up to {250 mm|10 in} deep need the minimum stirrups only above phi Vc", "In doubt", clause="9.6.3"
)


def _shear(x: Given, w: Working) -> None:
    """FRP_SHEAR (ACI 440.11-22, 22.5 and 9.6.3): the design resistance, and the stirrups' amount and spacing."""
    review_scope(x, w)
    k = cracked_depth_ratio_for_shear(x, w, reinforcement_ratio(x, w), CONCRETE_PROPERTIES)
    root_fc = np.sqrt(x.fc)

    stirrups = _stirrups(x, w)
    x.used.add("exposure")
    CE = environmental_factor(x, w) if anywhere(stirrups.present) else 1.0
    ffv = stirrups.show_stress(w, np.minimum(0.005 * stirrups.modulus, CE * stirrups.bend_strength), STIRRUP_SHEAR)
    V_frp = stirrup_resistance(x, w, stirrups, ffv, STIRRUP_SHEAR)
    minimum = _minimum_stirrup_stress(x, root_fc) * x.b * x.sv / ffv
    area_ratio = minimum_over_provided(x, w, stirrups, minimum, MINIMUM_STIRRUPS)

    Vc = _concrete_resistance(x, w, k, root_fc, has_minimum_stirrups=area_ratio <= 1)
    Vn = np.minimum(Vc + V_frp, 0.2 * x.fc * x.b * x.d)
    Vn = w.step("Vn", Vn, FORCE, "Nominal resistance", provision=SECTION_LIMIT)
    w.rule("u_shear", x.Vu / w.factored(Vn, PHI, provision=PHI_IN_SHEAR), "shear", provision=MECHANICS.at("22.5.1"))

    threshold = x.constant(root_MPa(0.21), root_psi(2.5)) * k * root_fc * x.b * x.d
    beam = ~is_slab(x, w, x.b, x.d)
    is_shallow = beam & x.has("h") & ~is_over_limit(x.array("h"), x.maximum_limit(mm(250), inches(10)))
    if anywhere(is_shallow):
        threshold = np.where(is_shallow, Vc, threshold)
    provision = SHALLOW_BEAMS if anywhere(is_shallow) else MINIMUM_STIRRUPS
    check_minimum_stirrups(x, w, beam, area_ratio, PHI * threshold, provision)
    check_stirrup_spacing(x, w, stirrups, _maximum_spacing(x, Vc, V_frp), STIRRUP_SPACING)


def _minimum_stirrup_stress(x: Given, root_fc: Array) -> Array:
    """The shear stress on the web that the minimum stirrups resist (ACI 440.11-22, 9.6.3.4)."""
    return np.maximum(x.constant(root_MPa(0.062), root_psi(0.75)) * root_fc, x.constant(MPa(0.35), psi(50)))


SIZE_FACTOR = recalled("Size factor", clause="22.5.5.1")
CONCRETE_SHEAR = recalled(
    "One-way shear: {0.42 k|5 k}, at least {0.066 sqrt(fc)|0.8 sqrt(fc)}; the cap on sqrt(fc)",
    "The lower bound is a rule of Nanni et al. (2014); its adoption is recalled",
    clause="22.5.5.1",
)


def _concrete_resistance(x: Given, w: Working, k: Array, root_fc: Array, has_minimum_stirrups: Mask) -> Array:
    """Vc (ACI 440.11-22, 22.5.5.1). The size factor applies only without the minimum stirrups."""
    lambda_s = np.where(has_minimum_stirrups, 1, aci_size_factor(x))
    lambda_s = w.step("lambda_s", lambda_s, NUMBER, "Size factor", provision=SIZE_FACTOR)
    by_bars = x.constant(root_MPa(0.42), root_psi(5)) * k
    lower_bound = x.constant(root_MPa(0.066), root_psi(0.8))
    Vc = np.maximum(by_bars, lower_bound) * lambda_s * np.minimum(root_fc, maximum_root_fc(x)) * x.b * x.d
    return w.step("Vc", Vc, FORCE, "Resistance of the concrete", provision=CONCRETE_SHEAR)


BENDS = indirect(
    "Strength and radius of a bend, held to 0.60 of the minimum force of ASTM D7957",
    "0.60 is in ASTM D7957; the rest is in Nanni et al. (2014) for ACI 440.1R-06",
)
_STIRRUP_SIZES = slice(7)  # stirrups are made up to No. 8


def _guaranteed_at_bend(x: Given) -> Array:
    """ASTM D7957 guarantees a bend only 0.6 of its own minimum strength, however strong the straight bar is.

    The size of bar is that of a stirrup with two legs. More legs would be thinner, and so stronger.
    """
    table = guaranteed_forces(x)
    areas = table.areas[_STIRRUP_SIZES]
    strength = np.interp(plain(x.Afv) / 2, areas, table.forces[_STIRRUP_SIZES] / areas)
    last_digit = x.constant(MPa(1), ksi(0.1))
    return 0.6 * x.literal(np.round(strength / last_digit) * last_digit, BAR_STRESS)


_BEND_RULE = BendRule(BENDS, "Strength at a bend, at most that of ASTM D7957", _guaranteed_at_bend)


def _stirrups(x: Given, w: Working) -> FrpStirrups:
    """The stirrups, which are questioned unless they can be glass bars to ASTM D7957."""
    stirrups = frp_stirrups(x, w, _BEND_RULE)
    is_too_soft = stirrups.present & is_under_limit(x.Efv, guaranteed_modulus(x))
    w.review(OUTSIDE_SCOPE, is_too_soft, "Efv is below the {44,800 MPa|6500 ksi} of ASTM D7957")
    is_too_stiff = stirrups.present & (x.Efv > STIFFEST_GLASS)
    w.review(OUTSIDE_SCOPE, is_too_stiff, "Efv is too high for glass, which alone is covered")
    return stirrups


STIRRUP_SPACING = recalled(
    "Stirrups at no more than d/2 and {600 mm|24 in}, or half that where they carry much", clause="9.7.6"
)


def _is_shear_high(x: Given, Vc: Array, V_frp: Array) -> Mask:
    """True where the stirrups must carry so much that their spacings are halved (ACI 440.11-22, 9.7.6)."""
    needed = np.fmin(V_frp, x.Vu / PHI - Vc)  # stirrups to spare do not narrow their own spacing
    return needed > x.constant(root_MPa(0.33), root_psi(4)) * np.sqrt(x.fc) * x.b * x.d


def _maximum_spacing(x: Given, Vc: Array, V_frp: Array) -> Array:
    """The stirrups' maximum spacing (ACI 440.11-22, 9.7.6), which is halved where they must carry a high shear."""
    halved = np.minimum(x.d / 4, x.maximum_limit(mm(300), inches(12)))
    return np.where(_is_shear_high(x, Vc, V_frp), halved, maximum_stirrup_spacing(x))


LEG_SPACING = recalled(
    "Stirrups' legs at no more than d and {600 mm|24 in} across the width, or half that where they carry much",
    "Recalled from ACI 318-19, on which the code is built, so more is questioned and not failed",
    clause="9.7.6",
)


def maximum_leg_spacing(shear: Working) -> tuple[Array, Mask]:
    """The maximum spacing of legs across the width, and the rows that need stirrups, from a beam's shear check."""
    x = shear.given
    Vc = shear.cited("Vc")
    usual = np.minimum(x.d, x.maximum_limit(mm(600), inches(24)))
    halved = np.minimum(x.d / 2, x.maximum_limit(mm(300), inches(12)))
    without_stirrups = np.minimum(shear.cited("V_trigger"), PHI * Vc * aci_size_factor(x) / shear.cited("lambda_s"))
    return np.where(_is_shear_high(x, Vc, shear.cited("V_frp")), halved, usual), plain(x.Vu > without_stirrups)


def _always_close_enough(x: Given) -> Array:
    """The spacing that the code allows under any shear."""
    return np.minimum(x.d / 4, mm(300))


SHEAR = Procedure(ignoring_spare_stirrups(_shear, _always_close_enough), Evidence.UNCONFIRMED, Evidence.UNCONFIRMED)
