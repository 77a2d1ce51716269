"""A rectangular or flanged beam: what kind of member it is, and the inputs of its check."""

from dataclasses import replace

from frpxl.checks import changes
from frpxl.checks.members import anchorage, detailing
from frpxl.checks.members.defaults import BEAM_DEFAULTS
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
from frpxl.checks.members.scope import NOT_CHECKED_IN_BEAM
from frpxl.engine.declaration import Check
from frpxl.engine.inputs import Choice
from frpxl.engine.member_type import BarArrangement, DesignScope, DrawingId, MemberType
from frpxl.engine.units import FORCE, NUMBER
from frpxl.model import flanges, stirrups
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs
from frpxl.model.member import layout
from frpxl.model.usual_sizes import BEAM_BAR_SIZES, BEAM_DEPTHS

BEAM_TYPE = MemberType(
    member="beam",
    has_spans=True,
    has_flange=True,
    has_stirrups=True,
    design=DesignScope(
        call_outs=("bars", "bars_top", "stirrups"),
        arrangement=BarArrangement.COUNTED,
        usual_sizes=BEAM_BAR_SIZES,
        depth_input="h",
        trial_depths=BEAM_DEPTHS,
        depth_fixed_by=EFFECTIVE_DEPTHS,
    ),
    fixed_by=FIXED_BY,
    drawings=(DrawingId.REINFORCED_SECTION, DrawingId.SPANS_AND_ENVELOPES, DrawingId.BARS_IN_ELEVATION),
)

_flange_weight = Choice(
    "flange_weight",
    "Whether the weight of the flange beyond the web is added to dead; default no",
    {"yes": ("add",), "no": ("included",)},
)
_flange_service = Choice(
    "flange_service",
    "Whether the flange counts in deflection, cracking and bar stress; default no",
    {"yes": (), "no": ()},
)

_DEAD, _DEAD_BY_SPAN = listed_load(DEAD_LOAD)
_LIVE, _LIVE_BY_SPAN = listed_load(q.live)

BEAM = Check(
    "beam",
    "Maximum utilisation of the beam",
    NUMBER,
    member_type=BEAM_TYPE,
    required=(
        q.L,
        replace(q.b, help="Width of the web"),
        q.h,
        EFFECTIVE_DEPTH,
        BAR_AREA,
        q.db,
        q.fc,
        q.Ef,
        q.ffu,
        _DEAD,
        _LIVE,
        DEFLECTION_LIMIT,
    ),
    optional=(
        *detailing.STIRRUPS,  # first, since rho may need the cover that they give
        *listed_bars(*area_inputs("db", "s")),
        *COMMON_OPTIONS,
        *FROM_ANALYSIS,
        *stirrups.INPUTS,
        # CSA's fifth of the span on each side is the most that a code allows (recalled).
        replace(
            flanges.INPUTS[1],
            exceeds_code_limit=lambda bf, x: (bf > x.b + 0.4 * x.L) & (x.choice("support") != "cantilever"),
        ),
        flanges.INPUTS[2],
        _flange_weight,
        _flange_service,
        *layout.inputs(FORCE, q.live),
        *detailing.LAYERS,
        _DEAD_BY_SPAN,
        _LIVE_BY_SPAN,
        *listed_load(SNOW),
        *LOAD_OPTIONS,
        *anchorage.INPUTS,
    ),
    arrangement=layout.arrangement,
    defaults=BEAM_DEFAULTS,
    may_omit=MAY_OMIT,
    from_code=procedure_for_members,
    method_order=("aci440.1r-15", "aci440.11-22", "csa-s806-12"),
    not_checked=NOT_CHECKED_IN_BEAM,
    changes=changes.BEAM,
    example={
        "L": 5000,
        "b": 300,
        "h": 600,
        "d": 540,
        "Af": 1885,
        "db": 20,
        "fc": 35,
        "Ef": 60_000,
        "ffu": 1000,
        "dead": 12,
        "live": 8,
        "limit": "L/240",
        "Afv": 157,
        "sv": 160,
    },
    summary="Maximum utilisation of a beam in flexure, shear, cracking, deflection and creep rupture; up to 1 passes",
)
