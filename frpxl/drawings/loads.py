"""The loads on a member's elevation: a few lines of text, over a band of arrows with any partial and point loads."""

import math
import textwrap
from collections.abc import Callable

import numpy as np

from frpxl.drawings import shapes
from frpxl.drawings.canvas import LINE, Canvas, around
from frpxl.drawings.case import Case
from frpxl.drawings.drawing import WIDTH, Label, Pen, Point
from frpxl.engine.units import FORCE
from frpxl.model.member.layout import letter

_UNIFORM, _PARTIAL = 7.0, 10.0  # their heights
_CHARACTERS = 68  # in a line of text
_MOST_LINES = 2  # of one text

ToFrame = Callable[[float], float]


def draw_loads(canvas: Canvas, case: Case, across: ToFrame, ends: Point, top: float) -> float:
    """Draw the loads between the member's `ends` in the frame, and return the level of the member."""
    if math.isnan(case.given("dead")):
        return top - 2 * LINE
    points = _point_loads(case)
    partial = _partial_loads(case)
    lines = [line for text in _texts(case, bool(points), bool(partial)) for line in _wrapped(text)]
    for row, text in enumerate(lines):
        canvas.label(Label(WIDTH / 2, top - LINE * (row + 0.4), text))
    rise = _PARTIAL * bool(partial)
    labels = min(len(points) + bool(partial), 2)
    band = top - LINE * (len(lines) + labels) - (8 if points else 2) - rise
    level = band - _UNIFORM - 1
    arrows = ([*shapes.arrow((x, band), (x, level + 1), 2.5), (x, band)] for x in np.linspace(*ends, 17))
    canvas.line(Pen.BAR, [point for arrow in arrows for point in arrow])
    force = case.check.member_type.reported_kind(FORCE)
    for index, (place, (of_dead, of_live)) in enumerate(points.items()):
        x = across(place)
        tail = band + rise + 8 + LINE * (index % 2)
        canvas.line(Pen.ACCENT, shapes.arrow((x, tail), (x, band + 1), 3.5))
        forces = f"{case.figure(of_dead, force)} + {case.figure(of_live, force)}"
        texts = f"{forces} @ {case.span(place)}", forces, forces.replace(" ", "")
        canvas.label(*(label for text in texts for label in around(x, tail - 1, text)), is_optional=True)
    _draw_partial_loads(canvas, case, across, partial, band)
    return level


def _wrapped(text: str) -> list[str]:
    return textwrap.wrap(text, _CHARACTERS, max_lines=_MOST_LINES, placeholder=" ...")


def _uniform(case: Case, name: str) -> str:
    """A uniform load's figure, or those of its list."""
    kind = case.check.number(name).kind
    listed = [load for load in case.notation(f"{name}_by_span") if not math.isnan(load)]
    return " | ".join(case.figure(load, kind) for load in listed or [case.given(name)])


def _texts(case: Case, has_points: bool, has_partial: bool) -> list[str]:
    kind = case.check.number("dead").kind
    force = case.check.member_type.reported_kind(FORCE)
    weight = f" + self-weight {case.figure(case.worked('w_self'), kind)}" if case.worked("w_self") > 0 else ""
    snow = f", snow {_uniform(case, 'snow')}" if case.given("snow") > 0 else ""
    texts = [f"Dead {_uniform(case, 'dead')}{weight}, live {_uniform(case, 'live')}{snow} {case.unit(kind)}"]
    further = [f"point loads: dead + live [{case.unit(force)}] @ place"] * has_points
    further += [f"partial loads: D or L [{case.unit(kind)}]"] * has_partial
    if further:
        texts.append("P" + "; ".join(further)[1:])
    reactions = [(at, case.worked(f"R_{at}")) for at in map(letter, range(len(case.notation("spans")) + 2))]
    if shown := [f"{at}\u00a0{case.figure(reaction, force)}" for at, reaction in reactions if not math.isnan(reaction)]:
        texts.append(f"Factored reactions [{case.unit(force)}]: {', '.join(shown)}")
    return texts + ["Shears are shown at the supports' centres"] * (case.given("support_width") > 0)


def _point_loads(case: Case) -> dict[float, list[float]]:
    """The dead and the live force at each place."""
    loads: dict[float, list[float]] = {}
    for index, name in enumerate(("point_dead", "point_live")):
        numbers = case.notation(name)
        for force, place in zip(numbers[::2], numbers[1::2], strict=True):
            if force > 0:
                loads.setdefault(place, [0, 0])[index] += force
    return dict(sorted(loads.items()))


def _partial_loads(case: Case) -> list[tuple[str, list[float]]]:
    """D or L, with the load at its start and at its end, and those two places."""
    tables = ((case_letter, case.notation(name)) for case_letter, name in (("D", "line_dead"), ("L", "line_live")))
    loads = ((case_letter, numbers[i : i + 4]) for case_letter, numbers in tables for i in range(0, len(numbers), 4))
    return [(case_letter, load) for case_letter, load in loads if max(load[:2]) > 0]


def _draw_partial_loads(
    canvas: Canvas, case: Case, across: ToFrame, loads: list[tuple[str, list[float]]], band: float
) -> None:
    """Each load as a trapezium on the band, to one scale."""
    kind = case.check.number("dead").kind
    scale = _PARTIAL / max((max(load[:2]) for _, load in loads), default=1)
    for case_letter, (first, last, start, end) in loads:
        left, right = across(start), across(end)
        outline = [(left, band), (left, band + scale * first), (right, band + scale * last), (right, band)]
        canvas.line(Pen.ACCENT, outline)
        text = f"{case_letter} {' to '.join(dict.fromkeys(case.figure(load, kind) for load in (first, last)))}"
        places = [((left + right) / 2, max(first, last)), (left, first), (right, last), (left, 0), (right, 0)]
        canvas.label(*(label for x, load in places for label in around(x, band + scale * load, text)))
