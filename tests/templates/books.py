"""Reads the templates, and holds what they show against frpxl.call on the cells' inputs."""

import io
import math
import re
import shutil
import subprocess
import zipfile
from functools import cache
from unittest import mock

import openpyxl
import pytest
from openpyxl.reader.workbook import WorkbookParser
from openpyxl.worksheet.formula import ArrayFormula

from frpxl import call
from frpxl.schedules.batches import CASE, NOTES, STATUS, UTILISATION
from frpxl.templates import TEMPLATES, entry, schedule_sheet, working_sheet
from frpxl.templates.contents import CALC_SHEETS, SCHEDULES
from tests.support import ROOT, same_cells

MEMBERS = [*CALC_SHEETS, *SCHEDULES]
_EMPTY_CELL = re.compile(rb'<c r="[^>]*(?:/>|>(?:<f[^>]*>[^<]*</f>)?(?:<v></v>|<v/>)</c>)')
_EMPTY_ROW = re.compile(rb'<row r="[^>]*></row>')
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="Poppler is not installed")


def shipped(name, system="SI"):
    return ROOT / "workbooks" / ("us" if system == "US" else "") / f"{name}.xlsx"


def load(path, *, data_only=False):
    """A workbook without its charts, which openpyxl is slow to read. Tests of charts read the file's own parts."""
    with mock.patch("openpyxl.reader.excel.find_images", return_value=([], [])):
        return openpyxl.load_workbook(path, data_only=data_only)


def values_in(path, *, skipped=()):
    """A workbook for its values alone. Most of a template's cells show nothing, and openpyxl is slow to make them."""
    with zipfile.ZipFile(path) as whole, zipfile.ZipFile(lean := io.BytesIO(), "w") as copy:
        for part in whole.namelist():
            content = whole.read(part)
            if part.startswith("xl/worksheets/sheet"):
                content = _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", content))
            copy.writestr(part, content)
    find_sheets = WorkbookParser.find_sheets

    def wanted_sheets(parser):
        return [(sheet, part) for sheet, part in find_sheets(parser) if sheet.name not in skipped]

    with mock.patch.object(WorkbookParser, "find_sheets", wanted_sheets):
        return load(lean, data_only=True)


@cache
def shipped_book(name, system="SI", *, data_only=False):
    """Shared between tests, so it must not be edited."""
    return load(shipped(name, system), data_only=data_only)


def stored_cells(sheet):
    """Only the cells that the file holds. Iterating over a sheet would make every cell of its rectangle."""
    return list(sheet._cells.values())


def part_of(path, part="xl/workbook.xml"):
    with zipfile.ZipFile(path) as archive:
        return archive.read(part).decode()


def pages_of(pdf):
    done = subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, encoding="utf-8", check=True)
    return done.stdout.split("\f")[:-1]


def cells_of(book, name):
    ((sheet, area),) = book.defined_names[name].destinations
    found = book[sheet][area.replace("$", "")]
    return found if isinstance(found, tuple) else ((found,),)


def values_of(book, name):
    return [["" if cell.value is None else cell.value for cell in row] for row in cells_of(book, name)]


def value_of(book, name):
    return values_of(book, name)[0][0]


def input_cell(book, name, key):
    if name in CALC_SHEETS:
        return cells_of(book, f"in_{key}")[0][0]
    headings, first = cells_of(book, "in_table")[:2]
    return next(cell for heading, cell in zip(headings, first, strict=True) if str(heading.value).split()[0] == key)


def all_cells(book):
    def content(value):
        if isinstance(value, ArrayFormula):
            return value.ref, value.text
        return float(value) if isinstance(value, int) else value

    return {
        (sheet.title, cell.coordinate): content(cell.value)
        for sheet in book
        for cell in stored_cells(sheet)
        if cell.value not in (None, "")
    }


def assert_same_cells(found, expected):
    assert [
        (place, found.get(place), value)
        for place, value in expected.items()
        if not same_cells(found.get(place, ""), value, 1e-9)
    ][:5] == []
    assert found.keys() == expected.keys()


def inputs_of(name, book):
    template = CALC_SHEETS[name]
    settings = [key for key in ("method", "units", "edition") if f"in_{key}" in book.defined_names]
    in_feet = entry.TYPED_IN_FEET if value_of(book, "in_units") == "US" and "edition" in settings else ()
    units = dict.fromkeys(in_feet, " [ft]")
    inputs = [[key + units.get(key, ""), value_of(book, f"in_{key}")] for key in (*settings, *template.inputs)]
    return inputs + [[key, values_of(book, f"in_{key}")] for key in template.tables]


def up(utilisation):
    return math.ceil(utilisation * 100 - 1e-7) / 100


def assert_shows_what_call_gives(name, book):
    """Returns the status."""
    (_assert_schedule if name in SCHEDULES else _assert_calc_sheet)(name, book)
    return value_of(book, "out_status")


def _assert_schedule(name, book):
    template, actions = TEMPLATES[name], values_of(book, "in_actions")
    options = f"strict=yes; cautious=yes; units={value_of(book, 'in_units')}; {value_of(book, 'in_options')}"
    if "in_edition" in book.defined_names:
        options += f"; edition={value_of(book, 'in_edition')}"
    arguments = values_of(book, "in_table"), value_of(book, "in_method"), options, actions if any(actions[0]) else ""
    expected = call("FRP_SCHEDULE", template.check, *arguments)
    assert same_cells(values_of(book, "frp_results"), [row[:CASE] for row in expected], 1e-9)
    for status in ("PASS", "REVIEW", "FAIL", "ERROR"):
        assert value_of(book, f"out_{status.lower()}") == sum(row[STATUS] == status for row in expected)
    for number, row in enumerate(expected[1:], schedule_sheet.TOP + 2):
        shown = {part: book["Schedule"].cell(number, column + 1).value or "" for part, column in template.shown.items()}
        assert [shown[part] for part in (STATUS, NOTES, CASE)] == [row[STATUS], row[NOTES], "".join(row[CASE:])]
        assert shown[UTILISATION] == (up(row[UTILISATION]) if isinstance(row[UTILISATION], float) else "")


def _assert_calc_sheet(name, book):
    template, inputs = TEMPLATES[name], inputs_of(name, book)

    def calc(options):
        return call("FRP_CALC", template.check, inputs, None, f"{options}; {value_of(book, 'in_options')}")

    working = calc(working_sheet.options_for(template.rows))
    assert same_cells(values_of(book, "frp_working"), working, 1e-9)
    assert working[value_of(book, "frp_last_row") - working_sheet.TOP - 1][0] == "Calculated by frpxl"
    assert value_of(book, "out_notes") == calc("output=notes").replace("more in FRP_CALC", "more in the working")
    for output in ("status", "utilisation", *template.results):
        assert same_cells(value_of(book, f"out_{output}"), calc(f"output={output}"), 1e-9)
    rules = [[name.lower(), *sides, up(used)] for name, *sides, _, used, _, _ in calc("output=rules")[1:]]
    shown = [[row[0].lower(), row[4], row[6], row[8]] for row in values_of(book, "out_rules") if row[0]]
    assert same_cells(shown, rules, 1e-9)
    assert book["Calc"]["B9"].value == up(calc("output=utilisation"))
