"""How a doubt about the unit of a bare number is declared, for an input and for a number inside a notation alike."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol, Self

from frpxl.engine.errors import InputError
from frpxl.engine.units import Kind, system_of, unit_in_words
from frpxl.mechanics.arrays import Array, Mask


class OtherInputs(Protocol):
    """The rest of each row, which may show that a number cannot have been meant in the other unit."""

    def number(self, name: str) -> Array:
        """An input in N, mm and MPa, with NaN where it is not given."""

    def says(self, name: str, *words: str) -> Mask:
        """True where a choice is given as one of these words."""


class UnitSlip(NamedTuple):
    """A bare number that is `read_in` one unit, but between `low` and `high` may well be `meant` in another.

    It is read as usual, and the result is REVIEW. Declare a slip only where that reading errs on the unsafe side.
    """

    read_in: str
    meant: str
    low: float
    high: float
    # From the numbers as they were typed, it gives the rows in which the rest of the member leaves room for the slip.
    is_likely: Callable[[Array, OtherInputs], Mask] | None = None
    is_refused: bool = False  # the number is an error, and is not read at all

    def covers(self, typed: Array | float) -> Mask | bool:
        """True for each number that lies strictly between the bounds."""
        return (typed > self.low) & (typed < self.high)

    def doubt(self, subject: str) -> str:
        """The reason for review. It names no metric unit on a US sheet."""
        is_foreign = system_of(self.meant) != system_of(self.read_in)
        meant = "metric" if is_foreign else f"in {unit_in_words(self.meant)}"
        read_in = unit_in_words(self.read_in)
        return f"{subject} was read in {read_in}, but may be {meant}: write its unit after it"

    def refusal(self, typed: float) -> InputError:
        """The error for a number that is refused."""
        choices = f"write {typed:g} {self.meant} or {typed:g} {self.read_in}"
        return InputError(f"{typed:g} is ambiguous, since it may be in {unit_in_words(self.meant)}: {choices}")


class Figure(NamedTuple):
    """One number inside a notation, as it was typed."""

    noun: str  # as "a place"
    kind: Kind
    typed: float
    unit: str  # its own or its heading's, or "" if it is bare
    slips: tuple[UnitSlip, ...] = ()  # of a bare number, those for the unit that it was read in


class Parsed(tuple[float, ...]):
    """A notation's numbers in N, mm and MPa, with the figures whose units may be in doubt."""

    figures: tuple[Figure, ...]
    note: str  # on what was assumed in reading it
    doubt: str  # a reason for review, if the text has another usual meaning that is less safe

    def __new__(cls, numbers: Iterable[float], figures: Iterable[Figure] = (), note: str = "", doubt: str = "") -> Self:
        parsed = super().__new__(cls, numbers)
        parsed.figures = tuple(figures)
        parsed.note = note
        parsed.doubt = doubt
        return parsed


def figures_of(parsed: object) -> tuple[Figure, ...]:
    """The figures of whatever a notation gave. A blank cell, or plain numbers, have none."""
    return parsed.figures if isinstance(parsed, Parsed) else ()


def note_of(parsed: object) -> str:
    """What was assumed in reading a notation, or "" if nothing was."""
    return parsed.note if isinstance(parsed, Parsed) else ""


def doubt_of(parsed: object) -> str:
    """Why the reading of a notation needs review, or "" if it does not."""
    return parsed.doubt if isinstance(parsed, Parsed) else ""


def read_in(unit: str, slips: Iterable[UnitSlip]) -> tuple[UnitSlip, ...]:
    """Those of the slips that can befall a bare number which is read in this unit."""
    return tuple(slip for slip in slips if slip.read_in == unit)
