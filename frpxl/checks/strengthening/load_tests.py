"""The inputs of FRP_TEST_LOAD, FRP_TEST_MOMENT and FRP_DUCTILITY, which read a four-point bending test."""

from dataclasses import replace

from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Number
from frpxl.engine.units import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER
from frpxl.model import quantities as q
from frpxl.research.foubert.load_tests import DEFLECTION_DUCTILITY, LOAD_FROM_MOMENT, MOMENT_FROM_LOAD

_SELF_WEIGHT = (Number("w", "Self-weight", LINE_LOAD, 0, 2000, default=0), q.L)


TEST_LOAD = Check(
    "test-load",
    "Total load in four-point bending",
    FORCE,
    required=(Number("M", "Midspan moment", MOMENT, 1e3, 2e11), q.shear_span),
    optional=_SELF_WEIGHT,
    defaults=Defaults(ordinary="w L"),
    methods=(LOAD_FROM_MOMENT,),
    not_checked=("failure in shear or bond", "bearing at the loads and supports"),
    example={"M": 106.8, "shear_span": 1800},
)
TEST_MOMENT = replace(
    TEST_LOAD,
    name="test-moment",
    result="Midspan moment in four-point bending",
    kind=MOMENT,
    required=(Number("P", "Total load", FORCE, 10, 5e7), q.shear_span),
    methods=(MOMENT_FROM_LOAD,),
    example={"P": 118.7, "shear_span": 1800},
)
DUCTILITY = Check(
    "ductility",
    "Deflection at the peak load over that at yield",
    NUMBER,
    required=(
        Number("delta_u", "Deflection at the peak load", LENGTH, 0.1, 5000),
        Number("delta_y", "Deflection when the steel yields", LENGTH, 0.1, 5000),
    ),
    optional=(Number("mu_control", "Ductility of the control specimen", NUMBER, 0.5, 100),),
    defaults=Defaults(ordinary="mu_control"),
    methods=(DEFLECTION_DUCTILITY,),
    not_checked=("any code's requirement for ductility",),
    example={"delta_u": 176.6, "delta_y": 17.4},
)

CHECKS = (TEST_LOAD, TEST_MOMENT, DUCTILITY)
