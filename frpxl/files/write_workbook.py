"""Writes a checked schedule as .xlsx: the results, and a summary."""

import re
from pathlib import Path

from frpxl.cells.values import Measured, Percent, text_of
from frpxl.engine.errors import ERROR_TEXTS, InputError
from frpxl.engine.inputs import Number
from frpxl.files import summary
from frpxl.files.source import MOST_ROWS, CheckedFile, with_progress
from frpxl.files.workbook import HEADING, INK, Book, Worksheet, decimals, new_book
from frpxl.schedules.batches import STATUS
from frpxl.schedules.options import FURTHER_OUTPUTS
from frpxl.schedules.schedule import Schedule

_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:\.[0-9]+)?")
_LONGEST_TEXT = 32_767
_LISTED = 25
WORST_FIRST = "Worst first: row"


def write_workbook(checked: CheckedFile, path: Path) -> None:
    with new_book(path, streamed=True) as book:
        for table in checked.tables:
            name = table.source.sheet if len(checked.tables) > 1 else "Results"
            _results(book, book.sheet(name, landscape=True), table.schedule)
        taken = {sheet.name.lower() for sheet in book.workbook.worksheets()}
        name = next(name for name in (f"Summary{' of results' * n}" for n in range(3)) if name.lower() not in taken)
        _summary(book, book.sheet(name), checked)


def _results(book: Book, sheet: Worksheet, schedule: Schedule) -> None:
    layout = schedule.job.table.layout
    own = [column.place for column in layout.columns]
    first, last = len(layout.top), min(len(layout.top) + layout.size, MOST_ROWS) - 1
    headings = [*(text_of(layout.top[layout.heading_row][place]) for place in own), *schedule.headings]
    for column, heading in enumerate(headings):
        cells = layout.body[own[column]][:200] if column < len(own) else schedule.results[:200, column - len(own)]
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        sheet.set_column(
            column,
            column,
            min(max(len(heading) + 4, longest + 2, 8), 90 if heading in ("notes", *FURTHER_OUTPUTS) else 30),
        )
    for row, cells in enumerate(layout.top):
        style = book.format(**HEADING) if row >= layout.heading_row else book.format(bold=True)
        results = schedule.headings if row == layout.heading_row else [""] * len(schedule.headings)
        for column, cell in enumerate([*(cells[place] for place in own), *results]):
            book.put(sheet, row, column, cell, style if cell or row >= layout.heading_row else None)
    _body(book, sheet, schedule)
    sheet.freeze_panes(first, 1)
    sheet.repeat_rows(layout.heading_row, first - 1)
    sheet.autofilter(first - 1, 0, last, len(headings) - 1)
    book.colour_statuses(sheet, first, len(own) + STATUS, last, len(own) + STATUS)


def _body(book: Book, sheet: Worksheet, schedule: Schedule) -> None:
    table, request = schedule.job.table, schedule.job.request
    layout, own = table.layout, [column.place for column in table.layout.columns]
    # Text becomes a number only in an input's column, and only where no decimal comma puts it in doubt.
    inputs = (sources for name, sources in table.inputs.items() if isinstance(request.check.inputs.get(name), Number))
    read = {source.column.place for sources in inputs for source in sources}
    numeric = [place in read and not (request.decimal_commas or request.commas_likely) for place in own]
    typical = next((value for value in schedule.results[:, 0] if isinstance(value, float) and value), 1.0)
    styles = [book.format(num_format=code) for code in (decimals(typical), decimals(typical), "0.000")]
    percent, plain, width = book.format(num_format="0.00%"), _PLAIN_NUMBER.fullmatch, len(own)
    rows = zip(zip(*(layout.body[place] for place in own), strict=True), schedule.results, strict=True)
    for row, (cells, results) in enumerate(with_progress(rows, "Writing", layout.size), len(layout.top)):
        for column, cell in enumerate(cells):
            if type(cell) is float:
                sheet.write_number(row, column, cell)
            elif isinstance(cell, str) and len(cell) > _LONGEST_TEXT:
                raise InputError(f"row {row + 1} has more text in a cell than Excel can hold: write .csv instead")
            elif numeric[column] and isinstance(cell, str) and plain(cell):
                sheet.write_number(row, column, float(cell))
            elif isinstance(cell, Measured):
                shown = "".join(f"\\{sign}" for sign in f" {cell.unit}")
                sheet.write_number(row, column, cell, book.format(num_format=f"General{shown}"))
            elif cell != "":
                book.put(sheet, row, column, cell, percent if isinstance(cell, Percent) else None)
        for column, cell in enumerate(results.tolist()):
            if type(cell) is float:
                sheet.write_number(row, width + column, cell, styles[column])
            elif column < 3 and cell in ERROR_TEXTS[1:]:
                # A real error: text would compare as greater than any load.
                sheet.write_formula(row, width + column, cell, styles[column], cell)
            elif cell:
                sheet.write_string(row, width + column, cell)


def _summary(book: Book, sheet: Worksheet, checked: CheckedFile) -> None:
    sheet.hide_gridlines(2)
    for column, width in enumerate((20, 14, 11, 10, 60)):
        sheet.set_column(column, column, width)
    label, left = book.format(bold=True, valign="top"), book.format(align="left", valign="top")
    wrapped = book.format(text_wrap=True, valign="top")

    def put_lines(first: int, lines: list[tuple[str, str]]) -> int:
        for row, (name, text) in enumerate(lines, first):
            sheet.set_row(row, 13 * (len(text) // 100 + 1))
            book.put(sheet, row, 0, name, label)
            sheet.merge_range(row, 1, row, 4, "", wrapped)
            book.put(sheet, row, 1, text, wrapped)
        return first + len(lines) + bool(lines)

    book.put(sheet, 0, 0, "Summary", book.format(bold=True, font_size=14, font_color=INK))
    for row, (status, count) in enumerate(summary.counts(checked).items(), 2):
        book.put(sheet, row, 0, status, label)
        book.put(sheet, row, 1, count, left)
    book.colour_statuses(sheet, 2, 0, row, 0)
    row = put_lines(row + 2, [("Warning", text) for text in summary.warnings(checked)])
    sheet.write_row(row, 0, (WORST_FIRST, "mark", "utilisation", "status", "notes"), book.format(**HEADING))
    styles = (left, left, book.format(num_format="0.000", align="left", valign="top"), left, wrapped)
    members, shared = summary.with_shared_notes(checked, summary.worst(checked, _LISTED))
    for line, member in enumerate(members, row + 1):
        notes = "; ".join(filter(None, (member.case, member.notes)))
        cells = (member.place if member.sheet else member.row, member.mark, member.utilisation, member.status, notes)
        for column, (cell, style) in enumerate(zip(cells, styles, strict=True)):
            book.put(sheet, line, column, cell, style)
    book.colour_statuses(sheet, row + 1, 3, row + len(members), 3)
    put_lines(put_lines(row + len(members) + 2, shared), summary.facts(checked))
