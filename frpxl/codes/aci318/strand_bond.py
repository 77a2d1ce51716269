"""The bond of pretensioned strands near the ends of a span, to ACI 318, 25.4.8.

Past their transfer length, strands develop a stress of 2 fpe / 3 + 7 x / db at a distance x from their end.
The 7 is in MPa, and is 1000 psi in the inch-pound edition.
"""

import numpy as np

from frpxl.codes.aci318.existing_web import ExistingWeb
from frpxl.engine.constants import MPa, psi
from frpxl.engine.given import Given
from frpxl.engine.provisions import recalled
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH, MOMENT
from frpxl.mechanics.arrays import Array
from frpxl.model.existing.features import gives, has_some, member_depth
from frpxl.model.existing.strands import strand_diameter
from frpxl.model.rounding import is_within

STRAND_BOND = recalled("Strengthening: the strands' bond", clause="ACI 318, 25.4.8")
OTHER_STRAND_GRADES = recalled(
    "Strengthening: the stress-strain curve of other strand than {1860 MPa|270 ksi} low-relaxation"
)
_HALF_SPAN = np.linspace(0, 0.5, 51)[:, None]


def _stress_gained_per_diameter(x: Given) -> float:
    """The stress that a strand gains per diameter past its transfer length. Within it, the gain is three times that."""
    return x.constant(MPa(7), psi(1000))


def limit_by_strand_bond(web: ExistingWeb, Md_bare: Array, place: Array) -> Array:
    """The nearer to the support of `place`, and of where the moment first exceeds what the strands' bond allows."""
    w = web.w
    span = web.span
    M_start = 2 * web.x.fpe / (3 * web.member.fpu) * Md_bare
    M_start = w.step("M_start", M_start, MOMENT, "Strands' moment, extended to the end", provision=STRAND_BOND)
    V_excess = span.Vu - _stress_gained_per_diameter(web.x) * Md_bare / (strand_diameter(w) * web.member.fpu)
    text = "Shear less the rate at which the strands gain moment"
    V_excess = w.step("V_excess", V_excess, FORCE, text, provision=STRAND_BOND)
    discriminant = V_excess**2 - np.where(span.is_uniform, 16 * span.Mu * M_start / span.L**2, 0)
    is_exceeded = plain(V_excess > 0) & plain(discriminant >= 0)
    crossing = 2 * M_start / (V_excess + np.sqrt(discriminant))
    text = "Where the moment exceeds the strands' bond"
    crossing = w.step("x_strand", crossing, LENGTH, text, provision=STRAND_BOND.at(""), where=is_exceeded)
    return np.where(is_exceeded, np.minimum(place, crossing), place)


def review_strand_slip(web: ExistingWeb, Md_bare: Array, Md: Array) -> None:
    """Question a span so short that its moment exceeds the resistance with partly developed strands.

    Without L, the span is the one on which a uniform load gives Mu and Vu. Both moments are plain.
    """
    x = web.x.plain
    span = web.span.plain
    text = "the strands might slip: the span is short for their bond"
    if not gives(x, "L"):
        if not has_some(x, "Vu"):
            web.w.not_checked(True, "the strands' bond (give L)")
            return
        span = span._replace(L=4 * span.Mu / span.Vu, is_uniform=np.ones(x.size, dtype=bool))
        text += " if the load is uniform"
    places = _HALF_SPAN * span.L
    db = plain(strand_diameter(web.w))
    gain = _stress_gained_per_diameter(x) * places / db
    developed_stress = np.minimum(3 * gain, 2 * x.fpe / 3 + gain)
    developed_share = np.minimum(developed_stress / plain(web.member.fpu), 1)
    resistance = Md - (1 - developed_share) * Md_bare
    is_exceeded = (span.moment_at(places) > resistance) & (places >= member_depth(x) / 2)
    web.w.review(OUTSIDE_SCOPE, is_exceeded.any(0) & is_within(span.Mu, Md), text)
