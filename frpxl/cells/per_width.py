"""A section's moment, shear or area of bars that is written per foot or per metre, as a slab's analysis gives it."""

from dataclasses import replace
from functools import cache

import numpy as np

from frpxl.cells.request import Entry
from frpxl.cells.strip_widths import units_of_numbers
from frpxl.engine.declaration import Check
from frpxl.engine.evaluate import Cases
from frpxl.engine.inputs import Number
from frpxl.engine.remarks import INPUTS_DISAGREE, Remark, Weight
from frpxl.engine.units import FOOT, FORCE, PER_WIDTH
from frpxl.mechanics.arrays import Array, Mask

_METRE = 1000  # a value per width is held per metre
_MAY_BE_PER_WIDTH = {"Mu", "Ms", "M_sus", "M_dead", "M_live", "Vu", "Af"}


def is_written(check: Check, name: str, column: Entry | None, constant: Entry | None) -> bool:
    """True if an input of a check of a section may be per width, and some cell or heading has a stroke in it."""
    if name not in _MAY_BE_PER_WIDTH or (column and column.added):
        return False
    if not any(entry and _has_stroke(entry) for entry in (column, constant)):
        return False
    is_section = {"b", "d"} <= check.inputs.keys() and not {"c1", "dead", "Pu"} & check.inputs.keys()
    return is_section and check.number(name).kind in PER_WIDTH


def _has_stroke(entry: Entry) -> bool:
    """True if the heading or any cell has a unit that could be one per width."""
    if "/" in entry.unit:
        return True
    if isinstance(entry.cells, np.ndarray) and entry.cells.dtype.kind in "fiu":
        return False
    return str in set(map(type, entry.cells)) and any("/" in cell for cell in entry.cells if isinstance(cell, str))


@cache
def accepting(declared: Number) -> Number:
    """The input, with the units that name a width as well as its own."""
    per_width = {unit: size for unit, size in PER_WIDTH[declared.kind].sizes.items() if "/" in unit}
    return replace(declared, kind=replace(declared.kind, sizes={**declared.kind.sizes, **per_width}))


def rows_of(declared: Number, column: Entry | None, constant: Entry | None, size: int) -> Mask:
    """True in the rows whose value is per width."""
    units = units_of_numbers(column, constant)
    return np.array([any("/" in unit for unit in row) for row in units.values])[units.places(size)]


def _number(cases: Cases, name: str) -> Array:
    """An input, with NaN where it is not given."""
    return cases.numbers.get(name, np.full(cases.size, np.nan))


def has_one_width(cases: Cases) -> Mask:
    """True where b is given, and no flange has another width."""
    b = _number(cases, "b")
    return ~np.isnan(b) & ~(_number(cases, "bf") > b)


def spread(declared: Number, rows: Mask, cases: Cases) -> list[Remark]:
    """Multiply these rows' values by b. Returns what is to be said of that."""
    name, b = declared.name, _number(cases, "b")
    cases.numbers[name] = np.where(rows, cases.numbers[name] * b / _METRE, cases.numbers[name])
    is_strip = (np.abs(b - FOOT) <= 1) | (b >= _METRE - 1)
    # A beam's load along its span has the same unit as a slab's shear.
    may_be_load = rows & ~is_strip & (declared.kind is FORCE)
    doubt = f"{name} was read per unit width, but may be a load along a beam: give the shear on the whole section"
    return [
        Remark(Weight.REVIEW, may_be_load, doubt, INPUTS_DISAGREE),
        Remark(Weight.NOTE, rows & ~may_be_load, f"{name} is per unit width, and was multiplied by b"),
    ]
