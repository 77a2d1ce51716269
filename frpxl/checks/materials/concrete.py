"""FRP_CONCRETE: the modulus and the tensile strength of concrete."""

from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.units import CONCRETE_STRESS, DAYS
from frpxl.model import quantities as q
from frpxl.research.barris.concrete import ACI_318_AS_QUOTED

age = Number("age", "Age of the concrete", DAYS, 0.5, 100_000)
CONCRETE = Check(
    "concrete",
    "Concrete modulus",
    CONCRETE_STRESS,
    required=(q.fc,),
    optional=(
        age,
        q.h,
        q.fcm,
        q.Ec,
        Number("fct_split", "Splitting strength", CONCRETE_STRESS, 0.3, 20),
        Choice("aggregate", "Aggregate, for ec2-2004", {"quartzite": (), "limestone": ()}, default="quartzite"),
    ),
    defaults=Defaults(ordinary="age h fcm Ec fct_split aggregate"),
    from_code=lambda code: code.concrete,
    method_order=("aci440.1r-15", "aci318", "csa-s806-12", "ec2-2004", "mc90"),
    methods=(ACI_318_AS_QUOTED,),
    not_checked=("the real mix, whose modulus and tensile strength may differ from the code's estimate", "durability"),
    example={"fc": 35},
    summary="Concrete modulus [MPa; psi with units=US]; other outputs are fct, fr and, with the option age, fc_age",
)
