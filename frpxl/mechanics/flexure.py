"""Rectangular stress-block flexure of sections with linear-elastic bars."""

from typing import NamedTuple

import numpy as np

from frpxl.mechanics.arrays import Array, Real
from frpxl.mechanics.materials import STEEL_MODULUS
from frpxl.mechanics.section.equilibrium import Section, State
from frpxl.mechanics.section.limit import balanced_depth, limit_state, state_on_limit


def balanced_ratio(block_stress: Array, beta1: Real, Ef: Array, ffu: Array, eps_cu: Real) -> Array:
    """The ratio at which the concrete crushes as the bars rupture; block_stress is alpha1 fc."""
    return block_stress * beta1 / ffu * eps_cu / (eps_cu + ffu / Ef)


def bar_stress_at_crushing(block_stress: Array, beta1: Real, rho: Array, Ef: Array, eps_cu: Real) -> Array:
    crushing = Ef * eps_cu
    return np.sqrt(crushing**2 / 4 + block_stress * beta1 * crushing / rho) - crushing / 2


def block_moment(force: Array, d: Array, b: Array, block_stress: Array) -> Array:
    """Moment of a tension force at depth d about the block that balances it."""
    return force * (d - force / (2 * block_stress * b))


def pilakoutas_balanced_ratio(fcm: Array, Ef: Array, ffk: Array, eps_cu: Real) -> Array:
    return balanced_ratio(fcm, 0.81, Ef, ffk, eps_cu)


class BlockCapacity(NamedTuple):
    state: State  # at crushing; where the bars rupture first, the balanced state
    over_balanced: Array  # rho / rho_fb; for any section, the bars' force over the block's in the balanced state

    def moment(self, arm_factor: Real = 1.0) -> Array:
        """The bars' moment about the block, whose depth `arm_factor` scales.

        At rupture the real block is shallower than the balanced one, so this errs on the safe side.
        """
        state = self.state
        about_top = sum(force * layer.depth for force, layer in zip(state.forces, state.section.layers, strict=True))
        return about_top - arm_factor * state.tension * state.compression_depth


def block_capacity(section: Section) -> BlockCapacity:
    """The capacity by the codes' rule for FRP bars, which keeps the crushing block at rupture."""
    depth = balanced_depth(section)
    balanced = state_on_limit(section, depth)
    limit = limit_state(section)
    state = state_on_limit(section, np.where(limit.crushes, limit.state.neutral_axis, depth))
    return BlockCapacity(state, balanced.tension / balanced.compression)


def aci_guide_phi(over_balanced: Array) -> Array:
    return np.clip(0.3 + 0.25 * over_balanced, 0.55, 0.65)


def aci_code_phi(strain_over_rupture: Array) -> Array:
    return np.clip(1.05 - 0.5 * strain_over_rupture, 0.55, 0.65)


def aci_least_beam_ratio(fc: Array, ffu: Array) -> Array:
    return np.maximum(0.41 * np.sqrt(fc), 2.3) / ffu


def aci_guide_shrinkage_ratio(Ef: Array, ffu: Array) -> Array:
    return np.clip(0.0018 * 414 / ffu * STEEL_MODULUS / Ef, 0.0014, 0.0036)


def aci_code_least_slab_ratio(Ef: Array, ffu: Array) -> Array:
    return np.maximum(2.1 / ffu, 140 / Ef)


def csa_least_slab_ratio(Ef: Array) -> Array:
    return np.maximum(400 / Ef, 0.0025)


def development_length(db: Array, stress: Array, fc: Array, confinement: Array) -> Array:
    """ACI 440's length for a straight bar; `confinement` is the cover to its centre over db."""
    return db * (stress / (0.083 * np.sqrt(fc)) - 340) / (13.6 + confinement)
