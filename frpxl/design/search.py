"""Finds the best layouts that pass.

Layouts are checked in their order of preference. One is passed over only if another has broken a rule that gives both
the same ratio, so nothing rests on more bars being better.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from frpxl.design.layouts import PLACES, STIRRUPS, Layouts, is_given
from frpxl.design.members import Members
from frpxl.design.placing import can_be_placed
from frpxl.design.preference import layout_costs
from frpxl.design.stock import USUAL_LEGS
from frpxl.design.trials import LayoutTrials, check_trials, equivalent_call_outs
from frpxl.engine.evaluate import Rows
from frpxl.engine.verdict import FAIL, PASS, REVIEW, Codes
from frpxl.mechanics.arrays import Array, Mask

_MAXIMUM_IN_MEMORY = 4_000_000  # members times layouts
_FIRST_TRIALS_PER_MEMBER = 4
_FIRST_TRIALS_PER_ROUND = 100  # fewer trials than this take about as long
_GROWTH = 1.5  # of the trials from one round to the next
_LOOK_AHEAD = 20  # the layouts that a round picks its trials from, for each trial
_ROUNDS_FOR_NEAREST_MISS = 3
_CROWDING_PENALTY = 1e6  # added to a utilisation, so that the nearest miss can be built if any can


class SearchResult(NamedTuple):
    """The layouts that a search found for one member, as picks."""

    # Those that pass, best first. If none does: the best REVIEW, or else the lowest utilisation that was tried.
    chosen: Rows
    passes: bool
    has_room: bool  # some layout can be placed
    doubted: Rows  # those that would come before the first, if they did not rest on a guess


class _Tried(NamedTuple):
    """Trials, with a row for each."""

    member: Rows
    picks: Rows
    status: Codes
    utilisation: Array
    rests_on_guess: Mask


def find_best(members: Members, layouts: Layouts, count: int, *, tries_all_legs: bool) -> Iterator[SearchResult]:
    """A result for each member, with up to `count` passing layouts.

    Without `tries_all_legs`, stirrups get more than the usual legs only where the check finds fewer too far apart.
    """
    at_once = max(_MAXIMUM_IN_MEMORY // layouts.size, 1)
    for start in range(0, members.size, at_once):
        some = members.take(np.arange(start, min(start + at_once, members.size)))
        yield from _LayoutSearch(some, layouts, tries_all_legs=tries_all_legs).run(count)


class _LayoutSearch:
    """A search in progress. Its masks of layouts have an axis for the members, and one for each place's call-outs."""

    def __init__(self, members: Members, layouts: Layouts, *, tries_all_legs: bool) -> None:
        self.members = members
        self.layouts = layouts
        self.has_room = ~members.maximum(~can_be_placed(layouts, members.cases))
        self.is_untried = self.has_room.copy()
        self.legs = layouts.choices[STIRRUPS].numbers[:, 0] if STIRRUPS in layouts.choices else np.zeros(1)
        # A cover to the stirrups says that there are some.
        needs_stirrups = is_given(members.first_cases, "cover_stirrups")[:, None] & np.isnan(self.legs)
        self.is_untried &= ~needs_stirrups[:, None, None]
        self.most_legs = np.full(members.size, np.inf if tries_all_legs else max(USUAL_LEGS), dtype=float)
        self.trials: list[_Tried] = []
        # For each kind of rule: the labels that equivalent call-outs share, and those that were seen or ruled out.
        self.labels = equivalent_call_outs(layouts, members.cases)
        shapes = [(members.size, *(own.max() + 1 for own in labels)) for labels in self.labels]
        self.ruled_out = [np.zeros(shape, dtype=bool) for shape in shapes]
        self.seen = [np.zeros(shape, dtype=bool) for shape in shapes]

    def run(self, count: int) -> Iterator[SearchResult]:
        """A result for each member, with up to `count` passing layouts."""
        has_several_places = len(self.layouts.choices) > 1
        if has_several_places:
            self._screen_each_face()
        self._try_best_first(count)
        self._try_any_where_none_was()
        for _ in range(_ROUNDS_FOR_NEAREST_MISS * has_several_places):
            self._try_beside_nearest_miss()
        tried, costs, starts = self._ranked()
        for member, (start, end) in enumerate(zip(starts, [*starts[1:], len(costs)], strict=True)):
            picks = tried.picks[start:end]
            passing = picks[tried.status[start:end] == PASS][:count]
            doubted = picks[tried.rests_on_guess[start:end] & (costs[start:end] < costs[start])]
            has_room = bool(self.has_room[member].any())
            passes = has_room and len(passing) > 0
            yield SearchResult(passing if passes else picks[:1], passes, has_room, doubted)

    def _keys(self, member: Rows, picks: Rows) -> Iterator[Rows]:
        """For each kind of rule, the flat indices of those layouts in its masks of labels."""
        for labels, mask in zip(self.labels, self.seen, strict=True):
            key = member
            for place, own in enumerate(labels):
                if mask.shape[1 + place] > 1:
                    key = key * mask.shape[1 + place] + own[picks[:, place]]
            yield key

    def _try(self, member: Rows, picks: Rows, *, tests_guesses: bool = True) -> LayoutTrials:
        """Checks those layouts, and records the results. Without the guesses, only a failure is final."""
        trials = check_trials(self.members.take(member), self.layouts, picks, tests_guesses=tests_guesses)
        for key, seen, ruled_out, is_broken in zip(
            self._keys(member, picks), self.seen, self.ruled_out, trials.broken.T, strict=True
        ):
            seen.flat[key] = True
            ruled_out.flat[key[is_broken]] = True
        needs_legs = trials.needs_legs & (trials.status == REVIEW)
        np.fmax.at(self.most_legs, member[needs_legs], self.legs[picks[needs_legs, STIRRUPS]] + 2)
        utilisation = trials.utilisation + _CROWDING_PENALTY * trials.is_crowded
        tried = _Tried(member, picks, trials.status, utilisation, (trials.status == REVIEW) & ~trials.has_lasting_doubt)
        is_final = (trials.status >= FAIL) | tests_guesses
        self.trials.append(_Tried._make(column[is_final] for column in tried))
        self.is_untried[member[is_final], *picks[is_final].T] = False
        return trials

    def _screen_each_face(self) -> None:
        """Tries each face's call-outs once, side by side, which rules out most layouts."""
        rows = []
        covers = self.labels[0][STIRRUPS]  # stirrups that share this label put the bars at the same depths
        for cover in range(covers.max() + 1):
            # The stirrups with the fewest legs and the closest spacing, which leave the most bars a chance.
            of_cover = np.flatnonzero(covers == cover)
            stirrups = of_cover[~(self.legs[of_cover] > np.nanmin([*self.legs[of_cover], np.inf]))][-1]
            is_open = self.is_untried[..., stirrups]
            fits = [is_open.any(axis=2), is_open.any(axis=1)]
            counts = [own.sum(axis=1) for own in fits]
            member, step = np.nonzero(np.arange(max(self.layouts.shape)) < np.maximum(*counts)[:, None])
            bottom, top = (
                np.argsort(~own, axis=1, kind="stable")[member, step % count[member]]
                for own, count in zip(fits, counts, strict=True)
            )
            rows.append(np.column_stack([member, bottom, top, np.full_like(member, stirrups)]))
        wanted = np.concatenate(rows)
        wanted = wanted[self.is_untried[*wanted.T]]
        if len(wanted):
            trials = self._try(wanted[:, 0], wanted[:, 1:], tests_guesses=False)
            has_only_bad_input = np.setdiff1d(wanted[:, 0], wanted[~trials.has_bad_input, 0])
            self.is_untried[has_only_bad_input] = False

    def _queue(self) -> tuple[Rows, Rows]:
        """The member and the picks of each layout that may yet pass, in order of preference for each member."""
        is_open = self.is_untried.copy()
        for labels, ruled_out in zip(self.labels, self.ruled_out, strict=True):
            for place in PLACES:
                if ruled_out.shape[1 + place] > 1:
                    ruled_out = ruled_out.take(labels[place], axis=1 + place)
            is_open &= ~ruled_out
        found = np.argwhere(is_open)
        costs = layout_costs(self.members.first_cases, self.layouts, found[:, 0], found[:, 1:])
        found = found[np.lexsort((costs, found[:, 0]))]
        return found[:, 0], found[:, 1:]

    def _try_best_first(self, count: int) -> None:
        """Tries layouts in rounds of growing size, until no member has one left that could be among its best."""
        member, picks = self._queue()
        passes = np.zeros(len(member), dtype=bool)
        growth = 1.0
        while True:
            waiting = np.flatnonzero(~passes & ~(self.legs[picks[:, STIRRUPS]] > self.most_legs[member]))
            if not len(waiting):
                return
            unfinished = np.count_nonzero(np.diff(member[waiting])) + 1
            allowed = growth * max(_FIRST_TRIALS_PER_MEMBER, _FIRST_TRIALS_PER_ROUND / unfinished)
            chosen = waiting
            if len(waiting) > allowed * unfinished:  # or else this is the last round
                chosen = self._most_telling(member, picks, waiting, allowed)
            passes[chosen] = self._try(member[chosen], picks[chosen]).status == PASS
            is_kept = count_before(passes, member) < count
            is_kept[chosen] &= passes[chosen]
            member, picks, passes = member[is_kept], picks[is_kept], passes[is_kept]
            is_kept = np.ones(len(member), dtype=bool)
            for key, ruled_out in zip(self._keys(member, picks), self.ruled_out, strict=True):
                is_kept &= ~ruled_out.take(key)
            member, picks, passes = member[is_kept], picks[is_kept], passes[is_kept]
            growth *= _GROWTH

    def _most_telling(self, member: Rows, picks: Rows, waiting: Rows, allowed: float) -> Rows:
        """Each member's next layouts, less those that wait on what an earlier one in the same round will show."""
        waiting = waiting[count_before(np.ones(len(waiting), dtype=bool), member[waiting]) < _LOOK_AHEAD * allowed]
        is_new = np.zeros(len(waiting), dtype=bool)
        is_known = np.ones(len(waiting), dtype=bool)
        for key, seen in zip(self._keys(member[waiting], picks[waiting]), self.seen, strict=True):
            is_known &= seen.take(key)
            firsts = np.unique(key, return_index=True)[1]
            is_new[firsts] |= ~seen.take(key[firsts])
        return waiting[(is_new | is_known) & (count_before(is_new | is_known, member[waiting]) < allowed)]

    def _try_any_where_none_was(self) -> None:
        """Gives a trial to each member that has had none, as one does whose bars have no room."""
        has_trial = np.zeros(self.members.size, dtype=bool)
        for tried in self.trials:
            has_trial[tried.member] = True
        if len(member := np.flatnonzero(~has_trial)):
            first = self.has_room[member].reshape(len(member), -1).argmax(axis=1)
            self._try(member, np.column_stack(np.unravel_index(first, self.layouts.shape)))

    def _ranked(self) -> tuple[_Tried, Array, Rows]:
        """All trials with their costs, and where each member's start. Its best, or its nearest miss, is first."""
        tried = _Tried._make(map(np.concatenate, zip(*self.trials, strict=True)))
        costs = layout_costs(self.members.first_cases, self.layouts, tried.member, tried.picks)
        miss = np.where(tried.status >= FAIL, tried.utilisation, 0)
        keys = (*tried.picks.T[::-1], costs, tried.status, miss, np.minimum(tried.status, FAIL), tried.member)
        order = np.lexsort(keys)
        tried = _Tried._make(column[order] for column in tried)
        return tried, costs[order], np.searchsorted(tried.member, np.arange(self.members.size))

    def _try_beside_nearest_miss(self) -> None:
        """Tries the layouts that differ in one call-out from the nearest miss of each member for which all fail."""
        fails = np.ones(self.members.size, dtype=bool)
        for tried in self.trials:
            fails[tried.member[tried.status < FAIL]] = False
        if not fails.any():
            return
        tried, _, starts = self._ranked()
        member, picks = neighbours(self.layouts, np.flatnonzero(fails), tried.picks[starts[fails]])
        if (is_wanted := self.is_untried[member, *picks.T]).any():
            self._try(member[is_wanted], picks[is_wanted])


def neighbours(layouts: Layouts, member: Rows, picks: Rows) -> tuple[Rows, Rows]:
    """The member and the picks of every layout that differs from one of these in one call-out."""
    place = np.repeat(PLACES, layouts.shape)
    call_out = np.concatenate([np.arange(count) for count in layouts.shape])
    row, change = np.nonzero(picks[:, place] != call_out)
    changed = picks[row]
    changed[np.arange(len(row)), place[change]] = call_out[change]
    return member[row], changed


def count_before(flags: Mask, member: Rows) -> Rows:
    """For each row, the number of flagged rows before it that are of the same member. Members must be in order."""
    before: Rows = np.cumsum(flags) - flags
    return before - np.maximum.accumulate(np.where(np.diff(member, prepend=-1) != 0, before, 0))
