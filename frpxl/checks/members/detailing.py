"""A member's stirrups, the placing of its bars, its flange in service and its distribution bars."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from frpxl.checks.members.faces import DEPTH_ALLOWANCE, Face, Numbers, side_cover
from frpxl.codes.aci318.flexure import aci_effective_width
from frpxl.codes.aci318.members import MEAN_INERTIA
from frpxl.codes.base import DistributionBars
from frpxl.codes.common import bar_placing
from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.inputs import Notation, Number
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.units import AREA, LENGTH, NUMBER, PER_WIDTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.bar_inputs import call_out_input, supply
from frpxl.model.member import by_place
from frpxl.model.member.layout import Geometry
from frpxl.model.member.notations import EXAMPLE_STIRRUPS, parse_stirrups


def has_stirrups(x: Given) -> Mask:
    """True where stirrups are called out, other than as none."""
    return x.array("stirrups")[:, 0] > 0


def _fill_stirrups(x: Given, w: Working) -> None:
    """Work out Afv and sv from the call-out, and the bars' cover from that of the stirrups."""
    legs, area, diameter, spacing = x.stirrups.T
    written = has_stirrups(x)
    text = "stirrups and Afv disagree: give only one of them"
    w.refuse(INPUTS_DISAGREE, (legs == 0) & (x.array("Afv") > 0), text)
    if not anywhere(written):
        return
    legs = w.read("legs", legs, NUMBER, "Legs of a stirrup", "stirrups", written)
    supply(x, w, "Afv", legs * w.read("A_leg", area, AREA, "Area of one leg", "stirrups", written), "stirrups")
    supply(x, w, "sv", x.literal(spacing, LENGTH), "stirrups")
    if "cover_stirrups" in x.numbers:
        size = w.read("dbv", diameter, LENGTH, "Diameter of the stirrups", "stirrups", x.has("cover_stirrups"))
        supply(x, w, "cover", x.cover_stirrups + size, "cover_stirrups")


STIRRUP_CALL_OUT = Notation(
    "stirrups",
    "Stirrups; as 10@150, 4x10@150 for four legs, or none, in place of Afv and sv",
    4,
    parse_stirrups,
    lookalikes=("links", "shear links", "ties"),
    stands_for=("Afv", "sv"),
    fill=_fill_stirrups,
)
COVER_TO_STIRRUPS = Number(
    "cover_stirrups", "Clear cover to the stirrups; with stirrups, in place of cover", LENGTH, 5, 280
)
_STIRRUPS, _STIRRUPS_BY_SPAN = by_place.with_list(STIRRUP_CALL_OUT, "span", lambda entries: entries[..., 2])
STIRRUPS = (_STIRRUPS_BY_SPAN, _STIRRUPS, COVER_TO_STIRRUPS)
LAYERS = (
    Number(
        "cover_top",
        "Clear cover to the top bars; default the span's cover",
        LENGTH,
        5,
        300,
        spellings=("top cover",),
    ),
    Number("d_top", "Effective depth of the top bars; to their centroid", LENGTH, 20, 5000),
    call_out_input("bars2", "Second layer of tension bars, inside bars"),
    Number(
        "d2",
        "Depth to the second layer; d is then that of the first, and the default is a clear spacing inside it",
        LENGTH,
        20,
        5000,
    ),
)


def refuse_cover_without_stirrups(x: Given, w: Working) -> None:
    """Refuse a cover to the stirrups where their size is not known."""
    x.used.add("cover_stirrups")
    if "cover_stirrups" in x.numbers:
        text = f"cover_stirrups needs the stirrups' size: give stirrups, as {EXAMPLE_STIRRUPS[x.system]}"
        w.refuse(MISSING_INPUT, x.has("cover_stirrups") & ~has_stirrups(x), text)


class Stirrups(NamedTuple):
    """The stirrups of one span or overhang."""

    numbers: Numbers  # Afv and sv, unless they are the member's own
    call_out: Array  # for each row: the legs, the area of one, its diameter and the spacing; NaN if not called out


def stirrups_along(x: Given, w: Working, geometry: Geometry) -> list[Stirrups]:
    """The stirrups of each span and overhang, from left to right."""
    if not by_place.is_listed(x, "stirrups"):
        call_out = x.array("stirrups") if x.check.member_type.has_stirrups else np.full((x.size, 4), np.nan)
        return [Stirrups({}, call_out)] * len(geometry.lengths)
    found = []
    for mark, call_out in zip(geometry.marks, geometry.by_segment(x, w, "stirrups"), strict=True):
        legs, area, _, spacing = call_out.T
        place = f"span {mark}" if mark.isdigit() else f"the {mark} overhang"
        Afv = w.read(
            f"Afv_{mark}", np.nan_to_num(legs * area), AREA, f"Area of a stirrup's legs in {place}", "stirrups"
        )
        sv = w.read(f"sv_{mark}", spacing, LENGTH, "Spacing of those stirrups", "stirrups", legs > 0)
        found.append(Stirrups({"Afv": Afv, "sv": sv}, call_out))
    return found


def check_placing(x: Given, w: Working, face: Face, cover: Array, width: Array, *, is_top: bool = False) -> None:
    """Check that a face's outer layer has room across `width`, and leaves cover to the stirrups."""
    section = face.outer | {"h": x.h, "b": width, "cover": cover, "side": side_cover(x)}
    bar_placing.check_bars(x, w, section, face.end, face.place)
    if not is_top or x.numbers.keys() & {"bars_top", "cover_top", "d_top"}:
        check_cover_to_stirrups(x, w, section, face.end, face.place, is_top=is_top)


def flange_of(x: Given, w: Working) -> Numbers:
    """The flange's width and thickness, or nothing for a rectangle."""
    flange: Numbers = {name: getattr(x, name) for name in ("bf", "hf") if name in x.numbers}
    if "hf" in flange:
        w.refuse(MISSING_INPUT, x.has("hf") & ~x.has("bf"), "bf is missing: hf is given, so the flange needs a width")
        w.refuse(IMPOSSIBLE, x.hf > x.h, "hf is {hf}, more than the overall depth h = {h}")
    if flange and not ("flange_service" in x.check.inputs and x.choice("flange_service") == "yes"):
        w.note(x.has("bf"), "the flange counts in flexure only")
    return flange


def flange_in_service(x: Given, w: Working, geometry: Geometry) -> Numbers:
    """The width and the thickness of the flange that acts in service, or nothing unless the user asks for it."""
    if not x.check.member_type.has_flange or x.choice("flange_service") != "yes":
        return {}
    if shown := w.find("bf_service"):
        return {"bf": shown.cited, "hf": x.hf}
    w.refuse(MISSING_INPUT, ~(x.has("bf") & x.has("hf")), "flange_service is yes: give the flange's bf and hf")
    bf = np.minimum(x.bf, aci_effective_width(x.b, x.hf, reduce(np.minimum, geometry.spans or geometry.lengths)))
    description = "Width of flange that acts, as ACI 318 limits it"
    return {"bf": w.step("bf_service", bf, LENGTH, description, provision=MEAN_INERTIA), "hf": x.hf}


def check_cover_to_stirrups(x: Given, w: Working, section: Numbers, end: str, place: str, *, is_top: bool) -> None:
    """Check that the main bars leave cover to the stirrups. Given only as an area, those are thickest with two legs."""
    if "Afv" not in x.numbers:
        return
    room = x.h - section["d"] - section["db"] / 2
    if "cover" in section:
        room = np.where(np.isnan(section["cover"]), room, np.minimum(section["cover"], room))
    size = x.literal(x.array("stirrups")[:, 2], LENGTH)
    has_size = x.has("stirrups")
    thinnest = x.constant(mm(6), inches(0.25))
    if_thin = bar_placing.minimum_cover(x) + np.where(has_size, size, thinnest)
    if_thick = bar_placing.minimum_cover(x) + np.where(has_size, size, np.floor(np.sqrt(2 * x.Afv / np.pi)))
    if is_top:
        is_placed = x.has("cover_top") | x.has("d_top")
        text = "the top bars leave the stirrups less than cover_stirrups: add their size, or give cover instead"
        w.review(INPUTS_DISAGREE, is_placed & (room < x.peek("cover_stirrups") + size - DEPTH_ALLOWANCE), text)
    name = f"cover to the stirrups{place}"
    applies = (x.Afv > 0) & (room > 0)
    w.bound(
        f"u_stirrup_cover{end}",
        if_thin / room,
        if_thick / room,
        name,
        "stirrups",
        provision=bar_placing.PLACING,
        where=applies,
    )


def report_distribution_bars(rule: DistributionBars, x: Given, w: Working, flexure: Working) -> None:
    """Show the bars that a slab needs across its span, if they are of the main bars' material."""
    area = rule.area(flexure)
    w.step("Af_distribution", area, PER_WIDTH[AREA], "Distribution bars needed", provision=rule.area_provision)
    spacing = rule.maximum_spacing(x)
    w.step("s_distribution", spacing, LENGTH, "Maximum spacing of distribution bars", provision=rule.spacing_provision)
