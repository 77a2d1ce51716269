"""A member's utilisation in each of its checks, and the maximum of them all."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from frpxl.engine.remarks import Remark, Weight
from frpxl.engine.rows import anywhere
from frpxl.engine.units import NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array


class _Group(NamedTuple):
    """Some rules of a member's parts, whose maximum ratio the member reports as one utilisation."""

    title: str
    word: str  # in the note that lists them all
    rules: tuple[str, ...]


_GROUPS = {
    "flexure": _Group("Flexure", "flexure", ("u_flexure", "u_rupture")),
    "shear": _Group("Shear", "shear", ("u_shear", "u_stirrups", "u_stirrup_spacing")),
    "crack": _Group("Cracks", "cracks", ("u_spacing", "u_cover", "u_crack")),
    "deflection": _Group("Live deflection", "live", ("r_live",)),
    "long_term": _Group("Long-term", "long-term", ("r_long_term",)),
    "creep": _Group("Creep rupture", "creep", ("u_creep", "u_stress", "u_strength")),
    "minimum": _Group("Minimum bars", "minimum", ("u_minimum", "u_shrinkage", "u_pitch")),
}
_GROUP_OF = {symbol: name for name, group in _GROUPS.items() for symbol in group.rules}
_OF_A_SPAN = ("deflection", "long_term")
_MOST_TERMS = 6


def _in_few_terms(w: Working, name: str, ratios: list[Array]) -> list[Array]:
    """The same ratios; or, if they are too many for one line, the maximum of each few, which gets a line of its own."""
    if len(ratios) <= (_MOST_TERMS if name else _MOST_TERMS // 2):
        return ratios
    title = _GROUPS[name].title if name else "Anchorage and placing"
    starts = range(0, len(ratios), _MOST_TERMS)
    return [
        w.step(
            f"u_{name or 'other'}{number}",
            reduce(np.maximum, ratios[max(min(start, len(ratios) - 2), 0) : start + _MOST_TERMS]),
            NUMBER,
            f"{title}, part {number}",
        )
        for number, start in enumerate(starts, 1)
    ]


def summarise(w: Working) -> None:
    """Show each group's utilisation, and give the maximum over every rule as the member's result."""
    w.heading("Summary")
    has_spans = w.given.check.member_type.has_spans
    groups = {name: group for name, group in _GROUPS.items() if has_spans or name not in _OF_A_SPAN}
    ratios: dict[str, list[Array]] = {name: [] for name in (*_GROUPS, "")}
    for rule in w.rules:
        if rule.where is True:
            ratios[_GROUP_OF.get(rule.symbol, "")].append(rule.cited)
        elif anywhere(rule.where):
            ratios[_GROUP_OF.get(rule.symbol, "")].append(np.where(rule.where, rule.cited, -np.inf))
    if w.given.is_traced:
        ratios = {name: _in_few_terms(w, name, group) for name, group in ratios.items()}
    no_rule = w.given.literal(np.full(w.given.size, -np.inf))
    utilisations = []
    for name, group in groups.items():
        maximum = reduce(np.maximum, ratios[name] or [no_rule])
        if anywhere(maximum < 0):  # no rule of the group applies
            maximum = np.where(maximum < 0, 0, maximum)
        utilisation = w.step(f"u_{name}", maximum, NUMBER, group.title)
        w.step(f"rounded_{name}", np.ceil(utilisation * 100) / 100, NUMBER, group.title, where=False)
        utilisations.append(utilisation)
    listed = ", ".join(f"{group.word} {{rounded_{name}}}" for name, group in groups.items())
    w.remarks.insert(0, Remark(Weight.NOTE, True, listed))
    w.value = reduce(np.maximum, (*utilisations, *ratios[""]))
    w.limit = 1.0
