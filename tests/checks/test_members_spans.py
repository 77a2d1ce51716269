"""Members that frpxl analyses: against PyNite, a separate non-linear integration and recomputed cases."""

import math

import numpy as np
import pytest
from pytest import approx

from frpxl import InputError, beam, call, development, flexure, slab
from tests.cases import as_range
from tests.checks.frames import by_pynite, curvature_law, non_linear, over_patterns
from tests.support import CODES

MATERIALS = {"fc": 35, "Ef": 60_000, "ffu": 1000, "limit": "L/240"}
SLAB = MATERIALS | {"h": 250, "cover": 25, "bars": "16@125", "dead": 1.5, "live": 3}
THREE = SLAB | {"spans": "5000+6000+5000", "bars_top": "16@100"}
BEAM = MATERIALS | {"b": 350, "h": 700, "d": 640, "bars": "5x25", "dead": 12, "live": 8, "self_weight": "no"}
LINKED = BEAM | {"L": 7000, "stirrups": "2x12@150"}
EC, IG = 4700 * math.sqrt(35), 350 * 700**3 / 12


def table_of(check, case):
    return np.array(call("FRP_CALC", check, as_range(case), None, "output=table")[1:])


def seeded_beam(seed):
    generator = np.random.default_rng(seed)
    spans = generator.integers(2000, 9000, seed % 6 + 1).tolist()
    start, end = (generator.integers(500, 2500, 2) * (generator.random(2) < 0.5)).tolist()
    dead, live = generator.uniform(2, 30, 2).tolist()
    points = [
        [(generator.integers(5, 120), generator.integers(-start, sum(spans) + end) + 0.5) for _ in range(count)]
        for count in generator.integers(0, 4, 2)
    ]
    case = BEAM | {"spans": "+".join(map(str, spans)), "overhang_start": start, "overhang_end": end}
    for name, loads in zip(("point_dead", "point_live"), points, strict=True):
        case[name] = "+".join(f"{force}@{place} mm" for force, place in loads) or None
    in_newtons = ([(1e3 * force, place) for force, place in loads] for loads in points)
    members = by_pynite(spans, start, end, dead, live, *in_newtons, stiffness=EC * IG)
    return case | {"dead": dead, "live": live}, members, [place for loads in points for _, place in loads]


def factored(dead, patterns):
    return np.vstack([1.2 * dead + 1.6 * patterns, 1.4 * dead])


@pytest.mark.parametrize("seed", range(18))
def test_actions_and_elastic_deflections_agree_with_pynite_under_every_pattern(seed):
    case, members, points = seeded_beam(seed)
    result, first, hogging, shears = beam(**case), int(case["overhang_start"] > 0), [0], []
    for index, (member, left) in enumerate(members):
        length, number = member.L(), index - first + 1
        places = sorted([*np.linspace(0, length, 81), *(p - left for p in points if 0 < p - left < length)])
        dead, live = over_patterns(members, index, "moment", places)
        hogging.append(-factored(dead, live).min() / 1e6)
        shears.append(np.abs(factored(*over_patterns(members, index, "shear", [0, length]))).max() / 1e3)
        if 1 <= number <= seed % 6 + 1:
            for symbol, moments in (("Mu", factored(dead, live)), ("Ms", dead + live), ("M_sus", dead + 0.2 * live)):
                assert result[f"{symbol}_{number}"] == approx(max(moments.max() / 1e6, 0), rel=0.005, abs=1e-5)
            for symbol, shape in zip(("yD", "yL"), over_patterns(members, index, "deflection", places), strict=True):
                assert result[f"{symbol}_{number}"] == approx(shape.max(), rel=0.005, abs=1e-3)
        else:
            mark = "start" if number == 0 else "end"
            dead, live = over_patterns(members, index, "deflection", [0 if number == 0 else length])
            tip = result[f"yD_{mark}"] + result[f"dropD_{mark}"] - result[f"liftD_{mark}"]
            assert (tip, result[f"yL_{mark}"] + result[f"dropL_{mark}"]) == approx((dead[0], live.max()), rel=0.005)
    assert result["Vu"] == approx(max(shears), rel=0.005)
    if len(members) > 1:
        assert result["Mu_support"] == approx(max(hogging), rel=0.005)


@pytest.mark.parametrize("seed", range(18))
def test_the_tables_envelopes_agree_with_pynite(seed):
    case, members, _ = seeded_beam(seed)
    table = table_of("beam", case)
    assert np.all(np.diff(table[:, 0]) >= 0)
    # Of two rows at one place, the first is just before it and the second just beyond.
    places = table[:, 0] + 1e-4 * np.where(np.diff(table[:, 0], append=table[-1, 0]) == 0, -1, 1)
    for index, (member, left) in enumerate(members):
        rows = (places > left) & (places < left + member.L())
        assert rows.sum() >= 21
        for effect, column, size in (("moment", 1, 1e6), ("shear", 3, 1e3)):
            expected = factored(*over_patterns(members, index, effect, places[rows] - left)) / size
            assert table[rows, column] == approx(expected.max(axis=0), rel=0.005, abs=1e-3)
            assert table[rows, column + 1] == approx(expected.min(axis=0), rel=0.005, abs=1e-3)


def against_non_linear(count):
    """For each seeded slab: frpxl's greatest deflection over the integration's, in all and under live load; and L/y."""
    generator = np.random.default_rng(3)
    for _ in range(count):
        L, slenderness, rho, top, dead, live = generator.uniform(
            (4e3, 20, 0.005, 0.4, 1, 2), (7e3, 32, 0.015, 1.5, 4, 8)
        )
        spans, h = (L * generator.uniform(0.75, 1.15, 3)).round(), L / slenderness
        d, Af = h - 35, rho * 1000 * (h - 35)
        given = {"h": h, "d": d, "Af": Af, "Af_top": top * Af, "db": 16, "dead": dead, "live": live}
        result = slab(**MATERIALS, **given, spans="+".join(map(str, spans)))
        law, dead = curvature_law(1000, h, d, Af, d, top * Af, 35, 60_000), dead + 0.024 * h
        total = np.maximum(*(non_linear(spans, dead + live * np.array(on), law) for on in ((1, 0, 1), (0, 1, 0))))
        expected = [max(y.max(axis=1) / spans) for y in (total, total - non_linear(spans, [dead] * 3, law))]
        found = [max(result[f"{name}_{i + 1}"] / spans[i] for i in range(3)) for name in ("delta", "delta_live")]
        yield *np.divide(found, expected), 1 / expected[0]


def test_three_spans_deflect_no_less_than_a_non_linear_integration_gives():
    total, live, stiffness = np.transpose(list(against_non_linear(60)))
    assert min(total.min(), live.min()) > 0.995
    assert np.median(total[stiffness < 500]) == approx(1.3, abs=0.05)  # as the manual states


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("check", "case"), [(slab, SLAB), (beam, BEAM)])
def test_one_span_as_spans_equals_it_as_L(check, case, code):
    one, other = check(**case, spans="5000", method=code), check(**case, L=5000, method=code)
    assert (one.value, one.status, one.notes, one.steps) == (
        other.value,
        other.status,
        other.notes,
        one.steps | other.steps,
    )


@pytest.mark.parametrize("code", CODES[:2])
@pytest.mark.parametrize("support", ["simple", "cantilever"])
def test_a_point_load_of_almost_nothing_changes_almost_nothing(support, code):
    case = LINKED | {"support": support, "L": 7000 if support == "simple" else 3800, "method": code}
    plain, loaded = beam(**case), beam(**case, point_live="0.0001@1000")
    for name in ("Mu", "Vu", "u_flexure", "u_shear", "u_crack", "u_deflection", "u_long_term", "u_creep"):
        assert loaded[name] == approx(plain[name], rel=1e-4)


def test_a_cantilevers_tip_load_recomputed():
    result = beam(**BEAM | {"dead": 0, "live": 0}, L=2000, support="cantilever", point_live="20@2000")
    assert (result["Mu"], result["Vu"], result["delta_end"]) == approx((64, 32, 20e3 * 2000**3 / (3 * EC * IG)))


def test_an_overhangs_tip_includes_the_back_spans_rotation():
    """Uncracked: P a^2 (a + L) / 3 E I."""
    result = beam(**BEAM | {"dead": 0, "live": 0}, L=6000, overhang_end=2000, point_live="20@8000")
    assert result["delta_end"] == approx(20e3 * 2000**2 * 8000 / (3 * EC * IG))
    assert result.status == "REVIEW"
    assert "the member lifts off support A unless it is held down" in result.notes


def test_the_notes_name_the_place_that_governs():
    heavy = LINKED | {"L": None, "spans": "5000+5000+7500", "bars_top": "5x25"}
    assert beam(**heavy | {"bars_top": "2x20"}).governing.endswith(" at support C")
    assert beam(**heavy | {"bars": "2x20"}).notes.split(";")[0].endswith(" in span 3 governs")
    sagging = beam(**heavy | {"limit": "L/480"}, overhang_start=3500)
    assert sagging.governing == "long-term deflection of the start overhang"


def test_shear_is_at_d_from_the_face_unless_a_point_load_is_nearer():
    wu = 1.2 * 12 + 1.6 * 8
    assert beam(**LINKED, support_width=400)["Vu"] == approx(wu * (3.5 - 0.2 - 0.64))
    assert beam(**LINKED, support_width=400, point_live="50@700")["Vu"] == approx(wu * (3.5 - 0.2) + 1.6 * 50 * 0.9)
    two = LINKED | {"L": None, "spans": "2x6 m", "d_top": 600}
    assert beam(**two, support_width=400)["Vu"] == approx(wu * (5 / 8 * 6 - 0.2 - 0.6))


def test_top_bars_have_their_own_depth():
    result = slab(**THREE, cover_top=50)
    alone = flexure(b=1000, d=192, h=250, bars="16@100", fc=35, Ef=60_000, ffu=1000)
    assert (result["d_top"], result["Mn_support"]) == approx((192, alone.nominal))
    assert slab(**THREE, d_top=192).value == approx(result.value)
    assert result.value > slab(**THREE).value


def test_stirrups_as_a_call_out_equal_their_area_spacing_and_cover():
    called = beam(**LINKED | {"d": None}, cover_stirrups=30)
    typed = beam(**BEAM | {"d": None}, L=7000, Afv=2 * math.pi * 36, sv=150, cover=42)
    assert (called["d"], called["u_shear"], called.value) == approx((700 - 42 - 12.5, typed["u_shear"], typed.value))


@pytest.mark.parametrize("d2", [400, 500, 585])
def test_a_second_layer_counts_and_never_understates_the_outer_bars_stress(d2):
    """Against the cracked elastic section with both layers, recomputed."""
    result, n, areas, depths = beam(**LINKED, bars2="3x25", d2=d2), 60_000 / EC, np.array([5, 3]) * 490.874, [640, d2]
    axis = max(np.roots([175, n * areas.sum(), -n * areas @ depths]))
    exact = n * 20 * 7000**2 / 8 * (640 - axis) / (350 * axis**3 / 3 + n * areas @ (np.array(depths) - axis) ** 2)
    assert exact < result["sig_f"] < min(1.15 * exact, beam(**LINKED)["sig_f"])
    alone = flexure(b=350, d=640, Af=areas[0], Af2=areas[1], d2=d2, fc=35, Ef=60_000, ffu=1000)
    assert result["Mn"] == approx(alone.nominal, rel=1e-5)


@pytest.mark.parametrize("hf", [40, 150])
def test_a_tees_inertias_agree_with_a_sum_over_thin_strips(hf):
    result = beam(**LINKED, bf=980, hf=hf, flange_service="yes")
    y = np.arange(0.005, 700, 0.01)
    strips, bars = np.where(y < hf, 980, 350) * 0.01, 60_000 / EC * 5 * math.pi * 25**2 / 4
    centroid, axis = np.average(y, weights=strips), result["x_sag"]
    above = np.maximum(axis - y, 0)
    assert strips @ above == approx(bars * (640 - axis), rel=1e-6)
    Ig = strips @ (y - centroid) ** 2
    assert (result["Ig"], result["Icr_sag"]) == approx((Ig, strips @ above**2 + bars * (640 - axis) ** 2), rel=1e-6)
    assert result["Mcr_sag"] == approx(0.62 * math.sqrt(35) * Ig / (700 - centroid) / 1e6, rel=1e-6)


@pytest.mark.parametrize("code", CODES[:2])
def test_lengths_are_those_of_the_development_check(code):
    result = beam(**BEAM, spans="2x6 m", bars_top="4x20", method=code)
    same = {"fc": 35, "Ef": 60_000, "ffu": 1000, "method": code}
    bottom = development(db=25, cover=47.5, s=230 / 4, **same).value
    top = development(db=20, cover=50, s=230 / 3, cast="top", **same).value
    assert [result[name] for name in ("ld", "lap", "ld_top", "lap_top")] == approx(
        [bottom, 1.3 * bottom, top, 1.3 * top]
    )


@pytest.mark.parametrize(
    ("code", "ratio"), [*zip(CODES, (0.0018 * 414 / 700 / 0.3, 140 / 6e4, 400 / 6e4), strict=True)]
)
def test_distribution_bars_recomputed(code, ratio):
    result = slab(**THREE, method=code)
    assert (result["Af_distribution"], result["s_distribution"]) == approx((ratio * 250_000, 300))


def test_us_units_give_the_si_result():
    shared = {"h": "28 in", "b": "14 in", "bars": "5#8", "fc": "5 ksi", "Ef": "8700 ksi", "ffu": "145 ksi"}
    shared |= {"dead": "1 klf", "live": "0.5 klf", "limit": "L/240", "cover_stirrups": "1.5 in"}
    us = beam(**shared, spans="240+25 ft", point_live="10@120", overhang_end=60, stirrups="2x#4@6", units="US")
    si = beam(**shared, spans="6096+7.62 m", point_live="44.482216@3048", overhang_end=1524, stirrups="2x#4@152.4")
    assert (us.value, us["Mu_support"] * 1.355818, us.notes) == (approx(si.value), approx(si["Mu_support"]), si.notes)
    per_foot, per_metre = (slab(**THREE, point_dead=load)["Mu"] for load in ("1 kip/ft@2500", "14.593903@2500"))
    assert per_foot == approx(per_metre)


def test_a_schedule_of_mixed_members_equals_its_rows_one_by_one():
    rows = [
        {"L": 4000},
        {"spans": "4000"},
        {"spans": "5000+6000+5000", "bars_top": "16@100", "point_dead": "5@2000+4@8000"},
        {"spans": "4000+4500+4000", "bars_top": "16@125", "point_dead": "5@7000", "cover_top": 40},
        {"spans": "4000+4500", "bars_top": "16@125", "overhang_start": 900, "support_width": 200},
        {"L": 4500, "overhang_end": 1200, "bars_top": "16@125", "bars2": "12@250", "d2": 170},
        {"L": 1500, "support": "cantilever", "point_live": "3@1500"},
        {"L": 4500, "support": "fixed", "bars_top": "16@125"},
    ]
    headings = list(dict.fromkeys(name for row in rows for name in SLAB | row))
    results = call("FRP_SCHEDULE", "slab", [headings, *([(SLAB | row).get(name) for name in headings] for row in rows)])
    for found, row in zip(results[1:], rows, strict=True):
        alone = slab(**SLAB | row)
        assert (found[2], found[3], found[6]) == (approx(alone.value), "PASS", alone.notes)


@pytest.mark.parametrize(("heading", "cell"), [("point_live [kip]", "10@3000"), ("point_live [m]", "44.482216@3")])
def test_a_headings_unit_is_that_of_the_forces_or_of_the_places(heading, cell):
    case = BEAM | {"spans [m]": "7+6", "stirrups": "2x12@150", heading: cell}
    expected = beam(**BEAM, spans="7000+6000", stirrups="2x12@150", point_live="44.482216@3000")
    assert call("FRP_SCHEDULE", "beam", [list(case), list(case.values())])[1][2] == approx(expected.value)


def test_the_table_of_a_plain_span_is_the_parabola():
    x, most, _, shear, _, deflection = table_of("beam", LINKED).T
    result = beam(**LINKED)
    assert (most, shear) == (
        approx(27.2 * x * (7000 - x) / 2e6, abs=1e-9),
        approx(np.maximum(27.2 * (3500 - x), 14.4 * (3500 - x)).clip(16.8 * (3500 - x)) / 1e3, abs=1e-9),
    )
    assert deflection.max() == approx(result["delta_dead"] + result["delta_live"])


def test_top_bars_left_out_are_a_guess():
    result = slab(**THREE | {"bars_top": None})
    assert (result.status, "give bars_top" in result.notes) == ("REVIEW", True)


@pytest.mark.parametrize("code", CODES)
def test_a_heavier_point_load_never_turns_fail_into_pass(code):
    case = LINKED | {"L": None, "spans": "6000+7000", "bars_top": "5x25", "overhang_end": 1500, "method": code}
    for name, place in (("point_dead", 3000), ("point_live", 9000), ("point_live", 14_500)):
        fails = beam(**case, **{name: [f"{force}@{place}" for force in range(1, 400, 5)]}).status == "FAIL"
        assert (fails[0], fails[-1], sorted(fails)) == (False, True, fails.tolist())


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"spans": "5+6+5"}, "ambiguous"),
        ({"spans": "5000,6000"}, "expected spans"),
        ({"spans": "9x5000"}, "at most 8"),
        ({"spans": "5000+6000"}, "L and spans disagree"),
        ({"spans": "7000+6000", "support": "fixed"}, "leave support out"),
        ({"spans": "7000+6000", "Mu": 100}, "leave out the moments"),
        ({"support": "propped", "point_live": "10@2000"}, "give spans"),
        ({"support": "cantilever", "overhang_end": 1000}, "back span"),
        ({"point_live": "10@2.5"}, "ambiguous"),
        ({"point_live": 80}, "expected loads and their places"),
        ({"point_live": "-10@2000"}, "downward"),
        ({"point_live": "10 kPa@2000"}, "no unit of force"),
        ({"point_dead": "10@7100"}, "beyond the member's end"),
        ({"point_dead": "10@-500"}, "beyond the member's end"),
        ({"point_dead": "10@500", "dead": None, "live": None}, "live is missing"),
        ({"stirrups": "2x10"}, "expected legs"),
        ({"Afv": 100}, "stirrups and Afv disagree"),
        ({"stirrups": None, "cover_stirrups": 30}, "give stirrups"),
        ({"cover_stirrups": 30, "cover": 30}, "cover_stirrups and cover disagree"),
        ({"overhang_end": 1000, "d_top": 700}, "less than the overall depth"),
        ({"d2": 580}, "bars2 is missing"),
        ({"bars2": "2x25", "d2": 630}, "inside the first"),
        ({"flange_service": "yes"}, "bf and hf"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        beam(**LINKED | change)


def test_a_cantilevers_second_layer_is_not_added_to_its_top_bars():
    case = LINKED | {"L": 3000, "support": "cantilever", "bars2": "3x25", "d2": 580}
    with pytest.raises(InputError, match="two layers as bars and bars2"):
        beam(**case, bars_top="3x25")
    assert beam(**case)["Af2"] == approx(3 * math.pi * 25**2 / 4)


def test_a_small_bare_overhang_in_us_units_needs_its_unit():
    case = "units=US; L=192; h=8; bars=#5@5; cover=1; fc=5000; Ef=8700; ffu=145; dead=20; live=60; limit=L/240"

    def moment(overhang):
        return call("FRP_CALC", "slab", f"{case}; overhang_end={overhang}", None, "output=Mu_B")

    assert "write 8 ft or 8 in" in call("FRP_CALC", "slab", f"{case}; overhang_end=8", None, "output=notes")
    table = [["mark", "overhang_end"], ["S1", 8], ["S2", 48]]
    assert ["write 8 ft" in row[-1] for row in call("FRP_SCHEDULE", "slab", table, None, case)[1:]] == [True, False]
    assert moment("8 ft") == approx(moment(96)) == approx(144 * moment("8 in"))


def test_top_bars_lie_inside_the_stirrups():
    case = LINKED | {"L": None, "spans": "2x5 m", "d": None, "cover_stirrups": 30, "bars_top": "5x25"}
    assert "less than cover_stirrups" in beam(**case, cover_top=30).notes
    assert beam(**case, cover_top=42).status == "PASS"
    assert beam(**case | {"bars_top": "2x4T25"}, d_top=620).status == "PASS"


def test_a_flange_acts_over_a_limited_width():
    case = LINKED | {"hf": 100, "flange_service": "yes", "flange_weight": "no"}
    assert beam(**case, bf=3000)["delta_1"] == approx(beam(**case, bf=350 + 16 * 100)["delta_1"])
    assert "bf is less safe than any code's" in beam(**case, bf=4000).notes


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("span", [{"L": 7000}, {"L": 3500, "support": "cantilever"}])
def test_the_width_of_a_support_changes_only_the_shear(code, span):
    plain, wide = (beam(**LINKED | span, support_width=width, method=code) for width in (None, 300))
    assert [wide[name] for name in ("u_long_term", "u_deflection")] == approx(
        [plain["u_long_term"], plain["u_deflection"]]
    )
    assert wide["Vu"] < plain["Vu"]


def test_shear_that_reverses_at_an_end_support_is_counted():
    """A load P at the middle of L1 hogs B by 3 P L1^2 / 16 (L1 + L2), which C holds down."""
    case = LINKED | {"L": None, "spans": "7000+4000", "dead": 0, "live": 0, "point_dead": "150@3500"}
    assert beam(**case)["Vu_C"] == approx(1.4 * 3 * 150 * 7**2 / (16 * 11) / 4)


def test_office_notation_for_spans_wall_loads_and_stirrups():
    assert slab(**THREE | {"spans": "16'+20'-6\"+16'"})["L_2"] == approx(246 * 25.4)
    assert slab(**THREE, point_dead="500 plf@2000")["P_dead1"] == approx(500 * 4.448222 / 304.8)
    for written in ("2L-T12@150", "T12-150 (2 legs)", "12@150, 2 legs"):
        assert beam(**LINKED | {"stirrups": written})["Afv"] == approx(2 * math.pi * 36)
