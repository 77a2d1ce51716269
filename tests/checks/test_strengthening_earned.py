"""Strengthened members that must not pass. Expected values are recomputed here, or by an independent check."""

import math

import pytest
from pytest import approx

from frpxl import InputError, cracking_moment, ebr, nsm, nsm_prestressed

CODES = ["aci440.2r-17", "csa-s806-12"]
CARBON = {"Ef": 165_000, "ffu": 2800}
TEE = {"b": 1500, "bw": 300, "hf": 120, "d": 540, "Ast": 1885, "fy": 420, "fc": 28, **CARBON}
PLATED = TEE | {"df": 600, "tf": 1.2}
GROOVED = TEE | {"df": 588}
SLAB = {"b": 1000, "d": 170, "Ast": 393, "fy": 420, "fc": 30, "Af": 400, "df": 192, **CARBON}
PLANK = {"b": 1200, "h": 203, "dp": 158, "Ap": 690, "fpe": 1100, "fc": 41, "Af": 256, "df": 190}
PLANK |= {"Ef": 131_000, "ffu": 2068}
HOLLOW = PLANK | {"hf": 35, "bw": 330, "Ag": 140_000, "Ig": 6.95e8, "yb": 103}
LOADS = {"M_dead": 130, "M_live": 140, "Mu": 380, "Vu": 220, "V_capacity": 300, "L_bond": 3000}


def bare_design(member):
    """ACI's, for yielding bars under a rectangle."""
    force = member["Ast"] * member["fy"]
    return 0.9 * force * (member["d"] - force / (1.7 * member["fc"] * member["b"])) / 1e6


@pytest.mark.parametrize("method", CODES)
def test_ordinary_members_pass(method):
    found = [
        ebr(**PLATED, **LOADS, wf=200, anchored="yes", method=method),
        nsm(**GROOVED, **LOADS, frp="3x10", h=600, method=method),
        nsm_prestressed(**HOLLOW, M_dead=35, M_live=40, Mu=106, method=method),
    ]
    assert [each.status for each in found] == ["PASS"] * 3


@pytest.mark.parametrize("method", CODES)
def test_a_laminate_wider_than_the_web_is_refused(method):
    with pytest.raises(InputError, match="wider than the tension face"):
        ebr(**PLATED, Af=720, Mu=532, method=method)
    assert ebr(**PLATED, Af=720, bending="hogging", method=method).nominal > 0  # it lies on the flange


def test_a_laminates_area_follows_from_its_width_and_plies():
    found = ebr(**PLATED, wf=300, plies=2, Mu=532)
    assert (found["Af"], found.status, found.utilisation) == (approx(720), "FAIL", approx(1.215, abs=5e-4))
    with pytest.raises(InputError, match="not plies x tf x wf"):
        ebr(**PLATED, Af=720, wf=300)


@pytest.mark.parametrize("method", CODES)
def test_grooves_must_fit_the_soffit(method):
    with pytest.raises(InputError, match="side by side"):
        nsm(**GROOVED, frp="30x12", Mu=1500, method=method)
    found = nsm(**GROOVED, frp="5x12", Mu=300, method=method)
    assert (found.status, found.utilisation) == ("FAIL", approx((5 * 18 + 4 * 36 + 2 * 72) / 300))
    strips = nsm(**GROOVED, frp="4x2x16", Mu=300, method=method)
    assert strips.utilisation == approx((4 * 6 + 3 * 48 + 2 * 96) / 300)


def test_an_area_that_no_grooves_could_hold_fails_and_a_tight_one_is_reviewed():
    found = nsm(**GROOVED, Af=[200, 400, 2 * math.pi * 20**2 / 4], Mu=300)
    assert list(found.status) == ["PASS", "REVIEW", "FAIL"]
    assert found.utilisation[2] == approx((2 * 30 + 60 + 2 * 120) / 300)


def test_a_groove_must_not_reach_the_steel():
    found = nsm(**SLAB | {"Af": None, "df": 180}, h=190, frp="3x2x16", Mu=20, cover=15)
    assert (found.governing, found.utilisation) == ("groove clears the steel", approx(24 / 15))


def test_a_call_out_that_may_be_one_strip_is_reviewed():
    statuses = [nsm(**GROOVED, frp=frp, Mu=300).status for frp in ("2x16", "2Ø16", "1x2x16", "3x10")]
    assert statuses == ["REVIEW", "PASS", "PASS", "PASS"]


@pytest.mark.parametrize("method", CODES)
def test_no_rupture_strain_takes_the_stress_beyond_the_strength(method):
    sheet = {"b": 1000, "d": 170, "Ast": 565, "fy": 420, "fc": 35, "Af": 165, "df": 200, "Ef": 82_000}
    found = ebr(**sheet, ffu=700, tf=0.33, Mu=52, fibre="carbon", eps_fu=0.017, method=method)
    assert (found.status, found["ffe"] <= 700) == ("FAIL", True)
    assert nsm(**sheet, ffu=450, km=0.9, CE=1, eps_fu=0.017, method=method)["ffe"] <= 450 * (1 + 1e-9)
    with pytest.raises(InputError, match="beyond ffu"):
        nsm(**sheet, ffu=700, eps_fd=0.01, method=method)


def test_hogging_needs_the_width_of_the_web():
    tee = {"b": 1500, "d": 440, "Ast": 2450, "fy": 420, "fc": 25, "Af": 256, "df": 490, **CARBON}
    tee |= {"Mu": 500, "hf": 150, "bending": "hogging"}
    with pytest.raises(InputError, match="give its width bw"):
        nsm(**tee)
    assert nsm(**tee, bw=300).utilisation == approx(1.67, abs=0.005)


def test_a_plank_that_passes_only_if_solid_is_reviewed():
    found = nsm_prestressed(**PLANK, Mu=170)
    assert (found.status, "as a hollow-core slab: give hf" in found.notes) == ("REVIEW", True)
    assert nsm_prestressed(**PLANK, Mu=170, hf=25, bw=280).utilisation == approx(1.39, abs=0.005)
    assert "hollow" not in nsm_prestressed(**PLANK, Mu=170, hf=203).notes


def test_a_weaker_strand_follows_the_law_for_its_grade():
    """Against ACI 440.2R's own law for grade 1725, which is recalled."""
    found = nsm_prestressed(**HOLLOW | {"Ap": 380}, fpu=1725)
    assert found["fps"] == approx(1725 - 0.276 / (found["eps_ps"] - 0.0064), rel=0.005)


def test_a_plank_that_passes_only_with_the_usual_strand_is_reviewed():
    plank = HOLLOW | {"Ap": 380, "Af": 64, "M_dead": 25, "M_live": 35}
    Mu = 0.98 * nsm_prestressed(**plank).design
    found = nsm_prestressed(**plank, Mu=Mu)
    assert (found.status, found["fpu"], "give fpu" in found.notes) == ("REVIEW", 1860, True)
    assert [nsm_prestressed(**plank, Mu=Mu, fpu=fpu).status for fpu in (1860, 1725)] == ["PASS", "FAIL"]


def test_the_strengthening_limit_is_bounded_from_whatever_loads_are_known():
    bare = bare_design(SLAB)
    found = nsm(**SLAB, Mu=70)
    assert (found.status, found["u_bare_least"]) == ("FAIL", approx(0.75 * 70 / 1.6 / bare))
    assert nsm(**SLAB, Mu=40, M_dead=24)["u_bare"] == approx((1.1 * 24 + 0.75 * (40 - 1.2 * 24) / 1.6) / bare)
    assert nsm(**SLAB, Mu=70, M_dead=24).status == "FAIL"
    assert "strengthening limit might govern" in nsm(**SLAB, Mu=35).notes
    assert [nsm(**SLAB, Mu=Mu).status for Mu in (25, 35)] == ["PASS", "REVIEW"]


def test_sustained_live_load_counts_in_full_without_the_frp():
    slab = SLAB | {"M_dead": 8, "M_live": 18, "Mu": 38.4}
    assert nsm(**slab, psi=1)["u_bare"] == approx((1.1 * 8 + 18) / bare_design(SLAB))
    assert [nsm(**slab, psi=psi).status for psi in (0, None, 1)] == ["PASS", "REVIEW", "FAIL"]


def test_service_stresses_are_bounded_from_the_factored_moment():
    glass = GROOVED | {"Ef": 60_000, "ffu": 400, "Af": 200, "exposure": "exterior"}
    found = nsm(**glass, Mu=280)
    assert (found.status, found.governing, found["Ms"]) == ("FAIL", "creep rupture", approx(280 / 1.6))
    assert "service stresses might govern" in nsm(**glass, Mu=220).notes


def test_a_laminate_is_anchored_beyond_where_it_is_needed():
    beam = PLATED | {"Af": 360, "Mu": 420, "anchored": "yes"}
    assert ebr(**beam, L_bond=200).status == "REVIEW"
    needed = 15 * 600 * math.sqrt(1 - bare_design(TEE) / 420) + 540  # d past the point, on a span of 30 df
    found = ebr(**beam, Mi=0, Vu=210, V_capacity=300, L_bond=[needed - 5, needed + 5])
    assert list(found.status) == ["REVIEW", "PASS"]


@pytest.mark.parametrize(
    ("moments", "says"),
    [
        ({"Mu": 50, "Ms": 80}, "Mu is less than Ms"),
        ({"Mu": 100, "M_dead": 70, "M_live": 50}, "Mu is less than M_dead"),
        ({"Mu": 100, "Mi": 150}, "Mu is less than Mi"),
        ({"Ms": 50, "M_dead": 80}, "Ms is less than M_dead"),
    ],
)
def test_moments_that_contradict_each_other_are_refused(moments, says):
    with pytest.raises(InputError, match=says):
        nsm(**GROOVED, Af=200, **moments)


@pytest.mark.parametrize(
    ("loads", "says"),
    [
        ({"Mu": 300, "M_dead": 100, "M_live": 100, "Ms": 150}, "Ms is less than M_dead + M_live"),
        ({"Mu": 570, "M_dead": 60, "M_live": 0}, "too small for Mu"),
        ({"Mu": 300, "Vu": 200}, "give Av and sv, or V_capacity"),
        ({"Mu": 300, "V_capacity": 200}, "give Vu"),
    ],
)
def test_loads_that_do_not_add_up_are_reviewed(loads, says):
    found = nsm(**GROOVED, Af=300, **loads)
    assert (found.status, says in found.notes) == ("REVIEW", True)


def test_a_factored_moment_below_the_codes_is_reviewed_where_that_decides():
    found = nsm(**GROOVED, Af=20, Mu=330, M_dead=50, M_live=230)  # 1.2 x 50 + 1.6 x 230 = 428
    assert (found.design < 428, found.status, "load factors" in found.notes) == (True, "REVIEW", True)


@pytest.mark.parametrize("changes", [{"Ig": 1.2e9}, {"e": 90}, {"Ag": 300_000}])
def test_section_properties_at_odds_with_the_outline_are_reviewed(changes):
    found = nsm_prestressed(**HOLLOW | changes, Mu=100)
    assert (found.status, "does not agree" in found.notes) == ("REVIEW", True)


def test_impossible_section_properties_are_refused():
    with pytest.raises(InputError, match="more than any section"):
        nsm_prestressed(**HOLLOW | {"Ig": 6.95e9})
    with pytest.raises(InputError, match="outside the member"):
        cracking_moment(Ag=140_000, Ig=6.95e8, yb=103, fc=41, Pe=465, e=158)


def test_a_section_that_cannot_carry_its_service_moment_shows_no_stress_of_zero():
    found = nsm_prestressed(**HOLLOW, Ms=[80, 900], Mu=[110, 1200])
    assert (found.status[1], "cannot carry Ms" in found.notes[1], math.isnan(found["fcs"][1])) == ("FAIL", True, True)
