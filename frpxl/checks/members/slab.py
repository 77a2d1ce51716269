"""A one-way slab, checked per unit width: what kind of member it is, and the inputs of its check."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.members import anchorage, detailing
from frpxl.checks.members.defaults import SLAB_DEFAULTS
from frpxl.checks.members.inputs import (
    BAR_AREA,
    COMMON_OPTIONS,
    DEAD_LOAD,
    DEFLECTION_LIMIT,
    EFFECTIVE_DEPTH,
    EFFECTIVE_DEPTHS,
    FIXED_BY,
    FROM_ANALYSIS,
    LOAD_OPTIONS,
    MAY_OMIT,
    SNOW,
    listed_bars,
    listed_load,
)
from frpxl.checks.members.member import procedure_for_members
from frpxl.checks.members.scope import NOT_CHECKED_IN_SLAB
from frpxl.engine.constants import constant
from frpxl.engine.declaration import Check
from frpxl.engine.inputs import Input, Number
from frpxl.engine.member_type import BarArrangement, DesignScope, DrawingId, MemberType
from frpxl.engine.units import AREA_LOAD, FORCE, NUMBER, PER_WIDTH, STRIP_WIDTH
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs
from frpxl.model.member import layout
from frpxl.model.usual_sizes import SLAB_BAR_SIZES, SLAB_DEPTHS

_STRIP_WIDTH = constant(1000.0, STRIP_WIDTH)
# Any two of the bars' diameter, spacing and area fix the third.
_FIXED_IN_A_STRIP = {
    "Af": [("db", "s")],
    "rho": [("db", "s")],
    "s": [("db", "Af"), ("db", "rho")],
    "db": [("s", "Af"), ("s", "rho")],
}
SLAB_TYPE = MemberType(
    member="slab",
    has_spans=True,
    strip_width=_STRIP_WIDTH,
    has_distribution_bars=True,
    design=DesignScope(
        call_outs=("bars", "bars_top"),
        arrangement=BarArrangement.SPACED,
        usual_sizes=SLAB_BAR_SIZES,
        depth_input="h",
        trial_depths=SLAB_DEPTHS,
        depth_fixed_by=EFFECTIVE_DEPTHS,
    ),
    fixed_by={**FIXED_BY, **_FIXED_IN_A_STRIP},
    drawings=(DrawingId.REINFORCED_SECTION, DrawingId.SPANS_AND_ENVELOPES, DrawingId.BARS_IN_ELEVATION),
)


def _per_width(declared: Input) -> Input:
    """The same input, per unit width of the slab."""
    assert isinstance(declared, Number)
    return replace(declared, kind=PER_WIDTH[declared.kind])


def _per_area(declared: Number) -> Number:
    """The same load, per unit area of the slab."""
    return replace(declared, kind=AREA_LOAD, high=0.2)


_DEAD, _DEAD_BY_SPAN = listed_load(_per_area(DEAD_LOAD))
_LIVE, _LIVE_BY_SPAN = listed_load(_per_area(q.live))

SLAB = Check(
    "slab",
    "Maximum utilisation of the slab",
    NUMBER,
    member_type=SLAB_TYPE,
    required=(
        q.L,
        q.h,
        EFFECTIVE_DEPTH,
        _per_width(BAR_AREA),
        q.db,
        q.fc,
        q.Ef,
        q.ffu,
        _DEAD,
        _LIVE,
        DEFLECTION_LIMIT,
    ),
    optional=(
        *listed_bars(*area_inputs("db", "s", strip=_STRIP_WIDTH)),
        *COMMON_OPTIONS,
        *map(_per_width, FROM_ANALYSIS),
        replace(q.b, help="Width of the strip; only 1 m or 1 ft, since the check is per unit width", second_side=""),
        *layout.inputs(PER_WIDTH[FORCE], _LIVE),
        *detailing.LAYERS,
        _DEAD_BY_SPAN,
        _LIVE_BY_SPAN,
        *listed_load(_per_area(SNOW)),
        *LOAD_OPTIONS,
        *anchorage.INPUTS,
    ),
    arrangement=layout.arrangement,
    defaults=SLAB_DEFAULTS,
    may_omit=MAY_OMIT,
    from_code=procedure_for_members,
    method_order=("aci440.1r-15", "aci440.11-22", "csa-s806-12"),
    not_checked=NOT_CHECKED_IN_SLAB,
    changes=changes.SLAB,
    example={
        "L": 3600,
        "h": 220,
        "d": 185,
        "Af": 1608,
        "db": 16,
        "fc": 35,
        "Ef": 60_000,
        "ffu": 1000,
        "dead": 1.5,
        "live": 3,
        "limit": "L/240",
    },
    summary="Maximum utilisation of a one-way slab, per unit width, in all of its checks; up to 1 passes",
)
