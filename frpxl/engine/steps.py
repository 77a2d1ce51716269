"""The records of a working: its lines, its rules and the columns of its table."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpxl.engine.provisions import Provision
from frpxl.engine.rows import Where, Words
from frpxl.engine.terms import Fact, Term
from frpxl.engine.units import Kind
from frpxl.mechanics.arrays import Array, Real


class Origin(Enum):
    """Where the value of a line comes from."""

    FORMULA = auto()
    GIVEN = auto()  # within an input such as a call-out or a table
    DEFAULT = auto()  # assumed, because the user did not give it
    CODE_VALUE = auto()  # a code's own constant, which no input can change
    SOLVED = auto()  # by iteration, integration or a search


class Role(Enum):
    """What a line is for."""

    VALUE = auto()
    RULE = auto()  # a utilisation
    PROOF = auto()  # a ratio that is 1 if an iteration found the right answer
    HEADING = auto()


_ORIGIN_WORDS = {
    Origin.GIVEN: "given",
    Origin.DEFAULT: "default",
    Origin.CODE_VALUE: "default",
    Origin.SOLVED: "solved",
}


class Step(NamedTuple):
    """A line of the working."""

    symbol: str
    value: Real | Words  # never a term
    kind: Kind
    description: str
    where: Where = True  # the rows whose calc sheet shows it
    origin: Origin = Origin.FORMULA
    explanation: str = ""  # of a line that is no formula: its source, its reason, or how it was solved
    role: Role = Role.VALUE
    provision: Provision | None = None
    cited: Any = None  # what later lines work with: a symbol if the working is traced, or else the value
    term: Term | None = None  # the expression that made it, if the working is traced
    facts: tuple[Fact, ...] = ()  # the conditions that chose its branch
    is_spare: bool = False  # it is of a part that does not govern, so a short range of cells may leave it out

    def renamed(self, symbol: str, *, is_shown: bool) -> "Step":
        """The same line under another symbol."""
        step = tuple.__new__(Step, (symbol, *self[1:]))  # five times as fast as _replace, and a member has many
        return step if is_shown else step._replace(where=False)

    @property
    def clause(self) -> str:
        """The clause that the line cites, if any."""
        return self.provision.clause if self.provision else ""

    @property
    def origin_text(self) -> str:
        """What the calc sheet prints in place of an equation, for a line that is no formula."""
        return f"{_ORIGIN_WORDS[self.origin]}: {self.explanation}"


_JUST_OVER_1 = 1 + 1e-12


def without_rounding(ratio: Array) -> Array:
    """A rule's ratio, made exactly 1 where only the rounding of floating-point arithmetic puts it above that."""
    if np.size(ratio) == 1 and not 1 < ratio <= _JUST_OVER_1:  # one case, for which numpy's calls are slow
        return ratio
    return np.where((ratio > 1) & (ratio <= _JUST_OVER_1), 1.0, ratio)


class Rule(NamedTuple):
    """A requirement, which is met while its ratio is at most 1."""

    symbol: str  # its id, such as u_flexure
    name: str  # as the output `governing` gives it
    ratio: Array  # never a term
    where: Where
    cited: Any
    is_at_support: bool = False  # it checks a member's top bars over a support, not the bars in its span
    place: str = ""  # the one span or support whose reinforcement it checks, as "in span 2", if a station was picked


class TableColumn(NamedTuple):
    """A column of the table that a check makes, such as a curve."""

    heading: str
    kind: Kind
    values: Sequence[Any] | NDArray[Any]
