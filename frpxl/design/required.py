"""FRP_REQUIRED and FRP_GREATEST: the minimum or the maximum value of one input that passes."""

import numpy as np

from frpxl.cells.numbers import error_in_cell
from frpxl.cells.outputs import first_cell, pick
from frpxl.cells.request import Request
from frpxl.cells.tables import read_word
from frpxl.cells.values import Cell
from frpxl.design.sweep import Sweep, refine
from frpxl.design.unknowns import Unknown, cases_at, declared_input, free_unknown, holder_of, in_whole_bars
from frpxl.engine.declaration import Check
from frpxl.engine.errors import Error, InputError
from frpxl.engine.inputs import Choice, Input, Number
from frpxl.engine.outcome import Outcome
from frpxl.engine.remarks import MISSING_INPUT, Remark, Weight
from frpxl.engine.units import NUMBER, figure
from frpxl.engine.verdict import ERROR, FAIL, PASS, REVIEW, STATUSES
from frpxl.mechanics.arrays import Array, Mask

ACCEPT = Choice("accept", "The worst status that a search accepts", {"review": (), "pass": ()})

_FIRST_SWEEP_POINTS = 1024  # over the input's whole range, about 1% apart
_SMALLEST_SHARE = 1e-8  # of the upper limit: where the sweep starts if an input may fall to zero
_SPREADSHEET_MARGIN = 1e-12  # keeps a value passing once a spreadsheet has rounded it to 15 digits
_NEAR_ROUND_FIGURE = 2e-9  # the relative distance within which a value stands for a round figure
_RANGE_IF_FIXED = 1.05  # an input that others fix is accepted only within 2% of their value, either way
_WORSE_IF_LARGER = ("L", "s", "sv", "sf", "cutoff", "overhang_start", "overhang_end")


def search_request(check: Check) -> Request:
    """An empty request that also takes the option accept."""
    return Request(check, table_options={ACCEPT.name: []})


def minimum_that_passes(request: Request, unknown: str) -> Cell:
    """The minimum value of the input `unknown`; or, if the request names an output, that result at the value."""
    declared = declared_input(request, unknown, "d")
    if not _helps_when_larger(request.check, declared):
        expected = "expected a size, an area, a ratio or a strength"
        raise InputError(f"{unknown} cannot be the unknown: {expected}; FRP_GREATEST finds a span, load or spacing")
    return _ValueSearch(request, free_unknown(request, declared), seeks_minimum=True).answer()


def maximum_that_passes(request: Request, unknown: str) -> Cell:
    """The maximum value, or an output at that value. An input that may have either sign is sought above zero."""
    return _ValueSearch(request, free_unknown(request, holder_of(request, unknown)), seeks_minimum=False).answer()


def _helps_when_larger(check: Check, declared: Input) -> bool:
    """True for a size, an area, a ratio or a strength; false for a load, a span or a spacing."""
    if not isinstance(declared, Number) or declared.low <= 0 or declared.name == check.demand:
        return False
    return declared.name not in _WORSE_IF_LARGER or declared.name in check.member_type.better_if_larger


def _read_accept(request: Request) -> str:
    """The option accept, or nothing if it is not given."""
    cells = request.table_options[ACCEPT.name]
    if not cells:
        return ""
    if len(cells) > 1:
        raise InputError(f"{ACCEPT.name} is given twice")
    try:
        return read_word(ACCEPT, cells[0])
    except InputError as error:
        raise error_in_cell(ACCEPT.name, cells[0], error) from None


def _fails_in_whole_bars(utilisation: Array, with_whole_bars: Array) -> Mask:
    """True where the area, once it is rounded up to whole bars, fails by more than the area itself does."""
    return ~np.isnan(utilisation) & ~(with_whole_bars <= np.maximum(utilisation, 1))


def _lacks_an_input(outcome: Outcome) -> Mask:
    """True where a rule might govern, but cannot be worked without an input. Ask before the guesses are tested."""
    lacks = np.zeros(outcome.size, dtype=bool)
    for rows, working in outcome.groups:
        for remark in working.remarks:
            if remark.weight is Weight.REVIEW and remark.kind is MISSING_INPUT:
                lacks[rows] |= remark.where
    return lacks


class _ValueSearch:
    """A search for the minimum or maximum of one input. Its values are in the request's units."""

    def __init__(self, request: Request, unknown: Unknown, *, seeks_minimum: bool) -> None:
        self.request = request
        self.unknown = unknown
        self.name = unknown.number.name
        self.seeks_minimum = seeks_minimum
        self.unit_size = unknown.number.kind.size(request.system)
        self.accept = _read_accept(request)

    def answer(self) -> Cell:
        """The value that is found, or the request's output at that value. Raises InputError if there is none."""
        sweep, worst_status = self._search()
        first = int(sweep.accepted(worst_status).argmax())
        if first == 0 and not self.seeks_minimum:
            cause = f"{self.name} has no maximum: it passes at {self._shown(sweep.values[0])}"
            raise InputError(f"{cause}, the largest value that frpxl accepts; FRP_REQUIRED finds a minimum", Error.NUM)
        value = self._safe_to_type_back(sweep.values[first], worst_status)
        if not self.request.output:
            return float(value[0])
        notes = [*self._unit_of_answer(float(value[0])), *self._remarks(sweep, worst_status)]
        self.request.remarks += [Remark(Weight.NOTE, True, text) for text in notes]
        return first_cell(pick(self._outcome(value), self.request.output))

    def _unit_of_answer(self, value: float) -> list[str]:
        """A note of the answer's unit, if the unknown was given in another, as a span in feet often is."""
        unit = self.unknown.given_unit
        size = self.unknown.number.kind.size_of(unit)
        if not unit or size is None or size == self.unit_size:
            return []
        return [f"the answer is {self._shown(value)}, which is {figure(value * self.unit_size / size)} {unit}"]

    def _safe_to_type_back(self, found: float, worst_status: int) -> Array:
        """An array of one value that is accepted: a round figure, as 520 for 519.9999999, or else one with a margin."""
        margin = _SPREADSHEET_MARGIN if self.seeks_minimum else -_SPREADSHEET_MARGIN
        with_margin = found * (1 + margin)
        preferred = float(f"{found:.6g}")
        if abs(preferred - found) > _NEAR_ROUND_FIGURE * found:
            preferred = with_margin
        values = np.array([preferred, with_margin, found])
        return values[self._check_at(values).accepted(worst_status)][:1]

    def _search(self) -> tuple[Sweep, int]:
        """The refined sweep, which has an accepted value, and the worst status that is accepted."""
        sweep = self._check_at(self._whole_range())
        self._refuse_if_fixed(sweep)
        # A span or a load is not stretched beyond the method's scope unless the user asks for that.
        prefers_pass = self.accept == "pass" or (not self.accept and not self.seeks_minimum)
        if prefers_pass:
            sweep = refine(sweep, self._check_at, PASS)
            if sweep.accepted(PASS).any():
                return sweep, PASS
        sweep = refine(sweep, self._check_at, REVIEW)
        if self.accept == "pass" or not sweep.accepted(REVIEW).any():
            raise self._why_none_passes(sweep)
        return sweep, REVIEW

    def _whole_range(self) -> Array:
        """The values of the first sweep, starting from the end that is sought."""
        number = self.unknown.number
        low = number.low / self.unit_size
        high = number.high / self.unit_size
        values = np.geomspace(low if low > 0 else _SMALLEST_SHARE * high, high, _FIRST_SWEEP_POINTS)
        if number.kind is NUMBER:  # it may be a count, as of plies
            values = np.union1d(values, np.arange(np.ceil(values[0]), min(high, _FIRST_SWEEP_POINTS)))
        if low <= 0 or number.allows_zero:
            values = np.append(0.0, values)
        return values if self.seeks_minimum else values[::-1]

    def _outcome(self, values: Array) -> Outcome:
        """The check, run with a row for each value."""
        return Outcome(cases_at(self.request, self.unknown, values))

    def _check_at(self, values: Array) -> Sweep:
        """The results at those values. An area that fails once it is made of whole bars counts as failing."""
        outcome = self._outcome(values)
        is_undecided = _lacks_an_input(outcome) & (self.accept != "review")
        status = outcome.status_codes(tests_guesses=self.accept == "pass")
        utilisation = outcome.utilisation().values
        whole_bars = in_whole_bars(outcome, self.name)
        if whole_bars:
            with_whole_bars = whole_bars.utilisation().values
            fails = _fails_in_whole_bars(utilisation, with_whole_bars)
            status[fails] = FAIL
            utilisation[fails] = with_whole_bars[fails]
        utilisation = np.where(np.isnan(utilisation), np.inf, utilisation)
        return Sweep(values, status, utilisation, outcome.governing().values, is_undecided)

    def _shown(self, value: float) -> str:
        """The value with its unit, for a message."""
        return self.unknown.number.kind.show(value * self.unit_size, self.request.system)

    def _notes_at(self, value: float) -> str:
        """The check's notes at that value, or those of the whole bars if it is they that fail."""
        outcome = self._outcome(np.array([value]))
        whole_bars = in_whole_bars(outcome, self.name)
        if whole_bars and _fails_in_whole_bars(outcome.utilisation().values, whole_bars.utilisation().values)[0]:
            return f"in whole bars, {whole_bars.notes()[0]}"
        return outcome.notes()[0]

    def _first_remark_at(self, value: float) -> str:
        """The first of the check's notes at that value, which is the one that explains its status."""
        outcome = self._outcome(np.array([value]))
        remarks = outcome.cases.messages().get(0)
        if not remarks:
            [(_, verdict)] = outcome.judged
            remarks = verdict.remarks_on(0, outcome.system)
        return next(iter(remarks), "")

    def _why_none_passes(self, sweep: Sweep) -> InputError:
        """The error for a search that accepts no value."""
        is_review = (sweep.status == REVIEW) & (sweep.utilisation <= 1)
        if is_review.any():
            value = sweep.values[is_review.argmax()]
            found = f"{self._shown(value)} is REVIEW"
            return InputError(f"no value of {self.name} is a PASS; {found}: {self._notes_at(value)}", Error.NA)
        if np.isinf(sweep.utilisation).all():
            # A value that the check does not refuse says best what else is wrong.
            not_refused = np.flatnonzero(sweep.status != ERROR)
            row = not_refused[len(not_refused) // 2] if len(not_refused) else len(sweep.values) // 2
            outcome = self._outcome(sweep.values[row : row + 1])
            return InputError(outcome.notes()[0], Error(outcome.utilisation().codes[0] or Error.NUM))
        nearest = self._notes_at(sweep.values[sweep.utilisation.argmin()])
        return InputError(
            f"no value of {self.name} up to {self._shown(sweep.values.max())} passes: {nearest}", Error.NUM
        )

    def _refuse_if_fixed(self, sweep: Sweep) -> None:
        """Raises InputError if other inputs fix the unknown, so that the check refuses nearly all of its range."""
        not_refused = np.flatnonzero((sweep.status != ERROR) & (sweep.values > 0))
        if not len(not_refused) or not_refused[0] == 0:
            return
        if sweep.values[not_refused].max() > _RANGE_IF_FIXED * sweep.values[not_refused].min():
            return
        beside = self._outcome(sweep.values[not_refused[:1] - 1])
        if beside.utilisation().codes[0] == Error.VALUE:
            raise InputError(f"{self.name} cannot be the unknown, since other inputs fix it: {beside.notes()[0]}")

    def _remarks(self, sweep: Sweep, worst_status: int) -> list[str]:
        """Notes on what the value alone would hide: failures on its safe side, and a limit that is not a failure."""
        accepted = np.flatnonzero(sweep.accepted(worst_status))
        first = accepted[0]
        safe_side, far_side = ("larger", "smaller") if self.seeks_minimum else ("smaller", "larger")
        remarks = []
        failing = first + np.flatnonzero(sweep.status[first : accepted[-1]] == FAIL)
        if len(failing):
            remarks.append(f"not every {safe_side} {self.name} passes: {self._shown(sweep.values[failing[0]])} fails")
        if self.unknown.outline is not None:
            remarks.append("each point load stays at its tip, or at its distance from the support before it")
        if first == 0 and sweep.values[0] == 0:
            remarks.append(f"it passes with no {self.name}")
        elif len(accepted) == len(sweep.values):
            remarks.append(f"every {self.name} passes, down to the smallest value that frpxl accepts")
        elif first == 0:
            remarks.append(f"{self.name} passes at the smallest value that frpxl accepts")
        elif sweep.status[first - 1] != FAIL:
            status = STATUSES[sweep.status[first - 1]]
            remarks.append(f"a {far_side} {self.name} gives {status}: {self._first_remark_at(sweep.values[first - 1])}")
        return remarks
