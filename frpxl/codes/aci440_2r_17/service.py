"""The check of service stresses to ACI 440.2R-17: under Ms if it is known, or else under the moments that Mu allows."""

import numpy as np

from frpxl.codes.aci440_2r_17.service_limits import (
    PRESTRESSED_CONCRETE_LIMIT,
    ServiceStressLimits,
    strand_service_limit,
)
from frpxl.codes.aci440_2r_17.service_stresses import check_stresses
from frpxl.codes.common.strengthened_member import StrengthenedSection
from frpxl.engine.given import Given
from frpxl.engine.remarks import INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.model.existing.actions import has_elastic_properties, maximum_service_moments, service_moment
from frpxl.model.existing.features import is_prestressed, member_depth
from frpxl.model.loads import LoadCombinations


def check_service(
    limits: ServiceStressLimits,
    x: Given,
    w: Working,
    section: StrengthenedSection,
    Mu: Array,
    loads: LoadCombinations,
    is_strong_enough: Mask,
) -> None:
    """Check the service stresses. Without a service moment they are bounded, if the member can carry Mu."""
    Ms = x.M_dead + x.M_live
    provision = None
    is_known = plain(~np.isnan(service_moment(x)))
    is_checked = is_known
    has_properties = has_elastic_properties(x)
    w.not_checked(~is_known & ~is_strong_enough, "service stresses (give Ms)")
    is_bounded = ~is_known & is_strong_enough
    if anywhere(is_bounded):
        might_fail = _might_fail(limits, x, w, section, Mu, loads, is_bounded, has_properties)
        of_given = x.get("M_dead", 0) + x.get("M_live", 0)
        if_all_live = Mu / loads.live
        is_from_Mu = plain(if_all_live > of_given)
        Ms_min = np.where(is_from_Mu, if_all_live, of_given)
        must_fail = _would_fail(limits, x, w, section, plain(Ms_min), might_fail & has_properties)
        w.review(MISSING_INPUT, might_fail & ~must_fail, "service stresses might govern: give Ms")
        w.note(is_bounded & ~might_fail, "service stresses only bounded: give Ms")
        w.note(must_fail, "Ms is taken as the minimum that Mu and the loads allow")
        Ms = np.where(must_fail, Ms_min, Ms)
        is_checked = is_known | must_fail
        if anywhere(must_fail & is_from_Mu):
            provision = loads.provision.at("")
    if not anywhere(is_checked):
        return
    Ms = w.assume("Ms", Ms, provision=provision)
    w.review(MISSING_INPUT, is_checked & ~has_properties, "service stresses not checked: give Ag, Ig, yb and h")
    check_stresses(limits, x, w, section, Ms, is_checked & has_properties)

    # No mix of dead and live load has so large a factor.
    is_too_low = is_known & is_strong_enough & has_properties & plain(Mu > 1.1 * loads.live * Ms)
    if anywhere(is_too_low):
        fails_if_raised = _would_fail(limits, x, w, section, plain(Mu) / loads.live, is_too_low)
        for rule in w.rules:
            if rule.symbol == "u_bare":
                fails_if_raised |= is_too_low & (rule.ratio * plain(Mu / (loads.live * Ms)) > 1)
        text = "the service moments are too small for Mu, and would fail if raised to suit it"
        w.review(INPUTS_DISAGREE, fails_if_raised, text)


def _might_fail(
    limits: ServiceStressLimits,
    x: Given,
    w: Working,
    section: StrengthenedSection,
    Mu: Array,
    loads: LoadCombinations,
    where: Mask,
    has_properties: Mask,
) -> Mask:
    """True where the maximum service moment that Mu allows would break a limit, or crack a prestressed member."""
    Ms_max = np.add(*maximum_service_moments(x, Mu, loads))
    # The concrete's limit guards only against creep, so it is tried at a usual mix of loads and not the worst.
    usual_share = np.where(x.has("M_dead") | x.has("M_live"), 1, plain(Mu) / loads.dead_alone / Ms_max)
    might_crack = np.zeros_like(where)
    if is_prestressed(x):
        might_crack = where & _might_crack(x.plain, section, Ms_max)
    return might_crack | _would_fail(limits, x, w, section, Ms_max, where & has_properties & ~might_crack, usual_share)


def _might_crack(x: Given, section: StrengthenedSection, Ms: Array) -> Mask:
    """True where a prestressed section may crack or exceed a stress limit under Ms.

    Without its properties, a section is taken to have the kern and the section modulus of its web, or better.
    """
    b, bw, hf, _ = map(plain, section.shape)
    member = section.member
    h = member_depth(x)
    Pe = plain(member.Pe)
    Mcr = plain(member.Mcr)
    fr = member.rupture.value(x)
    area = bw * h + (b - bw) * np.minimum(hf, h)
    concrete_may_fail = 2 * Pe / area + fr > PRESTRESSED_CONCRETE_LIMIT * x.fc
    strands_may_fail = 1.05 * x.fpe > strand_service_limit(plain(member.fpy), plain(member.fpu))
    Mcr_min = Pe * (x.dp - h / 3) + fr * bw * h**2 / 6
    return np.where(np.isnan(Mcr), concrete_may_fail | strands_may_fail | (Ms > Mcr_min), Ms > Mcr)


def _would_fail(
    limits: ServiceStressLimits,
    x: Given,
    w: Working,
    section: StrengthenedSection,
    Ms: Array,
    where: Mask,
    share_on_concrete: Real = 1,
) -> Mask:
    """True where a limit would be broken under another service moment. No calc-sheet lines are recorded."""
    fails = np.zeros(x.size, dtype=bool)
    if not anywhere(where):
        return fails
    trial = Working(x, w.method)
    trial.steps = list(w.steps)
    check_stresses(limits, x, trial, section, x.literal(np.where(where, Ms, 0)), where)
    for rule in trial.rules:
        share = share_on_concrete if rule.symbol == "u_concrete" else 1
        fails |= rule.where & (rule.ratio * share > 1)
    return fails
