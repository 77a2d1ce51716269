"""The sheet of a slab's or a beam's bar list, under the elevation that shows its marks."""

from dataclasses import replace

from frpxl.cells.bar_list import HEADINGS
from frpxl.engine.inputs import Input
from frpxl.files.workbook import Worksheet
from frpxl.templates import live, look, pictures
from frpxl.templates.input_cells import put_entry
from frpxl.templates.live import Live, called, literal
from frpxl.templates.page import Page
from frpxl.templates.title_block import TITLE_ROW, Places, title_block, title_style

ROWS = 61  # with the headings
_WIDTHS = (40, 40, 54, 104, 64, 72, 72, 50, 60, 80, 54, 250)  # pixels
_NUMBER_FORMATS = {"number": "0.00", "mass": "0.0"}
_DRAWING_PIXELS = 440
_PLACES = Places((0, 2), ((3, 3), (10, 10)), ((4, 9), (11, 11)), (0, 10))
_OPTIONS = Input("list_options", "Options of the bar list, each with its unit: stock, bar_density, and a slab's width")


def put_bars(calc: Page, sheet: Worksheet, title: str) -> None:
    """`calc` is the first page, whose inputs the list follows."""
    page = replace(calc, sheet=sheet)
    book = page.book
    right = len(_WIDTHS) - 1
    for column, pixels in enumerate(_WIDTHS):
        sheet.set_column_pixels(column, column, pixels)
    title_block(book, sheet, f"{title}: the bar list", _PLACES, is_copy=True)
    status = book.format(**title_style() | look.CENTRE | {"bold": True, "font_size": 10})
    live.put_view(sheet, TITLE_ROW, right, Live("out_status", page.singles["frp_status"]), status)
    book.colour_statuses(sheet, TITLE_ROW, right, TITLE_ROW, right)
    sheet.set_row_pixels(TITLE_ROW + 1, look.GAP)
    options, picture, total, remarks, top = range(TITLE_ROW + 2, TITLE_ROW + 7)
    page.text(options, (0, 2), "Options of the list", look.LINE | look.LEFT)
    put_entry(page, options, (3, 10), _OPTIONS, None, False)

    def listed(own: str) -> Live:
        given = page.options(own)
        given = given._replace(text=f'{given.text}&"; "&in_{_OPTIONS.name}')
        return called("FRP_BAR_LIST", literal(page.check), page.block, literal(""), given)

    formats = [{"num_format": _NUMBER_FORMATS.get(heading, "General")} for heading in HEADINGS]
    aligned = [*[look.CENTRE] * right, look.LEFT]
    styles = [
        [book.format(**look.BAND | align, shrink=True) for align in aligned],
        [book.format(**look.TEXT | align | own, shrink=True) for align, own in zip(aligned, formats, strict=True)],
    ]
    table = live.put_array(book, sheet, top, 0, listed(f"rows={ROWS}"), styles)
    live.name_cells(book, sheet, "out_bar_list", top, 0, top + ROWS - 1, right)
    sheet.set_row_pixels(picture, _DRAWING_PIXELS)
    pictures.add_drawing(page, listed("output=drawing"), picture, 0, sum(_WIDTHS), _DRAWING_PIXELS)
    calc.data_column = page.data_column

    mass = HEADINGS.index("mass")
    masses = sum(row[mass] for row in table.cells[1:] if row[mass])
    # A list that does not fit ends with an error, and then has no total.
    is_cut_short = f"OR(ISERROR({table.address(0, 0)}),ISERROR({table.address(ROWS - 1, 0)}))"
    summed = f'"Total "&{table.address(0, mass)}&": "&ROUND(SUM(INDEX(out_bar_list,0,{mass + 1})),0)'
    shown = Live(f'IF({is_cut_short},"",{summed})', f"Total {table.cells[0][mass]}: {masses:.0f}")
    page.show(total, (0, right), live.or_else(shown, ""), look.TEXT | look.LEFT | {"bold": True})
    # The table's own cells are too narrow for a reason, or for what the whole list assumes.
    is_review = table.cells[1][right - 1] == "REVIEW"
    second = f'IF({table.address(1, right - 1)}&""="REVIEW","; "&{table.address(2, right)},"")'
    said = Live(
        f"IF(ISERROR({table.address(0, 0)}),{table.address(0, 1)},{table.address(1, right)}&{second})",
        table.cells[1][right] + f"; {table.cells[2][right]}" * is_review,
    )
    page.show(remarks, (0, right), live.or_else(said, live.NOT_RUN), look.TEXT | look.LEFT | {"text_wrap": True})
    sheet.set_row_pixels(remarks, 30)
    for row in range(top + 1, top + ROWS):
        sheet.set_row_pixels(row, 13)
    sheet.print_area(0, 0, top + ROWS - 1, right)
    sheet.fit_to_pages(1, 1)
