"""A slab and a beam, recomputed step by step for each code with nothing from frpxl."""

import math

import numpy as np
import pytest
from pytest import approx

from frpxl import InputError, beam, call, slab
from tests.support import CODES

MATERIALS = {"fc": 35, "Ef": 60_000, "ffu": 1000, "limit": "L/240", "limit_live": "L/360"}
SLAB = MATERIALS | {"L": 4600, "h": 220, "cover": 27, "bars": "16@110", "dead": 2, "live": 5}
BEAM = MATERIALS | {
    "L": 6000,
    "b": 300,
    "h": 600,
    "d": 540,
    "bars": "4x25",
    "dead": 14,
    "live": 10,
    "Afv": 157,
    "sv": 150,
}


def recomputed(code, L, b, h, d, db, s, Af, dead, live, Afv=0.0, sv=1.0):
    """N and mm throughout; dead and live are line loads without self-weight."""
    fc, Ef, ffu, root, is_csa, is_slab = 35, 60_000, 1000, math.sqrt(35), code == "csa-s806-12", b == 1000
    dead += 24e-6 * b * h
    wu = (1.25 * dead + 1.5 * live) if is_csa else (1.2 * dead + 1.6 * live)
    Mu, Vu, Ms, M_dead, M_sus = (
        wu * L**2 / 8,
        wu * L / 2,
        (dead + live) * L**2 / 8,
        dead * L**2 / 8,
        (dead + 0.2 * live) * L**2 / 8,
    )
    rho, Ec, Mcr = Af / (b * d), (4500 if is_csa else 4700) * root, (0.6 if is_csa else 0.62) * root * b * h**2 / 6
    n_rho = rho * Ef / Ec
    k = math.sqrt(2 * n_rho + n_rho**2) - n_rho
    Ig, Icr = b * h**3 / 12, b * (k * d) ** 3 / 3 + Ef / Ec * Af * (d - k * d) ** 2
    stress = Ms / (Af * d * (1 - k / 3))
    strain, dc, gradient = stress / Ef, h - d, (h - k * d) / (d - k * d)
    u = {}
    if is_csa:
        block, bars = 0.65 * (0.85 - 0.0015 * fc) * fc * b * (0.97 - 0.0025 * fc), 0.75 * Af * Ef * 0.0035
        c = (math.sqrt(bars**2 + 4 * block * bars * d) - bars) / (2 * block)
        Mr = block * c * (d - (0.97 - 0.0025 * fc) * c / 2)
        u["flexure"] = Mu / Mr
        u["minimum"] = max(1.5 * Mcr / Mr, *((400 / Ef * b * h / Af, s / 300) if is_slab else (0,)))
        dv, least = max(0.9 * d, 0.72 * h), 0.07 * root * b * sv / 120
        # At every millimetre of the half span, with no arch action.
        places = np.arange(0, L / 2)
        V, M = wu * (L / 2 - places), np.maximum(wu * places * (L - places) / 2, 2.5 * d * wu * (L / 2 - places))
        vc = np.clip(0.05 * np.sqrt(V * d / M) * (1 + np.cbrt(Ef * rho)) * np.cbrt(fc), 0.11 * root, 0.22 * root)
        angle = np.minimum(30 + 7000 * (M / dv + V) / (2 * Ef * Af), 60)
        Vc = 0.65 * vc * b * dv
        u["shear"] = max(
            max(V / (Vc + 0.75 * Afv * 120 * dv / np.tan(np.radians(angle)) / sv)),
            min(max(V / Vc), least / Afv) if Afv else 0,
        )
        count = b / s if is_slab else 4
        z = 1.2 * 200_000 * strain * (dc * 2 * dc * b / count) ** (1 / 3)
        u["crack"] = min(z / 38_000, strain / 0.0015)
        u["creep"] = max(stress / (0.25 * ffu), strain * M_sus / Ms / 0.002)

        def sag(M):
            g = (1 - math.sqrt(1 - Mcr / M)) / 2 if Mcr < M else 0.5
            return 5 * M * L**2 / (48 * Ec * Icr) * (1 - 38.4 * (1 - Icr / Ig) * (g**3 / 3 - g**4 / 4))
    else:
        is_code = code == "aci440.11-22"
        ffd = (0.85 if is_code else 0.7) * ffu
        ff = math.sqrt(90**2 + 0.85 * 0.8 * fc * 180 / rho) - 90
        balanced = 0.85 * 0.8 * fc / ffd * 180 / (180 + ffd)
        assert rho > balanced
        phi = min(1.05 - 0.5 * ff / ffd if is_code else 0.3 + 0.25 * rho / balanced, 0.65)
        u["flexure"] = Mu / (phi * Af * ff * (d - Af * ff / (1.7 * fc * b)))
        if is_code:
            size = 1 if Afv else min(math.sqrt(2 / (1 + 0.004 * d)), 1)
            Vc, ffv, least = max(0.42 * k, 0.066) * size * root * b * d, 300, 0.062 * root
            u["minimum"] = max(2.1 / ffd, 140 / Ef) * b * h / Af if is_slab else 0.41 * root * b * d / ffd / Af
            u["crack"] = max(
                s / min(0.81 / (1.2 * strain) - 2.5 * (dc - db / 2), 0.66 / (1.2 * strain)),
                dc * gradient * 1.2 * strain / 0.36,
            )
        else:
            Vc, ffv, least = 0.4 * root * k * b * d, 240, 0.35
            u["minimum"] = min(0.0018 * 414 / ffd * 200_000 / Ef, 0.0036) * b * h / Af if is_slab else 0
            reach = 0.5 / (1.4 * strain)
            u["crack"] = max(s / min(1.15 * reach - 2.5 * (dc - db / 2), 0.92 * reach), 2 * dc * gradient / reach)
        u["shear"] = max(
            Vu / (0.75 * (Vc + Afv * ffv * d / sv)), *((least * b * sv / ffv / Afv, sv / (d / 2)) if Afv else (0,))
        )
        u["creep"] = stress * M_sus / Ms / ((0.3 if is_code else 0.2) * ffd)

        def sag(M):
            m = min((0.8 if is_code else 1) * Mcr / M, 1)
            return 5 * M * L**2 / (48 * Ec * Icr) * (1 - (1.72 - 0.72 * m) * m**2 * (1 - Icr / Ig))

    under_live = sag(Ms) - sag(M_dead)
    u["deflection"] = under_live / (L / 360)
    u["long_term"] = (under_live + (2 if is_csa else 1.2) * sag(Ms) * M_sus / Ms) / (L / 240)
    assert Ms > Mcr
    return u


def assert_matches(found, expected):
    assert {name: found[f"u_{name}"] for name in expected} == approx(expected)
    assert found.value == found.utilisation == approx(max(expected.values()))
    assert found.status == ("PASS" if found.value <= 1 else "FAIL")


@pytest.mark.parametrize("code", CODES)
def test_slab(code):
    expected = recomputed(code, 4600, 1000, 220, 185, 16, 110, 64 * math.pi / 0.11, 2, 5)
    assert_matches(slab(**SLAB, method=code), expected)


@pytest.mark.parametrize("code", CODES)
def test_beam(code):
    expected = recomputed(code, 6000, 300, 600, 540, 25, 60, 625 * math.pi, 14, 10, 157, 150)
    assert_matches(beam(**BEAM, method=code), expected)


def test_self_weight_is_added_unless_told_and_the_notes_say_which():
    added, included = slab(**SLAB), slab(**SLAB | {"dead": 2 + 24 * 0.22}, self_weight="no")
    assert added.utilisation == approx(included.utilisation)
    assert ("self-weight added" in added.notes, "self-weight not added" in included.notes) == (True, True)


def test_load_factors_can_be_overridden_and_dead_load_alone_takes_1_4():
    assert slab(**SLAB, gamma_dead=1.35, gamma_live=1.7)["wu"] == approx(1.35 * 7.28 + 8.5)
    assert slab(**SLAB | {"live": 0})["wu"] == approx(1.4 * 7.28)
    assert slab(**SLAB | {"L": 3000}, gamma_live=1.0).status == "REVIEW"


def test_moments_from_an_analysis_give_what_the_loads_give():
    dead = 14 + 24 * 0.18
    analysis = {"dead": None, "live": None, "M_dead": dead * 4.5, "M_live": 45, "Vu": (1.2 * dead + 16) * 3}
    assert beam(**BEAM | analysis).utilisation == approx(beam(**BEAM).utilisation)
    with pytest.raises(InputError, match="Vu is missing"):
        beam(**BEAM | analysis | {"Vu": None})
    with pytest.raises(InputError, match="live is missing"):
        beam(**BEAM | {"live": None})


def test_a_continuous_span_checks_its_top_bars_too():
    wu = 1.2 * 7.28 + 8
    found = slab(**SLAB, support="fixed", bars_top="10@300")
    assert (found["Mu"], found["Mu_support"], found["Vu"]) == approx((wu * 4.6**2 / 24, wu * 4.6**2 / 12, wu * 2.3))
    assert (found.status, found.governing.endswith("at the support")) == ("FAIL", True)
    assert slab(**SLAB, support="fixed", bars_top="16@110").status == "PASS"
    assert slab(**SLAB | {"L": 1500}, support="cantilever")["Mu"] == approx(wu * 1.5**2 / 2)


def test_an_uncracked_slab_is_still_taken_as_cracked_for_crack_control_and_bar_stress():
    found = slab(**SLAB | {"L": 3500, "bars": "10@250"})
    assert found["Ms"] < found["Mcr"]
    assert (found["u_crack"] > 1, found["u_creep"] > 1) == (True, True)


def test_a_slab_in_us_units_is_per_foot():
    given = {
        "L": 180,
        "h": 9,
        "d": 7.5,
        "fc": 5000,
        "Ef": 8700,
        "ffu": 145,
        "dead": 20,
        "live": 80,
        "limit": "L/240",
        "units": "US",
    }
    found = slab(**given, bars="#5@6", unit_weight=150)
    assert (found["Af"], found["M_live"], found["w_self"]) == approx((0.62, 0.08 * 15**2 / 8, 112.5))
    with pytest.raises(InputError, match="checked per foot"):
        slab(**given, bars="#5@6", b=24)


def test_a_schedule_lists_each_utilisation_and_the_least_depth_just_passes():
    _, row = call("FRP_SCHEDULE", "slab", [list(SLAB), list(SLAB.values())])
    assert f"shear {math.ceil(100 * slab(**SLAB)['u_shear']) / 100:g}" in row[-1]
    least = call("FRP_REQUIRED", "slab", [list(pair) for pair in SLAB.items()], "h")
    assert [slab(**SLAB | {"h": h}).status for h in (least - 0.01, least)] == ["FAIL", "PASS"]


def test_a_negative_moment_on_a_flanged_span_is_refused():
    assert beam(**BEAM, Mu=-300).utilisation == beam(**BEAM, Mu=300).utilisation
    with pytest.raises(InputError, match="Mu_support"):
        beam(**BEAM, Mu=-300, bf=900, hf=120)


def test_a_grossly_overloaded_slab_fails_and_is_not_an_error():
    assert slab(**SLAB | {"bars": "8@300", "live": 20}).status == "FAIL"
