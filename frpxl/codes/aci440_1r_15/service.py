"""Serviceability to ACI 440.1R-15: crack control, creep rupture and deflection."""

import numpy as np

from frpxl.codes.aci318.materials import review_structural_concrete
from frpxl.codes.aci440_1r_15.materials import CONCRETE_FORMULAS, CREEP_RUPTURE, ENVIRONMENT
from frpxl.codes.base import Procedure
from frpxl.codes.common.bar_spacing import check_cover, check_spacing
from frpxl.codes.common.crack_limits import WidthLimits
from frpxl.codes.common.deflection import conclude_deflection, start_deflection
from frpxl.codes.common.effective_inertia import bischoff_inertia, deflection_by_inertia
from frpxl.codes.common.long_term import LongTermMultiplier
from frpxl.codes.common.service_stresses import bar_stresses, check_creep_rupture, require_design_strength
from frpxl.engine.constants import inches
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import Grade, Provision, indirect, recalled, sourced
from frpxl.engine.units import NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import service, tension_face
from frpxl.model.frp import by_fibre
from frpxl.model.single_span import LoadedSpan

CRACK_WIDTHS = indirect(
    "Crack widths of {0.5 mm} outdoors and {0.7 mm} indoors",
    "Ospina (2001) and Nanni et al. (2014), for other editions",
).in_inch_pound(
    Grade.RECALLED,
    "0.020 in is in Nanni et al. (2014), for the 2006 edition",
    "Crack widths of 0.020 in outdoors and 0.028 in indoors",
)
WIDTH_LIMITS = WidthLimits(interior=0.7, exterior=0.5, provision=CRACK_WIDTHS)
INCH_POUND_WIDTH_LIMITS = WidthLimits(interior=inches(0.028), exterior=inches(0.020), provision=CRACK_WIDTHS)
BOND_COEFFICIENT = sourced("Bond coefficient of 1.4", "Shield et al. (2019)")
CRACK_CONTROL = recalled("Crack control: 1.15 and 0.92 for spacing, and the maximum cover", clause="7.3.1")


def _bar_spacing(x: Given, w: Working) -> None:
    """The maximum bar spacing and cover that keep cracks within their limit (ACI 440.1R-15, 7.3.1)."""
    review_structural_concrete(x, w)
    section = service.cracked_section(x, w, CONCRETE_FORMULAS)
    strain = service.bar_strain(x, w, section)
    limits = INCH_POUND_WIDTH_LIMITS if x.is_inch_pound else WIDTH_LIMITS
    width = limits.for_exposure(x, w)
    kb = w.assume("kb", 1.4, "with no tests of the bar", provision=BOND_COEFFICIENT)
    cover = tension_face.clear_cover(x, w)
    maximum_spacing = np.minimum(1.15 * width / (strain * kb) - 2.5 * cover, 0.92 * width / (strain * kb))
    check_spacing(x, w, maximum_spacing, CRACK_CONTROL)
    gradient = tension_face.strain_gradient(x, w, section)
    check_cover(x, w, width / (2 * strain * gradient * kb), CRACK_CONTROL)


SUSTAINED_STRESS = indirect(
    "Creep rupture at 0.20, 0.30 and 0.55 of ffu", "Barris (2010), for the 2006 edition", clause="7.4"
)


def _bar_stress(x: Given, w: Working) -> None:
    """The bars' sustained stress, limited to prevent creep rupture (ACI 440.1R-15, 7.4)."""
    review_structural_concrete(x, w)
    stresses = bar_stresses(x, w, CONCRETE_FORMULAS)
    strength = ENVIRONMENT.design_strength(x, w)
    require_design_strength(w, stresses, strength)
    check_creep_rupture(w, stresses, by_fibre(x, w, CREEP_RUPTURE) * strength, SUSTAINED_STRESS)


EFFECTIVE_INERTIA = sourced("Effective inertia", "A public program")
CRACKING_MOMENT_SHARE = 1.0  # the share of Mcr at which a section is taken to crack


def _integration_factor(r: Array) -> Array:
    """gamma, which allows for the stiffer sections away from midspan. `r` is Mcr / Ma."""
    return 1.72 - 0.72 * r


def effective_inertia(Ig: Array, Icr: Array, Mcr: Array, Ma: Array) -> Array:
    """Ie under the moment Ma (ACI 440.1R-15), without writing any line. Icr must be no more than Ig."""
    r = Mcr / Ma
    return np.where(Ma <= Mcr, Ig, bischoff_inertia(Ig, Icr, r, _integration_factor(r)))


def deflection_by_effective_inertia(x: Given, w: Working, span: LoadedSpan, Mcr: Array, provision: Provision) -> Array:
    """The immediate deflection with the same Ie, for a span that cracks at `Mcr`. It writes gamma as its own line."""
    r = np.where(x.Ms <= Mcr, 1, Mcr / x.Ms)
    gamma = _integration_factor(r)
    gamma = w.step("gamma", gamma, NUMBER, "Integration factor", provision=provision, where=x.Ms > Mcr)
    once_cracked = bischoff_inertia(span.Ig, span.section.Icr, r, gamma)
    return deflection_by_inertia(x, w, span, once_cracked, provision, Mcr)


LONG_TERM_DEFLECTION = sourced("Long-term multiplier of 0.6 xi", "Walkup et al. (2018)")
LONG_TERM_SHARE = 0.6  # of the time factor xi
LONG_TERM = LongTermMultiplier(LONG_TERM_SHARE, LONG_TERM_DEFLECTION)


def _deflection(x: Given, w: Working) -> None:
    """The immediate deflection, by the effective second moment of area of ACI 440.1R-15."""
    review_structural_concrete(x, w)
    span = start_deflection(x, w, CONCRETE_FORMULAS)
    deflection = deflection_by_effective_inertia(x, w, span, span.Mcr, EFFECTIVE_INERTIA)
    conclude_deflection(x, w, span, deflection, LONG_TERM)


BAR_SPACING = Procedure(_bar_spacing, Evidence.UNCONFIRMED)
BAR_STRESS = Procedure(_bar_stress, Evidence.SOURCED, Evidence.SOURCED)
DEFLECTION = Procedure(_deflection, Evidence.SOURCED)
