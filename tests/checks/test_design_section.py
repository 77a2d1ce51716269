"""design-section. Expected values are recomputed here from the codes' equations, with none of frpxl's own."""

import math

import numpy as np
import pytest

import frpxl

ACI = "aci440.11-22"
CSA = "csa-s806-12"
METHODS = ("aci440.1r-15", ACI, CSA)
MATERIALS = {"fc": 35, "Ef": 60_000, "ffu": 1000, "Efv": 60_000, "exposure": "interior"}
OUTLINE = {"b": 350, "h": 600, "cover": 52, **MATERIALS}
BEAM = OUTLINE | {"bars": "4x20", "bars_top": "4x25", "stirrups": "2x12@150"}
STRIP = {"b": 1000, "h": 220, "cover": 35, "fc": 35, "Ef": 60_000, "ffu": 1000}
# The area and the depth of each face's bars, by the sign of the moment that puts them in tension.
FACES = {1: (4 * math.pi * 10**2, 600 - 52 - 10), -1: (4 * math.pi * 12.5**2, 600 - 52 - 12.5)}


def block(case):
    return [[name, value] for name, value in case.items() if value is not None]


def output(name, case, method=ACI):
    return frpxl.call("FRP_CALC", "design-section", block(case), method, f"output={name}")


def aci_failure(area, d, width=350, N=0.0):
    """The bars' stress and the moment about mid-depth as the concrete crushes under N, by bisection."""
    low, high = 1.0, d
    for _ in range(60):
        c = (low + high) / 2
        stress = 60_000 * 0.003 * (d - c) / c
        concrete = 0.85 * 35 * width * 0.8 * c
        low, high = (c, high) if concrete - area * stress < N else (low, c)
    return stress, concrete * (300 - 0.4 * c) + area * stress * (d - 300)


def aci_design_moment(area, d, N=0.0):
    stress, moment = aci_failure(area, d, N=N)
    assert stress < 850
    return min(max(1.05 - 0.5 * stress / 850, 0.55), 0.65) * moment / 1e6


def bar_stress(moment, area, d):
    rho_n = area / (350 * d) * 60_000 / (4700 * math.sqrt(35))
    k = math.sqrt(2 * rho_n + rho_n**2) - rho_n
    return moment * 1e6 / (area * d * (1 - k / 3))


def csa_shear(V, M, area, d):
    dv = max(0.9 * d, 0.72 * 600)
    arm = max(M * 1000 / V, 2.5 * d)
    unit = 0.05 * math.sqrt(d / arm) * (1 + (60_000 * area / (350 * d)) ** (1 / 3)) * 35 ** (1 / 3)
    concrete = min(max(unit, 0.11 * math.sqrt(35)), 0.22 * math.sqrt(35)) * 350 * dv
    theta = min(30 + 7000 * V * 1000 * (arm / dv + 1) / (2 * 60_000 * area), 60)
    stirrups = 2 * math.pi * 36 * 0.4 * 300 * dv / 150 / math.tan(math.radians(theta))
    return (0.65 * concrete + 0.75 * stirrups) / 1000


@pytest.mark.parametrize("factored", [1, -1])
@pytest.mark.parametrize("service", [1, -1])
def test_each_moment_is_checked_on_the_face_that_it_puts_in_tension(factored, service):
    case = BEAM | {"Mu": 200 * factored, "Ms": 90 * service, "Vu": 100}
    assert output("u_flexure", case) == pytest.approx(200 / aci_design_moment(*FACES[factored]))
    assert output("u_creep", case) == pytest.approx(bar_stress(90, *FACES[service]) / (0.3 * 850))
    assert output("V_design", case, CSA) == pytest.approx(csa_shear(100, 200, *FACES[factored]))


def test_a_sustained_moment_has_its_own_face_and_size():
    limit = 0.3 * 850
    for Ms, M_sus in ((-90, -40), (-40, -90), (-90, 30)):
        expected = bar_stress(abs(M_sus), *FACES[np.sign(M_sus)]) / limit
        assert output("u_creep", BEAM | {"Mu": -200, "Ms": Ms, "M_sus": M_sus}) == pytest.approx(expected)


def test_with_no_moment_the_shear_takes_the_weaker_face():
    for weaker in ("bars", "bars_top"):
        case = BEAM | {weaker: "2x16", "Mu": 0, "Vu": -100}
        assert output("V_design", case, CSA) == pytest.approx(csa_shear(100, 0, 2 * math.pi * 64, 540))


def test_a_flange_counts_only_in_sagging():
    tee = BEAM | {"bars": "5x32", "b": 450, "bf": 700, "hf": 200}
    assert output("Mn", tee | {"Mu": 200}) == pytest.approx(aci_failure(5 * math.pi * 256, 532, 700)[1] / 1e6)
    assert output("Mn_hog", tee | {"Mu": -200}) == pytest.approx(aci_failure(*FACES[-1], 450)[1] / 1e6)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"bars_top": None, "Mu": -50}, "bars_top is missing: Mu hogs"),
        ({"bars_top": None, "Mu": 50, "Ms": -20}, "bars_top is missing: Ms hogs"),
        ({"bars": None, "Mu": -50, "Ms": -20, "M_sus": 5}, "bars is missing: M_sus sags"),
        ({"bars": None, "bars_top": None, "Vu": 50}, "give bars, bars_top or both"),
        ({"cover": None, "Mu": 50}, "cover is missing"),
    ],
)
def test_what_is_missing_is_an_error_that_names_it(change, said):
    assert output("status", BEAM | change) == "ERROR"
    assert said in output("notes", BEAM | change)


def test_the_rounding_that_an_analysis_leaves_at_a_pin_needs_no_top_bars():
    assert output("status", BEAM | {"bars_top": None, "Mu": -1e-6, "Ms": -1e-6, "Vu": 100}) == "PASS"


def test_without_a_service_moment_the_row_is_questioned_only_where_it_might_govern():
    creep_limit = 0.3 * 850 / bar_stress(1, *FACES[1])
    assert output("status", BEAM | {"Mu": 100}) == "PASS"
    assert "creep rupture (give Ms)" in output("not_checked", BEAM | {"Mu": 100})
    heavy = BEAM | {"Mu": 1.41 * creep_limit}
    assert output("status", heavy) == "REVIEW"
    assert "Mu/1.4: give Ms" in output("notes", heavy)


@pytest.mark.parametrize("method", METHODS)
def test_torsion_is_harmless_only_below_the_codes_threshold(method):
    coefficient = 0.25 * 0.38 * 0.65 if method == CSA else 0.75 * 0.062
    threshold = coefficient * math.sqrt(35) * (350 * 600) ** 2 / 1900 / 1e6
    case = BEAM | {"Mu": 60, "Ms": 40, "Vu": 50}
    statuses = [output("status", case | {"Tu": share * threshold}, method) for share in (0.99, -0.99, 1.01, -1.01)]
    assert statuses == ["PASS", "PASS", "REVIEW", "REVIEW"]


def test_an_axial_force_is_harmless_only_while_it_is_small():
    case = BEAM | {"Mu": -40, "Ms": -30, "Vu": 50}
    # 0.10 fc Ag is 735 kN, and a mean tension of 0.1 MPa is 21 kN.
    assert [output("status", case | {"Nu": N}) for N in (730, 740, -20, -22)] == ["PASS", "REVIEW", "PASS", "REVIEW"]
    assert output("status", case | {"Nu": -730, "compression": "negative"}) == "PASS"
    assert output("u_creep", case | {"Nu": -20}) == pytest.approx(bar_stress(30 + 20 * 0.3, *FACES[-1]) / 255)


@pytest.mark.parametrize("N", [-20, 100, 700])
def test_no_moment_passes_that_strain_compatibility_with_the_axial_force_would_fail(N):
    resistance = aci_design_moment(*FACES[-1], N * 1000 / 0.65)
    assert resistance < aci_design_moment(*FACES[-1]) or N < 0  # compression weakens this section
    case = BEAM | {"Ms": -50, "Nu": N}
    assert output("status", case | {"Mu": -1.001 * resistance}) != "PASS"
    assert output("status", case | {"Mu": -0.5 * resistance}) == "PASS"


def test_a_small_tension_is_questioned_where_the_shear_has_no_margin():
    case = BEAM | {"Mu": 60, "Ms": 40, "ffuv": 1000}
    case["Vu"] = 0.99 * output("V_design", case | {"Vu": 100})
    assert output("status", case) == "PASS"
    assert "the tension Nu might make the shear fail" in output("notes", case | {"Nu": -20})


def test_a_strip_has_the_rules_of_a_slab():
    case = STRIP | {"h": 300, "bars_top": "16@150", "Mu": -30, "Ms": -20, "Vu": 45}
    assert output("u_minimum", case) == pytest.approx(2.1 / 850 * 300 / (math.pi * 64 / 150))
    assert output("status", case) == "PASS"
    assert "minimum stirrups" in output("notes", case | {"member": "beam"})
    assert output("status", case | {"member": "beam"}) == "FAIL"


def test_the_codes_cover_is_checked_on_each_face():
    case = BEAM | {"Mu": 60, "Ms": 40, "cover_top": 42}
    assert output("status", case) == "REVIEW"
    assert "the cover to the stirrups at the top" in output("notes", case)


def test_a_schedule_checks_each_row_on_its_own_face_and_is_strict():
    moments = [200, -200, 0, 120, -400]
    rows = [["mark", "Mu", "Ms", "Vu"], *(["B1", M, M / 4, 80] for M in moments)]
    options = "; ".join(f"{name}={value}" for name, value in BEAM.items())
    results = frpxl.call("FRP_SCHEDULE", "design-section", rows, ACI, options)
    used, status = (results[0].index(heading) for heading in ("utilisation", "status"))
    assert [row[status] for row in results[1:]] == ["PASS"] * 4 + ["FAIL"]
    assert results[1][used] == pytest.approx(200 / aci_design_moment(*FACES[1]))
    assert results[5][used] == pytest.approx(400 / aci_design_moment(*FACES[-1]))

    unread = [[*rows[0], "Wibble"], [*rows[1], 3]]
    for more, expected in (("", "REVIEW"), ("; strict=no", "PASS")):
        assert frpxl.call("FRP_SCHEDULE", "design-section", unread, ACI, options + more)[1][status] == expected


@pytest.mark.parametrize(
    ("case", "chosen"),
    [
        (OUTLINE | {"Mu": 150, "Vu": 110}, ["bars", "stirrups"]),
        (OUTLINE | {"Mu": -150, "Ms": -100, "Vu": 110}, ["bars_top", "stirrups"]),
        (OUTLINE | {"Mu": 100, "Ms": -60}, ["bars", "bars_top"]),
        (STRIP | {"Mu": -30, "Ms": -20, "Vu": 30}, ["bars_top"]),
    ],
)
def test_design_gives_bars_to_the_faces_in_tension(case, chosen):
    headings, best = frpxl.call("FRP_DESIGN", "design-section", block(case), ACI)[:2]
    assert [name for name in headings if name in ("bars", "bars_top", "stirrups")] == chosen
    assert ("@" in best[0]) == (case["b"] == 1000)
    assert output("status", case | dict(zip(chosen, best, strict=False))) == "PASS"


@pytest.mark.parametrize("case", [BEAM, BEAM | {"bars": None}, STRIP | {"bars": "12@200", "bars_top": "16@150"}])
def test_the_drawing_names_the_bars_of_each_face(case):
    cells = {word for row in output("drawing", case | {"Mu": -30}) for cell in row for word in str(cell).split()}
    assert {case[name] for name in ("bars", "bars_top") if case[name]} <= cells


def test_a_remedy_changes_the_face_that_fails():
    remedies = output("remedies", BEAM | {"bars_top": "2x20", "Mu": -200, "Ms": -60, "Vu": 80})
    assert "bars_top" in remedies
    assert "bars=" not in remedies


@pytest.mark.parametrize(("Mu", "Ms", "bars"), [(200, 0, "3x20"), (200, 14, "3x20"), (100, 310, "2x4T25")])
def test_a_pass_that_rests_on_moments_which_contradict_each_other_is_questioned(Mu, Ms, bars):
    case = BEAM | {"Mu": Mu, "Ms": Ms, "bars": bars, "Vu": 80, "M_sus": 0}
    assert (output("status", case), "so check it" in output("notes", case)) == ("REVIEW", True), output("notes", case)
