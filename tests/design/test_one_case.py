"""FRP_DESIGN, against checking every layout of the catalogue in a schedule."""

import re

import numpy as np
import pytest

from frpxl import call
from tests.design import members
from tests.design.members import GLASS, US_GLASS, as_text, checked, circle, designed, passing_volumes, spaced
from tests.support import CODES

SLAB = GLASS | {"L": 4500, "h": 200, "cover": 25, "dead": 1.5, "live": 3}
BEAM = GLASS | {"L": 6000, "b": 350, "h": 600, "cover": 40, "dead": 15, "live": 10}
COLUMN = {"c1": 400, "d": 200, "fc": 35, "Ef": 50_000, "Vu": 250}
NSM = {"b": 305, "h": 610, "d": 546, "Ast": 1935, "fy": 414, "fc": 34.5, "df": 602, "Ef": 132_700, "ffu": 1725}
NSM |= {"M_dead": 98, "M_live": 176, "Mu": 440, "fibre": "carbon"}


def assert_lightest(check, inputs, options=None, *, has_design=True, **catalogues):
    offered = designed(check, inputs, options)
    assert bool(offered) == has_design
    assert [row["FRP volume"] for row in offered] == pytest.approx(passing_volumes(check, inputs, **catalogues)[:10])
    if not has_design:
        return
    typed_back = checked(check, inputs, [{name: row[name] for name in catalogues} for row in offered])
    assert {row["status"] for row in typed_back} == {"PASS"}
    assert [row["utilisation"] for row in offered] == pytest.approx([row["utilisation"] for row in typed_back])


@pytest.mark.parametrize("seed", range(14))
def test_a_slab_has_nothing_lighter(seed):
    top = {"bars_top": spaced()} if seed % 7 > 1 else {}
    assert_lightest("slab", members.slab(seed), has_design=seed != 2, bars=spaced(), **top)


def test_nothing_is_offered_where_every_layout_rests_on_a_guess():
    [[error, reason]] = call("FRP_DESIGN", "slab", as_text(members.slab(2)))
    assert (error, reason.startswith("no layout is better than REVIEW"), "as storage" in reason) == (
        "#NUM!",
        True,
        True,
    )


@pytest.mark.parametrize("seed", range(8))
def test_a_beam_has_nothing_lighter(seed):
    inputs = members.beam(seed)
    if seed % 4:  # with top bars, the whole catalogue is too long for a quick test
        options = "sizes=16, 20, 25; spacings=125, 250; stirrup_sizes=10, 12"
        bars, links = members.counted((16, 20, 25)), members.stirrups(inputs["b"], inputs["h"], (10, 12), (125, 250))
        if seed in (2, 3):  # one layer will not do in the span
            assert passing_volumes("beam", inputs, bars=bars, bars_top=bars, stirrups=links) == []
            layered = members.in_two_layers((16, 20, 25))
            lightest = passing_volumes("beam", inputs, bars=layered, bars_top=bars, stirrups=links)[0]
            assert designed("beam", inputs, options)[0]["FRP volume"] == pytest.approx(lightest)
        else:
            assert_lightest("beam", inputs, options, bars=bars, bars_top=bars, stirrups=links)
    else:
        links = members.stirrups(inputs["b"], inputs["h"], (10, 12, 16), range(75, 301, 25))
        assert_lightest("beam", inputs, bars=members.counted((12, 16, 20, 25, 32)), stirrups=links)


@pytest.mark.parametrize(
    "change",
    [
        {"cover": "", "d": 535},  # the top bars then take their cover from the span's
        {"support_width": 400},  # shear is then taken at the least d of either face
        {"stiffness": "sections", "limit": "L/800"},  # deflection then rests on both faces
        {"overhang_end": 1500, "end": "hook", "end_length": 150},
        {"dead": "20 | 8", "snow": 2, "line_live": "6@1000..3000", "occupancy": "office"},
        {"combinations": "1.4D+1.7L | 1.5D"},
    ],
)
def test_a_continuous_beam_has_nothing_lighter_however_its_faces_interact(change):
    inputs = BEAM | {"L": "", "spans": "6000+5000", "method": "aci440.11-22"} | change
    bars = {text: volume for text, volume in members.counted((20, 25)).items() if members.across(text) <= 7}
    del bars["7x25"]  # no more fit in one layer, even at the least cover
    links = members.stirrups(350, 600, (10, 12), (125, 200))
    options = "sizes=20, 25; spacings=125, 200; stirrup_sizes=10, 12"
    assert_lightest("beam", inputs, options, bars=bars, bars_top=bars, stirrups=links)


@pytest.mark.parametrize("seed", range(6))
def test_a_connection_has_nothing_lighter(seed):
    random = np.random.default_rng(seed)
    inputs = COLUMN | {"Vu": random.uniform(120, 260), "M1": random.uniform(0, 20), "method": CODES[seed % 3]}
    assert_lightest("punching", inputs, bars={text: 2 * volume for text, volume in spaced().items()})


@pytest.mark.parametrize("seed", range(3))
def test_strengthening_has_nothing_lighter(seed):
    bars = {f"{n}Ø{size}": n * circle(size) / 1000 for n in range(1, 21) for size in (6, 8, 10, 12)}
    sides = ((1.4, 10), (1.4, 20), (2, 16), (2.5, 15))
    strips = {f"{n}x{t}x{w}": n * t * w / 1000 for n in range(1, 21) for t, w in sides}
    assert_lightest("nsm", NSM | {"Mu": np.random.default_rng(seed).uniform(400, 450)}, frp=bars | strips)


def test_us_members_get_us_bars():
    slab = US_GLASS | {"spans": "16 ft+18 ft", "h": 9, "cover": 1, "dead": "25 psf", "live": "50 psf"}
    assert_lightest("slab", slab, bars=members.spaced_us(), bars_top=members.spaced_us())
    beam = US_GLASS | {"L": 240, "b": 14, "h": 24, "cover": 1.75, "dead": "1 kip/ft", "live": "0.6 kip/ft"}
    best = designed("beam", beam)[0]
    count, size = map(int, best["bars"].split("#"))
    legs, leg, spacing = map(int, best["stirrups"].replace("x#", "@").split("@"))
    volume = 12 * (count * members.US_AREAS[size] + members.US_AREAS[leg] * (legs * 24 + 2 * 14) / spacing)
    assert best["FRP volume"] == pytest.approx(volume)
    assert checked("beam", beam, [{"bars": best["bars"], "stirrups": best["stirrups"]}])[0]["status"] == "PASS"


def test_with_a_grade_each_size_has_its_own_strength():
    """ASTM D7957, Table 3: the least force in N over the area in mm2. Each size is checked with those typed in."""
    strengths = {3: 59e3 / 71, 4: 96e3 / 129, 5: 130e3 / 199, 6: 182e3 / 284, 7: 241e3 / 387, 8: 297e3 / 510}
    slab = US_GLASS | {"Ef": "", "ffu": "", "L": 200, "h": 13, "cover": 1, "dead": "40 psf", "live": "60 psf", "psi": 1}
    stock = members.spaced_us()

    def lightest_with(strength_of):
        rows = [{"bars": text, "Ef": "44800 MPa", "ffu": f"{strength_of(int(text[1]))} MPa"} for text in stock]
        passing = (
            text for text, row in zip(stock, checked("slab", slab, rows), strict=True) if row["status"] == "PASS"
        )
        return sorted(stock[text] for text in passing)[:10]

    offered = [row["FRP volume"] for row in designed("slab", slab | {"bar_grade": "d7957"})]
    assert offered == pytest.approx(lightest_with(strengths.get))
    assert offered != pytest.approx(lightest_with(lambda size: strengths[3]))


def test_graded_top_bars_and_stirrups_have_nothing_lighter():
    graded = {"Ef": "", "ffu": "", "bar_grade": "d7957"}
    assert_lightest("slab", members.slab(4) | graded, bars=spaced(), bars_top=spaced())
    links = members.stirrups(350, 600, (10, 12, 16), range(75, 301, 25))
    assert_lightest("beam", BEAM | graded | {"L": 5000}, bars=members.counted((12, 16, 20, 25, 32)), stirrups=links)


def test_without_a_depth_each_row_is_the_first_to_save_frp():
    inputs = {name: value for name, value in SLAB.items() if name != "h"}
    rows = [{"h": float(h), "bars": text} for h in range(100, 601, 10) for text in spaced()]
    lightest = {}
    for row, found in zip(rows, checked("slab", inputs, rows), strict=True):
        if found["status"] == "PASS" and spaced()[row["bars"]] < min(lightest.values(), default=np.inf) - 1e-9:
            lightest[row["h"]] = spaced()[row["bars"]]
    assert len(lightest) > 2
    assert {row["h"]: row["FRP volume"] for row in designed("slab", inputs)} == pytest.approx(lightest)


def test_what_is_given_is_kept():
    assert {row["bars"].split("@")[0] for row in designed("slab", SLAB | {"db": 14})} == {"14"}
    assert {row["bars"].split("@")[1] for row in designed("slab", SLAB | {"s": 110})} == {"110"}
    assert {row["stirrups"].split("@")[1] for row in designed("beam", BEAM | {"sv": 140})} == {"140"}
    propped = SLAB | {"support": "propped", "bars": "12@100"}
    assert "bars" not in designed("slab", propped)[0]
    assert_lightest("slab", propped, bars_top=spaced())


@pytest.mark.parametrize("top", ["10@100", "12@125", "12@150", "16@200", "16@250"])
def test_with_given_top_bars_the_span_has_nothing_lighter(top):
    inputs = GLASS | {"spans": "4200+4200", "h": 200, "cover": 25, "dead": 1.5, "live": 3, "bars_top": top}
    offered = [row["FRP volume"] for row in designed("slab", inputs)]
    assert offered == pytest.approx(passing_volumes("slab", inputs, bars=spaced())[:10])


@pytest.mark.parametrize(
    ("check", "inputs"),
    [
        ("slab", SLAB | {"cover": "", "d": 165, "bars2": "10@200", "d2": 120}),
        ("punching", COLUMN | {"Vu": 300, "h": 240, "drop_c1": 1800, "drop_c2": 1800, "drop_d": 300}),
        ("punching", COLUMN | {"Vu": 130, "position": "edge", "overhang1": 300, "M1": 15, "axes": "column"}),
        ("punching", COLUMN | {"bars2": "16@100"}),
    ],
)
def test_layers_drop_panels_and_overhangs_have_nothing_lighter(check, inputs):
    ways = 2 if check == "punching" and "bars2" not in inputs else 1
    assert_lightest(check, inputs, bars={text: ways * volume for text, volume in spaced().items()})


def test_stirrups_have_cover_and_a_bar_in_each_bend():
    for row in designed("beam", BEAM | {"cover": "", "d": 565}, "rows=101")[:20]:
        count, size = map(int, row["bars"].split("x"))
        cover = 15 + int(row["stirrups"].split("x")[1].split("@")[0])
        assert 600 - 565 - size / 2 >= cover
        assert 2 * cover + count * size + (count - 1) * max(size, 25) <= 350
    light = BEAM | {"L": 4000, "dead": 5, "live": 3}
    best = (designed("beam", light | {"stirrups": f"{legs}x10@200"}, "sizes=25")[0]["bars"] for legs in (2, 4))
    assert list(best) == ["2x25", "4x25"]


def test_the_two_faces_bars_stay_apart():
    slab = GLASS | {"spans": "2x1500", "h": 120, "cover": 30, "dead": 1, "live": 2}
    assert checked("slab", slab, [{"bars": "20@100", "bars_top": "20@100"}])[0]["status"] == "PASS"
    assert designed("slab", slab, "sizes=20") == []  # 120 - 2 (30 + 20) leaves 20 mm
    assert designed("slab", slab | {"h": 125}, "sizes=20") != []


def test_sizes_may_be_written_as_on_a_drawing():
    assert_lightest("slab", SLAB, "sizes=T10, Ø12, 16mm, 12; spacings=10cm, 150", bars=spaced((10, 12, 16), (100, 150)))


def test_redesign_sets_the_given_reinforcement_aside():
    given = BEAM | {"Af": 900, "db": 20, "stirrups": "2x10@300"}
    assert designed("beam", given, "redesign=yes") == designed("beam", BEAM) != []


def test_the_nearest_miss_is_the_least_utilisation():
    inputs = SLAB | {"L": 8500}
    results = checked("slab", inputs, [{"bars": text} for text in spaced()])
    least, text = min(zip((row["utilisation"] for row in results), spaced(), strict=True))
    reason = f"long-term deflection governs; the nearest miss is bars={text}, with a utilisation of "
    reason += f"{np.ceil(least * 100) / 100:.2f}"
    assert call("FRP_DESIGN", "slab", as_text(inputs)) == [["#NUM!", f"no layout passes: {reason}"]]


def test_the_nearest_miss_fits_the_beam():
    [[_, reason]] = call("FRP_DESIGN", "beam", as_text(BEAM | {"L": 10_000, "b": 250, "h": 400}))
    count, size = map(int, re.search(r"bars=(?:2x)?(\d+)[xT](\d+),", reason).groups())
    assert 2 * 40 + count * size + (count - 1) * max(size, 25) <= 250


@pytest.mark.parametrize(
    ("check", "inputs", "options", "reason"),
    [
        ("shear", {}, "", "shear cannot be designed"),
        ("slab", SLAB | {"bars": "16@150"}, "", "nothing to design: leave out bars"),
        ("slab", SLAB | {"cover": ""}, "", "d is missing"),
        ("slab", SLAB | {"fc": ""}, "", "fc is missing"),
        ("slab", SLAB | {"h": "", "d": 170}, "", "d fixes the depth"),
        ("slab", SLAB | {"support": "cantilever", "bars_top": "16@150"}, "", "nothing to design: leave out bars_top"),
        ("slab", SLAB, "sizes=thick", "expected sizes such as"),
        ("slab", SLAB, "redesign=perhaps", "redesign"),
        ("slab", SLAB, "prefer=cheap", "practical"),
        ("slab", SLAB | {"dead": "", "live": ""}, "", "is missing"),
        ("beam", BEAM | {"cover": "", "d": 580, "stirrups": "2x12@150"}, "", "no layout has room"),
        ("slab", SLAB, "spacings=15", "spacings"),
        ("slab", SLAB, "sizes=32; spacings=50", "no bars of these sizes and spacings can be placed"),
        ("slab", SLAB, "stirrup_sizes=10", "does not apply"),
        ("beam", BEAM | {"cover": 20}, "", "leaves no room for stirrups"),
        ("punching", COLUMN | {"Vu": ""}, "", "no layout is better than REVIEW: no demand"),
        ("nsm", NSM | {"M_dead": "", "M_live": ""}, "", "REVIEW: strengthening limit might govern: give M_dead"),
    ],
)
def test_a_refusal_names_its_cause(check, inputs, options, reason):
    [[error, text]] = call("FRP_DESIGN", check, as_text(inputs), None, options)
    assert error.startswith("#")
    assert reason in text


def test_rows_sets_how_many_are_listed():
    whole = call("FRP_DESIGN", "slab", as_text(SLAB))
    assert call("FRP_DESIGN", "slab", as_text(SLAB), None, "rows=3") == [[*row, "", ""] for row in whole[:3]]


@pytest.mark.parametrize("change", [{}, {"h": ""}, {"L": 9000}, {"fc": ""}, {"L": "", "spans": "4000+4000", "h": ""}])
def test_with_rows_the_table_has_one_shape(change):
    assert np.shape(call("FRP_DESIGN", "slab", as_text(SLAB | change), None, "rows=12; sizes=12, 16")) == (12, 7)


@pytest.mark.parametrize("name", [name for name in SLAB if name != "h"])
def test_a_blank_cell_never_becomes_a_design(name):
    block = [[own, None if own == name else value] for own, value in SLAB.items()]
    first, *rest = call("FRP_DESIGN", "slab", block, None, "rows=4")
    assert (first[0], "missing" in first[1], rest) == ("#VALUE!", True, [[""] * 7] * 3)


@pytest.mark.parametrize("placed", [{"cover": 40}, {"cover": "", "cover_stirrups": 30}, {"cover": "", "d": 535}])
def test_each_face_of_a_beam_is_offered_as_one_layer(placed):
    offered = designed("beam", BEAM | placed | {"L": "", "spans": "2x6000", "b": 300})
    side = 25 if "d" in placed else 40  # 15 mm over a stirrup of 10
    assert offered
    for count, size in (map(int, row[face].split("x")) for row in offered for face in ("bars", "bars_top")):
        assert 2 * side + count * size + (count - 1) * max(size, 25) <= 300


def test_a_wide_beam_gets_more_than_a_dozen_bars():
    band = BEAM | {"L": 5000, "b": 2400, "h": 450, "dead": 40, "live": 30, "Efv": 50_000, "ffuv": 900}
    [known] = checked("beam", band, [{"bars": "24x20", "stirrups": "4x16@150"}])
    assert known["status"] == "PASS"
    known_volume = 24 * circle(20) / 1000 + circle(16) * (4 * 450 + 2 * 2400) / 150 / 1000
    assert designed("beam", band)[0]["FRP volume"] <= known_volume


def test_a_miss_with_nothing_chosen_reads_as_a_sentence():
    [[_, reason]] = call("FRP_DESIGN", "beam", as_text(BEAM | {"bars": "3x16"}))
    assert " is ," not in reason


def test_no_piece_that_sticks_out_of_the_soffit_is_offered():
    # h - df is 6.5 mm: enough for half of a 12 mm bar, and not of a 15 mm strip.
    offered = designed("nsm", NSM | {"df": 603.5, "Mu": 400}, "sizes=12, 2.5x15")
    assert {row["frp"][1:] for row in offered} == {"Ø12"}
    [strips] = checked("nsm", NSM | {"df": 603.5, "Mu": 400}, [{"frp": "3x2.5x15"}])
    assert (strips["status"], "stick out" in strips["notes"]) == ("REVIEW", True)
