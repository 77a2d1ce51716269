"""One term printed as plain text, with the numbers put in, as a spreadsheet formula, and for LaTeX or Typst."""

import json
import math
import re
from collections.abc import Callable
from fractions import Fraction
from functools import cache, lru_cache

from frpxl.engine.symbol_names import GREEK_LETTERS, Letter, Lettering, Ratio, engineers_symbol, letter_of
from frpxl.engine.terms import Fact, Figure, Symbol, Term
from frpxl.engine.us_customs import customary_text

# How tightly each form of expression binds. One that binds less tightly than its place needs is bracketed.
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
Printed = tuple[str, int]  # an expression's text, and how tightly it binds

_STROKE = re.compile(r" / |(?:\d|pi)/\d")  # of a quotient, and not of a unit such as kN/m
_INNER_BRACKETS = re.compile(r"\([^()]*\)")
UNIT_PATTERN = r"/?(?:mm|(?<=/)m|in|ft|MPa|psi|ksi|kPa|psf|kNm|kN|N(?=/)|kip-ft|kip|pcf|days|months)[234]?(?:/\w+)?"
_ENDS_WITH_UNIT = re.compile(rf"\d {UNIT_PATTERN}$")
_TYPST_MARKS = {"": "", "'": "^(prime)", "*": "^(ast)"}
_STARTS_LIKE_UNIT = re.compile(r"(?:psi|days|months)\b")  # symbols that are spelt like a unit


@lru_cache(maxsize=1024)
def _constant_text(number: float) -> str:
    """A constant as it was most likely typed: 0.85, 2/3 or pi/4."""
    if float(f"{number:.7g}") == number or not math.isfinite(number):
        return f"{number:.10g}"
    for factor, name in ((1, ""), (math.pi, "pi")):
        fraction = Fraction(number / factor).limit_denominator(200)
        is_short_decimal = not name and 10**6 % fraction.denominator == 0
        if is_short_decimal or not math.isclose(fraction * factor, number, rel_tol=1e-15):
            continue
        above = f"{fraction.numerator} {name}".strip()
        if name and fraction.numerator == 1:
            above = name
        if fraction.denominator == 1:
            return above
        return f"{above}/{fraction.denominator}"
    return f"{number:.12g}"


@lru_cache(maxsize=1024)
def _rounded_if_converted(number: float) -> float:
    """A constant as it was typed, or to five figures if it was typed in the other system of units."""
    as_typed = float(f"{number:.7g}")
    return as_typed if math.isclose(as_typed, number, rel_tol=1e-12) else float(f"{number:.5g}")


@lru_cache(maxsize=1024)
def _value_text(number: float) -> str:
    """A symbol's value, to five figures, as it is put into an equation."""
    if 1e4 <= abs(number) < 1e7:
        return f"{float(f'{number:.5g}'):.0f}"
    return f"{number or 0:.5g}".replace("e+0", "e").replace("e+", "e")


def _customary(symbol: Symbol) -> str:
    """A span in feet and inches or a modulus in ksi, on a US page. It is blank for any other symbol."""
    if symbol.system == "SI":
        return ""
    return customary_text(symbol.name, symbol.shown, symbol.kind, symbol.unit)


class _Text:
    """Prints a term as plain text: sqrt(2 rho n + (rho n)^2) - rho n. The other printers override its methods."""

    def __call__(self, term: Term) -> str:
        """The text of a whole term."""
        return self.printed(term)[0]

    def printed(self, term: Term) -> Printed:
        """The text of a term, and how tightly it binds."""
        op = term.op
        args = term.args
        if isinstance(term, Symbol):
            return self.symbol(term)
        if isinstance(term, Figure):
            return self.figure(term)
        if op in ("number", "stray"):
            return self.number(term.number)
        if op == "same":
            return self.printed(args[0])
        if op == "neg":
            return "-" + self.operand(args[0], _PRODUCT), _SUM
        if op in "+-":
            return self.sum(op, *args)
        if op == "*":
            return self.product(*args)
        if op == "/":
            return self.quotient(*args)
        if op == "^":
            return self.power(*args)
        return self.call(op, args)

    def sum(self, sign: str, left: Term, right: Term) -> Printed:
        """A sum or a difference."""
        second, binding = self.printed(right)
        if binding == _SUM and (sign == "-" or second[0] == "-"):
            second = self.bracket(second)
        return f"{self(left)} {sign} {second}", _SUM

    def operand(self, term: Term, minimum_binding: int) -> str:
        """The text of a term, in brackets if it binds less tightly than its place needs."""
        text, binding = self.printed(term)
        return text if binding >= minimum_binding else self.bracket(text)

    def bracket(self, text: str) -> str:
        """The text in brackets."""
        return f"({text})"

    def symbol(self, symbol: Symbol) -> Printed:
        """A symbol, by its name."""
        return symbol.name, _ATOM

    def number(self, number: float) -> Printed:
        """A constant, as it was most likely typed."""
        text = _constant_text(number)
        if text[0] == "-":
            return text, _SUM
        if " " in text or "/" in text:
            return text, _PRODUCT
        return text, _ATOM

    def figure(self, figure: Figure) -> Printed:
        """A constant in the units of its page."""
        return self.with_unit(self.number(_rounded_if_converted(figure.shown)), figure.unit)

    def with_unit(self, printed: Printed, unit: str) -> Printed:
        """A number, followed by its unit if it has one. One over a length is written as /mm."""
        text, binding = printed
        if not unit:
            return printed
        return f"{text} {unit.removeprefix('1')}", min(binding, _PRODUCT)

    def factor(self, term: Term) -> str:
        """The text of one factor of a product. A quotient is bracketed, since a / b c could be read either way."""
        text = self.operand(term, _PRODUCT)
        if "/" in text and _STROKE.search(_outside_brackets(text)):
            return self.bracket(text)
        return text

    def product(self, left: Term, right: Term) -> Printed:
        """Two factors side by side, with a sign between them only where a figure or a unit could be misread."""
        first = self.factor(left)
        second = self.factor(right)
        needs_sign = (
            second[0].isdigit()
            or _ENDS_WITH_UNIT.search(first)
            or (first[-1].isdigit() and _STARTS_LIKE_UNIT.match(second))
        )
        sign = " * " if needs_sign else " "
        return first + sign + second, _PRODUCT

    def quotient(self, above: Term, below: Term) -> Printed:
        """A quotient, with a stroke."""
        return f"{self.operand(above, _PRODUCT)} / {self.operand(below, _POWER)}", _PRODUCT

    def power(self, base: Term, exponent: Term) -> Printed:
        """A power, with a caret."""
        return f"{self.operand(base, _ATOM)}^{self.operand(exponent, _ATOM)}", _POWER

    def call(self, name: str, args: tuple[Term, ...]) -> Printed:
        """A function of its arguments, such as min(a, b)."""
        return f"{name}({', '.join(map(self, args))})", _ATOM


def _outside_brackets(text: str) -> str:
    """What is left of the text without its brackets and their contents."""
    while (shorter := _INNER_BRACKETS.sub("", text)) != text:
        text = shorter
    return text


class _WithNumbers(_Text):
    """Prints a term with each symbol's value, and its unit, in place of its name."""

    def symbol(self, symbol: Symbol) -> Printed:
        """A symbol's value."""
        if customary := _customary(symbol):
            return customary, _SUM if " ft " in customary else _PRODUCT
        text = _value_text(symbol.shown)
        binding = _PRODUCT if "e" in text else _ATOM
        return self.with_unit((text, _SUM if text[0] == "-" else binding), symbol.unit)

    def product(self, left: Term, right: Term) -> Printed:
        """Two factors, always with a sign between them."""
        return f"{self.factor(left)} * {self.factor(right)}", _PRODUCT


class _Formula(_WithNumbers):
    """Prints a term as a spreadsheet formula, with each symbol's cell in place of its name."""

    def __init__(self, cell_of: Callable[[Symbol], str]) -> None:
        self.cell_of = cell_of

    def symbol(self, symbol: Symbol) -> Printed:
        """A symbol's cell."""
        return self.cell_of(symbol), _ATOM

    def figure(self, figure: Figure) -> Printed:
        """A constant in N and mm, or in lb and in, with all its figures."""
        return self.number(float(f"{figure.number / figure.kind.dimension.base_size(figure.system):.12g}"))

    def number(self, number: float) -> Printed:
        """A constant, with pi as PI()."""
        text, binding = super().number(number)
        return text.replace(" ", "*").replace("pi", "PI()").upper(), binding

    def printed(self, term: Term) -> Printed:
        """The formula of a term, and how tightly it binds."""
        if term.op == "neg":  # a spreadsheet takes -a^2 as (-a)^2
            return "-" + self.operand(term.args[0], _ATOM), _SUM
        return super().printed(term)

    def call(self, name: str, args: tuple[Term, ...]) -> Printed:
        """A function, as Excel and Calc both spell it."""
        inside = ",".join(map(self, args))
        forms = {"ceil": "(-INT(-({})))", "floor": "INT({})", "round": "ROUND({},0)"}
        return forms.get(name, name.upper() + "({})").format(inside), _ATOM


class _Typeset(_Text):
    """Prints a term as LaTeX."""

    def bracket(self, text: str) -> str:
        """The text in brackets that grow to fit it."""
        return rf"\left({text}\right)"

    def symbol(self, symbol: Symbol) -> Printed:
        """A symbol, as a letter with its subscript."""
        return typeset_symbol(symbol.name), _ATOM

    def number(self, number: float) -> Printed:
        """A constant, with any exponent as a power of ten."""
        text, binding = super().number(number)
        text = re.sub(r"(?:^1|(\d))e\+?(-?)0*(\d+)", _power_of_ten, text)
        if "^" in text:
            binding = min(binding, _PRODUCT)
        return text.replace("pi", r"\pi"), binding

    def with_unit(self, printed: Printed, unit: str) -> Printed:
        """A number, followed by its unit in upright letters."""
        if not unit:
            return printed
        raised = re.sub(r"([234])", r"^\1", unit.removeprefix("1"))
        return rf"{printed[0]}\,\mathrm{{{raised}}}", min(printed[1], _PRODUCT)

    def factor(self, term: Term) -> str:
        """One factor of a product. A constant such as 2/3 is bracketed."""
        is_fraction = term.op == "number" and "/" in _constant_text(term.number)
        return self.operand(term, _POWER if is_fraction else _PRODUCT)

    def product(self, left: Term, right: Term) -> Printed:
        """Two factors, with a dot between them only in front of a figure."""
        first = self.factor(left)
        second = self.factor(right)
        sign = r" \cdot " if second[0].isdigit() else r"\,"
        return first + sign + second, _PRODUCT

    def quotient(self, above: Term, below: Term) -> Printed:
        """A stacked fraction."""
        return rf"\frac{{{self(above)}}}{{{self(below)}}}", _POWER

    def power(self, base: Term, exponent: Term) -> Printed:
        """A base with its exponent raised."""
        return f"{{{self.operand(base, _ATOM)}}}^{{{self(exponent)}}}", _POWER

    def call(self, name: str, args: tuple[Term, ...]) -> Printed:
        """A function, by its own sign if it has one, such as a root."""
        inside = ", ".join(map(self, args))
        forms = {
            "sqrt": r"\sqrt{%s}",
            "abs": r"\lvert %s \rvert",
            "ceil": r"\lceil %s \rceil",
            "floor": r"\lfloor %s \rfloor",
        }
        if name in forms:
            return forms[name] % inside, _ATOM
        commands = {"log10": r"\log_{10}", "atan": r"\arctan", "round": r"\mathrm{round}"}
        return commands.get(name, f"\\{name}") + self.bracket(inside), _ATOM


def _power_of_ten(match: re.Match[str]) -> str:
    """LaTeX for the end of a number such as 2e-05, from its last digit (none for 1e-05), its sign and its power."""
    digit, sign, power = match.groups()
    multiplier = rf"{digit} \cdot " if digit else ""
    return f"{multiplier}10^{{{sign}{power}}}"


class _Typst(_Text):
    """Prints a term as Typst's mathematics. Only symbols' names and numbers go into it, never what a user typed."""

    def __init__(self, *, with_numbers: bool, is_inner: bool = False, lettering: Lettering = ()) -> None:
        self.lettering = lettering
        self.with_numbers = with_numbers
        self.is_inner = is_inner
        # Within an exponent or another fraction, a fraction takes a stroke: stacked, it is too small or too high.
        self.inner: _Typst = self if is_inner else _Typst(with_numbers=with_numbers, is_inner=True, lettering=lettering)

    def symbol(self, symbol: Symbol) -> Printed:
        """A symbol's value if the numbers are being put in, and otherwise its letter and subscript."""
        if not self.with_numbers:
            return typst_symbol(symbol.name, self.lettering), _ATOM
        if customary := _customary(symbol):
            source = re.sub(r" ([a-z]+)", r' thin "\1"', customary).replace('" ', '" med ')
            return source, _SUM if " ft " in customary else _PRODUCT
        return self.with_unit(self._figures(_value_text(symbol.shown)), symbol.unit)

    def number(self, number: float) -> Printed:
        """A constant, as it was most likely typed."""
        return self._figures(_constant_text(number))

    def with_unit(self, printed: Printed, unit: str) -> Printed:
        """A number, followed by its unit as text."""
        if not unit:
            return printed
        raised = unit.removeprefix("1").translate(str.maketrans("234", "²³⁴"))
        return f'{printed[0]} thin "{raised}"', min(printed[1], _PRODUCT)

    def _figures(self, text: str) -> Printed:
        """A number, from its plain text."""
        if text[0] == "-":
            return "-" + self._figures(text[1:])[0], _SUM
        if power := re.fullmatch(r"([\d.]+)e\+?(-?\d+)", text):
            # As an ordinary sign, the cross sits close, and a line cannot break at it.
            multiplier = "" if power[1] == "1" else f'{power[1]} class("normal", times) '
            return f"{multiplier}10^({int(power[2])})", _PRODUCT
        above, _, below = text.partition("/")
        if below and self.is_inner:
            return f"{above} slash {below}", _PRODUCT
        if below:
            return self._fraction(above, below)
        if " " in text:
            return text, _PRODUCT
        return {"inf": "infinity", "nan": '"none"'}.get(text, text), _ATOM

    def _fraction(self, above: str, below: str) -> Printed:
        """A stacked fraction, at full size."""
        return f"display(frac({above}, {below}))", _POWER

    def factor(self, term: Term) -> str:
        """One factor of a product. A quotient with a stroke is bracketed."""
        text, binding = self.printed(term)
        if binding < _PRODUCT or "slash" in _outside_brackets(text):
            return self.bracket(text)
        return text

    def product(self, left: Term, right: Term) -> Printed:
        """Two factors, with a cross, a dot or a thin space between them."""
        first = self.factor(left)
        second = self.factor(right)
        # Side by side, figures would read as one number, and words as one phrase.
        if self.with_numbers or (first[-1].isdigit() and second[0].isdigit()):
            sign = "times"
        elif re.match(r'(display\(frac\()?\d|"', second) or first.endswith('"'):
            sign = "dot"
        else:
            sign = "thin"
        return f"{first} {sign} {second}", _PRODUCT

    def quotient(self, above: Term, below: Term) -> Printed:
        """A stacked fraction, or one with a stroke if it is within another fraction or an exponent."""
        if self.is_inner:
            return f"{self.operand(above, _PRODUCT)} slash {self.operand(below, _POWER)}", _PRODUCT
        return self._fraction(self.inner(above), self.inner(below))

    def power(self, base: Term, exponent: Term) -> Printed:
        """A base with its exponent raised."""
        text = self.operand(base, _ATOM)
        if text.endswith(("^(prime)", "^(ast)")):  # the mark has taken the exponent's place
            text = self.bracket(text)
        return f"{text}^({self.inner(exponent)})", _POWER

    def call(self, name: str, args: tuple[Term, ...]) -> Printed:
        """A function of its arguments."""
        spelt = {"log10": "log_10 ", "atan": "arctan", "round": 'op("round")'}.get(name, name)
        return f"{spelt}({', '.join(map(self, args))})", _ATOM


def typeset_symbol(name: str) -> str:
    """A symbol's own name as LaTeX, for the manual, where it must be the name that `output` takes."""
    letter, below, is_word, _ = letter_of(name)
    if is_word:
        return r"\text{" + name.replace("_", " ") + "}"
    if len(letter) > 1:
        letter = "\\" + letter.replace("epsilon", "varepsilon")
    if not below:
        return letter
    return letter + rf"_{{\mathrm{{{below}}}}}"


def typst_symbol(name: str, lettering: Lettering = ()) -> str:
    """The engineer's symbol for a step or an input, as Typst's mathematics."""
    symbol = engineers_symbol(name, lettering)
    if isinstance(symbol, Ratio):
        ratio = f"({_typst_letter(symbol.above)} slash {_typst_letter(symbol.below)})"
        return _with_typst_subscript(ratio, symbol.subscript)
    return _typst_letter(symbol)


def _typst_letter(symbol: Letter) -> str:
    """A letter or a word, with its subscript. Phi has the form in which the codes print it."""
    letter = json.dumps(symbol.letter) if symbol.is_word else symbol.letter.replace("phi", "phi.alt")
    return _with_typst_subscript(letter, symbol.subscript) + _TYPST_MARKS[symbol.mark]


def _with_typst_subscript(base: str, subscript: str) -> str:
    """The base, with its subscript in upright letters if it has one."""
    if not subscript:
        return base
    return f"{base}_({GREEK_LETTERS.get(subscript) or json.dumps(subscript)})"


# Each of these is called with a term, and returns its text.
as_text = _Text()
with_numbers = _WithNumbers()
typeset = _Typeset()
as_typst = _Typst(with_numbers=False)
as_typst_with_numbers = _Typst(with_numbers=True)


@cache
def typst_printer(lettering: Lettering) -> _Typst:
    """What prints a term as Typst's mathematics, in a code's own symbols."""
    return _Typst(with_numbers=False, lettering=lettering)


def as_formula(term: Term, cell_of: Callable[[Symbol], str]) -> str:
    """A term as a spreadsheet formula, without its = sign.

    `cell_of` gives a symbol's cell, in N and mm or in lb and in as the term's page is, in brackets if it needs them.
    """
    return _Formula(cell_of)(term)


def fact_as_text(fact: Fact) -> str:
    """A comparison as plain text, such as rho > rho_fb."""
    return f"{as_text(fact.left)} {fact.sign} {as_text(fact.right)}"


def fact_as_typst(fact: Fact, lettering: Lettering = ()) -> str:
    """A comparison as Typst's mathematics."""
    sign = fact.sign.replace("<>", "!=")
    printer = typst_printer(lettering).inner
    return f"{printer(fact.left)} {sign} {printer(fact.right)}"
