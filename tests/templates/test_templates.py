"""The templates as files. Expected values are frpxl.call's for the cells' inputs."""

import re
import zipfile

import openpyxl
import pytest
from openpyxl.formula import Tokenizer
from openpyxl.worksheet.cell_range import CellRange

from frpxl import call
from frpxl.checks.catalogue import CHECKS
from frpxl.engine.inputs import Choice
from frpxl.functions import FUNCTIONS
from frpxl.templates import TEMPLATES, build, entry, working_sheet
from frpxl.templates.contents import CALC_SHEETS, SCHEDULES
from frpxl.templates.live import in_system
from tests.support import command
from tests.templates.books import (
    MEMBERS,
    all_cells,
    assert_same_cells,
    assert_shows_what_call_gives,
    cells_of,
    load,
    part_of,
    shipped,
    shipped_book,
    stored_cells,
    value_of,
)

SYSTEMS = pytest.mark.parametrize("system", ["SI", "US"])


@SYSTEMS
@pytest.mark.parametrize("name", TEMPLATES)
def test_the_committed_file_is_what_the_package_builds(name, system, tmp_path):
    # To bring them up to date: frpxl template all --out workbooks --force, and with --units US --out workbooks/us
    build(name, built := tmp_path / "built.xlsx", system)
    assert part_of(shipped(name, system)) == part_of(built)
    assert zipfile.ZipFile(shipped(name, system)).namelist() == zipfile.ZipFile(built).namelist()
    parts = [part for part in zipfile.ZipFile(built).namelist() if re.search("worksheets/sheet|Strings|styles", part)]
    assert parts
    if all(part_of(shipped(name, system), part) == part_of(built, part) for part in parts):
        return  # otherwise the cells may still agree but for their last figures, as on another computer
    for data_only in (False, True):
        books = (load(path, data_only=data_only) for path in (shipped(name, system), built))
        assert_same_cells(*map(all_cells, books))


def calls_in(formula):
    """Each frpxl function in a formula, with its arguments' text."""
    open_calls = []
    for token in Tokenizer(formula).items:
        if token.subtype == "CLOSE":
            name, arguments = open_calls.pop()
            if name.startswith("FRP_"):
                yield name, arguments if arguments != [""] else []
        elif token.type == "SEP":
            open_calls[-1][1].append("")
        else:
            if open_calls:
                open_calls[-1][1][-1] += token.value
            if token.subtype == "OPEN":
                open_calls.append((token.value[:-1], [""]))


@pytest.mark.parametrize("name", TEMPLATES)
def test_formulas_call_declared_functions_rightly_and_nothing_is_linked(name):
    book = shipped_book(name)
    texts = [value[1] if isinstance(value, tuple) else value for value in all_cells(book).values()]
    calling = [text for text in texts if str(text).startswith("=") and "FRP_" in text]
    calls = [found for text in calling for found in calls_in(text)]
    assert calls
    for function, arguments in calls:
        declared = FUNCTIONS[function].arguments
        assert sum(argument.required for argument in declared) <= len(arguments) <= len(declared)
        assert all(arguments)
    assert sum(function == "FRP_SCHEDULE" for function, _ in calls) == (name in SCHEDULES)
    assert name == "self-check" or not any("NOW()" in text for text in calling)  # or any edit anywhere would call
    with zipfile.ZipFile(shipped(name)) as archive:
        assert not [part for part in archive.namelist() if re.search("vba|external", part, re.IGNORECASE)]
        assert not re.search(rb"\.xlam|[A-Z]:\\|file:", b"".join(map(archive.read, archive.namelist())))
        assert any("chart" in part for part in archive.namelist()) == (name in CALC_SHEETS)
    assert book.calculation.fullCalcOnLoad
    assert not {key.upper() for key in book.defined_names} & FUNCTIONS.keys()  # in Calc the name would hide the call


@SYSTEMS
@pytest.mark.parametrize("name", MEMBERS)
def test_the_example_is_right_passes_and_fits_its_paper(name, system):
    book = shipped_book(name, system, data_only=True)
    assert assert_shows_what_call_gives(name, book) == ("REVIEW" if name == "nsm-punching" else "PASS")
    shown = [value for (sheet, _), value in all_cells(book).items() if sheet != "Data"]
    assert not {"#VALUE!", "#NUM!", "#N/A"}.intersection(shown)
    for sheet in book:
        assert (sheet.page_setup.paperSize, sheet.sheet_properties.pageSetUpPr.fitToPage) == (
            {"SI": 9, "US": 1}[system],  # A4 and Letter
            True,
        )
    assert re.search(r'Print_Area"[^>]*>OFFSET\((Working|Schedule)!.*?frp_last_row\)', part_of(shipped(name, system)))


@pytest.mark.parametrize("name", MEMBERS)
def test_inputs_are_named_marked_explained_and_open_and_formulas_are_locked(name):
    book, check = shipped_book(name), CHECKS[TEMPLATES[name].check]
    fields = ("firm", "project", "job", "member", "by", "checked", "date", "revision")
    assert not any(cells_of(book, f"title_{field}")[0][0].protection.locked for field in fields)
    for key in (key for key in book.defined_names if key.startswith("in_") and key != "in_actions"):
        for cell in cells_of(book, key)[-1]:
            assert cell.fill.fgColor.rgb in ("FFFFF6D5", "FFFFFBEB", "FFF2F7FC")
            assert not cell.protection.locked
            rules = cell.parent.data_validations.dataValidation
            (rule,) = (rule for rule in rules if cell.coordinate in rule.sqref)
            assert rule.prompt
            if isinstance(declared := check.inputs.get(rule.promptTitle), Choice):
                assert rule.formula1.strip('"').split(",") == list(declared.words)
            if key == "in_method":
                title, area = rule.formula1.replace("$", "").split("!")
                listed = [book[title].cell(*place).value for place in CellRange(area).cells]
                assert listed == [method.key for method in check.methods]
    for each in (each for each in book if each.title != "Actions"):
        assert (each.protection.sheet, each.protection.password, each.protection.objects) == (True, None, False)
        assert all(cell.protection.locked for cell in stored_cells(each) if cell.data_type == "f")


# The inputs and results that 0.1 named, beside in_method, in_units, out_status, out_notes and the title block's.
_MEMBER = "L support h bars fc Ef ffu fibre exposure dead live self_weight psi limit limit_live bars_top gamma_dead "
_MEMBER += "gamma_live w_limit kb CE"
_NSM = "b h fc frp df Ef ffu fibre exposure L_bond M_dead M_live Mu Vu V_capacity Mi eps_fu bw hf bending"
RELEASED = {
    "beam": (f"{_MEMBER} b d Afv sv Efv ffb bf hf flange_weight", "Mu Vu delta_after"),
    "slab": (f"{_MEMBER} cover", "Mu Vu delta_after"),
    "punching": (
        "position shape c1 c2 d fc rho Ef Vu M1 M2 h opening_x opening_y opening_c1 opening_c2 ffu phi",
        "nominal design",
    ),
    "nsm": (f"{_NSM} d Ast fy CE", "nominal design Mn_bare mode"),
    "nsm-hollow-core": (
        f"{_NSM} Ag Ig yb dp Ap fpe opening_b Ap_cut opening_clear Af_cut",
        "nominal design Mn_bare mode Mn_gross",
    ),
    "nsm-punching": ("c1 d rho fy fc Af b df Ef ffu L Vu c2 shape eps_fd dg", "nominal design V_bare"),
    "section": ("fc bending N Mu phi CE eps_cu eps_c1 Ec eps_fd eps_su outline bars", "nominal design c mode"),
    **dict.fromkeys(("slab-schedule", "column-schedule"), ("table options", "pass review fail error")),
}


@pytest.mark.parametrize("name", RELEASED)
def test_the_released_names_are_all_there(name):
    inputs, results = (names.split() for names in RELEASED[name])
    wanted = {f"in_{key}" for key in (*inputs, "method", "units")} | {
        f"out_{key}" for key in (*results, "status", "notes")
    }
    wanted |= {"frp_results"} if name in SCHEDULES else {"frp_inputs", "frp_working", "frp_blank", "out_utilisation"}
    assert wanted - set(re.findall(r'definedName name="(\w+)"', part_of(shipped(name)))) == set()


@pytest.mark.parametrize("name", SCHEDULES)
def test_a_sort_takes_each_rows_inputs_along_and_no_formula(name):
    book = shipped_book(name)
    sheet, ((_, table),) = book["Schedule"], book.defined_names["in_table"].destinations
    assert sheet.auto_filter.ref == table.replace("$", "")
    assert (sheet.protection.sort, sheet.protection.autoFilter) == (False, False)  # that is, not forbidden
    gap = cells_of(book, "in_table")[0][-1].column + 1
    assert not any(sheet.cell(row[0].row, gap).value for row in cells_of(book, "in_table"))


@pytest.mark.parametrize("name", MEMBERS)
def test_no_pane_is_frozen_where_calc_would_leave_an_old_verdict_on_the_screen(name):
    """Seen in the window of Calc 7.4. The cell's value is right, so no headless run shows it."""
    pane = shipped_book(name).worksheets[0].sheet_view.pane
    assert pane is None if name in CALC_SHEETS else not pane.xSplit


@pytest.mark.parametrize("name", ["beam", "slab", "punching", "nsm", "nsm-hollow-core"])
def test_no_suggestion_falls_in_a_gap_between_the_pages_blocks(name):
    book = shipped_book(name)
    heights = {book["Calc"].row_dimensions[row[0].row].height for row in cells_of(book, "out_suggested")}
    assert len(heights) == 1


def example_of(name, **changes):
    template = CALC_SHEETS[name]
    inputs = {key: in_system(value, "SI") for key, value in template.inputs.items()}
    inputs |= {key: rows[0] for key, (_, rows) in template.tables.items()}
    return [list(pair) for pair in (inputs | changes).items()]


@pytest.mark.parametrize("name", CALC_SHEETS)
def test_labels_fit_and_nothing_that_is_filled_can_be_cleared_alone(name):
    template = CALC_SHEETS[name]
    inputs = CHECKS[template.check].inputs
    assert [key for key in template.inputs if len(entry.label_of(inputs[key])) > entry.LONGEST_LABEL] == []
    for key in template.spare:  # the sheet guards the others
        assert call("FRP_CALC", template.check, example_of(name, **{key: None}), None, "output=status") == "ERROR", key


_SPANS = {"L": None, "spans": "+".join(["5000"] * 6), "overhang_start": 900, "overhang_end": 900}
_SPANS |= {"point_dead": "10@2000+10@7000", "point_live": "10@2000+10@13000"}
_DROP = {"drop_c1": 1800, "drop_c2": 1800, "drop_d": 300}
LONGEST = {
    "beam": _SPANS | {"bars_top": "5x20", "bars2": "2x20", "d2": 480},
    "slab": _SPANS | {"bars_top": "12@100"},
    "nsm-hollow-core": {"h": 253, "topping": 50, "fc_topping": 30, "dp": 208, "df": 242},
    "punching": _DROP | {"overhang1": 700, "opening_x": 1500, "opening_y": 0, "opening_c1": 300, "opening_c2": 300},
}


@pytest.mark.parametrize("name", CALC_SHEETS)
def test_the_working_has_room_for_its_numbers_by_every_method(name):
    template, inputs, worked = CALC_SHEETS[name], example_of(name, **LONGEST.get(name, {})), 0
    for method in CHECKS[template.check].methods:
        rows = call("FRP_CALC", template.check, inputs, method.key, working_sheet.options_for(""))
        worked += len(rows) > 30
        assert len(rows) + 20 <= template.rows
    assert worked


def test_the_command_lists_writes_and_never_overwrites_unasked(tmp_path):
    assert [line.split()[0] for line in command("template").stdout.splitlines()] == list(TEMPLATES)
    assert command("template", "slab", "--units", "US", cwd=tmp_path).returncode == 0
    assert value_of(openpyxl.load_workbook(tmp_path / "slab.xlsx"), "in_units") == "US"
    assert "may hold your work" in command("template", "slab", cwd=tmp_path).stderr
    assert "slab" in command("template", "slap").stderr
