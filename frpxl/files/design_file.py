"""Designs the schedules in a file, and saves them filled."""

import zipfile
from pathlib import Path
from typing import NamedTuple

from frpxl.cells.request import Request
from frpxl.cells.values import Cell, text_of
from frpxl.design.stock_options import without_set_aside
from frpxl.design.whole_schedule import FilledSchedule, fill
from frpxl.engine.errors import InputError
from frpxl.engine.remarks import MISSING_INPUT, doubt
from frpxl.files.saving import replacing
from frpxl.files.schedule_file import about_file, open_actions, read_sources, save_results
from frpxl.files.source import CheckedFile, CheckedTable, Wanted
from frpxl.schedules.batches import collector_paused
from frpxl.schedules.schedule import Schedule, prepare


class DesignedFile(NamedTuple):
    path: Path
    checked: CheckedFile  # as filled
    filled: list[FilledSchedule]  # one for each of its tables


def design_file(request: Request, wanted: Wanted, types: int = 0, actions_from: Wanted | None = None) -> DesignedFile:
    """Each schedule in a file, filled and checked, with actions from a second table if `actions_from` names one."""
    request = without_set_aside(request)
    with collector_paused():
        wanted, actions, origin_of_actions = open_actions(request, wanted, actions_from)
        designed = DesignedFile(wanted.path, CheckedFile([], origin_of_actions), [])
        with about_file(wanted.path):
            sources = read_sources(request, wanted)
        request.commas_likely |= sources[0].separator == ";"
        request.remarks += (doubt(True, text, MISSING_INPUT) for text in sources[0].doubts)
        places = [f"{wanted.path}, {source.description}" if len(sources) > 1 else wanted.path for source in sources]
        # All are filled first, since only then is it known which actions are left over.
        for source, place in zip(sources, places, strict=True):
            with about_file(place):
                filled = fill(request, source.rows, types, source.misshapen, actions, source.sheet, source.context)
            designed.filled.append(filled)
        for source, place, filled in zip(sources, places, designed.filled, strict=True):
            with about_file(place):
                job = prepare(request, filled.rows, source.misshapen, actions, source.sheet, source.context)
                job.report_left_over()
                description = f"{wanted.path.name} ({source.description})"
                designed.checked.tables.append(CheckedTable(filled.checked(job), source, description))
    return designed


def endings_for(source: Path) -> tuple[str, ...]:
    """A copy of a workbook keeps its macros, and Excel opens those only under their own ending."""
    from frpxl.files.edit_workbook import has_macros  # openpyxl is slow to import

    try:
        return ".csv", ".xlsm" if has_macros(source) else ".xlsx"
    except (OSError, KeyError, zipfile.BadZipFile):  # a text file, or one that its reader will refuse
        return ".csv", ".xlsx"


def save_designed(designed: DesignedFile, target: Path) -> bool:
    """A workbook is copied whole. Returns whether the copy has formulas, which were not calculated again."""
    tables = designed.checked.tables
    if target.suffix.lower() == ".csv" or not tables[0].source.sheet or _is_results_file(designed):
        save_results(designed.checked, target)
        return False
    from frpxl.files.edit_workbook import Edits, write_edited

    edits = {}
    for (schedule, source, _), filled in zip(tables, designed.filled, strict=True):
        layout, width = schedule.job.table.layout, len(filled.rows[0])
        results = _results(schedule, width)
        if layout.old_results:
            edits[source.sheet] = Edits(filled.cells, results, layout.heading_row, range(filled.first_added, width))
        else:
            added = range(filled.first_added, width + len(schedule.headings))
            edits[source.sheet] = Edits(filled.cells | results, {}, layout.heading_row, added)
    with replacing(target) as scratch, about_file(designed.path):
        try:
            return write_edited(designed.path, scratch, edits)
        except (KeyError, zipfile.BadZipFile):
            raise InputError("the workbook is damaged: open it in Excel and save it again") from None


def _is_results_file(designed: DesignedFile) -> bool:
    """Nothing but an earlier run's results and their summary, which a copy would leave out of date."""
    from python_calamine import CalamineWorkbook

    from frpxl.files.write_workbook import WORST_FIRST

    with designed.path.open("rb") as stream:
        book = CalamineWorkbook.from_filelike(stream)
        if book.sheet_names != ["Results", "Summary"]:
            return False
        return any(row[:1] == [WORST_FIRST] for row in book.get_sheet_by_name("Summary").to_python())


def _results(schedule: Schedule, width: int) -> dict[tuple[int, int], Cell]:
    """In an earlier run's columns, or else in new ones from `width` on."""
    layout, cells = schedule.job.table.layout, {}
    headings = [text_of(cell) for cell in layout.top[layout.heading_row]]
    if layout.old_results:
        places = {place: headings[place].removesuffix(" [frpxl]") for place in layout.old_results}
    else:
        places = dict(enumerate(schedule.headings, width))
        taken = {heading.lower() for heading in headings}  # an Excel table's headings must differ
        for place, heading in places.items():
            cells[layout.heading_row, place] = heading + " [frpxl]" * (heading.lower() in taken)
    for row, results in enumerate(schedule.results.tolist(), len(layout.top)):
        own = dict(zip(schedule.headings, results, strict=True))
        if layout.old_results or own["status"]:
            cells |= {(row, place): own.get(heading, "") for place, heading in places.items()}
    return cells
