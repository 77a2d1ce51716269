"""The templates, edited and then recalculated in LibreOffice. Expected values are frpxl.call's for their inputs."""

import re
import shutil
from functools import partial
from unittest import mock

import pytest

from frpxl import call
from frpxl.checks.catalogue import CHECKS
from frpxl.hosts import calc, recalc
from frpxl.templates import TEMPLATES, actions_sheet, schedule_sheet
from frpxl.templates.contents import CALC_SHEETS
from tests.support import ROOT, needs_calc
from tests.templates.books import (
    MEMBERS,
    all_cells,
    assert_shows_what_call_gives,
    cells_of,
    input_cell,
    inputs_of,
    load,
    needs_poppler,
    pages_of,
    part_of,
    shipped,
    value_of,
    values_in,
    values_of,
)

pytestmark = needs_calc


@pytest.fixture(scope="module", autouse=True)
def extension_added_once(tmp_path_factory):
    """Each recalculation starts from a copy of one profile. tests/hosts/test_calc.py has recalc make its own."""
    calc.add_to(prepared := tmp_path_factory.mktemp("calc") / "profile")
    with mock.patch.object(calc, "add_to", partial(shutil.copytree, prepared)):
        yield


def edited(name, **changes):
    book = load(shipped(name))
    for key, value in changes.items():
        named = f"in_{key}" in book.defined_names
        (cells_of(book, f"in_{key}")[0][0] if named else input_cell(book, name, key)).value = value
    return book


def recalculated(folder, *books, skipped=()):
    jobs = [(folder / f"{number}.xlsx", folder / f"out {number}.xlsx") for number in range(len(books))]
    for book, (source, _) in zip(books, jobs, strict=True):
        book.save(source)
    assert recalc.recalculate(jobs) == [[]] * len(jobs)
    return [values_in(target, skipped=skipped) for _, target in jobs]


def test_each_follows_another_input_and_method(tmp_path):
    methods = {name: CHECKS[TEMPLATES[name].check].methods[:2][-1].key for name in MEMBERS}
    books = recalculated(tmp_path, *(edited(name, fc=27, method=method) for name, method in methods.items()))
    for name, book in zip(MEMBERS, books, strict=True):
        assert assert_shows_what_call_gives(name, book) != "ERROR", name
        assert value_of(book, "in_method") == methods[name]


@pytest.mark.parametrize(
    ("name", "required"), [("beam", "limit_live"), ("section", "phi"), ("slab-schedule", "method")]
)
def test_a_bad_input_is_an_error_that_names_its_cause(name, required, tmp_path):
    faults = [({"fc": None}, "fc is"), ({"fc": 5000}, "fc is"), ({"fc": "=1/0"}, "holds an error")]
    faults += [({required: None}, required), ({"options": "colour=red"}, "colour")]
    books = recalculated(tmp_path, *(edited(name, **changes) for changes, _ in faults), skipped=["Data"])
    for book, (_, cause) in zip(books, faults, strict=True):
        shown = [str(value) for (sheet, _), value in all_cells(book).items() if sheet in ("Calc", "Schedule")]
        assert value_of(book, "out_status") == "ERROR"
        assert any(cause in text for text in shown)
        if name in CALC_SHEETS:
            assert not {"PASS", "ok", "governs", "see the rules"}.intersection(shown)
            assert value_of(book, "out_rules") == "None was checked: see the notes"


def test_a_continuous_beam_fails_and_what_is_suggested_for_it_passes(tmp_path):
    spans = {"L": None, "spans": "6000+7000", "point_live": "20@3000", "b": 400, "suggest": "yes"}
    spans["method"] = "aci440.1r-15"  # its limit on the spacing of bars fails at the middle support
    book, hopeless = recalculated(tmp_path, edited("beam", **spans), edited("beam", suggest="yes", live=500))
    assert assert_shows_what_call_gives("beam", book) == "FAIL"
    assert "see the rules" in all_cells(book).values()  # each span has its own deflection
    headings, best, *_ = values_of(book, "out_suggested")
    assert headings[:3] == ["bars", "bars_top", "stirrups"]
    inputs = dict(inputs_of("beam", book)) | dict(zip(headings[:3], best, strict=False))
    used = call("FRP_CALC", "beam", [list(pair) for pair in inputs.items()], None, "output=utilisation")
    assert best[4] - 0.01 < used <= best[4] <= 1
    assert value_of(hopeless, "out_no_suggestion").startswith("no layout passes")
    assert not any(map(any, values_of(hopeless, "out_suggested")))


def test_a_round_column_needs_no_second_side(tmp_path):
    (book,) = recalculated(tmp_path, edited("punching", position="interior", shape="round", c2=None))
    assert assert_shows_what_call_gives("punching", book) == "PASS"


def with_actions(rows):
    book = load(shipped("column-schedule"))
    for row in cells_of(book, "in_table")[1:5]:
        for cell in row[9:12]:  # Vu, M1 and M2
            cell.value = None
    for number, row in enumerate(rows, actions_sheet.TOP + 1):
        for column, value in enumerate(row, 1):
            book["Actions"].cell(number, column, value)
    return book


def test_pasted_actions_are_checked_and_none_is_passed_over(tmp_path):
    rows = [["Label", "Output Case", "Vu", "M1"], *([mark, "ULS 1", 60, None] for mark in ("A1", "A2", "B2", "B3"))]
    too_many = with_actions(rows)
    too_many["Actions"].cell(actions_sheet.TOP + actions_sheet.ROWS + 1, 3, 900)
    book, overflowing = recalculated(tmp_path, with_actions([*rows, ["B2", "ULS 2", 900, 10]]), too_many)
    assert assert_shows_what_call_gives("column-schedule", book) == "FAIL"
    assert "ULS 2" in [cell.value for cell in book["Schedule"][schedule_sheet.TOP + 4]]
    assert (value_of(overflowing, "out_status"), value_of(overflowing, "out_notes")) == (
        "ERROR",
        actions_sheet.TOO_MANY,
    )


def test_a_sections_tables_are_read_where_the_decimal_sign_is_a_comma(tmp_path, monkeypatch):
    german = "Setup/L10N", "ooSetupSystemLocale", "de-DE"
    monkeypatch.setattr(recalc, "_SETTINGS", (*recalc._SETTINGS, german))
    book = edited("section")
    cells_of(book, "in_bars")[1][1].value = 113.097
    book["Calc"]["Z1"] = '=1.5&""'
    (book,) = recalculated(tmp_path, book)
    assert book["Calc"]["Z1"].value == "1,5"
    assert assert_shows_what_call_gives("section", book) != "ERROR"


@needs_poppler
def test_only_filled_rows_print(tmp_path):
    sources = shipped("punching"), shipped("slab-schedule", "US"), ROOT / "tests" / "released" / "beam-0.1.xlsx"
    pdfs = [tmp_path / f"{number}.pdf" for number in range(len(sources))]
    recalc.recalculate([*zip(sources, pdfs, strict=True), (shipped("punching"), tmp_path / "again.xlsx")])
    punching, schedule, released = map(pages_of, pdfs)
    assert (len(punching), len(schedule)) == (2, 1)
    assert all(word in punching[0] for word in ("PASS", "Geometry", "Punching shear", "Assumed"))
    assert re.search(r"22\.6\.4 \[[RIS]\]", punching[1])
    assert punching[1].count("[R] recalled") == 2  # the legend closes the working, and is at each page's foot
    assert "S4" in schedule[0]
    assert all("Calculated by frpxl" in pages[-1] for pages in (punching, released))
    assert re.search(r"Print_Area[^>]*>OFFSET\(Working!", part_of(tmp_path / "again.xlsx"))
