"""How the working looks on a page, in a template and in a schedule's calc sheets alike."""

from xlsxwriter.utility import xl_rowcol_to_cell

from frpxl.files.workbook import HEADING, INK, Book, Format, Worksheet

WRAP = 48  # characters of an equation that its column holds
WIDTHS = (35, 16, 42, 13, 12, 11)
VALUE = 3
_RULED = {"top": 1, "top_color": "#D9D9D9"}


def set_up(sheet: Worksheet) -> None:
    sheet.hide_gridlines(2)
    sheet.set_default_row(12.75)
    for column, width in enumerate(WIDTHS):
        sheet.set_column(column, column, width)


def line_styles(book: Book, is_heading: bool) -> list[Format]:
    """Shrinking is the last resort, for a symbol or a clause that is wider than its column."""
    common = {**HEADING, "text_wrap": False} if is_heading else {"shrink": True}
    own: list[dict[str, object]] = [
        {},
        {"italic": not is_heading},
        {},
        {"align": "right"},
        {"indent": 1, "align": "left"},
        {},
    ]
    return [book.format(**common, **more) for more in own]


def mark_lines(book: Book, sheet: Worksheet, first: int, last: int) -> None:
    """Formats that follow the content: headings, results, rules that fail, and the figures shown."""
    text, symbol, equation, value = (xl_rowcol_to_cell(first, column, col_abs=True) for column in range(4))
    book.colour_statuses(sheet, first, VALUE, last, VALUE)
    book.show_four_figures(sheet, first, VALUE, last, VALUE, **_RULED)
    is_rule = f'LEFT({text},11)="Utilisation"'
    for test, style in (
        (
            f'AND({text}<>"",LEFT({text},1)<>" ",{symbol}&{equation}="")',
            {"bold": True, "font_color": INK, "bg_color": "#E7ECF4"},
        ),
        (f"AND({is_rule},ISNUMBER({value}),{value}>1)", {"bold": True, "font_color": "#9C0006"}),
        (f'OR({is_rule},{symbol}="status")', {"bold": True}),
    ):
        sheet.conditional_format(
            first, 0, last, VALUE - 1, {"type": "formula", "criteria": f"={test}", "format": book.format(**style)}
        )
    ruled = {
        "type": "formula",
        "criteria": f'=AND({text}<>"",LEFT({text},1)<>" ")',
        "format": book.format(**_RULED),
    }
    sheet.conditional_format(first, 0, last, len(WIDTHS) - 1, ruled)
