"""Verdicts that were needlessly strict, and values outside a code's scope. Figures are recomputed here."""

import math

import pytest
from pytest import approx

import frpxl
from frpxl import beam, call, shear, slab
from tests.support import CODES, assert_review

MATERIALS = {"fc": 35, "Ef": 60_000, "ffu": 1000}
SLAB = MATERIALS | {"L": 5600, "h": 200, "cover": 25, "bars": "16@100", "dead": 1.5, "live": 3, "limit": "L/240"}
WEB = MATERIALS | {"b": 400, "d": 345, "h": 400, "bars": "4x20", "member": "beam", "shear_span": 1500}


def test_exactly_the_limit_passes():
    """400/Ef of a 200 slab is 1333.3 mm2/m, and so is 200 mm2 at 150."""
    case = SLAB | {"L": 3000, "cover": 30, "bars": "15M@150", "method": "csa-s806-12"}
    assert (slab(**case).status, slab(**case).utilisation) == ("PASS", 1)
    assert slab(**case | {"h": [200, 200.001]}).status.tolist() == ["PASS", "FAIL"]
    inputs = "; ".join(f"{name}={value}" for name, value in case.items())
    assert [row[3] for row in call("FRP_CALC", "slab", inputs) if row[1] == "status"] == ["PASS"]
    assert call("FRP_DESIGN", "slab", inputs.replace("bars=15M@150; ", ""), None, "sizes=15M")[1][0] == "15M@150"


@pytest.mark.parametrize("method", [*CODES, "jsce-1997"])
def test_stirrups_that_are_not_needed_do_not_fail_on_their_spacing(method):
    without, too_far_apart = (shear(**WEB, Vu=10, method=method, **more) for more in ({}, {"Afv": 157, "sv": 450}))
    assert (too_far_apart.status, "too far apart to count" in too_far_apart.notes) == ("PASS", True)
    assert (too_far_apart.utilisation, too_far_apart.value) == (without.utilisation, without.value)
    assert shear(**WEB, Vu=150, Afv=600, sv=450, method=method).status == "FAIL"


def test_the_utilisation_does_not_jump_where_such_stirrups_come_to_be_needed():
    needed_from = shear(**WEB, Vu=10)["V_trigger"]
    result = shear(**WEB, Vu=[0.99 * needed_from, 1.01 * needed_from, 2 * needed_from], Afv=157, sv=250)
    assert result.utilisation.tolist() == approx([0.99, 1.01, 250 / (345 / 2)])


def test_a_beam_is_checked_and_designed_as_without_such_stirrups():
    case = "L=2500; b=400; h=400; cover=45; bars=4x20; dead=2; live=1; limit=L/240; fc=35; Ef=60000; ffu=1000"
    assert call("FRP_CALC", "beam", case + "; stirrups=2x10@250", None, "output=status") == "PASS"
    chosen = [row[0] for row in call("FRP_DESIGN", "beam", case)[1:] if "@" in row[0]]
    assert chosen
    assert max(float(stirrups.partition("@")[2]) for stirrups in chosen) <= 345 / 2


def test_a_shallow_beam_needs_stirrups_only_above_the_concretes_resistance():
    case = MATERIALS | {"b": 200, "d": 177, "bars": "2x16", "Vu": 8, "method": "aci440.11-22"}
    rho_n = 2 * math.pi * 8**2 / (200 * 177) * 60_000 / (4700 * math.sqrt(35))
    design = 0.75 * 0.42 * (math.sqrt(2 * rho_n + rho_n**2) - rho_n) * math.sqrt(35) * 200 * 177 / 1000
    assert shear(**case, h=[250, 251]).utilisation.tolist() == approx([8 / design, 16 / design])


def test_bars_above_no_10_are_questioned_in_every_check_to_aci_440_11():
    section = MATERIALS | {"b": 400, "h": 650, "d": 580, "bars": "3#11", "method": "aci440.11-22"}
    member = {"L": 6000, "dead": 10, "live": 8, "limit": "L/240", "stirrups": "2x12@200"}
    for result in (beam(**section, **member), frpxl.flexure(**section, Mu=100), shear(**section, Vu=10)):
        assert_review(result, "larger than the No. 10")


@pytest.mark.parametrize(("method", "minimum"), [("csa-s806-12", 20), ("aci440.1r-15", 17)])
def test_weak_concrete_is_questioned(method, minimum):
    section = {"b": 1000, "h": 200, "d": 167, "bars": "16@125", "Ef": 60_000, "ffu": 1000, "method": method}
    for check, inputs in (
        (slab, SLAB | {"L": 2500, "method": method}),
        (frpxl.flexure, section | {"Mu": 10}),
        (shear, section | {"Vu": 10}),
        (frpxl.bar_stress, section | {"Ms": 5}),
    ):
        assert check(**inputs | {"fc": minimum}).status == "PASS"
        assert_review(check(**inputs | {"fc": minimum - 1}), "fc is below")


@pytest.mark.parametrize(
    ("span", "bold", "words"),
    [
        (5600, {"fr": 4.8}, "own fr"),
        (5200, {"Ec": 60_000}, "own Ec"),
        (5250, {"lambda_lt": 0.6}, "own lambda_lt"),
        (5600, {"limit": "50 mm"}, "with limit=L/180"),
    ],
)
def test_a_bold_value_is_questioned_where_the_pass_rests_on_it(span, bold, words):
    case = SLAB | {"L": span}
    assert slab(**case).status == "FAIL"
    assert_review(slab(**case | bold), words)
    assert slab(**case | bold | {"L": 4000}).status == "PASS"


def test_a_bold_cracking_moment_is_questioned_in_a_deflection():
    case = {"Ms": 60, "L": 6000, "b": 300, "h": 500, "d": 440, "Af": 1257, "fc": 35, "Ef": 50_000, "limit": "L/1000"}
    assert frpxl.deflection(**case).status == "FAIL"
    for name, value in {"Mcr": 65, "fr": 5.2, "fct": 5.2}.items():
        assert_review(frpxl.deflection(**case, **{name: value}), f"own {name}")


def test_a_limit_beyond_the_loosest_share_of_the_span_is_questioned():
    short = SLAB | {"L": 3000}
    assert [slab(**short | {"limit": limit}).status for limit in ("L/180", "L/179")] == ["PASS", "REVIEW"]
    cantilever = SLAB | {"L": 1200, "support": "cantilever"}
    assert [slab(**cantilever | {"limit": limit}).status for limit in ("L/90", "L/89")] == ["PASS", "REVIEW"]


def test_aci_440_11_does_not_leave_kb_to_tests():
    case = {"b": 400, "h": 600, "d": 535.5, "bars": "4x25", "fc": 35, "Ef": 60_000, "kb": 0.9}
    case |= {"Ms": 200, "method": "aci440.11-22"}
    assert frpxl.bar_spacing(**case | {"kb": None}).status == "FAIL"
    assert_review(frpxl.bar_spacing(**case), "the code's kb")
    assert frpxl.bar_spacing(**case | {"Ms": 100}).status == "PASS"
