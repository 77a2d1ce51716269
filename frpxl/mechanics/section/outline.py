"""The concrete of a section: a width that is linear in depth over each of some strips."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from frpxl.mechanics.arrays import Array


@dataclass(frozen=True)
class Outline:
    """Each array has a row per strip, from the top down, and a column per case (or one for all)."""

    top: Array
    bottom: Array
    width: Array  # at the strip's top
    taper: Array  # change of width with depth

    @property
    def height(self) -> Array:
        return self.bottom[-1]

    @cached_property
    def _is_tapered(self) -> bool:
        return bool(self.taper.any())

    def width_at(self, depth: Array) -> Array:
        """Each strip's, at a depth within it."""
        return self.width + self.taper * (depth - self.top) if self._is_tapered else self.width

    def flipped(self) -> "Outline":
        lower_width = self.width_at(self.bottom)
        h = self.height
        return Outline((h - self.bottom)[::-1], (h - self.top)[::-1], lower_width[::-1], -self.taper[::-1])

    def moments_above(self, depth: Array) -> tuple[Array, Array]:
        """The area above a depth, and its first moment about the top."""
        t = np.minimum(np.maximum(depth[..., None, :], self.top), self.bottom) - self.top
        area = t * (self.width + self.taper * t / 2)
        return area.sum(-2), (area * self.top + t * t * (self.width / 2 + self.taper * t / 3)).sum(-2)

    def properties(self) -> tuple[Array, Array, Array]:
        """Area, depth of the centroid, and second moment about it."""
        area, first = self.moments_above(self.height)
        t, arm = self.bottom - self.top, self.top - first / area
        level = self.width * (arm**2 * t + arm * t**2 + t**3 / 3)
        tapered = self.taper * (arm**2 * t**2 / 2 + 2 * arm * t**3 / 3 + t**4 / 4)
        return area, first / area, (level + tapered).sum(0)


def rectangle(b: Array, h: Array) -> Outline:
    return Outline(np.zeros((1, 1)), h[None], b[None], np.zeros((1, 1)))


def tee(flange_width: Array, web_width: Array, hf: Array, h: Array) -> Outline:
    hf = np.minimum(hf, h)
    return Outline(np.array([0 * hf, hf]), np.array([hf, h]), np.array([flange_width, web_width]), np.zeros((1, 1)))


def through(depths: Array, widths: Array) -> Outline:
    """One outline for all cases. Two points at one depth make a step in width."""
    thickness = np.diff(depths)
    solid = thickness > 0
    strips = (depths[:-1][solid], depths[1:][solid], widths[:-1][solid], np.diff(widths)[solid] / thickness[solid])
    return Outline(*(values[:, None] for values in strips))
