"""An equation as its page prints it: with every symbol and every constant in the page's own units.

A bare figure that is added to a quantity, or compared with one, is of that quantity's kind. Any other figure that
depends on the units must be declared with engine/constants.py.
"""

from functools import cache
from operator import is_
from typing import NamedTuple

from frpxl.engine.constants import kind_with
from frpxl.engine.terms import Fact, Figure, Quantity, Symbol, Term
from frpxl.engine.units import DIMENSIONLESS, NUMBER, Dimension, Kind, System

_ALIKE = frozenset(("+", "-", "min", "max", "same", "neg", "abs"))  # their operands are all of one kind


class UndeclaredUnit(Figure):
    """A factor of 1 in N and mm, which stands in for the unit of a constant that nobody declared.

    It keeps a US page right, but makes it hard to read, so a test sees to it that no equation needs one.
    """

    __slots__ = ()


class _Measured(NamedTuple):
    """A term in the page's units, and its kind. That is None if it is made of bare figures alone."""

    term: Term
    kind: Kind | None


def on_page(term: Term, kind: Kind | None, system: System) -> Term:
    """The equation of a line whose value is of this kind, ready to print. None stands for whatever kind it gives."""
    measured = _measured(term, system)
    return measured.term if kind is None else _as_kind(measured, kind, system)


def kind_of_term(term: Term) -> Kind | None:
    """The kind of quantity that a term gives, or None if it is made of bare figures alone."""
    return _measured(term, "SI").kind


def fact_on_page(fact: Fact, system: System) -> Fact:
    """A comparison, ready to print."""
    (left, right), _ = _alike((fact.left, fact.right), system)
    return Fact(left, fact.sign, right)


def _measured(term: Term, system: System) -> _Measured:
    if isinstance(term, Quantity):
        return _Measured(_in_system(term, system), term.kind)
    if not term.args:
        return _Measured(term, None)
    if term.op in _ALIKE:
        args, kind = _alike(term.args, system)
        return _Measured(_rebuilt(term, args), kind)
    operands = [_measured(arg, system) for arg in term.args]
    if term.op in ("*", "/"):
        return _product(term, *operands)
    base, *exponent = operands
    power = 0.5 if term.op == "sqrt" else None
    if term.op == "^" and exponent[0].kind is None:
        power = exponent[0].term.number
    if power is not None:
        kind = base.kind and _power_of(base.kind, power)
        return _Measured(_rebuilt(term, tuple(each.term for each in operands)), kind)
    # Any other function, such as a logarithm, takes a pure number and gives one.
    return _Measured(_rebuilt(term, tuple(_as_kind(each, NUMBER, system) for each in operands)), NUMBER)


def _in_system(quantity: Quantity, system: System) -> Term:
    if quantity.system == system:
        return quantity
    if isinstance(quantity, Symbol):
        return Symbol(quantity.name, quantity.value, quantity.kind, quantity.description, system)
    return type(quantity)(quantity.value, quantity.kind, system)  # type: ignore[call-arg, arg-type]


def _rebuilt(term: Term, args: tuple[Term, ...]) -> Term:
    """The term with these operands, which are often the ones that it has already."""
    if all(map(is_, args, term.args)):
        return term
    return Term(term.op, args, term.value)


def _alike(terms: tuple[Term, ...], system: System) -> tuple[tuple[Term, ...], Kind | None]:
    """Terms that must be of one kind, and that kind."""
    operands = [_measured(term, system) for term in terms]
    kind = next((each.kind for each in operands if each.kind), None)
    if kind is None:
        return tuple(each.term for each in operands), None
    return tuple(_as_kind(each, kind, system) for each in operands), kind


def _product(term: Term, left: _Measured, right: _Measured) -> _Measured:
    """A product or a quotient. A coefficient that is 1 in the page's units is not printed."""
    kind = _kind_of_product(left.kind, right.kind, 1 if term.op == "*" else -1)
    if _is_unprinted_one(right.term):
        return _Measured(left.term, kind)
    if term.op == "*" and _is_unprinted_one(left.term):
        return _Measured(right.term, kind)
    return _Measured(_rebuilt(term, (left.term, right.term)), kind)


def _is_unprinted_one(term: Term) -> bool:
    return type(term) is Figure and not term.unit and abs(term.shown - 1) < 1e-12


@cache
def _kind_of_product(left: Kind | None, right: Kind | None, sign: int) -> Kind | None:
    """Scaling keeps a kind, so that 0.85 fc is still in psi and 0.004 Ef in ksi."""
    if right is None or right.dimension == DIMENSIONLESS:
        return left or right
    if sign == 1 and (left is None or left.dimension == DIMENSIONLESS):
        return right
    return _combined((left or NUMBER).dimension, right.dimension, sign)


@cache
def _power_of(kind: Kind, power: float) -> Kind:
    return _combined(DIMENSIONLESS, kind.dimension, power)


def _combined(first: Dimension, second: Dimension, power: float) -> Kind:
    """The kind of the first dimension times the second to a power."""
    return kind_with(Dimension(*(_tidied(a + power * b) for a, b in zip(first, second, strict=True))))


def _tidied(power: float) -> float:
    """Thirds that add up to a whole number give exactly that."""
    return round(power) if abs(power - round(power)) < 1e-6 else round(power, 13)


def _as_kind(measured: _Measured, kind: Kind, system: System) -> Term:
    """A term that must be of this kind."""
    term = measured.term
    if (measured.kind or NUMBER).dimension == kind.dimension or term.is_number(0):
        return term
    if measured.kind is None:
        return _figures_as_kind(term, kind, system)
    missing = _combined(kind.dimension, measured.kind.dimension, -1)
    if all(abs(power) < 1e-6 for power in missing.dimension):
        return term
    return Term("*", (term, UndeclaredUnit(1.0, missing, system)), term.value)


def _figures_as_kind(term: Term, kind: Kind, system: System) -> Term:
    """An expression in bare figures, such as the max(25, 15) of two lengths, with its unit put in."""
    if not term.args:
        return Figure(term.value, kind, system)
    if term.op in _ALIKE:
        return _rebuilt(term, tuple(_as_kind(_Measured(arg, None), kind, system) for arg in term.args))
    if term.op == "/":
        return _rebuilt(term, (_figures_as_kind(term.args[0], kind, system), term.args[1]))
    return Term("*", (term, UndeclaredUnit(1.0, kind, system)), term.value)
