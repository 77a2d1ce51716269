"""CSA S806-02 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import PRIMED_CONCRETE
from frpxl.codes.csa_s806_02 import materials, service

CODE = replace(
    nothing_covered("csa-s806-2002", "CSA S806-02", "frpxl has only a few of its equations, for comparison"),
    lettering=PRIMED_CONCRETE,
    bar_strength=materials.BAR_STRENGTH,
    crack_z=service.CRACK_Z,
    bar_stress=service.BAR_STRESS,
    deflection=service.DEFLECTION,
)
