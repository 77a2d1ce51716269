"""Reads a printed page as a checker would, knowing nothing of how it was made."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache

import pytest

PRINTED_CASES = 4  # of each method, for the print style, which only spells the full style's equations otherwise

# Each unit of a page in N and mm, or in lb and in, from its definition. A slab's width is a real length here.
_SI = {"mm": 1, "m": 1000, "N": 1, "kN": 1e3, "kNm": 1e6, "MPa": 1, "kPa": 1e-3}
_US = {"in": 1, "ft": 12, "kip": 1e3, "kip-ft": 12e3, "psi": 1, "ksi": 1e3, "psf": 1 / 144, "pcf": 1 / 1728}
UNITS = {"SI": _SI | {"days": 1, "months": 1}, "US": _US | {"days": 1, "months": 1}}
_WORDS = "|".join(sorted(UNITS["SI"] | UNITS["US"], key=len, reverse=True))
_UNIT = rf"(?:/?(?:{_WORDS})[234]?(?![\w(]))(?:/(?:{_WORDS})[234]?)?"
_FEET = re.compile(r"(\d+) ft(?: ([\d.]+) in)?")
_TOKEN = re.compile(rf"(\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?: (?!m\b)({_UNIT}))?|([A-Za-z]\w*\(?|<=|>=|<>|\S)")


@cache
def size_of(unit, system):
    """Raises KeyError for a unit of the other system."""
    size = 1
    for place, part in enumerate(unit.split("/")):
        if part not in ("", "1"):
            name = part.rstrip("234")
            size *= UNITS[system][name] ** (int(part[len(name) :] or 1) * (-1 if place else 1))
    return size


@dataclass(slots=True)
class Rounded:
    """A value worked from rounded figures, with the most that their rounding can have moved it."""

    value: float
    error: float = 0.0

    def apply(self, function, *others):
        """A function's value, with its error found by moving each argument to each of its ends in turn."""
        arguments = (self, *others)
        values = [each.value for each in arguments]
        value = function(*values)
        if not any(each.error for each in arguments):
            return Rounded(value)
        error = 0.0
        for place, each in enumerate(arguments):
            moves = [0.0]
            for end in (each.value - each.error, each.value + each.error) if each.error else ():
                try:
                    moves.append(abs(function(*values[:place], end, *values[place + 1 :]) - value))
                except (ValueError, ZeroDivisionError):
                    moves.append(math.sqrt(each.error))  # the end lies just outside a root's range
            error += max(moves)
        return Rounded(value, error if math.isfinite(value) else 0.0)

    def __add__(self, other):
        return Rounded(self.value + other.value, self.error + other.error)

    def __sub__(self, other):
        return Rounded(self.value - other.value, self.error + other.error)

    def __mul__(self, other):
        value = self.value * other.value
        error = abs(self.value) * other.error + abs(other.value) * self.error
        return Rounded(value, error if math.isfinite(value) else 0.0)

    def __truediv__(self, other):
        """As `apply` would find it, since a quotient moves most when its divisor moves towards zero."""
        size = abs(other.value)
        if size <= other.error or not math.isfinite(self.value + other.value):
            return self.apply(lambda a, b: a / b, other)
        value = self.value / other.value
        return Rounded(value, self.error / size + abs(value) * other.error / (size - other.error))

    def __pow__(self, other):
        return self.apply(math.pow, other)

    def __neg__(self):
        return Rounded(-self.value, self.error)


_NAMES = ("sqrt", "exp", "log10", "sin", "cos", "tan", "atan", "ceil", "floor")
_PLAIN = {name: getattr(math, name) for name in _NAMES} | {
    "min": min,
    "max": max,
    "abs": abs,
    "round": round,
    "ln": math.log,
}
_CONSTANTS = {"pi": Rounded(math.pi), "inf": Rounded(math.inf)}
_FUNCTIONS = {name: lambda first, *rest, f=f: first.apply(f, *rest) for name, f in _PLAIN.items()}


@lru_cache(maxsize=4096)
def _figure(text, size, is_exact, figures=5):
    """A figure that is printed to so many significant figures, unless it is exact."""
    value = float(text)
    if is_exact or not value:
        return Rounded(value * size)
    return Rounded(value * size, 0.5 * 10 ** (math.floor(math.log10(value)) + 1 - figures) * size)


def _in_inches(text):
    """The text with each length in feet and inches written in inches."""
    if " ft" not in text:
        return text
    return _FEET.sub(lambda length: f"{12 * int(length[1]) + float(length[2] or 0):.6g} in", text)


@cache
def _compiled(code):
    return compile(code, "a printed equation", "eval")


@lru_cache(maxsize=20_000)
def _parsed(equation, system, has_rounded_values, moduli):
    """The equation's code, and what its `values` are: each a figure, or the name of a symbol."""
    code = ""
    values = []
    after_value = False
    for digits, unit, word in _TOKEN.findall(_in_inches(equation)):
        if digits:
            code += " * " * after_value
            is_whole_exponent = code.endswith("**") and digits.isdigit()
            is_constant = not has_rounded_values and system == "SI" and len(digits.replace(".", "").strip("0")) < 5
            figures = 4 if unit == "ksi" and float(digits) in moduli else 5
            values.append(_figure(digits, size_of(unit, system), is_whole_exponent or is_constant, figures))
        elif word[-1] != "(" and word[0].isalpha():
            code += " * " * after_value
            values.append(_CONSTANTS.get(word, word))
        else:
            code += "**" if word == "^" else " * " * (after_value and word[-1] == "(") + word
            after_value = word == ")"
            continue
        code += f"values[{len(values) - 1}]"
        after_value = True
    return _compiled(code), values


def evaluate(equation, known, system="SI", *, has_rounded_values=False, moduli=()):
    """The value of an equation, whose symbols are `known`. Two values side by side are multiplied.

    A constant is exact, unless it has the five figures of one that was converted from the other system.
    `moduli` are the page's concrete moduli in ksi, which have four figures.
    """
    code, values = _parsed(equation, system, has_rounded_values, frozenset(moduli if "ksi" in equation else ()))
    values = [known[each] if isinstance(each, str) else each for each in values]
    return eval(code, {"__builtins__": {}, "values": values}, _FUNCTIONS)


@cache
def _assert_is_readable(equation):
    assert not re.search(r"[1-9]\d*\.?\d{7}", equation.replace("0000", "")), f"a worked-out figure in {equation}"
    assert len(re.sub(rf"(?<=\d) {_UNIT}", "", equation)) <= 140, equation


def holds(condition, known, system):
    """Whether a comparison is true, within the rounding of its figures."""
    left, sign, right = re.split(r" (<=|>=|<>|<|>|=) ", condition)
    gap = evaluate(left, known, system) - evaluate(right, known, system)
    slack = gap.error + 1e-12 * abs(evaluate(left, known, system).value)
    return {"<": gap.value <= slack, ">": gap.value >= -slack, "=": abs(gap.value) <= slack}[sign[0]] or sign == "<>"


def kind_of(line):
    """Of a line with a number: given, solved or formula."""
    return "given" if re.match("given|default", line[2]) else "solved" if line[2].startswith("solved") else "formula"


def _assert_gives(found, shown, line):
    tolerance = (found.error + shown.error) * 1.01 + 1e-7 * abs(shown.value) + 1e-9
    assert found.value == shown.value or abs(found.value - shown.value) <= tolerance, (found, line)


def recompute(sheet, system="SI"):
    """Each line follows from the lines above it, and again from the numbers and units that are put into it."""
    known = {}
    unproved = []
    moduli = set()
    for line in sheet:
        description, symbol, equation, value, unit, _, numbers = line
        if value == "#N/A" and symbol:
            known[symbol] = Rounded(math.inf)  # a ratio with nothing below it
        if not symbol or not isinstance(value, float | Rounded):
            continue
        value = (Rounded(value) if isinstance(value, float) else value) * Rounded(size_of(unit, system))
        if system == "US" and (symbol.startswith("Ec") or re.fullmatch(r"Ec\w*", equation)):
            moduli.add(float(f"{value.value / 1000:.4g}"))
        for condition in filter(None, description.partition(", since ")[2].split(" and ")):
            assert holds(condition, known, system), line
        if kind_of(line) == "formula":
            _assert_gives(evaluate(equation, known, system), value, line)
            _assert_is_readable(equation)
        if numbers and not numbers.endswith("..."):
            for side in numbers.split(" = "):
                _assert_gives(evaluate(side, {}, system, has_rounded_values=True, moduli=moduli), value, line)
        if equation.startswith("solved: so that"):
            unproved.append(symbol)
        if description.startswith("Proof"):
            assert value.value == pytest.approx(1, abs=1e-6), line
            unproved = []
        known[symbol] = value
    assert unproved == []


_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_TO_LINE = str.maketrans(_RAISED, "0123456789-")
_SIGNS = str.maketrans({"×": "*", "−": "-", ";": ",", "≤": "<=", "≥": ">=", "≠": "<>", "√": "sqrt", "π": "pi"})
_LETTERS = r"[^\W\d][′*]?[\w.,]*"
_TYPESET_SYMBOL = re.compile(rf"\({_LETTERS}/{_LETTERS}\)[\w,]*|(?<![\w.]){_LETTERS}")


def _as_plain_text(typeset, names):
    """A typeset equation in the signs of the full style, with each of the page's symbols replaced by its name."""
    text = re.sub(rf"×10([{_RAISED}]+)", lambda power: "e" + power[1].translate(_TO_LINE), typeset)
    text = re.sub(r"(?<=mm|in|/m|ft)[²³⁴]", lambda power: power[0].translate(_TO_LINE), text)
    text = re.sub(rf"[{_RAISED}]", lambda power: "^" + power[0].translate(_TO_LINE), text)
    return _TYPESET_SYMBOL.sub(lambda symbol: names.get(symbol[0], symbol[0]), text).translate(_SIGNS)


def _joined(rows):
    """The print style's rows, with each row that carries on a line joined to that line."""
    lines = []
    for row in rows:
        if row[0][:1].strip():
            lines.append(list(row))
        else:
            lines[-1][0] += " " + row[0].strip() if row[0] else ""
            lines[-1][2] += "  " + row[2] if row[2].startswith("=") else " " + row[2].strip()
    return lines


def _printed_value(description, quantity, value, unit):
    """A value of the print style with its rounding, and its unit. A utilisation is rounded up to two decimals."""
    if isinstance(value, str) and _FEET.fullmatch(value):
        return _figure(_in_inches(value).removesuffix(" in"), 1, False), "in"
    if isinstance(value, float) and description.startswith(("Utilisation", "Greatest utilisation")):
        return Rounded(value - 0.005, 0.005), unit
    if isinstance(value, float) and unit == "ksi" and quantity.startswith("Ec"):
        return _figure(value, 1, False, 4), unit
    return value, unit.translate(_TO_LINE)


def recompute_print_style(rows, system="SI"):
    """As `recompute`, for the rows of style=print under its headings."""
    names = {}
    sheet = []
    for number, (description, symbol, equation, value, unit, clause) in enumerate(_joined(rows)):
        value, unit = _printed_value(description, symbol or equation, value, unit)
        title, since, conditions = description.partition(", since ")
        description = title + since + _as_plain_text(conditions, names)
        equation, _, numbers = equation.strip().partition("  = ")
        if isinstance(value, float | Rounded) and kind_of([0, 0, equation]) == "formula":
            equation = _as_plain_text(equation, names)
        names[symbol] = f"{'Ec' if symbol.startswith('Ec') else 's'}{number}"
        sheet.append([description, names[symbol], equation, value, unit, clause, _as_plain_text(numbers, {})])
    recompute(sheet, system)
