"""FRP_CALC: the working of one case, a row per line, as a checker would write it down."""

import textwrap
from collections.abc import Sequence
from itertools import zip_longest

from frpxl.cells import drawing, printed
from frpxl.cells.checklist import checklist
from frpxl.cells.line import Line, LineRole, note_line
from frpxl.cells.outputs import cell_of, padded, table_of
from frpxl.cells.reading import evaluate
from frpxl.cells.request import Request
from frpxl.cells.summary import RuleLine, assumptions_of, reason_for
from frpxl.cells.values import Cell, Grid
from frpxl.cells.worked_case import worked_case
from frpxl.engine.printing import with_numbers
from frpxl.engine.units import NUMBER
from frpxl.engine.verdict import one_line

HEADINGS = ("description", "symbol", "equation", "value", "unit", "clause")


def headings_for(request: Request | None) -> tuple[str, ...]:
    """The headings of the working, which has one more column with style=full."""
    if request and request.style == "full":
        return *HEADINGS, "with numbers"
    return HEADINGS


def calc_sheet(request: Request) -> Cell | Grid:
    """What FRP_CALC gives: the working, or else the table or the single result that the option `output` names."""
    output = request.output.lower()
    if output in drawing.OUTPUTS:
        return drawing.drawing_array(worked_case(request).drawing(drawing.OUTPUTS.index(output)))
    if output == "table":
        table = table_of(evaluate(request))
    elif output == "rules":
        table = _rules_table(worked_case(request).rules, request)
    elif output == "assumed":
        table = _assumed_table(worked_case(request).lines, request)
    elif output == "provisions":
        table = checklist(worked_case(request).lines)
    elif output in ("", "steps"):
        table = _working_table(worked_case(request).lines, request)
    else:
        return worked_case(request).result(request.output)
    return padded(table, request.rows)


def _working_table(lines: Sequence[Line], request: Request) -> Grid:
    """The working under its headings. With output=steps, the inputs that were given are not repeated."""
    if request.output:
        lines = [line for line in lines if not line.repeats_given_input]
    if 0 < request.rows <= len(lines) and any(line.is_spare for line in lines):
        *kept, version = (line for line in lines if not line.is_spare)
        lines = [*kept, note_line("the working of what does not govern is left out: give more rows to see it"), version]
    table = _in_style(lines, request)
    if 0 < request.rows < len(table):
        # The fixed range of an earlier release's template was sized without these lines.
        without_omissions = _in_style([line for line in lines if line.role is not LineRole.NOT_CHECKED], request)
        if len(without_omissions) <= request.rows:
            return without_omissions
    return table


def _in_style(lines: Sequence[Line], request: Request) -> Grid:
    """The lines under their headings, in the style and the width that were asked for."""
    if request.style == "print":
        return printed.working_rows(lines, request.wrap, request.rows)
    rows: Grid = [list(headings_for(request))]
    rows += (cells_of(line, shows_numbers=request.style == "full") for line in lines)
    if request.wrap:
        return _wrapped_to_fit(rows, request.wrap, request.rows)
    return rows


def _rules_table(rules: Sequence[RuleLine], request: Request) -> Grid:
    """Each rule's demand, capacity and utilisation, under their headings."""
    if request.style == "print":
        return printed.rule_rows(rules, request.rows)
    table: Grid = [["rule", "demand", "capacity", "unit", "utilisation", "verdict", "clause"]]
    for rule in rules:
        utilisation = cell_of(rule.utilisation, NUMBER, "SI")
        table.append([rule.name, rule.demand, rule.capacity, rule.unit, utilisation, rule.verdict, rule.clause])
    return table


def _assumed_table(lines: Sequence[Line], request: Request) -> Grid:
    """What was assumed in place of the inputs that were left out, under its headings."""
    assumptions = assumptions_of(request.check, lines)
    if request.style == "print":
        return printed.assumed_rows(assumptions, request.rows)
    table: Grid = [["description", "symbol", "value", "unit", "reason"]]
    for line in assumptions:
        table.append([line.description, line.symbol, line.value, line.unit, reason_for(line)])
    return table


def cells_of(line: Line, *, shows_numbers: bool = False) -> list[Cell]:
    """A line's cells under HEADINGS. With `shows_numbers`, one more holds the equation with its numbers put in.

    On a US page that cell also gives a span in feet and inches, and a concrete modulus in ksi.
    """
    cells = [one_line([line.explained]), line.symbol, one_line([line.equation]), line.value, line.unit, line.clause]
    if not shows_numbers:
        return cells
    if line.term is None or line.term.op in ("symbol", "same", "number"):
        return [*cells, line.customary]
    return [*cells, one_line([" = ".join(filter(None, (with_numbers(line.term), line.customary)))])]


def _wrapped_to_fit(rows: Grid, width: int, room: int) -> Grid:
    """The rows, wrapped as narrowly as `room` rows allow. A sheet's cells shrink any text that is still too long."""
    for wider in (width, width * 5 // 4, width * 3 // 2, width * 2):
        found = [part for row in rows for part in wrapped(row, wider)]
        if not room or len(found) <= room:
            return found
    return rows


def wrapped(row: Sequence[Cell], width: int) -> Grid:
    """One row as several, in which its long texts carry on. A spreadsheet does not refit its rows to a formula."""
    description, symbol, equation, value, unit, clause, *numbers = row
    columns = [textwrap.wrap(description, width * 5 // 6)]
    columns += (textwrap.wrap(text, width) for text in (equation, *numbers))
    rows_of_text = zip_longest(*columns, fillvalue="")
    description, equation, *numbers = next(rows_of_text, [""] * len(columns))
    rows = [[description, symbol, equation, value, unit, clause, *numbers]]
    for texts in rows_of_text:
        description, equation, *numbers = (text and f"  {text}" for text in texts)
        rows.append([description, "", equation, "", "", "", *numbers])
    return rows
