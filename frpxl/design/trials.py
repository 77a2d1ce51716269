"""Checks trial layouts, and finds which other layouts each failure rules out."""

import re
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from frpxl.checks.members.member import Member
from frpxl.checks.members.section_check import shear_place
from frpxl.codes.common.spare_stirrups import rows_with_spare_stirrups
from frpxl.design.layouts import SPAN, STIRRUPS, TOP, Layouts, diameters_of, has_two_layers, is_given
from frpxl.design.members import Members
from frpxl.engine.errors import Error
from frpxl.engine.evaluate import Cases, Rows
from frpxl.engine.outcome import Outcome
from frpxl.engine.remarks import MISSING_INPUT, Weight
from frpxl.engine.rows import anywhere
from frpxl.engine.steps import Rule
from frpxl.engine.verdict import FAIL, Codes
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.member.layout import letter
from frpxl.model.member.lone_section import Side
from frpxl.model.rounding import is_over_limit
from frpxl.schedules.batches import batches_of
from frpxl.schedules.moments import with_worst_moments

# The reinforcement that a member's rule depends on. A rule that is not listed rules out only the layout that broke it.
_DEPENDENCIES = _SPAN_BARS, _TOP_BARS, _BOTH_FACES, _SPAN_BARS_AND_STIRRUPS, _TOP_BARS_AND_STIRRUPS = range(5)
_RULES_OF_ONE_FACE = {
    *("u_flexure", "u_rupture", "u_minimum", "u_shrinkage", "u_pitch", "u_spacing", "u_cover", "u_crack"),
    *("u_creep", "u_stress", "u_strength", "u_fit", "u_gap", "u_least_cover", "u_anchorage"),
}
_RULES_OF_SHEAR = {"u_shear", "u_web", "u_stirrups", "u_stirrup_spacing"}
_RULES_OF_DEFLECTION = {"r_live", "r_long_term"}
_RULES_OF_ROOM = {"u_fit", "u_gap", "u_least_cover", "u_grooves", "u_groove_depth"}
_PLACE_IN_SYMBOL = re.compile(r"_(top|span\d+|[A-Z]|start|end)$")


class LayoutTrials(NamedTuple):
    """The results of checking members with trial layouts, with a row for each trial."""

    status: Codes
    utilisation: Array  # infinite where there is none
    has_bad_input: Mask  # it is refused for a missing or contradictory input
    has_spare_stirrups: Mask  # they are too far apart, and it is checked as without them
    is_crowded: Mask  # it breaks a rule on room or cover
    needs_legs: Mask  # the legs of its stirrups are too far apart
    has_lasting_doubt: Mask  # it has a reason for review that no further input would settle
    broken: Mask  # a column for each kind of dependency: whether it breaks a rule of that kind


def check_trials(members: Members, layouts: Layouts, entries: Rows, *, tests_guesses: bool = True) -> LayoutTrials:
    """The results of the members, each with its own layout and at the worst of its load cases."""
    cases, scores = with_worst_moments(replace(layouts.applied_to(members, entries).cases, remarks=[]), members.moments)
    flags = (np.zeros(cases.size, dtype=bool) for _ in range(5))
    broken = np.zeros((cases.size, len(_DEPENDENCIES)), dtype=bool)
    trials = LayoutTrials._make((*(scores or (np.empty(cases.size, np.int8), np.empty(cases.size))), *flags, broken))
    for rows in () if scores else batches_of(cases):
        _check_batch(trials, rows, Outcome(cases.take(rows)), tests_guesses=tests_guesses)
    if STIRRUPS in layouts.choices:  # nobody would choose stirrups that do not count
        trials.status[trials.has_spare_stirrups] = FAIL
        trials.utilisation[trials.has_spare_stirrups] = np.inf
    trials.utilisation[np.isnan(trials.utilisation)] = np.inf
    return LayoutTrials._make(map(members.maximum, trials))


def _check_batch(trials: LayoutTrials, rows: Rows, outcome: Outcome, *, tests_guesses: bool) -> None:
    """Writes the results of some cases into those rows of `trials`."""
    trials.status[rows] = outcome.status_codes(tests_guesses=tests_guesses)
    trials.utilisation[rows] = outcome.utilisation().values
    has_two_faces = "bars_top" in outcome.check.inputs
    for group, verdict in outcome.verdicts:
        own = rows[group]
        working = verdict.working
        trials.has_bad_input[own] = verdict.refused == Error.VALUE
        trials.needs_legs[own] = _legs_are_too_far_apart(working)
        for remark in working.remarks:
            if remark.weight <= Weight.REVIEW and remark.kind is not MISSING_INPUT:
                trials.has_lasting_doubt[own] |= remark.where
        top_places = _places_of_top_bars(working)
        for rule in working.rules:
            if not anywhere(rule.where) or not anywhere(is_broken := (rule.ratio > 1) & rule.where):
                continue
            if _without_place(rule.symbol) in _RULES_OF_ROOM:
                trials.is_crowded[own] |= is_broken
            if has_two_faces and (dependency := _dependency_of(rule, top_places)) is not None:
                trials.broken[own, dependency] |= is_broken
        trials.has_spare_stirrups[own] = rows_with_spare_stirrups(working)


def _legs_are_too_far_apart(working: Working) -> Mask:
    """True where the code limits the spacing of the stirrups' legs across the width, and they break that limit."""
    are_too_far = np.zeros(working.given.size, dtype=bool)
    for limit in working.steps if working.given.check.member_type.has_stirrups else ():
        if limit.symbol.startswith("s_legs_max"):
            are_too_far |= limit.where & is_over_limit(working.cited(limit.symbol.replace("_max", "")), limit.cited)
    return are_too_far


@cache
def _without_place(symbol: str) -> str:
    """A rule's symbol without an ending such as _top, _span2 or _B."""
    return _PLACE_IN_SYMBOL.sub("", symbol)


def _places_of_top_bars(working: Working) -> set[str]:
    """The places at which shear is checked with bars_top. There are none if the member has no use for them."""
    member = working.given.found.get("member")
    if not isinstance(member, Member):  # a lone section
        return {shear_place(Side.TOP)}
    # A cantilever's top bars are designed as `bars`, like those of a span.
    return {f"at support {letter(support)}" for support in member.bars.supports if member.geometry.spans}


def _dependency_of(rule: Rule, top_places: set[str]) -> int | None:
    """The reinforcement that alone decides the rule's ratio, or None if that is not known."""
    symbol = _without_place(rule.symbol)
    if symbol in _RULES_OF_ONE_FACE:
        return _TOP_BARS if top_places and rule.is_at_support else _SPAN_BARS
    if symbol in _RULES_OF_DEFLECTION:
        return _BOTH_FACES if top_places else _SPAN_BARS
    if symbol in _RULES_OF_SHEAR and (rule.place or not top_places):
        return _TOP_BARS_AND_STIRRUPS if rule.place in top_places else _SPAN_BARS_AND_STIRRUPS
    return None


def equivalent_call_outs(layouts: Layouts, cases: Cases) -> list[tuple[Rows, ...]]:
    """For each column of LayoutTrials.broken, and for each place, a label for each call-out.

    The rules of that column give the same ratio to all layouts whose call-outs share their labels.
    """
    each = [np.arange(count) for count in layouts.shape]

    def by_size(place: int, matters: bool | np.bool_) -> Rows:
        """Labels that call-outs share if they put their bars at the same depth; or one for all."""
        own = layouts.choices.get(place)
        if own is None or not matters:
            return np.zeros_like(each[place])
        return np.unique(np.where(has_two_layers(own), -1, 1) * diameters_of(own), return_inverse=True)[1]

    # Without a cover to the main bars, that follows from the stirrups' size.
    cover = by_size(STIRRUPS, not is_given(cases, "cover").all())
    # Top bars take their cover from the span's bars if d is given, and their size if only their area is.
    top_follows_span = is_given(cases, "d", "Af_top").any()
    # Shear is taken at the least d of any face from the side of a support.
    has_width = is_given(cases, "support_width").any()
    deciding = {
        _SPAN_BARS: (each[SPAN], by_size(TOP, False), cover),
        _TOP_BARS: (by_size(SPAN, top_follows_span), each[TOP], cover),
        _BOTH_FACES: (each[SPAN], each[TOP], cover),
        _SPAN_BARS_AND_STIRRUPS: (each[SPAN], by_size(TOP, has_width), each[STIRRUPS]),
        _TOP_BARS_AND_STIRRUPS: (by_size(SPAN, top_follows_span or has_width), each[TOP], each[STIRRUPS]),
    }
    return [deciding[dependency] for dependency in _DEPENDENCIES]
