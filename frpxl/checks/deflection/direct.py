"""FRP_DEFLECTION: the immediate deflection of one span, with the long-term deflection as further outputs."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.cracking.inputs import h_eff, k_bo, lam, s_crack
from frpxl.checks.deflection.inputs import (
    ADDED_DEFLECTIONS,
    LIMIT,
    LOADING,
    NONLINEAR_ANALYSIS,
    PARTIAL_FIXITY,
    TIP_LOAD,
)
from frpxl.codes.aci318.materials import ACI_CONCRETE, is_lightweight
from frpxl.codes.common.service_section import prepare
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.inputs import Choice
from frpxl.engine.units import LENGTH
from frpxl.model import quantities as q
from frpxl.model import service
from frpxl.model.bar_inputs import area_inputs
from frpxl.research import deflection_equations, hall_equations
from frpxl.research.barris import nonlinear_deflection
from frpxl.research.ospina.deflection import OSPINA_2001

_LIGHTWEIGHT = Guess(
    "fr",
    "as the lightweight concrete that Ec suggests",
    lambda x: {"fr": 0.75 * ACI_CONCRETE.fct(x)},
    lambda x: is_lightweight(x) & ~x.has("fct"),
)

DEFLECTION = Check(
    "deflection",
    "Immediate deflection",
    LENGTH,
    required=(
        replace(q.Ms, help="Service moment; at midspan, or at a cantilever's root"),
        q.L,
        q.b,
        q.h,
        q.d,
        q.Af,
        q.fc,
        q.Ef,
    ),
    optional=(
        LIMIT,
        *LOADING,
        *area_inputs("db"),
        q.duration,
        q.bond,
        q.ffu,
        q.eps_fu,
        q.CE,
        q.fibre,
        *service.CONCRETE_INPUTS,
        *ADDED_DEFLECTIONS,
        q.db,
        Choice("form", "Form of the reinforcement", {"bars": ("bar",), "grid": ("grids",)}, default="bars"),
        s_crack,
        h_eff,
        k_bo,
        lam,
        *NONLINEAR_ANALYSIS,
        *service.LAYER_AND_FLANGE,
    ),
    defaults=Defaults(
        safe="limit shear_span M_sus months stiffening Af2 d2 bf hf",
        ordinary="support bars rho duration bond ffu eps_fu CE fibre Ec fct fcm Mcr lambda_lt eps_sh creep tau_r "
        "Afv sv Efv db form s_crack h_eff k_bo lam law eps_c1 eps_cu beta_cc",
        guesses=(TIP_LOAD, PARTIAL_FIXITY, _LIGHTWEIGHT),
    ),
    from_code=lambda code: code.deflection,
    method_order=(
        "aci440.1r-15",
        "aci440.11-22",
        "csa-s806-12",
        "aci440-2006",
        "aci440-2003",
        "csa-s806-2002",
        "csa-s806",
        "isis-2001",
        "cnr-2006",
        "ec2",
        "ec2-curvature",
    ),
    methods=(
        deflection_equations.BISCHOFF_2005,
        *hall_equations.DEFLECTION_METHODS,
        OSPINA_2001,
        *deflection_equations.BRANSON_AND_LATER,
        nonlinear_deflection.AT_SERVICE,
    ),
    not_checked=("vibration", "ponding", "crack control", "creep rupture", "strength in flexure and shear"),
    changes=changes.DEFLECTION,
    example={"Ms": 80, "L": 5000, "b": 300, "h": 500, "d": 440, "Af": 1257, "fc": 40, "Ef": 50_000, "limit": "L/360"},
    demand="Ms",
    has_check_form=True,
    prepare=prepare,
    caveat=". Needs the option limit, as L/360; leaves long-term deflection unchecked",
)
