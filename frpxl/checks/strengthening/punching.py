"""FRP_NSM_PUNCHING: the inputs for the punching of a slab that is strengthened with near-surface-mounted FRP."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.member_types import STRENGTHENED_CONNECTION
from frpxl.checks.punching import quantities as slab
from frpxl.checks.strengthening import quantities
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.units import BAR_STRESS, CONCRETE_STRESS, FORCE, LENGTH
from frpxl.model import likely_slips
from frpxl.model import quantities as q
from frpxl.model.connection.plan import prepare_connection
from frpxl.model.quantities import beta1
from frpxl.research.akhundzada import punching as akhundzada

NSM_PUNCHING = Check(
    "nsm-punching",
    "Nominal punching resistance with near-surface-mounted FRP",
    FORCE,
    member_type=STRENGTHENED_CONNECTION,
    required=(
        slab.c1,
        replace(slab.d, help="Effective depth of the steel"),
        replace(
            q.rho, help="Steel ratio; a fraction, so 1.2% is 0.012", spellings=("rho_s", "rho_l", "reinforcement ratio")
        ),
        q.fy,
        q.fc,
        replace(quantities.Af, help="FRP area in one direction; within the width b"),
        replace(
            q.b, help="Width that the FRP is smeared over; the tests support only the whole slab, 17 d", second_side=""
        ),
        quantities.df,
        q.Ef,
        q.ffu,
    ),
    optional=(
        q.Vu,
        *slab.CONNECTION,
        q.h,
        replace(quantities.Af, name="Af2", help="FRP area in the other direction; default Af", spellings=()),
        replace(quantities.df, name="df2", help="Depth to the FRP in the other direction; default df"),
        replace(q.rho, name="rho2", help="Steel ratio in the other direction; default rho", spellings=()),
        q.eps_fu,
        q.eps_fd,
        q.CE,
        beta1,
        Choice(
            "perimeter_depth",
            "Depth that places the perimeter",
            {"steel": ("d",), "equivalent": ("d_eqv",)},
            default="steel",
        ),
        Number("sigma_cp", "Mean axial compression; for ec2-2004", CONCRETE_STRESS, -5, 10, default=0, decisive=True),
        replace(q.L, help="Longer span; for mc2010"),
        Number(
            "rs",
            "Radius to zero radial moment; for mc2010",
            LENGTH,
            100,
            10_000,
            slips=(likely_slips.in_feet(below=12),),
        ),
        Number("dg", "Aggregate size; for mc2010", LENGTH, 0, 64, default=16),
        Number("fyd", "Yield stress in the rotation; for mc2010, nominal and design alike", BAR_STRESS, 150, 1200),
        q.phi,
        q.gamma_c,
        slab.k_max,
        *slab.FLOOR,
    ),
    defaults=Defaults(
        safe="Vu perimeter_depth L",
        ordinary=f"{slab.CONNECTION_NAMES} h Af2 df2 rho2 eps_fu eps_fd beta1 sigma_cp rs fyd phi gamma_c k_max "
        + slab.FLOOR_NAMES,
        guesses=(
            Guess("CE", "out of doors", lambda _: {"CE": 0.85}),
            Guess("dg", "with {10 mm} aggregate", lambda _: {"dg": 10}),
        ),
    ),
    methods=akhundzada.METHODS,
    not_checked=(
        "flexure of the slab",
        "anchorage of the FRP",
        "the unstrengthened slab's reserve if the FRP is lost",
        "the condition of the existing concrete and steel",
        "fire",
    ),
    changes=changes.STRENGTHENED_IN_PUNCHING,
    example={
        "c1": 400,
        "d": 170,
        "rho": 0.007,
        "fy": 500,
        "fc": 30,
        "Af": 630,
        "b": 3200,
        "df": 195,
        "Ef": 145_000,
        "ffu": 1900,
        "Vu": 300,
    },
    is_resistance=True,
    demand="Vu",
    has_check_form=True,
    prepare=prepare_connection,
)
