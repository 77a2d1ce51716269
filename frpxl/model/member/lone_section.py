"""A section with no span: which faces have bars, which its moments put in tension, and whether it is a strip of slab.

Each function takes the numbers as they were read, before a call-out fills any other input.
"""

from collections.abc import Mapping
from enum import IntEnum
from functools import reduce

import numpy as np

from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.call_outs import CallOut
from frpxl.model.rounding import is_under_limit

Numbers = Mapping[str, Array]

MOMENTS = ("Mu", "Ms", "M_sus")
_NEGLIGIBLE_STRESS = 0.01  # MPa in the plain web; an analysis leaves such moments at its pins and free ends


class Side(IntEnum):
    """A face of the section, as the sign of the moments that put it in tension."""

    BOTTOM = 1
    TOP = -1


_GIVEN_BY = {Side.BOTTOM: ("bars", "Af", "rho"), Side.TOP: ("bars_top", "Af_top")}


def _values(numbers: Numbers, name: str) -> Array:
    """An input, or the first number of a call-out. It is NaN where it is left out."""
    size = len(next(iter(numbers.values()), [0]))
    return numbers[name].reshape(size, -1)[:, 0] if name in numbers else np.full(size, np.nan)


def sign_of(numbers: Numbers, name: str) -> Array:
    """1 where a moment sags, -1 where it hogs, and 0 where it is left out or is too small to matter."""
    moment = _values(numbers, name)
    negligible = np.nan_to_num(_NEGLIGIBLE_STRESS * _values(numbers, "b") * _values(numbers, "h") ** 2 / 6)
    return np.where(np.abs(moment) > negligible, np.sign(moment), 0)


def is_in_tension(numbers: Numbers, side: Side) -> Mask:
    """True where any of the moments puts this face in tension."""
    return reduce(np.logical_or, (sign_of(numbers, name) == side for name in MOMENTS))


def has_bars(numbers: Numbers, side: Side) -> Mask:
    """True where this face's bars are given, in any form."""
    return reduce(np.logical_or, (~np.isnan(_values(numbers, name)) for name in _GIVEN_BY[side]))


def has_spaced_bars(numbers: Numbers) -> Mask:
    """True where the bars of either face are called out by their spacing."""
    return _any_call_out_has(numbers, "spacing")


def _any_call_out_has(numbers: Numbers, field: str) -> Mask:
    """True where the call-out of either face has this number."""
    found = (~np.isnan(getattr(CallOut(*numbers[name].T), field)) for name in ("bars", "bars_top") if name in numbers)
    return reduce(np.logical_or, found, np.zeros(len(_values(numbers, "b")), dtype=bool))


def is_wide(numbers: Numbers) -> Mask:
    """True where the width is at least 3 h."""
    return ~is_under_limit(_values(numbers, "b"), 3 * _values(numbers, "h")) & ~np.isnan(_values(numbers, "h"))


def has_stirrups(numbers: Numbers) -> Mask:
    """True where stirrups are called out or given as an area."""
    return (_values(numbers, "stirrups") > 0) | (_values(numbers, "Afv") > 0)


def looks_like_a_strip(numbers: Numbers) -> Mask:
    """True for a section that has no stirrups and no counted bars, and that has spaced bars or is wide."""
    is_beam = has_stirrups(numbers) | _any_call_out_has(numbers, "count")
    return ~is_beam & (has_spaced_bars(numbers) | is_wide(numbers))


def arrangement(numbers: Numbers) -> Array:
    """A whole number that rows share if the same faces are checked in the same way."""
    signs = (sign_of(numbers, name) + 1 for name in MOMENTS)
    facts = (*(has_bars(numbers, side) for side in Side), looks_like_a_strip(numbers))
    given = (~np.isnan(_values(numbers, name)) for name in ("Vu", "Ms", "M_sus"))
    return reduce(lambda key, digit: 3 * key + digit, (*signs, *facts, *given))
