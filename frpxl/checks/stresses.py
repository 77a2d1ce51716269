"""FRP_BAR_STRESS and FRP_CONCRETE_STRESS: limits on the stresses in service, with the section cracked."""

from frpxl.checks import changes
from frpxl.codes.common.service_section import prepare, prepare_in_layers
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Number
from frpxl.engine.units import BAR_STRESS, CONCRETE_STRESS
from frpxl.model import likely_slips
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs
from frpxl.model.frp import ARAMID_OR_CARBON
from frpxl.model.service import LAYER_AND_FLANGE

_EXAMPLE = {"Ms": 50, "b": 300, "d": 440, "Af": 1257, "fc": 40, "Ef": 50_000}

BAR_STRESS_CHECK = Check(
    "bar-stress",
    "Bar stress in service",
    BAR_STRESS,
    required=(q.Ms, q.b, q.d, q.Af, q.fc, q.Ef, q.ffu),
    optional=(
        q.M_sus,
        q.h,
        *area_inputs("db"),
        q.db,
        q.eps_fu,
        q.fibre,
        q.exposure,
        q.CE,
        q.Ec,
        q.fcm,
        Number(
            "f_creep",
            "Creep-rupture strength; for jsce-1997",
            BAR_STRESS,
            50,
            7000,
            slips=(likely_slips.in_megapascals(above=300),),
        ),
        *LAYER_AND_FLANGE,
    ),
    defaults=Defaults(
        safe="M_sus exposure f_creep Af2 d2 bf hf",
        ordinary="h bars rho db eps_fu CE Ec fcm",
        guesses=(ARAMID_OR_CARBON,),
    ),
    from_code=lambda code: code.bar_stress,
    method_order=(
        "aci440.1r-15",
        "aci440.11-22",
        "csa-s806-12",
        "aci440-2006",
        "cnr-2006",
        "csa-s806-2002",
        "csa-s806-2000",
        "isis-2001",
        "jsce-1997",
    ),
    not_checked=("fatigue", "the concrete's stress", "crack control", "deflection", "strength in flexure and shear"),
    changes=changes.SECTION_IN_SERVICE,
    example=_EXAMPLE | {"ffu": 900},
    demand="Ms",
    has_check_form=True,
    prepare=prepare_in_layers,
    summary="Bar stress at a crack, under the moment that the method limits [MPa; ksi with units=US]",
)

CONCRETE_STRESS_CHECK = Check(
    "concrete-stress",
    "Concrete stress in service",
    CONCRETE_STRESS,
    required=(q.Ms, q.b, q.d, q.Af, q.fc, q.Ef),
    optional=(q.M_sus, q.h, *area_inputs("db"), q.db, q.Ec, q.fcm),
    defaults=Defaults(safe="M_sus", ordinary="h bars rho db Ec fcm"),
    from_code=lambda code: code.concrete_stress,
    method_order=("ec2-2004", "mc90", "ehe-2008", "aci440.2r-08"),
    not_checked=("creep rupture of the bars", "crack control", "deflection", "strength in flexure and shear"),
    changes=changes.SECTION_IN_SERVICE,
    example=_EXAMPLE,
    demand="Ms",
    has_check_form=True,
    prepare=prepare,
)

CHECKS = (BAR_STRESS_CHECK, CONCRETE_STRESS_CHECK)
