"""Files that were stored with a release still open whole, and give the same results. They are never made again."""

import csv
import re
import zipfile

import openpyxl
import pytest

from frpxl import __version__, call
from frpxl.checks.catalogue import CHECKS
from frpxl.engine.errors import ERROR_TEXTS
from frpxl.functions import FUNCTIONS
from frpxl.hosts.recalc import recalculate
from tests.cases import as_range, count_for, seeded_cases
from tests.released.calls import HERE, recorded_calls
from tests.released.corrections import FALLS, RISES, STRICTER, change_of
from tests.released.record_files import DECK_SETTINGS, SLAB_SETTINGS
from tests.support import command, needs_calc, same_cells
from tests.templates.books import stored_cells, values_in, values_of

FILES = HERE / "files-0.2"
TEMPLATES = sorted(path.name for path in FILES.glob("template-*.xlsx"))
COPIES = sorted(path.name for path in FILES.glob("copy-*.xlsx"))


def columns_of(path):
    """Each column of a results file from its heading down, but for the notes, whose words may change."""
    if path.suffix == ".csv":
        rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
        rows = [[float(cell) if re.fullmatch(r"-?\d+\.\d+", cell) else cell for cell in row] for row in rows]
    else:
        rows = openpyxl.load_workbook(path).active.values
    return [list(column) for column in zip(*rows, strict=True) if "notes" not in column]


def apart_from_thin_cover(verb, found, stored):
    """The correction "Less than the code's cover": CSA asks for 1.5 in over the #6 bars of S2, which has 1 in."""
    statuses = [next(column[2] for column in each if column[0] == "status") for each in (found, stored)]
    if verb == "check":
        assert statuses == ["REVIEW", "PASS"]
        return found, [[*column[:2], "REVIEW", *column[3:]] if column[0] == "status" else column for column in stored]
    assert statuses == ["PASS", "PASS"]  # with thinner bars
    return ([column[:2] + column[3:] for column in each] for each in (found, stored))


@pytest.mark.parametrize(
    ("stored", "arguments"),
    [
        (HERE / "results-0.1.xlsx", ("check", "punching", HERE / "results-0.1.xlsx")),
        (FILES / "results-columns.xlsx", ("check", "punching", "results-columns.xlsx")),
        (FILES / "results-columns.csv", ("check", "punching", "results-columns.csv")),
        (FILES / "results-columns.csv", ("check", "punching", "columns.csv")),
        (
            FILES / "results-deck.xlsx",
            ("check", "punching", "results-deck.xlsx", "--actions", "deck-reactions.csv", *DECK_SETTINGS),
        ),
        (FILES / "designed-slabs.xlsx", ("check", "slab", "designed-slabs.xlsx", *SLAB_SETTINGS)),
        (FILES / "designed-slabs.xlsx", ("design", "slab", "slabs.csv", *SLAB_SETTINGS)),
    ],
    ids=lambda value: getattr(value, "name", None) or value[0],
)
def test_a_schedule_gives_the_same_cells_again(stored, arguments, tmp_path):
    done = command(*arguments, "--out", tmp_path / stored.name, cwd=FILES)
    assert done.returncode in (0, 1), done.stderr
    found, expected = columns_of(tmp_path / stored.name), columns_of(stored)
    if stored.name == "designed-slabs.xlsx":
        found, expected = apart_from_thin_cover(arguments[0], found, expected)
    assert same_cells(found, expected, 1e-9)


def figures_of(path):
    """By sheet and symbol, the numbers of a checker's copy, and its status."""
    found = {}
    for sheet in values_in(path):
        found[sheet.title, "status"] = sheet["F1"].value
        for _, typeset, _, value, unit, *_, output in sheet.iter_rows(6, max_col=9, values_only=True):
            symbol = output or typeset  # in 0.2, the symbol on the page was the name of the output
            if symbol and isinstance(value, int | float):
                found[sheet.title, symbol] = float(value) * (1000 if unit == "ksi" else 1)
    return found


def corrected(name, stored):
    """The stored figures, but for those of the US slabs that a kind of correction has changed since."""
    if name != "copy-slabs.xlsx":
        return stored
    round_inches = {(sheet, "s_distribution"): 12.0 for sheet in ("2 S1", "4 S3", "5 S4")}
    per_foot = {
        ("3 S2", "count"): stored["3 S2", "count"] * 0.3048,
        ("3 S2", "A_bar"): stored["3 S2", "A_bar"] / 0.3048,
    }
    return stored | round_inches | per_foot


def differences(found, stored):
    return {
        key: (value, found.get(key)) for key, value in stored.items() if not same_cells(found.get(key, ""), value, 1e-9)
    }


# The slab to CSA, by "Shear on the face in tension, with the moment that occurs with it".
CORRECTED_COPIES = {
    "copy-slabs.xlsx": {("3 S2", symbol): RISES for symbol in ("km", "Vc", "Vn", "Vr")}
    | {("3 S2", symbol): FALLS for symbol in ("M_over_V", "r_shear", "u_shear")}
    | {("3 S2", "status"): STRICTER}  # by "Less than the code's cover"
}


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("copy-columns.xlsx", ("punching", "columns.csv", "--failing")),
        ("copy-slabs.xlsx", ("slab", "designed-slabs.xlsx", *SLAB_SETTINGS)),
    ],
)
def test_a_new_checkers_copy_has_every_figure_of_the_stored_one(name, arguments, tmp_path):
    command("check", *arguments, "--calcs", tmp_path / name, cwd=FILES)
    stored = figures_of(FILES / name)
    assert len(stored) > 50
    assert changes_in(figures_of(tmp_path / name), corrected(name, stored)) == CORRECTED_COPIES.get(name, {})


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """The folder of every stored workbook that has formulas, after one run of LibreOffice with today's frpxl."""
    folder = tmp_path_factory.mktemp("released")
    stored = [HERE / "beam-0.1.xlsx", *(FILES / name for name in (*TEMPLATES, *COPIES))]
    assert recalculate([(path, folder / path.name) for path in stored]) == [[]] * len(stored)
    return folder


def results_of(book):
    """The numbers and statuses in a template's named results."""
    statuses = ("PASS", "REVIEW", "FAIL", "ERROR")
    return {
        (name, row, column): cell if cell in statuses else float(cell)
        for name in book.defined_names
        if name.startswith(("out_", "frp_results"))
        for row, cells in enumerate(values_of(book, name))
        for column, cell in enumerate(cells)
        if isinstance(cell, int | float) or cell in statuses
    }


def errors_in(book):
    errors = (*ERROR_TEXTS[1:], "#NAME?", "#REF!")
    # The cells behind the drawings are full of #N/A, which a chart takes for a gap.
    sheets = (sheet for sheet in book if sheet.title != "Data")
    return {(sheet.title, cell.coordinate) for sheet in sheets for cell in stored_cells(sheet) if cell.value in errors}


def changes_in(found, stored):
    """The direction in which each figure has changed."""
    pairs = differences(found, stored).items()
    return {key: change_of("status" if isinstance(old, str) else "", old, new) for key, (old, new) in pairs}


def _eased(row):
    """A row of rules whose resistance rises, by "Shear on the face in tension, with the moment that occurs with it"."""
    return {("out_rules", row, 6): RISES, ("out_rules", row, 8): FALLS, ("out_rules", row, 9): FALLS}


CORRECTED_TEMPLATES = {
    "template-beam-SI.xlsx": _eased(9),
    "template-slab-US.xlsx": _eased(7) | {("out_status", 0, 0): STRICTER},  # "Less than the code's cover", to CSA
}


@needs_calc
@pytest.mark.parametrize("name", TEMPLATES)
def test_a_filled_template_recalculates_to_the_same_results(recalculated, name):
    stored, again = values_in(FILES / name), values_in(recalculated / name)
    assert again.sheetnames == stored.sheetnames
    assert len(results_of(stored)) > 5
    assert changes_in(results_of(again), results_of(stored)) == CORRECTED_TEMPLATES.get(name, {})
    assert errors_in(again) <= errors_in(stored)
    if "frp_working" in stored.defined_names:
        assert is_whole(values_of(again, "frp_working"))


@needs_calc
def test_a_template_of_0_1_recalculates_to_the_same_verdict(recalculated):
    stored, again = values_in(HERE / "beam-0.1.xlsx").active, values_in(recalculated / "beam-0.1.xlsx").active
    assert (again["A7"].value, again["B10"].value) == (stored["A7"].value, pytest.approx(stored["B10"].value))
    assert is_whole(again.values)


@needs_calc
@pytest.mark.parametrize("name", COPIES)
def test_a_checkers_copy_recalculates_to_its_own_figures(recalculated, name):
    assert differences(figures_of(recalculated / name), figures_of(FILES / name)) == {}


def test_the_functions_that_a_lite_workbook_declares_are_still_there():
    """So that today's main.py can be pasted over its own."""
    with zipfile.ZipFile(FILES / "template-column-lite.xlsx") as book:
        extension = book.read("xl/webextensions/webextension1.xml").decode()
    declared = set(re.findall(r">_xldudf_(\w+)<", extension))
    assert declared
    assert declared <= FUNCTIONS.keys()


def is_whole(working):
    """The version is the working's last line, which an array that is too short loses."""
    return any(__version__ in row for row in working)


# The rows that each template of 0.1 has for its working.
ROOM = {"beam": 205, "slab": 185, "punching": 80, "nsm": 92, "nsm-prestressed": 100, "nsm-punching": 72, "section": 84}
# These came later, and add lines for each span and support.
ANALYSED = {"spans", "overhang_start", "overhang_end", "point_dead", "point_live", "support_width", "flange_service"}
ANALYSED |= {"line_dead", "line_live", "snow", "combinations", "stiffness", "end_length", "lap_length"}
# So did these, which add lines for parts of a strengthened member that no cell of those templates describes.
DESCRIBED = {"L", "Asc", "Av", "cores", "topping", "tf"}


@pytest.mark.parametrize("name", ROOM)
def test_the_working_fits_a_template_of_0_1(name):
    """Also with more inputs than the template has cells for."""
    check, options = CHECKS[name], f"output=steps; wrap=48; rows={ROOM[name]}"
    layers = " | ".join(f"{depth}, 200, frp, 50000, 900" for depth in range(190, 490, 50))  # it has room for six
    for method in check.methods:
        for case in seeded_cases(check, method, count_for(check)):
            if case.keys() & (DESCRIBED if name in ("nsm", "nsm-prestressed") else ANALYSED):
                continue
            case = case | {"bars": layers} if name == "section" else case
            assert is_whole(call("FRP_CALC", name, as_range(case), method.key, options)), case


ROOM_0_2 = {
    "beam": 900,
    "slab": 900,
    "punching": 500,
    "column": 300,
    "nsm": 400,
    "nsm-prestressed": 400,
    "nsm-punching": 400,
    "ebr": 400,
    "ebr-shear": 200,
    "section": 300,
}


@pytest.mark.parametrize("name", ROOM_0_2)
def test_the_working_fits_a_template_of_0_2(name):
    """Of each method's recorded calls, the three with the most lines."""
    options = f"output=steps; style=print; wrap=62; rows={ROOM_0_2[name]}"
    for subject, calls in recorded_calls("0.2").items():
        check, method = subject.split()
        if check == name:
            for recorded in sorted(calls, key=lambda recorded: len(recorded["shown"]))[-3:]:
                assert is_whole(call("FRP_CALC", name, as_range(recorded["case"]), method, options)), recorded["case"]
