"""FRP_CRACK_WIDTH: the width of cracks at the tension face of a member in bending."""

from frpxl.checks import changes
from frpxl.checks.cracking import layout
from frpxl.checks.cracking.inputs import EXAMPLE, LAYOUT, SECTION, WIDTH_LIMIT, h_eff, k1, k_bo, lam, s_crack
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.inputs import Number
from frpxl.engine.units import LENGTH, NUMBER
from frpxl.model import quantities as q
from frpxl.model import service
from frpxl.research import crack_width_equations
from frpxl.research.ospina import cracking as ospina

CRACK_WIDTH = Check(
    "crack-width",
    "Crack width at the tension face",
    LENGTH,
    required=(q.Ms, *SECTION),
    optional=(
        WIDTH_LIMIT,
        *LAYOUT,
        q.exposure,
        q.duration,
        q.bond,
        q.kb,
        k1,
        Number("beta_w", "Width over the mean; 1.7 for load, 1.3 for restraint, 1 for the mean itself", NUMBER, 1, 2.5),
        q.eps_sh,
        s_crack,
        h_eff,
        k_bo,
        lam,
        q.ffu,
        q.fibre,
        *service.CONCRETE_INPUTS,
    ),
    defaults=Defaults(
        safe="exposure beta_w",
        ordinary="limit bars rho cover bond k1 s_crack h_eff k_bo lam ffu fibre Ec fct fr fcm Mcr",
        guesses=(
            layout.TWO_LAYERS,
            Guess("duration", "under sustained load", lambda _: {"duration": "sustained"}),
            Guess("eps_sh", "with a shrinkage of 0.00015", lambda _: {"eps_sh": 150e-6}),
            # JSCE, which alone has both kb and shrinkage, gives a range. The others name a value for untested bars.
            Guess("kb", "with kb = 1.3", lambda _: {"kb": 1.3}, lambda x: "eps_sh" in x.used),
        ),
    ),
    from_code=lambda code: code.crack_width,
    method_order=(
        "aci440-2006",
        "aci440-2003",
        "isis-2001",
        "jsce-1997",
        "cnr-2006",
        "ec2-1992",
        "ec2-2004",
        "ehe-2008",
        "mc90",
    ),
    methods=(*ospina.CRACK_WIDTH_METHODS, *crack_width_equations.METHODS),
    not_checked=("cracks from restraint or shear", "creep rupture", "deflection", "strength in flexure and shear"),
    changes=changes.SECTION_IN_SERVICE,
    example={"Ms": 60} | EXAMPLE,
    demand="Ms",
    has_check_form=True,
    prepare=layout.prepare,
    caveat=". The section is taken as cracked",
)
