"""Doubts about units: a bare number is read in the default unit, but something in the table suggests another."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from frpxl.cells import names
from frpxl.cells.request import Request
from frpxl.cells.unit_slips import bare_entries, bare_force_in, could_be_in, doubt_about_system, read_but_may_be
from frpxl.cells.values import Cell, Grid, is_blank, text_of
from frpxl.engine.declaration import Check
from frpxl.engine.inputs import Notation, Number
from frpxl.engine.rows import Where
from frpxl.engine.units import (
    AREA_LOAD,
    FOOT,
    FORCE,
    INCH,
    KIP,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    Kind,
    System,
    system_of,
    unit_in_words,
)
from frpxl.schedules import vocabulary
from frpxl.schedules.columns import Table
from frpxl.schedules.headings import TableColumn, filled_rows
from frpxl.schedules.layout import Layout
from frpxl.schedules.options import Options, SuggestedOptions
from frpxl.schedules.title_doubts import text_after_label

_SYSTEMS: tuple[System, ...] = ("SI", "US")
_KIPS_AND_INCHES = re.compile(r"\bkips?(?:-in\b|\W+inch)|\binch(?:es)?\W+kips?\b", re.IGNORECASE)
_SAMPLE = 50  # how many of a column's cells are looked at
_MAXIMUM_TEXTS = 2000  # of a column's distinct cells, that are read for units
_MAXIMUM_STRESS = {"SI": 15, "US": 1500}  # a number below this may be a shear stress, in MPa or psi


def _bare_numbers(column: TableColumn) -> list[Cell]:
    """Those of a column's top cells that are numbers with no unit in the cell."""
    sample = column.cells[:_SAMPLE]
    singles = [cell for cell in sample if vocabulary.is_number(cell) and not vocabulary.unit_of_cell(cell)]
    return singles + [entry for cell in sample for entry in bare_entries(cell)]


def _bare_loads(declared: Notation, column: TableColumn, unit: str) -> list[Cell]:
    """The first load with no unit in each of a notation's top cells, in whichever system can read the cell."""
    loads = (bare_force_in(declared, cell, system, unit) for cell in column.cells[:_SAMPLE] for system in _SYSTEMS)
    return [load.typed for load in loads if load]


class _Quantity(NamedTuple):
    """A column that is read as an input which has a unit."""

    declared: Number
    column: TableColumn
    unit: str  # from its heading or an option, or ""
    without_unit: list[Cell]  # a sample of its numbers that have no unit, there or in the cell


def unstated_units(
    request: Request, table: Table, options: Options, texts: Grid, suggested: SuggestedOptions
) -> Iterator[tuple[Where, str]]:
    """The rows whose bare numbers may not be in the unit that they are read in, with the message for them."""
    system = request.system
    quantities = _quantities_of(request.check, table)
    yield from _rows_above_a_row_of_units(table.layout, quantities, system)
    if "units" in table.inputs:
        yield from _blank_units(request, table, options, quantities)
        return
    mentioned = [
        unit for row in texts for cell in row if isinstance(cell, str) for unit in vocabulary.units_mentioned(cell)
    ]
    if any(isinstance(cell, str) and _KIPS_AND_INCHES.search(cell) for row in texts for cell in row):
        mentioned += ["kip", "in"]
    other = _other_system(request, options, quantities)
    in_title = text_after_label(table.layout.titles, "units").upper()
    if in_title in ("SI", "US") and in_title != system and "units" not in request.constants:
        # A template's own cell outweighs any other hint.
        other = "US" if system == "SI" else "SI"
        mentioned = []
    if other:
        yield from _bare_point_loads(request, table, other)
        yield from _bare_options(request, table, other)
    for declared, column, _, cells in quantities:
        if not cells:
            continue
        kind = declared.kind
        default = kind.unit(system)
        hints = [unit for unit in (column.group_unit, *mentioned) if kind.size_of(unit)]
        hints = hints or _implied_by(mentioned, kind) or _of_other_loads(quantities, kind, system)
        hints = [unit for unit in hints if could_be_in(declared, cells, unit)]
        if any(kind.size_of(unit) == kind.size(system) for unit in hints):
            continue
        if other:
            hints.append(kind.unit(other))
        if hints:
            suggested.columns[f"{declared.name} [{hints[0]}]"] = [column.reference]
            text = f"{column.quoted} has no unit and {read_but_may_be(default, hints[0])}"
            yield filled_rows([column]), text
        elif kind in (FORCE, MOMENT, LINE_LOAD) and any(map(vocabulary.is_ton, mentioned)):
            yield filled_rows([column]), f"{column.quoted} is read in {default}, but a title or remark speaks of tons"
        elif declared.name == "Vu" and _may_be_a_stress(column, cells, system):
            suggested.columns[f"Vu [{default}]"] = [column.reference]
            yield filled_rows([column]), names.shear_stress_doubt(column.quoted)


def _blank_units(
    request: Request, table: Table, options: Options, quantities: list[_Quantity]
) -> Iterator[tuple[Where, str]]:
    """The rows that leave a column of units blank, where other rows or the headings are not in the default system."""
    column = table.inputs["units"][0].column
    said = {text_of(cell).strip().upper() for cell in column.cells if not is_blank(cell)} - {request.system}
    is_unsettled = (said and "units" not in request.constants) or _other_system(request, options, quantities)
    if is_unsettled and any(quantity.without_unit for quantity in quantities):
        yield ~filled_rows([column]), f"{column.quoted} is blank, so numbers with no unit are read in {request.system}"


def _of_other_loads(quantities: list[_Quantity], kind: Kind, system: System) -> list[str]:
    """The units that the other loads of this kind are in, where they are more than the default."""
    units = (each.unit for each in quantities if each.declared.kind is kind and kind in (LINE_LOAD, AREA_LOAD))
    return [
        unit for unit in units if (kind.size_of(unit) or 0) > 1.01 * kind.size(system) and system_of(unit) == system
    ]


def _implied_by(mentioned: list[str], kind: Kind) -> list[str]:
    """The unit of a load that follows from a title such as "Units: kip, in", where that is more than the default."""
    parts = [part for unit in mentioned for part in unit.split("-")]
    if kind not in (LINE_LOAD, AREA_LOAD) or KIP not in map(FORCE.size_of, parts):
        return []
    lengths = set(map(LENGTH.size_of, parts))
    if kind is LINE_LOAD:
        return ["kip/in"] if INCH in lengths else []
    return [unit for unit, length in (("ksi", INCH), ("ksf", FOOT)) if length in lengths]


def _bare_point_loads(request: Request, table: Table, other: System) -> Iterator[tuple[Where, str]]:
    """The rows with a point load whose force has no unit, in a table that seems to be in the other system."""
    for name, sources in table.inputs.items():
        declared = request.check.inputs.get(name)
        if not isinstance(declared, Notation) or not declared.takes_any_unit or declared.uniform:
            continue
        for column, unit in sources:
            bare = {cell for cell in set(column.cells) if bare_force_in(declared, cell, request.system, unit)}
            is_bare = np.array([cell in bare for cell in column.cells])
            read, likely = FORCE.unit(request.system), FORCE.unit(other)
            yield is_bare, f"{column.quoted} has a force with no unit, which is read in {read} but may be in {likely}"


def _bare_options(request: Request, table: Table, other: System) -> Iterator[tuple[Where, str]]:
    """The rows that take an option with no unit, in a table that seems to be in the other system."""
    for name, entry in request.constants.items():
        declared = request.check.inputs.get(name)
        if not declared or entry.unit or "units" in request.constants:
            continue
        if text := doubt_about_system(declared, entry.cells[0], request.system, other):
            columns = [source.column for source in table.inputs.get(name, ())]
            yield ~filled_rows(columns) if columns else True, text


def _quantities_of(check: Check, table: Table) -> list[_Quantity]:
    """The columns that are read as a force, a length or anything else that has a unit."""
    quantities = []
    for name, sources in table.inputs.items():
        declared = check.inputs.get(name)
        if isinstance(declared, Number) and vocabulary.is_unit(declared.kind.si):
            for column, unit in sources:
                without_unit = [] if unit else _bare_numbers(column)
                quantities.append(_Quantity(declared, column, unit, without_unit))
        elif isinstance(declared, Notation) and (uniform := declared.uniform):
            for column, unit in sources:
                of_loads = unit if uniform.kind.size_of(unit) else ""
                loads = _bare_loads(declared, column, unit)
                quantities.append(_Quantity(replace(uniform, name=name), column, of_loads, loads))
    return quantities


def _rows_above_a_row_of_units(
    layout: Layout, quantities: list[_Quantity], system: System
) -> Iterator[tuple[Where, str]]:
    """The members whose unit is not the default and is stated only below them, with the message for them."""
    for row, columns in layout.unit_rows.items():
        above = layout.members < row
        for declared, column, unit, _ in quantities:
            if column in columns and not above.all() and declared.kind.size_of(unit) != declared.kind.size(system):
                text = (
                    f"{column.quoted} is read in {unit_in_words(unit)}, but only row {layout.line(row)} below says so"
                )
                yield above, f"{text}: put the unit in the heading"


def units_in_other_cells(request: Request, table: Table) -> Iterator[tuple[Where, str]]:
    """The rows where an unread cell, under Unit or in a remark, names another unit; with the message for them."""
    for column in table.unread:
        if column in table.labels.values():
            continue
        mentions = _texts_by_unit(column)
        for (name, sources), (unit, texts) in product(table.inputs.items(), mentions.items()):
            declared = request.check.inputs.get(name)
            if not isinstance(declared, Number) or not declared.kind.size_of(unit):
                continue
            source = sources[0]
            unit_read = source.unit or declared.kind.unit(request.system)
            differs = declared.kind.size_of(unit) != declared.kind.size_of(unit_read)
            if differs and could_be_in(declared, _bare_numbers(source.column), unit):
                where = np.fromiter((cell in texts for cell in column.cells), bool, table.size)
                yield where, f"{column.quoted} says {unit}, which was not read: write the unit in the cell of {name}"


def _texts_by_unit(column: TableColumn) -> dict[str, set[str]]:
    """Each unit that a column's cells mention, with the texts that mention it."""
    texts = [cell for cell in dict.fromkeys(column.cells) if isinstance(cell, str)]
    found: dict[str, set[str]] = {}
    for text in texts[:_MAXIMUM_TEXTS]:
        for unit in vocabulary.units_mentioned(text):
            found.setdefault(unit, set()).add(text)
    return found


def _unit_of_cells(column: TableColumn) -> str:
    """The first unit that is written in a column's top cells, or ""."""
    return next(filter(None, map(vocabulary.unit_of_cell, column.cells[:5])), "")


def _other_system(request: Request, options: Options, quantities: list[_Quantity]) -> System | None:
    """The system, other than the default, that at least half of the stated units are in; or None."""
    if "units" in request.constants and not options.strict:
        return None  # the user has chosen
    units = [quantity.unit or _unit_of_cells(quantity.column) for quantity in quantities]
    units += [entry.unit or vocabulary.unit_of_cell(entry.cells[0]) for entry in request.constants.values()]
    if not any(map(vocabulary.is_unit, units)) and "units" not in request.columns:
        # A table of actions that states no unit is likely to be in those of its members, and the reverse.
        units = [entry.unit or vocabulary.unit_of_cell(entry.cells[0]) for entry in request.columns.values()]
    systems = [system_of(unit) for unit in units if vocabulary.is_unit(unit)]
    others = [system for system in systems if system != request.system]
    if not others or 2 * len(others) < len(systems):
        return None
    other = others[0]
    for declared, _, _, cells in quantities:
        if other and cells and not could_be_in(declared, cells, declared.kind.unit(other)):
            return None  # these numbers can only be in the default units, and so vouch for the rest
    return other


def _may_be_a_stress(column: TableColumn, cells: list[Cell], system: System) -> bool:
    """True for a shear headed with a small v, if it is Eurocode 2's vEd or its numbers are as small as stresses."""
    if not re.fullmatch("v_?(Ed|ed|u|f)", column.name):
        return False
    sizes = (float(number[0]) for cell in cells if (number := re.search(r"\d+", str(cell))))
    return "Ed" in column.name or max(sizes, default=0) < _MAXIMUM_STRESS[system]
