"""Deflection by sections, against the separate stiffness analysis of non_linear.py; and what must not jump."""

import numpy as np
import pytest
from pytest import approx

from frpxl import deflection, slab
from tests.checks.non_linear import Member, cracked_inertia
from tests.support import CODES, assert_review

GLASS = {"fc": 35, "Ef": 60_000, "ffu": 1000, "limit": "L/240"}
SLAB = GLASS | {"h": 200, "cover": 25, "bars": "16@100", "dead": 1.5, "live": 3}
CSA = "csa-s806-12"


def law_of(code, h, d, Af, Af_top):
    Ec = (4500 if code == CSA else 4700) * 35**0.5
    fr = {CSA: 0.6, "aci440.1r-15": 0.62, "aci440.11-22": 0.8 * 0.62}[code] * 35**0.5
    inertias = (cracked_inertia(1000, d, area, 60_000 / Ec) for area in (Af, Af_top))
    return Ec, 1000 * h**3 / 12, fr * 1000 * h**2 / 6, *inertias, code != CSA


@pytest.mark.parametrize("seed", range(24))
def test_spans_overhangs_and_point_loads_agree_with_a_separate_analysis(seed):
    generator, code = np.random.default_rng(seed), CODES[seed % 3]
    L, slenderness, rho, top, dead, live = generator.uniform((4e3, 20, 0.005, 0.6, 1, 2), (7e3, 30, 0.015, 1.5, 4, 7))
    spans, h = (L * generator.uniform(0.75, 1.15, generator.integers(1, 4))).round(), L / slenderness
    overhang = round(L * generator.uniform(0.2, 0.42)) if generator.random() < 0.5 or len(spans) == 1 else 0
    places = generator.integers(200, spans.sum() + overhang, 2)
    points = [[(generator.integers(3, 15), place)][: generator.integers(2)] for place in places]
    d, Af = h - 35, rho * 1000 * (h - 35)
    member = Member(list(spans), overhang, law_of(code, h, d, Af, top * Af))
    expected = member.under_every_pattern(dead + 0.024 * h, live, *([(1e3 * P, a) for P, a in each] for each in points))
    case = GLASS | {"h": h, "d": d, "Af": Af, "Af_top": top * Af, "db": 16, "dead": dead, "live": live}
    for name, loads in zip(("point_dead", "point_live"), points, strict=True):
        case[name] = "+".join(f"{force}@{place}" for force, place in loads) or None
    result = slab(**case, spans="+".join(map(str, spans)), overhang_end=overhang, method=code, stiffness="sections")
    for mark, pair in zip([*range(1, len(spans) + 1), "end"], expected, strict=False):
        assert (result[f"delta_{mark}"], result[f"delta_live_{mark}"]) == approx(pair, rel=0.04, abs=0.02)


def test_a_cracked_support_does_not_crack_the_whole_span():
    Af = 64 * np.pi * 10
    [(total, _), _] = Member([5000, 5000], 0, law_of(CSA, 200, 167, Af, Af)).under_every_pattern(6.3, 3, [], [])
    result = slab(**SLAB, spans="2x5000", bars_top="16@100", method=CSA)
    assert (result.status, result["delta_1"]) == ("PASS", approx(total, rel=0.01))


@pytest.mark.parametrize("L", [5000, 5600, 6200, 7000])
def test_a_propped_span_to_csa_is_bounded_by_what_its_support_keeps(L):
    """One of two equal spans, both loaded, is a propped span. Its deflection is taken at midspan."""
    Af = 64 * np.pi * 10
    member = Member([L, L], 0, law_of(CSA, 200, 167, Af, Af))
    expected = member.deflect(member.forces([9.3, 9.3], []))[0][member.elements // 2]
    section = {"b": 1000, "h": 200, "d": 167, "Af": Af, "fc": 35, "Ef": 60_000}
    result = deflection(**section, L=L, Ms=9.3 * L**2 / 16e6, support="propped", method=CSA)
    assert expected <= result.value <= result["delta_cr"]
    if 9.3 * L**2 / 8 < 1.5 * 23.66e6:  # the span does not crack, even with only Mcr at its support
        assert result.value < 1.15 * expected


def test_what_lifts_an_uncracked_overhang_is_as_stiff_as_what_lowers_it():
    EI, dead, L, a = 4700 * 35**0.5 * 1000 * 230**3 / 12, 1.5 + 24 * 0.23, 5500, 2000
    tip = ((dead + 4) * (a**4 / 8 + a**3 * L / 6) - dead * L**3 * a / 24) / EI
    case = SLAB | {"h": 230, "live": 4, "bars_top": "16@100"}
    result = slab(**case, L=L, overhang_end=a, method="aci440.11-22")
    assert (result.status, result["delta_end"]) == ("PASS", approx(tip))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("support", "L"), [("simple", 4400), ("simple", 5200), ("cantilever", 2600)])
def test_a_point_load_of_one_newton_changes_no_rule(support, L, code):
    case = SLAB | {"support": support, "L": L, "method": code}
    plain, loaded = slab(**case), slab(**case, point_live="0.001@1000")
    for name in ("u_flexure", "u_shear", "u_crack", "u_deflection", "u_long_term", "u_creep"):
        assert loaded[name] == approx(plain[name], rel=0.005)


@pytest.mark.parametrize("code", CODES)
def test_no_rule_jumps_as_the_load_cracks_supports_spans_and_an_overhang(code):
    """A step of 0.2% in the load. CSA's own deflection rises as the root of the moment beyond Mcr."""
    live = np.geomspace(1, 9, 1100)
    result = slab(**SLAB | {"live": live}, spans="5500+6000", overhang_end=2300, bars_top="16@100", method=code)
    for name in ("u_shear", "u_deflection", "u_long_term"):
        steps = np.abs(np.diff(result[name])) / np.maximum(result[name][1:], 0.5)
        assert steps.max() < (0.2 if code == CSA and name != "u_shear" else 0.03)


@pytest.mark.parametrize("code", [CSA, "aci440.1r-15"])
def test_a_pass_just_under_the_cracking_moment_is_questioned(code):
    """Ms is 9.2 x 4.5^2 / 8 = 23.3 kNm, and Mcr is 23.7 to CSA and 24.5 to ACI."""
    case = SLAB | {"L": 4500, "cover": 30, "bars": "16@125", "live": 2.9, "limit": "L/720", "method": code}
    assert_review(slab(**case), "give fr")
    assert slab(**case, fr=0.6 * 35**0.5).status == "PASS"
    assert slab(**case | {"L": 4000}).status == "PASS"
