"""Sections with two layers of bars, or a flange. Expected values come from the separate cracked section below."""

import math

import numpy as np
import pytest

import frpxl
from tests.support import assert_review

MATERIALS = {"fc": 35, "Ef": 60_000, "Ec": 27_000}
BAR = math.pi * 25**2 / 4
TWO_LAYERS = {"b": 300, "h": 600, "d": 540, "bars": "3x25", "Af2": 2 * BAR, "d2": 480}


def by_strips(layers, b, h, bf=None, hf=0):
    """The neutral axis by bisection on the first moment of thin strips, and the inertia about it."""
    y = (np.arange(60_000) + 0.5) * h / 60_000
    strips = np.where(y < hf, bf or b, b) * h / 60_000
    n = MATERIALS["Ef"] / MATERIALS["Ec"]
    low, high = 0, h
    for _ in range(50):
        axis = (low + high) / 2
        above = strips @ np.maximum(axis - y, 0)
        low, high = (axis, high) if above < sum(n * area * (d - axis) for area, d in layers) else (low, axis)
    inertia = strips @ np.maximum(axis - y, 0) ** 2 + sum(n * area * (d - axis) ** 2 for area, d in layers)
    return axis, inertia


def outer_stress(Ms, layers, *outline):
    axis, inertia = by_strips(layers, *outline)
    return MATERIALS["Ef"] / MATERIALS["Ec"] * Ms * 1e6 * (layers[0][1] - axis) / inertia


@pytest.mark.parametrize("flange", [{}, {"bf": 1200, "hf": 150}, {"bf": 600, "hf": 40}])
def test_the_stress_is_that_of_the_outer_layer(flange):
    result = frpxl.bar_stress(Ms=120, ffu=1000, **TWO_LAYERS, **MATERIALS, **flange)
    expected = outer_stress(120, [(3 * BAR, 540), (2 * BAR, 480)], 300, 600, *flange.values())
    assert result.value == pytest.approx(expected, rel=1e-6)


def test_z_counts_the_bars_of_both_layers_about_their_centroid():
    stress = outer_stress(120, [(3 * BAR, 540), (2 * BAR, 480)], 300, 600)
    area_per_bar = 2 * (3 * 60 + 2 * 120) / 5 * 300 / 5
    expected = 1.2 * 200_000 / 60_000 * stress * (60 * area_per_bar) ** (1 / 3)
    assert frpxl.crack_z(Ms=120, **TWO_LAYERS, **MATERIALS).value == pytest.approx(expected, rel=1e-6)


def test_an_uncracked_tee_deflects_with_its_whole_inertia():
    y = (np.arange(60_000) + 0.5) / 100
    strips = np.where(y < 150, 1200, 300) / 100
    centroid = strips @ y / strips.sum()
    Ig = strips @ (y - centroid) ** 2
    result = frpxl.deflection(Ms=40, L=7000, bf=1200, hf=150, fr=3, **TWO_LAYERS, **MATERIALS)
    assert result.value == pytest.approx(5 / 48 * 40e6 * 7000**2 / (27_000 * Ig), rel=1e-6)
    assert result["Mcr"] == pytest.approx(3 * Ig / (600 - centroid) / 1e6, rel=1e-6)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"d2": 560}, "give the outer layer as Af and d"),
        ({"d2": 60}, "too shallow"),
        ({"d2": None}, "d2 is missing"),
        ({"bf": 900}, "hf is missing"),
        ({"bf": 200, "hf": 100}, "no narrower than its web"),
        ({"method": "cracked-section", "ffu": 900}, "is for a rectangle with one layer"),
    ],
)
def test_a_section_that_is_not_described_is_refused(change, words):
    with pytest.raises(frpxl.InputError, match=words):
        frpxl.deflection(**{"Ms": 100, "L": 7000} | TWO_LAYERS | MATERIALS | change)


CALLED_OUT = {"b": 300, "h": 500, "d": 422.5, "bars": "2x3T25"}


def test_a_layered_call_out_is_stressed_at_its_outer_layer():
    expected = outer_stress(100, [(3 * BAR, 447.5), (3 * BAR, 397.5)], 300, 500)
    assert frpxl.bar_stress(Ms=100, ffu=1000, **CALLED_OUT, **MATERIALS).value == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("check", [frpxl.bar_spacing, frpxl.crack_z, frpxl.crack_width])
@pytest.mark.parametrize(
    ("cover", "depths"), [(None, (447.5, 397.5)), (30, (457.5, 387.5)), (50, (437.5, 387.5))], ids=str
)
def test_crack_control_takes_the_depths_that_the_cover_shows(check, cover, depths):
    result = check(Ms=100, cover=cover, **CALLED_OUT, **MATERIALS)
    expected = outer_stress(100, [(3 * BAR, depth) for depth in depths], 300, 500)
    assert (result["sig_f"], result["dc"]) == pytest.approx((expected, 500 - depths[0]), rel=1e-6)


def test_three_layers_have_their_outer_one_a_pitch_beyond_their_centroid():
    result = frpxl.bar_stress(Ms=100, ffu=1000, b=300, d=600, bars="3x3T25", **MATERIALS)
    exact = outer_stress(100, [(3 * BAR, depth) for depth in (650, 600, 550)], 300, 700)
    assert result["d_outer"] == 650
    assert exact < result.value < 1.005 * exact  # the inner two are taken at their centroid


def test_the_outer_layer_ruptures_first():
    """ACI 440.1R-15 keeps the balanced neutral axis at rupture, and the inner layer has less than its strength."""
    area, strength = 2 * math.pi * 6**2, 0.7 * 1000
    outer, inner = 440 + 37 / 2, 440 - 37 / 2
    c = 0.003 / (0.003 + strength / 60_000) * outer
    yc = 0.8 * c / 2
    expected = area * strength * (outer - yc + (inner - c) / (outer - c) * (inner - yc)) / 1e6
    assert frpxl.flexure(b=300, d=440, bars="2x2T12", fc=35, Ef=60_000, ffu=1000).value == pytest.approx(expected)


def test_an_outer_layer_needs_its_own_cover():
    result = frpxl.flexure(Mu=50, fc=35, Ef=60_000, ffu=1000, **CALLED_OUT | {"d": 445})
    assert (result.status, result.utilisation) == ("FAIL", pytest.approx(25 / (500 - 470 - 12.5)))


def test_one_layer_that_lies_inside_its_cover_is_questioned():
    section = {"Ms": 125, "b": 400, "h": 600, "d": 535.5, "bars": "4x25", "fc": 35, "Ef": 60_000}
    assert frpxl.bar_spacing(**section).status == "FAIL"
    assert_review(frpxl.bar_spacing(**section, cover=40), "with the cover that h - d - db/2 leaves")
    assert frpxl.bar_spacing(**section | {"Ms": 80}, cover=40).status == "PASS"
