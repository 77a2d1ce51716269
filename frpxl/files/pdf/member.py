"""One member's pages, as plain data. Texts under `symbol`, `equation`, `numbers` and `since` are Typst's mathematics.

Those are made from terms and declared names alone: whatever a user typed goes under another key, and is set as text.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from frpxl.cells.input_groups import GROUPS, group_of
from frpxl.cells.line import Line, LineRole
from frpxl.cells.lines import lines_of_outcome
from frpxl.cells.summary import RuleLine, assumptions_of, rules_of
from frpxl.cells.symbols import unit_text
from frpxl.cells.typeset_line import equation_of, has_symbol, value_and_unit
from frpxl.cells.values import Cell, is_blank, text_of
from frpxl.drawings.catalogue import drawings_of
from frpxl.drawings.drawing import Drawing
from frpxl.engine.declaration import Check
from frpxl.engine.outcome import Outcome
from frpxl.engine.printing import as_typst_with_numbers, fact_as_typst, typst_printer, typst_symbol
from frpxl.engine.steps import Origin
from frpxl.engine.symbol_names import Lettering
from frpxl.engine.terms import Term
from frpxl.files.pdf.figures import shown, shown_ratio, shown_utilisation
from frpxl.files.summary import Member
from frpxl.schedules.schedule import Schedule

Data = dict[str, Any]

_INPUT_FIGURES = 6
# These have their own places, on the first page or at the foot of each.
_NOT_WORKING = (
    LineRole.METHOD,
    LineRole.UNITS,
    LineRole.NOTE,
    LineRole.NOT_CHECKED,
    LineRole.STATUS,
    LineRole.EVIDENCE,
    LineRole.VERSION,
)


def member_data(schedule: Schedule, number: int, member: Member) -> Data:
    """Everything that the pages of one row of a schedule show."""
    case = schedule.cases.take(np.array([number]))
    typed = schedule.typed(number)
    check = case.check
    outcome = Outcome(case, traced=True)
    lines = lines_of_outcome(outcome, typed)
    has_result = bool(outcome.groups) and not outcome.value().codes[0]
    assumed = assumptions_of(check, lines)
    return {
        "mark": _name(schedule, number, member),
        "place": member.place,
        "case": member.case,
        "beside": _beside(schedule, number, member.mark),
        "status": member.status,
        "utilisation": shown_utilisation(member.utilisation),
        "governing": outcome.governing().values[0],
        "result": _result(check, lines) if has_result else "",
        "notes": outcome.remarks_on_one(),
        "not_checked": outcome.not_checked_in_one(),
        "remedies": schedule.remedies(np.array([number]))[0],
        "method": next((f"{line.equation}, {line.value}" for line in lines if line.role is LineRole.METHOD), ""),
        "evidence": _evidence(lines),
        "inputs": _grouped(list(_inputs(check, lines) if has_result else _as_typed(schedule, number))),
        "has_result": has_result,
        "drawings": list(map(_drawing, drawings_of(case, typed))),
        "rules": list(map(_rule, rules_of(outcome))),
        "assumed": list(map(_assumption, assumed)),
        "working": [_line(line) for line in lines if has_result and _is_working(check, line, assumed)],
        "units": next((line.equation for line in lines if line.role is LineRole.UNITS), ""),
    }


def _name(schedule: Schedule, number: int, member: Member) -> str:
    """The member's mark, with its storey, since a mark often repeats on each."""
    column = schedule.job.table.labels.get("storey")
    storey = text_of(column.cells[number]) if column else ""
    return (member.mark or f"Row {member.place}") + f" ({storey})" * (storey not in ("", member.mark))


def _beside(schedule: Schedule, number: int, mark: str) -> list[tuple[str, str]]:
    """The heading and text of each cell in the member's row that is no input, such as its storey or its grid."""
    table = schedule.job.table
    columns = {column.place: column for column in (*table.labels.values(), *table.unread)}
    cells = ((column.name, text_of(column.cells[number])) for _, column in sorted(columns.items()))
    return [(name, text) for name, text in cells if text and text != mark]


def _result(check: Check, lines: Sequence[Line]) -> str:
    """The check's value in words, which heads the page of a row that has no utilisation."""
    line = next(line for line in reversed(lines) if line.symbol == check.result_names[0])
    value, unit = value_and_unit(line)
    return f"{line.description} {shown(value)} {unit_text(unit)}"


def _evidence(lines: Sequence[Line]) -> list[str]:
    """The sentences that say how well the method has been confirmed."""
    return [f"{line.description}: {line.value} ({line.equation})" for line in lines if line.role is LineRole.EVIDENCE]


def _is_working(check: Check, line: Line, assumed: Sequence[Line]) -> bool:
    """True if the line belongs in the working. An input's plain default is left to the list of assumptions."""
    if line.role in _NOT_WORKING or line.repeats_given_input:
        return False
    is_plain_default = line.symbol in check.inputs and line.origin is Origin.DEFAULT and not line.explanation
    return not (is_plain_default and any((each.symbol, each.value) == (line.symbol, line.value) for each in assumed))


def _briefly(title: str) -> str:
    """An input's title, without the examples that its help gives."""
    return title.partition(", such as ")[0]


def _entry(description: str, symbol: str, value: Cell, unit: str, *, figures: int) -> Data:
    """One row of the table of inputs, or of assumptions."""
    return {
        "description": _briefly(description),
        "symbol": symbol,
        "value": shown(value, figures),
        "unit": unit_text(unit),
    }


def _symbol(line: Line) -> str:
    """The line's symbol as Typst's mathematics, or nothing if it has none."""
    return typst_symbol(line.symbol, line.lettering) if has_symbol(line) else ""


def _inputs(check: Check, lines: Sequence[Line]) -> Iterator[tuple[str, Data]]:
    """The group and the entry of each input that was given."""
    for line in lines:
        if line.repeats_given_input:
            value, unit = (line.equation, "") if line.role is LineRole.TABLE_ROW else value_and_unit(line)
            entry = _entry(line.description, _symbol(line), value, unit, figures=_INPUT_FIGURES)
            yield group_of(check.inputs[line.input_name]), entry


def _as_typed(schedule: Schedule, number: int) -> Iterator[tuple[str, Data]]:
    """The group and the entry of each input as the user typed it, for a row that has no result."""
    request = schedule.job.request
    row = schedule.picked[number]
    typed = schedule.typed(number)
    for name, declared in request.check.inputs.items():
        if not is_blank(cell := typed.get(name)):
            column = request.columns.get(name)
            entry = column if column and not is_blank(column.cells[row]) else request.constants[name]
            text = "a table" if isinstance(cell, list) else text_of(cell)
            yield group_of(declared), _entry(f"{_briefly(declared.title)} ({name})", "", text, entry.unit, figures=0)


def _grouped(entries: Sequence[tuple[str, Data]]) -> list[tuple[str, list[Data]]]:
    """Each group that has any entries, with those entries."""
    groups = ((name, [entry for group, entry in entries if group == name]) for name in GROUPS)
    return [(name, found) for name, found in groups if found]


def _assumption(line: Line) -> Data:
    """The entry of an assumed value, with its reason, or with its formula if that is short."""
    entry = _entry(line.description, _symbol(line), *value_and_unit(line), figures=5)
    if line.term is None:
        return entry | {"reason": line.explanation, "equation": ""}
    is_short = sum(1 for _ in line.term.walk()) <= 4
    equation = typst_printer(line.lettering).inner(line.term) * is_short
    return entry | {"reason": "" if is_short else "as worked", "equation": equation}


def _rule(rule: RuleLine) -> Data:
    """One row of the table of rules."""
    return {
        "name": rule.name,
        "demand": _side(rule.demand, rule.demand_term, rule.lettering),
        "capacity": _side(rule.capacity, rule.capacity_term, rule.lettering),
        "unit": unit_text(rule.unit),
        "utilisation": shown_utilisation(rule.utilisation),
        "share": min(max(rule.utilisation, 0), 1),
        "verdict": rule.verdict,
        "clause": rule.clause,
    }


def _side(value: Cell, term: Term | None, lettering: Lettering) -> Data:
    """A rule's demand or capacity. It is named only if it is a symbol or a short product."""
    parts = list(term.walk()) if term is not None else []
    is_short = len(parts) <= 3 and {"symbol"} <= {part.op for part in parts} <= {"symbol", "number", "same", "*"}
    return {"symbol": typst_printer(lettering)(term) if term is not None and is_short else "", "value": shown(value)}


def _line(line: Line) -> Data:
    """One line of the working."""
    term = line.term
    is_number = isinstance(line.value, float)
    is_rule = line.role in (LineRole.RULE, LineRole.UTILISATION)
    is_worked = term is not None and term.has_numbers_to_put_in
    equation = typst_printer(line.lettering)(term) if term is not None else ""
    value, unit = value_and_unit(line)
    return {
        "description": line.description,
        "is_heading": line.role is LineRole.HEADING,
        "is_number": is_number,
        "symbol": _symbol(line),
        "equation": equation if equation != shown(line.value) else "",
        "numbers": as_typst_with_numbers(term) if term is not None and is_worked else "",
        "origin": equation_of(line) if term is None and is_number else "",
        "since": list(dict.fromkeys(fact_as_typst(fact, line.lettering) for fact in line.facts)),
        "value": "no value" if str(line.value).startswith("#") else (shown_ratio if is_rule else shown)(value),
        "unit": unit_text(unit) if is_number else "",
        "clause": line.clause,
        "is_rule": is_rule,
        "fails": is_rule and isinstance(line.value, float) and line.value > 1,
    }


def _drawing(drawing: Drawing) -> Data:
    """A drawing, with its strokes in the order in which they are painted."""
    pens = {stroke.pen: list(type(stroke.pen)).index(stroke.pen) for stroke in drawing.strokes}
    strokes = [
        {"colour": pen.colour, "width": pen.width, "is_dashed": pen.is_dashed, "points": points}
        for pen, points in sorted(drawing.strokes, key=lambda stroke: pens[stroke.pen])
    ]
    labels = [label._asdict() for label in drawing.labels]
    return {"title": drawing.title, "strokes": strokes, "discs": drawing.discs, "labels": labels}
