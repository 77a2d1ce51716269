"""What a typeset page shows of one line: the print style, the PDF and the checker's copy alike."""

from frpxl.cells.line import Line, LineRole
from frpxl.cells.symbols import equation_text, symbol_text, with_symbols_set
from frpxl.cells.values import Cell
from frpxl.engine.printing import fact_as_text
from frpxl.engine.steps import Origin
from frpxl.engine.us_customs import is_modulus_in_psi, modulus_in_ksi

# No later line cites these, and their names, such as proof_B and design, are no symbols.
_WITHOUT_SYMBOL = (LineRole.PROOF, LineRole.RESULT, LineRole.MEMBER_RESULT, LineRole.UTILISATION)


def has_symbol(line: Line) -> bool:
    """True if the line holds a quantity that an equation may cite."""
    if line.role in _WITHOUT_SYMBOL or line.is_superseded:
        return False
    return bool(line.symbol) and line.kind is not None


def symbol_of(line: Line) -> str:
    """What the column of symbols shows for a line."""
    if line.role is LineRole.STATUS:
        return line.symbol  # by which the sheet's formats find the line
    return symbol_text(line.symbol, line.lettering) if has_symbol(line) else ""


def equation_of(line: Line) -> str:
    """The line's equation, or else the words that say where its value comes from."""
    if line.term is not None:
        return equation_text(line.equation, line.lettering)
    if line.origin is Origin.SOLVED:
        return with_symbols_set(line.equation, line.lettering)
    return line.equation


def conditions_of(line: Line) -> str:
    """The end of the line's description, which gives the conditions that chose its branch. It may be blank."""
    conditions = dict.fromkeys(equation_text(fact_as_text(fact), line.lettering) for fact in line.facts)
    return f", since {' and '.join(conditions)}" if conditions else ""


def value_and_unit(line: Line) -> tuple[Cell, str]:
    """The line's value and unit for paper. On a US page a modulus is in ksi, and a span is a text with its units."""
    if isinstance(line.value, float) and is_modulus_in_psi(line.quantity, line.unit):
        return modulus_in_ksi(line.value), "ksi"
    if customary := line.customary:
        return customary, ""
    return line.value, line.unit
