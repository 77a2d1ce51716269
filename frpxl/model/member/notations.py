"""Spans, point loads and stirrups as they are written: 5000+6000+5000, 80@2500+40@4000 and 2x10@150."""

import math
import re

from frpxl.engine.errors import Error, InputError
from frpxl.engine.inches import inches_in
from frpxl.engine.unit_slips import Figure, Parsed, UnitSlip, read_in
from frpxl.engine.units import LENGTH, Kind, System
from frpxl.model import likely_slips
from frpxl.model import quantities as q
from frpxl.model.call_outs import CallOut, NotACallOut, read_call_out

MOST_SPANS = 8
MOST_POINTS = 8
EXAMPLE_STIRRUPS = {"SI": "2x10@150", "US": "2x#4@6"}  # for messages
_EXAMPLE_SPANS = {"SI": "5000+6000+5000 or 3x5 m", "US": "16 ft+20 ft+16 ft or 3x16 ft"}
_EXAMPLE_POINTS = {"SI": "80@2500+40@4000", "US": "18@96+9@156"}
_LONGEST = 250
_MAXIMUM_FORCE = 1e7

_QUANTITY = re.compile(r"(-?(?:\d+\.?\d*|\.\d+)) ?([a-z'\"][a-z/ ]*)?", re.ASCII | re.IGNORECASE)
_REPEATED = re.compile(r"([1-9]\d?) ?[x×*] ?(.+)", re.ASCII | re.IGNORECASE)
_LEGS = re.compile(r"([1-9]\d?) ?(?:-? ?legs?(?: of)?|l[ -]|[x×*-]|(?=[#øt]))(.+)", re.IGNORECASE)
_LEGS_LAST = re.compile(r"(.+?)[ ,(]+([1-9]\d?)[ -]?legs?\)?", re.IGNORECASE)


def _parts(text: str, expected: str) -> list[str]:
    """The parts of a text between its plus signs."""
    if len(text) > _LONGEST:
        raise InputError(expected)
    return [" ".join(part.split()) for part in text.split("+")]


def _figure(noun: str, kind: Kind, text: str, unit: str, expected: str) -> Figure:
    """A quantity as it was typed, with its own unit or else `unit`."""
    if kind is LENGTH and (inches := inches_in(text, bare=False)) is not None:
        return Figure(noun, kind, inches, "in")
    if not (match := _QUANTITY.fullmatch(text.strip())):
        raise InputError(expected)
    written = match[2] or unit
    if written and not kind.size_of(written):
        raise InputError(f"{written} is no unit of {kind.name}")
    return Figure(noun, kind, float(match[1]), written)


def _with_slips(figure: Figure, slips: tuple[UnitSlip, ...], system: System) -> Figure:
    """The figure, with the slips that can befall it if it is bare. Raises InputError if one of them refuses it."""
    slips = () if figure.unit else read_in(figure.kind.unit(system), slips)
    for slip in slips:
        if slip.is_refused and slip.covers(abs(figure.typed)):
            raise slip.refusal(figure.typed)
    return figure._replace(slips=slips)


def _value(figure: Figure, system: System) -> float:
    """A figure in N and mm."""
    return figure.typed * (figure.kind.size_of(figure.unit) or figure.kind.size(system))


def parse_spans(text: str, system: System, unit: str) -> tuple[float, ...]:
    """The spans in millimetres, padded with NaN."""
    expected = f"expected spans such as {_EXAMPLE_SPANS[system]}"
    figures = []
    for part in _parts(text, expected):
        repeated = _REPEATED.fullmatch(part)
        count, length = (int(repeated[1]), repeated[2]) if repeated else (1, part)
        figures += [_with_slips(_figure("a span", LENGTH, length, unit, expected), likely_slips.SPANS, system)] * count
    spans = [_value(figure, system) for figure in figures]
    if len(spans) > MOST_SPANS:
        raise InputError(f"expected at most {MOST_SPANS} spans", Error.NUM)
    if not all(q.L.low <= span <= q.L.high for span in spans):
        low, high = (LENGTH.show(limit, system) for limit in (q.L.low, q.L.high))
        raise InputError(f"expected spans of {low} to {high}", Error.NUM)
    return Parsed(spans + [math.nan] * (MOST_SPANS - len(spans)), figures)


def parse_points(kind: Kind, text: str, system: System, unit: str) -> tuple[float, ...]:
    """Each force followed by its place, padded with NaN. `unit` is that of the forces, or of the places."""
    expected = f"expected loads and their places, such as {_EXAMPLE_POINTS[system]}, in {kind.unit(system)}"
    expected += f" at {LENGTH.unit(system)}"
    of_force, of_place = ("", unit) if LENGTH.size_of(unit) else (unit, "")
    figures: list[Figure] = []
    for part in [] if text.strip() in ("0", "0.0") else _parts(text, expected):
        force, _, place = part.partition("@")
        figures.append(_figure("a load", kind, force, of_force, expected))
        figures.append(_with_slips(_figure("a place", LENGTH, place, of_place, expected), likely_slips.PLACE, system))
        if not 0 <= _value(figures[-2], system) <= _MAXIMUM_FORCE:
            raise InputError(f"expected downward loads of up to {kind.show(_MAXIMUM_FORCE, system)}", Error.NUM)
    numbers = [_value(figure, system) for figure in figures]
    if len(numbers) > 2 * MOST_POINTS:
        raise InputError(f"expected at most {MOST_POINTS} point loads", Error.NUM)
    return Parsed(numbers + [math.nan] * (2 * MOST_POINTS - len(numbers)), figures)


def parse_stirrups(text: str, system: System, unit: str) -> tuple[float, ...]:
    """The number of legs, the area of one, its diameter and the spacing."""
    expected = f"expected legs, size and spacing, such as {EXAMPLE_STIRRUPS[system]}"
    if text.strip().lower() in ("none", "nil", "no", "0", "0.0"):
        return 0.0, math.nan, math.nan, math.nan
    if last := _LEGS_LAST.fullmatch(text.strip()):
        text = f"{last[2]} legs {last[1]}"
    if not (match := _LEGS.fullmatch(text.strip())):
        raise InputError(expected)
    try:
        parsed = read_call_out(match[2], system, unit)
    except NotACallOut:
        raise InputError(expected) from None
    bars = CallOut(*parsed)
    if math.isnan(bars.spacing) or int(match[1]) > 12:
        raise InputError(expected)
    return Parsed((float(match[1]), bars.area, bars.diameter, bars.spacing), parsed.figures)
