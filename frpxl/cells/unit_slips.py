"""Finds the bare numbers that may well be meant in another unit, such as a span of 24 in US units."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from frpxl.cells.numbers import read_number, unit_in_cell
from frpxl.cells.request import Request
from frpxl.cells.values import Cell, is_blank
from frpxl.engine.errors import InputError
from frpxl.engine.evaluate import Cases, Labels
from frpxl.engine.inputs import LIST_SEPARATOR, Input, Notation, Number
from frpxl.engine.remarks import MISSING_INPUT, Remark, Weight
from frpxl.engine.unit_slips import Figure, UnitSlip, figures_of
from frpxl.engine.units import LENGTH, System, kind_of, system_of, unit_in_words
from frpxl.mechanics.arrays import Array, Mask

_PLAIN_NUMBER = re.compile(r"[\d.,]+")
_FEWEST_US_UNITS = 3  # one or two are usual in a metric case, for a product's figures


class BareNumbers(NamedTuple):
    """The numbers that were typed with no unit for one input, and a slip that can befall them."""

    subject: str  # as "L", or "a place in point_live"
    slip: UnitSlip
    typed: Array  # one for each row or one for all, and NaN where a cell is not bare
    rows: Mask | bool = True


class _Rows(NamedTuple):
    """The cases, as a slip asks about them."""

    cases: Cases

    def number(self, name: str) -> Array:
        """An input in N, mm and MPa, with NaN where it is not given."""
        return self.cases.numbers.get(name, np.full(self.cases.size, np.nan))

    def says(self, name: str, *words: str) -> Mask:
        """True where a choice is given as one of these words."""
        labels = self.cases.labels.get(name, Labels([None]))
        return np.array([word in words for word in labels.values])[labels.places(self.cases.size)]


def bare_figures(name: str, parsed: Labels, size: int) -> Iterator[BareNumbers]:
    """The bare numbers inside each row's notation that lie within the bounds of a slip."""
    found: dict[tuple[int, str, UnitSlip], Array] = {}
    for place, numbers in enumerate(parsed.values):
        for order, figure in enumerate(figures_of(numbers)):
            for slip in figure.slips:
                if slip.covers(figure.typed):
                    typed = found.setdefault((order, figure.noun, slip), np.full(len(parsed.values), np.nan))
                    typed[place] = figure.typed
    for (_, noun, slip), typed in found.items():
        yield BareNumbers(f"{noun} in {name.partition('_by_')[0]}", slip, typed[parsed.places(size)])


def doubts_about_slips(bare_numbers: Iterable[BareNumbers], cases: Cases) -> list[Remark]:
    """A reason for review for each input that has a number in doubt."""
    doubts: dict[str, Mask] = {}
    for subject, slip, typed, rows in bare_numbers:
        where = np.logical_and(slip.covers(typed), rows)
        if slip.is_likely and where.any():
            where = where & slip.is_likely(np.broadcast_to(typed, cases.size), _Rows(cases))
        if where.any():
            text = slip.doubt(subject)
            doubts[text] = np.broadcast_to(where, cases.size) | doubts.get(text, False)
    return [Remark(Weight.REVIEW, where, text, MISSING_INPUT) for text, where in doubts.items()]


def could_be_in(declared: Number, cells: Iterable[Cell], unit: str) -> bool:
    """True if some of the numbers would be an ordinary value of an input in this unit."""
    low, high = declared.usual or (declared.low, declared.high)
    for cell in cells:
        try:
            if low <= read_number(declared, cell, unit) <= high:
                return True
        except InputError:
            continue
    return False


def bare_force_in(declared: Notation, cell: Cell, system: System, unit: str) -> Figure | None:
    """The first load in a notation that has no unit. A length there says its system by its size, but a load cannot."""
    try:
        figures = figures_of(declared.parse(str(cell), system, unit)) if declared.takes_any_unit else ()
    except InputError:
        return None
    return next((figure for figure in figures if figure.kind is not LENGTH and not figure.unit), None)


def doubt_about_system(declared: Input, cell: Cell, system: System, other: System) -> str:
    """The reason to review an option that has no unit, among inputs in the `other` system; or "" if there is none."""
    if isinstance(declared, Number) and declared.listed_as and (entries := bare_entries(cell)):
        return max(doubt_about_system(declared, entry, system, other) for entry in entries)
    if isinstance(declared, Notation) and (force := bare_force_in(declared, cell, system, "")):
        subject, kind = f"a load in {declared.name}", force.kind
    elif isinstance(declared, Number) and _is_bare(declared, cell):
        subject, kind = declared.name, declared.kind
        if not could_be_in(declared, [cell], kind.unit(other)):
            return ""
    else:
        return ""
    doubt = f"{subject} has no unit and {read_but_may_be(kind.unit(system), kind.unit(other))}"
    return f"{doubt}: give units, or write its unit after it"


def read_but_may_be(read_in: str, likely: str) -> str:
    """The words that set the unit in which a number is read against the one that it may be in."""
    return f"is read in {unit_in_words(read_in)}, but may be in {unit_in_words(likely)}"


def bare_entries(cell: Cell) -> list[str]:
    """The entries of a list such as 50 | 80 psf that are numbers with no unit. Any other cell has none."""
    if not isinstance(cell, str) or LIST_SEPARATOR not in cell:
        return []
    return [entry.strip() for entry in cell.split(LIST_SEPARATOR) if _PLAIN_NUMBER.fullmatch(entry.strip())]


def _is_bare(declared: Number, cell: Cell) -> bool:
    """True for a number other than 0 that has no unit, where the two systems would read it differently."""
    if is_blank(cell) or cell in (0, "0") or declared.kind.si == declared.kind.us:
        return False
    return not unit_in_cell(cell) and not str(cell)[:1].isalpha()  # C30/37 is a name


def doubts_among_us_units(request: Request) -> list[Remark]:
    """A reason for review for each bare number of a single case that gives no `units`, but is mostly in US units."""
    if request.columns or "units" in request.constants:
        return []
    given = {
        request.check.inputs[name]: entry for name, entry in request.constants.items() if name in request.check.inputs
    }
    numbers = [(each, entry) for each, entry in given.items() if isinstance(each, Number)]
    units = [entry.unit or unit_in_cell(entry.cells[0]) for _, entry in numbers]
    systems = [system_of(unit) for unit in units if unit and kind_of(unit)]
    if systems.count("US") < max(_FEWEST_US_UNITS, len(systems) / 2):
        return []
    texts = {
        each: doubt_about_system(each, entry.cells[0], "SI", "US") for each, entry in given.items() if not entry.unit
    }
    if any(not entry.unit and _is_bare(each, entry.cells[0]) and not texts[each] for each, entry in numbers):
        return []  # a number that can only be metric vouches for the rest
    return [Remark(Weight.REVIEW, True, text, MISSING_INPUT) for text in texts.values() if text]
