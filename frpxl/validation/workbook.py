"""The validation workbooks: published tables as live formulas, and tests against predictions."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from frpxl.files.workbook import HEADING, INK, Book, Worksheet
from frpxl.templates.live import Live, called, literal, live_book, put_formula
from frpxl.validation.accuracy import Trial
from frpxl.validation.comparison import Comparison
from frpxl.version import __version__

_HEADINGS = (
    "table",
    "case",
    "quantity",
    "published",
    "computed",
    "deviation",
    "tolerance",
    "verdict",
    "known because",
    "predicted",
    "measured",
)
PUBLISHED, COMPUTED, DEVIATION, TOLERANCE, VERDICT, REASON, PREDICTED, MEASURED = range(3, 11)
_FONT = {"name": "Arial", "size": 9, "bold": False}


def _scatter(book: Book, sheet: Worksheet, place: int, title: str, x: list[Any], y: list[Any], line: list[Any]) -> None:
    """`line` is a range that holds the two ends of the line of equality."""
    chart = book.workbook.add_chart({"type": "scatter"})
    dots = {"type": "circle", "size": 5, "fill": {"color": INK}, "border": {"color": INK}}
    chart.add_series({"categories": x, "values": y, "marker": dots})
    chart.add_series(
        {"categories": line, "values": line, "marker": {"type": "none"}, "line": {"color": "#C00000", "width": 1}}
    )
    chart.set_title({"name": title, "name_font": _FONT | {"bold": True}})
    for set_axis, name in ((chart.set_x_axis, "predicted"), (chart.set_y_axis, "test")):
        set_axis(
            {
                "name": name,
                "min": 0,
                "name_font": _FONT,
                "num_font": _FONT,
                "num_format": "General",
                "major_gridlines": {"visible": False},
            }
        )
    chart.set_legend({"none": True})
    chart.set_size({"width": 380, "height": 330})
    sheet.insert_chart(17 * (place // 2), 7 * (place % 2), chart)


def _line(book: Book, sheet: Worksheet, row: int, column: int, greatest: float) -> list[Any]:
    sheet.write_column(row, column, (0, greatest), book.format(font_color="#A6A6A6"))
    return [sheet.name, row, column, row + 1, column]


def write_published(comparisons: Sequence[Comparison], target: Path) -> None:
    with live_book(target, f"Validation of frpxl {__version__}") as book:
        sheet, charts = book.sheet("Published", landscape=True), book.sheet("Charts")
        for column, width in enumerate((52, 20, 22, 11, 11, 11, 11, 9, 60, 10, 10)):
            sheet.set_column(column, column, width)
        sheet.write_row(0, 0, _HEADINGS, book.format(**HEADING))
        for row, comparison in enumerate(comparisons, 1):
            _write_comparison(book, sheet, row, comparison)
        book.show_four_figures(sheet, 1, PUBLISHED, row, TOLERANCE)
        alarm = {"type": "cell", "criteria": "==", "value": '"MISS"', "format": book.format(bg_color="#FFC7CE")}
        sheet.conditional_format(1, VERDICT, row, VERDICT, alarm)
        charts.fit_to_pages(1, 1)
        sheet.freeze_panes(1, 2)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, row, MEASURED)
        tested = [(row, comparison) for row, comparison in enumerate(comparisons, 1) if comparison.measured]
        for place, (table, group) in enumerate(groupby(tested, lambda pair: pair[1].table)):
            rows, members = zip(*group, strict=True)
            x, y = ([sheet.name, rows[0], column, rows[-1], column] for column in (PREDICTED, MEASURED))
            line = _line(book, sheet, rows[0], MEASURED + 2, max(member.measured for member in members))
            _scatter(book, charts, place, f"{table}: {members[0].formula.arguments[-3]}", x, y, line)


def _write_comparison(book: Book, sheet: Worksheet, row: int, comparison: Comparison) -> None:
    def cell(column: int) -> str:
        return xl_rowcol_to_cell(row, column)

    texts = comparison.table, str(comparison.case), comparison.quantity, comparison.published
    for column, value in (
        *enumerate(texts),
        (TOLERANCE, comparison.tolerance),
        (REASON, comparison.known_miss),
        (MEASURED, comparison.measured),
    ):
        book.put(sheet, row, column, value)
    function, arguments = comparison.formula
    result = called(function, *map(literal, arguments))
    scaled = (
        result.text
        if comparison.scale == 1
        else f"{comparison.scale!r}{'/' if comparison.inverted else '*'}{result.text}"
    )
    put_formula(sheet, row, COMPUTED, Live(scaled, comparison.computed))
    put_formula(
        sheet, row, DEVIATION, Live(f"{cell(COMPUTED)}-{cell(PUBLISHED)}", comparison.computed - comparison.published)
    )
    verdict = (
        f'IFERROR(IF(ABS({cell(DEVIATION)})<={cell(TOLERANCE)},"agrees",IF({cell(REASON)}="","MISS","known")),"MISS")'
    )
    put_formula(sheet, row, VERDICT, Live(verdict, comparison.verdict))
    if comparison.measured:
        put_formula(sheet, row, PREDICTED, result, book.format(num_format="0.0"))


def write_trials(trials: Sequence[Trial], summary: Sequence[Sequence[str]], target: Path) -> None:
    """As values: the table of tests is the user's, and stays in its own file."""
    with live_book(target, f"Tests against frpxl {__version__}") as book:
        first, sheet, charts = (book.sheet(name, landscape=True) for name in ("Summary", "Predictions", "Charts"))
        first.set_column(0, 6, 22)
        for row, cells in enumerate(summary):
            for column, text in enumerate(cells):
                book.put(first, row, column, text, None if row else book.format(**HEADING))
        counted = [trial for trial in trials if trial.counted.any()]
        sheet.set_column(0, len(counted), 20)
        last = len(trials[0].measured)
        for column, (name, values) in enumerate(
            (("test", trials[0].measured), *((t.method, t.predicted) for t in counted))
        ):
            book.put(sheet, 0, column, name, book.format(**HEADING))
            for row, value in enumerate(values.tolist(), 1):
                book.put(sheet, row, column, value if value > 0 else None, book.format(num_format="0.00"))
        for place, trial in enumerate(counted):
            line = _line(book, sheet, 1 + 2 * place, len(counted) + 2, trial.measured[trial.counted].max())
            _scatter(
                book,
                charts,
                place,
                trial.method,
                [sheet.name, 1, place + 1, last, place + 1],
                [sheet.name, 1, 0, last, 0],
                line,
            )
