"""Concrete in compression, as a stress-strain law or a stress block. It carries no tension."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import cast

import numpy as np

from frpxl.mechanics.arrays import Array, Real
from frpxl.mechanics.numerics import gauss_rule
from frpxl.mechanics.section.outline import Outline

Stress = Callable[[Array], Real]
_ENDLESS = 1.0  # a strain that no concrete reaches


@cache
def _nodes(points: int) -> tuple[Array, Array]:
    """The nodes, with axes for the strips and the cases; and the weights for a mean and for a first moment."""
    nodes, weights = gauss_rule(points)
    return nodes[:, None, None], np.array([weights, weights * nodes])


@dataclass(frozen=True)
class Law:
    """One smooth function up to the strain `peak`, and another beyond it.

    Each is integrated over each strip by Gauss's rule, which three points make exact for a parabola.
    """

    rising: Stress
    falling: Stress | Array  # or the level of a plateau
    peak: Real
    eps_cu: Real
    softens: bool = True
    points: int = 12

    def resultant(self, outline: Outline, top: Array, curvature: Array) -> tuple[Array, Array]:
        """The force, and its moment about the top."""
        nodes, weights = _nodes(self.points)
        top, curvature = top[..., None, None, :], curvature[..., None, None, :]
        radius = 1 / (curvature + 1e-300)  # finite even with no curvature
        edges = [outline.nearest((top - strain) * radius) for strain in (0.0, self.peak, _ENDLESS)]
        pieces: list[tuple[Stress | Array, Array, Array, Real, Real]]
        pieces = [(self.rising, edges[0], edges[1], 0.0, self.peak)]
        if np.count_nonzero(edges[2] != edges[1]):  # in service, no concrete is past its peak
            pieces.append((self.falling, edges[1], edges[2], self.peak, _ENDLESS))
        force = moment = 0.0
        for stress, start, end, least, most in pieces:
            # A piece with no thickness still has nodes, at strains where its function may be undefined.
            first, last = (np.minimum(np.maximum(top - curvature * y, least), most) for y in (start, end))
            level = stress(first + (last - first) * nodes) if callable(stress) else stress + 0 * first * nodes
            thickness, width = end - start, outline.width_at(start)
            scale = np.abs(thickness)
            if outline.is_tapered:
                level = level * (width + outline.taper * thickness * nodes)
            else:
                scale = scale * width
            sums = np.einsum("wn,...nsc->...wsc", weights, level)
            part = scale * sums[..., :1, :, :]
            force, moment = force + part, moment + part * start + scale * thickness * sums[..., 1:, :, :]
        return np.add.reduce(force, (-3, -2)), np.add.reduce(moment, (-3, -2))


class ParabolaRectangle(Law):
    """Integrated in closed form over strips that do not taper."""

    @property
    def fc(self) -> Array:
        return cast(Array, self.falling)

    @property
    def mean_stress_at_crushing(self) -> Array:
        rising = np.minimum(self.peak, self.eps_cu)
        u = rising / self.peak
        return self.fc * (1 - rising / self.eps_cu * (1 - u + u * u / 3))

    def resultant(self, outline: Outline, top: Array, curvature: Array) -> tuple[Array, Array]:
        if outline.is_tapered:
            return super().resultant(outline, top, curvature)
        top, fall = top[..., None, :] / self.peak, curvature[..., None, :] / self.peak  # as shares of the peak
        radius = 1 / (fall + 1e-300)
        zero, peak = outline.nearest(top * radius), outline.nearest((top - 1) * radius)
        face = np.where(fall < 0, outline.bottom, outline.top)
        level, curved, middle = np.abs(peak - face), np.abs(zero - peak), (zero + peak) / 2
        # The parabola 2u - u^2, expanded about the middle of its piece.
        u, spread = top - fall * middle, fall * curved * curved / 12
        rest, width = 2 - u, self.fc * outline.width
        mean = u * rest - fall * spread
        force = width * (level + curved * mean)
        moment = width * (level * (peak + face) / 2 + curved * (mean * middle + (u - rest) * spread))
        return np.add.reduce(force, -2), np.add.reduce(moment, -2)


@dataclass(frozen=True)
class Block:
    """A uniform `stress` over `beta1` times the depth of the neutral axis.

    `uncrushed` gives those two from the top strain, while that is less than eps_cu.
    """

    stress: Real
    beta1: Real
    eps_cu: Real
    uncrushed: Callable[[Array], tuple[Array, Array]] | None = None

    @property
    def softens(self) -> bool:
        return self.uncrushed is not None

    @property
    def mean_stress_at_crushing(self) -> Real:
        return self.stress * self.beta1

    def factors(self, top: Array) -> tuple[Real, Real]:
        if self.uncrushed is None:
            return self.stress, self.beta1
        crushed = top >= self.eps_cu * (1 - 1e-12)
        stress, beta1 = self.uncrushed(top)
        return np.where(crushed, self.stress, stress), np.where(crushed, self.beta1, beta1)

    def resultant(self, outline: Outline, top: Array, curvature: Array) -> tuple[Array, Array]:
        stress, beta1 = self.factors(top)
        area, first = outline.moments_above(beta1 * top / curvature)
        return stress * area, stress * first


def _parabola(fc: Array, peak: Real) -> Stress:
    slope, bend = 2 * fc / peak, fc / peak**2
    return lambda e: e * (slope - bend * e)


def _sargin(fc: Array, peak: Real, K: Array) -> Stress:
    """The curve of Model Code 90 and Eurocode 2. It needs K > 1, and falls to zero at K times the peak."""

    def stress(e: Array) -> Array:
        u = np.minimum(e / peak, K)
        return fc * (K * u - u * u) / (1 + (K - 2) * u)

    return stress


def _popovics(fc: Array, peak: Real, q: Real, decay: Real = 1.0) -> Stress:
    return lambda e: fc * q * (e / peak) / (q - 1 + (e / peak) ** (q * decay))


def linear(Ec: Array) -> Law:
    """For stresses in service."""
    return Law(lambda e: Ec * e, lambda e: Ec * e, 0.01, 0.01, softens=False, points=2)


def parabola_rectangle(fc: Array, peak: Real, eps_cu: Real) -> Law:
    return ParabolaRectangle(_parabola(fc, peak), fc, peak, eps_cu, softens=False, points=3)


def power_rectangle(fc: Array, peak: Real, eps_cu: Real, exponent: Array) -> Law:
    """The parabola-rectangle with any exponent in place of 2."""
    return Law(lambda e: fc * (1 - np.maximum(1 - e / peak, 0) ** exponent), fc, peak, eps_cu, softens=False)


def hognestad(fc: Array, peak: Real, eps_cu: Real) -> Law:
    return Law(_parabola(fc, peak), lambda e: fc * (1 - 100 * (e - peak)), peak, eps_cu, points=3)


def carreira_chu(fc: Array, peak: Real, eps_cu: Real, B: Real) -> Law:
    """With B = 2 this is the law of Desayi and Krishnan."""
    return Law(_popovics(fc, peak, B), _popovics(fc, peak, B), peak, eps_cu)


COLLINS_STRESS = 17  # MPa of strength that raise the exponent by 1


def collins_exponent(fc: Array, stress: float = COLLINS_STRESS) -> Array:
    """The exponent of the law of Collins et al. (1993). A calc sheet passes in `stress` with its unit."""
    return 0.8 + fc / stress


def collins(fc: Array, peak: Real, eps_cu: Real) -> Law:
    q = collins_exponent(fc)
    return Law(_popovics(fc, peak, q), _popovics(fc, peak, q, np.maximum(0.67 + fc / 62, 1)), peak, eps_cu)


def ec2_peak_strain(fcm: Array) -> Array:
    return np.minimum(0.7 * fcm**0.31, 2.8) / 1000


def sargin_half_strength_strain(peak: Real, K: Array) -> Array:
    """The strain at which the falling branch reaches 0.5 fc, where Model Code 90 ends it."""
    middle = (K / 2 + 1) / 2
    return peak * (middle + np.sqrt(middle**2 - 0.5))


def sargin(fc: Array, peak: Real, eps_cu: Real, K: Array) -> Law:
    return Law(_sargin(fc, peak, K), _sargin(fc, peak, K), peak, eps_cu)


def sargin_plateau(fc: Array, peak: Real, eps_cu: Real, K: Array) -> Law:
    return Law(_sargin(fc, peak, K), fc, peak, eps_cu, softens=False)


def sargin_linear_fall(fc: Array, peak: Real, eps_cu: Real, K: Array) -> Law:
    """Barris (2010): down to 0.2 fc at eps_cu."""
    fall = 0.8 / np.maximum(eps_cu - peak, 1e-12)
    return Law(_sargin(fc, peak, K), lambda e: fc * (1 - fall * (e - peak)), peak, eps_cu)
