"""Expected values are recomputed ones of the method pages, or come from scipy's quadrature of a beam's curvature."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import frpxl
from frpxl import InputError, call, crack_width, deflection, min_depth, span_depth
from frpxl.checks.catalogue import CHECKS
from frpxl.validation.comparison import rows_of
from frpxl.validation.published.beams import section_of
from tests.support import glass_beams, uniform

SECTION = {
    "L": 1800,
    "b": 140,
    "h": 190,
    "d": 162,
    "Af": 402.124,
    "fc": 32.5,
    "Ef": 64_634,
    "Ec": 25_845,
    "fct": 2.6,
    "ffu": 1015,
}
THIRDS = {"load": "two-point", "shear_span": 600}
BEAM = SECTION | THIRDS | {"Ms": 7.5}
EI_GROSS, EI_CRACKED, MCR = 25_845 * 80.02167e6, 25_845 * 17.938e6, 2.190067e6

# Deflection in the check case; mean and deviation of predicted/measured on Barris's 26 beams.
RECOMPUTED = {
    "branson": (5.139, 0.92, 0.08),
    "toutanji-2000-percent": (5.139, 0.92, 0.08),
    "gao-1998": (5.358, 0.99, 0.09),
    "aci440-2003": (5.323, 0.98, 0.09),
    "aci440-2006": (5.140, 0.95, 0.09),
    "yost-2003": (5.361, 1.00, 0.11),
    "benmokrane-1996": (6.685, 1.29, 0.19),
    "toutanji-2000": (5.569, 1.08, 0.17),
    "brown-1996": (5.541, 1.06, 0.15),
    "alsayed-2000": (5.559, 1.07, 0.16),
    "rafi-nadjai-2009": (5.135, 0.95, 0.09),
    "bischoff-2005": (5.212, 1.00, 0.13),
    "ec2": (5.212, 1.00, 0.13),
    "hall-ghali-2000": (5.212, 1.00, 0.13),
    "isis-2001": (5.397, 1.05, 0.15),
    "cnr-2006": (5.397, 1.05, 0.15),
    "abdalla-2002": (5.664, 1.09, 0.14),
    "faza-1992": (5.427, 1.03, 0.13),
    "csa-s806-2002": (5.544, 1.08, 0.17),
    "csa-s806-12": (5.544, 1.08, 0.17),
    "ec2-curvature": (5.030, 0.96, 0.11),
}


def on_barris_beams(method, **more):
    return [
        deflection(
            **section_of(beam, "d_mm"),
            **THIRDS,
            **more,
            L=1800,
            h=beam["h_mm"],
            Ms=0.3 * beam["P_at_L250_kN"],
            Ec=beam["Ec_MPa"],
            fct=beam["fct_beam_MPa"],
            ffu=beam["ffu_MPa"],
            method=method,
        )
        for beam in glass_beams()
    ]


@pytest.mark.parametrize("method", RECOMPUTED)
def test_check_case_and_26_beams(method):
    value, mean, deviation = RECOMPUTED[method]
    assert deflection(**BEAM, method=method).value == approx(value, rel=0.001)
    ratios = np.array([found.value for found in on_barris_beams(method)]) / 7.2
    assert (ratios.mean(), ratios.std(ddof=1)) == approx((mean, deviation), abs=0.006)


def test_yost_as_barris_misapplies_it_gives_her_table_5_10():
    def misapplied(found, Ef):
        return found["beta_d"] / (Ef / 200_000 + 1) * Ef / 200_000

    def with_misprint(found, Ef):
        share = found["Ms_over_Mcr"] ** -3
        Ie = share * misapplied(found, Ef) * found["Ig"] + (1 - share) * found["Icr"]
        return found.value * found["Ie"] / Ie

    assert with_misprint(deflection(**BEAM, method="yost-2003"), 64_634) == approx(5.631, rel=0.001)
    ratios = np.array([with_misprint(found, found["Ef"]) for found in on_barris_beams("yost-2003")]) / 7.2
    assert (ratios.mean(), ratios.std(ddof=1)) == approx((1.09, 0.18), abs=0.006)
    beams = {beam["beam_type"]: beam for beam in glass_beams()}
    for row in rows_of("barris-2010-table5-10"):
        beam = beams[row["beam_type"]]
        found = deflection(
            **section_of(beam), L=1800, h=190, Ms=5, ffu=beam["ffu_MPa"], eps_cu=0.0045, method="yost-2003"
        )
        assert misapplied(found, beam["Ef_MPa"]) == approx(row["beta_d_yost_2003_barris"], rel=0.002)


@pytest.mark.parametrize(("method", "share"), [("aci440.1r-15", 1), ("aci440.11-22", 0.8)])
def test_current_aci_inertia(method, share):
    m = share * MCR / 7.5e6
    stiffness = EI_CRACKED / (1 - (1.72 - 0.72 * m) * m**2 * (1 - EI_CRACKED / EI_GROSS))
    assert deflection(**BEAM, method=method).value == approx(23 / 216 * 7.5e6 * 1800**2 / stiffness, rel=1e-4)
    just_below = deflection(**BEAM | {"Ms": 0.999 * share * MCR / 1e6}, method=method)
    assert just_below["Ie"] == just_below["Ig"]


@pytest.mark.parametrize(
    ("support", "load", "moment", "textbook"),
    [
        ("simple", "uniform", 1 / 8, 5 / 384),
        ("simple", "point", 1 / 4, 1 / 48),
        ("propped", "uniform", 1 / 16, 1 / 192),
        ("propped", "point", 5 / 32, 7 / 768),
        ("fixed", "uniform", 1 / 24, 1 / 384),
        ("fixed", "point", 1 / 8, 1 / 192),
        ("fixed", "two-point", 1 / 18, 5 / 1296),
        ("cantilever", "uniform", 1 / 2, 1 / 8),
        ("cantilever", "point", 1, 1 / 3),
    ],
)
def test_uncracked_spans_give_the_textbook_deflections(support, load, moment, textbook):
    total, given = 1000, SECTION | (THIRDS if load == "two-point" else {"load": load})
    found = deflection(**given, Ms=moment * total * 1800 / 1e6, support=support)
    assert found.value == approx(textbook * total * 1800**3 / EI_GROSS)


SPANS = [
    ({}, lambda u: 4 * u * (1 - u)),
    ({"load": "point"}, lambda u: 2 * u),
    ({"load": "two-point", "shear_span": 450}, lambda u: min(4 * u, 1)),
    ({"support": "cantilever"}, lambda u: u * u),
    ({"support": "cantilever", "load": "point"}, lambda u: u),
]


def by_quadrature(curvature, shape, Ms, end):
    crack = brentq(lambda u: Ms * shape(u) - MCR, 0, end)
    return 1800**2 * quad(lambda u: curvature(Ms * shape(u)) * u, 0, end, points=[crack, 0.25])[0]


def stiffened(cracked, bond):
    def curvature(M):
        zeta = 1 - bond * (MCR / M) ** 2 if M > MCR else 0
        return zeta * cracked(M) + (1 - zeta) * M / EI_GROSS

    return curvature


@pytest.mark.parametrize(("span", "shape"), SPANS)
@pytest.mark.parametrize(
    ("method", "more", "bond"),
    [("csa-s806", {}, 0), ("ec2-curvature", {}, 1), ("ec2-curvature", {"duration": "sustained"}, 0.5)],
)
def test_closed_forms_equal_numerical_integration(span, shape, method, more, bond):
    for Ms in np.random.default_rng(3).uniform(2.3, 12, 4):
        expected = by_quadrature(
            stiffened(lambda M: M / EI_CRACKED, bond), shape, Ms * 1e6, 1 if "support" in span else 0.5
        )
        assert deflection(**SECTION, **span, **more, Ms=Ms, method=method).value == approx(expected, rel=1e-4)


def parabolic_curvature(M):
    """Of the check case with a parabola-rectangle, in closed form for each top strain."""

    def state(top):
        u = top / 0.002
        alpha, gamma = (
            (u - u * u / 3, (4 - u) / (12 - 4 * u))
            if u < 1
            else (1 - 1 / (3 * u), (6 * u * u - 4 * u + 1) / (12 * u * u - 4 * u))
        )
        C, T = alpha * 32.5 * 140, 402.124 * 64_634 * top
        x = (-T + math.sqrt(T * T + 4 * C * T * 162)) / (2 * C)
        return C * x * (162 - gamma * x), top / x

    return state(brentq(lambda top: state(top)[0] - M, 1e-14, 0.004, xtol=1e-16))[1]


@pytest.mark.parametrize(("span", "shape"), SPANS)
@pytest.mark.parametrize("stiffening", ["no", "yes"])
def test_the_non_linear_analysis_equals_numerical_integration(span, shape, stiffening):
    curvature = stiffened(parabolic_curvature, 1) if stiffening == "yes" else parabolic_curvature
    found = deflection(
        **SECTION, **span, Ms=24, law="parabola-rectangle", stiffening=stiffening, method="cracked-section"
    )
    assert found.value == approx(by_quadrature(curvature, shape, 24e6, 1 if "support" in span else 0.5), rel=1e-4)


def test_cracked_section_check_case_and_its_curve_to_failure():
    given = BEAM | {"e1": 0.00245, "method": "cracked-section"}
    assert (deflection(**given).value, deflection(**given, stiffening="yes").value) == approx((5.645, 5.089), rel=0.001)
    with pytest.raises(InputError, match="above the section's capacity"):
        deflection(**given | {"Ms": 27})
    _, first, *rest = frpxl.load_deflection(**SECTION, **THIRDS, e1=0.00245, stiffening="yes").table
    assert (first[:2], rest[-1][1]) == ([0, 0], approx(26.174 / 0.3, rel=0.001))
    assert rest[10][0] == approx(deflection(**given | {"Ms": rest[10][2]}, stiffening="yes").value)
    assert np.all(np.diff([row[0] for row in rest]) > 0)


def test_ospina_and_hall_on_the_recomputed_slab():
    slab = {"L": 3000, "b": 1000, "h": 200, "d": 167.5, "Af": 1767.1, "fc": 30, "Ef": 40_000, "Ms": 40}
    two_loads = slab | {"load": "two-point", "shear_span": 1000, "db": 15, "method": "ospina-2001"}
    assert (deflection(**two_loads).value, deflection(**two_loads, form="grid").value) == approx(
        (18.93, 23.36), rel=0.001
    )

    def curvature(M):
        xi = 1 - 0.5 * (21.909 / M) ** 2
        return M * 1e6 / 24_648 * ((1 - xi) / 666.67e6 + xi / 63.125e6)

    assert deflection(**slab, method="hall-2000").value == approx(3000**2 / 96 * 10 * curvature(40), rel=0.001)
    fixed = deflection(**slab, support="fixed", M0_ratio=2.5, method="hall-2000")
    assert fixed.value == approx(3000**2 / 96 * (10 * curvature(40) - 2 * curvature(60)), rel=0.001)


@pytest.mark.parametrize("method", CHECKS["deflection"].methods, ids=lambda method: method.key)
def test_deflection_never_falls_as_the_load_rises(method):
    for case in np.array(list(uniform(4, 5, Af=(120, 700), fc=(25, 60), Ef=(40e3, 140e3)).values())).T:
        given = (
            BEAM
            | dict(zip(("Af", "fc", "Ef"), case, strict=True))
            | {"Ms": np.linspace(0, 9, 90), "db": 12, "Ec": None}
        )
        found = deflection(**given, method=method.key)
        # The one exception: Benmokrane's stiffness rises with the load where Ig/7 is below 0.84 Icr.
        excused = method.key == "benmokrane-1996" and "stiffness rises" in found.notes[-1]
        assert np.all(np.diff(found.value) > 0) or excused


def test_halls_own_equation_is_refused_where_it_turns_upward_as_the_supports_of_a_fixed_span_crack():
    found = deflection(**SECTION, Ms=[1.05, 1.15], support="fixed", limit="L/360", method="hall-2000")
    assert (found.status[0], "lift the span" in found.notes[1]) == ("PASS", True)


def test_a_limit_is_a_share_of_the_span_or_has_a_unit_and_no_default():
    assert [deflection(**BEAM, limit=text).limit for text in ("L/360", "span / 180", "0.5 in", "20mm")] == approx(
        [5, 10, 12.7, 20]
    )
    arguments = (7.5, 1800, 140, 190, 162, 402, 32.5, 64_634, None)
    assert [
        call("FRP_DEFLECTION_CHECK", *arguments, None, options)
        for options in (None, "limit=360", [["limit", 20], ["db", 16]])
    ] == ["#VALUE!"] * 3
    assert call("FRP_DEFLECTION", *arguments, "status") == "REVIEW"
    assert "long-term deflection" in call("FRP_DEFLECTION_CHECK", *arguments, "not_checked", "limit=L/250")


@pytest.mark.parametrize(
    ("method", "months", "multiplier"),
    [("aci440-2006", None, 1.2), ("aci440.11-22", 12, 0.84), ("csa-s806-2002", None, 2), ("csa-s806-12", 6, 1.2)],
)
def test_long_term_outputs(method, months, multiplier):
    found = deflection(**BEAM, M_sus=5, months=months, method=method)
    assert (found["delta_long"], found["delta_after"]) == approx(
        (multiplier * found.value * 2 / 3, found.value * (1 + 2 * multiplier) / 3)
    )


def test_shear_and_shrinkage_deflection():
    cracking = 0.2 * 1.438 * (1 + 50 * 402.124 / 22_680) * 22_680

    def strain(V):
        zeta = 0 if cracking >= V else 1 - (max(4 * cracking - V, 0) / (3 * cracking)) ** 2
        return (1 - zeta) * 3 * V / (25_845 * 22_680) + zeta * V / (0.9 * 22_680) * (
            140 * 70 / (100 * 200_000) + 4 / 25_845
        )

    stirrups = {"tau_r": 0.2, "Afv": 100, "sv": 70, "Efv": 200_000, "Ms": 12}
    assert deflection(**BEAM | stirrups)["delta_shear"] == approx(strain(20_000) * 600)
    spread = quad(lambda z: strain(4 * 12e6 / 1800 * (1 - z / 900)), 0, 900)[0]
    assert deflection(**SECTION | stirrups)["delta_shear"] == approx(spread)
    found = deflection(**BEAM, eps_sh=176e-6, creep=1.49)
    assert found["delta_shrinkage"] == approx(found["kappa_sh"] * 1800**2 / 8)


FIXED = {"support": "fixed", "M0_ratio": 2.8, "h": 220}
SIMPLE = {"h": 200 / 0.9, "rho": 0.025 * 4500 * math.sqrt(30) / 40_000, "Ef": 40_000, "fc": 30, "eps_f": 0.002}


@pytest.mark.parametrize(
    ("method", "given", "over_d"),
    [
        ("curvature", FIXED | {"eps_f": 0.001, "eps_c": 0.001 / 3}, 31.25),
        ("curvature", FIXED | {"eps_f": 0.003, "eps_c": 0.001}, 10.42),
        ("stiffened", FIXED | {"eps_f": 0.002, "eps_c": 0.0006086, "m": 1.5}, 20.01),
        ("stiffened", FIXED | {"eps_f": 0.002, "fc": 30, "m": 2}, 18.02),
        ("branson", SIMPLE, 16.46),
        ("theriault", SIMPLE, 12.47),
        ("theriault", SIMPLE | {"eps_f": None, "m": 1.701}, 12.47),
        ("integration", {"support": "fixed", "h": 220, "eps_f": 0.002, "fc": 30}, 12.78),
        ("integration", {"support": "fixed", "h": 220, "eps_f": 0.002, "fc": 30, "k_support": 2}, 15.81),
        ("ospina-2001", SIMPLE | {"Ec": 4500 * math.sqrt(30)}, 9.6 * 0.8 / 0.002 / 360),
        ("ospina-2001", SIMPLE | {"Ec": 4500 * math.sqrt(30), "support": "cantilever"}, 4 * 0.8 / 0.002 / 360),
        (
            "ospina-gross-2005",
            SIMPLE | {"Ec": 4500 * math.sqrt(30), "fr": 0.6 * math.sqrt(30)},
            9.6 / 360 / (15 * 0.9 / 57_000 / 1.701**2 + (1 - 1 / 1.701**2) * 0.002 / 0.8),
        ),
        ("aci440-2006", {"h": 250, "member": "slab", "support": "propped"}, 17 / 0.8),
        ("aci318-2005", {"h": 250, "support": "cantilever"}, 8 / 0.8),
        ("hall", {"h": 250, "member": "slab"}, 20 * math.sqrt(0.6) / 0.8),
        ("isis-2001", {"h": 250, "support": "fixed"}, 21 * math.sqrt(0.6) / 0.8),
        ("mc90", {"h": 250, "fy": 500}, 14.4),
    ],
)
def test_span_depth_rules(method, given, over_d):
    found = span_depth(L=3000, d=200, limit="L/360", method=method, **given)
    assert (found["L_over_d"], found.value, found["d_min"]) == approx(
        (over_d, over_d * 200 / given["h"], 3000 / over_d), rel=0.001
    )


@pytest.mark.parametrize(
    ("support", "tabulated"), [("simple", (20, 14)), ("propped", (26, 18)), ("fixed", (30, 20)), ("cantilever", (8, 6))]
)
def test_eurocode_formula_gives_its_own_rounded_table_and_no_verdict_for_frp(support, tabulated):
    found = span_depth(L=3000, h=250, d=200, fc=30, rho=[0.005, 0.015], support=support, method="ec2-2004")
    assert found["L_over_d"] == approx(tabulated, abs=1)
    assert np.isnan(found.utilisation).all()


def test_ospinas_example_of_section_9_2_3_as_corrected():
    def depth(method):
        return span_depth(L=4000, d=200, limit="L/360", method=method, **SIMPLE)["d_min"]

    assert (depth("theriault"), depth("theriault") / depth("branson")) == (approx(321, abs=1), approx(1.32, abs=0.005))


EXAMPLE = {"L": 3000, "b": 300, "dead": 15, "live": 10, "rho": 0.02, "db": 16, "fc": 45, "Ef": 60_000, "limit": "L/250"}


@pytest.mark.parametrize(
    ("changes", "as_printed", "corrected"),
    [
        ({}, (229.9, 1.906), (255.3, 1.546)),
        ({"limit": "L/500"}, (275.4, 1.329), (299.4, 1.124)),
        ({"dead": 30, "live": 20, "stress_check": "no"}, (293.9, 2.333), (328.8, 1.864)),
        ({"dead": 30, "live": 20}, (306.7, 2.143), (328.8, 1.864)),
    ],
)
def test_least_depth_recomputed(changes, as_printed, corrected):
    for basis, expected in (("total", as_printed), (None, corrected)):
        found = min_depth(**EXAMPLE | changes, basis=basis)
        assert (found.value, found["m"]) == approx(expected, rel=0.001)


def test_the_example_s_intermediate_values_and_that_its_printed_depth_never_passes():
    found = min_depth(**EXAMPLE, h=230)
    expected = {"Ms": 19.125, "Ec": 36_283, "fct": 3.7954, "k": 0.22623, "A": 0.090858, "g": 8.9084e-4, "s_mean": 100}
    expected |= {"m_crack": 3.4466, "m_stress": 2.1427, "K3": 447.06, "L_over_d": 14.69}
    assert {name: found[name] for name in expected} == approx(expected, rel=0.001)
    assert (found.status, min_depth(**EXAMPLE, h=230, basis="total").status) == ("FAIL", "REVIEW")
    rule = {name: value for name, value in EXAMPLE.items() if name not in ("b", "db")} | {"h": 250, "d": 200}
    slenderness = span_depth(**rule, m=[3.45, 2.5, 2.14, 2, 1.9], method="barris-2010-slenderness")
    assert slenderness["h_min"] == approx([668.7, 468.3, 390.1, 359.2, 336.8], rel=0.001)


def test_service_moments_of_the_example():
    section = {"b": 300, "h": 250, "d": 200, "Af": 1200, "db": 16, "fc": 45, "Ef": 60_000}
    by_stress = frpxl.service_moment(**section, gamma_c=1, method="barris-2010-stress")
    assert (frpxl.service_moment(**section)["eps_f"], by_stress["eps_f"]) == approx((0.003070, 0.001909), rel=0.001)
    q = 45 / 1200
    xi = (-1 + math.sqrt(1 + 925.14 * q)) / (462.57 * q)
    assert by_stress["Ms_over_Mu"] == approx(
        2.1427 * 3.7954 / (6 * 45 * 0.64) / (0.8095 * xi * (1 - 0.416 * xi)), rel=0.001
    )
    assert 0.30 / by_stress["Ms_over_Mu"] * 2.1427 == approx(2.792, rel=0.001)
    assert frpxl.service_moment(**section | {"Ef": 80_000}, method="barris-2010-stress")["m_stress"] == approx(
        2.4, abs=0.05
    )


def test_the_least_depth_checked_directly_meets_its_governing_limit():
    given = uniform(
        6,
        300,
        L=(1500, 7000),
        b=(200, 500),
        dead=(5, 80),
        live=(0, 30),
        rho=(0.004, 0.03),
        db=(10, 25),
        fc=(25, 50),
        Ef=(40e3, 140e3),
    )
    found = min_depth(**given, limit="L/250")
    section = {name: given[name] for name in ("b", "fc", "Ef")} | {
        "h": found.value,
        "d": found["d"],
        "Af": found["Af"],
        "Ms": found["Ms"],
    }
    sag = deflection(**section, L=given["L"], duration="sustained", method="ec2").value
    ratios = {
        "deflection": sag * (given["live"] / (given["dead"] + 0.2 * given["live"]) + 1.2) / (given["L"] / 250),
        "crack width": crack_width(**section, db=given["db"], duration="sustained", method="ec2-1992").value / 0.5,
        "concrete stress": frpxl.concrete_stress(**section).value / (0.45 * given["fc"]),
    }
    cracked = found["m"] > 1
    for name, ratio in ratios.items():
        governs = (found.mode == name) & cracked
        assert governs.any()
        assert ratio[governs] == approx(1)
        assert np.all(ratio <= 1 + 1e-9)


def test_the_rest_of_barris_chapter_6():
    assert min_depth(**EXAMPLE)["Ms_over_Mu"] == approx(0.48, abs=0.005)
    for row in rows_of("barris-2010-table6-1"):
        # A limit on the concrete stress that makes the section work at the row's Ms/Mcr.
        found = min_depth(**EXAMPLE, ks=0.45 * row["Ms_over_Mcr"] / 2.1427, w_limit=2)
        assert found["h1"] == approx(row["h1_mm"], abs=1)
    rule = {name: value for name, value in EXAMPLE.items() if name not in ("b", "db")} | {
        "h": 250,
        "d": 200,
        "m": 2.792,
    }
    found = [span_depth(**rule, basis=basis, method="barris-2010-slenderness")["L_over_d"] for basis in ("total", None)]
    assert found == approx([10.39, 7.07], rel=0.001)


def test_full_fixity_cuts_deflection_as_recomputed_for_ospinas_section_9_2_4():
    given = {"L": 3000, "h": 220, "d": 200, "support": "fixed", "limit": "L/360", "fc": 30, "eps_f": [0.002, 0.003]}
    half, full = (span_depth(**given, k_support=k, method="integration")["delta_factor"] for k in (1, 2))
    assert 1 - full / half == approx([0.192, 0.208], abs=0.001)
