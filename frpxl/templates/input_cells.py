"""The inputs on a calc sheet's first page, in groups, and the block of names and values that frpxl is given."""

from collections.abc import Collection, Mapping, Sequence
from itertools import combinations

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from frpxl.cells.input_groups import GROUPS, group_of
from frpxl.cells.symbols import letter_and_subscript
from frpxl.cells.values import Cell, Grid
from frpxl.checks.catalogue import CHECKS
from frpxl.engine.inputs import Input, Notation, Number, Table
from frpxl.engine.units import FORCE, PER_WIDTH, Kind
from frpxl.templates import live, look
from frpxl.templates.entry import SPAN, TYPED_IN_FEET, entry_style, kind_in_cell, label_of, rule_for
from frpxl.templates.live import Live
from frpxl.templates.methods import starting_method
from frpxl.templates.page import Page

Groups = dict[str, list[Input]]
_NAMES, _VALUES = 2, 3  # the block's columns on the hidden sheet
_TABLE_COLUMNS = (1, 5)  # where the first and the second table start


def in_halves(inputs: Sequence[Input]) -> tuple[Groups, Groups]:
    """The groups in two columns of about one height; in their usual order, unless another is two rows shorter."""
    groups = {group: found for group in GROUPS if (found := [each for each in inputs if group_of(each) == group])}
    first, *rest = groups

    def halves(left: Collection[str]) -> tuple[Groups, Groups]:
        return {g: groups[g] for g in left}, {g: found for g, found in groups.items() if g not in left}

    def cost(left: tuple[str, ...]) -> float:
        return max(map(height_of, halves(left))) + 1.5 * (left != tuple(groups)[: len(left)])

    return halves(min(((first, *more) for n in range(len(groups)) for more in combinations(rest, n)), key=cost))


def height_of(groups: Groups) -> int:
    return sum(len(inputs) + 1 for inputs in groups.values())


def put_groups(
    page: Page, top: int, halves: tuple[Groups, Groups], values: Mapping[str, Cell], required: Collection[str]
) -> int:
    """Returns the next block's first row."""
    for groups, half in zip(halves, look.HALVES, strict=True):
        row = top
        for group, inputs in groups.items():
            page.text(row, (half[0][0], half[-1]), group, look.BAND | look.LEFT)
            for row, declared in enumerate(inputs, row + 1):  # noqa: B020
                _put_input(page, row, half, declared, values[declared.name], declared.name in required)
            row += 1
    return page.rows(top, max(map(height_of, halves)))


def _put_input(page: Page, row: int, half: look.Half, declared: Input, example: Cell, is_required: bool) -> None:
    """A list needs the unit's column too, so its units go into its label."""
    label, symbol, value, unit = half
    kinds = _listed_kinds(page.check, declared.name)
    page.text(row, label, label_of(declared), look.LINE | look.LEFT)
    put_symbol(page, row, symbol, declared.name)
    is_long = isinstance(declared, Notation) and (declared.listed_as or declared.name == "combinations")
    put_entry(page, row, (value, unit if kinds or is_long else value), declared, example, is_required)
    if kinds:
        said = page.units(kinds, label_of(declared) + " [{}]")
        live.put_formula(page.sheet, row, label[0], said, page.book.format(**look.LINE | look.LEFT))
    elif isinstance(declared, Number) and declared.kind.si:
        live.put_formula(
            page.sheet,
            row,
            unit,
            page.unit(kind_in_cell(declared)),
            page.book.format(**look.LINE | look.QUIET | look.LEFT),
        )
    elif not is_long:
        page.text(row, unit, "", look.LINE)


def _listed_kinds(check: str, name: str) -> tuple[Kind, ...]:
    if name in ("point_dead", "point_live"):
        return PER_WIDTH[FORCE] if check == "slab" else FORCE, SPAN
    if name in ("line_dead", "line_live"):
        return CHECKS[check].number("live").kind, SPAN
    return (SPAN,) if name == "spans" else ()


def put_symbol(page: Page, row: int, column: int, name: str) -> None:
    """A word is shown as frpxl's notes spell it."""
    book = page.book
    letter, below = letter_and_subscript(name, starting_method(CHECKS[page.check]).lettering)
    style = look.LINE | look.CENTRE
    if len(letter.rstrip("′*")) > 1:
        page.text(row, column, letter, style | look.QUIET | {"font_size": 7})
    elif below:
        parts = book.format(font_size=9, italic=True), letter, book.format(font_size=9, font_script=2), below
        page.sheet.write_rich_string(row, column, *parts, book.format(**style))
    else:
        page.text(row, column, letter, style | {"italic": True, "font_size": 9})


def put_entry(
    page: Page,
    row: int,
    columns: tuple[int, int],
    declared: Input,
    value: Cell,
    is_required: bool,
    rule: Mapping[str, object] | None = None,
) -> None:
    style = page.book.format(**entry_style(declared, is_required))
    look.spread(page.sheet, row, columns, style)
    page.book.put(page.sheet, row, columns[0], value, style)
    rule = rule or rule_for(declared, page.system, xl_rowcol_to_cell(row, columns[0]))
    page.sheet.data_validation(row, columns[0], row, columns[0], dict(rule))
    live.name_cells(page.book, page.sheet, f"in_{declared.name}", row, columns[0])


def put_tables(page: Page, top: int, tables: Mapping[Table, Grid]) -> tuple[int, dict[str, Live]]:
    """Side by side. Returns the next block's first row, and each as text, which the block can hold."""
    texts = {}
    for (declared, rows), left, (label, *_, last) in zip(tables.items(), _TABLE_COLUMNS, look.HALVES, strict=True):
        page.text(top, (label[0], last), declared.name.capitalize(), look.BAND | look.LEFT)
        if left > label[0]:
            style = page.book.format(**look.TEXT | look.QUIET | look.LEFT | {"valign": "top"}, text_wrap=True)
            page.sheet.merge_range(
                top + 2, label[0], top + len(rows) + 1, left - 1, declared.help.partition(" [")[0], style
            )
        texts[declared.name] = _table(page, declared, top + 1, left, rows)
    return page.rows(top, 2 + max(map(len, tables.values()))), texts


def _table(page: Page, declared: Table, top: int, left: int, given: Grid) -> Live:
    book, sheet, width = page.book, page.sheet, len(declared.columns)
    rows = [[*row, *[None] * (width - len(row))] for row in given]
    for column, part in enumerate(declared.columns, left):
        has_unit = isinstance(part, Number) and part.kind.si
        heading = page.unit(part.kind, part.name + " [{}]") if has_unit else live.literal(part.name)  # type: ignore[union-attr]
        live.put_formula(sheet, top, column, heading, book.format(**look.LINE | look.QUIET | look.CENTRE))
        sheet.data_validation(top + 1, column, top + len(rows), column, rule_for(part, page.system))
        for row, cells in enumerate(rows, top + 1):
            cell = cells[column - left]
            book.put(sheet, row, column, cell, book.format(**entry_style(part, cell is not None)))
    live.name_cells(book, sheet, f"in_{declared.name}", top + 1, left, top + len(rows), left + width - 1)
    lines = (
        '&";"&'.join(_with_a_point(f"Calc!{xl_rowcol_to_cell(row, column)}") for column in range(left, left + width))
        for row in range(top + 1, top + len(rows) + 1)
    )
    shown = "|".join(";".join("" if cell is None else str(cell) for cell in row) for row in rows)
    return Live('&"|"&'.join(lines), shown)


def _with_a_point(cell: str) -> str:
    """Joined into text, a number takes the computer's decimal comma, and 113,097 could be read either way."""
    return f'IF(ISNUMBER({cell}),SUBSTITUTE({cell}&"",",","."),{cell}&"")'


def put_block(page: Page, values: Mapping[str, Cell], required: Collection[str], tables: Mapping[str, Live]) -> None:
    """A blank stays a blank, which no host can take for 0.

    Only spans get a unit, so that every other bare number is questioned as it would be in FRP_CALC.
    """
    names = sorted(values, key=lambda name: name not in required)
    entries = {n: Live(f'IF(in_{n}="","",in_{n})', "" if values[n] is None else values[n]) for n in names}
    entries |= tables
    headings = []
    for row, (name, entry) in enumerate(entries.items()):
        if name in TYPED_IN_FEET:
            headings.append(page.by_system(name, f"{name} [ft]"))
            live.put_formula(page.data, row, _NAMES, headings[-1])
        else:
            headings.append(live.literal(name))
            page.book.put(page.data, row, _NAMES, name)
        live.put_formula(page.data, row, _VALUES, entry)
    live.name_cells(page.book, page.data, "frp_inputs", 0, _NAMES, len(entries) - 1, _VALUES)
    page.block = Live(
        "frp_inputs", [[name.value, entry.value] for name, entry in zip(headings, entries.values(), strict=True)]
    )
    # A blank required input gets the word blank, which frpxl refuses by that input's name.
    symbols, cells = (xl_range_abs(0, column, len(required) - 1, column) for column in (_NAMES, _VALUES))
    place = f"SUMPRODUCT(MAX((LEN(TRIM({cells}))=0)*ROW({cells})))"
    page.keep("frp_blank", Live(f'IF({place}>0,"; "&INDEX({symbols},{place})&"=blank","; ")', "; "))
