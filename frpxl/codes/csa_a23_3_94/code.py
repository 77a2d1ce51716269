"""CSA A23.3-94 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import PRIMED_CONCRETE
from frpxl.codes.csa_a23_3_94 import punching

CODE = replace(
    nothing_covered(
        "csa-a23.3",
        "CSA A23.3-94",
        "it is written for steel bars, and frpxl has only a few of its equations",
    ),
    lettering=PRIMED_CONCRETE,
    punching=punching.PUNCHING,
)
