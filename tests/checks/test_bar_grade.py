"""bar_grade=d7957. Strengths are ASTM D7957's forces in kip over its areas in square inches, or its metric table's.

A graded case is held against the same case with those figures typed in, which other tests hold against publications.
"""

import math

import pytest

import frpxl
from frpxl.checks.catalogue import CHECKS
from tests.printed import recompute

KIPS = {2: 6.1, 3: 13.2, 4: 21.6, 5: 29.1, 6: 40.9, 7: 54.1, 8: 66.8, 9: 82.0, 10: 98.2}
SQUARE_INCHES = {2: 0.049, 3: 0.11, 4: 0.2, 5: 0.31, 6: 0.44, 7: 0.6, 8: 0.79, 9: 1.0, 10: 1.27}
NO_3, NO_4, NO_5, NO_6, NO_7, NO_8 = 59e3 / 71, 96e3 / 129, 130e3 / 199, 182e3 / 284, 241e3 / 387, 297e3 / 510
BEAM = "L=6000; b=400; h=700; cover=45; fc=35; dead=14; live=8; limit=L/240; stirrups=2x10@120"
SLAB = "L=1500; h=200; cover=30; fc=35; dead=1; live=3; limit=L/240"
SECTION = "b=300; d=440; fc=40"


def calc(check, inputs, output, method=None, grade="bar_grade=d7957"):
    return frpxl.call("FRP_CALC", check, f"{inputs}; {grade}", method, f"output={output}")


@pytest.mark.parametrize("size", KIPS)
def test_each_size_has_the_force_of_the_us_table(size):
    ffu = calc("flexure", f"units=US; b=16; d=20; fc=5000; bars=3#{size}", "ffu")
    assert ffu * SQUARE_INCHES[size] == pytest.approx(KIPS[size], rel=0.02)  # No. 2's metric area is rounded by 1.2%
    assert calc("flexure", f"units=US; b=16; d=20; fc=5000; bars=3#{size}", "grade_size") == f"No. {size}"


@pytest.mark.parametrize(
    ("bars", "ffu"),
    [("4x8", NO_3), ("4x12", NO_4), ("4x16", NO_6), ("4x20", NO_7), ("2x25+2x12", NO_8), ("4#16", NO_5)],
)
def test_a_size_between_takes_the_next_larger(bars, ffu):
    assert calc("flexure", f"{SECTION}; bars={bars}", "ffu") == pytest.approx(ffu)


@pytest.mark.parametrize(("db", "kN"), [(6, 27), (10, 59), (13, 96), (16, 130), (19, 182), (22, 241), (29, 365)])
def test_a_metric_bar_is_never_stronger_than_the_bar_sold_under_that_size(db, kN):
    assert 0.85 * kN < calc("bar-strength", f"db={db}", "ffu") * math.pi * db**2 / 4000 <= kN


GRADED = [check for check in CHECKS.values() if "bar_grade" in check.inputs]


def test_every_check_of_frp_bars_has_it():
    with_bars = {name for name, check in CHECKS.items() if {"Ef", "bars"} <= check.inputs.keys()}
    with_bars -= {"nsm", "ebr"}  # whose bars are the existing steel
    assert with_bars | {"development", "bar-strength", "balanced-ratio"} <= {check.name for check in GRADED}


@pytest.mark.parametrize("check", GRADED, ids=lambda check: check.name)
def test_it_is_the_same_as_typing_the_figures(check):
    case = {name: value for name, value in check.example.items() if name not in ("Ef", "ffu")}
    typed = {"Ef": 44_800} | ({"ffu": NO_7} if "ffu" in check.inputs else {})
    typed |= {"ffuv": NO_4} if "Afv" in case else {}
    if check.name == "column":
        case = {name: value for name, value in case.items() if name != "Af"} | {"bars": "12x20"}
    elif "db" in check.inputs:
        case["db"] = 20
    elif "ffu" in check.inputs:
        case = {name: value for name, value in case.items() if name not in ("Af", "rho")} | {"bars": "20@100"}
    run = getattr(frpxl, check.name.replace("-", "_"))
    graded, plain = run(**case, bar_grade="ASTM D7957"), run(**case, **typed)
    assert (graded.value, graded.status) == (pytest.approx(plain.value), plain.status)
    assert graded.status != "ERROR"


@pytest.mark.parametrize("method", [method.key for method in CHECKS["beam"].methods])
@pytest.mark.parametrize("supports", ["support=propped", "spans=6000+6000"])
def test_span_bars_top_bars_and_stirrups_each_have_their_own_strength(method, supports):
    case = f"{BEAM}; {supports}; bars=6x12; bars_top=3x25"

    def rules(grade):
        rows = frpxl.call("FRP_CALC", "beam", f"{case}; {grade}", method)
        return {row[1]: row[3] for row in rows if row[1].startswith(("r_", "ld"))}

    graded, span, top = rules("bar_grade=d7957"), *(rules(f"Ef=44800; ffu={f}; ffuv={NO_4}") for f in (NO_4, NO_8))
    differing = [name for name in graded if span.get(name) != pytest.approx(top.get(name))]
    at_top = [name for name in differing if name.endswith(("_support", "_top", "_top_stress"))]
    assert at_top
    assert at_top != differing
    assert graded == pytest.approx({name: (top if name in at_top else span)[name] for name in graded})


def test_a_cantilever_has_the_strength_of_its_top_bars():
    case = f"{BEAM.replace('6000', '2000')}; support=cantilever; bars=2x12; bars_top=4x16"
    assert calc("beam", case, "u_creep") / calc(
        "beam", case, "u_creep", grade=f"Ef=44800; ffu={NO_6}"
    ) == pytest.approx(1)


def test_two_layers_or_directions_have_the_strength_of_the_larger_bars():
    assert calc("beam", f"{BEAM}; bars=4x16; bars2=2x25; d2=590", "ffu") == pytest.approx(NO_8)
    assert calc("punching", "c1=400; d=200; fc=35; bars=16@100; bars2=20@150", "ffu") == pytest.approx(NO_7)


@pytest.mark.parametrize(
    ("stirrups", "ffuv"),
    [
        ("stirrups=4x#3@6", NO_3),
        ("Afv=400; sv=150", NO_5),
        ("Afv=157; sv=150", NO_4),
        ("Afv=157; sv=150; ffuv=900", 900),
    ],
)
def test_stirrups(stirrups, ffuv):
    assert calc("beam", f"{BEAM.partition('; stirrups')[0]}; bars=4x25; {stirrups}", "ffuv") == pytest.approx(ffuv)


@pytest.mark.parametrize(
    ("check", "inputs"),
    [
        ("beam", f"{BEAM}; spans=6000+6000; bars=6x12; bars_top=3x25; bars2=2x16; d2=590"),
        ("beam", f"{BEAM}; support=fixed; bars=5x20; Ef=45000; ffu=620"),
        ("slab", f"{SLAB}; support=cantilever; bars=12@200; bars_top=16@100"),
        ("shear", f"{SECTION}; Af=1200; Afv=157; sv=150; Vu=90; method=aci440.11-22"),
        ("punching", "c1=400; d=200; fc=35; bars=16@100; Vu=200; method=strip-frp"),
    ],
)
def test_each_printed_line_follows_from_those_above(check, inputs):
    sheet = frpxl.call("FRP_CALC", check, f"{inputs}; bar_grade=d7957", None, "style=full")[1:]
    assert any(row[1].startswith("grade_size") for row in sheet)
    recompute(sheet)


def test_the_working_shows_the_size_and_the_quotient():
    rows = {row[1]: row for row in frpxl.call("FRP_CALC", "flexure", f"{SECTION}; bars=4x16; bar_grade=d7957")}
    assert (rows["Ef"][2:4], rows["grade_size"][3]) == (["given: in bar_grade", 44_800], "No. 6")
    assert rows["ffu"][2].replace(" ", "") == "182kN/(284mm2)"


@pytest.mark.parametrize(
    ("check", "inputs", "cause"),
    [
        ("flexure", f"{SECTION}; bars=4x16; Ef=60000", "bar_grade and Ef disagree"),
        ("flexure", f"{SECTION}; bars=4x16; ffu=1000", "bar_grade and ffu disagree"),
        ("flexure", f"{SECTION}; bars=4x16; fibre=carbon", "for glass, not carbon"),
        ("flexure", f"{SECTION}; Af=800", "needs the bars' size"),
        ("flexure", f"{SECTION}; bars=2x40", "does not cover the size of the bars"),
        ("flexure", f"{SECTION}; bars=9x5", "does not cover the size of the bars"),
        ("beam", f"{BEAM}; bars=4x20; support=fixed; bars_top=2#11", "size of the top bars"),
        ("punching", "c1=400; d=200; fc=35; rho=0.01; ffu=900", "needs the bars' size"),
        ("punching", "c1=400; d=200; fc=35; rho=0.01; method=strip-frp", "needs the bars' size"),
    ],
)
def test_refusals_name_their_cause(check, inputs, cause):
    assert calc(check, inputs, "status") == "ERROR"
    assert cause in calc(check, inputs, "notes")


def test_a_method_that_needs_only_the_modulus_needs_no_size():
    case = "c1=400; d=200; fc=35; rho=0.012"
    assert calc("punching", case, "nominal") / calc("punching", case, "nominal", grade="Ef=44800") == pytest.approx(1)


def test_top_bars_of_no_size_are_reviewed():
    assert "Af_top has no size" in calc("beam", f"{BEAM}; bars=5x20; support=fixed; Af_top=2500", "notes")


def test_a_schedule_mixes_graded_rows_with_typed_ones():
    table = [["bars", "Bar grade", "Ef", "ffu"], ["3x12", "D7957", None, None], ["3x12", None, 44_800, NO_4]]
    table += [["2x16", "d7957", None, None], ["2x16", None, 44_800, NO_6], ["2x16", None, None, None]]
    head, *rows = frpxl.call("FRP_SCHEDULE", "flexure", table, None, f"{SECTION}; Mu=40")
    nominal = [row[head.index("nominal [kNm]")] for row in rows]
    assert nominal[0:4:2] == pytest.approx(nominal[1:4:2])
    assert nominal[0] != nominal[2]
    assert "Ef is missing" in rows[4][head.index("notes")]
