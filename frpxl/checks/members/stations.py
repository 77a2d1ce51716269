"""A check of a section, run at many stations along a member. The working shows the stations that govern."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from frpxl.checks.members.faces import Numbers
from frpxl.checks.members.parts import AT_SUPPORT, MemberCode, inputs_of_part, run_part
from frpxl.engine.declaration import Check
from frpxl.engine.evaluate import Rows
from frpxl.engine.parts import Part, PartSymbols, roman
from frpxl.engine.remarks import Weight
from frpxl.engine.rows import Where, anywhere
from frpxl.engine.steps import Role, Rule
from frpxl.engine.terms import plain
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask

_SAME_RATIO = 1 - 1e-9  # of stations that differ only by rounding, the first governs


class Station(NamedTuple):
    """A place along a member, with its section and the actions that occur together there."""

    place: str  # as "in span 2"
    numbers: Numbers
    exists: Mask | bool = True  # in some rows, the face may never be in tension there


class Stations(NamedTuple):
    """A check at several stations, and how the working is to show it."""

    check: Check
    symbols: PartSymbols
    leading_rule: str  # the station that governs this rule gives the outputs
    choices: Mapping[str, str]
    is_at_support: bool = False
    named_rules: Collection[str] | None = None  # whose names are to end with the place; None means all
    # Writes the lines that introduce a station. It gets the station's numbers and the ending for its symbols.
    introduce: Callable[[Numbers, str], Numbers] = lambda numbers, _: numbers


class Survey(NamedTuple):
    """The check at every station, with no working to show. Arrays are by station and row."""

    part: Part
    exists: Mask

    def by_station(self, values: Array | Mask | bool) -> Array:
        """Values of the stacked rows, by station and row."""
        return np.broadcast_to(values, self.exists.size).reshape(self.exists.shape)

    def ratios(self) -> dict[str, Array]:
        """Each rule's ratio, which is minus infinity where it does not apply, and infinity where it has no solution."""
        found: dict[str, Array] = {}
        for rule in self.part.whole.rules:
            if anywhere(rule.where):
                ratio = np.where(np.isnan(rule.ratio), np.inf, rule.ratio)
                ratio = np.where(self.exists & self.by_station(rule.where), self.by_station(ratio), -np.inf)
                found[rule.symbol] = np.maximum(ratio, found.get(rule.symbol, -np.inf))
        return found

    def doubts(self) -> Iterator[Array]:
        """For each refusal and each reason for review, 1 where it holds and minus infinity elsewhere."""
        for remark in self.part.whole.remarks:
            if remark.weight <= Weight.REVIEW:
                yield np.where(self.exists & self.by_station(remark.where), 1, -np.inf)


def survey(code: MemberCode, w: Working, how: Stations, stations: Sequence[Station]) -> Survey:
    """Run the check once, on all the stations' rows stacked one below another."""
    x = w.given.plain
    inputs = [inputs_of_part(x, how.check, plain_numbers(each.numbers), how.choices) for each in stations]
    stacked = {}
    for name in dict.fromkeys(name for given in inputs for name in given.numbers):
        stacked[name] = np.concatenate(
            [given.numbers[name] if name in given.numbers else given.array(name) for given in inputs]
        )
    given = x.like(how.check, len(stations) * x.size, stacked, inputs[0].shared)
    part = Part(Working(x, w.method), given, code.procedure(how.check), PartSymbols(how.symbols.suffix, suffixed=()))
    part.compute(given, part)
    return Survey(part, np.array([np.broadcast_to(each.exists, x.size) for each in stations]))


def plain_numbers(numbers: Numbers) -> Numbers:
    """The same numbers without any trace."""
    return {name: plain(values) for name, values in numbers.items()}


def _maximum(ratios: Array) -> Array:
    """The maximum ratio in each row, less what rounding may add."""
    worst = ratios.max(axis=0)
    return np.where(worst > 0, worst * _SAME_RATIO, worst)


def _governing(ratios: Array) -> Rows:
    """The station with the maximum ratio in each row."""
    return (ratios >= _maximum(ratios)).argmax(axis=0)


def _to_show(surveyed: Survey, leading_rule: str) -> list[Rows]:
    """Stations that between them have the maximum of every rule, and every doubt. Each pick has one for each row."""
    ratios = surveyed.ratios()
    picks = [_governing(ratios.get(leading_rule, 1.0 * surveyed.exists))]
    rows = np.arange(surveyed.exists.shape[1])
    for values in (*ratios.values(), *surveyed.doubts()):
        is_unseen = reduce(np.maximum, (values[pick, rows] for pick in picks)) < _maximum(values)
        if is_unseen.any():
            picks.append(np.where(is_unseen, _governing(values), picks[0]))
    return picks


def _picked(stations: Sequence[Station], pick: Rows) -> Numbers:
    """The numbers of each row's own station."""
    if (pick == pick[0]).all():
        return stations[pick[0]].numbers
    picked: Numbers = {}
    for index in np.unique(pick):
        rows = pick == index
        for name, values in stations[index].numbers.items():
            picked.setdefault(name, np.full(values.shape, np.nan))[rows] = values[rows]
    return picked


def _placed(rule: Rule, how: Stations, places: Mapping[str, Where]) -> Iterator[Rule]:
    """The rule once for each place, counting only in the rows whose station is there."""
    for place, rows in places.items():
        is_named = place and (how.named_rules is None or rule.symbol in how.named_rules)
        name = f"{rule.name.removesuffix(AT_SUPPORT)} {place}" if is_named else rule.name
        yield rule._replace(name=name, place=place, where=rule.where if len(places) == 1 else rule.where & rows)


def run_at_stations(code: MemberCode, w: Working, how: Stations, stations: Sequence[Station]) -> tuple[Part, Numbers]:
    """Check every station, and return the working and the numbers of the one that governs the leading rule."""
    picks = [np.zeros(w.given.size, dtype=np.intp)]
    if len(stations) > 1:
        surveyed = survey(code, w, how, stations)
        picks = _to_show(surveyed, how.leading_rule)
    shown = []
    for order, pick in enumerate(picks):
        first_step = len(w.steps)
        first_rule = len(w.rules)
        places = np.array([station.place for station in stations])[pick] if len(stations) > 1 else None
        if order:
            w.heading(f"Another station, which governs another rule: {stations[pick[0]].place}".removesuffix(": "))
        symbols = how.symbols.further(order) if order else how.symbols
        numbers = how.introduce(_picked(stations, pick), roman(order + 1) if order else "")
        part = run_part(code, w, how.check, numbers, symbols, choices=how.choices, is_at_support=how.is_at_support)
        shown.append((part, numbers))
        rows = {stations[0].place: True} if places is None else {str(p): places == p for p in np.unique(places)}
        if any(rows):
            w.rules[first_rule:] = [each for rule in w.rules[first_rule:] for each in _placed(rule, how, rows)]
        if order and w.given.is_traced:
            w.steps[first_step:] = [step._replace(is_spare=step.role is not Role.RULE) for step in w.steps[first_step:]]
    if len(stations) > 1:
        w.parts[how.symbols.suffix] = surveyed.part  # so that a guess is tried at every station
    return shown[0]
