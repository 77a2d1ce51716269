"""Bars in section. They are drawn one by one only where their number and size are known."""

import math
from typing import NamedTuple

from frpxl.codes.common.bar_placing import MINIMUM_COVER
from frpxl.drawings import shapes
from frpxl.drawings.case import Case, first_known
from frpxl.drawings.drawing import Pen, Point
from frpxl.drawings.figure import Figure
from frpxl.model.call_outs import CallOut, parts_of_call_out
from frpxl.model.layers import MINIMUM_CLEAR_SPACING

AREA_ONLY = "Dashed reinforcement is an area only, not a layout"
_MOST = 50  # in a layer; more would run together
_WHOLE = 0.025  # US bars' nominal areas are 2% off their diameters'
_LONGEST_TEXT = 22


class Bars(NamedTuple):
    """Counted bars have all their `diameters`, spaced ones have one, and a mere area has none."""

    text: str
    diameters: tuple[float, ...] = ()
    spacing: float = math.nan
    across: int = 0  # in the outer layer, if they are counted


class Bar(NamedTuple):
    x: float
    y: float
    diameter: float


def called_out(case: Case, name: str, area_text: str) -> Bars | None:
    if not (numbers := case.notation(name)):
        return None
    called, written = CallOut(*numbers), case.written(name)
    text = written if 0 < len(written) <= _LONGEST_TEXT else area_text
    if math.isnan(called.count):
        return Bars(text, (called.diameter,), called.spacing)
    diameters = _diameters(case, written, called)
    return Bars(text, diameters, across=round(called.count_across)) if diameters else Bars(text)


def _diameters(case: Case, written: str, called: CallOut) -> tuple[float, ...]:
    """Largest first. A call-out's numbers hold only the largest, so mixed sizes are read again from its words."""
    groups = parts_of_call_out(written, case.system)
    if sum(group.count for group in groups) != called.count:
        groups = [called] if called.area > 0.95 * called.count * math.pi * called.diameter**2 / 4 else []
    return tuple(sorted((group.diameter for group in groups for _ in range(round(group.count))), reverse=True))


def of_area(case: Case, text: str, area: float, diameter: float) -> Bars:
    """Counted, if the area is that of a whole number of such bars."""
    count = area / (math.pi * diameter**2 / 4)
    if not (count >= 0.5 and abs(count / round(count) - 1) <= _WHOLE):
        return Bars(text)
    return Bars(f"{round(count)} × Ø{case.figure(diameter)}", (diameter,) * round(count), across=round(count))


def side_cover(bars: Bars, width: float, cover: float, below: float) -> float:
    """If it is not given, it is that `below` the bars, or less if they need the room."""
    if not bars.diameters:
        return first_known(cover, min(below, width / 6, 50))
    size, count = bars.diameters[0], max(bars.across, 1)
    spare = (width - count * size - (count - 1) * max(size, MINIMUM_CLEAR_SPACING)) / 2
    return first_known(cover, min(below - size / 2, 50, max(spare, size, MINIMUM_COVER)))


def arranged(bars: Bars, width: float, side: float, y: float, face: float) -> list[Bar]:
    """About the level `y`, near the tension `face`. There are none if they cannot be shown."""
    if not bars.diameters:
        return []
    size = bars.diameters[0]
    if not bars.across:
        count = max(min(round(width / bars.spacing), math.floor((width - 2 * size) / bars.spacing) + 1), 1)
        return [Bar((i - (count - 1) / 2) * bars.spacing, y, size) for i in range(count if count <= _MOST else 0)]
    pitch, below = size + max(size, MINIMUM_CLEAR_SPACING), abs(face - y) - size / 2
    across = bars.across
    if across == len(bars.diameters) and not bars.spacing > 0:
        fitting = max(math.floor((width - 2 * side - size) / pitch + 1e-6) + 1, 2)
        layers = 1 + max(math.floor(2 * (below - side) / pitch + 0.01), 0)
        across = max(min(across, fitting), math.ceil(across / layers))
    reach = min(first_known((across - 1) * bars.spacing, math.inf), width - 2 * side - size) / 2
    rows = [bars.diameters[start : start + across] for start in range(0, len(bars.diameters), across)]
    centroid = sum(i * d**2 for i, row in enumerate(rows) for d in row) / sum(d**2 for d in bars.diameters)
    if len(bars.diameters) > _MOST or reach < 0 or centroid * pitch >= below:
        return []
    places = [reach * (2 * i / (across - 1) - 1) for i in range(across)] if across > 1 else [0.0]
    places.sort(key=lambda x: (-round(abs(x), 6), x))  # the largest bars go in the corners
    inward = math.copysign(pitch, y - face)
    return [
        Bar(x, y + (i - centroid) * inward, d) for i, row in enumerate(rows) for x, d in zip(places, row, strict=False)
    ]


def draw_level(figure: Figure, y: float, half_width: float, *lines: str) -> None:
    ends = (-half_width, y), (half_width, y)
    figure.line(Pen.DASHED, ends)
    figure.note([*shapes.along(*ends), ends[1]], *lines)
    figure.footnote(AREA_ONLY)


def draw_bars(figure: Figure, placed: list[Bar], *lines: str) -> None:
    for bar in placed:
        figure.bar(*bar)
    anchors: list[Point] = [(bar.x, bar.y) for bar in placed if bar.y == placed[0].y]
    figure.note(anchors, *lines)
    if len({bar.y for bar in placed}) > 1:
        figure.footnote("Layers are drawn at the least spacing, about their centroid")
