"""When two values that describe one thing are the same within rounding."""

import numpy as np

from frpxl.engine.steps import without_rounding
from frpxl.engine.terms import plain
from frpxl.mechanics.arrays import Array, Mask, Real

ROUNDING = 0.02  # the share by which a typed value may differ from a calculated one, and still be the same


def exceeds(value: Real, reference: Real) -> Mask:
    """True where `value` is above `reference` by more than rounding. False where either is missing."""
    return plain(value) > (1 + ROUNDING) * plain(reference)


def falls_short(value: Real, reference: Real) -> Mask:
    """True where `value` is below `reference` by more than rounding. False where either is missing."""
    return plain(value) < (1 - ROUNDING) * plain(reference)


def differs(value: Real, reference: Real) -> Mask:
    """True where the two differ, either way, by more than rounding. False where either is missing."""
    return np.abs(plain(value) / plain(reference) - 1) > ROUNDING


_CONVERSION_ERROR = 1e-9  # 3 ksi and 3000 psi may differ in their last bit, once they are in MPa


def is_over_limit(value: Array, limit: Real) -> Mask:
    """True where a value is above a positive limit, by more than a conversion of units explains."""
    return plain(value) > plain(limit) * (1 + _CONVERSION_ERROR)


def is_under_limit(value: Array, limit: Real) -> Mask:
    """True where a value is below a positive limit, by more than a conversion of units explains."""
    return plain(value) < plain(limit) * (1 - _CONVERSION_ERROR)


def is_within(demand: Real, limit: Real) -> Mask:
    """True where a rule on this ratio passes. Use it to skip what only matters to a row that does not fail anyway."""
    return without_rounding(np.asarray(plain(demand) / plain(limit))) <= 1
