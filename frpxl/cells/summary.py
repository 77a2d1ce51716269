"""The summary on a calc sheet's first page: each rule's demand and capacity, and what was assumed."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from frpxl.cells.input_groups import MATERIALS, group_of
from frpxl.cells.line import Line
from frpxl.cells.outputs import cell_of
from frpxl.cells.values import Cell
from frpxl.engine.declaration import Check
from frpxl.engine.outcome import Outcome
from frpxl.engine.page_units import kind_of_term, on_page
from frpxl.engine.rows import anywhere
from frpxl.engine.steps import Origin, Step
from frpxl.engine.symbol_names import Lettering
from frpxl.engine.terms import Symbol, Term
from frpxl.engine.units import DIMENSIONLESS, NUMBER, PER_WIDTH, Kind, System


class RuleLine(NamedTuple):
    """A row of the table of rules.

    `demand` and `capacity` are in `unit`. They are blank for a rule that is no quotient, such as an interaction.
    """

    name: str
    demand: Cell
    capacity: Cell
    unit: str
    utilisation: float  # not rounded
    clause: str
    governs: bool
    demand_term: Term | None = None
    capacity_term: Term | None = None
    lettering: Lettering = ()

    @property
    def verdict(self) -> str:
        """One of "fails", "governs" and "ok". It is never PASS, which only the whole check can earn."""
        if self.utilisation > 1:
            return "fails"
        return "governs" if self.governs else "ok"


def rounded_up(utilisation: float) -> float:
    """The utilisation rounded up to two decimals, so that no failure reads 1.00."""
    if not math.isfinite(utilisation):
        return utilisation
    hundredths = math.ceil(round(utilisation * 100, 9))  # without round, 0.55 would become 0.56
    minimum = 101 if utilisation > 1 else 0
    return max(hundredths, minimum) / 100


def rules_of(outcome: Outcome) -> list[RuleLine]:
    """The rules of a single traced case, in the order of its working. With no utilisation, only those that fail."""
    if not outcome.groups or outcome.value().codes[0]:
        return []
    verdict = outcome.verdicts[0][1]
    steps = {id(step.cited): step for step in reversed(verdict.working.steps) if step.term is not None}
    has_utilisation = not outcome.utilisation().codes[0]
    found = []
    for index, rule in enumerate(verdict.working.rules):
        ratio = float(np.ravel(rule.ratio)[0])
        is_listed = ratio > 1 or (has_utilisation and not math.isnan(ratio))
        if anywhere(rule.where) and is_listed:
            step = steps.get(id(rule.cited))
            clause = step.clause if step else ""
            line = RuleLine(rule.name, "", "", "", ratio, clause, governs=index == verdict.governing[0])
            line = line._replace(lettering=verdict.working.method.lettering)
            found.append(_with_sides(line, _sides_of_ratio(rule.cited, steps), outcome.system))
    return found


def _with_sides(line: RuleLine, sides: tuple[Term, Term] | None, system: System) -> RuleLine:
    """The rule with its demand and capacity filled in, if it has two sides and their unit is known."""
    if sides is None:
        return line
    kind = _shared_kind(sides)
    if kind is None:
        return line
    demand, capacity = (on_page(side, kind, system) for side in sides)
    return line._replace(
        demand=cell_of(demand.number, kind, system),
        capacity=cell_of(capacity.number, kind, system),
        unit=kind.unit(system),
        demand_term=demand,
        capacity_term=capacity,
    )


def _sides_of_ratio(term: object, steps: Mapping[int, Step]) -> tuple[Term, Term] | None:
    """The numerator and denominator of a ratio. For a minimum or a maximum, those of the ratio that decided it."""
    if not isinstance(term, Term):
        return None
    if isinstance(term, Symbol):
        step = steps.get(id(term))
        if step and step.kind is NUMBER and step.origin is Origin.FORMULA:
            return _sides_of_ratio(step.term, steps)
        return None
    if term.op == "/":
        return term.args[0], term.args[1]
    if term.op in ("same", "min", "max"):
        deciding = next((arg for arg in term.args if arg.number == term.number), None)
        return _sides_of_ratio(deciding, steps)
    if term.op == "*":
        for ratio, factor in (term.args, term.args[::-1]):
            if sides := _sides_of_ratio(ratio, steps):
                return sides[0] * factor, sides[1]
    return None


def _shared_kind(sides: tuple[Term, Term]) -> Kind | None:
    """The kind of quantity that both sides of a ratio measure, or None if it has no unit that a page can name.

    The simpler side decides between two units of one dimension, such as psi and ksi.
    """
    simpler_first = sorted(sides, key=lambda side: len(list(side.walk())))
    kinds = [kind for kind in map(kind_of_term, simpler_first) if kind and kind.dimension != DIMENSIONLESS]
    if not kinds:
        return NUMBER
    with_units = [kind for kind in kinds if kind.si]
    if not with_units:
        return None
    per_width = PER_WIDTH.get(with_units[0])
    return per_width if per_width in with_units else with_units[0]


def assumptions_of(check: Check, lines: Sequence[Line]) -> list[Line]:
    """The lines that stand in for inputs that were left out, with the guesses first. A repeated one is listed once."""
    found: dict[tuple[str, Cell], Line] = {}
    for line in lines:
        if _is_assumption(check, line):
            found.setdefault((line.description, line.value), line)
    return sorted(found.values(), key=lambda line: check.defaults.kind_of(line.symbol) != "guess")


def reason_for(assumption: Line) -> str:
    """Why a value was assumed: its formula, its stated reason, or else the word "default"."""
    return assumption.explanation or assumption.equation


def _is_assumption(check: Check, line: Line) -> bool:
    """True if the line holds a value that was assumed, and not given or worked out."""
    declared = check.inputs.get(line.symbol)
    if line.origin is Origin.DEFAULT:
        return True
    if declared is None:  # so a code's own constant, which no input can change, is no assumption
        return False
    if line.origin is Origin.CODE_VALUE:
        return True
    if line.term is None:
        return False
    # An action or a size that follows from other inputs is worked out, but a material's property is assumed.
    copies_another_input = check.defaults.kind_of(line.symbol) == "guess" and isinstance(line.term, Symbol)
    return copies_another_input or group_of(declared) == MATERIALS
