"""What an office would build. Each layout is typed back into the check, and held to limits written out here."""

import re

import pytest

from frpxl import call
from tests.design import members
from tests.design.members import GLASS, US_GLASS, as_text, checked, designed, passing_volumes

PRACTICAL = "prefer=practical"
CALL_OUTS = ("bars", "bars_top", "stirrups")
THREE_SPANS = GLASS | {"spans": "6000+7000+6000", "b": 350, "h": 650, "cover_stirrups": 40, "dead": 18, "live": 10}
THREE_SPANS |= {"method": "aci440.11-22"}


def passing_when_typed_back(check, inputs, options=None):
    offered = [row for row in designed(check, inputs, options) if row["governing"]]  # rows may pad the table
    results = checked(check, inputs, [{name: row[name] for name in CALL_OUTS if name in row} for row in offered])
    assert {row["status"] for row in results} == {"PASS"}
    assert [row["utilisation"] for row in offered] == pytest.approx([row["utilisation"] for row in results])
    return offered


@pytest.mark.parametrize("seed", [1, 4, 6])
@pytest.mark.parametrize(("check", "member"), [("slab", members.slab), ("beam", members.beam)])
def test_practical_layouts_pass_and_keep_one_size_in_a_list(check, member, seed):
    offered = passing_when_typed_back(check, member(seed), f"{PRACTICAL}; rows=4")
    for text in (row[name] for row in offered for name in CALL_OUTS if name in row):
        assert len({re.sub(r"@.*|^\d+x(?!.*@)", "", entry) for entry in text.split(" | ")}) == 1


def test_a_span_that_needs_less_gets_less_and_symmetry_is_kept():
    best = passing_when_typed_back("beam", THREE_SPANS, PRACTICAL)[0]
    first, middle, last = best["bars"].split(" | ")
    assert first == last
    assert members.across(middle) < members.across(first)
    [throughout] = checked("beam", THREE_SPANS, [{name: best[name] for name in CALL_OUTS} | {"bars": middle}])
    assert throughout["status"] != "PASS"


def test_each_support_and_overhang_has_its_entry():
    inputs = THREE_SPANS | {"spans": "7000+6000", "overhang_end": 1500, "dead": "24 | 10 | 6"}
    best = passing_when_typed_back("beam", inputs, f"{PRACTICAL}; rows=2")[0]
    assert [len(best[name].split(" | ")) for name in CALL_OUTS] == [2, 2, 3]


def test_ordinary_sizes_replace_many_thin_bars():
    slab = US_GLASS | {"L": "15 ft", "h": 8, "cover": 0.75, "dead": 15, "live": 60, "method": "aci440.11-22"}
    assert designed("slab", slab)[0]["bars"].startswith("#3@")
    size, spacing = map(int, designed("slab", slab, PRACTICAL)[0]["bars"][1:].split("@"))
    assert (size >= 4, spacing >= 4) == (True, True)
    beam = US_GLASS | {"L": "18 ft", "b": 22, "h": 26, "cover_stirrups": 1.5, "dead": 1.2, "live": 0.8}
    assert designed("beam", beam | {"method": "aci440.11-22"})[0]["bars"] == "10#4"
    count, size = map(int, designed("beam", beam | {"method": "aci440.11-22"}, PRACTICAL)[0]["bars"].split("#"))
    assert (count <= 7, size >= 5) == (True, True)


@pytest.mark.parametrize("options", [None, PRACTICAL])
def test_a_wide_beam_has_legs_no_more_than_d_apart(options):
    inputs = THREE_SPANS | {"spans": "2x5000", "b": 1800, "h": 400, "dead": 25, "live": 15}
    for row in passing_when_typed_back("beam", inputs, options):
        legs = int(row["stirrups"].split("x")[0])
        assert (1800 - 2 * 40 - 10) / (legs - 1) <= 400 - 40 - 10 - 6


def test_a_wide_beam_has_nothing_lighter_with_any_number_of_legs():
    inputs = THREE_SPANS | {"spans": "", "L": 4500, "b": 1400, "h": 400, "dead": 35, "live": 20}
    bars = {f"{n}x20": n * members.circle(20) / 1000 for n in (*range(2, 9), *range(10, 21, 2), 24, 28)}
    links = members.stirrups(1400, 400, (10, 12), (100, 150), legs=range(2, 13, 2))
    best = designed("beam", inputs, "sizes=20; stirrup_sizes=10, 12; spacings=100, 150")[0]
    assert best["stirrups"].startswith("6x")
    assert best["FRP volume"] == pytest.approx(passing_volumes("beam", inputs, bars=bars, stirrups=links)[0])


@pytest.mark.parametrize("options", [None, PRACTICAL])
def test_a_second_layer_is_offered_in_us_sizes(options):
    inputs = US_GLASS | {"L": "26 ft", "b": 12, "h": 26, "cover_stirrups": 1.5, "dead": 1.2, "live": 0.8}
    assert re.fullmatch(
        r"2x\d#\d+", passing_when_typed_back("beam", inputs | {"method": "aci440.11-22"}, options)[0]["bars"]
    )


def test_a_second_layer_is_offered_in_canadian_sizes():
    inputs = GLASS | {
        "L": 6000,
        "b": 300,
        "h": 600,
        "cover_stirrups": 35,
        "dead": 15,
        "live": 8,
        "method": "csa-s806-12",
    }
    count = int(
        re.fullmatch(r"2x(\d)-25M", (best := passing_when_typed_back("beam", inputs, "sizes=25M")[0])["bars"])[1]
    )
    area = call(
        "FRP_CALC", "beam", as_text(inputs | {name: best[name] for name in ("bars", "stirrups")}), None, "output=Af"
    )
    assert area == pytest.approx(2 * count * 500)  # a 25M bar has 500 mm2


def test_hanger_bars_do_not_stop_a_design():
    inputs = GLASS | {"L": 5000, "b": 300, "h": 550, "cover_stirrups": 40, "dead": 10, "live": 6}
    with_hangers = passing_when_typed_back("beam", inputs | {"bars_top": "2x16"})
    assert [row["bars"] for row in with_hangers] == [row["bars"] for row in designed("beam", inputs)]


def test_bars_that_just_meet_a_limit_are_offered():
    """CSA's minimum is 400/Ef of the gross area: 1333 mm2/m here, which is exactly what 15M@150 gives."""
    inputs = GLASS | {"spans": "2x4000", "h": 200, "cover": 30, "dead": 1, "live": 2.4, "method": "csa-s806-12"}
    assert designed("slab", inputs, "sizes=15M, 20M; spacings=150, 200")[0]["bars"] == "15M@150"


def test_given_lists_are_kept_and_the_rest_is_designed():
    offered = passing_when_typed_back("beam", THREE_SPANS | {"bars": "4x25 | 3x25 | 4x25"})
    assert list(offered[0])[:2] == ["bars_top", "stirrups"]


@pytest.mark.parametrize(
    ("check", "inputs", "settled"),
    [
        ("beam", THREE_SPANS | {"spans": "3x6000", "h": 600, "bars": "4x25", "ffuv": 1000}, {"Efv": 60_000}),
        ("slab", GLASS | {"L": 4500, "h": 200, "cover": 25, "dead": 0.5, "live": 5.2}, {"psi": 0.2}),
        ("slab", GLASS | {"L": 4500, "h": 260, "cover": 25, "dead": 4, "live": 3, "psi": 1}, {"exposure": "interior"}),
    ],
)
def test_the_notes_name_an_input_that_would_save_frp(check, inputs, settled):
    [name] = settled
    without, given = (designed(check, each)[0] for each in (inputs, inputs | settled))
    assert (f"give {name}" in without["notes"], f"give {name}" in given["notes"]) == (True, False)
    saving = 1 - given["FRP volume"] / without["FRP volume"]
    assert f"a layout with {saving:.0%} less FRP" in without["notes"]
