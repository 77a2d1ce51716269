"""The effective stiffness of an analysed member's sections, sagging and hogging."""

from typing import NamedTuple

import numpy as np

from frpxl.checks.members.envelopes import kind_in
from frpxl.checks.members.faces import Face, Numbers
from frpxl.checks.members.parts import AT_SUPPORT
from frpxl.codes.base import MemberStiffness
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, INERTIA, LENGTH, MOMENT, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import flanges

_LOW_FR_SHARE = 0.85


class GrossSection(NamedTuple):
    """The uncracked section, with as much of a flange as acts in service."""

    Ec: Array
    n: Array
    fr: Array
    Ig: Array
    y_top: Array  # the depth to its centroid
    tee: flanges.Shape | None


class BentSection(NamedTuple):
    """The stiffness of a section that is bent one way."""

    Ig: Array
    Icr: Array
    Mcr: Array  # less any reduction that the code makes


def gross_section(stiffness: MemberStiffness, x: Given, w: Working, b: Array, flange: Numbers) -> GrossSection:
    """The uncracked section: a rectangle of width `b`, with any `flange` that acts in service."""
    concrete = stiffness.concrete
    Ec = concrete.modulus(x, w)
    fr = w.assume("fr", concrete.fct(x), provision=concrete.provision)
    n = w.step("n_f", x.Ef / Ec, NUMBER, "Modular ratio of the bars")
    Ig = b * x.h**3 / 12
    y_top = x.h / 2
    tee = None
    if flange:
        bf = flange["bf"]
        area = w.step("A_tee", b * x.h + (bf - b) * x.hf, AREA, "Gross area of the tee")
        y_top = (b * x.h**2 + (bf - b) * x.hf**2) / (2 * area)
        y_top = w.step("y_top", y_top, LENGTH, "Depth to its centroid", provision=MECHANICS)
        Ig = (b * x.h**3 + (bf - b) * x.hf**3) / 3 - area * y_top**2
        tee = flanges.Shape(bf, b, x.hf, x.has("bf"))
    Ig = w.step("Ig", Ig, kind_in(x, INERTIA), "Gross second moment of area", provision=MECHANICS)
    return GrossSection(Ec, n, fr, Ig, y_top, tee)


def leave_lower_fr(stiffness: MemberStiffness, x: Given, w: Working, over_cracking: list[Array]) -> None:
    """Leave the lower fr that a pass must also hold with, from each span's service moment over its cracking moment.

    Shrinkage lowers the cracking moment, and a deflection leaps once it is passed. So fr is tried up to 15% lower: in
    full for a span that has not cracked, and not at all once Mcr is below 0.85 Ms. A code that lowers Mcr has done so.
    """
    share = np.ones(x.size)
    for ratio in over_cracking if stiffness.cracking_share == 1 else ():
        share = np.minimum(share, np.where(ratio > _LOW_FR_SHARE, _LOW_FR_SHARE * np.maximum(ratio, 1), 1))
    x.found["lower_fr"] = np.where(share < 1, share * plain(w.cited("fr")), np.nan)


def bent_section(
    stiffness: MemberStiffness, x: Given, w: Working, gross: GrossSection, face: Face, *, sags: bool
) -> BentSection:
    """The cracked inertia and the cracking moment, sagging or hogging. A flange is in compression only in sagging."""
    end, word = ("sag", "sagging") if sags else ("hog", "hogging")
    if face.place not in ("", AT_SUPPORT):  # one of a list
        end += face.end
        word += face.place
    b = face.outer["b"]
    d = face.centroid
    bars = gross.n * face.area
    shape = flanges.Shape(b, b, b, np.zeros(x.size, dtype=bool))
    to_tension_face = gross.y_top
    if sags and gross.tee:
        shape = gross.tee
        bars = w.step(f"A_tr{face.end.replace('span', '')}", bars, AREA, "Transformed area of the bars")
        to_tension_face = x.h - gross.y_top
        w.step(
            "A_beside", (shape.width - b) * x.hf + bars, AREA, "Overhanging flange and transformed bars", where=False
        )
    depth = shape.cracked_axis(bars, bars * d)
    depth = w.step(f"x_{end}", depth, LENGTH, f"Depth of the neutral axis, {word}", provision=MECHANICS)
    Icr = shape.cracked_inertia(depth, [(bars, d)])
    if "Af2" in face.outer:
        outer = face.outer
        own = gross.n * outer["Af"] * outer["Af2"] / face.area * (outer["d"] - outer["d2"]) ** 2
        description = "Transformed second moment of the layers about their centroid"
        Icr = Icr + w.step(
            f"I_layers{face.end}", own, kind_in(x, INERTIA), description, provision=MECHANICS, where=plain(own) > 0
        )
    Icr = np.minimum(Icr, gross.Ig)
    Icr = w.step(f"Icr_{end}", Icr, kind_in(x, INERTIA), f"Cracked inertia, {word}", provision=MECHANICS)
    Mcr = stiffness.cracking_share * gross.fr * gross.Ig / to_tension_face
    description = f"Moment taken to crack it, {word}"
    Mcr = w.step(f"Mcr_{end}", Mcr, kind_in(x, MOMENT), description, provision=stiffness.inertia_provision)
    return BentSection(gross.Ig, Icr, Mcr)
