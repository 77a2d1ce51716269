"""Turns a request's cells into cases for the checks; a bad cell spoils only its own row."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

import numpy as np

from frpxl.cells import names, per_width
from frpxl.cells.bar_marks import doubts_about_number_ten
from frpxl.cells.editions import settle_automatic
from frpxl.cells.numbers import NumberColumn, default_unit, error_in_cell, read_number, unit_size
from frpxl.cells.numerals import Mark, doubtful_side, marks_in, may_be_a_list, sides_of
from frpxl.cells.request import Entry, Request
from frpxl.cells.strip_widths import doubts_about_strip
from frpxl.cells.tables import read_table, read_word
from frpxl.cells.unit_slips import BareNumbers, bare_figures, doubts_about_slips, doubts_among_us_units
from frpxl.cells.values import Cell, is_blank, is_error, is_range, word
from frpxl.checks.catalogue import AUTOMATIC, EDITION
from frpxl.engine.errors import Error, InputError
from frpxl.engine.evaluate import Cases, Fault, Labels
from frpxl.engine.inputs import LIST_SEPARATOR, Choice, Input, Notation, Number, Table
from frpxl.engine.limits import is_within_limits
from frpxl.engine.outcome import Outcome
from frpxl.engine.remarks import INFORMATION, MISSING_INPUT, Remark, Weight
from frpxl.engine.unit_slips import doubt_of, note_of, read_in
from frpxl.engine.units import FOOT, LENGTH, System, unit_in_words
from frpxl.mechanics.arrays import Array, Mask

_BLANK_ENTRY = Entry([None])


def evaluate(request: Request) -> Outcome:
    """The outcome of running the request's check on its inputs."""
    return Outcome(read_cases(request))


def read_cases(request: Request, trial: str = "") -> Cases:
    """The request's inputs in N, mm and MPa, with a fault for each cell that cannot be used.

    `trial` names a notation whose figures a search will replace, so that their units are not questioned.
    """
    return _Reader(request, trial).read()


def refuse_doubtful_numbers(request: Request, trial: str) -> None:
    """Raise InputError for the first number whose unit is in doubt. A search's answer has no status to say so."""
    reader = _Reader(request, trial)
    reader.read()
    if reader.unit_doubts:
        raise InputError(reader.unit_doubts[0].text)


class _Reader:
    """Reads one request. A column has a cell for each row, and a constant fills in wherever that cell is blank."""

    def __init__(self, request: Request, trial: str) -> None:
        self.request = request
        self.trial = trial
        self.check = request.check
        self.size = request.size
        self.bare_numbers: list[BareNumbers] = []
        self.unit_doubts: list[Remark] = []
        self.notations: dict[str, Labels] = {}
        self.cases = Cases(self.check, self.size, request.system, {}, {}, [*request.faults], [*request.remarks])
        # Each system of units that is in use, with its rows. None stands for every row.
        self.systems: list[tuple[System, Mask | None]] = [(request.system, None)]
        self.columns = dict(request.columns)
        self.constants = dict(request.constants)
        self.number_columns: dict[str, list[NumberColumn]] = {}  # several for a sum
        self.commas_nearby = False
        self.commas_in_constants = False
        # For an input that takes the 600 of 400x600: the input in which that was written, and the second sides.
        self.second_sides: dict[str, tuple[str, Entry]] = {}
        self.lists: dict[str, str] = {}  # each input that has lists typed into it, with the input that took them
        self.per_width: list[str] = []  # a section's inputs that some row gives per foot or per metre
        self.own_blanks: dict[str, Mask] = {}  # a column's blank cells
        self.blanks: dict[str, Mask | bool] = {}  # the rows that nothing gives an input for

    def read(self) -> Cases:
        """The cases, with every input read and every missing one refused."""
        if self.columns or any(isinstance(entry.cells[0], str) for entry in self.constants.values()):
            self._split_lists()
            self._split_sides()
            self._find_decimal_mark()
        given = self.constants | self.columns
        if "units" in self.request.columns:
            self._read_systems()
        if "method" in given:
            self.cases.labels["method"] = self._labels("method", self._method)
        for name in given:
            declared = self.check.inputs.get(name)
            if declared and (declared.listed_as or isinstance(declared, Notation)):
                self._question_commas(name)
            if isinstance(declared, Number):
                if per_width.is_written(self.check, name, self.columns.get(name), self.constants.get(name)):
                    declared = per_width.accepting(declared)
                    self.per_width.append(name)
                self.cases.numbers[name] = self._numbers(declared)
            elif isinstance(declared, Choice):
                self.cases.labels[name] = self._labels(name, partial(self._word, declared))
            elif isinstance(declared, Table):
                self.cases.labels[name] = self._labels(name, partial(read_table, declared))
            elif isinstance(declared, Notation):
                parsed = self._labels(name, partial(self._notation, declared, given[name].unit))
                table = np.array([numbers or (np.nan,) * declared.width for numbers in parsed.values])
                self.cases.numbers[name] = table[parsed.places(self.size)]
                self.notations[name] = parsed
                self._note_assumptions(parsed)
        self._prefer_own_cells()
        self._question_units()
        if EDITION.name in given and AUTOMATIC in self.cases.labels[EDITION.name].values:
            system, us_rows = self.systems[-1]
            self.cases.labels[EDITION.name] = settle_automatic(
                self.cases, system == "US" if us_rows is None else us_rows
            )
        for name, (whole, side) in self.second_sides.items():
            self._take_second_side(name, whole, side)
        for name in self.per_width:
            self._spread_over_width(name)
        for declared in self.check.essential:
            blank = self.blanks.get(declared.name, True)
            if blank is not False:
                self._refuse_missing(declared, blank)
        return self.cases

    def _spread_over_width(self, name: str) -> None:
        """Multiply each value that is written per foot or per metre by the section's width."""
        declared = self.check.number(name)
        rows = per_width.rows_of(declared, self.columns.get(name), self.constants.get(name), self.size)
        rows &= ~np.isnan(self.cases.numbers[name])
        error = InputError(f"{name} is per unit width, which needs b and no flange: give it for the whole section")
        self._fault(name, rows & ~per_width.has_one_width(self.cases), error)
        self.cases.remarks += per_width.spread(declared, rows, self.cases)

    def _note_assumptions(self, parsed: Labels) -> None:
        """Say what was assumed in reading each row's notation, and question one that has two meanings."""
        for text_of, weight, kind in ((note_of, Weight.NOTE, INFORMATION), (doubt_of, Weight.REVIEW, MISSING_INPUT)):
            texts = [text_of(numbers) for numbers in parsed.values]
            for text in sorted(set(texts) - {""}):
                rows = (np.array(texts) == text)[parsed.places(self.size)]
                self.cases.remarks.append(Remark(weight, rows, text, kind))

    def _split_lists(self) -> None:
        """Move each cell such as 4x25 | 3x25 to the input that takes its lists."""
        for entries in (self.constants, self.columns):
            for name, entry in list(entries.items()):
                listed = self.check.inputs[name].listed_as if name in self.check.inputs else ""
                if not listed or not has_lists(entry):
                    continue
                if listed in entries:
                    raise InputError(f"{name} and {listed} both have lists: give only one of them")
                is_list = [_is_list(cell) for cell in entry.cells]
                pairs = list(zip(entry.cells, is_list, strict=True))
                entries[listed] = Entry([cell if moves else None for cell, moves in pairs], entry.unit)
                entries[name] = entry._replace(cells=[None if moves else cell for cell, moves in pairs])
                if entries is self.constants:
                    del entries[name]
                self.lists[name] = listed

    def _prefer_own_cells(self) -> None:
        """Let a row's own cell beat the setting for all rows, where one of the two is a list and the other is not."""
        for name, listed in self.lists.items():
            for own, setting in ((name, listed), (listed, name)):
                if own in self.columns and setting in self.constants:
                    is_filled = [not is_blank(cell) for cell in self.columns[own].cells]
                    self.cases.numbers[setting][is_filled] = np.nan

    def _split_sides(self) -> None:
        """Split each cell such as 400x600 between its own input and the input that takes the second side."""
        for entries in (self.constants, self.columns):
            for name, entry in list(entries.items()):
                declared = self.check.inputs.get(name)
                if not isinstance(declared, Number) or declared.second_side not in self.check.inputs:
                    continue
                first, second = split_sides(entry)
                if not second:
                    continue
                if entries is self.constants and name in self.columns:
                    apart = f"give {name} and {declared.second_side} separately"
                    raise InputError(f"{name} has a column, so an option cannot give it both sides: {apart}")
                self._question_sides(name, entry)
                entries[name] = first
                self.second_sides[declared.second_side] = (name, second)

    def _question_sides(self, name: str, entry: Entry) -> None:
        """Question each cell such as 12x3', whose bare side may be in inches or in feet."""
        if LENGTH.size_of(entry.unit) == FOOT:
            return
        read_in = {cell: doubtful_side(cell) for cell in set(entry.cells) if isinstance(cell, str)}
        for unit in sorted(set(read_in.values()) - {""}):
            rows = np.broadcast_to([read_in.get(cell) == unit for cell in entry.cells], self.size)
            text = f"a side in {name} has no unit of its own, and was {unit}: write the unit after each side"
            self.unit_doubts.append(Remark(Weight.REVIEW, rows, text, MISSING_INPUT))

    def _question_commas(self, name: str) -> None:
        """Question each cell such as #3@4, 12, whose comma is read as a decimal point but may separate two values."""
        text = f"a comma in {name.partition('_by_')[0]} is read as a decimal point: write a point, or | between spans"
        for entry in filter(None, (self.constants.get(name), self.columns.get(name))):
            with_commas = {cell for cell in entry.cells if isinstance(cell, str) and "," in cell}
            for system, where in self.systems:
                if doubtful := {cell for cell in with_commas if may_be_a_list(cell, system)}:
                    rows = np.broadcast_to([isinstance(c, str) and c in doubtful for c in entry.cells], self.size)
                    rows = rows if where is None else rows & where
                    self.unit_doubts.append(Remark(Weight.REVIEW, rows, text, MISSING_INPUT))

    def _take_second_side(self, name: str, whole: str, side: Entry) -> None:
        """Give the input `name` the second sides that were written in `whole`. Its own cell, if filled, must agree."""
        declared = self.check.number(name)
        cells = side.cells if len(side.cells) == self.size else [*side.cells] * self.size
        values, blank = self._read_column(declared, NumberColumn(cells), side.unit)
        typed = self.cases.numbers.get(name, values)
        differs = np.abs(typed - values) > 1e-6 * values
        if name in self.columns:
            differs &= ~self.own_blanks[name]
        elif whole in self.columns:
            differs[:] = False  # a filled cell beats the setting for all rows
        self._fault(name, differs, InputError(f"{whole} gives both sides, and {name} disagrees: leave {name} blank"))
        self.cases.numbers[name] = np.where(blank, typed, values)
        self.blanks[name] = blank & self.blanks.get(name, True)

    def _find_decimal_mark(self) -> None:
        """Find out whether decimal commas are in use, since beside them 1.250 may mean more than a thousand."""
        given = self.constants | self.columns
        numbers = {name for name in given if isinstance(self.check.inputs.get(name), Number)}
        for name in numbers & self.columns.keys():
            column = self.columns[name]
            self.number_columns[name] = [NumberColumn(part.cells) for part in (column, *column.added)]
        columns = [column for parts in self.number_columns.values() for column in parts]
        self.request.decimal_commas |= any(column.has_decimal_commas for column in columns)
        typed = (entry.cells[0] for name, entry in self.constants.items() if name in numbers)
        self.commas_in_constants = Mark.COMMA in marks_in(typed)
        likely = self.request.commas_likely or self.commas_in_constants
        if self.request.decimal_commas:
            self.commas_nearby = True
        elif likely:
            self.commas_nearby = not any(column.has_decimal_points for column in columns)

    def _read_systems(self) -> None:
        """Read a column of units. It sets the units of each row's inputs, and of the results if all rows agree."""
        words, index = self._labels("units", partial(self._word, names.UNITS))
        systems = [names.SYSTEMS.get(found or "", self.request.system) for found in words]
        if len(set(systems)) == 1:
            self.cases.system = systems[0]
            self.systems = [(systems[0], None)]
        else:
            is_us = (np.array(systems) == "US")[index]
            self.systems = [("SI", ~is_us), ("US", is_us)]

    def _fault(self, name: str, where: Mask | bool, error: InputError, *, is_missing: bool = False) -> None:
        """Record one error for some rows."""
        rows = np.flatnonzero(np.broadcast_to(where, self.size))
        if len(rows):
            self.cases.faults.append(Fault(name, rows, error.code, str(error), is_missing))

    def _faults(self, name: str, problems: dict[int, InputError]) -> None:
        """Record an error of its own for each of some rows."""
        for code in Error:
            found = {row: str(error) for row, error in problems.items() if error.code is code}
            if found:
                self.cases.faults.append(Fault(name, np.array(list(found)), code, list(found.values())))

    def _refuse_missing(self, declared: Input, blank: Mask | bool) -> None:
        """Record a fault in the rows that give neither a required input nor one that stands in for it."""
        for name in self.check.replacements_for(declared.name):
            blank = blank & self.blanks.get(name, True)
        message = f"{declared.name} is missing: expected the {declared.noun}"
        if isinstance(declared, Number) and (unit := declared.kind.unit(self.cases.system)):
            message += f", in {unit_in_words(unit)}"
        self._fault(declared.name, blank, InputError(message), is_missing=True)

    def _numbers(self, declared: Number) -> Array:
        """A number input's value in each row, in N, mm and MPa. It is NaN where the input was left out."""
        name = declared.name
        column = self.columns.get(name)
        constant = self.constants.get(name)
        blank: Mask | bool = True
        values: Array = np.empty(self.size)
        if column:
            if column.added:
                values, blank = self._read_sum(declared, column)
            else:
                values, blank = self._read_column(declared, self.number_columns[name][0], column.unit)
            self.own_blanks[name] = blank
        if constant:
            mark = Mark.UNKNOWN if self.commas_in_constants else Mark.LIKELY_POINT
            rows = blank if column else slice(None)
            try:
                # Its bare number is in the request's units, whatever a column of units says.
                unit = default_unit(declared, constant.unit, self.request.system)
                values[rows] = read_number(declared, constant.cells[0], unit, mark)
            except InputError as error:
                self._fault(name, blank, error_in_cell(name, constant.cells[0], error))
            if declared.slips and not constant.unit:
                typed = NumberColumn(constant.cells[:1])
                for refusal in self._watch_for_slips(declared, typed, self.request.system, blank).values():
                    self._fault(name, blank, refusal)
            blank = False
        self.blanks[name] = blank
        return values

    def _read_column(self, declared: Number, column: NumberColumn, own_unit: str) -> tuple[Array, Mask]:
        """A column's values in N, mm and MPa, and where its cells are blank."""
        if own_unit:
            try:
                unit_size(declared.kind, own_unit, self.cases.system)
            except InputError as error:
                raise InputError(f"the heading of {declared.name}: {error}") from None
        values = np.empty(self.size)
        blank = np.zeros(self.size, dtype=bool)
        for system, where in self.systems:
            read, problems = column.read(declared, default_unit(declared, own_unit, system), self.commas_nearby)
            is_template_unit = self.request.questions_headings and own_unit == declared.kind.unit(system)
            if declared.slips and (not own_unit or is_template_unit):
                problems |= self._watch_for_slips(declared, column, system, True if where is None else where)
            omitted = np.isnan(read)
            omitted[list(problems)] = False
            rows = slice(None) if where is None else where
            values[rows] = read[rows]
            blank[rows] = omitted[rows]
            if where is not None:
                problems = {row: error for row, error in problems.items() if where[row]}
            self._faults(declared.name, problems)
        return values, blank

    def _watch_for_slips(
        self, declared: Number, column: NumberColumn, system: System, rows: Mask | bool
    ) -> dict[int, InputError]:
        """Keep an input's bare numbers, to be questioned once all is read. Returns the errors of those refused."""
        refusals: dict[int, InputError] = {}
        for slip in read_in(declared.kind.unit(system), declared.slips):
            if slip.is_refused:
                refusals |= column.refusals(declared.name, slip)
            else:
                self.bare_numbers.append(BareNumbers(declared.name, slip, column.plain, rows))
        return refusals

    def _question_units(self) -> None:
        """Question each row that has a number which may well be meant in another unit, or for another width."""
        for name, parsed in self.notations.items():
            if name != self.trial:
                self.bare_numbers += bare_figures(name, parsed, self.size)
        self.unit_doubts += doubts_about_slips(self.bare_numbers, self.cases) + doubts_among_us_units(self.request)
        if self.notations:
            self.unit_doubts += doubts_about_number_ten(self.check, self.columns, self.constants)
        if self.check.member_type.is_per_width:
            system, us_rows = self.systems[-1]
            is_us = np.full(self.size, system == "US") if us_rows is None else us_rows
            found = doubts_about_strip(self.cases, self.columns, self.constants, self.notations, is_us)
            self.unit_doubts += (remark for remark in found if np.any(remark.where))
        self.cases.remarks += self.unit_doubts

    def _read_sum(self, declared: Number, column: Entry) -> tuple[Array, Mask]:
        """The sum of several columns, or their maximum, and where all are blank. The input's limits apply to that."""
        minimum = -declared.high if declared.magnitude else min(declared.low, 0)
        any_column = replace(declared, low=minimum, magnitude=False)
        parts = []
        blank = np.ones(self.size, dtype=bool)
        for cells, entry in zip(self.number_columns[declared.name], (column, *column.added), strict=True):
            values, is_part_blank = self._read_column(any_column, cells, entry.unit)
            parts.append(values)
            blank &= is_part_blank
        if column.takes_maximum:
            largest = np.nan_to_num(np.abs(parts), nan=-1).argmax(axis=0)
            total = np.array(parts)[largest, np.arange(self.size)]
        else:
            total = np.nansum(parts, axis=0)
        if declared.magnitude:
            total = np.abs(total)
        total[blank] = np.nan
        limits = declared.kind.show_range(declared.low, declared.high, self.cases.system)
        error = InputError(f"the columns summed for {declared.name} are outside the range {limits}", Error.NUM)
        self._fault(declared.name, ~blank & ~np.asarray(is_within_limits(declared, total)), error)
        return total, blank

    def _labels(self, name: str, read: Callable[[Cell, System], Any]) -> Labels:
        """What `read` makes of each row's cell, or None for a blank or bad one. Each distinct cell is read once."""
        column = self.columns.get(name)
        constant = self.constants.get(name, _BLANK_ENTRY).cells[0]
        cells, index = _distinct(column.cells) if column else Labels([constant])
        cells = [constant if is_blank(cell) else cell for cell in cells]
        empty = list(map(is_blank, cells))
        self.blanks[name] = empty[0] if index is None else np.array(empty)[index]
        if len(self.systems) > 1:
            # Each cell is read in both systems, and the readings in US units come second.
            _, is_us = self.systems[1]
            index = np.asarray(is_us, dtype=np.intp) * len(cells) + Labels(cells, index).places(self.size)
        values = []
        errors = {}
        for place, ((system, _), cell) in enumerate(product(self.systems, cells)):
            try:
                values.append(None if is_blank(cell) else read(cell, system))
            except InputError as error:
                values.append(None)
                errors[place] = _error_about(name, cell, error)
        if errors:
            places = Labels(values, index).places(self.size)
            rows = np.flatnonzero(np.isin(places, list(errors))).tolist()
            self._faults(name, {row: errors[places[row]] for row in rows})
        return Labels(values, index)

    def _method(self, cell: Cell, _: System) -> object:
        """The method that a cell names, or else the one given for all rows, or else None for the default."""
        key = word(cell, "method") or word(self.request.constants.get("method", _BLANK_ENTRY).cells[0], "method")
        return names.find_method(self.check, key) if key else None

    @staticmethod
    def _word(declared: Choice, cell: Cell, _: System) -> str:
        """The word of a choice that a cell holds."""
        return read_word(declared, cell)

    @staticmethod
    def _notation(declared: Notation, unit: str, cell: Cell, system: System) -> tuple[float, ...]:
        """The numbers in a cell such as 16@150. `unit` is the one in the column's heading."""
        if is_error(cell) or isinstance(cell, bool):
            raise InputError("expected text")
        if not declared.takes_any_unit and not LENGTH.size_of(unit):
            unit = ""
        return declared.parse(str(cell), system, unit)


def _is_list(cell: Cell) -> bool:
    return isinstance(cell, str) and LIST_SEPARATOR in cell


def has_lists(entry: Entry) -> bool:
    """True if any of the cells is a list such as 4x25 | 3x25."""
    is_numeric = isinstance(entry.cells, np.ndarray) and entry.cells.dtype.kind in "fiu"
    return not is_numeric and str in set(map(type, entry.cells)) and any(map(_is_list, set(entry.cells)))


def split_sides(entry: Entry) -> tuple[Entry, Entry | None]:
    """The entries for the first and second sizes in cells such as 400x600. With no such cell, the second is None."""
    is_numeric = isinstance(entry.cells, np.ndarray) and entry.cells.dtype.kind in "fiu"
    if is_numeric or str not in set(map(type, entry.cells)):
        return entry, None
    sides = {}
    for cell in set(entry.cells):
        if isinstance(cell, str) and (both := sides_of(cell)):
            sides[cell] = both
    if not sides:
        return entry, None
    first, second = zip(*(sides.get(cell, (cell, None)) for cell in entry.cells), strict=True)
    return entry._replace(cells=first), Entry(second, entry.unit)


def _error_about(name: str, cell: Cell, error: InputError) -> InputError:
    """The error, with its message led by the input's name, and by the cell's contents unless it is a range."""
    if name == "method":
        return error
    name = name.partition("_by_")[0]  # a list is mostly typed into the single input
    if is_range(cell):
        return InputError(f"{name}: {error}", error.code)
    return error_in_cell(name, cell, error)


def _distinct(cells: Sequence[Cell]) -> Labels:
    """The distinct cells of a column, and each row's place among them."""
    places = {cell: place for place, cell in enumerate(dict.fromkeys(cells))}
    if len(places) == 1:
        return Labels(list(places))
    return Labels(list(places), np.fromiter(map(places.__getitem__, cells), np.intp, len(cells)))
