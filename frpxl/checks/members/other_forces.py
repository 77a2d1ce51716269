"""A section's axial force and torsion. Each is allowed for while it is small, and is otherwise REVIEW."""

from typing import NamedTuple

import numpy as np

from frpxl.checks.members.faces import Face
from frpxl.codes.base import NegligibleTorsion
from frpxl.engine.constants import MPa
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, recalled
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import AREA, CONCRETE_STRESS, FORCE, LENGTH, MOMENT, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.flanges import Shape
from frpxl.model.member.lone_section import Side
from frpxl.model.rounding import is_over_limit

SMALL_COMPRESSION = recalled(
    "A section is checked as a beam up to a compression of 0.10 fc Ag",
    "Recalled from ACI 318 and ACI 440.11-22, and used with every code",
)
TENSION_IN_SHEAR = recalled(
    "A mean tension lowers the shear resistance by its ratio to {3.33 MPa}",
    "Recalled from CSA S806-12 with some doubt, and used with every code, so it questions and does not fail",
)
_SMALL_TENSION = MPa(0.1)  # which costs the concrete 3% of its shear resistance
_TENSION_THAT_LEAVES_NO_SHEAR = MPa(3.33)


class AxialForce(NamedTuple):
    """Nu, which acts at the centroid of the gross section."""

    N: Array  # compression is positive
    Ag: Array
    centroid: Array  # its depth below the top

    @property
    def is_tension(self) -> Mask:
        """True in the rows where it pulls."""
        return plain(self.N) < 0

    def depth_from_compression_face(self, x: Given, side: Side) -> Array:
        """The depth to the force, where `side` is in tension."""
        return self.centroid if side is Side.BOTTOM else x.h - self.centroid

    def with_tension(self, x: Given, side: Side, moment: Array) -> Array:
        """A moment about the compression face, which loads the bars at least as much as it and a tension do."""
        return np.where(self.is_tension, moment - self.N * self.depth_from_compression_face(x, side), moment)


def axial_force(x: Given, w: Working) -> AxialForce | None:
    """The axial force, or None if no row has any. Rows in which it is too large for a beam's rules are REVIEW."""
    is_turned = x.choice("compression") == "negative"
    if not anywhere(acts := np.abs(plain(x.Nu)) > 0):
        return None
    N = w.step("N_c", -x.Nu, FORCE, "Axial force, with compression positive", where=acts) if is_turned else x.Nu
    has_flange = x.has("bf") & x.has("hf")
    tee = Shape(x.bf, x.b, x.hf, has_flange)
    line = {"provision": MECHANICS, "where": acts}
    Ag = w.step("A_gross", np.where(has_flange, tee.area_above(x.h), x.b * x.h), AREA, "Area of concrete", **line)
    centroid = np.where(has_flange, tee.centroid_above(x.h), x.h / 2)
    force = AxialForce(N, Ag, w.step("y_N", centroid, LENGTH, "Depth from the top to its centroid", **line))

    description = "Compression that a beam may take"
    most = w.step("Nu_max", 0.1 * x.fc * Ag, FORCE, description, provision=SMALL_COMPRESSION, where=plain(N) > 0)
    w.review(OUTSIDE_SCOPE, is_over_limit(N, most), "Nu is a compression above 0.10 fc Ag: check it as a column")
    stress = w.step("sig_N", -N / Ag, CONCRETE_STRESS, "Mean tension", provision=MECHANICS, where=force.is_tension)
    text = "Nu is a mean tension above {0.1 MPa}, whose effect on the shear and on the other face is not checked"
    hint = "" if x.shared.get("compression") else "; if it is a compression, give compression=negative"
    w.review(OUTSIDE_SCOPE, is_over_limit(stress, _SMALL_TENSION), text + hint)
    return force


def review_compression(x: Given, w: Working, force: AxialForce, side: Side, face: Face, flexure: Working) -> None:
    """Question a small compression that might govern. Where the concrete crushes first, it lowers the resistance.

    The concrete's moment about the bars only grows with compression, so the actions' moment about them is a safe bound.
    """
    compresses = plain(force.N) > 0
    arm = np.maximum(face.outer["d"] - force.depth_from_compression_face(x, side), 0)
    ratio = (w.cited("Mu_face") + force.N * arm) / flexure.limit
    description = "Moment about the bars, with the compression, over the resistance"
    ratio = w.step("r_MN", ratio, NUMBER, description, provision=MECHANICS, where=compresses)
    text = "the compression Nu might make the flexure fail: check it as a column"
    w.review(OUTSIDE_SCOPE, compresses & is_over_limit(ratio, 1), text)


def review_tension_in_shear(w: Working, force: AxialForce, V: Array, shear: Working) -> None:
    """Question a small tension that might make the shear fail. The stirrups' share is lowered with the concrete's."""
    is_small = force.is_tension & ~is_over_limit(w.cited("sig_N"), _SMALL_TENSION)
    ratio = V / (shear.limit * (1 - w.cited("sig_N") / _TENSION_THAT_LEAVES_NO_SHEAR))
    description = "Shear over the resistance that the tension leaves"
    ratio = w.step("r_VN", ratio, NUMBER, description, provision=TENSION_IN_SHEAR, where=is_small)
    w.review(OUTSIDE_SCOPE, is_small & is_over_limit(ratio, 1), "the tension Nu might make the shear fail")


def review_torsion(rule: NegligibleTorsion, x: Given, w: Working) -> None:
    """Question a torsion that the code does not let the web ignore. A flange is left out, which is safe."""
    w.not_checked(~x.has("Tu"), "torsion (give Tu)")
    if not anywhere(acts := plain(x.Tu) > 0):
        return
    threshold = rule.threshold(x, x.b * x.h, 2 * (x.b + x.h))
    threshold = w.step("Tu_max", threshold, MOMENT, "Torsion that may be ignored", provision=rule.provision, where=acts)
    is_large = is_over_limit(x.Tu, threshold)
    w.review(OUTSIDE_SCOPE, is_large, "Tu is above the {Tu_max} that may be ignored, and torsion is not checked")
    w.not_checked(is_large, "torsion")
