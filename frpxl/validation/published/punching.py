"""Punching: Theodorakopoulos and Swamy (2008), Ospina (2001), Matthys and Taerwe (2000)."""

from collections.abc import Iterator
from functools import partial

from frpxl.validation.comparison import Comparison, formula, prepared, rows_of

_SQUARE_PERIMETER = "published with a square perimeter, although the column is round"
_KNOWN = {
    ("I", "aci-318"): _SQUARE_PERIMETER,
    ("II", "aci-318"): _SQUARE_PERIMETER,
    ("I", "el-ghandour-1999"): _SQUARE_PERIMETER,
    ("II", "el-ghandour-1999"): _SQUARE_PERIMETER,
    ("H3", "el-ghandour-1999"): "2.03 is a misprint of 2.00",
}
_OSPINA_COLUMNS = {
    "aci-318": "aci318",
    "matthys-2000": "matthys2000",
    "el-ghandour-1999": "elghandour1999",
    "ospina-2003": "ospina2003",
    "strip-frp": "strip_frp",
}


def _theodorakopoulos_table_1() -> Iterator[Comparison]:
    for row in rows_of("theodorakopoulos-2008-table1"):
        slab = prepared(
            "FRP_PUNCHING",
            "theodorakopoulos-2008",
            c1=row["c_mm"],
            d=row["d_mm"],
            fc=0.8 * row["fcu_MPa"],
            rho=row["rho_f_pct"] / 100,
            Ef=row["Ef_GPa"] * 1000,
            eps_fu=row["eps_fu_permille"] / 1000,
        )
        compare = partial(Comparison, "Theodorakopoulos and Swamy (2008), Table 1", row["slab"])
        yield compare("V [kN]", row["V_pred_kN"], slab(), within=0.06, measured=row["V_test_kN"])
        for symbol, column in (("alpha_f", "alpha_f"), ("lambda_f", "lambda_f"), ("t", "alpha_lambda")):
            yield compare(symbol, row[column], slab(output=symbol), within=0.006)


def _theodorakopoulos_table_2() -> Iterator[Comparison]:
    """The table's alpha is entered through fcu, since C1's belongs to another rho than its results do."""
    rupture = {row["slab"]: row["eps_fu_permille"] / 1000 for row in rows_of("theodorakopoulos-2008-table1")}
    for row in rows_of("theodorakopoulos-2008-table2"):
        if row["reinforcement"] != "frp":
            continue
        rho, modulus = row["rho_pct"] / 100, row["E_GPa"] * 1000
        slab = prepared(
            "FRP_PUNCHING",
            "theodorakopoulos-equivalent",
            c1=150,
            d=96,
            fc=0.8 * row["fcu_MPa"],
            fcu=rho * modulus * 0.0105 / (0.145 * row["alpha"]),
            rho=rho,
            Ef=modulus,
            eps_fu=rupture[row["slabs"].split("/")[0]],
            fy=200_000 * row["eps_y"],
        )
        for symbol, equation in (("rho_stiffness", "4a"), ("rho_strain", "4b"), ("rho_eq", "22")):
            yield Comparison(
                "Theodorakopoulos and Swamy (2008), Table 2",
                row["slabs"],
                f"Eq. {equation} [%]",
                row[f"rho_eq{equation}_pct"],
                slab(output=symbol),
                within=0.011,
                scale=100,
            )


def _ospina_table_10_1() -> Iterator[Comparison]:
    for row in rows_of("ospina-2001-table10-1"):
        for method, column in _OSPINA_COLUMNS.items():
            slab = formula(
                "FRP_PUNCHING",
                method,
                c1=row["c_mm"],
                d=row["d_mm"],
                fc=row["fc_MPa"],
                rho=row["rho_f_pct"] / 100,
                Ef=row["Ef_GPa"] * 1000,
                ffu=row["ffu_MPa"] if method == "strip-frp" else None,
                shape=row["column_shape"],
            )
            yield Comparison(
                "Ospina (2001), Table 10.1",
                row["slab"],
                f"test / {method}",
                row[f"test_over_{column}"],
                slab,
                within=0.01,
                scale=row["V_test_kN"],
                inverted=True,
                known_miss=_KNOWN.get((row["slab"], method), ""),
                measured=row["V_test_kN"] if method == "ospina-2003" else None,
            )


def _matthys_slab_c2() -> Iterator[Comparison]:
    """fc is the strength at testing."""
    slab = formula("FRP_PUNCHING", "jsce-1997", c1=150, d=95, fc=36.3, rho=0.0105, Ef=95_000, shape="round")
    yield Comparison(
        "Matthys and Taerwe (2000)", "C2", "test / jsce-1997", 1.69, slab, within=0.01, scale=255, inverted=True
    )


TABLES = (_theodorakopoulos_table_1, _theodorakopoulos_table_2, _ospina_table_10_1, _matthys_slab_c2)
