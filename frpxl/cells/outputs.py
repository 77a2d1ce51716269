"""Picks a result by name, and turns results into cell values."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frpxl.cells import names
from frpxl.cells.remedies import remedies
from frpxl.cells.values import Cell, Grid
from frpxl.engine.declaration import Check
from frpxl.engine.errors import ERROR_TEXTS, Error, InputError
from frpxl.engine.inputs import Number
from frpxl.engine.outcome import Outcome, Output
from frpxl.engine.units import Kind, System

_ERRORS = np.array(ERROR_TEXTS, dtype=object)


def _without_errors(read: Callable[[Outcome], NDArray[Any]]) -> Callable[[Outcome], Output]:
    """A function that gives a text result, such as the status, as an output in which no row is an error."""
    return lambda outcome: Output(read(outcome), np.zeros(outcome.size, dtype=np.int8))


RESULTS: dict[str, Callable[[Outcome], Output]] = {
    "nominal": Outcome.value,
    "value": Outcome.value,
    "design": Outcome.limit,
    "limit": Outcome.limit,
    "utilisation": Outcome.utilisation,
    "status": _without_errors(Outcome.status),
    "notes": _without_errors(Outcome.notes),
    "mode": Outcome.mode,
    "governing": Outcome.governing,
    "method": _without_errors(Outcome.method),
    "evidence": _without_errors(Outcome.evidence),
    "not_checked": Outcome.not_checked,
    "remedies": remedies,
}
_SPELLINGS = {
    "notchecked": "not_checked",
    "utilization": "utilisation",
    "note": "notes",
    "limitused": "limit",
    "methodused": "method",
}


def result_name(name: str) -> str:
    """The name of an output as RESULTS spells it, whatever its case and spelling."""
    key = names.key(name)
    return _SPELLINGS.get(key, key)


def pick(outcome: Outcome, name: str) -> Output:
    """The output of that name: one of RESULTS, a symbol of the working, or a number input."""
    wanted = result_name(name)
    if wanted in ("design", "limit") and wanted not in outcome.check.result_names:
        raise InputError(f"{outcome.check.name} has no {wanted}: ask for {outcome.check.result_names[1]}")
    if wanted in RESULTS:
        return RESULTS[wanted](outcome)
    if found := outcome.symbols_by_lower_case.get(name.lower()):
        return outcome.step(found)
    inputs = [declared.name for declared in outcome.check.inputs.values() if isinstance(declared, Number)]
    symbols = [*outcome.symbols(), *inputs]
    for simplified in (str.lower, names.key):  # the closer match first, since Af_2 and Af2 may both exist
        sought = simplified(name)
        for symbol in symbols:
            if simplified(symbol) == sought:
                return outcome.step(symbol)
    if not outcome.groups:
        return outcome.value()  # no row was worked, so each shows its own error
    raise names.unknown("output", name, (*RESULTS, *symbols))


def as_objects(output: Output) -> NDArray[np.object_]:
    """An output as an array of cell values, with each error as its text."""
    cells = output.values.astype(object)
    failed = output.codes > 0
    cells[failed] = _ERRORS[output.codes[failed]]
    return cells


def first_cell(output: Output) -> Cell:
    """The cell value of an output's first row."""
    code = output.codes.item(0)
    if code:
        return ERROR_TEXTS[code]
    return output.values.item(0)


def cell_of(value: object, kind: Kind, system: System) -> Cell:
    """The cell for a value in N, mm and MPa, in the sheet's units. Text is left as it is."""
    return _cell_of(value, kind.size(system))


def _cell_of(value: object, size: float) -> Cell:
    """The cell for a value, in the unit of that size. A number that is not finite becomes #N/A."""
    if isinstance(value, str):
        return str(value)
    number = float(value) / size  # type: ignore[arg-type]
    return number if math.isfinite(number) else Error.NA.text


def _cells_of(values: Sequence[Any] | NDArray[Any], kind: Kind, system: System) -> list[Cell]:
    """The cells for a column of values in N, mm and MPa, in the sheet's units."""
    if isinstance(values, np.ndarray) and values.dtype == float and np.isfinite(values).all():
        return (values / kind.size(system)).tolist()
    size = kind.size(system)
    return [_cell_of(value, size) for value in values]


def with_unit(heading: str, kind: Kind, system: System) -> str:
    """The heading, with its unit in brackets if it has one."""
    unit = kind.unit(system)
    return f"{heading} [{unit}]" if unit else heading


def result_headings(check: Check, system: System) -> list[str]:
    """The headings of the results that are written beside a schedule."""
    first = ("nominal", "design") if check.is_resistance else ("value", "limit used")
    return [
        *(with_unit(name, check.kind, system) for name in first),
        *("utilisation", "status", "method used", "evidence", "notes"),
    ]


def table_of(outcome: Outcome) -> Grid:
    """The table that a method made for a single case, under its headings."""
    if outcome.size != 1:
        raise InputError("a table is for one case: give single values, not ranges")
    if code := outcome.value().codes[0]:
        raise InputError(outcome.notes()[0], Error(code))
    working = outcome.groups[0][1]
    if working.table is None:
        raise InputError(f"{working.method.key} makes no table: ask for another output", Error.NA)
    with np.errstate(all="ignore"):
        table = working.table()
    columns = [_cells_of(values, kind, outcome.system) for _, kind, values in table]
    headings = [with_unit(heading, kind, outcome.system) for heading, kind, _ in table]
    return [headings, *map(list, zip(*columns, strict=True))]


def padded(table: Grid, rows: int) -> Grid:
    """The table with exactly `rows` rows, unless that is 0. One that does not fit ends with an error that says so."""
    width = len(table[0])
    if rows and len(table) > rows:
        ending = [Error.NUM.text, f"{len(table)} rows are needed", *[""] * width]
        return [*table[: rows - 1], ending[:width]]
    return table + [[""] * width for _ in range(rows - len(table))]
