"""Hooks, and CSA's development lengths. Expected values are recomputed here from the provisions as recalled."""

import math

import pytest
from pytest import approx

import frpxl
from frpxl import development
from tests.support import assert_review

BAR = {"db": 16, "cover": 32, "fc": 35, "Ef": 60_000, "ffu": 900}
CSA = BAR | {"method": "csa-s806-12"}
HOOK = BAR | {"end": "hook", "method": "aci440.11-22"}
SANDED_AT_BOTTOM = 1.15 * 0.8 * 900 * (math.pi * 8**2) / (40 * 5)  # 832 mm


@pytest.mark.parametrize(
    ("change", "factor"),
    [
        ({}, 1),
        ({"ffr": 675}, 0.75),
        ({"cast": "top"}, 1.3),
        ({"density_factor": 0.85}, 1.2),
        ({"density_factor": 0.75}, 1.3),
        ({"fibre": "aramid"}, 1.25),
        ({"surface": "ribbed"}, 1.05),
        ({"surface": "indented"}, 1.8),
        ({"cover": 80}, 1),
        ({"cover": 22}, 40 / 30),
        ({"s": 45}, 40 / 30),
        ({"fc": 20}, 5 / math.sqrt(20)),
        ({"db": 20, "cover": 30}, (20 / 16) ** 2 / 0.8),
    ],
)
def test_csa_length(change, factor):
    result = development(**CSA | change)
    assert (result.value, result["lap"]) == approx((factor * SANDED_AT_BOTTOM, 1.3 * factor * SANDED_AT_BOTTOM))


@pytest.mark.parametrize(("method", "minimum"), [("csa-s806-12", 300), ("aci440.11-22", 320), ("aci440.1r-15", 320)])
def test_a_bar_with_no_stress_needs_the_minimum_length(method, minimum):
    assert development(**BAR, ffr=0, method=method).value == minimum


def test_csa_does_not_count_a_hook_and_says_so():
    result = development(**CSA, end="hook")
    assert (result.value, "the hook is not counted" in result.notes) == (approx(SANDED_AT_BOTTOM), True)


def test_a_length_that_suffices_only_for_a_sanded_bar_needs_the_surface():
    described = CSA | {"cast": "bottom", "s": 150, "L_bond": 850}
    assert_review(development(**described), "give surface")
    assert development(**described, surface="sanded").status == "PASS"


@pytest.mark.parametrize(("ffu", "factor"), [(600, 165), (900, 765 / 3.1), (1300, 330)])
def test_hook_length(ffu, factor):
    assert development(**HOOK | {"ffu": ffu}).value == approx(factor * 16 / math.sqrt(35))


def test_hook_length_by_the_guide_in_psi_and_at_its_minimum():
    assert development(**HOOK | {"method": "aci440.1r-15"}).value == approx(630 / 3.1 * 16 / math.sqrt(35))
    inch_pound = {"db": 0.625, "cover": 2, "fc": 5000, "Ef": 8700, "ffu": 130, "units": "US", "edition": "inch-pound"}
    assert development(**HOOK | inch_pound).value == approx(0.85 * 130_000 / 37.5 * 0.625 / math.sqrt(5000))
    assert development(**HOOK | {"db": 6, "ffu": 600}).value == 230


def test_a_hook_that_suffices_only_for_the_stress_needed_is_questioned():
    short, between, long = (development(**HOOK, ffr=300, L_bond=length) for length in (440, 450, 670))  # 446 and 667
    assert (short.status, long.status) == ("FAIL", "PASS")
    assert_review(between, "whole strength")


def test_a_csa_slab_reports_its_lengths():
    slab = frpxl.slab(
        L=3000,
        h=200,
        cover=32,
        bars="16@125",
        dead=1,
        live=2,
        limit="L/240",
        fc=35,
        Ef=60_000,
        ffu=900,
        method="csa-s806-12",
    )
    assert (slab["ld"], slab["lap"]) == approx((SANDED_AT_BOTTOM, 1.3 * SANDED_AT_BOTTOM))
