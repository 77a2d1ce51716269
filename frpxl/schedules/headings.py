"""Finds a table's headings, which may take several rows, and reads each column's name and unit from them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from frpxl.cells import names
from frpxl.cells.values import Cell, Grid, blank_rows, is_blank, text_of
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.inputs import Input, Number
from frpxl.engine.units import kind_of, unit_in_words, unit_key
from frpxl.mechanics.arrays import Mask
from frpxl.schedules import vocabulary
from frpxl.schedules.options import FURTHER_OUTPUTS, Options, heading_key, without_separators

MAXIMUM_TITLE_ROWS = 100
_MAXIMUM_EXTRA_ROWS = 3  # of a heading, above its main row and below it

_ROW_SETTINGS = {"method": "method", "units": "units", "unitsystem": "units"}
_LAST_WORD = re.compile(r"(.+?)[\s_,/:]+(?:in\s+)?(\S+)", re.DOTALL)
_RESULT_ORDER = (
    *("nominal|value", "design|limit used", "utilisation", "status", "method used", "evidence", "notes", "case"),
    *FURTHER_OUTPUTS,
)


class Heading(NamedTuple):
    """What a heading has been read as."""

    name: str  # of an input, or "method" or "units"
    unit: str


@dataclass(eq=False)
class TableColumn:
    """One column of a user's table: its headings, its unit and its cells."""

    place: int
    texts: list[str]  # its heading's cells from the top down, without those that are only a unit
    unit: str = ""  # from a row of units
    group_unit: str = ""  # from a heading that may or may not reach across to it
    cells: Sequence[Cell] = ()  # of the members
    is_unique: bool = True  # no other column has its name
    table: str = ""  # "actions", if it is not among the members' columns

    @property
    def text(self) -> str:
        """All its headings as one text."""
        return " ".join(self.texts)

    @property
    def name(self) -> str:
        """The lowest heading, without its unit."""
        return vocabulary.name_and_unit(self.texts[-1])[0] if self.texts else ""

    @property
    def full_name(self) -> str:
        """All its headings as one text, without their units."""
        return " ".join(vocabulary.name_and_unit(text)[0] for text in self.texts)

    @property
    def any_unit(self) -> str:
        """What stands for its unit, wherever that is written. It may prove to be no unit."""
        written = [vocabulary.name_and_unit(text)[1] for text in reversed(self.texts)]
        units = [*written[:1], self.unit, *filter(vocabulary.is_unit, written[1:])]
        first_written = next(filter(None, units), "")
        return next(filter(vocabulary.is_unit, units), first_written)

    @property
    def quoted(self) -> str:
        """Its name in a message: its heading in quotes, or its number if it has none."""
        if not self.text:
            return self.numbered
        heading = self.texts[-1] if self.is_unique else self.text
        without_braces = heading[:40].replace("{", "(").replace("}", ")")  # they would be taken for placeholders
        return f"'{without_braces}'"

    @property
    def numbered(self) -> str:
        """Its name by position, such as "column 6" or "actions column 6"."""
        return f"{self.table} column {self.place + 1}".lstrip()

    @property
    def reference(self) -> str:
        """Its name in an option: its heading if that is short and cannot be mistaken, and otherwise its number."""
        name = without_separators(self.name)
        if self.is_unique and 0 < len(name) <= 24 and not re.search(" (as|or) ", name.lower()):
            return name
        return self.numbered

    def answers_to(self, heading: str) -> bool:
        """True if `heading`, as written in an option, names this column."""
        own = (self.name, self.full_name, self.text, *self.texts[-1:], f"{self.name} {self.any_unit}", self.numbered)
        return heading_key(heading) in set(map(heading_key, own)) - {""}


def filled_rows(columns: Collection[TableColumn]) -> Mask:
    """True for each row in which any of the columns is not blank."""
    filled = np.ones(len(next(iter(columns)).cells), dtype=bool)
    filled[blank_rows([column.cells for column in columns])] = False
    return filled


@lru_cache(maxsize=4096)
def read_heading(check: Check, text: str) -> Heading | None:
    """The input and unit that a heading names, or None.

    It reads d, d (mm), d_mm, Effective depth, Effective depth d [mm] and Effective depth (d).
    """
    known = names.inputs_by_spelling(check)
    name, unit = names.split_unit(text.replace("\u200b", "").replace("\ufeff", ""))
    if setting := _ROW_SETTINGS.get(names.key(name)):
        return Heading(setting, "")
    if unit and not kind_of(unit):
        # The brackets may hold a part of the name, as in Bars (top).
        declared = known.get(names.key(unit + name)) or known.get(names.key(name + unit))
        if declared:
            return Heading(declared.name, "")
    declared = _input_named(known, name) or _input_named(known, name.rstrip("*"))
    if declared:
        if known.get(names.key(unit)) is declared:  # Effective depth (d)
            unit = ""
        return Heading(declared.name, unit)
    if unit:
        return None
    for gap in re.finditer(r"[\s_,/]+(?:in\s+)?", name):  # d_mm, or d in mm
        declared = _input_named(known, name[: gap.start()])
        rest = name[gap.end() :]
        if isinstance(declared, Number) and declared.kind.size_of(rest) and rest not in ("t", "T"):
            return Heading(declared.name, rest)
    return None


def _input_named(known: dict[str, Input], name: str) -> Input | None:
    """The input that has this spelling, or these words followed by its symbol, as in Effective depth d; or None."""
    if declared := known.get(names.key(name)):
        return declared
    words_and_symbol = _LAST_WORD.fullmatch(name)
    if words_and_symbol and (declared := known.get(names.key(words_and_symbol[2]))):
        words = names.key(words_and_symbol[1])
        if known.get(words) is declared or words == names.key(declared.title):
            return declared
    return None


def _possible_headings(row: Sequence[Cell]) -> list[str]:
    """The cells of a row that could be headings. A name with a number after it is a setting instead."""
    following = (*row[1:], None)
    return [
        cell
        for cell, after in zip(row, following, strict=False)
        if isinstance(cell, str) and 0 < len(cell) < 200 and not vocabulary.is_number(after)
    ]


def inputs_named(check: Check, row: Sequence[Cell], options: Options | None = None) -> set[str]:
    """The names of the inputs that a row's cells would give as headings, by themselves or by the option columns."""
    texts = _possible_headings(row)
    found = {heading.name for text in texts if (heading := read_heading(check, text))}
    if options and options.mappings:
        keys = {heading_key(form) for text in texts for form in (text, vocabulary.name_and_unit(text)[0])} - {""}
        for reading in options.mappings:
            if not keys.isdisjoint(map(heading_key, (reading.headings, *reading.parts))):
                found.add(reading.name)
    return found


def _count_labels_and_actions(row: Sequence[Cell]) -> int:
    """How many headings of labels and actions a row has, as in an export whose columns are not yet mapped."""
    if any(map(vocabulary.is_number, row)):
        return 0
    texts = [text for text in _possible_headings(row) if vocabulary.unit_in(text) is None]
    found = {vocabulary.name_and_unit(text)[0] for text in texts}
    labels = sum(vocabulary.is_label(name) and not re.search(r"\d", name) for name in found)
    actions = sum(len(name) < 20 and not vocabulary.is_label(name) and _is_action(name) for name in found)
    return labels + actions


def _is_action(name: str) -> bool:
    """True for a heading like an action, a size or bars, unless it could be a mark such as B1 or C12."""
    return vocabulary.looks_structural(name) and not re.fullmatch(r"[BCSbcs]\d+", name)


def _count_inputs(check: Check, row: Sequence[Cell], options: Options | None) -> int:
    """How many inputs a row names. One name among numbers does not count, and nor does a lone C1, which is a mark."""
    count = len(inputs_named(check, row, options))
    if count != 1:
        return count
    without_marks = [cell for cell in row if not re.fullmatch(r"[A-Z]\d", str(cell))]
    if _count_labels_and_actions(without_marks) > 1:
        return 1
    is_mark = any(re.fullmatch(r"[CD]\d", str(cell)) for cell in row[:2]) and not vocabulary.is_label(str(row[0]))
    if is_mark or any(map(vocabulary.is_number, row)):
        return 0
    return 1


def find_headings(check: Check, rows: Grid, options: Options | None = None) -> tuple[int, tuple[int, int]]:
    """The first row that names the most inputs, and of those the most labels and actions; with both its counts."""
    if not rows:
        return 0, (0, 0)
    inputs = [_count_inputs(check, row, options) for row in rows[:MAXIMUM_TITLE_ROWS]]
    most = max(inputs)
    others = {number: _count_labels_and_actions(rows[number]) for number, count in enumerate(inputs) if count == most}
    best = max(others, key=others.__getitem__)
    return best, (most, others[best])


def is_units_row(row: Sequence[Cell]) -> bool:
    """True for a row of units, with at most as many other words, such as a label or a unit that is not known."""
    cells = [cell for cell in row if not is_blank(cell)]
    units = [unit for cell in cells if (unit := vocabulary.unit_in(cell))]
    if not units:
        return False
    others = [cell for cell in cells if vocabulary.unit_in(cell) is None]
    if any(not isinstance(cell, str) or (re.search(r"\d", cell) and "/" not in cell) for cell in others):
        return False
    is_lone_letter = len(cells) == 1 and len(units[0]) == 1 and not is_blank(row[0])  # a mark, as likely as not
    return len(others) <= len(units) and not is_lone_letter


def _is_group_row(row: Sequence[Cell], headings: Sequence[Cell]) -> bool:
    """True for a row of words over the headings, such as Forces [kN]. One text at the left is a title instead."""
    places = [place for place, cell in enumerate(row) if not is_blank(cell)]
    if not places or any(not isinstance(row[place], str) or vocabulary.is_number(row[place]) for place in places):
        return False
    first = next(place for place, cell in enumerate(headings) if not is_blank(cell))
    return len(places) > 1 or places[0] > first or (places[0] < first and vocabulary.is_label(row[places[0]]))


def _is_lower_row(above: Sequence[Cell], row: Sequence[Cell], below: Sequence[Cell]) -> bool:
    """True for a second row of headings: words such as x and y, under a heading that spans their columns."""
    heads_values = False
    for place, cell in enumerate(row):
        if is_blank(cell) or cell == above[place] or vocabulary.unit_in(cell) is not None:
            continue
        if not isinstance(cell, str) or vocabulary.is_number(cell) or vocabulary.is_call_out(cell):
            return False
        if _is_under_a_merged_heading(above, row, place):
            heads_values |= vocabulary.is_number(below[place]) or vocabulary.is_call_out(below[place])
        elif not (vocabulary.is_label(cell) or vocabulary.is_coordinate(*vocabulary.name_and_unit(cell))):
            return False
    return heads_values


def _is_under_a_merged_heading(above: Sequence[Cell], row: Sequence[Cell], place: int) -> bool:
    """True if the heading above a cell is blank, is the same as its neighbour, or runs on over the next cell."""
    heading = above[place]
    if is_blank(heading) or (place > 0 and above[place - 1] == heading):
        return True
    if place + 1 == len(row):
        return False
    to_the_right = above[place + 1]
    return to_the_right == heading or (is_blank(to_the_right) and bool(row[place + 1]))


def heading_rows(rows: Grid, main: int) -> range:
    """The rows around the main one that belong to the headings. All rows must be of one length."""
    first = main
    end = main + 1
    while first > max(main - _MAXIMUM_EXTRA_ROWS, 0) and (
        is_units_row(rows[first - 1]) or _is_group_row(rows[first - 1], rows[main])
    ):
        first -= 1
    while end < min(main + 1 + _MAXIMUM_EXTRA_ROWS, len(rows)):
        below = next((row for row in rows[end + 1 : end + 3] if not is_units_row(row)), None)
        if not (is_units_row(rows[end]) or (below and _is_lower_row(rows[main], rows[end], below))):
            break
        end += 1
    return range(first, end)


def columns_of(rows: Grid, main: int) -> list[TableColumn]:
    """The columns, as yet without cells, that some rows of headings describe. `main` is the index of the main row."""
    columns = [TableColumn(place, []) for place in range(len(rows[0]))]
    units = [row for number, row in enumerate(rows) if number != main and is_units_row(row)]
    worded = [row for row in rows if row not in units]
    for number, row in enumerate(worded):
        for column, cell in zip(columns, row, strict=True):
            if row is not rows[main] and (unit := vocabulary.unit_in(cell)) and len(unit) > 1:
                column.unit = unit
            elif (text := text_of(cell)) and text not in column.texts:
                column.texts.append(text)
        if number + 1 < len(worded):
            _spread_merged_headings(columns, row, worded[number + 1], whole=row is rows[main])
    for row in units:
        take_units(columns, row)
    keys = [heading_key(column.name) for column in columns]
    for column, key in zip(columns, keys, strict=True):
        column.is_unique = keys.count(key) == 1
    return columns


def _spread_merged_headings(
    columns: list[TableColumn], row: Sequence[Cell], lower: Sequence[Cell], *, whole: bool
) -> None:
    """Give a merged heading, which is saved in its first cell alone, to the other columns that it spans.

    It surely spans lower headings of one family, such as Mx and My, or with `whole` all of them. Any others only
    take its unit as a hint.
    """
    merged = ""
    first_below = ""
    for column, cell, below in zip(columns, row, map(text_of, lower), strict=True):
        if not below:
            merged = ""
        elif not is_blank(cell):
            merged = text_of(cell)
            first_below = below
        elif merged and (whole or below[0] == first_below[0] or len(below) == len(first_below) == 1):
            column.texts.append(merged)
        elif merged and vocabulary.is_unit(unit := vocabulary.name_and_unit(merged)[1]):
            column.group_unit = unit


def take_units(columns: list[TableColumn], row: Sequence[Cell]) -> list[TableColumn]:
    """Give the columns the units in a row. Returns those that had none before."""
    changed = []
    for column, cell in zip(columns, row, strict=True):
        unit = vocabulary.unit_in(cell)
        if unit is None and not is_blank(cell) and text_of(cell) not in column.texts:
            unit = "" if vocabulary.is_label(column.name) else text_of(cell).strip("()[]")
        if not unit:
            continue
        earlier = column.any_unit
        if vocabulary.is_unit(earlier) and not _same_unit(earlier, unit):
            raise InputError(
                f"{column.quoted} is in {unit_in_words(earlier)} by its heading or one row, "
                f"but in {unit_in_words(unit)} by another: "
                "give each unit a table of its own"
            )
        if not earlier:
            changed.append(column)
        column.unit = unit
    return changed


def _same_unit(one: str, other: str) -> bool:
    """True if two spellings mean the same unit."""
    kind = kind_of(one)
    return unit_key(one) == unit_key(other) or bool(kind and kind.size_of(one) == kind.size_of(other))


def old_result_columns(headings: Sequence[Cell]) -> range:
    """The places of the columns that an earlier check added, even if some have since been deleted."""
    ranks = list(map(_result_rank, headings))
    found = range(0)
    start = 0
    for end in range(1, len(ranks) + 1):
        if end < len(ranks) and 0 <= ranks[end - 1] < ranks[end]:
            continue  # the headings are still in the order of the results
        run = set(ranks[start:end])
        # A user's own table may have Status and Notes, but hardly the method used, or both of the first two.
        if len(run) >= 3 and (_RESULT_ORDER.index("method used") in run or {0, 1} <= run):
            found = range(start, end)
        start = end
    return found


def _result_rank(heading: Cell) -> int:
    """The place of a heading among the result columns, or -1 if it is not one of theirs."""
    if isinstance(heading, str):
        name = names.split_unit(heading)[0].lower()
        for rank, pattern in enumerate(_RESULT_ORDER):
            if re.fullmatch(pattern, name):
                return rank
    return -1
