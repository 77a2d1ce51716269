"""Deflection by Ospina (2001): that of the cracked span, less the stiffening that its tension chord gives."""

import numpy as np

from frpxl.codes.common.deflection import conclude_deflection, immediate_deflection, start_deflection
from frpxl.codes.common.integrated_curvature import integrated_deflection, uncracked_length
from frpxl.codes.common.long_term import BORROWED_FROM_CSA
from frpxl.engine.declaration import Basis, Evidence, Method
from frpxl.engine.given import Given
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.units import CURVATURE, LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.service import refuse_layer_or_flange
from frpxl.model.single_span import LoadedSpan
from frpxl.research.ospina.tension_chord import (
    CHORD_CONCRETE,
    chord_in_bending,
    chord_stiffening_strain,
    review_spacing_above_maximum,
)


def _deflection(x: Given, w: Working) -> None:
    """The immediate deflection of a simple span under point loads."""
    refuse_layer_or_flange(x, w, w.method.key)
    span = start_deflection(x, w, CHORD_CONCRETE)
    is_covered = x.choice("support") == "simple" and span.diagram.ramp is not None
    w.refuse(OUTSIDE_SCOPE, not is_covered, f"{w.method.key} covers only a simple span with load=two-point or point")
    Lg = uncracked_length(x, w, span)
    deflection = integrated_deflection(x, w, span, Lg, stiffening=0.0)
    deflection = w.step("delta_bare", deflection, LENGTH, "Deflection without tension stiffening")
    if x.choice("form") != "grid":  # grids showed no stiffening
        relief = _curvature_relief(x, w, span)
        deflection = np.where(span.is_cracked, deflection - relief * (x.L**2 / 4 - Lg**2) / 2, deflection)
    conclude_deflection(x, w, span, immediate_deflection(w, deflection), BORROWED_FROM_CSA)


def _curvature_relief(x: Given, w: Working, span: LoadedSpan) -> Array:
    """The curvature that tension stiffening takes off every cracked section."""
    w.need("db")
    chord = chord_in_bending(x, w, span.section)
    spacing_share = np.where(x.has("s_crack"), x.s_crack / chord.s_max, x.lam)
    review_spacing_above_maximum(w, spacing_share)
    relief = chord_stiffening_strain(x, w, chord, spacing_share) / x.d
    cap = np.maximum(span.Mcr / span.section.Ec * (1 / span.section.Icr - 1 / span.Ig), 0)
    text = "the stiffening is capped, so that no cracked section is stiffer than an uncracked one"
    w.note((relief > cap) & span.is_cracked, text)
    return w.step("d_psi", np.minimum(relief, cap), CURVATURE, "Curvature taken off by stiffening")


OSPINA_2001 = Method(
    "ospina-2001",
    "Ospina (2001)",
    Basis.RESEARCH,
    _deflection,
    Evidence.REPRODUCED,
    example={"db": 20, "load": "two-point", "L": "6 m", "shear_span": "2 m"},
)
