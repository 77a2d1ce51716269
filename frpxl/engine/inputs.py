"""How an input is declared. Limits and defaults are in N, mm and MPa."""

import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple

from frpxl.engine.remarks import BOLDER_THAN_CODE, RemarkKind
from frpxl.engine.unit_slips import UnitSlip
from frpxl.engine.units import Kind, System

LIST_SEPARATOR = "|"


class Doubt(NamedTuple):
    """A given value that may be too bold. A row that passes is run again without it, and is REVIEW if that fails."""

    said: str  # follows "it would fail", as "with the code's own fr"
    where: Callable[[Any, Any], Any] = lambda _values, _inputs: True  # the rows in which the value is in doubt
    instead: float | tuple[float, ...] = math.nan  # the numbers that replace it; NaN leaves it out
    kind: RemarkKind = BOLDER_THAN_CODE


@dataclass(frozen=True, eq=False)
class Input:
    """What every input of a check has: its name, its help, and how it is treated.

    `decisive` marks a feature of the structure, such as an opening. A method that never reads a decisive input
    refuses a row that gives one, other than as zero or the default. Any other unread input only gets a note.
    An input such as `bars` may be given in place of those that it `stands_for`, which `fill` then works out.
    """

    name: str
    help: str
    _: KW_ONLY
    spellings: tuple[str, ...] = ()  # other names that are read as this input
    lookalikes: tuple[str, ...] = ()  # headings that may mean this input, but are not safe to read as it
    decisive: bool = False
    # From this input's value and the other inputs, it gives the rows in which no code would allow that value.
    exceeds_code_limit: Callable[[Any, Any], Any] | None = None
    doubt: Doubt | None = None
    stands_for: tuple[str, ...] = ()
    fill: Callable[[Any, Any], None] | None = None  # called with a Given and a Working
    excuses: tuple[str, ...] = ()  # inputs that may be blank beside this one; the method says if it needs them
    listed_as: str = ""  # the input that takes this one's cell if that is a list, such as 4x25 | 3x25

    @property
    def title(self) -> str:
        """The help as far as its first semicolon."""
        return self.help.partition(";")[0]

    @property
    def noun(self) -> str:
        """The title as it reads in the middle of a sentence."""
        title = self.title
        if title[1].isupper():  # it starts with an abbreviation, such as FRP
            return title
        return title[0].lower() + title[1:]


@dataclass(frozen=True, eq=False)
class Number(Input):
    """A number with a unit. It is refused outside `low` to `high`, and gets a note outside `usual`.

    If it is left out and has no default, its value is NaN.
    """

    kind: Kind
    low: float
    high: float
    _: KW_ONLY
    default: float | None = None
    inch_pound_default: float | None = None  # in the inch-pound edition of a code, if it differs
    usual: tuple[float, float] | None = None
    allows_zero: bool = False  # zero is accepted, although `low` is above it
    slips: tuple[UnitSlip, ...] = ()  # the other units that a bare number may be meant in
    magnitude: bool = False  # the sign is dropped
    second_side: str = ""  # the input that takes the 600 of 400x600
    named: Callable[[str], float | None] | None = None  # gives the value of a name such as C30/37, or None


@dataclass(frozen=True, eq=False)
class Choice(Input):
    """One of a few words, each with its other spellings. With no default, an omitted word is ""."""

    words: Mapping[str, tuple[str, ...]]
    _: KW_ONLY
    default: str = ""


@dataclass(frozen=True, eq=False)
class Notation(Input):
    """Text such as 16@150 or L/360, which `parse` turns into `width` numbers or refuses with InputError.

    `parse` also gets the unit of length in the column's heading, or ""; or its unit of any kind, if `takes_any_unit`.
    It returns a `Parsed` if the unit of a number in the text may be in doubt.
    """

    width: int
    parse: Callable[[str, System, str], tuple[float, ...]]
    _: KW_ONLY
    takes_any_unit: bool = False
    uniform: Number | None = None  # the input for a uniform load, if the loads in this one have its unit and limits


@dataclass(frozen=True, eq=False)
class Table(Input):
    """A table, given as a range with or without headings, or as text with | between its rows.

    A column that has a default may be left out.
    """

    columns: tuple[Number | Choice, ...]
