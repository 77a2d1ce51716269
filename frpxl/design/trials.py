"""Checks trial layouts, and finds which other layouts each failure rules out."""

from typing import NamedTuple

import numpy as np

from frpxl.codes.common.spare_stirrups import rows_with_spare_stirrups
from frpxl.design.layouts import SPAN, STIRRUPS, Layouts, StirrupCallOut, given_values
from frpxl.engine.errors import Error
from frpxl.engine.evaluate import Cases, Rows
from frpxl.engine.outcome import Outcome
from frpxl.engine.steps import Rule
from frpxl.engine.verdict import Codes
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.call_outs import CallOut
from frpxl.model.member.layout import is_analysed
from frpxl.schedules.batches import batches_of
from frpxl.schedules.moments import with_worst_moments

# The bars that a member's rule depends on. A rule that is not listed below rules out only the layout that broke it.
_DEPENDENCIES = _SPAN_BARS, _TOP_BARS, _BOTH_FACES = range(3)
_RULES_OF_ONE_SECTION = {
    *("u_flexure", "u_rupture", "u_minimum", "u_shrinkage", "u_pitch", "u_spacing", "u_cover", "u_crack"),
    *("u_creep", "u_stress", "u_strength", "u_fit", "u_gap", "u_least_cover"),
}
_RULES_OF_DEFLECTION = {"r_live", "r_long_term"}
_RULES_OF_ROOM = {"u_fit", "u_gap", "u_least_cover", "u_grooves", "u_groove_depth"}


class LayoutTrials(NamedTuple):
    """The results of checking rows with trial layouts, with an element for each trial."""

    status: Codes
    utilisation: Array  # NaN where there is none
    has_bad_input: Mask  # it is refused for a missing or contradictory input
    has_spare_stirrups: Mask  # they are too far apart, and it is checked as without them
    is_crowded: Mask  # it breaks a rule on room or cover
    broken: Mask  # whether it breaks a rule that depends on the span's bars, on the top bars, or on both: a row each


def check_trials(cases: Cases, moments: str = "") -> LayoutTrials:
    """The results of cases whose layouts are filled in. `moments` is a schedule's option of that name."""
    cases, scores = with_worst_moments(cases, moments)
    trials = LayoutTrials(
        status=np.empty(cases.size, np.int8),
        utilisation=np.empty(cases.size),
        has_bad_input=np.zeros(cases.size, dtype=bool),
        has_spare_stirrups=np.zeros(cases.size, dtype=bool),
        is_crowded=np.zeros(cases.size, dtype=bool),
        broken=np.zeros((len(_DEPENDENCIES), cases.size), dtype=bool),
    )
    if scores:
        return trials._replace(status=scores.status, utilisation=scores.utilisation)
    for rows in batches_of(cases):
        _check_batch(trials, rows, cases.take(rows))
    return trials


def _check_batch(trials: LayoutTrials, rows: Rows, cases: Cases) -> None:
    """Checks the cases, and writes their results into those rows of `trials`."""
    outcome = Outcome(cases)
    trials.status[rows] = outcome.status_codes()
    trials.utilisation[rows] = outcome.utilisation().values
    for group, verdict in outcome.verdicts:
        trials.has_bad_input[rows[group]] = verdict.refused == Error.VALUE
        trials.has_spare_stirrups[rows[group]] = rows_with_spare_stirrups(verdict.working)
        for rule in verdict.working.rules:
            if rule.symbol.removesuffix("_top") in _RULES_OF_ROOM:
                trials.is_crowded[rows[group]] |= _is_broken(rule)
        if "bars_top" not in cases.check.inputs:
            continue
        has_real_spans = cases.check.member_type.has_spans and is_analysed(verdict.working.given)
        for rule in verdict.working.rules:
            dependency = _dependency_of(rule, has_real_spans=has_real_spans)
            if dependency is not None:
                trials.broken[dependency, rows[group]] |= _is_broken(rule)


def _is_broken(rule: Rule) -> Mask:
    """True in the rows where the rule applies and is not met."""
    return (rule.ratio > 1) & rule.where


def _dependency_of(rule: Rule, *, has_real_spans: bool) -> int | None:
    """The bars that alone decide the rule's ratio, or None if that is not known."""
    if rule.symbol in _RULES_OF_DEFLECTION:
        return _BOTH_FACES if has_real_spans else _SPAN_BARS
    if rule.symbol.removesuffix("_top") in _RULES_OF_ONE_SECTION:
        return _TOP_BARS if rule.is_at_support else _SPAN_BARS
    return None


def equivalent_layouts(layouts: Layouts, cases: Cases) -> list[Rows]:
    """A label for each layout, in a list for each row of LayoutTrials.broken.

    The rules of that row give the same ratio to all layouts that share a label, so they fail together.
    """
    span, top, stirrups = layouts.picks
    # The span's bars set d, which the top bars share; and the stirrups may set the cover of both.
    depth = np.zeros(layouts.size, dtype=np.intp)
    cover = np.zeros(layouts.size, dtype=np.intp)
    if SPAN in layouts.choices and layouts.choices[SPAN].name == "bars":
        depth = _labels_of(CallOut(*layouts.choices[SPAN].numbers.T).diameter)[span]
    if STIRRUPS in layouts.choices and np.isnan(given_values(cases, "cover")).any():
        cover = _labels_of(StirrupCallOut(*layouts.choices[STIRRUPS].numbers.T).diameter)[stirrups]
    deciding = {_SPAN_BARS: (span, cover), _TOP_BARS: (top, depth, cover), _BOTH_FACES: (span, top, cover)}
    return [np.ravel_multi_index(keys, [int(key.max()) + 1 for key in keys]) for keys in deciding.values()]


def _labels_of(values: Array) -> Rows:
    """A whole number for each value, which equal values share."""
    return np.unique(np.nan_to_num(values), return_inverse=True)[1]
