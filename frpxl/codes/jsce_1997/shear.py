"""One-way shear to JSCE 1997."""

from functools import partial

import numpy as np

from frpxl.codes.aci318.materials import review_lightweight
from frpxl.codes.base import Procedure
from frpxl.codes.common.spare_stirrups import ignoring_spare_stirrups
from frpxl.codes.common.stirrups import BendRule, FrpStirrups, frp_stirrups
from frpxl.engine.constants import MPa, coefficient, mm, root_MPa
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, recalled, sourced
from frpxl.engine.remarks import BOLDER_THAN_CODE, OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, NUMBER, STRAIN
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.cross_section import may_be_beam, overall_depth, reinforcement_ratio
from frpxl.model.materials import STEEL_MODULUS

CONCRETE_SHEAR = sourced("One-way shear of the concrete", "Matthys and Taerwe (2000); a public program")


def jsce_depth_factor(d: Array) -> Array:
    """beta_d, the size effect in shear and in punching (JSCE 1997)."""
    return np.minimum((mm(1000) / d) ** 0.25, 1.5)


def jsce_stiffness_factor(rho: Array, Ef: Array) -> Array:
    """beta_p, for the axial stiffness of the main bars, in shear and in punching (JSCE 1997)."""
    return np.minimum(np.cbrt(100 * rho * Ef / STEEL_MODULUS), 1.5)


SAFETY_FACTORS = recalled("Factors on materials and members", "The member factor of 1.3 was seen for one-way shear")
STIRRUP_SHEAR = recalled("Stirrups' strain, bends and resistance")
GAMMA_C = 1.3  # on the concrete's strength
GAMMA_B_CONCRETE = 1.3  # the member factors, on each share of the resistance
GAMMA_B_STIRRUPS = 1.15


def _shear(x: Given, w: Working) -> None:
    """FRP_SHEAR (JSCE 1997): the nominal resistance, and then the design resistance with fc over gamma_c."""
    rho = reinforcement_ratio(x, w)
    beta_d = w.step("beta_d", jsce_depth_factor(x.d), NUMBER, "Depth factor", provision=CONCRETE_SHEAR)
    beta_p = jsce_stiffness_factor(rho, x.Ef)
    beta_p = w.step("beta_p", beta_p, NUMBER, "Reinforcement factor", provision=CONCRETE_SHEAR)
    stirrups = frp_stirrups(x, w, BendRule(STIRRUP_SHEAR))
    h = overall_depth(x, w, x.d, stirrups.present)

    Vc = _concrete_resistance(x, beta_d, beta_p, x.fc)
    Vc = w.step("Vc", Vc, FORCE, "Resistance of the concrete", provision=CONCRETE_SHEAR)
    V_frp = _stirrup_resistance(x, w, stirrups, x.fc, rho, h)
    Vn = w.step("Vn", Vc + V_frp, FORCE, "Nominal resistance", provision=MECHANICS)

    fcd = x.fc / w.assume("gamma_c", GAMMA_C, "the code's factor", provision=SAFETY_FACTORS)
    w.review(BOLDER_THAN_CODE, x.gamma_c < GAMMA_C, "the given gamma_c is less safe than the code's")
    Vcd = _concrete_resistance(x, beta_d, beta_p, fcd)
    Vcd = w.step("Vcd", Vcd, FORCE, "Resistance of the concrete, with fc/gamma_c", provision=SAFETY_FACTORS)
    Vsd = _stirrup_resistance(x, w, stirrups, fcd, rho, h, suffix="d", qualifier=", with fc/gamma_c")
    of_concrete = Vcd / GAMMA_B_CONCRETE
    Vud = w.step("Vud", of_concrete + Vsd / GAMMA_B_STIRRUPS, FORCE, "Design resistance", provision=SAFETY_FACTORS)
    w.rule("u_shear", x.Vu / w.resistance(Vn, Vud), "shear", provision=MECHANICS)
    review_lightweight(x, w)
    _check_detailing(x, w, stirrups, fcd, of_concrete)


def _concrete_resistance(x: Given, beta_d: Array, beta_p: Array, fc: Array) -> Array:
    """Vc of concrete with the strength fc (JSCE 1997), before the member factor."""
    return beta_d * beta_p * np.minimum(coefficient(0.2, stress=2 / 3) * np.cbrt(fc), MPa(0.72)) * x.b * x.d


def _stirrup_resistance(
    x: Given, w: Working, stirrups: FrpStirrups, fc: Array, rho: Array, h: Array, suffix: str = "", qualifier: str = ""
) -> Array:
    """Vs of vertical stirrups (JSCE 1997), before the member factor. The lever arm is d/1.15."""
    show = partial(w.step, provision=STIRRUP_SHEAR, where=stirrups.present)
    strength = (h / mm(300)) ** -0.1 * fc  # with the size effect
    strain = coefficient(1e-4, stress=-0.5) * np.sqrt(strength * rho * x.Ef * x.b * x.sv / (x.Afv * stirrups.modulus))
    strain = show(f"eps_w{suffix}", strain, STRAIN, f"Strain in the stirrups{qualifier}")
    stress = np.minimum(stirrups.modulus * strain, stirrups.bend_strength)
    force = np.where(stirrups.present, x.Afv * stress * x.d / (1.15 * x.sv), 0)
    return show(f"V_frp{suffix}", force, FORCE, f"Resistance of the stirrups{qualifier}")


DETAILING = recalled("Crushing of the web, and the stirrups' spacing and minimum", "As JSCE's rules for steel")


def _check_detailing(x: Given, w: Working, stirrups: FrpStirrups, fcd: Array, of_concrete: Array) -> None:
    """Check the web and the stirrups by JSCE's specification for steel. `of_concrete` is its share of Vud."""
    web_crushing = np.minimum(root_MPa(1.25) * np.sqrt(fcd), MPa(7.8)) * x.b * x.d / GAMMA_B_CONCRETE
    w.require("u_web", x.Vu / web_crushing, "web crushing", provision=DETAILING)
    maximum = np.where(x.Vu > of_concrete, np.minimum(x.d / 2, mm(300)), np.minimum(0.75 * x.d, mm(400)))
    w.require("u_stirrup_spacing", x.sv / maximum, "stirrup spacing", provision=DETAILING, where=stirrups.present)

    member = x.choice("member")
    is_beam = member == "beam" if member else may_be_beam(x.plain)
    has_too_few = ~stirrups.present | plain(x.Afv < 0.0015 * x.b * x.sv)
    # No shear is known below which a beam is exempt, so the other codes' half of the concrete's resistance is taken.
    needs_stirrups = is_beam & (x.Vu > of_concrete / 2)
    text = "as a beam, it has less than the minimum stirrups, 0.15% of b sv"
    w.review(OUTSIDE_SCOPE, has_too_few & needs_stirrups, text)


def _always_close_enough(x: Given) -> Array:
    """The spacing that the code allows under any shear."""
    return np.minimum(x.d / 2, mm(300))


SHEAR = Procedure(ignoring_spare_stirrups(_shear, _always_close_enough), Evidence.SOURCED, Evidence.UNCONFIRMED)
