"""ACI 440.2R-17 as one object: the procedure that it gives for each topic."""

from dataclasses import replace

from frpxl.codes.aci440_2r_17 import detailing, flexure, grooves, shear
from frpxl.codes.base import nothing_covered
from frpxl.codes.common.lettering import ACI_440

CODE = replace(
    nothing_covered("aci440.2r-17", "ACI 440.2R-17", "it is a guide for strengthening, not for FRP bars"),
    lettering=ACI_440,
    has_inch_pound_edition=True,
    nsm=flexure.NSM,
    nsm_prestressed=flexure.NSM_PRESTRESSED,
    ebr=flexure.EBR,
    ebr_shear=shear.EBR_SHEAR,
    nsm_development=detailing.NSM_DEVELOPMENT,
    ebr_development=detailing.EBR_DEVELOPMENT,
    groove=grooves.GROOVE,
)
