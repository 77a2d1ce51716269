"""ACI 440.1R-06 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.aci440_1r_06 import flexure, materials, service
from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import ACI_440_1R

CODE = replace(
    nothing_covered("aci440-2006", "ACI 440.1R-06", "frpxl has only a few of its equations, for comparison"),
    lettering=ACI_440_1R,
    has_inch_pound_edition=True,
    bar_strength=materials.BAR_STRENGTH,
    flexure=flexure.FLEXURE,
    balanced_ratio=flexure.BALANCED_RATIO,
    crack_width=service.CRACK_WIDTH,
    bar_stress=service.BAR_STRESS,
    deflection=service.DEFLECTION,
    span_depth=service.SPAN_DEPTH,
)
