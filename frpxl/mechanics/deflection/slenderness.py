"""Greatest span/depth ratios, and the design procedure of Barris (2010). D is d / h."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from frpxl.mechanics import elastic
from frpxl.mechanics.arrays import Array, Real
from frpxl.mechanics.numerics import find_root


def from_curvature(K: Real, span_over_deflection: Array, curvature_times_d: Array) -> Array:
    """L / d, when the deflection is K times the curvature times L^2."""
    return 1 / (K * span_over_deflection * curvature_times_d)


def ec2_basic_ratio(fck: Array, rho: Array, rho_compression: Array) -> Array:
    """L / d of a simple span with steel at 310 MPa."""
    q = np.sqrt(fck)
    reference = q / 1000
    light = 11 + 1.5 * q * reference / rho + 3.2 * q * np.maximum(reference / rho - 1, 0) ** 1.5
    heavy = 11 + 1.5 * q * reference / (rho - rho_compression) + q / 12 * np.sqrt(rho_compression / reference)
    return np.where(rho <= reference, light, heavy)


@dataclass(frozen=True)
class Proportions:
    """A cracked rectangle of any size; m is its service moment over its cracking moment."""

    rho: Array
    D: Array
    Ef: Array
    Ec: Array
    fct: Array

    @cached_property
    def k(self) -> Array:
        return elastic.cracked_depth_ratio(self.rho * self.Ef / self.Ec)

    @cached_property
    def A(self) -> Array:
        return 6 * self.D**2 * elastic.cracked_inertia_ratio(self.k, self.rho * self.Ef / self.Ec)

    @property
    def cracked_over_gross(self) -> Array:
        return 2 * self.D * self.A

    @cached_property
    def g(self) -> Array:
        """The bars' strain at m = 1."""
        return self.fct * (1 - self.k) / (self.Ec * self.A)

    def moment_for_stress(self, concrete_stress: Array) -> Array:
        return concrete_stress / self.fct * self.A / self.k

    def moment_for_mean_strain(self, mean_strain: Array, bond: Real) -> Array:
        return (mean_strain + np.sqrt(mean_strain**2 + 4 * bond * self.g**2)) / (2 * self.g)

    def span_over_d(self, m: Array, bond: Real, K: Real, K3: Array) -> Array:
        """For m >= 1."""
        uncracked, cracked = 2 * self.fct / self.Ec, self.g / (self.D * (1 - self.k))
        return from_curvature(K, K3, self.D * (uncracked * bond / m + cracked * (m - bond / m)))

    def depth_working_at(self, m: Array, Ms: Array, b: Array) -> Array:
        return np.sqrt(6 * Ms / (b * self.fct * m))

    def working_ratio(self, m_max: Array, Ms: Array, b: Array, L: Array, bond: Real, K: Real, K3: Array) -> Array:
        """The m, within 1..m_max, at which the depth that deflection needs is the depth that works at m."""

        def shortfall(m: Array) -> Array:
            return L / (self.D * self.span_over_d(m, bond, K, K3)) - self.depth_working_at(m, Ms, b)

        least, most = np.ones_like(m_max), np.maximum(m_max, 1)
        ends = shortfall(least), shortfall(most)
        return np.where(ends[0] >= 0, least, np.where(ends[1] <= 0, most, find_root(shortfall, least, most, ends)))
