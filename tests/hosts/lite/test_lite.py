"""main.py with only numpy to import, and the Lite templates in a spreadsheet engine that calls it."""

import io
import json
import re
import sys
import zipfile
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import formualizer
import numpy
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from frpxl import __version__
from frpxl.engine.errors import ERROR_TEXTS
from frpxl.functions import FUNCTIONS
from frpxl.hosts import lite, lite_book
from frpxl.hosts.extension.frpxl_pipe import Worker
from frpxl.templates import TEMPLATES, build
from frpxl.templates.contents import CALC_SHEETS, SCHEDULES
from tests.hosts.lite.cases import cases, differing
from tests.support import command, needs_calc, same_cells
from tests.templates.books import cells_of, input_cell, load, stored_cells, value_of, values_in, values_of

BLANKS = pytest.mark.parametrize("blank", [0.0, None], ids=["blanks as 0", "blanks as null"])
ERRORS = dict(zip(ERROR_TEXTS[1:], ("Value", "Num", "Na"), strict=True))
TEXTS = {kind: text for text, kind in ERRORS.items()}


def started(folder, *texts):
    """A Python that can import numpy and no other package, with each main.py pasted in turn."""
    (packages := folder / "packages").mkdir()
    for path in Path(numpy.__file__).parent.parent.glob("numpy*"):
        (packages / path.name).symlink_to(path)
    paths = [folder / f"main{place}.py" for place in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, encoding="utf-8")
    script = Path(__file__).with_name("stand_in.py")
    return Worker(list(map(str, [sys.executable, "-I", "-S", script, packages, *paths])), 120)


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lite")
    assert "has not been run in xlwings Lite" in command("install", "lite", "--out", folder / "main.py").stdout
    worker = started(folder, (folder / "main.py").read_text(encoding="utf-8"))
    assert worker.call("FRP_VERSION", []) == [[__version__]]
    yield worker
    worker.stop()


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    folder = tmp_path_factory.mktemp("books")
    assert command("template", "all", "--host", "lite", "--out", folder).returncode == 0
    return folder


def test_every_function_and_method_with_only_numpy(python):
    calls = cases()
    assert differing(calls, [python.call(*case) for case in calls], 1e-12) == []


def test_pasting_a_newer_main_py_replaces_the_frpxl_that_is_running(tmp_path, monkeypatch):
    old = lite.main_py()
    (package := tmp_path / "frpxl").mkdir()
    for path in lite._PACKAGE.iterdir():
        if path.name != "version.py":
            (package / path.name).symlink_to(path)
    (package / "version.py").write_text('__version__ = "9.9"')
    monkeypatch.setattr(lite, "_PACKAGE", package)
    worker = started(tmp_path, old, lite.main_py())
    assert worker.call("FRP_VERSION", []) == [["9.9"]]
    worker.stop()


def test_only_frpxls_own_main_py_is_replaced(tmp_path):
    assert [command("install", "lite", cwd=tmp_path).returncode for _ in range(2)] == [0, 0]
    (tmp_path / "main.py").write_text("mine")
    assert "is not frpxl's" in command("install", "lite", cwd=tmp_path).stderr
    assert (tmp_path / "main.py").read_text() == "mine"


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('=FRP_BARS(A1:A3,"",B1&"; FRP_BARS(x)")', '=§FRP_BARS(IF(A1:A3="","",A1:A3),"",B1&"; FRP_BARS(x)")'),
        (
            "=SUM(A1,FRP_BARS('My sheet'!$A$1),B1)",
            """=SUM(A1,§FRP_BARS(IF('My sheet'!$A$1="","",'My sheet'!$A$1)),B1)""",
        ),
        ("=FRP_BARS(INDEX(t,0,1+1))", '=§FRP_BARS(IF(INDEX(t,0,1+1)="","",INDEX(t,0,1+1)))'),
        ("=FRP_SHEAR({1,2},FRP_BARS(n),raw_n)", '=§FRP_SHEAR({1,2},§FRP_BARS(IF(n="","",n)),raw_n)'),
        ("=FRP_VERSION()", "=§FRP_VERSION()"),
        ("=A1  +  frp_inputs", "=A1  +  frp_inputs"),
    ],
)
def test_every_argument_that_may_be_cells_is_guarded(formula, expected):
    assert lite_book.for_lite(formula) == expected.replace("§", "_xldudf_")


@pytest.mark.parametrize("name", TEMPLATES)
def test_the_workbook_holds_main_py_and_declares_each_call(books, name):
    with zipfile.ZipFile(books / f"{name}.xlsx") as archive:
        parts = {part: archive.read(part).decode() for part in archive.namelist() if part.endswith(("xml", "rels"))}
    trees = {part: ElementTree.fromstring(text) for part, text in parts.items()}
    extension = trees["xl/webextensions/webextension1.xml"]
    settings = {found.get("name"): json.loads(found.get("value")) for found in extension.findall(".//{*}property")}
    assert (settings["main.py"], "numpy" in settings["requirements.txt"].split()) == (lite.main_py(), True)
    assert "frpxl" not in settings["requirements.txt"]  # the project does not own that name on PyPI
    assert len(parts["xl/webextensions/webextension1.xml"]) < 1e6  # about what an add-in's settings hold
    assert {found.get("PartName")[1:] for found in trees["[Content_Types].xml"].findall("{*}Override")} <= set(parts)
    assert {found.get("Target") for found in trees["_rels/.rels"]} >= {"xl/webextensions/taskpanes.xml"}
    formulas = "".join(text for part, text in parts.items() if "webextensions" not in part)
    assert set(re.findall(r"(\w*FRP_\w+)\(", formulas)) == {
        found.text for found in extension.findall(".//{*}customFunctionIds")
    }
    cells = re.findall(r"<c ([^>]*)><f([^>]*)>[^<]*FRP_", formulas)
    assert cells
    assert [cell for cell, formula in cells if 'cm="1"' not in cell or 't="array"' not in formula] == []


def calculated(book, python, blank):
    """The values of the workbook's names, in formualizer. It spills plain formulas, and takes no cached spill."""

    def sent(cell):
        if isinstance(cell, list):
            return list(map(sent, cell))
        return blank if cell is None else "#REF!" if isinstance(cell, dict) else cell

    def function(name):
        def run(*arguments):
            key = json.dumps([name, sent(list(arguments))])
            if key not in answers:
                answers[key] = python.call(*json.loads(key))
            rows = [[{"type": "Error", "kind": ERRORS[c]} if c in ERRORS else c for c in row] for row in answers[key]]
            return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

        return run

    answers = {}
    for sheet in book:
        for cell in [cell for cell in stored_cells(sheet) if isinstance(cell.value, ArrayFormula)]:
            array = cell.value
            for row in sheet[array.ref] if ":" in array.ref else ():
                for spilled in row:
                    spilled.value = None
            cell.value = array.text
    book.save(saved := io.BytesIO())
    engine = formualizer.load_workbook_bytes(saved.getvalue())
    for name in FUNCTIONS:
        engine.register_function(lite_book.PREFIX + name, function(name))
    engine.evaluate_all()
    for sheet in book:
        for cell in [cell for cell in stored_cells(sheet) if type(cell).__name__ == "Cell"]:
            value = engine.get_value(sheet.title, cell.row, cell.column)
            cell.value = TEXTS.get(value["kind"], f"#{value['kind']}") if isinstance(value, dict) else value
    return book


@pytest.fixture(scope="module")
def usual_book(tmp_path_factory):
    """Gives a template as it is built for the add-in, and builds each once."""

    @cache
    def built(name):
        build(name, path := tmp_path_factory.mktemp("usual") / "usual.xlsx")
        return values_in(path)

    return built


@BLANKS
@pytest.mark.parametrize("name", [*CALC_SHEETS, *SCHEDULES])
def test_a_template_gives_the_results_that_the_add_ins_has_cached(books, python, usual_book, name, blank):
    usual = usual_book(name)
    book = calculated(load(books / f"{name}.xlsx"), python, blank)
    assert value_of(book, "out_status") in ("PASS", "REVIEW")
    for key in (key for key in usual.defined_names if key.startswith(("out_", "frp_working", "frp_results"))):
        cached = [[float(cell) if isinstance(cell, int) else cell for cell in row] for row in values_of(usual, key)]
        assert same_cells(values_of(book, key), cached, 1e-9), key
    # In Lite an array spills, so it must have all its room.
    assert [cell.coordinate for sheet in book for cell in stored_cells(sheet) if cell.value == "#Spill"] == []


@BLANKS
@pytest.mark.parametrize(("name", "key"), [("beam", "live"), ("slab", "dead"), ("slab-schedule", "live")])
def test_a_blank_load_is_an_error_though_a_load_of_0_passes(books, python, name, key, blank):
    found = []
    for value in (None, 0):
        book = load(books / f"{name}.xlsx")
        input_cell(book, name, key).value = value
        found.append(value_of(calculated(book, python, blank), "out_status"))
    assert found == ["ERROR", "PASS"]


@needs_calc
def test_recalc_takes_a_workbook_for_lite(books, tmp_path):
    assert command("recalc", books / "punching.xlsx", "--out", tmp_path / "out.xlsx").stderr == ""
    cached, found = (load(path, data_only=True) for path in (books / "punching.xlsx", tmp_path / "out.xlsx"))
    assert value_of(found, "out_utilisation") == pytest.approx(value_of(cached, "out_utilisation"))


def test_without_the_guard_the_engine_does_send_blanks_as_0(books, python):
    book = load(books / "slab-schedule.xlsx")
    array = cells_of(book, "frp_results")[0][0].value
    array.text = array.text.replace('IF(in_table="","",in_table)', "in_table")
    assert value_of(calculated(book, python, 0.0), "out_status") == "ERROR"


@pytest.mark.parametrize(("blank", "says"), [(0.0, "as 0"), (None, "as a blank")])
def test_the_self_check_shows_how_blanks_arrive(books, python, blank, says):
    book = load(books / "self-check.xlsx")
    cells_of(book, "in_d")[0][0].value = 250
    book = calculated(book, python, blank)
    assert (value_of(book, "out_status"), values_of(book, "out_blanks")) == ("PASS", [[says], [says]])
