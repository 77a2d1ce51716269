"""No behaviour depends on wording: with every description and remark garbled, each output keeps its structure."""

import codecs
import csv
import re

import openpyxl
import pytest

import frpxl
from frpxl.cells import lines, worked_case
from frpxl.cells.printed import UTILISATION_LABELS
from frpxl.checks.catalogue import CHECKS
from frpxl.cli.check import request_for
from frpxl.engine import evaluate, outcome
from frpxl.files import summary
from frpxl.files.pdf import member
from frpxl.files.schedule_file import check_file
from frpxl.files.source import Wanted
from frpxl.files.write_calcs import write_calcs
from tests.cases import as_range, seeded_cases

# The columns of each table that hold no wording.
COLUMNS = {
    "": (1, 3, 4, 5),
    "output=steps": (1, 3, 4, 5),
    "style=print": (1, 3, 4, 5),
    "output=assumed": (1, 2, 3),
    "output=rules": (1, 2, 3, 4, 5, 6),
    "output=provisions": (0, 2, 3),
}
WORDED_KEYS = {"description", "name", "reason", "origin", "notes", "method", "evidence", "result", "governing", "units"}
WORDED_KEYS |= {"not_checked", "remedies"}


def garbled(text):
    """Each letter is swapped for another, so that lengths stay the same. A remark's {placeholders} are spared."""
    return re.sub(r"\{\w+\}|\w+", lambda word: word[0] if "{" in word[0] else codecs.encode(word[0], "rot13"), text)


def garble_everything(monkeypatch):
    """Remarks and rules are garbled as a method leaves them, and lines as the calc sheet's readers get them."""
    run_groups, lines_of_outcome = outcome.run_groups, lines.lines_of_outcome

    def garbled_groups(*arguments):
        groups = run_groups(*arguments)
        for _, working in groups:
            working.remarks = [remark._replace(text=garbled(remark.text)) for remark in working.remarks]
            working.rules = [rule._replace(name=garbled(rule.name)) for rule in working.rules]
            working.steps = [step._replace(explanation=garbled(step.explanation)) for step in working.steps]
        return groups

    def garbled_line(line):
        is_wording = line.term is None and line.role is not lines.LineRole.TABLE_ROW
        equation = garbled(line.equation) if is_wording else line.equation
        return line._replace(description=garbled(line.description), equation=equation)

    monkeypatch.setattr(outcome, "run_groups", garbled_groups)
    for module in (lines, worked_case, member):
        monkeypatch.setattr(module, "lines_of_outcome", lambda *given: [*map(garbled_line, lines_of_outcome(*given))])


def without_wording(data):
    """The PDF's data, with each worded entry reduced to whether it is there."""
    if isinstance(data, dict):
        return {key: bool(value) if key in WORDED_KEYS else without_wording(value) for key, value in data.items()}
    return [*map(without_wording, data)] if isinstance(data, list | tuple) else data


def structure_of(check, case, folder):
    worked_case.forget_cases()
    found = {}
    for options, columns in COLUMNS.items():
        table = frpxl.call("FRP_CALC", check.name, as_range(case), None, options)
        rows = ([row[column] for column in columns] for row in table)
        found[options] = [row for row in rows if any(row) or options != "style=print"]  # a label may wrap a row
    found["descriptions"] = [row[0] for row in frpxl.call("FRP_CALC", check.name, as_range(case))]
    worked_case.forget_cases()

    with (folder / "schedule.csv").open("w", newline="") as stream:
        csv.writer(stream).writerows([["mark", *case], ["A", *case.values()]])
    checked = check_file(request_for(check.name, "", []), Wanted(folder / "schedule.csv"))
    table = checked.tables[0]
    found["PDF"] = without_wording(member.member_data(table.schedule, 0, summary.member(checked, table, 0)))
    write_calcs(checked, folder / "calcs.xlsx", only_failing=False)
    cells = openpyxl.load_workbook(folder / "calcs.xlsx").active.iter_rows(min_col=4, values_only=True)
    found["checker's copy"] = list(cells)
    return found


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_garbled_wording_leaves_the_structure_as_it_was(check, tmp_path, monkeypatch):
    *_, case = seeded_cases(check, check.methods[0], 2)
    before = structure_of(check, case, tmp_path)
    garble_everything(monkeypatch)
    after = structure_of(check, case, tmp_path)
    assert not set(before.pop("descriptions")[1:]) & set(after.pop("descriptions"))
    assert after == before


def test_the_design_search_knows_a_missing_input_whatever_its_message(monkeypatch):
    column = "c1=400; d=200; fc=35; Ef=50000; Vu=150"
    expected = frpxl.call("FRP_DESIGN", "punching", column)
    new_fault = evaluate.Fault.__new__

    def garbled_fault(cls, name, rows, code, message, *more, **keywords):
        return new_fault(cls, name, rows, code, garbled(message), *more, **keywords)

    monkeypatch.setattr(evaluate.Fault, "__new__", garbled_fault)
    assert garbled("missing") in frpxl.call("FRP_CALC", "punching", column, None, "output=notes")
    assert frpxl.call("FRP_DESIGN", "punching", column) == expected
    assert "@" in expected[1][0]  # a layout of bars, and no error


def test_a_printed_utilisation_opens_with_the_words_that_stored_templates_look_for(monkeypatch):
    assert UTILISATION_LABELS == ("Utilisation", "Greatest utilisation")  # in the formats of release 0.2's templates

    def labelled_values():
        worked_case.forget_cases()
        table = frpxl.call("FRP_CALC", "beam", as_range(CHECKS["beam"].example), None, "style=print")
        worked_case.forget_cases()
        return [row[3] for row in table if row[0].startswith(UTILISATION_LABELS)]

    before = labelled_values()
    garble_everything(monkeypatch)
    assert labelled_values() == before != []
