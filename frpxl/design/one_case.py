"""FRP_DESIGN: the best layouts for one case, or the best at each depth."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from frpxl.cells.outputs import padded
from frpxl.cells.ranges import error_result
from frpxl.cells.reading import read_cases
from frpxl.cells.request import Request
from frpxl.cells.values import Grid
from frpxl.design.blanks import SETTLED_BY, Blanks, allow_missing, find_blanks
from frpxl.design.layouts import is_given
from frpxl.design.members import Members
from frpxl.design.offers import Offer, Offers, offers_for
from frpxl.design.omitted import notes_with
from frpxl.design.stock import Stock, design_scope
from frpxl.design.stock_options import DESIGN_OPTIONS, stock_for, without_set_aside
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.evaluate import Cases
from frpxl.engine.member_type import BarArrangement
from frpxl.engine.units import FOOT, INCH, LENGTH
from frpxl.engine.verdict import ERROR

_DEFAULT_LISTED = 10
_MAXIMUM_LISTED = 100
_SAME_VOLUME = 1e-9  # the relative difference within which two layouts weigh the same
# The unit of a volume per length or per area, and its size in mm.
_VOLUME_PER_LENGTH = {"SI": ("L/m", 1000.0), "US": ("in3/ft", INCH**3 / FOOT)}
_VOLUME_PER_AREA = {"SI": ("L/m2", 1.0), "US": ("in3/ft2", INCH**3 / FOOT**2)}
_RESULT_HEADINGS = ("FRP volume [{unit}]", "utilisation", "governing", "notes")


class _Design(NamedTuple):
    """A row of the table that FRP_DESIGN returns."""

    offer: Offer
    depth: float | None = None  # in the sheet's units, if it was chosen too


def design_request(check: Check) -> Request:
    """An empty request that also takes the options of a design."""
    return Request(check, table_options={name: [] for name in DESIGN_OPTIONS})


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
    cases = read_cases(without_set_aside(request))
    count = min(request.rows - 1, _MAXIMUM_LISTED) if request.rows else _DEFAULT_LISTED
    depth_input = _depth_left_out(cases)
    blanks = _blanks_to_fill(allow_missing(cases, (depth_input,), np.ones(1, dtype=bool)), stock)
    if depth_input:
        designs = _best_at_each_depth(blanks.members.cases, stock, depth_input)
    else:
        offers = offers_for(blanks, count)
        _refuse_if_none_passes(offers, [""])
        designs = [_Design(offer) for offer in offers.passing[0]]
    return _as_table(cases, depth_input, designs[:count])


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
    blanks = find_blanks(Members.with_one_case_each(cases), [stock])
    if faults := blanks.members.cases.faults:
        raise faults[0].error
    if blanks.refusals:
        raise InputError(blanks.refusals[0])
    if not blanks.groups:
        forms = (name for call_out in design_scope(cases.check).call_outs for name in SETTLED_BY[call_out])
        given = next(name for name in forms if is_given(cases, name)[0]).partition("_by_")[0]
        raise InputError(f"there is nothing to design: leave out {given}, or give redesign=yes")
    return blanks


def _best_at_each_depth(case: Cases, stock: Stock, depth_input: str) -> list[_Design]:
    """The best layout at the minimum depth that passes, and at each larger depth that saves FRP."""
    depths = np.array(design_scope(case.check).trial_depths[case.system], dtype=float)
    trials = case.take(np.zeros(len(depths), dtype=np.intp))
    trials = replace(trials, numbers=trials.numbers | {depth_input: depths * LENGTH.size(case.system)})
    blanks = find_blanks(Members.with_one_case_each(trials), [stock] * trials.size)
    offers = offers_for(blanks, 1, may_add_layer=False)
    if not offers.passing:
        offers = offers_for(blanks, 1)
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
        notes = notes_with([*filter(None, (scope.caveat, *offer.advice))], offer.notes)
        results = (offer.volume / unit_size, offer.utilisation, offer.governing, notes)
        table.append([*(offer.call_outs.get(name, "") for name in chosen), *depth_cell, *results])
    return table
