"""Barris (2010): materials, flexure, stiffness and the design example."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from frpxl.validation.comparison import Comparison, Formula, formula, prepared, rows_of

_MOMENT_TO_LOAD = 2 / 0.6  # two loads, each 0.6 m from a support


def section_of(beam: dict[str, Any], depth: str = "d_calc_mm") -> dict[str, Any]:
    """d_calc is inferred: it is 1 mm less than the drawn depth, and lies behind the published predictions."""
    Af = beam["n_bars"] * math.pi * beam["bar_dia_mm"] ** 2 / 4
    return {"b": beam["b_mm"], "d": beam[depth], "Af": Af, "fc": beam["fc_MPa"], "Ef": beam["Ef_MPa"]}


def _with_beams(table: str) -> Iterator[tuple[dict[str, Any], dict[str, Any], Any]]:
    """Each row, with its type's second specimen, and a Comparison that lacks only its numbers."""
    beams = {beam["beam_type"]: beam for beam in rows_of("barris-2010-beams")}
    for row in rows_of(f"barris-2010-table{table}"):
        yield (
            row,
            beams.get(row["beam_type"].replace("yyy", "316"), {}),
            partial(Comparison, f"Barris (2010), Table {table}", row["beam_type"]),
        )


def _balanced_ratios() -> Iterator[Comparison]:
    """The table drops the floor of 0.65 on beta1, and gives Pilakoutas the measured fc and eps_cu = 0.003."""
    for row, beam, compare in _with_beams("3-2"):
        fc = beam["fc_MPa"]
        ratio = prepared("FRP_BALANCED_RATIO", fc=fc, Ef=beam["Ef_MPa"], ffu=beam["ffu_MPa"])
        by_aci = ratio("aci440-2006", CE=1, beta1=0.85 - 0.05 * (fc - 27.58) / 6.89)
        yield compare("ACI [%]", row["rho_fb_aci_pct"], by_aci, within=0.006, scale=100)
        by_pilakoutas = ratio("pilakoutas-2002", fcm=fc, eps_cu=0.003)
        yield compare("Pilakoutas [%]", row["rho_fb_pilakoutas_pct"], by_pilakoutas, within=0.006, scale=100)


def _ageing() -> Iterator[Comparison]:
    for row, _, compare in _with_beams("3-4"):
        for age, published in (("cyl_age_days", "fc_cyl_MPa"), ("beam_age_days", "fc_beam_MPa")):
            at_age = formula("FRP_CONCRETE", output="fc_age", fc=row["fc_28d_MPa"], age=row[age])
            yield compare(f"fc at {row[age]:g} days [MPa]", row[published], at_age, within=0.15)
    for row, beam, compare in _with_beams("3-5"):
        at_age = formula("FRP_CONCRETE", fc=beam["fc_MPa"], Ec=row["Ec_28d_MPa"], age=row["beam_age_days"])
        miss = "the printed 28-day modulus repeats that of series C3" if row["beam_type"] == "C2-316-D2" else ""
        yield compare("Ec [MPa]", row["Ec_beam_MPa"], at_age, within_share=0.003, known_miss=miss)


def _concrete_formulas() -> Iterator[Comparison]:
    strengths = {row["beam_type"]: row["fc_28d_MPa"] for row in rows_of("barris-2010-table3-4")}

    def concrete(row: dict[str, Any], method: str, output: str = "", **more: object) -> Formula:
        name = row["beam_type"]
        fc = strengths.get(name) or next(value for key, value in strengths.items() if key[:2] == name[:2])
        return formula("FRP_CONCRETE", method, output, fc=fc, fcm=None if method == "aci318" else fc, **more)

    for row, _, compare in _with_beams("3-6"):
        yield compare("Ec, ACI [MPa]", row["Ec_aci_MPa"], concrete(row, "aci318"), within=1)
        yield compare("Ec, MC90 [MPa]", row["Ec_mc90_MPa"], concrete(row, "mc90"), within=1)
        yield compare("Ec, EC2 [MPa]", row["Ec_ec2_MPa"], concrete(row, "ec2-2004", aggregate="limestone"), within=1)
    for row, _, compare in _with_beams("3-9"):
        yield compare("fr, ACI [MPa]", row["fr_aci_MPa"], concrete(row, "aci318", "fr"), within=0.1)
        for method, code in (("ec2-2004", "ec2"), ("mc90", "mc90")):
            yield compare(f"fct, {method} [MPa]", row[f"fct_{code}_MPa"], concrete(row, method, "fct"), within=0.1)
            yield compare(
                f"fr, {method} [MPa]", row[f"fctfl_{code}_MPa"], concrete(row, method, "fr", h=190), within=0.1
            )


def _stiffness() -> Iterator[Comparison]:
    for row, beam, compare in _with_beams("5-10"):
        section = section_of(beam) | {"h": beam["h_mm"], "Ec": beam["Ec_MPa"]}
        Ig = beam["b_mm"] * beam["h_mm"] ** 3 / 12
        miss = "Table 5-11 implies 0.1985" if row["beam_type"] == "C2-316-D2" else ""
        yield compare(
            "Icr/Ig",
            row["Icr_over_Ig"],
            formula("FRP_ELASTIC", **section),
            within_share=0.001,
            scale=1 / Ig,
            known_miss=miss,
        )
        reduction = prepared("FRP_DEFLECTION", output="beta_d", Ms=5, L=1800, **section)
        yield compare("beta_d, 2003", row["beta_d_aci440_2003"], reduction("aci440-2003"), within_share=0.002)
        # The table's balanced ratio takes an unstated eps_cu = 0.0045.
        by_2006 = reduction("aci440-2006", ffu=beam["ffu_MPa"], eps_cu=0.0045)
        yield compare("beta_d, 2006", row["beta_d_aci440_2006"], by_2006, within_share=0.002)
    for row, beam, compare in _with_beams("5-11"):
        elastic = prepared("FRP_ELASTIC", h=beam["h_mm"], Ec=beam["Ec_MPa"], **section_of(beam))
        yield compare("0.84 Icr [1e6 mm4]", row["alpha_Icr_1e6_mm4"], elastic(), within_share=0.001, scale=0.84e-6)
        yield compare(
            "Ig/7 [1e6 mm4]", row["Ig_over_beta_1e6_mm4"], elastic(output="Ig"), within_share=0.001, scale=1e-6 / 7
        )


def _ultimate_loads() -> Iterator[Comparison]:
    """The table's third column, from the cracked section analysis, used a concrete law that is not known."""
    for row, beam, compare in _with_beams("5-13"):
        moment = prepared("FRP_FLEXURE", ffu=beam["ffu_MPa"], CE=1, **section_of(beam))
        load = partial(compare, scale=_MOMENT_TO_LOAD)
        measured = beam["P_ult_kN"] / _MOMENT_TO_LOAD
        yield load(
            "Pu, ACI [kN]", row["Pu_aci440_2006_kN"], moment("aci440-2006"), within_share=0.005, measured=measured
        )
        yield load("Pu, EC2 [kN]", row["Pu_ec2_kN"], moment("fib-2007"), within_share=0.01)


def _shrinkage() -> Iterator[Comparison]:
    """Humidity and the 14 days of curing are inferred. The curvatures take the printed creep and shrinkage."""
    for row, beam, compare in _with_beams("5-16"):
        b, h, fc = beam["b_mm"], beam["h_mm"], beam["fc_MPa"]
        creep = prepared("FRP_CREEP", fc=fc, fcm=fc, h0=b * h / (b + h), RH=0.5, t0=14, age=beam["age_days"])
        yield compare("creep", row["creep_coefficient"], creep(), within=0.02)
        yield compare("shrinkage [1e-6]", row["shrinkage_microstrain"], creep(output="eps_sh"), within=1, scale=1e6)
        given = {"Ec": 4750 * fc**0.5, "creep": row["creep_coefficient"], "eps_sh": row["shrinkage_microstrain"] / 1e6}
        curvature = formula("FRP_DEFLECTION", output="kappa_sh", Ms=5, L=1800, h=h, **section_of(beam), **given)
        yield compare(
            "curvature [1e-6/mm]", row["extra_curvature_1e-6_per_mm"], curvature, within_share=0.006, scale=1e6
        )


def _design_example() -> Iterator[Comparison]:
    """The printed values need basis=total, which is unsafe; docs/methods/serviceability.md says why."""
    given: dict[str, Any] = {
        "L": 3000,
        "dead": 15,
        "live": 10,
        "rho": 0.02,
        "fc": 45,
        "Ef": 60_000,
        "limit": "L/250",
        "basis": "total",
    }
    for row in rows_of("barris-2010-table6-1"):
        rule = prepared("FRP_SPAN_DEPTH", "barris-2010-slenderness", h=250, d=200, m=row["Ms_over_Mcr"], **given)
        compare = partial(Comparison, "Barris (2010), Table 6-1", f"m = {row['Ms_over_Mcr']}")
        yield compare("L/d", row["L_over_d"], rule("L_over_d"), within_share=0.001)
        yield compare("h2 [mm]", row["h2_mm"], rule("h_min"), within=1)

    def depth(output: str = "", **changes: object) -> Formula:
        return formula("FRP_MIN_DEPTH", "", output, b=300, db=16, **given | changes)

    example = partial(Comparison, "Barris (2010), example 6.3.3")
    yield example("base", "Ms [kNm]", 19.13, depth("Ms"), within=0.006)
    yield example("base", "m for cracks", 3.45, depth("m_crack"), within=0.006)
    yield example("base", "m for stress", 2.14, depth("m_stress"), within=0.006)
    yield example("base", "h1 at that m [mm]", 217, depth("h1"), within=1)
    yield example("no stress check", "h1 [mm]", 171, depth("h1", stress_check="no"), within=1)
    yield example("base", "h [mm]", 230, depth(), within=5)
    yield example("L/500", "h [mm]", 279, depth(limit="L/500"), within=5)
    yield example("loads doubled", "h [mm]", 295, depth(dead=30, live=20, stress_check="no"), within=5)


TABLES = (_balanced_ratios, _ageing, _concrete_formulas, _stiffness, _ultimate_loads, _shrinkage, _design_example)
