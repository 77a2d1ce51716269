"""Finds the first value of a range that is accepted, where the status may change several times along the range."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpxl.engine.verdict import Codes
from frpxl.mechanics.arrays import Array, Mask

_ROUNDS = 5  # of looking for a hidden pass; as many again may be needed to close in on one found in the last
_PRECISION = 1e-10  # the width at which an interval is narrow enough, relative to its value
_POINTS_PER_INTERVAL = 48
_MAXIMUM_INTERVALS = 24  # that one round looks into for a hidden pass
_FIRST_MARGIN = 0.25  # how far above 1 a utilisation may be, in the first round, for a pass to be sought beside it
_MARGIN_DIVISOR = 8  # from each round to the next
_SAME_UTILISATION = 1e-12  # a smaller relative fall is rounding, not a dip


class Sweep(NamedTuple):
    """The values that have been tried, in the order of the search, and the results of the check at each."""

    values: Array
    status: Codes
    utilisation: Array  # infinite where there is none
    governing: NDArray[Any]
    is_undecided: Mask  # a rule might govern, but lacks an input

    def accepted(self, worst_status: int) -> Mask:
        """True for the values that meet every rule, with a status of `worst_status` or better."""
        return (self.status <= worst_status) & (self.utilisation <= 1) & ~self.is_undecided


def refine(sweep: Sweep, check_at: Callable[[Array], Sweep], worst_status: int) -> Sweep:
    """The sweep with more values: just before the first that is accepted, and wherever an earlier one may be hidden."""
    direction = np.sign(sweep.values[-1] - sweep.values[0])
    for rounds_done in range(2 * _ROUNDS):
        margin = _FIRST_MARGIN / _MARGIN_DIVISOR**rounds_done if rounds_done < _ROUNDS else -np.inf
        intervals = _intervals_to_refine(sweep, worst_status, margin)
        if not len(intervals):
            break
        between = np.linspace(sweep.values[intervals], sweep.values[intervals + 1], _POINTS_PER_INTERVAL)[1:-1].ravel()
        joined = Sweep._make(np.concatenate(pair) for pair in zip(sweep, check_at(between), strict=True))
        order = np.unique(direction * joined.values, return_index=True)[1]
        sweep = Sweep._make(column[order] for column in joined)
    return sweep


def _intervals_to_refine(sweep: Sweep, worst_status: int, margin: float) -> NDArray[np.intp]:
    """The indices of the values after which more should be tried."""
    accepted = sweep.accepted(worst_status)
    if not accepted.any():
        return _may_hide_a_pass(sweep, len(accepted), margin)
    first = int(accepted.argmax())
    intervals = _may_hide_a_pass(sweep, first, margin)
    if first > 0 and abs(sweep.values[first] - sweep.values[first - 1]) > _PRECISION * sweep.values[first]:
        return np.append(intervals, first - 1)
    return intervals


def _may_hide_a_pass(sweep: Sweep, first_accepted: int, margin: float) -> NDArray[np.intp]:
    """The intervals between rejected values that may hold a narrow pass, with the most promising first.

    Such a pass lies where one rule takes over from another, or at the bottom of a dip in the utilisation.
    """
    utilisation = sweep.utilisation
    is_dip = np.zeros(len(utilisation), dtype=bool)
    has_fallen = utilisation[1:-1] < utilisation[:-2] * (1 - _SAME_UTILISATION)
    is_dip[1:-1] = has_fallen & (utilisation[1:-1] <= utilisation[2:])
    at_better_end = np.minimum(utilisation[:-1], utilisation[1:])
    rule_changes = sweep.governing[:-1] != sweep.governing[1:]
    status_changes = (sweep.status[:-1] != sweep.status[1:]) | (sweep.is_undecided[:-1] != sweep.is_undecided[1:])
    turns = (is_dip[:-1] | is_dip[1:] | rule_changes) & (at_better_end > 1)
    intervals = np.flatnonzero((turns | status_changes) & (at_better_end < 1 + margin))
    intervals = intervals[intervals < first_accepted - 1]
    return intervals[np.argsort(at_better_end[intervals], kind="stable")[:_MAXIMUM_INTERVALS]]
