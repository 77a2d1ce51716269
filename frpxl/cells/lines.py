"""The lines of one case's calc sheet: its method, inputs, working, results, notes and evidence."""

from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from typing import Any

import numpy as np

from frpxl.cells.line import Line, LineRole, not_checked_lines, note_line
from frpxl.cells.outputs import cell_of, first_cell, pick
from frpxl.cells.values import Cell
from frpxl.engine.constants import in_units
from frpxl.engine.declaration import Method
from frpxl.engine.evaluate import Cases
from frpxl.engine.given import INCH_POUND
from frpxl.engine.grading import provision_of
from frpxl.engine.inputs import LIST_SEPARATOR, Choice, Input, Notation, Number, Table
from frpxl.engine.outcome import Outcome
from frpxl.engine.page_units import fact_on_page, on_page
from frpxl.engine.printing import as_text
from frpxl.engine.provisions import Grade
from frpxl.engine.rows import anywhere
from frpxl.engine.steps import Origin, Role, Step
from frpxl.engine.terms import Symbol, Term, as_term
from frpxl.engine.units import NUMBER, Kind
from frpxl.engine.working import Working
from frpxl.version import __version__

_ROLES_OF_STEPS = {Role.RULE: LineRole.RULE, Role.PROOF: LineRole.PROOF, Role.HEADING: LineRole.HEADING}
_COEFFICIENTS = {"SI": "bare coefficients are for N, mm and MPa", "US": "bare coefficients are for lb, in and psi"}
_GIVEN_TEXT = "given"
_DEFAULT_TEXT = "default"


def _is_list_for(declared: Input | None, cell: Cell) -> bool:
    """True for a list such as 4x25 | 3x25, typed into an input that takes one."""
    return bool(declared and declared.listed_as) and LIST_SEPARATOR in str(cell)


def lines_of(case: Cases, typed: Mapping[str, Cell]) -> list[Line]:
    """The calc sheet of a single case. `typed` holds its inputs as the user wrote them."""
    return lines_of_outcome(Outcome(case, traced=True), typed)


def lines_of_outcome(outcome: Outcome, typed: Mapping[str, Cell]) -> list[Line]:
    """The calc sheet of a single case that has been traced already."""
    key = outcome.method()[0]
    method = outcome.check.method(key) if key else None
    writer = _LineWriter(outcome)
    lines = []
    if method:
        lines.append(Line(LineRole.METHOD, "Method", "method", _method_title(method, outcome), method.key))
    if outcome.groups and not outcome.value().codes[0]:
        lines.append(Line(LineRole.UNITS, "Units of the equations", equation=_COEFFICIENTS[outcome.system]))
        lines += writer.input_lines(typed)
        for step in writer.working.steps:
            lines += writer.step_lines(step)
        _mark_superseded_inputs(lines)
    is_member = any(line.role is LineRole.RULE_GROUP for line in lines)
    lines += writer.result_lines(is_member)
    lines += map(note_line, outcome.remarks_on_one())
    lines += not_checked_lines(outcome.not_checked_in_one())
    if method:
        lines += _evidence_lines(method.in_edition(_edition_of(outcome) == INCH_POUND))
    lines += _legend_of_grades(lines)
    lines.append(Line(LineRole.VERSION, "Calculated by frpxl", "version", value=__version__))
    if method and method.lettering:
        return [line._replace(lettering=method.lettering) for line in lines]
    return lines


def _mark_superseded_inputs(lines: list[Line]) -> None:
    """Mark each input that is worked out anew before any equation cites it, as rho is if the bars are given too."""
    places = {line.symbol: place for place, line in enumerate(lines) if line.role is LineRole.INPUT}
    for later, line in enumerate(lines):
        place = places.get(line.symbol, later)
        if place < later and not any(line.symbol in each.cited_symbols for each in lines[place : later + 1]):
            lines[place] = lines[place]._replace(is_superseded=True)


def _method_title(method: Method, outcome: Outcome) -> str:
    """The method's source and what kind of source that is, with the edition if it has two."""
    if not method.has_inch_pound_edition:
        return f"{method.source} ({method.basis.value})"
    return f"{method.source}, {_edition_of(outcome)} edition ({method.basis.value})"


def _edition_of(outcome: Outcome) -> str:
    """The edition of the code that a single case asks for."""
    editions = outcome.cases.labels.get("edition")
    return (editions and editions.of_row(0)) or "SI"


class _LineWriter:
    """Makes the lines in order, and sees to it that each symbol has a line before any equation uses it."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.system = outcome.system
        self.symbols_shown: set[str] = set()

    @property
    def working(self) -> Working:
        """The working of the case, which exists only if its inputs could be read."""
        return self.outcome.groups[0][1]

    def _with_number(self, line: Line, value: Any, kind: Kind) -> Line:
        """The line, with a value in N, mm and MPa converted to the sheet's units."""
        self.symbols_shown.add(line.symbol)
        cell = cell_of(value, kind, self.system)
        return line._replace(value=cell, unit=kind.unit(self.system), kind=kind)

    def input_lines(self, typed: Mapping[str, Cell]) -> Iterator[Line]:
        """A line for each input that was given, and for each default that the method read."""
        given = self.working.given
        numbers = self.outcome.cases.numbers
        has_own_step = {step.symbol for step in self.working.steps if anywhere(step.where)}
        inputs = self.outcome.check.inputs
        typed = {
            inputs[name].listed_as if _is_list_for(inputs.get(name), cell) else name: cell
            for name, cell in typed.items()
        }
        excused = {name for other in numbers if not np.isnan(numbers[other]).all() for name in inputs[other].excuses}
        for name, declared in inputs.items():
            line = Line(LineRole.INPUT, declared.title, name, _GIVEN_TEXT, origin=Origin.GIVEN, input_name=name)
            is_given = name in typed or (name in numbers and not np.isnan(numbers[name]).all())
            if not is_given:
                if name in has_own_step | excused or name not in given.used or not _has_default(declared):
                    continue
                line = line._replace(equation=_DEFAULT_TEXT, origin=Origin.DEFAULT)
            if isinstance(declared, Number):
                value = numbers[name][0] if is_given else given.default_of(declared)
                yield self._with_number(line, value, declared.kind)
            elif isinstance(declared, Choice):
                yield line._replace(value=given.shared.get(name) or declared.default)
            elif isinstance(declared, Notation):
                yield line._replace(value=str(typed.get(name, "")))
            elif isinstance(declared, Table):
                yield from self._table_lines(declared)

    def _table_lines(self, declared: Table) -> Iterator[Line]:
        """A line for each row of a table that was given."""
        name = declared.name
        table = self.working.given.shared[name]
        for row in range(len(table[declared.columns[0].name])):
            texts = []
            for column in declared.columns:
                value = table[column.name][row]
                if isinstance(column, Number):
                    value = f"{column.name} {column.kind.show(value, self.system)}"
                texts.append(value)
            description = f"{name.capitalize()}, row {row + 1}"
            yield Line(LineRole.TABLE_ROW, description, "", ", ".join(texts), origin=Origin.GIVEN, input_name=name)

    def step_lines(self, step: Step) -> Iterator[Line]:
        """The line of a step, after those of any defaults that it is the first to use. None if it is not shown."""
        if not anywhere(step.where):
            return
        value = np.ravel(step.value)[0]
        if value != value:  # NaN: it belongs to something that was not asked for, such as a rule with no demand
            return
        line = Line(
            _role_of(step),
            in_units(step.description, self.system),
            step.symbol,
            clause=step.clause,
            is_spare=step.is_spare,
        )
        if step.term is None:
            if step.symbol:  # a word that stands in for an input, such as the kind of fibre
                line = line._replace(equation=_DEFAULT_TEXT, origin=Origin.DEFAULT)
            yield self._graded(line._replace(value=str(value)), step)
            return
        facts = tuple(fact_on_page(fact, self.system) for fact in step.facts)
        terms = [side for fact in facts for side in (fact.left, fact.right)]
        if step.origin is Origin.FORMULA:
            term = on_page(step.term, step.kind, self.system)
            terms.insert(0, term)
            line = line._replace(equation=as_text(term), origin=Origin.FORMULA, term=term, facts=facts)
        else:
            line = line._replace(
                equation=in_units(step.origin_text, self.system),
                origin=step.origin,
                explanation=in_units(step.explanation, self.system),
                facts=facts,
            )
        yield from self._defaults_in(terms, step.is_spare)
        yield self._graded(self._with_number(line, value, step.kind), step)

    def _graded(self, line: Line, step: Step) -> Line:
        """The line with the provision that it rests on, if any, and with that provision's mark after its clause."""
        found = provision_of(self.working.method, step)
        if found is None:
            return line
        found = found.on_page(self.system, self.working.given.is_inch_pound)
        return line._replace(clause=f"{line.clause} {found.grade.mark}".strip(), provision=found)

    def _defaults_in(self, terms: list[Term], is_spare: bool = False) -> Iterator[Line]:
        """A line for each symbol in the terms that has none yet: a part's default that the whole has no input for."""
        for term in terms:
            for symbol in term.walk():
                if isinstance(symbol, Symbol) and symbol.name not in self.symbols_shown:
                    line = Line(LineRole.VALUE, symbol.description, symbol.name, _DEFAULT_TEXT, origin=Origin.DEFAULT)
                    yield self._with_number(line._replace(is_spare=is_spare), symbol.number, symbol.kind)

    def result_lines(self, is_member: bool) -> Iterator[Line]:
        """The lines of the failure mode, the check's value and limit, the utilisation and the status."""
        outcome = self.outcome
        check = outcome.check
        value_name, limit_name = check.result_names
        mode = outcome.mode()
        if not mode.codes[0]:
            yield Line(LineRole.MODE, "Mode", "mode", value=first_cell(mode))
        role = LineRole.MEMBER_RESULT if is_member else LineRole.RESULT
        yield from self._result(Line(role, check.result, value_name), lambda: self.working.value, check.kind)
        if check.is_resistance or not outcome.limit().codes[0]:
            description = "Design resistance" if check.is_resistance else "Limit"
            line = Line(LineRole.RESULT, description, limit_name)
            yield from self._result(line, lambda: self.working.limit, check.kind)
        if check.demand or not outcome.groups or self.working.rules:
            governing = outcome.governing().values[0]
            description = f"Utilisation: {governing}" if governing else "Utilisation"
            line = Line(LineRole.UTILISATION, description, "utilisation")
            yield from self._result(line, self._maximum_utilisation, NUMBER)
        yield Line(LineRole.STATUS, "Status", "status", value=outcome.status()[0])

    def _result(self, line: Line, expression: Callable[[], Any], kind: Kind) -> Iterator[Line]:
        """The line, filled with the output that its symbol names. A result that is an error has no expression."""
        cell = first_cell(pick(self.outcome, line.symbol))
        line = line._replace(value=cell, unit=kind.unit(self.system))
        if isinstance(cell, str):
            yield line
            return
        term = on_page(as_term(expression()), kind, self.system)
        yield from self._defaults_in([term])
        yield line._replace(equation=as_text(term), origin=Origin.FORMULA, term=term, kind=kind)

    def _maximum_utilisation(self) -> Any:
        """The maximum ratio over the rules, as a term; or the check's own value, where that is the same."""
        outcome = self.outcome
        if outcome.check.kind is NUMBER and outcome.value().values[0] == outcome.utilisation().values[0]:
            return self.working.value
        return reduce(np.fmax, (rule.cited for rule in self.working.rules if anywhere(rule.where)))


def _role_of(step: Step) -> LineRole:
    """The role of a step's line. A ratio that is named like a rule, but is not one, sums up a group of rules."""
    if step.role is Role.VALUE and step.kind is NUMBER and step.symbol.startswith("u_"):
        return LineRole.RULE_GROUP
    return _ROLES_OF_STEPS.get(step.role, LineRole.VALUE)


def _has_default(declared: Input) -> bool:
    """True if the input takes a declared value when it is left out."""
    return isinstance(declared, Number | Choice) and declared.default not in (None, "")


def _evidence_lines(method: Method) -> Iterator[Line]:
    """The lines that say how well the method's equations, and its factors if it has any, have been confirmed."""
    equations = method.evidence
    yield Line(LineRole.EVIDENCE, "Evidence for the equations", "evidence", equations.meaning, equations.word)
    factors = method.factors
    if factors is not None:
        yield Line(LineRole.EVIDENCE, "Evidence for the factors and limits", "", factors.meaning, factors.word)


def _legend_of_grades(lines: list[Line]) -> list[Line]:
    """One line that explains the marks beside the clauses, or none if no line has a mark."""
    grades = [line.provision.grade for line in lines if line.provision]
    if not grades:
        return []
    legend = "; ".join(f"{grade.mark} {grade.meaning}" for grade in sorted(set(grades)))
    return [Line(LineRole.EVIDENCE, "Evidence for each line", "", legend, f"{grades.count(Grade.RECALLED)} recalled")]
