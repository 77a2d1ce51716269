"""How a check and its methods are declared. One declaration drives every function, sheet and page."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from enum import Enum, IntEnum
from functools import cached_property
from typing import Any, NamedTuple

from frpxl.engine.inputs import Input, Number
from frpxl.engine.member_type import MemberType
from frpxl.engine.symbol_names import Lettering
from frpxl.engine.units import Kind, System

Compute = Callable[[Any, Any], None]  # of a Given and a Working


class Evidence(IntEnum):
    """How well a method is known. The weakest is first, so that min() gives the grade of a whole."""

    UNCONFIRMED = 0
    SOURCED = 1
    REPRODUCED = 2

    @property
    def word(self) -> str:
        """The grade as the output `evidence` gives it."""
        return self.name.lower()

    @property
    def meaning(self) -> str:
        """The grade in words, for the calc sheet."""
        return (
            "not checked against the standard's text",
            "seen in a publication or a secondary source",
            "matches published numbers",
        )[self]


class Basis(Enum):
    """What kind of source a method has, which decides whether it can give a PASS."""

    CODE = "design code"
    EXTENSION = "steel code extended by research"  # the code's factors, and at best REVIEW
    TEXTBOOK = "textbook method"  # with factors of its own, so it can pass
    RESEARCH = "research model"  # a design value only with the user's phi
    REFERENCE = "reference only"  # never a design value
    MECHANICS = "mechanics"  # as RESEARCH, with no tests to stay within


@dataclass(frozen=True, eq=False)
class Method:
    """One way to do a check. `evidence` grades the nominal value, and `factors` the design factors or limits."""

    key: str
    source: str
    basis: Basis
    compute: Compute
    evidence: Evidence
    factors: Evidence | None = None
    _: KW_ONLY
    tested: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    example: Mapping[str, object] = field(default_factory=dict)  # what it needs beyond the check's example
    has_inch_pound_edition: bool = False
    inch_pound_evidence: Evidence | None = None  # if the figures of that edition are less well known
    lettering: Lettering = ()  # the symbols that its source writes otherwise than frpxl does

    def in_edition(self, is_inch_pound: bool) -> "Method":
        """The method, with the evidence that holds for the edition that is used."""
        if is_inch_pound and self.inch_pound_evidence is not None:
            return replace(self, evidence=self.inch_pound_evidence)
        return self

    @property
    def grade(self) -> Evidence:
        """The weaker of the two grades."""
        return self.evidence if self.factors is None else min(self.evidence, self.factors)


class Guess(NamedTuple):
    """A default that might well be wrong, with its plausible alternative. Both functions get the plain inputs."""

    name: str  # the input that settles it
    said: str  # follows "it would fail", as "as a slab"
    instead: Callable[[Any], Mapping[str, Any]]  # inputs in N, mm and MPa, or words
    where: Callable[[Any], Any] = lambda _: True  # the rows for which that is plausible
    overrides: bool = False  # the guess is about what a given input means, so the alternative replaces that too
    only_in: str = ""  # the suffix of the one Part that the input affects, so that only that need be run again
    cure: str = ""  # what the user is to do, if giving the input does not settle it
    is_only_noted: bool = (
        False  # the guess is what the input is documented to mean, so the row gets a note and may pass
    )


class Change(NamedTuple):
    """An input that an engineer might change to turn a FAIL into a PASS. model/changes.py makes the usual ones."""

    name: str
    # From the input's declaration and its numbers, which are NaN if it is left out: values as typed, nearest first.
    values: Callable[[Input, Sequence[float], System], Sequence[str]]
    unless: tuple[str, ...] = ()  # inputs that would have to change with it, so that it is left alone if one is given


class Defaults(NamedTuple):
    """What leaving out each optional input means. Names are separated by spaces."""

    safe: str = ""  # the default errs on the safe side, or the row cannot pass without the input
    ordinary: str = ""  # it means none, as of an opening; or the method's own value; or what other inputs give
    guesses: tuple[Guess, ...] = ()

    def kind_of(self, name: str) -> str:
        """ "guess", "safe" or "ordinary" for an optional input; empty for any other name."""
        if any(guess.name == name for guess in self.guesses):
            return "guess"
        return "safe" if name in self.safe.split() else "ordinary" if name in self.ordinary.split() else ""


@dataclass(frozen=True, eq=False)
class Check:
    """A calculation with one or more methods, of which the first is the default.

    It makes the worksheet function FRP_<NAME>, whose arguments are `required`; with `has_check_form`,
    also FRP_<NAME>_CHECK, which puts `demand` first unless it is required already.
    """

    name: str
    result: str  # what the function returns, such as "Nominal punching resistance"
    kind: Kind
    _: KW_ONLY
    required: tuple[Input, ...]
    optional: tuple[Input, ...] = ()
    member_type: MemberType = field(default_factory=MemberType)
    defaults: Defaults = field(default_factory=Defaults)
    may_omit: tuple[str, ...] = ()  # required arguments that other inputs can stand in for
    from_code: Callable[[Any], Any] | None = None  # picks the procedure for this check out of a design code
    method_order: tuple[str, ...] = ()  # the keys of the methods that are listed first, starting with the default
    methods: tuple[Method, ...] = ()  # those of research; checks/catalogue.py adds the codes' own
    not_covered: Mapping[str, str] = field(default_factory=dict)  # why a code has no method here, by the code's key
    not_checked: tuple[str, ...] = ()  # what it never covers, as "fire"; w.not_checked adds what depends on the case
    changes: tuple[Change, ...] = ()  # what the output remedies tries, in the order in which it lists them
    example: Mapping[str, object]  # cell values in SI units that every method accepts
    is_resistance: bool = False  # gives nominal and design, rather than value and limit
    demand: str = ""
    has_check_form: bool = False
    is_strict: bool = False  # in a schedule, any unread column of numbers is REVIEW unless the user gives strict=no
    default_output: str = ""  # if not the nominal value: "table", "utilisation" or a step's symbol
    prepare: Compute | None = None  # runs before every method
    arrangement: Callable[[Any], Any] | None = None  # of the numbers: a whole number that rows worked together share
    summary: str = ""  # the function's help, if `result` and its unit do not say enough
    caveat: str = ""  # ends the help of the _CHECK form

    @cached_property
    def inputs(self) -> dict[str, Input]:
        """Every input, by its name."""
        return {declared.name: declared for declared in (*self.required, *self.optional)}

    @cached_property
    def essential(self) -> tuple[Input, ...]:
        """The inputs that a row cannot do without, unless another stands in for them."""
        return tuple(declared for declared in self.required if declared.name not in self.may_omit)

    @cached_property
    def stand_ins(self) -> tuple[Input, ...]:
        """The inputs that may be given in place of others, as bars is for Af."""
        return tuple(declared for declared in self.inputs.values() if declared.stands_for)

    def replacements_for(self, name: str) -> list[str]:
        """The inputs beside any one of which a required input may be left out."""
        return [each.name for each in self.optional if name in each.stands_for or name in each.excuses]

    @property
    def function_name(self) -> str:
        """The name of its worksheet function."""
        return "FRP_" + self.name.upper().replace("-", "_")

    @property
    def result_names(self) -> tuple[str, str]:
        """The names of its two results."""
        return ("nominal", "design") if self.is_resistance else ("value", "limit")

    def number(self, name: str) -> Number:
        """The declaration of an input that is a number."""
        declared = self.inputs[name]
        assert isinstance(declared, Number)
        return declared

    def method(self, key: str) -> Method:
        """The method with this key."""
        return next(method for method in self.methods if method.key == key)
