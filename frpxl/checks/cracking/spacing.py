"""FRP_CRACK_SPACING: the mean or the maximum spacing of cracks, as each method gives it."""

from frpxl.checks import changes
from frpxl.checks.cracking import layout
from frpxl.checks.cracking.inputs import EXAMPLE, LAYOUT, SECTION, h_eff, k1, k_bo, lam
from frpxl.engine.declaration import Check, Defaults
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.units import CONCRETE_STRESS, LENGTH
from frpxl.model import quantities as q
from frpxl.research.barris import crack_spacing as barris
from frpxl.research.ospina import cracking as ospina

CRACK_SPACING = Check(
    "crack-spacing",
    "Crack spacing",
    LENGTH,
    required=SECTION,
    optional=(
        *LAYOUT,
        q.bond,
        Choice("action", "What cracks the member", {"bending": (), "tension": ()}, default="bending", decisive=True),
        k1,
        h_eff,
        k_bo,
        lam,
        Number("tau_bm", "Mean bond stress; for bond-bound", CONCRETE_STRESS, 0.3, 40),
        q.Ec,
        q.fct,
        q.fcm,
    ),
    defaults=Defaults(
        safe="tau_bm", ordinary="bars rho cover bond action k1 h_eff k_bo lam Ec fct fcm", guesses=(layout.TWO_LAYERS,)
    ),
    from_code=lambda code: code.crack_spacing,
    method_order=("ec2-2004", "ec2-2004-mean", "ec2-1992", "cnr-2006", "ehe-2008", "mc90"),
    methods=(barris.EUROCODE_2004_AS_MEAN, ospina.CRACK_SPACING_METHOD, barris.BOUND_FROM_BOND),
    not_checked=("the width of the cracks", "cracks from restraint or shear"),
    changes=changes.SECTION,
    example=EXAMPLE,
    prepare=layout.prepare,
    summary="Crack spacing [mm; in with units=US]; the output mode says whether it is a mean or a maximum",
)
