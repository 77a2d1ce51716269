"""One-way shear to ACI 318 of a member with steel bars and stirrups, which is to be strengthened."""

from typing import NamedTuple

import numpy as np

from frpxl.codes.aci318.shear import aci_size_factor, maximum_root_fc
from frpxl.engine.constants import MPa, inches, ksi, mm, psi, root_MPa, root_psi
from frpxl.engine.given import Given
from frpxl.engine.provisions import Provision, recalled
from frpxl.engine.remarks import MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, FORCE, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.model.rounding import is_over_limit
from frpxl.model.stirrup_area import review_stirrup_area

PHI = 0.75

EXISTING_MEMBER_SHEAR = recalled(
    "Strengthening: shear of the existing member, and its minimum stirrups", "As ACI 318 under either code"
)
SHEAR_BY_2019_EDITION = recalled("Shear of the existing member by ACI 318-19")


class SteelStirrups(NamedTuple):
    """The stirrups that the member already has."""

    are_present: Mask
    Vs: Array  # 0 where there are none
    meet_minimum: Mask


def root_factor(x: Given, si: float, inch_pound: float) -> Array:
    """A factor on sqrt(fc), given for MPa and for psi. It keeps its unit when it is multiplied by a plain number."""
    return x.literal(x.constant(root_MPa(si), root_psi(inch_pound)))


def limited_root(x: Given) -> Array:
    """The square root of fc, which counts in shear up to 8.3 MPa or 100 psi."""
    return np.minimum(np.sqrt(x.fc), maximum_root_fc(x))


def usual_concrete_factor(x: Given) -> Array:
    """Vc over sqrt(fc) bw d, for a member that has no prestress and has the minimum stirrups (ACI 318, 22.5.5)."""
    return root_factor(x, 0.17, 2)


def maximum_stirrup_spacing(x: Given) -> float:
    """The limit on the spacing of stirrups, however deep the member is (ACI 318, 9.7.6)."""
    return x.maximum_limit(mm(600), inches(24))


WIDE_STIRRUPS = "stirrups that are over d/2 apart"


def is_a_little_too_far_apart(x: Given) -> Mask:
    """True where existing stirrups are over d/2 apart, but within 3d/4, so that a diagonal crack still crosses one."""
    is_within_reach = ~is_over_limit(x.sv, np.minimum(0.75 * x.d, maximum_stirrup_spacing(x)))
    return (x.Av > 0) & is_over_limit(x.sv, x.d / 2) & is_within_reach


def maximum_reinforcement_shear(x: Given, bw: Array, d: Array) -> Array:
    """The maximum shear that stirrups and FRP together may add, before the web crushes."""
    return root_factor(x, 0.66, 8) * np.sqrt(x.fc) * bw * d


def close_spacing_shear(x: Given, bw: Array, d: Array) -> Array:
    """The shear in the stirrups above which their maximum spacing is halved (ACI 318, 9.7.6)."""
    return root_factor(x, 0.33, 4) * np.sqrt(x.fc) * bw * d


def steel_stirrups(x: Given, w: Working, bw: Array, d: Array, fy: Array, provision: Provision) -> SteelStirrups:
    """The stirrups of the inputs Av and sv (ACI 318, 22.5.8 and 9.6.3). `provision` grades their resistance.

    The caller makes sure that `fy` is known wherever Av is.
    """
    are_present = plain(x.Av > 0)
    review_stirrup_area(w, "Av", x.Av, bw)
    w.refuse(MISSING_INPUT, are_present & ~(x.sv > 0), "sv is missing: the stirrups of Av need their spacing")
    w.refuse(MISSING_INPUT, (x.sv > 0) & ~x.has("Av"), "Av is missing: sv is the spacing of stirrups of area Av")
    stress = np.minimum(fy, x.constant(MPa(420), ksi(60)))
    Vs = np.where(are_present, x.Av * stress * d / x.sv, 0)
    provision = provision.at("ACI 318, 22.5.8")
    Vs = w.step("Vs", Vs, FORCE, "Resistance of the stirrups", provision=provision, where=are_present)
    minimum_stress = np.maximum(root_factor(x, 0.062, 0.75) * np.sqrt(x.fc), x.constant(MPa(0.35), psi(50)))
    Av_min = minimum_stress * bw * x.sv / stress
    provision = EXISTING_MEMBER_SHEAR.at("ACI 318, 9.6.3")
    Av_min = w.step("Av_min", Av_min, AREA, "Minimum area of stirrups", provision=provision, where=are_present)
    return SteelStirrups(are_present, Vs, are_present & (x.Av >= Av_min))


def reinforced_concrete_shear(
    x: Given, w: Working, bw: Array, is_reduced: Mask, Ast: Array, provision: Provision, density: Real = 1
) -> Array:
    """Vc of a member with no prestress (ACI 318, 22.5.5). `provision` grades it where it is not reduced.

    `is_reduced` marks the rows that lack the minimum stirrups, for which the 2019 edition lowers Vc with depth, and
    for light reinforcement if `Ast` is known.
    """
    clause = "ACI 318, 22.5.5"
    factor = usual_concrete_factor(x)
    if anywhere(is_reduced):
        provision = SHEAR_BY_2019_EDITION
        size = aci_size_factor(x)
        size = w.step("lambda_s", size, NUMBER, "Size factor", provision=provision.at(clause), where=is_reduced)
        by_steel_ratio = root_factor(x, 0.66, 8) * size * np.cbrt(Ast / (bw * x.d))
        reduced = np.where(np.isnan(Ast), factor * size, np.minimum(by_steel_ratio, factor))
        factor = np.where(is_reduced, reduced, factor)
    Vc = factor * density * limited_root(x) * bw * x.d
    return w.step("Vc", Vc, FORCE, "Shear resistance of the concrete", provision=provision.at(clause))
