"""Spans, loads and stirrups as they are written: 5000+6000+5000, 80@2500+40@4000 and 2x10@150."""

import math
import re

from frpxl.engine.errors import Error, InputError
from frpxl.engine.inches import inches_in
from frpxl.engine.inputs import LIST_SEPARATOR, Number
from frpxl.engine.limits import is_within_limits, out_of_limits
from frpxl.engine.unit_slips import Figure, Parsed, UnitSlip, read_in
from frpxl.engine.units import LENGTH, Kind, System, system_of
from frpxl.model import likely_slips
from frpxl.model import quantities as q
from frpxl.model.call_outs import CallOut, NotACallOut, read_call_out

MOST_SPANS = 8
MOST_POINTS = 8
MOST_LINES = 8
MOST_COMBINATIONS = 8
EXAMPLE_STIRRUPS = {"SI": "2x10@150", "US": "2x#4@6"}  # for messages
_EXAMPLE_SPANS = {"SI": "5000+6000+5000 or 3x5 m", "US": "16 ft+20 ft+16 ft or 3x16 ft"}
_EXAMPLE_POINTS = {"SI": "80@2500+40@4000", "US": "18@96+9@156"}
_EXAMPLE_LINES = {"SI": "10@1000..3000 or 0..12@0..4000", "US": "0.7@4 ft..10 ft or 0..0.8@0..12 ft"}
_LONGEST = 250
_MAXIMUM_FACTOR = 3
_LOAD_CASES = {"d": 0, "dl": 0, "g": 0, "dead": 0, "l": 1, "ll": 1, "q": 1, "live": 1, "s": 2, "sl": 2, "snow": 2}
_MAXIMUM_FORCE = 1e7

_QUANTITY = re.compile(r"(-?(?:\d+\.?\d*|\.\d+)) ?([a-z'\"#][a-z/ ]*2?)?", re.ASCII | re.IGNORECASE)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)? ?(\D*)")
_FACTORED = re.compile(r"(\d+\.?\d*|\.\d+)? ?[x×*]? ?([a-z]+)", re.ASCII)
_RANGE = re.compile(r" ?(?:\.\.\.?|…) ?| to ")
_FOOT_MARK = re.compile(r"['’′]|(?:ft|feet).*\d", re.IGNORECASE)  # or feet and inches in words
_REPEATED = re.compile(r"([1-9]\d?) ?[x×*] ?(.+)", re.ASCII | re.IGNORECASE)
_LEGS = re.compile(r"([1-9]\d?) ?(?:-? ?legs?(?: of)?|l[ -]|[x×*-]|(?=[#øt]))(.+)", re.IGNORECASE)
_COUNT_OR_LEGS = re.compile(r"\d+ ?(?:-(?! ?leg)|[#øt])", re.IGNORECASE)  # on a drawing, 4-#3@6 is four stirrups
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
    if (in_thousands := _THOUSANDS.fullmatch(text.strip())) and system_of(in_thousands[1] or unit) == "US":
        text = text.replace(",", "")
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
        raise InputError(f"expected spans of {LENGTH.show_range(q.L.low, q.L.high, system)}", Error.NUM)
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
            raise InputError(f"expected downward loads of {kind.show_range(0, _MAXIMUM_FORCE, system)}", Error.NUM)
    numbers = [_value(figure, system) for figure in figures]
    if len(numbers) > 2 * MOST_POINTS:
        raise InputError(f"expected at most {MOST_POINTS} point loads", Error.NUM)
    return Parsed(numbers + [math.nan] * (2 * MOST_POINTS - len(numbers)), figures)


def parse_number(declared: Number, text: str, system: System, unit: str) -> tuple[float, ...]:
    """One value of a number input, from within a list."""
    expected = f"expected a number in {declared.kind.unit(system)}"
    figure = _with_slips(_figure("a value", declared.kind, text, unit, expected), declared.slips, system)
    _refuse_outside_limits(declared, figure, system)
    return Parsed([_value(figure, system)], [figure])


def _refuse_outside_limits(declared: Number, figure: Figure, system: System) -> None:
    """Raise the error that the same number would get in a cell of its own."""
    if not is_within_limits(declared, _value(figure, system)):
        raise out_of_limits(declared, figure.typed, figure.unit or declared.kind.unit(system))


def _pair(noun: str, kind: Kind, texts: list[str], unit: str, system: System, expected: str) -> list[Figure]:
    """The two ends of a range. A unit after the second is that of both; where that is in doubt, it is refused."""
    last = _figure(noun, kind, texts[-1], unit, expected)
    first = _figure(noun, kind, texts[0], "", expected)
    if first.unit or not first.typed:
        return [first, last]
    has_foot_mark = bool(_FOOT_MARK.search(texts[-1].replace("''", '"')))
    shared = first._replace(unit="ft" if has_foot_mark else last.unit)
    as_shared, alone, end = (abs(_value(each, system)) for each in (shared, first._replace(unit=unit), last))
    # A foot mark belongs to its own number, and a heading to each. 0.7..900 plf is more even with 0.7 in kip/ft.
    is_more_even_alone = kind is not LENGTH and end > 0 and abs(math.log(alone / end)) < abs(math.log(as_shared / end))
    if not math.isclose(as_shared, alone) and (has_foot_mark or unit or is_more_even_alone):
        choices = f"{first.typed:g} {shared.unit} or {first.typed:g} {unit or kind.unit(system)}"
        raise InputError(f"{first.typed:g} is ambiguous, since only the range's end has a unit: write {choices}")
    return [shared, last]


def parse_lines(load: Number, text: str, system: System, unit: str) -> tuple[float, ...]:
    """Each partial load's first and last intensity, then its start and its end; padded with NaN."""
    expected = f"expected loads and where they start and end, such as {_EXAMPLE_LINES[system]}"
    of_load, of_place = ("", unit) if LENGTH.size_of(unit) else (unit, "")
    figures: list[Figure] = []
    for part in [] if text.strip() in ("0", "0.0") else _parts(text, expected):
        intensities, _, places = (_RANGE.split(side) for side in part.partition("@"))
        if len(intensities) > 2 or len(places) != 2:
            raise InputError(expected)
        for figure in _pair("a load", load.kind, intensities, of_load, system, expected):
            figures.append(_with_slips(figure, load.slips, system))
        for figure in _pair("a place", LENGTH, places, of_place, system, expected):
            figures.append(_with_slips(figure, likely_slips.PLACE, system))
        first, last, start, end = (_value(figure, system) for figure in figures[-4:])
        if min(first, last) < 0:
            raise InputError("expected downward loads", Error.NUM)
        for figure in figures[-4:-2]:
            _refuse_outside_limits(load, figure, system)
        if end < start + 1:
            raise InputError("a load must end beyond its start", Error.NUM)
    numbers = [_value(figure, system) for figure in figures]
    if len(numbers) > 4 * MOST_LINES:
        raise InputError(f"expected at most {MOST_LINES} partial loads", Error.NUM)
    return Parsed(numbers + [math.nan] * (4 * MOST_LINES - len(numbers)), figures)


def parse_combinations(text: str, *_: str) -> tuple[float, ...]:
    """The factors on dead, live and snow load in each combination, padded with NaN."""
    expected = "expected combinations of D, L and S, such as 1.25D+1.75L | 1.4D"
    numbers: list[float] = []
    for combination in text.lower().split(LIST_SEPARATOR):
        factors = [0.0, 0.0, 0.0]
        for part in _parts(combination, expected):
            match = _FACTORED.fullmatch(part)
            if not match or match[2] not in _LOAD_CASES or factors[_LOAD_CASES[match[2]]]:
                raise InputError(expected)
            factors[_LOAD_CASES[match[2]]] = float(match[1] or 1)
        if not factors[0] or max(factors) > _MAXIMUM_FACTOR:
            raise InputError(f"each combination needs dead load, and factors of up to {_MAXIMUM_FACTOR}", Error.NUM)
        numbers += factors
    if len(numbers) > 3 * MOST_COMBINATIONS:
        raise InputError(f"expected at most {MOST_COMBINATIONS} combinations", Error.NUM)
    return *numbers, *[math.nan] * (3 * MOST_COMBINATIONS - len(numbers))


def parse_stirrups(text: str, system: System, unit: str) -> tuple[float, ...]:
    """The number of legs, the area of one, its diameter and the spacing. A stirrup has two legs unless it says."""
    expected = f"expected legs, size and spacing, such as {EXAMPLE_STIRRUPS[system]}"
    if text.strip().lower() in ("none", "nil", "no", "0", "0.0"):
        return 0.0, math.nan, math.nan, math.nan
    if last := _LEGS_LAST.fullmatch(text.strip()):
        text = f"{last[2]} legs {last[1]}"
    match = _LEGS.fullmatch(text.strip())
    # In 10-150, the first number is the size.
    if match and not match[2].strip().isdigit():
        legs, bar, note = int(match[1]), match[2], ""
    else:
        legs, bar, note = 2, text, "the stirrups are taken to have two legs"
    try:
        parsed = read_call_out(bar, system, unit)
    except NotACallOut:
        raise InputError(expected) from None
    bars = CallOut(*parsed)
    if math.isnan(bars.spacing) or legs > 12:
        raise InputError(expected)
    doubt = ""
    if legs > 2 and _COUNT_OR_LEGS.match(text.strip()):
        doubt = f"stirrups is read as {legs} legs, but may count stirrups: write '{legs} legs', or leave the count out"
    return Parsed((float(legs), bars.area, bars.diameter, bars.spacing), parsed.figures, note, doubt)
