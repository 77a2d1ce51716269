"""What an engineer might change when each kind of check fails. A check leaves out any input that it does not take."""

from frpxl.model.bar_changes import BARS, NSM_PIECES, SECOND_BARS, STIRRUPS, TIES, TOP_BARS
from frpxl.model.changes import (
    COVER,
    DEEPER_SECTION,
    FINE,
    LESS_LOAD_OR_SPAN,
    MORE_AREA,
    SIDE,
    SLAB_DEPTH,
    SPACING,
    SPAN,
    STRONGER_CONCRETE,
    WHOLE,
    larger,
    other_word,
    shorter_span,
    smaller,
)

_WIDER = larger("b", SIDE)
_MAIN_BARS = (BARS, *MORE_AREA, smaller("s", SPACING, unless=("bars",)))
_TOP_BARS = (TOP_BARS, larger("Af_top", unless=("bars_top",)))
_MORE_COVER = tuple(larger(name, COVER) for name in ("cover", "cover_stirrups", "cover_top"))
_STIRRUP_AREA = (smaller("sv", SPACING, unless=("stirrups",)), larger("Afv", unless=("stirrups",)))
SECTION = (*DEEPER_SECTION, _WIDER, *_MAIN_BARS, STRONGER_CONCRETE)
_LARGER_COLUMN = (larger("c1", SIDE), larger("c2", SIDE))
_LESS_SERVICE_MOMENT = smaller("Ms", unless=("M_sus",))

_ANCHORAGE = tuple(larger(name, SIDE, up_to={"SI": 4000, "US": 156}) for name in ("end_length", "lap_length"))

SLAB = (
    larger("h", SLAB_DEPTH),
    *_MAIN_BARS,
    *_TOP_BARS,
    *_MORE_COVER,
    *_ANCHORAGE,
    STRONGER_CONCRETE,
    *LESS_LOAD_OR_SPAN,
)
BEAM = (
    larger("h", SIDE),
    _WIDER,
    *_MAIN_BARS,
    *_TOP_BARS,
    *_MORE_COVER,
    STIRRUPS,
    *_STIRRUP_AREA,
    *_ANCHORAGE,
    STRONGER_CONCRETE,
    *LESS_LOAD_OR_SPAN,
)
DESIGN_SECTION = (
    larger("h", SIDE),
    _WIDER,
    *_MAIN_BARS,
    *_TOP_BARS,
    *_MORE_COVER,
    STIRRUPS,
    *_STIRRUP_AREA,
    STRONGER_CONCRETE,
)
PUNCHING = (
    *DEEPER_SECTION,
    larger("drop_d", SLAB_DEPTH),
    BARS,
    *MORE_AREA,
    SECOND_BARS,
    *_LARGER_COLUMN,
    STRONGER_CONCRETE,
    smaller("Vu"),
)
COLUMN = (
    _WIDER,
    larger("h", SIDE),
    BARS,
    *MORE_AREA,
    TIES,
    STRONGER_CONCRETE,
    shorter_span(),
    smaller("Pu"),
    smaller("Mu"),
)

FLEXURE = (*SECTION, smaller("Mu"))
SHEAR = (*SECTION, STIRRUPS, *_STIRRUP_AREA, smaller("Vu"))
ANY_SECTION = (STRONGER_CONCRETE, smaller("Mu"))
DEVELOPMENT = (
    larger("L_bond", SIDE),
    larger("cover", COVER),
    larger("s", SPACING),
    other_word("end", "hook"),
    STRONGER_CONCRETE,
)

SECTION_IN_SERVICE = (*SECTION, _LESS_SERVICE_MOMENT, smaller("M_sus"))
TIE = (*MORE_AREA, STRONGER_CONCRETE, smaller("Ns"))
DEFLECTION = (*SECTION_IN_SERVICE, shorter_span(unless=("shear_span",)))
SIZING = (*SECTION, smaller("live", unless=("Ms",)), shorter_span(unless=("Ms", "shear_span")))

# The member exists, so only its FRP and its load can change.
_MOMENTS = ("Mu", "Ms", "M_dead", "M_live")
_LAMINATE = (larger("plies", WHOLE, up_to={"SI": 5, "US": 5}), larger("wf", SIDE))
_ANCHORAGE = (larger("L_bond", SPAN), smaller("cutoff", SPAN))
STRENGTHENED_IN_FLEXURE = (
    NSM_PIECES,
    larger("Af", unless=("frp", "wf")),
    *_LAMINATE,
    *_ANCHORAGE,
    other_word("anchored", "yes"),
    smaller("live", unless=_MOMENTS),
    smaller("live_area", unless=_MOMENTS),
    smaller("M_live", unless=("Mu", "Ms")),
    smaller("Mu", unless=(*_MOMENTS[1:], "live", "live_area")),
)
STRENGTHENED_IN_SHEAR = (
    *_LAMINATE,
    smaller("sf", SPACING),
    other_word("scheme", "u-wrap", "full"),
    smaller("Vu", unless=("V_dead", "V_live")),
)
STRENGTHENED_IN_PUNCHING = (larger("Af"), larger("Af2"), *_LARGER_COLUMN, smaller("Vu"))
BONDED_LENGTH = (larger("L_bond", SIDE),)
GROOVE = (
    larger("groove_b", FINE),
    larger("groove_h", FINE),
    larger("clear_spacing", COVER),
    larger("edge_distance", COVER),
)
