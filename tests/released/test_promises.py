"""What was written against a release, or stored with one, keeps working. The files here are never rebuilt."""

from pathlib import Path

import openpyxl
import pytest

from frpxl.hosts.recalc import recalculate
from tests.released.record import interface, recorded
from tests.support import command, needs_calc, same_cells

HERE = Path(__file__).parent


def test_nothing_released_is_gone_and_all_that_is_new_is_recorded():
    now, before = interface(), recorded()
    assert {subject: gone for subject, names in before.items() if (gone := names - now.get(subject, set()))} == {}
    assert now == before, "run: python -m tests.released.record"


def test_a_results_file_is_checked_again_to_the_same_cells(tmp_path):
    command("check", "punching", HERE / "results-0.1.xlsx", "--out", tmp_path / "again.xlsx")
    stored, again = (
        list(map(list, openpyxl.load_workbook(path).active.values))
        for path in (HERE / "results-0.1.xlsx", tmp_path / "again.xlsx")
    )
    assert same_cells([row[:-1] for row in again], [row[:-1] for row in stored], 1e-9)  # the notes' words may change


@needs_calc
def test_a_filled_template_recalculates_to_the_same_verdict(tmp_path):
    recalculate([(HERE / "beam-0.1.xlsx", tmp_path / "again.xlsx")])
    stored, again = (
        openpyxl.load_workbook(path, data_only=True).active
        for path in (HERE / "beam-0.1.xlsx", tmp_path / "again.xlsx")
    )
    assert (again["A7"].value, again["B10"].value) == (stored["A7"].value, pytest.approx(stored["B10"].value))
    assert "Calculated by frpxl" in [cell.value for cell in again["A"]]  # the working still has room
