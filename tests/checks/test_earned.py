"""What a PASS must mean in every check with a verdict, present and future."""

from functools import cache

import pytest

from frpxl.checks.catalogue import CHECKS
from tests.cases import count_for, seeded_cases
from tests.checks.worse import EXCEPTIONS, MEMBERS
from tests.checks.worse.sweeps import falling_rules, mended_rules, near_its_limit, sweeps_of
from tests.support import EVERY_METHOD

# In these, the strain before bonding and the mode of failure move most ratios a little either way. So only a fall
# from above 1 to below it counts.
_STRENGTHENED = ("nsm", "nsm-prestressed", "ebr")


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_every_default_is_declared_as_safe_ordinary_or_a_guess(check):
    optional = {*(declared.name for declared in check.optional), *check.may_omit}
    declared = [
        *check.defaults.safe.split(),
        *check.defaults.ordinary.split(),
        *{g.name for g in check.defaults.guesses},
    ]
    assert sorted(declared) == sorted(optional)


@cache
def exceptions_for(check, method, rule, name):
    return [allowed for allowed in EXCEPTIONS if allowed.covers(check, method, rule, name)]


def unexplained(check, method, sweep):
    """What gets better along a sweep, with no exception that allows it."""

    def allowing(rule):
        return exceptions_for(check.name, method.key, rule, sweep.name)

    for rule, figures in falling_rules(sweep, only_past_1=check.name in _STRENGTHENED):
        if not allowing(rule):
            yield rule, sweep.name, figures
    for rule in mended_rules(sweep):
        if not any(allowed.to_pass for allowed in allowing(rule)):
            yield rule, sweep.name, "a FAIL becomes a PASS"


@pytest.mark.parametrize(("check", "method"), EVERY_METHOD)
def test_worse_is_never_better(check, method):
    found, sees_both = [], []
    for seeded in seeded_cases(check, method, count_for(check)):
        case = near_its_limit(check, method, seeded)
        for sweep in sweeps_of(check, method, case):
            found += [(*improvement, case) for improvement in unexplained(check, method, sweep)]
            sees_both.append({"PASS", "FAIL"} <= set(sweep.statuses))
    assert found[:3] == []
    if check.name in MEMBERS:
        assert sum(sees_both) > len(sees_both) / 2, f"only {sum(sees_both)} of {len(sees_both)} see PASS and FAIL"
