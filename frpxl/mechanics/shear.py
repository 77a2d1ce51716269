"""One-way shear of members with FRP bars. Stresses are in MPa, on the web's area."""

import numpy as np

from frpxl.mechanics.arrays import Array, Real


def aci_size_factor(d: Array) -> Array:
    return np.minimum(np.sqrt(2 / (1 + 0.004 * d)), 1)


def aci_root_strength(fc: Array) -> Array:
    """sqrt(fc), held to the 8.3 MPa that the ACI codes allow in shear."""
    return np.minimum(np.sqrt(fc), 8.3)


def aci_guide_stress(fc: Array, k: Array) -> Array:
    return 0.4 * k * np.sqrt(fc)


def aci_code_stress(fc: Array, k: Array, size_factor: Array) -> Array:
    return np.maximum(0.42 * k, 0.066) * size_factor * aci_root_strength(fc)


def bend_strength(ffu: Array, radius_over_db: Array) -> Array:
    return np.minimum(0.05 * radius_over_db + 0.3, 1) * ffu


def truss_force(area_per_length: Array, stress: Array, depth: Array, cot_theta: Real = 1.0) -> Array:
    return area_per_length * stress * depth * cot_theta


def csa_moment_factors(d_over_span: Array) -> tuple[Array, Array]:
    """km and ka, from V d / M."""
    return np.minimum(np.sqrt(d_over_span), 1), np.clip(2.5 * d_over_span, 1, 2.5)


def csa_rigidity_factor(rho: Array, Ef: Array) -> Array:
    return 1 + np.cbrt(Ef * rho)


def csa_size_factor(d: Array) -> Array:
    return np.minimum(750 / (450 + d), 1)


def csa_stress(fc: Array, km: Array, kr: Array) -> Array:
    return np.clip(0.05 * km * kr * np.cbrt(fc), 0.11 * np.sqrt(fc), 0.22 * np.sqrt(fc))


def csa_strut_angle(V: Array, M: Array, dv: Array, stiffness: Array) -> Array:
    """In degrees; stiffness is Ef Af."""
    return np.clip(30 + 7000 * (M / dv + V) / (2 * stiffness), 30, 60)


def cotangent(degrees: Array) -> Array:
    return 1 / np.tan(np.radians(degrees))


def jsce_depth_factor(d: Array) -> Array:
    return np.minimum((1000 / d) ** 0.25, 1.5)


def jsce_stiffness_factor(rho_eq: Array) -> Array:
    return np.minimum(np.cbrt(100 * rho_eq), 1.5)


def jsce_base_stress(fc: Array) -> Array:
    return np.minimum(0.2 * np.cbrt(fc), 0.72)


def jsce_stirrup_strain(fc: Array, h: Array, stiffness_ratio: Array) -> Array:
    """stiffness_ratio is rho Ef of the main bars over that of the stirrups."""
    return 1e-4 * np.sqrt((h / 300) ** -0.1 * fc * stiffness_ratio)
