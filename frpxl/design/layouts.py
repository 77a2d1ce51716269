"""Every layout that a group of members may have. A layout has a call-out for each input that they leave out."""

from collections.abc import Callable, Iterable
from itertools import compress
from math import prod
from typing import NamedTuple

import numpy as np

from frpxl.design.members import Members
from frpxl.design.stock import USUAL_LEGS, CallOutChoices, design_scope
from frpxl.engine.evaluate import Cases, Labels, Rows
from frpxl.engine.inputs import LIST_SEPARATOR
from frpxl.engine.member_type import BarArrangement
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.call_outs import CallOut

# The places of reinforcement in a member, and the place that each input calls out.
PLACES = SPAN, TOP, STIRRUPS = range(3)
_PLACE_OF = {"bars": SPAN, "frp": SPAN, "bars_top": TOP, "stirrups": STIRRUPS}
NO_ENTRY = -1  # pads a list of call-outs


class StirrupCallOut(NamedTuple):
    """The numbers that call-outs of stirrups, such as 2x10@150, are read as."""

    legs: Array
    area: Array  # of one leg
    diameter: Array
    spacing: Array


def given_values(cases: Cases, name: str) -> Array:
    """An input's value in each row, or NaN where it is left out. For a call-out, this is its first number."""
    values = cases.numbers.get(name, np.full(cases.size, np.nan))
    if values.ndim == 1:
        return values
    return values[:, 0]


def is_given(cases: Cases, *names: str) -> Mask:
    """True in the rows that give any of these inputs."""
    return np.any([~np.isnan(given_values(cases, name)) for name in names], axis=0)


def given_words(cases: Cases, name: str) -> Array:
    """A choice's word in each row, which is empty where it is left out."""
    words = cases.labels.get(name, Labels([None]))
    return np.array([word or "" for word in words.values])[words.places(cases.size)]


def counts_along(cases: Cases) -> Rows:
    """For each row and place, the entries that a list has: its spans, hogging supports, and spans with overhangs."""
    spans = np.maximum(np.count_nonzero(cases.numbers.get("spans", np.zeros((cases.size, 1))) > 0, axis=1), 1)
    overhangs = sum(given_values(cases, name) > 0 for name in ("overhang_start", "overhang_end"))
    return np.column_stack([spans, spans - 1 + overhangs, spans + overhangs])


def has_two_layers(choices: CallOutChoices) -> Mask:
    """True for each call-out such as 2x4T25."""
    if choices.name not in ("bars", "bars_top"):
        return np.zeros(len(choices.texts), dtype=bool)
    bars = CallOut(*choices.numbers.T)
    return bars.count_across < bars.count


def has_extra_legs(choices: CallOutChoices) -> Mask:
    """True for each call-out of stirrups that has more legs than a beam of ordinary width needs."""
    return (choices.numbers[:, 0] > max(USUAL_LEGS)) & (choices.name == "stirrups")


def diameters_of(choices: CallOutChoices) -> Array:
    """The size of each call-out's bars. It is zero for no stirrups, and for near-surface-mounted pieces."""
    if choices.name == "frp":
        return np.zeros(len(choices.texts))
    numbers = StirrupCallOut if choices.name == "stirrups" else CallOut
    return np.nan_to_num(numbers(*choices.numbers.T).diameter)


def volumes_of(cases: Cases, choices: CallOutChoices) -> Array:
    """The volume of FRP for each row and call-out: mm3 per mm of a member's length, or per mm2 of a slab."""
    if _PLACE_OF[choices.name] == STIRRUPS:
        stirrups = StirrupCallOut(*choices.numbers.T)
        # Measured round the outside of the web, which allows for the laps.
        length = stirrups.legs * given_values(cases, "h")[:, None] + 2 * given_values(cases, "b")[:, None]
        return np.nan_to_num(stirrups.area * length / stirrups.spacing)
    scope = design_scope(cases.check)
    area = choices.numbers[:, 0]
    if scope.arrangement is BarArrangement.SPACED:
        area = area / CallOut(*choices.numbers.T).spacing
    elif scope.needs:  # spaced bars fill the width of a strip
        return area * np.nan_to_num(given_values(cases, "b")[:, None] / CallOut(*choices.numbers.T).spacing, nan=1)
    directions = np.ones(cases.size)
    if scope.is_two_way:
        directions += ~is_given(cases, "bars2", "rho2")
    return directions[:, None] * area


class Layouts:
    """Every combination of the call-outs for the span's bars, the top bars and the stirrups.

    `choices[place]` has the call-outs for a place that is designed. Some layouts are named by `picks`, which has a row
    for each layout, with the index of its call-out at each place. If call-outs differ along the member, they are named
    by `entries`, which has a list of such indices for each place.
    """

    def __init__(self, choices: Iterable[CallOutChoices], *, is_practical: bool) -> None:
        self.choices = {_PLACE_OF[own.name]: own for own in choices}
        self.is_practical = is_practical  # they are ranked as an office would, and not by their volume alone
        self.shape = tuple(len(self.choices[place].texts) if place in self.choices else 1 for place in PLACES)
        self.size = prod(self.shape)

    def only(self, is_kept: Callable[[CallOutChoices], Mask]) -> "Layouts":
        """The layouts of only some of the call-outs."""
        kept = ((own, is_kept(own)) for own in self.choices.values())
        choices = (own._replace(texts=list(compress(own.texts, at)), numbers=own.numbers[at]) for own, at in kept)
        return Layouts(choices, is_practical=self.is_practical)

    def call_outs(self, entries: Rows) -> dict[str, str]:
        """The texts of one layout's call-outs, by the names of their inputs."""
        return {
            own.name: f" {LIST_SEPARATOR} ".join(own.texts[pick] for pick in entries[place].tolist() if pick >= 0)
            for place, own in self.choices.items()
        }

    def applied_to(self, members: Members, entries: Rows) -> Members:
        """The members, each with its own layout filled in. `entries` may also be picks."""
        entries = np.atleast_3d(entries)
        numbers = {}
        for place, own in self.choices.items():
            numbers[own.name] = own.numbers[entries[:, place, 0]]
            if (is_list := (entries[:, place, 1:] != NO_ENTRY).any(axis=1)).any():
                numbers[own.name][is_list] = np.nan
                listed = own.numbers[entries[:, place]]
                listed[(entries[:, place] == NO_ENTRY) | ~is_list[:, None]] = np.nan
                numbers[members.cases.check.inputs[own.name].listed_as] = listed.reshape(members.size, -1)
        return members.with_numbers(numbers)

    def volumes(self, cases: Cases, entries: Rows) -> Array:
        """The volume of FRP for each row, with its own layout. A list counts as the mean of its call-outs."""
        entries = np.atleast_3d(entries)
        total = np.zeros(cases.size)
        for place, own in self.choices.items():
            each = np.take_along_axis(volumes_of(cases, own), entries[:, place], axis=1)
            total += each.mean(axis=1, where=entries[:, place] != NO_ENTRY)
        return total
