"""What every workbook that frpxl writes has in common: safe cells, status colours and print set-up."""

import datetime
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.utility import xl_rowcol_to_cell

from frpxl.cells.values import Cell

Worksheet = Any
Format = Any

INK = "#1F3864"
RULE = "#BFBFBF"
STATUS_COLOURS = {
    "PASS": ("#006100", "#C6EFCE"),
    "REVIEW": ("#7F6000", "#FFEB9C"),
    "FAIL": ("#9C0006", "#FFC7CE"),
    "ERROR": ("#FFFFFF", "#9C0006"),
}
_DATE_FORMATS: dict[type, str] = {datetime.date: "yyyy-mm-dd", datetime.datetime: "yyyy-mm-dd hh:mm"}
_FIGURES = (
    ("1E6", "1E99", "0.000E+00"),
    ("1000", "1E6", "0"),
    ("100", "1000", "0.0"),
    ("10", "100", "0.00"),
    ("0.1", "10", "0.000"),
    ("0.001", "0.1", "0.00000"),
    ("1E-99", "0.001", "0.00E+00"),
)
HEADING = {"bold": True, "font_color": "#FFFFFF", "bg_color": INK, "valign": "vcenter", "text_wrap": True}


class Book:
    """A new workbook, with one format object for each set of properties."""

    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        self._formats: dict[frozenset[tuple[str, object]], Format] = {}

    def format(self, **properties: object) -> Format:
        key = frozenset(properties.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format(properties)
        return self._formats[key]

    def sheet(self, name: str, *, landscape: bool = False) -> Worksheet:
        """A sheet that prints on A4, one page wide."""
        sheet = self.workbook.add_worksheet(name)
        sheet.set_paper(9)
        sheet.set_landscape() if landscape else sheet.set_portrait()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.55, 0.4, 0.5, 0.65)
        sheet.set_footer("&L&8&F, &A&R&8Page &P of &N", {"margin": 0.3})
        return sheet

    def show_four_figures(self, sheet: Worksheet, *area: int, **also: object) -> None:
        """For cells whose size is not known until they are calculated."""
        cell = xl_rowcol_to_cell(*area[:2])
        for low, high, code in _FIGURES:
            test = f"=IF(ISNUMBER({cell}),AND(ABS({cell})>={low},ABS({cell})<{high}),FALSE)"
            sheet.conditional_format(
                *area, {"type": "formula", "criteria": test, "format": self.format(num_format=code, **also)}
            )

    def colour_statuses(self, sheet: Worksheet, *area: int) -> None:
        for status, (ink, paper) in STATUS_COLOURS.items():
            colours = self.format(font_color=ink, bg_color=paper)
            sheet.conditional_format(
                *area, {"type": "cell", "criteria": "==", "value": f'"{status}"', "format": colours}
            )

    def put(self, sheet: Worksheet, row: int, column: int, cell: Cell, style: Format = None) -> None:
        """Write a value. Text stays text, whatever it looks like."""
        if cell is None or cell == "":
            sheet.write_blank(row, column, None, style)
        elif isinstance(cell, str):
            if cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would take it for its own markup
                sheet.write_rich_string(row, column, cell[:1], self.format(), cell[1:], *filter(None, [style]))
            else:
                sheet.write_string(row, column, cell, style)
        elif isinstance(cell, bool):
            sheet.write_boolean(row, column, cell, style)
        elif isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
            shown = _DATE_FORMATS.get(type(cell), "[h]:mm:ss")
            sheet.write_datetime(row, column, cell, self.format(num_format=shown))
        else:
            sheet.write_number(row, column, cell, style)


@contextmanager
def new_book(path: Path, *, streamed: bool = False) -> Iterator[Book]:
    """`streamed` keeps the memory flat, but each sheet must then be written row by row."""
    options = {
        "constant_memory": streamed,
        "use_zip64": streamed,
        "default_format_properties": {"font_name": "Arial", "font_size": 9},
    }
    workbook = Workbook(str(path), options)
    yield Book(workbook)
    try:
        workbook.close()
    except FileCreateError as error:
        raise error.args[0] from None


def decimals(value: float) -> str:
    """A number format that shows about four figures of a value."""
    size = abs(value)
    return "0" if size >= 1000 else "0.0" if size >= 100 else "0.00" if size >= 1 else "0.000"
