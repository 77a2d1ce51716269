"""The concrete of ACI 318 as Barris (2010) quotes it, with 4750 sqrt(fc) for its modulus: 57,000 sqrt(fc) in psi."""

from functools import partial

import numpy as np

from frpxl.codes.aci318.materials import ACI_CONCRETE
from frpxl.codes.common.concrete_properties import show_strengths_from_rupture
from frpxl.engine.constants import root_MPa, root_psi
from frpxl.engine.declaration import Basis, Evidence, Method

_CONCRETE = ACI_CONCRETE._replace(Ec=lambda x: x.constant(root_MPa(4750), root_psi(57_000)) * np.sqrt(x.fc))

ACI_318_AS_QUOTED = Method(
    "aci318",
    "ACI 318 as Barris (2010) quotes it, with 4750",
    Basis.MECHANICS,
    partial(show_strengths_from_rupture, _CONCRETE),
    Evidence.REPRODUCED,
    has_inch_pound_edition=True,
    inch_pound_evidence=Evidence.SOURCED,  # Barris (2010) works in SI units only
)
