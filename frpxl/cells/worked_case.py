"""One case, worked out once for all the FRP_CALC calls that ask about it.

A template calls FRP_CALC a dozen times on the same inputs: for the status, the notes, the rules, the working and so
on. The last few cases are kept, under a key made of every cell that was given, so an edit never meets an old answer.
"""

from collections.abc import Hashable, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from frpxl.bar_list.listing import bar_list_of
from frpxl.bar_list.marks import BarList, ListOptions
from frpxl.cells.line import Line
from frpxl.cells.lines import lines_of_outcome
from frpxl.cells.outputs import first_cell, pick, result_name
from frpxl.cells.reading import read_cases
from frpxl.cells.request import LAYOUT_SETTINGS, Request
from frpxl.cells.summary import RuleLine, rules_of
from frpxl.cells.values import Cell
from frpxl.drawings.catalogue import drawing_of
from frpxl.drawings.drawing import Drawing
from frpxl.engine.evaluate import Cases
from frpxl.engine.outcome import GuessRemarks, Outcome

CASES_KEPT = 8
_MAXIMUM_CELLS = 500  # in a range; a case with a larger one is not kept
_MAXIMUM_CHARACTERS = 5000  # in a cell; likewise


class WorkedCase:
    """The answers about one case. Each is worked out when it is first asked for.

    Reading an outcome can change it: its verdict adds remarks, and a drawing marks inputs as used. So each answer
    comes from its own copy of an untouched outcome, and the order of the questions makes no difference.
    """

    def __init__(self, cases: Cases, typed: Mapping[str, Cell]) -> None:
        self._cases = cases
        self._typed = typed
        self._guess_remarks: GuessRemarks = {}
        self._drawings: dict[int, Drawing | None] = {}
        self._bar_lists: dict[str, BarList] = {}

    @cached_property
    def _untraced(self) -> Outcome:
        """The case as plain numbers, which costs less than tracing it. Only its copies may be read."""
        return Outcome(self._cases, guess_remarks=self._guess_remarks)

    @cached_property
    def _traced(self) -> Outcome:
        """The case with its equations. Only its copies may be read."""
        return Outcome(self._cases, traced=True, guess_remarks=self._guess_remarks)

    @cached_property
    def _judged(self) -> Outcome:
        """The case with its guesses tested, which the status and the notes both need."""
        outcome = self._untraced.copy()
        outcome.status_codes()
        return outcome

    def result(self, name: str) -> Cell:
        """The output of that name, such as the status or a symbol of the working."""
        if result_name(name) in ("status", "notes", "remedies"):
            return first_cell(pick(self._judged, name))
        return first_cell(pick(self._untraced.copy(), name))

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        """Every line of the calc sheet."""
        return tuple(lines_of_outcome(self._traced.copy(), self._typed))

    @cached_property
    def rules(self) -> tuple[RuleLine, ...]:
        """The rules that were checked."""
        return tuple(rules_of(self._traced.copy()))

    def drawing(self, index: int) -> Drawing | None:
        """One of the drawings of the case. There is none if it has no result."""
        if index not in self._drawings:
            self._drawings[index] = drawing_of(self._untraced.copy(), self._typed, index)
        return self._drawings[index]

    def bar_list(self, options: ListOptions) -> BarList:
        """The bar list, of which the last is kept for its drawing. Raises InputError if the case has none."""
        key = repr(options)  # since NaN is not equal to itself
        if key not in self._bar_lists:
            self._bar_lists = {key: bar_list_of(self._untraced.copy(), self._typed, options)}
        return self._bar_lists[key]


def worked_case(request: Request) -> WorkedCase:
    """The single case of a request. It is the same object as before if the same inputs were asked about lately."""
    try:
        key = _key_of(request)
    except _NotKeptError:
        return WorkedCase(read_cases(request), request.typed)
    return _kept_case(_KeyedRequest(key, request))


def forget_cases() -> None:
    """Drop the cases that are kept. A benchmark needs this, and so does a test that changes an equation."""
    _kept_case.cache_clear()


class _NotKeptError(Exception):
    """The request is too large to keep, or it holds a value that no key can safely stand for."""


@dataclass(frozen=True)
class _KeyedRequest:
    """A request that the cache compares by its key alone."""

    key: tuple[object, ...]
    request: Request = field(compare=False)


@lru_cache(maxsize=CASES_KEPT)
def _kept_case(keyed: _KeyedRequest) -> WorkedCase:
    """A new case, for the cache to keep. It has its own copy of each range, since the caller may edit theirs."""
    return WorkedCase(read_cases(keyed.request), deepcopy(keyed.request.typed))


def _key_of(request: Request) -> tuple[object, ...]:
    """Everything that the case depends on, in the order given, since notes follow that order."""
    if request.size != 1 or request.columns or request.faults:
        raise _NotKeptError
    given = tuple(
        (name, _key_of_cell(entry.cells[0]), entry.unit)
        for name, entry in request.constants.items()
        if name not in LAYOUT_SETTINGS
    )
    return request.check, request.system, given, tuple(request.remarks)


def _key_of_cell(cell: Cell) -> Hashable:
    """A key for a cell or a range. Python holds True, 1 and 1.0 equal, and 0.0 and -0.0, but their reprs differ.

    Only these exact types are taken: a subclass, such as a number with a unit, may hold more than its repr shows.
    """
    if cell is None or type(cell) in (float, bool):
        return repr(cell)
    if type(cell) is int and cell.bit_length() <= 64:
        return repr(cell)
    if type(cell) is str and len(cell) <= _MAXIMUM_CHARACTERS:
        return repr(cell)
    if type(cell) in (list, tuple) and _count_of_cells(cell) <= _MAXIMUM_CELLS:
        return type(cell), *map(_key_of_cell, cell)
    raise _NotKeptError


def _count_of_cells(rows: list[Cell] | tuple[Cell, ...]) -> int:
    """The number of cells in a range, or in one of its rows."""
    return sum(len(row) if isinstance(row, list | tuple) else 1 for row in rows)
