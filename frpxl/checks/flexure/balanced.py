"""FRP_BALANCED_RATIO: the reinforcement ratio at which a rectangle's concrete crushes just as its bars rupture."""

from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.units import RATIO
from frpxl.model import quantities as q
from frpxl.model.quantities import beta1
from frpxl.research.flexure_equations import PILAKOUTAS_2002

BALANCED_RATIO = Check(
    "balanced-ratio",
    "Balanced reinforcement ratio of a rectangle",
    RATIO,
    required=(q.fc, q.Ef, q.ffu),
    optional=(q.eps_fu, q.fibre, q.exposure, q.CE, q.eps_cu, beta1, q.fcm),
    defaults=Defaults(ordinary="eps_fu fibre exposure CE eps_cu beta1 fcm"),
    from_code=lambda code: code.balanced_ratio,
    method_order=("aci440.1r-15", "aci440.11-22", "csa-s806-12", "aci440-2006", "fib-2007"),
    methods=(PILAKOUTAS_2002,),
    not_checked=("the section's resistance to a moment", "minimum reinforcement"),
    example={"fc": 40, "Ef": 50_000, "ffu": 900},
)
