"""What a method reads: the inputs of rows that share every choice."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frpxl.engine.constants import Constant
from frpxl.engine.declaration import Check
from frpxl.engine.inputs import Choice, Notation, Number
from frpxl.engine.terms import Figure, Symbol, Term, as_term, plain
from frpxl.engine.units import Kind, System
from frpxl.mechanics.arrays import Array, Mask, Real

INCH_POUND = "inch-pound"

TableValue = Mapping[str, NDArray[Any]]


class Given:
    """The inputs. A number is an attribute: a read-only array with one element per row, NaN if omitted.

    When one case's working is wanted, each number is a term instead. A notation or a table never is.
    Reading an input marks it as used; see Input.decisive for what happens to the others.
    """

    def __init__(
        self,
        check: Check,
        size: int,
        numbers: dict[str, Array],
        shared: Mapping[str, Any],
        traced: bool = False,
        system: System = "SI",
    ) -> None:
        self.check = check
        self.size = size
        self.numbers = numbers  # a notation's array has a row of numbers per case
        self.as_read = {**numbers}  # before any was worked out from another
        self.shared = shared  # choices and tables
        self.is_traced = traced
        self.system = system  # of the user's sheet; the numbers here are always in N, mm and MPa
        self.is_inch_pound = shared.get("edition") == INCH_POUND
        self.terms: dict[str, Any] = {}  # of the inputs that were worked out from others
        self.used: set[str] = set()
        self.found: dict[str, Any] = {}  # plain results that the method leaves for the guesses and the drawings

    @property
    def plain(self) -> "Given":
        """The same inputs as plain arrays, with no trace: for solvers, drawings and tables."""
        if not self.is_traced:
            return self
        untraced = self.like(self.check, self.size, self.numbers, self.shared)
        untraced.used = self.used
        untraced.found = self.found
        return untraced

    def like(
        self, check: Check, size: int, numbers: dict[str, Array], shared: Mapping[str, Any], traced: bool = False
    ) -> "Given":
        """Other inputs, in the same units and for the same edition of the code."""
        other = Given(check, size, numbers, shared, traced, self.system)
        other.is_inch_pound = self.is_inch_pound
        return other

    def constant(self, si: float, inch_pound: float) -> float:
        """A code's figure, or its twin if the user asks for the inch-pound edition."""
        return inch_pound if self.is_inch_pound else si

    def maximum_limit(self, si: float, inch_pound: float) -> float:
        """An upper limit of detailing, such as 600 mm or 24 in. A US sheet may always use the round inches."""
        if self.is_inch_pound or (self.system == "US" and inch_pound > si):
            return inch_pound
        return si

    def minimum_limit(self, si: float, inch_pound: float) -> float:
        """A lower limit of detailing, such as 40 mm or 1.5 in. A US sheet may always use the round inches."""
        if self.is_inch_pound or (self.system == "US" and inch_pound < si):
            return inch_pound
        return si

    def default_of(self, declared: Number) -> float | None:
        """The value of a number that is left out, or None if it has no default."""
        if self.is_inch_pound and declared.inch_pound_default is not None:
            return declared.inch_pound_default
        return declared.default

    def __getattr__(self, name: str) -> Array:
        """The number with this name, which is now marked as used."""
        values = self.__dict__[name] = self.peek(name)
        self.used.add(name)
        return values

    def peek(self, name: str) -> Array:
        """A number, without marking it as used."""
        if name in self.terms:
            return self.terms[name]
        values = self.array(name)
        if self.is_traced and isinstance(declared := self.check.inputs[name], Number):
            return Symbol(name, values, declared.kind, declared.title)  # type: ignore[return-value]
        return values

    def array(self, name: str) -> Array:
        """A number as a plain array, without marking it as used."""
        declared = self.check.inputs.get(name)
        if declared is None:
            raise AttributeError(f"{self.check.name} has no input {name}")
        default = self.default_of(declared) if isinstance(declared, Number) else None
        if name not in self.numbers:
            shape = (self.size, declared.width) if isinstance(declared, Notation) else self.size
            return np.full(shape, np.nan if default is None else default)
        values = self.numbers[name]
        return values if default is None else np.where(np.isnan(values), default, values)

    def has(self, name: str) -> Mask:
        """True in the rows where the user gave this number or notation."""
        if name not in self.numbers:
            return np.zeros(self.size, dtype=bool)
        omitted = np.isnan(self.numbers[name])
        return ~omitted if omitted.ndim == 1 else np.logical_not(omitted.all(axis=1))

    def get(self, name: str, fallback: Real) -> Array:
        """A number, or `fallback` in the rows that leave it out."""
        values = getattr(self, name)
        return np.where(np.isnan(values), fallback, values)

    def choice(self, name: str) -> str:
        """The word chosen for an input, or else its default."""
        self.used.add(name)
        declared = self.check.inputs[name]
        assert isinstance(declared, Choice)
        return self.shared.get(name) or declared.default

    def table(self, name: str) -> TableValue:
        """A table's columns, by their names."""
        self.used.add(name)
        return self.shared[name]

    def literal(self, values: Any, kind: Kind | None = None) -> Array:
        """Values that an equation prints as a figure and not as a symbol, such as the 240 of L/240.

        Give the `kind` of one that has a unit, unless it is only added to others of its kind or compared with them.
        """
        if not self.is_traced:
            return values
        if isinstance(values, Constant | Figure):
            kind = values.kind
        figure = Figure(plain(values), kind) if kind else Term("number", (), plain(values))
        return figure  # type: ignore[return-value]

    def supply(self, name: str, values: Array) -> None:
        """Set an input that was worked out from another, as Af is from bars."""
        self.numbers[name] = plain(values)
        if self.is_traced and isinstance(self.check.inputs[name], Number):
            self.terms[name] = as_term(values)
        self.__dict__.pop(name, None)
