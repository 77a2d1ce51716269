"""The input that a search varies: whether it is free to vary, and which other inputs change with it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from frpxl.cells import names
from frpxl.cells.numbers import unit_in_cell
from frpxl.cells.numerals import doubtful_side
from frpxl.cells.reading import read_cases, refuse_doubtful_numbers, split_sides
from frpxl.cells.request import Entry, Request
from frpxl.design import moving_loads
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.evaluate import Cases
from frpxl.engine.inputs import Input, Notation, Number
from frpxl.engine.member_type import BarArrangement
from frpxl.engine.outcome import Outcome
from frpxl.engine.unit_slips import figures_of
from frpxl.engine.units import FORCE, LENGTH
from frpxl.mechanics.arrays import Array
from frpxl.model import quantities as q
from frpxl.model.call_outs import WIDEST_SPACING, CallOut
from frpxl.model.member.given_actions import ACTIONS

_UNIFORM_LOADS = ("dead", "live")
_POINT_LOADS = ("point_dead", "point_live")
_WHOLE_BAR_ROUNDING = 1e-9  # so that an area of exactly n bars is not rounded up to n + 1

# The notations that hold a span, a load or a spacing, and the columns that it has among their numbers.
_BAR_SPACING = slice(CallOut._fields.index("spacing"), CallOut._fields.index("spacing") + 1)
_HELD_COLUMNS = {
    "bars": _BAR_SPACING,
    "bars_top": _BAR_SPACING,
    "bars2": _BAR_SPACING,
    "stirrups": slice(3, 4),
    "spans": slice(None),
    "point_dead": slice(0, None, 2),
    "point_live": slice(0, None, 2),
}
_HOLDER_OF = {"s": "bars", "sv": "stirrups", "L": "spans"}
# The inputs that must change with a call-out's spacing, and so cannot be given while it is sought.
_FOLLOW_THE_SPACING = {"bars": ("Af", "rho", "s"), "bars_top": ("Af_top",), "stirrups": ("sv",)}


class Unknown(NamedTuple):
    """The quantity that a search varies."""

    number: Number  # its name, kind and range
    holder: str = ""  # the notation in which it is the largest figure, if any; the other figures keep in proportion
    given_unit: str = ""  # that of its trial value or its label, though the answer is in the sheet's unit
    outline: Array | None = None  # the places of the ends and supports as given, if point loads must move with it

    @property
    def trial(self) -> str:
        """The notation that has only a trial value in doubt. A point load's place is kept, so it is not one."""
        return "" if self.holder in _POINT_LOADS else self.holder


def declared_input(request: Request, unknown: str, example: str) -> Input:
    """The check's input of that name. Raises InputError, which suggests `example`, unless a search can vary it."""
    if not unknown:
        raise InputError(f"unknown is missing: expected the name of an input, such as {example}")
    declared = request.check.inputs.get(request.input_name(unknown))
    if isinstance(declared, Number) or (isinstance(declared, Notation) and declared.name in _HELD_COLUMNS):
        return declared
    raise InputError(f"{unknown} cannot be the unknown: expected an input that is a number, such as {example}")


def holder_of(request: Request, unknown: str) -> Input:
    """The input to vary: the call-out or the spans if they give the unknown, and otherwise the unknown itself."""
    inputs = request.check.inputs
    is_bar_spacing = names.key(unknown) in names.by_spelling([q.s])
    if is_bar_spacing and "s" not in inputs and "bars" in inputs:
        return declared_input(request, "bars", "L")
    declared = declared_input(request, unknown, "L")
    holder = _HOLDER_OF.get(declared.name, "")
    if holder not in request.constants:
        return declared
    if np.isnan(_held_figures(request, holder)).all():  # counted bars have no spacing
        return declared
    request.constants.pop(declared.name, None)
    return inputs[holder]


def _held_figures(request: Request, holder: str) -> Array:
    """The spans, loads or spacing in that notation, in N and mm. Raises InputError if it cannot be read."""
    cases = read_cases(request)
    for fault in cases.faults:
        if fault.name == holder:
            raise fault.error
    return cases.numbers[holder][0, _HELD_COLUMNS[holder]]


def free_unknown(request: Request, declared: Input) -> Unknown:
    """The unknown, with any value of its own taken out of the request. Raises InputError if it is not free to vary."""
    name = declared.name
    outline = moving_loads.outline_as_given(read_cases(request)) if name in moving_loads.LENGTHS else None
    if isinstance(declared, Number):
        _separate_sides(request, name)
        trial = request.constants.pop(name, Entry([None]))
        unknown = Unknown(declared, given_unit=unit_in_cell(trial.cells[0]) or trial.unit)
    else:
        unknown = Unknown(_number_held_in(request, name), holder=name, given_unit=_unit_held_in(request, declared))
    for fixing in _sets_that_fix(request.check, declared):
        if request.constants.keys() >= set(fixing):
            cause = f"it is fixed by {' and '.join(fixing)}; leave {fixing[-1]} out"
            raise InputError(f"{name} cannot be the unknown: {cause}")
    for other in _linked_by_analysis(request.check, name):
        if other in request.constants:
            raise InputError(f"{name} cannot be the unknown: {other} would not change with it; leave {other} out")
    refuse_doubtful_numbers(request, unknown.trial)
    return unknown._replace(outline=outline)


def _number_held_in(request: Request, holder: str) -> Number:
    """The name, kind and range of the largest figure in that notation."""
    if holder not in request.constants:
        raise InputError(f"{holder} is missing: give it with any trial value, and the search keeps the rest of it")
    figures = _held_figures(request, holder)
    if not (figures > 0).any():
        load, bars = ("2@96", "#5@6") if request.system == "US" else ("10@2500", "16@150")
        wanted = f"a load, as in {load}" if holder in _POINT_LOADS else f"a spacing, as in {bars}"
        raise InputError(f"{holder} cannot be the unknown without {wanted}")
    if holder == "spans":
        return replace(q.L, low=q.L.low * np.nanmax(figures) / np.nanmin(figures))
    if holder in _POINT_LOADS:
        return Number(holder, "Point load", request.check.member_type.reported_kind(FORCE), 0, 1e7)
    return Number(f"spacing of {holder}", "Spacing", LENGTH, q.sv.low, WIDEST_SPACING)


def _unit_held_in(request: Request, holder: Input) -> str:
    """The unit of the first figure in that notation, or else that of its label."""
    entry = request.constants[holder.name]
    assert isinstance(holder, Notation)
    figures = figures_of(holder.parse(str(entry.cells[0]), request.system, entry.unit))
    return figures[0].unit if figures else entry.unit


def _separate_sides(request: Request, unknown: str) -> None:
    """Splits a size such as 400x600 into its two inputs, so that the side that is not sought stays in the request."""
    for name, entry in list(request.constants.items()):
        declared = request.check.inputs.get(name)
        if not isinstance(declared, Number) or declared.second_side not in request.check.inputs:
            continue
        first, second = split_sides(entry)
        if second and unknown in (name, declared.second_side):
            if doubtful_side(str(entry.cells[0])):  # once split, it would no longer be questioned
                refuse_doubtful_numbers(request, "")
            request.constants[name] = first
            request.constants.setdefault(declared.second_side, second)


def _sets_that_fix(check: Check, unknown: Input) -> list[tuple[str, ...]]:
    """Each set of inputs that, if all of them are given, leaves the unknown no freedom to vary."""
    if unknown.name == "s":  # it is sought as a number only where bars do not give it
        fixing_alone = []
    elif isinstance(unknown, Number):
        settled = {unknown.name, *unknown.stands_for}
        stand_ins = (other.name for other in check.stand_ins if settled & set(other.stands_for))
        fixing_alone = [*stand_ins, *unknown.stands_for]
    else:
        fixing_alone = [*_FOLLOW_THE_SPACING.get(unknown.name, unknown.stands_for)]
    return [*((name,) for name in fixing_alone), *check.member_type.fixed_by.get(unknown.name, ())]


def _linked_by_analysis(check: Check, unknown: str) -> Sequence[str]:
    """The inputs that would have to change with the unknown: a member's moments and shear with its span and loads."""
    if not check.member_type.has_spans:
        return ()
    if unknown in ("L", *_UNIFORM_LOADS):
        return ACTIONS
    if unknown in ACTIONS:
        return _UNIFORM_LOADS
    return ()


def cases_at(request: Request, unknown: Unknown, values: Array) -> Cases:
    """A case for each value of the unknown, which is in the request's units."""
    cases = _with_values(request, unknown, values)
    if unknown.outline is not None:
        moving_loads.move_loads(cases, unknown.outline)
    return cases


def _with_values(request: Request, unknown: Unknown, values: Array) -> Cases:
    """A case for each value, with the area of the bars following their spacing."""
    if unknown.holder:
        cases = read_cases(replace(request, size=len(values)), unknown.trial)
        figures = cases.numbers[unknown.holder][:, _HELD_COLUMNS[unknown.holder]]  # a view, so the cases change
        figures /= np.nanmax(figures)
        figures *= values[:, None] * unknown.number.kind.size(request.system)
        return cases
    name = unknown.number.name
    unit = unknown.number.kind.unit(request.system)  # so that no trial value is questioned as a bare number
    tried = replace(request, size=len(values), columns={name: Entry(values, unit)})  # type: ignore[arg-type]
    area = request.check.inputs.get("Af")
    given = request.constants.keys()
    area_follows_spacing = name == "s" and "db" in given and given.isdisjoint({"Af", "rho", "bars"})
    if area_follows_spacing and isinstance(area, Number):
        numbers = read_cases(tried).numbers
        width = request.check.member_type.strip_width or numbers.get("b", np.nan)
        areas = width / numbers["s"] * np.pi * numbers["db"] ** 2 / 4
        tried.columns["Af"] = Entry(areas / area.kind.size(request.system), area.kind.unit(request.system))
    return read_cases(tried)


def in_whole_bars(outcome: Outcome, unknown: str) -> Outcome | None:
    """The check again, with the area that is sought rounded up to whole bars. None unless its bars are counted."""
    cases = outcome.cases
    scope = cases.check.member_type.design
    has_counted_bars = scope is not None and scope.arrangement is BarArrangement.COUNTED
    if not has_counted_bars or unknown not in ("Af", "rho") or "db" not in cases.numbers:
        return None
    area = outcome.step("Af")
    bar_area = np.pi * cases.numbers["db"] ** 2 / 4
    bar_count = np.ceil(area.values * area.kind.size(cases.system) / bar_area - _WHOLE_BAR_ROUNDING)
    others = {name: values for name, values in cases.numbers.items() if name != "rho"}
    return Outcome(replace(cases, numbers=others | {"Af": np.where(np.isnan(bar_count), 1, bar_count) * bar_area}))
