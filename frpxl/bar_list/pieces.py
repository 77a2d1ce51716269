"""Runs of bars as they are ordered: joined where they meet, rounded, hooked, and lapped within the stock length."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from frpxl.bar_list.cut_offs import LEFT, RIGHT, CutOffs
from frpxl.bar_list.laps import pieces_of
from frpxl.bar_list.marks import FITTED_STEP, LENGTH_STEP, BarMark, Role, Run, rounded_down, rounded_up
from frpxl.engine.errors import Error, InputError
from frpxl.engine.provisions import recalled
from frpxl.engine.units import LENGTH

STANDARD_HOOK = recalled(
    "A hook has a tail of 12 db, beyond a bend whose inside diameter is 6 db", "As ACI CODE-440.11, for every code"
)
_HOOK = 16  # diameters, from the outside of the bar to the end of the tail
_SHAPES = {
    (False, False): "straight",
    (True, False): "hook at start",
    (False, True): "hook at end",
    (True, True): "hooks at both ends",
}


def joined(runs: Iterable[Run]) -> list[Run]:
    """The same runs, with like top bars of neighbouring supports as one where they would overlap."""
    found: list[Run] = []
    for run in runs:
        like = (
            index
            for index, other in enumerate(found)
            if run.role is other.role is Role.TOP
            and np.array_equal(run.group[1:], other.group[1:], equal_nan=True)
            and run.group.size == other.group.size
            and run.start <= other.end
            and run.notes[1:] == other.notes[1:]
            and run.notes[0] not in other.notes[0]
        )
        if (index := next(like, None)) is None:
            found.append(run)
            continue
        other = found[index]
        notes = (f"{other.notes[0]}, {run.notes[0]}", *run.notes[1:])
        found[index] = other._replace(start=min(other.start, run.start), end=max(other.end, run.end), notes=notes)
    return found


def _rounded(layout: CutOffs, run: Run) -> tuple[float, float]:
    """The ends of a run whose length is a whole number of steps. They pass no end that the concrete fixes."""
    system = layout.x.system
    step = LENGTH_STEP[system]
    low, high = (layout.ends[way] if layout.is_end_given(way) else way * math.inf for way in (LEFT, RIGHT))
    start = max(rounded_down(run.start, step), low)
    length = rounded_up(run.end - start, step)
    if start + length <= high + 1e-6:
        return start, start + length
    if high - (length := rounded_up(high - run.start, step)) >= low - 1e-6:
        return high - length, high
    return low, low + rounded_up(high - low, FITTED_STEP[system])


def lap_of(layout: CutOffs, run: Run) -> float:
    """The lap of a run's bars, in whole steps. Hangers are lapped as the main bars are."""
    lap = layout.sections.lap(run.face or layout.bars.main, run.is_top)
    if math.isnan(lap):
        raise InputError("the bars are longer than the stock, and the code gives no lap: give lap_length", Error.NA)
    return rounded_up(lap, LENGTH_STEP[layout.x.system])


def too_short(stock: float, lap: float, layout: CutOffs) -> InputError:
    """The error for a stock length that cannot be lapped."""
    lengths = [LENGTH.show(length, layout.x.system) for length in (stock, lap)]
    return InputError("stock is {}, too short for bars whose laps are {}".format(*lengths), Error.NUM)


def marks_of(layout: CutOffs, run: Run, stock: float) -> Iterator[BarMark]:
    """A mark for each piece of a run."""
    system = layout.x.system
    step = LENGTH_STEP[system]
    start, end = _rounded(layout, run)
    at_ends = start <= layout.ends[LEFT] + 1e-6, end >= layout.ends[RIGHT] - 1e-6
    is_hooked = layout.x.choice("end") == "hook" and run.role is not Role.HANGER
    hook = rounded_up(_HOOK * run.group.size.diameter, step) * is_hooked
    hooks = hook * at_ends[0], hook * at_ends[1]
    notes = [*run.notes, *["inner layer"] * run.group.is_inner]
    pieces = [(0.0, end - start)]
    lap = 0.0
    if end - start + sum(hooks) > stock + 1e-6:
        lap = lap_of(layout, run)
        faces = [each.top if run.is_top else each.bottom for each in layout.envelopes.values()]
        x, Mu = np.concatenate([(face.x, face.Mu) for face in faces], axis=1)
        pieces = pieces_of(end - start, hooks, lap, stock, step, lambda along: np.interp(start + along, x, Mu))
        if not pieces:
            raise too_short(stock, lap, layout)
    room = layout.sections.given("h") - 2 * layout.sections.cover(run.face or layout.bars.main)
    for index, (first, last) in enumerate(pieces):
        own = hooks[0] * (index == 0), hooks[1] * (index == len(pieces) - 1)
        remarks = [f"laps the mark before it by {LENGTH.show(lap, system)}"] * (index > 0)
        if any(own):
            remarks.append(f"hook of {LENGTH.show(hook, system)}" + ", too deep to stand upright" * (hook > room))
        yield BarMark(
            run.role,
            "top" if run.is_top else "bottom",
            run.group,
            _SHAPES[own[0] > 0, own[1] > 0],
            start + first,
            start + last,
            last - first + sum(own),
            (*notes, *remarks),
            own,
            lap * (index > 0),
        )
