"""Every layout that a group of rows may have. A layout has a call-out for each input that the rows leave out."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from frpxl.design.stock import CallOutChoices, design_scope
from frpxl.engine.evaluate import Cases, Rows
from frpxl.engine.member_type import BarArrangement
from frpxl.mechanics.arrays import Array
from frpxl.model.call_outs import CallOut

# The places of reinforcement in a member, and the place that each input calls out.
PLACES = SPAN, TOP, STIRRUPS = range(3)
_PLACE_OF = {"bars": SPAN, "frp": SPAN, "bars_top": TOP, "stirrups": STIRRUPS}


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
        directions += np.isnan(given_values(cases, "bars2")) & np.isnan(given_values(cases, "rho2"))
    return directions[:, None] * area


class Layouts:
    """Every combination of the call-outs for the span's bars, the top bars and the stirrups, each with a number.

    `choices[place]` has the call-outs for a place that is designed, and `picks[place][layout]` is the index
    of the one that a layout uses.
    """

    def __init__(self, choices: list[CallOutChoices]) -> None:
        self.choices = {_PLACE_OF[own.name]: own for own in choices}
        self.shape = tuple(len(self.choices[place].texts) if place in self.choices else 1 for place in PLACES)
        self.picks = np.indices(self.shape).reshape(len(PLACES), -1)
        self.size = self.picks.shape[1]

    def call_outs(self, layout: int) -> dict[str, str]:
        """The texts of one layout's call-outs, by the names of their inputs."""
        return {own.name: own.texts[self.picks[place][layout]] for place, own in self.choices.items()}

    def applied_to(self, cases: Cases, rows: Rows, layouts: Rows) -> Cases:
        """Those rows, each with its layout filled in. A row may be repeated, and must have no bad input."""
        taken = cases.take(rows)
        chosen = {own.name: own.numbers[self.picks[place][layouts]] for place, own in self.choices.items()}
        return replace(taken, numbers=taken.numbers | chosen)

    def volumes(self, cases: Cases) -> Array:
        """The total volume of FRP for each row and layout."""
        volumes = np.zeros((cases.size, self.size))
        for place, choices in self.choices.items():
            volumes += volumes_of(cases, choices)[:, self.picks[place]]
        return volumes
