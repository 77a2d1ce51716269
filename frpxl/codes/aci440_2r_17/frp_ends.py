"""Where the FRP may stop, and peeling at a laminate's end, to ACI 440.2R-17, 14.1.2."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from frpxl.codes.aci318.existing_web import ExistingWeb
from frpxl.codes.aci318.strand_bond import limit_by_strand_bond, review_strand_slip
from frpxl.codes.aci440_2r_17.detailing import thick_bar_development_length
from frpxl.engine.provisions import MECHANICS, Provision, recalled
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH, MOMENT
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import flanges
from frpxl.model.anchorage import check_length
from frpxl.model.existing.features import (
    gives,
    has_laminate,
    has_slab_proportions,
    has_some,
    is_prestressed,
    member_depth,
)
from frpxl.model.existing.member import tension_steel_depth
from frpxl.model.rounding import falls_short, is_under_limit

FRP_ENDS = recalled(
    "Strengthening: where the FRP may stop, peeling at its ends, and its anchors", clause="ACI 440.2R, 14.1.2"
)
_PEELING = "peeling at the laminate's ends"
_CUTOFF_TOLERANCE = 0.01  # the share of the span by which L_bond and cutoff may disagree


class _PointToPass(NamedTuple):
    """A place, measured from a support, that the FRP must run past by the length `extension`."""

    symbol: str
    rule_name: str
    place: Array
    extension: Array
    provision: Provision


def check_frp_ends(provision: Provision, web: ExistingWeb, ld: Array, Md_bare: Array, Md: Array) -> None:
    """Check the bonded length, the cut-off point and peeling, as far as the inputs allow.

    `provision` is FRP_ENDS, or that of a code which borrows these rules.
    """
    x = web.x
    w = web.w
    check_length(x, w, ld)
    has_frp = plain(x.Af > 0)
    may_peel = has_laminate(x) and x.choice("anchored") == "no"
    if has_laminate(x) and not may_peel:
        text = "Force that each end's anchors must hold"
        w.step("F_anchor", w.cited("F_frp"), FORCE, text, provision=provision, where=has_frp)
        w.not_checked(has_frp, "the anchors (each end's must hold F_anchor)")
    cutoff = cutoff_max = np.full(x.size, np.nan)
    if gives(x, "L") and has_some(x, "Mu"):
        cutoff, cutoff_max = _check_cutoff(web, ld, Md_bare, may_peel, has_frp, provision)
    elif gives(x, "L_bond"):
        _review_bonded_length(web, plain(ld), plain(Md_bare), may_peel)
    else:
        w.not_checked(has_frp, "anchorage of the FRP (give L and cutoff, or L_bond)")
    if is_prestressed(x) and has_some(x, "Mu"):
        review_strand_slip(web, plain(Md_bare), plain(Md))
    if may_peel and (has_some(x, "Mu") or gives(x, "Vu", "V_end")):
        _check_peeling(web, cutoff, cutoff_max, has_frp, provision)


def _cracking_moment(web: ExistingWeb) -> Array:
    """Mcr of the existing member. It is a low estimate for a pretensioned section whose properties are not given."""
    x = web.x
    h = member_depth(x)
    rupture = web.member.rupture
    if is_prestressed(x):
        return np.where(x.has("Ag"), web.member.Mcr, rupture.value(x) * web.bw * h**2 / 6)
    _, Ig, yt = flanges.gross_properties(x, web.w, web.shape, h, "_gross")
    return web.w.step("Mcr", rupture.value(x) * Ig / yt, MOMENT, "Cracking moment", provision=rupture.provision)


def _review_bonded_length(web: ExistingWeb, ld: Array, Md_bare: Array, may_peel: bool) -> None:
    """Question an L_bond that might be too short, on a span as long as a member of this depth is likely to have."""
    x = web.x.plain
    Mu = plain(web.span.Mu)
    L = (45 if is_prestressed(x) else 30) * x.df
    is_hogging = x.choice("bending") == "hogging" or x.choice("support") == "cantilever"
    takes_span = x.choice("support") == "simple" and not is_hogging

    def stops_short_of(moment: Array, extension: Array) -> Mask:
        """True where L_bond does not run past the place at which the factored moment has fallen to this one."""
        fall = np.maximum(1 - moment / Mu, 0)
        # A hogging moment falls at least as fast as a straight line, and is spent within a third of the span.
        return (L / 3 * fall if is_hogging else L / 2 * np.sqrt(fall)) + extension > x.L_bond

    is_short = stops_short_of(Md_bare, np.maximum(ld, tension_steel_depth(x)) * (Mu > Md_bare))
    text = "the FRP might stop short: L_bond must run past where the bare member suffices"
    web.w.review(MISSING_INPUT, is_short, f"{text}, so give L" if takes_span else text)
    if may_peel:
        ends_in_cracks = stops_short_of(plain(_cracking_moment(web)), ld)
        text = "the laminate might stop short, in cracked concrete: give L and cutoff, or anchored"
        web.w.review(MISSING_INPUT, ends_in_cracks & ~is_short & (x.Af > 0), text)


def _points_to_pass(
    web: ExistingWeb, ld: Array, Md_bare: Array, may_peel: bool, provision: Provision
) -> list[_PointToPass]:
    """Where the bare member stops being enough, and for a laminate that may peel, where the concrete first cracks."""
    x = web.x
    w = web.w
    x_bare = web.span.place_of(Md_bare)
    if is_prestressed(x):
        x_bare = limit_by_strand_bond(web, Md_bare, x_bare)
    x_bare = w.step("x_bare", x_bare, LENGTH, "From a support to where the FRP is needed", provision=MECHANICS)
    # A diagonal crack moves the tension about one depth toward the support.
    extension = np.maximum(ld, tension_steel_depth(x))
    name = "bond beyond the cut-off point"
    points = [_PointToPass("u_cutoff", name, x_bare, extension, provision.at("ACI 318, 9.7.3"))]
    if may_peel:
        is_estimated = is_prestressed(x) and not gives(x, "Ag")
        basis = provision.at("") if is_estimated else MECHANICS
        x_cracked = web.span.place_of(_cracking_moment(web))
        x_cracked = w.step("x_cracked", x_cracked, LENGTH, "From a support to the first crack", provision=basis)
        points.append(_PointToPass("u_uncracked", "laminate's end in uncracked concrete", x_cracked, ld, provision))
    return points


def _given_cutoff(web: ExistingWeb) -> Array:
    """The distance from a support to the FRP's end, from cutoff or from L_bond. NaN if neither is given."""
    x = web.x
    w = web.w
    span = web.span
    if not gives(x, "L_bond"):
        return x.cutoff
    implied = np.maximum(span.L / 2 - x.L_bond, 0)
    if gives(x, "cutoff"):
        disagrees = np.abs(implied - x.cutoff) > _CUTOFF_TOLERANCE * span.L
        w.review(INPUTS_DISAGREE, span.is_uniform & disagrees, "L_bond is not L / 2 - cutoff")
    else:
        text = "the FRP might stop short: give cutoff, or leave out Vu if the load is uniform"
        w.review(MISSING_INPUT, ~span.is_uniform, text)
    return w.assume("cutoff", implied, provision=MECHANICS)


def _check_cutoff(
    web: ExistingWeb, ld: Array, Md_bare: Array, may_peel: bool, has_frp: Mask, provision: Provision
) -> tuple[Array, Array]:
    """Check where the FRP stops. Returns the cut-off distance, which is NaN if not given, and its maximum."""
    x = web.x
    w = web.w
    is_uniform = web.span.is_uniform
    has_length = has_frp & ~np.isnan(plain(ld))
    w.note(has_frp & ~has_length, "the FRP is taken to run to the supports: give frp to find where it may stop")
    w.not_checked(has_frp & ~has_length, "anchorage of the FRP (give frp)")
    w.not_checked(not is_prestressed(x), "curtailment of the existing bars")
    w.note_assumption(not is_prestressed(x), "the existing bars are taken to run to the supports")
    points = _points_to_pass(web, ld, Md_bare, may_peel, provision)
    face = x.get("support_width", 0) / 2
    if anywhere(has_frp & ~has_length):
        is_short = plain(face) + thick_bar_development_length(x.plain, plain(w.cited("eps_fd"))) > plain(
            points[0].place
        )
        w.review(MISSING_INPUT, has_frp & ~has_length & is_short, "the FRP's bond might govern: give frp")
    if may_peel:
        w.note(has_frp & (x.plies > 1), "cutoff is the outer ply's: run each inner one {150 mm|6 in} further")
    cutoff_max = reduce(np.minimum, (point.place - point.extension for point in points))
    text = "Furthest from a support that the FRP may stop"
    cutoff_max = w.step("cutoff_max", cutoff_max, LENGTH, text, provision=provision.at(""), where=has_length)
    cutoff = _given_cutoff(web)
    is_given = gives(x, "cutoff", "L_bond")
    text = "the FRP would run over the support: cutoff is from its centre, and support_width is {support_width}"
    w.refuse(IMPOSSIBLE, is_under_limit(plain(cutoff), plain(face)), text)
    for symbol, name, place, extension, basis in points:
        if is_given:
            ratio = (cutoff + extension) / place
            w.rule(symbol, ratio, name, provision=basis, where=has_length & is_uniform)
        else:
            ratio = np.where(x.has("support_width"), face + extension, extension) / place
            w.require(symbol, ratio, name, provision=basis, where=has_length & is_uniform)
        text = f"{name} might govern: leave out Vu if the load is uniform"
        w.review(MISSING_INPUT, has_length & ~is_uniform & (ratio > 1), text)
    if not is_given:
        w.note(has_length & (cutoff_max >= 0), "the FRP must run to within {cutoff_max} of each support")
    return cutoff, cutoff_max


def _concrete_resistance_at_end(web: ExistingWeb, cutoff: Array, is_located: Mask) -> Array:
    """Vc at the laminate's end. With prestress it varies along the span, so an unknown end takes its minimum."""
    if not is_prestressed(web.x):
        return web.reinforced_resistance
    if not is_located.any():
        return web.pretensioned.minimum_resistance
    place = np.maximum(cutoff, member_depth(web.x) / 2)
    at_end = web.pretensioned.resistance_at(place, "_end", " at the FRP's end")
    return np.where(is_located, at_end, web.pretensioned.minimum_resistance)


def _maximum_shear(web: ExistingWeb) -> Array:
    """Vu; or without it, the shear on the shortest span that a member of this depth is likely to have. It is plain."""
    x = web.x
    if has_some(x, "Vu"):
        return plain(web.span.Vu)
    shortest_span = np.where(has_slab_proportions(x, plain(web.bw)) | is_prestressed(x), 20, 10) * plain(x.df)
    return 4 * plain(web.span.Mu) / shortest_span


def _review_given_end_shear(web: ExistingWeb, cutoff: Array, cutoff_max: Array, has_frp: Mask) -> None:
    """Question a V_end that disagrees with the loads or with Vu."""
    x = web.x
    w = web.w
    place = np.where(np.isnan(plain(cutoff)), np.maximum(plain(cutoff_max), 0), plain(cutoff))
    if_uniform = web.span.plain._replace(is_uniform=np.ones(x.size, dtype=bool)).shear_at(place)
    text = "V_end is less than the loads give at the cut-off, if they are uniform"
    w.review(INPUTS_DISAGREE, falls_short(x.V_end, if_uniform), text)
    text = "V_end is more than Vu, which is the maximum shear"
    w.review(INPUTS_DISAGREE, (x.Vu > 0) & falls_short(x.Vu, x.V_end), text)
    text = "V_end is 0: give the shear at the laminate's end"
    w.review(MISSING_INPUT, has_frp & ~web.span.is_uniform & (x.V_end == 0), text)


def _check_peeling(web: ExistingWeb, cutoff: Array, cutoff_max: Array, has_frp: Mask, provision: Provision) -> None:
    """Check that the shear at a laminate's end is at most two thirds of Vc (ACI 440.2R-17, 14.1.2)."""
    x = web.x
    w = web.w
    span = web.span
    is_located = span.is_uniform & ~np.isnan(plain(cutoff))
    is_shear_known = is_located | gives(x, "V_end")
    is_fully_described = web.is_width_known & (is_located & x.has("Ag") if is_prestressed(x) else is_shear_known)
    limit = 2 * _concrete_resistance_at_end(web, cutoff, is_located) / 3
    if gives(x, "V_end"):
        V_end = x.V_end
        _review_given_end_shear(web, cutoff, cutoff_max, has_frp)
    else:
        text = "Factored shear at the laminate's end"
        V_end = w.step("V_end", span.shear_at(cutoff), FORCE, text, provision=MECHANICS, where=is_located)
    turns_on_stirrups = web.is_beam & ~x.has("Av") & is_fully_described & (not is_prestressed(x))
    if anywhere(turns_on_stirrups := turns_on_stirrups & plain(V_end > limit)):
        turns_on_stirrups &= plain(V_end <= 2 * web.resistance_with_stirrups / 3)
        w.review(MISSING_INPUT, has_frp & turns_on_stirrups, f"{_PEELING} might govern: give Av and sv, or anchored")
        has_frp = has_frp & ~turns_on_stirrups
    w.rule("u_peeling", V_end / limit, _PEELING, provision=provision, where=has_frp & is_fully_described)

    highest_ratio = np.where(is_shear_known, plain(V_end), _maximum_shear(web)) / plain(limit)
    lowest_ratio = span.shear_at(np.maximum(cutoff_max, 0)) / limit
    is_bounded = has_frp & ~is_fully_described
    must_fail = is_bounded & span.is_uniform & (not is_prestressed(x)) & plain(lowest_ratio > 1)
    w.require("u_peeling_least", lowest_ratio, f"{_PEELING}, at the least", provision=provision, where=must_fail)
    is_undecided = is_bounded & ~must_fail
    w.review(MISSING_INPUT, is_undecided & ~web.is_width_known, f"{_PEELING} might govern: give bw, or anchored")
    inputs = "V_end" if gives(x, "L") and gives(x, "cutoff") else "L and cutoff, V_end"
    text = f"{_PEELING} might govern: give {inputs}, or anchored"
    w.review(MISSING_INPUT, is_undecided & web.is_width_known & (highest_ratio > 1), text)
    fails = has_frp & is_fully_described & (highest_ratio > 1)
    w.note(must_fail | fails, "anchor the laminate's ends, and give anchored=yes")
