"""Development, laps and cover of bars to CSA S806-12."""

import numpy as np

from frpxl.codes.base import Detailing, MinimumCover, NotCovered, Procedure
from frpxl.codes.common.development import report_development, spacing_of_developed_bars, stress_to_develop
from frpxl.codes.csa_s806_12.materials import review_concrete_strength
from frpxl.engine.constants import coefficient, constant, mm, root_MPa
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, indirect, recalled
from frpxl.engine.units import AREA, BAR_STRESS, LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.frp import by_fibre, given_strength

DEVELOPMENT_LENGTH = recalled(
    "Development length: dcs, k1, k2 and k4; fc of at most {25 MPa}; a minimum of {300 mm}",
    "The form of the equation was seen in one program; the cap on fc is in doubt",
    clause="9.3",
)
SIZE_AND_SURFACE = indirect(
    "Development length: k3 of 0.8 for small bars, and k5 of 1.0 and 1.05", "One unreviewed program"
)
INDENTED_SURFACE = recalled("Development length: k5 of 1.8 for indented bars")
LAP = recalled("Lap of 1.3 ld")
LAP_FACTOR = 1.3
DESIGN_STRESS = recalled(
    "A bar is developed for its design stress", "That stress is taken in proportion to Mf/Mr", clause="9.3"
)

_SURFACE_FACTORS = {"sanded": 1.0, "ribbed": 1.05, "indented": 1.8}
_LARGEST_SMALL_BAR = constant(300, AREA)


def _development(x: Given, w: Working) -> None:
    """FRP_DEVELOPMENT (CSA S806-12, 9.3): the length that anchors a straight bar."""
    review_concrete_strength(x, w)
    strength = given_strength(x, w)
    if "CE" not in x.numbers:
        strength = w.step("ffd", strength, BAR_STRESS, "Strength of the bar")
    ffr = stress_to_develop(x, w, strength)
    text = "frpxl has no hook length from CSA S806-12, so the hook is not counted: this is a straight bar's length"
    w.note(x.choice("end") == "hook", text)
    Ab = w.step("Ab", np.pi * x.db**2 / 4, AREA, "Area of one bar", provision=MECHANICS)
    dcs = np.minimum(np.fmin(x.cover + x.db / 2, 2 * spacing_of_developed_bars(x, w) / 3), 2.5 * x.db)
    dcs = w.step("dcs", dcs, LENGTH, "Confinement by cover and spacing", provision=DEVELOPMENT_LENGTH.at(""))
    root_fc = np.minimum(np.sqrt(x.fc), root_MPa(5))
    length = coefficient(1.15, stress=-0.5) * _modification_factors(x, w, Ab) * ffr * Ab / (dcs * root_fc)
    report_development(x, w, np.maximum(length, mm(300)), DEVELOPMENT_LENGTH, LAP_FACTOR, LAP)


def _modification_factors(x: Given, w: Working, Ab: Array) -> Array:
    """k1 k2 k3 k4 k5 (CSA S806-12, 9.3), each written as a line of the working."""
    provision = DEVELOPMENT_LENGTH.at("")
    cast = x.choice("cast")
    k1 = 1.3 if cast == "top" else 1.0
    location = w.default("k1", k1, NUMBER, "Bar location factor", f"a {cast} bar", provision=provision)
    density = np.where(x.density_factor >= 1, 1.0, np.where(x.density_factor >= 0.85, 1.2, 1.3))
    density = w.step("k2", density, NUMBER, "Concrete density factor", provision=provision)
    size = w.step(
        "k3", np.where(Ab <= _LARGEST_SMALL_BAR, 0.8, 1.0), NUMBER, "Bar size factor", provision=SIZE_AND_SURFACE
    )
    fibre = by_fibre(x, w, {"glass": 1.0, "carbon": 1.0, "aramid": 1.25})
    fibre = w.code_value("k4", fibre, NUMBER, "Bar fibre factor", provision=provision)
    word = x.choice("surface")
    provision = INDENTED_SURFACE if word == "indented" else SIZE_AND_SURFACE
    surface = w.default("k5", _SURFACE_FACTORS[word], NUMBER, "Bar surface factor", f"{word} bars", provision=provision)
    return location * density * size * fibre * surface


DEVELOPMENT = Procedure(_development, Evidence.UNCONFIRMED)

COVER = recalled(
    "Cover of at least 2 db and {30 mm}, in any exposure", "In doubt, so less is questioned and not failed"
)


def _minimum_cover(_x: Given, db: Array, _is_exposed: bool, _is_slab: bool) -> Array:
    """The minimum cover, indoors or out."""
    return np.maximum(2 * db, mm(30))


DETAILING = Detailing(
    cover=MinimumCover(minimum=_minimum_cover, stated=_minimum_cover, provision=COVER),
    leg_spacing=NotCovered("frpxl has no limit on the spacing of legs from it"),
    skin_bars=NotCovered("frpxl has no rule for skin bars from it"),
)
