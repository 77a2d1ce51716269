"""Numbers written as text: decimal commas, thousands separators, feet and inches, and a unit after them."""

import re
from collections.abc import Iterable
from enum import Enum

from frpxl.cells.values import FROM_FULL_WIDTH
from frpxl.engine.errors import InputError
from frpxl.engine.units import System

_NUMERAL = re.compile(r"([-+]?)\s*([.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]{3}(?![0-9])))*)([eE][-+]?[0-9]+)?\s*(.*)", re.S)
_WITH_POINT = re.compile(r"(?:[0-9]*|[1-9][0-9]{0,2}(?:[, '’][0-9]{3})+)(?:\.[0-9]*)?")
_SWAP_MARKS = str.maketrans(".,", ",.")
_TIDY = str.maketrans("−–\u00a0\u202f\u2009", "--   ", "\u200b\ufeff")
_SIDES = re.compile(r"""([\d.,][^x×*]{0,15}?)\s*[x×*]\s*([\d.,][^x×*]{0,15})""", re.IGNORECASE)
_TRAILING_UNIT = re.compile(r"""[a-z"'”″]*$""", re.IGNORECASE)
_HAS_FEET = re.compile(r"(?<!')'(?!')|[’′]|ft|feet", re.IGNORECASE)
_THINNEST_SIDE = 4  # in; a smaller figure beside feet is in feet too


class Mark(Enum):
    """What is known of the decimal mark in a column."""

    POINT = "point"
    COMMA = "comma"
    LIKELY_POINT = "likely point"  # nothing is known: 1.200 is 1.2, but 1,200 is in doubt
    UNKNOWN = "unknown"  # decimal commas have been seen nearby, so 1.200 is in doubt too


def _split(text: str) -> tuple[dict[Mark, float], str]:
    """The number as read with each decimal mark that fits it, and the text that follows."""
    text = text.translate(FROM_FULL_WIDTH).translate(_TIDY).strip()
    if text[:1] == "(" and text[-1:] == ")" and text[1:2].isdigit():
        text = "-" + text[1:-1]  # a negative number in accounting format
    match = _NUMERAL.fullmatch(text)
    if not match:
        return {}, ""
    sign, digits, exponent, rest = match.groups("")
    readings = {}
    for mark, written in ((Mark.POINT, digits), (Mark.COMMA, digits.translate(_SWAP_MARKS))):
        if _WITH_POINT.fullmatch(written):
            readings[mark] = float(sign + re.sub("[, '’]", "", written) + exponent)
    return readings, rest


def readings_of(text: str, mark: Mark) -> tuple[list[float], str]:
    """The numbers that a text may mean, and its unit. There are two only for a text such as 1,200."""
    readings, unit = _split(text)
    if not readings:
        raise InputError("expected a number")
    if mark is Mark.LIKELY_POINT and "," not in text:
        mark = Mark.POINT
    if mark in readings:
        return [readings[mark]], unit
    return sorted(set(readings.values())), unit


def unit_after_number(text: str) -> str:
    """What follows the number in a text, or "" if nothing does or it has no number."""
    return _split(text)[1]


def marks_in(cells: Iterable[object]) -> set[Mark]:
    """Each decimal mark that is the only one with which some cell can be read."""
    marks: set[Mark] = set()
    texts = {cell for cell in cells if isinstance(cell, str) and ("," in cell or "." in cell)}
    for text in texts:
        readings, _ = _split(text)
        if len(readings) == 1:
            marks.update(readings)
    return marks


def mark_of(marks: set[Mark], commas_nearby: bool) -> Mark:
    """The decimal mark of a column, from the marks that its cells need and from those seen elsewhere."""
    if len(marks) == 1:
        return next(iter(marks))
    return Mark.UNKNOWN if marks or commas_nearby else Mark.LIKELY_POINT


def sides_of(text: str) -> tuple[str, str] | None:
    """The two sizes in a text such as 400x600, or None for any other text. A unit at the end belongs to both."""
    match = _SIDES.fullmatch(text.translate(FROM_FULL_WIDTH).strip())
    if not match:
        return None
    first, second = match.groups()
    unit = _TRAILING_UNIT.search(second)
    if unit and first[-1].isdigit():
        first += f" {unit[0]}"
    return first, second


def doubtful_side(text: str) -> str:
    """How the bare side of a text such as 12x3' is read, if it may well be meant otherwise; or else "".

    Offices mix inches and feet in one size, so feet are surely shared only by equal figures or by a small one.
    """
    match = _SIDES.fullmatch(text.translate(FROM_FULL_WIDTH).strip())
    if not match or not (sides := sides_of(text)):
        return ""
    for typed, read, other in zip(match.groups(), sides, match.groups()[::-1], strict=True):
        figures, unit = _split(typed)
        if not figures or unit or not _HAS_FEET.search(other):
            continue
        is_small = min(figures.values()) < _THINNEST_SIDE
        if not _HAS_FEET.search(read):
            return "not read in feet" if is_small else ""
        if not is_small and figures != _split(other)[0]:
            return "read in feet"
    return ""


# A space follows the comma; or in SI it joins two spacings, as in 16@150,200; or in US units it is not of thousands.
_BETWEEN_VALUES = {"SI": r"\d, +\d|@ ?\d{2,3},\d{3}", "US": r"\d, +\d|\d,(?!\d{3}(?!\d))\d"}


def may_be_a_list(text: str, system: System) -> bool:
    """True if a comma in the text may separate two numbers."""
    return bool(re.search(_BETWEEN_VALUES[system], text))
