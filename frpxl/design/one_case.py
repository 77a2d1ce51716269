"""FRP_DESIGN: the lightest layouts for one case, or the lightest at each depth."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from frpxl.cells.numbers import error_in_cell
from frpxl.cells.outputs import padded
from frpxl.cells.ranges import error_result
from frpxl.cells.reading import read_cases
from frpxl.cells.request import Request
from frpxl.cells.tables import read_word
from frpxl.cells.values import Grid
from frpxl.design.blanks import SETTLED_BY, Blanks, allow_missing, find_blanks
from frpxl.design.layouts import given_values
from frpxl.design.offers import Offer, Offers, offers_for
from frpxl.design.stock import Stock, design_scope
from frpxl.design.stock_options import STOCK_OPTIONS, stock_for
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.evaluate import Cases
from frpxl.engine.inputs import Choice
from frpxl.engine.member_type import BarArrangement
from frpxl.engine.units import FOOT, INCH, LENGTH
from frpxl.engine.verdict import ERROR, one_line

_DEFAULT_LISTED = 10
_MAXIMUM_LISTED = 100
_SAME_VOLUME = 1e-9  # the relative difference within which two layouts weigh the same
# The unit of a volume per length or per area, and its size in mm.
_VOLUME_PER_LENGTH = {"SI": ("L/m", 1000.0), "US": ("in3/ft", INCH**3 / FOOT)}
_VOLUME_PER_AREA = {"SI": ("L/m2", 1.0), "US": ("in3/ft2", INCH**3 / FOOT**2)}
_RESULT_HEADINGS = ("FRP volume [{unit}]", "utilisation", "governing", "notes")
_REDESIGN = Choice("redesign", "Whether reinforcement that is given is chosen afresh", {"yes": (), "no": ()})


class _Design(NamedTuple):
    """A row of the table that FRP_DESIGN returns."""

    offer: Offer
    depth: float | None = None  # in the sheet's units, if it was chosen too


def design_request(check: Check) -> Request:
    """An empty request that also takes the options of a design."""
    return Request(check, table_options={name: [] for name in (*STOCK_OPTIONS, _REDESIGN.name)})


def design(request: Request) -> Grid:
    """The table of designs. With `rows`, it is as wide as the check's widest, so that it fills a fixed array."""
    scope = design_scope(request.check)
    try:
        table = padded(_table_of_designs(request), request.rows)
    except InputError as error:
        table = error_result(error, "table", request.rows)
    if not request.rows:
        return table
    width = len(scope.call_outs) + bool(scope.depth_input) + len(_RESULT_HEADINGS)
    return [[*row, *[""] * (width - len(row))] for row in table]


def _table_of_designs(request: Request) -> Grid:
    """The headings and a row for each design. Raises InputError if there is none."""
    stock = stock_for(request, request.system)
    if _asks_for_redesign(request):
        request = _without_reinforcement(request)
    cases = read_cases(request)
    count = min(request.rows - 1, _MAXIMUM_LISTED) if request.rows else _DEFAULT_LISTED
    depth_input = _depth_left_out(cases)
    blanks = _blanks_to_fill(allow_missing(cases, (depth_input,), np.ones(1, dtype=bool)), stock)
    if depth_input:
        designs = _lightest_at_each_depth(blanks.cases, stock, depth_input)
    else:
        offers = offers_for(blanks, count)
        _refuse_if_none_passes(offers, [""])
        designs = [_Design(offer) for offer in offers.passing[0]]
    return _as_table(cases, depth_input, designs[:count])


def _asks_for_redesign(request: Request) -> bool:
    """True if the option redesign is yes. The last one that is given counts."""
    cells = request.table_options[_REDESIGN.name]
    if not cells:
        return False
    try:
        return read_word(_REDESIGN, str(cells[-1])) == "yes"
    except InputError as error:
        raise error_in_cell(_REDESIGN.name, cells[-1], error) from None


def _without_reinforcement(request: Request) -> Request:
    """The request with its reinforcement left out, so that a block of inputs that is checked can be designed too."""
    scope = design_scope(request.check)
    dropped = {name for call_out in scope.call_outs for name in SETTLED_BY[call_out]}
    if scope.arrangement is not BarArrangement.IN_GROOVES:
        dropped |= {"db", "s", "sv"}
    kept = {name: entry for name, entry in request.constants.items() if name not in dropped}
    return replace(request, constants=kept)


def _depth_left_out(cases: Cases) -> str:
    """The name of the depth to choose, or nothing if the depth is given."""
    scope = design_scope(cases.check)
    if "h" in cases.numbers or scope.depth_input in cases.numbers:
        return ""
    for name in scope.depth_fixed_by:
        if name in cases.numbers:
            cause = f"{scope.depth_input} is left out, but {name} fixes the depth"
            raise InputError(f"{cause}: give {scope.depth_input}, or the cover in place of {name}")
    is_from_cover = "cover" in cases.numbers and scope.depth_input in cases.check.inputs["cover"].stands_for
    return "h" if is_from_cover else scope.depth_input


def _blanks_to_fill(cases: Cases, stock: Stock) -> Blanks:
    """The case with its layouts. Raises InputError if an input is bad, or if there is nothing to choose."""
    blanks = find_blanks(cases, [stock])
    if blanks.cases.faults:
        raise blanks.cases.faults[0].error
    if blanks.refusals:
        raise InputError(blanks.refusals[0])
    if not blanks.groups:
        forms = (name for call_out in design_scope(cases.check).call_outs for name in SETTLED_BY[call_out])
        given = next(name for name in forms if not np.isnan(given_values(cases, name)[0]))
        raise InputError(f"there is nothing to design: leave out {given}, or give redesign=yes")
    return blanks


def _lightest_at_each_depth(case: Cases, stock: Stock, depth_input: str) -> list[_Design]:
    """The lightest layout at the minimum depth that passes, and at each larger depth that saves FRP."""
    depths = np.array(design_scope(case.check).trial_depths[case.system], dtype=float)
    trials = case.take(np.zeros(len(depths), dtype=np.intp))
    trials = replace(trials, numbers=trials.numbers | {depth_input: depths * LENGTH.size(case.system)})
    offers = offers_for(find_blanks(trials, [stock] * trials.size), 1)
    _refuse_if_none_passes(offers, [f"{depth_input}={depth:g}" for depth in depths])
    designs: list[_Design] = []
    for row, (offer,) in sorted(offers.passing.items()):
        if not designs or offer.volume < designs[-1].offer.volume * (1 - _SAME_VOLUME):
            designs.append(_Design(offer, float(depths[row])))
    return designs


def _refuse_if_none_passes(offers: Offers, depths: list[str]) -> None:
    """Raises InputError with the nearest miss of all rows. `depths` says which depth each row has."""
    if offers.passing:
        return
    # Of errors, the one that most depths share is reported: the thinnest and the thickest have errors of their own.
    error_counts = Counter(miss.notes for miss in offers.misses.values() if miss.status == ERROR)
    row, miss = min(offers.misses.items(), key=lambda pair: (pair[1].distance_from_pass, -error_counts[pair[1].notes]))
    raise InputError(miss.why_none_passes(depths[row]), miss.error)


def _as_table(cases: Cases, depth_input: str, designs: list[_Design]) -> Grid:
    """The designs under their headings, in the sheet's units."""
    scope = design_scope(cases.check)
    volume_units = _VOLUME_PER_AREA if scope.arrangement is BarArrangement.SPACED else _VOLUME_PER_LENGTH
    unit, unit_size = volume_units[cases.system]
    depth_heading = [f"{depth_input} [{LENGTH.unit(cases.system)}]"] if depth_input else []
    result_headings = (heading.format(unit=unit) for heading in _RESULT_HEADINGS)
    chosen = [name for name in scope.call_outs if any(name in offer.call_outs for offer, _ in designs)]
    table: Grid = [[*chosen, *depth_heading, *result_headings]]
    for offer, depth in designs:
        depth_cell = [] if depth is None else [depth]
        notes = one_line([scope.caveat, offer.notes] if scope.caveat else [offer.notes])
        results = (offer.volume / unit_size, offer.utilisation, offer.governing, notes)
        table.append([*(offer.call_outs.get(name, "") for name in chosen), *depth_cell, *results])
    return table
