"""FRP_LOAD_DEFLECTION: the load-deflection curve of a beam up to failure."""

from frpxl.checks.deflection.inputs import NONLINEAR_ANALYSIS
from frpxl.codes.common.service_section import prepare
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Number
from frpxl.engine.units import FORCE, NUMBER
from frpxl.model import quantities as q
from frpxl.model import service
from frpxl.model.bar_inputs import area_inputs
from frpxl.research.barris import nonlinear_deflection

LOAD_DEFLECTION = Check(
    "load-deflection",
    "Total load at failure",
    FORCE,
    required=(q.L, q.b, q.h, q.d, q.Af, q.fc, q.Ef, q.ffu),
    optional=(
        q.load,
        q.shear_span,
        q.support,
        *area_inputs("db"),
        q.db,
        *NONLINEAR_ANALYSIS,
        q.bond,
        q.duration,
        q.eps_fu,
        q.CE,
        *service.CONCRETE_INPUTS,
        Number("points", "Number of points on the curve", NUMBER, 3, 1000, default=30),
    ),
    defaults=Defaults(
        safe="shear_span stiffening",
        ordinary="load support bars rho db law eps_c1 eps_cu beta_cc bond duration eps_fu CE Ec fct fr fcm Mcr points",
    ),
    methods=(nonlinear_deflection.TO_FAILURE,),
    not_checked=("failure in shear or bond", "long-term deflection", "any code's limits and safety factors"),
    example={"L": 5000, "b": 300, "h": 500, "d": 440, "Af": 1257, "fc": 40, "Ef": 50_000, "ffu": 900},
    prepare=prepare,
    default_output="table",
    summary="Load-deflection curve of a beam up to failure, as a table; the load is the total",
)
