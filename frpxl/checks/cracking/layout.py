"""Whether a spacing, a cover and a number of bars describe the same bars, in a crack check that stands alone."""

import numpy as np

from frpxl.codes.common import service_section
from frpxl.engine.constants import inches, mm
from frpxl.engine.declaration import Guess
from frpxl.engine.given import Given
from frpxl.engine.inputs import Doubt
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import INPUTS_DISAGREE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.call_outs import CallOut
from frpxl.model.layers import minimum_pitch, tension_layers
from frpxl.model.rounding import is_over_limit
from frpxl.model.tension_face import COVER_ROUNDING, even_spacing

_EDGE_ALLOWANCE = (mm(25), inches(1))  # by which the outer bar may be further from the side than is usual
_LARGEST_STIRRUP = 20  # mm by which a cover measured to the stirrups can fall short of the bars' own
_COUNT_ALLOWANCE = 1.1  # on the number of bars that a spacing has room for


def prepare(x: Given, w: Working) -> None:
    """Check the section's inputs, and that a given spacing agrees with them."""
    service_section.prepare_in_layers(x, w)
    if x.has("s").any():
        _review_disagreement(x.plain, w)
        _spread_bunched_bars(x, w)


def _called_out_bars(x: Given) -> CallOut:
    """The call-out given as `bars`, which is NaN throughout where there is none."""
    return CallOut(*x.array("bars").T)


def _is_called_out_in_layers(x: Given) -> Mask:
    """True where the call-out says that there is more than one layer, as 2x4T25 does."""
    bars = _called_out_bars(x)
    return bars.count_across < bars.count


def _count(x: Given) -> Array:
    """The number of bars in the outer layer if a call-out gives that, and otherwise the number in all."""
    across = _called_out_bars(x).count_across
    return np.where(np.isnan(across), 4 * x.Af / (np.pi * x.db**2), x.literal(across))


def _is_deeper_than_cover_explains(x: Given) -> Mask:
    """True where the bars' centroid is further from the face than the cover and a stirrup would put one layer."""
    return x.h - x.d - x.db / 2 - x.array("cover") > _LARGEST_STIRRUP


def _review_disagreement(x: Given, w: Working) -> None:
    """Question more bars than the spacing has room for, and a cover that does not go with d."""
    s = x.array("s")
    count = _count(x)
    room_in_a_layer = np.maximum(x.b / s, np.floor((x.b - 3 * x.db) / s) + 1)
    layers = 1 + np.maximum(np.floor(2 * (x.h - x.d - 1.5 * x.db) / minimum_pitch(x, x.db) + 0.01), 0)
    are_too_many = count > _COUNT_ALLOWANCE * room_in_a_layer * layers
    w.review(INPUTS_DISAGREE, are_too_many, "Af, db and s do not describe the same bars")
    is_one_layer = (count <= _COUNT_ALLOWANCE * x.b / s) & ~_is_called_out_in_layers(x)
    text = "cover is well below h - d - db/2, with one layer of bars"
    w.review(INPUTS_DISAGREE, is_one_layer & _is_deeper_than_cover_explains(x), text)


def _spread_bunched_bars(x: Given, w: Working) -> None:
    """Replace a spacing at which the bars do not cover the width, since cracks are widest where there are no bars."""
    s = x.peek("s")
    count = _count(x)
    d = tension_layers(x, w).d
    edge_distance = plain(x.b - (count - 1) * s) / 2
    usual_distance = np.maximum(plain(s) / 2, plain(x.h - x.d))
    is_bunched = is_over_limit(edge_distance, usual_distance + x.maximum_limit(*_EDGE_ALLOWANCE))
    if not anywhere(is_bunched):
        return
    w.review(INPUTS_DISAGREE, is_bunched, "the bars, at their spacing, do not spread over the width: check s")
    spread = even_spacing(x, count, d)
    spread = w.step("s_even", spread, LENGTH, "Spacing that covers the width", provision=MECHANICS, where=is_bunched)
    x.supply("s", np.where(is_bunched, spread, s))


def _may_be_layered(x: Given) -> Mask:
    """True where the bars may well be in layers, although no call-out says so."""
    is_tight = even_spacing(x, _count(x), x.d) < minimum_pitch(x, x.db)
    return (is_tight | _is_deeper_than_cover_explains(x)) & ~_is_called_out_in_layers(x)


def _in_two_layers(x: Given) -> dict[str, Array]:
    """The spacing if half of the bars, and at least two, are in the outer layer."""
    outer_count = np.maximum(np.ceil(np.round(_count(x)) / 2), 2)
    return {"s": even_spacing(x, outer_count, x.d)}


TWO_LAYERS = Guess("s", "with the bars in two layers", _in_two_layers, _may_be_layered)


def _is_one_layer_inside_its_cover(cover: Array, x: Given) -> Mask:
    """True where d puts the bars further from the face than the cover says, and no second layer explains that."""
    overfill_a_layer = _count(x) > _COUNT_ALLOWANCE * x.b / x.array("s")
    is_layered = _is_called_out_in_layers(x) | overfill_a_layer
    return (x.h - x.d - x.db / 2 > cover + COVER_ROUNDING) & ~is_layered


COVER_TOO_SMALL = Doubt(
    "with the cover that h - d - db/2 leaves, which is more than the given cover",
    _is_one_layer_inside_its_cover,
    kind=INPUTS_DISAGREE,
)
