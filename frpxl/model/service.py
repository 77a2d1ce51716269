"""A cracked rectangle or tee under its service moment, which is where every serviceability check starts."""

from functools import partial
from typing import NamedTuple

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.inputs import Number
from frpxl.engine.parts import Part
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, OUTSIDE_SCOPE
from frpxl.engine.rows import Where, anywhere
from frpxl.engine.units import AREA, BAR_STRESS, CONCRETE_STRESS, INERTIA, LENGTH, NUMBER, RATIO, STRAIN
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Real
from frpxl.model import quantities as q
from frpxl.model.concrete import Concrete
from frpxl.model.cross_section import depth_ratio, refuse_crowded
from frpxl.model.flanges import Shape
from frpxl.model.layers import SECOND_LAYER, Layers, refuse_misplaced_second_layer, tension_layers

CONCRETE_INPUTS = (q.Ec, q.fct, q.fr, q.fcm, q.Mcr)
LAYER_AND_FLANGE = (
    *SECOND_LAYER,
    Number("bf", "Effective width of a flange in compression; b is then the web's", LENGTH, 25, 50_000),
    Number("hf", "Thickness of that flange", LENGTH, 10, 5000),
)

# Where the elastic analysis stops being true.
_LINEAR_CONCRETE_STRESS = 0.45  # as a share of fc
_CONCRETE_STRESS_NEAR_FAILURE = 0.8  # likewise
BAR_STRAIN_NEAR_FAILURE = 0.01


class CrackedSection(NamedTuple):
    """The elastic properties of a cracked rectangle or tee, with one or two layers of bars."""

    Ec: Array
    n: Array
    rho: Array
    depth: Array  # of the neutral axis
    Icr: Array
    layers: Layers
    shape: Shape


def stands_alone(w: Working) -> bool:
    """True if the check was called by the user, and is not running as a part of a slab or a beam."""
    return not isinstance(w, Part)


def cracked_section(x: Given, w: Working, concrete: Concrete) -> CrackedSection:
    """The cracked section's properties, each written as a line of the working."""
    Ec = concrete.modulus(x, w)
    refuse_misplaced_second_layer(x, w)
    layers = tension_layers(x, w)
    shape = _shape(x, w)
    rho = w.step("rho", layers.area / (shape.width * x.d), RATIO, "Reinforcement ratio", provision=MECHANICS)
    refuse_crowded(w, rho)
    n = w.step("n", x.Ef / Ec, NUMBER, "Modular ratio")
    bars: list[tuple[Real, Real]] = [(n * layers.Af, layers.d)]
    if has_inner := anywhere(layers.has_inner):
        bars.append((n * layers.Af2, layers.d2))
    if has_inner or anywhere(shape.is_flanged):
        area = n * layers.area
        first_moment = n * (layers.Af * layers.d)
        if has_inner:  # or the equation would grow too long to read
            line = partial(w.step, provision=MECHANICS, where=layers.has_inner)
            area = line("At", area, AREA, "Transformed area of both layers")
            first_moment = area * line("dt", layers.centroid, LENGTH, "Depth to its centroid")
        depth = shape.cracked_axis(area, first_moment)
        depth = w.step("x", depth, LENGTH, "Depth of the neutral axis", provision=MECHANICS)
        w.step("k", depth / x.d, NUMBER, "Cracked neutral-axis depth over d", provision=MECHANICS)
    else:
        depth = w.step("x", depth_ratio(w, rho, n) * x.d, LENGTH, "Depth of the neutral axis")
    Icr = shape.cracked_inertia(depth, bars)
    Icr = w.step("Icr", Icr, INERTIA, "Cracked second moment of area", provision=MECHANICS)
    return CrackedSection(Ec, n, rho, depth, Icr, layers, shape)


def _shape(x: Given, w: Working) -> Shape:
    """A rectangle of width b, or a tee with that web and its flange in compression."""
    if x.numbers.keys().isdisjoint(("bf", "hf")):
        return Shape(x.b, x.b, x.b, np.zeros(x.size, dtype=bool))
    w.need("bf", x.has("hf"))
    w.need("hf", x.has("bf"))
    w.refuse(IMPOSSIBLE, x.bf < x.b, "bf is {bf} but b is {b}: a flange is no narrower than its web")
    w.refuse(IMPOSSIBLE, x.hf > x.h, "hf is {hf} but h is {h}: a flange is no thicker than its section")
    return Shape(x.get("bf", x.b), x.b, x.get("hf", x.b), x.has("bf"))


def refuse_layer_or_flange(x: Given, w: Working, subject: str, where: Where = True) -> None:
    """Refuse a second layer or a flange, for `subject`, which is derived for a rectangle with one layer of bars."""
    if not x.numbers.keys().isdisjoint(("Af2", "bf")):
        text = f"{subject} is for a rectangle with one layer of bars: leave out Af2 and bf"
        w.refuse(OUTSIDE_SCOPE, ((x.array("Af2") > 0) | x.has("bf")) & where, text)


def gross_inertia(x: Given, w: Working, shape: Shape) -> Array:
    """Ig, the second moment of area of the concrete alone."""
    Ig = x.b * x.h**3 / 12
    if anywhere(shape.is_flanged):
        beside_web = (shape.width - x.b) * shape.hf
        parallel_axes = beside_web * x.b * x.h / (beside_web + x.b * x.h) * (x.h - shape.hf) ** 2 / 4
        Ig = Ig + beside_web * shape.hf**2 / 12 + parallel_axes
    return w.step("Ig", Ig, INERTIA, "Gross second moment of area", provision=MECHANICS)


def cracking_moment(x: Given, w: Working, concrete: Concrete, tee: tuple[Shape, Array] | None = None) -> Array:
    """Mcr: the user's own, or else that of the gross rectangle, or of a `tee` given by its shape and its Ig."""
    if x.has("Mcr").all():
        x.used.update(("fr", "fct"))
        return x.Mcr
    fr = concrete.rupture_modulus(x, w)
    if tee is None:
        return w.assume("Mcr", fr * x.b * x.h**2 / 6, provision=MECHANICS)
    shape, Ig = tee
    return w.assume("Mcr", fr * Ig / (x.h - shape.centroid_above(x.h)), provision=MECHANICS)


def concrete_stress(x: Given, w: Working, section: CrackedSection) -> Array:
    """The stress at the compression face under Ms."""
    return w.step("sig_c", x.Ms * section.depth / section.Icr, CONCRETE_STRESS, "Concrete stress, cracked")


def bar_stress_and_strain(x: Given, w: Working, section: CrackedSection) -> tuple[Array, Array]:
    """The outer layer's stress and strain at a crack under Ms, with remarks where an elastic analysis fails."""
    stress = section.n * x.Ms * (section.layers.d - section.depth) / section.Icr
    stress = w.step("sig_f", stress, BAR_STRESS, "Bar stress at a crack")
    strain = w.step("eps_f", stress / x.Ef, STRAIN, "Bar strain at a crack")
    share_of_fc = concrete_stress(x, w, section) / x.fc
    w.note(share_of_fc > _LINEAR_CONCRETE_STRESS, "the concrete stress is above 0.45 fc, where it is no longer linear")
    is_near_failure = (share_of_fc > _CONCRETE_STRESS_NEAR_FAILURE) | (strain > BAR_STRAIN_NEAR_FAILURE)
    w.review(OUTSIDE_SCOPE, is_near_failure, "the section is near failure, and an elastic analysis does not hold")
    return stress, strain


def bar_strain(x: Given, w: Working, section: CrackedSection) -> Array:
    """The bars' strain at a crack under Ms."""
    _, strain = bar_stress_and_strain(x, w, section)
    return strain


def refuse_ruptured(x: Given, w: Working, strain: Array) -> None:
    """Refuse the rows whose bars would have ruptured at this strain, if their strength is given."""
    if "ffu" in x.numbers:
        text = "the bars' stress, {sig_f}, is above ffu = {ffu}: they have ruptured"
        w.refuse(IMPOSSIBLE, strain * x.Ef > x.ffu, text)


def sustained_share(x: Given, w: Working) -> Array:
    """M_sus / Ms. If M_sus is not given, the whole service moment is taken as sustained."""
    text = "M_sus is {M_sus}, more than the whole service moment Ms = {Ms}"
    w.refuse(IMPOSSIBLE, x.M_sus > x.Ms * (1 + 1e-12), text)
    return np.where(x.Ms > 0, w.assume("M_sus", x.Ms) / x.Ms, 0)
