"""What a method writes down: its lines, rules, remarks and results."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from frpxl.engine.constants import in_units
from frpxl.engine.declaration import Basis, Method
from frpxl.engine.given import Given
from frpxl.engine.inputs import Number
from frpxl.engine.provisions import Provision
from frpxl.engine.remarks import (
    BOLDER_THAN_CODE,
    INFORMATION,
    MISSING_INPUT,
    OUTSIDE_SCOPE,
    Omission,
    Remark,
    RemarkKind,
    Weight,
)
from frpxl.engine.rows import Where, Words, anywhere
from frpxl.engine.steps import Origin, Role, Rule, Step, TableColumn, without_rounding
from frpxl.engine.terms import Symbol, Term, as_term, distinct, facts_of, plain
from frpxl.engine.units import NUMBER, Kind, System
from frpxl.mechanics.arrays import Array, Real

PLACEHOLDER = re.compile(r"\{(\w+)\}")


class Working:
    """Steps, rules, remarks and results. A remark may quote an input or a step as {symbol}.

    A quantity in a remark, a description or a reason is written as {600 mm|24 in} or {60 MPa}, to suit either page.

    Quoting costs a string per row, so a remark that most rows of a schedule get should not quote.
    """

    is_quiet = False  # True for a part that is run only for its value, and so need not work out any remarks

    def __init__(self, given: Given, method: Method) -> None:
        self.given = given
        self.method = method
        self.steps: list[Step] = []
        self.rules: list[Rule] = []
        self.remarks: list[Remark] = []
        self.omissions: list[Omission] = []
        self.parts: dict[str, Any] = {}  # the Parts that have written into this working, by their suffixes
        self.value: Real = np.nan  # nominal resistance, or the value of a serviceability check
        self.limit: Real = np.nan  # design resistance, or the limit used
        self.mode: Words = ""
        self.table: Callable[[], Sequence[TableColumn]] | None = None  # for output "table", of a single row

    def step(
        self,
        symbol: str,
        value: Real,
        kind: Kind,
        description: str,
        *,
        provision: Provision | None = None,
        where: Where = True,
    ) -> Array:
        """Record a formula line, and return its value. Use that in later lines, which then cite it by its symbol.

        In a row where the line is not shown, later lines spell its formula out instead.
        """
        return self._line(symbol, value, kind, description, provision, where)

    def read(
        self,
        symbol: str,
        value: Real,
        kind: Kind,
        description: str,
        source: str,
        where: Where = True,
        *,
        provision: Provision | None = None,
    ) -> Array:
        """Record a value given within the input `source`, a call-out or a table; or a formula of such values."""
        term = value if isinstance(value, Term) else self.given.literal(value)
        is_formula = isinstance(term, Term) and term.op != "number"
        origin = Origin.FORMULA if is_formula else Origin.GIVEN
        return self._line(symbol, term, kind, description, provision, where, origin, f"in {source}")

    def default(
        self,
        symbol: str,
        value: Real,
        kind: Kind,
        description: str,
        reason: str,
        where: Where = True,
        *,
        provision: Provision | None = None,
    ) -> Array:
        """Record a figure that is assumed, and that has no input of its own."""
        figure = self.given.literal(value)
        return self._line(symbol, figure, kind, description, provision, where, Origin.DEFAULT, reason)

    def code_value(
        self, symbol: str, value: Real, kind: Kind, description: str, *, provision: Provision | None = None
    ) -> Array:
        """Record a constant of the code. It is not listed among the assumptions, since the user has no say in it."""
        figure = self.given.literal(value)
        return self._line(symbol, figure, kind, description, provision, True, Origin.CODE_VALUE, "the code's value")

    def solved(
        self,
        symbol: str,
        value: Real,
        kind: Kind,
        description: str,
        *,
        such_that: str,
        provision: Provision | None = None,
        where: Where = True,
    ) -> Array:
        """Record the result of an iteration, with what it satisfies in words. A later `proof` must confirm it."""
        how = f"so that {such_that}"
        return self._line(symbol, plain(value), kind, description, provision, where, Origin.SOLVED, how)

    def integral(
        self,
        symbol: str,
        value: Real,
        kind: Kind,
        description: str,
        *,
        of: str,
        provision: Provision | None = None,
        where: Where = True,
    ) -> Array:
        """Record an integral, or the maximum that a search found, saying in words what it is of."""
        return self._line(symbol, plain(value), kind, description, provision, where, Origin.SOLVED, of)

    def proof(self, symbol: str, ratio: Array, description: str, where: Where = True) -> None:
        """Record a ratio that is 1 if an iteration found the right answer, such as compression over tension."""
        self._line(symbol, ratio, NUMBER, f"Proof: {description}", None, where, role=Role.PROOF)

    def _line(
        self,
        symbol: str,
        value: Any,
        kind: Kind,
        description: str,
        provision: Provision | None,
        where: Where,
        origin: Origin = Origin.FORMULA,
        explanation: str = "",
        role: Role = Role.VALUE,
    ) -> Any:
        if not self.given.is_traced:
            values = value if isinstance(value, np.ndarray) else np.full(self.given.size, value)
            step = Step(symbol, values, kind, description, where, origin, explanation, role, provision, values)
            return self.record(step).cited
        term = as_term(value)
        values = np.full(1, term.number)
        if role is Role.RULE:
            values = without_rounding(values)
        is_shown = anywhere(plain(where))
        cited = Symbol(symbol, values, kind, description) if is_shown else term
        facts = distinct(facts_of(where) + term.facts)
        step = Step(
            symbol,
            values,
            kind,
            description,
            is_shown,
            origin,
            explanation,
            role,
            provision,
            cited,
            term,
            facts,
        )
        return self.record(step).cited

    def record(self, step: Step) -> Step:
        """Add a line. A part of a larger check overrides this, to write into the working of the whole."""
        self.steps.append(step)
        return step

    def state(
        self,
        symbol: str,
        words: Words,
        description: str,
        where: Where = True,
        *,
        provision: Provision | None = None,
    ) -> None:
        """Record a line whose value is text."""
        self.record(Step(symbol, words, NUMBER, description, plain(where), provision=provision, cited=words))

    def heading(self, text: str, where: Where = True) -> None:
        """Record a heading over the lines that follow."""
        self.record(Step("", "", NUMBER, text, where=plain(where), role=Role.HEADING, cited=""))

    def assume(self, name: str, fallback: Real, reason: str = "", *, provision: Provision | None = None) -> Array:
        """An optional input, or else `fallback`, which the working then shows. The first fallback for an input stands.

        A fallback that is only a figure needs its `reason`; a formula speaks for itself.
        """
        declared = self.given.check.number(name)
        self.given.used.add(name)
        for shown in [step for step in self.steps if step.symbol == name]:
            is_open = np.isnan(shown.value)  # as the spacing of counted bars is
            if not anywhere(is_open):
                return self.given.get(name, shown.cited)
            fallback = np.where(is_open, fallback, shown.cited)
        is_figure = self.given.is_traced and as_term(fallback).op == "number"
        origin = Origin.DEFAULT if reason and is_figure else Origin.FORMULA
        if name not in self.given.numbers:
            return self._line(name, fallback, declared.kind, declared.title, provision, True, origin, reason)
        values = self.given.get(name, fallback)
        is_omitted = ~self.given.has(name)
        return self._line(name, values, declared.kind, declared.title, provision, is_omitted, origin, reason)

    def need(self, name: str, where: Where = True) -> Array:
        """An optional input that this method cannot do without. Rows that lack it are refused."""
        text = f"{name} is missing: {self.method.key} needs the {self.given.check.inputs[name].noun}"
        self.refuse(MISSING_INPUT, ~self.given.has(name) & where, text)
        return getattr(self.given, name)

    def rule(
        self,
        symbol: str,
        ratio: Array,
        name: str,
        *,
        provision: Provision | None = None,
        where: Where = True,
    ) -> Array:
        """A requirement, met while `ratio` is at most 1. The maximum ratio over the rules is the utilisation."""
        values = without_rounding(plain(ratio))
        line = ratio if self.given.is_traced else values
        cited = self._line(symbol, line, NUMBER, f"Utilisation: {name}", provision, where, role=Role.RULE)
        self.add_rule(Rule(symbol, name, values, plain(where), cited))
        return cited

    def require(
        self,
        symbol: str,
        ratio: Array,
        name: str,
        *,
        provision: Provision | None = None,
        where: Where = True,
    ) -> None:
        """A rule of detailing or scope, which counts and is shown only where it is broken."""
        is_broken = plain(where) & (plain(ratio) > 1 + 1e-9)
        self.rule(symbol, ratio, name, provision=provision, where=is_broken)

    def bound(
        self,
        symbol: str,
        least: Array,
        most: Array,
        name: str,
        needs: str,
        *,
        provision: Provision | None = None,
        where: Where = True,
    ) -> None:
        """A rule that cannot be worked without the input `needs`, but whose ratio lies between two that can."""
        self.require(symbol, least, f"{name}, at the least", provision=provision, where=where)
        is_undecided = plain(where) & ~(without_rounding(plain(most)) <= 1) & ~(plain(least) > 1 + 1e-9)  # as require
        self.review(MISSING_INPUT, is_undecided, f"{name} might govern: give {needs}")

    def add_rule(self, rule: Rule) -> None:
        """Add a rule. A part of a larger check overrides this, as it does `record`."""
        self.rules.append(rule)

    def factored(
        self,
        nominal: Array,
        phi: Real,
        reason: str = "the code's factor",
        *,
        provision: Provision | None = None,
    ) -> Array:
        """As `resistance`, for a code with one strength reduction factor, which the working shows."""
        used = self.assume("phi", phi, reason, provision=provision)
        self.resistance(nominal, phi * nominal)
        self.limit = used * nominal
        return self.limit

    def resistance(self, nominal: Array, design: Array | None = None) -> Array:
        """Set the results from the nominal value and the code's design value, and return the one to check.

        The user's phi replaces a code's factors, and is a research model's only way to a design value.
        """
        self.value = nominal
        if self.method.basis is Basis.REFERENCE:
            self.withhold(OUTSIDE_SCOPE, True, f"{self.method.key} is for comparison only and gives no design value")
            return np.full(self.given.size, np.nan)
        if design is None:
            design = self.given.phi * nominal
            text = f"{self.method.key} has no safety factor and so no design value: give phi, or use a design code"
            self.withhold(OUTSIDE_SCOPE, ~self.given.has("phi"), text)
        elif "phi" in self.given.numbers:
            own = self.given.phi * nominal
            self.review(
                BOLDER_THAN_CODE, own > design * (1 + 1e-12), "the given phi is less safe than the code's factors"
            )
            self.note(self.given.has("phi"), "the given phi replaces the code's factors")
            design = np.where(np.isnan(own), design, own)
        self.limit = design
        return design

    def _remark(self, weight: Weight, kind: RemarkKind, where: Where, text: str) -> None:
        if anywhere(where := plain(where)):
            self.add_remark(Remark(weight, where, in_units(text, self.given.system), kind))

    def add_remark(self, remark: Remark) -> None:
        """Add a remark. A part of a larger check overrides this, as it does `record`."""
        self.remarks.append(remark)

    def note(self, where: Where, text: str) -> None:
        """Say something that does not affect the verdict."""
        self._remark(Weight.NOTE, INFORMATION, where, text)

    def note_assumption(self, where: Where, text: str) -> None:
        """Say which default was used. It comes after the notes on which the user may have to act."""
        self._remark(Weight.ASSUMPTION, INFORMATION, where, text)

    def review(self, kind: RemarkKind, where: Where, text: str) -> None:
        """The rows are at best REVIEW."""
        self._remark(Weight.REVIEW, kind, where, text)

    def withhold(self, kind: RemarkKind, where: Where, text: str) -> None:
        """The value stands, but there is nothing to check it against: no limit, no utilisation, no PASS."""
        self._remark(Weight.WITHHOLDS, kind, where, text)

    def refuse(self, kind: RemarkKind, where: Where, text: str) -> None:
        """The rows get the error of that kind for every result. The method may go on computing rubbish for them."""
        self._remark(Weight.REFUSES, kind, where, text)

    def not_checked(self, where: Where, text: str, *, only_alone: bool = False) -> None:
        """Add to what the output not_checked lists for these rows. It does not affect the verdict.

        `text` names the thing, and in brackets any input that would have it checked: "shear (give Vu or L)".
        With `only_alone`, it is left out when this check is a part of a larger one, which covers it.
        """
        self.add_omission(Omission(plain(where), text, only_alone))

    def add_omission(self, omission: Omission) -> None:
        """Add something that was not checked. A part of a larger check overrides this, as it does `record`."""
        self.omissions.append(omission)

    def find(self, symbol: str) -> Step | None:
        """The last step with a symbol, or else the number input of that name. Equations take its `cited`."""
        for step in reversed(self.steps):
            if step.symbol == symbol:
                return step
        declared = self.given.check.inputs.get(symbol)
        if isinstance(declared, Number):
            return Step(symbol, self.given.array(symbol), declared.kind, declared.title, cited=self.given.peek(symbol))
        return None

    def cited(self, symbol: str) -> Array:
        """A step or an input that is sure to be there, for an equation."""
        step = self.find(symbol)
        assert step is not None, f"no step or input {symbol}"
        return step.cited

    def quoted(self, text: str, rows: Sequence[int], system: System) -> list[str]:
        """A remark for each of some rows, with its placeholders filled in."""
        parts = PLACEHOLDER.split(text)
        columns = [[part] * len(rows) for part in parts]
        for index in range(1, len(parts), 2):
            step = self.find(parts[index])
            assert step is not None, f"no step or input {parts[index]} for: {text}"
            values = np.broadcast_to(step.value, self.given.size)[rows].tolist()
            columns[index] = [v if isinstance(v, str) else step.kind.show(v, system) for v in values]
        return list(map("".join, zip(*columns, strict=True)))
