"""The shipped workbooks as Calc opens them, with frpxl installed, broken and absent."""

import shutil
import sys

import openpyxl
import pytest

from frpxl.hosts.recalc import recalculate
from frpxl.templates.contents import CALC_SHEETS, SCHEDULES
from frpxl.templates.self_check import UNFINISHED
from tests.hosts.opening import after_typing, opened
from tests.support import command, needs_calc
from tests.templates.books import (
    all_cells,
    assert_same_cells,
    cells_of,
    input_cell,
    load,
    shipped,
    shipped_book,
    value_of,
    values_in,
    values_of,
)

pytestmark = [needs_calc, pytest.mark.skipif(sys.platform != "linux", reason="the profile cannot be moved aside")]
SELF_CHECK = shipped("self-check")


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    assert command("install", "calc", env={"HOME": str(home), "XDG_CONFIG_HOME": str(home)}).returncode == 0
    return home / "libreoffice" / "4"


def results(book):
    return {row[0]: row[3] for row in book.active.iter_rows(8, 17, values_only=True)}


def edited(path):
    book = openpyxl.load_workbook(SELF_CHECK)
    cells_of(book, "in_d")[0][0].value = 250
    book.save(path)
    return path


def test_every_template_calculates_as_it_is_with_no_renaming(profile, tmp_path):
    names = [*CALC_SHEETS, *SCHEDULES]
    for name in names:
        load(shipped(name)).save(tmp_path / f"{name}.xlsx")  # which drops every cached value
    for name, book in zip(names, opened(profile, *(tmp_path / f"{name}.xlsx" for name in names)), strict=True):
        assert_same_cells(all_cells(book), all_cells(values_in(shipped(name))))


@pytest.mark.parametrize("name", ["punching", "column-schedule"])
def test_the_first_edit_after_opening_reaches_the_verdict(profile, name):
    cell = input_cell(shipped_book(name), name, "Vu").coordinate
    assert after_typing(profile, shipped(name), cell, 900, "out_status") == "FAIL"


def test_the_self_check_passes_only_once_it_has_been_calculated_and_edited(profile, tmp_path):
    assert value_of(openpyxl.load_workbook(SELF_CHECK, data_only=True), "out_status") == "NOT RUN"
    first, second = opened(profile, SELF_CHECK, edited(tmp_path / "edited.xlsx"))
    assert (value_of(first, "out_status"), "Type 250" in value_of(first, "out_notes")) == (UNFINISHED, True)
    assert (value_of(second, "out_status"), set(results(second).values())) == ("PASS", {"PASS"})
    report = "\n".join(row[0] for row in values_of(second, "out_report"))
    assert all(text in report for text in ("self-check: PASS\nCalc\n", "real error: PASS, #NUM!", "cell arrives as"))


def test_the_self_check_through_the_extension_shows_that_one_blank_arrives_as_0(tmp_path):
    recalculate([(edited(tmp_path / "edited.xlsx"), tmp_path / "out.xlsx")])
    book = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True)
    assert (value_of(book, "out_status"), values_of(book, "out_blanks")) == ("PASS", [["as 0"], ["as a blank"]])


def test_with_a_python_that_does_not_start_no_trial_passes(profile, tmp_path):
    broken = shutil.copytree(profile, tmp_path / "broken")
    (config,) = broken.rglob("config.json")
    config.write_text(config.read_text().replace(sys.executable, "/moved/python"))
    (book,) = opened(broken, SELF_CHECK)
    assert (value_of(book, "out_status"), set(results(book).values())) == ("FAIL", {"FAIL"})
    assert "Calc cannot run frpxl" in value_of(book, "out_notes")
    assert any("/moved/python" in row[0] for row in values_of(book, "out_report"))


def test_without_frpxl_no_verdict_is_pass_and_the_advice_is_for_calc(tmp_path):
    books = opened(tmp_path / "bare", shipped("punching"), shipped("column-schedule"), SELF_CHECK)
    assert [value_of(book, "out_status") for book in books] == ["ERROR", "ERROR", "FAIL"]
    assert value_of(books[-1], "out_notes").startswith("Calc does not find frpxl")
