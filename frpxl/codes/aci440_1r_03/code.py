"""ACI 440.1R-03 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.aci440_1r_03 import service
from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import ACI_440_1R

CODE = replace(
    nothing_covered("aci440-2003", "ACI 440.1R-03", "frpxl has only a few of its equations, for comparison"),
    lettering=ACI_440_1R,
    crack_width=service.CRACK_WIDTH,
    deflection=service.DEFLECTION,
)
