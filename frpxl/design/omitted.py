"""Says when an input that was left out has cost FRP, and names it."""

from collections.abc import Iterator, Sequence

import numpy as np

from frpxl.design.layouts import Layouts, given_words
from frpxl.design.members import Members
from frpxl.design.placing import can_be_placed
from frpxl.design.preference import layout_costs
from frpxl.design.search import SearchResult, count_before, neighbours
from frpxl.design.trials import check_trials
from frpxl.engine.evaluate import Labels
from frpxl.engine.verdict import LONGEST_NOTE, MORE_NOTES, NOTE_SEPARATOR, PASS, one_line

_MINIMUM_SAVING = 0.005  # a smaller share of the volume would be written as 0%
_TRIALS_PER_MEMBER = 4
_MINIMUM_TRIALS = 30  # fewer than this take about as long


def notes_with(advice: Sequence[str], notes: str) -> str:
    """A line of notes with advice in front, where a long line does not lose it."""
    if not advice:
        return notes
    texts = notes.split(NOTE_SEPARATOR)
    if texts[-1].endswith(MORE_NOTES):  # texts that cannot fit stand for those left out, so that they are counted
        texts[-1:] = [" " * LONGEST_NOTE] * int(texts[-1].removesuffix(MORE_NOTES))
    return one_line([*advice, *texts])


def advice_on_guess(saving: float, reasons: str) -> tuple[str, ...]:
    """The sentence on a layout that was passed over for these reasons for review, if it saves enough to mention."""
    if saving < _MINIMUM_SAVING:
        return ()
    return (f"a layout with {saving:.0%} less FRP was passed over, since {reasons}",)


def advice_on_exposure(members: Members, layouts: Layouts, results: list[SearchResult]) -> Iterator[tuple[int, str]]:
    """The saving if a member were indoors, for the check takes it to be outdoors. One call-out is changed at a time."""
    cases = members.first_cases
    best = np.array([found.chosen[0] for found in results])
    passing = np.flatnonzero(np.array([found.passes for found in results]) & (given_words(cases, "exposure") == ""))
    if "exposure" not in cases.check.inputs or not len(passing):
        return
    member, picks = neighbours(layouts, passing, best[passing])
    costs = layout_costs(cases, layouts, member, picks)
    is_better = costs < layout_costs(cases, layouts, np.arange(cases.size), best)[member]
    order = np.flatnonzero(is_better)[np.lexsort((-costs[is_better], member[is_better]))]
    allowed = max(_TRIALS_PER_MEMBER, _MINIMUM_TRIALS // len(passing))
    order = order[can_be_placed(layouts, cases)[member[order], *picks[order].T]]
    order = order[count_before(np.ones(len(order), dtype=bool), member[order]) < allowed]
    if not len(order):
        return
    member, picks = member[order], picks[order]
    indoors = members.with_cases(labels=members.cases.labels | {"exposure": Labels(["interior"])})
    passes = check_trials(indoors.take(member), layouts, picks).status == PASS
    savings = 1 - layouts.volumes(cases.take(member), picks) / layouts.volumes(cases, best)[member]
    most = np.zeros(members.size)
    np.maximum.at(most, member, passes * savings)
    for own in np.flatnonzero(most >= _MINIMUM_SAVING).tolist():
        yield own, f"a layout with {most[own]:.0%} less FRP would pass indoors: give exposure"
