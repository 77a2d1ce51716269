"""What was checked and how it came out, for the terminal and for the summary sheet."""

from collections import Counter
from collections.abc import Iterator
from string import ascii_lowercase
from typing import NamedTuple

import numpy as np

from frpxl.cells.request import Request
from frpxl.cells.values import text_of
from frpxl.engine.inputs import Number
from frpxl.engine.remarks import Weight
from frpxl.engine.rows import anywhere
from frpxl.engine.verdict import NOTE_SEPARATOR
from frpxl.files.source import CheckedFile, CheckedTable
from frpxl.schedules.batches import CASE, METHOD, NOTES, STATUS, UTILISATION
from frpxl.schedules.columns import InputColumn, Table
from frpxl.schedules.schedule import INCH_POUND_NOTE, Schedule
from frpxl.version import __version__

WORST_FIRST = ("ERROR", "FAIL", "REVIEW", "PASS")
_SHARED_BY = 3  # a note that this many rows have is printed only once
_MAXIMUM_ROWS_NAMED = 20


class Member(NamedTuple):
    """One line of a summary: where a member is in the file, and its result."""

    sheet: str  # only if several were checked
    row: int  # as the input file numbers it
    mark: str
    utilisation: float | str
    status: str
    case: str
    notes: str

    @property
    def place(self) -> str:
        """The member's row number, after the name of its sheet if several were checked."""
        return f"{self.sheet}: {self.row}" if self.sheet else str(self.row)


def statuses(schedule: Schedule) -> list[str]:
    """The status of each member, in the schedule's order."""
    return schedule.results[schedule.job.table.layout.members, STATUS].tolist()


def counts(checked: CheckedFile) -> dict[str, int]:
    """The number of members with each status, worst status first."""
    found: Counter[str] = Counter()
    for table in checked.tables:
        found.update(statuses(table.schedule))
    return {status: found[status] for status in WORST_FIRST}


def member(checked: CheckedFile, source: CheckedTable, number: int) -> Member:
    """The summary of one member. Its mark comes from the column of marks, or else from the first unread column."""
    table = source.schedule.job.table
    row = int(table.layout.members[number])
    results = source.schedule.results[row].tolist()
    columns = [table.labels["mark"]] if "mark" in table.labels else table.unread
    texts = (text_of(column.cells[number]) for column in columns)
    return Member(
        sheet=source.source.sheet if len(checked.tables) > 1 else "",
        row=table.layout.line(row),
        mark=next(filter(None, texts), ""),
        utilisation=results[UTILISATION],
        status=results[STATUS],
        case=results[CASE] if source.schedule.job.actions else "",
        notes=results[NOTES],
    )


def worst(checked: CheckedFile, most: int) -> list[Member]:
    """Up to `most` members of the whole file, worst first."""
    members = []
    for table in checked.tables:
        rows = table.schedule.job.table.layout.members
        status_of = table.schedule.results[rows, STATUS]
        cells = table.schedule.results[rows, UTILISATION].tolist()
        utilisations = np.array([-1 if isinstance(cell, str) else cell for cell in cells])
        order = np.argsort(-utilisations, kind="stable")
        ranked = np.concatenate([order[status_of[order] == status] for status in WORST_FIRST])
        members += [member(checked, table, number) for number in ranked[:most].tolist()]
    return sorted(members, key=worst_first)[:most]


def worst_first(member: Member) -> tuple[int, float]:
    """The key that sorts members by status and then by falling utilisation, with those that have none last."""
    rank = WORST_FIRST.index(member.status)
    if isinstance(member.utilisation, str):
        return rank, 1
    return rank, -member.utilisation


def chosen(checked: CheckedFile, *, only_failing: bool) -> list[tuple[CheckedTable, int]]:
    """The members that get a calc sheet, in the schedule's order: each as its table and its number there."""
    return [
        (table, case)
        for table in checked.tables
        for case, status in enumerate(statuses(table.schedule))
        if status != "PASS" or not only_failing
    ]


def with_shared_notes(checked: CheckedFile, members: list[Member]) -> tuple[list[Member], list[tuple[str, str]]]:
    """The members with a letter in place of each note that several share, and a key to those letters."""
    notes_by_member = _separate_notes(checked, members)
    groups = _notes_by_sharers(notes_by_member)
    on_every_row = groups.pop(tuple(range(len(members))), [])
    letter_of = dict.fromkeys(on_every_row, "")
    key = []
    for letter, notes in zip(ascii_lowercase, groups.values(), strict=False):
        letter_of |= dict.fromkeys(notes, f"[{letter}]")
        key.append((f"[{letter}]", NOTE_SEPARATOR.join(notes)))
    if on_every_row:
        key.append(("Each row above:", NOTE_SEPARATOR.join(on_every_row)))
    shortened = []
    for found, notes in zip(members, notes_by_member, strict=True):
        own = NOTE_SEPARATOR.join(note for note in notes if note not in letter_of)
        letters = "".join(dict.fromkeys(letter_of.get(note, "") for note in notes))
        shortened.append(found._replace(notes=f"{own} {letters}".strip()))
    return shortened, key


def _separate_notes(checked: CheckedFile, members: list[Member]) -> list[list[str]]:
    """Each member's notes as a list, without the warnings and suggested options that are printed above them."""
    warned: dict[str, None] = {}
    endings = set()
    for table in checked.tables:
        general, doubts = _warnings_of(table.schedule)
        warned |= dict.fromkeys([*general, *doubts])
        endings.add(NOTE_SEPARATOR + str(table.schedule.job.suggested))
    notes_by_member = []
    for found in members:
        line = found.notes
        for ending in endings:
            line = line.removesuffix(ending)
        for warning in warned:
            line = line.replace(warning, "see the warning")
        notes = filter(None, line.split(NOTE_SEPARATOR))
        notes_by_member.append(list(dict.fromkeys(notes)))
    return notes_by_member


def _notes_by_sharers(notes_by_member: list[list[str]]) -> dict[tuple[int, ...], list[str]]:
    """The notes that several members have, grouped by which members those are."""
    sharers: dict[str, list[int]] = {}
    for number, notes in enumerate(notes_by_member):
        for note in notes:
            sharers.setdefault(note, []).append(number)
    groups: dict[tuple[int, ...], list[str]] = {}
    for note, numbers in sharers.items():
        if len(numbers) >= _SHARED_BY:
            groups.setdefault(tuple(numbers), []).append(note)
    return groups


def warnings(checked: CheckedFile) -> list[str]:
    """The warnings about how the file was read. The last of each table ends with the suggested options."""
    found: list[str] = []
    for table in checked.tables:
        general, doubts = _warnings_of(table.schedule)
        advice = str(table.schedule.job.suggested)
        if doubts and advice:
            doubts[-1] += NOTE_SEPARATOR + advice
        found += [*general, *doubts]
    return list(dict.fromkeys(found))


def _warnings_of(schedule: Schedule) -> tuple[list[str], list[str]]:
    """The warnings that change no status, and those that make rows REVIEW."""
    job = schedule.job
    general = list(job.warnings)
    if changed := _changed_method(schedule):
        general.append(changed)
    if _dropped_inch_pound(schedule):
        general.append("the results being replaced came from the inch-pound edition: to keep it, give --edition again")
    doubts = [r.text for r in job.request.remarks if r.weight is Weight.REVIEW and anywhere(r.where)]
    return general, doubts


def facts(checked: CheckedFile) -> list[tuple[str, str]]:
    """All that a checker needs in order to repeat the run, as lines of a label and a text."""
    first = checked.tables[0].schedule
    job = first.job
    request = job.request
    keys_used = {key for table in checked.tables for key in set(table.schedule.results[:, METHOD].tolist())}
    lines = [("Check", f"{request.check.name}, frpxl {__version__}")]
    for method in request.check.methods:
        if method.key in keys_used:
            evidence = f"evidence {method.grade.word} ({method.grade.meaning})"
            lines.append(("Method", f"{method.key}: {method.source}; {evidence}"))
    lines.append(("Options", "; ".join(_options_given(request))))
    for table in checked.tables:
        lines.append(("File", table.description))
        lines += _how_it_was_read(table.schedule, table.schedule.job.table)
        lines += [("Note", note) for note in table.source.notes]
    if job.actions:
        lines.append(("Actions", checked.actions))
        lines += _how_it_was_read(first, job.actions.table)
    if job.moments == "any" and not job.options.moments and request.columns.keys() & {"M1", "M2"}:
        text = "an analysis's axes are not frpxl's, so the moments' worst signs and axes are taken (moments=any)"
        lines.append(("Note", text))
    return [(label, text) for label, text in lines if text]


def _options_given(request: Request) -> Iterator[str]:
    """Each setting for all rows but the method, as name=value."""
    for name, entry in request.constants.items():
        if name != "method":
            unit = f" {entry.unit}" if entry.unit else ""
            yield f"{name}={entry.cells[0]}{unit}"
    for name, cells in request.table_options.items():
        for cell in cells:
            yield f"{name}={cell}"


def _how_it_was_read(schedule: Schedule, table: Table) -> Iterator[tuple[str, str]]:
    """Lines that say what became of each column of a table, and which rows were taken for remarks."""
    labels = table.labels if schedule.job.actions else {}  # labels matter only for joining two tables
    read = [f"{column.quoted} as {role}" for role, column in labels.items()]
    read += [_input_as_read(schedule, name, sources) for name, sources in table.inputs.items()]
    yield "Columns read", "; ".join(read)
    yield "Ignored as asked", ", ".join(column.quoted for column in table.ignored)
    carried = [column.quoted for column in table.unread if column.texts and column not in labels.values()]
    yield "Carried through", ", ".join(carried)
    layout = table.layout
    rows = ", ".join(str(layout.line(row)) for row in layout.remarks[:_MAXIMUM_ROWS_NAMED])
    if len(layout.remarks) > _MAXIMUM_ROWS_NAMED:
        rows += " ..."
    yield "Rows read as remarks", rows


def _input_as_read(schedule: Schedule, name: str, sources: list[InputColumn]) -> str:
    """The headings that gave an input, and the unit that they were read in: 'FZ' as Vu [kN]."""
    request = schedule.job.request
    headings = " + ".join(source.column.quoted for source in sources)
    text = f"{headings} as {name}"
    declared = request.check.inputs.get(name)
    if not isinstance(declared, Number):
        return text
    unit = sources[0].unit
    if not unit and "units" not in request.columns:
        unit = declared.kind.unit(schedule.cases.system)
    return f"{text} [{unit}]" if unit else text


def _dropped_inch_pound(schedule: Schedule) -> bool:
    """True if the file holds earlier results to the inch-pound edition, and this run names no edition."""
    layout = schedule.job.table.layout
    if "edition" in schedule.cases.labels:
        return False
    return any(INCH_POUND_NOTE in str(cell) for place in layout.old_results for cell in layout.body[place])


def _changed_method(schedule: Schedule) -> str:
    """A warning if the file holds earlier results by another method, or else "".

    A results file does not carry its command line, so checking it again can fall back on the default method.
    """
    layout = schedule.job.table.layout
    for place in layout.old_results:
        if text_of(layout.top[layout.heading_row][place]).lower() == "method used":
            pairs = set(zip(layout.body[place], schedule.results[:, METHOD].tolist(), strict=True))
            if earlier := sorted({str(old) for old, new in pairs if old and new and old != new}):
                return f"the results being replaced came from another method ({', '.join(earlier)})"
    return ""
