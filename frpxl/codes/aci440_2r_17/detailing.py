"""The development lengths of strengthening FRP, to ACI 440.2R-17, chapter 14."""

import numpy as np

from frpxl.codes.aci440_2r_17 import debonding
from frpxl.codes.aci440_2r_17.materials import naming_unit_of_Ef
from frpxl.codes.base import Procedure
from frpxl.engine.constants import MPa, coefficient, psi
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import Grade, Provision, indirect, sourced
from frpxl.engine.remarks import MISSING_INPUT
from frpxl.engine.units import LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.anchorage import check_length
from frpxl.model.existing.features import has_laminate
from frpxl.model.existing.nsm_pieces import CALL_OUT_EXAMPLES, Pieces, is_round_bar, strip_area_over_perimeter

LAMINATE_DEVELOPMENT = sourced(
    "Development length of a laminate", "A public program", clause="ACI 440.2R, 14.1.3"
).in_inch_pound(Grade.RECALLED, "The SI equation converts to 0.0572, and 0.057 is recalled")
_BOND_LENGTH_FACTOR = coefficient(1, stress=-0.25, length=0.5)
_BOND_LENGTH_FACTOR_INCH_POUND = coefficient(0.057, "US", stress=-0.25, length=0.5)


def laminate_bond_length(x: Given) -> Array:
    """The length over which a bonded laminate develops its force (ACI 440.2R-17, 14.1.3)."""
    factor = x.constant(_BOND_LENGTH_FACTOR, _BOND_LENGTH_FACTOR_INCH_POUND)
    return factor * np.sqrt(x.plies * x.Ef * x.tf / np.sqrt(x.fc))


NSM_DEVELOPMENT_LENGTH = indirect(
    "NSM development length, with a bond stress of {6.9 MPa|1000 psi}",
    "Kumar et al. (2024) at second hand, for round bars and the 2008 edition",
    clause="ACI 440.2R, 14.3",
).in_inch_pound(Grade.RECALLED, "The SI figure converts to 1001 psi, and 1000 is recalled")


def _nsm_bond_stress(x: Given) -> float:
    """The mean bond stress along an NSM bar or strip (ACI 440.2R-17, 14.3)."""
    return x.constant(MPa(6.9), psi(1000))


def thick_bar_development_length(x: Given, eps_fd: Array) -> Array:
    """ld of the thickest bar that is usual in a groove, 12 mm, or of one bar of the area Af if that is thinner."""
    diameter = np.minimum(np.sqrt(4 * x.Af / np.pi), 12)
    return diameter / 4 * x.Ef * eps_fd / _nsm_bond_stress(x)


def _nsm_length(x: Given, w: Working, area_over_perimeter: Array, eps_fd: Array, provision: Provision) -> Array:
    """ld of an NSM bar or strip (ACI 440.2R-17, 14.3)."""
    length = area_over_perimeter * x.Ef * eps_fd / _nsm_bond_stress(x)
    return w.step("ld", length, LENGTH, "Development length", provision=provision)


def nsm_length_from_call_out(x: Given, w: Working, eps_fd: Array, provision: Provision) -> Array:
    """ld of the bars or strips in the input frp. NaN where that is not given."""
    for name in ("L_bond", "cutoff"):
        text = f"frp is missing: {name} needs the bars or strips, as {CALL_OUT_EXAMPLES[x.system]}"
        w.refuse(MISSING_INPUT, x.has(name) & ~x.has("frp"), text)
    size = Pieces(*x.frp.T).area_over_perimeter
    size = w.read("A_over_p", size, LENGTH, "Area over perimeter of one bar or strip", "frp")
    return _nsm_length(x, w, size, eps_fd, provision)


def development_length(laminate_provision: Provision, x: Given, w: Working, eps_fd: Array) -> Array:
    """ld of a strengthened member's FRP, whether that is a laminate or is in grooves."""
    if has_laminate(x):
        text = naming_unit_of_Ef(x, "Development length")
        return w.step("ld", laminate_bond_length(x), LENGTH, text, provision=laminate_provision)
    return nsm_length_from_call_out(x, w, eps_fd, NSM_DEVELOPMENT_LENGTH)


LENGTH_IN_TESTS = sourced(
    "Length beyond which bars gained nothing in tests", "Hassan and Rizkalla (2004), through Foubert (2014)"
)


def _report_nsm_length(x: Given, w: Working) -> None:
    """FRP_NSM_DEVELOPMENT: give ld of one bar or strip as the result, and check L_bond against it."""
    is_bar = is_round_bar(x, w)
    size = np.where(is_bar, x.db / 4, strip_area_over_perimeter(x.strip_t, x.strip_w))
    eps_fd = debonding.frp_strain_limit(debonding.LAMINATE_DEBONDING, x, w)
    w.value = _nsm_length(x, w, size, eps_fd, NSM_DEVELOPMENT_LENGTH)
    w.limit = x.L_bond
    w.step("ld_tests", 80 * x.db, LENGTH, LENGTH_IN_TESTS.text, provision=LENGTH_IN_TESTS, where=is_bar)
    text = "tests on bars needed much more: 80 db, or {800 mm} for a strain of 0.007 (Hassan and Rizkalla 2004)"
    w.note(is_bar, text)
    check_length(x, w, w.value)


def _report_laminate_length(x: Given, w: Working) -> None:
    """FRP_EBR_DEVELOPMENT: give ld of a laminate as the result, and check L_bond against it."""
    text = naming_unit_of_Ef(x, "Development length")
    w.value = w.step("ld", laminate_bond_length(x), LENGTH, text, provision=LAMINATE_DEVELOPMENT)
    w.limit = x.L_bond
    check_length(x, w, w.value)


NSM_DEVELOPMENT = Procedure(_report_nsm_length, Evidence.SOURCED, inch_pound_evidence=Evidence.UNCONFIRMED)
EBR_DEVELOPMENT = Procedure(_report_laminate_length, Evidence.SOURCED, inch_pound_evidence=Evidence.UNCONFIRMED)
