"""CSA S6-06 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import PRIMED_CONCRETE
from frpxl.codes.csa_s6_06 import strengthening

CODE = replace(
    nothing_covered("csa-s6-06", "CSA S6-06", "frpxl has only its losses of prestress"),
    lettering=PRIMED_CONCRETE,
    prestress_losses=strengthening.PRESTRESS_LOSSES,
)
