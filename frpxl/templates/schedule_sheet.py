"""The template of a schedule: a pasted table through one FRP_SCHEDULE call, with a summary on top."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_range_abs

from frpxl.cells import names
from frpxl.cells.outputs import with_unit
from frpxl.cells.values import Grid
from frpxl.checks.catalogue import AUTOMATIC, CHECKS, EDITION
from frpxl.engine.inputs import Choice, Input, Number
from frpxl.engine.units import System
from frpxl.files.summary import WORST_FIRST
from frpxl.files.workbook import INK, Book
from frpxl.schedules.batches import CASE, NOTES, STATUS, UTILISATION
from frpxl.templates import actions_sheet, live, look, title_block
from frpxl.templates.entry import TYPED_IN_FEET, entry_style, rule_for
from frpxl.templates.input_cells import put_entry
from frpxl.templates.live import Live, called, literal, or_else
from frpxl.templates.methods import Methods, put_methods, starting_method
from frpxl.templates.page import Page

ROOM = 500
SUMMARY = title_block.TITLE_ROW + 2
TOP = SUMMARY + 4  # the row of headings
_DESIGN, _METHOD = 1, 4
_LARGER = {"font_size": 10}  # so wide a sheet prints at two thirds of its size
# The results that are shown, each with its width in pixels and its style.
_SHOWN = {
    _DESIGN: (52, look.CENTRE | {"num_format": "0.0", "shrink": True}),
    UTILISATION: (62, look.CENTRE | {"num_format": "0.00", "bold": True, "shrink": True}),
    STATUS: (66, look.CENTRE | {"bold": True}),
    _METHOD: (0, {}),  # by which frpxl check knows these columns for results
    NOTES: (380, look.LEFT | {"text_wrap": True, "font_size": 8}),
    CASE: (70, look.CENTRE | {"text_wrap": True, "font_size": 8}),
}
_LISTS = ("spans", "bars", "bars_top", "occupancy")  # and other long texts
_OPTIONS = Input("options", "For every row, as: exposure=interior; kb=1.2. Or how to read a table: columns=FZ as Vu")
_TABLE_HELP = (
    f"Type, or paste as values, up to {ROOM} rows, with your own headings if you like. To remove a row, clear it."
)


@dataclass(frozen=True)
class ScheduleSheet:
    title: str
    check: str
    columns: Sequence[str]  # after the mark
    examples: tuple[Grid, Grid]  # in SI and in US units
    shows_values: bool = True  # a member's first two results only repeat its utilisation

    @property
    def width(self) -> int:
        return len(self.columns) + 1

    @property
    def shown(self) -> dict[int, int]:
        """The column of each result. A gap before them keeps a sort from taking them in."""
        parts = [part for part in _SHOWN if self.shows_values or part != _DESIGN]
        return {part: column for column, part in enumerate(parts, self.width + 1)}

    def write(self, book: Book, system: System) -> None:
        sheet, actions, methods, data = (
            live.new_sheet(book, name, system, landscape=True) for name in ("Schedule", "Actions", "Methods", "Data")
        )
        data.hide()
        page, right = Page(book, sheet, data, self.check, system), self.shown[CASE]
        places = (0, 3), ((4, 4), (self.width + 1, self.shown[_METHOD])), ((5, self.width), (right - 1, right))
        title_block.title_block(book, sheet, self.title, title_block.Places(*places, (0, self.shown[_METHOD])))
        self._settings(page, put_methods(book, methods, CHECKS[self.check], system))
        actions_sheet.put_actions(book, actions)

        results = page.keep_array(self._call(page, self._table(page)))
        live.name_cells(book, data, "frp_results", 0, results.left, ROOM, results.left + NOTES)
        self._results(page, results)
        self._summary(page, results)
        last = f"MAX({TOP + 2},SUMPRODUCT(MAX(NOT(ISBLANK(in_table))*ROW(in_table))))"
        live.print_as_far_as(book, sheet, right, page.keep("frp_last_row", Live(last, TOP + 1 + len(self.examples[0]))))
        sheet.freeze_panes(TOP + 1, 0)  # Calc repaints only part of a verdict that a frozen column cuts
        sheet.set_selection(TOP + 1, 0, TOP + 1, 0)
        sheet.repeat_rows(0, TOP)
        sheet.autofilter(TOP, 0, TOP + ROOM, self.width - 1)  # a sort moves all that it covers, and only that
        look.lock(sheet, sorts=True)
        for each in (methods, data):
            look.lock(each)

    def _settings(self, page: Page, methods: Methods) -> None:
        labels, entries = (9, 9), (10, self.width - 1)
        default = starting_method(CHECKS[self.check]).key
        caption = look.TEXT | look.QUIET | {"align": "right", "shrink": True}
        for row, label in enumerate(("Method", "Units", "Options"), SUMMARY):
            page.text(row, labels, label, caption)
        put_entry(page, SUMMARY, entries, Input("method", ""), default, True, methods.rule)
        put_entry(page, SUMMARY + 1, (10, 10), names.UNITS, page.system, True)
        page.text(SUMMARY + 1, 11, "Edition", caption)
        put_entry(page, SUMMARY + 1, (12, self.width - 1), EDITION, AUTOMATIC, True)
        put_entry(page, SUMMARY + 2, entries, _OPTIONS, None, False)
        page.rows(SUMMARY - 1, 0)
        page.rows(SUMMARY, 3)
        # The gap above the headings, which every printed page repeats, holds what no row is checked for.
        omissions = "Not checked: " + "; ".join(CHECKS[self.check].not_checked)
        page.text(SUMMARY + 3, (0, self.shown[CASE]), omissions, look.TEXT | look.LEFT | look.QUIET)
        page.sheet.set_row_pixels(SUMMARY + 3, page.row_pixels)
        style = title_block.title_style() | look.RIGHT | {"font_size": 9, "indent": 1}
        page.show(title_block.TITLE_ROW, (self.shown[NOTES], self.shown[CASE]), methods.source, style)
        page.show(SUMMARY + 2, (self.width + 1, self.shown[CASE]), methods.evidence, look.TEXT | look.LEFT | look.QUIET)

    def _table(self, page: Page) -> Grid:
        book, sheet = page.book, page.sheet
        inputs = [Input("mark", _TABLE_HELP), *(CHECKS[self.check].inputs[name] for name in self.columns)]
        headings = [_heading_of(declared, page.system) for declared in inputs]
        headings = [heading.replace(" [", "\n[") for heading in headings]  # or kip-ft would break at its hyphen
        example = self.examples[page.system == "US"]
        rows = [[*row, *[None] * (self.width - len(row))] for row in (*example, *[[]] * (ROOM - len(example)))]
        sheet.set_row_pixels(TOP, 46)  # with room under the words for the filter's buttons
        for column, (heading, declared) in enumerate(zip(headings, inputs, strict=True)):
            pixels = 58 if len(declared.name) < 6 else 68  # Calc's button takes 18
            if declared.name in _LISTS:
                pixels = 90
            sheet.set_column_pixels(column, column, pixels)
            book.put(sheet, TOP, column, heading, book.format(**_heading_style(), locked=False))
            style = book.format(**entry_style(declared, True) | {"bg_color": "#FFFBEB"} | _LARGER)
            for row, cells in enumerate(rows, TOP + 1):
                book.put(sheet, row, column, cells[column], style)
            # Only words are held to a list: under another heading, a column may hold any number.
            rule = rule_for(declared, page.system)
            advice = {"validate": "any", "input_title": rule["input_title"], "input_message": rule["input_message"]}
            sheet.data_validation(TOP + 1, column, TOP + ROOM, column, rule if isinstance(declared, Choice) else advice)
        live.name_cells(book, sheet, "in_table", TOP, 0, TOP + ROOM, self.width - 1)
        return [headings, *rows]

    def _call(self, page: Page, table: Grid) -> Live:
        fixed = f"rows={ROOM + 1}; strict=yes; cautious=yes; units="
        settings = 'IF(in_units="","blank",in_units)&"; edition="&IF(in_edition="","blank",in_edition)'
        options = Live(f'"{fixed}"&{settings}&"; "&in_options', f"{fixed}{page.system}; edition={AUTOMATIC}")
        method = Live('IF(in_method="","blank",in_method)', starting_method(CHECKS[self.check]).key)
        arguments = literal(self.check), Live("in_table", table), method, options, actions_sheet.ARGUMENT
        found = called("FRP_SCHEDULE", *arguments)
        # With no actions there is no column of cases, and an array fills what it is not given with #N/A.
        return found._replace(value=[[*row, "#N/A"] for row in found.value])

    def _results(self, page: Page, results: live.Array) -> None:
        book, sheet = page.book, page.sheet
        sheet.set_column_pixels(self.width, self.width, 6)
        for row in range(TOP + 1, TOP + ROOM + 1):
            sheet.set_row_pixels(row, 56)  # four lines hold the longest note
        for part, column in self.shown.items():
            pixels, style = _SHOWN[part]
            sheet.set_column_pixels(column, column, pixels or None, None, {"hidden": not pixels})
            if part == _DESIGN:
                page.show(TOP, column, results.cell(0, part), _heading_style())
            else:
                page.text(TOP, column, "case" if part == CASE else results.cells[0][part], _heading_style())
            for row in range(1, ROOM + 1):
                cell = results.cell(row, part)
                if part == UTILISATION:
                    cell = or_else(live.rounded(Live(results.address(row, part), cell.value)), "")
                    cell = cell._replace(text=f'IF(ISNUMBER({results.address(row, part)}),{cell.text},"")')
                page.show(TOP + row, column, cell, look.BOX | _LARGER | style)
        book.colour_statuses(sheet, TOP + 1, self.shown[STATUS], TOP + ROOM, self.shown[STATUS])

    def _summary(self, page: Page, results: live.Array) -> None:
        book, sheet, figures = page.book, page.sheet, (SUMMARY + 1, SUMMARY + 2)
        statuses, used = (
            f"Data!{xl_range_abs(0, results.left + part, ROOM, results.left + part)}" for part in (STATUS, UTILISATION)
        )
        caption = look.BOX | look.QUIET | look.CENTRE | {"bottom": 0, "shrink": True}
        large = look.BOX | look.CENTRE | {"top": 0, "bold": True, "font_size": 14, "font_color": INK, "shrink": True}
        figure = book.format(**large)
        counts = {status: float(sum(row[STATUS] == status for row in results.cells)) for status in WORST_FIRST}
        for column, (status, count) in enumerate(counts.items(), 5):
            page.text(SUMMARY, column, status, caption)
            look.spread(sheet, figures, column, figure)
            # In Calc, an add-in's text equals nothing until & has copied it.
            live.put_view(sheet, figures[0], column, Live(f'SUMPRODUCT(--({statuses}&""="{status}"))', count), figure)
            live.name_cells(book, sheet, f"out_{status.lower()}", figures[0], column)
        greatest = max(row[UTILISATION] for row in results.cells if isinstance(row[UTILISATION], float))
        kept = page.keep("out_utilisation", Live(f"_xlfn.AGGREGATE(4,6,{used})", greatest), is_view=True)
        page.text(SUMMARY, (3, 4), "Greatest utilisation", caption)
        style = book.format(**large, num_format='0.00;;"–"')  # with no utilisation at all, the greatest is 0
        look.spread(sheet, figures, (3, 4), style)
        live.put_view(sheet, figures[0], 3, or_else(live.rounded(kept), "–"), style)
        self._verdict(page, results, next(status for status in WORST_FIRST if counts[status]))

    def _verdict(self, page: Page, results: live.Array, worst: str) -> None:
        book, sheet = page.book, page.sheet
        # Cells pasted beyond a table's room would otherwise go unchecked without a word.
        below = f"COUNTA({xl_range_abs(TOP + ROOM + 1, 0, TOP + 20 * ROOM, self.width - 1)})>0"
        verdict = '"ERROR"'
        for status in reversed(WORST_FIRST):
            verdict = f'IF(out_{status.lower()}>0,"{status}",{verdict})'
        banner = book.format(**look.BOX | look.CENTRE | {"bold": True, "font_size": 22})
        look.spread(sheet, (SUMMARY, SUMMARY + 2), (0, 2), banner)
        whole = Live(f'IFERROR(IF(OR({below},{actions_sheet.OVERFLOWS}),"ERROR",{verdict}),"ERROR")', worst)
        live.put_view(sheet, SUMMARY, 0, whole, banner)
        book.colour_statuses(sheet, SUMMARY, 0, SUMMARY + 2, 2)
        live.name_cells(book, sheet, "out_status", SUMMARY, 0)

        version = page.keep("frp_release", called("FRP_VERSION"))
        says = f'"Calculated by frpxl "&{version.text}'
        for trouble, text in (
            (f"ISERROR({results.address(0, 0)})", results.address(0, 1)),
            (actions_sheet.OVERFLOWS, literal(actions_sheet.TOO_MANY).text),
            (below, '"Rows below the table are not checked."'),
        ):
            says = f"IF({trouble},{text},{says})"
        notes = book.format(**look.TEXT | look.LEFT, text_wrap=True)
        look.spread(sheet, (SUMMARY, SUMMARY + 1), (self.width + 1, self.shown[CASE]), notes)
        said = or_else(Live(says, f"Calculated by frpxl {version.value}"), live.NOT_RUN)
        live.put_view(sheet, SUMMARY, self.width + 1, said, notes)
        live.name_cells(book, sheet, "out_notes", SUMMARY, self.width + 1)


def _heading_of(declared: Input, system: System) -> str:
    """An input's name, with the unit of the numbers under it."""
    if system == "US" and declared.name in TYPED_IN_FEET:
        return f"{declared.name} [ft]"
    return with_unit(declared.name, declared.kind, system) if isinstance(declared, Number) else declared.name


def _heading_style() -> look.Style:
    return look.BAND | look.CENTRE | {"text_wrap": True, "valign": "top"}
