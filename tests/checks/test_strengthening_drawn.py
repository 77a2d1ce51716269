"""Strengthened members as they are drawn and loaded. Expected values are recomputed here."""

import pytest
from pytest import approx

from frpxl import InputError, ebr, ebr_shear, nsm, nsm_prestressed
from tests.support import assert_review

CARBON = {"Ef": 150_000, "ffu": 2400, "exposure": "interior"}
TEE = {"b": 1500, "bw": 300, "hf": 120, "h": 600, "d": 540, "Ast": 1885, "fy": 420, "fc": 28, **CARBON}
STIRRUPS = {"Av": 157, "sv": 200, "fyv": 420}
SLAB = {"b": 1000, "h": 200, "fy": 420, "fc": 30, "L": 4500, "dead_area": 1.5, "live_area": 5, **CARBON}
PLATED = {"b": 300, "h": 600, "d": 540, "Ast": 1257, "fy": 420, "fc": 30, "tf": 1.2, "wf": 200, **CARBON}
PLATED |= {"anchored": "yes"}
PLANK = {"b": 1200, "h": 203, "cores": 6, "core_width": 150, "fc": 50, "Ap": 384, "dp": 158, "fpe": 1100, **CARBON}
PLANK |= {"frp": "4x2x16", "L": 7000, "dead_area": 1.5, "live_area": 3.5}
MOMENTS = {"M_dead": 200, "M_live": 90, "Ms": 290, "Mu": 1.2 * 200 + 1.6 * 90}


@pytest.mark.parametrize("pair", ["M_dead M_live", "M_dead Mu", "M_live Mu", "M_dead Ms", "M_live Ms"])
def test_two_moments_give_what_all_four_give(pair):
    whole = nsm(**TEE, frp="3x12", **MOMENTS)
    found = nsm(**TEE, frp="3x12", **{name: MOMENTS[name] for name in pair.split()})
    for name in ("eps_bi", "Md", "u_flexure", "u_bare", "u_steel"):
        assert found[name] == approx(whole[name])


def test_rows_with_different_moments_are_each_completed():
    found = nsm(**TEE, frp="3x12", M_dead=[200, None, None], M_live=[90, 90, None], Mu=[None, 384, 384])
    assert found["u_bare"][1] == approx(found["u_bare"][0])
    assert found.utilisation[2] == approx(nsm(**TEE, frp="3x12", Mu=384).utilisation)


def test_a_pass_on_Mu_alone_must_hold_with_mostly_dead_load():
    slab = {"b": 1000, "h": 180, "d": 150, "Ast": 995, "fy": 500, "fc": 30, "Af": 360, "tf": 1.2, "anchored": "yes"}
    slab |= CARBON | {"method": "csa-s806-12"}
    assert ebr(**slab, M_dead=49.6, M_live=7.2).status == "FAIL"
    assert_review(ebr(**slab, Mu=72.8), "give M_dead")


def test_depths_follow_from_the_bars_the_cover_and_the_piece():
    found = nsm(**SLAB, bars="12@200", cover=25, frp="4x1.4x10")
    assert (found["Ast"], found["d"], found["df"]) == approx((113.097 * 5, 200 - 25 - 6, 200 - 15 / 2), rel=1e-5)
    assert ebr(**PLATED, Mu=200)["df"] == 600


@pytest.mark.parametrize(
    ("drawn", "words"),
    [
        ({"Ast": 565, "cover": 25, "frp": "4x1.4x10"}, "d is missing"),
        ({"bars": "12@200", "cover": 120, "frp": "4x1.4x10"}, "not in the half that is in tension"),
        ({"Ast": 565, "d": 170, "Af": 56}, "df is missing"),
        ({"Ast": 565, "d": 170, "frp": "4x1.4x10", "cutoff": 100, "support_width": 300}, "run over the support"),
    ],
)
def test_what_cannot_be_placed_is_refused(drawn, words):
    with pytest.raises(InputError, match=words):
        nsm(**SLAB, **drawn)


def test_a_groove_clears_the_surface_of_the_bars_and_of_the_stirrups():
    assert nsm(**SLAB, bars="12@200", cover=20, frp="3x2x16")["u_groove_depth"] == approx(24 / 20)
    beam = nsm(**TEE | {"d": 560, "Ast": None}, **STIRRUPS, bars="6x20", cover=30, frp="3x2x16", Mu=300)
    assert beam["u_groove_depth"] == approx(24 / (30 - 10), rel=1e-3)
    assert nsm_prestressed(**PLANK | {"dp": 177})["u_groove_depth"] == approx(24 / (26 - 12.7 / 2))
    assert_review(nsm(**SLAB, Ast=565, d=171, frp="3x2x16"), "might cut the steel")


def test_a_slab_or_a_plank_weighs_all_of_its_loaded_width():
    assert nsm(**SLAB, Ast=565, d=165, frp="4x1.4x10", load_width=1500)["w_self"] == approx(24 * 0.2 * 1.5)
    assert nsm_prestressed(**PLANK, load_width=1800)["w_self"] == approx(1.5 * nsm_prestressed(**PLANK)["w_self"])


def test_a_beam_whose_dead_load_cannot_hold_its_slab_is_questioned():
    beam = {"b": 300, "h": 600, "d": 540, "Ast": 1885, "fy": 420, "fc": 40, "frp": "3x10", **STIRRUPS, **CARBON}
    beam |= {"L": 8000, "load_width": 3000, "psi": 0}
    assert_review(nsm(**beam, dead_area=1.5, live_area=8.5), "weight of a 200 mm slab")
    assert nsm(**beam, dead_area=5, live_area=3).status == "PASS"


def test_a_tee_has_only_its_web_for_a_laminate():
    tee = {"b": 1200, "bw": 400, "hf": 75, "h": 600, "Ag": 300_000, "yb": 352.5, "Ig": 1.054e10, **CARBON}
    with pytest.raises(InputError, match="wider than the tension face"):
        nsm_prestressed(**tee, dp=520, Ap=790, fpe=1150, fc=40, tf=0.165, wf=1000)


def test_one_plate_does_not_strengthen_four_metres_of_slab():
    wide = SLAB | {"b": 4000, "d": 170, "Ast": 2260, "tf": 1.4, "cutoff": 100, "live_area": 4, "psi": 0}
    assert_review(ebr(**wide, wf=150), "over 0.2 L or 5 h apart")
    assert ebr(**wide, wf=250).status == "PASS"  # five plates at 800 mm


def test_frp_that_is_needed_up_to_a_supports_centre_is_questioned():
    short = {"b": 300, "h": 450, "d": 390, "Ast": 603, "fy": 420, "fc": 30, "df": 438, **CARBON, **STIRRUPS}
    short |= {"sv": 150, "psi": 0, "self_weight": "no", "L": 3000, "dead": 15, "live": 55}
    assert_review(nsm(**short, frp="2x12"), "give support_width")
    assert nsm(**short, frp="2x12", support_width=250).governing == "bond beyond the cut-off point"
    assert_review(nsm(**short | {"L": 2500, "dead": 25, "live": 78}, Af=226), "bond might govern: give frp")


def test_a_bonded_length_is_not_judged_on_a_span_that_the_shear_suggests():
    beam = TEE | STIRRUPS | {"frp": "3x10", "M_dead": 132.8, "M_live": 180, "L_bond": 1600}
    assert nsm(**beam, L=8000).status == "FAIL"
    assert_review(nsm(**beam, Vu=223.7), "might stop short")


def test_a_heavy_live_load_counts_in_full_without_the_frp():
    found = ebr(**SLAB | {"live_area": 15}, d=170, Ast=754, tf=1.2, wf=400, psi=0.5)
    assert found["u_bare"] == approx((1.1 * 6.3 + 15) * 4.5**2 / 8 / found["Md_bare"])


def test_a_low_modulus_does_not_earn_a_pass():
    beam = {"b": 300, "h": 600, "d": 540, "Ast": 2450, "fy": 420, "fc": 28, "frp": "3x10", "psi": 0, **CARBON}
    assert_review(nsm(**beam, M_dead=140, M_live=135, Ec=15_000), "own Ec")


@pytest.mark.parametrize("compression_bars", [{}, {"Asc": 10, "dsc": 50}])
def test_in_a_fire_the_bare_member_has_a_share_of_its_steels_strength(compression_bars):
    found = ebr(**PLATED, **compression_bars, M_dead=90, M_live=100, fire_steel=[0.7, 0.5])
    forces = [share * 1257 * 420 for share in (0.7, 0.5)]
    moments = [force * (540 - force / (1.7 * 30 * 300)) / 1e6 for force in forces]
    assert found["u_fire"] == approx([(1.2 * 90 + 0.5 * 100) / moment for moment in moments], rel=1e-3)
    assert (list(found.status), found.governing[1]) == (["PASS", "FAIL"], "fire")


def test_fire_is_not_checked_without_fire_steel_and_is_bounded_without_the_moments():
    assert "fire (give fire_steel)" in ebr(**PLATED, Mu=200).not_checked
    assert "give fire_steel" not in ebr(**PLATED, Mu=200, fire_steel=0.9).not_checked
    assert_review(ebr(**PLATED, Mu=200, fire_steel=0.5), "fire might govern")


def test_peeling_asks_for_the_stirrups_before_it_fails():
    beam = PLATED | {"b": 400, "h": 700, "d": 640, "anchored": "no", "L": 10_000, "dead": 4, "live": 9, "cutoff": 300}
    assert_review(ebr(**beam), "give Av and sv, or anchored")
    assert [ebr(**beam, Av=157, sv=250).status, ebr(**beam, Av=0).status] == ["PASS", "FAIL"]


def test_a_joist_needs_no_stirrups_and_has_a_tenth_more_resistance():
    joist = {"b": 900, "bw": 150, "hf": 75, "h": 430, "d": 395, "Ast": 570, "fy": 420, "fc": 28, "Av": 0, **CARBON}
    joist |= {"tf": 1, "wf": 125, "anchored": "yes", "L": 7300, "load_width": 900, "dead_area": 0.7, "live_area": 5}
    joist |= {"psi": 0, "cutoff": 150}
    found = ebr(**joist, Vc_code="aci318-14")
    assert (found.status, found["Vc"]) == ("PASS", approx(1.1 * 0.17 * 28**0.5 * 150 * 395 / 1e3))
    assert_review(ebr(**joist), "with the Vc of aci318-19")
    assert ebr(**joist | {"load_width": 950}, Vc_code="aci318-14").governing == "minimum stirrups"


WRAPPED = {"b": 300, "d": 540, "fc": 25, "Ef": 230_000, "ffu": 3500, "tf": 0.167, "hf": 120, "Av": 157, "fy": 420}
WRAPPED |= {"Vu": 230, "V_dead": 85, "V_live": 80}


def test_a_wrap_that_relies_on_stirrups_a_little_over_half_a_depth_apart_is_questioned():
    assert_review(ebr_shear(**WRAPPED, scheme="u-wrap", sv=300), "stirrups that are over d/2 apart")
    assert list(ebr_shear(**WRAPPED, scheme="u-wrap", sv=[270, 410]).status) == ["PASS", "FAIL"]


def test_a_continuous_sheet_cannot_close_through_a_slab():
    assert_review(ebr_shear(**WRAPPED, scheme="full", sv=250), "cannot close")
