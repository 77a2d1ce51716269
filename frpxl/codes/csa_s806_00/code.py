"""CSA S806, draft of 2000 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import PRIMED_CONCRETE
from frpxl.codes.csa_s806_00 import service

CODE = replace(
    nothing_covered(
        "csa-s806-2000",
        "CSA S806, draft of 2000",
        "frpxl has only a few of its equations, for comparison",
    ),
    lettering=PRIMED_CONCRETE,
    bar_stress=service.BAR_STRESS,
)

AFTER_RAZAQPUR = replace(
    nothing_covered(
        "csa-s806",
        "CSA S806 after Razaqpur et al. (2000)",
        "frpxl has only a few of its equations, for comparison",
    ),
    lettering=PRIMED_CONCRETE,
    deflection=service.DEFLECTION,
)
