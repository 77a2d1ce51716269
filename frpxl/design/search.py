"""Finds the lightest layouts that pass.

Layouts are checked lightest first. One is passed over only if another has broken a rule that gives both the same
ratio, so nothing rests on more bars being better.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from frpxl.design.layouts import STIRRUPS, Layouts
from frpxl.design.placing import can_be_placed
from frpxl.design.trials import LayoutTrials, check_trials, equivalent_layouts
from frpxl.engine.evaluate import Cases, Rows
from frpxl.engine.verdict import ERROR, FAIL, PASS, REVIEW
from frpxl.mechanics.arrays import Mask

_UNTRIED = ERROR + 1  # a status that is worse than any real one
_MAXIMUM_IN_MEMORY = 2_000_000  # rows times layouts
_FIRST_TRIALS_PER_ROW = 8  # each later round tries half as many again
_MINIMUM_TRIALS_PER_ROUND = 1000  # fewer trials than this take about as long
_ROUNDS_FOR_NEAREST_MISS = 3
_CROWDING_PENALTY = 1e6  # added to a utilisation, so that the nearest miss can be built if any can
_VOLUME_DECIMALS = 9  # layouts whose volumes differ by less keep the order of the stock


class SearchResult(NamedTuple):
    """The numbers of the layouts that a search found for one row."""

    passing: list[int]  # lightest first
    nearest: int  # if none passes: the lightest REVIEW, or else the one with the lowest utilisation that was tried
    has_room: bool  # some layout can be placed


def find_lightest(cases: Cases, layouts: Layouts, count: int, moments: str = "") -> Iterator[SearchResult]:
    """A result for each row, with up to `count` passing layouts."""
    rows_at_once = max(_MAXIMUM_IN_MEMORY // layouts.size, 1)
    for start in range(0, cases.size, rows_at_once):
        rows = np.arange(start, min(start + rows_at_once, cases.size))
        yield from _LayoutSearch(replace(cases.take(rows), remarks=[]), layouts, moments).run(count)


class _LayoutSearch:
    """A search in progress. Its arrays have a row for each case, and a column for each layout, lightest first."""

    def __init__(self, cases: Cases, layouts: Layouts, moments: str) -> None:
        self.cases = cases
        self.layouts = layouts
        self.moments = moments
        # The number of the layout in each column.
        self.order = np.argsort(layouts.volumes(cases).round(_VOLUME_DECIMALS), axis=1, kind="stable")
        self.has_room = _reordered(can_be_placed(layouts, cases), self.order)
        self.status = np.full(self.order.shape, _UNTRIED, dtype=np.int8)
        self.utilisation = np.full(self.order.shape, np.inf)
        # For each kind of rule: the labels that equivalent layouts share, and the labels that each case has ruled out.
        self.labels = equivalent_layouts(layouts, cases)
        self.ruled_out = [np.zeros((cases.size, labels.max() + 1), dtype=bool) for labels in self.labels]

    def run(self, count: int) -> Iterator[SearchResult]:
        """A result for each case, with up to `count` passing layouts."""
        all_rows = np.arange(self.cases.size)
        if len(self.layouts.choices) == 1:
            self._try_lightest_first(all_rows, count)
        else:
            self._try_lightest_first(self._try_each_call_out(all_rows), count)
            for _ in range(_ROUNDS_FOR_NEAREST_MISS):
                self._try_beside_nearest_miss(all_rows[self.status.min(axis=1) > REVIEW])
        for row, nearest in enumerate(self._nearest_miss(all_rows)):
            passing = self.order[row, (self.status[row] == PASS) & self.has_room[row]][:count].tolist()
            yield SearchResult(passing, int(nearest), bool(self.has_room[row].any()))

    def _try(self, rows: Rows, is_wanted: Mask) -> tuple[Rows, LayoutTrials]:
        """Checks the wanted layouts of those rows, and records the results. Returns each trial's row and result."""
        indices, columns = np.nonzero(is_wanted)
        rows = rows[indices]
        tried = self.order[rows, columns]
        trials = check_trials(self.layouts.applied_to(self.cases, rows, tried), self.moments)
        if STIRRUPS in self.layouts.choices:  # nobody would choose stirrups that do not count
            trials.status[trials.has_spare_stirrups] = FAIL
            trials.utilisation[trials.has_spare_stirrups] = np.inf
        self.status[rows, columns] = trials.status
        self.utilisation[rows, columns] = np.where(np.isnan(trials.utilisation), np.inf, trials.utilisation)
        self.utilisation[rows, columns] += _CROWDING_PENALTY * trials.is_crowded
        for labels, ruled_out, is_broken in zip(self.labels, self.ruled_out, trials.broken, strict=True):
            ruled_out[rows[is_broken], labels[tried[is_broken]]] = True
        return rows, trials

    def _try_each_call_out(self, rows: Rows) -> Rows:
        """Tries every call-out once, which rules out most layouts. Returns the rows that have no bad input."""
        shape = self.layouts.shape
        diagonal = np.ravel_multi_index([np.arange(max(shape)) % length for length in shape], shape)
        # The lightest is tried too, so that no row is left without a trial.
        is_lightest = np.arange(self.layouts.size) == self.has_room.argmax(axis=1)[:, None]
        tried_rows, trials = self._try(rows, (np.isin(self.order, diagonal) & self.has_room) | is_lightest)
        return np.unique(tried_rows[~trials.has_bad_input])

    def _try_lightest_first(self, rows: Rows, count: int) -> None:
        """Tries layouts in rounds of growing size, until no row has a candidate left."""
        trials_per_row = _FIRST_TRIALS_PER_ROW
        while len(rows):
            candidates = self._candidates(rows, count)
            is_unfinished = candidates.any(axis=1)
            rows = rows[is_unfinished]
            candidates = candidates[is_unfinished]
            if len(rows):
                allowed = max(trials_per_row, _MINIMUM_TRIALS_PER_ROUND // len(rows))
                self._try(rows, candidates & (candidates.cumsum(axis=1, dtype=np.int32) <= allowed))
            trials_per_row += trials_per_row // 2

    def _candidates(self, rows: Rows, count: int) -> Mask:
        """True for the untried layouts that might yet be among the `count` lightest that pass."""
        status = self.status[rows]
        is_ruled_out = np.zeros(status.shape, dtype=bool)
        for labels, ruled_out in zip(self.labels, self.ruled_out, strict=True):
            is_ruled_out |= ruled_out[rows].take(labels, axis=1)
        is_ruled_out = _reordered(is_ruled_out, self.order[rows])
        lighter_passes = (status == PASS).cumsum(axis=1, dtype=np.int32)
        return (status == _UNTRIED) & self.has_room[rows] & ~is_ruled_out & (lighter_passes < count)

    def _nearest_miss(self, rows: Rows) -> Rows:
        """For each row, the lightest layout with the best status; or, if all fail, that with the lowest utilisation."""
        status = self.status[rows]
        utilisation = self.utilisation[rows]
        all_fail = (status.min(axis=1) > REVIEW) & np.isfinite(utilisation.min(axis=1))
        return self.order[rows, np.where(all_fail, utilisation.argmin(axis=1), status.argmin(axis=1))]

    def _try_beside_nearest_miss(self, rows: Rows) -> None:
        """Tries the layouts that differ from each row's nearest miss in one call-out."""
        if not len(rows):
            return
        nearest = self._nearest_miss(rows)
        changes = np.sum([picks[self.order[rows]] != picks[nearest, None] for picks in self.layouts.picks], axis=0)
        is_wanted = (changes == 1) & (self.status[rows] == _UNTRIED) & self.has_room[rows]
        if is_wanted.any():
            self._try(rows, is_wanted)


def _reordered(flags: Mask, order: Rows) -> Mask:
    """Each row of flags in its own order. A flat index is several times as quick as np.take_along_axis."""
    row_starts = np.arange(len(order))[:, None] * order.shape[1]
    return np.broadcast_to(flags, order.shape).take(order + row_starts)
