"""ACI CODE-440.11-22 as one object: the procedure that it gives for each topic."""

from frpxl.codes.aci440_11_22 import detailing, flexure, materials, members, punching, service, shear
from frpxl.codes.base import DesignCode, NotCovered
from frpxl.codes.common.lettering import ACI_440_11

_NO_STRENGTHENING = NotCovered("it is for new members with FRP bars: for strengthening, use aci440.2r-17")

CODE = DesignCode(
    key="aci440.11-22",
    title="ACI CODE-440.11-22",
    has_inch_pound_edition=True,
    lettering=ACI_440_11,
    concrete=NotCovered("its concrete is that of ACI 318, which aci318 and aci440.1r-15 give"),
    elastic=NotCovered("its concrete is that of ACI 318, which aci440.1r-15 uses too"),
    creep=NotCovered("frpxl has no model of creep from it"),
    bar_strength=materials.BAR_STRENGTH,
    flexure=flexure.FLEXURE,
    balanced_ratio=flexure.BALANCED_RATIO,
    shear=shear.SHEAR,
    punching=punching.PUNCHING,
    crack_width=NotCovered("it controls cracks without calculating a width"),
    crack_spacing=NotCovered("it controls cracks without calculating their spacing"),
    bar_spacing=service.BAR_SPACING,
    crack_z=NotCovered("it controls cracks by the spacing of the bars: use FRP_BAR_SPACING"),
    bar_stress=service.BAR_STRESS,
    concrete_stress=NotCovered("frpxl has no limit on the concrete's service stress from it"),
    deflection=service.DEFLECTION,
    span_depth=NotCovered("frpxl has no span/depth table from it: calculate the deflection"),
    development=detailing.DEVELOPMENT,
    one_way_members=members.ONE_WAY_MEMBERS,
    nsm=_NO_STRENGTHENING,
    nsm_prestressed=_NO_STRENGTHENING,
    ebr=_NO_STRENGTHENING,
    ebr_shear=_NO_STRENGTHENING,
    nsm_development=_NO_STRENGTHENING,
    ebr_development=_NO_STRENGTHENING,
    groove=_NO_STRENGTHENING,
    cracking_moment=_NO_STRENGTHENING,
    prestress_losses=_NO_STRENGTHENING,
)
