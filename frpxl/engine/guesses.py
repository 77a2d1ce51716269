"""A row that passes on a guess or on a doubtful value, and would fail on its alternative, is REVIEW."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpxl.engine.declaration import Guess
from frpxl.engine.evaluate import run_method
from frpxl.engine.remarks import INFORMATION, MISSING_INPUT, Remark, RemarkKind, Weight
from frpxl.engine.rows import anywhere
from frpxl.engine.verdict import Verdict
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask

# With so few rows nearly all the time goes on the calls to numpy, so several guesses are tried in one run.
_FEW_ROWS = 256


class _Trial(NamedTuple):
    """Some rows, with a guess's alternative in place of the guess."""

    remark: tuple[RemarkKind, str]  # on the rows that fail
    only_in: str
    rows: NDArray[np.intp]
    numbers: dict[str, Array]
    words: tuple[tuple[str, str], ...]


def review_guesses(working: Working, passes: Mask) -> None:
    """Mark as REVIEW each of the passing rows that would fail on the alternative to one of its guesses."""
    if not anywhere(passes):
        return
    with np.errstate(all="ignore"):
        trials = [*_trials(working, passes), *_trials_of_doubts(working, passes)]
        fails: dict[int, Mask] = {}
        for together in _run_together(working, trials):
            fails.update(zip(map(id, together), _failures(working, together), strict=True))
    for trial in trials:
        where = np.zeros(working.given.size, dtype=bool)
        where[trial.rows[fails[id(trial)]] % len(where)] = True
        kind, text = trial.remark
        if kind is not INFORMATION:
            working.review(kind, where, text)
        elif anywhere(where):  # the note goes first, so that a long line of notes never loses it
            working.remarks.insert(0, Remark(Weight.NOTE, where, text))


def _trials(working: Working, passes: Mask) -> Iterator[_Trial]:
    """A trial for each guess that some passing row rests on."""
    x = working.given.plain
    for guess in x.check.defaults.guesses:
        if x.shared.get(guess.name) or guess.name not in x.used:
            continue
        rests_on_guess = passes if guess.cure else passes & ~x.has(guess.name)
        if anywhere(rests_on_guess) and len(rows := np.flatnonzero(rests_on_guess & guess.where(x))):
            yield _trial(working, guess, guess.instead(x), rows)


def _trial(working: Working, guess: Guess, instead: Mapping[str, Any], rows: NDArray[np.intp]) -> _Trial:
    """The inputs of those rows, with the alternative wherever the user gave nothing."""
    size = working.given.size
    inputs = working.given.as_read
    if guess.only_in:  # a part that is checked at several stations has all the rows once for each
        part = working.parts[guess.only_in].given
        rows = np.add.outer(np.arange(0, part.size, size), rows).ravel()
        size = part.size
        inputs = part.numbers
    numbers = dict(inputs) if len(rows) == size else {name: values[rows] for name, values in inputs.items()}
    words = {name: value for name, value in instead.items() if isinstance(value, str)}
    for name in instead.keys() - words.keys():
        values = np.full((size, *np.shape(instead[name])[1:]), instead[name], dtype=float)[rows]
        if name in numbers and not guess.overrides:
            values = np.where(np.isnan(numbers[name]), values, numbers[name])
        numbers[name] = values
    remark = (
        INFORMATION if guess.is_only_noted else MISSING_INPUT,
        f"it would fail {guess.said}: {guess.cure or 'give ' + guess.name}",
    )
    return _Trial(remark, guess.only_in, rows, numbers, tuple(words.items()))


def _trials_of_doubts(working: Working, passes: Mask) -> Iterator[_Trial]:
    """A trial for each doubtful value that some passing row gives."""
    x = working.given.plain
    as_read = working.given.as_read
    for name, values in as_read.items():
        doubt = x.check.inputs[name].doubt
        if doubt is None or name not in x.used:
            continue
        is_given = ~np.isnan(values).reshape(x.size, -1).all(axis=1)
        if len(rows := np.flatnonzero(passes & is_given & doubt.where(values, x))):
            numbers = {other: column[rows] for other, column in as_read.items()}
            numbers[name] = np.full_like(numbers[name], doubt.instead)
            yield _Trial((doubt.kind, f"it would fail {doubt.said}"), "", rows, numbers, ())


def _run_together(working: Working, trials: list[_Trial]) -> Iterable[list[_Trial]]:
    """The trials in sets, each of which can be the rows of one run."""
    if sum(len(trial.rows) for trial in trials) > _FEW_ROWS:
        return [[trial] for trial in trials]
    sets: dict[object, list[_Trial]] = {}
    arrangement = working.given.check.arrangement
    for trial in trials:
        described = np.ravel(arrangement(trial.numbers))[0] if arrangement and not trial.only_in else None
        sets.setdefault((trial.only_in, trial.words, described), []).append(trial)
    return sets.values()


def _failures(working: Working, trials: list[_Trial]) -> list[Mask]:
    """For each of some trials that share their words, the rows that fail."""
    sizes = [len(trial.rows) for trial in trials]
    numbers = _stacked(trials)
    part = working.parts.get(trials[0].only_in)
    original = (part or working).given
    given = original.like(original.check, sum(sizes), numbers, {**original.shared, **dict(trials[0].words)})
    if part:
        again = Working(given, working.method)
        part.compute(given, again)
    else:
        again = run_method(given, working.method)
    verdict = Verdict(again)
    fails = (verdict.maximum_ratio > 1) & (verdict.refused == 0)
    return [fails[end - size : end] for size, end in zip(sizes, accumulate(sizes), strict=True)]


def _stacked(trials: list[_Trial]) -> dict[str, Array]:
    """The trials' numbers, one below another. An input that only some of them give is omitted in the others."""
    if len(trials) == 1:
        return trials[0].numbers
    shapes = {name: values.shape[1:] for trial in trials for name, values in trial.numbers.items()}
    return {
        name: np.concatenate(
            [t.numbers[name] if name in t.numbers else np.full((len(t.rows), *shape), np.nan) for t in trials]
        )
        for name, shape in shapes.items()
    }
