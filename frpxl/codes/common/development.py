"""What the codes share in the development length of a bar, and the hook of ACI 440.1R-15 and ACI CODE-440.11-22."""

import numpy as np

from frpxl.engine.constants import MPa, inches, ksi, mm, root_MPa, root_psi
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import BOLDER_THAN_CODE, IMPOSSIBLE
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.anchorage import check_length
from frpxl.model.rounding import is_over_limit

MAXIMUM_CONFINEMENT = 3.5
TOP_BAR_FACTOR = 1.5


def stress_to_develop(x: Given, w: Working, strength: Array) -> Array:
    """ffr: the stress that the user gives, or else the bar's design strength."""
    ffr = w.assume("ffr", strength)
    w.refuse(IMPOSSIBLE, ffr > strength * (1 + 1e-9), "ffr is {ffr}, above the bar's strength of {ffd}")
    return ffr


def unit_bond_stress(x: Given, root_fc: Array) -> Array:
    """The stress by which the development length divides ffr: sqrt(fc) in psi, or 0.083 sqrt(fc) in MPa."""
    return x.constant(root_MPa(0.083), root_psi(1)) * root_fc


def spacing_of_developed_bars(x: Given, w: Working) -> Array:
    """s, which is NaN where the user leaves it out."""
    w.refuse(IMPOSSIBLE, x.s < x.db, "the bars are closer than their own diameter")
    w.note(~x.has("s"), "without s, the cover is taken to govern")
    return x.s


def confinement_ratio(x: Given, w: Working, provision: Provision) -> Array:
    """C/db, where C is the lesser of the cover to the bar's centre and half of the spacing."""
    s = spacing_of_developed_bars(x, w)
    ratio = np.minimum(np.fmin(x.cover + x.db / 2, s / 2) / x.db, MAXIMUM_CONFINEMENT)
    return w.step("C_over_db", ratio, NUMBER, "Confinement by cover and spacing", provision=provision)


def bar_location_factor(x: Given, w: Working, provision: Provision) -> Array:
    """alpha, which lengthens the anchorage of a bar that has much fresh concrete below it."""
    cast = x.choice("cast")
    factor = TOP_BAR_FACTOR if cast == "top" else 1.0
    return w.default("alpha", factor, NUMBER, "Bar location factor", f"a {cast} bar", provision=provision)


def report_development(
    x: Given, w: Working, length: Array, provision: Provision, lap_factor: float, lap_provision: Provision
) -> None:
    """Give the development length as the result, show the lap length, and check the length that is provided."""
    ld = w.step("ld", length, LENGTH, "Development length", provision=provision)
    w.step("lap", lap_factor * ld, LENGTH, "Lap length", provision=lap_provision)
    w.value = ld
    w.limit = x.L_bond
    check_length(x, w, ld, MECHANICS.at(provision.clause))


def _hook_length(x: Given, stress: Array, root_fc: Array) -> Array:
    """ldh for this stress in the bar. Between two stresses its factor rises from 165 to 330, or 2000 to 4000 in psi."""
    in_proportion = stress / x.constant(root_MPa(3.1), root_psi(37.5))
    is_low = stress <= x.constant(MPa(520), ksi(75))
    is_high = stress >= x.constant(MPa(1040), ksi(150))
    lowest = x.constant(root_MPa(165), root_psi(2000))
    highest = x.constant(root_MPa(330), root_psi(4000))
    factor = np.where(is_low, lowest, np.where(is_high, highest, in_proportion))
    return np.maximum(factor * x.db / root_fc, np.maximum(12 * x.db, x.minimum_limit(mm(230), inches(9))))


def report_hook(x: Given, w: Working, ffr: Array, strength: Array, root_fc: Array, provision: Provision) -> None:
    """Give the development length of a standard 90 degree hook as the result, and check the length provided.

    The code writes it for the bar's whole design strength, so a length that suffices only for ffr is questioned.
    """
    ldh = w.step("ldh", _hook_length(x, ffr, root_fc), LENGTH, "Development length of a hook", provision=provision)
    whole = _hook_length(x, strength, root_fc)
    is_shortened = plain(whole > ldh)
    description = "The same, for the bar's whole strength"
    whole = w.step("ldh_full", whole, LENGTH, description, provision=provision, where=is_shortened)
    w.step("l_tail", 12 * x.db, LENGTH, "Tail of the hook, beyond its bend", provision=provision.at(""))
    text = "the code gives a hook's length for the bar's whole strength, and ffr shortens it: see ldh_full"
    w.note(is_shortened, text)
    w.review(BOLDER_THAN_CODE, ~is_over_limit(ldh, x.L_bond) & is_over_limit(whole, x.L_bond), text)
    w.value = ldh
    w.limit = x.L_bond
    check_length(x, w, ldh, MECHANICS.at(provision.clause))
