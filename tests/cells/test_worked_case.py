"""FRP_CALC keeps its last few cases. Each answer is held against the same call made with nothing kept."""

import copy
import random
from unittest import mock

import numpy as np
import pytest

import frpxl
from frpxl.cells.values import Measured
from frpxl.cells.worked_case import CASES_KEPT, forget_cases
from frpxl.checks.catalogue import CHECKS
from frpxl.engine import outcome
from tests.benchmarks.templates import calls_of
from tests.benchmarks.timing import best
from tests.cases import as_range, seeded_cases

COLUMN = {"c1": 400, "d": 200, "fc": 35, "rho": 0.012, "Ef": 50000, "Vu": 250}
OUTPUTS = ("", "steps", "rules", "assumed", "provisions", "drawing", "drawing2", "drawing3", "table")
OUTPUTS += ("value", "utilisation", "status", "notes", "governing", "mode", "no such output")


@pytest.fixture
def runs():
    """Counts how often a case is run, from a start with nothing kept."""
    forget_cases()
    with mock.patch.object(outcome, "run_groups", wraps=outcome.run_groups) as counter:
        yield counter


def calc(check, case, output):
    return frpxl.call("FRP_CALC", check, as_range(case), None, f"output={output}")


def afresh(check, case, output):
    forget_cases()
    return calc(check, case, output)


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_the_order_of_the_questions_makes_no_difference(check):
    *_, case = seeded_cases(check, check.methods[0], 3)
    expected = {output: afresh(check.name, case, output) for output in OUTPUTS}
    order = random.Random(check.name).sample(OUTPUTS, len(OUTPUTS))
    for outputs in (order, order[::-1]):
        forget_cases()
        assert {output: calc(check.name, case, output) for output in outputs} == expected


@pytest.mark.parametrize("first", ["status", "", "utilisation", "rules", "drawing"])
def test_a_guess_that_might_govern_is_never_lost(first):
    """The length is enough for a bottom bar, but not for a top bar, and the case does not say which it is."""
    bar = {"db": 16, "cover": 40, "fc": 35, "Ef": 50000, "ffu": 900, "s": 150, "exposure": "interior", "L_bond": 1200}
    verdicts = [afresh("development", bar | {"cast": cast}, "status") for cast in ("bottom", "top")]
    assert verdicts == ["PASS", "FAIL"]
    afresh("development", bar, first)
    assert calc("development", bar, "status") == "REVIEW"
    assert next(row[3] for row in calc("development", bar, "") if row[1] == "status") == "REVIEW"


def test_the_beam_templates_calls_run_the_case_once_traced_and_once_plain(runs):
    calls = calls_of("beam")
    forget_cases()
    runs.reset_mock()
    with mock.patch.object(outcome, "review_guesses", wraps=outcome.review_guesses) as guesses:
        for arguments in calls:
            frpxl.call(*arguments)
    assert (len(calls), runs.call_count, guesses.call_count) == (14, 2, 1)


def test_values_that_python_holds_equal_are_different_cases():
    assert calc("punching", COLUMN | {"Vu": 1}, "status") == "PASS"
    assert calc("punching", COLUMN | {"Vu": True}, "status") == "ERROR"
    in_kilonewtons = calc("punching", COLUMN | {"Vu": Measured.of(50, "kN")}, "utilisation")
    in_kips = calc("punching", COLUMN | {"Vu": Measured.of(50, "kip")}, "utilisation")
    assert in_kips == pytest.approx(4.4482216 * in_kilonewtons)


def test_a_unit_beside_a_value_and_the_system_are_part_of_the_case():
    def utilisation(unit, options=""):
        rows = [[name, value, unit * (name == "Vu")] for name, value in COLUMN.items()]
        return frpxl.call("FRP_CALC", "punching", rows, None, f"output=utilisation; {options}")

    assert utilisation("kip") == pytest.approx(4.4482216 * utilisation("kN"))
    assert utilisation("kN", "units=US") == "#NUM!"


def test_a_range_that_is_edited_in_place_gives_a_new_answer():
    case = {"outline": [[0, 300], [500, 300]], "bars": [[440, 1256.6, "frp", 50_000, 900]], "fc": 40}
    before = calc("section", case, "value")
    case["bars"][0][1] = 2500
    after = calc("section", case, "value")
    assert before < after == afresh("section", case, "value")


@pytest.mark.parametrize("output", ["", "rules", "assumed", "provisions", "drawing"])
def test_editing_an_answer_does_not_change_the_next(output):
    answer = calc("punching", COLUMN, output)
    expected = copy.deepcopy(answer)
    for row in answer:
        row.clear()
    answer.clear()
    assert calc("punching", COLUMN, output) == expected


def test_a_bad_input_is_refused_each_time_and_not_once_it_is_mended():
    assert [calc("punching", COLUMN | {"d": "deep"}, "value") for _ in range(2)] == ["#VALUE!"] * 2
    assert calc("punching", COLUMN, "value") > 0


@pytest.mark.parametrize(
    "outline",
    [np.array([[0, 300], [500, 300]]), [[depth, 300] for depth in range(501)]],
    ids=["an array", "a large range"],
)
def test_what_has_no_small_key_is_worked_each_time(runs, outline):
    case = {"outline": outline, "bars": [[440, 1256.6, "frp", 50_000, 900]], "fc": 40}
    assert calc("section", case, "value") == calc("section", case, "value") > 0
    assert runs.call_count == 2


def test_only_the_last_few_cases_are_kept(runs):
    depths = range(200, 201 + CASES_KEPT)
    for depth in (*depths, depths[-1], depths[0]):
        calc("punching", COLUMN | {"d": depth}, "value")
    assert runs.call_count == len(depths) + 1


def test_a_benchmark_that_repeats_a_call_repeats_its_work(runs):
    best(lambda: calc("punching", COLUMN, "value"), repeats=2, each=3)
    assert runs.call_count == 6
