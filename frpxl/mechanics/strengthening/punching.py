"""Chen and Li's (2005) equivalent depth and ratio of a slab with steel and FRP."""

from functools import partial
from typing import NamedTuple

import numpy as np

from frpxl.mechanics import materials
from frpxl.mechanics.arrays import Array
from frpxl.mechanics.section.concrete import Block
from frpxl.mechanics.section.equilibrium import Layer, Section, State
from frpxl.mechanics.section.limit import limit_state
from frpxl.mechanics.section.outline import rectangle


class Equivalent(NamedTuple):
    state: State  # its layers are the steel and the FRP
    depth: Array
    ratio: Array


def equivalent_steel(
    b: Array, fc: Array, beta1: Array, steel: tuple[Array, Array, Array], frp: tuple[Array, Array, Array, Array]
) -> Equivalent:
    """steel is area, depth and yield stress; frp is area, depth, modulus and the strain that caps its stress."""
    (As, d, fy), (Af, df, Ef, cap) = steel, frp
    layers = [
        Layer(d, As, partial(materials.steel_stress, materials.STEEL_MODULUS, fy)),
        Layer(df, Af, lambda strain: materials.frp_stress(Ef, np.minimum(strain, cap))),
    ]
    state = limit_state(Section(rectangle(b, df), Block(0.85 * fc, beta1, materials.ACI_CRUSHING), layers)).state
    depth = (state.forces[0] * d + state.forces[1] * df) / state.tension
    return Equivalent(state, depth, state.tension / (b * depth * state.stresses[0]))
