"""A member in elevation with its bars, which are drawn again above and below it with their marks and laps."""

import textwrap
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from frpxl.bar_list.listing import bar_list_of
from frpxl.bar_list.marks import BarList, BarMark, ListOptions, Role
from frpxl.drawings import shapes
from frpxl.drawings.canvas import ABOVE, LINE, MARGIN, Canvas
from frpxl.drawings.case import Case, span_text
from frpxl.drawings.drawing import HEIGHT, WIDTH, Drawing, Label, Pen, Point
from frpxl.drawings.lettering import width_of
from frpxl.engine.errors import InputError
from frpxl.engine.units import LENGTH, figure
from frpxl.model.member.layout import letter

_LEFT, _RIGHT = 8.0, WIDTH - 8
_DEPTH = 22.0  # of the concrete, which is not to scale
_INSET = 3.5  # of the bars from its faces
_ROW = 14.0  # from one row of bars to the next, if there is room
_MOST_LABELS = 56  # that a chart has room for; those of the stirrups are the last to be placed
_MOST_ZONES = 9  # with more, only the long ones are named
_MOST_STIRRUPS = 100  # lines; a chart has room for no more, and they would run together

ToFrame = Callable[[float], float]


def elevation(case: Case) -> Drawing:
    """The elevation of the bar list with its default options."""
    try:
        return elevation_of(bar_list_of(case.outcome, case.typed, ListOptions()))
    except InputError as error:
        return no_elevation(error)


def no_elevation(error: InputError) -> Drawing:
    """The reason why there is no bar list, in place of its drawing."""
    lines = ["No elevation of the bars:", *textwrap.wrap(str(error), 56, max_lines=5, placeholder=" ...")]
    return Drawing("", labels=tuple(Label(WIDTH / 2, 0.6 * HEIGHT - LINE * i, text) for i, text in enumerate(lines)))


def elevation_of(listed: BarList) -> Drawing:
    """Lengths along the member are to scale, and its depth is not."""
    canvas = Canvas()
    bars = [mark for mark in listed.marks if mark.role in (Role.BOTTOM, Role.TOP, Role.HANGER)]
    first = min(listed.extent[0], *(bar.start for bar in bars))
    last = max(listed.extent[1], *(bar.end for bar in bars))

    def across(x: float) -> float:
        return _LEFT + 2 + (_RIGHT - _LEFT - 4) * (x - first) / (last - first)

    above, below = (_in_rows([bar for bar in bars if bar.face == face]) for face in ("top", "bottom"))
    zones = list({mark.start: mark for mark in reversed(listed.marks) if mark.role is Role.STIRRUP}.values())[::-1]
    footnotes = _footnotes(listed)
    fixed = _DEPTH + 26 + 24 * bool(zones) + LINE * len(footnotes) + 2 * MARGIN + 4
    pitch = min(_ROW + 4, (HEIGHT - fixed) / (len(above) + len(below)))
    spare = HEIGHT - fixed - pitch * (len(above) + len(below))
    top = HEIGHT - MARGIN - 4 - spare / 2 - pitch * len(above)
    soffit = top - _DEPTH

    canvas.line(Pen.OUTLINE, shapes.rectangle(_LEFT, soffit, _RIGHT, top))
    _supports(canvas, listed, across, soffit)
    _stirrups(canvas, zones, across, (soffit, top))
    _bars_in_place(canvas, bars, across, (soffit + _INSET, top - _INSET))
    level = soffit - 24 - 24 * bool(zones)
    for index, row in enumerate(above):
        _row_of_bars(canvas, listed, row, across, top + 6 + pitch * index)
    for index, row in enumerate(below):
        _row_of_bars(canvas, listed, row, across, level + 2 - pitch * (index + 1))
    _dimension_zones(canvas, listed, zones, across, soffit - 34)
    foot = level - pitch * len(below) - 7
    canvas.wanted[:0] = (([Label(WIDTH / 2, foot - LINE * i, text)], False) for i, text in enumerate(footnotes))
    title = "Bars in elevation" + (" [mm]" if listed.system == "SI" else "")
    drawing = canvas.finish(title + ": REVIEW" * bool(listed.doubts))
    return drawing._replace(labels=drawing.labels[:_MOST_LABELS])


def _footnotes(listed: BarList) -> list[str]:
    across = [mark for mark in listed.marks if mark.role is Role.DISTRIBUTION]
    lines = ["The depth is not to scale. FRP_BAR_LIST lists each mark"]
    if across:
        marks = across[0].mark + f" to {across[-1].mark}" * (len(across) > 1)
        lines.insert(0, f"Distribution bars {marks}: {_call_out(listed, across[0])}")
    return lines


def _call_out(listed: BarList, mark: BarMark) -> str:
    size, number, spacing, _ = mark.group
    if np.isnan(spacing):
        return f"{number:g}{'' if size.name.startswith('#') else 'x'}{size.name}"
    return f"{size.name}@{figure(spacing / LENGTH.size(listed.system))}"


def _in_rows(bars: Sequence[BarMark]) -> list[list[BarMark]]:
    """As few rows as keep the bars clear of each other."""
    rows: list[list[BarMark]] = []
    for bar in bars:
        free = (row for row in rows if all(bar.start > other.end or bar.end < other.start for other in row))
        if (row := next(free, None)) is None:
            rows.append(row := [])
        row.append(bar)
    return rows


def _supports(canvas: Canvas, listed: BarList, across: ToFrame, soffit: float) -> None:
    """The supports with their letters, and the spans between them."""
    for number, x in enumerate(map(across, listed.supports)):
        if number in listed.fixed_supports:
            canvas.line(Pen.OUTLINE, [(x, soffit - 6), (x, soffit + _DEPTH + 3)])
        else:
            canvas.line(Pen.OUTLINE, [(x, soffit), (x - 3, soffit - 5), (x + 3, soffit - 5), (x, soffit)])
        canvas.label(*(Label(x + way * 7, soffit - 5, letter(number)) for way in (1, -1)), is_optional=True)
    places = sorted({*listed.extent, *listed.supports})
    for start, end in pairwise(places):
        text = span_text(end - start, listed.system)
        canvas.dimension((across(start), across(end)), soffit - 19, (soffit - 6, soffit - 6), [text], is_chained=True)


def _stirrups(canvas: Canvas, zones: Sequence[BarMark], across: ToFrame, levels: Point) -> None:
    """One line that goes from stirrup to stirrup along the outline, which hides it. Of very many, it shows some."""
    places = [np.arange(zone.start, zone.end + 1, zone.group.spacing) for zone in zones]
    room = max(_MOST_STIRRUPS - len(zones), 1)
    if zones:
        every = int(np.ceil(sum(map(len, places)) / room))
        shown = [across(x) for zone in places for x in zone[::every]]
        canvas.line(Pen.THIN, [(x, y) for index, x in enumerate(shown) for y in levels[:: (-1) ** index]])


def _bars_in_place(canvas: Canvas, bars: Sequence[BarMark], across: ToFrame, levels: Point) -> None:
    """The stretches of each face that have bars."""
    for face, y in zip(("bottom", "top"), levels, strict=True):
        stretches: list[list[float]] = []
        for start, end in sorted((bar.start, bar.end) for bar in bars if bar.face == face):
            if stretches and start <= stretches[-1][1]:
                stretches[-1][1] = max(stretches[-1][1], end)
            else:
                stretches.append([start, end])
        for start, end in stretches:
            canvas.line(Pen.BAR, [(across(start), y), (across(end), y)])


def _dimension_zones(canvas: Canvas, listed: BarList, zones: Sequence[BarMark], across: ToFrame, level: float) -> None:
    """The extent of each zone of stirrups, with its mark above and its spacing below."""
    ticks = [(across(x), level + rise) for zone in zones for x in (zone.start, zone.end) for rise in (0, 2, -2, 0)]
    is_crowded = len(zones) > _MOST_ZONES
    for first in [0] if is_crowded else range(0, len(ticks), 8):
        canvas.line(Pen.OUTLINE, ticks if is_crowded else ticks[first : first + 8])
    for zone in zones:
        if is_crowded and across(zone.end) - across(zone.start) < 16:
            continue
        middle = across((zone.start + zone.end) / 2)
        spacing = f"@{figure(zone.group.spacing / LENGTH.size(listed.system))}"
        room = across(zone.end) - across(zone.start) + 6
        texts = [
            text for text in (f"{zone.group.number:g} of {_call_out(listed, zone)}", spacing) if width_of(text) < room
        ]
        marks = "+".join(each.mark for each in listed.marks if each.role is Role.STIRRUP and each.start == zone.start)
        canvas.label(*(Label(middle, level + ABOVE + 1.2, text) for text in (marks, zone.mark)), is_optional=True)
        if not is_crowded:
            canvas.label(*(Label(middle, level - ABOVE - 1.2, text) for text in texts or [spacing]), is_optional=True)


def _row_of_bars(canvas: Canvas, listed: BarList, row: Sequence[BarMark], across: ToFrame, y: float) -> None:
    """Each bar with its mark, its call-out and its length, as far as they fit. A lap is drawn over its second piece."""
    for bar in row:
        left, right = across(bar.start), across(bar.end)
        tail = y + (-4 if bar.face == "top" else 4)
        points = [(left, tail)] * (bar.hooks[0] > 0) + [(left, y), (right, y)] + [(right, tail)] * (bar.hooks[1] > 0)
        canvas.line(Pen.BAR, points)
        if bar.lap_before:
            canvas.line(Pen.ACCENT, [(left, y), (across(bar.start + bar.lap_before), y)])
        named = f"{bar.mark} {_call_out(listed, bar)}"
        whole = f"{named}, {span_text(bar.length, listed.system)}"
        texts = [f"{whole}, lap {span_text(bar.lap_before, listed.system)}"] * (bar.lap_before > 0) + [whole, named]
        fitting = [text for text in texts if width_of(text) < right - left + 4]
        canvas.label(*(Label((left + right) / 2, y + ABOVE + 0.5, text) for text in (*fitting, bar.mark)))
