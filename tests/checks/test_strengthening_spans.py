"""From loads to verdict: actions, shear and the FRP's ends. Expected values are recomputed from statics and ACI."""

import math

import numpy as np
import pytest
from pytest import approx

from frpxl import InputError, call, ebr, nsm, nsm_prestressed
from frpxl.validation.comparison import rows_of
from frpxl.validation.published.strengthening import hollow_core
from tests.support import PUBLIC_DATA, assert_review, needs_public_data
from tests.validation import databases

TEE = {"b": 1500, "bw": 300, "hf": 120, "h": 600, "d": 540, "Ast": 1885, "fy": 420, "fc": 28, "Ef": 165_000}
TEE |= {"ffu": 2800, "exposure": "interior"}
PLATED, GROOVED = TEE | {"df": 600, "tf": 1.2, "wf": 200}, TEE | {"df": 588, "frp": "3x10"}
STIRRUPS = {"Av": 157, "sv": 250, "fyv": 420}
LOADS = {"L": 8000, "load_width": 3000, "dead_area": 1.5, "live_area": 6.5}
DEAD, LIVE = 24 * (0.3 * 0.48 + 3 * 0.12) + 4.5, 19.5
WU = 1.2 * DEAD + 1.6 * LIVE
VC = 0.17 * math.sqrt(28) * 300 * 540 / 1e3
SLAB = {"b": 1000, "h": 200, "d": 170, "Ast": 565, "fy": 420, "fc": 30, "df": 200, "tf": 1.2, "wf": 100}
SLAB |= {"Ef": 165_000, "ffu": 2800}
PLANK = {"b": 1200, "h": 203, "dp": 158, "Ap": 690, "fpe": 1100, "fc": 50, "frp": "4x2x16", "df": 191}
PLANK |= {"Ef": 131_000, "ffu": 2068, "hf": 30, "bw": 300, "Ag": 138_000, "Ig": 6.9e8, "yb": 101.5}


def first_place(L, is_reached):
    places = np.arange(0.05, L / 2, 0.1)
    return places[is_reached(places).argmax()]


@pytest.mark.parametrize(("method", "factors"), [("aci440.2r-17", (1.2, 1.6)), ("csa-s806-12", (1.25, 1.5))])
def test_loads_and_the_actions_that_they_give_are_one_member(method, factors):
    wu, member = factors[0] * DEAD + factors[1] * LIVE, PLATED | STIRRUPS | {"cutoff": 200, "method": method}
    actions = {"M_dead": 8 * DEAD, "M_live": 8 * LIVE, "Mu": 8 * wu, "Vu": 4 * wu}
    by_area = ebr(**member, **LOADS)
    assert {name: by_area[name] for name in (*actions, "Mi")} == approx(actions | {"Mi": 8 * DEAD})
    for other in (
        {"L": 8000, "dead": DEAD, "live": LIVE, "self_weight": "no"},
        {"L": 8000, "dead": 4.5 + 24 * 1.5 * 0.12, "live": LIVE},
        actions | {"L": 8000, "Vu": None},
        actions | {"L": 8000, "Vu": None, "cutoff": None, "L_bond": 3800},
    ):
        found, names = ebr(**member | other), ("design", "u_bare", "u_steel", "u_shear", "u_cutoff", "u_peeling")
        assert [found[name] for name in names] == approx([by_area[name] for name in names])
        assert found.status == by_area.status


def test_dead_load_alone_and_the_load_at_installation():
    found = ebr(**SLAB, L=5000, dead_area=3, live_area=0, dead_in_place=0.25)
    assert (found["Mu"], found["Mi"]) == approx((1.4 * 7.8 * 25 / 8, (4.8 + 0.75) * 25 / 8))


def test_a_planks_own_weight_is_that_of_its_whole_width_with_its_topping():
    plank = {name: PLANK[name] for name in ("b", "Ap", "fpe", "fc", "frp", "Ef", "ffu")}
    plank |= {"h": 253, "dp": 208, "df": 241, "cores": 6, "core_width": 150, "topping": 50, "fc_topping": 30}
    found = nsm_prestressed(**plank, opening_b=300, Ap_cut=99, L=8000, dead_area=1, live_area=3)
    own = 24 * (1.2 * 0.253 - 6 * math.pi * 0.075**2)
    assert (found["M_precast"], found["M_dead"]) == approx((8 * own, 8 * (own + 1.2)))


def test_a_longer_span_under_the_same_loads_is_never_better():
    spans = np.linspace(4000, 12_000, 41)
    for found in (
        nsm(**GROOVED, **STIRRUPS, **LOADS | {"L": spans}, cutoff=300),
        nsm_prestressed(**PLANK, L=spans, dead=2, live=6, cutoff=300),
    ):
        fails = list(found.status == "FAIL")
        assert (fails == sorted(fails), fails[0], fails[-1]) == (True, False, True)


def test_a_reinforced_beams_shear_is_checked_at_d_from_the_support():
    found = nsm(**GROOVED, **STIRRUPS, **LOADS)
    design = 0.75 * (VC + 157 * 420 * 540 / 250e3)
    assert (found["V_capacity"], found["u_shear"], found.status) == (approx(design), approx(WU * 3.46 / design), "PASS")
    assert nsm(**GROOVED, **STIRRUPS, **LOADS, V_capacity=400)["u_shear"] == approx(WU * 3.46 / 400)
    crowded = nsm(**GROOVED, Av=600, sv=100, fyv=500, Vu=300, Mu=400)
    assert crowded["V_capacity"] == approx(0.75 * VC * (1 + 0.66 / 0.17))
    assert nsm(**GROOVED, **STIRRUPS, **LOADS, density_factor=0.75)["Vc"] == approx(0.75 * VC)


def test_a_beam_without_stirrups_has_the_size_effect_and_needs_the_least():
    found = nsm(**GROOVED, Av=0, Mu=200, Vu=[50, 70])
    Vc = 0.66 * math.sqrt(2 / (1 + 0.004 * 540)) * (1885 / (300 * 540)) ** (1 / 3) * VC / 0.17
    assert found["Vc"] == approx([Vc, Vc])
    assert (list(found.status), found.governing[1]) == (["PASS", "FAIL"], "minimum stirrups")
    assert found.utilisation[1] == approx(70 / (0.75 * 0.083 * VC / 0.17))
    wide = nsm(**GROOVED, **STIRRUPS | {"sv": 410}, Mu=200, Vu=150)
    assert (wide.governing, wide.utilisation) == ("stirrup spacing", approx(410 / 270))
    assert_review(nsm(**GROOVED, **STIRRUPS | {"sv": 350}, Mu=200, Vu=150), "stirrups that are over d/2 apart")


def test_shear_is_bounded_where_the_stirrups_or_the_web_are_not_given():
    found = nsm(**GROOVED, Mu=200, Vu=[50, 200, 600])
    assert list(found.status) == ["PASS", "REVIEW", "FAIL"]
    assert found.utilisation[2] == approx(600 / (0.75 * VC * (1 + 0.66 / 0.17)))
    assert "give bw" in nsm(**GROOVED | {"bw": None, "frp": "1x10"}, Mu=200, Vu=50, Av=0).notes
    assert "mild steel: give fyv" in nsm(**GROOVED, Av=157, sv=250, Mu=200, Vu=200).notes


@pytest.mark.parametrize(("L", "live", "by_the_web"), [(8000, 6, False), (5500, 15, True), (2600, 50, True)])
def test_a_planks_shear_is_the_worst_along_its_span(L, live, by_the_web):
    """With Vci as the code writes it, from the dead load's shear and the moment that is left to crack."""
    dead, root, area = 24e-6 * 138_000 + 2, math.sqrt(50), 300 * 0.8 * 203
    wu, at = 1.2 * dead + 1.6 * live, np.arange(101.5, L / 2, 0.25)
    force, shear, moment = 690 * 1100 * np.minimum(at / 635, 1), L / 2 - at, at * (L - at) / 2
    Vcw = (0.29 * root + 0.3 * force / 138_000) * area
    Mcre = 6.9e8 / 101.5 * (0.5 * root + force / 138_000) + force * 56.5 - dead * moment
    Vci = np.maximum(0.05 * root * area + dead * shear + shear / moment * Mcre, 0.14 * root * area)
    ratios = wu * shear / (0.75 * np.minimum(Vci, Vcw))
    found = nsm_prestressed(**PLANK, L=L, dead=2, live=live)
    assert found["u_shear"] == approx(ratios.max(), rel=1e-4)
    assert (found["Vcw"] < found["Vci"]) == (Vcw < Vci)[ratios.argmax()] == by_the_web


def test_a_deep_hollow_core_unit_has_half_its_web_shear():
    plank = {name: PLANK[name] for name in ("b", "Ap", "fpe", "fc", "frp", "Ef", "ffu")}
    plank |= {"cores": 4, "core_width": 230, "L": 7000, "dead": 2, "live": 12}
    shallow, deep = (nsm_prestressed(**plank, h=h, dp=h - 45, df=h - 12) for h in (300, 400))
    assert (shallow["Vc"], deep["Vc"]) == approx((min(shallow["Vcw"], shallow["Vci"]), deep["Vcw"] / 2))


def test_no_slab_of_fouberts_failed_in_shear_below_the_nominal_resistance():
    """His cores are not dimensioned: six round ones give his area. The loads are his, with self-weight left out."""
    ratios = []
    for row in (row for row in rows_of("foubert-2014-slabs") if "shear" in row["failure_class"]):
        plank = hollow_core(row) | {"cores": 6, "core_width": 148, "Mu": row["Mu_test_kNm"]}
        if row["opening"] != "none":
            plank |= {"b": 1200, "opening_b": 308, "Ap_cut": 54.8, "Ap": 383.6}
        ratios.append(plank["Mu"] / 1.8 / nsm_prestressed(**plank, Vu=plank["Mu"] / 1.8)["Vc"])
    assert (len(ratios), min(ratios) > 1) == (6, True)


def test_bars_run_a_development_length_past_where_they_are_needed():
    bare = 0.9 * 1885 * 420 * (540 - 1885 * 420 / (1.7 * 28 * 1500))
    needed = first_place(8000, lambda at: WU * at * (8000 - at) / 2 > bare)
    furthest = needed - 2.5 * 0.7 * 0.95 * 2800 / 6.9
    found = nsm(**GROOVED, **STIRRUPS, **LOADS, cutoff=[furthest - 2, furthest + 2, None])
    assert found["cutoff_max"] == approx([furthest] * 3, abs=0.1)
    assert (list(found.status), found.governing[1]) == (["PASS", "FAIL", "PASS"], "bond beyond the cut-off point")
    assert "must run to within" in found.notes[2]


def test_strands_that_are_not_yet_developed_need_the_frp_sooner():
    found = nsm_prestressed(**PLANK, L=5000, dead=2, live=30)
    transfer, full = 1100 * 12.7 / 21, (1100 / 21 + 760 / 7) * 12.7

    def outruns(at):
        stress = np.interp(at, [0, transfer, full], [0, 1100, 1860])
        return found["wu"] * at * (5000 - at) / 2 > found["Md_bare"] * 1e6 * stress / 1860

    assert found["x_bare"] == approx(first_place(5000, outruns), abs=0.1)
    assert found["x_bare"] < 2500 * (1 - math.sqrt(1 - found["Md_bare"] / found["Mu"])) - 100
    short = nsm_prestressed(**PLANK, L=2400, Mu=140, V_capacity=500)
    assert any("strands might slip" in note for note in short.notes.split("; "))


def test_a_laminate_needs_anchors_past_two_thirds_of_vc():
    beam = PLATED | STIRRUPS | LOADS | {"cutoff": 200}
    found = ebr(**beam)
    assert (found.status, found.utilisation) == ("FAIL", approx(WU * 3.8 / (2 * VC / 3)))
    assert "give anchored=yes" in found.notes
    assert ebr(**beam, anchored="yes").status == "PASS"
    hogging = ebr(**PLATED, **STIRRUPS, bending="hogging", Mu=250, Vu=150, V_end=[90, 100])
    assert (hogging["u_peeling"], hogging.status[1]) == (approx(np.array([90, 100]) / (2 * VC / 3)), "FAIL")


@needs_public_data
def test_the_rule_on_shear_rejects_most_free_ends_that_peeled_below_the_design_moment():
    """Under point loads the shear is the same along the shear span. Close stirrups give the greatest Vc."""
    rejected = {"N": [], "Y": []}
    for row in databases.read(PUBLIC_DATA, "bonded_frp_flexure_njfu"):
        if row["failure"] != "PE" or row["fc_MPa"] < 17:
            continue
        beam = databases.bonded_beam(row)
        Mu, Ef, Es = (beam.pop(name) for name in ("measured", "Ef [GPa]", "Es [GPa]"))
        V = 1e3 * Mu / row["shear_span_mm"]
        found = ebr(**beam, Ef=1e3 * Ef, Es=1e3 * Es, Mu=Mu, V_end=V, Av=100, sv=50)
        Vc = 0.17 * min(math.sqrt(beam["fc"]), 8.3) * beam["b"] * beam["d"] / 1e3
        assert found["u_peeling"] == approx(V / (2 * Vc / 3))
        if Mu < found.design:
            rejected[row["anchored"]].append(2 * Vc / 3 < V)
    assert (sum(rejected["N"]), len(rejected["N"]), len(rejected["Y"])) == (12, 13, 14)


def test_a_free_laminate_ends_in_uncracked_concrete():
    wu, Mcr = 1.2 * 5.8 + 1.6 * 4, 0.6 * math.sqrt(30) * 1000 * 200**2 / 6
    furthest = first_place(5000, lambda at: wu * at * (5000 - at) / 2 > Mcr) - math.sqrt(165_000 * 1.2 / math.sqrt(30))
    found = ebr(**SLAB, L=5000, dead_area=1, live_area=4, cutoff=[furthest - 2, furthest + 2])
    assert (list(found.status), found.governing[1]) == (["PASS", "FAIL"], "laminate's end in uncracked concrete")


def test_a_laminate_on_a_plank_is_checked_with_the_prestressed_vc_at_its_end():
    found = nsm_prestressed(**PLANK | {"frp": None, "df": 203}, tf=1.2, wf=200, L=7000, dead=2, live=8, cutoff=300)
    Vcw = (0.29 * math.sqrt(50) + 0.3 * 300 / 635 * 690 * 1100 / 138_000) * 300 * 0.8 * 203 / 1e3
    assert found["u_peeling"] == approx((1.2 * 5.312 + 1.6 * 8) * 3.2 / (2 * Vcw / 3))


def test_a_plate_end_that_is_not_described_is_bounded():
    for untold in ({"Mu": 300}, {"Mu": 300, "Vu": 150, "V_capacity": 300}):
        found = ebr(**PLATED, **untold)
        assert (found.status, "peeling at the laminate's ends might govern" in found.notes) == ("REVIEW", True)
        assert ebr(**PLATED, **untold, anchored="yes").status == "PASS"
    assert ebr(**SLAB, Mu=30).status == "PASS"
    found = ebr(**PLATED, **STIRRUPS, **LOADS)
    assert (found.status, found["u_peeling_least"]) == (
        "FAIL",
        approx(WU * (4 - found["cutoff_max"] / 1e3) / (2 * VC / 3)),
    )


def test_a_load_that_is_not_uniform_is_bounded():
    """Loads at the third points: the moment rises at the rate of Vu."""
    found = nsm(**GROOVED, **STIRRUPS, L=8000, M_dead=130, M_live=160, Mu=412, Vu=154.5, cutoff=[1000, 2200])
    assert found["x_bare"] == approx(found["Md_bare"] / 154.5 * 1e3)
    assert list(found.status) == ["PASS", "REVIEW"]


def test_loads_at_the_quarter_points_are_not_mistaken_for_a_uniform_one():
    """They too give Vu = 4 Mu / L, but the shear does not fall, and the moment rises in a straight line."""
    found = nsm(**GROOVED, **STIRRUPS, L=8000, M_dead=140, M_live=170, Mu=440, Vu=220)
    assert (found["u_shear"], found.status) == (approx(220 / (0.75 * (VC + 157 * 420 * 540 / 250e3))), "FAIL")
    assert found["x_bare"] == approx(found["Md_bare"] / 220 * 1e3)


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"Mu": 450}, "given Mu is not what the loads give"),
        ({"Vu": 100}, "given Vu is not what the loads give"),
        ({"cutoff": 300, "L_bond": 2500}, "L_bond is not"),
        ({"L": 2000}, "deep beam"),
        ({"L": 2000, "V_capacity": 300}, "deep beam"),
        ({"load_width": 1000}, "less than the flange's width"),
        ({"b": 300, "bf": 4000, "load_width": 4000, "live_area": 3}, "less safe than any code's"),
        ({"km": 0.9}, "km is less safe"),
        ({"density_factor": 0.85}, "give Ec"),
    ],
)
def test_inputs_at_odds_with_the_loads_are_reviewed(changes, says):
    found = nsm(**GROOVED | STIRRUPS | LOADS | changes)
    assert (found.status, says in found.notes) == ("REVIEW", True)


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"L": None}, "L is missing"),
        ({"live_area": None}, "live is missing"),
        ({"load_width": None}, "load_width is missing"),
        ({"dead_area": None, "live_area": None, "dead": 1.5, "live": 6.5}, "loads per length"),
        (dict.fromkeys(LOADS) | {"Mu": 400, "dead_in_place": 0.5}, "needs the loads"),
        ({"h": None}, "h is missing"),
        ({"bw": None}, "bw is missing"),
        ({"sv": None}, "sv is missing"),
        ({"Av": None}, "Av is missing"),
        ({"cutoff": 4000}, "past the middle"),
        ({"cutoff": 300, "frp": None, "Af": 200}, "frp is missing"),
        ({"bending": "hogging"}, "for a simple span"),
        ({"support": "cantilever"}, "for a simple span"),
        ({"support": "end span"}, "for a simple span"),
        (dict.fromkeys(LOADS) | {"Mu": 400, "support": "cantilever"}, "give bending=hogging"),
        (dict.fromkeys(LOADS) | {"Mu": 400, "support": "fixed"}, "give bending"),
        ({"load_width": 254}, "less than the member's own width"),
        ({"unit_weight": 18}, "lightweight"),
        ({"dead_in_place": 0.5, "Mi": 50}, "dead_in_place needs"),
    ],
)
def test_a_span_that_is_half_described_is_refused(changes, says):
    with pytest.raises(InputError, match=says):
        nsm(**GROOVED | STIRRUPS | LOADS | changes)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Type", "Cant."), ("Condition", "continuous"), ("Simple?", "no"), ("Face", "top"), ("Location", "over support")],
)
def test_a_schedule_does_not_take_another_span_as_simple(heading, cell):
    member = SLAB | {"L": 3000, "dead": 2, "live": 8, "anchored": "yes"}
    for more, status in (({}, "PASS"), ({heading: cell}, "REVIEW")):
        assert call("FRP_SCHEDULE", "ebr", [list(member | more), list((member | more).values())])[1][3] == status


def test_a_pass_that_needs_more_flange_than_aci_318_counts_is_reviewed():
    """That is 300 + 16 x 60 = 1260 mm."""
    beam = TEE | {"hf": 60, "h": 500, "d": 420, "Ast": 4000, "fc": 21, "Af": 0, "df": 490, "Av": 314, "sv": 100}
    beam |= {"fyv": 420, "L": 5000, "load_width": 3000, "dead_area": 25, "live_area": 12, "psi": 0}
    assert nsm(**beam | {"b": 1260}).status == "FAIL"
    assert_review(nsm(**beam | {"b": 3000}), "the flange that ACI 318 counts: give bf")
    assert nsm(**beam | {"b": 3000, "dead_area": 10}).status == "PASS"


def test_line_loads_on_a_tee_say_what_was_weighed():
    beam = GROOVED | STIRRUPS | {"L": 8000, "dead": 4.5, "live": LIVE}
    assert "dead must include any slab beyond the flange" in nsm(**beam).notes
    assert nsm(**beam, load_width=3000, dead_area=0)["M_dead"] == approx(8 * DEAD)


def test_a_given_shear_at_the_plates_end_must_suit_where_it_may_stop():
    assert_review(ebr(**PLATED, **STIRRUPS, **LOADS, V_end=90), "V_end is less than the loads give")
    actions = PLATED | STIRRUPS | {"M_dead": 160, "M_live": 140, "Mu": 416}
    assert_review(ebr(**actions, Vu=208, L=8000, cutoff=100, V_end=50), "V_end is less than the loads give")
    assert_review(ebr(**actions, Vu=40, V_end=90), "V_end is more than Vu")
    assert_review(ebr(**PLATED, Mu=300, V_end=0), "V_end is 0")


def test_a_shear_of_zero_is_no_shear_check():
    assert_review(nsm(**GROOVED, Mu=300, Av=0, Vu=0), "shear might govern")


def test_a_given_capacity_does_not_lift_the_limit_on_the_web():
    most = 0.75 * VC * (1 + 0.66 / 0.17)
    assert list(nsm(**GROOVED, Mu=300, V_capacity=1000, Vu=[most - 1, most + 1]).status) == ["PASS", "REVIEW"]


def test_strands_are_developed_on_the_span_that_the_actions_imply():
    """They need (1100/21 + 760/7) x 12.7 = 2044 mm, and half of 4 Mu / Vu is 1505 mm."""
    plank = {name: PLANK[name] for name in ("b", "h", "dp", "fpe", "fc", "df", "Ef", "ffu")}
    plank |= {"Ap": 297, "Af": 0, "cores": 0, "fpu": 1860, "strand_db": 12.7, "M_dead": 9, "M_live": 37, "Mu": 70}
    assert_review(nsm_prestressed(**plank, Vu=93), "the strands might slip")
    assert nsm_prestressed(**plank, Vu=35).status == "PASS"
    assert "the strands' bond (give L)" in nsm_prestressed(**plank).not_checked


def test_deep_grooves_must_run_under_the_webs():
    plank = {name: PLANK[name] for name in ("b", "h", "dp", "Ap", "fpe", "fc", "Ef", "ffu")}
    plank |= {"df": 190, "L": 7000, "dead": 2, "live": 4}
    cored = plank | {"cores": 6, "core_width": 150}
    found = nsm_prestressed(**cored, frp="10x3x25")
    assert (found.governing, found.utilisation) == ("grooves clear the cores", approx(37.5 / 26.5))
    assert nsm_prestressed(**cored | {"df": 170}, frp="8x2x16").utilisation == approx((203 - 170 + 8) / 26.5)
    assert nsm_prestressed(**cored, frp="5x3x25", strand_db=12.7).status == "PASS"
    assert_review(nsm_prestressed(**PLANK | plank | {"frp": "5x3x25"}), "might cut into the cores")
    with pytest.raises(InputError, match="more than half of L"):
        nsm_prestressed(**cored, Af=0, opening_b=300, Ap_cut=55, opening_clear=5000)
