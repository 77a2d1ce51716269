"""Slabs and beams in US units. Expected values are recomputed here, in lb, in and psi."""

import math

import pytest
from pytest import approx

import frpxl
from frpxl import InputError, beam, slab
from tests.support import assert_review

GLASS = {"fc": 4000, "Ef": 8700, "ffu": 120, "limit": "L/240", "units": "US", "method": "aci440.11-22"}
SLAB = GLASS | {"L": "8 ft", "h": 8, "cover": 1, "bars": "#6@12", "dead": 15, "live": 50}
BEAM = GLASS | {"L": "16 ft", "b": 12, "h": 24, "cover_stirrups": 1.5, "bars": "4#8", "stirrups": "2x#4@6"}
BEAM |= {"dead": 0.4, "live": 0.3}
INCH_POUND = {"edition": "inch-pound"}
ACI_CODES = ("aci440.11-22", "aci440.1r-15")
in_both_editions = pytest.mark.parametrize("edition", [{}, INCH_POUND], ids=["SI", "inch-pound"])

# Each limit: the check, a member that just meets it, the change that just breaks it, the rule, and its ratio in inches.
_ONE_LAYER = BEAM | {"cover_stirrups": None, "d": 21.5}
_TWO_LAYERS = _ONE_LAYER | {"bars2": "2#8", "d2": 19.5}
_BY_THE_GUIDE = {"method": "aci440.1r-15"}  # since the code asks for more cover than placing does
LIMITS = [
    (slab, SLAB, {"bars": "#6@12.05"}, "bar spacing in a slab", 12.05 / 12),
    (
        slab,
        SLAB | {"L": "36 in", "h": 3.5, "bars": "#5@10.5"},
        {"bars": "#5@10.6"},
        "bar spacing in a slab",
        10.6 / 10.5,
    ),
    (slab, SLAB | {"bars": "#5@1.625 in"}, {"bars": "#5@1.6"}, "clear spacing", 1.625 / 1.6),
    (slab, SLAB | {"bars": "#8@2 in"}, {"bars": "#8@1.99"}, "clear spacing", 2 / 1.99),
    (slab, SLAB | {"bars": "#4@6", "cover": 0.625} | _BY_THE_GUIDE, {"cover": 0.58}, "least cover", 0.625 / 0.58),
    (slab, SLAB | {"bars": "#5@6", "cover": 0.625} | _BY_THE_GUIDE, {"cover": 0.62}, "least cover", 0.625 / 0.62),
    (slab, SLAB | {"bars": "#8@12", "cover": 1}, {"cover": 0.99}, "least cover", 1 / 0.99),
    (beam, BEAM | {"b": 11}, {"b": 10.95}, "room for the bars", (2 * 2 + 4 + 3) / 10.95),
    (beam, BEAM | {"b": 11.125, "bars": "5#5"}, {"b": 11}, "room for the bars", (2 * 2 + 5 * 0.625 + 4) / 11),
    (beam, _TWO_LAYERS, {"d2": 19.55}, "clear spacing between the layers", 2 / 1.95),
    (
        beam,
        BEAM | {"cover_stirrups": 0.625} | _BY_THE_GUIDE,
        {"cover_stirrups": 0.58},
        "cover to the stirrups",
        1.125 / 1.08,
    ),
]


@in_both_editions
@pytest.mark.parametrize(("check", "case", "beyond", "rule", "ratio"), LIMITS)
def test_a_detailing_limit_holds_in_round_inches(edition, check, case, beyond, rule, ratio):
    at_limit = check(**case | edition)
    assert at_limit.status == "PASS", at_limit.notes
    broken = check(**case | edition | beyond)
    assert (broken.status, broken.governing.removesuffix(", at the least")) == ("FAIL", rule)
    if edition:
        assert broken.value == approx(ratio)


@in_both_editions
@pytest.mark.parametrize("code", ACI_CODES)
def test_aci_spaces_a_us_slabs_bars_at_up_to_12_in(code, edition):
    found = slab(**SLAB | edition | {"method": code, "bars": "#8@15"})
    assert (found.steps["s_distribution"], found.steps["r_pitch"]) == approx((12, 15 / 12))


def test_csa_has_no_limit_in_inches():
    assert slab(**SLAB | {"method": "csa-s806-12"}).steps["s_distribution"] == approx(300 / 25.4)


def test_the_limits_of_an_si_sheet_stay_metric():
    case = {"fc": 35, "Ef": 60_000, "ffu": 1000, "limit": "L/240", "L": 2400, "h": 200, "dead": 1, "live": 2}
    assert slab(**case, cover=15, bars="12@37 mm").status == "PASS"
    assert slab(**case, cover=14.9, bars="12@100").value == approx(15 / 14.9)
    assert slab(**case, cover=25, bars="12@36.9 mm").value == approx(37 / 36.9)
    assert slab(**case, cover=25, bars="25@310").value == approx(310 / 300)
    assert slab(**case, cover=25, bars="16@150").steps["s_distribution"] == 300


@in_both_editions
@pytest.mark.parametrize(("db", "area"), [(0.75, 0.44), (0.875, 0.60)])
def test_one_tabulated_bar_in_each_foot_is_spaced_at_12_in(edition, db, area):
    """The areas are ASTM's, which are a little less than those of round bars."""
    case = SLAB | edition | {"bars": None, "db": db}
    found = slab(**case, Af=area)
    assert (found.status, found.steps["s"]) == ("PASS", approx(12))
    assert slab(**case, Af=area - 0.005).status == "FAIL"


@in_both_editions
@pytest.mark.parametrize(("h", "cover", "size"), [(14, 1.5, 4), (14.125, 1.5, 5), (15, 2, 8)])
def test_top_bars_bond_less_well_over_more_than_12_in_of_concrete(edition, h, cover, size):
    case = SLAB | edition | {"support": "fixed", "cover": cover, "bars": f"#{size}@4"}
    at_limit = slab(**case | {"h": h}).steps
    beyond = slab(**case | {"h": h + 0.05}).steps
    assert at_limit["ld_top"] == approx(at_limit["ld"])
    assert beyond["ld_top"] > 1.4 * beyond["ld"]


def test_the_inch_pound_edition_takes_150_pcf():
    assert slab(**SLAB | INCH_POUND).steps["w_self"] == approx(150 * 8 / 12)
    assert beam(**BEAM | INCH_POUND).steps["w_self"] == approx(0.150 * 1 * 2)
    assert slab(**SLAB).steps["w_self"] == approx(152.78 * 8 / 12, rel=1e-4)  # 24 kN/m3


@in_both_editions
def test_concrete_of_135_pcf_is_of_normal_weight(edition):
    assert slab(**SLAB | edition, unit_weight=135).status == "PASS"
    with pytest.raises(InputError, match="lightweight"):
        slab(**SLAB | edition, unit_weight=134.9 if edition else 133.5)


@pytest.mark.parametrize("code", ACI_CODES)
def test_the_edition_reaches_every_part_of_a_member(code):
    one_span = beam(**BEAM | INCH_POUND | {"method": code, "support": "fixed"}).steps
    two_spans = beam(**BEAM | INCH_POUND | {"method": code, "L": None, "spans": "2x16 ft"}).steps
    for steps in (one_span, two_spans):
        moduli = [value for symbol, value in steps.items() if symbol.partition("_")[0] == "Ec"]
        assert len(moduli) > 1
        assert moduli == approx([57_000 * math.sqrt(4000)] * len(moduli))
        assert steps["fr"] == approx(7.5 * math.sqrt(4000))


def _slab_that_storage_would_fail(margin, live=110):
    """An uncracked slab whose limit is `margin` times its deflection after the finishes, with psi = 0.8."""
    per_psf = 5 / 384 * (1 / 12) * 132**4 / (57_000 * math.sqrt(4000) * 12 * 8**3 / 12)
    after_finishes = per_psf * (live + 1.2 * (15 + 100 + 0.8 * live))
    limit = 132 / (margin * after_finishes)
    return SLAB | INCH_POUND | {"L": 132, "live": live, "limit": f"L/{limit:.3f}", "lambda_lt": 1.2}


def test_the_edition_reaches_a_members_guesses():
    """With the SI edition's Ec and unit weight, the deflection would be 1.3% greater."""
    assert slab(**_slab_that_storage_would_fail(1.001)).status == "PASS"
    assert_review(slab(**_slab_that_storage_would_fail(0.999)), "as storage")


def test_a_live_load_over_100_psf_may_be_storage():
    assert slab(**_slab_that_storage_would_fail(0.9, live=100)).status == "PASS"
    assert_review(slab(**_slab_that_storage_would_fail(0.9, live=101)), "as storage")


def test_a_us_slab_counts_its_bars_per_foot():
    steps = slab(**SLAB | {"method": "csa-s806-12", "bars": "#6@6"}).steps
    assert steps["count"] == approx(2, rel=0.005)  # by the area of round bars
    assert steps["A_bar"] == approx(2 * 1.375 * 12 / steps["count"])


@pytest.mark.parametrize(
    ("check", "case", "words"),
    [
        (slab, SLAB | {"bars": "4#5"}, "as in #5@6"),
        (slab, SLAB | {"bars": "#5@70"}, "59.06 in"),
        (slab, SLAB | {"b": 24}, "checked per foot"),
        (slab, SLAB | {"L": None, "spans": "long"}, "3x16 ft"),
        (beam, BEAM | {"stirrups": None, "d": 21}, "as 2x#4@6"),
    ],
)
def test_a_refusal_gives_its_example_in_us_units(check, case, words):
    with pytest.raises(InputError, match=words):
        check(**case)


@pytest.mark.parametrize("h", [440.1, 442, 442.5])
def test_a_section_with_no_room_below_bars_of_unknown_size_is_refused(h):
    case = {"b": 300, "d": 440, "Af": 1257, "fc": 40, "Ef": 50_000, "ffu": 900, "Mu": 100}
    assert frpxl.flexure(**case, h=500).status == "PASS"
    assert frpxl.flexure(**case, h=443).utilisation == approx(16 * 1257 / (math.pi * 295 * 1))
    with pytest.raises(InputError, match="leaves no cover"):
        frpxl.flexure(**case, h=h)
