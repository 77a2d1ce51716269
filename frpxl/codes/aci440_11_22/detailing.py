"""Development, laps, cover and skin bars to ACI CODE-440.11-22."""

from functools import partial

import numpy as np

from frpxl.codes.aci318.shear import maximum_root_fc
from frpxl.codes.aci440_11_22.materials import design_strength
from frpxl.codes.aci440_11_22.shear import LEG_SPACING, maximum_leg_spacing
from frpxl.codes.base import Detailing, LegSpacing, MinimumCover, Procedure, SkinBars
from frpxl.codes.common.development import (
    bar_location_factor,
    confinement_ratio,
    report_development,
    report_hook,
    stress_to_develop,
    unit_bond_stress,
)
from frpxl.engine.constants import inches, mm
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import indirect, recalled
from frpxl.engine.units import LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array

DEVELOPMENT_LENGTH = indirect(
    "Development length, with its top-bar factor, its caps and its minimum",
    "One unreviewed program that cites each clause",
    clause="25.4.2",
)
LAP = recalled("Lap of 1.3 ld", "Seen for ACI 440.1R-15 only")
HOOK = recalled(
    "Development length of a 90 degree hook, at least 12 db and {230 mm|9 in}, with a tail of 12 db",
    "It is recalled for the bar's design strength, and a given ffr takes the place of that",
    clause="25.4.3",
)
STRESS_TO_DEVELOP = recalled(
    "A bar is developed for the stress that Mu/phi needs", "That stress is taken in proportion to Mu/(phi Mn)"
)
LAP_FACTOR = 1.3


def _development(x: Given, w: Working) -> None:
    """FRP_DEVELOPMENT (ACI 440.11-22, 25.4.2 and 25.4.3): the length that anchors a straight or a hooked bar."""
    strength = design_strength(x, w)
    ffr = stress_to_develop(x, w, strength)
    root_fc = np.minimum(np.sqrt(x.fc), maximum_root_fc(x))
    if x.choice("end") == "hook":
        report_hook(x, w, ffr, strength, root_fc, HOOK)
        return
    without_clause = DEVELOPMENT_LENGTH.at("")
    confinement = confinement_ratio(x, w, without_clause)
    alpha = bar_location_factor(x, w, without_clause)
    text = "the top-bar factor is applied as one weak source has it; aci440.1r-15's form gives the longer length"
    w.note(x.choice("cast") == "top", text)
    bond_stress = unit_bond_stress(x, root_fc)
    length = alpha * x.db * (ffr / bond_stress - 340) / (13.6 + confinement)
    minimum = np.maximum(20 * x.db, x.minimum_limit(mm(300), inches(12)))
    report_development(x, w, np.maximum(length, minimum), DEVELOPMENT_LENGTH, LAP_FACTOR, LAP)


DEVELOPMENT = Procedure(_development, Evidence.SOURCED, Evidence.UNCONFIRMED)

COVER = recalled(
    "Cover: indoors {20 mm|0.75 in} in slabs and {38 mm|1.5 in} in beams; "
    "outdoors {38 mm|1.5 in}, or {50 mm|2 in} from No. 6",
    "In doubt, so less is questioned and not failed",
    clause="20.5.1.3",
)
SKIN_BARS = recalled(
    "Skin bars over h/2 in beams deeper than {450 mm|18 in}, spaced as for crack control", "In doubt", clause="9.7.2.3"
)
_NO_6 = mm(19)


def _minimum_cover(x: Given, db: Array, is_exposed: bool, is_slab: bool, *, as_stated: bool = False) -> Array:
    """The minimum cover of concrete that is not cast against the ground (ACI 440.11-22, 20.5.1.3)."""

    def cover(si: float, inch_pound: float) -> Array:
        limit = inch_pound if as_stated and x.system == "US" else x.minimum_limit(si, inch_pound)
        return x.literal(np.full(x.size, float(limit)), LENGTH)

    if is_exposed:
        return np.where(db >= _NO_6, cover(mm(50), inches(2)), cover(mm(38), inches(1.5)))
    if is_slab:
        return cover(mm(20), inches(0.75))
    return cover(mm(38), inches(1.5))


DETAILING = Detailing(
    cover=MinimumCover(
        minimum=_minimum_cover,
        stated=partial(_minimum_cover, as_stated=True),
        provision=COVER,
    ),
    leg_spacing=LegSpacing(maximum=maximum_leg_spacing, provision=LEG_SPACING),
    skin_bars=SkinBars(
        deeper_than=lambda x: x.maximum_limit(mm(450), inches(18)), share_of_depth=0.5, provision=SKIN_BARS
    ),
)
