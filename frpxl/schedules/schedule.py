"""FRP_SCHEDULE: a table with headings in, one row of results for each of its rows out."""

import operator
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpxl.cells import names
from frpxl.cells.editions import rows_with_edition
from frpxl.cells.numerals import sides_of
from frpxl.cells.outputs import padded, result_headings
from frpxl.cells.reading import read_cases
from frpxl.cells.remedies import remedies_for
from frpxl.cells.request import Entry, Request
from frpxl.cells.values import Cell, Grid, as_grid, blank_rows, is_blank, is_omitted, is_range, unwrapped
from frpxl.engine.errors import Error, InputError
from frpxl.engine.evaluate import Cases, Fault, Rows
from frpxl.engine.given import INCH_POUND
from frpxl.engine.inputs import Number
from frpxl.engine.remarks import INPUTS_DISAGREE, MISSING_INPUT, Remark, RemarkKind, Weight, doubt
from frpxl.engine.rows import anywhere
from frpxl.engine.units import LENGTH
from frpxl.engine.verdict import FAIL, STATUSES
from frpxl.schedules import combinations, unread
from frpxl.schedules.actions import Actions, label_numbers
from frpxl.schedules.batches import CASE, NOTES, STATUS, collector_paused, results_of, review_reasons_of, scores_of
from frpxl.schedules.columns import Table, assign_columns
from frpxl.schedules.doubts import doubts_about
from frpxl.schedules.layout import no_headings_error, read_layout, without_trailing_blanks
from frpxl.schedules.moments import is_analysis_export, with_worst_moments
from frpxl.schedules.options import Options, SuggestedOptions, options_of

# Blank rows at the end are answered in place, unless there are so many that the range is a whole column.
_MAXIMUM_TRAILING_ROWS = 10_000
INCH_POUND_NOTE = "inch-pound edition"  # so that results which are saved without their options still say it
_NOT_A_MEMBER = "the row was read as a remark, and was not checked"
_LONE_MARK = "the row has no inputs: if it is a heading or a remark, start it with #"


@dataclass
class Job:
    """A table that has been read and joined to any actions, and is ready to be checked."""

    request: Request  # with a row for each case
    options: Options
    table: Table
    actions: Actions | None
    member: Rows  # of each case
    action: Rows  # its row of the actions, or -1
    suggested: SuggestedOptions = field(default_factory=SuggestedOptions)
    moments: str = ""
    warnings: list[str] = field(default_factory=list)  # about the table as a whole

    @property
    def table_of_actions(self) -> Table:
        """The table that gives the actions: the second one if there is one, and otherwise the members' own."""
        return self.actions.table if self.actions else self.table

    def review(self, text: str, kind: RemarkKind) -> None:
        """Make every row at best REVIEW, for a reason that lies outside the table."""
        self.request.remarks.append(doubt(True, text, kind))

    def report_left_over(self) -> None:
        """Name any actions that no member took: in a warning, or with strict=yes as a reason for review."""
        if self.actions and (text := self.actions.left_over()):
            if self.options.strict:
                self.review(text, INPUTS_DISAGREE)
            else:
                self.request.remarks.append(Remark(Weight.NOTE, True, text))
                self.warnings.append(text)


@dataclass
class Schedule:
    """A schedule that has been checked."""

    job: Job
    cases: Cases  # one for each member: its worst
    picked: Rows  # the row of the request that each is
    results: NDArray[np.object_]  # a row for each row of the table's body
    load_cases: Cases  # every case of every member

    @property
    def headings(self) -> list[str]:
        """The headings of the result columns."""
        headings = result_headings(self.cases.check, self.cases.system)
        if self.job.actions:
            headings.append("case")
        return headings + self.job.options.outputs

    def remedies(self, members: Rows) -> NDArray[np.object_]:
        """The remedies of some members: empty unless one is FAIL. Each passes in all of the member's load cases."""
        job = self.job
        fails = self.results[job.table.layout.members[members], STATUS] == STATUSES[FAIL]
        rows = [np.flatnonzero(job.member == member) for member in members[fails]]
        lines = np.full(len(members), "", dtype=object)
        lines[fails] = remedies_for(self.load_cases, rows, lambda cases: with_worst_moments(cases, job.moments)[0])
        return lines

    def typed(self, member: int) -> dict[str, Cell]:
        """A member's inputs, as they were written."""
        request = self.job.request
        row = self.picked[member]
        own = {name: request.as_typed(name, entry, row) for name, entry in request.columns.items()}
        return request.typed | {name: cell for name, cell in own.items() if not is_blank(cell)}


def read_actions(request: Request, rows: Grid, misshapen: Mapping[int, str] | None = None) -> Actions:
    """A table of actions, read and ready to be joined to members."""
    options = options_of(request)
    try:
        layout = read_layout(request.check, rows, options, "actions")
        return Actions(assign_columns(request, layout, options), dict(misshapen or {}))
    except InputError as error:
        raise InputError(f"in the actions, {error.cause}", error.code, error.advice) from None


class _Part(NamedTuple):
    """The table of members or that of actions, as it bears on the cases."""

    table: Table
    rows: Rows  # the row of this table that each case takes, or -1
    misshapen: Mapping[int, str]


def prepare(
    request: Request,
    rows: Grid,
    misshapen: Mapping[int, str] | None = None,
    actions: Actions | None = None,
    sheet: str = "",
    notes: Grid | None = None,
) -> Job:
    """A table read into cases, with a remark on everything in it that was not read or is in doubt.

    `misshapen` gives the rows of the table that a file's reader could not trust, with the reason.
    `notes` are the rows of a workbook's sheets that hold no schedule.
    """
    options = options_of(request)
    layout = read_layout(request.check, rows, options)
    if actions:
        table = assign_columns(request, layout, options, actions.table)
        member, action = actions.join(table, sheet)
    else:
        table = assign_columns(request, layout, options)
        member = action = np.arange(table.size)
    request = replace(request, size=len(member), columns={}, remarks=[*request.remarks], faults=[])
    request.questions_headings = options.cautious
    job = Job(request, options, table, actions, member, action)
    parts = [_Part(table, member, misshapen or {})]
    if actions:
        parts.append(_Part(actions.table, action, actions.misshapen))
    _refuse_unknown_headings(options, [part.table for part in parts])
    for part in parts:
        _take_columns(job, part.table, part.rows)
    likely_headings: dict[str, str] = {}
    for part in parts:
        likely_headings |= _account_for(job, part, [[sheet], *(notes or ())])
        _refuse_untrusted(request, part)
    if actions:
        _doubt_the_join(job, actions)
    _refuse_missing_inputs(job, likely_headings)
    _refuse_lone_marks(job)
    job.moments = options.moments
    if not job.moments and is_analysis_export(job.table_of_actions):
        job.moments = "any"
    return job


def _account_for(job: Job, part: _Part, context: Grid) -> dict[str, str]:
    """Remark on what is unread or in doubt in a table. Returns the unread heading that may be meant for each input."""
    request = job.request
    columns = unread.sort_unread(request, part.table, job.options, request.columns)
    remarks = unread.remarks_on(part.table, columns, request.check.demand, job.suggested)
    remarks += doubts_about(request, part.table, job.options, context, job.suggested)
    request.remarks += (_remark_by_case(remark, part.rows) for remark in remarks)
    return {name: column.quoted for column, name in columns.doubtful.items()}


def _doubt_the_join(job: Job, actions: Actions) -> None:
    """Ask for a review if the members' marks fit a second column of the actions too."""
    if rivals := actions.rival_marks(job.table):
        chosen = actions.table.labels["mark"]
        text = f"the actions are joined on {chosen.quoted}, but the marks fit {rivals[0].quoted} too: say which to use"
        job.review(text, MISSING_INPUT)
        job.suggested.columns["mark"] = [chosen.reference]


def _refuse_unknown_headings(options: Options, tables: list[Table]) -> None:
    """Raise an error if the option columns names a heading that no table has."""
    columns = [column for table in tables for column in table.layout.columns]
    for mapping in options.mappings:
        if any(mapping in table.mappings for table in tables):
            continue
        headings = (part.strip() for part in mapping.parts)
        unknown = (heading for heading in headings if not any(column.answers_to(heading) for column in columns))
        known = (column.name for column in columns if column.name)
        raise names.unknown("heading in columns", next(unknown, mapping.headings), known)


def _take_columns(job: Job, table: Table, rows: Rows) -> None:
    """Put a table's inputs into the request, with a cell for each case."""
    for name in table.inputs:
        entry = table.entry(name)
        if job.actions:
            entry = _entry_by_case(entry, rows)
        if name in job.request.columns and not all(map(is_blank, job.table.entry(name).cells)):
            of_members = job.table.inputs[name][0].column
            of_actions = table.inputs[name][0].column
            reference = of_members.reference
            if of_actions.answers_to(reference):
                reference = of_members.numbered
            suggested = SuggestedOptions(ignore=[reference])
            raise suggested.error(f"the members and the actions both give {name}: leave it out of one of them")
        job.request.columns[name] = entry


def _entry_by_case(entry: Entry, rows: Rows) -> Entry:
    """An input with a cell for each case, taken from that case's row. Row -1 gives a blank."""
    cells: Any
    if rows.min() >= 0 and set(map(type, entry.cells)) == {float}:
        cells = np.fromiter(entry.cells, float, len(entry.cells))[rows]
    else:
        cells = np.fromiter([*entry.cells, None], object, len(entry.cells) + 1)[rows].tolist()
    return entry._replace(cells=cells, added=tuple(_entry_by_case(part, rows) for part in entry.added))


def _remark_by_case(remark: Remark, rows: Rows) -> Remark:
    """A remark on rows of a table, moved to the cases that take those rows."""
    if isinstance(remark.where, bool):
        return remark
    return remark._replace(where=np.append(remark.where, False)[rows])


def _refuse_untrusted(request: Request, part: _Part) -> None:
    """Make an ERROR of each case that takes a row which the file's reader could not trust."""
    layout = part.table.layout
    lines = np.append(layout.members + len(layout.top), -1)[part.rows]
    refused = np.flatnonzero(np.isin(lines, list(part.misshapen)))
    if len(refused):
        reasons = [part.misshapen[line] for line in lines[refused].tolist()]
        request.faults.append(Fault("", refused, Error.VALUE, reasons))


def _refuse_missing_inputs(job: Job, likely_headings: Mapping[str, str]) -> None:
    """Raise an error if an essential input has no column or option. It names any heading that may be meant for one."""
    check = job.request.check
    table = job.table_of_actions
    if not table.inputs:
        headings = unread.list_of_headings([column for column in table.layout.columns if column.texts])
        if job.actions:
            raise job.suggested.error(f"the actions give no input: their headings are {headings}")
        raise job.suggested.error(str(no_headings_error(check, f" that names an input, only {headings}")))
    given = _inputs_given(job.request)
    missing = [declared for declared in check.essential if declared.name not in given]
    if not missing:
        return
    message = "no column or option gives " + ", ".join(f"{declared.name} ({declared.noun})" for declared in missing)
    for declared in missing:
        if declared.name in likely_headings:
            message += f"; is {likely_headings[declared.name]} meant for {declared.name}?"
    for column, reason in job.table.misfits.items():
        message += f"; in {column.quoted}, {reason}"
    raise job.suggested.error(message)


def _inputs_given(request: Request) -> set[str]:
    """The names of the inputs that are given: directly, by another that stands for them, or in a size like 300x600."""
    entries = request.constants | request.columns
    given = set(entries)
    given.update(name for name in request.check.inputs if entries.keys() & request.check.replacements_for(name))
    for name, entry in entries.items():
        declared = request.check.inputs.get(name)
        if isinstance(declared, Number) and any(isinstance(cell, str) and sides_of(cell) for cell in entry.cells[:100]):
            given.add(declared.second_side)
    return given


def _refuse_lone_marks(job: Job) -> None:
    """Make an ERROR of each member that has no actions, or no inputs at all.

    A group's heading, such as Level 2, cannot be told from a member whose inputs are missing.
    """
    request = job.request
    table = job.table
    columns = [source.column.cells for sources in table.inputs.values() for source in sources]
    has_no_inputs = np.isin(job.member, blank_rows(columns) if columns else [])
    if job.actions:
        is_by_storey = "storey" in table.labels and job.actions.storey is not None
        joined_on = "mark and storey" if is_by_storey else "mark"
        text = f"the member has no actions: no row of the actions has its {joined_on}"
        rows = np.flatnonzero(job.action < 0)
        if len(rows):
            texts = [f"{text}; {_LONE_MARK}" if has_no_inputs[row] else text for row in rows]
            request.faults.append(Fault("", rows, Error.VALUE, texts))
    elif has_no_inputs.any():
        only_in_columns = table.inputs.keys() - request.constants
        if any(declared.name in only_in_columns for declared in request.check.essential):
            request.faults.append(Fault("", np.flatnonzero(has_no_inputs), Error.VALUE, _LONE_MARK))
        else:
            request.remarks.append(Remark(Weight.NOTE, has_no_inputs, _LONE_MARK))


def run(job: Job) -> Schedule:
    """The results of a prepared table. With a table of actions, each member shows its worst case."""
    if advice := str(job.suggested):
        reviewed = [remark.where for remark in job.request.remarks if remark.weight is Weight.REVIEW]
        job.request.remarks.append(Remark(Weight.ADVICE, reduce(operator.or_, reviewed, False), advice))
    cases = read_cases(job.request)
    _refuse_other_widths(job, cases)
    if (is_inch_pound := rows_with_edition(cases, INCH_POUND)).any():
        cases.remarks.append(Remark(Weight.NOTE, is_inch_pound, INCH_POUND_NOTE))
    if (member := members_of_cases(job)) is not None:
        cases.remarks += combinations.doubts_about_combinations(
            cases, job.table_of_actions, job.action, member, job.moments, job.options.factored
        )
    cases, scores = with_worst_moments(cases, job.moments)
    picked = np.arange(cases.size)
    load_cases = cases
    if job.actions:
        cases.remarks += combinations.doubts_about_reversal(cases, job.member)
        scores = scores or scores_of(replace(cases, remarks=[]))
        picked, reviewed_case = combinations.worst_case_of_each_member(cases, scores, job.member)
        cases = _worst_cases(job, cases, picked, reviewed_case)
    checked = Schedule(job, cases, picked, _results_by_row(job, cases, picked), load_cases)
    if "remedies" in job.options.outputs:
        checked.results[job.table.layout.members, -1] = checked.remedies(np.arange(cases.size))
    return checked


def _refuse_other_widths(job: Job, cases: Cases) -> None:
    """Make an ERROR of each case that has an input per metre or per foot, but another width b."""
    for name, width in (job.table.per_width | job.table_of_actions.per_width).items():
        b = cases.numbers.get("b", np.zeros(cases.size))
        rows = np.flatnonzero(np.abs(b - LENGTH.sizes[width]) > 1)
        if len(rows):
            cases.faults.append(Fault(name, rows, Error.VALUE, f"{name} is given per {width}, so b must be 1 {width}"))


def _results_by_row(job: Job, cases: Cases, picked: Rows) -> NDArray[np.object_]:
    """The result cells beside every row of the table's body, whether or not it is a member."""
    layout = job.table.layout
    width = CASE + 1 if job.actions else CASE
    results = np.full((layout.size, width + len(job.options.outputs)), "", dtype=object)
    members = layout.members if len(layout.members) < layout.size else slice(None)  # a slice is quicker
    further = [name for name in job.options.outputs if name != "remedies"]  # which need every load case, and come last
    cells = results_of(cases, further)
    results[members, :CASE] = cells[:, :CASE]
    results[members, width : width + len(further)] = cells[:, CASE:]
    if job.actions:
        results[members, CASE] = job.actions.case_names(job.action[picked])
    results[layout.remarks, NOTES] = _NOT_A_MEMBER
    results[list(layout.unit_rows), NOTES] = "the row was read as a row of units"
    return results


def members_of_cases(job: Job) -> Rows | None:
    """The member of each case, or None if the table has no load combinations.

    Within one table, the rows that share a mark and storey are one member's combinations.
    """
    if job.actions:
        return job.member
    labels = job.table.labels
    if "mark" not in labels or labels.keys().isdisjoint({"case", "step"}):
        return None
    keys = label_numbers(labels["mark"].cells, {}, ditto=True)
    if "storey" in labels:
        storey = label_numbers(labels["storey"].cells, {}, ditto=True)
        keys = keys * (storey.max() + 1) + storey
    return np.unique(keys, return_inverse=True)[1]


def _worst_cases(job: Job, cases: Cases, worst: Rows, reviewed_case: Rows) -> Cases:
    """Each member's worst case, which also takes every reason for review that its other cases have."""
    remarks = [remark for remark in cases.remarks if anywhere(remark.where)]
    notes = [remark for remark in remarks if remark.weight is Weight.NOTE]
    taken = replace(cases, remarks=notes).take(worst)
    for remark in remarks:
        if remark.weight is not Weight.NOTE:
            in_any_case = remark.where is True or np.bincount(job.member, np.asarray(remark.where)) > 0
            taken.remarks.append(remark._replace(where=in_any_case))
    members = np.flatnonzero(reviewed_case >= 0)
    if len(members):
        reasons = review_reasons_of(replace(cases, remarks=[]).take(reviewed_case[members]))
        for text in dict.fromkeys(reasons.tolist()):
            where = np.isin(np.arange(taken.size), members[reasons == text])
            taken.remarks.append(doubt(where, f"in another load case, {text}", MISSING_INPUT))
    return taken


def check_rows(request: Request, rows: Grid, misshapen: Mapping[int, str] | None = None) -> Schedule:
    """The results of a table that has no second table of actions."""
    return run(prepare(request, rows, misshapen))


@collector_paused()
def schedule(request: Request, table: object, actions: object) -> Grid:
    """The cells that FRP_SCHEDULE returns. Titles and units get blank rows, so results line up with their inputs."""
    rows = as_grid(table)
    given_actions = unwrapped(actions)
    joined = None
    if is_range(given_actions):
        joined = read_actions(request, without_trailing_blanks(given_actions))
    elif not is_omitted(given_actions):
        raise InputError("actions is one cell: give a range with a row of headings")
    job = prepare(request, without_trailing_blanks(rows), None, joined)
    job.report_left_over()
    checked = run(job)
    layout = job.table.layout
    results = [[""] * len(checked.headings) for _ in layout.top] + checked.results.tolist()
    results[layout.heading_row] = checked.headings
    if not request.rows and len(rows) - len(results) <= _MAXIMUM_TRAILING_ROWS:
        return padded(results, len(rows))
    return padded(results, request.rows)
