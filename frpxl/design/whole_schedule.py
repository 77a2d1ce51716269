"""Fills the blank reinforcement of a schedule, and checks the result as any other schedule is checked."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from frpxl.cells.names import SYSTEMS, UNITS, key
from frpxl.cells.reading import read_cases
from frpxl.cells.request import Request
from frpxl.cells.tables import read_word
from frpxl.cells.values import Grid, is_blank
from frpxl.design.blanks import find_blanks
from frpxl.design.few_types import limit_types
from frpxl.design.layouts import given_values
from frpxl.design.members import Members
from frpxl.design.offers import Offer, offers_for
from frpxl.design.omitted import notes_with
from frpxl.design.stock import Stock, design_scope
from frpxl.design.stock_options import DESIGN_OPTIONS, MINIMUM_SPACING, set_aside, stock_for, without_set_aside
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.evaluate import Cases, Rows
from frpxl.engine.units import LENGTH, System, system_of
from frpxl.engine.verdict import PASS, STATUSES, one_line
from frpxl.schedules import vocabulary
from frpxl.schedules.actions import Actions
from frpxl.schedules.batches import NOTES, STATUS
from frpxl.schedules.columns import Table, assign_columns
from frpxl.schedules.headings import TableColumn
from frpxl.schedules.layout import read_layout
from frpxl.schedules.options import SuggestedOptions, options_of, table_request
from frpxl.schedules.schedule import Job, Schedule, members_of_cases, prepare, run
from frpxl.schedules.unread import list_of_headings

_BARE_SPACING = re.compile(r"@([\d.]+)(?= |$)")


class FilledSchedule(NamedTuple):
    """A schedule with the reinforcement that was chosen for it."""

    rows: Grid  # the schedule, with its call-outs
    cells: dict[tuple[int, int], str]  # the new cells among them, by row and column; an empty one has been cleared
    first_added: int  # the index of the first new column
    designed: int  # how many rows were given reinforcement
    reasons: dict[int, str]  # why others were not, by their rows of the table's body
    advice: dict[int, tuple[str, ...]]  # on the inputs whose omission has cost FRP, likewise

    def checked(self, job: Job) -> Schedule:
        """The results of `job`, which was prepared from `rows`. A row with no design has the reason as its notes."""
        if self.designed:
            caveat = design_scope(job.request.check).caveat
            if caveat:
                job.warnings.append(caveat)
            _warn_of_metric_bars(job)
        schedule = run(job)
        for row, reason in self.reasons.items():
            if schedule.results[row, STATUS] != STATUSES[PASS]:
                schedule.results[row, NOTES] = one_line([reason])
        for row, advice in self.advice.items():
            schedule.results[row, NOTES] = notes_with(advice, schedule.results[row, NOTES])
        return schedule


def schedule_request(check: Check) -> Request:
    """An empty request for a schedule, which also takes the options of a design."""
    request = table_request(check)
    request.table_options |= {name: [] for name in DESIGN_OPTIONS}
    return request


def fill(
    request: Request,
    rows: Grid,
    types: int = 0,
    misshapen: Mapping[int, str] | None = None,
    actions: Actions | None = None,
    sheet: str = "",
    notes: Grid | None = None,
) -> FilledSchedule:
    """The schedule, with the best reinforcement that passes wherever a row leaves it out.

    `types` is the maximum number of different call-outs that a column may gain, or zero for any number.
    The arguments after it are those of `prepare`.
    """
    scope = design_scope(request.check)
    options = options_of(request)
    layout = read_layout(request.check, rows, options)
    table = assign_columns(request, layout, options, actions.table if actions else None)
    heading_row = table.layout.heading_row
    absent = [name for name in scope.call_outs if name not in table.inputs]
    _refuse_unread_reinforcement(request.check, table, absent)
    # Without a column for the main bars, the table cannot be checked.
    essential = [name for name in absent if name == scope.main_call_out]
    job = prepare(request, _with_columns(rows, heading_row, essential), misshapen, actions, sheet, notes)
    chosen, reasons = _choose_call_outs(job, types)
    call_outs = {member: offer.call_outs for member, offer in chosen.items()}

    needed = {name for own in call_outs.values() for name, text in own.items() if text}
    if reasons:
        needed.update(essential)  # even if it stays blank
    added = [name for name in absent if name in needed]
    first_added = max(map(len, rows))
    columns = {name: table.inputs[name][0].column.place for name in scope.call_outs if name in table.inputs}
    columns |= {name: column for column, name in enumerate(added, first_added)}

    cells = {(heading_row, columns[name]): name for name in added}
    body_rows = job.table.layout.members.tolist()
    cleared = [source.column.place for name in set_aside(request) for source in table.inputs.get(name, ())]
    for member, own in call_outs.items():
        row = len(job.table.layout.top) + body_rows[member]
        cells |= {
            (row, column): "" for column, cell in enumerate(rows[row]) if column in cleared and not is_blank(cell)
        }
        cells |= {(row, columns[name]): _as_written_in(table, name, text) for name, text in own.items() if text}
    filled = _with_columns(rows, heading_row, added)
    for (row, column), text in cells.items():
        filled[row][column] = text
    designed = sum(any(own.values()) for own in call_outs.values())
    reasons_by_row = {body_rows[member]: reason for member, reason in reasons.items()}
    advice = {body_rows[member]: offer.advice for member, offer in chosen.items() if offer.advice}
    return FilledSchedule(filled, cells, first_added, designed, reasons_by_row, advice)


def _refuse_unread_reinforcement(check: Check, table: Table, absent: list[str]) -> None:
    """Raises InputError if an unread column may hold bars, since a new one would give a member two sets of them."""
    meant = {key(heading): name for name in absent for heading in check.inputs[name].lookalikes}
    found: dict[str, TableColumn] = {}
    for column in table.unread:
        name = meant.get(key(column.name)) or meant.get(key(column.full_name))
        if name and not any(map(vocabulary.is_number, column.cells)):
            found.setdefault(name, column)
    if found:
        suggested = SuggestedOptions({name: [column.reference] for name, column in found.items()})
        raise suggested.error(f"{list_of_headings(found.values())} may be for reinforcement: say so, or ignore each")


def _warn_of_metric_bars(job: Job) -> None:
    """Adds a warning if most headings have US units but the option units, which sets the bars' sizes, is not given."""
    if "units" in job.request.constants or "units" in job.request.columns:
        return
    units = [unit for sources in job.table.inputs.values() for _, unit in sources if vocabulary.is_unit(unit)]
    us_count = sum(system_of(unit) == "US" for unit in units)
    if us_count > len(units) / 2:
        job.warnings.append("the headings have US units, but the bars chosen are metric: for US sizes give units=US")


def _as_written_in(table: Table, name: str, call_out: str) -> str:
    """The call-out for that input's column. Its spacing gains a unit if the heading has a different one."""
    heading_unit = table.inputs[name][0].unit if name in table.inputs else ""

    def with_unit(spacing: re.Match[str]) -> str:
        own_unit = "in" if float(spacing[1]) < MINIMUM_SPACING else "mm"
        return spacing[0] + own_unit * (LENGTH.size_of(heading_unit) != LENGTH.size_of(own_unit))

    return _BARE_SPACING.sub(with_unit, call_out) if heading_unit else call_out


def _with_columns(rows: Grid, heading_row: int, headings: list[str]) -> Grid:
    """A copy of the rows, with a blank column added on the right for each heading."""
    width = max(map(len, rows))
    widened = [[*row, *[None] * (width + len(headings) - len(row))] for row in rows]
    widened[heading_row][width:] = headings
    return widened


def _stock_of_each_row(request: Request, typed_in: System) -> list[Stock]:
    """A stock for each row, with the bars of that row's own units."""
    cells = request.columns["units"].cells if "units" in request.columns else [None] * request.size
    stocks = {}
    for cell in set(cells):
        system = request.system
        if not is_blank(cell):
            with suppress(InputError):  # the row reports this error itself
                system = SYSTEMS[read_word(UNITS, cell)]
        stocks[cell] = stock_for(request, system, typed_in)
    return [stocks[cell] for cell in cells]


def _members_of(job: Job, cases: Cases) -> tuple[Members, Rows]:
    """The members with their load cases, and the member that each of the given cases belongs to."""
    member = members_of_cases(job)
    if member is None:
        member = np.arange(cases.size)
    # A combination with no load, as at a pinned end, asks nothing of the reinforcement.
    is_unloaded = given_values(cases, cases.check.demand or "") == 0
    is_kept = ~is_unloaded | (np.bincount(member, ~is_unloaded) == 0)[member]
    rows = np.flatnonzero(is_kept)[np.argsort(member[is_kept], kind="stable")]
    return Members(cases.take(rows), np.bincount(member[rows]), job.moments), member


def _choose_call_outs(job: Job, types: int) -> tuple[dict[int, Offer], dict[int, str]]:
    """The layout of each row of the table that can be designed, and the reason for each that cannot."""
    members, member_of_case = _members_of(job, read_cases(without_set_aside(job.request)))
    stocks = _stock_of_each_row(job.request, members.cases.system)
    blanks = find_blanks(members, [stocks[case] for case in np.unique(member_of_case, return_index=True)[1].tolist()])
    offers = offers_for(blanks, 1, may_vary=not types)
    reasons = blanks.refusals | {row: miss.why_none_passes() for row, miss in offers.misses.items()}
    for case, messages in blanks.members.cases.messages().items():
        reasons[int(np.searchsorted(members.starts, case, "right")) - 1] = one_line(messages)
    best = {row: own[0] for row, own in offers.passing.items()}
    for name in design_scope(job.request.check).call_outs:
        if types and any(name in offer.call_outs for offer in best.values()):
            blanks = limit_types(types, name, blanks, best)
            still_passing = offers_for(blanks, 1, may_vary=False).passing
            reason = f"no type of {name} that was chosen for the other members passes: allow more types"
            reasons |= dict.fromkeys(best.keys() - still_passing, reason)
            best = {row: own[0] for row, own in still_passing.items()}
    member_of_row = dict(zip(job.member.tolist(), member_of_case.tolist(), strict=True))
    return (
        {row: best[member] for row, member in member_of_row.items() if member in best},
        {row: reasons[member] for row, member in member_of_row.items() if member in reasons},
    )
