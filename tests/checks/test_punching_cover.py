"""Punching with h and cover in place of d. The expected depths are recomputed here."""

import pytest
from pytest import approx

from frpxl import InputError, call, punching
from tests.support import assert_review

SLAB = {"c1": 400, "h": 240, "cover": 30, "fc": 35, "Ef": 60_000, "bars": "20@125", "Vu": 200}
TYPED = "c1=400; cover=30; fc=35; Ef=60000; Vu=250"


@pytest.mark.parametrize(
    ("change", "d"),
    [({}, 190), ({"bars2": "16@100"}, (200 + 182) / 2), ({"bars": None, "rho": 0.012, "db": 16}, 194)],
)
def test_d_is_the_mean_of_the_two_directions(change, d):
    result = punching(**SLAB | change)
    assert (result["d"], result.value) == (d, punching(**SLAB | change | {"cover": None, "d": d}).value)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"h": None}, "h is missing"),
        ({"bars": None, "rho": 0.012}, "db is missing"),
        ({"db": 16}, "bars and db disagree"),
        ({"cover": 215}, "no real slab"),
    ],
)
def test_a_cover_that_gives_no_depth_is_refused(change, words):
    with pytest.raises(InputError, match=words):
        punching(**SLAB | change)


def test_a_typed_d_is_used_and_questioned_if_the_cover_leaves_less():
    assert punching(**SLAB, d=185).status == "PASS"
    assert_review(punching(**SLAB, d=200), "d is more than h - cover - db leaves")


def test_the_required_h_is_the_required_d_with_its_cover():
    d = call("FRP_REQUIRED", "punching", TYPED.replace("cover=30; ", "bars=20@125; "), "d")
    assert call("FRP_REQUIRED", "punching", TYPED + "; bars=20@125", "h") == approx(d + 50, rel=1e-3)


@pytest.mark.parametrize("depth", ["; h=240", ""])
def test_each_design_passes_at_its_own_depth(depth):
    headings, *designs = call("FRP_DESIGN", "punching", TYPED + depth)
    assert len(designs) > 1
    for design in (dict(zip(headings, row, strict=True)) for row in designs):
        d = design.get("h [mm]", 240) - 30 - float(design["bars"].partition("@")[0])
        result = punching(c1=400, d=d, fc=35, Ef=60_000, Vu=250, bars=design["bars"])
        assert result.utilisation == approx(design["utilisation"])
        assert result.utilisation <= 1


def test_a_schedule_takes_either_depth():
    table = [["mark", "c1", "h", "cover", "d", "bars", "Vu"], ["C1", 400, 240, 30, None, "20@125", 200]]
    table.append(["C2", 400, 240, None, 190, "20@125", 200])
    headings, first, second = call("FRP_SCHEDULE", "punching", table, None, "fc=35; Ef=60000")
    assert (first[headings.index("status")], first[headings.index("utilisation")]) == (
        "PASS",
        second[headings.index("utilisation")],
    )
