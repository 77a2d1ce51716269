"""FRP_TIE_CRACK_WIDTH and FRP_CRACK_STRAIN, the two checks that only Ospina's tension chord offers."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.cracking.inputs import EXAMPLE, SECTION, WIDTH_LIMIT, h_eff, k_bo, lam, s_crack
from frpxl.codes.common.service_section import prepare
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Number
from frpxl.engine.units import AREA, FORCE, LENGTH, STRAIN
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs, ratio_input
from frpxl.research.ospina import cracking as ospina

TIE_CRACK_WIDTH = Check(
    "tie-crack-width",
    "Mean crack width in direct tension",
    LENGTH,
    required=(
        Number("Ns", "Service tension", FORCE, 0, 1e8, magnitude=True),
        Number("Ag", "Gross area of the tie", AREA, 500, 1e8),
        q.Af,
        q.db,
        q.fc,
        q.Ef,
    ),
    optional=(ratio_input(), WIDTH_LIMIT, q.exposure, s_crack, k_bo, lam, q.ffu, q.Ec, q.fct),
    defaults=Defaults(safe="exposure s_crack", ordinary="rho limit k_bo lam ffu Ec fct"),
    methods=ospina.TIE_CRACK_WIDTH_METHODS,
    not_checked=(
        "the widest crack, since the width is a mean",
        "cracks from restraint",
        "the tie's design strength",
        "creep rupture",
        "anchorage and laps",
    ),
    changes=changes.TIE,
    example={"Ns": 200, "Ag": 40_000, "Af": 1000, "db": 15, "fc": 30, "Ef": 40_000},
    demand="Ns",
)

CRACK_STRAIN = Check(
    "crack-strain",
    "Bar strain at a crack of a given mean width",
    STRAIN,
    required=(
        replace(WIDTH_LIMIT, name="w", help="Mean crack width at the face", spellings=(), exceeds_code_limit=None),
        *SECTION,
    ),
    optional=(*area_inputs("db"), q.ffu, q.eps_fu, k_bo, lam, h_eff, q.Ec, q.fct),
    defaults=Defaults(safe="ffu", ordinary="bars rho eps_fu k_bo lam h_eff Ec fct"),
    methods=(ospina.CRACK_STRAIN_METHOD,),
    not_checked=("the widest crack, since the width is a mean", "creep rupture"),
    changes=changes.SECTION,
    example={"w": 0.5} | EXAMPLE,
    prepare=prepare,
)
