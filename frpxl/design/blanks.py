"""Finds the reinforcement that each member leaves out, and groups those that have the same layouts to choose from."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from frpxl.design.layouts import TOP, Layouts, counts_along, given_values, given_words, is_given
from frpxl.design.members import Members
from frpxl.design.stock import WIDE_WEB, GivenDimensions, Stock, design_scope
from frpxl.engine.evaluate import Cases, Rows, run_groups
from frpxl.engine.member_type import BarArrangement
from frpxl.engine.units import System
from frpxl.mechanics.arrays import Mask

# Each call-out, and the inputs that give that reinforcement. If a row has any of them, it is kept.
SETTLED_BY = {
    "bars": ("bars", "bars_by_span", "Af", "rho"),
    "frp": ("frp", "Af"),
    "bars_top": ("bars_top", "bars_top_by_support", "Af_top"),
    "stirrups": ("stirrups", "stirrups_by_span", "Afv"),
}


class RowGroup(NamedTuple):
    """Members that choose from the same layouts."""

    rows: Rows
    layouts: Layouts


class Blanks(NamedTuple):
    """Members with reinforcement left out, ready to be searched."""

    members: Members  # in whose cases reinforcement that is left out is no fault
    groups: list[RowGroup]
    refusals: dict[int, str]  # why a member has no layouts


def allow_missing(cases: Cases, names: tuple[str, ...], where: Mask) -> Cases:
    """The cases, with no fault in those rows for leaving out those inputs."""
    faults = []
    for fault in cases.faults:
        rows = fault.rows
        if fault.name in names and fault.is_missing:
            rows = rows[~where[rows]]
        if len(rows):
            faults.append(fault._replace(rows=rows))
    return replace(cases, faults=faults)


def find_blanks(members: Members, stocks: Sequence[Stock]) -> Blanks:
    """The members that leave reinforcement out, with their layouts. `stocks` has a stock for each member."""
    cases = members.cases
    scope = design_scope(cases.check)
    is_left_out = {name: ~is_given(cases, *SETTLED_BY[name]) for name in scope.call_outs}
    main_bars = cases.check.inputs[scope.main_call_out]
    members = replace(members, cases=allow_missing(cases, main_bars.stands_for, is_left_out[main_bars.name]))
    has_fault = np.zeros(cases.size, dtype=bool)
    for fault in members.cases.faults:
        has_fault[fault.rows] = True
    is_needed = _needed_reinforcement(members.cases, is_left_out)
    is_wanted = {name: members.maximum(is_left_out[name] & is_needed.get(name, True)) for name in scope.call_outs}
    refusals = {}
    for name, wanted in is_wanted.items():
        for member in np.flatnonzero(wanted & members.maximum(~is_left_out[name])).tolist():
            refusals[member] = f"only some of the member's rows give {name}: give it in all of them, or in none"
    can_be_designed = ~members.maximum(has_fault)
    can_be_designed[list(refusals)] = False
    is_strip = members.maximum(is_needed.get("is_strip", np.zeros(cases.size, dtype=bool)))
    alike = _rows_alike(members.first_cases, stocks, is_wanted, can_be_designed, is_strip)
    groups = []
    for (left_out, dimensions, _), rows in alike.items():
        stock = stocks[rows[0]]
        choices = [stock.choices(name, dimensions) for name in left_out]
        without_choice = [own.name for own in choices if not own.texts]
        if without_choice:
            refusals |= dict.fromkeys(rows, f"no {without_choice[0]} of these sizes and spacings can be placed")
        else:
            groups.append(RowGroup(np.array(rows), Layouts(choices, is_practical=stock.is_practical)))
    return Blanks(members, groups, refusals)


def _needed_reinforcement(cases: Cases, is_left_out: dict[str, Mask]) -> dict[str, Mask]:
    """The rows that have a use for each call-out, unless all do; and as is_strip, any whose bars are spaced."""
    if needs := design_scope(cases.check).needs:
        is_needed = {name: np.zeros(cases.size, dtype=bool) for name in (*is_left_out, "is_strip")}
        for rows, working in run_groups(cases):
            for name, where in needs(working.given).items():
                is_needed[name][rows] = where
        return is_needed
    if "bars_top" not in is_left_out:
        return {}
    support = given_words(cases, "support")
    is_cantilever = support == "cantilever"
    hogs = (counts_along(cases)[:, TOP] > 0) | np.isin(support, ("propped", "fixed"))
    # A cantilever has only top bars, which may be given under either name.
    return {"bars": ~is_cantilever | is_left_out["bars_top"], "bars_top": hogs & ~is_cantilever}


def _rows_alike(
    cases: Cases, stocks: Sequence[Stock], is_wanted: dict[str, Mask], can_be_designed: Mask, is_strip: Mask
) -> dict[tuple[tuple[str, ...], GivenDimensions, System], list[int]]:
    """The rows to design, grouped by the call-outs that they lack, the dimensions that limit those, and their units."""
    given = {name: np.nan_to_num(given_values(cases, name)) for name in GivenDimensions._fields}
    given["is_strip"] = is_strip.astype(float)
    # A dimension that limits nothing is set to zero, so that more rows are searched together.
    given["cover"] = np.where(is_wanted.get("stirrups", False), given["cover"], 0)
    is_counted = design_scope(cases.check).arrangement is BarArrangement.COUNTED
    given["b"] = np.where(is_counted & (given["b"] >= WIDE_WEB), given["b"], 0)
    groups: dict[tuple[tuple[str, ...], GivenDimensions, System], list[int]] = {}
    for row in np.flatnonzero(can_be_designed).tolist():
        left_out = tuple(name for name in is_wanted if is_wanted[name][row])
        if left_out:
            dimensions = GivenDimensions(*(float(values[row]) for values in given.values()))
            groups.setdefault((left_out, dimensions, stocks[row].system), []).append(row)
    return groups
