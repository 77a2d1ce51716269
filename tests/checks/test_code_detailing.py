"""Cover, stirrup legs and skin bars. Expected values are recomputed here from the provisions as recalled."""

import pytest
from pytest import approx

from frpxl import beam, slab
from tests.support import assert_review

COMMON = {"limit": "L/240", "fc": 35, "Ef": 60_000, "ffu": 1000, "method": "aci440.11-22"}
BEAM = COMMON | {"L": 5000, "b": 300, "h": 500, "bars": "4x20", "stirrups": "2x10@150", "dead": 10, "live": 6}
SLAB = COMMON | {"L": 3000, "h": 180, "bars": "15M@125", "dead": 1, "live": 2.4}
WIDE = COMMON | {"L": 6000, "b": 1500, "h": 450, "cover": 50, "bars": "14x25", "dead": 28, "live": 18}


@pytest.mark.parametrize(
    ("check", "case", "name", "minimum"),
    [
        (beam, BEAM | {"exposure": "interior"}, "cover_stirrups", 38),
        (beam, BEAM | {"exposure": "exterior"}, "cover_stirrups", 40),  # 50 to the bars, which are over No. 5
        (beam, BEAM, "cover_stirrups", 29),  # three quarters of 38
        (slab, SLAB | {"exposure": "interior"}, "cover", 20),
        (slab, SLAB | {"exposure": "exterior"}, "cover", 38),
        (slab, SLAB, "cover", 20),
        (slab, SLAB | {"exposure": "interior", "method": "csa-s806-12"}, "cover", 32),
        (slab, SLAB | {"exposure": "exterior", "method": "csa-s806-12", "bars": "12@75"}, "cover", 30),
        (slab, SLAB | {"method": "csa-s806-12"}, "cover", 24),
    ],
)
def test_a_cover_below_the_codes_is_questioned(check, case, name, minimum):
    assert check(**case, **{name: minimum}).status == "PASS"
    assert_review(check(**case, **{name: minimum - 1}), "below the code's minimum")


def test_without_an_exposure_the_codes_cover_is_only_stated():
    result = slab(**SLAB | {"cover": 25, "method": "csa-s806-12"})
    assert (result.status, "32 mm of cover even indoors" in result.notes) == ("PASS", True)


def test_a_us_slab_may_have_three_quarters_of_an_inch():
    case = {"L": "10 ft", "h": 7, "bars": "#5@6", "dead": 15, "live": 50, "fc": 5000, "Ef": 8700, "ffu": 145}
    case = COMMON | case | {"units": "US", "exposure": "interior"}
    assert [slab(**case, cover=cover).status for cover in (0.75, 0.7)] == ["PASS", "REVIEW"]


def test_legs_too_far_apart_are_questioned():
    two = beam(**WIDE, stirrups="2x16@150")
    assert_review(two, "add legs")
    assert (two["s_legs"], two["s_legs_max"]) == approx((1500 - 2 * 50 + 16, 387.5))
    assert [beam(**WIDE, stirrups=f"{legs}x12@150").status for legs in (4, 5)] == ["REVIEW", "PASS"]
    assert_review(beam(**WIDE, Afv=402, sv=150), "give stirrups")


def test_legs_may_be_far_apart_where_no_stirrups_are_needed():
    assert beam(**WIDE | {"L": 3000, "dead": 2, "live": 2}, stirrups="2x16@150").status == "PASS"


def test_high_shear_halves_the_spacing_of_legs():
    case = BEAM | {"L": 2500, "cover": 50, "stirrups": "4x12@75", "dead": 250, "live": 50}
    assert beam(**case)["s_legs_max"] == 440 / 2


@pytest.mark.parametrize("method", ["aci440.1r-15", "aci440.11-22", "csa-s806-12"])
def test_stirrups_that_cannot_be_built(method):
    narrow = BEAM | {"L": 3000, "b": 200, "cover": 45, "bars": "2x25", "method": method}
    crowded = beam(**narrow | {"stirrups": "8x12@150"})
    assert (crowded.status, crowded.utilisation) == ("FAIL", approx(7 * (12 + 25) / (200 - 2 * 45 + 12)))
    assert_review(beam(**narrow | {"stirrups": "3x12@150"}), "more legs than there are bars")


def test_skin_bars_are_stated_for_a_deep_beam():
    deep = beam(**BEAM | {"h": 900, "cover": 50, "bars": "4x25"})
    assert (deep.status, deep["h_skin"], deep["s_skin"]) == ("PASS", 450, deep["s_lim"])
    assert "skin bars" in deep.notes
    assert "skin bars" not in beam(**BEAM | {"h": 450, "cover": 50}).notes
