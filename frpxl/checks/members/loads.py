"""A member's uniform loads, its own weight and their combinations."""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

import numpy as np

from frpxl.codes.base import MemberRules
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import BOLDER_THAN_CODE, INPUTS_DISAGREE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.model.loads import Combination, LoadCombinations
from frpxl.model.member import given_actions
from frpxl.model.member.given_actions import is_below

Fraction = tuple[int, int]


class Coefficients(NamedTuple):
    """Of an elastic span under a uniform load w: its moments over w L^2, and its shear over w L."""

    in_span: Fraction  # or at a cantilever's root
    at_support: Fraction | None  # where the span is continuous
    shear: Fraction


COEFFICIENTS = {
    "simple": Coefficients((1, 8), None, (1, 2)),
    "propped": Coefficients((9, 128), (1, 8), (5, 8)),
    "fixed": Coefficients((1, 24), (1, 12), (1, 2)),
    "cantilever": Coefficients((1, 2), None, (1, 1)),
}
_LIGHTEST_OWN_WEIGHT = 0.9  # of the calculated one, which a typed dead load may be, since unit weights differ


class SupportActions(NamedTuple):
    """The actions at a continuous support."""

    Mu: Array
    Ms: Array
    M_sus: Array
    M0_ratio: Array  # the simple-span moment over the span's
    maximum_Ms: Array  # plain; above Ms where that is only in proportion to the span's


class Actions(NamedTuple):
    """The actions that a member is checked for."""

    Mu: Array
    Vu: Array
    Ms: Array
    M_dead: Array
    M_sus: Array
    support: SupportActions | None


class Loads(NamedTuple):
    """A member's uniform loads, which are NaN where the actions come from the user's analysis alone."""

    x: Given
    dead: Array
    live: Array
    snow: Array | None
    wu: Array
    combinations: list[Combination]  # as the working cites them
    by_code: LoadCombinations

    def factored(self, dead: Array, live: Array, snow: Array | None = None) -> Array:
        """The factored effect, under the combination that gives the most."""
        return reduce(np.maximum, (combination.of(dead, live, snow) for combination in self.combinations))

    @property
    def plain_combinations(self) -> list[Combination]:
        """The combinations without any trace, for the analysis."""
        return [Combination(*map(plain, combination)) for combination in self.combinations]

    @property
    def provision(self) -> Provision:
        """What a factored effect rests on."""
        are_own = (self.x.has("gamma_dead").all() and self.snow is None) or self.x.has("combinations").all()
        return MECHANICS if are_own else self.by_code.provision

    def review_against_code(self, w: Working, factored: Array, under: Callable[[Combination], Array]) -> None:
        """Question the user's factors where they give less than the code's. `under` gives one combination's effect."""
        if not self.x.numbers.keys().isdisjoint(("gamma_dead", "combinations")):
            by_code = reduce(np.maximum, map(under, self.by_code.listed(has_snow=self.snow is not None)))
            text = "the given load factors give less than the code's combinations"
            w.review(BOLDER_THAN_CODE, is_below(factored, by_code), text)

    @property
    def _width(self) -> Real:
        """The width that turns the load into a line load. A slab's keeps its unit when a number multiplies it."""
        member_type = self.x.check.member_type
        return self.x.literal(member_type.loaded_width) if member_type.is_per_width else 1

    def moment(self, load: Array, coefficient: Fraction) -> Array:
        """The moment from a uniform load."""
        return coefficient[0] * self._width * load * self.x.L**2 / coefficient[1]

    def shear(self, load: Array, coefficient: Fraction) -> Array:
        """The shear from a uniform load."""
        return coefficient[0] * self._width * load * self.x.L / coefficient[1]


def self_weight_of(x: Given) -> Array:
    """The member's own weight: per unit area of a slab, or per unit length of a beam."""
    if x.check.member_type.is_per_width:
        return x.unit_weight * x.h
    web = x.unit_weight * x.h * x.b
    if x.choice("flange_weight") != "yes":
        return web
    return np.where(x.has("bf"), web + x.unit_weight * x.hf * (x.bf - x.b), web)


def _flange_weight(x: Given) -> Real:
    """The weight of the flange beyond the web, or 0 where there is none. It is plain."""
    if not x.check.member_type.has_flange:
        return 0
    return np.nan_to_num(x.array("unit_weight") * x.array("hf") * (x.array("bf") - x.array("b")))


def _with_self_weight(x: Given, w: Working, dead: Array) -> Array:
    """The dead load with the member's own weight added, unless the user has included that."""
    has_loads = x.has("dead")
    adds_flange = x.check.member_type.has_flange and x.choice("flange_weight") == "yes"
    if adds_flange or x.shared.get("self_weight") == "yes":
        text = "self-weight cannot be added to the moments of an analysis: include it, and give self_weight=no"
        w.review(INPUTS_DISAGREE, ~has_loads, text)
    w.note(~has_loads, "self-weight not added: the analysis must include it")
    if x.choice("self_weight") == "no":
        w.refuse(INPUTS_DISAGREE, x.has("bf") & adds_flange, "flange_weight is yes, but self_weight is no")
        w.note(has_loads, "self-weight not added")
        return own_dead_load(x, w, dead, "")
    w.step("w_self", self_weight_of(x), x.check.number("dead").kind, "Self-weight", where=has_loads)
    leaves_out_flange = x.has("bf") & (not adds_flange)
    w.note_assumption(has_loads & ~leaves_out_flange, "self-weight added")
    w.note(has_loads & leaves_out_flange, "self-weight added, without the flange's")
    return own_dead_load(x, w, dead, "")


def own_dead_load(x: Given, w: Working, dead: Array, end: str) -> Array:
    """A uniform dead load with the self-weight, which has its line already. `end` ends the symbol of the sum."""
    if x.choice("self_weight") == "no":
        text = "self_weight is no, but dead is less than the member's own weight"
        whole_weight = plain(self_weight_of(x)) + _flange_weight(x)
        w.review(INPUTS_DISAGREE, plain(dead) < _LIGHTEST_OWN_WEIGHT * whole_weight, text)
        return dead
    if x.shared.get("flange_weight") == "no":
        text = "flange_weight is no, but dead is less than the flange's weight"
        w.review(INPUTS_DISAGREE, plain(dead) < _LIGHTEST_OWN_WEIGHT * _flange_weight(x), text)
    kind = x.check.number("dead").kind
    return w.step(f"w_dead{end}", dead + w.cited("w_self"), kind, "Dead load with self-weight", where=x.has("dead"))


def loads_of(rules: MemberRules, x: Given, w: Working) -> Loads:
    """The member's uniform loads and their combinations. Of loads that differ from span to span, these are the most."""
    for name, others in (("dead", ("point_dead", "line_dead")), ("live", ("point_live", "line_live", "snow"))):
        if anywhere(has_only_others := given_actions.has_any(x, others) & ~x.has(name)):
            x.supply(
                name, w.assume(name, x.literal(np.where(has_only_others, 0.0, np.nan)), "no uniform load is given")
            )
    has_loads = x.has("dead") | x.has("live")
    dead = w.need("dead", has_loads)
    live = w.need("live", has_loads)
    dead = _with_self_weight(x, w, dead)
    snow = x.snow if "snow" in x.numbers and anywhere(x.array("snow") > 0) else None
    w.note_assumption(~x.has("psi") & _has_imposed_load(x), "the sustained share psi is taken as 0.2")
    combinations = _combinations(rules.loads, x, w, has_snow=snow is not None)
    loads = Loads(x, dead, live, snow, dead, combinations, rules.loads)
    kind = x.check.number("dead").kind
    wu = w.step("wu", loads.factored(dead, live, snow), kind, "Factored load", provision=loads.provision)
    loads.review_against_code(w, wu, lambda combination: combination.of(*plain((dead, live, snow))))
    return loads._replace(wu=wu)


def _has_imposed_load(x: Given) -> Mask:
    """True where some load is not dead load, and M_sus does not say how much of it is sustained."""
    has_live = (x.array("live") > 0) | given_actions.has_any(x, ("M_live", "point_live", "line_live", "snow"))
    return has_live & ~x.has("M_sus")


def _combinations(by_code: LoadCombinations, x: Given, w: Working, *, has_snow: bool) -> list[Combination]:
    """The user's own combinations, or else the code's with any factors that the user gave."""
    if "combinations" in x.numbers and x.has("combinations")[0]:
        return _own_combinations(x, w)
    gamma_dead = w.assume("gamma_dead", by_code.dead, "the code's factor", provision=by_code.provision)
    gamma_live = w.assume("gamma_live", by_code.live, "the code's factor", provision=by_code.provision)
    is_low = (gamma_dead < by_code.dead) | (gamma_live < by_code.live)
    w.review(BOLDER_THAN_CODE, is_low, "a given load factor is below the code's")
    combinations = by_code._replace(dead=gamma_dead, live=gamma_live).listed(has_snow=has_snow)
    # The user's own gamma_dead replaces the combination with dead load alone, which is the last.
    if (has_own := x.has("gamma_dead")).all():
        return combinations[:-1]
    if has_own.any():
        combinations[-1] = Combination(np.where(has_own, gamma_dead, by_code.dead_alone))
    return combinations


def _own_combinations(x: Given, w: Working) -> list[Combination]:
    """The combinations that the user wrote. A row that has fewer than the others repeats its first."""
    table = x.combinations.T.reshape(-1, len(Combination._fields), x.size)
    text = "combinations has its own factors: leave out gamma_dead and gamma_live"
    w.refuse(INPUTS_DISAGREE, x.has("gamma_dead") | x.has("gamma_live"), text)
    has_live = (x.array("live") > 0) | given_actions.has_any(x, ("M_live", "point_live", "line_live"))
    for index, (case, is_given) in enumerate((("L", has_live), ("S", x.array("snow") > 0)), 1):
        text = f"combinations has no factor on {case}, but the member has that load"
        w.refuse(INPUTS_DISAGREE, is_given & ~(table[:, index] > 0).any(axis=0), text)
    w.note(True, "the given combinations replace the code's")
    combinations = []
    for number, factors in enumerate(table, 1):
        if not np.isnan(factors[0]).all():
            factors = np.where(np.isnan(factors), table[0], factors)
            lines = (
                w.read(
                    f"gamma_{case[0].upper()}{number}",
                    factor,
                    NUMBER,
                    f"Combination {number}: factor on {case} load",
                    "combinations",
                    factor > 0,
                )
                for case, factor in zip(Combination._fields, factors, strict=True)
            )
            combinations.append(Combination(*lines))
    return combinations
