"""Reads cells as numbers in N, mm and MPa, and says what is wrong with those that are not."""

import math
import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from frpxl.cells.numerals import Mark, mark_of, marks_in, readings_of, unit_after_number
from frpxl.cells.values import FROM_FULL_WIDTH, Cell, Measured, Percent, is_blank, is_error, quoted
from frpxl.engine.errors import InputError
from frpxl.engine.inches import inches_in
from frpxl.engine.inputs import Number
from frpxl.engine.limits import is_within_limits, out_of_limits
from frpxl.engine.unit_slips import UnitSlip
from frpxl.engine.units import FEET_AND_INCHES, INCH, LENGTH, Kind, System, system_of, unit_key
from frpxl.mechanics.arrays import Array, Mask

_BARE_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?")
_ONLY_DIGITS = re.compile(r"[-.0-9]*")
_FEET_DASH_INCHES = re.compile(r"^ *(\d+) ?- ?(?=\d)")
_PLAIN_TYPES = {float, int}


def wrong_unit_message(kind: Kind, unit: str, system: System) -> str:
    """The message for a unit that does not measure this kind of quantity."""
    usual = " or ".join(dict.fromkeys((kind.unit(system), kind.us))) or "none, or %"
    return f"'{unit[:20]}' is not a unit of {kind.name}, such as {usual}"


def unit_size(kind: Kind, unit: str, system: System = "SI") -> float:
    """The size of a unit in N, mm and MPa. Raises InputError if it does not measure this kind."""
    size = kind.size_of(unit)
    if size is None:
        raise InputError(wrong_unit_message(kind, unit, system))
    return size


def _only_reading(numbers: list[float]) -> float:
    """The one number that a text can mean. Raises InputError if it can mean two."""
    if len(numbers) > 1:
        raise InputError(
            f"it is ambiguous, {numbers[0]:.10g} or {numbers[1]:.10g}: write it so that only one can be meant"
        )
    return numbers[0]


def _in_engine_units(declared: Number, number: Any, unit: str) -> Any:
    """A number, or an array of them, converted from this unit to N, mm and MPa."""
    if declared.magnitude:
        number = abs(number)
    return number * unit_size(declared.kind, unit)


def _readings(declared: Number, text: str, unit: str, mark: Mark) -> tuple[list[float], str]:
    """The numbers that a text may mean, and the unit written in it, or "" if it has none."""
    if declared.kind is LENGTH:
        if unit_key(unit) == unit_key(FEET_AND_INCHES):
            text = _FEET_DASH_INCHES.sub(r"\1'-", text)
        inches = inches_in(text.translate(FROM_FULL_WIDTH), bare=LENGTH.size_of(unit) == INCH)
        if inches is not None:
            return [inches], "in"
    if declared.named and (value := declared.named(text)) is not None:
        return [value / declared.kind.size("SI")], declared.kind.si
    return readings_of(text, mark)


def read_number(declared: Number, cell: Cell, unit: str, mark: Mark = Mark.LIKELY_POINT) -> float:
    """One cell's value in N, mm and MPa, or NaN if it is blank. `unit` is that of a number written with none."""
    if type(cell) in _PLAIN_TYPES:
        number = cell
    elif is_blank(cell):
        return math.nan
    elif isinstance(cell, str) and not is_error(cell):
        # Those who use US units write thousands with a comma, so no other cell makes 1,200 a little over one.
        is_us = system_of(unit_in_cell(cell) or unit) == "US"
        numbers, own_unit = _readings(declared, cell, unit, Mark.UNKNOWN if is_us and mark is Mark.COMMA else mark)
        if own_unit and declared.kind.size_of(own_unit) is None:
            raise InputError(wrong_unit_message(declared.kind, own_unit, system_of(unit)))
        unit = own_unit or unit
        # As a modulus, 50,000 is not ambiguous, since 50 would be refused.
        possible = [
            number for number in numbers if is_within_limits(declared, _in_engine_units(declared, number, unit))
        ]
        has_thousands = is_us and mark is Mark.LIKELY_POINT
        number = _only_reading(numbers[-1:] if has_thousands else possible or numbers[-1:])
    elif isinstance(cell, Percent):
        number = cell * 100
        unit = "%"
    elif isinstance(cell, Measured):
        number = float(cell)
        unit = cell.unit
    elif isinstance(cell, Real | Decimal) and not isinstance(cell, bool):
        number = float(cell)
    else:
        raise InputError("expected a number")
    value = _in_engine_units(declared, number, unit)
    if not is_within_limits(declared, value):
        if is_error(cell) or not math.isfinite(number):
            raise InputError("expected a number")
        raise out_of_limits(declared, number, unit)
    return value


class NumberColumn:
    """A column of cells. Plain numbers are read together; the rest go through read_number, once each."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        self.cells = cells
        self.plain, self.blank, self.texts = _plain_numbers(cells)
        # With no comma anywhere, a column read by itself has decimal points.
        self.marks = marks_in(self.texts) if "," in "".join(self.texts) else None

    @property
    def has_decimal_commas(self) -> bool:
        """True if some cell can be read only with a decimal comma."""
        return Mark.COMMA in (self.marks or ())

    @property
    def has_decimal_points(self) -> bool:
        """True if some cell can be read only with a decimal point."""
        return Mark.POINT in marks_in(self.texts)

    def read(self, declared: Number, unit: str, commas_nearby: bool) -> tuple[Array, dict[int, InputError]]:
        """The values in N, mm and MPa, with NaN for blank and bad cells; and the error of each bad cell, by its row."""
        values = _in_engine_units(declared, self.plain, unit)
        settled = np.logical_or(is_within_limits(declared, values), self.blank)
        marks = self.marks
        if marks is None and commas_nearby:
            marks = marks_in(self.texts)
        mark = mark_of(marks or set(), commas_nearby)
        if mark in (Mark.COMMA, Mark.UNKNOWN):
            settled &= np.array([not (isinstance(cell, str) and "." in cell) for cell in self.cells])
        problems: dict[int, InputError] = {}
        seen: dict[tuple[type, Cell], float | InputError] = {}
        for row in np.flatnonzero(~settled).tolist():
            cell = self.cells[row]
            # Other types may be unhashable, or may hold more than they compare, as a number with a unit does.
            content = cell if type(cell) in (str, float, Percent) else (repr(cell), quoted(cell))
            identity = (type(cell), content)
            if (read := seen.get(identity)) is None:
                try:
                    read = seen[identity] = read_number(declared, cell, unit, mark)
                except InputError as error:
                    read = seen[identity] = error_in_cell(declared.name, cell, error)
            if isinstance(read, InputError):
                problems[row] = read
                values[row] = math.nan
            else:
                values[row] = read
        return values, problems

    def refusals(self, name: str, slip: UnitSlip) -> dict[int, InputError]:
        """An error, by row, for each bare number that a slip refuses."""
        rows = np.flatnonzero(slip.covers(self.plain)).tolist()
        return {row: error_in_cell(name, self.cells[row], slip.refusal(self.plain[row])) for row in rows}


def unit_in_cell(cell: Cell) -> str:
    """What follows a cell's number, or the unit that its format shows; or "" if it is bare."""
    if isinstance(cell, Measured):
        return cell.unit
    if not isinstance(cell, str) or _ONLY_DIGITS.fullmatch(cell):
        return ""
    if inches_in(cell, bare=False) is not None:
        return "in"
    return unit_after_number(cell)


def _plain_numbers(cells: Sequence[Cell]) -> tuple[Array, Mask | bool, Collection[str]]:
    """The values of the cells that are bare numbers, with NaN for the others; which are empty; and their texts."""
    size = len(cells)
    if isinstance(cells, np.ndarray) and cells.dtype.kind in "fiu":
        return cells.astype(float), False, ()
    types = set(map(type, cells))
    if types <= _PLAIN_TYPES:
        return np.fromiter(cells, float, size), False, ()
    if types == {str}:
        joined = "".join(cells)
        if _ONLY_DIGITS.fullmatch(joined):
            with suppress(ValueError):  # from a lone dash or 1-2, which the general way below deals with
                texts = [cell or "nan" for cell in cells] if "" in cells else cells
                values = np.fromiter(map(float, texts), float, size)
                texts_with_points = cells if "." in joined else ()
                return values, np.isnan(values), texts_with_points
    return _plain_numbers_among_others(cells)


def _plain_numbers_among_others(cells: Sequence[Cell]) -> tuple[Array, Mask, Collection[str]]:
    """What _plain_numbers returns, for a column that mixes numbers, text and blanks."""
    size = len(cells)
    objects = np.fromiter(cells, object, size)
    type_ids = np.fromiter(map(id, map(type, cells)), np.intp, size)
    is_number = (type_ids == id(float)) | (type_ids == id(int))
    is_text = type_ids == id(str)
    values = np.full(size, np.nan)
    values[is_number] = objects[is_number]
    texts = objects[is_text].tolist()
    bare = {text: float(text) if _BARE_NUMBER.fullmatch(text) else math.nan for text in set(texts)}
    values[is_text] = list(map(bare.__getitem__, texts))
    blank = type_ids == id(type(None))
    if "" in bare:
        blank[is_text] = objects[is_text] == ""
    return values, blank, bare


def error_in_cell(name: str, cell: Cell, error: InputError) -> InputError:
    """The error, with the input's name and the cell's contents put in front of its message."""
    return InputError(f"{name} is {quoted(cell)}: {error}", error.code)


def default_unit(declared: Number, unit: str, system: System) -> str:
    """The unit of a bare number: that of its heading if there is one, and otherwise that of the system."""
    if not unit:
        return declared.kind.unit(system)
    unit_size(declared.kind, unit, system)  # refuses a unit of another kind
    return unit
