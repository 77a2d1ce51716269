"""Serviceability to CSA S806-12: crack control, the bars' service stress and deflection."""

from dataclasses import replace
from functools import partial

import numpy as np

from frpxl.codes.base import Procedure
from frpxl.codes.common.crack_limits import limit_line
from frpxl.codes.common.deflection import conclude_deflection, immediate_deflection, start_deflection
from frpxl.codes.common.integrated_curvature import integrated_deflection, uncracked_length
from frpxl.codes.common.long_term import LongTermMultiplier
from frpxl.codes.common.service_stresses import bar_stresses, check_total_stress
from frpxl.codes.csa_s806_12.materials import CONCRETE_FORMULAS, review_concrete_strength
from frpxl.engine.constants import mm
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision, recalled
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import CRACK_FACTOR, LENGTH, MOMENT
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import service, tension_face
from frpxl.model.frp import by_fibre, exposure_of, given_strength
from frpxl.model.materials import STEEL_MODULUS
from frpxl.model.single_span import LoadedSpan, end_moment, is_continuous, refuse_continuous, restrained_ends

CRACK_CONTROL = recalled(
    "Crack factor z, its limits, and the strain of 0.0015 below which it is waived",
    "z and its limits were seen for the 2002 edition",
)
_MAXIMUM_COVER_COUNTED = mm(50)  # of clear cover
_STRAIN_WITHOUT_CRACK_CHECK = 0.0015


def show_crack_factor(x: Given, w: Working, stress: Array, dc: Array, area: Array, provision: Provision) -> Array:
    """Give the crack control factor z as the result, with its limit for the exposure (CSA S806-12, 8.3.1).

    Returns z over that limit. `area` is that of the concrete in tension around each bar.
    Only the line for z cites the provision's clause.
    """
    uncited = provision.at("")
    kb = w.assume("kb", 1.2, "with no tests of the bar", provision=uncited)
    z = kb * (STEEL_MODULUS / x.Ef) * stress * np.cbrt(dc * area)
    z = w.step("z", z, CRACK_FACTOR, "Crack factor", provision=provision)
    w.value = z
    by_code = 45_000.0 if exposure_of(x, w) == "interior" else 38_000.0
    w.limit = limit_line(
        x, w, "z_lim", CRACK_FACTOR, "Limit on z", by_code=by_code, reason="by exposure", provision=uncited
    )
    return z / w.limit


def _crack_z(x: Given, w: Working) -> None:
    """Crack control by the factor z (CSA S806-12, 8.3.1)."""
    review_concrete_strength(x, w)
    section = service.cracked_section(x, w, CONCRETE_FORMULAS)
    stress, strain = service.bar_stress_and_strain(x, w, section)
    cover_not_counted = np.maximum(tension_face.clear_cover(x, w) - _MAXIMUM_COVER_COUNTED, 0)
    dc = w.step(
        "dc", x.h - section.layers.d - cover_not_counted, LENGTH, "Cover to the bars' centre", provision=CRACK_CONTROL
    )
    area = tension_face.area_per_bar(x, w, dc, CRACK_CONTROL)
    cited = CRACK_CONTROL.at("8.3.1")
    z_over_limit = show_crack_factor(x, w, stress, dc, area, cited)
    # The limit on z applies only above a strain of 0.0015, so either ratio may satisfy the rule.
    ratio = np.minimum(z_over_limit, strain / _STRAIN_WITHOUT_CRACK_CHECK)
    w.rule("u_crack", ratio, "crack control", provision=cited)


SERVICE_STRESS = recalled(
    "Service stresses of 0.25, 0.35 and 0.65 of ffu; sustained strain of 0.002 in glass", clause="7.1.2"
)
SERVICE_STRESS_SHARES = {"glass": 0.25, "aramid": 0.35, "carbon": 0.65}  # of the bars' strength


def _bar_stress(x: Given, w: Working) -> None:
    """The bars' stress under the whole service moment, and the sustained strain of glass (CSA S806-12, 7.1.2)."""
    review_concrete_strength(x, w)
    stresses = bar_stresses(x, w, CONCRETE_FORMULAS)
    strength = given_strength(x, w)
    limit = by_fibre(x, w, SERVICE_STRESS_SHARES) * strength
    check_total_stress(w, stresses, limit, "service stress", SERVICE_STRESS)
    is_glass = by_fibre(x, w, {"glass": 1, "aramid": 0, "carbon": 0}) > 0
    w.rule("u_creep", stresses.sustained / (0.002 * x.Ef), "creep rupture", provision=SERVICE_STRESS, where=is_glass)


NO_TENSION_STIFFENING = recalled(
    "Deflection with no tension stiffening, and its long-term multiplier", "Seen for the 2002 edition only"
)
CRACKING_MOMENT_SHARE = 1.0  # the share of Mcr at which a section is taken to crack

LONG_TERM_DEFLECTION = NO_TENSION_STIFFENING
LONG_TERM_SHARE = 1.0  # of the time factor xi
LONG_TERM = LongTermMultiplier(LONG_TERM_SHARE, LONG_TERM_DEFLECTION)


def deflection_without_stiffening(x: Given, w: Working, span: LoadedSpan, provision: Provision) -> Array:
    """The immediate deflection with Ig up to the first crack, and Icr beyond it (Razaqpur et al., 2000).

    These are the closed forms of CSA S806, which are for simple spans and cantilevers.
    """
    refuse_continuous(x, w)
    Lg = uncracked_length(x, w, span)
    return immediate_deflection(w, integrated_deflection(x, w, span, Lg, stiffening=0.0), provision)


def _deflection_of_continuous_span(x: Given, w: Working, span: LoadedSpan) -> Array:
    """An upper bound on the immediate deflection, since the code has no closed form for a continuous span.

    A support that cracks sheds moment to the span, but keeps at least Mcr. Nor is a span softer than Icr throughout.
    """
    hogging = end_moment(x, w, span.diagram)
    hogging = w.step("M_hog", hogging, MOMENT, "Elastic moment at a restrained end", provision=MECHANICS)
    # A member passes the support's maximum under any pattern of load, whose cracks stay.
    worst = np.maximum(hogging, x.Ms_support) if "Ms_support" in x.numbers else hogging
    cracks = np.maximum(worst, x.Ms) > span.Mcr
    uncracked = span.deflection(x, span.Ig)
    if not anywhere(cracks):
        return immediate_deflection(w, uncracked)
    w.note(cracks, "this deflection is an upper bound: a slab or a beam with its spans gives the real one")
    line = partial(w.step, kind=MOMENT, provision=MECHANICS, where=cracks)
    ends = restrained_ends(x)
    M0 = line("M0", x.Ms + hogging * ends / 2, description="Moment that the load would give a simple span")
    kept = line("M_end", hogging * np.minimum(span.Mcr / worst, 1), description="Moment that a restrained end keeps")
    diagram = replace(span.diagram, ramp=plain(span.diagram.ramp))
    cracked = diagram.cracked_part(*plain((M0, kept, kept * (ends - 1), span.Mcr)))
    how = "the integral of the moment times that of a unit load at midspan, over the cracked length, divided by L^2"
    cracked = w.integral("M_cracked", cracked, MOMENT, "Bending of the cracked length", of=how, where=cracks)
    Icr = np.minimum(span.section.Icr, span.Ig)
    bending = (w.cited("K1") * M0 - kept * ends / 16 - cracked) / span.Ig + cracked / Icr
    by_sections = bending * x.L**2 / span.section.Ec
    by_sections = line("delta_sections", by_sections, kind=LENGTH, description="Deflection with those end moments")
    return immediate_deflection(w, np.where(cracks, np.minimum(by_sections, span.deflection(x, Icr)), uncracked))


def _deflection(x: Given, w: Working) -> None:
    """The immediate deflection to CSA S806-12, which integrates the curvature with no tension stiffening."""
    review_concrete_strength(x, w)
    span = start_deflection(x, w, CONCRETE_FORMULAS)
    if is_continuous(x):
        deflection = _deflection_of_continuous_span(x, w, span)
    else:
        deflection = deflection_without_stiffening(x, w, span, NO_TENSION_STIFFENING)
    conclude_deflection(x, w, span, deflection, LONG_TERM)


CRACK_Z = Procedure(_crack_z, Evidence.UNCONFIRMED)
BAR_STRESS = Procedure(_bar_stress, Evidence.SOURCED, Evidence.UNCONFIRMED)
DEFLECTION = Procedure(_deflection, Evidence.UNCONFIRMED)
