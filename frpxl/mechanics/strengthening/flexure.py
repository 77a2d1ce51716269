"""Strength reduction and service stresses of strengthened sections, after ACI 440.2R."""

import numpy as np

from frpxl.mechanics.arrays import Array, Real
from frpxl.mechanics.elastic import Cracked

FRP_SHARE = 0.85  # psi_f


def peak_strain(fc: Array, Ec: Array) -> Array:
    return 1.7 * fc / Ec


def ductility_phi(strain: Array, brittle: Real, ductile: float) -> Array:
    return np.clip(0.65 + 0.25 * (strain - brittle) / (ductile - brittle), 0.65, 0.9)


def service_curvature(Ms: Array, Ec: Array, cracked: Cracked, missing_force: Array, df: Array) -> Array:
    """missing_force is Af Ef eps_bi: what the FRP would carry had it been there from the start."""
    return (Ms + missing_force * (df - cracked.compression_depth)) / (Ec * cracked.inertia)
