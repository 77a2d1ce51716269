"""Finds the reinforcement that each row leaves out, and groups the rows that have the same layouts to choose from."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from frpxl.design.layouts import Layouts, given_values
from frpxl.design.stock import WIDE_WEB, GivenDimensions, Stock, design_scope
from frpxl.engine.evaluate import Cases, Rows, run_groups
from frpxl.engine.member_type import BarArrangement
from frpxl.engine.units import System
from frpxl.mechanics.arrays import Mask
from frpxl.model.member.layout import hogs_at_a_support

# Each call-out, and the inputs that give that reinforcement. If a row has any of them, it is kept.
SETTLED_BY = {
    "bars": ("bars", "Af", "rho"),
    "frp": ("frp", "Af"),
    "bars_top": ("bars_top", "Af_top"),
    "stirrups": ("stirrups", "Afv"),
}


class RowGroup(NamedTuple):
    """Rows that choose from the same layouts."""

    rows: Rows
    layouts: Layouts


class Blanks(NamedTuple):
    """Cases with reinforcement left out, ready to be searched."""

    cases: Cases  # in which reinforcement that is left out is no fault
    groups: list[RowGroup]
    refusals: dict[int, str]  # why a row has no layouts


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


def find_blanks(cases: Cases, stocks: Sequence[Stock]) -> Blanks:
    """The rows that leave reinforcement out, with their layouts. `stocks` has a stock for each row."""
    scope = design_scope(cases.check)
    is_wanted = {name: _is_left_out(cases, name) for name in scope.call_outs}
    main_bars = cases.check.inputs[scope.main_call_out]
    cases = allow_missing(cases, main_bars.stands_for, is_wanted[main_bars.name])
    can_be_designed = np.ones(cases.size, dtype=bool)
    for fault in cases.faults:
        can_be_designed[fault.rows] = False
    refusals = {}
    is_strip = np.zeros(cases.size, dtype=bool)
    if scope.needs:
        for group, working in run_groups(cases):
            needs = scope.needs(working.given)
            is_strip[group] = needs["is_strip"]
            for name, wanted in is_wanted.items():
                wanted[group] &= needs[name]
    elif "bars_top" in is_wanted:
        needs_top_bars, is_cantilever = _kinds_of_support(cases)
        for row in np.flatnonzero(is_cantilever & is_wanted["bars"] & ~is_wanted["bars_top"]).tolist():
            can_be_designed[row] = False
            refusals[row] = "a cantilever has only top bars: give them as bars, or leave them out"
        is_wanted["bars_top"] &= needs_top_bars
    groups = []
    for (left_out, dimensions, _), rows in _rows_alike(cases, stocks, is_wanted, can_be_designed, is_strip).items():
        choices = [stocks[rows[0]].choices(name, dimensions) for name in left_out]
        without_choice = [own.name for own in choices if not own.texts]
        if without_choice:
            refusals |= dict.fromkeys(rows, f"no {without_choice[0]} of these sizes and spacings can be placed")
        else:
            groups.append(RowGroup(np.array(rows), Layouts(choices)))
    return Blanks(cases, groups, refusals)


def _is_left_out(cases: Cases, call_out: str) -> Mask:
    """True where a row gives that reinforcement in no form."""
    return np.all([np.isnan(given_values(cases, name)) for name in SETTLED_BY[call_out]], axis=0)


def _kinds_of_support(cases: Cases) -> tuple[Mask, Mask]:
    """Where a member needs top bars over a support besides its span's bars, and where it is a cantilever."""
    hogs = np.zeros(cases.size, dtype=bool)
    is_cantilever = np.zeros(cases.size, dtype=bool)
    for rows, working in run_groups(cases):
        is_cantilever[rows] = working.given.choice("support") == "cantilever"
        hogs[rows] = hogs_at_a_support(working.given)
    return hogs & ~is_cantilever, is_cantilever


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
