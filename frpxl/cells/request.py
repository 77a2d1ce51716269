"""What a user asked for, still as cells: the inputs by name, the method and the settings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from frpxl.cells import names
from frpxl.cells.numbers import error_in_cell, read_number
from frpxl.cells.tables import read_word
from frpxl.cells.values import Cell, Grid, is_blank, is_error, is_omitted, is_range, quoted, unwrapped, word
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.evaluate import Fault
from frpxl.engine.inputs import Choice, Notation, Number
from frpxl.engine.remarks import MISSING_INPUT, Remark, Weight
from frpxl.engine.units import NUMBER, System

ROWS = Number("rows", "Rows that a table is padded to, to fill an array of fixed size", NUMBER, 2, 1_048_576)
WRAP = Number("wrap", "Characters after which the text of FRP_CALC goes on in the next row", NUMBER, 20, 255)
STYLE = Choice(
    "style",
    "With full, FRP_CALC also shows each equation with its numbers put in; print sets it out for paper",
    {"plain": (), "full": (), "print": ()},
)
LAYOUT_SETTINGS = ("output", "rows", "wrap", "style")  # they choose what is shown of a case, and how
SETTINGS = ("method", "units", *LAYOUT_SETTINGS)


class Entry(NamedTuple):
    """The cells of one input: one for each row, or one for all.

    `unit` is that of their bare numbers. If it is empty, they are in the system's unit.
    """

    cells: Sequence[Cell]
    unit: str = ""
    added: tuple["Entry", ...] = ()  # further columns of a sum
    takes_maximum: bool = False  # the maximum of the columns is taken, in place of their sum


@dataclass
class Request:
    """A check to be run, with its inputs and settings as the user wrote them."""

    check: Check
    size: int = 1
    system: System = "SI"
    columns: dict[str, Entry] = field(default_factory=dict)  # "method" and "units" may be among them
    constants: dict[str, Entry] = field(default_factory=dict)  # used where a column's cell is blank
    output: str = ""
    rows: int = 0
    wrap: int = 0
    style: str = ""
    remarks: list[Remark] = field(default_factory=list)  # on how names and rows were read
    faults: list[Fault] = field(default_factory=list)  # rows known to be bad before their cells are read
    decimal_commas: bool = False  # some column has them; found when the columns are read
    commas_likely: bool = False  # as in a file whose cells are separated by semicolons
    questions_headings: bool = False  # the headings are a template's, so their units settle no doubt
    # Only a request for a schedule takes these options, and it may get each more than once.
    table_options: dict[str, list[Cell]] = field(default_factory=dict)

    def give(self, name: str, cell: Cell, unit: str = "") -> None:
        """Set an input or a setting for every row. A blank cell leaves it as it is."""
        if is_blank(cell) or (name in SETTINGS and is_omitted(cell)):
            return
        if name in self.table_options:
            self.table_options[name].append(cell)
            return
        if name in self.constants:
            raise names.given_twice(name)
        self.constants[name] = Entry([cell], unit)
        try:
            if name == "units":
                self.system = names.SYSTEMS[read_word(names.UNITS, cell)]
            elif name == "rows":
                self.rows = int(read_number(ROWS, cell, ""))
            elif name == "style":
                self.style = read_word(STYLE, cell)
            elif name == "wrap":
                self.wrap = int(read_number(WRAP, cell, ""))
        except InputError as error:
            raise error_in_cell(name, cell, error) from None
        if name == "output":
            self.output = word(cell, name)
        elif name == "method":
            names.find_method(self.check, word(cell, name))

    def give_pairs(self, value: object, argument: str) -> None:
        """Take names and values from text or from a range."""
        pairs = list(_pairs(unwrapped(value), argument, self))
        headings = [heading for heading, _, _ in pairs]
        for heading, cell, unit in pairs:
            name, own_unit = names.split_unit(heading)
            if note := names.bare_d_note(heading, headings):
                self.remarks.append(Remark(Weight.NOTE, True, note))
            if name == "vEd" and not (own_unit or unit or re.search("[a-zA-Z]", str(cell))):
                self.remarks.append(Remark(Weight.REVIEW, True, names.shear_stress_doubt(name), MISSING_INPUT))
            self.give(self.input_name(name), cell, own_unit or unit)

    @property
    def settings(self) -> tuple[str, ...]:
        """The names that may be given beside the check's inputs."""
        return *SETTINGS, *self.table_options

    @property
    def typed(self) -> dict[str, Cell]:
        """What is given for every row, as it was written."""
        return {name: self.as_typed(name, entry, 0) for name, entry in self.constants.items()}

    def as_typed(self, name: str, entry: Entry, row: int) -> Cell:
        """One cell as it was written. Spans and the like get the unit of their heading, as in 20+24 [ft]."""
        cell = entry.cells[row]
        if entry.unit in ("ft", "m") and isinstance(self.check.inputs.get(name), Notation) and not is_blank(cell):
            return f"{cell} [{entry.unit}]"
        return cell

    def knows(self, name: str) -> bool:
        """True if the name is an input of the check, or a setting."""
        return names.key(name) in self.settings or names.key(name) in names.inputs_by_spelling(self.check)

    def input_name(self, name: str) -> str:
        """The declared name of an input or a setting, from any spelling of it. Raises InputError if it is unknown."""
        key = names.key(name)
        if declared := names.inputs_by_spelling(self.check).get(key):
            return declared.name
        if key not in self.settings:
            raise names.unknown(f"{self.check.name} input", name, (*self.check.inputs, *self.settings))
        return key


def _pairs(value: Cell, argument: str, request: Request) -> Iterator[tuple[str, Cell, str]]:
    """The name, cell and unit of each input in a text such as "c1=400; d=200", or in a range."""
    if is_range(value):
        yield from _range_pairs(value, argument, request)
    elif isinstance(value, str) and not is_error(value):
        for part in value.replace("\n", ";").split(";"):
            name, equals, text = part.partition("=")
            if equals:
                yield name.strip(), text.strip(), ""
            elif part.strip():
                raise InputError(
                    f"{argument} has {quoted(part)}: expected name=value, with semicolons between the pairs"
                )
    elif not is_omitted(value):
        raise InputError(
            f"{argument} is {quoted(value)}: expected text such as c2=600; M1=45, or a range of two columns"
        )


def _range_pairs(grid: Grid, argument: str, request: Request) -> Iterator[tuple[str, Cell, str]]:
    """The name, cell and unit of each input in a range.

    It has names down its first column, then values and perhaps units; or else a row of names over a row of values.
    """
    if len(grid[0]) == 1:
        for (cell,) in grid:
            yield from _pairs(cell, argument, request)
        return
    if _has_names_across(grid, request):
        grid = list(map(list, zip(*grid, strict=True)))
    elif [names.key(str(cell)) for cell in grid[0][:2]] in (["name", "value"], ["input", "value"]):
        grid = grid[1:]  # a row of headings
    for name, cell, *rest in grid:
        if is_blank(name) and is_blank(cell):
            continue
        unit = rest[0] if rest and not is_blank(rest[0]) else ""
        if not isinstance(name, str) or is_error(name) or is_blank(name):
            found = "a blank" if is_blank(name) else quoted(name)
            raise InputError(f"{argument} has {quoted(cell)} beside {found}: expected a name")
        if len(rest) > 1 or not isinstance(unit, str):
            raise InputError(f"{argument} is too wide: expected names, values and at most a column of units")
        yield name, cell, unit.strip().strip("-–")


def _has_names_across(grid: Grid, request: Request) -> bool:
    """True if the range is a row of names over a row of values."""
    if len(grid) != 2:
        return False
    first, second = grid[0][:2]
    # An option such as `ignore` takes an input's name as its value, which then only looks like a second name.
    if names.key(str(first)) in request.table_options and request.knows(str(grid[1][0])):
        return False
    return isinstance(second, str) and request.knows(names.split_unit(second)[0])
