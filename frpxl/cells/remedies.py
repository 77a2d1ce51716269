"""The output remedies: for a FAIL, the nearest value of each sensible input with which the check is a PASS.

Each value is written out first and then read as a user's would be, so what is tried is exactly what is offered.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from frpxl.cells.numbers import read_number
from frpxl.engine.declaration import Change
from frpxl.engine.errors import InputError
from frpxl.engine.evaluate import Cases, Labels, Rows
from frpxl.engine.inputs import Choice, Input, Notation, Number
from frpxl.engine.outcome import Outcome, Output
from frpxl.engine.remarks import Weight
from frpxl.engine.units import System
from frpxl.engine.verdict import ERROR, FAIL, PASS, REVIEW, Codes, one_line

Settle = Callable[[Cases], Cases]  # what a schedule does to its cases between reading and checking them

_ROUNDS = (slice(0, 12), slice(12, None))  # most remedies are near, so the nearest values are tried first
_MEMBERS_AT_ONCE = 32


class _Value(NamedTuple):
    """A value of an input, as it is typed and as it is read."""

    typed: str
    read: Any


@dataclass
class _Search:
    """The search for one input's remedy, for one member."""

    name: str
    rows: Rows  # the member's load cases, all of which must pass
    values: Sequence[_Value]
    passing: _Value | None = None
    reviewed: _Value | None = None  # the nearest with which it no longer fails, but is REVIEW


_Trial = tuple[_Search, _Value]


def remedies(outcome: Outcome) -> Output:
    """The remedies of each row. They are empty unless it is FAIL, and an error if it is ERROR."""
    status = outcome.status_codes()
    texts = np.full(outcome.size, "", dtype=object)
    failing = np.flatnonzero(status == FAIL)
    texts[failing] = remedies_for(outcome.cases, list(failing[:, None]))
    return Output(texts, np.where(status == ERROR, outcome.utilisation().codes, 0).astype(np.int8))


def remedies_for(cases: Cases, members: Sequence[Rows], settle: Settle = lambda cases: cases) -> list[str]:
    """The line of remedies of each member that fails. A member is one or more rows, which are its load cases."""
    cases = replace(cases, faults=[])  # a failing member has none
    lines: list[str] = []
    for start in range(0, len(members), _MEMBERS_AT_ONCE):
        by_member = [list(_searches(cases, rows)) for rows in members[start : start + _MEMBERS_AT_ONCE]]
        # An input that no row gives is tried apart, since a blank column of it may change how the others are worked.
        together: dict[str, list[_Search]] = {}
        for search in (search for searches in by_member for search in searches):
            is_new = search.name not in cases.numbers and search.name not in cases.labels
            together.setdefault(search.name if is_new else "", []).append(search)
        for searches in together.values():
            _carry_out(cases, searches, settle)
        lines += (_line(cases, searches, settle) for searches in by_member)
    return lines


def _searches(cases: Cases, rows: Rows) -> Iterator[_Search]:
    """A search for each input that the member is free to change."""
    for change in cases.check.changes:
        declared = cases.check.inputs.get(change.name)
        if declared is None or any(_gives(cases, rows, name) for name in change.unless):
            continue
        present = _present_value(cases, rows, declared)
        if present is not None and (values := _values(change, declared, present, cases.system)):
            yield _Search(change.name, rows, values)


def _gives(cases: Cases, rows: Rows, name: str) -> bool:
    """True if any of the rows has a value for the input. Zero, as for the point loads, counts as none."""
    if name in cases.labels:
        return any(cases.labels[name].of_row(row) for row in rows)
    return name in cases.numbers and bool(np.nan_to_num(cases.numbers[name][rows]).any())


def _present_value(cases: Cases, rows: Rows, declared: Input) -> tuple[float, ...] | None:
    """The numbers that an input has now, which are NaN if it is left out. None if it has no one value to change."""
    name = declared.name
    if any(other.startswith(f"{name}_by_") and _gives(cases, rows, other) for other in cases.numbers):
        return None  # it is a list, by span or by support
    if name not in cases.numbers:
        return (np.nan,) * (declared.width if isinstance(declared, Notation) else 1)
    numbers = cases.numbers[name][rows].reshape(len(rows), -1)
    if len(rows) > 1 and not all(np.array_equal(each, numbers[0], equal_nan=True) for each in numbers):
        return None
    return tuple(np.nan if number != number else number for number in numbers[0].tolist())  # one NaN, for the cache


@lru_cache(maxsize=256)
def _values(change: Change, declared: Input, present: tuple[float, ...], system: System) -> list[_Value]:
    """The values of a change, without any that the input would refuse."""
    values = []
    for text in change.values(declared, present, system):
        with suppress(InputError):
            if isinstance(declared, Number):
                values.append(_Value(text, read_number(declared, text, declared.kind.unit(system))))
            else:
                values.append(
                    _Value(text, declared.parse(text, system, "") if isinstance(declared, Notation) else text)
                )
    return values


def _carry_out(cases: Cases, searches: Sequence[_Search], settle: Settle) -> None:
    """Find each search's nearest value that passes, if it has one."""
    for nearest in _ROUNDS:
        trials = [(search, value) for search in searches if not search.passing for value in search.values[nearest]]
        if not trials:
            return
        starts = np.cumsum([0, *(len(search.rows) for search, _ in trials[:-1])])
        worst = np.maximum.reduceat(_statuses(settle(_cases_of(cases, trials))), starts)
        for (search, value), status in zip(trials, worst.tolist(), strict=True):
            if status == PASS:
                search.passing = search.passing or value
            elif status == REVIEW:
                search.reviewed = search.reviewed or value


def _cases_of(cases: Cases, trials: Sequence[_Trial]) -> Cases:
    """The rows of each trial's member in turn, with the trial's value in place."""
    tried = cases.take(np.concatenate([search.rows for search, _ in trials]))
    start = 0
    for search, value in trials:
        rows = slice(start, start := start + len(search.rows))
        if isinstance(cases.check.inputs[search.name], Choice):
            words = tried.labels.get(search.name, Labels([None]))
            known = list(dict.fromkeys([*words.values, value.read]))
            picks = np.array([known.index(word) for word in words.values])[words.places(tried.size)]
            picks[rows] = known.index(value.read)
            tried.labels[search.name] = Labels(known, picks)
            continue
        if search.name not in tried.numbers:
            tried.numbers[search.name] = np.full((tried.size, *np.shape(value.read)), np.nan)
        tried.numbers[search.name][rows] = value.read
    return tried


def _statuses(cases: Cases) -> Codes:
    """The status of each row."""
    status = np.empty(cases.size, dtype=np.int8)
    for rows in cases.batches():
        status[rows] = Outcome(cases.take(rows)).status_codes()
    return status


def _line(cases: Cases, searches: Sequence[_Search], settle: Settle) -> str:
    """One member's remedies, or else a sentence that says why it has none."""
    if found := [f"{search.name}={search.passing.typed}" for search in searches if search.passing]:
        return one_line(found)
    for search in searches:
        if search.reviewed:
            reasons = Outcome(settle(_cases_of(cases, [(search, search.reviewed)]))).notes(Weight.REVIEW)
            nearly = f"with {search.name} of {search.reviewed.typed} it is REVIEW"
            return one_line([f"no single change is enough for a PASS: {nearly}, as {next(filter(None, reasons), '')}"])
    if not searches:
        return "no single change is enough: no input that frpxl would vary is free to change"
    return one_line([f"no single change is enough: frpxl tried {', '.join(search.name for search in searches)}"])
