"""Bars as drawings call them out: 4x20, 4B20, (3) #8, T16-150, Ø16 c/c 125, #5 @ 8" O.C., 15M@200."""

import math
import re
from typing import Any, NamedTuple

import numpy as np

from frpxl.engine.errors import AmbiguousInputError, Error, InputError
from frpxl.engine.unit_slips import Figure, Parsed, UnitSlip, read_in
from frpxl.engine.units import INCH, LENGTH, System
from frpxl.mechanics.arrays import Array
from frpxl.model import likely_slips

# Nominal diameter (in) and area (in2) of ASTM sizes; diameter and area (mm, mm2) of Canadian ones.
_US_SIZES = {
    2: (0.25, 0.049),
    3: (0.375, 0.11),
    4: (0.5, 0.20),
    5: (0.625, 0.31),
    6: (0.75, 0.44),
    7: (0.875, 0.60),
    8: (1.0, 0.79),
    9: (1.128, 1.00),
    10: (1.27, 1.27),
    11: (1.41, 1.56),
}
_US_TABLE = (np.array(list(_US_SIZES.values())) * (INCH, INCH**2)).T
_SAME_DIAMETER = 0.0005 * INCH  # the table has three decimals
_SOFT_METRIC = {13: 4, 16: 5, 19: 6, 22: 7, 25: 8, 29: 9, 32: 10, 36: 11}  # and #10, which is also a US size
_CANADIAN_SIZES = {
    10: (11.3, 100),
    15: (16.0, 200),
    20: (19.5, 300),
    25: (25.2, 500),
    30: (29.9, 700),
    35: (35.7, 1000),
}
_WIDEST_INCH_SPACING = 36  # a bare spacing of US bars up to this cannot be millimetres
_CLOSEST_BARE_SPACING = 50  # below this, a bare spacing of metric bars may be centimetres
_THICKEST_IN_INCHES = 1.5
_LONGEST = 80
WIDEST_SPACING = 1500
EXAMPLE_SPACED = {"SI": "16@150", "US": "#5@6"}  # for messages

_SIGNS = str.maketrans(
    dict.fromkeys("φϕ⌀∅", "ø")
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("’′", "'")
    | dict.fromkeys("–—−‐‑", "-")
    | {"×": "x", "*": "x", ",": "."}
)
_NUMBER = r"\d+(?:\.\d+)?"
_GRADE = r"(?:hd|ha|sd|db|[ødthnygbr])"  # says only that a diameter follows
_DIAMETER = rf"(?P<metric>{_NUMBER})(?P<size_unit>mm|in\.?|\")?(?:ø|dia\.?)?"
_SIZE = rf"(?:#(?P<us>\d+)|(?P<canadian>\d+)m(?!m)|(?P<grade>{_GRADE})?{_DIAMETER})"
_CENTRES = r"(?:c/c|c\.?c\.?|crs\.?|ctrs\.?|cts\.?|centres|centers|o\.?c\.?|o/c)"
_COUNTED = re.compile(
    rf"(?:(?P<layers>[2-4])x(?=\d+-?(?:#|{_GRADE})|\d+-\d+m(?!m)))?"
    rf"(?P<count>\d+)(?:[x-]|n[or]s?\.?|(?=#|{_GRADE})){_SIZE}",
    re.ASCII,
)
_SPACED = re.compile(
    rf"{_SIZE}(?P<sign>@|at|-|/|c/c|cc|c/|c)(?P<spacing>{_NUMBER})(?P<half>½)?(?P<unit>mm|cm|m|in\.?|\"|'')?{_CENTRES}?",
    re.ASCII,
)
_SPACING_IN_FEET = re.compile(
    rf"(?P<feet>{_NUMBER}) ?(?:'(?!')|ft\.?|feet|foot)(?: ?-? ?(?P<inches>{_NUMBER})(?P<half>½)? ?(?:\"|''|in\.?)?)?",
    re.ASCII,
)
_TAG = re.compile(
    r"(?:[\s(]+|(?<=[\"]))(?:(?P<face>[tb])(?P<layer>[1-4])?|(?P<word>top|bottom|btm|bott?)"
    r"|e\.? ?[wf]\.?|each (?:way|face)|b\.?w\.?|t ?& ?b|typ|cont(?:inuous)?|gfrp|cfrp|bfrp|frp|bars)[.)]*$"
)

TOP = -1.0
BOTTOM = 1.0
_EXAMPLES = {"SI": "4x20, 2x20+2x16, 16@150 or #5@6", "US": "4#6, 2#6+2#5 or #5@6"}


class NotACallOut(InputError):
    """The text is not in any of the forms that bars are called out in."""

    def __init__(self, system: System) -> None:
        super().__init__(f"expected bars such as {_EXAMPLES[system]}")


class CallOut(NamedTuple):
    """Numbers for one call-out, or arrays of them. Spaced bars have one bar's area and no count."""

    area: Any
    count: Any
    spacing: Any
    diameter: Any  # the largest
    count_across: Any  # in the outer layer
    face: Any  # TOP or BOTTOM, or 0 if it does not say
    is_inner: Any  # 1 if some bars lie inside another layer


def parse_call_out(text: str, system: System, unit: str = "") -> CallOut:
    """The bars that a text calls out. `unit` is that of a spacing written without one."""
    return CallOut(*read_call_out(text, system, unit))


def read_call_out(text: str, system: System, unit: str, slips: tuple[UnitSlip, ...] = likely_slips.SPACING) -> Parsed:
    """The numbers of a CallOut, with its spacing as it was typed if that is bare. `slips` can befall such a spacing."""
    if len(text) > _LONGEST:
        raise NotACallOut(system)
    text, face, is_inner = _without_tags(" ".join(text.lower().translate(_SIGNS).split()))
    text = re.sub(r"\((\d+)\) ?-? ?", r"\1x", re.sub(r"(^|[-x)] ?)no\.? ?(?=\d)", r"\1#", text))
    if system == "US":  # where 4 No. 8 is four US bars; elsewhere it is four of 8 mm
        text = re.sub(r"(?<=\d) ?no\.? ?(?=(?:[2-9]|1[01])(?!\d))", "#", text)
    text = re.sub(r" (?:ties|stirrups|links|bars) (?=@|at )", "", text)
    text = re.sub(r"(?<=\d)[ -]1/2(?!\d)", "½", text)
    text = _SPACING_IN_FEET.sub(_in_inches, text)
    if re.search(r"\d \d", text):
        raise NotACallOut(system)
    compact = text.replace(" ", "")
    spaced = _SPACED.fullmatch(compact)
    # 4-20 is four bars, but T16-150 and 16-150 are spaced.
    if spaced and not (spaced["sign"] == "-" and compact[0].isdigit() and _is_count(compact)):
        diameter, area, spacing = _spaced(spaced, system, unit)
        bars = CallOut(area, math.nan, spacing, diameter, math.nan, face, is_inner)
        if spaced["unit"] or unit:
            return Parsed(bars)
        typed = _typed_spacing(spaced)
        slips = read_in(_unit_of_bare(spaced, typed, system), slips)
        return Parsed(bars, [Figure("the spacing", LENGTH, typed, "", slips)])
    area = count = across = largest = 0.0
    note = ""
    for group in map(_COUNTED.fullmatch, re.split(r"[+&]", compact)):
        if not group or not 0 < int(group["count"]) <= 500:
            raise NotACallOut(system)
        diameter, each = _size(group, system, in_inches=system == "US")
        if system == "US" and not (group["grade"] or group["size_unit"]) and float(group["metric"] or 0) in _US_SIZES:
            note = f"{group['metric']} is read as a metric size: write a US size as #{group['metric']}"
        number = int(group["count"]) * int(group["layers"] or 1)
        area += number * each
        count += number
        across += int(group["count"])
        largest = max(largest, diameter)
    return Parsed(CallOut(area, count, math.nan, largest, across, face, float(is_inner or across < count)), note=note)


def _in_inches(spacing: re.Match[str]) -> str:
    """A spacing such as 1'-6" or 1.5 ft, written in inches."""
    inches = float(spacing["inches"] or 0) + (0.5 if spacing["half"] else 0)
    return f'{12 * float(spacing["feet"]) + inches:g}"' if inches < 12 else spacing[0]


def _typed_spacing(match: re.Match[str]) -> float:
    """The figure of the spacing, in whatever unit it has."""
    return float(match["spacing"]) + (0.5 if match["half"] else 0)


def diameter_of_us_size(text: str) -> float | None:
    """The diameter of a size such as #8, or None for any other text."""
    match = re.fullmatch(r"(?:#|no\.? ?)([2-9]|11)", text.strip().lower())  # a lone #10 may be soft-metric
    return _US_SIZES[int(match[1])][0] * INCH if match else None


def tabulated_us_area(diameter: Array) -> Array:
    """The area that ASTM tabulates for a bar of this diameter, or NaN where that is not the diameter of a US size."""
    diameters, areas = _US_TABLE
    index = np.minimum(np.searchsorted(diameters, diameter - _SAME_DIAMETER), len(diameters) - 1)
    return np.where(np.abs(diameters[index] - diameter) <= _SAME_DIAMETER, areas[index], np.nan)


def named_size(diameter: float, area: float = math.nan) -> tuple[str, float]:
    """The name of a size of bar, as a call-out has it, and its area. `area` tells 15M from a round bar of 16 mm."""
    for number, (inches, square_inches) in _US_SIZES.items():
        if abs(inches * INCH - diameter) <= _SAME_DIAMETER:
            return f"#{number}", square_inches * INCH**2
    for number, (nominal_diameter, nominal_area) in _CANADIAN_SIZES.items():
        if diameter == nominal_diameter and math.isclose(area, nominal_area):
            return f"{number}M", nominal_area
    return f"{diameter:.4g}", math.pi * diameter**2 / 4


def parts_of_call_out(text: str, system: System) -> list[CallOut]:
    """Each size in a call-out such as 2x20+2x16, whose own numbers hold only the largest. Empty if it is unreadable."""
    try:
        return [parse_call_out(part, system) for part in re.split(r"\+|&(?! ?[bB]\b)", text)]
    except InputError:
        return []


def _is_count(compact: str) -> bool:
    """True if a text such as 4-20 is a number of bars, and not a size with its spacing."""
    counted = _COUNTED.fullmatch(compact)
    return bool(counted and float(counted["metric"] or 0) <= 60)


def _without_tags(text: str) -> tuple[str, float, float]:
    """The text without what follows the bars, such as B1 or E.W.; the face that it names; and 1 for an inner layer."""
    faces = set()
    is_inner = False
    # In 3 T2 the tag would be all that there is of the size.
    while (tag := _TAG.search(text)) and not text[: tag.start()].isdigit():
        text = text[: tag.start()].rstrip(" .")
        if letter := (tag["face"] or tag["word"] or "")[:1]:
            faces.add(TOP if letter == "t" else BOTTOM)
        is_inner |= (tag["layer"] or "1") != "1"
    return text, faces.pop() if len(faces) == 1 else 0.0, float(is_inner)


def _size(match: re.Match[str], system: System, *, in_inches: bool) -> tuple[float, float]:
    """The diameter and the area of one bar. `in_inches` says that the call-out is in US units."""
    if match["us"]:
        number = int(match["us"])
        if number == 10 and not in_inches:
            raise AmbiguousInputError(
                "#10 is ambiguous in metric units: write #3 for the 9.5 mm bar, or #32 for the 32 mm one"
            )
        if (size := _US_SIZES.get(_SOFT_METRIC.get(number, number))) is None:
            raise InputError("US sizes run from #2 to #11, and soft-metric ones from #13 to #36", Error.NUM)
        return size[0] * INCH, size[1] * INCH**2
    if match["canadian"]:
        if int(match["canadian"]) not in _CANADIAN_SIZES:
            raise InputError("Canadian sizes run from 10M to 35M", Error.NUM)
        return _CANADIAN_SIZES[int(match["canadian"])]
    diameter = float(match["metric"])
    unit = match["size_unit"]
    # A whole number with no unit, as in 4x1, is more likely a slip than a diameter in inches.
    if unit != "mm" and (unit or (in_inches and "." in match["metric"] and diameter < _THICKEST_IN_INCHES)):
        return _size_in_inches(diameter)
    if not 3 <= diameter <= 60:
        metric = "a diameter of 3 to 60 mm" if system == "SI" else "a metric size of 3 to 60"
        raise InputError(f"expected {metric}; write a US size as #5", Error.NUM)
    return diameter, math.pi * diameter**2 / 4


def _size_in_inches(inches: float) -> tuple[float, float]:
    """The diameter and the area of a bar such as 0.375 in. One of a US size has that size's area."""
    if not 0.125 <= inches <= _THICKEST_IN_INCHES:
        raise InputError(f"expected a diameter of 0.125 to {_THICKEST_IN_INCHES} in; write a US size as #5", Error.NUM)
    area = dict(_US_SIZES.values()).get(inches, math.pi * inches**2 / 4)
    return inches * INCH, area * INCH**2


def _spaced(match: re.Match[str], system: System, unit: str) -> tuple[float, float, float]:
    """The diameter, the area and the spacing of spaced bars, in millimetres."""
    spacing = _typed_spacing(match)
    written = (match["unit"] or "").replace("''", '"') or unit
    scale = LENGTH.size_of(written or _unit_of_bare(match, spacing, system)) or 1.0
    in_inches = scale == INCH and (bool(written) or system == "US" or spacing < 10)
    diameter, area = _size(match, system, in_inches=in_inches)
    if not 1.5 * diameter <= spacing * scale <= WIDEST_SPACING:
        widest = LENGTH.show(WIDEST_SPACING, system)
        raise InputError(f"expected a spacing from 1.5 diameters to {widest}; give its unit", Error.NUM)
    return diameter, area, spacing * scale


def _unit_of_bare(match: re.Match[str], spacing: float, system: System) -> str:
    """The unit of a spacing that is written without one. A spacing that could be in two units is refused."""
    is_soft_metric = int(match["us"] or 0) in _SOFT_METRIC
    if match["us"] and not is_soft_metric:
        return "in" if system == "US" or spacing <= _WIDEST_INCH_SPACING else "mm"
    if spacing >= _CLOSEST_BARE_SPACING:
        return "mm"
    if system == "SI" and spacing < 1:
        return "m"
    if system == "SI" and match["sign"] in ("/", "c/") and match["grade"]:
        return "cm"  # the continental form, Ø12/15
    if system == "US" and not match["grade"] and float(match["metric"] or 0) in _US_SIZES:
        size = match["metric"]
        raise AmbiguousInputError(f"{size} is read as a metric size: write a US size as #{size}@{spacing:g}")
    examples = f"{spacing:g} cm or {spacing:g} mm" if system == "SI" else f"{spacing:g} in"
    raise AmbiguousInputError(f"a spacing of {spacing:g} is ambiguous: give its unit, as {examples}")
