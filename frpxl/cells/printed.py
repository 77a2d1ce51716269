"""FRP_CALC with style=print: the working, the rules and the assumptions, set out for paper."""

import textwrap
from collections.abc import Sequence
from itertools import zip_longest

from frpxl.cells.line import Line, LineRole
from frpxl.cells.outputs import padded
from frpxl.cells.summary import RuleLine, reason_for, rounded_up
from frpxl.cells.symbols import equation_text, unit_text
from frpxl.cells.typeset_line import conditions_of, equation_of, symbol_of, value_and_unit
from frpxl.cells.values import Cell, Grid
from frpxl.engine.errors import InputError
from frpxl.engine.printing import as_text, with_numbers
from frpxl.engine.units import figure
from frpxl.engine.verdict import LONGEST_NOTE, one_line

# A sheet's conditional formats can see only text. Stored templates know a utilisation by these opening words.
UTILISATION_LABELS = ("Utilisation", "Greatest utilisation")

_WORKING_HEADINGS = ("Quantity", "Symbol", "Equation, and with its numbers", "Value", "Unit", "Clause")
_RULE_HEADINGS = ("Rule", "Requirement", "Demand", "Capacity", "Unit", "Utilisation", "Verdict")
_ASSUMED_HEADINGS = ("Assumed", "Symbol", "Value", "Unit", "Reason")
_LONGEST_REQUIREMENT = 46  # characters
_UTILISATIONS = (LineRole.RULE, LineRole.RULE_GROUP, LineRole.MEMBER_RESULT, LineRole.UTILISATION)


def working_rows(lines: Sequence[Line], width: int, room: int) -> Grid:
    """The working under its headings, wrapped to `width` characters.

    If it takes more than `room` rows, the equations with their numbers put in are left out.
    """
    for shows_numbers in (True, False):
        rows: Grid = [list(_WORKING_HEADINGS)]
        for line in lines:
            rows += _rows_of_line(line, width or LONGEST_NOTE, shows_numbers)
        if not room or len(rows) <= room:
            break
    return rows


def _rows_of_line(line: Line, width: int, shows_numbers: bool) -> Grid:
    """The rows of one line: the first has its value, and any others carry on its description and equation."""
    value, unit = value_and_unit(line)
    if line.role in _UTILISATIONS and isinstance(value, float):
        value = rounded_up(value)
    # A sheet takes a row that starts with a space for part of the line above, and a heading's band must go on.
    indent = "\N{NO-BREAK SPACE}" * 2 if line.role is LineRole.HEADING else "  "
    descriptions = _wrapped(_description(line), width * 3 // 4, indent)
    equations = _equation_rows(line, width, shows_numbers)
    pairs = zip_longest(descriptions, equations, fillvalue="")
    description, equation = next(pairs, ("", ""))
    rows = [[description, symbol_of(line), equation, value, unit_text(unit), line.clause]]
    return rows + [[description, "", equation, "", "", ""] for description, equation in pairs]


def _wrapped(text: str, width: int, indent: str) -> list[str]:
    """The text in rows of at most `width` characters, with all but the first indented."""
    if 0 < len(text) <= width and text.isprintable() and text == text.strip():
        return [text]  # as most are, and textwrap is slow
    return textwrap.wrap(text, width, subsequent_indent=indent, break_on_hyphens=False)


def _description(line: Line) -> str:
    """The line's description, with the conditions that chose its branch."""
    description = line.description
    if line.role in _UTILISATIONS and not description.startswith(UTILISATION_LABELS):
        description = f"Utilisation: {description[0].lower()}{description[1:]}"
    return description + conditions_of(line)


def _equation_rows(line: Line, width: int, shows_numbers: bool) -> list[str]:
    """The line's equation, and then the same with its numbers put in, in rows of at most `width` characters."""
    term = line.term
    if term is None:
        return _wrapped(equation_of(line), width, "    ")
    equations = [equation_of(line)]
    # The maximum of several utilisations would quote them with a different rounding from their own lines.
    is_maximum_utilisation = line.role in _UTILISATIONS and term.op == "max"
    if shows_numbers and term.has_numbers_to_put_in and not is_maximum_utilisation:
        equations.append(f"= {equation_text(with_numbers(term))}")
    joined = "  ".join(equations)
    if len(joined) <= width:
        equations = [joined]
    return [row for equation in equations for row in _wrapped(equation, width, "    ")]


def rule_rows(rules: Sequence[RuleLine], room: int) -> Grid:
    """The rules under their headings. If they take more than `room` rows, those of lowest utilisation are left out."""
    ending: Grid = []
    if 0 < room <= len(rules):
        highest_first = sorted(range(len(rules)), key=lambda place: -rules[place].utilisation)
        kept = highest_first[: room - 2]
        ending = [_row_of_text(f"{len(rules) - len(kept)} more, none higher, in the working", _RULE_HEADINGS)]
        rules = [rules[place] for place in sorted(kept)]
    return [list(_RULE_HEADINGS), *map(_rule_row, rules), *ending]


def _rule_row(rule: RuleLine) -> list[Cell]:
    """The cells of one rule."""
    terms = (rule.demand_term, rule.capacity_term)
    sides = [equation_text(as_text(term), rule.lettering) for term in terms if term is not None]
    requirement = " ≤ ".join(sides)
    if not requirement or len(requirement) > _LONGEST_REQUIREMENT:
        requirement = "see the working"
    utilisation = rounded_up(rule.utilisation) if rule.utilisation < 1e9 else "∞"
    name = rule.name[0].upper() + rule.name[1:]
    return [name, requirement, rule.demand, rule.capacity, unit_text(rule.unit), utilisation, rule.verdict]


def assumed_rows(assumptions: Sequence[Line], room: int) -> Grid:
    """The assumptions under their headings. If they take more than `room` rows, the last ones are left out."""
    rows = list(map(_assumed_row, assumptions))
    if 0 < room <= len(rows):
        rows[room - 2 :] = [_row_of_text(f"{len(rows) - room + 2} more in the working", _ASSUMED_HEADINGS)]
    return [list(_ASSUMED_HEADINGS), *rows]


def _assumed_row(line: Line) -> list[Cell]:
    """The cells of one assumption, with its value to four figures."""
    value, unit = value_and_unit(line)
    if isinstance(value, float):
        value = float(figure(value))
    reason = reason_for(line) if line.term is None else equation_of(line)
    return [line.description, symbol_of(line), value, unit_text(unit), one_line([reason])]


def _row_of_text(text: str, headings: Sequence[str]) -> list[Cell]:
    """A row as wide as the headings, with the text in its first cell."""
    return [text, *[""] * (len(headings) - 1)]


def refusal(error: InputError, width: int, room: int) -> Grid:
    """What stands in place of the working when the whole call is refused: the error, with the reason under it."""
    reason = Line(LineRole.NOTE, "Not calculated", equation=one_line([str(error)]))
    rows = _rows_of_line(reason, width or LONGEST_NOTE, shows_numbers=False)
    return padded([[error.error, *_WORKING_HEADINGS[1:]], *rows], room)
