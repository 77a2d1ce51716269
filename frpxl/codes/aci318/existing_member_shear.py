"""The check in shear, to ACI 318, of a member that is strengthened in flexure. That FRP adds nothing in shear."""

from typing import NamedTuple

import numpy as np

from frpxl.codes.aci318.existing_web import ExistingWeb, shear_depth
from frpxl.codes.aci318.pretensioned_shear import PRESTRESSED_SHEAR
from frpxl.codes.aci318.reinforced_shear import (
    EXISTING_MEMBER_SHEAR,
    PHI,
    WIDE_STIRRUPS,
    close_spacing_shear,
    is_a_little_too_far_apart,
    limited_root,
    maximum_reinforcement_shear,
    maximum_stirrup_spacing,
    root_factor,
    usual_concrete_factor,
)
from frpxl.engine.constants import MPa, psi
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import BOLDER_THAN_CODE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.cross_section import density_factor
from frpxl.model.existing.features import gives, has_some, is_prestressed, member_depth

_STRENGTH_CLAUSE = "ACI 318, 22.5.1"


def check_existing_shear(web: ExistingWeb) -> None:
    """Check Vu against V_capacity if that is given, or else against the member's own resistance."""
    x = web.x
    w = web.w
    has_shear = has_some(x, "Vu")
    x.used.update(("Av", "sv"))
    if web.member.composite:
        _check_horizontal_shear(web, has_shear)
    if gives(x, "V_capacity"):
        _check_given_resistance(web, has_shear)
    elif not has_shear:
        w.review(MISSING_INPUT, x.has("Av") | x.has("sv"), "shear might govern: give Vu or L")
        w.not_checked(True, "shear (give Vu or L)")
    elif has_some(x, "Mu") or not is_prestressed(x):
        _check_own_resistance(web)


def _check_horizontal_shear(web: ExistingWeb, has_shear: bool) -> None:
    """Check the shear between a unit and its topping, with no ties across the joint (ACI 318, 16.4)."""
    x = web.x
    w = web.w
    joint_strength = x.literal(x.constant(MPa(0.55), psi(80)))
    ratio = x.Vu / (PHI * joint_strength * web.shape.width * x.dp)
    provision = PRESTRESSED_SHEAR.at("ACI 318, 16.4")
    w.rule("u_interface", ratio, "shear under the topping", provision=provision, where=has_shear)
    w.review(MISSING_INPUT, not has_shear, "shear under the topping might govern: give Vu or L")
    w.note(True, "the topping is taken as cast on a clean, roughened surface")


def _check_given_resistance(web: ExistingWeb, has_shear: bool) -> None:
    """Check Vu against the user's V_capacity, and question a shear that no web of this size may carry."""
    x = web.x
    w = web.w
    V = x.Vu
    if anywhere(web.span.is_uniform) and not is_prestressed(x):
        V = _shear_at(web, _at_depth_from_support(web))
    w.rule("u_shear", V / x.V_capacity, "shear", where=has_shear)
    w.review(MISSING_INPUT, not has_shear, "shear might govern: give Vu")
    text = "V_capacity is less safe than the code's limit on a web of this size"
    w.review(BOLDER_THAN_CODE, x.array("Vu") > _maximum_design_shear(web), text)
    w.note(x.has("Av"), "V_capacity replaces the resistance of the concrete and stirrups")
    if is_prestressed(x):
        text = "hollow-core slabs failed in flexure-shear from 0.6 of their shear capacity"
        w.review(OUTSIDE_SCOPE, x.Vu > 0.6 * x.V_capacity, text)


def _at_depth_from_support(web: ExistingWeb) -> Array:
    """The critical section of a member with no prestress."""
    return np.minimum(web.d, web.span.L / 4)


def _shear_at(web: ExistingWeb, place: Array) -> Array:
    """The line for the shear at the critical section. It is Vu unless the load is known to be uniform."""
    text = "Factored shear at the critical section"
    provision = EXISTING_MEMBER_SHEAR.at("ACI 318, 9.4.3")
    return web.w.step("Vu_x", web.span.shear_at(place), FORCE, text, provision=provision, where=web.span.is_uniform)


def _maximum_design_shear(web: ExistingWeb) -> Array:
    """The maximum shear that ACI 318 lets the web carry, however it is strengthened."""
    x = web.x.plain
    bw = plain(web.bw)
    d = shear_depth(x)
    concrete_factor = root_factor(x, 0.42, 5) if is_prestressed(x) else usual_concrete_factor(x)
    return PHI * (concrete_factor * np.sqrt(x.fc) * bw * d + maximum_reinforcement_shear(x, bw, d))


class _CriticalSection(NamedTuple):
    """The section at which shear is checked, and what the concrete resists there."""

    place: Array
    Vc: Array
    Vc_upper_bound: Array  # whatever the inputs that were left out may be
    needs_stirrups_above: Array  # the shear above which a beam must have the minimum stirrups
    is_located: Mask  # False where the loads or the section are too little known to find it


def _critical_section(web: ExistingWeb, Vs: Array) -> _CriticalSection:
    """The section at d from the support; or with prestress, the worst from h / 2 inward (ACI 318, 9.4.3)."""
    x = web.x
    if is_prestressed(x):
        how = "where the shear is highest over its resistance, from h / 2 inward"
        place = web.pretensioned.critical_place(Vs)
        place = web.w.integral("x_shear", place, LENGTH, "Critical section for shear", of=how)
        Vc = web.pretensioned.resistance_at(place)
        is_located = web.span.is_uniform & x.has("Ag")
        return _CriticalSection(place, Vc, web.pretensioned.maximum_resistance, 0.5 * PHI * Vc, is_located)
    root = density_factor(x) * limited_root(x)
    return _CriticalSection(
        place=_at_depth_from_support(web),
        Vc=web.reinforced_resistance,
        Vc_upper_bound=web.resistance_with_stirrups,
        needs_stirrups_above=PHI * root_factor(x, 0.083, 1) * root * web.bw * web.d,
        is_located=np.ones(x.size, dtype=bool),
    )


def _check_own_resistance(web: ExistingWeb) -> None:
    """Check the concrete and the stirrups (ACI 318, 22.5.1 and 9.6.3). Where an input is missing, bound them."""
    x = web.x
    w = web.w
    strength = EXISTING_MEMBER_SHEAR.at(_STRENGTH_CLAUSE)
    Vs_max = maximum_reinforcement_shear(x, web.bw, web.d)
    Vs = np.where(web.stirrups.are_present, np.minimum(web.stirrups.Vs, Vs_max), 0)
    section = _critical_section(web, Vs)
    V = _shear_at(web, section.place)
    ratio = V / w.assume("V_capacity", PHI * (section.Vc + Vs), provision=strength)

    is_beam = web.is_beam
    needs_minimum = is_beam & plain(section.needs_stirrups_above < V)
    below_minimum = ~plain(web.stirrups.meet_minimum)
    stirrups_are_known = x.has("Av") | web.is_hollow_core
    is_fully_described = web.is_width_known & section.is_located & stirrups_are_known
    might_fail = ~is_fully_described & (~web.is_width_known | plain(ratio > 1) | needs_minimum & below_minimum)
    is_decided = is_fully_described | ~might_fail & gives(x, "L")
    w.rule("u_shear", ratio, "shear", provision=MECHANICS.at(_STRENGTH_CLAUSE), where=is_decided)
    w.require(
        "u_stirrups",
        V / section.needs_stirrups_above,
        "minimum stirrups",
        provision=EXISTING_MEMBER_SHEAR.at("ACI 318, 9.6.3"),
        where=is_fully_described & is_beam & below_minimum,
    )
    _check_stirrup_spacing(web, V / PHI - section.Vc, plain(PHI * section.Vc < V) | needs_minimum)

    lowest_ratio = V / (PHI * (section.Vc_upper_bound + np.where(stirrups_are_known, Vs, Vs_max)))
    w.require("u_shear_least", lowest_ratio, "shear, at the least", provision=strength, where=might_fail)
    is_undecided = might_fail & ~plain(lowest_ratio > 1)
    for is_missing, inputs in (
        (~web.is_width_known, "bw"),
        (~section.is_located, "L and the loads, with Ag or cores"),
        (~stirrups_are_known, "Av and sv"),
    ):
        w.review(MISSING_INPUT, is_undecided & is_missing, f"shear might govern: give {inputs}, or V_capacity")
        is_undecided = is_undecided & ~is_missing


def _check_stirrup_spacing(web: ExistingWeb, Vs_required: Array, needs_stirrups: Mask) -> None:
    """Check the maximum spacing of stirrups, where the member needs them (ACI 318, 9.7.6)."""
    x = web.x
    by_depth = 0.75 * member_depth(x) if is_prestressed(x) else x.d / 2
    maximum = np.minimum(by_depth, maximum_stirrup_spacing(x))
    is_halved = plain(Vs_required > close_spacing_shear(x, web.bw, web.d))
    maximum = np.where(is_halved, maximum / 2, maximum)
    provision = EXISTING_MEMBER_SHEAR.at("ACI 318, 9.7.6")
    applies = web.stirrups.are_present & needs_stirrups
    is_tolerable = np.zeros(x.size, dtype=bool)
    if not is_prestressed(x):
        is_tolerable = is_a_little_too_far_apart(x.plain) & ~is_halved
        web.w.review(OUTSIDE_SCOPE, applies & is_tolerable, f"the member relies on {WIDE_STIRRUPS}")
    web.w.require("u_spacing", x.sv / maximum, "stirrup spacing", provision=provision, where=applies & ~is_tolerable)
