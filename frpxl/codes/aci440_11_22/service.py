"""Serviceability to ACI CODE-440.11-22: crack control, creep rupture and deflection."""

import numpy as np

from frpxl.codes.aci318.materials import is_lightweight
from frpxl.codes.aci440_1r_15.service import deflection_by_effective_inertia
from frpxl.codes.aci440_11_22.materials import CONCRETE_FORMULAS, design_strength, review_scope
from frpxl.codes.base import Procedure
from frpxl.codes.common.bar_spacing import check_cover, check_spacing
from frpxl.codes.common.deflection import conclude_deflection, start_deflection
from frpxl.codes.common.long_term import LongTermMultiplier
from frpxl.codes.common.service_stresses import bar_stresses, check_creep_rupture, require_design_strength
from frpxl.engine.constants import inches, mm
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import Grade, recalled, sourced
from frpxl.engine.remarks import BOLDER_THAN_CODE, OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Real
from frpxl.model import service, tension_face
from frpxl.model.frp import by_fibre
from frpxl.model.rounding import is_over_limit


def _review_section_scope(x: Given, w: Working) -> None:
    """Question lightweight concrete. A slab or a beam does this once, for all of its parts."""
    if not service.stands_alone(w):
        return
    if "Ec" in x.numbers:
        text = "Ec is far below {4700 sqrt(fc)|57,000 sqrt(fc)}: ACI 440.11-22 does not cover lightweight concrete"
        w.review(OUTSIDE_SCOPE, is_lightweight(x), text)


CRACK_CONTROL = recalled(
    "Crack control: {0.81 mm} and {0.66 mm} for spacing, {0.36 mm} for stress, and kb of 1.2",
    "kb is in doubt",
    clause="24.3.2",
).in_inch_pound(
    Grade.RECALLED,
    "kb is in doubt",
    "Crack control: 0.032 in and 0.026 in for spacing, 0.014 in for stress, and kb of 1.2",
)
_KB = 1.2
_IMPLIED_CRACK_WIDTH = (mm(0.71), inches(0.028))  # the width that each edition's constants stand for


def _bar_spacing(x: Given, w: Working) -> None:
    """The maximum bar spacing and cover that control cracking (ACI 440.11-22, 24.3.2)."""
    _review_section_scope(x, w)
    review_scope(x, w)
    section = service.cracked_section(x, w, CONCRETE_FORMULAS)
    strain = service.bar_strain(x, w, section)
    scale = _scale_for_given_width(x, w)
    kb = w.assume("kb", _KB, "the code's value", provision=CRACK_CONTROL.at(""))
    cover = tension_face.clear_cover(x, w)
    by_cover = x.constant(mm(0.81), inches(0.032)) * scale / (strain * kb) - 2.5 * cover
    cap = x.constant(mm(0.66), inches(0.026)) * scale / (strain * kb)
    check_spacing(x, w, np.minimum(by_cover, cap), CRACK_CONTROL)
    gradient = tension_face.strain_gradient(x, w, section)
    maximum_cover = x.constant(mm(0.36), inches(0.014)) * scale / (strain * gradient * kb)
    check_cover(x, w, maximum_cover, CRACK_CONTROL)
    if "kb" in x.numbers:  # unlike the guide, the code does not leave kb to tests of the bar
        share = kb / _KB
        spacing = np.minimum(share * (by_cover + 2.5 * cover) - 2.5 * cover, share * cap)
        would_fail = is_over_limit(w.cited("s"), spacing) | is_over_limit(w.cited("dc"), share * maximum_cover)
        w.review(BOLDER_THAN_CODE, plain(share < 1) & would_fail, "crack control would fail with the code's kb of 1.2")


def _scale_for_given_width(x: Given, w: Working) -> Real:
    """The factor on the code's constants for the user's own limit on the crack width, or 1 if there is none."""
    if "limit" not in x.numbers:
        return x.literal(1)  # a plain 1 would take the unit off the constants that it multiplies
    scale = np.where(x.has("limit"), x.limit / x.constant(*_IMPLIED_CRACK_WIDTH), x.literal(1))
    is_wider = is_over_limit(x.limit, x.maximum_limit(*_IMPLIED_CRACK_WIDTH))
    w.review(BOLDER_THAN_CODE, is_wider, "the given limit is wider than the code's {0.71 mm|0.028 in}")
    w.note(x.has("limit"), "the code's constants are scaled by limit / {0.71 mm|0.028 in}")
    return scale


SUSTAINED_STRESS = sourced("Sustained stress of at most 0.30 ffu", "UFC 3-301-01 (2023)", clause="24.6")


def _bar_stress(x: Given, w: Working) -> None:
    """The bars' sustained stress, limited to prevent creep rupture (ACI 440.11-22, 24.6)."""
    _review_section_scope(x, w)
    stresses = bar_stresses(x, w, CONCRETE_FORMULAS)
    strength = design_strength(x, w)
    require_design_strength(w, stresses, strength)
    check_creep_rupture(w, stresses, by_fibre(x, w, {"glass": 0.3}) * strength, SUSTAINED_STRESS)


EFFECTIVE_INERTIA = recalled("Effective inertia, with 0.8 Mcr", "Seen without the 0.8 for ACI 440.1R-15")
CRACKING_MOMENT_SHARE = 0.8  # the share of Mcr at which a section is taken to crack

LONG_TERM_DEFLECTION = recalled("Long-term multiplier of 0.6 xi", "Seen for ACI 440.1R-15 only")
LONG_TERM_SHARE = 0.6  # of the time factor xi
LONG_TERM = LongTermMultiplier(LONG_TERM_SHARE, LONG_TERM_DEFLECTION)


def _deflection(x: Given, w: Working) -> None:
    """The immediate deflection to ACI 440.11-22. Its Ie is that of ACI 440.1R-15, with 0.8 Mcr in place of Mcr."""
    _review_section_scope(x, w)
    span = start_deflection(x, w, CONCRETE_FORMULAS)
    review_scope(x, w)
    deflection = deflection_by_effective_inertia(x, w, span, CRACKING_MOMENT_SHARE * span.Mcr, EFFECTIVE_INERTIA)
    conclude_deflection(x, w, span, deflection, LONG_TERM, CRACKING_MOMENT_SHARE)


BAR_SPACING = Procedure(_bar_spacing, Evidence.UNCONFIRMED)
BAR_STRESS = Procedure(_bar_stress, Evidence.SOURCED, Evidence.SOURCED)
DEFLECTION = Procedure(_deflection, Evidence.UNCONFIRMED)
