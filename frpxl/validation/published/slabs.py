"""Ospina (2001): the tension chord, and deflections."""

import math
from collections.abc import Iterator
from functools import partial

from frpxl.validation.comparison import Comparison, formula, rows_of

_UNEXPLAINED = "cause not established; the only series in which 2.5 (h - d) sets the chord's depth"


def _strains_at_a_crack() -> Iterator[Comparison]:
    for row in rows_of("ospina-2001-section8-6"):
        h, db = row["h_mm"], row["bar_dia_mm"]
        strain = formula(
            "FRP_CRACK_STRAIN",
            w=row["w_surface_mm"],
            b=row["bar_spacing_mm"],
            h=h,
            d=h - row["clear_cover_mm"] - db / 2,
            Af=math.pi * db**2 / 4,
            db=db,
            fc=row["fc_MPa"],
            Ef=row["E_GPa"] * 1000,
            k_bo=row["k_bo"],
        )
        case = f"{row['reinforcement']} at {row['bar_spacing_mm']:g}"
        yield Comparison(
            "Ospina (2001), section 8.6.2", case, "strain", row["strain_at_crack"], strain, within_share=0.015
        )


def _deflections() -> Iterator[Comparison]:
    """Mcr is inferred from the table's column without stiffening, so this tests the stiffening term alone."""
    for row in rows_of("ospina-2001-table8-1"):
        Mcr = row["inferred_Mcr_kNm"]
        deflection = formula(
            "FRP_DEFLECTION",
            "ospina-2001",
            Ms=2 * Mcr,
            L=row["L_mm"],
            b=row["b_mm"],
            h=row["h_mm"],
            d=row["d_mm"],
            Af=row["rho_f_pct"] / 100 * row["b_mm"] * row["d_mm"],
            fc=row["fc_MPa"],
            Ef=row["Ef_GPa"] * 1000,
            Mcr=Mcr,
            db=row["bar_dia_mm"],
            load="two-point",
            shear_span=row["av_mm"],
            s_crack=row["inferred_crack_spacing_mm"],
        )
        compare = partial(Comparison, "Ospina (2001), Table 8.1", row["specimen"], measured=row["defl_test_mm"])
        miss = _UNEXPLAINED if row["specimen"] in ("BF6", "BF7") else ""
        yield compare("deflection [mm]", row["defl_proposed_mm"], deflection, within=0.12, known_miss=miss)


TABLES = (_strains_at_a_crack, _deflections)
