"""Names the span or support at which each rule of an analysed member is worst, where all share one section."""

from collections.abc import Iterator

import numpy as np

from frpxl.checks.members.envelopes import Analysis, ByPlace
from frpxl.checks.members.parts import AT_SUPPORT
from frpxl.engine.steps import Rule
from frpxl.engine.terms import plain
from frpxl.engine.working import Working

_MOMENT_OF = {
    **dict.fromkeys(("u_flexure", "u_rupture"), "Mu"),
    **dict.fromkeys(("u_spacing", "u_cover", "u_crack", "u_stress", "u_strength"), "Ms"),
    "u_creep": "M_sus",
}


def _by_place(rule: Rule, by_place: ByPlace) -> Iterator[Rule]:
    """The rule once for each place, each counting only in the rows where that place is the worst."""
    values = np.array(plain(list(by_place.values())))
    # Of places that differ only by rounding, the first.
    worst = (values >= values.max(axis=0) * (1 - 1e-9)).argmax(axis=0)
    for index, place in enumerate(by_place):
        name = f"{rule.name.removesuffix(AT_SUPPORT)} {place}"
        yield rule._replace(name=name, where=rule.where & (worst == index))


def name_places(w: Working, analysis: Analysis, deflections: dict[str, ByPlace]) -> None:
    """End each rule's name with its worst place. `deflections` has the deflection ratios by place, for each rule."""
    named: list[Rule] = []
    for rule in w.rules:
        by_place = deflections.get(rule.symbol)
        if rule.symbol in _MOMENT_OF and not rule.place:
            if not analysis.spans:  # a cantilever's only section is at its support
                rule = rule._replace(is_at_support=True)
            by_place = (analysis.hogging if rule.is_at_support else analysis.sagging)(_MOMENT_OF[rule.symbol])
        named += _by_place(rule, by_place) if by_place else [rule]
    w.rules = named
