"""FRP_BAR_LIST's table, options and refusals. Expected values are recomputed here, or are other checks' results."""

from itertools import pairwise

import numpy as np
import pytest

from frpxl import call, shear
from tests.bar_list.recomputed import CODES, bar, listed

GLASS = "fc=35; Ef=60000; ffu=1000; fibre=glass; exposure=interior; psi=0.2; limit=L/240; self_weight=no"
SLAB = f"{GLASS}; h=220; bars=16@110; cover=35; dead=6; live=3"
BEAM = f"{GLASS}; b=400; h=750; cover=55; bars=5x22; Efv=50000; ffuv=900; dead=20; live=12"
SIMPLE = f"{BEAM}; L=7000; stirrups=12@125"


def test_the_headings_have_the_sheets_units():
    us = "units=US; L=14 ft; h=9; bars=#5@4; cover=1; fc=5000; Ef=8700; ffu=145; dead=30; live=60; limit=L/240"
    headings, first, *_ = call("FRP_BAR_LIST", "slab", us)
    assert headings[:7] == ["mark", "size", "number", "shape", "start [in]", "length [in]", "mass [lb/ft]"]
    assert first[1] == "#5"
    assert first[5] % 3 == 0
    assert first[6] == pytest.approx(first[2] * 0.31 * first[5] / 12**3 * 131.1, rel=1e-3)  # 2100 kg/m3 in lb/ft3


@pytest.mark.parametrize(("options", "density"), [(None, 2100), ("bar_density=1900", 1900)])
def test_a_marks_mass_is_that_of_all_its_bars(options, density):
    for row in listed("beam", SIMPLE, None, options):
        assert row["mass"] == pytest.approx(row["number"] * bar(row["size"])[1] * row["length"] * density / 1e9)


def test_bars_end_at_end_length_with_their_hooks_and_hangers_are_listed():
    rows = listed("beam", f"{SIMPLE}; end_length=200; end=hook; bars_top=2x12")
    main, hanger = rows[0], next(row for row in rows if row["mark"] == "H1")
    assert (main["shape"], main["start"], main["end"]) == ("hooks at both ends", -200, 7200)
    assert main["length"] == 7400 + 2 * 400  # 16 db, rounded up
    assert (hanger["size"], hanger["number"], hanger["face"], hanger["length"]) == ("12", 2, "top", 7400)


def test_mixed_sizes_each_have_a_mark():
    rows = listed("beam", SIMPLE.replace("5x22", "2x25+3x20"))
    assert [(row["size"], row["number"]) for row in rows[:2]] == [("25", 2), ("20", 3)]


@pytest.mark.parametrize("code", CODES)
def test_every_gap_between_stirrups_passes_the_shear_check(code):
    rows = listed("beam", f"{BEAM}; L=7000; stirrups=12@100".replace("dead=20", "dead=12"), code)
    zones = [row for row in rows if row["face"] == "web"]
    assert [zone["spacing"] > 100 for zone in zones] == [False, True, False]
    places = np.concatenate([zone["start"] + zone["spacing"] * np.arange(zone["number"]) for zone in zones])
    assert max(places[0], 7000 - places[-1]) <= 50
    x = np.minimum(places[:-1], 7000 - places[1:]) / 1000
    load = 1.25 * 12 + 1.5 * 12 if code == CODES[2] else 1.2 * 12 + 1.6 * 12
    V, M = load * (3.5 - x), load * x * (7 - x) / 2
    bars = [
        sum(row["number"] for row in rows if row["face"] == "bottom" and row["start"] < at < row["end"])
        for at in 1000 * x
    ]
    section = {"b": 400, "h": 750, "d": 684, "Af": np.multiply(bars, bar("22")[1]), "fc": 35, "Ef": 60_000, "ffu": 1000}
    stirrups = {"Afv": 2 * bar("12")[1], "sv": np.diff(places), "Efv": 50_000, "ffuv": 900, "exposure": "interior"}
    span = {"shear_span": np.maximum(1000 * M / V, 2.5 * 684)} if code == CODES[2] else {}
    assert shear(**section, **stirrups, **span, Vu=V, member="beam", method=code).utilisation.max() <= 1


def test_bars_stop_short_only_where_the_concrete_is_uncracked():
    [stopped] = [row for row in listed("slab", f"{SLAB}; L=4800") if "stopped short" in row["notes"]]
    x = stopped["start"] + 12 * 16
    assert 9 * x * (4800 - x) / 2 < 0.62 * 35**0.5 * 1000 * 220**2 / 6


def test_bars_do_not_stop_short_if_the_rest_would_be_too_far_apart():
    rows = listed("slab", f"{SLAB}; L=3500".replace("16@110", "20@175"))
    assert [(row["spacing"], row["number"]) for row in rows if row["mark"][0] == "B"] == [
        (175, pytest.approx(1000 / 175))
    ]


@pytest.mark.parametrize(("options", "lap"), [("stock=6000", 1650), ("stock=6 m; lap_length=2000", 2000)])
def test_a_long_bar_is_lapped_away_from_midspan(options, lap):
    # 1.3 x 16 (800/(0.083 sqrt(35)) - 340)/(13.6 + 43/16) = 1646
    first, second = listed("slab", f"{SLAB}; L=6500".replace("h=220", "h=330"), None, options)[:2]
    assert first["end"] - second["start"] == lap
    assert max(first["length"], second["length"]) <= 6000
    assert not second["start"] < 3250 < first["end"]


def test_a_slab_of_a_given_width_has_whole_bars_and_distribution_bars():
    rows = listed("slab", f"{SLAB}; L=4400", None, "width=5 m")
    assert sum(row["number"] for row in rows if row["mark"][0] == "B") == 46  # 45 gaps of 110 cover 4914 mm
    across = rows[-1]
    assert (across["mark"], across["length"]) == ("D1", 4930)
    needed = call("FRP_CALC", "slab", f"{SLAB}; L=4400", None, "output=Af_distribution")
    assert across["number"] * bar("16")[1] >= needed * 4.4


def test_top_bars_run_through_a_span_that_hogs_and_to_a_tip():
    rows = listed("slab", f"{SLAB}; spans=4500+1800+4500; overhang_end=1200; bars_top=16@110 | 16@100 | 16@110")
    tops = [row for row in rows if row["mark"][0] == "T"]
    assert all(before["end"] > after["start"] + 1600 for before, after in pairwise(tops[:2]))
    assert tops[-1]["end"] == 12_000 - 35


def test_a_review_is_said_in_every_row():
    rows = listed("slab", f"{SLAB}; L=4400".replace("fibre=glass", "fibre=basalt"))
    assert {row["status"] for row in rows} == {"REVIEW"}
    assert rows[0]["notes"].startswith("REVIEW: ")
    assert "basalt" in rows[0]["notes"]


@pytest.mark.parametrize(
    ("check", "inputs", "options", "words"),
    [
        ("slab", f"{SLAB}; L=8000", None, "the member is a FAIL"),
        ("slab", f"{SLAB}; L=4400; Mu=32", None, "another analysis"),
        ("slab", f"{SLAB}; spans=4000+4000; Af_top=1800", None, "Af_top is an area with no size"),
        ("beam", f"{BEAM}; L=7000; Afv=226; sv=125", None, "Afv is an area with no size"),
        ("slab", SLAB, None, "L is missing"),
        ("punching", "c1=400", None, "punching has no bar list"),
        ("slab", f"{SLAB}; L=4400", "stock=12", "stock is"),
        ("slab", f"{SLAB}; L=4400", "stock=2000", "too short for bars whose laps are"),
        ("slab", f"{SLAB}; L=4400", "stock=6000; stock=9000", "twice"),
        ("slab", f"{SLAB}; L=4400", "bar_density=heavy", "bar_density is"),
        ("slab", f"{SLAB}; L=4400", "stok=6000", "stock"),
        ("slab", f"{SLAB}; L=4400", "output=status", "output does not apply"),
    ],
)
def test_what_cannot_be_listed_is_an_error_that_names_the_cause(check, inputs, options, words):
    [[error, reason]] = call("FRP_BAR_LIST", check, inputs, None, options)
    assert error.startswith("#")
    assert words in reason


def test_the_elevation_names_every_mark_or_says_why_there_is_none():
    inputs = f"{BEAM}; spans=7000+7000; stirrups=12@100; bars_top=5x25"
    drawn = call("FRP_CALC", "beam", inputs, None, "output=drawing3")
    assert drawn == call("FRP_BAR_LIST", "beam", inputs, None, "output=drawing")
    assert {row["mark"] for row in listed("beam", inputs)} <= {text.split()[0] for *_, text in drawn if text.strip()}
    assert any("FAIL" in text for *_, text in call("FRP_CALC", "slab", f"{SLAB}; L=8000", None, "output=drawing3"))


def test_two_supports_top_bars_that_overlap_and_do_not_fit_are_questioned():
    three = "spans=6500+3500+6500; b=400; h=600; cover_stirrups=40; bars=4x25; stirrups=12@150; dead=14; live=8"
    three += "; fc=35; Ef=60000; ffu=1000; occupancy=office; limit=L/240; held_down=yes"
    # Nine bars in five pairs need 9 x 25 + 4 x 25 mm, and the stirrups leave 296.
    crowded = listed("beam", f"{three}; bars_top=5x25|4x25", "aci440.11-22")[0]
    assert (crowded["status"], "overlap at support B" in crowded["notes"]) == ("REVIEW", True)
    assert "overlap" not in listed("beam", f"{three}; bars_top=5x25", "aci440.11-22")[0]["notes"]


@pytest.mark.parametrize(("h", "status"), [(125, "REVIEW"), (150, "PASS")])
def test_distribution_bars_need_room_between_the_two_faces_bars(h, status):
    slab = f"spans=2x3000; h={h}; cover=40; bars=16@150; bars_top=16@150; dead=0.5; live=1.5; fc=35; Ef=60000; ffu=1000"
    assert listed("slab", f"{slab}; limit=L/240; psi=0.3", "aci440.11-22")[0]["status"] == status
