"""FRP_BAR_SPACING and FRP_CRACK_Z: crack control without a width. The section is taken as cracked."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.cracking import layout
from frpxl.checks.cracking.inputs import EXAMPLE, LAYOUT, SECTION, WIDTH_LIMIT
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Number
from frpxl.engine.units import CRACK_FACTOR, LENGTH
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs
from frpxl.model.service import LAYER_AND_FLANGE
from frpxl.research.ospina import cracking as ospina

BAR_SPACING = Check(
    "bar-spacing",
    "Maximum bar spacing for crack control",
    LENGTH,
    required=(q.Ms, *SECTION),
    optional=(WIDTH_LIMIT, *LAYOUT, q.exposure, q.kb, q.fibre, q.Ec, *LAYER_AND_FLANGE),
    defaults=Defaults(
        safe="cover exposure Af2 d2 bf hf", ordinary="limit bars rho kb fibre Ec", guesses=(layout.TWO_LAYERS,)
    ),
    from_code=lambda code: code.bar_spacing,
    method_order=("aci440.1r-15", "aci440.11-22", "ospina-bakis-2007", "aci318-2005"),
    methods=(ospina.BAR_SPACING_METHOD,),
    not_checked=(
        "cracks from restraint or shear",
        "skin bars in a deep web",
        "creep rupture",
        "deflection",
        "strength in flexure and shear",
    ),
    changes=changes.SECTION_IN_SERVICE,
    example={"Ms": 60} | EXAMPLE,
    demand="Ms",
    has_check_form=True,
    prepare=layout.prepare,
)

CRACK_Z = replace(
    BAR_SPACING,
    name="crack-z",
    result="Crack control factor z",
    kind=CRACK_FACTOR,
    optional=(
        Number("limit", "Limit on z; default the code's", CRACK_FACTOR, 5000, 100_000),
        *area_inputs("db", "s"),
        q.s,
        q.cover,
        q.exposure,
        q.kb,
        q.Ec,
        *LAYER_AND_FLANGE,
    ),
    defaults=Defaults(safe="exposure Af2 d2 bf hf", ordinary="limit bars rho s cover kb Ec"),
    from_code=lambda code: code.crack_z,
    method_order=("csa-s806-12", "csa-s806-2002"),
    methods=(),
)
