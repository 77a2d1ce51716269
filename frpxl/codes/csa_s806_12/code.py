"""CSA S806-12 as one object: the procedure that it gives for each topic."""

from frpxl.codes.base import DesignCode, NotCovered
from frpxl.codes.common.lettering import PRIMED_CONCRETE
from frpxl.codes.csa_s806_12 import detailing, flexure, materials, members, punching, service, shear, strengthening

CODE = DesignCode(
    key="csa-s806-12",
    title="CSA S806-12",
    has_inch_pound_edition=False,
    lettering=PRIMED_CONCRETE,
    concrete=materials.CONCRETE,
    elastic=materials.ELASTIC,
    creep=NotCovered("frpxl has no model of creep from it"),
    bar_strength=NotCovered("it has resistance factors, and no factor for the environment"),
    flexure=flexure.FLEXURE,
    balanced_ratio=flexure.BALANCED_RATIO,
    shear=shear.SHEAR,
    punching=punching.PUNCHING,
    crack_width=NotCovered("it controls cracks without calculating a width"),
    crack_spacing=NotCovered("it controls cracks without calculating their spacing"),
    bar_spacing=NotCovered("it controls cracks by the factor z: use FRP_CRACK_Z"),
    crack_z=service.CRACK_Z,
    bar_stress=service.BAR_STRESS,
    concrete_stress=NotCovered("frpxl has no limit on the concrete's service stress from it"),
    deflection=service.DEFLECTION,
    span_depth=NotCovered("frpxl has no span/depth table from it: calculate the deflection"),
    development=detailing.DEVELOPMENT,
    one_way_members=members.ONE_WAY_MEMBERS,
    nsm=strengthening.NSM,
    nsm_prestressed=strengthening.NSM_PRESTRESSED,
    ebr=strengthening.EBR,
    ebr_shear=NotCovered("frpxl does not have its rules for strengthening in shear"),
    nsm_development=NotCovered("frpxl does not have its length for NSM bars"),
    ebr_development=strengthening.EBR_DEVELOPMENT,
    groove=NotCovered("its few rules for grooves are checked with those of aci440.2r-17"),
    cracking_moment=strengthening.CRACKING_MOMENT,
    prestress_losses=NotCovered("frpxl has no losses of prestress from it"),
)
