"""A search's number holds for the member that was meant. Each is typed back, with its loads placed by hand."""

import pytest

import frpxl
from frpxl.checks.catalogue import CHECKS
from tests.design.test_searches import GLASS, as_range, greatest, least

BEAM = GLASS | {"b": 300, "h": 600, "cover": 50, "bars": "4x25", "stirrups": "2x10@150", "dead": 2, "live": 1}
BEAM |= {"limit": "L/180"}
WITH_TOP_BARS = BEAM | {"bars_top": "4x25", "dead": 12}
# The unknown, its trial value, and the member at any value of it.
MEMBERS = {
    "cantilever": ("L", 2000, lambda L: BEAM | {"support": "cantilever", "L": L, "point_dead": f"25@{L}"}),
    "end overhang": (
        "overhang_end",
        1000,
        lambda a: WITH_TOP_BARS | {"L": 6000, "overhang_end": a, "point_live": f"25@{6000 + a}"},
    ),
    "start overhang": (
        "overhang_start",
        1000,
        lambda a: WITH_TOP_BARS | {"L": 6000, "overhang_start": a, "point_live": f"25@{-a}"},
    ),
    "span before an overhang": (
        "L",
        5000,
        lambda L: WITH_TOP_BARS | {"L": L, "overhang_end": 1200, "point_dead": f"10@{L + 1200}+10@{L + 600}+9@1500"},
    ),
    "second span": (
        "spans",
        4000,
        lambda L: WITH_TOP_BARS | {"spans": f"{L}+{L}", "point_dead": f"200@{L}+20@{L + 2000}"},
    ),
}


def utilisation(case):
    return frpxl.call("FRP_CALC", "beam", as_range(case), None, "output=utilisation")


@pytest.mark.parametrize(("unknown", "trial", "member"), MEMBERS.values(), ids=MEMBERS)
def test_point_loads_move_with_the_length_that_is_sought(unknown, trial, member):
    found = greatest("beam", member(trial), unknown, "accept=review")
    assert utilisation(member(round(found - 1))) <= 1 < utilisation(member(round(found + 1)))


@pytest.mark.parametrize("options", [None, "accept=pass"])
def test_no_number_is_given_where_a_rule_might_govern_at_every_value(options):
    column = {name: value for name, value in CHECKS["column"].example.items() if name != "L"}
    for search, unknown in ((least, "fc"), (greatest, "Pu")):
        assert search("column", column, unknown, options) == "#N/A"
        assert "slenderness might govern: give L" in search("column", column, unknown, "output=notes")
        assert search("column", column, unknown, "accept=review") > 0


def test_a_search_goes_on_until_a_bounded_rule_is_sure_to_be_met():
    case = dict(CHECKS["nsm"].example)
    undecided, found = (least("nsm", case, "Af", options) for options in ("accept=review", None))
    assert "might govern" in frpxl.nsm(**case | {"Af": undecided}).notes
    assert "might govern" in frpxl.nsm(**case | {"Af": found * 0.999}).notes
    assert "might govern" not in frpxl.nsm(**case | {"Af": found}).notes
