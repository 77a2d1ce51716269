"""Lightens a layout in the spans, and over the supports, that need less than the worst one.

Only the number of bars or their spacing changes, so a member keeps its few sizes.
"""

from itertools import compress, groupby
from typing import NamedTuple

import numpy as np

from frpxl.design.layouts import NO_ENTRY, STIRRUPS, Layouts, counts_along, diameters_of
from frpxl.design.members import Members
from frpxl.design.preference import costs_of
from frpxl.design.stock import CallOutChoices
from frpxl.design.trials import check_trials
from frpxl.engine.evaluate import Rows
from frpxl.engine.verdict import PASS
from frpxl.mechanics.arrays import Mask
from frpxl.model.call_outs import CallOut
from frpxl.model.member.by_place import MOST_ENTRIES

_WORTHWHILE_SHARE = 0.9  # a span gets a call-out of its own only if that costs at most this share of the others'
_MOST_LAYOUTS = 3  # that are varied for each member
_ROUNDS = 3


class _Change(NamedTuple):
    """A cheaper call-out for one entry of one layout's list. Changes sort with the cheapest for each entry first."""

    layout: int
    place: int
    entry: int
    cost: float
    call_out: int


def varied_along(members: Members, layouts: Layouts, member: Rows, picks: Rows, passes: Mask) -> Rows:
    """The entries of each member's layouts. Of those that pass and share their sizes, the first is lightened."""
    counts = np.ones_like(picks)
    designed = list(layouts.choices)
    counts[:, designed] = np.maximum(counts_along(members.first_cases)[member][:, designed], 1)
    entries = np.where(np.arange(MOST_ENTRIES) < counts[..., None], picks[..., None], NO_ENTRY)
    changes = _changes(members, layouts, member, picks, counts * passes[:, None])
    for _ in range(_ROUNDS):
        if changes:
            changes = _make_changes(members, layouts, member, entries, changes)
    is_uniform = ((entries == entries[..., :1]) | (entries == NO_ENTRY)).all(axis=2)
    entries[is_uniform, 1:] = NO_ENTRY
    return entries


def _changes(members: Members, layouts: Layouts, member: Rows, picks: Rows, counts: Rows) -> list[_Change]:
    """Every change that is worth trying. `counts` has the number of entries, by layout and place."""
    if counts.max() < 2:
        return []
    sizes = {place: diameters_of(own) for place, own in layouts.choices.items()}
    if STIRRUPS in sizes:  # which keep their legs too
        sizes[STIRRUPS] = np.unique(
            np.nan_to_num(layouts.choices[STIRRUPS].numbers[:, :3]), axis=0, return_inverse=True
        )[1]
    costs = {place: costs_of(members.first_cases, own, is_practical=True) for place, own in layouts.choices.items()}
    varied: dict[int, set[tuple[float, ...]]] = {}
    changes: list[_Change] = []
    for layout, (own, chosen) in enumerate(zip(member.tolist(), picks, strict=True)):
        known = varied.setdefault(own, set())
        own_sizes = tuple(sizes[place][chosen[place]] for place in sizes)
        if own_sizes in known or len(known) == _MOST_LAYOUTS:
            continue
        known.add(own_sizes)
        for place in filter(lambda place: counts[layout, place] > 1, sizes):
            cost = costs[place][own]
            is_cheaper = (sizes[place] == sizes[place][chosen[place]]) & (
                cost <= _WORTHWHILE_SHARE * cost[chosen[place]]
            )
            is_cheaper &= _fits(layouts.choices[place], chosen[place])
            for call_out in np.flatnonzero(is_cheaper & (cost > 0)).tolist():
                changes += (
                    _Change(layout, place, entry, cost[call_out], call_out) for entry in range(counts[layout, place])
                )
    return sorted(changes)


def _fits(choices: CallOutChoices, chosen: int) -> Mask:
    """True for the call-outs that have no more bars side by side than the chosen one, which is known to have room."""
    if choices.name == "stirrups":
        return np.ones(len(choices.texts), dtype=bool)
    across = CallOut(*choices.numbers.T).count_across
    return ~(across > across[chosen])


def _make_changes(
    members: Members, layouts: Layouts, member: Rows, entries: Rows, changes: list[_Change]
) -> list[_Change]:
    """Makes in `entries` as many of the changes as pass together, and returns those that are still worth trying."""

    def passing(layout: list[int], trials: Rows) -> Mask:
        return check_trials(members.take(member[layout]), layouts, trials).status == PASS

    layout, place, entry, _, call_out = map(list, zip(*changes, strict=True))
    singly = entries[layout]
    singly[np.arange(len(changes)), place, entry] = call_out
    changes = list(compress(changes, passing(layout, singly)))
    if not changes:
        return []
    # Entries that take the same call-out change in one step, which keeps a symmetrical member so.
    steps: dict[tuple[int, int, int], list[int]] = {}
    for _, of_entry in groupby(changes, key=lambda change: change[:3]):
        cheapest = next(of_entry)
        steps.setdefault((cheapest.layout, cheapest.place, cheapest.call_out), []).append(cheapest.entry)
    # Each trial has one step more than the one before it.
    so_far = entries.copy()
    trials = []
    for (own, own_place, own_call_out), own_entries in steps.items():
        so_far[own, own_place, own_entries] = own_call_out
        trials.append(so_far[own].copy())
    stepped = [step[0] for step in steps]
    # A layout with only one entry to change has passed already.
    are_known = len(set(stepped)) == sum(map(len, steps.values()))
    results = np.ones(len(steps), dtype=bool) if are_known else passing(stepped, np.array(trials))
    settled: set[tuple[int, ...]] = set()
    failed: dict[int, tuple[int, int, int]] = {}
    for step, trial, passes in zip(steps, trials, results, strict=True):
        if passes and step[0] not in failed:
            entries[step[0]] = trial
            settled.update((*step[:2], own) for own in steps[step])
        else:
            failed.setdefault(step[0], step)
    return [
        change
        for change in changes
        if change[:3] not in settled and failed.get(change.layout) != (change.layout, change.place, change.call_out)
    ]
