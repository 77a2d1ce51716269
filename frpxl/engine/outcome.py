"""The results of a check over columns, each put together only when it is asked for."""

import copy
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpxl.engine.errors import Error
from frpxl.engine.evaluate import Cases, Labels, Selection, run_groups
from frpxl.engine.given import Given
from frpxl.engine.guesses import review_guesses
from frpxl.engine.omissions import omission_lines, omissions_of_row
from frpxl.engine.remarks import Remark, Weight
from frpxl.engine.terms import plain
from frpxl.engine.units import NUMBER, Kind
from frpxl.engine.verdict import ERROR, STATUSES, Codes, Verdict, first_codes, one_line
from frpxl.engine.working import Working

Texts = NDArray[np.object_]
GuessRemarks = dict[int, list[Remark]]  # what testing the guesses added to each group's working, by the group's place


class Output(NamedTuple):
    """One result for every row: numbers in the sheet's units, or text. `codes` has the Error of a row with none."""

    values: NDArray[Any]
    codes: Codes
    kind: Kind = NUMBER


class Outcome:
    """A check, run on some cases. Rows that share a method and every choice form a group, with one working."""

    def __init__(self, cases: Cases, *, traced: bool = False, guess_remarks: GuessRemarks | None = None) -> None:
        """`traced` is for a single case, whose working then has its equations.

        Outcomes of the same cases may be given one `guess_remarks`, empty at first. Only one then tests the guesses.
        """
        self._guess_remarks = {} if guess_remarks is None else guess_remarks
        self.cases = cases
        self.check = cases.check
        self.size = cases.size
        self.system = cases.system
        self.groups = run_groups(cases, traced)

    def copy(self) -> "Outcome":
        """The same run with no verdicts yet. Reading or judging the copy leaves this outcome as it is."""
        copied = object.__new__(Outcome)
        copied._guess_remarks = self._guess_remarks
        copied.cases = self.cases
        copied.check = self.check
        copied.size = self.size
        copied.system = self.system
        copied.groups = [(rows, _copy_of(working)) for rows, working in self.groups]
        return copied

    @cached_property
    def verdicts(self) -> list[tuple[Selection, Verdict]]:
        """The rows of each group, with their verdict before any guess has been tested."""
        return [(rows, Verdict(working)) for rows, working in self.groups]

    @cached_property
    def judged(self) -> list[tuple[Selection, Verdict]]:
        """The same verdicts once the guesses have been tested, which only a status and its notes need."""
        for place, (_, verdict) in enumerate(self.verdicts):
            remarks = verdict.working.remarks
            if place in self._guess_remarks:
                remarks += self._guess_remarks[place]
                continue
            count_before = len(remarks)
            passes = (verdict.utilisation_codes == 0) & (verdict.maximum_ratio <= 1)
            review_guesses(verdict.working, passes)
            self._guess_remarks[place] = remarks[count_before:]
        return self.verdicts

    def _input_codes(self) -> Codes:
        """The error of each row's first bad input, or 0 for a row with none."""
        codes = np.zeros(self.size, dtype=np.int8)
        for fault in reversed(self.cases.faults):
            codes[fault.rows] = fault.code
        return codes

    def _gather(self, pick: Callable[[Working], Any], weight: Weight, kind: Kind) -> Output:
        """The number that `pick` takes from each working. A remark of this weight, or a heavier one, withholds it."""
        values = np.empty(self.size)
        codes = self._input_codes()
        for rows, working in self.groups:
            values[rows] = plain(pick(working))
            if working.remarks:
                codes[rows] = first_codes(working, weight)
        return self._numbers(values, codes, kind)

    def _numbers(self, values: NDArray[Any], codes: Codes, kind: Kind) -> Output:
        """Values in N, mm and MPa as an output in the sheet's units. One that is not finite becomes #N/A."""
        if np.count_nonzero(codes) or np.count_nonzero(np.isfinite(values)) < self.size:
            codes[~np.isfinite(values) & (codes == 0)] = Error.NA
            values[codes > 0] = np.nan
        return Output(values / kind.size(self.system), codes, kind)

    def value(self) -> Output:
        """The nominal resistance, or the value of a serviceability check."""
        return self._gather(lambda working: working.value, Weight.REFUSES, self.check.kind)

    def limit(self) -> Output:
        """The design resistance, or the limit used."""
        return self._gather(lambda working: working.limit, Weight.WITHHOLDS, self.check.kind)

    def utilisation(self) -> Output:
        """The maximum ratio over each row's rules."""
        values = np.empty(self.size)
        codes = self._input_codes()
        for rows, verdict in self.verdicts:
            values[rows] = verdict.maximum_ratio
            codes[rows] = verdict.utilisation_codes
        return self._numbers(values, codes, NUMBER)

    def symbols(self) -> list[str]:
        """The symbols of the working, each once, in their order."""
        symbols = (step.symbol for _, working in self.groups for step in working.steps)
        return list(dict.fromkeys(filter(None, symbols)))

    @cached_property
    def symbols_by_lower_case(self) -> dict[str, str]:
        """The same symbols, for looking one up. Of two that differ only in case, it has the earlier."""
        return {symbol.lower(): symbol for symbol in reversed(self.symbols())}

    def step(self, symbol: str) -> Output:
        """The value of a line of the working, or of a number input. It is #N/A in a row that has no such line."""
        steps = [working.find(symbol) for _, working in self.groups]
        sample = next((step for step in steps if step), None)
        found = {id(working): step.value for (_, working), step in zip(self.groups, steps, strict=True) if step}
        if sample and np.asarray(sample.value).dtype.kind in "OU":
            return self._words(lambda working: found.get(id(working), ""))
        kind = sample.kind if sample else NUMBER
        return self._gather(lambda working: found.get(id(working), np.nan), Weight.REFUSES, kind)

    def _words(self, pick: Callable[[Working], Any]) -> Output:
        """The text that `pick` takes from each working. An empty text becomes #N/A."""
        words = np.full(self.size, "", dtype=object)
        codes = self._input_codes()
        for rows, working in self.groups:
            words[rows] = pick(working)
            codes[rows] = first_codes(working, Weight.REFUSES)
        codes[(words == "") & (codes == 0)] = Error.NA
        words[codes > 0] = ""
        return Output(words, codes)

    def mode(self) -> Output:
        """The mode of failure."""
        return self._words(lambda working: working.mode)

    def governing(self) -> Output:
        """The name of the rule with the maximum ratio."""
        names = np.full(self.size, "", dtype=object)
        codes = self.utilisation().codes
        for rows, verdict in self.verdicts:
            rule_names = [rule.name for rule in verdict.working.rules]
            names[rows] = np.array([*rule_names, ""], dtype=object)[verdict.governing]  # -1, for none, gives ""
        names[codes > 0] = ""
        return Output(names, codes)

    def status_codes(self, *, tests_guesses: bool = True) -> Codes:
        """Each row's status, as its place in STATUSES.

        An outcome keeps the statuses that it first gives, so ask it either with the guesses tested or without.
        """
        status = np.full(self.size, ERROR, dtype=np.int8)
        verdicts = self.judged if tests_guesses else self.verdicts
        for rows, verdict in verdicts:
            status[rows] = verdict.status
        return status

    def status(self) -> Texts:
        """PASS, REVIEW, FAIL or ERROR, for each row."""
        return np.array(STATUSES, dtype=object)[self.status_codes()]

    def _about_method(self, describe: Callable[[Any], str]) -> Texts:
        """What `describe` says of each row's method. It is empty for a row whose method is unknown."""
        methods = self.cases.labels.get("method", Labels([None]))
        words = np.array([describe(method or self.check.methods[0]) for method in methods.values], dtype=object)
        texts = words[methods.places(self.size)]
        for fault in self.cases.faults:
            if fault.name == "method":
                texts[fault.rows] = ""
        return texts

    def method(self) -> Texts:
        """The key of each row's method."""
        return self._about_method(lambda method: method.key)

    def evidence(self) -> Texts:
        """The word for how well each row's method has been confirmed."""
        words = self._about_method(lambda method: method.grade.word)
        for rows, working in self.groups:
            if working.given.is_inch_pound:
                words[rows] = working.method.in_edition(is_inch_pound=True).grade.word
        return words

    def remarks_on_one(self) -> list[str]:
        """Every note of a single case, with none cut short."""
        if not self.groups:
            return self.cases.messages()[0]
        _, verdict = self.judged[0]
        return verdict.remarks_on(0, self.system)

    def not_checked_in_one(self) -> list[str]:
        """Everything that was not checked in a single case, with none left out. Empty if the case is in error."""
        if not self.groups or first_codes(working := self.groups[0][1], Weight.REFUSES)[0]:
            return []
        return omissions_of_row(working, 0)

    def not_checked(self) -> Output:
        """A line for each row, of what was not checked."""
        return self._words(omission_lines)

    def notes(self, lightest: Weight = Weight.ADVICE) -> Texts:
        """A line of notes for each row. With `lightest` as REVIEW, it has only the reasons for a REVIEW or ERROR."""
        notes = np.empty(self.size, dtype=object)
        for rows, verdict in self.judged:
            notes[rows] = verdict.notes(self.system, lightest)
        messages = self.cases.messages()
        notes[list(messages)] = list(map(one_line, messages.values()))
        return notes


def _copy_of(working: Working) -> Working:
    """A finished working, with its own copy of the two things that can still change: remarks, and the inputs used."""
    given = object.__new__(Given)  # copy.copy would look its own hooks up as inputs
    given.__dict__.update(working.given.__dict__)
    given.used = set(given.used)
    copied = copy.copy(working)
    copied.given = given
    copied.remarks = list(working.remarks)
    return copied
