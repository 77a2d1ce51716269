"""The shear stress on a critical section that also transfers unbalanced moment (ACI 318, 8.4.4.2).

The share gamma_v of each moment is carried by shear stresses, which vary linearly about the section's centroid:

    vu = Vu / (bo d) + gamma_v Msc c / Jc

A section that openings have cut has no closed form, so its properties are integrated piece by piece.
"""

from collections.abc import Callable
from functools import partial, reduce
from typing import NamedTuple

import numpy as np

from frpxl.codes.aci318.critical_section import SECTION_PROPERTIES, CriticalSection, ShearOnSection, shear_on_section
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision, indirect
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import CONCRETE_STRESS, INERTIA, LENGTH, MOMENT, NUMBER, Kind
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.mechanics.punching import moment_transfer
from frpxl.model.connection.column import free_axes, review_omitted_moments

ECCENTRIC_SHEAR_CLAUSE = "ACI 318, 8.4.4.2"
MOMENT_TRANSFER = indirect(
    "Share of a moment that shear carries", "A public program for ACI 318", clause=ECCENTRIC_SHEAR_CLAUSE
)
_STATICS = MECHANICS.at(ECCENTRIC_SHEAR_CLAUSE)

_NO_OFFSET = 1e-9  # mm; what rounding leaves of the centroid's offset on a symmetric section
_NO_INERTIA = 1e-6  # of bo d b^2; a Jc below this is that of one straight side about its own line


class _Direction(NamedTuple):
    """The section in the direction of one of the two moments."""

    b: Array  # its size in this direction
    c_AB: Array  # from its centroid to its inner face
    offset: Array  # of its centroid from the column's centre
    Jc: Array
    has_moment: Mask
    moment: Array  # the part of the moment that shear carries


def check_shear_stress(
    x: Given, w: Working, section: CriticalSection, design_resistance: Array, transfer: Provision, clause: str
) -> None:
    """Check that the maximum shear stress on the section is within the design shear strength.

    `transfer` is the code's provision for gamma_v, and `clause` is that of its shear strength.
    """
    x.used.add("axes")  # on a symmetric section, both choices give the same
    if "Vu" not in x.numbers:
        x.used.update(("M1", "M2", "load_inside"))  # they change the demand, not the resistance
        return
    review_omitted_moments(x, w)
    is_eccentric = (x.plain.get("M1", 0) != 0) | (x.plain.get("M2", 0) != 0) | (section.position != "interior")
    if section.has_openings:
        is_eccentric |= x.has("opening_c1") | x.has("opening2_c1")
    shear = shear_on_section(x, w, section)
    stress = w.step("v_mean", shear.net / (section.bo * x.d), CONCRETE_STRESS, "Mean shear stress")
    if anywhere(is_eccentric):
        stress = _EccentricShear(x, w, section, shear, transfer, is_eccentric & x.has("Vu")).maximum_stress(stress)
    else:
        w.step("v_max", stress, CONCRETE_STRESS, "Maximum shear stress", where=False)  # still an output
    strength = w.step("v_design", design_resistance / (section.bo * x.d), CONCRETE_STRESS, "Design shear strength")
    w.rule("u_punching", stress / strength, "punching shear", provision=MECHANICS.at(clause))


class _EccentricShear(NamedTuple):
    """The working of the maximum stress on one critical section."""

    x: Given
    w: Working
    section: CriticalSection
    shear: ShearOnSection
    transfer: Provision
    rows: Mask  # those in which the shear is eccentric, and whose working shows these lines

    def maximum_stress(self, mean: Array) -> Array:
        """The maximum size of the shear stress anywhere on the section."""
        section = self.section
        b1 = self._line("b1", section.size(1, self.x.d), LENGTH, "Size of the critical section along c1")
        b2 = self._line("b2", section.size(2, self.x.d), LENGTH, "Size of the critical section along c2")
        first = self._direction(1, b1, b2)
        second = self._direction(2, b2, b1)
        moment_name = "gamma_v Msc"
        if self.x.choice("axes") == "principal":
            first, second = self._about_principal_axes(first, second)
            moment_name = "M_principal"

        def on_cut_section() -> Array:
            """The same maximum, found by searching what the openings leave."""
            slopes = (plain(first.moment / first.Jc), plain(second.moment / second.Jc))
            centroid = (first.offset, second.offset)
            lowest, highest = moment_transfer.extreme_stresses(section.perimeter.pieces, plain(mean), slopes, centroid)
            return np.maximum(highest, -lowest)

        formula = self._maximum_on_whole_section(mean, first, second)
        of = f"the maximum size, on what the openings leave, of v_mean plus {moment_name} c / Jc for each span"
        return self._formula_unless_cut(
            "v_max", formula, CONCRETE_STRESS, "Maximum shear stress", of, on_cut_section, self.rows
        )

    def _direction(self, axis: int, b: Array, width: Array) -> _Direction:
        """The section for the moment that spans along this axis, in which it is `b` long and `width` wide."""
        x = self.x
        w = self.w
        section = self.section
        M = x.get(f"M{axis}", 0)
        has_moment = (plain(M) != 0) | section.perimeter.is_cut | section.is_open(axis)
        rows = self.rows & has_moment
        c_AB, offset, Jc = self._section_properties(axis, b, width, rows)
        gamma_v = 1 - 1 / (1 + 2 / 3 * np.sqrt(b / width))
        text = f"Share of M{axis} carried by shear"
        gamma_v = w.step(f"gamma_v{axis}", gamma_v, NUMBER, text, provision=self.transfer, where=rows)
        if section.is_open(axis):  # the load inside acts at the middle of the section, not at the column's centre
            M = M - self.shear.inside * (x.d / 2 - section.overhangs[axis - 1]) / 2
        text = f"Msc: M{axis} about the centroid"
        Msc = w.step(f"M{axis}_centroid", M - self.shear.net * offset, MOMENT, text, provision=_STATICS, where=rows)
        return _Direction(b, c_AB, plain(offset), Jc, has_moment, gamma_v * Msc)

    def _section_properties(self, axis: int, b: Array, width: Array, rows: Mask) -> tuple[Array, Array, Array]:
        """c_AB, the offset of the centroid, and Jc, for the moment that spans along this axis."""
        section = self.section
        d = self.x.d
        is_cut = section.perimeter.is_cut
        sides = 1 if section.is_open(3 - axis) else 2  # the number of sides that run along the span
        offset: Real = 0.0
        if section.is_open(axis):
            c_AB = np.where(is_cut, np.nan, b**2 / (2 // sides * section.bo))
            text = f"From the section's centroid to its inner face, along c{axis}"
            c_AB = self.w.step(f"c_AB{axis}", c_AB, LENGTH, text, provision=_STATICS, where=rows)
            offset = (section.column.side(axis) + d) / 2 - c_AB
            Jc = sides * b * d * ((b**2 + d**2) / 12 + (b / 2 - c_AB) ** 2) + width * d * c_AB**2
        else:
            c_AB = np.where(is_cut, np.nan, b / 2)
            if section.column.is_round:
                Jc = np.pi * d * (b / 2) ** 3
            else:
                Jc = d * b**3 / (12 // sides) + b * d**3 / (12 // sides) + d * width * b**2 / 2
        if anywhere(is_cut):
            centroid, inertia = moment_transfer.centroid_and_inertia(section.perimeter.pieces, plain(d), axis - 1)
            centroid = np.where(np.abs(centroid) < _NO_OFFSET, 0, centroid)

        text = f"Centroid of the section from the column's centre, along c{axis}"
        of = "the centroid of what the openings leave"
        offset = self._formula_unless_cut(f"e{axis}", offset, LENGTH, text, of, lambda: centroid, rows)
        text = f"Polar moment of the section, span along c{axis}"
        of = "d times the second moment of what is left, plus d^3/12 times its straight length along the span"
        provision = SECTION_PROPERTIES.at(ECCENTRIC_SHEAR_CLAUSE)
        Jc = self._formula_unless_cut(f"Jc{axis}", Jc, INERTIA, text, of, lambda: inertia, rows, provision)
        text = "the openings leave one straight side of the perimeter, which cannot transfer moment"
        self.w.refuse(OUTSIDE_SCOPE, is_cut & ~(Jc > _NO_INERTIA * section.bo * d * b**2), text)
        return c_AB, offset, Jc

    def _about_principal_axes(self, first: _Direction, second: _Direction) -> tuple[_Direction, _Direction]:
        """Both directions, allowing for the product of inertia, so that the stresses balance the given moments."""
        perimeter = self.section.perimeter
        is_corner = self.section.position == "corner"
        is_unsymmetric = perimeter.is_cut | is_corner
        if not anywhere(is_unsymmetric):
            return first, second
        rows = self.rows & is_unsymmetric
        formula: Real = 0.0
        if is_corner:
            of_first_side = first.b * (first.c_AB - first.b / 2) * second.c_AB
            of_second_side = second.b * (second.c_AB - second.b / 2) * first.c_AB
            formula = self.x.d * (of_first_side + of_second_side)
        centroid = (first.offset, second.offset)
        integral = partial(moment_transfer.product_of_inertia, perimeter.pieces, self.x.plain.d, centroid)
        of = "d times the integral of x y over what is left, from its centroid"
        J12 = self._formula_unless_cut("J12", formula, INERTIA, "Product of inertia of the section", of, integral, rows)
        coupling = 1 - J12**2 / (first.Jc * second.Jc)
        coupling = self.w.step("k_J", coupling, NUMBER, "Coupling of the two axes", provision=MECHANICS, where=rows)

        def coupled(axis: int, own: _Direction, other: _Direction) -> _Direction:
            """One direction, with the moment that gives its stresses once the other's is allowed for."""
            moment = (own.moment - other.moment * J12 / other.Jc) / coupling
            text = f"Moment in shear along c{axis}, with J12"
            moment = self.w.step(f"M{axis}_principal", moment, MOMENT, text, provision=MECHANICS, where=rows)
            return own._replace(moment=moment)

        return coupled(1, first, second), coupled(2, second, first)

    def _maximum_on_whole_section(self, mean: Array, first: _Direction, second: _Direction) -> Array:
        """The maximum stress on a section that no opening cuts."""
        position = self.section.position
        directions = {1: first, 2: second}
        at_face = {axis: self._stress_at_face(axis, direction) for axis, direction in directions.items()}
        size1 = np.where(first.has_moment, np.abs(at_face[1]), 0)
        size2 = np.where(second.has_moment, np.abs(at_face[2]), 0)
        if self.section.column.is_round:
            return mean + np.where(first.has_moment & second.has_moment, np.hypot(*at_face.values()), size1 + size2)
        if position == "interior":
            return mean + size1 + size2

        # On an open section the stress peaks either at the inner face or at a free edge.
        text = "Stress at the inner corner" if position == "corner" else "Stress in the middle of the inner face"
        inner = self._line("v_inner", sum((at_face[axis] for axis in free_axes(position)), mean), CONCRETE_STRESS, text)
        peaks = [inner]
        for axis in free_axes(position):
            at_edge = inner - at_face[axis] * directions[axis].b / directions[axis].c_AB
            text = f"Stress at the free edge, along c{axis} from there"
            peaks.append(self._line(f"v_end{axis}", at_edge, CONCRETE_STRESS, text))
        from_moment_along_edge = {"edge": size2, "edge2": size1}.get(position, 0)
        return reduce(np.maximum, map(np.abs, peaks)) + from_moment_along_edge

    def _stress_at_face(self, axis: int, direction: _Direction) -> Array:
        """The stress that one moment causes at the inner face."""
        stress = direction.moment * direction.c_AB / direction.Jc
        text = f"Stress from M{axis} at the +{'xy'[axis - 1]} face"
        rows = self.rows & direction.has_moment
        return self.w.step(f"v_M{axis}", stress, CONCRETE_STRESS, text, provision=_STATICS, where=rows)

    def _line(self, symbol: str, value: Array, kind: Kind, description: str) -> Array:
        """Record a line of statics that every eccentric row shows, and return its value."""
        return self.w.step(symbol, value, kind, description, provision=_STATICS, where=self.rows)

    def _formula_unless_cut(
        self,
        symbol: str,
        formula: Real,
        kind: Kind,
        description: str,
        of: str,
        integrate: Callable[[], Array],
        rows: Mask,
        provision: Provision = _STATICS,
    ) -> Array:
        """A value by its formula; or, where openings cut the section, by `integrate`, which `of` puts into words."""
        is_cut = self.section.perimeter.is_cut
        value = self.w.step(symbol, formula, kind, description, provision=provision, where=rows & ~is_cut)
        if not anywhere(is_cut):
            return value
        value = np.where(is_cut, integrate(), plain(value))
        return self.w.integral(symbol, value, kind, description, of=of, provision=provision, where=rows & is_cut)
