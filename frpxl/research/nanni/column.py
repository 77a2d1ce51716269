"""A short column by Nanni, De Luca and Jawaheri Zadeh (2014), with the lower phi of ACI CODE-440.11-22."""

import numpy as np

from frpxl.codes.aci318.materials import aci_modulus
from frpxl.codes.aci440_1r_06.materials import aci_2006_block_depth
from frpxl.codes.aci440_1r_15 import materials as aci440_1r_15
from frpxl.codes.aci440_11_22.materials import review_concrete_strength
from frpxl.engine.declaration import Basis, Evidence, Method
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, recalled
from frpxl.engine.remarks import BOLDER_THAN_CODE, IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, FORCE, LENGTH, NUMBER, STRAIN
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import frp
from frpxl.model.column_shape import gross_area, is_round, shorter_side
from frpxl.research.nanni.cage import place_bars
from frpxl.research.nanni.interaction import (
    AXIAL_CAP,
    PHI_BY_STRAIN,
    PHI_CRUSHING,
    PHI_RUPTURE,
    RESISTANCE,
    ColumnSection,
    interaction_diagram,
    is_eccentric,
)

_DIAMETER_TOLERANCE = 1e-3  # the share by which a round column's h may differ from its b


def _column(x: Given, w: Working) -> None:
    """FRP_COLUMN: the squash load, and the checks of axial load, bending, slenderness and detailing."""
    text = "biaxial bending is not covered, and Mu2 is {Mu2}: give one moment only, as Mu, with h in its plane"
    w.refuse(OUTSIDE_SCOPE, x.Mu2 > 0, text)
    h = _depth(x, w)
    Pu = -x.Pu if x.choice("compression") == "negative" else x.Pu
    w.note(Pu < 0, "Pu is checked as tension, without creep rupture or laps; compression=negative turns its sign")
    w.note(x.has("Pu") & ~x.has("Mu"), "no Mu: the load is taken as concentric")
    review_concrete_strength(x, w)

    Ag = w.step("Ag", gross_area(x), AREA, "Gross area", provision=MECHANICS)
    _check_area_of_bars(x, w, Ag)
    cage = place_bars(x, w, h)
    _check_slenderness(x, w, Pu, Ag)
    Pd_max = _check_compression(x, w, Pu, Ag)
    eps_fd = _strain_limit(x, w)
    _check_tension(x, w, Pu, eps_fd)

    beta1 = aci_2006_block_depth(x)
    beta1 = w.step("beta1", beta1, NUMBER, "Stress-block depth factor", provision=RESISTANCE)
    section = ColumnSection(cage, x.b, x.fc, beta1, x.Ef, eps_fd)
    _check_bending(x, w, section, Pu, Pd_max)
    w.note(True, "a textbook's method, whose match to ACI 440.11-22 is unconfirmed")
    w.table = lambda: interaction_diagram(section.untraced, x.array("phi"))


def _depth(x: Given, w: Working) -> Array:
    """The column's size in the plane of bending: h, or a round column's diameter."""
    if not is_round(x):
        w.refuse(MISSING_INPUT, ~x.has("h"), "h is missing: give the side in the plane of bending, or shape=round")
        return x.h
    text = "b is {b} but h is {h}: a round column has one diameter"
    w.refuse(INPUTS_DISAGREE, np.abs(x.h / x.b - 1) > _DIAMETER_TOLERANCE, text)
    return x.b


MAXIMUM_AREA = recalled("A column's bars are at most 8% of its gross area")


def _check_area_of_bars(x: Given, w: Working, Ag: Array) -> None:
    """Require the bars to be from 1% to 8% of the gross area."""
    w.refuse(IMPOSSIBLE, x.Af > 0.2 * Ag, "the bars fill over a fifth of the section: check the units")
    minimum = w.step("Af_min", 0.01 * Ag, AREA, "Minimum area of bars", provision=RESISTANCE)
    w.require("u_least", minimum / x.Af, "least area of bars")
    w.require("u_most", x.Af / (0.08 * Ag), "greatest area of bars", provision=MAXIMUM_AREA)


SLENDERNESS = recalled("A short column's k L/r of at most 17, its radius of gyration, and its buckling if uncracked")
MAXIMUM_SLENDERNESS = 17


def _check_slenderness(x: Given, w: Working, Pu: Array, Ag: Array) -> None:
    """Question a column that is not short, since second-order moments are left out; and fail one that must buckle."""
    r = (0.25 if is_round(x) else 0.3) * shorter_side(x)
    r = w.step("r", r, LENGTH, "Minimum radius of gyration", provision=SLENDERNESS)
    longest = MAXIMUM_SLENDERNESS * r / x.k
    w.step("L_short", longest, LENGTH, "Maximum length of a short column", provision=SLENDERNESS, where=~x.has("L"))
    w.review(MISSING_INPUT, ~x.has("L") & (Pu > 0), "slenderness might govern: give L")
    slenderness = w.step("slenderness", x.k * x.L / r, NUMBER, "Slenderness")
    text = f"it is slender, with k L/r above {MAXIMUM_SLENDERNESS}: second-order moments are not included"
    w.review(OUTSIDE_SCOPE, slenderness > MAXIMUM_SLENDERNESS * (1 + 1e-9), text)
    sways = x.choice("bracing") == "sway"
    w.note(x.has("L") & ~x.has("k") & (not sways), "k is taken as 1, as in a braced frame")
    w.review(MISSING_INPUT, (x.k <= 1) & sways, "in a frame that sways k is above 1: give k")
    w.review(INPUTS_DISAGREE, 2 * shorter_side(x) > x.L, "L is {L}, under twice the column's side: check its unit")
    # No column is stiffer than its uncracked section, so beyond this load it must fail.
    euler_load = aci_modulus(x) * Ag * (np.pi / slenderness) ** 2
    w.require("u_buckling", Pu / euler_load, "buckling, even if uncracked", provision=SLENDERNESS)


def _check_compression(x: Given, w: Working, Pu: Array, Ag: Array) -> Array:
    """Give the squash load as the result, and check Pu against the maximum design axial load, which is returned."""
    description = "Squash load; bars in compression count as concrete"
    Po = w.step("Po", 0.85 * x.fc * Ag, FORCE, description, provision=RESISTANCE)
    Pd_max = AXIAL_CAP * x.get("phi", PHI_CRUSHING) * Po
    Pd_max = w.step("Pd_max", Pd_max, FORCE, "Maximum design axial load", provision=RESISTANCE)
    w.value = Po
    w.limit = Pd_max
    w.rule("u_axial", Pu / Pd_max, "axial load", where=plain(Pu) > 0)
    return Pd_max


ENVIRONMENTAL_FACTORS = aci440_1r_15.ENVIRONMENTAL_FACTORS.at("ACI 440.1R, 6.2")
_ENVIRONMENT = aci440_1r_15.ENVIRONMENT._replace(provision=ENVIRONMENTAL_FACTORS)
STRAIN_LIMIT = recalled(
    "Bars' strain held to the lesser of 0.010 and rupture", "0.010 is the value in the textbook's example"
)


def _strain_limit(x: Given, w: Working) -> Array:
    """eps_fd: the bars' rupture strain with the environmental factor of ACI 440.1R, but at most 0.010."""
    is_glass = (np.asarray(frp.fibre_of(x, w)) == "glass") & plain(x.Ef <= frp.STIFFEST_GLASS)
    w.review(OUTSIDE_SCOPE, ~is_glass, "the textbook's method is for glass bars only")
    CE = _ENVIRONMENT.factor(x, w)
    limit = np.minimum(CE * frp.rupture_strength(x, w) / x.Ef, 0.01)
    return w.step("eps_fd", limit, STRAIN, "Limit on the bars' strain", provision=STRAIN_LIMIT)


def _check_tension(x: Given, w: Working, Pu: Array, eps_fd: Array) -> None:
    """Check an axial tension against the bars alone, at their strain limit."""
    is_tension = plain(Pu) < 0
    Pt = x.Af * x.Ef * eps_fd
    Pt = w.step("Pt", Pt, FORCE, "Nominal resistance to tension", provision=RESISTANCE, where=is_tension)
    ratio = -Pu / (x.get("phi", PHI_RUPTURE) * Pt)
    w.rule("u_tension", ratio, "axial tension", provision=RESISTANCE, where=is_tension)


def _check_bending(x: Given, w: Working, section: ColumnSection, Pu: Array, Pd_max: Array) -> None:
    """Check Pu and Mu against the point of the interaction diagram that has the same eccentricity."""
    P = np.nan_to_num(plain(Pu))
    M = np.nan_to_num(x.plain.Mu)
    h = plain(section.cage.h)
    is_bent = is_eccentric(P, M, h)
    turn, found = section.untraced.weakest(P, M)
    if is_round(x):
        text = "Turn of the cage; 0 with a bar at the tension face, 1 with two astride it"
        section = section.turned(w.integral("turn", turn, NUMBER, text, of="the weaker of the two", where=is_bent))
    such_that = "Mn/Pn is the load's eccentricity"
    c = w.solved("c", found.c, LENGTH, "Depth of the neutral axis", such_that=such_that, where=is_bent)
    point = section.point(c, w.step, is_bent)
    proof = np.where(P == 0, point.Cc / point.T, point.Mn * Pu / (point.Pn * x.Mu))
    w.proof("balance", proof, "the resistance lies on the load's line", is_bent)

    w.review(BOLDER_THAN_CODE, x.phi > plain(point.phi) + 1e-12, "the given phi is less safe than the method's")
    phi = x.get("phi", point.phi)
    phi = w.step("phi", phi, NUMBER, "Resistance factor", provision=PHI_BY_STRAIN, where=is_bent & ~x.has("phi"))
    Pd = np.minimum(phi * point.Pn, Pd_max)
    w.step("Pd", Pd, FORCE, "Design axial load at that eccentricity", provision=RESISTANCE, where=is_bent)
    # The two ratios are equal, but each is 0/0 at one end of the diagram.
    ratio = np.where(np.abs(P) * h > M, Pu / (phi * point.Pn), x.Mu / (phi * point.Mn))
    w.rule("u_bending", ratio, "axial load with bending", provision=RESISTANCE, where=is_bent)
    w.mode = np.where(found.eps_t < plain(section.eps_fd), "crushing", "strain_limit")


METHOD = Method(
    "nanni-2014",
    "Nanni, De Luca and Jawaheri Zadeh (2014)",
    Basis.TEXTBOOK,
    _column,
    Evidence.SOURCED,
    Evidence.UNCONFIRMED,
    has_inch_pound_edition=True,  # the textbook itself works in inches and psi
)
