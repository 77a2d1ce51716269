"""FRP_SPAN_DEPTH: control of deflection by a maximum span over depth."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.deflection.inputs import LIMIT, LONG_TERM_LOADING, M0_ratio
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.units import NUMBER, RATIO, STRAIN
from frpxl.model import quantities as q
from frpxl.model.cross_section import refuse_depth_beyond_h
from frpxl.research import hall_equations
from frpxl.research.barris import span_depth as barris
from frpxl.research.ospina import span_depth as ospina

SPAN_DEPTH = Check(
    "span-depth",
    "Maximum span over overall depth",
    NUMBER,
    required=(q.L, q.h, q.d),
    optional=(
        q.support,
        Choice("member", "Kind of member", {"beam": (), "slab": (), "flat-slab": ()}, default="beam"),
        LIMIT,
        Number("eps_f", "Service strain of the bars at midspan", STRAIN, 0.0001, 0.02),
        Number("eps_c", "Service strain of the concrete at midspan", STRAIN, 0.00002, 0.003),
        Number("m", "Service moment over cracking moment", NUMBER, 0.1, 30, spellings=("Ms_over_Mcr",)),
        q.rho,
        q.fc,
        q.Ef,
        q.fibre,
        M0_ratio,
        Number(
            "k_support", "Bar strain at the supports over that at midspan; for integration", NUMBER, 1, 2, default=1
        ),
        Number("beta_b", "Reduction of the gross inertia; for branson", NUMBER, 0.1, 1.5),
        Number("eps_s", "Service strain of the steel that the table is for", STRAIN, 0.0005, 0.003),
        Number("rho_comp", "Ratio of compression steel; for ec2-2004", RATIO, 0, 0.05, default=0),
        Number("lam0", "Basic span over d; for mc90", NUMBER, 4, 50),
        q.fy,
        q.dead,
        q.live,
        *LONG_TERM_LOADING,
        q.bond,
        replace(
            q.duration,
            help="Duration of the load; default sustained for barris-2010-slenderness, else short",
            default="",
        ),
        q.Ec,
        q.fct,
        q.fr,
        q.fcm,
    ),
    defaults=Defaults(
        safe="member m rho fc Ef rho_comp fy basis",
        ordinary="support limit eps_c fibre M0_ratio k_support beta_b eps_s lam0 dead live psi lambda_lt bond duration "
        "Ec fct fr fcm",
        guesses=(Guess("eps_f", "with a bar strain of 0.003", lambda _: {"eps_f": 0.003}),),
    ),
    from_code=lambda code: code.span_depth,
    method_order=(
        "aci440-2006",
        "isis-2001",
        "hall",
        "ospina-2001",
        "ospina-gross-2005",
        "curvature",
        "stiffened",
        "branson",
        "theriault",
        "integration",
        "barris-2010-slenderness",
        "aci318-2005",
        "ec2-2004",
        "mc90",
    ),
    methods=(hall_equations.SPAN_DEPTH_METHOD, *ospina.METHODS, barris.SLENDERNESS),
    not_checked=(
        "the deflection itself, which the ratio only estimates",
        "vibration",
        "crack control",
        "strength in flexure and shear",
    ),
    changes=changes.SIZING,
    example={"L": 4500, "h": 500, "d": 440},
    has_check_form=True,
    prepare=refuse_depth_beyond_h,
    summary="Maximum span over overall depth, L/h; other outputs are L_over_d, h_min and d_min",
)
