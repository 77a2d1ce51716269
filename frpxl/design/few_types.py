"""Limits a schedule to a few call-outs in a column, with as little FRP as a greedy choice and swaps can find."""

from collections.abc import Iterator

import numpy as np

from frpxl.design.blanks import Blanks, RowGroup
from frpxl.design.layouts import PLACES, STIRRUPS, has_extra_legs, has_two_layers
from frpxl.design.members import Members
from frpxl.design.offers import Offer
from frpxl.design.placing import can_be_placed
from frpxl.design.preference import costs_of
from frpxl.design.trials import check_trials
from frpxl.engine.verdict import PASS
from frpxl.mechanics.arrays import Array

_UNCERTAIN_COST = 2  # the factor on the volume of a call-out that passes only if the member's other bars change


def limit_types(maximum: int, name: str, blanks: Blanks, best: dict[int, Offer]) -> Blanks:
    """The members that have a `best` layout, with at most `maximum` call-outs of the input `name` left among them."""
    groups = []
    for rows, layouts in blanks.groups:
        designed_rows = rows[np.isin(rows, list(best))]
        if len(designed_rows):
            groups.append(RowGroup(designed_rows, layouts))
    row_costs = [costs for group in groups for costs in _costs_by_row(blanks.members, group, name, best)]
    types = list(_cheapest_types(row_costs, maximum))
    limited = (
        RowGroup(rows, layouts.only(lambda own: np.isin(own.texts, types) | (own.name != name)))
        for rows, layouts in groups
    )
    return blanks._replace(groups=[group for group in limited if group.layouts.size])


def _costs_by_row(members: Members, group: RowGroup, name: str, best: dict[int, Offer]) -> Iterator[dict[str, float]]:
    """For each member, the cost of each call-out that could replace the one of `name` in its best layout."""
    layouts = group.layouts
    place = next((place for place, own in layouts.choices.items() if own.name == name), None)
    if place is None:
        return
    choices = layouts.choices[place]
    members = members.take(group.rows)
    best_picks = np.zeros((members.size, len(PLACES)), dtype=np.intp)
    for other, own in layouts.choices.items():
        best_picks[:, other] = [own.texts.index(best[row].call_outs[own.name]) for row in group.rows.tolist()]
    # A second layer or extra legs are tried only for a member that needs them anyway.
    is_special = has_two_layers(choices) | has_extra_legs(choices)
    rows, call_outs = np.nonzero(~is_special | is_special[best_picks[:, place], None])
    picks = best_picks[rows]
    costs = costs_of(members.first_cases, choices, is_practical=layouts.is_practical)
    is_heavier = costs[rows, call_outs] > costs[rows, picks[:, place]]
    picks[:, place] = call_outs
    trials = check_trials(members.take(rows), layouts, picks)
    passes = (trials.status == PASS) & can_be_placed(layouts, members.first_cases)[rows, *picks.T]
    # Thicker bars may pass only once the member's other bars have changed too.
    others_may_change = len(layouts.choices) > 1 and place != STIRRUPS
    might_pass = is_heavier & ~trials.broken[:, place] & others_may_change
    factors = np.full(costs.shape, np.nan)
    factors[rows, call_outs] = np.select([passes, might_pass], [1, _UNCERTAIN_COST], np.nan)
    for own_costs in (costs * factors).tolist():
        yield {text: cost for text, cost in zip(choices.texts, own_costs, strict=True) if not np.isnan(cost)}


def _cheapest_types(row_costs: list[dict[str, float]], maximum: int) -> set[str]:
    """The call-outs that serve the rows most cheaply. The blank one, for no stirrups, is not counted as a type."""
    row_costs = [costs for costs in row_costs if "" not in costs]
    if not row_costs:
        return {""}
    texts = list(dict.fromkeys(text for costs in row_costs for text in costs))
    table = np.array([[costs.get(text, np.inf) for text in texts] for costs in row_costs])
    return {"", *(texts[column] for column in _cheapest_columns(table, maximum))}


def _cheapest_columns(costs: Array, maximum: int) -> list[int]:
    """Up to `maximum` columns with a low total, if each row pays the minimum of its costs in those columns."""
    # Serving a row counts for more than any saving.
    cost_if_unserved = costs[np.isfinite(costs)].max() * (len(costs) + 1)
    costs = np.minimum(costs, cost_if_unserved)

    def with_best_addition(kept: list[int]) -> tuple[float, list[int]]:
        """The total and the columns, once the best one has been added to those that are kept."""
        paid = costs[:, kept].min(axis=1, initial=cost_if_unserved)
        totals = np.minimum(costs, paid[:, None]).sum(axis=0)
        return float(totals.min()), [*kept, int(totals.argmin())]

    total, columns = with_best_addition([])
    while len(columns) < min(maximum, costs.shape[1]):
        total, columns = with_best_addition(columns)
    while True:
        swaps = (with_best_addition(columns[:index] + columns[index + 1 :]) for index in range(len(columns)))
        swapped_total, swapped_columns = min(swaps)
        if swapped_total >= total:
            return columns
        total = swapped_total
        columns = swapped_columns
