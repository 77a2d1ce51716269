"""What offices write is read where it has one meaning. Expected values are worked out here from the definitions."""

import math
import random

import pytest

import frpxl
from frpxl import call
from frpxl.cells.numbers import read_number
from frpxl.checks.catalogue import CHECKS
from frpxl.engine.errors import InputError
from frpxl.engine.evaluate import BATCH
from frpxl.engine.inputs import Notation, Number
from tests.support import example_of, run

IN2 = 25.4**2
COLUMN = {"c1": 400, "d": 200, "fc": 35, "rho": 0.012, "Ef": 50_000}
SLAB = {"L": 1800, "h": 200, "cover": 25, "fc": 35, "Ef": 60_000, "ffu": 1000, "dead": 1.5, "live": 3, "limit": "L/240"}


def bar(diameter):
    return math.pi * diameter**2 / 4


@pytest.mark.parametrize(
    ("text", "area"),
    [
        *((text, bar(16) / 0.15) for text in ("T16-150", "H16@150 B1", "16-150", "Y16 @ 150 c/c (T2)", "16Ø@150 crs")),
        *((text, bar(12) / 0.15) for text in ("Ø12/15", "φ12/150", "12@15 cm", "Ø12@0,15", "HA12 at 150 EW")),
        ("N12-200", bar(12) / 0.2),
        ("Ø16 c/c 125", bar(16) / 0.125),
        *(
            (text, 0.31 * IN2 / 0.2032)
            for text in ('#5 @ 8" O.C.', "#5 @ 8” O.C.", '#5@8" E.W.', "No. 5 at 8 in. o.c.")
        ),
        ('#5 @ 7 1/2"', 0.31 * IN2 / 0.1905),
        ("#13@200", 0.20 * IN2 / 0.2),
        ('#10@8"', 1.27 * IN2 / 0.2032),
        *((text, 4 * bar(20)) for text in ("4B20", "4-20", "4-N20", "4 no. 20", "4 T20", "2T20 & 2T20")),
        *((text, 3 * 0.79 * IN2) for text in ("(3) #8", "3-#8", "3#25")),
        ("2x3Y20", 6 * bar(20)),
        ("3HA16", 3 * bar(16)),
    ],
)
def test_a_call_out_with_one_meaning(text, area):
    assert call("FRP_BARS", text) == pytest.approx(area, rel=1e-12)


@pytest.mark.parametrize("text", ["12@20", "T12-20", "#10@200", "4#10", "#10@20", "#13@20"])
def test_a_call_out_with_two_says_so(text):
    assert call("FRP_BARS", text) == "#VALUE!"
    assert "ambiguous" in call("FRP_BARS", text, None, "notes")


def test_a_grade_gives_only_the_size():
    assert frpxl.slab(**SLAB, bars="T16-150").value == frpxl.slab(**SLAB, bars="16@150").value


def test_a_layers_tag_gives_its_face_and_its_depth():
    outer, inner, on_top = (frpxl.slab(**SLAB, bars=f"H16@150 {tag}") for tag in ("B1", "B2", "T1"))
    assert (outer.status, on_top.status, inner["d"]) == ("PASS", "REVIEW", outer["d"] - 16)


def test_a_cantilever_is_checked_on_its_top_bars():
    both = frpxl.slab(**SLAB, support="cantilever", bars="16@150", bars_top="12@250")
    assert (both.value, both.status) == (frpxl.slab(**SLAB, support="cantilever", bars="12@250").value, "FAIL")


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        *(("c1", text, 150 * 25.4) for text in ("12'-6\"", "12′ 6″", "12 ft 6 in", "12'6")),
        *(("c1", text, 7.5 * 25.4) for text in ('7 1/2"', "7-1/2 in", '7½"', "0'-7 1/2\"")),
        ("c1", "1'200", 1200),
        ("fc", "C30/37", 30),
        ("fc", "350 kgf/cm2", 34.323275),
        ("Vu", "25 tonf", 245.16625),
        ("M1", "2 tonf-m", 19.6133),
    ],
)
def test_a_number_in_an_office_form(name, text, value):
    assert frpxl.punching(**COLUMN | {name: text})[name] == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(("name", "text"), [("fc", "C30"), ("fc", "C37/30"), ("c1", "7 1/2"), ("c1", "3'-14\"")])
def test_one_that_is_in_doubt_is_refused(name, text):
    with pytest.raises(InputError, match=name):
        frpxl.punching(**COLUMN | {name: text})


def test_a_size_in_one_cell_gives_both_sides():
    apart = frpxl.punching(**COLUMN, c2=600).nominal
    found = frpxl.punching(**COLUMN | {"c1": ["400x600", "0.4 x 0.6 m", "400x600", 400], "c2": [None, 600, 500, 600]})
    assert found.nominal == pytest.approx([apart, apart, math.nan, apart], nan_ok=True)
    assert frpxl.punching(**COLUMN | {"c1": "400×600"}).nominal == apart


@pytest.mark.parametrize(
    "check", [c for c in CHECKS.values() if "Af" in c.inputs and "df" not in c.inputs], ids=lambda c: c.name
)
def test_rho_stands_in_for_the_area(check):
    given = example_of(check, check.methods[0])
    if "Af" not in given:  # the example calls its bars out, and they must sag to count
        given |= {"bars": None, "cover": None, "d": 540, "db": 20, "Af": 1257, "Mu": 100, "Ms": 60}
    area = given.pop("Af")
    rho = area / (given.get("Ag") or given.get("b", 1000) * (given.get("d") or given["h"]))  # a column's is on b h
    assert run(check, **given, rho=rho).value == pytest.approx(run(check, **given, Af=area).value, rel=1e-9)


def test_a_point_beside_a_decimal_comma_is_ambiguous_in_a_cell_too():
    assert "ambiguous" in call("FRP_PUNCHING_CHECK", "1.250", "400", "200", "35", "1,2%", "50000", None, "notes")


def test_a_shear_stress_given_as_a_force_is_reviewed():
    assert call("FRP_PUNCHING", *COLUMN.values(), None, "status", "vEd=0.95") == "REVIEW"


def test_a_blank_in_the_only_range_is_an_error():
    assert call("FRP_PUNCHING", 400, [[200], [None]], 35, 0.012, 50_000, None, "design")[1] == ["#VALUE!"]


def test_a_table_has_a_limit():
    outline = [[500 * i / 1999, 300 + i % 7] for i in range(2000)]
    [[error, reason]] = call("FRP_MOMENT_CURVATURE", outline, "440 mm, 1257 mm2, frp, 50 GPa, 900 MPa", 40, "mc90")
    assert (error, "the limit is 1,000" in reason) == ("#NUM!", True)


def test_rows_beyond_one_batch_keep_their_places():
    depths = [150 + row % 101 for row in range(2 * BATCH + 5)]
    found = frpxl.punching(**COLUMN | {"d": depths}).nominal
    assert found.tolist() == [found[row % 101] for row in range(len(depths))]


_PIECES = [*"0123456789" * 3, *"x@#/-+.,'\" ()&½²٣Ø%e\n\0", "1e999", "mm", "cm", "T", "c/c", "C", "no", "9" * 400]


def test_no_text_crashes_a_parser():
    generator = random.Random(12)
    inputs = {d for check in CHECKS.values() for d in check.inputs.values() if isinstance(d, Notation)}
    numbers = [d for name in ("c1", "fc", "Vu", "rho") if isinstance(d := CHECKS["punching"].inputs[name], Number)]
    parsers = [lambda text, system, parse=parse: parse(text, system, "") for parse in {d.parse for d in inputs}]
    parsers += [lambda text, system, d=d: read_number(d, text, d.kind.unit(system)) for d in numbers]
    read = 0
    for _ in range(15_000):
        text, system = "".join(generator.choices(_PIECES, k=generator.randint(1, 7))), generator.choice(["SI", "US"])
        for parse in parsers:
            try:
                found = parse(text, system)
            except InputError:
                continue
            read += 1
            assert not any(map(math.isinf, found if isinstance(found, tuple) else [found])), text
    assert read > 1000
