"""Development and laps of bars to ACI 440.1R-15."""

import numpy as np

from frpxl.codes.aci318.materials import review_structural_concrete
from frpxl.codes.aci440_1r_15.materials import ENVIRONMENT
from frpxl.codes.base import Detailing, NotCovered, Procedure
from frpxl.codes.common.development import (
    bar_location_factor,
    confinement_ratio,
    report_development,
    report_hook,
    stress_to_develop,
    unit_bond_stress,
)
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import indirect, recalled
from frpxl.engine.working import Working

BAR_LOCATION = indirect("Top-bar factor of 1.5 in the development length", "Nanni et al. (2014), for the 2006 edition")
DEVELOPMENT_LENGTH = recalled(
    "Development length, with C/db of at most 3.5 and a minimum of 20 db",
    "The equation is in Nanni et al. (2014), for the 2006 edition; its limits were seen for ACI CODE-440.11-22 only",
    clause="10.3",
)
LAP = indirect("Lap of 1.3 ld", "A vendor's page")
HOOK = recalled(
    "Development length of a 90 degree hook, at least 12 db and {230 mm|9 in}, with a tail of 12 db",
    "It is recalled for the bar's design strength, and a given ffr takes the place of that",
)
STRESS_TO_DEVELOP = recalled(
    "A bar is developed for the stress that Mu/phi needs", "That stress is taken in proportion to Mu/(phi Mn)"
)
LAP_FACTOR = 1.3


def _development(x: Given, w: Working) -> None:
    """FRP_DEVELOPMENT (ACI 440.1R-15, 10.3): the length that anchors a straight or a hooked bar."""
    review_structural_concrete(x, w)
    strength = ENVIRONMENT.design_strength(x, w)
    ffr = stress_to_develop(x, w, strength)
    if x.choice("end") == "hook":
        report_hook(x, w, ffr, strength, np.sqrt(x.fc), HOOK)
        return
    confinement = confinement_ratio(x, w, DEVELOPMENT_LENGTH.at(""))
    alpha = bar_location_factor(x, w, BAR_LOCATION)
    length = x.db * (alpha * ffr / unit_bond_stress(x, np.sqrt(x.fc)) - 340) / (13.6 + confinement)
    report_development(x, w, np.maximum(length, 20 * x.db), DEVELOPMENT_LENGTH, LAP_FACTOR, LAP)


DEVELOPMENT = Procedure(_development, Evidence.UNCONFIRMED)
DETAILING = Detailing(
    cover=NotCovered("frpxl has no minimum cover from it"),
    leg_spacing=NotCovered("frpxl has no limit on the spacing of legs from it"),
    skin_bars=NotCovered("frpxl has no rule for skin bars from it"),
)
