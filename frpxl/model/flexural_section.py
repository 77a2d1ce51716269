"""A section in flexure: its shape, and one or two layers of the same FRP bars."""

from typing import NamedTuple

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.rows import Where
from frpxl.engine.terms import plain
from frpxl.engine.units import BAR_STRESS, LENGTH, RATIO, STRAIN
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.mechanics.section.concrete import Block, Law
from frpxl.mechanics.section.equilibrium import Section
from frpxl.model import flanges
from frpxl.model.cross_section import refuse_crowded
from frpxl.model.layers import Layers, has_called_out_layers, tension_layers
from frpxl.model.strain_plane import Plane, frp_layer, prove_balance


class InnerLayer(NamedTuple):
    """The layer of bars that lies nearer to the neutral axis."""

    depth: Array
    area: Array  # zero in rows that have only one layer


class FlexuralSection(NamedTuple):
    """The section of a flexure check, with the moment on it."""

    shape: flanges.Shape
    d: Array  # the depth of the outermost bars
    Af: Array  # the area of the outermost bars
    inner: InnerLayer | None  # None if no row has two layers, and Af2 was not given
    has_inner: Mask
    Ef: Array
    tension_area: Array  # of the bars in the half of the section that is in tension; these count towards a minimum
    rho: Array
    Mu: Array

    @property
    def rectangle_depth(self) -> Array:
        """The depth down to which the section is a rectangle."""
        return np.where(self.shape.narrows, plain(self.shape.hf), np.inf)

    def factored(self, phi: float) -> "FlexuralSection":
        """The same section with a resistance factor on the bars, which is applied to their area."""
        inner = self.inner and self.inner._replace(area=phi * self.inner.area)
        return self._replace(Af=phi * self.Af, inner=inner, rho=phi * self.rho)

    def with_materials(self, concrete: Law | Block, strength: Array) -> Section:
        """The section for a strain-compatibility analysis, with this concrete and this strength of the bars."""
        bars = [(self.d, self.Af), self.inner] if self.inner else [(self.d, self.Af)]
        layers = [frp_layer(depth, area, self.Ef, strength / self.Ef) for depth, area in bars]
        return Section(self.shape.outline(self.d), concrete, layers)

    def inner_stress(self, ff: Array, c: Array) -> Real:
        """The stress in the inner layer, when that in the outermost bars is ff and the neutral axis is at c."""
        if not self.inner:
            return 0.0
        return ff * np.maximum(self.inner.depth - c, 0) / (self.d - c)

    def show_inner_stress(self, w: Working, ff: Array, c: Array, suffix: str = "") -> Real:
        """The stress in the inner layer, as a line of the working."""
        if not self.inner:
            return 0.0
        stress = self.inner_stress(ff, c)
        return w.step(f"ff_inner{suffix}", stress, BAR_STRESS, "Stress in the inner layer", where=self.has_inner)

    def tension(self, ff: Array, ff_inner: Real) -> Array:
        """The force in all the bars."""
        if not self.inner:
            return self.Af * ff
        return self.Af * ff + self.inner.area * ff_inner

    def moment(self, ff: Array, ff_inner: Real, yc: Array) -> Array:
        """The moment of the bars' forces about the concrete's force, which lies at the depth yc."""
        of_outermost = self.Af * ff * (self.d - yc)
        if not self.inner:
            return of_outermost
        return of_outermost + self.inner.area * ff_inner * (self.inner.depth - yc)


def _sorted_layers(layers: Layers) -> tuple[Array, Array, InnerLayer]:
    """The depth and area of the outermost bars, and the inner layer. The user may give them in either order."""
    Af, d, Af2, d2 = layers
    is_second_deeper = plain(d2 > d)
    inner = InnerLayer(np.where(is_second_deeper, d, d2), np.where(is_second_deeper, Af, Af2))
    return np.where(is_second_deeper, d2, d), np.where(is_second_deeper, Af2, Af), inner


def flexural_section(x: Given, w: Working) -> FlexuralSection:
    """The section that the inputs describe. Its reinforcement ratio becomes a line of the working."""
    shape = flanges.shape_of(x, w)
    if "Af2" in x.numbers:
        w.need("d2", plain(x.Af2 > 0))
    if "Af2" in x.numbers or has_called_out_layers(x, w):
        layers = tension_layers(x, w)
        has_inner = layers.has_inner
        d, Af, inner = _sorted_layers(layers)
        # If h is not known, 0.6 d stands for mid-depth.
        mid_depth = np.fmax(plain(x.peek("h") / 2), 0.6 * plain(d))
        tension_area = np.where(plain(inner.depth) > mid_depth, Af + inner.area, Af)
    else:
        has_inner = np.zeros(x.size, dtype=bool)
        d = x.d
        Af = tension_area = x.Af
        inner = None
    rho = w.step("rho", tension_area / (shape.width * d), RATIO, "Reinforcement ratio", provision=MECHANICS)
    refuse_crowded(w, rho)
    Mu = flanges.moment_size(x, w, "Mu", shape.is_flanged)
    return FlexuralSection(shape, d, Af, inner, has_inner, x.Ef, tension_area, rho, Mu)


def balanced_axis(
    w: Working, section: FlexuralSection, strength: Array, eps_cu: Real, where: Where = True, suffix: str = ""
) -> Array:
    """c_b, the depth of the neutral axis when the concrete crushes just as the bars rupture."""
    depth = eps_cu * section.d / (eps_cu + strength / section.Ef)
    description = "Neutral axis when the concrete crushes as the bars rupture"
    return w.step(f"c_b{suffix}", depth, LENGTH, description, where=where)


BALANCED_FORCE = "Force in the concrete at balanced failure"


def ratio_balancing(section: FlexuralSection, strength: Array, c_b: Array, Cc_b: Array) -> Array:
    """The balanced ratio of any section: that at which bars, laid out as these are, balance the force Cc_b."""
    return section.rho * Cc_b / section.tension(strength, section.inner_stress(strength, c_b))


def moment_from_plane(
    w: Working, section: FlexuralSection, plane: Plane, is_solved: Where = True, suffix: str = ""
) -> Array:
    """The moment that goes with a plane of strain. The working shows the bars' stresses, and proves a solved plane."""
    eps_f = w.step(f"eps_f{suffix}", plane.kappa * (section.d - plane.c), STRAIN, "Strain in the outermost bars")
    ff = w.step(f"ff{suffix}", section.Ef * eps_f, BAR_STRESS, "Stress in the outermost bars")
    ff_inner = section.show_inner_stress(w, ff, plane.c, suffix)
    prove_balance(w, plane.Cc, section.tension(ff, ff_inner), f"balance{suffix}", is_solved)
    return section.moment(ff, ff_inner, plane.yc)
