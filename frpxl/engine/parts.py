"""Another check run as a part of this one, writing its lines straight into the whole's working."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

import numpy as np

from frpxl.engine.declaration import Check, Compute
from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice
from frpxl.engine.remarks import Omission, Remark, Weight
from frpxl.engine.rows import is_all_nan
from frpxl.engine.steps import Origin, Role, Rule, Step
from frpxl.engine.terms import Symbol, plain
from frpxl.engine.units import PER_WIDTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array


@dataclass(frozen=True)
class PartSymbols:
    """The symbols under which the whole shows a part's lines. They are outputs, so they are declared and never vary.

    A rule's line always changes its u_ to r_, since the whole has utilisations of its own.
    """

    suffix: str
    suffixed: Collection[str] | None = None  # the symbols that take the suffix; None means all of them
    shared: Collection[str] = ()  # lines that mean the same in the whole: they keep their symbol, and answer to both
    left_out: Collection[str] = ()  # lines and rules that the whole does not show
    only: Collection[str] | None = None  # if given, every other line and rule is left out
    _known: dict[tuple[str, bool], tuple[str, ...]] = field(default_factory=dict, init=False)

    def further(self, order: int) -> "PartSymbols":
        """The symbols for another run of the same part, all of which end with its Roman number."""
        return PartSymbols(self.suffix + roman(order + 1), None, self.shared, self.left_out, self.only)

    def shows(self, symbol: str) -> bool:
        """True if the whole shows the part's line or rule with this symbol."""
        return symbol not in self.left_out and (self.only is None or symbol in self.only)

    def in_whole(self, step: Step) -> tuple[str, ...]:
        """The symbols of a part's line in the working of the whole: the one shown, then any other. None if left out."""
        key = step.symbol, step.role is Role.RULE
        if (symbols := self._known.get(key)) is None:
            symbols = self._known[key] = self._symbols_for(*key)
        return symbols

    def _symbols_for(self, own: str, is_rule: bool) -> tuple[str, ...]:
        if not self.shows(own):
            return ()
        symbol = f"r{own[1:]}" if is_rule else own
        with_suffix = f"{symbol}_{self.suffix}"
        if own in self.shared:
            return symbol, with_suffix
        takes_suffix = bool(own) and (self.suffixed is None or own in self.suffixed)
        return (with_suffix if takes_suffix else symbol,)


def roman(number: int) -> str:
    """A number below 20 in Roman figures, which cannot be taken for that of a span."""
    return "X" * (number // 10) + ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")[number % 10]


class Part(Working):
    """The working of one procedure within a larger check, such as the shear check of a beam.

    The procedure knows its lines by its own symbols, and the whole shows them by `symbols`. A line that the whole has
    shown already is not shown again. `place` ends the name of each rule, and `is_at_support` marks each rule as one of
    the section over a support. A quiet part makes no remarks.
    """

    def __init__(
        self,
        whole: Working,
        given: Given,
        compute: Compute,
        symbols: PartSymbols,
        *,
        place: str = "",
        is_at_support: bool = False,
        is_quiet: bool = False,
    ) -> None:
        super().__init__(given, whole.method)
        self.whole = whole
        self.compute = compute
        self.symbols = symbols
        self.place = place
        self.is_at_support = is_at_support
        self.is_quiet = is_quiet
        self.is_per_width = whole.given.check.member_type.is_per_width
        # Only a calc sheet needs to know which lines are repeated, and results are much faster without looking.
        self.earlier: dict[str, list[Step]] = {}
        for step in whole.steps if given.is_traced else ():
            self.earlier.setdefault(step.description, []).append(step)

    def run(self) -> "Part":
        """Carry out the procedure, and return this part."""
        self.whole.parts[self.symbols.suffix] = self
        self.compute(self.given, self)
        if not self.given.is_traced:  # no later line has to cite these, so they can all be passed on at the end
            self._pass_to_whole(self.steps)
        return self

    def record(self, step: Step) -> Step:
        if self.is_per_width and step.kind in PER_WIDTH:
            step = step._replace(kind=PER_WIDTH[step.kind])
        if self.given.is_traced:
            step = self._record_traced(step)
        self.steps.append(step)
        return step

    def _record_traced(self, step: Step) -> Step:
        """Pass a line to the whole, and return it with the term by which the part's later lines must cite it."""
        same = next((other for other in self.earlier.get(step.description, ()) if _is_same(step, other)), None)
        if same:
            step = step._replace(cited=same.cited)
        if not self.symbols.shows(step.symbol):
            return step if same or step.term is None else step._replace(cited=step.term)
        symbol = self.symbols.in_whole(step)[0]
        if not same and isinstance(step.cited, Symbol) and step.where:
            step = step._replace(cited=Symbol(symbol, step.value, step.kind, step.description))
        passed = step
        is_fixed_input = step.symbol in self.given.check.inputs and symbol not in self.whole.given.check.inputs
        if step.origin is Origin.DEFAULT and is_fixed_input:  # the user of the whole has no say in it
            passed = step._replace(origin=Origin.CODE_VALUE)
        # A repeated line is not shown, but is still an output: which outputs exist must not depend on the values.
        self._pass_to_whole([passed._replace(where=False) if same else passed])
        return step

    def _pass_to_whole(self, steps: list[Step]) -> None:
        """Add lines to the working of the whole, each under all of its symbols there."""
        add = self.whole.steps.append
        for step in steps:
            for symbol in self.symbols.in_whole(step):
                add(
                    step
                    if symbol == step.symbol
                    else step.renamed(symbol, is_shown=step.symbol not in self.symbols.shared)
                )

    def find(self, symbol: str) -> Step | None:
        step = super().find(symbol)
        if step and self.is_per_width and step.kind in PER_WIDTH:
            return step._replace(kind=PER_WIDTH[step.kind])
        return step

    def add_rule(self, rule: Rule) -> None:
        if not self.symbols.shows(rule.symbol):
            return
        if self.place or self.is_at_support:
            rule = rule._replace(name=rule.name + self.place, is_at_support=self.is_at_support)
        self.whole.add_rule(rule)

    def add_remark(self, remark: Remark) -> None:
        if not self.is_quiet and remark.weight is not Weight.WITHHOLDS:  # the whole sets its own limits
            self.whole.add_remark(remark._replace(speaker=self))

    def add_omission(self, omission: Omission) -> None:
        # The fixed list of the part's own check is never passed on: the whole declares its own.
        if not self.is_quiet and not omission.only_alone:
            self.whole.add_omission(omission)


def _is_same(step: Step, other: Step) -> bool:
    """True if a line only repeats an earlier one with the same description."""
    if not other.symbol.startswith(step.symbol):
        return False
    is_number = np.asarray(step.value).dtype.kind == "f"
    is_equal = np.array_equal(step.value, other.value, equal_nan=is_number)
    return is_equal and bool(np.all(step.where == other.where))


def inputs_for(check: Check, whole: Given, numbers: Mapping[str, Array], choices: Mapping[str, str]) -> Given:
    """Those of the numbers and choices that `check` takes. An optional number that is NaN throughout is omitted."""
    inputs = check.inputs
    shared = {name: word for name, word in choices.items() if isinstance(inputs.get(name), Choice)}
    given = whole.like(check, whole.size, {}, shared, whole.is_traced)
    for name, values in numbers.items():
        if name in inputs and (inputs[name] in check.required or not is_all_nan(plain(values))):
            given.supply(name, values)
    return given
