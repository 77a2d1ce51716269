"""Stirrups that are too far apart, in a member that does better if they are not counted at all."""

from collections.abc import Callable

import numpy as np

from frpxl.engine.declaration import Compute
from frpxl.engine.given import Given
from frpxl.engine.rows import anywhere
from frpxl.engine.units import AREA
from frpxl.engine.verdict import Verdict
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask

NOT_COUNTED = "the stirrups are too far apart to count, so the shear is checked as without them"


def ignoring_spare_stirrups(
    shear: Compute, always_allowed: Callable[[Given], Array], are_questioned: Callable[[Given], Mask] | None = None
) -> Compute:
    """A code's check of `shear`, which leaves out stirrups that break its limit on spacing if that reads better.

    `always_allowed` is a spacing that never breaks the limit, which spares most rows the trial. `are_questioned` gives
    the rows whose spacing is REVIEW, and whose stirrups are left out if the member passes without them.
    """

    def compute(x: Given, w: Working) -> None:
        spare = _find_spare_stirrups(shear, x.plain, w, always_allowed, are_questioned)
        if spare is None:
            shear(x, w)
            return
        rows, as_given = spare
        w.note(rows, NOT_COUNTED)
        shear(_without_stirrups(x, rows), w)
        _keep_outputs(w, as_given)

    return compute


def rows_with_spare_stirrups(w: Working) -> Mask:
    """True where a check, or one of its parts, has left the stirrups out."""
    rows = np.zeros(w.given.size, dtype=bool)
    for remark in w.remarks:
        if remark.text == NOT_COUNTED:
            rows |= remark.where
    return rows


def _find_spare_stirrups(
    shear: Compute,
    x: Given,
    w: Working,
    always_allowed: Callable[[Given], Array],
    are_questioned: Callable[[Given], Mask] | None,
) -> tuple[Mask, Working] | None:
    """The rows whose stirrups are too far apart and that do better without them, and the working with them."""
    if not x.numbers.keys() >= {"Afv", "sv", "Vu"}:
        return None
    maximum_ratio = np.where((x.Afv > 0) & (x.Vu > 0), x.sv / always_allowed(x), 0)
    if not anywhere(maximum_ratio > 1):
        return None
    bare = _trial(shear, _without_stirrups(x, maximum_ratio > 1), w).maximum_ratio
    may_be_spare = (maximum_ratio > 1) & (bare < maximum_ratio)
    if not anywhere(may_be_spare):
        return None
    as_given = _trial(shear, x, w)
    are_spare = _breaks(as_given.working, "u_stirrup_spacing") & (bare < as_given.maximum_ratio)
    if are_questioned:
        are_spare |= are_questioned(x) & (bare <= 1)
    are_spare &= may_be_spare & (as_given.refused == 0) & ~_breaks(as_given.working, "u_bend")
    return (are_spare, as_given.working) if anywhere(are_spare) else None


def _breaks(w: Working, symbol: str) -> Mask:
    """True in the rows that break the rule with this symbol."""
    rows = np.zeros(w.given.size, dtype=bool)
    for rule in w.rules:
        if rule.symbol == symbol:
            rows |= (rule.ratio > 1) & rule.where
    return rows


def _keep_outputs(w: Working, as_given: Working) -> None:
    """Keep the lines about the stirrups as outputs, though they are not shown, since a workbook may ask for them."""
    for step in as_given.steps:
        own = w.find(step.symbol)
        if own is None or (np.asarray(own.value).dtype.kind == "f" and not np.isfinite(own.value).any()):
            w.record(step._replace(where=False))


def _trial(shear: Compute, x: Given, w: Working) -> Verdict:
    """The verdict of the check on these inputs, which leaves no mark on the working `w`."""
    trial = Working(x, w.method)
    shear(x, trial)
    return Verdict(trial)


def _without_stirrups(x: Given, rows: Mask) -> Given:
    """The same inputs, with no stirrups in those rows."""
    bare = x.like(x.check, x.size, dict(x.numbers), x.shared, x.is_traced)
    bare.terms = dict(x.terms)
    bare.used = x.used
    bare.supply("Afv", x.literal(np.where(rows, 0, x.array("Afv")), AREA))
    return bare
