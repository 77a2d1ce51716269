"""FRP_COLUMN: a short column with FRP bars, under axial load and one moment. Its method is in research/nanni/."""

from frpxl.checks import changes
from frpxl.checks.columns import quantities
from frpxl.checks.columns.guesses import GUESSES
from frpxl.checks.member_types import COLUMN_MEMBER
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.units import FORCE
from frpxl.model import quantities as q
from frpxl.research.nanni import column

COLUMN = Check(
    "column",
    "Nominal squash load of a short column",
    FORCE,
    member_type=COLUMN_MEMBER,
    required=(quantities.b, quantities.h, quantities.Af, q.fc, q.Ef, q.ffu),
    optional=quantities.OPTIONAL,
    may_omit=("h",),
    defaults=Defaults(
        safe="Pu h L exposure",
        ordinary="Mu Mu2 shape bars rho db ties k bracing eps_fu fibre CE phi",
        guesses=GUESSES,
    ),
    methods=(column.METHOD,),
    not_checked=(
        "shear",
        "laps and anchorage",
        "cover for durability",
        "creep rupture under sustained tension",
        "the joints and the footing",
        "seismic detailing",
        "fire",
    ),
    changes=changes.COLUMN,
    example={"b": 500, "h": 500, "Af": 3928, "fc": 35, "Ef": 50_000, "ffu": 800, "Pu": 2000, "Mu": 200, "L": 2400},
    is_resistance=True,
    demand="Pu",
    has_check_form=True,
    summary="Nominal squash load of a short column with FRP bars, by a textbook's method; the output table is its "
    "interaction diagram [kN; kip with units=US]",
)

CHECKS = (COLUMN,)
