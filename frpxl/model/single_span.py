"""One span of a member: its load, its supports, and the statics of its deflection."""

from typing import NamedTuple

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, OUTSIDE_SCOPE
from frpxl.engine.units import NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.mechanics.deflection.spans import Diagram
from frpxl.model import service
from frpxl.model.concrete import Concrete

_RESTRAINED_ENDS = {"simple": 0, "propped": 1, "fixed": 2, "cantilever": 0}


def is_continuous(x: Given) -> bool:
    """True for a span with a hogging moment at one or both of its supports. A cantilever is not continuous."""
    return x.choice("support") in ("propped", "fixed")


def refuse_continuous(x: Given, w: Working) -> None:
    """Refuse a continuous span, for a method that integrates along a statically determinate one."""
    if is_continuous(x):
        text = f"{w.method.key} does not cover a {x.choice('support')} span: use an effective inertia"
        w.refuse(OUTSIDE_SCOPE, True, text)


def moment_diagram(x: Given, w: Working) -> Diagram:
    """The shape of the moment diagram, from the support and the arrangement of the load."""
    is_cantilever = x.choice("support") == "cantilever"
    load = x.choice("load")
    if load == "two-point":
        w.refuse(OUTSIDE_SCOPE, is_cantilever, "a cantilever takes a uniform load or a point load at its tip")
        position = w.step("a_over_L", w.need("shear_span") / x.L, NUMBER, "Shear span over span")
        w.refuse(IMPOSSIBLE, position > 0.5 + 1e-9, "shear_span is {shear_span}, more than half of L = {L}")
        return Diagram(is_cantilever, position)
    if "shear_span" in x.numbers:
        text = f"shear_span is given but the load is {load}: give load=two-point"
        w.refuse(INPUTS_DISAGREE, x.has("shear_span"), text)
    if load == "uniform":
        return Diagram(is_cantilever, None)
    return Diagram(is_cantilever, 1.0 if is_cantilever else 0.5)


def simple_over_midspan_moment(x: Given, w: Working, diagram: Diagram) -> Real:
    """M0_ratio: the moment that the load would give a simple span, over the midspan moment of this one."""
    support = x.choice("support")
    if is_continuous(x):
        return w.assume("M0_ratio", 1 / diagram.span_share(support), "of the elastic span", provision=MECHANICS)
    if "M0_ratio" in x.numbers:
        w.refuse(INPUTS_DISAGREE, x.M0_ratio > 1, f"M0_ratio is for continuous spans, but the support is {support}")
    return 1.0


def restrained_ends(x: Given) -> int:
    """How many ends of the span are continuous over their supports."""
    return _RESTRAINED_ENDS[x.choice("support")]


def end_moment(x: Given, w: Working, diagram: Diagram) -> Array:
    """The hogging moment at each restrained end. With only one such end, it is twice the mean of the two."""
    over_mean = 1 if restrained_ends(x) == 2 else 2
    return over_mean * x.Ms * (simple_over_midspan_moment(x, w, diagram) - 1)


def deflection_coefficient(x: Given, w: Working, diagram: Diagram) -> Array:
    """K1 K2: the deflection over M L^2 / (E I)."""
    K1 = w.step("K1", diagram.coefficient, NUMBER, "Factor for the load", provision=MECHANICS)
    ratio = simple_over_midspan_moment(x, w, diagram)
    K2 = ratio - (ratio - 1) / (8 * K1)
    K2 = w.step("K2", K2, NUMBER, "Factor for the end moments", provision=MECHANICS, where=is_continuous(x))
    w.refuse(IMPOSSIBLE, K2 <= 0, "M0_ratio is {M0_ratio}: the end moments lift the span")
    return K1 * K2


class LoadedSpan(NamedTuple):
    """A span under its service moment Ms, with all that its deflection depends on but the effective stiffness."""

    section: service.CrackedSection
    diagram: Diagram
    K: Array  # the deflection over Ms L^2 / (E I)
    Ig: Array
    Mcr: Array
    r: Array  # Mcr / Ms, and 1 where the span is uncracked
    is_cracked: Mask

    def deflection(self, x: Given, inertia: Array) -> Array:
        """The deflection under Ms, with one second moment of area along the whole span."""
        return self.K * x.Ms * x.L**2 / (self.section.Ec * inertia)


def loaded_span(x: Given, w: Working, concrete: Concrete) -> LoadedSpan:
    """The span that the inputs describe, with its properties written as lines of the working."""
    section = service.cracked_section(x, w, concrete)
    Ig = service.gross_inertia(x, w, section.shape)
    Mcr = service.cracking_moment(x, w, concrete, (section.shape, Ig) if section.shape.is_flanged.any() else None)
    w.step("Ms_over_Mcr", x.Ms / Mcr, NUMBER, "Service moment over cracking moment")
    minimum_span_over_h = 2 if x.choice("support") == "cantilever" else 4
    w.review(OUTSIDE_SCOPE, minimum_span_over_h * x.h > x.L, "this is a deep member, so bending theory does not hold")
    diagram = moment_diagram(x, w)
    K = deflection_coefficient(x, w, diagram)
    r = np.where(x.Ms <= Mcr, 1, Mcr / x.Ms)
    return LoadedSpan(section, diagram, K, Ig, Mcr, r, x.Ms > Mcr)
