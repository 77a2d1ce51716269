"""The grade of each line. Expected grades are read from the sources that each provision names."""

import pytest

import frpxl
from frpxl.cells.lines import lines_of
from frpxl.cells.reading import read_cases
from frpxl.cells.request import Request
from frpxl.checks.catalogue import CHECKS
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.grading import CODIFIED, UNDECLARED, provision_of
from frpxl.engine.provisions import Grade
from frpxl.engine.units import NUMBER
from frpxl.engine.working import Working
from tests.cases import as_range, count_for, seeded_cases
from tests.docs.generate import page_text
from tests.docs.provisions import UNDER_ANY_CODE, declared_provisions
from tests.support import ROOT

CODES = [
    pytest.param(check, method, id=f"{check.name} {method.key}")
    for check in CHECKS.values()
    for method in check.methods
    if method.basis in CODIFIED
]


def sheet_of(name, key, options="", **changes):
    check = CHECKS[name]
    case = {**check.example, **check.method(key).example, **changes}
    given = {input: value for input, value in case.items() if value is not None}
    return frpxl.call("FRP_CALC", name, as_range(given), key, options)


def marks_of(name, key, **changes):
    return {row[1]: row[5][-2] if row[5].endswith("]") else "" for row in sheet_of(name, key, **changes)}


@pytest.mark.parametrize(("check", "method"), CODES)
def test_every_line_of_a_code_is_graded_and_its_method_has_the_weakest_grade(check, method):
    lines = []
    for case in seeded_cases(check, method, min(count_for(check), 20)):
        request = Request(check)
        request.give_pairs(as_range(case | {"method": method.key}), "inputs")
        lines += (line for line in lines_of(read_cases(request), case) if line.provision)
    assert {line.symbol for line in lines if line.provision == UNDECLARED} == set(), "give each its provision"
    recalled = {line.provision for line in lines if line.provision.grade is Grade.RECALLED}
    shared = {each.on_page() for folder in UNDER_ANY_CODE for each in declared_provisions()[folder]}
    if recalled - shared:
        assert method.grade is Evidence.UNCONFIRMED, recalled - shared
    if method.grade is Evidence.UNCONFIRMED:
        assert recalled
    listed = {each.on_page() for provisions in declared_provisions().values() for each in provisions}
    assert {line.provision for line in lines} - listed == set(), "declare it as a constant, so that the manual lists it"


def test_a_figure_whose_provision_nobody_declared_is_recalled():
    check = CHECKS["shear"]
    w = Working(Given(check, 1, {}, {}, True), check.methods[0])
    w.step("k_new", 0.37 * w.given.fc, NUMBER, "A new factor")
    assert provision_of(w.method, w.steps[0]).grade is Grade.RECALLED


def test_only_a_recalled_provision_lacks_evidence():
    provisions = [each for provisions in declared_provisions().values() for each in provisions]
    assert len(provisions) > 150
    assert [each.text for each in provisions if not each.evidence and each.grade is not Grade.RECALLED] == []


@pytest.mark.parametrize(
    ("check", "method", "changes", "expected"),
    [
        # UFC 3-301-01 restates 0.85 and 0.30; nothing was found on the code's shear, cracking or deflection.
        ("bar-stress", "aci440.11-22", {}, {"CE": "S", "sig_lim": "S", "k": "", "sig_f": "", "fc": ""}),
        ("shear", "aci440.11-22", {}, {"lambda_s": "R", "Vc": "R", "phi": "I"}),
        ("development", "aci440.11-22", {}, {"ld": "I", "lap": "R"}),
        # One weak program has the guide's phi and stirrups. Another has the form of CSA's Vc, but not its cap on fc.
        ("shear", "aci440.1r-15", {"Afv": 140, "sv": 200, "ffuv": 700}, {"phi": "I", "V_frp": "I", "sv_max": "R"}),
        ("shear", "csa-s806-12", {}, {"Vc": "I", "kr": "I", "km": "R", "ka": "R", "ks": "R", "dv": "R"}),
        ("shear", "csa-s806-12", {"fc": 70}, {"Vc": "R"}),
        ("deflection", "aci440.11-22", {}, {"Ie": "R", "lambda_lt": "R", "xi": "R", "Icr": ""}),
        ("deflection", "aci440.1r-15", {}, {"Ie": "S", "lambda_lt": "S", "xi": "R"}),
        # Barris (2010) tabulates the 2006 edition, and Foubert (2014) the 2008 edition.
        ("bar-stress", "aci440-2006", {}, {"CE": "S", "sig_lim": "S"}),
        ("bar-stress", "aci440.1r-15", {}, {"CE": "I", "sig_lim": "I"}),
        ("nsm", "aci440.2r-17", {"M_dead": 90, "M_live": 120}, {"eps_fd": "I", "u_concrete": "S", "u_bare": "S"}),
        ("nsm", "aci440.2r-17", {"M_dead": 90, "M_live": 120, "psi": 0.5}, {"u_bare": "S"}),
        ("nsm", "aci440.2r-17", {"Vu": 200, "Av": 100, "sv": 450}, {"Vs": "R", "V_capacity": "R", "u_spacing": "R"}),
        ("groove", "aci440.2r-17", {"clear_spacing": 60}, {"u_spacing": "I"}),
        ("nsm", "csa-s806-12", {}, {"eps_fd": "S", "phi_f": "R"}),
        ("nsm", "csa-s806-12", {"M_dead": 90, "M_live": 120}, {"CE": "R", "u_creep": "R", "u_concrete": "R"}),
        ("nsm-prestressed", "csa-s806-12", {"tf": 1.2}, {"eps_fd": "R", "ld": "R"}),
        ("ebr-shear", "aci440.2r-17", {}, {"Le": "S", "kv": "S", "eps_fe": "S", "V_frp": "I"}),
        ("punching", "csa-s806-12", {}, {"k_shape": "R", "v_c": "R", "phi": "R"}),
        # One symbol, with a branch that was seen and one that was not.
        ("punching", "ec2-2004", {}, {"u1": "S", "k_max": "R"}),
        ("punching", "ec2-2004", {"position": "corner"}, {"u1": "R"}),
        ("section", "parabola-rectangle", {"fc": 40}, {"eps_cu": "S"}),
        ("section", "parabola-rectangle", {"fc": 70}, {"eps_cu": "R", "eps_c1": "R", "n_law": "R"}),
        ("punching", "aci440.1r-15", {"drop_c1": 2000, "drop_d": 300}, {"v_c_drop": "R", "k_drop": ""}),
        ("punching", "aci440.1r-15", {"position": "edge"}, {"bo": "R"}),
        ("punching", "aci440.1r-15", {"position": "corner"}, {"bo": "R"}),
        ("punching", "ospina-2003", {}, {"v_c": "S"}),
        ("bar-strength", "aci440.11-22", {"Ef": None, "ffu": None, "bar_grade": "d7957", "db": 16}, {"ffu": "I"}),
        # What the user gives is no provision.
        ("bar-spacing", "aci440.11-22", {}, {"kb": "R"}),
        ("bar-spacing", "aci440.11-22", {"kb": 1.3}, {"kb": ""}),
        # A part's line keeps its grade under the symbol that the member gives it.
        ("slab", "aci440.1r-15", {}, {"phi": "S", "phi_shear": "I", "Vc": "S", "s_lim": "R", "eps_f_crack": ""}),
        ("beam", "aci440.11-22", {}, {"phi": "S", "phi_shear": "I", "Vc": "R", "gamma_dead": "R", "M_dead": ""}),
    ],
)
def test_marks(check, method, changes, expected):
    marks = marks_of(check, method, **changes)
    assert {symbol: marks[symbol] for symbol in expected} == expected


def test_the_legend_counts_the_recalled_lines_and_explains_only_the_marks_shown():
    sheet = sheet_of("shear", "jsce-1997")  # nothing in it was seen only indirectly
    (legend,) = (row for row in sheet if row[0] == "Evidence for each line")
    assert legend[3] == f"{sum(row[5].endswith('[R]') for row in sheet)} recalled" != "0 recalled"
    assert [mark in legend[2] for mark in ("[R]", "[I]", "[S]")] == [True, False, True]


def test_a_case_has_its_own_checklist_in_a_cell_and_in_python():
    table = sheet_of("punching", "aci440.1r-15", "output=provisions")
    assert table == frpxl.punching(**CHECKS["punching"].example).provisions
    assert [(row[0], row[2], row[3]) for row in table[1:]] == [
        ("recalled", "v_c", "8.4"),
        ("indirect", "phi", ""),
        ("sourced", "bo", "8.4"),
        ("sourced", "Ec", ""),
    ]


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_a_checklist_is_made_however_the_inputs_are_written(check):
    for case in seeded_cases(check, check.methods[0], 4):
        assert frpxl.call("FRP_CALC", check.name, as_range(case), None, "output=provisions")[0][0] == "grade", case


def test_a_case_with_no_result_has_no_empty_checklist():
    assert sheet_of("punching", "aci440.1r-15", "output=provisions", Ef=50) == "#N/A"
    with pytest.raises(frpxl.InputError, match="single case"):
        _ = frpxl.punching(**CHECKS["punching"].example | {"d": [200, 220]}).provisions


def test_the_manual_is_current_and_readable():
    page = ROOT / "docs" / "provisions.md"
    text = page.read_text(encoding="utf-8")
    assert text == page_text(page), "run: python -m tests.docs.generate"
    assert max(map(len, text.splitlines())) <= 300
    provisions = [each for provisions in declared_provisions().values() for each in provisions]
    assert [each.text for each in provisions if each.grade < Grade.SOURCED and each.on_page().text not in text] == []
