"""Terms: values that carry the expression that made them, so that a method's own code gives its equations.

A method runs on plain arrays for results. For one case's working it runs on terms, which numpy hands every
operation to. The value is worked out by that same operation, and so is the plain run's to the last bit.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from frpxl.engine.constants import Constant, constant
from frpxl.engine.units import Kind, System


class Fact(NamedTuple):
    """A comparison that holds, and that chose the branch of an equation."""

    left: "Term"
    sign: str
    right: "Term"


def _operator(ufunc: np.ufunc, *, is_reflected: bool = False) -> Callable[..., Any]:
    """The method for an operator such as +. It gives the term that numpy would ask for, without the round trip."""
    name = ufunc.__name__

    def operate(term: "Term", other: Any) -> "Term":
        other_value = plain(other)
        if is_reflected:
            return _OPERATIONS[name](ufunc(other_value, term.value), as_term(other), term)
        return _OPERATIONS[name](ufunc(term.value, other_value), term, as_term(other))

    return operate


class Term(NDArrayOperatorsMixin):
    """A value, with the expression that made it.

    `op` is an operator or a function of `args`. It may also be "symbol"; "number"; "same", for a symbol that has
    gained facts; or "stray", for an array that has lost its trace.
    """

    __slots__ = ("args", "facts", "op", "value")

    def __init__(self, op: str, args: tuple["Term", ...], value: Any, facts: tuple[Fact, ...] = ()) -> None:
        self.op = op
        self.args = args
        self.value = value
        for arg in args:
            facts += arg.facts
        self.facts: tuple[Fact, ...] = distinct(facts)

    def __array__(self, *_: Any, **__: Any) -> Any:
        """Always raises TypeError, since an array would drop the trace unseen."""
        raise TypeError(
            "a term cannot become an array: pass plain(term) to a solver, and show its answer as a solved line"
        )

    def __bool__(self) -> bool:
        """Always raises TypeError, since the working would not show which branch an `if` took."""
        raise TypeError("a term has no truth value: choose with np.where")

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        """The term for an operation such as + or np.sqrt. A comparison gives a Condition."""
        if method != "__call__" or keywords:
            raise TypeError(f"{ufunc.__name__} cannot be traced in place or over an axis")
        name = ufunc.__name__
        value = ufunc(*map(plain, inputs))
        if name in _COMPARISONS:
            return _compared(name, value, *map(as_term, inputs))
        if name in ("isnan", "isfinite", "isinf"):
            return value
        if name not in _OPERATIONS:
            raise TypeError(f"{name} cannot be traced")
        return _OPERATIONS[name](value, *map(as_term, inputs))

    def __array_function__(self, function: Any, _: Any, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        """The term for a numpy function such as np.where or np.clip."""
        if function not in _FUNCTIONS:
            raise TypeError(f"{function.__name__} cannot be traced")
        value = function(*map(plain, arguments), **keywords)
        return _FUNCTIONS[function](value, *arguments, **keywords)

    # += makes a new term, and leaves the old one as it is.
    __add__ = __iadd__ = _operator(np.add)
    __sub__ = __isub__ = _operator(np.subtract)
    __mul__ = __imul__ = _operator(np.multiply)
    __truediv__ = __itruediv__ = _operator(np.divide)
    __radd__ = _operator(np.add, is_reflected=True)
    __rsub__ = _operator(np.subtract, is_reflected=True)
    __rmul__ = _operator(np.multiply, is_reflected=True)
    __rtruediv__ = _operator(np.divide, is_reflected=True)

    @property
    def number(self) -> float:
        """The value, as a float."""
        if isinstance(self.value, np.ndarray):
            return float(self.value.item())
        return float(self.value)

    def is_number(self, number: float) -> bool:
        """True if the term is that constant."""
        return self.op == "number" and self.number == number

    @property
    def has_numbers_to_put_in(self) -> bool:
        """True if the term is an operation on symbols, and so reads differently with their values put in."""
        return self.op not in ("symbol", "same") and any(part.op == "symbol" for part in self.walk())

    def walk(self) -> Iterator["Term"]:
        """The term itself, and then every term within it."""
        waiting = [self]
        while waiting:
            yield (term := waiting.pop())
            waiting += term.args[::-1]


class Quantity(Term):
    """A value of a known kind, which a page shows in its own system of units."""

    __slots__ = ("kind", "system")

    def __init__(self, op: str, value: Any, kind: Kind, system: System, facts: tuple[Fact, ...] = ()) -> None:
        super().__init__(op, (), value, facts)
        self.kind = kind
        self.system = system

    @property
    def shown(self) -> float:
        """The value in the unit in which the page shows it."""
        return self.number / self.kind.size(self.system)

    @property
    def unit(self) -> str:
        """That unit."""
        return self.kind.unit(self.system)


class Symbol(Quantity):
    """An input, or a line of the working, as later lines cite it."""

    __slots__ = ("description", "name")

    def __init__(self, name: str, value: Any, kind: Kind, description: str, system: System = "SI") -> None:
        super().__init__("symbol", value, kind, system)
        self.name = name
        self.description = description


class Figure(Quantity):
    """A constant with a unit, such as 600 mm, or a coefficient that depends on the units."""

    __slots__ = ()

    def __init__(self, value: Any, kind: Kind, system: System = "SI", facts: tuple[Fact, ...] = ()) -> None:
        super().__init__("number", value, kind, system, facts)

    def is_number(self, number: float) -> bool:
        """Only zero is the same in all units, so a factor of 1 MPa is never dropped from an equation."""
        return number == 0 and self.number == 0


class Condition(np.ndarray):
    """A mask that knows the comparisons behind it. It can be used as any other mask, and then only loses them."""

    facts: tuple[Fact, ...] = ()

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **keywords: Any) -> Any:
        """The mask for an operation on masks. After &, | and ~ it keeps the comparisons that explain it."""
        if any(isinstance(each, Term) for each in inputs):
            return NotImplemented
        if "out" in keywords:
            keywords["out"] = tuple(map(plain, keywords["out"]))
        value = getattr(ufunc, method)(*map(plain, inputs), **keywords)
        if method != "__call__" or ufunc.__name__ not in ("bitwise_and", "bitwise_or", "invert"):
            return value
        # One false part explains a false "and", and one true part a true "or". Otherwise it takes them all.
        holds = _all_hold(value)
        reasons = [facts_of(each) for each in inputs if ufunc is np.invert or _all_hold(each) == holds]
        takes_all = holds == (ufunc is np.bitwise_and)
        if takes_all:
            return _condition(value, sum(reasons, ()))
        return _condition(value, min(reasons, key=len))

    def __array_function__(self, function: Any, _: Any, arguments: Any, keywords: Any) -> Any:
        """The result of a numpy function. That of np.where between numbers is a term, with this mask's facts."""
        is_choice = function is np.where and len(arguments) == 3
        if is_choice and any(isinstance(each, Term | float) or type(each) is int for each in arguments[1:]):
            value = np.where(*map(plain, arguments))
            if value.dtype.kind in "fi":
                return _chosen(value, *arguments)
            return value
        return function(*map(plain, arguments), **keywords)


def plain(value: Any) -> Any:
    """The value without any trace, for solvers, drawings and tables. Lists and tuples are converted item by item."""
    if isinstance(value, Term):
        return value.value
    if isinstance(value, Condition):
        return value.view(np.ndarray)
    if type(value) in (list, tuple):
        return type(value)(map(plain, value))
    return value


def as_term(value: Any) -> Term:
    """The value as a term, if it is not one already."""
    if isinstance(value, Term):
        return value
    if isinstance(value, np.ndarray):
        return Term("stray", (), plain(value))
    if isinstance(value, Constant):
        return Figure(value, value.kind)
    return Term("number", (), plain(value))


def distinct(facts: tuple[Fact, ...]) -> tuple[Fact, ...]:
    """The facts, each once, in their order."""
    if len(facts) < 2:
        return facts
    return tuple({id(fact): fact for fact in facts}.values())


def facts_of(mask: Any) -> tuple[Fact, ...]:
    """The comparisons behind a mask. An untraced mask has none."""
    return mask.facts if isinstance(mask, Condition) else ()


def _all_hold(mask: Any) -> bool:
    """As np.all, which is slow for the one row of a traced case."""
    rows = np.asarray(mask)
    return bool(rows if rows.size == 1 else rows.all())


def _condition(mask: Any, facts: tuple[Fact, ...]) -> Condition:
    """The mask as a Condition with these facts."""
    condition = np.asarray(mask).view(Condition)
    condition.facts = facts
    return condition


# For each of numpy's comparisons, the sign that holds when it is true, and the sign that holds when it is false.
_COMPARISONS = {
    "less": ("<", ">="),
    "less_equal": ("<=", ">"),
    "greater": (">", "<="),
    "greater_equal": (">=", "<"),
    "equal": ("=", "<>"),
    "not_equal": ("<>", "="),
}


def _compared(name: str, mask: Any, left: Term, right: Term) -> Condition:
    """The result of a comparison, with the fact that it shows if that would tell a checker anything."""
    sign_if_true, sign_if_false = _COMPARISONS[name]
    sign = sign_if_true if _all_hold(mask) else sign_if_false
    # That something is above zero, or is zero, only says whether it is there.
    only_tests_presence = sign != "<" and right.is_number(0)
    if only_tests_presence or not math.isfinite(left.number + right.number):
        return _condition(mask, ())
    if any(term.op == "stray" for side in (left, right) for term in side.walk()):
        return _condition(mask, ())
    return _condition(mask, (Fact(left, sign, right),))


def _same_expression(term: Term, value: Any, *others: Term, facts: tuple[Fact, ...] = ()) -> Term:
    """A term that reads as `term` does, for a result to which `others` made no difference. It keeps their facts."""
    facts = (*facts, *(fact for other in others for fact in other.facts))
    if term.op == "symbol":
        return Term("same", (term,), value, facts) if facts else term
    if isinstance(term, Figure):
        return Figure(value, term.kind, facts=(*facts, *term.facts))
    return Term(term.op, term.args, value, (*facts, *term.facts))


def _arithmetic(op: str, neutral: float) -> Callable[..., Term]:
    """The builder of terms for + - * / or ^.

    Adding 0 and multiplying by 1 leave no mark, so what concerns only omitted inputs drops out of the equation.
    """

    def build(value: Any, left: Term, right: Term) -> Term:
        """The term for `left op right`, simplified."""
        if right.is_number(neutral):
            return _same_expression(left, value, right)
        if left.is_number(neutral) and op in "+*":
            return _same_expression(right, value, left)
        if op == "-" and left.is_number(0):
            return Term("neg", (right,), value, left.facts)
        if op in "+-" and right.op == "neg":
            opposite = "-" if op == "+" else "+"
            return Term(opposite, (left, right.args[0]), value, right.facts)
        if (op in "*/" and left.is_number(0)) or (op == "*" and right.is_number(0)):
            return Term("number", (), value)
        return Term(op, (left, right), value)

    return build


def _minimum_or_maximum(op: str) -> Callable[..., Term]:
    """The builder of terms for min or max."""

    def build(value: Any, *terms: Term) -> Term:
        """The term for the minimum or maximum, leaving out any operand that is missing or infinite."""
        if _all_hold(np.isnan(value)):  # unlike fmin, minimum is not the other term when one is missing
            return Term("number", (), value)
        kept = [term for term in terms if math.isfinite(term.number)] or [terms[0]]
        if len(kept) == 1:
            return _same_expression(kept[0], value)
        args: list[Term] = []
        for term in kept:
            args += term.args if term.op == op else [term]  # min(min(a, b), c) is written min(a, b, c)
        facts = tuple(fact for term in kept for fact in term.facts)
        return Term(op, tuple(args), value, facts)

    return build


def _named_function(op: str) -> Callable[..., Term]:
    """The builder of terms for a function that is printed by its name, such as sqrt."""
    return lambda value, *args: Term(op, args, value)


def _written_as(expression: Callable[..., Any]) -> Callable[..., Term]:
    """The builder of terms for a function that is printed as a simpler expression, as clip is by min and max."""
    return lambda value, *args, **keywords: _same_expression(as_term(expression(*args, **keywords)), value)


def _chosen(value: Any, mask: Any, if_true: Any, if_false: Any) -> Term:
    """The term for np.where: the branch that was taken, with the facts that chose it."""
    branch = if_true if _all_hold(mask) else if_false
    return _same_expression(as_term(branch), value, facts=facts_of(mask))


def _interpolated(value: Any, at: Term, points: Any, values: Any) -> Term:
    """The term for np.interp: the straight piece of the table on which the value lies."""
    end = int(np.searchsorted(points, at.number))
    if end == 0:
        return Term("number", (), value, (Fact(at, "<=", as_term(points[0])),))
    if end == len(points):
        return Term("number", (), value, (Fact(at, ">", as_term(points[-1])),))
    start = end - 1
    rise = round(values[end] - values[start], 12)
    run = round(points[end] - points[start], 12)
    if isinstance(points[start], Constant):
        run = constant(run, points[start].kind)
    return _same_expression(values[start] + rise * (at - points[start]) / run, value)


# For each numpy operation that can be traced, what builds its term from its value and its operands.
_OPERATIONS: dict[str, Callable[..., Term]] = {
    "add": _arithmetic("+", 0),
    "subtract": _arithmetic("-", 0),
    "multiply": _arithmetic("*", 1),
    "divide": _arithmetic("/", 1),
    "power": _arithmetic("^", 1),
    **dict.fromkeys(("minimum", "fmin"), _minimum_or_maximum("min")),
    **dict.fromkeys(("maximum", "fmax"), _minimum_or_maximum("max")),
    **{name: _named_function(name) for name in ("sqrt", "exp", "log10", "sin", "cos", "tan", "ceil", "floor")},
    "negative": _named_function("neg"),
    "absolute": _named_function("abs"),
    "log": _named_function("ln"),
    "arctan": _named_function("atan"),
    "square": _written_as(lambda a: np.power(a, 2)),
    "cbrt": lambda value, a: Term("^", (a, as_term(1 / 3)), value),
    "hypot": _written_as(lambda a, b: np.sqrt(np.power(a, 2) + np.power(b, 2))),
    "radians": _written_as(lambda a: a * np.pi / 180),
}
_FUNCTIONS: dict[Any, Callable[..., Term]] = {
    np.where: _chosen,
    np.interp: _interpolated,
    np.clip: _written_as(lambda a, low, high: np.minimum(np.maximum(a, low), high)),
    np.nan_to_num: _written_as(lambda a, nan=0.0: nan if math.isnan(a.number) else a),
    # Rounding to many decimals only guards a comparison, and is no part of the equation.
    np.round: lambda value, a, decimals=0: _same_expression(a, value) if decimals >= 9 else Term("round", (a,), value),
}
