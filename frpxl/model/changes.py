"""The changes that might turn a FAIL into a PASS. Each gives its values as a user would type them, nearest first."""

import math
from collections.abc import Mapping, Sequence
from functools import partial

from frpxl.engine.declaration import Change
from frpxl.engine.inputs import Input, Number
from frpxl.engine.unit_slips import read_in
from frpxl.engine.units import FOOT, INCH, LENGTH, System
from frpxl.model.member.given_actions import ACTIONS

Steps = Mapping[System, float]  # in the sheet's units

FINE: Steps = {"SI": 1, "US": 0.0625}
COVER: Steps = {"SI": 5, "US": 0.25}
SLAB_DEPTH: Steps = {"SI": 10, "US": 0.5}
SIDE: Steps = {"SI": 25, "US": 1}
SPACING: Steps = {"SI": 25, "US": 0.5}
SPAN: Steps = {"SI": 50, "US": 3}
WHOLE: Steps = {"SI": 1, "US": 1}

_FURTHEST = 3  # times the present value; a member that needs more is another member
_STEPS_IN_A_VALUE = 30  # at least, where no step is declared
_ROUNDING = 1e-6  # of a step
_STRONGEST_CONCRETE: Steps = {"SI": 60, "US": 9000}  # that is an ordinary order


def _round_step(value: float) -> float:
    """A step of 1, 2 or 5 times a power of ten, which is between 1% and 3.3% of the value."""
    most = value / _STEPS_IN_A_VALUE
    power = 10.0 ** math.floor(math.log10(most) + _ROUNDING)
    return next(digit * power for digit in (5, 2, 1) if digit * power <= most * (1 + _ROUNDING) or digit == 1)


def multiples_below(value: float, step: float) -> list[float]:
    """The multiples of a step that are less than the value and more than zero, from the greatest."""
    return [count * step for count in range(math.ceil(value / step - _ROUNDING) - 1, 0, -1)]


def _numbers(
    steps: Steps | None, most: Steps | None, rises: bool, declared: Input, present: Sequence[float], system: System
) -> list[str]:
    """The values on one side of a number's present size. Its sign is kept."""
    assert isinstance(declared, Number)
    value = (declared.default or math.nan) if math.isnan(present[0]) else present[0]
    size = abs(value) / declared.kind.size(system)
    if not size > 0:
        return []
    step = steps[system] if steps else _round_step(size)
    if rises:
        last = most[system] if most else _FURTHEST * size
        counts = range(math.floor(size / step + _ROUNDING) + 1, math.floor(last / step + _ROUNDING) + 1)
        sizes = [count * step for count in counts]
    else:
        sizes = multiples_below(size, step)
    if system == "US" and steps is SPAN:  # a template takes a bare span in feet, and a formula in inches
        return [f"{each * INCH / FOOT:.10g} ft" for each in sizes]
    return [_typed(declared, math.copysign(each, value), system) for each in sizes]


def _typed(declared: Number, value: float, system: System) -> str:
    """A number as text, with its unit only where a bare number would be questioned."""
    unit = declared.kind.unit(system)
    is_doubtful = any(slip.covers(value) for slip in read_in(unit, declared.slips))
    return f"{value:.10g}" + f" {unit}" * is_doubtful


def larger(name: str, steps: Steps | None = None, *, up_to: Steps | None = None, unless: Sequence[str] = ()) -> Change:
    """A larger value of a number, in these steps or else in round ones."""
    return Change(name, partial(_numbers, steps, up_to, True), tuple(unless))


def smaller(name: str, steps: Steps | None = None, *, unless: Sequence[str] = ()) -> Change:
    """A smaller value of a number, in these steps or else in round ones."""
    return Change(name, partial(_numbers, steps, None, False), tuple(unless))


def shorter_span(*, unless: Sequence[str] = ()) -> Change:
    """A shorter span L, down to a third of its length."""

    def values(declared: Input, present: Sequence[float], system: System) -> list[str]:
        """The nearer of the smaller values."""
        return _within_reach(_numbers(SPAN, None, False, declared, present, system))

    return Change("L", values, tuple(unless))


def _within_reach(descending: list[str]) -> list[str]:
    """Of values that fall in even steps to nothing, those down to a third of the first."""
    return descending[: len(descending) - len(descending) // _FURTHEST]


def other_word(name: str, *words: str) -> Change:
    """Another word for a choice: the first of these that passes."""
    return Change(name, lambda *_: words)


def _shorter_spans(_: Input, present: Sequence[float], system: System) -> list[str]:
    """The spans, with the longest cut back a step at a time. A shorter span is cut only once that reaches it."""
    size, unit = (FOOT, " ft") if system == "US" else (1.0, "")
    spans = [span / size for span in present if span > 0]
    if not spans:
        return []
    longest = multiples_below(max(spans), SPAN[system] * LENGTH.size(system) / size)
    return _within_reach(["+".join(f"{min(span, most):.6g}{unit}" for span in spans) for most in longest])


STRONGER_CONCRETE = larger("fc", {"SI": 5, "US": 500}, up_to=_STRONGEST_CONCRETE, unless=("fcm", "fcu", "Ec"))
# With h given, a greater d would only take away cover.
DEEPER_SECTION = (larger("h", SLAB_DEPTH), larger("d", SLAB_DEPTH, unless=("h",)))
MORE_AREA = (larger("Af", unless=("bars",)), larger("rho", unless=("bars",)))

# A shorter span is another member if its loads have places, or if its actions came from an analysis.
_TIED_TO_THE_SPAN = ("point_dead", "point_live", "line_dead", "line_live", *ACTIONS)
LESS_LOAD_OR_SPAN = (
    smaller("live", unless=ACTIONS),
    shorter_span(unless=(*_TIED_TO_THE_SPAN, "spans")),
    Change("spans", _shorter_spans, _TIED_TO_THE_SPAN),
    smaller("overhang_start", SPAN, unless=_TIED_TO_THE_SPAN),
    smaller("overhang_end", SPAN, unless=_TIED_TO_THE_SPAN),
)
