"""One line of a calc sheet, and the roles that a line can have."""

from enum import Enum, auto
from typing import NamedTuple

from frpxl.cells.values import Cell
from frpxl.engine.printing import fact_as_text
from frpxl.engine.provisions import Provision
from frpxl.engine.steps import Origin
from frpxl.engine.symbol_names import Lettering
from frpxl.engine.terms import Fact, Symbol, Term
from frpxl.engine.units import Kind
from frpxl.engine.us_customs import customary_text
from frpxl.engine.verdict import LONGEST_NOTE, NOTE_SEPARATOR, one_line


class LineRole(Enum):
    """What a line is for. Code that treats lines differently looks at this, and never at their wording."""

    METHOD = auto()
    UNITS = auto()  # opens the working, so a case with no result has no such line
    INPUT = auto()  # given, or left at its default
    TABLE_ROW = auto()  # a row of an input that is a table
    HEADING = auto()
    VALUE = auto()  # an ordinary line of the working
    PROOF = auto()  # a ratio that is 1 if an iteration found the right answer
    RULE = auto()  # the utilisation of one rule
    RULE_GROUP = auto()  # the maximum utilisation of a group of a member's rules, such as those for shear
    MODE = auto()
    RESULT = auto()  # the nominal and design resistances, or the value and its limit
    MEMBER_RESULT = auto()  # the value of a member's check, which is the maximum utilisation of its groups
    UTILISATION = auto()  # of the whole check
    STATUS = auto()
    NOTE = auto()
    NOT_CHECKED = auto()
    EVIDENCE = auto()
    VERSION = auto()


class Line(NamedTuple):
    """A line of a calc sheet. The fields from `description` to `clause` are the columns of FRP_CALC."""

    role: LineRole
    description: str
    symbol: str = ""
    equation: str = ""
    value: Cell = ""
    unit: str = ""
    clause: str = ""  # ends with the mark of the provision's grade
    origin: Origin | None = None  # None for a line that holds no quantity, such as a heading or a note
    explanation: str = ""  # of a line that is no formula: its source, its reason, or how it was solved
    term: Term | None = None  # the expression of a formula line
    kind: Kind | None = None  # of its value, if that is a number
    facts: tuple[Fact, ...] = ()  # the conditions that chose its branch
    is_spare: bool = False  # it is of a part that does not govern, so a short range of cells may leave it out
    provision: Provision | None = None
    input_name: str = ""  # the input that it repeats, if its role is INPUT or TABLE_ROW
    is_superseded: bool = False  # it is an input that no equation cites before a later line takes its symbol
    lettering: Lettering = ()  # the symbols of the page's code, for a typeset page

    @property
    def explained(self) -> str:
        """The description, with the condition of the branch that was taken."""
        conditions = " and ".join(dict.fromkeys(map(fact_as_text, self.facts)))
        if not conditions:
            return self.description
        return f"{self.description}, since {conditions}"

    @property
    def cited_symbols(self) -> set[str]:
        """The symbols in the line's equation and in its conditions."""
        terms = [side for fact in self.facts for side in (fact.left, fact.right)]
        if self.term is not None:
            terms.append(self.term)
        return {part.name for term in terms for part in term.walk() if isinstance(part, Symbol)}

    @property
    def quantity(self) -> str:
        """The symbol of what the line holds. A check's result may only repeat an earlier line, such as Ec_age."""
        if self.role is LineRole.RESULT and isinstance(self.term, Symbol):
            return self.term.name
        return self.symbol

    @property
    def customary(self) -> str:
        """On a US page, a span in feet and inches or a concrete modulus in ksi. It is blank for any other line."""
        if self.kind is None or not isinstance(self.value, float):
            return ""
        return customary_text(self.quantity, self.value, self.kind, self.unit)

    @property
    def repeats_given_input(self) -> bool:
        """True if the line only repeats what the user gave."""
        return self.origin is Origin.GIVEN and self.role in (LineRole.INPUT, LineRole.TABLE_ROW)


def not_checked_lines(omissions: list[str]) -> list[Line]:
    """The lines that list what was not checked: one, unless the list is too long for a cell."""
    texts = omissions[:1]
    for omission in omissions[1:]:
        joined = texts[-1] + NOTE_SEPARATOR + omission
        texts[-1:] = [joined] if len(joined) <= LONGEST_NOTE else [texts[-1], omission]
    return [Line(LineRole.NOT_CHECKED, "Not checked", equation=text) for text in texts]


def note_line(text: str) -> Line:
    """A line that holds one note."""
    return Line(LineRole.NOTE, "Note", equation=one_line([text]))
