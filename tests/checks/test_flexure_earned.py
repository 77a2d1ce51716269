"""Passes that flexure, shear, development and sections must not give. Expected values are recomputed here."""

import math

import numpy as np
import pytest
from pytest import approx

import frpxl
from frpxl import call
from frpxl.engine.errors import InputError
from tests.support import CODES

GUIDE, CODE, CSA = CODES
GLASS = {"fc": 35, "Ef": 60_000, "ffu": 1000}
BEAM = {"b": 300, "d": 540, "Af": 1885, **GLASS}
RECTANGLE = "0,300|500,300"


def step(check, symbol, method, **inputs):
    return call("FRP_CALC", check, [*map(list, inputs.items()), [None, None]], method, f"output={symbol}")


@pytest.mark.parametrize("method", CODES)
def test_a_slab_fails_with_its_bars_too_far_apart(method):
    result = frpxl.flexure(b=1000, h=200, d=160, bars="25@700", Mu=2, **GLASS, method=method)
    assert (result.status, result.utilisation) == ("FAIL", approx(700 / 300))
    slab = 2000, 200, 160, None, None, 35, 60000, 1000, 0.5, 1.5, "L/240", method
    assert call("FRP_SLAB", *slab, "status", "bars=25@700") == "FAIL"


def test_counted_bars_in_a_slab_have_a_spacing_too():
    assert frpxl.flexure(b=1000, h=200, d=160, bars="2x25", Mu=2, **GLASS).utilisation == approx(500 / 300)


def test_a_slab_with_few_bars_needs_their_spacing():
    statuses = [frpxl.flexure(b=1000, h=120, d=90, Af=500, Mu=5, **GLASS, s=s).status for s in (None, 150, 400)]
    assert statuses == ["REVIEW", "PASS", "FAIL"]


def test_aci_allows_a_slab_bars_a_foot_apart():
    assert frpxl.flexure(b=1000, h=200, d=160, bars="20@304.8", Mu=10, **GLASS).status == "PASS"


def test_a_foot_of_slab_does_not_pass_as_a_beam():
    def strip(output, more=""):
        return call("FRP_FLEXURE_CHECK", 1.5, 12, 6.5, 0.11, 4000, 6500, 100, CODE, output, f"units=US; h=8{more}")

    assert strip("status") == "REVIEW"
    assert "as a slab: give member" in strip("notes")
    assert strip("utilisation", "; member=slab") == approx(2.1 / (0.85 * 689.4757) * 12 * 8 / 0.11)


@pytest.mark.parametrize("method", CODES)
def test_a_wide_beam_does_not_pass_as_a_slab(method):
    band = {"b": 1200, "d": 350, "Af": 4000, "Vu": 130, **GLASS, "method": method}
    statuses = [frpxl.shear(**band, member=member).status for member in (None, "slab", "beam")]
    assert statuses == ["REVIEW", "PASS", "FAIL"]


@pytest.mark.parametrize("method", CODES)
def test_a_metre_of_thin_slab_needs_no_word_on_its_kind(method):
    assert frpxl.shear(b=1000, d=200, Af=2000, Vu=60, **GLASS, method=method).status == "PASS"


def test_the_stirrups_modulus_is_shown_and_tested():
    beam = BEAM | {"Vu": 175, "Afv": 157, "sv": 120, "ffuv": 1000}
    assert step("shear", "Efv", GUIDE, **beam) == 60_000
    assert [frpxl.shear(**beam, Efv=Efv).status for Efv in (None, 60_000)] == ["REVIEW", "PASS"]
    assert frpxl.shear(**beam, Efv=45_000).utilisation == approx(175 / (0.75 * (76.82 + 157 * 0.18 * 4.5)), rel=1e-4)


def test_the_main_bars_strength_is_only_a_guess_for_the_stirrups():
    beam = BEAM | {"Vu": 215, "Afv": 157, "sv": 120, "Efv": 80_000}
    assert [frpxl.shear(**beam, ffuv=ffuv).status for ffuv in (None, 1000, 750)] == ["REVIEW", "PASS", "FAIL"]


def test_a_bend_is_no_stronger_than_astm_d7957_guarantees():
    beam = BEAM | {"Afv": 258, "sv": 150, "ffuv": 1400}
    assert step("shear", "ffb", CODE, **beam) == approx(0.6 * 744)  # a No. 4 bar: 96 kN on 129 mm2
    assert step("shear", "ffb", GUIDE, **beam) == approx(0.45 * 1400)


def test_a_bend_stronger_than_its_bar_is_refused():
    with pytest.raises(InputError, match="no bend is stronger"):
        frpxl.shear(**BEAM, Afv=157, sv=120, ffuv=600, ffb=900)


def test_spare_stirrups_do_not_halve_their_own_spacing():
    result = frpxl.shear(**BEAM, Vu=100, Afv=800, sv=200, Efv=60_000, ffuv=1000, method=CODE)
    assert (result.status, result.utilisation) == ("PASS", approx(200 / 270))


def test_stirrups_cannot_make_up_for_a_web_that_crushes():
    result = frpxl.shear(**BEAM, Vu=700, Afv=1000, sv=100, Efv=60_000, ffuv=1000)
    assert result.utilisation == approx(700 / (0.75 * (76.82 + 0.66 * math.sqrt(35) * 162)), rel=1e-4)


def test_csa_limits_the_spacing_of_stirrups():
    deep = {"b": 500, "d": 1200, "Af": 9000, "fc": 40, "Ef": 60_000, "Afv": 1600, "ffuv": 1000, "method": CSA}
    assert frpxl.shear(**deep, Vu=400, sv=750, shear_span=3100).utilisation == approx(750 / 400)
    # With no moment the limit lies between 0.6 dv cot 60 = 374 and 400.
    assert [frpxl.shear(**deep, Vu=200, sv=sv).status for sv in (350, 390, 410)] == ["PASS", "REVIEW", "FAIL"]


def test_a_csa_beam_needs_stirrups_above_half_its_concretes_resistance():
    Vc = 0.65 * 0.11 * math.sqrt(35) * 750 / (450 + 540) * 300 * 0.9 * 540 / 1000
    assert frpxl.shear(**BEAM, Vu=0.8 * Vc, method=CSA).utilisation == approx(1.6)
    assert frpxl.shear(**BEAM, Vu=0.4 * Vc, method=CSA).status == "PASS"


def test_jsce_checks_the_web_and_the_stirrups():
    beam = BEAM | {"Efv": 60_000, "ffuv": 1000, "method": "jsce-1997"}
    assert step("shear", "u_stirrup_spacing", **beam, Vu=140, Afv=800, sv=400) == approx(400 / 270)
    assert step("shear", "u_web", **beam, Vu=900, Afv=800, sv=100) == approx(
        900 / (1.25 * math.sqrt(35 / 1.3) * 162 / 1.3)
    )
    assert [frpxl.shear(**beam, Vu=50, Afv=Afv, sv=200).status for Afv in (57, 157)] == ["REVIEW", "PASS"]


@pytest.mark.parametrize("method", [*CODES, "jsce-1997"])
def test_shear_in_lightweight_concrete_is_not_passed(method):
    assert frpxl.shear(**BEAM, Vu=10, Ec=16_000, method=method).status == "REVIEW"


def test_aci_440_11_does_not_pass_soft_bars():
    result = frpxl.flexure(Mu=100, b=300, d=440, Af=1257, fc=40, Ef=30_000, ffu=900, method=CODE)
    assert (result.status, "D7957" in result.notes) == ("REVIEW", True)
    assert frpxl.shear(**BEAM, Vu=50, Afv=157, sv=120, Efv=40_000, method=CODE).status == "REVIEW"


def test_development_gains_nothing_from_concrete_above_69_mpa():
    length = frpxl.development(db=16, cover=40, fc=100, Ef=60_000, ffu=1000, method=CODE).value
    assert length == approx(16 * (850 / (0.083 * 8.3) - 340) / (13.6 + 3))


@pytest.mark.parametrize("left_out", ["cast", "s", "exposure"])
def test_a_bare_development_length_passes_only_when_described(left_out):
    bar = {"db": 16, "cover": 40, **GLASS, "cast": "bottom", "s": 150, "exposure": "exterior", "L_bond": 1060}
    assert frpxl.development(**bar).status == "PASS"
    result = frpxl.development(**bar | {left_out: None})
    assert (result.status, f"give {left_out}" in result.notes) == ("REVIEW", True)


def test_compression_bars_are_no_part_of_the_least_area():
    result = frpxl.flexure(Mu=40, b=300, d=540, Af=258, fc=35, Ef=50_000, ffu=900, Af2=400, d2=50)
    assert result.utilisation == approx(0.41 * math.sqrt(35) * 300 * 540 / 630 / 258)


@pytest.mark.parametrize("method", CODES)
def test_two_layers_may_be_given_in_either_order(method):
    section = {"Mu": 40, "b": 300, **GLASS, "method": method}
    first = frpxl.flexure(**section, d=540, Af=150, d2=400, Af2=100)
    assert frpxl.flexure(**section, d=400, Af=100, d2=540, Af2=150).utilisation == approx(first.utilisation)


def test_a_deeper_second_layer_needs_cover():
    assert frpxl.flexure(Mu=40, b=300, h=600, d=500, bars="3x20", d2=585, Af2=942, **GLASS).status == "FAIL"


def test_hogging_needs_the_webs_width():
    with pytest.raises(InputError, match="give its width bw"):
        frpxl.flexure(**BEAM | {"b": 1500}, hf=150, bending="hogging")


def test_a_flange_of_unknown_thickness_is_bounded():
    tee = {"b": 300, "bf": 1500, "h": 600, "d": 540, "Af": 1257, "fc": 35, "Ef": 60_000, "bending": "hogging"}
    assert step("elastic", "Ig", GUIDE, **tee) == approx(300 * 600**3 / 12)
    results = [frpxl.flexure(**tee, ffu=1000, Mu=100, hf=hf, method=CSA) for hf in (None, 100)]
    assert [result.status for result in results] == ["REVIEW", "PASS"]
    assert "give hf" in results[0].notes


def column(output, options):
    bars = "60,1005,frp,50000,700|340,1005,frp,50000,700"
    return call("FRP_SECTION", "0,400|400,400", bars, 35, None, output, f"phi=0.65; {options}")


def test_phi_acts_on_the_axial_load():
    assert column("utilisation", "N=4500; Mu=100") == approx(4500 / (0.65 * 35 * 160))
    assert column("utilisation", "N=-1000; Mu=1") == approx(1000 / (0.65 * 2 * 1005 * 0.7))


def test_the_design_moment_is_that_under_the_load_over_phi():
    # The neutral axis lies below both layers, and the parabola-rectangle has 17/21 of fc at 99/238 of c.
    force = 2800e3 / 0.65
    c = force / (17 / 21 * 35 * 400)
    assert column("design", "N=2800") == approx(0.65 * force * (200 - 99 / 238 * c) / 1e6)


def test_an_analysis_with_no_environmental_factor_says_so_and_tests_it():
    light = {"outline": RECTANGLE, "bars": "440,300,frp,50000,900", "fc": 40, "phi": 0.55, "Mu": 55}
    assert [frpxl.section(**light, CE=CE).status for CE in (None, 1, 0.7)] == ["PASS", "PASS", "FAIL"]
    assert "no environmental factor" in frpxl.section(**light | {"Mu": 20}).notes
    beam = {"b": 300, "d": 440, "Af": 300, "fc": 40, "Ef": 50_000, "ffu": 900, "phi": 0.55, "Mu": 55}
    assert frpxl.flexure(**beam, method="strain-compatibility").status == "REVIEW"


def by_strips(stress, eps_cu):
    """The moment of the rectangle with 6000 mm2 at 440, by bisection and the midpoint rule."""
    share = (np.arange(20_000) + 0.5) / 20_000
    stresses, low, high = stress(eps_cu * (1 - share)), 1.0, 440.0
    for _ in range(60):
        c = (low + high) / 2
        force = 300 * c * stresses.mean()
        low, high = (c, high) if force < 6000 * 50_000 * eps_cu * (440 - c) / c else (low, c)
    return force * (440 - c * np.average(share, weights=stresses)) / 1e6


def test_eurocode_laws_take_their_strains_from_a_high_strength():
    """The strains and exponents are those of Table 3.1, from its formulas."""

    def moment(method, fc):
        return frpxl.section(outline=RECTANGLE, bars="440,6000,frp,50000,900", fc=fc, method=method).nominal

    K = 1.05 * 22_000 * 9**0.3 * 0.0028 / 90
    rising = by_strips(lambda e: 90 * (K * e / 0.0028 - (e / 0.0028) ** 2) / (1 + (K - 2) * e / 0.0028), 0.0028)
    assert [moment(method, 90) for method in ("ec2-nonlinear", "ec2-plateau")] == approx([rising] * 2, rel=1e-5)
    expected = []
    for fc in (70, 90):
        fall, peak = ((90 - fc) / 100) ** 4, 0.002 + 0.000085 * (fc - 50) ** 0.53
        law = lambda e, fc=fc, n=1.4 + 23.4 * fall, peak=peak: fc * (1 - np.maximum(1 - e / peak, 0) ** n)  # noqa: E731
        expected.append(by_strips(law, 0.0026 + 0.035 * fall))
    assert moment("parabola-rectangle", [70, 90]) == approx(expected, rel=1e-5)
