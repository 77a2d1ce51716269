"""Members as they are drawn: layers, lists by span, loads, stations and anchorage.

Expected values are from PyNite, or are recomputed here.
"""

import math
from itertools import pairwise, product

import numpy as np
import pytest
from Pynite import FEModel3D
from pytest import approx

from frpxl import InputError, beam, call, slab
from tests.support import CODES, assert_review

GLASS = {"fc": 35, "Ef": 60_000, "ffu": 1000, "limit": "L/240"}
SLAB = GLASS | {"h": 220, "cover": 25, "bars": "16@125", "dead": 1.5, "live": 3}
BEAM = GLASS | {"b": 350, "h": 600, "cover_stirrups": 40, "bars": "4x25", "stirrups": "2x10@150", "dead": 12, "live": 8}
THREE = BEAM | {"spans": "6000+7000+5000", "bars_top": "4x25"}
ROOT, N = math.sqrt(35), 60_000 / (4700 * math.sqrt(35))
BAR_25 = math.pi * 25**2 / 4


def outer_stress(b, layers, M):
    """Of a cracked rectangle. Each layer is an area and its depth, the outer one first."""
    area, moment = N * sum(A for A, _ in layers), N * sum(A * d for A, d in layers)
    axis = max(np.roots([b / 2, area, -moment]))
    return N * M * (layers[0][1] - axis) / (b * axis**3 / 3 + N * sum(A * (d - axis) ** 2 for A, d in layers))


@pytest.mark.parametrize(
    "drawn",
    [
        {"bars": "2x3T25"},
        {"bars": "2x3T25", "d": 422.5},
        {"bars": "3x25", "bars2": "3x25"},
    ],
)
def test_two_layers_are_stressed_at_the_outer_one_however_they_are_given(drawn):
    result = beam(**GLASS, L=5000, b=300, h=500, cover=40, stirrups="2x12@125", dead=29.5, live=2, **drawn)
    layers = [(3 * BAR_25, 447.5), (3 * BAR_25, 397.5)]
    assert result["sig_f"] == approx(outer_stress(300, layers, (29.5 + 3.6 + 2) * 5000**2 / 8))


def test_top_bars_lie_at_their_own_depths():
    assert beam(**THREE | {"bars_top": "2x3T25"})["d_top"] == 600 - 50 - 12.5 - 25
    assert slab(**SLAB, spans="2x5000", bars_top="T16-125 T2")["d_top"] == 220 - 25 - 16 - 8
    assert slab(**SLAB, spans="2x5000", bars_top="20@125")["d_top"] == 220 - 25 - 10


def test_crack_control_takes_the_concrete_that_d_leaves_over_the_bars():
    case = SLAB | {"L": 4000, "h": 250, "d": 180, "bars": "16@200"}
    assert slab(**case)["u_crack"] == approx(slab(**case | {"cover": None})["u_crack"])


def test_an_offices_shorthand_is_read():
    whole = beam(**BEAM, L=6000)
    for stirrups in ("10@150", "T10-150", "10-150"):
        result = beam(**BEAM | {"stirrups": stirrups}, L=6000, bars_top="2x16")
        assert (result.value, "two legs" in result.notes, "hangers" in result.notes) == (whole.value, True, True)
    cantilever = SLAB | {"L": 1500, "support": "cantilever"}
    assert slab(**cantilever | {"bars": None}, bars_top="16@125").value == slab(**cantilever).value
    with pytest.raises(InputError, match="Af is missing"):
        slab(**SLAB | {"bars": None}, L=4000, bars_top="16@125")


def test_a_cover_that_may_be_to_the_stirrups_is_noted_where_that_would_fail():
    case = BEAM | {"L": 6000, "b": 400, "stirrups": "2x12@150", "dead": 14, "cover_stirrups": None}
    assert beam(**case | {"cover_stirrups": 40}).status == "FAIL"
    result = beam(**case, cover=40)
    assert (result.status, "it would fail if cover is to the stirrups" in result.notes) == ("PASS", True)


def by_pynite(spans, overhang, uniform, lines):
    """Each segment's member and its left end, and the model. Load cases are D, and L0, S0, L1... by segment."""
    nodes = [0, *np.cumsum([*spans, overhang][: len(spans) + bool(overhang)]).tolist()]
    model = FEModel3D()
    model.add_material("m", 1e4, 4e3, 0.2, 0)
    model.add_section("s", 1e5, 1e9, 4700 * ROOT * 350 * 600**3 / 12e4, 1e9)
    for index, place in enumerate(nodes):
        model.add_node(f"N{index}", place, 0, 0)
        model.def_support(f"N{index}", True, index <= len(spans), True, True, True, False)
    for index, (left, right) in enumerate(pairwise(nodes)):
        model.add_member(name := f"M{index}", f"N{index}", f"N{index + 1}", "m", "s")
        for letter, case in (("D", "D"), ("L", f"L{index}"), ("S", f"S{index}")):
            model.add_load_combo(case, {case: 1})
            model.add_member_dist_load(name, "Fy", *[-uniform[letter][index]] * 2, case=case)
            for first, last, start, end in lines.get(letter, ()):
                low, high = max(start, left), min(end, right)
                if high > low:
                    loads = -np.interp([low, high], [start, end], [first, last])
                    model.add_member_dist_load(name, "Fy", *loads, low - left, high - left, case)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def every_pattern(count, effect):
    """The factored effect of ACI's combinations, in a row for each pattern of live load and of snow."""
    patterns = np.array(list(product((0, 1), repeat=count)))
    live, snow = (patterns @ np.array([effect(f"{case}{index}") for index in range(count)]) for case in "LS")
    both = ((1.2, 1.6, 0.5), (1.2, 1, 1.6), (1.4, 0, 0))
    dead = np.array(effect("D"))
    return np.concatenate([(D * dead + L * live[:, None] + S * snow).reshape(-1, *dead.shape) for D, L, S in both])


def concrete_shear(b, d, Af):
    n_rho = N * Af / (b * d)
    return 0.4 * ROOT * b * d * (math.sqrt(2 * n_rho + n_rho**2) - n_rho)


@pytest.mark.parametrize("seed", range(6))
def test_lists_partial_loads_and_snow_agree_with_pynite_at_every_station(seed):
    generator = np.random.default_rng(seed)
    spans, overhang = generator.integers(4000, 8000, 2 + seed % 2).tolist(), 1800 * (seed % 3 == 0)
    count = len(spans) + bool(overhang)
    uniform = dict(zip("DLS", generator.integers(6, 20, (3, count)).tolist(), strict=True))
    reach = sum(spans) + overhang
    lines = {case: [(*generator.integers(0, 25, 2), *sorted(generator.integers(100, reach, 2)))] for case in "DL"}
    bottom, top = generator.integers(2, 6, len(spans)), generator.integers(2, 6, count - 1)
    spacings = generator.choice([100, 150, 250], count)
    case = BEAM | {"spans": "+".join(map(str, spans)), "overhang_end": overhang, "self_weight": "no"}
    for name, letter in (("dead", "D"), ("live", "L"), ("snow", "S")):
        case[name] = " | ".join(map(str, uniform[letter]))
    for name, letter in (("line_dead", "D"), ("line_live", "L")):
        case[name] = "{}..{}@{}..{}".format(*lines[letter][0])
    case |= {"bars": "|".join(f"{n}x25" for n in bottom), "bars_top": "|".join(f"{n}x25" for n in top)}
    result = beam(**case | {"stirrups": "|".join(f"10@{s}" for s in spacings)})

    model, shear_ratios = by_pynite(spans, overhang, uniform, lines), []
    for index, member in enumerate(model.members.values()):
        places = np.linspace(0, member.L(), 201)
        M = every_pattern(count, lambda case: -member.moment_array("Mz", 201, case, x_array=places)[1])  # noqa: B023
        V = every_pattern(count, lambda case: member.shear_array("Fy", 201, case, x_array=places)[1])  # noqa: B023
        if index < len(spans):
            assert result[f"Mu_{index + 1}"] == approx(M.max() / 1e6, rel=0.005)
            sag = -member.deflection_array("dy", 201, "D")[1]
            assert result[f"yD_{index + 1}"] == approx(sag.max(), rel=0.005, abs=1e-3)
        if index:
            assert result[f"Mu_{'ABCD'[index]}"] == approx(-M[:, 0].min() / 1e6)
        nearest_top = top[np.clip(index - (places < member.L() / 2), 0, len(top) - 1)]
        bars = np.where(M < -1, nearest_top, bottom[index] if index < len(spans) else top[-1])
        Vc = np.vectorize(concrete_shear)(350, 537.5, np.arange(1, 6) * BAR_25)[bars - 1]
        shear_ratios.append((np.abs(V) / (0.75 * (Vc + 50 * math.pi * 240 * 537.5 / spacings[index]))).max())
    assert result["r_shear"] == approx(max(shear_ratios), rel=0.01)
    for index, at in enumerate("ABCD"[: len(spans) + 1]):
        reactions = every_pattern(count, lambda case: [model.nodes[f"N{index}"].RxnFY[case]])  # noqa: B023
        assert result[f"R_{at}"] == approx(reactions.max() / 1e3)


@pytest.mark.parametrize("code", CODES)
def test_a_list_of_equal_entries_gives_what_one_entry_gives(code):
    lists = {name: " | ".join([str(THREE[name])] * 3) for name in ("bars", "stirrups", "dead", "live")}
    one, listed = beam(**THREE, method=code), beam(**THREE | lists | {"bars_top": "4x25|4x25"}, method=code)
    for name in ("value", "u_flexure", "u_shear", "u_crack", "u_deflection", "u_long_term", "u_creep", "u_minimum"):
        assert listed[name] == approx(one[name])


@pytest.mark.parametrize(
    ("change", "governing"),
    [
        ({"bars": "4x25 | 4x25 | 2x12"}, "in span 3"),
        ({"bars": "4x25 | 9x25 | 4x25"}, "room for the bars in span 2"),
        ({"bars_top": "4x25 | 2x16"}, "at support C"),
        ({"stirrups": "2x10@150 | 2x10@150 | none"}, "at support C"),
    ],
)
def test_one_weak_place_fails_and_is_named(change, governing):
    assert beam(**THREE).status == "PASS"
    result = beam(**THREE | change)
    assert (result.status, result.governing.endswith(governing)) == ("FAIL", True), result.governing


def test_a_guess_about_the_stirrups_is_tried_in_every_span():
    """With 45 GPa, ffv falls from 240 to 180 MPa, and 2x8@230 is then below the minimum of 0.35 b s / ffv."""
    case = THREE | {
        "b": 280,
        "bars": "3x25",
        "stirrups": "2x12@150 | 2x12@150 | 2x8@230",
        "dead": "14|14|4",
        "live": "8|8|4",
    }
    assert beam(**case, Efv=60_000).status == "PASS"
    assert_review(beam(**case), "give Efv")


def test_a_rows_own_cell_beats_a_list_for_all_rows_and_the_reverse():
    shared = "; ".join(f"{name}={value}" for name, value in THREE.items() if name != "dead")
    expected = [approx(beam(**THREE | {"dead": dead}).value) for dead in (5, "20|12|12")]
    for cells, setting in (((5, None), "20|12|12"), ((None, "20|12|12"), 5)):
        rows = [["mark", "dead"], *zip("AB", cells, strict=True)]
        table = call("FRP_SCHEDULE", "beam", [list(row) for row in rows], None, f"{shared}; dead={setting}")
        assert [row[table[0].index("utilisation")] for row in table[1:]] == expected


@pytest.mark.parametrize(("code", "wu"), [(CODES[0], 1.2 * 17.04 + 8 + 1.6 * 10), (CODES[2], 1.25 * 17.04 + 8 + 15)])
def test_snow_is_combined_by_the_code(code, wu):
    result = beam(**BEAM, L=6000, snow=10, method=code)
    assert (result["Mu"], result["R_B"], result["Ms"]) == approx((4.5 * wu, 3 * wu, 4.5 * 35.04))
    assert beam(**BEAM | {"live": None}, L=6000, snow=10)["Mu"] == approx(4.5 * (1.2 * 17.04 + 16))


def test_the_users_combinations_replace_the_codes():
    result = beam(**BEAM, L=6000, combinations="1.25D+1.75L | 1.4D")
    assert (result["Mu"], result.status) == (approx(4.5 * (1.25 * 17.04 + 1.75 * 8)), "PASS")
    assert "the given combinations replace the code's" in result.notes
    for spans in ("6000", "2x6000"):
        assert_review(beam(**THREE | {"spans": spans}, combinations="D+L"), "less than the code's")


def test_occupancy_gives_psi():
    assert beam(**BEAM, L=6000, occupancy="storage")["M_sus"] == approx(4.5 * (17.04 + 0.8 * 8))
    assert_review(beam(**BEAM, L=6000, occupancy="storage", psi=0.3), "below the 0.8 of storage")
    assert "psi is taken as 0.2" in beam(**BEAM, L=6000).notes


@pytest.mark.parametrize("pair", [("Mu", "M_dead"), ("Mu", "M_live"), ("Ms", "M_dead"), ("Ms", "M_live")])
def test_two_moments_fix_the_others(pair):
    moments = {"M_dead": 70, "M_live": 40, "Ms": 110, "Mu": 1.2 * 70 + 1.6 * 40}
    result = beam(**BEAM | {"dead": None, "live": None}, L=6000, Vu=100, **{name: moments[name] for name in pair})
    assert {name: result[name] for name in moments} == approx(moments)


def test_a_support_that_lifts_must_be_held_down():
    """By the three-moment equation, with 0.9 of the dead load, and the live load on the long span alone."""
    dead = 0.9 * 6.78
    hogging = ((dead + 4.8) * 5**3 + dead * 2.5**3) / (8 * 7.5)
    case = SLAB | {"spans": "5000+2500", "bars_top": "16@125"}
    assert_review(slab(**case), "give held_down=yes")
    result = slab(**case, held_down="yes")
    assert (result.status, result["R_up_C"]) == ("PASS", approx(hogging / 2.5 - dead * 1.25))


def test_a_load_on_a_support_is_in_its_reaction():
    assert beam(**BEAM, L=6000, point_dead="100@6000")["R_B"] == approx(3 * (1.2 * 17.04 + 12.8) + 120)


def test_a_propped_span_is_checked_in_shear_on_the_face_in_tension():
    wu = 1.2 * 6.78 + 1.6 * 3
    for bars, top, V, Af in (
        ("12@150", "16@75", 3 / 8, 36 * math.pi / 0.15),
        ("12@75", "12@150", 5 / 8, 36 * math.pi / 0.15),
    ):
        result = slab(**SLAB | {"bars": bars}, L=4000, support="propped", bars_top=top)
        assert result["r_shear"] == approx(V * wu * 4000 / (0.75 * concrete_shear(1000, 189, Af)), rel=1e-4)


def test_anchorage_at_a_simple_support_recomputed():
    """ACI 440.1R-15, for the stress that Mu needs. Four bars 75 mm apart have a C/db of 1.5."""
    case = BEAM | {"L": 3000, "dead": 60, "live": 40, "stirrups": "4x12@100", "cover_stirrups": 38}
    result = beam(**case, end_length=150)
    wu, rho = 1.2 * 65.04 + 64, 4 * BAR_25 / (350 * 537.5)
    ff = math.sqrt(90**2 + 0.85 * 0.8 * 35 * 180 / rho) - 90
    stress = wu * 3000**2 / 8 / (0.65 * 4 * BAR_25 * (537.5 - 4 * BAR_25 * ff / (1.7 * 35 * 350)))
    ld = 25 * (stress / (0.083 * ROOT) - 340) / (13.6 + 1.5)
    assert (result["ld_A"], result["u_anchorage_B"]) == approx((max(ld, 500), max(ld, 500) / (750 + 150)))
    assert "end_length" in beam(**case)["not_checked"]
    assert "end_length" not in result["not_checked"]
    assert beam(**case, end_length=0, support_width=200).governing == "length of the bars in the supports"


def test_a_short_cantilever_needs_its_bars_developed():
    case = BEAM | {"L": 1000, "support": "cantilever", "b": 400, "h": 500, "stirrups": "4x12@100", "dead": 2, "live": 2}
    case |= {"point_dead": "80@900", "point_live": "80@900", "psi": 0.3, "cover_stirrups": 38, "method": CODES[1]}
    assert_review(beam(**case), "to develop in the cantilever")
    result = beam(**case, end="straight")
    assert (result.status, result.governing) == ("FAIL", "anchorage in the cantilever")
    assert beam(**BEAM, L=2500, support="cantilever", end_length=300).governing == "anchorage at support A"


@pytest.mark.parametrize("code", CODES)
def test_laps_are_checked_where_their_length_is_given(code):
    case = THREE | {"method": code}
    assert beam(**case, lap_length=4000).status == beam(**case).status
    assert beam(**case, lap_length=600).governing == "lap length at the support"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"bars": "4x25 | 3x25"}, "bars has 2 entries, but the member has 3 spans"),
        ({"bars": "4x25 | | 3x25"}, "entry 2 is blank"),
        ({"bars": "4x25 | four | 3x25"}, "in entry 2, expected bars"),
        ({"bars_top": "4x25|4x25|4x25"}, "bars_top has 3 entries, but the member hogs at 2 supports: B, C"),
        ({"bars_top": "4x25|4x25", "spans": "6000"}, "hogs at 0 supports"),
        ({"stirrups": "10@150|10@200"}, "stirrups has 2 entries"),
        ({"dead": "5|6|7|8|9", "overhang_end": 1000}, "has 3 spans and 1 overhang"),
        ({"live": "5|-6|7"}, "in entry 2, expected 0"),
        ({"line_live": "10@1000..19000"}, "line_live has a load beyond the member's end"),
        ({"line_dead": "10@3000..1000"}, "end beyond its start"),
        ({"line_dead": "10@3000"}, "where they start and end"),
        ({"line_dead": "10@1..3"}, "ambiguous"),
        ({"combinations": "1.2D+1.6W"}, "expected combinations of D, L and S"),
        ({"combinations": "1.4D"}, "no factor on L"),
        ({"combinations": "1.2D+1.6L", "snow": 2}, "no factor on S"),
        ({"combinations": "1.2D+1.6L", "gamma_live": 1.7}, "leave out gamma_dead and gamma_live"),
    ],
)
def test_bad_input_is_an_error_that_names_it(change, cause):
    with pytest.raises(InputError, match=cause):
        beam(**THREE | change)


def test_more_partial_load_near_a_support_never_lowers_the_shear_however_it_is_split():
    case = BEAM | {"L": 5000, "support_width": 300}
    shears = beam(**case, line_dead=[f"140@0..{end}" for end in range(200, 4000, 20)])["Vu_A"]
    assert 0 < np.diff(shears).min() < np.diff(shears).max() < 1.4 * 140 * 0.02
    assert beam(**case, line_dead="140@0..700+140@700..1400")["Vu"] == approx(
        beam(**case, line_dead="140@0..1400")["Vu"]
    )
    assert beam(**case, line_dead="5@0..5000")["Vu"] == approx(beam(**case | {"dead": 17})["Vu"])


def test_a_point_load_over_a_support_adds_to_the_shear_as_it_nears_the_face():
    """Halfway to the face, half of it counts. The reaction at A has 1 - 100/6000 of it."""
    case = BEAM | {"L": 6000, "support_width": 400}
    added = beam(**case, point_live="200@100")["Vu_A"] - beam(**case)["Vu_A"]
    assert added == approx(1.6 * 200 * (0.5 - 100 / 6000))


def test_combinations_that_give_less_shear_than_the_codes_are_questioned():
    case = BEAM | {"L": 6000, "dead": 15, "live": 0, "point_live": "60@300", "stirrups": "2x12@150"}
    assert_review(beam(**case, combinations="1.4D+1.0L"), "less than the code's")


def test_a_short_overhang_must_develop_its_bars_unless_plain_concrete_would_do():
    """Plain concrete carries 0.6 x 0.42 x 5.92 x 350 x 600^2 / 6 = 31 kNm, and 80 kN gives 41."""
    case = BEAM | {"L": 6000, "overhang_end": 400, "bars_top": "3x20", "stirrups": "2x12@100", "method": CODES[1]}
    assert_review(beam(**case, point_dead="80@6350"), "give end")
    assert (beam(**case).status, beam(**case, end="straight").status) == ("PASS", "PASS")


def test_hanger_bars_must_fit():
    assert beam(**BEAM, L=6000, bars_top="8x32").governing == "room for the bars at the top"
    assert beam(**BEAM, L=6000, bars_top="2x12", cover_top=5).status == "FAIL"


def test_a_longer_anchorage_is_offered_as_a_remedy():
    assert "end_length=" in beam(**BEAM, L=2000, support="cantilever", end_length=100)["remedies"]


def test_a_cover_far_below_the_codes_is_questioned_without_an_exposure():
    case = BEAM | {"L": 6000, "method": CODES[1]}
    assert_review(beam(**case | {"cover_stirrups": 25}), "below the code's minimum, 38 mm")
    assert "even indoors" in beam(**case | {"cover_stirrups": 30, "h": 450, "L": 4000}).notes


def test_a_root_that_holds_the_moment_but_not_the_sections_strength_is_questioned():
    case = GLASS | {"L": 1200, "support": "cantilever", "b": 300, "h": 500, "cover_stirrups": 40, "bars_top": "4x25"}
    case |= {"stirrups": "12@100", "dead": 5, "live": 5, "point_dead": "70@1100", "psi": 0.3, "end": "straight"}
    case |= {"method": "aci440.11-22"}
    # Recomputed: the bars reach 451.4 MPa, and 1.5 x 25 x (451.4 / (0.083 sqrt(35)) - 340) / (13.6 + 1.14) is 1474.
    assert_review(beam(**case, end_length=510), "1474 mm in support A")
    assert beam(**case, end_length=1480).status == "PASS"


def test_skin_bars_take_the_closest_spacing_of_any_face():
    result = beam(**BEAM | {"spans": "6000+6000", "bars_top": "4x20", "method": "aci440.11-22"})
    assert result["s_skin"] == approx(result["s_lim_top"])
    assert result["s_skin"] < 0.5 * result["s_lim"]


def test_a_continuous_beams_sheet_assumes_no_simple_support():
    inputs = "; ".join(f"{name}={value}" for name, value in THREE.items())
    assert "simple" not in str(call("FRP_CALC", "beam", inputs, None, "output=assumed"))


HEAVY = GLASS | {"b": 450, "h": 700, "cover_stirrups": 40, "stirrups": "4x12@100", "dead": 5, "live": 3, "psi": 0.3}
HEAVY |= {"spans": "4000", "end_length": 150, "point_dead": "200@3650", "method": "aci440.11-22"}


@pytest.mark.parametrize("support_width", [None, 200])
def test_a_short_overhang_does_not_excuse_the_anchorage_of_the_spans_bars(support_width):
    result = beam(**HEAVY, bars="4x32", bars_top="4x25", overhang_end=150, support_width=support_width)
    # Recomputed: 20 db is 640 mm. The load is 350 mm from B, and the bars end 52 mm short of the tip.
    assert result.status == "FAIL"
    assert result["u_anchorage_B"] == approx(640 / (350 + 150 - 52), rel=0.03)


def test_thicker_inner_bars_govern_the_anchorage():
    assert beam(**HEAVY, bars="4x25", bars2="3x32")["ld_B"] == approx(20 * 32)


def test_a_second_layer_in_two_layers_is_refused():
    with pytest.raises(InputError, match="bars2 is one layer"):
        beam(**BEAM, L=6000, bars2="2x3T25")


def test_an_end_span_that_hardly_sags_needs_no_development():
    case = SLAB | {"spans": "5000+2000", "bars_top": "16@125", "held_down": "yes", "psi": 0.3}
    assert slab(**case, end_length=100, support_width=250, method="aci440.11-22").status == "PASS"


def test_a_top_mat_on_a_simple_slab_changes_nothing():
    with_mat, without = slab(**SLAB, L=3000, bars_top="12@200"), slab(**SLAB, L=3000)
    assert (with_mat.status, with_mat.value) == ("PASS", without.value)


def test_live_load_that_may_never_come_to_the_back_span_does_not_lift_an_overhang():
    case = GLASS | {"spans": "5500", "overhang_end": 2400, "b": 400, "h": 550, "cover_stirrups": 38, "bars": "5x25"}
    case |= {"bars_top": "5x25", "stirrups": "4x12@100", "dead": 10, "psi": 0.3, "method": "csa-s806-12"}
    for live in (17, "8 | 17", "0 | 17"):
        assert beam(**case, live=live).utilisation == approx(1.225, abs=0.001)  # recomputed by virtual work


def test_top_and_bottom_bars_cannot_share_the_same_concrete():
    thin = GLASS | {"spans": "2500+2500", "cover": 40, "bars": "16@100", "bars_top": "16@100", "dead": 1, "live": 2}
    result = slab(**thin, h=100)
    assert (result.status, result["u_faces_top"]) == ("FAIL", approx(2 * (40 + 16) / 100))
    assert slab(**thin, h=140).status == "PASS"


def test_a_negative_moment_beside_top_bars_is_not_passed_on_the_bottom_ones():
    case = BEAM | {"L": 6000, "dead": None, "live": None, "M_dead": -60, "M_live": -30, "Vu": 80, "psi": 0.3}
    assert beam(**case).status == "PASS"
    assert_review(beam(**case, bars_top="2x12"), "set against its bottom bars")


def test_a_crack_width_beyond_any_codes_is_questioned():
    case = GLASS | {"L": 3500, "h": 250, "cover": 60, "bars": "20@250", "dead": 4, "live": 8, "psi": 0.3}
    assert_review(slab(**case, w_limit=2, method="aci440.1r-15"), "w_limit")


def test_a_design_takes_two_layers_where_one_needs_bars_too_thick_for_the_cover():
    inputs = "b=350; h=650; cover_stirrups=40; L=6000; dead=15; live=8; Efv=60000; fc=35; Ef=60000; ffu=1000"
    inputs += "; limit=L/240; psi=0.3; exposure=interior"
    _, (bars, stirrups, *_), *_ = call("FRP_DESIGN", "beam", inputs, "csa-s806-12")
    drawn = f"{inputs}; bars={bars}; stirrups={stirrups}"
    assert call("FRP_CALC", "beam", drawn, "csa-s806-12", "output=status") == "PASS"


@pytest.mark.parametrize("load", [{"dead": 7.04, "self_weight": "no"}, {"dead": 2, "flange_weight": "no"}])
def test_a_dead_load_that_is_said_to_hold_the_flange_must_be_heavy_enough(load):
    tee = BEAM | {"L": 6000, "bf": 2400, "hf": 200, "psi": 0.3}  # whose flange weighs 24 x 2.05 x 0.2 = 9.84 kN/m
    assert_review(beam(**tee | load), "but dead is less than")


@pytest.mark.parametrize("load", [{"live": 0, "line_live": "10@1000..3000"}, {"live": 1, "point_live": "14@2000"}])
def test_a_heavy_partial_or_point_load_is_tried_as_storage(load):
    case = GLASS | {"L": 4000, "h": 200, "cover": 32, "bars": "16@125", "dead": 1, "method": "aci440.11-22"} | load
    assert slab(**case, psi=0.8).status == "FAIL"
    assert_review(slab(**case), "as storage")


def test_csa_shear_in_a_span_takes_the_pattern_with_less_shear_and_more_moment():
    case = GLASS | {"spans": "5000+2500", "h": 250, "cover": 50, "bars": "20@100", "bars_top": "25@75", "dead": 2}
    case |= {"live": 6, "psi": 0.3, "held_down": "yes", "point_live": "104@6200", "method": "csa-s806-12"}
    assert slab(**case)["u_shear"] == approx(102.3 / 99.9, abs=0.001)  # recomputed with only the second span loaded
