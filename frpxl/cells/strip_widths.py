"""Questions a slab's value whose unit names no width, and so was read for another width than that of its strip."""

from collections.abc import Iterator, Mapping

import numpy as np

from frpxl.cells.numbers import unit_in_cell
from frpxl.cells.request import Entry
from frpxl.cells.values import is_blank
from frpxl.engine.evaluate import Cases, Labels
from frpxl.engine.inputs import Number
from frpxl.engine.remarks import INPUTS_DISAGREE, Remark, Weight
from frpxl.engine.unit_slips import figures_of
from frpxl.engine.units import system_of
from frpxl.mechanics.arrays import Mask

_BETWEEN_FOOT_AND_METRE = 600  # mm

Entries = Mapping[str, Entry]


def doubts_about_strip(
    cases: Cases, columns: Entries, constants: Entries, notations: Mapping[str, Labels], is_us: Mask
) -> Iterator[Remark]:
    """A remark for each action or area that was read per metre on a strip of a foot, or the other way round.

    With no `b`, only a metric action on a US sheet is in doubt, since the other readings err on the safe side.
    """
    b = cases.numbers.get("b", np.full(cases.size, np.nan))
    has_width = ~np.isnan(b)
    if not (has_width | is_us).any():
        return
    is_foot = b < _BETWEEN_FOOT_AND_METRE
    for name in cases.numbers:
        declared = cases.check.inputs[name]
        if name in notations:
            found = [
                [each for each in figures_of(row) if each.kind.dimension.per_width] for row in notations[name].values
            ]
            units = Labels([{each.unit for each in row if each.typed} for row in found], notations[name].picks)
            is_action = True
        elif isinstance(declared, Number) and declared.kind.dimension.per_width:
            units = units_of_numbers(columns.get(name), constants.get(name))
            is_action = bool(declared.kind.dimension.force)
        else:
            continue
        implied = [set(map(_implied_width, row)) for row in units.values]
        bare, metric, us = (
            np.array([width in row for row in implied])[units.places(cases.size)] for width in ("bare", "SI", "US")
        )
        differs = np.where(is_foot, metric | (bare & ~is_us), us | (bare & is_us)) & has_width
        text = f"{name} was not read as for the strip b: write the width in its unit, or leave b out"
        yield Remark(Weight.REVIEW, differs, text, INPUTS_DISAGREE)
        text = f"{name} is metric, and was not read as for a foot of slab: write the width in its unit"
        yield Remark(Weight.REVIEW, metric & is_us & ~has_width & is_action, text, INPUTS_DISAGREE)


def units_of_numbers(column: Entry | None, constant: Entry | None) -> Labels:
    """The unit of each row's number. A blank or a zero has none."""
    for_all = _unit_of(constant.cells[0], constant.unit) if constant else set()
    if not column:
        return Labels([for_all])
    units = [for_all if is_blank(cell) else _unit_of(cell, column.unit) for cell in column.cells]
    return Labels(units, np.arange(len(units)))


def _unit_of(cell: object, heading_unit: str) -> set[str]:
    """The cell's own unit or else its heading's, as a set that is empty for a zero."""
    return set() if cell in (0, "0") else {unit_in_cell(cell) or heading_unit}


def _implied_width(unit: str) -> str:
    """The system whose strip a unit implies; "bare" for no unit, and "" for one that names its width."""
    if "/" in unit or unit.endswith("lf"):
        return ""
    return system_of(unit) if unit else "bare"
