"""Strengthening in shear with bonded FRP, to ACI 440.2R-17, chapter 11."""

import numpy as np

from frpxl.codes.aci318.loads import LIVE_OVER_DEAD_AT_CROSSOVER
from frpxl.codes.aci318.reinforced_shear import (
    PHI,
    close_spacing_shear,
    is_a_little_too_far_apart,
    maximum_reinforcement_shear,
    maximum_stirrup_spacing,
    reinforced_concrete_shear,
    steel_stirrups,
)
from frpxl.codes.aci440_2r_17.loads import LOADS_WITH_FRP, LOADS_WITHOUT_FRP
from frpxl.codes.aci440_2r_17.materials import (
    ENVIRONMENT,
    ENVIRONMENTAL_FACTORS,
    FRP_REDUCTION_FACTOR,
    minimum_substrate_strength,
    naming_unit_of_Ef,
)
from frpxl.codes.base import Procedure
from frpxl.engine.constants import MPa, coefficient, inches, mm, psi
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Grade, indirect, recalled, sourced
from frpxl.engine.remarks import BOLDER_THAN_CODE, IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH, NUMBER, STRAIN
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Real
from frpxl.model.cross_section import refuse_depth_beyond_h
from frpxl.model.frp import rupture_strength
from frpxl.model.rounding import falls_short, is_over_limit

_FREE_ENDS = {"u-wrap": 1, "sides": 2}  # of each fibre, by the scheme; a full wrap has none
_DEPTH_TOLERANCE = 0.005  # the share of d by which a rounded dfv may exceed the depth that is there
_OVERLAP_TOLERANCE = 1.01  # strips that touch may seem to overlap by this much after rounding

EFFECTIVE_STRAIN = sourced(
    "Bonded shear: effective strain",
    "A public program that names the 2017 edition; Rasheed's textbook, for the 2008 edition",
    clause="11.4.1.2",
).in_inch_pound(Grade.INDIRECT, "Two textbooks, for the 2008 edition")
_BOND_LENGTH_FACTOR = coefficient(23_300, stress=0.58, length=1.58)
_BOND_LENGTH_FACTOR_INCH_POUND = coefficient(2500, "US", stress=0.58, length=1.58)
SUBSTRATE = sourced(
    "Substrate of at least {17 MPa|2500 psi}", "A transcription of the guide's first chapter", clause="1.2.1"
).in_inch_pound(Grade.RECALLED, "2500 psi is recalled")


def _effective_strain(x: Given, w: Working, scheme: str, dfv: Array) -> Array:
    """eps_fe, the strain that the FRP reaches when the member fails in shear (ACI 440.2R-17, 11.4.1)."""
    eps_fud = ENVIRONMENT.factor(x, w) * rupture_strength(x, w) / x.Ef
    eps_fud = w.step("eps_fud", eps_fud, STRAIN, "Rupture strain in its environment", provision=ENVIRONMENTAL_FACTORS)
    if scheme not in _FREE_ENDS:
        return np.minimum(0.75 * eps_fud, 0.004)
    ratio = minimum_substrate_strength(x) / x.fc
    w.require("u_substrate", ratio, "least strength of the concrete, for bond", provision=SUBSTRATE)
    Le = x.constant(_BOND_LENGTH_FACTOR, _BOND_LENGTH_FACTOR_INCH_POUND) / (x.plies * x.tf * x.Ef) ** 0.58
    Le = w.step("Le", Le, LENGTH, naming_unit_of_Ef(x, "Active bond length"), provision=EFFECTIVE_STRAIN)
    k1 = (x.fc / x.constant(MPa(27), psi(4000))) ** (2 / 3)
    k1 = w.step("k1", k1, NUMBER, "Factor for the concrete", provision=EFFECTIVE_STRAIN)
    k2 = np.maximum((dfv - _FREE_ENDS[scheme] * Le) / dfv, 0)
    k2 = w.step("k2", k2, NUMBER, "Factor for the free ends", provision=EFFECTIVE_STRAIN)
    w.note(k2 <= 0, "dfv is too short for the FRP to bond, so it adds nothing")
    kv = np.minimum(k1 * k2 * Le / (x.constant(mm(11_900), inches(468)) * eps_fud), 0.75)
    kv = w.step("kv", kv, NUMBER, "Bond-reduction coefficient", provision=EFFECTIVE_STRAIN)
    return np.minimum(kv * eps_fud, 0.004)


def _bonded_depth(x: Given, w: Working) -> Array:
    """dfv, the depth from the FRP's upper end to the tension steel."""
    refuse_depth_beyond_h(x, w)
    below_flange = x.d - x.get("hf", 0)
    w.refuse(IMPOSSIBLE, below_flange <= 0, "hf is {hf} but d is {d}: the FRP has no web to bond to")
    dfv = w.assume("dfv", below_flange)
    text = "dfv is {dfv} but d is {d}: dfv runs only to the tension steel"
    w.refuse(IMPOSSIBLE, dfv > (1 + _DEPTH_TOLERANCE) * x.d, text)
    w.refuse(IMPOSSIBLE, dfv > below_flange + _DEPTH_TOLERANCE * x.d, "dfv is {dfv}, which is more than d - hf leaves")
    return dfv


BONDED_SHEAR = indirect(
    "Bonded shear: resistance, its cap and phi", "Rasheed's textbook and a public program, for the 2008 edition"
).in_inch_pound(Grade.RECALLED, "The cap of 8 sqrt(fc) is recalled")
STRIP_SPACING = indirect(
    "Strips are spaced as stirrups are",
    "One public program for the 2017 edition. Wider is REVIEW, and fails once a crack can pass between strips",
    clause="11.4.2",
)


def _frp_resistance(x: Given, w: Working, scheme: str) -> Array:
    """V_frp, the shear that the strips or the sheet resist (ACI 440.2R-17, 11.4)."""
    w.refuse(IMPOSSIBLE, x.array("plies") % 1 > 0, "plies is {plies}: expected a whole number")
    is_strip = x.has("wf")
    w.refuse(MISSING_INPUT, is_strip != x.has("sf"), "strips need both wf and sf; a continuous sheet needs neither")
    sine: Real = 1.0
    sine_plus_cosine: Real = 1.0
    if "angle" in x.numbers:
        sine = np.sin(np.radians(x.angle))
        sine_plus_cosine = sine + np.cos(np.radians(x.angle))
        w.note(x.angle < 90, "inclined fibres must cross the cracks, and do not serve if the shear reverses")
    text = "the strips overlap, since wf is more than sf sin(angle): for a continuous sheet leave both out"
    w.refuse(IMPOSSIBLE, x.wf > _OVERLAP_TOLERANCE * x.sf * sine, text)

    dfv = _bonded_depth(x, w)
    ratio = (x.sf - x.wf) / dfv
    w.require("u_strips", ratio, "spacing of the strips", provision=STRIP_SPACING, where=is_strip)
    text = "a continuous wrap cannot close through the slab of hf: give wf and sf for slots, or scheme=u-wrap"
    w.review(INPUTS_DISAGREE, (scheme == "full") & ~is_strip & (x.array("hf") > 0), text)
    eps_fe = _effective_strain(x, w, scheme, dfv)
    eps_fe = w.step("eps_fe", eps_fe, STRAIN, "Effective strain", provision=EFFECTIVE_STRAIN.at("11.4.1"))
    V_frp = 2 * x.plies * x.tf * np.where(is_strip, x.wf / x.sf, sine) * x.Ef * eps_fe * sine_plus_cosine * dfv
    return w.step("V_frp", V_frp, FORCE, "Resistance of the FRP", provision=BONDED_SHEAR.at("11.4"))


SHEAR_BY_ACI_318_14 = indirect(
    "Shear of the existing member by ACI 318-14", "A public program, for ACI 318-11"
).in_inch_pound(Grade.RECALLED, "2 sqrt(fc) and the limit of 60 ksi are recalled")


def _existing_resistance(x: Given, w: Working) -> tuple[Array, Array]:
    """Vc and Vs. The guide is written for use with ACI 318-14, which does not reduce Vc for a lack of stirrups."""
    stirrups = steel_stirrups(x, w, x.b, x.d, w.need("fy", plain(x.Av > 0)), SHEAR_BY_ACI_318_14)
    is_reduced = ~plain(stirrups.meet_minimum) & (x.choice("Vc_code") == "aci318-19")
    Vc = reinforced_concrete_shear(x, w, x.b, is_reduced, w.need("Ast", is_reduced), SHEAR_BY_ACI_318_14)
    return Vc, stirrups.Vs


STIRRUPS_AT_THEIR_SPACING = recalled(
    "Stirrups count in design at up to d/2 apart, or d/4 where they carry much", clause="ACI 318, 9.7.6"
)


def _stirrups_in_design(x: Given, w: Working, Vs: Array) -> Array:
    """What the stirrups add in design. A crack can pass between those that break ACI 318's limits on spacing."""
    maximum_spacing = np.minimum(x.d / 2, maximum_stirrup_spacing(x))
    cap = close_spacing_shear(x, x.b, x.d)
    are_too_far_apart = plain((Vs > 0) & (x.sv > maximum_spacing)) & ~is_a_little_too_far_apart(x.plain)
    are_capped = plain((x.sv > maximum_spacing / 2) & (Vs > cap))
    w.note(are_too_far_apart, "the stirrups are over 3d/4 or {600 mm|24 in} apart, so the design value leaves them out")
    counted = np.where(are_too_far_apart, 0 * Vs, np.where(are_capped, cap, Vs))
    text = "The stirrups' share at their spacing"
    is_reduced = are_too_far_apart | are_capped
    return w.step("Vs_spaced", counted, FORCE, text, provision=STIRRUPS_AT_THEIR_SPACING, where=is_reduced)


def _review_strip_spacing(x: Given, w: Working, needed: Array) -> None:
    """Question strips that are further apart than stirrups may be. `needed` is the shear left to them both."""
    maximum = np.minimum(x.d / 2, maximum_stirrup_spacing(x))
    maximum = np.where(needed > plain(close_spacing_shear(x, x.b, x.d)), maximum / 2, maximum)
    is_wide = is_over_limit(x.array("sf"), plain(maximum)) & (x.array("sf") > x.array("wf"))
    w.step("sf_max", maximum, LENGTH, "Maximum spacing of the strips", provision=STRIP_SPACING, where=is_wide)
    w.review(OUTSIDE_SCOPE, is_wide, "the strips are over {sf_max} apart, which is ACI 318's limit for stirrups")


def _check_without_frp(x: Given, w: Working, Vd_bare: Array, Vd: Array) -> None:
    """Check the strengthening limit (ACI 440.2R-17, 9.2). Shears that are not given are bounded from Vu."""
    loads = LOADS_WITH_FRP
    limit = LOADS_WITHOUT_FRP
    Vu = x.Vu
    given_dead = np.nan_to_num(plain(x.V_dead))
    given_live = np.nan_to_num(plain(x.V_live))
    text = "Vu is less than V_dead + V_live: Vu is the factored shear"
    w.refuse(IMPOSSIBLE, (Vu > 0) & falls_short(Vu, given_dead + given_live), text)
    factored = loads.maximum(given_dead, given_live)
    text = "Vu is less than V_dead and V_live times the code's load factors, and that would fail"
    w.review(INPUTS_DISAGREE, falls_short(Vu, factored) & (factored > plain(Vd)), text)

    name = "strengthening limit"
    live_factor = limit.live + (1 - limit.live) * x.get("psi", 0)
    has_either = x.has("V_dead") | x.has("V_live")
    has_both = x.has("V_dead") & x.has("V_live")
    maximum_dead = np.minimum((Vu - loads.live * x.V_live) / loads.dead, Vu / loads.dead_alone)
    dead = x.get("V_dead", np.maximum(maximum_dead, 0))
    live = x.get("V_live", np.maximum((Vu - loads.dead * dead) / loads.live, 0))
    provision = limit.provision_for(x) if has_both.all() else loads.provision.at(limit.provision.clause)
    w.rule("u_limit", (limit.dead * dead + live_factor * live) / Vd_bare, name, provision=provision, where=has_either)

    # The ratio is lowest with live load alone, and highest where the two combinations give the same.
    lowest = live_factor * Vu / (loads.live * Vd_bare)
    highest = (limit.dead + live_factor * LIVE_OVER_DEAD_AT_CROSSOVER) * Vu / (loads.dead_alone * Vd_bare)
    is_bounded = ~has_either & (Vu > 0)
    needs = "V_dead and V_live"
    w.bound("u_limit_least", lowest, highest, f"the {name}", needs, provision=loads.provision.at(""), where=is_bounded)
    are_too_low = has_both & (Vu > 1.1 * factored)
    text = "V_dead and V_live are too small for Vu, and might fail if raised to suit it"
    w.review(INPUTS_DISAGREE, are_too_low & (highest > 1), text)


def _check_bonded_shear(x: Given, w: Working) -> None:
    """FRP_EBR_SHEAR: Vn = Vc + Vs + V_frp, and the design resistance (ACI 440.2R-17, 11.3 and 11.4.3)."""
    scheme = x.choice("scheme")
    w.refuse(MISSING_INPUT, not scheme, "scheme is missing: expected u-wrap, sides or full")
    text = "side bonding: this method overpredicts the FRP's share in 65% of tests, so prefer a U-wrap"
    w.note(scheme == "sides", text)
    V_frp = _frp_resistance(x, w, scheme)
    Vc, Vs = _existing_resistance(x, w)
    cap = BONDED_SHEAR.at("11.4.3")
    V_max = maximum_reinforcement_shear(x, x.b, x.d)
    V_max = w.step("V_max", V_max, FORCE, "Maximum that stirrups and FRP may add", provision=cap)
    is_capped = Vs + V_frp > V_max
    w.note(is_capped, "stirrups and FRP together are limited to V_max, so that the web does not crush")
    Vs = np.where(plain(Vs > V_max), V_max, Vs)
    counted = np.where(is_capped, V_max - Vs, V_frp)
    counted = w.step("V_frp_counted", counted, FORCE, "The FRP's share that counts", provision=cap, where=is_capped)
    w.value = w.step("Vn", Vc + Vs + counted, FORCE, "Nominal resistance", provision=BONDED_SHEAR.at("11.3"))

    psi_f_by_code = 0.95 if scheme == "full" else 0.85
    w.review(BOLDER_THAN_CODE, x.psi_f > psi_f_by_code, "the given psi_f is less safe than the code's")
    w.review(BOLDER_THAN_CODE, x.phi > PHI, "the given phi is less safe than the code's factors")
    psi_f = w.assume("psi_f", psi_f_by_code, "by the scheme", provision=FRP_REDUCTION_FACTOR.at("11.3"))
    phi = w.assume("phi", PHI, "the code's factor", provision=BONDED_SHEAR.at("11.3"))
    Vs_design = _stirrups_in_design(x, w, Vs)
    # Stirrups that count for less leave more of V_max to the FRP.
    counted = np.where(plain(Vs_design < Vs) & is_capped, np.minimum(V_frp, V_max - Vs_design), counted)
    Vd = w.step("Vd_frp", phi * (Vc + Vs_design + psi_f * counted), FORCE, "Design resistance with the FRP")
    w.limit = Vd
    _review_strip_spacing(x, w, plain(x.Vu / phi - Vc))
    w.rule("u_shear", x.Vu / Vd, "shear", provision=MECHANICS.at("11.3"))
    Vd_bare = w.step("Vd_bare", phi * (Vc + Vs_design), FORCE, "Design resistance without the FRP")
    _check_without_frp(x, w, Vd_bare, Vd)


EBR_SHEAR = Procedure(_check_bonded_shear, Evidence.REPRODUCED, Evidence.UNCONFIRMED)
