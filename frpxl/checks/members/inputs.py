"""The inputs that slabs, beams and other whole members share."""

from dataclasses import replace

import numpy as np

from frpxl.checks.cracking.inputs import WIDTH_LIMIT
from frpxl.checks.deflection.inputs import lambda_lt, months
from frpxl.checks.members.reactions import HELD_DOWN
from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice, Input, Notation, Number
from frpxl.engine.provisions import recalled
from frpxl.engine.remarks import BOLDER_THAN_CODE
from frpxl.engine.units import NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import flanges
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import call_out_input
from frpxl.model.call_outs import CallOut
from frpxl.model.deflection_limit import limit_input
from frpxl.model.member import by_place, notations

EFFECTIVE_DEPTH = replace(q.d, help="Effective depth; may be blank if the option cover is given")
BAR_AREA = replace(q.Af, help="Area of the tension bars in the span; a cantilever's top bars")
SNOW = replace(
    q.live, name="snow", help="Unfactored snow load; it is patterned like the live load", spellings=("snow load",)
)
DEAD_LOAD = replace(q.dead, help="Unfactored dead load; self-weight is added unless self_weight=no")
DEFLECTION_LIMIT = limit_input("limit", "the deflection after the finishes are fixed", "deflection limit", "limit_long")
# The results of the user's own analysis, which take the place of the loads.
FROM_ANALYSIS = (
    replace(flanges.signed(q.Mu), help="Factored moment; from an analysis, in the span, or at a cantilever's root"),
    replace(q.Mu, name="Mu_support", help="Factored hogging moment at a continuous support", spellings=()),
    q.Vu,
    flanges.signed(q.M_dead),
    flanges.signed(q.M_live),
    replace(flanges.signed(q.Ms), help="Service moment; in place of M_dead and M_live"),
    replace(flanges.signed(q.M_sus), help="Sustained moment; default M_dead + psi M_live, or else all of Ms"),
    replace(q.M_dead, name="M_dead_support", help="Unfactored dead-load moment at a continuous support", spellings=()),
    replace(q.M_live, name="M_live_support", help="Unfactored live-load moment at a continuous support", spellings=()),
    replace(
        q.Af,
        name="Af_top",
        help="Area of the top bars at a continuous support; default Af",
        spellings=(),
        excuses=("Af",),
    ),
)


def _diameters(entries: Array) -> Array:
    """The size of each call-out in a list."""
    return CallOut(*np.moveaxis(entries, -1, 0)).diameter


def listed_bars(bars: Notation, rho: Number) -> tuple[Input, ...]:
    """The inputs that stand in for the span's area of bars, in the order in which they are worked out."""
    bars, by_span = by_place.with_list(bars, "span", _diameters)
    return by_span, bars, rho


def listed_load(load: Number) -> tuple[Number, Notation]:
    """A uniform load that may differ from span to span, and the input that takes its list."""
    return by_place.with_list(load, "span", lambda entries: entries[..., 0])


TOP_BARS = call_out_input(
    "bars_top",
    "Top bars at a continuous support, or of a cantilever; default the span's",
    "top bars",
    lookalikes=("top reinforcement", "top rebar", "top", "T1", "support bars"),
)

SUSTAINED_SHARES = recalled(
    "Sustained live load: 0.3 in offices and homes, 0.6 for parking and assembly, 0.8 for storage, 0.2 on roofs",
    "The quasi-permanent values of EN 1990, since neither ACI nor CSA gives any; the roof's is that of snow",
)
_SUSTAINED = {"office": 0.3, "residential": 0.3, "parking": 0.6, "assembly": 0.6, "storage": 0.8, "roof": 0.2}


def _fill_psi(x: Given, w: Working) -> None:
    """Take psi from the occupancy, unless the user gives it."""
    occupancy = x.choice("occupancy")
    share = _SUSTAINED[occupancy]
    has_own = x.has("psi")
    w.review(BOLDER_THAN_CODE, has_own & (x.array("psi") < share), f"the given psi is below the {share} of {occupancy}")
    psi = np.where(has_own, x.array("psi"), share)
    if not has_own.all():
        x.supply(
            "psi",
            w.default("psi", psi, q.psi.kind, q.psi.title, f"for {occupancy}", ~has_own, provision=SUSTAINED_SHARES),
        )


LOAD_OPTIONS = (
    Choice(
        "occupancy",
        "Use of the floor; gives psi",
        {
            "office": ("offices",),
            "residential": ("dwelling", "domestic"),
            "parking": ("car park", "garage"),
            "assembly": ("retail",),
            "storage": ("warehouse",),
            "roof": (),
        },
        stands_for=("psi",),
        fill=_fill_psi,
    ),
    Notation(
        "combinations",
        "Load combinations of D, L and S; as 1.25D+1.75L | 1.4D, in place of the code's",
        3 * notations.MOST_COMBINATIONS,
        notations.parse_combinations,
    ),
    HELD_DOWN,
    Choice(
        "stiffness",
        "Stiffness for the deflection; sections takes Bischoff's curvature at each section under ACI too",
        {"code": ("effective",), "sections": ("by sections",)},
        default="code",
    ),
)
COMMON_OPTIONS = (
    q.support,
    *by_place.with_list(replace(TOP_BARS, excuses=("Af", "db")), "support", _diameters),
    q.s,
    q.cover,
    q.self_weight,
    q.unit_weight,
    Number("gamma_dead", "Load factor on dead load", NUMBER, 0.8, 2.5),
    Number("gamma_live", "Load factor on live load", NUMBER, 0.8, 2.5),
    q.psi,
    limit_input("limit_live", "the immediate deflection under live load"),
    months,
    lambda_lt,
    replace(WIDTH_LIMIT, name="w_limit", decisive=True),
    q.kb,
    q.eps_fu,
    q.fibre,
    q.exposure,
    q.CE,
    q.Ec,
    q.fr,
    q.density_factor,
)
MAY_OMIT = ("d", "dead", "live")  # the cover can stand in for d, and the moments of an analysis for the loads
EFFECTIVE_DEPTHS = ("d", "d_top", "d2")
# Each input that a search may vary, and the sets of other inputs that fix it.
FIXED_BY: dict[str, list[tuple[str, ...]]] = {
    "d": [("h", "cover"), ("h", "cover_stirrups")],
    "d_top": [("h", "cover_top")],
    "Af_top": [("bars_top",)],
}
