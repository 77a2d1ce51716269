"""What stands beside a calc sheet's first page, on the screen only: advice, and suggested bars."""

from frpxl.checks.catalogue import CHECKS
from frpxl.engine.inputs import Choice
from frpxl.templates import live, look
from frpxl.templates.input_cells import put_entry
from frpxl.templates.live import Live, called, literal, or_else
from frpxl.templates.page import Page

SUGGESTED = 5
_WIDTHS = (170, 170, 210, 110, 70, 250)  # pixels
_SUGGEST = Choice(
    "suggest", "Whether practical layouts that pass are listed, which slows each edit", {"no": (), "yes": ()}
)
_ADVICE = (
    "Fill each yellow cell, or a blue one that stands in for it. Select a cell to see its help.",
    "Changing the units changes how numbers are read. It does not convert them.",
    "To print, select the sheets Calc and Working. From LibreOffice, use frpxl recalc.",
    "The other cells are locked, with no password.",
)
_OFF = "Choose yes to list them. Type a layout into the inputs to use it."


def put_advice(page: Page) -> None:
    page.sheet.set_column_pixels(look.BESIDE - 1, look.BESIDE - 1, 24)
    for column, pixels in enumerate(_WIDTHS, look.BESIDE):
        page.sheet.set_column_pixels(column, column, pixels)
    for row, text in enumerate(_ADVICE):
        page.text(row, look.BESIDE, text, look.TEXT | look.QUIET | {"italic": True})


def put_suggestions(page: Page, top: int) -> None:
    scope = CHECKS[page.check].member_type.design
    if scope is None:
        return
    left, right, names = look.BESIDE, look.BESIDE + len(_WIDTHS) - 1, scope.call_outs
    page.text(top, (left, right), "Suggested reinforcement, best first", look.BAND | look.LEFT)
    page.text(top + 1, left, "Suggest", look.LINE | look.LEFT)
    put_entry(page, top + 1, (left + 1, left + 1), _SUGGEST, "no", True)
    options = page.options(f"redesign=yes; prefer=practical; rows={SUGGESTED + 1}")
    search = called("FRP_DESIGN", literal(page.check), page.block, literal(""), options)
    width = len(search.value[0])
    found = page.keep_array(Live(f'IF(in_suggest="yes",{search.text},"")', [[""] * width] * (SUGGESTED + 1)))

    # Which call-outs the table has depends on the case, so its columns are found by their headings.
    def place_of(heading: str) -> str:
        places = "+".join(f'{n + 1}*({found.address(0, n)}&""="{heading}")' for n in range(width))
        return page.keep(f"frp_place_{heading}", Live(f"IFERROR({places},0)", 0), is_view=True).text

    places = {name: place_of(name) for name in (*names, "utilisation")}
    used = places.pop("utilisation")
    columns = {left + n: (place, place) for n, place in enumerate(places.values())}
    columns |= {right - 2: (used, f"{used}-1"), right - 1: (used, used), right: (used, f"{used}+1")}
    for column, (known, place) in columns.items():
        for row in range(SUGGESTED + 1):
            cell = Live(f"INDEX({found.area},{row + 1},{place})", "")
            cell = or_else(live.rounded(cell), "") if row and column == right - 1 else cell
            style = look.TEXT | (look.LEFT if column == right else look.CENTRE) | {"shrink": True, "num_format": "0.00"}
            shown = Live(f'IF({known}>0,{cell.text},"")', "")
            page.show(top + 2 + row, column, shown, style | (look.QUIET if row == 0 else {}))
    live.name_cells(page.book, page.sheet, "out_suggested", top + 2, left, top + 2 + SUGGESTED, right)

    why = f'IF(in_suggest<>"yes","{_OFF}",IF(ISERROR({found.address(0, 0)}),{found.address(0, 1)},""))'
    style = page.book.format(**look.TEXT | look.LEFT | look.QUIET | {"valign": "top"}, text_wrap=True)
    look.spread(page.sheet, (row := top + SUGGESTED + 3, row + 2), (left, right), style)
    live.put_view(page.sheet, row, left, or_else(Live(why, _OFF), live.NOT_RUN), style)
    live.name_cells(page.book, page.sheet, "out_no_suggestion", row, left)
