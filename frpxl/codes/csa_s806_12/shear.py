"""One-way shear to CSA S806-12."""

import numpy as np

from frpxl.codes.aci318.materials import review_lightweight
from frpxl.codes.base import Procedure
from frpxl.codes.common.spare_stirrups import ignoring_spare_stirrups
from frpxl.codes.common.stirrups import BendRule, FrpStirrups, frp_stirrups, minimum_over_provided
from frpxl.codes.csa_s806_12.flexure import PHI_BARS, PHI_CONCRETE
from frpxl.codes.csa_s806_12.materials import review_concrete_strength
from frpxl.engine.constants import MPa, coefficient, mm, root_MPa
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, indirect, recalled
from frpxl.engine.remarks import INPUTS_DISAGREE, OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.mechanics.numerics import find_root
from frpxl.model.cross_section import density_factor, is_slab, reinforcement_ratio

SHEAR_RESISTANCE = recalled(
    "One-way shear: dv, km, ka and ks; fc of at most {60 MPa}; the section's limit and the resistance factors",
    "The order of the bounds and of ka and ks is in doubt",
    clause="8.4.4",
)
CONCRETE_SHEAR = indirect(
    "One-way shear of the concrete: 0.05 km kr cbrt(fc), the form of kr, and the bounds of 0.11 and 0.22",
    "One public program, which has errors elsewhere and takes Ef in another unit",
    clause="8.4.4",
)
STIRRUP_SHEAR = recalled(
    "Stirrups' stress and resistance; angle of the struts",
    "Whether 0.005 Ef caps ffu or 0.4 ffu is in doubt",
    clause="8.4.4",
)
BENDS = recalled("Strength and minimum radius of a bend")
MINIMUM_STIRRUPS = recalled("Minimum stirrups, and the shear that calls for them", clause="8.4.5")

MAXIMUM_FC = MPa(60)
FLATTEST_STRUT = 30  # degrees
STEEPEST_STRUT = 60
_SPAN_TOLERANCE = 0.1  # the share by which Mu/Vu may differ from a given shear span before it is questioned


def _shear(x: Given, w: Working) -> None:
    """FRP_SHEAR (CSA S806-12, 8.4.4 and 8.4.5): the factored resistance, and the stirrups' amount and spacing."""
    review_concrete_strength(x, w)
    fc = np.minimum(x.fc, MAXIMUM_FC)
    is_capped = x.fc > MAXIMUM_FC
    w.note(is_capped, "fc is capped at {60 MPa}")
    dv = w.step("dv", _shear_depth(x), LENGTH, "Shear depth", provision=SHEAR_RESISTANCE)
    M_over_V = _moment_over_shear(x, w)
    review_lightweight(x, w)
    km, ka = _moment_and_arch_factors(x, w, M_over_V)
    kr = 1 + coefficient(1, stress=-1 / 3) * np.cbrt(x.Ef * reinforcement_ratio(x, w))
    kr = w.step("kr", kr, NUMBER, "Rigidity factor", provision=CONCRETE_SHEAR)

    stirrups = frp_stirrups(x, w, BendRule(BENDS))
    ffv = np.fmin(0.4 * np.minimum(stirrups.straight_strength, 0.005 * stirrups.modulus), x.ffb)
    ffv = stirrups.show_stress(w, ffv, STIRRUP_SHEAR)
    minimum = root_MPa(0.07) * np.sqrt(fc) * x.b * x.sv / ffv
    area_ratio = minimum_over_provided(x, w, stirrups, minimum, MINIMUM_STIRRUPS)

    ks = np.where(area_ratio <= 1, 1, np.minimum(mm(750) / (mm(450) + x.d), 1))
    ks = w.step("ks", ks, NUMBER, "Size factor", provision=SHEAR_RESISTANCE)
    unbounded = coefficient(0.05, stress=2 / 3) * km * kr * np.cbrt(fc)
    Vc = np.clip(unbounded, root_MPa(0.11) * np.sqrt(fc), root_MPa(0.22) * np.sqrt(fc)) * ka * ks * x.b * dv
    provision = SHEAR_RESISTANCE if anywhere(is_capped) else CONCRETE_SHEAR  # the cap on fc is only recalled
    Vc = w.step("Vc", density_factor(x) * Vc, FORCE, "Resistance of the concrete", provision=provision)
    has_stirrups = anywhere(stirrups.present)
    V_frp = _stirrup_resistance(x, w, stirrups, ffv, dv, M_over_V, Vc) if has_stirrups else 0.0

    web_crushing = 0.22 * fc * x.b * dv
    Vn = w.step("Vn", np.minimum(Vc + V_frp, web_crushing), FORCE, "Nominal resistance", provision=SHEAR_RESISTANCE)
    Vr = np.minimum(PHI_CONCRETE * Vc + PHI_BARS * V_frp, PHI_CONCRETE * web_crushing)
    Vr = w.step("Vr", Vr, FORCE, "Factored resistance", provision=SHEAR_RESISTANCE)
    w.rule("u_shear", x.Vu / w.resistance(Vn, Vr), "shear", provision=MECHANICS.at("8.4.4"))
    _check_minimum_stirrups(x, w, stirrups, area_ratio, Vc)
    if has_stirrups:
        _check_stirrup_spacing(x, w, stirrups, dv, lacks_moment=np.isnan(M_over_V))


def _shear_depth(x: Given) -> Array:
    """dv (CSA S806-12, 8.4.4)."""
    return np.fmax(0.9 * x.d, 0.72 * x.h)


def _moment_over_shear(x: Given, w: Working) -> Array:
    """Mu/Vu at the section, or else the given shear span. It is NaN if neither is known."""
    M_over_V = np.where(x.has("Mu") & (x.Vu > 0), x.Mu / x.Vu, x.shear_span)
    description = "Moment over shear at the section"
    M_over_V = w.step("M_over_V", M_over_V, LENGTH, description, provision=SHEAR_RESISTANCE.at(""))
    disagrees = np.abs(M_over_V / x.shear_span - 1) > _SPAN_TOLERANCE
    w.review(INPUTS_DISAGREE, disagrees, "Mu/Vu and shear_span disagree, and Mu is used")
    return M_over_V


def _moment_and_arch_factors(x: Given, w: Working, M_over_V: Array) -> tuple[Array, Array]:
    """km and ka (CSA S806-12, 8.4.4). Where the moment is not known, they give the concrete's lower bound."""
    lacks_moment = np.isnan(M_over_V)
    w.note(lacks_moment, "with neither Mu nor shear_span, the concrete's lower bound is used")
    km = np.where(lacks_moment, 0, np.minimum(np.sqrt(x.d / M_over_V), 1))
    km = w.step("km", km, NUMBER, "Moment factor", provision=SHEAR_RESISTANCE)
    ka = np.where(lacks_moment, 1, np.clip(2.5 * x.d / M_over_V, 1, 2.5))
    ka = w.step("ka", ka, NUMBER, "Arch factor", provision=SHEAR_RESISTANCE)
    text = "Vc counts on arch action, which needs a load and a support that compress the member"
    w.review(OUTSIDE_SCOPE, ka > 1 + 1e-9, text)
    return km, ka


def _strut_angle(x: Given, V: Array, M_over_V: Array, dv: Array) -> Array:
    """theta in degrees under the shear V (CSA S806-12, 8.4.4). Without the moment it is the steepest, which is safe."""
    by_strain = 30 + 7000 * (V * M_over_V / dv + V) / (2 * x.Ef * x.Af)
    return np.where(np.isnan(M_over_V), STEEPEST_STRUT, np.clip(by_strain, FLATTEST_STRUT, STEEPEST_STRUT))


def _truss_resistance(x: Given, ffv: Array, dv: Array, theta: Array) -> Array:
    """The shear that vertical stirrups resist with struts at the angle theta (CSA S806-12, 8.4.4)."""
    return np.where(x.Afv > 0, x.Afv * ffv * dv / (x.sv * np.tan(np.radians(theta))), 0)


def _shear_at_failure(x: Given, ffv: Array, dv: Array, M_over_V: Array, Vc: Array) -> Array:
    """The shear that equals the resistance, which itself falls as the shear steepens the struts. Nothing is traced."""

    def excess(V: Array) -> Array:
        return V - Vc - _truss_resistance(x, ffv, dv, _strut_angle(x, V, M_over_V, dv))

    upper_bound = Vc + _truss_resistance(x, ffv, dv, np.full(x.size, FLATTEST_STRUT))
    return find_root(excess, Vc / 2, 2 * upper_bound)


def _stirrup_resistance(
    x: Given, w: Working, stirrups: FrpStirrups, ffv: Array, dv: Array, M_over_V: Array, Vc: Array
) -> Array:
    """V_frp, with the struts at their angle under Vu. With no Vu, the angle is that under the resistance itself."""
    is_solved = stirrups.present & ~(x.Vu > 0) & ~np.isnan(M_over_V)
    at_failure = _shear_at_failure(x.plain, *plain((ffv, dv, M_over_V, Vc)))
    V = w.solved("V_fail", at_failure, FORCE, "Shear at failure", such_that="it equals the resistance", where=is_solved)
    theta = _strut_angle(x, np.where(x.Vu > 0, x.Vu, V), M_over_V, dv)
    description = "Angle of the struts, in degrees"
    theta = w.step("theta", theta, NUMBER, description, provision=STIRRUP_SHEAR, where=stirrups.present)
    V_frp = stirrups.show_resistance(w, _truss_resistance(x, ffv, dv, theta), STIRRUP_SHEAR)
    w.proof("proof_V", (Vc + V_frp) / V, "resistance over that shear", is_solved)
    return V_frp


def _check_minimum_stirrups(x: Given, w: Working, stirrups: FrpStirrups, area_ratio: Array, Vc: Array) -> None:
    """Check for the minimum stirrups (CSA S806-12, 8.4.5). `area_ratio` is their area over that provided.

    A beam over 250 mm deep needs them above half of the concrete's factored resistance; other members above all of it.
    """
    is_beam_over_250 = ~is_slab(x, w, x.b, x.d) & plain(x.get("h", x.d + 65) > 250)
    as_beam = np.minimum(x.Vu / (0.5 * PHI_CONCRETE * Vc), area_ratio)
    fails_as_beam = is_beam_over_250 & plain(as_beam > 1)
    ratio = np.where(fails_as_beam, as_beam, np.minimum(x.Vu / (PHI_CONCRETE * Vc), area_ratio))
    is_checked = (stirrups.present | fails_as_beam) & (x.Vu > 0)
    w.rule("u_stirrups", ratio, "minimum stirrups", provision=MINIMUM_STIRRUPS, where=is_checked)


STIRRUP_SPACING = recalled("Stirrups at no more than 0.6 dv cot(theta) and {400 mm}")


def _check_stirrup_spacing(x: Given, w: Working, stirrups: FrpStirrups, dv: Array, lacks_moment: Mask) -> None:
    """Check the stirrups' spacing (CSA S806-12). Without the moment, the struts may lie at any angle in their range."""

    def spacing_ratio(theta: Array) -> Array:
        return x.sv / np.minimum(0.6 * dv / np.tan(np.radians(theta)), mm(400))

    name = "stirrup spacing"
    ratio = spacing_ratio(w.cited("theta"))
    w.require("u_stirrup_spacing", ratio, name, provision=STIRRUP_SPACING, where=stirrups.present & ~lacks_moment)
    at_flattest = spacing_ratio(x.literal(FLATTEST_STRUT))
    is_bounded = stirrups.present & lacks_moment
    needs = "Mu or shear_span"
    w.bound("u_stirrup_spacing", at_flattest, ratio, name, needs, provision=STIRRUP_SPACING, where=is_bounded)
    w.review(OUTSIDE_SCOPE, stirrups.present & _are_over_07_dv_apart(x), "the stirrups are over 0.7 dv apart")


def _are_over_07_dv_apart(x: Given) -> Mask:
    """True where the stirrups are further apart than CSA A23.3 allows steel ones."""
    return x.sv > 0.7 * _shear_depth(x)


def _always_close_enough(x: Given) -> Array:
    """The spacing that the code allows with the steepest struts."""
    return np.minimum(0.6 * 0.9 * x.d / np.tan(np.radians(STEEPEST_STRUT)), mm(400))


SHEAR = Procedure(
    ignoring_spare_stirrups(_shear, _always_close_enough, _are_over_07_dv_apart),
    Evidence.UNCONFIRMED,
    Evidence.UNCONFIRMED,
)
