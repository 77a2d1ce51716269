"""Shear strengthening. The expected values are recomputed, from the guide's equations as written out below."""

import math
import random

import pytest

from frpxl import InputError, call, ebr_shear

BEAM = {"b": 300, "d": 500, "fc": 30, "tf": 0.165, "Ef": 228_000, "ffu": 3790, "scheme": "u-wrap", "dfv": 400}
BEAM |= {"Av": 157, "sv": 250, "fy": 420}  # the bare beam's design resistance is 203.7 kN


def recomputed(b, d, fc, tf, Ef, ffu, scheme, dfv, Av, sv, fy, plies, wf, sf, angle, CE):
    rupture, Le = CE * ffu / Ef, 23_300 * (plies * tf * Ef) ** -0.58
    bonded = dfv - {"u-wrap": Le, "sides": 2 * Le, "full": 0}[scheme]
    bond = math.inf if scheme == "full" else (fc / 27) ** (2 / 3) * max(bonded, 0) / dfv * Le / 11_900
    strip = 2 * plies * tf * wf * Ef * min(bond, 0.75 * rupture, 0.004)
    Vf = strip * math.sqrt(2) * math.sin(math.radians(angle + 45)) * dfv / sf
    Vc, most = 0.17 * min(fc, 8.3**2) ** 0.5 * b * d, 0.66 * fc**0.5 * b * d
    Vs = min(Av * min(fy, 420) * d / sv, most)
    added = min(Vf, most - Vs)
    spaced = 0 if sv > min(3 * d / 4, 600) else min(Vs, most / 2) if sv > min(d / 4, 300) else Vs
    design = 0.75 * (Vc + spaced + (0.95 if scheme == "full" else 0.85) * min(Vf, most - spaced))
    return [V / 1e3 for V in (Vf, Vc + Vs + added, design)]


def test_seeded_beams_recomputed():
    r = random.Random(3)
    for _ in range(150):
        d = r.uniform(150, 900)
        beam = {"b": r.uniform(100, 400), "d": d, "fc": r.uniform(18, 90), "dfv": d * r.uniform(0.3, 1)}
        beam |= {"tf": r.uniform(0.1, 1.2), "Ef": r.uniform(7e4, 3e5), "ffu": r.uniform(700, 3500), "CE": 0.85}
        beam |= {"scheme": r.choice(["u-wrap", "sides", "full"]), "plies": r.randint(1, 3), "wf": r.uniform(40, 140)}
        beam |= {
            "sf": 200,
            "angle": r.choice([45, 60, 90]),
            "Av": r.uniform(50, 400),
            "sv": 150,
            "fy": r.choice([280, 500]),
        }
        found = ebr_shear(**beam)
        assert [found["V_frp"], found.nominal, found.design] == pytest.approx(recomputed(**beam))


def test_the_guides_example_of_u_strips_as_recalled():
    beam = {"b": 305, "d": 559, "fc": 20.7, "tf": 0.1651, "Ef": 227_530, "ffu": 0.017 * 227_530, "CE": 0.95}
    found = ebr_shear(**beam, scheme="u-wrap", dfv=406, wf=254, sf=304.8)
    expected = {"Le": 51.8, "k1": 0.838, "k2": 0.873, "kv": 0.197, "eps_fe": 0.00318, "V_frp": 80.8}
    assert {symbol: found[symbol] for symbol in expected} == pytest.approx(expected, rel=0.002)


def test_an_inclined_sheet_is_strips_that_touch():
    strips = ebr_shear(**BEAM, angle=45, wf=100, sf=100 * math.sqrt(2))
    assert ebr_shear(**BEAM, angle=45).nominal == pytest.approx(strips.nominal)


def test_side_bonding_alone_is_warned_of():
    notes = {scheme: ebr_shear(**BEAM | {"scheme": scheme}, Vu=150).notes for scheme in ("sides", "u-wrap", "full")}
    assert [scheme for scheme, text in notes.items() if "overpredicts" in text] == ["sides"]


NO_STIRRUPS = {"Av": None, "sv": None, "fy": None}  # 104.8 kN bare; 174.9 kN with the FRP


@pytest.mark.parametrize(
    ("change", "status", "says"),
    [
        ({}, "PASS", "shear governs"),
        ({"Vu": 290}, "FAIL", "shear governs"),
        ({"Vu": 260}, "REVIEW", "give V_dead and V_live"),  # 0.853 Vu is above the bare resistance
        ({"Vu": 260, "V_dead": 80, "V_live": 100}, "PASS", "shear governs"),
        ({"Vu": 260, "V_dead": 180}, "FAIL", "strengthening limit"),  # 1.1 x 180 + 0.75 x 27.5
        ({"Vu": 260, "V_dead": 140, "V_live": 57}, "REVIEW", "give psi"),
        ({"Vu": 440, "scheme": "full", "plies": 4}, "FAIL", "strengthening limit"),  # even as live load alone
        ({"Vu": 200, "V_dead": 20, "V_live": 180}, "REVIEW", "load factors"),
        ({"wf": 50, "sf": 180, "Vu": 150}, "PASS", "shear governs"),
        ({"wf": 300, "sf": 420, "Vu": 150}, "REVIEW", "limit for stirrups"),
        ({"wf": 50, "sf": 600, "Vu": 150}, "FAIL", "spacing of the strips"),
        ({"fc": 15, "Vu": 100}, "FAIL", "least strength"),
        ({"fc": 15, "Vu": 100, "scheme": "full"}, "PASS", "shear governs"),
        ({"dfv": None, "Vu": 280, "V_dead": 0, "V_live": 175}, "REVIEW", "give dfv"),
        ({"dfv": None, "Vu": 280, "V_dead": 0, "V_live": 175, "hf": 0}, "PASS", "shear governs"),
        ({"dfv": 60, "scheme": "sides", "Vu": 100}, "PASS", "adds nothing"),
        (NO_STIRRUPS | {"Vu": 160, "V_dead": 0, "V_live": 100}, "REVIEW", "give Vc_code"),
        (NO_STIRRUPS | {"Vu": 160, "V_dead": 0, "V_live": 100, "Vc_code": "aci318-14"}, "PASS", "shear governs"),
        ({"Av": 377, "sv": 600, "V_dead": 70, "V_live": 85}, "FAIL", "leaves them out"),
        ({"Vu": 260, "V_dead": 10, "V_live": 10}, "REVIEW", "too small for Vu"),
        ({"Vu": 260, "V_dead": 0, "V_live": 0}, "REVIEW", "too small for Vu"),
        ({"psi_f": 0.95}, "REVIEW", "less safe"),
    ],
)
def test_status(change, status, says):
    result = ebr_shear(**BEAM | {"Vu": 230} | change)
    assert (result.status, says in result.notes) == (status, True), result.notes


def test_the_later_edition_lowers_vc_without_stirrups():
    found = ebr_shear(**BEAM | NO_STIRRUPS, Vc_code="aci318-19", Ast=1200)
    assert found["Vc"] == pytest.approx(0.66 * math.sqrt(2 / 3) * 0.2 * math.sqrt(30) * 150)


@pytest.mark.parametrize(
    ("change", "says"),
    [
        ({"scheme": None}, "scheme is missing"),
        ({"wf": 100}, "both wf and sf"),
        ({"wf": 200, "sf": 150}, "overlap"),
        ({"wf": 100, "sf": 100, "angle": 45}, "overlap"),
        ({"dfv": 550}, "only to the tension steel"),
        ({"hf": 150}, "d - hf"),
        ({"fy": None}, "fy is missing"),
        ({"sv": None}, "sv is missing"),
        ({"plies": 1.5}, "whole number"),
        ({"angle": 135}, "angle"),
        ({"Vu": 100, "V_dead": 80, "V_live": 60}, "factored shear"),
        (NO_STIRRUPS | {"Vc_code": "aci318-19"}, "Ast is missing"),
    ],
)
def test_refusals(change, says):
    with pytest.raises(InputError, match=says):
        ebr_shear(**BEAM | change)


def test_a_schedule_of_schemes_gives_each_rows_own_result():
    rows = [["A", "U", 100, 200, 45], ["B", "sides", None, None, None], ["C", None, None, None, 90]]
    options = "; ".join(f"{name}={value}" for name, value in BEAM.items() if name != "scheme")
    found = call("FRP_SCHEDULE", "ebr-shear", [["mark", "scheme", "wf", "sf", "angle [deg]"], *rows], None, options)
    alone = ebr_shear(**BEAM, wf=100, sf=200, angle=45), ebr_shear(**BEAM | {"scheme": "sides"})
    nominal = [row[found[0].index("nominal [kN]")] for row in found[1:]]
    assert nominal == [*(pytest.approx(result.nominal) for result in alone), "#VALUE!"]
