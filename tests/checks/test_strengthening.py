"""Expected values are the recomputed ones of the method pages, at 0.2% or a unit in the last digit."""

import math

import numpy as np
import pytest
from pytest import approx

import frpxl
from frpxl import InputError, call, ebr, nsm, nsm_prestressed, nsm_punching, punching
from frpxl.validation.comparison import rows_of
from frpxl.validation.published.strengthening import connection, hollow_core
from tests.support import rounded, uniform

BEAM = {"b": 305, "d": 546, "Ast": 1935, "fy": 414, "fc": 34.5, "Af": 193.5, "df": 602, "Ef": 132_700, "ffu": 1725}
BEAM |= {"eps_fu": 0.013, "CE": 0.95, "eps_bi": 0.00061}
SLABS = {
    row["specimen"]: hollow_core(row) | {"hf": 35, "Ag": row["Ag_mm2"], "Ig": row["Ig_mm4"], "yb": 103.8, "CE": 1}
    for row in rows_of("foubert-2014-slabs")
}
SLAB = SLABS["I-1-S2-NO"]
CODES = ["aci440.2r-17", "csa-s806-12"]


def assert_steps(found, **expected):
    assert {name: found[name] for name in expected} == {name: rounded(text) for name, text in expected.items()}


def test_recomputed_sections():
    found = nsm_prestressed(**SLAB)
    assert_steps(
        found, eps_bi="-0.000197", eps_pi="0.006326", c="24.09", alpha1="0.691", beta1="0.710", eps_c="0.00168"
    )
    assert_steps(found, eps_fe="0.0119", eps_ps="0.01566", fps="1828.1", Mns="104.8", Mnf="18.3", design="108.3")
    found = nsm_prestressed(**SLAB, method="csa-s806-12")
    assert_steps(
        found, eps_bi="-0.000206", eps_pi="0.006225", c="30.45", alpha1="0.495", beta1="0.696", eps_c="0.00128"
    )
    assert_steps(found, eps_ps="0.01159", fps="1703.4", Mns="96.3", Mnf="10.6")
    found, heavy = nsm(**BEAM), nsm(**BEAM | {"Af": 600})
    assert_steps(
        found,
        c="133.58",
        alpha1="0.928",
        beta1="0.784",
        eps_fe="0.008645",
        eps_s="0.00815",
        Mns="395.4",
        Mnf="122.0",
        design="449.2",
    )
    assert_steps(
        heavy,
        c="181.62",
        alpha1="0.85",
        beta1="0.804",
        eps_fe="0.00633",
        eps_s="0.00602",
        Mns="378.9",
        Mnf="266.8",
        design="545.1",
    )
    assert (found.mode, heavy.mode) == ("frp_limit", "crushing")
    assert_steps(
        nsm(**BEAM | {"CE": None}, method="csa-s806-12"),
        c_r="171.44",
        eps_c_r="0.00303",
        Mrs="325.4",
        Mrf="62.4",
        design="387.7",
    )
    assert_steps(
        nsm(**BEAM | {"Af": 600}, method="csa-s806-12"), c_r="206.49", Mrs="309.7", Mrf="161.1", design="470.7"
    )


@pytest.mark.parametrize(
    "row",
    [
        "I-1-S0-NO 108.2 97.4 106.8 93.2",
        "I-1-S2-NO 123.1 108.3 107.0 92.4",
        "I-1-S4-NO 141.3 122.2 117.6 99.4",
        "I-1-S8-NO 176.6 149.2 138.2 112.5",
        "I-2-S0-NO 142.1 127.9 137.9 119.1",
        "I-2-S2-NO 157.5 139.3 138.3 119.9",
        "I-2-S4-NO 175.0 152.6 148.4 126.3",
        "II-1-S0-FO 92.0 82.8 90.3 78.1",
        "II-1-S0-SO 91.4 82.2 89.3 77.2",
        "III-1-S2-FO 107.4 94.2 92.5 79.4",
        "III-1-S2-SO 107.4 94.2 92.5 79.4",
    ],
)
def test_all_of_fouberts_slabs_to_the_codes(row):
    name, *expected = row.split()
    aci, csa = (nsm_prestressed(**SLABS[name], method=code) for code in CODES)
    assert [aci.nominal, aci.design, csa.nominal, csa.design] == list(map(rounded, expected))
    bare_mode = "strand_rupture" if name == "I-1-S0-NO" else "crushing"
    assert (aci.mode, csa.mode) == (("crushing", bare_mode) if "S0" in name else ("frp_limit", "frp_limit"))


def test_the_one_unexplained_slab_of_table_4_20_is_within_two_percent():
    assert nsm_prestressed(**SLABS["I-2-S2-NO"], method="foubert-2014-csa").nominal == approx(138.5, rel=0.02)


def test_fouberts_procedures_give_no_design_value():
    found = nsm_prestressed(**SLAB, Mu=[50], phi=0.9, method="foubert-2014-aci")
    assert (np.isnan(found.design[0]), found.status[0]) == (True, "ERROR")


def test_an_opening_takes_width_and_strand_and_shows_both_capacities():
    net = SLABS["III-1-S2-FO"] | {"b": 1200, "Ap": 383.6, "opening_b": 338, "Ap_cut": 54.8}
    found = nsm_prestressed(**net, Mu=80, opening_clear=325)
    assert_steps(found, b_net="862", Ap_net="328.8", nominal="107.4")
    assert found["Mn_gross"] == approx(123.1, rel=0.005)
    assert (found.status, "within 2 h" in found.notes) == ("REVIEW", True)
    assert nsm_prestressed(**net, Af_cut=64).nominal == rounded("91.4")
    with pytest.raises(InputError, match="Ap_cut is missing"):
        nsm_prestressed(**net | {"Ap_cut": None})


def test_light_strengthening_under_csa_computes_weaker_and_says_so():
    found = nsm_prestressed(**SLAB | {"Af": 32}, method="csa-s806-12")
    assert_steps(found, nominal="101.8", Mn_bare="106.4")
    assert found["gain"] < 0
    assert "weaker than the bare section" in found.notes


def test_aci_examples_recomputed():
    beam = BEAM | {"b": 304.8, "d": 546.1, "Ms": 274}
    assert_steps(
        nsm(**beam | {"df": 602.1}), c="133.6", Mns="395.5", Mnf="122.0", design="449.3", fss="278.2", ffs="132.5"
    )
    sheets = {"Af": 621.8, "df": 609.6, "Ef": 37_000, "ffu": 621, "eps_fu": 0.015, "tf": 1.02, "plies": 2}
    assert_steps(
        ebr(**beam | sheets),
        eps_fd="0.00877",
        c="131.8",
        Mns="396.3",
        Mnf="112.6",
        design="442.7",
        k_service="0.344",
        fss="279.0",
        ffs="38.2",
    )


def test_rules_without_their_loads_say_so_and_with_them_can_fail():
    found = nsm(**BEAM, Mu=380)
    assert found.status == "PASS"
    for words in ("limit only bounded", "stresses only bounded"):
        assert words in found.notes
    assert found.not_checked.startswith("fire (give fire_steel); shear (give Vu or L); anchorage of the FRP")
    bare = 0.9 * 1935 * 414 * (546 - 1935 * 414 / (1.7 * 34.5 * 305)) / 1e6
    loaded = nsm(**BEAM, Mu=400, M_dead=240, M_live=150, Ms=250)
    assert (loaded.status, loaded.governing, loaded.utilisation) == (
        "FAIL",
        "strengthening limit",
        approx((264 + 112.5) / bare),
    )
    assert nsm(**BEAM, Mu=400, Ms=274)["u_steel"] == approx(278.2 / (0.8 * 414), rel=0.002)
    assert nsm(**BEAM, Mu=400, Ms=340).status == "FAIL"
    assert nsm(**BEAM, Mu=400, Vu=220, V_capacity=200).utilisation == approx(1.1)
    anchored = nsm(**BEAM | {"Af": None}, frp="3x9", Mu=400, L_bond=300)
    assert anchored.utilisation == approx(9 * 132_700 * 0.008645 / (4 * 6.9) / 300)


def test_service_stresses_of_a_prestressed_slab_uncracked_and_cracked():
    slab = SLAB | {"bw": 330, "Mu": 90}
    Ec = 4700 * math.sqrt(56.5)
    assert nsm_prestressed(**slab, Ms=60)["fps_service"] == approx(1211.7 + 196_500 * 60e6 * 58.8 / (Ec * 6.9476e8))
    cracked = nsm_prestressed(**slab, Ms=85)
    x, top = cracked["x_service"], cracked["fcs"]
    overhang = 870 * top * (1 - 17.5 / x) * 35
    forces = 383.6 * cracked["fps_service"], 64 * cracked["ffs"]
    assert 330 * top * x / 2 + overhang == approx(sum(forces))
    about_top = 330 * top * x**2 / 6 + 870 * top * (35**2 / 2 - 35**3 / (3 * x))
    assert forces[0] * 158 + forces[1] * 192 - about_top == approx(85e6)
    assert (cracked.status, cracked.utilisation) == ("FAIL", approx(cracked["fps_service"] / 1372.7, rel=1e-4))
    assert nsm_prestressed(**slab, Vu=70, V_capacity=107).status == "REVIEW"


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"Mu": -100}, "give bending"),
        ({"M_dead": -100}, "M_dead is negative"),
        ({"fc": 15}, "at least 17"),
        ({"h": 600}, "outside the member"),
        ({"hf": 50}, "give the web width"),
    ],
)
def test_refusals(changes, says):
    with pytest.raises(InputError, match=says):
        nsm(**BEAM | changes)


def random_beams(seed, size=1500):
    given = uniform(
        seed,
        size,
        b=(200, 500),
        d=(300, 700),
        Ast=(300, 5000),
        fy=(300, 550),
        fc=(17, 60),
        Af=(20, 700),
        Ef=(60e3, 170e3),
        eps_bi=(0, 0.001),
    )
    return given | {"df": given["d"] + 40, "ffu": 0.014 * given["Ef"]}


def test_no_frp_gives_the_bare_section():
    given = random_beams(1) | {"Af": 0}
    found = nsm(**given)
    yields, force = found["fs"] == given["fy"], given["Ast"] * given["fy"]
    assert yields.mean() > 0.8
    assert found.nominal[yields] == approx(
        (force * (given["d"] - force / (1.7 * given["fc"] * given["b"])) / 1e6)[yields]
    )
    assert found.nominal == approx(nsm(**random_beams(1))["Mn_bare"])


@pytest.mark.parametrize(("method", "eps_cu"), [("aci440.2r-17", 0.003), ("csa-s806-12", 0.0035)])
def test_forces_balance_and_no_strain_passes_its_limit(method, eps_cu):
    given = random_beams(2)
    found = nsm(**given, method=method, Mu=10)
    concrete = found["alpha1"] * given["fc"] * found["beta1"] * found["c"] * given["b"]
    excess = (concrete - given["Ast"] * found["fs"] - given["Af"] * given["Ef"] * np.maximum(found["eps_fe"], 0)) / 1000
    balanced = found.mode == "balanced"
    assert excess[~balanced] == approx(0, abs=1e-5)
    assert excess[balanced] == approx(found["residual"][balanced])
    assert all("do not meet" in note for note in found.notes[balanced])
    assert balanced.any() or method != "aci440.2r-17"
    reached = np.maximum(found["eps_c"] / eps_cu, found["eps_fe"] / found["eps_fd"])
    assert reached == approx(1)


def test_a_heavily_reinforced_beam_gets_the_lower_phi():
    found = nsm(**BEAM | {"Ast": [1935, 4200, 7500]})
    assert list(found["phi"][[0, 2]]) == [0.9, 0.65]
    assert found["phi"][1] == approx(0.65 + 0.25 * (found["eps_s"][1] - 0.00207) / (0.005 - 0.00207))


@pytest.mark.parametrize(
    ("Ap", "row"),
    [
        (383.6, "16.31 5.231 38.32 58.10 43.5 31.35 187.6 463.2"),
        (515.3, "16.31 7.313 53.57 81.22 43.5 28.84 223.4 603.7"),
    ],
)
def test_losses_recomputed(Ap, row):
    found = frpxl.prestress_losses(Ap=Ap, fsj=1395, Ag=140_194, Ig=6.9476e8, e=54, fci=35, fc=60, M_self=10.7)
    assert_steps(
        found, **dict(zip(("REL1", "fcir", "ES", "CR", "SH", "REL2", "total", "Pe"), row.split(), strict=True))
    )


def test_strain_left_in_the_strands_is_that_of_fouberts_appendix_h():
    found = frpxl.prestress_losses(Ap=383.6, fsj=1395, Ag=140_194, Ig=6.9476e8, e=54, fci=35, fc=60, fcir=4.976)
    assert_steps(found, eps_to_service="0.00083", eps_to_yield="0.00238")


def test_development_lengths_and_test_loads():
    assert frpxl.nsm_development(Ef=131_000, ffu=2068, eps_fu=0.017, CE=1, strip_t=2, strip_w=16).value == rounded(
        "200.8"
    )
    assert [call("FRP_EBR_DEVELOPMENT", 2, 56.5, 131_000, code) for code in CODES] == [rounded("186.7"), 300]
    assert frpxl.test_moment(P=100, shear_span=1800, w=3.43, L=4800).value == rounded("99.9")
    assert frpxl.ductility(delta_u=176.6, delta_y=17.4, mu_control=4.31)["relative"] == rounded("2.35")


def test_fouberts_grooves_a_row_per_rule():
    table = call("FRP_GROOVE", 6, 22, None, None, "strip_t=2; strip_w=16; clear_spacing=25; edge_distance=88; h=203")
    assert [row[:4] for row in table[1:]] == [
        ["groove width", 6, 6, "PASS"],
        ["groove depth", 24, 22, "FAIL"],
        ["clear spacing", 44, 25, "FAIL"],
        ["edge distance", 88, 88, "PASS"],
        ["existing cover", 20, "", "not checked"],
        ["spacing in a one-way slab", 400, 31, "PASS"],
        ["groove clears the steel", 22, "", "not checked"],
    ]
    bars = {"groove_b": 15, "groove_h": 15, "db": 10, "clear_spacing": 100, "edge_distance": 100}
    assert [frpxl.groove(**bars, cover=cover).status for cover in (None, 15, 30)] == ["REVIEW", "FAIL", "PASS"]


CONNECTIONS = {row["specimen"]: connection(row) for row in rows_of("akhundzada-2021-table2")}


@pytest.mark.parametrize(
    "row",
    [
        "CS1 11.79 0.0 30.56 86.00 0.00585 135.2 135.2 127.2 127.2",
        "L1-6 15.10 105.8 41.59 92.46 0.00696 154.1 161.5 136.8 140.0",
        "L1-8 17.68 188.0 49.69 95.32 0.00790 165.7 177.2 141.0 145.8",
        "L1-10 20.99 293.8 59.59 97.61 0.00916 178.2 193.7 144.4 150.4",
        "L2-6 18.41 211.6 52.33 96.60 0.00812 169.5 182.9 142.9 148.4",
        "L2-8 22.76 350.6 65.47 99.49 0.00975 185.5 204.2 147.2 154.4",
        "L2-10 26.01 454.4 74.51 100.48 0.01103 195.2 216.3 148.7 156.4",
    ],
)
def test_nsm_punching_recomputed(row):
    name, *expected = row.split()
    found = nsm_punching(**CONNECTIONS[name])
    assert_steps(found, V_bare="135.2", **dict(zip(("c_na", "Tf", "Mnf", "d_eqv", "rho_eq"), expected, strict=False)))
    methods = ({}, {"method": "mc2010", "L": 3000, "dg": 20, "fyd": 500 / 1.15})
    results = [
        nsm_punching(**CONNECTIONS[name], **more, perimeter_depth=depth).nominal
        for more in methods
        for depth in ("steel", "equivalent")
    ]
    assert results == list(map(rounded, expected[5:]))


def test_nsm_punching_design_values_and_cautions():
    slab = CONNECTIONS["L2-8"] | {"Vu": 80}
    found = nsm_punching(**slab)
    assert (found.utilisation, found.status) == (approx(1.15 * 80 / (185.5 / 1.5), rel=0.002), "REVIEW")
    assert "six slabs" in found.notes
    assert "tested 17 d" in nsm_punching(**slab | {"b": 666}).notes
    by_mc2010 = nsm_punching(**slab, method="mc2010", L=3000, dg=20)
    assert (by_mc2010.nominal, by_mc2010.design) == (approx(0.93 * 147.2, rel=0.005), approx(147.2 / 1.5, rel=0.002))
    small = nsm_punching(**slab | {"c1": 60})
    assert (small.governing, small.design) == (
        "crushing at the column face",
        approx(0.4 * 0.6 * 0.88 * 20 * 240 * 86 / 1000),
    )
    for feature in ({"position": "edge"}, {"M1": 10}):
        with pytest.raises(InputError, match="does not cover"):
            nsm_punching(**slab, **feature)


STEEL_SLAB = {"c1": 400, "d": 109, "fc": 34.6, "rho": 0.0092, "Ef": 200_000, "M_strip": 38.7}


def test_bonded_sheets_are_a_loss_and_say_so():
    found = punching(**STEEL_SLAB, band_width=250, method="strip-sheets")
    assert (found.nominal, found["V_over_bare"] < 1) == (rounded("476.9"), True)
    assert "loss of punching capacity" in found.notes
    beyond = punching(**STEEL_SLAB, band_width=400, band_gap=500, kw=0.68, method="strip-sheets")
    assert (beyond["case"], beyond.nominal) == (
        3,
        approx(8 * math.sqrt(38.7e6 * 0.68 * 0.167 * math.sqrt(34.6) * 109) / 1000),
    )
    for changes in ({"band_gap": 900, "method": "strip-sheets"}, {"method": "strip-steel"}):
        with pytest.raises(InputError, match="cover"):
            punching(**STEEL_SLAB, band_width=250, **changes)


def test_a_patch_restores_the_original_slab_or_nothing():
    patch = STEEL_SLAB | {"method": "patch-repair", "patch_reach": 200, "joint": "vertical"}
    assert punching(**patch).nominal == punching(**STEEL_SLAB, method="strip-steel").nominal
    for changes in ({"patch_reach": 50}, {"joint": "sloping"}):
        with pytest.raises(InputError, match="restores no capacity"):
            punching(**patch | changes)


def test_the_warning_of_a_weaker_section_fits_in_the_notes_cell():
    inputs = "b=300; h=600; d=540; Ast=1885; fy=420; fc=21; Ef=150000; ffu=2400; df=600; tf=1.2; wf=100; plies=2; "
    inputs += "Mu=280; Mi=60; Vu=130; Av=157; sv=250; exposure=interior"
    assert "weaker than the bare section" in call("FRP_CALC", "ebr", inputs, "aci440.2r-17", "output=notes")
