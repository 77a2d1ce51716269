"""The section of a beam or a slab with FRP bars, and of the checks of flexure and shear."""

import math

from frpxl.codes.common.bar_placing import layer_width
from frpxl.drawings import bars, shapes
from frpxl.drawings.bars import Bar, Bars
from frpxl.drawings.case import Case, first_known
from frpxl.drawings.concrete import Concrete, concrete_of, dimension_depths, dimension_outline, draw_outline, draw_strip
from frpxl.drawings.drawing import Drawing, Pen
from frpxl.drawings.figure import Figure
from frpxl.engine.units import AREA, FOOT
from frpxl.model.member.layout import letter


def section(case: Case) -> Drawing:
    """The cross-section with its bars and stirrups. A member that is checked per unit width is drawn as a strip."""
    figure = Figure()
    member_type = case.check.member_type
    is_hogging = case.word("bending") == "hogging" or _has_only_top_bars(case)
    d, main = first_known(case.given("d"), case.worked("d"), case.worked("d_top")), _main_bars(case)
    deepest = max(d, first_known(case.given("d2"), 0))
    if member_type.is_per_width:
        strip = FOOT if case.system == "US" else member_type.loaded_width
        width = max(strip, 3 * first_known(main.spacing, 0), 2 * case.given("h"))
        concrete = Concrete(width, width, math.nan, case.given("h"), True, is_hogging)
        draw_strip(figure, width, concrete.h)
    else:
        draw_outline(figure, concrete := concrete_of(case, deepest, is_hogging=is_hogging), deepest)
    face, y = concrete.level(concrete.h), concrete.level(d)
    side = bars.side_cover(main, concrete.web, case.given("cover"), abs(face - y))
    placed = _draw_layer(figure, concrete, main, side, y, face)
    if placed and not member_type.is_per_width and math.isnan(case.given("cover")):
        figure.footnote("The side cover is assumed")
    _second_layer(figure, case, concrete, side)
    upper = _hangers(figure, case, concrete, side)
    if not (upper or is_hogging):
        upper = _support_bars(figure, case, concrete, main, side, d)
    _say_which_section(figure, case)
    if case.given("Afv") > 0:
        _stirrups(figure, case, concrete, side, placed or [Bar(0, y, 0)], upper)
    if member_type.is_per_width:
        dimension_depths(figure, case, concrete, {"d": d})
        if len(placed) > 1:
            ends, feet = (placed[-2].x, placed[-1].x), (y, y)
            figure.dimension("top" if is_hogging else "bottom", ends, case.named("s", main.spacing), feet)
    else:
        dimension_outline(figure, case, concrete, {"d": d})
    return figure.finish(case.title("Section"))


def _area(case: Case, symbol: str, area: float) -> str:
    return f"{symbol} = {case.shown(area, case.check.member_type.reported_kind(AREA))}"


def _top_bars(case: Case) -> Bars | None:
    text = _area(case, "Af_top", case.worked("Af_top"))
    return bars.called_out(case, "bars_top", text) or (Bars(text) if case.given("Af_top") > 0 else None)


def _has_only_top_bars(case: Case) -> bool:
    return case.word("support") == "cantilever" or math.isnan(case.given("Af"))


def _main_bars(case: Case) -> Bars:
    if _has_only_top_bars(case) and (top := _top_bars(case)):
        return top
    Af, db, s = map(case.given, ("Af", "db", "s"))
    if called := bars.called_out(case, "bars", _area(case, "Af", Af)):
        return called._replace(spacing=first_known(called.spacing, s))
    if case.check.member_type.is_per_width:
        s = first_known(s, case.check.member_type.loaded_width * math.pi * db**2 / (4 * Af))
        return Bars(f"Ø{case.figure(db)} at {case.figure(s)}", (db,), s)
    return bars.of_area(case, _area(case, "Af", Af), Af, db)._replace(spacing=s)


def _draw_layer(
    figure: Figure, concrete: Concrete, layer: Bars, side: float, y: float, face: float, where: str = ""
) -> list[Bar]:
    """Bars keep within the web if they fit there in one layer, and otherwise spread over a flange that they lie in."""
    size = max(layer.diameters, default=0)
    is_crowded = bool(layer_width(layer.across, size, side) > concrete.web)
    is_crowded |= (layer.across - 1) * layer.spacing + size > concrete.web
    width = concrete.width_at(y - size / 2) if is_crowded else concrete.web
    if placed := bars.arranged(layer, width, side, y, face):
        bars.draw_bars(figure, placed, layer.text, where)
    else:
        bars.draw_level(figure, y, max(width / 2 - side, width / 4), layer.text, where)
    return placed


def _second_layer(figure: Figure, case: Case, concrete: Concrete, side: float) -> None:
    d2, Af2 = case.worked("d2"), case.worked("Af2")
    if d2 > 0 and Af2 > 0:
        layer = bars.called_out(case, "bars2", text := _area(case, "Af2", Af2)) or Bars(text)
        y = concrete.level(d2)
        # A face just beyond them keeps them in one layer.
        beside = y + max(layer.diameters, default=0)
        _draw_layer(figure, concrete, layer, side, y, beside, f"at d2 = {case.figure(d2)}")


def _hangers(figure: Figure, case: Case, concrete: Concrete, side: float) -> list[Bar]:
    """The bars that are given on a face of a member that is never in tension, at the cover that the sides have."""
    member = case.member
    if not (member and case.notation("bars_top")) or (member.bars.spans and member.bars.supports):
        return []
    layer = bars.called_out(case, "bars" if concrete.is_hogging else "bars_top", "Bars")
    if not layer:
        return []
    y = concrete.level(side + max(layer.diameters, default=0) / 2)
    return _draw_layer(figure, concrete, layer, side, y, concrete.level(0), "hangers")


def _say_which_section(figure: Figure, case: Case) -> None:
    """Where the reinforcement differs along a member, name the place of each set that is drawn."""
    if not (member := case.member):
        return
    geometry = member.geometry
    spans = [f"span {number}" for number in range(1, len(geometry.spans) + 1)]
    segments = [f"span {mark}" if mark.isdigit() else f"the {mark} overhang" for mark in geometry.marks]
    has_overhang_entries = str(case.typed.get("stirrups") or case.typed.get("stirrups_by_span")).count("|") >= len(
        spans
    )
    lists = {
        "bars": ("bars", spans),
        "bars_top": ("top bars", [f"support {letter(number)}" for number in member.bars.supports]),
        "stirrups": ("stirrups", segments if has_overhang_entries else spans),
    }
    for name, (noun, places) in lists.items():
        if (entry := case.entry_shown(name)) is not None and entry < len(places):
            figure.footnote(f"The {noun} vary: those of {places[entry]} are drawn")


def _support_bars(figure: Figure, case: Case, concrete: Concrete, main: Bars, side: float, d: float) -> list[Bar]:
    top, depth = _top_bars(case), first_known(case.worked("d_top"), d)
    if (member := case.member) and member.bars.supports:
        depth = float([*member.bars.supports.values()][case.entry_shown("bars_top") or 0].centroid[0])
    if top and not case.check.member_type.has_spans:
        return _draw_layer(figure, concrete, top, side, depth - concrete.h, 0, f"d = {case.figure(depth)}")
    if not case.worked("Mu_support") > 0 and case.word("support") not in ("propped", "fixed"):
        return []
    where = "at supports" if top else "at supports, as in the span"
    where += f"; d = {case.figure(depth)}" if abs(depth - d) > 1e-6 else ""
    return _draw_layer(figure, concrete, top or main, side, depth - concrete.h, 0, where)


def _stirrups(figure: Figure, case: Case, concrete: Concrete, side: float, main: list[Bar], upper: list[Bar]) -> None:
    """Round the main bars. An area with no call-out is a dashed loop."""
    called = case.notation("stirrups")
    legs, size = (round(called[0]), called[2]) if called else (2, 8.0)
    face = concrete.level(concrete.h)
    clear = min(abs(bar.y - face) - bar.diameter / 2 for bar in main)
    other = min((-bar.y - bar.diameter / 2 for bar in upper), default=min(clear, side))
    near, far, beside = (max(cover - size / 2, cover / 2) for cover in (clear, other, side))
    low, high = sorted((concrete.level(concrete.h - near), concrete.level(far)))
    half, pen = max(concrete.web / 2 - beside, concrete.web / 8), Pen.BAR if called else Pen.DASHED
    if legs > 1:
        figure.line(pen, shapes.rounded(-half, low, half, high, (main[0].diameter + size) / 2, 4 if called else 2))
    inner = [half * (2 * leg / (legs - 1) - 1) for leg in range(1, legs - 1)] if legs > 1 else [0.0]
    for x in inner:
        bar = min(main, key=lambda bar: abs(bar.x - x))
        if abs(x - bar.x) < (reach := (bar.diameter + size) / 2):
            x = bar.x + math.copysign(reach, x - bar.x)
        figure.line(pen, [(x, low), (x, high)])
    anchors = [(x, (low + high) / 2 - concrete.h / 50) for x in ([-half, half] if legs > 1 else inner)]
    if called:
        text = case.written("stirrups")[:30] or f"{legs} × Ø{case.figure(size)} at {case.figure(called[3])}"
        figure.note(anchors, "Stirrups" if legs != 2 else "Stirrups, 2 legs", text)
    else:
        figure.note(anchors, f"Afv = {case.shown(case.given('Afv'), AREA)}", f"at sv = {case.figure(case.given('sv'))}")
        figure.footnote(bars.AREA_ONLY)
