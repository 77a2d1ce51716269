"""FRP_MIN_DEPTH and FRP_SERVICE_MOMENT: the depth that serviceability needs, and the moment that it allows."""

from dataclasses import replace

import numpy as np

from frpxl.checks import changes
from frpxl.checks.cracking.inputs import EXAMPLE, SECTION, WIDTH_LIMIT
from frpxl.checks.deflection.inputs import LIMIT, LOADING, LONG_TERM_LOADING, TIP_LOAD
from frpxl.codes.common import bar_placing
from frpxl.codes.common.service_section import prepare, review_mean_strength
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.remarks import INPUTS_DISAGREE
from frpxl.engine.units import AREA, LENGTH, MOMENT, NUMBER, RATIO
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs
from frpxl.research.barris import minimum_depth, service_moment

_LIGHTEST_CONCRETE = 18e-6  # N/mm3; no structural concrete has a lower unit weight

_LIMITS = (
    replace(WIDTH_LIMIT, name="w_limit", help="Limit on the crack width", default=0.5),
    Number("ks", "Limit on the concrete stress, over fc", NUMBER, 0.2, 1, default=0.45),
    q.bond,
    replace(q.duration, default="sustained"),
    q.Ec,
    q.fct,
    q.fcm,
)


def _check_provided(x: Given, w: Working) -> None:
    """Where h is given, check that the dead load covers its self-weight, and that the bars fit in the section."""
    review_mean_strength(x, w)
    if "h" in x.numbers:
        is_too_light = x.dead < _LIGHTEST_CONCRETE * x.b * x.h
        w.review(INPUTS_DISAGREE, is_too_light, "dead is less than the self-weight, which it must include")
        d = w.step("d_provided", x.depth_ratio * x.h, LENGTH, "Effective depth provided", where=x.has("h"))
        Af = w.step("Af_provided", x.rho * x.b * d, AREA, "FRP area provided", where=x.has("h"))
        bar_placing.check_bars(x, w, {"b": x.b, "h": x.h, "d": d, "Af": Af, "db": x.db})


def _with_usual_cover(x: Given) -> Array:
    """d / h with a cover of 40 mm."""
    return np.maximum(1 - (40 + x.db / 2) / x.h, 0.5)


def _may_have_tip_load(x: Given) -> Mask:
    """True for a cantilever whose moment is more than its loads would give if they were uniform."""
    return TIP_LOAD.where(x) & (x.Ms > minimum_depth.MOMENT_ALLOWANCE * minimum_depth.uniform_load_moment(x))


_GUESSES = (
    TIP_LOAD._replace(where=_may_have_tip_load),
    Guess("psi", "with 0.6 of the live load sustained", lambda _: {"psi": 0.6}),
    Guess(
        "depth_ratio",
        "with {40 mm} of cover",
        lambda x: {"depth_ratio": _with_usual_cover(x)},
        lambda x: _with_usual_cover(x) < x.depth_ratio,
    ),
)

MIN_DEPTH = Check(
    "min-depth",
    "Minimum overall depth for stress, cracks and deflection",
    LENGTH,
    required=(
        q.L,
        q.b,
        replace(q.dead, help="Unfactored dead load; self-weight included"),
        q.live,
        q.rho,
        q.db,
        q.fc,
        q.Ef,
        replace(LIMIT, help="Limit on the deflection after finishes; as L/250 or 20 mm"),
    ),
    optional=(
        replace(q.h, help="Overall depth provided"),
        Number("depth_ratio", "Effective over overall depth", RATIO, 0.5, 0.98, default=0.8),
        replace(q.Ms, help="Quasi-permanent moment; needed unless the span is simple and its load uniform"),
        *LOADING,
        *LONG_TERM_LOADING,
        Choice("stress_check", "Whether the concrete stress is limited", {"yes": (), "no": ()}, default="yes"),
        *_LIMITS,
    ),
    defaults=Defaults(
        safe="h shear_span M0_ratio basis stress_check duration",
        ordinary="Ms support lambda_lt w_limit ks bond Ec fct fcm",
        guesses=_GUESSES,
    ),
    methods=(minimum_depth.DESIGN_PROCEDURE,),
    not_checked=("creep rupture", "strength in flexure and shear", "vibration", "anchorage and laps", "fire"),
    changes=changes.SIZING,
    example={
        "L": 3000,
        "b": 300,
        "dead": 15,
        "live": 10,
        "rho": 0.02,
        "db": 16,
        "fc": 45,
        "Ef": 60_000,
        "limit": "L/250",
    },
    prepare=_check_provided,
)

SERVICE_MOMENT = Check(
    "service-moment",
    "Maximum quasi-permanent moment",
    MOMENT,
    required=SECTION,
    optional=(q.Ms, *area_inputs("db"), *_LIMITS, q.gamma_c, q.ffu),
    defaults=Defaults(safe="Ms duration", ordinary="bars rho w_limit ks bond Ec fct fcm gamma_c ffu"),
    methods=service_moment.METHODS,
    not_checked=("creep rupture", "strength in flexure and shear", "deflection"),
    changes=changes.SECTION_IN_SERVICE,
    example=EXAMPLE,
    demand="Ms",
    prepare=prepare,
)
