"""The limit on a deflection, which the user writes as a fraction of the span or as a length."""

import math
import re

import numpy as np

from frpxl.engine.constants import in_units
from frpxl.engine.errors import Error, InputError
from frpxl.engine.given import Given
from frpxl.engine.inches import inches_in
from frpxl.engine.inputs import Doubt, Notation
from frpxl.engine.units import INCH, LENGTH, System
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask

_LOOSEST_RATIO = 180
_FRACTION_OF_SPAN = re.compile(r"(?:l|span|1)/(\d+(?:\.\d+)?)")
_LENGTH_WITH_UNIT = re.compile(r"(\d*\.?\d+)([a-z\"]*)")


def _parse_limit(text: str, system: System, unit: str) -> tuple[float, float]:
    """The span over the deflection, and the deflection itself. The one that the text does not give is NaN."""
    compact = "".join(text.lower().split())
    fraction = _FRACTION_OF_SPAN.fullmatch(compact)
    if fraction:
        if not 50 <= float(fraction[1]) <= 5000:
            raise InputError("expected a limit from L/50 to L/5000", Error.NUM)
        return float(fraction[1]), math.nan
    if (inches := inches_in(text, bare=LENGTH.size_of(unit) == INCH)) is not None:
        compact = f"{inches}in"
    length = _LENGTH_WITH_UNIT.fullmatch(compact)
    unit_size = LENGTH.size_of(length[2] or unit) if length else None
    if not length or not unit_size:
        raise InputError(
            in_units("expected a share of the span, as L/360, or a length with its unit, as {20 mm|0.75 in}", system)
        )
    deflection = float(length[1]) * unit_size
    if not 0.5 <= deflection <= 500:
        raise InputError(in_units("expected a limit from {0.5 mm} to {500 mm}", system), Error.NUM)
    return math.nan, deflection


def _is_cantilever(x: Given) -> bool:
    """True for a cantilever, whose loosest limit is L/90, since it counts as half of a span (recalled)."""
    return x.shared.get("support") == "cantilever"


def _is_too_loose(limit: Array, x: Given) -> Mask:
    """True for a length above L/75, and for a share of the span above L/90, or above L/180 in a slab or a beam."""
    is_whole_span = x.check.member_type.has_spans and not _is_cantilever(x)
    return (limit[:, 0] < (_LOOSEST_RATIO if is_whole_span else _LOOSEST_RATIO / 2)) | (75 * limit[:, 1] > x.L)


def _is_loose(limit: Array, x: Given) -> Mask:
    """True for any limit above L/180, between supports. A length is often chosen for a whole floor."""
    return ((limit[:, 0] < _LOOSEST_RATIO) | (_LOOSEST_RATIO * limit[:, 1] > x.L)) & (not _is_cantilever(x))


def limit_input(name: str, subject: str, *spellings: str) -> Notation:
    """The declaration of an input that limits the deflection named by `subject`."""
    return Notation(
        name,
        f"Limit on {subject}; as L/360 or 20 mm",
        2,
        _parse_limit,
        spellings=spellings,
        exceeds_code_limit=_is_too_loose,
        doubt=Doubt(f"with {name}=L/180, the loosest in a code", _is_loose, (_LOOSEST_RATIO, math.nan)),
    )


def allowed_deflection(x: Given, span: Array, name: str = "limit") -> Array:
    """The limit given in the input `name`, as a length."""
    ratio, length = getattr(x, name).T
    return np.where(np.isnan(ratio), x.literal(length, LENGTH), span / x.literal(ratio))


def span_over_limit(x: Given, w: Working) -> Array:
    """The span over the deflection allowed, such as 360. Rows with no limit are refused."""
    w.need("limit")
    return span_over_given_limit(x)


def span_over_given_limit(x: Given) -> Array:
    """The span over the deflection allowed, or NaN where no limit is given."""
    ratio, length = x.limit.T
    return np.where(np.isnan(ratio), x.L / x.literal(length, LENGTH), x.literal(ratio))
