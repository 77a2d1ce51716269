"""ACI 440.2R-08 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.aci440_2r_08 import service
from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import ACI_440

CODE = replace(
    nothing_covered("aci440.2r-08", "ACI 440.2R-08", "frpxl has only a few of its equations, for comparison"),
    lettering=ACI_440,
    concrete_stress=service.CONCRETE_STRESS,
)
