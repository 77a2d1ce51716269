"""Remarks: what a check has to say beside its numbers, and what each does to the verdict."""

from enum import Enum, IntEnum
from typing import TYPE_CHECKING, NamedTuple

from frpxl.engine.errors import Error
from frpxl.engine.rows import Where

if TYPE_CHECKING:
    from frpxl.engine.working import Working


class Weight(IntEnum):
    """What a remark does to its rows. Remarks are printed in this order."""

    REFUSES = 0  # the rows get no result at all
    WITHHOLDS = 1  # they get a value, but no utilisation
    REVIEW = 2  # they are at best REVIEW
    NOTE = 3
    ASSUMPTION = 4  # a note on a default, which a line that is cut short leaves out first
    ADVICE = 5  # options for the user to paste, which end the line


class RemarkKind(Enum):
    """Why a remark is made. Code that treats remarks differently looks at this, and never at their wording."""

    OUTSIDE_SCOPE = "the case is outside the scope of the method"
    INPUTS_DISAGREE = "the inputs disagree with one another"
    BOLDER_THAN_CODE = "a given value is less safe than the code's own"
    MISSING_INPUT = "an input that was left out is needed, or might govern"
    IMPOSSIBLE = "no real member is like this, or the equations have no solution"
    INFORMATION = "the remark does not affect the verdict"


OUTSIDE_SCOPE = RemarkKind.OUTSIDE_SCOPE
INPUTS_DISAGREE = RemarkKind.INPUTS_DISAGREE
BOLDER_THAN_CODE = RemarkKind.BOLDER_THAN_CODE
MISSING_INPUT = RemarkKind.MISSING_INPUT
IMPOSSIBLE = RemarkKind.IMPOSSIBLE
INFORMATION = RemarkKind.INFORMATION

_ERRORS = {OUTSIDE_SCOPE: Error.NA, INPUTS_DISAGREE: Error.VALUE, MISSING_INPUT: Error.VALUE, IMPOSSIBLE: Error.NUM}


class Remark(NamedTuple):
    """A sentence about some rows. It may quote an input or a line of the working as {symbol}."""

    weight: Weight
    where: Where
    text: str
    kind: RemarkKind = INFORMATION
    speaker: "Working | None" = None  # the working whose symbols it quotes

    @property
    def code(self) -> Error:
        """The error that a cell shows if this remark refuses or withholds its result."""
        return _ERRORS.get(self.kind, Error.NA)


class Omission(NamedTuple):
    """Something that was not checked in some rows, as "end anchorage (give end_length)". It quotes no symbols."""

    where: Where
    text: str
    only_alone: bool = False  # a larger check that takes this one as a part covers it


def kind_for_error(code: Error) -> RemarkKind:
    """The kind of refusal that shows this error in a cell."""
    return next(kind for kind, shown in _ERRORS.items() if shown is code)


def doubt(where: Where, text: str, kind: RemarkKind) -> Remark:
    """A reason for review that holds a user's words, whose braces must not be taken for placeholders."""
    return Remark(Weight.REVIEW, where, text.replace("{", "(").replace("}", ")"), kind)
