"""The template of one member: a first page that tells the whole story, and a sheet of the working."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from frpxl.cells import drawing, names
from frpxl.cells.values import Grid
from frpxl.checks.catalogue import AUTOMATIC, CHECKS, EDITION
from frpxl.engine.inputs import Input, Table
from frpxl.engine.units import Kind, System
from frpxl.files.workbook import Book
from frpxl.templates import bars_sheet, beside, findings, input_cells, live, look, pictures, title_block, working_sheet
from frpxl.templates.methods import Methods, put_methods, starting_method
from frpxl.templates.page import Page

_PLACES = title_block.Places((0, 0), ((1, 1), (8, 8)), ((2, 7), (9, 10)), (0, 5))
_PAGE_PIXELS = {"SI": 1220, "US": 1110}  # as high as the paper is, when the columns fill its width
_ROW_PIXELS = (14, 19)
_DRAWING_PIXELS = 272
_BASIS_ROWS = 5
_OPTIONS = Input("options", "Any input that has no cell here, as: months=36; kb=1.2")


@dataclass(frozen=True)
class CalcSheet:
    """`inputs` has each one's example, in the page's order. It is optional if that is None."""

    title: str
    check: str
    inputs: Mapping[str, Any]
    results: Mapping[str, tuple[str, Kind]]  # labels, by symbol
    _: KW_ONLY
    rows: int  # of room for the working
    rules: int
    assumed: int  # rows of two
    rule_lines: int = 1  # of text in a rule's name
    spare: tuple[str, ...] = ()  # other inputs can stand in for these
    optional: tuple[str, ...] = ()  # although they have an example
    tables: Mapping[str, tuple[int, tuple[Grid, Grid]]] = field(default_factory=dict)  # room, and rows in SI and US

    @property
    def required(self) -> list[str]:
        return [name for name, example in self.inputs.items() if example is not None and name not in self.optional]

    def write(self, book: Book, system: System) -> None:
        listed = ["Bars"] * CHECKS[self.check].member_type.has_spans
        sheets = [live.new_sheet(book, name, system) for name in ("Calc", "Working", *listed, "Methods", "Data")]
        sheet, working, *bars, methods, data = sheets
        data.hide()
        for column, pixels in enumerate(look.WIDTHS):
            sheet.set_column_pixels(column, column, pixels)
        halves = input_cells.in_halves([CHECKS[self.check].inputs[name] for name in self.inputs])
        row_pixels = self._row_pixels(max(map(input_cells.height_of, halves)), system)
        page = Page(book, sheet, data, self.check, system, row_pixels)
        title_block.title_block(book, sheet, self.title, _PLACES)

        # The inputs come first, since every call needs them; and the working before what reads it.
        verdict = page.rows(title_block.TITLE_ROW + 1, 0)
        basis = verdict + len(findings.VERDICT_PIXELS) + len(findings.CAVEAT_PIXELS) + 1
        inputs = page.rows(basis, 1 + max(_BASIS_ROWS, len(self.results)))
        row = self._inputs(page, inputs, halves)
        working_sheet.put_working(page, working, self.title, self.rows)
        findings.put_verdict(page, verdict)
        working_sheet.put_status(page, working)
        findings.put_results(page, basis, self.results)
        row = findings.put_assumed(page, self._pictures(page, row), self.assumed)
        last = findings.put_rules(page, row, self.rules, self.rule_lines)

        beside.put_advice(page)
        beside.put_suggestions(page, inputs)  # where no gap between blocks would squeeze a row
        for each in bars:
            bars_sheet.put_bars(page, each, self.title)
        _basis(page, basis, put_methods(book, methods, CHECKS[self.check], system))
        sheet.print_area(0, 0, last, look.LAST)
        sheet.fit_to_pages(1, 1)
        sheet.set_selection(basis + 1, 1, basis + 1, 1)
        # Nothing is frozen: Calc 7.4 would go on showing the verdict from before each edit.
        for each in sheets:
            look.lock(each)

    def _row_pixels(self, input_rows: int, system: System) -> int:
        """As high as fills the page, within reason."""
        fixed = title_block.PIXELS + sum(findings.VERDICT_PIXELS) + sum(findings.CAVEAT_PIXELS) + _DRAWING_PIXELS
        tables = max((room + 2 for room, _ in self.tables.values()), default=0)
        rows = (
            max(_BASIS_ROWS, len(self.results)) + input_rows + tables + self.assumed + self.rules * self.rule_lines + 3
        )
        return min(max((_PAGE_PIXELS[system] - fixed - 6 * look.GAP) // rows, _ROW_PIXELS[0]), _ROW_PIXELS[1])

    def _inputs(self, page: Page, top: int, halves: tuple[input_cells.Groups, input_cells.Groups]) -> int:
        check = CHECKS[self.check]
        values = {name: live.in_system(example, page.system) for name, example in self.inputs.items()}
        row, texts = input_cells.put_groups(page, top, halves, values, self.required), dict[str, live.Live]()
        if self.tables:
            tables = {}
            for name, (room, examples) in self.tables.items():
                declared, example = check.inputs[name], examples[page.system == "US"]
                assert isinstance(declared, Table)
                tables[declared] = [*example, *[[]] * (room - len(example))]
            row, texts = input_cells.put_tables(page, row, tables)
        settings = {"method": starting_method(check).key, "units": page.system, EDITION.name: AUTOMATIC}
        guarded = [*settings, *(name for name in self.required if name not in self.spare)]
        input_cells.put_block(page, settings | values, guarded, texts)
        return row

    def _pictures(self, page: Page, row: int) -> int:
        after = page.rows(row, 1)
        page.sheet.set_row_pixels(row, _DRAWING_PIXELS)
        for output, ((first, _), *_, last) in zip(drawing.OUTPUTS, look.HALVES, strict=False):
            width = sum(look.WIDTHS[first : last + 1])
            pictures.add_drawing(page, page.calc(f"output={output}"), row, first, width, _DRAWING_PIXELS)
        return after


def _basis(page: Page, top: int, methods: Methods) -> None:
    book, sheet, entries = page.book, page.sheet, (1, 3)
    style = book.format(**title_block.title_style() | look.RIGHT | {"font_size": 9, "indent": 1})
    look.spread(sheet, title_block.TITLE_ROW, (6, look.LAST), style)
    live.put_formula(sheet, title_block.TITLE_ROW, 6, methods.source, style)

    page.text(top, (0, 3), "Basis", look.BAND | look.LEFT)
    for row, label in enumerate(("Method", "Units", "Edition of the code", "Other inputs"), top + 1):
        page.text(row, 0, label, look.LINE | look.LEFT)
    default = starting_method(CHECKS[page.check]).key
    input_cells.put_entry(page, top + 1, entries, Input("method", ""), default, True, methods.rule)
    input_cells.put_entry(page, top + 2, entries, names.UNITS, page.system, True)
    input_cells.put_entry(page, top + 3, entries, EDITION, AUTOMATIC, True)
    input_cells.put_entry(page, top + 4, entries, _OPTIONS, None, False)
    page.show(top + 5, (0, 3), methods.evidence, look.LINE | look.LEFT | look.QUIET)
