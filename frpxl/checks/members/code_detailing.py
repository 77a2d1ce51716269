"""A code's rules of detailing along a member: its cover, its stirrups' legs and its skin bars.

The limits of cover and of the legs' spacing are recalled with some doubt, so a section that breaks one is REVIEW.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial, reduce

import numpy as np

from frpxl.checks.members.envelopes import Analysis
from frpxl.checks.members.faces import Face
from frpxl.checks.members.parts import MemberCode
from frpxl.checks.members.reinforcement import Reinforcement
from frpxl.checks.members.shear import shear_of_segment
from frpxl.codes.base import LegSpacing, MinimumCover, NotCovered
from frpxl.codes.common import bar_placing
from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.call_outs import CallOut
from frpxl.model.layers import minimum_pitch
from frpxl.model.member import by_place
from frpxl.model.rounding import is_over_limit, is_under_limit

_FAR_BELOW = 0.75
_THINNEST_STIRRUP = (mm(6), inches(0.25))


def check_along(
    code: MemberCode,
    x: Given,
    w: Working,
    bars: Reinforcement,
    analysis: Analysis | None,
    shear: Working,
    cracks: Sequence[Working],
) -> None:
    """Check each distinct section of a member. `shear` and `cracks` are the workings of the stations that govern."""
    member_type = x.check.member_type
    if not member_type.is_per_width:
        state_skin_bars(code, x, w, cracks)
    thickest = x.array("stirrups") if member_type.has_stirrups else bars.stirrups[0].call_out
    check_cover(code, x, w, (*bars.spans, *bars.supports.values()), thickest, is_slab=member_type.is_per_width)
    if analysis and analysis.spans and (by_place.is_listed(x, "stirrups") or by_place.is_listed(x, "bars")):
        for segment, stirrups in zip(analysis.layout.lengths, bars.stirrups, strict=True):
            face = (bars.spans if segment.is_span else bars.supports)[segment.support]
            own = shear_of_segment(code, w, analysis, segment, face, stirrups)
            place = f" in {analysis.layout.name(segment)}"
            check_legs(code, x, w, face, stirrups.call_out, own, place, f"_{analysis.layout.mark(segment)}")
    else:
        check_legs(code, x, w, (bars.spans or [bars.main])[0], thickest, shear, "", "")


def check_cover(
    code: MemberCode, x: Given, w: Working, faces: Iterable[Face], stirrups: Array, *, is_slab: bool
) -> None:
    """Check the cover of each distinct face. `stirrups` is the call-out of the thickest."""
    rule = code.rules.detailing.cover
    if isinstance(rule, NotCovered):
        w.not_checked(True, "the cover that durability needs")
        return
    dbv = np.where(_has_stirrups(x, stirrups), _size_of(x, stirrups), np.nan)
    for face in {face.end: face for face in faces}.values():
        _check_cover(rule, x, w, face, dbv, is_slab=is_slab)


def _has_stirrups(x: Given, call_out: Array) -> Mask:
    """True where there are stirrups: those called out, or else an area."""
    legs = call_out[:, 0]
    return np.where(np.isnan(legs), "Afv" in x.numbers and x.array("Afv") > 0, legs > 0)


def _size_of(x: Given, call_out: Array) -> Array:
    """The stirrups' diameter, or the thinnest that is made where they are not called out."""
    return np.where(np.isnan(call_out[:, 2]), x.constant(*_THINNEST_STIRRUP), call_out[:, 2])


def _cover_of(x: Given, face: Face) -> Array:
    """The clear cover to the outermost bars of a face, which may be those of the other direction."""
    outer = face.outer
    room = x.h - outer["d"] - outer["db"] / 2
    return np.where(
        np.isnan(outer["given_cover"]), np.where(face.is_inside_others, room - outer["db"], room), outer["given_cover"]
    )


def check_legs(
    code: MemberCode, x: Given, w: Working, face: Face, call_out: Array, shear: Working, place: str, end: str
) -> None:
    """Check that the stirrups' legs can be built around a face's bars, and are close enough across the width."""
    if not anywhere(has_stirrups := _has_stirrups(x, call_out)):
        return
    legs = call_out[:, 0]
    dbv = x.literal(_size_of(x, call_out), LENGTH)
    between_outer_legs = face.outer["b"] - 2 * _cover_of(x, face) + dbv
    _check_room_for_legs(x, w, face.outer, legs, dbv, between_outer_legs, place, end)
    if isinstance(rule := code.rules.detailing.leg_spacing, NotCovered):
        w.not_checked(has_stirrups, "the spacing of stirrup legs across the width")
    else:
        _check_leg_spacing(rule, x, w, shear, legs, has_stirrups, between_outer_legs, place, end)


def _check_cover(rule: MinimumCover, x: Given, w: Working, face: Face, dbv: Array, *, is_slab: bool) -> None:
    """Check the cover to the bars and to the stirrups, whose size `dbv` is NaN where there are none.

    Without an exposure, a short cover is noted, and is questioned only if it is far below the minimum indoors.
    """
    exposure = x.choice("exposure")
    is_exposed = exposure != "interior"
    place = face.place
    cover = _cover_of(x, face)
    layers = [("", "bars", cover, face.outer["db"])]
    if anywhere(~np.isnan(dbv)):
        size = x.literal(dbv, LENGTH)
        layers.insert(0, ("v", "stirrups", cover - size, size))  # which are the nearer to the face
    is_noted = np.zeros(x.size, dtype=bool)
    for letter, name, provided, diameter in layers:
        is_short = is_under_limit(provided, rule.minimum(x, diameter, is_exposed, is_slab))
        needed = rule.stated(x, diameter, is_exposed, is_slab)
        if not exposure:
            indoors = rule.stated(x, diameter, False, is_slab)
            is_short_indoors = plain(is_under_limit(provided, rule.minimum(x, diameter, False, is_slab)))
            _note_cover(x, w, name, plain(indoors), is_short_indoors & ~is_noted, "even indoors")
            _note_cover(x, w, name, plain(needed), plain(is_short) & ~is_short_indoors & ~is_noted, "outdoors")
            is_noted = is_noted | plain(is_short)
            w.not_checked(is_short, "the code's cover (give exposure)")
            needed = indoors
            far_below = np.maximum(_FAR_BELOW * plain(indoors), x.minimum_limit(mm(20), inches(0.75)))
            is_short = is_short_indoors & is_under_limit(plain(provided), far_below)
        symbol = f"c{letter}_min{face.end}"
        w.step(symbol, needed, LENGTH, f"Minimum cover to the {name}{place}", provision=rule.provision, where=is_short)
        w.review(OUTSIDE_SCOPE, is_short, f"the cover to the {name}{place} is below the code's minimum, {{{symbol}}}")


def _note_cover(x: Given, w: Working, name: str, needed: Array, where: Mask, exposure: str) -> None:
    """Say what cover the code would need. Rows that need the same share one text, which keeps a schedule quick."""
    for cover in np.unique(needed[where]):
        text = f"the {name} would need {LENGTH.show(cover, x.system)} of cover {exposure}: give exposure"
        w.note(where & (needed == cover), text)


def _check_room_for_legs(
    x: Given, w: Working, section: Mapping[str, Array], legs: Array, dbv: Array, room: Array, place: str, end: str
) -> None:
    """Check that stirrups can be built. `room` is the distance between the centres of their outer legs."""
    needed = x.literal(legs - 1) * minimum_pitch(x, dbv)
    ratio = needed / np.maximum(room, dbv)
    name = f"room for the stirrups' legs{place}"
    w.require(f"u_legs{end}", ratio, name, provision=bar_placing.PLACING, where=legs > 1)
    lacks_bars = bar_placing.legs_lack_bars(legs, CallOut(*section["bars"].T))
    w.review(OUTSIDE_SCOPE, lacks_bars, f"the stirrups{place} have more legs than there are bars to anchor them")


def _check_leg_spacing(
    rule: LegSpacing,
    x: Given,
    w: Working,
    shear: Working,
    legs: Array,
    has_stirrups: Mask,
    between_outer_legs: Array,
    place: str,
    end: str,
) -> None:
    """Check the spacing of the legs across the width, where the shear needs stirrups. An area may be of two legs."""
    maximum, are_needed = rule.maximum(shear)
    applies = has_stirrups & are_needed
    spacing = between_outer_legs / x.literal(np.fmax(legs - 1, 1))
    description = f"Spacing of the stirrups' legs across the width{place}"
    spacing = w.step(f"s_legs{end}", spacing, LENGTH, description, provision=MECHANICS, where=applies)
    description = f"Maximum spacing of the legs{place}"
    line = w.step if shear.given.is_traced else partial(w.integral, of="the code's, under the maximum shear there")
    maximum = line(f"s_legs_max{end}", maximum, LENGTH, description, provision=rule.provision, where=applies)
    is_too_wide = applies & is_over_limit(spacing, maximum)
    text = f"the stirrups' legs{place} are {{s_legs{end}}} apart, and the code allows {{s_legs_max{end}}}: add legs"
    w.review(OUTSIDE_SCOPE, is_too_wide & ~np.isnan(legs), text)
    text = f"two legs{place} would be too far apart across the width: give stirrups, with their legs"
    w.review(MISSING_INPUT, is_too_wide & np.isnan(legs), text)


def state_skin_bars(code: MemberCode, x: Given, w: Working, cracks: Sequence[Working]) -> None:
    """Say where a deep beam needs bars on its side faces, at the closest spacing of any face's crack control."""
    rule = code.rules.detailing.skin_bars
    if isinstance(rule, NotCovered):
        w.not_checked(True, "skin bars")
        return
    is_deep = is_over_limit(x.h, rule.deeper_than(x))
    if not cracks:  # their spacing is that of the crack control
        w.not_checked(is_deep, "the skin bars that a beam this deep needs")
        return
    description = "Depth from the tension face that needs skin bars"
    w.step("h_skin", rule.share_of_depth * x.h, LENGTH, description, provision=rule.provision, where=is_deep)
    description = "Maximum spacing of skin bars"
    spacing = reduce(np.minimum, (each.value for each in cracks))
    w.step("s_skin", spacing, LENGTH, description, provision=rule.provision, where=is_deep)
    w.note(is_deep, "add skin bars on both sides, over {h_skin} from a tension face, at most {s_skin} apart")
    w.not_checked(is_deep, "the skin bars that are provided")
