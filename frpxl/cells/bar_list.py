"""FRP_BAR_LIST: its options, and its table in the sheet's units."""

import math

from frpxl.bar_list.listing import refuse_other_checks
from frpxl.bar_list.marks import BarList, ListOptions
from frpxl.cells import drawing, names
from frpxl.cells.numbers import error_in_cell, read_number
from frpxl.cells.outputs import padded
from frpxl.cells.request import Request
from frpxl.cells.values import Cell, Grid
from frpxl.cells.worked_case import worked_case
from frpxl.drawings.bar_elevation import elevation_of, no_elevation
from frpxl.drawings.slots import rows_of
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.inputs import Number
from frpxl.engine.units import FOOT, LENGTH, Kind
from frpxl.engine.verdict import one_line

_KG_PER_POUND = 0.45359237
_POUND_PER_CUBIC_FOOT = _KG_PER_POUND / (FOOT / 1000) ** 3
_DENSITY = Kind(
    "density",
    "kg/m3",
    "lb/ft3",
    {"kg/m3": 1.0, "g/cm3": 1000.0, "t/m3": 1000.0, "lb/ft3": _POUND_PER_CUBIC_FOOT, "pcf": _POUND_PER_CUBIC_FOOT},
    ("g/cm3", "lb/ft3", "kg/m3"),
)
_OPTIONS = (
    Number("stock", "Longest bar that can be had", LENGTH, 1500, 100_000),
    Number("width", "Width of a slab", LENGTH, 300, 200_000),
    Number("bar_density", "Density of the FRP", _DENSITY, 1000, 3000),
)
HEADINGS = ("mark", "size", "number", "shape", "start", "length", "mass", "face", "end", "spacing", "status", "notes")


class _ListRequest(Request):
    """A request in which the list's own options come first, since a slab's width would otherwise be its strip's."""

    def input_name(self, name: str) -> str:
        own = [option for option in self.table_options if names.key(option) == names.key(name)]
        return own[0] if own else super().input_name(name)

    def give(self, name: str, cell: Cell, unit: str = "") -> None:
        has_unit = name in self.table_options and unit and cell not in (None, "")
        super().give(name, f"{cell} {unit}" if has_unit and str(cell)[-1].isdigit() else cell, unit)


def list_request(check: Check) -> Request:
    """An empty request that also takes the options of a bar list."""
    refuse_other_checks(check)
    taken = (option.name for option in _OPTIONS if option.name != "width" or check.member_type.is_per_width)
    return _ListRequest(check, table_options={name: [] for name in taken})


def _option(request: Request, declared: Number) -> float:
    """The value of one option, or NaN if it is left out."""
    cells = request.table_options.get(declared.name, [])
    if len(cells) > 1:
        raise names.given_twice(declared.name)
    try:
        return read_number(declared, cells[0], declared.kind.unit(request.system)) if cells else math.nan
    except InputError as error:
        raise error_in_cell(declared.name, cells[0], error) from None


def _listed(request: Request) -> BarList:
    options = ListOptions(*(_option(request, declared) for declared in _OPTIONS))
    return worked_case(request).bar_list(options)


def bar_list(request: Request) -> Grid:
    """What FRP_BAR_LIST gives: the table, or with output=drawing the elevation that shows the same marks."""
    if request.output.lower() == drawing.OUTPUTS[0]:
        try:
            return rows_of(elevation_of(_listed(request)))
        except InputError as error:
            return rows_of(no_elevation(error))
    if request.output:
        raise InputError("output does not apply here, apart from output=drawing: the table holds every result")
    return padded(_table(_listed(request)), request.rows)


def _table(listed: BarList) -> Grid:
    """A row for each mark, under the headings. The first notes also give any doubt, and the list's basis."""
    system = listed.system
    mass_unit, kilograms, width = ("kg", 1.0, "m") if system == "SI" else ("lb", _KG_PER_POUND, "ft")
    units = dict.fromkeys(("start", "length", "end", "spacing"), LENGTH.unit(system))
    units["mass"] = f"{mass_unit}/{width}" if listed.is_per_width else mass_unit
    table: Grid = [[f"{heading} [{units[heading]}]" if heading in units else heading for heading in HEADINGS]]

    def shown(length: float) -> Cell:
        return "" if math.isnan(length) else round(length / LENGTH.size(system), 6) + 0.0

    basis = [f"per {'metre' if system == 'SI' else 'foot'} of width"] * listed.is_per_width
    basis += [f"FRP at {_DENSITY.show(listed.density, system)}", *listed.basis]
    doubts = [f"REVIEW: {doubt}" for doubt in listed.doubts]
    general = dict(enumerate(filter(None, (doubts, basis))))  # one cell has no room for both
    for index, mark in enumerate(listed.marks):
        size, number, spacing, _ = mark.group
        mass = mark.volume * 1e-9 * listed.density / kilograms
        row = [mark.mark, size.name, round(float(number), 9), mark.shape, shown(mark.start), shown(mark.length), mass]
        notes = one_line([*doubts, *mark.notes] if doubts and not index else [*mark.notes, *general.get(index, ())])
        table.append([*row, mark.face, shown(mark.end), shown(spacing), "REVIEW" if doubts else "PASS", notes])
    return table
