"""FRP_SECTION and FRP_MOMENT_CURVATURE: any outline, with any layers of FRP, steel and strand."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.member_types import SECTION_OF_ANY_SHAPE
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.member_type import MemberType
from frpxl.engine.units import FORCE, MOMENT, NUMBER, STRAIN
from frpxl.model import flanges
from frpxl.model import quantities as q
from frpxl.model.section_tables import BARS, OUTLINE
from frpxl.research import concrete_laws
from frpxl.research.any_section import methods_by_law
from frpxl.research.any_section_tables import curve_table, layer_table

_OPTIONAL = (
    flanges.Mu,
    Number(
        "N", "Axial load at the centroid; compression is positive", FORCE, -1e9, 1e9, spellings=("Nu", "NEd"), default=0
    ),
    q.bending,
    q.Ec,
    *concrete_laws.INPUTS,
    q.eps_fd,
    Number("eps_su", "Limit on the steel's strain; default none", STRAIN, 0.002, 0.2),
    Choice(
        "strand_law",
        "Stress-strain law of the strands",
        {"cpci-2007": ("ramberg-osgood",), "pci": ()},
        default="cpci-2007",
    ),
    q.phi,
    replace(q.CE, help="Environmental factor on the FRP's strength; default none"),
)
# The table's strengths are the user's own design values, so no environmental factor is applied unless CE is given.
_DEFAULTS = Defaults(safe="Mu phi", ordinary="N bending Ec eps_c1 eps_cu beta_cc eps_fd eps_su strand_law CE")


SECTION = Check(
    "section",
    "Ultimate moment of any section",
    MOMENT,
    member_type=SECTION_OF_ANY_SHAPE,
    required=(OUTLINE, BARS, q.fc),
    optional=_OPTIONAL,
    defaults=_DEFAULTS,
    methods=methods_by_law(layer_table),
    not_checked=(
        "shear and torsion",
        "slenderness and minimum eccentricity",
        "minimum reinforcement",
        "crack control and deflection",
        "creep rupture",
        "anchorage and debonding",
        "fire",
    ),
    changes=changes.ANY_SECTION,
    example={"outline": "0, 300 mm | 500 mm, 300 mm", "bars": "440 mm, 1257 mm2, frp, 50 GPa, 900 MPa", "fc": 40},
    is_resistance=True,
    demand="Mu",
)
MOMENT_CURVATURE = replace(
    SECTION,
    name="moment-curvature",
    member_type=MemberType(),  # the curve is its table, so it has no drawings
    optional=(*_OPTIONAL, Number("points", "Number of points on the curve", NUMBER, 3, 1000, default=50)),
    defaults=_DEFAULTS._replace(ordinary=f"{_DEFAULTS.ordinary} points"),
    methods=methods_by_law(curve_table),
    default_output="table",
    summary="Moment-curvature curve of any section, as a table, from the unloaded state to the limit",
)
