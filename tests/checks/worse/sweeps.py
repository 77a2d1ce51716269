"""Brings a case near a utilisation of 1, makes each of its inputs worse in turn, and finds what then gets better."""

import random
import zlib
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from frpxl import InputError
from frpxl.codes.common.spare_stirrups import rows_with_spare_stirrups
from tests.checks.worse import LOADS, MEMBERS, WORSE
from tests.support import example_of, run

STEPS = np.geomspace(0.25, 4, 41)
_TRIALS = 48
_NOISE = 1e-6  # of a ratio that rests on an iteration


class Sweep(NamedTuple):
    """One input from its best value to its worst. A rule's ratio is NaN where it does not apply, or has no result."""

    name: str
    values: np.ndarray
    statuses: list[str]
    ratios: dict[str, np.ndarray]
    has_result: np.ndarray


def _swept_in(case):
    return [name for name, value in case.items() if name in WORSE and not isinstance(value, str) and value]


def near_its_limit(check, method, case):
    """A case like this one that passes narrowly, if one is found; or else one whose utilisation is near 1.

    A seeded slab or beam has so many inputs that some often disagree, and then no load would let it pass. Such a
    member is tried again with fewer and fewer of its differences from the example.
    """
    found, passes = _best_trial(check, method, case)
    example = example_of(check, method)
    differences = sorted(name for name in case | example if case.get(name) != example.get(name))
    random.Random(repr(case)).shuffle(differences)
    while check.name in MEMBERS and differences and not passes:
        differences = differences[: len(differences) // 2]
        simpler = example | {name: case.get(name) for name in differences}
        with suppress(InputError):  # an input may have lost the one that it goes with
            found, passes = _best_trial(check, method, {name: v for name, v in simpler.items() if v is not None})
    return found


def _best_trial(check, method, case):
    """Of trials with other loads, and more and more other sizes too, the nearest to its limit; and if it passes."""
    names = _swept_in(case)
    generator = np.random.default_rng(zlib.crc32(repr(case).encode()))
    load = np.exp(generator.uniform(-2, 0.7, _TRIALS))
    spread = np.linspace(0, 0.4, _TRIALS)
    trials = {}
    for name in names:
        factor = load if name in LOADS else np.exp(spread * generator.normal(size=_TRIALS))
        trials[name] = case[name] * factor
    if "h" in trials:  # the depths move together, or few trials could be built
        trials |= {name: case[name] * trials["h"] / case["h"] for name in ("d", "df", "dp") if name in case}
    found = run(check, **case | trials, method=[method.key] * _TRIALS)
    distance = np.abs(found.utilisation - 0.95) + 100 * (found.status != "PASS")
    if np.isnan(distance).all():
        return case, False
    best = np.nanargmin(distance)
    trial = {name: float(f"{values[best]:.4g}") for name, values in trials.items()}
    return case | trial, found.status[best] == "PASS"


def _ratios_by_rule(result, size):
    """A rule that is checked at several places has its greatest ratio."""
    ratios = {}
    for rows, working in result._outcome.groups:
        for rule in working.rules:
            greatest = ratios.setdefault(rule.symbol, np.full(size, np.nan))
            greatest[rows] = np.fmax(greatest[rows], np.where(rule.where, rule.ratio, np.nan))
    return ratios


def sweeps_of(check, method, case):
    """Each input from a quarter to four times its value. All go through the check together, which is quicker."""
    names = _swept_in(case)
    size = len(names) * len(STEPS)
    if not size:
        return
    places = {name: slice(place * len(STEPS), (place + 1) * len(STEPS)) for place, name in enumerate(names)}
    columns = {name: np.full(size, float(case[name])) for name in names}
    for name, rows in places.items():
        columns[name][rows] *= STEPS[:: WORSE[name]]
    result = run(check, **case | columns, method=method.key)
    statuses, has_result = result.status, ~np.isnan(result.utilisation)
    ratios = {rule: np.where(has_result, ratio, np.nan) for rule, ratio in _ratios_by_rule(result, size).items()}
    # A row whose stirrups are too far apart to count is another member: its status is compared, but not its ratios.
    for rows, working in result._outcome.groups:
        has_result[rows] &= ~rows_with_spare_stirrups(working)
    for name, rows in places.items():
        own = {rule: ratio[rows] for rule, ratio in ratios.items()}
        yield Sweep(name, columns[name][rows], statuses[rows].tolist(), own, has_result[rows])


def falling_rules(sweep, *, only_past_1=False):
    """Each rule whose ratio falls from one step to the next, with the first step at which it does."""
    values = sweep.values[sweep.has_result]
    for rule, all_ratios in sweep.ratios.items():
        ratios = all_ratios[sweep.has_result]
        before, after = ratios[:-1], ratios[1:]
        falls = after < before - _NOISE * np.maximum(np.abs(before), 1)
        if only_past_1:
            falls &= (before > 1) & (after <= 1)
        for step in np.flatnonzero(falls)[:1]:
            yield rule, f"{before[step]:.5g} at {values[step]:.4g}, but {after[step]:.5g} at {values[step + 1]:.4g}"


def mended_rules(sweep):
    """The rules that are broken at a FAIL which a worse value turns into a PASS."""
    last_pass = max((step for step, status in enumerate(sweep.statuses) if status == "PASS"), default=0)
    failing = [step for step in range(last_pass) if sweep.statuses[step] == "FAIL"]
    broken = {rule for rule, ratio in sweep.ratios.items() if (ratio[failing] > 1).any()}
    return broken or ({"no rule"} if failing else set())
