"""Works through many cases in batches, keeping of each only what a schedule shows."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpxl.cells.outputs import as_objects, pick
from frpxl.engine.evaluate import Cases, Rows
from frpxl.engine.outcome import Outcome
from frpxl.engine.remarks import Weight
from frpxl.engine.verdict import ERROR, FAIL, Codes
from frpxl.mechanics.arrays import Array

# The places of some of the result columns.
UTILISATION = 2
STATUS = 3
METHOD = 4
NOTES = 6
CASE = 7


class Scores(NamedTuple):
    """The status and utilisation of each case, which are enough to find the worst."""

    status: Codes
    utilisation: Array  # NaN where there is none

    @property
    def badness(self) -> Array:
        """A number that ranks the cases: an error is worst, then a failure, and then the higher utilisation."""
        utilisation = np.nan_to_num(self.utilisation, nan=-1)
        badness = np.where(self.status == FAIL, np.maximum(utilisation, 1) + 1, utilisation)
        return np.where(self.status == ERROR, np.inf, badness)


@contextmanager
def collector_paused() -> Iterator[None]:
    """A context without Python's garbage collector, which would walk the rows again and again as they pile up."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def batches_of(cases: Cases) -> Iterator[Rows]:
    """The rows of each batch in turn. A working refers to itself, so each is collected once its turn is over."""
    for rows in cases.batches():
        yield rows
        gc.collect(0)


def _scored(outcome: Outcome) -> Scores:
    """The scores of one batch."""
    return Scores(outcome.status_codes(), outcome.utilisation().values)


def _cells(outcome: Outcome, wanted: tuple[str, ...]) -> NDArray[np.object_]:
    """The cells of one batch, with a column for each wanted output."""
    return np.stack([as_objects(pick(outcome, name)) for name in wanted], axis=1)


def scores_of(cases: Cases) -> Scores:
    """The status and utilisation of each case, without the cost of its notes."""
    scores = Scores(np.empty(cases.size, dtype=np.int8), np.empty(cases.size))
    for rows in batches_of(cases):
        scores.status[rows], scores.utilisation[rows] = _scored(Outcome(cases.take(rows)))
    return scores


def results_of(cases: Cases, further: Sequence[str] = ()) -> NDArray[np.object_]:
    """The seven result cells of each case, and then those of any further outputs."""
    wanted = ("value", cases.check.result_names[1], "utilisation", "status", "method", "evidence", "notes", *further)
    results = np.empty((cases.size, len(wanted)), dtype=object)
    for rows in batches_of(cases):
        results[rows] = _cells(Outcome(cases.take(rows)), wanted)
    return results


def review_reasons_of(cases: Cases) -> NDArray[np.object_]:
    """For each case, the notes that make it REVIEW, as one line."""
    reasons = np.empty(cases.size, dtype=object)
    for rows in batches_of(cases):
        reasons[rows] = Outcome(cases.take(rows)).notes(Weight.REVIEW)
    return reasons
