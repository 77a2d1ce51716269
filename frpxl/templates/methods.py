"""The sheet of a check's methods, which the cell for the method chooses from."""

from typing import NamedTuple

from xlsxwriter.utility import xl_range_abs

from frpxl.checks.catalogue import AUTOMATIC
from frpxl.engine.declaration import Check, Evidence, Method
from frpxl.engine.given import INCH_POUND
from frpxl.engine.units import System
from frpxl.files.workbook import Book, Worksheet
from frpxl.templates import live, look
from frpxl.templates.live import Live

_WIDTHS = (190, 170, 110, 520, 130)  # pixels
_EDITION = ", inch-pound edition"
_FIRST_CHOICE = "aci440.11-22"
_HELP = "The design code or research model. The sheet Methods gives the basis and evidence of each"


class Methods(NamedTuple):
    """Each says something of the chosen method."""

    rule: dict[str, object]
    source: Live
    evidence: Live


def starting_method(check: Check) -> Method:
    """The method that a new template starts on: ACI 440.11-22 if it covers the check, and otherwise the default."""
    return next((method for method in check.methods if method.key == _FIRST_CHOICE), check.methods[0])


def put_methods(book: Book, sheet: Worksheet, check: Check, system: System) -> Methods:
    for column, pixels in enumerate(_WIDTHS):
        sheet.set_column_pixels(column, column, pixels)
    rows = [
        (
            method.key,
            method.basis.value,
            method.grade.word,
            method.source,
            "yes" if method.has_inch_pound_edition else "no",
        )
        for method in check.methods
    ]
    for row, cells in enumerate([("Method", "Basis", "Evidence", "Source", "Has inch-pound figures"), *rows]):
        for column, cell in enumerate(cells):
            book.put(sheet, row, column, cell, book.format(**(look.TEXT if row else look.BAND) | look.LEFT))
    grades = sorted({method.grade for method in check.methods})
    for row, grade in enumerate(grades, len(rows) + 2):
        book.put(sheet, row, 0, f"{grade.word}: {grade.meaning}", book.format(**look.TEXT | look.QUIET | look.LEFT))

    keys, _, evidence, sources, has_edition = (
        f"{sheet.name}!{xl_range_abs(1, column, len(rows), column)}" for column in range(len(_WIDTHS))
    )
    chosen = f"MATCH(in_method,{keys},0)"
    default = starting_method(check)
    is_asked_for = f'OR(in_edition="{INCH_POUND}",AND(in_edition="{AUTOMATIC}",in_units="US"))'
    edition = f'IF(AND(INDEX({has_edition},{chosen})="yes",{is_asked_for}),"{_EDITION}","")'
    source = default.source + (_EDITION if system == "US" and default.has_inch_pound_edition else "")
    meaning = '""'
    for grade in grades:
        meaning = f'IF(INDEX({evidence},{chosen})="{grade.word}","{_said(grade)}",{meaning})'
    return Methods(
        live.list_rule(f"={keys}") | {"input_title": "method", "input_message": _HELP},
        live.or_else(Live(f"INDEX({sources},{chosen})&{edition}", source), ""),
        live.or_else(Live(meaning, _said(default.grade)), ""),
    )


def _said(grade: Evidence) -> str:
    return f"Evidence: {grade.word} ({grade.meaning})"
