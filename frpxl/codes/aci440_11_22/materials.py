"""Concrete and FRP bars to ACI CODE-440.11-22, and the materials that it covers."""

from functools import partial

import numpy as np

from frpxl.codes.aci318.materials import ACI_CONCRETE
from frpxl.codes.astm_d7957 import D7957_MODULUS, DIAMETERS
from frpxl.codes.base import Procedure
from frpxl.codes.common.environment import report_strength, review_given_factor
from frpxl.engine.constants import ksi, psi
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import indirect, recalled, sourced
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.call_outs import CallOut
from frpxl.model.frp import STIFFEST_GLASS, fibre_of, reduced_strength
from frpxl.model.rounding import is_under_limit

CONCRETE_PROPERTIES = indirect(
    "Concrete's modulus, modulus of rupture, stress block and crushing strain",
    "Those of ACI 318, on which the code is built",
)
CONCRETE_FORMULAS = ACI_CONCRETE.graded(CONCRETE_PROPERTIES)

SCOPE = recalled(
    "Scope, which only a note shows: normal-weight concrete of at least {21 MPa|3000 psi}",
    "The minimum modulus of {44,800 MPa|6500 ksi} is in ASTM D7957",
)
MINIMUM_FC = 20.68  # 3000 psi


def review_concrete_strength(x: Given, w: Working) -> None:
    """Question concrete that is weaker than the code covers."""
    is_weak = is_under_limit(x.fc, x.minimum_limit(MINIMUM_FC, psi(3000)))
    w.review(OUTSIDE_SCOPE, is_weak, "fc is below the minimum that ACI 440.11-22 covers")


def review_bar_size(x: Given, w: Working) -> None:
    """Question bars that are larger than any of ASTM D7957."""
    for name in x.numbers.keys() & {"db", "bars", "bars2"}:
        diameter = x.array(name) if name == "db" else CallOut(*x.array(name).T).diameter
        text = "the bars are larger than the No. 10 ({32 mm|1.27 in}) of ASTM D7957"
        w.review(OUTSIDE_SCOPE, diameter > DIAMETERS[-1], text)


def review_scope(x: Given, w: Working) -> None:
    """Question materials that the code does not cover: it is for glass bars to ASTM D7957, in concrete of 3000 psi."""
    is_glass = np.full(x.size, np.asarray(fibre_of(x, w)) == "glass")
    w.review(OUTSIDE_SCOPE, ~is_glass, "ACI 440.11-22 covers glass bars only")
    w.review(OUTSIDE_SCOPE, (x.Ef > STIFFEST_GLASS) & is_glass, "Ef is too high for glass, which alone is covered")
    text = "Ef is below the {44,800 MPa|6500 ksi} of ASTM D7957, which ACI 440.11-22 asks for"
    w.review(OUTSIDE_SCOPE, is_under_limit(x.Ef, x.minimum_limit(D7957_MODULUS, ksi(6500))), text)
    if "fc" in x.check.inputs:
        review_concrete_strength(x, w)
    review_bar_size(x, w)


ENVIRONMENTAL_FACTOR = sourced("Environmental factor of 0.85 in every exposure", "UFC 3-301-01 (2023)", clause="20.2.2")
CE = 0.85


def environmental_factor(x: Given, w: Working) -> Array:
    """CE (ACI 440.11-22, 20.2.2), unless the user gives their own."""
    return w.assume("CE", CE, "in every exposure", provision=ENVIRONMENTAL_FACTOR)


def design_strength(x: Given, w: Working) -> Array:
    """The design tensile strength of the bars (ACI 440.11-22, 20.2.2), once the materials are checked for scope."""
    review_scope(x, w)
    x.used.add("exposure")
    review_given_factor(x, w, CE)
    return reduced_strength(x, w, environmental_factor(x, w), ENVIRONMENTAL_FACTOR)


BAR_STRENGTH = Procedure(partial(report_strength, design_strength), Evidence.SOURCED)
