"""The option edition, by every way of giving it.

The expected resistance is ACI 440.1R-15's Vc = 10 sqrt(fc) b0 c with Ec = 57,000 sqrt(fc), recomputed in lb and in.
"""

import csv
import math

import pytest

import frpxl
from frpxl import call
from frpxl.checks.catalogue import CHECKS
from frpxl.functions import FUNCTIONS
from tests.support import command

INPUTS = "c1=16; d=8; fc=5000; rho=0.012; Ef=7000; Vu=60"
INCH_POUND = "units=US; edition=inch-pound"
REFUSAL = "has no inch-pound edition"
HEADINGS = ["mark", "c1", "d", "fc", "rho", "Ef", "Vu"]
ROW = ["A1", 16, 8, 5000, 0.012, 7000, 60]


def resistance(d=8):
    rho_n = 0.012 * 7e6 / (57_000 * math.sqrt(5000))
    k = math.sqrt(2 * rho_n + rho_n**2) - rho_n
    return pytest.approx(10 * math.sqrt(5000) * 4 * (16 + d) * k * d / 1000, rel=1e-9)


def schedule(options="units=US", **columns):
    """The results of a row for each cell of these further columns."""
    rows = [[f"A{n}", *ROW[1:], *cells] for n, cells in enumerate(zip(*columns.values(), strict=True))] or [ROW]
    headings, *results = call("FRP_SCHEDULE", "punching", [[*HEADINGS, *columns], *rows], None, options)
    return [dict(zip((heading.split()[0] for heading in headings), row, strict=True)) for row in results]


def test_functions_and_python_take_the_edition():
    assert call("FRP_PUNCHING", 16, 8, 5000, 0.012, 7000, None, None, INCH_POUND) == resistance()
    assert call("FRP_PUNCHING", 16, 8, 5000, 0.012, 7000, None, None, "units=US") != resistance()
    assert call("FRP_CALC", "punching", INPUTS, None, f"{INCH_POUND}; output=nominal") == resistance()
    both = frpxl.punching(c1=16, d=8, fc=5000, rho=0.012, Ef=7000, units="US", edition=["SI", "inch-pound"])
    assert [value == resistance() for value in both.nominal] == [False, True]


def test_searches_take_the_edition():
    assert call("FRP_GREATEST", "punching", INPUTS, "Vu", None, INCH_POUND) / 0.75 == resistance()
    assert resistance(call("FRP_REQUIRED", "punching", INPUTS, "d", None, INCH_POUND)).expected == pytest.approx(80)
    design = INPUTS.replace("rho=0.012; ", "")
    assert REFUSAL in call("FRP_DESIGN", "punching", design, "csa-s806-12", INCH_POUND)[0][1]
    assert REFUSAL in call("FRP_REQUIRED", "punching", INPUTS, "d", "csa-s806-12", f"{INCH_POUND}; output=notes")


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_no_checks_function_ignores_the_edition(check):
    function = FUNCTIONS[check.function_name]
    *inputs, _, _, options = [*function.example, None, None, None][: len(function.arguments)]
    notes = call(function.name, *inputs, None, "notes", f"{options or ''}; edition=inch-pound")
    assert (REFUSAL in notes) != check.methods[0].has_inch_pound_edition


def test_a_comparison_refuses_only_the_methods_without_that_edition():
    rows = call("FRP_COMPARE", "punching", INPUTS, INCH_POUND)[1:]
    assert [row[0] for row in rows if REFUSAL not in row[-2]] == ["aci440.1r-15", "aci440.11-22", "aci-318"]
    automatic = call("FRP_COMPARE", "punching", INPUTS, "units=US; edition=automatic")[1:]
    assert automatic[0][1] == resistance()
    assert not any(REFUSAL in row[-2] for row in automatic)


def test_automatic_follows_each_rows_method_and_units():
    aci, csa = schedule("units=US; edition=automatic", method=["aci440.1r-15", "csa-s806-12"])
    assert (aci["nominal"], "inch-pound edition" in aci["notes"]) == (resistance(), True)
    assert [csa] == schedule(method=["csa-s806-12"])
    table = [[*HEADINGS, "units"], [*ROW, "US"], ["A2", 400, 200, 35, 0.012, 50_000, 250, "SI"]]
    results = call("FRP_SCHEDULE", "punching", table, None, "edition=automatic")[1:]
    assert ["inch-pound edition" in row[-1] for row in results] == [True, False]


def test_a_column_gives_each_row_its_edition():
    chosen, blank, wrong = schedule(Edition=["inch-pound", None, "2015"])
    assert (chosen["nominal"], [blank], wrong["status"]) == (resistance(), schedule(), "ERROR")
    assert schedule(INCH_POUND, Edition=["SI"]) == schedule()
    assert "as edition" in schedule(Constants=["inch-pound"])[0]["notes"]


@pytest.mark.parametrize(
    ("heading", "cell"), [("Edition", 2015), ("Edition", "2nd"), ("Edition", "Rev B"), ("System", "metric")]
)
def test_a_schedules_own_column_of_editions_changes_no_result(heading, cell):
    [row] = schedule(**{heading: [cell]})
    assert row | {"notes": ""} == schedule()[0] | {"notes": ""}
    assert ("not read: 'Edition'" in row["notes"]) == (heading == "Edition")


@pytest.mark.parametrize(("word", "status"), [("inch-pound", "REVIEW"), ("SI", "PASS"), (2015, "PASS")])
def test_a_title_that_names_the_inch_pound_edition_is_not_passed_over(word, status):
    table = [["Edition:", word, *[None] * 5], HEADINGS, ROW]
    assert call("FRP_SCHEDULE", "punching", table, None, "units=US")[-1][3] == status


def test_the_commands_take_the_edition_and_record_it(tmp_path):
    def run(name, source, *more):
        return command(name, "punching", source, "--units", "US", *more, cwd=tmp_path)

    def first_row(name):
        return next(csv.DictReader((tmp_path / name).read_text("utf-8-sig").splitlines()))

    (tmp_path / "in.csv").write_text(f"{','.join(HEADINGS)}\n{','.join(map(str, ROW))}\n")
    assert "edition=inch-pound" in run("check", "in.csv", "--edition", "inch-pound", "--out", "out.csv").stdout
    assert float(first_row("out.csv")["nominal [kip]"]) == pytest.approx(resistance().expected, rel=1e-3)
    assert "came from the inch-pound edition" in run("check", "out.csv").stdout
    assert "--edition is '2015'" in run("check", "in.csv", "--edition", "2015").stderr
    (tmp_path / "blank.csv").write_text("mark,c1,d,fc,Ef,Vu\nA1,16,8,5000,7000,60\n")
    assert run("design", "blank.csv", "--edition", "inch-pound", "--out", "designed.csv").returncode == 0
    assert "inch-pound edition" in first_row("designed.csv")["notes"]


@pytest.mark.parametrize("cell", ["inch-pound edition", "Inch-pounds"])
def test_the_editions_own_name_is_read_from_a_column(cell):
    assert schedule(Edition=[cell])[0]["nominal"] == resistance()


@pytest.mark.parametrize("heading", ["Edition", "Design code", "Ed."])
@pytest.mark.parametrize("cell", ["US", "Imperial", "IP", "inch-pund", "ACI 440.1R-15 (inch-pound)"])
def test_a_column_that_points_to_another_edition_is_not_passed_over(heading, cell):
    assert schedule(**{heading: [cell]})[0]["status"] == "REVIEW"


@pytest.mark.parametrize(
    ("title", "options", "status"),
    [
        ("Edition: inch-pound", "", "REVIEW"),
        ("Inch-pound edition", "", "REVIEW"),
        ("Columns to ACI 440.1R-15 (inch-pound)", "", "REVIEW"),
        ("Inch-pound edition", "edition=automatic", "PASS"),
        ("SI edition", "edition=automatic", "REVIEW"),
        ("ACI CODE-440.1R-15 (IN-LB)", "", "REVIEW"),
        ("ACI 440.1R-15 (metric)", "edition=inch-pound", "REVIEW"),
        ("ACI 440.1RM-15", "edition=inch-pound", "REVIEW"),
        ("ACI 440.1R-15, sizes in inches", "", "PASS"),
        ("SI edition", "", "PASS"),
        ("US Steel Tower, level 2 columns, second edition", "", "PASS"),
    ],
)
def test_a_title_must_agree_with_the_edition_in_use(title, options, status):
    table = [[title, *[None] * 6], HEADINGS, ROW]
    assert call("FRP_SCHEDULE", "punching", table, None, f"units=US; {options}")[-1][3] == status


@pytest.mark.parametrize(("heading", "cell"), [("Constants", "SI"), ("Equations", "metric"), ("Note", "SI constants")])
def test_a_column_that_says_si_is_not_passed_over_under_the_automatic_edition(heading, cell):
    table = [[*HEADINGS, heading], [*ROW, cell]]
    assert call("FRP_SCHEDULE", "punching", table, None, "units=US; edition=automatic")[-1][3] == "REVIEW"


def test_the_2006_guide_and_aci_318_have_their_inch_pound_figures():
    """Recomputed: Ec is 57,000 sqrt(4000) psi. The limit of 0.020 in outdoors is in Nanni et al. (2014)."""
    options = "units=US; edition=inch-pound"
    assert call("FRP_CONCRETE", 4000, "aci318", None, options) == pytest.approx(57_000 * 4000**0.5)
    section = f"Ms=60; b=12; h=20; d=17.5; bars=4#8; fc=4000; Ef=8700; exposure=exterior; {options}"
    assert call("FRP_CALC", "crack-width", section, "aci440-2006", "output=w_lim") == pytest.approx(0.020)
