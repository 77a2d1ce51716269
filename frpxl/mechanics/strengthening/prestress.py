"""Pretensioned sections: losses after CSA S6-06, and uncracked stresses. Compression is positive."""

from typing import NamedTuple

import numpy as np

from frpxl.mechanics.arrays import Array, Real
from frpxl.mechanics.materials import STRAND_STRENGTH

STRAND_YIELD = 0.9 * STRAND_STRENGTH
STRAND_SERVICE_LIMIT = min(0.82 * STRAND_YIELD, 0.74 * STRAND_STRENGTH)


class Uncracked(NamedTuple):
    area: Array
    inertia: Array
    force: Array
    eccentricity: Array

    def stress(self, below_centroid: Array, moment: Real = 0.0) -> Array:
        return self.force / self.area + (self.force * self.eccentricity - moment) * below_centroid / self.inertia

    def cracking_moment(self, yb: Array, fr: Array) -> Array:
        return (self.stress(yb) + fr) * self.inertia / yb


def relaxation_before_transfer(fsj: Array, days: Array) -> Array:
    return np.log10(24 * days) / 45 * np.maximum(fsj / STRAND_YIELD - 0.55, 0) * fsj


def creep_loss(humidity: Array, modular_ratio: Array, stress: Array) -> Array:
    """humidity is a fraction."""
    return (1.37 - 0.77 * humidity**2) * 2 * modular_ratio * stress


def shrinkage_loss(humidity: Array) -> Array:
    return 117 - 105 * humidity


def relaxation_after_transfer(fst: Array, creep_and_shrinkage: Array) -> Array:
    fpu = STRAND_STRENGTH
    return np.maximum((fst / fpu - 0.55) * (0.34 - creep_and_shrinkage / (1.25 * fpu)) * fpu / 3, 0.002 * fpu)
