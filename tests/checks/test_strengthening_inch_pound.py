"""Strengthening in US units. Expected values are recomputed here in lb, in and psi, unless a test names a source."""

import math
from decimal import Decimal

import pytest
from pytest import approx

from frpxl import InputError, call, ebr, ebr_development, ebr_shear, nsm, nsm_development, nsm_prestressed

US = {"units": "US"}
INCH_POUND = US | {"edition": "inch-pound"}
ROOT = math.sqrt(4000)
BEAM = {"b": 14, "h": 27, "d": 24, "Ast": 4, "fy": 60, "fc": 4000, "df": 27, "Ef": 14_200, "ffu": 200, "CE": 0.85}
PLATED = BEAM | {"tf": 0.08, "wf": 12}
WRAPPED = {"b": 12, "d": 20, "fc": 5000, "tf": 0.0065, "Ef": 33_000, "ffu": 550, "CE": 0.95, "scheme": "u-wrap"}
PLANK = {"b": 48, "h": 8, "dp": 6.25, "Ap": 1.07, "fpe": 160, "fc": 7000, "Af": 0.2, "df": 7.5, "Ef": 19_000}
PLANK |= {"ffu": 300, "hf": 1.25, "bw": 12, "Ag": 215, "Ig": 1660, "yb": 4, "Av": 0}


def test_a_laminate_debonds_and_develops():
    found = ebr(**PLATED, **INCH_POUND, L=300, Mu=400)
    stiffness = 14_200_000 * 0.08
    length = 0.057 * math.sqrt(stiffness / ROOT)
    assert found["eps_fd"] == approx(0.083 * math.sqrt(4000 / stiffness))
    assert found["ld"] == approx(length)
    assert ebr_development(tf=0.08, fc=4000, Ef=14_200, **INCH_POUND).value == approx(length)
    assert found["Mcr"] * 12_000 == approx(7.5 * ROOT * 14 * 27**2 / 6)


def test_without_the_edition_the_si_figures_are_converted():
    assert ebr(**PLATED, **US)["eps_fd"] == approx(0.41 * math.sqrt(4000 / (14_200_000 * 0.08 * 25.4)))


def test_an_nsm_bar_develops_at_1000_psi():
    found = nsm_development(Ef=19_000, ffu=250, db=0.375, CE=0.95, **INCH_POUND)
    assert found.value == approx(0.375 * 0.7 * 0.95 * 250_000 / (4 * 1000))


def test_the_moduli_and_the_unit_weight():
    found = ebr(**PLATED, **INCH_POUND, L=300, dead=1, live=1)
    assert found["n_s"] == approx(29_000_000 / (57_000 * ROOT))
    assert found["M_dead"] == approx((1 + 0.150 * 14 * 27 / 144) * 25**2 / 8)


@pytest.mark.parametrize("fc", [3000, 5000, 12_000])
def test_bonded_shear(fc):
    found = ebr_shear(**WRAPPED | {"fc": fc}, dfv=16, Av=0.22, sv=8, fy=75, **INCH_POUND)
    Le = 2500 / (0.0065 * 33_000_000) ** 0.58
    strain = min((fc / 4000) ** (2 / 3) * (16 - Le) / 16 * Le / 468, 0.004)
    pounds = {
        "V_frp": 2 * 0.0065 * 33_000_000 * strain * 16,
        "Vc": 2 * min(math.sqrt(fc), 100) * 12 * 20,
        "Vs": 0.22 * 60_000 * 20 / 8,
        "V_max": 8 * math.sqrt(fc) * 12 * 20,
    }
    assert {symbol: 1000 * found[symbol] for symbol in pounds} == approx(pounds)
    assert found["Av_min"] == approx(max(0.75 * math.sqrt(fc), 50) * 12 * 8 / 60_000)


def test_widely_spaced_stirrups_count_up_to_4_root_fc():
    found = ebr_shear(**WRAPPED, Av=0.62, sv=8, fy=60, **INCH_POUND)
    assert 1000 * found["Vs_spaced"] == approx(4 * math.sqrt(5000) * 12 * 20)


def test_a_beam_with_no_stirrups():
    found = ebr(**PLATED, **INCH_POUND, Mu=300, Vu=20, Av=0)
    size = math.sqrt(2 / (1 + 24 / 10))
    assert 1000 * found["Vc"] == approx(8 * size * (4 / (14 * 24)) ** (1 / 3) * ROOT * 14 * 24)
    assert found["u_stirrups"] == approx(20_000 / (0.75 * ROOT * 14 * 24))


@pytest.mark.parametrize("fpu", [None, 270])
def test_the_strands_are_of_grade_270(fpu):
    found = nsm_prestressed(**PLANK, **INCH_POUND, fpu=fpu, Ms=60)
    decompression = 1.07 * 160_000 * (1 / 215 + 2.25**2 / 1660) / (57_000 * math.sqrt(7000))
    assert found["eps_pi"] == approx(160 / 28_500 + decompression)
    assert found["fps"] == approx(270 - 0.04 / (found["eps_ps"] - 0.007))
    assert found["fps_service"] == approx(28_500 * found["eps_ps_service"])


def test_a_pretensioned_web_in_shear():
    found = nsm_prestressed(**PLANK | {"Af": None}, frp="4x0.08x0.63", **INCH_POUND, L=300, Mu=100)
    root = math.sqrt(7000)
    web = 12 * 0.8 * 8
    place = found["x_shear"]
    force = 1.07 * 160_000 * min(place / 25, 1)
    Mct = (6 * root + force / 215 + force * 2.25 * 4 / 1660) * 1660 / 4
    shear_over_moment = (300 - 2 * place) / (place * (300 - place))
    pounds = {
        "Vcw": (3.5 * root + 0.3 * force / 215) * web,
        "Vci_min": 1.7 * root * web,
        "Vci": max(0.6 * root * web + shear_over_moment * Mct, 1.7 * root * web),
        "V_excess": 16_000 - 1000 * 12_000 * found["Md_bare"] / (0.5 * 270_000),
    }
    assert {symbol: 1000 * found[symbol] for symbol in pounds} == approx(pounds)
    assert pounds["Vci"] > pounds["Vci_min"]


@pytest.mark.parametrize(("share", "is_questioned"), [(0.999, False), (1.001, True)])
def test_a_pretensioned_web_crushes_at_13_root_fc(share, is_questioned):
    Vu = share * 0.75 * (5 + 8) * math.sqrt(7000) * 12 * 6.4 / 1000
    found = nsm_prestressed(**PLANK | {"Av": None}, **INCH_POUND, Vu=Vu, V_capacity=200)
    assert ("a web of this size" in found.notes) == is_questioned


def test_the_joint_under_a_topping_takes_80_psi():
    topped = PLANK | {"h": 10, "hf": 3.25, "dp": 8.25, "df": 9.5, "topping": 2, "fc_topping": 4000, "M_precast": 15}
    assert nsm_prestressed(**topped, **INCH_POUND, Mu=100, Vu=15)["u_interface"] == approx(
        15 / (0.75 * 0.08 * 48 * 8.25)
    )


DEEP = {"h": 60, "d": 56, "df": 60, "Mu": 600, "Av": 0.62}


@pytest.mark.parametrize("units", [US, INCH_POUND])
@pytest.mark.parametrize(("Vu", "limit"), [(120, 24), (235, 12)])
def test_stirrups_may_be_at_round_inches(units, Vu, limit):
    beam = PLATED | DEEP | {"Av": 0.88, "Vu": Vu, "anchored": "yes"} | units
    assert ebr(**beam, sv=limit).status != "FAIL"
    assert ebr(**beam, sv=limit + 0.25)["u_spacing"] == approx((limit + 0.25) / limit)


@pytest.mark.parametrize("units", [US, INCH_POUND])
def test_stirrups_at_24_in_count_beside_bonded_frp(units):
    beam = WRAPPED | {"d": 56, "Av": 0.4, "fy": 60} | units
    at_limit = ebr_shear(**beam, sv=24)
    beyond = ebr_shear(**beam, sv=24.25)
    assert at_limit["Vd_bare"] - beyond["Vd_bare"] == approx(0.75 * 0.4 * 60 * 56 / 24)
    assert "over 3d/4 or 24 in apart" in beyond.notes


@pytest.mark.parametrize("units", [US, INCH_POUND])
@pytest.mark.parametrize(("h", "needs_stirrups"), [(10, False), (10.25, True)])
def test_a_beam_of_10_in_needs_no_stirrups(units, h, needs_stirrups):
    beam = PLATED | {"h": h, "df": h, "d": 8.5, "Ast": 1.5, "anchored": "yes"}
    assert (ebr(**beam, **units, Mu=20, Vu=7, Av=0).governing == "minimum stirrups") == needs_stirrups


@pytest.mark.parametrize("units", [US, INCH_POUND])
@pytest.mark.parametrize(("h", "share"), [(12.5, 1), (12.75, 0.5)])
def test_a_hollow_core_unit_of_12_5_in_keeps_its_web_shear(units, h, share):
    plank = PLANK | {"h": h, "dp": 11, "df": 12, "hf": 1.5, "Ag": 280, "Ig": 5500, "yb": 6.25}
    found = nsm_prestressed(**plank, **units, L=120, Mu=60)
    assert found["Vc"] == approx(share * found["Vcw"])


def test_the_substrate_needs_2500_psi():
    assert ebr(**PLATED | {"fc": 2500}, **INCH_POUND).nominal > 0
    with pytest.raises(InputError, match="at least 2500 psi"):
        ebr(**PLATED | {"fc": 2490}, **INCH_POUND)
    assert ebr_shear(**WRAPPED | {"fc": 2490}, **INCH_POUND, Vu=5)["u_substrate"] == approx(2500 / 2490)


@pytest.mark.parametrize(
    ("at_limit", "beyond", "says"),
    [
        ({"h": None, "df": 32}, {"h": None, "df": 32.25}, "over 8 in below d"),
        ({"b": 48, "hf": 6, "wf": 6}, {"b": 48, "hf": 6, "wf": 6.25}, "might not fit under the web"),
    ],
)
def test_frpxls_own_thresholds_are_round_inches(at_limit, beyond, says):
    assert says not in ebr(**PLATED | at_limit, **US).notes
    assert says in ebr(**PLATED | beyond, **US).notes


def test_the_call_outs_that_a_us_message_suggests_can_be_used():
    beam = BEAM | {"df": 26.5} | US
    with pytest.raises(InputError, match=r"as 3#3 or 4x0\.08x0\.63"):
        nsm(**beam, Af=0.33, L_bond=60)
    assert [nsm(**beam, frp=frp)["Af"] for frp in ("3#3", "4x0.08x0.63")] == approx([3 * 0.11, 4 * 0.08 * 0.63])


def test_the_table_of_a_groove_is_in_inches():
    table = call("FRP_GROOVE", 0.25, 1, None, None, "strip_t=0.08; strip_w=0.63; cover=1.5; h=8; units=US")
    assert "mm" not in str(table)
    assert "min(3 h, 15.75 in)" in str(table)


@pytest.mark.parametrize(("cover", "verdict"), [(0.75, "PASS"), (0.74, "FAIL")])
def test_a_groove_may_have_a_slabs_usual_cover(cover, verdict):
    options = f"strip_t=0.08; strip_w=0.4; cover={cover}; units=US; edition=inch-pound"
    table = call("FRP_GROOVE", 0.25, 0.6, None, None, options)
    assert verdict in next(row for row in table if row[0] == "existing cover")


def test_a_length_whose_inch_pound_figure_is_recalled_is_not_called_sourced():
    inputs = "fc=4000; Ef=30000; tf=0.04; units=US; edition="
    words = [
        call("FRP_CALC", "ebr-development", inputs + each, None, "output=evidence") for each in ("SI", "inch-pound")
    ]
    assert words == ["sourced", "unconfirmed"]


def test_the_guides_example_16_3_was_worked_with_the_inch_pound_constants():
    """The inputs and results are the SI ones of ACI 440.2R-17, as a public program quotes them."""
    beam = {"b": 304.8, "d": 546.1, "Ast": 1935, "fy": 414, "fc": 34.5, "Mi": 98, "Ms": 274, "edition": "inch-pound"}
    found = ebr(**beam, df=609.6, Ef=37_000, ffu=621, tf=1.02, plies=2, wf=304.8, eps_fu=0.015, CE=0.95)
    printed = {"eps_bi": "0.00061", "eps_fd": "0.009", "c": "131", "Mns": "396", "k_service": "0.343"}
    printed |= {"fss": "279", "ffs": "38"}
    assert {symbol: str(Decimal(found[symbol]).quantize(Decimal(text))) for symbol, text in printed.items()} == printed
    assert found["Mnf"] == approx(114, abs=1)


@pytest.mark.parametrize(
    ("check", "inputs"),
    [
        ("ebr-development", "tf=0.04; fc=4000; Ef=20000"),
        ("ebr-shear", "b=12; d=20; fc=5000; tf=0.0065; Ef=33000; ffu=550; scheme=u-wrap"),
    ],
)
def test_an_empirical_length_says_that_it_needs_psi(check, inputs):
    assert "length, with Ef in psi" in str(call("FRP_CALC", check, inputs, None, "units=US; style=full"))


@pytest.mark.parametrize(
    ("width", "status"), [(14, "REVIEW"), ("14", "REVIEW"), ("14 in", "PASS"), ("14 ft", "FAIL"), (48, "PASS")]
)
def test_a_tributary_width_that_may_be_in_feet_does_not_pass(width, status):
    """On 14 ft, Mu = 1.6 x 0.2 ksf x 14 ft x (24 ft)^2 / 8 = 323 kip-ft from live load alone, which is all it has."""
    beam = {"b": 12, "h": 24, "d": 21.5, "Ast": 3, "fy": 60, "fc": 5000, "frp": "3#3", "df": 23.7, "Ef": 19230}
    beam |= {"ffu": 250, "L": "24 ft", "Av": 0.22, "sv": 8, "dead_area": 40, "live_area": 200, "units": "US"}
    assert nsm(**beam, load_width=width).status == status
    assert list(nsm(**beam, load_width=[60, width]).status) == ["PASS", status]
