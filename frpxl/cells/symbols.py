"""Symbols, equations and units as engineers write them, as far as plain text allows.

A formula's text cannot be formatted, and Unicode has no subscript c, d, f or y. So a subscript that it lacks
stays on the line: εf, Mdead, and after a small letter w.self.
"""

import re
from functools import lru_cache, partial

from frpxl.engine.printing import UNIT_PATTERN
from frpxl.engine.symbol_names import Letter, Lettering, Ratio, engineers_symbol

_GREEK_NAMES = "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega"
_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθκλμνξρστφχψω", strict=True))
_SUBSCRIPTS = dict(zip("0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))
SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
# Arguments are separated by semicolons, since subscripts are separated by commas.
_SIGNS = {" * ": " × ", ", ": "; ", "<=": "≤", ">=": "≥", "<>": "≠", "sqrt(": "√("}
# What follows a figure may be a unit, so that the psi of 4000 psi is no Greek letter.
_TOKEN = re.compile(
    rf"(?<=\d )(?P<unit>{UNIT_PATTERN})(?![\w(])|(?P<minus>-)|\^(?P<raised>\d)(?![\d.])"
    r"|(?<![\w.])(?:(?P<name>[A-Za-z]\w*+)(?!\()|(?P<digits>\d(?:\.\d+)?)e(?P<power>[-+]?\d+))"
)
_READS_AS_WORD = re.compile(r"[a-z]{4}")
_NAME_WITH_SUBSCRIPT = re.compile(r"\b[A-Za-z][A-Za-z\d]*_\w+")


def letter_and_subscript(name: str, lettering: Lettering = ()) -> tuple[str, str]:
    """An input's letter and its subscript, for a medium that has real subscripts. A word or a ratio has none."""
    symbol = engineers_symbol(name, lettering)
    if isinstance(symbol, Ratio):
        return symbol_text(name), ""
    if symbol.is_word:
        return name, ""
    return _marked_letter(symbol), symbol.subscript


@lru_cache(maxsize=4096)
def symbol_text(name: str, lettering: Lettering = ()) -> str:
    """The engineer's symbol for a step or an input, with its subscript lowered if Unicode can do that."""
    if name == "pi":
        return "π"
    symbol = engineers_symbol(name, lettering)
    if isinstance(symbol, Ratio):
        ratio = f"({_letter_text(symbol.above)}/{_letter_text(symbol.below)})"
        return ratio + _lowered(symbol.subscript)
    return _letter_text(symbol)


def _marked_letter(symbol: Letter) -> str:
    """The letter, with its prime or its star."""
    return _GREEK.get(symbol.letter, symbol.letter) + symbol.mark.replace("'", "′")


def _letter_text(symbol: Letter) -> str:
    """A letter and its subscript. A point parts a small letter from a subscript that would make a word of it."""
    letter = _marked_letter(symbol)
    below = _lowered(symbol.subscript)
    needs_point = _READS_AS_WORD.match(letter + below)
    return f"{letter}.{below}" if needs_point else letter + below


def _lowered(subscript: str) -> str:
    """A short subscript in Unicode's lowered letters, if it has them all. Any other stays as it is."""
    if len(subscript) <= 3 and all(each in _SUBSCRIPTS for each in subscript):
        return "".join(map(_SUBSCRIPTS.__getitem__, subscript))
    return subscript


def _token_text(lettering: Lettering, token: re.Match[str]) -> str:
    """The text for a symbol, a unit, a sign or a number with an exponent, that was found in an equation."""
    if token["name"]:
        return symbol_text(token["name"], lettering)
    if token["unit"]:
        return unit_text(token["unit"])
    if token["minus"]:
        return "−"
    if token["raised"]:
        return token["raised"].translate(SUPERSCRIPTS)
    # Powers of a thousand, as engineers write them.
    thousands, rest = divmod(int(token["power"]), 3)
    text = f"{float(token['digits']) * 10**rest:.10g}×10{str(3 * thousands).translate(SUPERSCRIPTS)}"
    is_divisor_or_exponent = token.string.endswith(("/ ", "^"), 0, token.start())
    is_base = token.string.startswith("^", token.end())
    if is_divisor_or_exponent or is_base:
        return f"({text})"
    return text


@lru_cache(maxsize=2048)
def equation_text(equation: str, lettering: Lettering = ()) -> str:
    """The plain text of a term or a comparison, with Greek letters, raised powers and the usual signs."""
    text = _TOKEN.sub(partial(_token_text, lettering), equation)
    for plain, sign in _SIGNS.items():
        text = text.replace(plain, sign)
    return text


def with_symbols_set(sentence: str, lettering: Lettering = ()) -> str:
    """One of our sentences, with the engineer's symbol in place of each name such as eps_f."""
    return _NAME_WITH_SUBSCRIPT.sub(lambda name: symbol_text(name[0], lettering), sentence)


@lru_cache(maxsize=256)
def unit_text(unit: str) -> str:
    """A unit with its power raised, such as mm²."""
    return re.sub(r"(?<=[a-z])[234]", lambda power: power[0].translate(SUPERSCRIPTS), unit)
