"""FRP_CREEP: creep and shrinkage of concrete."""

from frpxl.checks.materials.concrete import age
from frpxl.codes.mc90.materials import CEMENTS
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.units import DAYS, LENGTH, NUMBER
from frpxl.model import quantities as q
from frpxl.model.quantities import RH

CREEP = Check(
    "creep",
    "Creep coefficient",
    NUMBER,
    required=(
        q.fc,
        Number("h0", "Notional size; twice the area over the drying perimeter", LENGTH, 20, 5000),
        RH,
        Number("t0", "Age at loading", DAYS, 0.5, 100_000),
        age,
    ),
    optional=(
        q.fcm,
        Number("ts", "Age when drying starts", DAYS, 0.5, 100_000),
        Choice("cement", "Hardening of the cement", dict.fromkeys(CEMENTS, ()), default="normal"),
    ),
    defaults=Defaults(ordinary="fcm ts cement"),
    from_code=lambda code: code.creep,
    not_checked=("creep under a high sustained stress, which is not linear", "the effect of temperature"),
    example={"fc": 35, "h0": 200, "RH": 0.6, "t0": 28, "age": 10_000},
    summary="Creep coefficient of concrete; the output eps_sh is its shrinkage strain",
)
