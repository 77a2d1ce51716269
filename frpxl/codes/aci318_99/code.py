"""ACI 318-99 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.aci318_99 import punching
from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import PRIMED_CONCRETE

CODE = replace(
    nothing_covered(
        "aci-318",
        "ACI 318-99",
        "it is written for steel bars, and frpxl has only a few of its equations",
    ),
    lettering=PRIMED_CONCRETE,
    has_inch_pound_edition=True,
    punching=punching.PUNCHING,
)
