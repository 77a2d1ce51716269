"""What a calc sheet's first page finds: the verdict, the chief results, what was assumed, and every rule."""

from collections.abc import Mapping

from xlsxwriter.utility import xl_rowcol_to_cell

from frpxl.engine.units import Kind
from frpxl.engine.verdict import MORE_NOTES
from frpxl.files.workbook import INK
from frpxl.templates import live, look
from frpxl.templates.input_cells import put_symbol
from frpxl.templates.live import Live, or_else
from frpxl.templates.page import Page

VERDICT_PIXELS = (18, 38)  # four lines hold the longest note
CAVEAT_PIXELS = (15, 26)  # of the remedies, and of the two lines that hold what was not checked
_LINE_PIXELS = 13
NONE = "–"
_REMEDIES_LABEL = "Remedies (any one)"
# Each heading, with its columns on the page, its place in FRP_CALC's table, and its style.
_RULE_COLUMNS: tuple[tuple[str, tuple[int, int], int, look.Style], ...] = (
    ("Rule", (0, 0), 0, look.LEFT),
    ("Requirement", (1, 3), 1, look.CENTRE),
    ("Demand", (4, 5), 2, look.RIGHT),
    ("Capacity", (6, 6), 3, look.RIGHT),
    ("Unit", (7, 7), 4, look.LEFT | look.QUIET),
    ("Utilisation", (8, 8), 5, look.CENTRE | {"bold": True, "num_format": "0.00"}),
    ("", (9, 9), 5, {}),
    ("", (10, 10), 6, look.CENTRE),
)


def put_verdict(page: Page, top: int) -> int:
    """Returns the next block's first row."""
    book, sheet = page.book, page.sheet
    status = page.keep("frp_status", or_else(page.calc("output=status"), "ERROR"))
    banner = book.format(**look.BOX | look.CENTRE | {"bold": True, "font_size": 22})
    look.spread(sheet, (top, top + 1), 0, banner)
    live.put_formula(sheet, top, 0, live.unless_failed("frp_working", status), banner)
    book.colour_statuses(sheet, top, 0, top + 1, 0)
    live.name_cells(book, sheet, "out_status", top, 0)

    used = page.keep("out_utilisation", page.calc("output=utilisation"))
    page.text(top, (1, 2), "Utilisation", look.BOX | look.QUIET | look.CENTRE | {"bottom": 0, "valign": "bottom"})
    figure = look.BOX | look.CENTRE | {"top": 0, "bold": True, "font_size": 18, "font_color": INK, "shrink": True}
    page.show(top + 1, (1, 2), _or_none(live.rounded(used)), figure | {"num_format": "0.00"})

    notes = live.substituted(page.calc("output=notes"), MORE_NOTES, " more in the working")
    notes = page.keep("frp_notes", or_else(notes, live.NOT_RUN))
    style = book.format(**look.BOX | look.LEFT, text_wrap=True)
    look.spread(sheet, (top, top + 1), (3, look.LAST), style)
    said = notes._replace(text=f"IF(ISERROR(frp_runs),{live.literal(live.NOT_RUN).text},{notes.text})")
    live.put_view(sheet, top, 3, said, style)
    live.name_cells(book, sheet, "out_notes", top, 3)
    _put_caveats(page, top + len(VERDICT_PIXELS))
    after = page.rows(top, len(VERDICT_PIXELS) + len(CAVEAT_PIXELS))
    for row, pixels in enumerate((*VERDICT_PIXELS, *CAVEAT_PIXELS), top):
        sheet.set_row_pixels(row, pixels)
    return after


def _put_caveats(page: Page, top: int) -> None:
    """Two rows under the verdict: what would turn a FAIL into a PASS, and what was not checked."""
    label = look.LINE | look.LEFT | look.QUIET
    remedies = page.keep("out_remedies", or_else(page.calc("output=remedies"), ""))
    has_remedies = f'IF(LEN({remedies.text})>0,"{_REMEDIES_LABEL}","")'
    page.show(top, 0, Live(has_remedies, _REMEDIES_LABEL if remedies.value else ""), label)
    page.show(
        top, (1, look.LAST), remedies._replace(text=f'{remedies.text}&""'), look.LINE | look.LEFT | {"shrink": True}
    )

    omissions = live.substituted(page.calc("output=not_checked"), MORE_NOTES, " more in the working")
    omissions = page.keep("out_not_checked", or_else(omissions, NONE))
    page.text(top + 1, 0, "Not checked", label)
    page.show(top + 1, (1, look.LAST), omissions, look.LINE | look.LEFT | {"text_wrap": True, "shrink": False})


def _or_none(figure: Live) -> Live:
    """With no frpxl, a cached figure is no result."""
    return or_else(figure._replace(text=f'IF(ISERROR(frp_runs),"{NONE}",{figure.text})'), NONE)


def put_results(page: Page, top: int, results: Mapping[str, tuple[str, Kind]]) -> None:
    label, symbol, value, unit = look.HALVES[1]
    page.text(top, (label[0], unit), "Results", look.BAND | look.LEFT)
    for row, (name, (title, kind)) in enumerate(results.items(), top + 1):
        page.text(row, label, title, look.LINE | look.LEFT)
        if name in ("nominal", "design", "mode"):
            page.text(row, symbol, "", look.LINE)
        else:
            put_symbol(page, row, symbol, name)
        found = page.keep(f"out_{name}", page.calc(f"output={name}"))
        if name == "mode":
            found = live.substituted(found, "frp_limit", "FRP's limit")
        elif name == "delta_after":  # a member with several spans has one for each
            found = found._replace(text=f'IFERROR({found.text},IF(out_utilisation>=0,"see the rules"))')
        page.show(row, value, _or_none(found), look.LINE | look.CENTRE | {"bold": True})
        live.put_formula(page.sheet, row, unit, page.unit(kind), page.book.format(**look.LINE | look.QUIET | look.LEFT))
    page.book.show_four_figures(page.sheet, top + 1, value, top + len(results), value)


def put_assumed(page: Page, top: int, count: int) -> int:
    """`count` rows of two. Returns the next block's first row."""
    found = page.keep_array(page.calc(f"output=assumed; style=print; rows={2 * count + 1}"))
    page.text(top, (0, look.LAST), "Assumed, where no input was given", look.BAND | look.LEFT)
    styles = (look.LEFT, look.CENTRE, look.CENTRE, look.LEFT | look.QUIET)
    for place in range(2 * count):
        row, half = divmod(place, 2)
        places: tuple[int | tuple[int, int], ...] = look.HALVES[half]
        for part, (columns, style) in enumerate(zip(places, styles, strict=True)):
            cell = found.cell(place + 1, part)
            shown = cell if place or part else _unless_empty(cell, "Nothing")
            page.show(top + 1 + row, columns, shown, look.TEXT | style | {"shrink": True})
    return page.rows(top, count + 1)


def _unless_empty(cell: Live, otherwise: str) -> Live:
    """The first cell of a table, which then is never a bare heading."""
    return Live(f'IF(LEN({cell.text})>0,{cell.text},"{otherwise}")', cell.value or otherwise)


def put_rules(page: Page, top: int, count: int, lines: int) -> int:
    """Returns the last row."""
    book, sheet, last = page.book, page.sheet, top + count
    found = page.keep_array(page.calc(f"output=rules; style=print; rows={count + 1}"))
    for heading, columns, part, style in _RULE_COLUMNS:
        page.text(top, columns, heading, {**style, **look.BAND, "num_format": "General"})
        for row in range(1, count + 1):
            cell = found.cell(row, part)
            shown = _unless_empty(cell, "None was checked: see the notes") if (row, part) == (1, 0) else cell
            page.show(
                top + row,
                columns,
                shown,
                look.TEXT | style | {"text_wrap" if lines > 1 and not part else "shrink": True},
            )
    live.name_cells(book, sheet, "out_rules", top + 1, 0, last, look.LAST)

    name, verdict = (xl_rowcol_to_cell(top + 1, column, col_abs=True) for column in (0, look.LAST))
    ruled = {key: look.LINE[key] for key in ("bottom", "bottom_color")}
    marks: tuple[tuple[str, look.Style], ...] = (
        (f'{verdict}="fails"', look.FAILING),
        (f'{verdict}="governs"', {"bold": True}),
        (f"LEN({name})>0", {}),
    )
    for left, right in ((0, 3), (7, 8), (look.LAST, look.LAST)):
        for test, style in marks:
            rule = {"type": "formula", "criteria": f"={test}", "format": book.format(**ruled | style)}
            sheet.conditional_format(top + 1, left, last, right, rule)
    # Calc applies only the first rule that a cell meets, so the figures' rules carry the line too.
    book.show_four_figures(sheet, top + 1, 4, last, 6, **ruled)
    rule = {"type": "formula", "criteria": f"=LEN({name})>0", "format": book.format(**ruled)}
    sheet.conditional_format(top + 1, 4, last, 6, rule)
    scale = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 1}
    bar = {"type": "data_bar", "bar_color": "#8FA9D0", "bar_solid": True, "bar_no_border": True, "bar_only": True}
    sheet.conditional_format(top + 1, 9, last, 9, bar | scale)
    page.rows(top, count + 1)
    for row in range(top + 1, last + 1):
        sheet.set_row_pixels(row, max(page.row_pixels, lines * _LINE_PIXELS))
    return last
