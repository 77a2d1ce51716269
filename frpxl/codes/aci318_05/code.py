"""ACI 318-05 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.aci318_05 import service
from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import PRIMED_CONCRETE

CODE = replace(
    nothing_covered(
        "aci318-2005",
        "ACI 318-05",
        "it is written for steel bars, and frpxl has only a few of its equations",
    ),
    lettering=PRIMED_CONCRETE,
    bar_spacing=service.BAR_SPACING,
    span_depth=service.SPAN_DEPTH,
)
