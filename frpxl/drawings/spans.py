"""A member's spans, supports and loads, over its envelopes of moment and shear."""

import math
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from frpxl.drawings.canvas import LINE, MARGIN, Canvas, around
from frpxl.drawings.case import Case, first_known
from frpxl.drawings.drawing import HEIGHT, WIDTH, Drawing, Label, Pen, Point
from frpxl.drawings.loads import ToFrame, draw_loads
from frpxl.engine.errors import InputError
from frpxl.engine.units import FORCE, MOMENT, Kind
from frpxl.mechanics.arrays import Array
from frpxl.model.member.layout import letter

_LEFT, _RIGHT = 18.0, WIDTH - 10
_SUPPORT = 5.0  # its height
_ACTIONS = {"Mu": MOMENT, "Mu_support": MOMENT, "Vu": FORCE, "Ms": MOMENT}


class _Envelope(NamedTuple):
    x: Array
    most: Array
    least: Array


def elevation(case: Case) -> Drawing:
    canvas, support = Canvas(), case.word("support")
    lengths = [span for span in case.notation("spans") if span > 0] or [case.given("L")]
    stations = [0.0, *accumulate(lengths)]
    start, end = (first_known(case.given(f"overhang_{name}"), 0) for name in ("start", "end"))
    scale = (_RIGHT - _LEFT) / (start + stations[-1] + end)

    def across(x: float) -> float:
        return _LEFT + scale * (x + start)

    envelopes = _envelopes(case)
    level = draw_loads(canvas, case, across, (_LEFT, _RIGHT), HEIGHT - MARGIN if envelopes else HEIGHT - 40)
    canvas.line(Pen.OUTLINE, [(_LEFT, level), (_RIGHT, level)])
    supports = stations[:1] if support == "cantilever" else stations
    for number, x in enumerate(map(across, supports)):
        is_fixed = support == "fixed" or (support != "simple" and number == 0)
        _support(canvas, x, level, is_fixed, -1 if number == 0 else 1)
        if not math.isnan(case.worked(f"R_{letter(number)}")):  # the working names them
            sides = (Label(x + way * 6.5, level - 5, letter(number)) for way in (1, -1))
            canvas.label(*sides, is_optional=True)
    for first, last in pairwise(sorted({-start, *stations, stations[-1] + end})):
        ends, foot = (across(first), across(last)), level - _SUPPORT - 2
        canvas.dimension(ends, level - 19, (foot, foot), [case.span(last - first)], is_chained=True)
    if envelopes is None:
        _list_actions(canvas, case, level - 36)
        return canvas.finish(case.title_of_spans("Span and given actions"))
    top, (moments, shears) = level - 26, envelopes
    middle = MARGIN + 0.45 * (top - MARGIN)
    peaks = _moment_peaks(case, moments, stations), _shear_peaks(shears, supports)
    _plot(canvas, case, across, moments, peaks[0], ("Mu", MOMENT), (top, middle))
    _plot(canvas, case, across, shears, peaks[1], ("Vu", FORCE), (MARGIN, middle))
    return canvas.finish(case.title_of_spans("Spans") + ", loads and factored envelopes")


def _support(canvas: Canvas, x: float, y: float, is_fixed: bool, outward: int) -> None:
    if not is_fixed:
        canvas.line(Pen.OUTLINE, [(x, y), (x - 3, y - _SUPPORT), (x + 3, y - _SUPPORT), (x, y)])
        return
    canvas.line(Pen.OUTLINE, [(x, y - 7), (x, y + 7)])
    hatching = (((x, y + up), (x + 3 * outward, y + up - 3), (x, y + up)) for up in (-4, -0.5, 3, 6.5))
    canvas.line(Pen.THIN, [point for stroke in hatching for point in stroke])


def _envelopes(case: Case) -> tuple[_Envelope, _Envelope] | None:
    """There are none for actions that come from another analysis."""
    try:
        assert case.working.table
        x, *columns = (np.asarray(column.values) for column in case.working.table())
    except InputError:
        return None
    return _Envelope(x, *columns[:2]), _Envelope(x, *columns[2:4])


def _moment_peaks(case: Case, moments: _Envelope, stations: list[float]) -> list[Point]:
    """Places and values. Those in the spans are the working's, which looks between the table's stations too."""
    x, most, least = moments
    peaks = [(place, least[np.argmin(np.abs(x - place))]) for place in stations]
    for number, (first, last) in enumerate(pairwise(stations) if case.word("support") != "cantilever" else (), 1):
        place = x[np.argmax(np.where((x > first) & (x < last), most, -np.inf))]
        peaks.append((place, first_known(case.worked(f"Mu_{number}"), case.worked("Mu"))))
    return peaks


def _shear_peaks(shears: _Envelope, supports: list[float]) -> list[Point]:
    x, most, least = shears
    at_supports = [(place, np.abs(x - place) < 1e-3) for place in supports]
    return [
        (place, value) for place, rows in at_supports for value in (max(most[rows].max(), 0), min(least[rows].min(), 0))
    ]


def _plot(
    canvas: Canvas,
    case: Case,
    across: ToFrame,
    envelope: _Envelope,
    peaks: list[Point],
    what: tuple[str, Kind],
    room: Point,
) -> None:
    """Positive values run from the first level of `room` to the second, so that moments lie on their tension side."""
    x, kind, way = envelope.x, case.check.member_type.reported_kind(what[1]), 1 if room[1] > room[0] else -1
    most, least = np.maximum(envelope.most, 0), np.minimum(envelope.least, 0)
    extent = max(most.max() - least.min(), 1e-9)
    negligible = 1e-4 * extent
    first = room[0] + way * (LINE + 1 if least.min() < -negligible else 3)
    last = room[1] - way * (LINE + 1 if most.max() > negligible else 3)

    def up(value: float) -> float:
        return first + (last - first) * (value - least.min()) / extent

    canvas.line(Pen.THIN, [(_LEFT, up(0)), (_RIGHT, up(0))])
    for values in (most, least):
        for run in _runs(x, values, envelope.most if values is most else envelope.least, negligible):
            canvas.line(Pen.BAR, _straightened([(across(place), up(value)) for place, value in run]))
    canvas.label(Label(MARGIN + 3, sum(room) / 2, f"{what[0]} [{case.unit(kind)}]", is_turned=True))
    for place, value in sorted(peaks, key=lambda peak: -abs(peak[1])):
        if abs(value) > negligible:
            side = way if value > 0 else -way
            canvas.label(*around(across(place), up(value), case.figure(abs(value), kind), side), is_optional=True)


def _runs(x: Array, clipped: Array, values: Array, negligible: float) -> list[list[Point]]:
    """The one curve of an envelope's side, closed down to the axis at the ends and where it changes sign."""
    if np.abs(clipped).max() <= negligible:
        return []
    points: list[Point] = [(x[0], 0.0), (x[0], clipped[0])]
    for i in range(1, len(x)):
        if values[i - 1] * values[i] < 0:
            points.append((x[i - 1] + (x[i] - x[i - 1]) * values[i - 1] / (values[i - 1] - values[i]), 0.0))
        points.append((x[i], clipped[i]))
    points.append((x[-1], 0.0))
    runs: list[list[Point]] = [[]]
    for start, end in pairwise(points):
        if max(abs(start[1]), abs(end[1])) > negligible:
            runs[-1] += [end] if runs[-1] else [start, end]
        elif runs[-1]:
            runs.append([])
    return [run for run in runs if run]


def _straightened(points: list[Point]) -> list[Point]:
    """Without the points that lie within a twentieth of a point of the line between their neighbours."""
    kept = points[:1]
    for (x, y), (next_x, next_y) in pairwise(points[1:]):
        last_x, last_y = kept[-1]
        area = abs((x - last_x) * (next_y - last_y) - (y - last_y) * (next_x - last_x))
        turns_back = (x - last_x) * (next_x - x) + (y - last_y) * (next_y - y) < 0
        if turns_back or area > 0.05 * math.dist(kept[-1], (next_x, next_y)):
            kept.append((x, y))
    return [*kept, points[-1]]


def _list_actions(canvas: Canvas, case: Case, top: float) -> None:
    known = [
        (name, case.check.member_type.reported_kind(kind)) for name, kind in _ACTIONS.items() if case.worked(name) > 0
    ]
    lines = [f"{name} = {case.shown(case.worked(name), kind)}" for name, kind in known]
    for row, text in enumerate(["Actions from another analysis have no envelope here", *lines]):
        canvas.label(Label(WIDTH / 2, top - (LINE + 2) * row, text))
