"""Runs a check over columns: rows that share a method and every choice go through it together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpxl.engine.declaration import Basis, Check, Method
from frpxl.engine.errors import Error, InputError
from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.remarks import BOLDER_THAN_CODE, IMPOSSIBLE, OUTSIDE_SCOPE, Remark
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import System
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array

Rows = NDArray[np.intp]
Selection = Rows | slice

BATCH = 8192  # rows worked together; a method may take 30 kB of memory for each


class Labels(NamedTuple):
    """A column that has few distinct values. `picks` gives each row's place in `values`, or is None if all agree."""

    values: Sequence[Any]
    picks: Rows | None = None

    def places(self, size: int) -> Rows:
        """The place in `values` of each of `size` rows."""
        if self.picks is None:
            return np.zeros(size, dtype=np.intp)
        return self.picks

    def of_row(self, row: int) -> Any:
        """The value in one row."""
        if self.picks is None:
            return self.values[0]
        return self.values[self.picks[row]]

    def take(self, rows: Rows) -> "Labels":
        """The labels of some of the rows."""
        if self.picks is None:
            return Labels([self.values[0]])
        picks = self.picks[rows]
        if picks.min() == picks.max():
            return Labels([self.values[picks[0]]])
        return Labels(self.values, picks)


class Fault(NamedTuple):
    """The rows in which an input could not be used, with one message for all of them or one for each."""

    name: str
    rows: Rows
    code: Error
    message: str | Sequence[str]
    is_missing: bool = False  # the input was left out, as opposed to given and unusable

    @property
    def error(self) -> InputError:
        """The error of its first row."""
        if isinstance(self.message, str):
            return InputError(self.message, self.code)
        return InputError(self.message[0], self.code)

    def renumbered(self, places: Rows) -> "Fault":
        """The fault with each row moved to its entry in `places`. A row whose entry is -1 is dropped."""
        kept = np.flatnonzero(places[self.rows] >= 0)
        message = self.message
        if not isinstance(message, str):
            message = [message[place] for place in kept.tolist()]
        return self._replace(rows=places[self.rows[kept]], message=message)


@dataclass
class Cases:
    """The rows to check, with their numbers in N, mm and MPa. `labels` holds the choices, tables and "method"."""

    check: Check
    size: int
    system: System = "SI"
    numbers: dict[str, Array] = field(default_factory=dict)
    labels: dict[str, Labels] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)  # on how the rows were read

    def take(self, rows: Rows) -> "Cases":
        """The cases of some of the rows, in the order given. No row may be repeated."""
        taken = Cases(self.check, len(rows), self.system)
        taken.numbers = {name: values[rows] for name, values in self.numbers.items()}
        taken.labels = {name: labels.take(rows) for name, labels in self.labels.items()}
        if self.faults:
            places = np.full(self.size, -1)
            places[rows] = np.arange(len(rows))
            renumbered = (fault.renumbered(places) for fault in self.faults)
            taken.faults = [fault for fault in renumbered if len(fault.rows)]
        taken.remarks = _remarks_on_rows(self.remarks, rows)
        return taken

    def messages(self) -> dict[int, list[str]]:
        """What is wrong with each row that has a bad input."""
        messages: dict[int, list[str]] = {}
        for fault in self.faults:
            texts = fault.message
            if isinstance(texts, str):
                texts = [texts] * len(fault.rows)
            for row, text in zip(fault.rows.tolist(), texts, strict=True):
                messages.setdefault(row, []).append(text)
        return messages

    def batches(self) -> Iterator[Rows]:
        """Every row, in sets that are small enough to keep the working of. Rows with a bad input come last."""
        for rows in _batches(self):
            yield _listed(rows, self.size)
        if self.faults:
            yield np.unique(np.concatenate([fault.rows for fault in self.faults]))


def _listed(rows: Selection, size: int) -> Rows:
    """The numbers of the selected rows. A slice stands for all `size` of them."""
    if isinstance(rows, slice):
        return np.arange(size)
    return rows


def _remarks_on_rows(remarks: list[Remark], rows: Selection) -> list[Remark]:
    """The remarks that apply to any of these rows, each cut down to those rows."""
    taken = []
    for remark in remarks:
        where = remark.where if isinstance(remark.where, bool) else remark.where[rows]
        if anywhere(where):
            taken.append(remark._replace(where=where))
    return taken


def run_groups(cases: Cases, traced: bool = False) -> list[tuple[Selection, Working]]:
    """The rows of each group, with the working that their method made. Rows with a bad input are in none."""
    groups = []
    for rows in _batches(cases):
        if isinstance(rows, slice):
            first = 0
            size = cases.size
        else:
            first = rows[0]
            size = len(rows)
        shared = {name: labels.of_row(first) for name, labels in cases.labels.items()}
        method = shared.pop("method", None) or cases.check.methods[0]
        numbers = {name: values[rows] for name, values in cases.numbers.items()}
        working = run_method(Given(cases.check, size, numbers, shared, traced, cases.system), method)
        if cases.remarks:  # they go first, so that a long line of notes never loses them
            working.remarks[:0] = _remarks_on_rows(cases.remarks, rows)
        groups.append((rows, working))
    return groups


def _batches(cases: Cases) -> Iterator[Selection]:
    """The groups of rows, with each large one split into batches."""
    if cases.size == 1:
        yield from _group_rows(cases)
        return
    # A section's work grows with the rows of its tables, so longer tables take smaller batches.
    tables = (value for labels in cases.labels.values() for value in labels.values if isinstance(value, dict))
    longest_table = max((len(column) for table in tables for column in table.values()), default=1)
    batch_size = max(BATCH // max(longest_table // 4, 1), 1)
    for rows in _group_rows(cases):
        if cases.size <= batch_size:
            yield rows
            continue
        listed = _listed(rows, cases.size)
        for start in range(0, len(listed), batch_size):
            yield listed[start : start + batch_size]


def _group_rows(cases: Cases) -> Iterator[Selection]:
    """The sets of rows that share a method, every choice and an arrangement. Rows with a bad input are in none."""
    varying = [(values, picks) for values, picks in cases.labels.values() if picks is not None]
    if cases.check.arrangement and cases.size > 1:
        kinds, index = np.unique(cases.check.arrangement(cases.numbers), return_inverse=True)
        if len(kinds) > 1:
            varying.append((kinds.tolist(), index))
    if not varying and not cases.faults:
        if cases.size:
            yield slice(None)
        return
    key = np.zeros(cases.size, dtype=np.int64)  # np.intp has only 32 bits in a browser
    for values, index in varying:
        key = key * len(values) + index
        if key.max(initial=0) > 2**31:  # renumber before the next product can overflow
            key = np.unique(key, return_inverse=True)[1].astype(np.int64)
    for fault in cases.faults:
        key[fault.rows] = -1
    if key.max(initial=0) < 2**15:
        key = key.astype(np.int16)  # which numpy sorts much faster
    order = np.argsort(key, kind="stable")
    starts_of_groups = np.flatnonzero(np.diff(key[order])) + 1
    for rows in np.split(order, starts_of_groups):
        if len(rows) and key[rows[0]] >= 0:
            yield rows


def run_method(given: Given, method: Method) -> Working:
    """The working of one method on one group of rows, with the remarks that every method gets."""
    check = given.check
    working = Working(given, method)
    optional_inputs = [name for name in (*given.numbers, *given.shared) if check.inputs[name] not in check.required]
    given.used.add("edition")
    if given.is_inch_pound and not method.has_inch_pound_edition:
        text = f"{method.key} has no inch-pound edition in frpxl: leave edition out, and use units=US for US units"
        working.refuse(OUTSIDE_SCOPE, True, text)
    # Refused and omitted values are NaN on their way through; what matters is caught by isfinite below.
    with np.errstate(all="ignore"):
        for stand_in in check.stand_ins:
            if stand_in.fill and (stand_in.name in given.numbers or given.shared.get(stand_in.name)):
                stand_in.fill(given, working)
        if check.prepare:
            check.prepare(given, working)
        method.compute(given, working)
    working.refuse(IMPOSSIBLE, ~np.isfinite(plain(working.value)), f"{method.key} has no solution for these inputs")
    for name in optional_inputs:
        if name not in given.used and name != check.demand:
            _remark_on_unused(working, name)
    if working.rules:
        _review_values_beyond_code_limits(working)
    _remark_on_ranges(working, given.system)
    if method.basis is Basis.EXTENSION:
        working.review(OUTSIDE_SCOPE, True, f"{method.key} is a steel code, extended to FRP by research only")
    return working


def _review_values_beyond_code_limits(working: Working) -> None:
    """Send to review the rows in which an input that the method read is less safe than any code allows."""
    given = working.given
    for name, values in given.as_read.items():
        exceeds_code_limit = given.check.inputs[name].exceeds_code_limit
        if exceeds_code_limit and name in given.used:
            with np.errstate(all="ignore"):
                where = exceeds_code_limit(values, given.plain)
            working.review(BOLDER_THAN_CODE, where, f"the given {name} is less safe than any code's")


def _remark_on_unused(working: Working, name: str) -> None:
    """Note that the method did not read an input that was given, or refuse the rows if it is decisive."""
    given = working.given
    key = working.method.key
    declared = given.check.inputs[name]
    if name in given.shared:
        word = given.shared[name]
        if not word or (isinstance(declared, Choice) and word == declared.default):
            return
        where: Any = True
        found = f"{name} {word}" if isinstance(word, str) else name
    else:
        # A schedule's blank column may since have been filled in from another input, which was used.
        where = ~np.isnan(given.as_read[name]).reshape(given.size, -1).all(axis=1)
        found = name
        if isinstance(declared, Number):
            where &= given.numbers[name] != (declared.default or 0)
    if declared.decisive:
        working.refuse(OUTSIDE_SCOPE, where, f"{key} does not cover {found}: leave it out or use another method")
    else:
        working.note(where, f"{name} is not used by {key}")


def _remark_on_ranges(working: Working, system: System) -> None:
    """Remark on each number outside its usual range, or outside the range that the method was tested over."""
    given = working.given
    method = working.method
    is_fitted_to_tests = method.basis in (Basis.RESEARCH, Basis.REFERENCE)
    remark_on_untested = partial(working.review, OUTSIDE_SCOPE) if is_fitted_to_tests else working.note
    for name, values in given.numbers.items():
        declared = given.check.inputs[name]
        if not isinstance(declared, Number):
            continue
        ranges = ((method.tested.get(name), remark_on_untested, "tested"), (declared.usual, working.note, "usual"))
        for limits, remark, adjective in ranges:
            if limits is None:
                continue
            low, high = limits
            if given.size == 1 and low <= values.item() <= high:
                continue
            # The margin keeps a value on a limit inside it after a change of units.
            outside = (values < low * (1 - 1e-9)) | (values > high * (1 + 1e-9))
            if declared.allows_zero:
                outside &= values != 0
            if anywhere(outside):
                shown = declared.kind.show_range(low, high, system)
                remark(outside, f"{name} is outside the {adjective} range of {shown}")
