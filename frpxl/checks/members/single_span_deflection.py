"""A member's deflection under live load and with time, and what an untold load or restraint might add."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from frpxl.checks.deflection.direct import DEFLECTION
from frpxl.checks.members.faces import Numbers
from frpxl.checks.members.loads import Actions
from frpxl.checks.members.parts import UNDER_DEAD_LOAD, MemberCode, in_deflection, run_part
from frpxl.checks.members.reinforcement import Reinforcement
from frpxl.checks.members.stiffness import leave_lower_fr
from frpxl.codes.aci318.members import MIDSPAN_WEIGHT
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.steps import Step
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.model import quantities as q
from frpxl.model.deflection_limit import allowed_deflection
from frpxl.model.rounding import differs
from frpxl.model.single_span import is_continuous

# A member also knows the maximum service moment at a continuous support, which decides how that cracks.
_DEFLECTION = replace(DEFLECTION, optional=(*DEFLECTION.optional, replace(q.Ms, name="Ms_support", spellings=())))


class _Deflections(NamedTuple):
    """The deflections of one span."""

    total: Real  # under dead and live load
    dead: Step
    added: Array  # with time
    if_cracked: Array  # the total, with Icr throughout
    Mcr: Array


class _Limits(NamedTuple):
    """The limits on a span's deflection, and the rows that are within both. All are plain."""

    on_live: Array
    after_finishes: Array
    are_met: Mask

    def would_break(self, other: _Deflections, growth: Real = 1.0) -> Mask:
        """True where the span passes, but would not with these other deflections, each times `growth`."""
        under_live = growth * plain(other.total) - other.dead.value
        after_finishes = under_live + growth * plain(other.added)
        return self.are_met & ((under_live > self.on_live) | (after_finishes > self.after_finishes))


def check_deflection(code: MemberCode, x: Given, w: Working, bars: Reinforcement, actions: Actions) -> Real:
    """Check the live-load and long-term deflections, and return the deflection under dead and live load."""
    w.heading("Deflection")
    support = x.choice("support")
    numbers = {name: bars.main.outer[name] for name in bars.main.outer.keys() & {"b", "d", "Af", "d2", "Af2"}}
    numbers |= {"Ms": actions.Ms, "M_sus": actions.M_sus}
    numbers["ffu"] = x.ffu * np.nan  # bars that rupture in service are the stress rule's FAIL, not an error here
    restraint = {"M0_ratio": actions.support.M0_ratio, "Ms_support": w.cited("Ms_support")} if actions.support else {}
    found = _deflections(code, w, numbers | restraint, actions.M_dead, support=support)
    limits = _check_limits(x, w, found)
    # A span that would pass when cracked throughout need not be tried with a lower fr.
    might_fail = limits.would_break(found, plain(found.if_cracked) / plain(found.total))
    leave_lower_fr(code.rules.stiffness, x, w, [np.where(might_fail, plain(actions.Ms) / plain(found.Mcr), 0)])

    def otherwise(**choices: str) -> _Deflections:
        """The deflections under another load or on other supports, which the calc sheet does not show."""
        inputs = {name: plain(values) for name, values in numbers.items()}
        return _deflections(code, Working(x.plain, w.method), inputs, plain(actions.M_dead), **choices)

    if support == "cantilever":
        # A uniform load gives a cantilever M = V L / 2.
        is_uneven = differs(plain(actions.Vu) * x.array("L"), 2 * plain(actions.Mu))
        if anywhere(is_uneven):
            text = "the actions are not a uniform load's, and the deflection would fail with the load at the tip"
            w.review(MISSING_INPUT, is_uneven & limits.would_break(otherwise(support=support, load="point")), text)
    if actions.support:
        stiffness = code.rules.stiffness
        supports_crack = actions.support.maximum_Ms > stiffness.cracking_share * plain(found.Mcr)

        # A code that goes by sections has allowed for the supports' cracks already.
        growth = np.where(supports_crack & (not stiffness.is_by_sections), 1 / MIDSPAN_WEIGHT, 1)
        w.review(MISSING_INPUT, limits.would_break(found, growth), "the deflection might fail once the supports crack")
        has_only_moments = ~x.has("dead")
        if anywhere(has_only_moments):
            simple = otherwise(support="simple")
            text = "the deflection would fail unless the support's moment acts with the span's: give dead and live too"
            w.review(MISSING_INPUT, has_only_moments & limits.would_break(simple), text)
    return found.total


def _check_limits(x: Given, w: Working, found: _Deflections) -> _Limits:
    """Set the live-load deflection, and that after the finishes are fixed, against their limits."""
    line = partial(w.step, kind=LENGTH, provision=MECHANICS)
    provision = found.dead.provision or MECHANICS
    under_dead = w.step("delta_dead", found.dead.cited, LENGTH, "Deflection under dead load", provision=provision)
    under_live = line("delta_live", found.total - under_dead, description="Deflection under live load")
    after = line("delta_after", under_live + found.added, description="Deflection after the finishes are fixed")
    limit = line("delta_lim", allowed_deflection(x, x.L), description="Limit after the finishes are fixed")
    on_live = line("delta_lim_live", limit_on_live(x, x.L, limit), description="Limit under live load")
    are_met = plain(w.rule("r_live", under_live / on_live, "live-load deflection")) <= 1
    are_met &= plain(w.rule("r_long_term", after / limit, "long-term deflection")) <= 1
    return _Limits(plain(on_live), plain(limit), are_met)


def limit_on_live(x: Given, length: Array, limit: Array) -> Array:
    """The limit on the live-load deflection: limit_live if it is given, or else the same as the other."""
    if "limit_live" not in x.numbers:
        return limit
    return np.where(x.has("limit_live"), allowed_deflection(x, length, "limit_live"), limit)


def _deflections(code: MemberCode, w: Working, numbers: Numbers, M_dead: Array, **choices: str) -> _Deflections:
    """Run the code's deflection procedure under the whole service load, and again under dead load alone."""
    symbols = in_deflection(code.rules.repeated_symbols)
    whole = run_part(code, w, _DEFLECTION, numbers, symbols, choices=choices)
    under_dead = {name: values for name, values in numbers.items() if name != "M_sus"} | {"Ms": M_dead}
    dead = run_part(code, w, _DEFLECTION, under_dead, UNDER_DEAD_LOAD, choices=choices, is_quiet=True)
    # A span that is integrated by sections gets an upper bound, which must not be what is subtracted.
    is_continuous_here = is_continuous(w.given) and choices["support"] != "simple"
    subtracted = dead.find("delta_g" if code.rules.stiffness.is_by_sections and is_continuous_here else "delta")
    assert subtracted is not None
    return _Deflections(whole.value, subtracted, whole.cited("delta_long"), whole.cited("delta_cr"), whole.cited("Mcr"))
