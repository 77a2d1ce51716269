"""A slab or a beam passes only on what it was told. Expected values are recomputed here, or in the comments."""

import itertools
import math
import random

import numpy as np
import pytest
from pytest import approx

from frpxl import InputError, beam, slab
from frpxl.checks.members.defaults import EQUAL_SPANS
from tests.support import CODES, assert_review

GLASS = {"fc": 35, "Ef": 60_000, "ffu": 1000, "limit": "L/240"}
SLAB = GLASS | {"L": 3600, "h": 220, "d": 185, "bars": "16@125", "dead": 1.5, "live": 3}
BEAM = GLASS | {"L": 5000, "b": 300, "h": 600, "d": 540, "bars": "4x25", "dead": 12, "live": 8, "Afv": 226, "sv": 150}
FIXED = GLASS | {"L": 6000, "h": 250, "d": 210, "ffu": 700, "support": "fixed", "bars": "16@150"}
NO_LOADS = {"dead": None, "live": None}


@pytest.mark.parametrize("code", CODES)
def test_ordinary_members_pass(code):
    continuous = [SLAB | {"support": support, "bars_top": "16@110"} for support in ("propped", "fixed")]
    slabs = [SLAB, SLAB | {"L": 1500, "support": "cantilever"}, *continuous]
    beams = [BEAM, BEAM | {"support": "fixed", "bars_top": "4x25"}, BEAM | {"bf": 900, "hf": 120}]
    found = [slab(**case, method=code) for case in slabs] + [beam(**case, method=code) for case in beams]
    assert [result.notes for result in found if result.status != "PASS"] == []


@pytest.mark.parametrize("code", CODES)
def test_bars_that_cannot_be_placed_do_not_pass(code):
    with pytest.raises(InputError, match="wider than the member"):
        beam(**BEAM | {"b": 250, "h": 500, "d": 450, "bars": "12x25"}, method=code)
    bunched = beam(**BEAM | {"b": 600, "bars": "3x25", "dead": 2, "live": 2, "Afv": 452}, s=60, method=code)
    assert bunched.status != "PASS"
    assert "do not spread" in bunched.notes
    bare = slab(**SLAB | {"h": 224, "d": 215, "bars": "16@120"}, method=code)
    assert (bare.status, bare.value) == ("FAIL", approx(16 / (224 - 215 - 8)))


@pytest.mark.parametrize("code", CODES)
def test_slab_bars_over_300_apart_fail(code):
    found = slab(**GLASS, L=2000, h=200, d=160, bars="25@700", dead=0.5, live=1.5, method=code)
    assert (found.status, found.value) == ("FAIL", approx(700 / 300))


def envelope(spans):
    """By the three-moment equation, for unit loads and spans: each span's greatest moment, end moment and shear."""
    along = np.linspace(0, 1, 201)
    matrix = 4 * np.eye(spans - 1) + np.eye(spans - 1, k=1) + np.eye(spans - 1, k=-1)
    for pattern in itertools.product((0, 1), repeat=spans):
        loads = np.array(pattern)
        hogging = [0, *np.linalg.solve(matrix, (loads[:-1] + loads[1:]) / 4), 0]
        for index, load in enumerate(loads):
            left, right = hogging[index : index + 2]
            sagging = load * along * (1 - along) / 2 - left - (right - left) * along
            support = "propped" if index in (0, spans - 1) else "fixed"
            yield support, all(pattern), (sagging.max(), max(left, right), load / 2 + abs(left - right))


@pytest.mark.parametrize("support", EQUAL_SPANS)
def test_the_coefficients_of_equal_spans_are_the_elastic_envelope(support):
    cases = [(whole, row) for spans in range(2, 8) for kind, whole, row in envelope(spans) if kind == support]
    dead, live = np.max([row for whole, row in cases if whole], axis=0), np.max([row for _, row in cases], axis=0)
    margins = np.array(EQUAL_SPANS[support]) - np.column_stack([dead, live])
    assert -1e-12 <= margins.min() <= margins.max() <= 0.001


def test_an_end_span_is_not_taken_as_fully_fixed():
    case = GLASS | {"L": 6000, "h": 220, "d": 182, "bars": "16@150", "bars_top": "20@125", "dead": 1, "live": 4}
    case |= {"limit": "L/480", "support": "end span", "method": "aci440.11-22"}
    assert_review(slab(**case), "several equal spans")
    assert_review(slab(**case), "once the supports crack")
    three_spans = {"M_dead": 0.08 * 6.28 * 36, "M_live": 0.101 * 4 * 36, "Mu_support": 63, "Vu": 53}
    found = slab(**case | three_spans)
    assert (found.status, found["u_long_term"] > 1.5) == ("FAIL", True)


def test_top_bars_that_are_not_given_are_a_guess():
    assert_review(slab(**SLAB, support="propped"), "give bars_top")


def test_thicker_top_bars_lie_less_deep():
    case = SLAB | {"h": 160, "d": None, "cover": 35, "bars": "12@60", "bars_top": "25@150", "support": "propped"}
    case |= {"L": 2000, "dead": 0, "psi": 0.2}
    assert slab(**case)["d_top"] == 160 - 35 - 25 / 2
    assert slab(**case | {"d": 119, "cover": None})["d_top"] == 160 - 35 - 25 / 2


@pytest.mark.parametrize("code", CODES)
def test_lightweight_concrete_is_refused(code):
    with pytest.raises(InputError, match="lightweight"):
        slab(**SLAB, unit_weight=17, method=code)
    assert slab(**SLAB, unit_weight=22, method=code).status == "PASS"


@pytest.mark.parametrize("given", [{}, {"Mu": 39.6}, {"M_live": 15}, {"Mu": 39.6, "Ms": 19.5, "Mu_support": 52.8}])
def test_a_larger_span_moment_does_not_relieve_the_support(given):
    found = slab(**FIXED, dead=2, live=5, **given)
    assert (found.status, found["Ms_support"], found["M_sus_support"]) == ("FAIL", approx(13 * 3), approx(9 * 3))


# The loads give M_dead = 51, M_live = 25, Mu = 101.2 and Vu = 81.
@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("raised", [{"Mu": 125}, {"Ms": 80}, {"M_live": 30}, {"M_dead": 55}, {"Vu": 90}], ids=str)
def test_one_action_raised_leaves_the_others_in_doubt(code, raised):
    assert_review(beam(**BEAM | raised, method=code), "more than the loads give")


def test_all_actions_raised_together_pass():
    assert beam(**BEAM, Mu=125, Ms=91, Vu=91).status == "PASS"


@pytest.mark.parametrize(
    ("actions", "cause"),
    [
        ({"Mu": 50, "Ms": 80}, "less than the service moment"),
        ({"M_dead": 50, "M_live": 25, "M_sus": 20}, "less than the dead-load moment"),
        ({"Mu": 100, "Ms": 60, "M_live": 70}, "more than the whole service moment"),
        ({"M_dead": -20, "M_live": 40}, "M_dead is negative"),
        ({"M_dead": -20, "M_live": -40, "bf": 900, "hf": 120}, "flanged span"),
    ],
)
def test_moments_that_contradict_one_another_are_refused(actions, cause):
    with pytest.raises(InputError, match=cause):
        beam(**BEAM | NO_LOADS | actions, Vu=80)


def test_actions_that_are_too_small_for_the_others_are_reviewed():
    assert_review(beam(**BEAM | NO_LOADS, Mu=70, Ms=65, Vu=80), "load factors")
    assert_review(beam(**BEAM | NO_LOADS, Mu=100, Ms=65, Vu=30), "Vu is too small")
    assert_review(beam(**BEAM, psi=0.8, M_sus=56), "less than psi")


def test_moments_that_all_hog_are_read_by_their_size_and_the_notes_say_so():
    up, down = (beam(**BEAM | NO_LOADS, M_dead=51 * sign, M_live=25 * sign, Vu=81) for sign in (1, -1))
    assert (down.status, down.value, "negative" in down.notes) == ("PASS", up.value, True)


def test_a_support_without_its_own_service_moments_is_bounded():
    case = FIXED | {"bars_top": "12@80", "M_dead": 7.2, "M_live": 13.5, "Vu": 56, "exposure": "interior"}
    assert_review(slab(**case, Mu_support=68.2), "give M_dead_support")
    found = slab(**case, M_dead_support=28.8, M_live_support=21.06)
    area = 1000 * 36 * math.pi / 80
    n_rho = area / 210_000 * 60_000 / (4700 * math.sqrt(35))
    stress = (28.8 + 0.2 * 21.06) * 1e6 / (area * 210 * (1 - (math.sqrt(2 * n_rho + n_rho**2) - n_rho) / 3))
    assert (found.status, found["u_creep"]) == ("FAIL", approx(stress / (0.2 * 0.8 * 700)))


def test_a_support_moment_of_an_envelope_does_not_lift_the_span():
    case = SLAB | NO_LOADS | {"L": 6000, "support": "fixed", "bars_top": "20@70", "psi": 0.2, "limit": "L/480"}
    found = slab(**case, M_dead=20, M_live=14, M_dead_support=40, M_live_support=28, Vu=50)
    assert_review(found, "acts with the span's")


@pytest.mark.parametrize("dead", [3.0, 3.1, 3.5])
def test_an_upper_bound_on_the_dead_deflection_is_not_taken_away(dead):
    case = GLASS | {"L": 7600, "h": 270, "d": 235, "Af": 3400, "db": 16, "fc": 40, "dead": dead, "live": 5}
    found = slab(**case, support="fixed", limit_live="L/480", method="csa-s806-12")
    uncracked = (dead + 24 * 0.27) * 7600**4 / (384 * 4500 * math.sqrt(40) * 1000 * 270**3 / 12)
    assert (found.status, found["delta_dead"]) == ("FAIL", approx(uncracked))


def test_a_flange_has_weight_unless_it_is_said_to_be_in_the_dead_load():
    case = BEAM | {"L": 7000, "dead": 5, "live": 10, "Afv": 157, "sv": 160, "bf": 1500, "hf": 150, "psi": 0.2}
    assert_review(beam(**case), "give flange_weight")
    assert beam(**case, flange_weight="included").status == "PASS"
    added = beam(**case, flange_weight="yes")
    assert (added.status, added["w_self"]) == ("FAIL", approx(24 * (0.3 * 0.6 + 1.2 * 0.15)))


def test_a_cantilever_is_checked_on_its_top_bars():
    case = GLASS | {"L": 1800, "h": 200, "d": 165, "dead": 1.5, "live": 4, "support": "cantilever"}
    found = slab(**case, bars="16@125", bars_top="10@300")
    # The bars rupture at 700 MPa, with the balanced neutral axis.
    Mn = 25 * math.pi / 0.3 * 700 * 165 * (1 - 0.4 * 180 / 880) / 1e6
    assert (found.status, found["u_flexure"]) == ("FAIL", approx((1.2 * 6.3 + 6.4) * 1.62 / (0.55 * Mn)))


def test_a_cantilever_given_by_moments_may_be_loaded_at_its_tip():
    case = SLAB | NO_LOADS | {"L": 2500, "support": "cantilever", "M_dead": 15, "M_live": 8, "psi": 0.2}
    # Uncracked, the live moment and 1.2 times the sustained one give K x 7.07 mm: 1.77 if uniform, 2.36 from the tip.
    case |= {"limit": "2 mm"}
    assert slab(**case, Vu=2 * 30.8 / 2.5).status == "PASS"
    assert_review(slab(**case, Vu=30.8 / 2.5), "at the tip")


def test_the_stirrups_modulus_and_strength_are_guesses():
    case = BEAM | {"L": 3500, "dead": 30, "live": 35, "Afv": 157, "sv": 135, "psi": 0.2, "exposure": "interior"}
    assert_review(beam(**case), "give Efv")
    assert (beam(**case, Efv=60_000).status, beam(**case, Efv=45_000).status) == ("PASS", "FAIL")
    outdoors = case | {"Efv": 80_000, "exposure": "exterior", "sv": 170, "bars": "5x25"}
    assert_review(beam(**outdoors), "give ffuv")
    assert (beam(**outdoors, ffuv=1000).status, beam(**outdoors, ffuv=750).status) == ("PASS", "FAIL")


def test_the_sustained_share_of_a_heavy_live_load_is_a_guess():
    case = SLAB | {"L": 4200, "dead": 1, "live": 9, "bars": "16@110", "limit": "L/480", "fr": 0.62 * 35**0.5}
    assert_review(slab(**case), "give psi")
    assert (slab(**case, psi=0.2).status, slab(**case, psi=0.8).status) == ("PASS", "FAIL")


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"M_dead_support": 40}, "the support is simple"),
        ({"w_limit": 0.3, "method": "csa-s806-12"}, "does not cover w_limit"),
        ({"hf": 120}, "bf is missing"),
        ({"bf": 900, "hf": 700}, "more than the overall depth"),
        ({"bf": 900, "hf": 120, "flange_weight": "yes", "self_weight": "no"}, "self_weight is no"),
    ],
)
def test_an_input_that_cannot_be_used_is_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        beam(**BEAM, **given)


def test_self_weight_cannot_be_added_to_moments():
    assert_review(beam(**BEAM | NO_LOADS, M_dead=51, M_live=25, Vu=81, self_weight="yes"), "self-weight cannot")


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("name", "values"), [("Af", np.geomspace(7000, 400, 60)), ("d", np.linspace(209, 100, 60))])
def test_less_area_or_depth_cures_nothing_but_a_lack_of_room(code, name, values):
    found = slab(**SLAB | {"bars": None, "Af": 1608, "db": 16, name: values}, method=code)
    pairs = zip(found.status, found.governing, strict=True)
    statuses = [status for status, rule in pairs if rule not in ("clear spacing", "least cover")]
    assert "PASS" in statuses
    assert "PASS" not in statuses[statuses.index("FAIL") :]


_KIP, _FOOT, _KSI = 4.4482216152605, 0.3048, 6.894757293168


def descriptions(is_slab, code, generator):
    """One member by loads and a call-out; by its area; in US units; and, where statics gives them, by its moments."""
    support = generator.choice(["simple", "cantilever", "propped", "fixed"])
    h, db = generator.uniform(*((160, 300) if is_slab else (450, 750))), generator.choice([16, 20])
    L = h * generator.uniform(*((14, 28) if is_slab else (7, 13))) * (0.4 if support == "cantilever" else 1)
    dead, live = (generator.uniform(1, 5) * (1 if is_slab else 3) for _ in range(2))
    lengths, stresses = {"L": L, "h": h, "d": h - (40 if is_slab else 55)}, {"Ef": 60_000, "ffu": 1000}
    if is_slab:
        s = generator.choice([90, 110, 150, 200])
        bars, areas, layout = f"{db}@{s}", {}, {"db": db, "s": s}
        Af = 1000 * math.pi * db**2 / (4 * s)
    else:
        count = generator.randint(3, 6)
        bars, areas, layout = f"{count}x{db}", {"Afv": 314}, {"db": db}
        Af, lengths = count * math.pi * db**2 / 4, lengths | {"b": 350, "sv": 150}
    words = {"support": support, "limit": "L/240", "method": code}
    section = words | lengths | stresses | areas | {"fc": 35}
    yield section | {"bars": bars, "dead": dead, "live": live}
    yield section | layout | {"Af": Af, "dead": dead, "live": live}

    load = 1000 * _FOOT**2 / _KIP if is_slab else _FOOT / _KIP
    yield (
        words
        | {name: value / 25.4 for name, value in (lengths | layout).items()}
        | {name: value / 25.4**2 for name, value in (areas | {"Af": Af * (_FOOT if is_slab else 1)}).items()}
        | {name: value / _KSI for name, value in stresses.items()}
        | {"fc": 35_000 / _KSI, "dead": dead * load, "live": live * load, "units": "US"}
    )
    if support in ("simple", "cantilever"):
        dead += 24 * h / 1000 * (1 if is_slab else 0.35)
        wu = max(1.4 * dead, 1.25 * dead + 1.5 * live if code == "csa-s806-12" else 1.2 * dead + 1.6 * live)
        moment, shear = (L**2 / 8e6, L / 2e3) if support == "simple" else (L**2 / 2e6, L / 1e3)
        yield section | {"bars": bars, "M_dead": dead * moment, "M_live": live * moment, "Vu": wu * shear}


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("member", [slab, beam], ids=["slab", "beam"])
def test_one_member_described_in_several_ways_gets_one_verdict(member, code):
    generator, seen = random.Random(code), set()
    for _ in range(20):
        first, *others = cases = list(descriptions(member is slab, code, generator))
        found = member(**first)
        expected = [(found.status, approx(found.value, rel=1e-6))] * len(others)
        assert [(other.status, other.value) for other in (member(**case) for case in others)] == expected, cases
        seen.add(found.status)
    assert {"PASS", "FAIL"} <= seen


def test_a_dead_load_said_to_hold_the_self_weight_must_be_as_heavy():
    assert_review(slab(**SLAB, self_weight="no"), "less than the member's own weight")
    assert slab(**SLAB | {"dead": 1.5 + 24 * 0.22}, self_weight="no").status == "PASS"


def test_stirrups_need_cover_of_their_own():
    shallow = BEAM | {"d": None, "bars": "5x16", "b": 350, "dead": 4, "live": 3}
    drawn = shallow | {"Afv": None, "sv": None, "stirrups": "2x12@150"}
    bare = beam(**drawn, cover=16)
    assert (bare.status, bare.value) == ("FAIL", approx((15 + 12) / 16))
    assert beam(**shallow, cover=16).value == approx((15 + 6) / 16)
    assert_review(beam(**shallow, cover=24), "cover to the stirrups might govern")
    assert beam(**drawn, cover_stirrups=20).status == "PASS"


def test_csa_takes_a_lightweight_slab_with_its_own_modulus():
    case = SLAB | {"method": "csa-s806-12", "unit_weight": 18, "Ec": 18_000}
    light = slab(**case, density_factor=0.75)
    normal = slab(**case | {"unit_weight": 24, "Ec": None})
    assert light.steps["fr"] == approx(0.75 * 0.6 * math.sqrt(35))
    assert light.steps["Vc"] == approx(0.75 * normal.steps["Vc"])
    with pytest.raises(InputError, match="needs density_factor"):
        slab(**case)
    with pytest.raises(InputError, match="Ec is missing"):
        slab(**case | {"Ec": None}, density_factor=0.75)
    with pytest.raises(InputError, match="does not cover density_factor"):
        slab(**SLAB, density_factor=0.75)


TWO_SPANS = GLASS | {"spans": "2x6000", "b": 300, "h": 600, "dead": 15, "live": 10, "bars": "5x16"}


@pytest.mark.parametrize("placed", [{"cover": 40}, {"cover_stirrups": 30}, {"cover": 40, "d_top": 550}])
def test_top_bars_have_the_side_cover_of_the_span(placed):
    found = beam(**TWO_SPANS, **placed, bars_top="12x12", stirrups="4x10@225")
    assert (found.status, found.governing) == ("FAIL", "room for the bars at the support")
    assert found.utilisation == approx((2 * 40 + 12 * 12 + 11 * 25) / 300)


def test_stirrups_take_their_room_beside_the_bars():
    # 2 (15 + 10) + 5 x 20 + 4 x 25 = 250 mm, and h - d leaves no room for a second layer.
    narrow = GLASS | {"L": 4000, "b": 240, "h": 600, "d": 560, "dead": 8, "live": 5, "stirrups": "2x10@150"}
    assert beam(**narrow, bars="5x20").utilisation == approx(250 / 240)


def test_bars_that_need_two_layers_control_cracks_as_two():
    member = GLASS | {"L": 5000, "b": 250, "h": 600, "d": 545, "dead": 15, "live": 10, "stirrups": "2x10@200"}
    # Three bars fit across, so the outer layer lies (16 + 25)/2 below d, and its bars are 250/2 - 34.5 apart.
    result = beam(**member, bars="2x3T16")
    assert (result["d_outer"], result["s_crack"]) == approx((565.5, 90.5))
    heavier = member | {"live": 13}
    assert beam(**heavier, bars="2x3T16").status == "FAIL"
    assert_review(beam(**heavier, bars="6x16"), "call out the layers")
    assert_review(beam(**heavier, Af=1206, db=16), "call out the layers")
    lighter = member | {"dead": 8, "live": 6}
    assert [beam(**lighter, bars=bars).status for bars in ("2x3T16", "6x16")] == ["PASS", "PASS"]


def test_stirrups_may_be_called_out_as_none():
    member = GLASS | {"L": 3000, "b": 300, "h": 600, "cover": 40, "dead": 3, "live": 2, "bars": "4x16"}
    assert beam(**member, stirrups="none").utilisation == beam(**member).utilisation
    with pytest.raises(InputError, match="stirrups and Afv disagree"):
        beam(**member, stirrups="none", Afv=157, sv=150)
