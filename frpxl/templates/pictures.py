"""A calc sheet's drawings, as live charts. Their numbers are on the sheet Data."""

from typing import Any

from frpxl.drawings import drawing, slots
from frpxl.files.workbook import INK
from frpxl.templates import chart_xml
from frpxl.templates.live import Live
from frpxl.templates.page import Page

_POINTS_PER_PIXEL = 0.75
_NARROWER = 0.95  # Calc's columns, beside Excel's
_DESCRIPTION = "Drawing to scale"
_INSET = 1  # of the axes from the frame: Excel plots an error at y = 0, which is then out of sight


def add_drawing(page: Page, array: Live, row: int, column: int, width: int, height: int) -> None:
    """The drawing that `array` gives, centred in a space of `width` by `height` pixels from a cell's corner.

    It is at its full size, with labels of 7 points, in 356 by 272 pixels; any other space scales all of it.
    """
    left = page.keep_array(array).left
    right, top = drawing.WIDTH - _INSET, drawing.HEIGHT + slots.TITLE_ROOM - _INSET
    width = round(width * _NARROWER)
    pixels = min(width / (right - _INSET), height / (top - _INSET))
    size = {"width": round(pixels * (right - _INSET)), "height": round(pixels * (top - _INSET))}
    chart = page.book.workbook.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for slot in sorted(slots.SLOTS, key=lambda slot: isinstance(slot.holds, str)):
        first, last, data = slot.first, slot.first + slot.rows - 1, page.data.name
        series = {"categories": [data, first, left, last, left], "values": [data, first, left + 1, last, left + 1]}
        name = {"name": [data, first, left + 2]} if isinstance(slot.holds, str) else {}
        chart.add_series(series | name | _style(slot, pixels * _POINTS_PER_PIXEL))
    unseen = {"min": _INSET, "visible": False, "major_gridlines": {"visible": False}}
    chart.set_x_axis(unseen | {"max": right})
    chart.set_y_axis(unseen | {"max": top})
    bare = {"border": {"none": True}, "fill": {"none": True}}
    chart.set_plotarea(bare | {"layout": {"x": 0.001, "y": 0.001, "width": 0.998, "height": 0.998}})
    chart.set_chartarea(bare)
    chart.set_title({"none": True})
    chart.set_legend({"none": True})
    chart.show_hidden_data()
    chart.set_size(size)
    chart_xml.keep_labels_on_one_line(chart)
    chart_xml.keep_size(page.sheet, _DESCRIPTION)
    offsets = {"x_offset": (width - size["width"]) // 2, "y_offset": (height - size["height"]) // 2}
    page.sheet.insert_chart(row, column, chart, offsets | {"description": _DESCRIPTION})


def _style(slot: slots.Slot, scale: float) -> dict[str, Any]:
    holds, no_line, no_marker = slot.holds, {"line": {"none": True}}, {"marker": {"type": "none"}}
    if isinstance(holds, drawing.Pen):
        dashes = {"dash_type": "dash"} if holds.is_dashed else {}
        return no_marker | {"line": {"color": holds.colour, "width": holds.width * scale} | dashes}
    if isinstance(holds, int):
        marker = {"type": "circle", "size": max(round(holds * scale), 2), "border": {"none": True}}
        return no_line | {"marker": marker | {"fill": {"color": drawing.INK}}}
    font = {"name": "Arial", "size": drawing.TEXT_SIZE * scale, "color": drawing.INK, "bold": False}
    if holds == "title":
        font |= {"size": (drawing.TEXT_SIZE + 1) * scale, "color": INK, "bold": True}
    elif holds == "turned":
        font |= {"rotation": -90}
    return no_line | no_marker | {"data_labels": {"series_name": True, "position": "center", "font": font}}
