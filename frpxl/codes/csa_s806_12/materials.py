"""Concrete to CSA S806-12, which takes it from CSA A23.3."""

from functools import partial

import numpy as np

from frpxl.codes.base import Procedure
from frpxl.codes.common.concrete_properties import show_strengths_from_rupture
from frpxl.codes.common.elastic_section import elastic_section
from frpxl.engine.constants import coefficient, root_MPa
from frpxl.engine.declaration import Basis, Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import indirect, recalled
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.concrete import Concrete
from frpxl.model.rounding import is_under_limit

CONCRETE_PROPERTIES = indirect(
    "Concrete's modulus, modulus of rupture, stress block and crushing strain", "Foubert (2014), for strengthening"
)
SCOPE = recalled("Scope, which only a note shows: fc of at least {20 MPa}; lightweight concrete")

CSA_CRUSHING_STRAIN = 0.0035
_MINIMUM_FC = 20


def review_concrete_strength(x: Given, w: Working) -> None:
    """Question concrete that is weaker than the standard covers in new members."""
    w.review(OUTSIDE_SCOPE, is_under_limit(x.fc, _MINIMUM_FC), "fc is below the minimum that CSA S806 covers")


def csa_modulus(fc: Array) -> Array:
    """Ec of normal-density concrete."""
    return root_MPa(4500) * np.sqrt(fc)


def csa_rupture_modulus(fc: Array) -> Array:
    """fr of normal-density concrete."""
    return root_MPa(0.6) * np.sqrt(fc)


def csa_stress_block(fc: Array) -> tuple[Array, Array]:
    """alpha1 and beta1: the block's stress over fc, and its depth over that of the neutral axis (clause 8.4.1)."""
    alpha1 = np.maximum(0.85 - coefficient(0.0015, stress=-1) * fc, 0.67)
    beta1 = np.maximum(0.97 - coefficient(0.0025, stress=-1) * fc, 0.67)
    return alpha1, beta1


CSA_CONCRETE = Concrete(lambda x: csa_modulus(x.fc), lambda x: csa_rupture_modulus(x.fc))
CONCRETE_FORMULAS = CSA_CONCRETE.graded(CONCRETE_PROPERTIES)

CONCRETE = Procedure(partial(show_strengths_from_rupture, CONCRETE_FORMULAS), Evidence.SOURCED, basis=Basis.MECHANICS)
ELASTIC = elastic_section(CONCRETE_FORMULAS, "CSA S806-12")
