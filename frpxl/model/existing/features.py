"""Which parts a strengthened member has. Rows are calculated together only if they have the same parts."""

from collections.abc import Mapping

import numpy as np

from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.remarks import MISSING_INPUT
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.rounding import is_over_limit, is_under_limit

LOAD_INPUTS = ("dead", "live", "dead_area", "live_area")
_ACTIONS = ("Mu", "Ms", "M_dead", "M_live", "Vu", "V_end")
_PARTS = ("tf", "cores", "topping", "Asc", "L", "cutoff", "L_bond", "V_capacity", *_ACTIONS, *LOAD_INPUTS)


def arrangement(numbers: Mapping[str, Array]) -> Array | int:
    """A whole number for each row, with a digit in base 3 for each part: left out, zero, or present."""
    parts = [numbers[name] for name in _PARTS if name in numbers]
    return sum(np.int64(3**place) * (1 * ~np.isnan(part) + (np.abs(part) > 0)) for place, part in enumerate(parts))


def gives(x: Given, *names: str) -> bool:
    """True if these rows give any of the inputs, even as zero."""
    return any(x.has(name).any() for name in names)


def has_some(x: Given, name: str) -> bool:
    """True if these rows give the input, and it is not zero."""
    return name in x.numbers and bool((np.abs(x.numbers[name]) > 0).any())


def refuse_without(x: Given, w: Working, part: str, *details: str) -> None:
    """Refuse the rows that give the details of a part, such as the size of a core, without the part itself."""
    for name in details:
        if name in x.numbers:
            w.refuse(MISSING_INPUT, x.has(name) & ~x.has(part), f"{part} is missing: {name} means nothing without it")
    x.used.update((part, *details))


def is_prestressed(x: Given) -> bool:
    """True if the member has strands."""
    return "Ap" in x.check.inputs


def has_laminate(x: Given) -> bool:
    """True if the FRP is a laminate bonded to the surface, and False if it is bars or strips in grooves."""
    return gives(x, "tf")


def member_depth(x: Given) -> Array:
    """h, or the depth to the FRP where h is not given."""
    return x.get("h", x.df)


def has_slab_proportions(x: Given, web: Array) -> Array:
    """True where the web is so wide, about three effective depths, that the member is a slab. `web` is plain."""
    return web >= 2.5 * member_depth(x.plain)


def is_joist(x: Given) -> Mask:
    """True where the member is one rib of a joist floor, by the limits of ACI 318, 9.8.1. The inputs are plain."""
    if is_prestressed(x):
        return np.zeros(x.size, dtype=bool)
    rib = x.get("bw", x.b)
    is_wide_enough = ~is_under_limit(rib, x.minimum_limit(mm(100), inches(4)))
    is_close = ~is_over_limit(x.load_width - rib, x.maximum_limit(mm(750), inches(30))) & (x.load_width > 2 * rib)
    return is_wide_enough & is_close & (x.h - x.hf <= 3.5 * rib * (1 + 1e-9)) & (x.hf < x.h)
