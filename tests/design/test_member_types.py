"""A member's behaviour comes from its MemberType, never from its check's name.

The expected results are those of the same check under its own name, which the other tests compare with
independent calculations.
"""

from dataclasses import replace

import pytest

from frpxl.cells.calc_sheet import calc_sheet
from frpxl.cells.reading import read_cases
from frpxl.cells.request import Request
from frpxl.checks.catalogue import CHECKS
from frpxl.design.one_case import design, design_request
from frpxl.design.required import maximum_that_passes, minimum_that_passes, search_request
from frpxl.design.whole_schedule import fill, schedule_request
from frpxl.drawings.catalogue import DRAWINGS, drawings_of
from frpxl.engine.errors import InputError
from frpxl.engine.member_type import DrawingId
from frpxl.engine.outcome import Outcome
from tests.design.members import GLASS, as_text
from tests.support import CODES

SLAB = GLASS | {"spans": "4500+4000", "h": 200, "cover": 25, "dead": 1.5, "live": 2, "point_live": "2@1500"}
BEAM = GLASS | {"spans": "6000+5000", "b": 350, "h": 650, "cover": 45, "dead": 15, "live": 8}
BARS = {
    "slab": {"bars": "16@125", "bars_top": "16@100"},
    "beam": {"bars": "5x20", "bars_top": "5x25", "stirrups": "2x12@125"},
}
FEW_SIZES = {"sizes": "16, 25", "spacings": "100, 150"}

# Each also takes the other's name, so that no comparison with "slab" or "beam" can be right by luck.
RENAMINGS = pytest.mark.parametrize(
    ("name", "new_name", "inputs"),
    [("slab", "wall", SLAB), ("slab", "beam", SLAB), ("beam", "lintel", BEAM), ("beam", "slab", BEAM)],
)


def under_both_names(name, new_name, answer, inputs, new_request=Request):
    """The answer, which must be the same under the new name."""
    answers = []
    for check in (CHECKS[name], replace(CHECKS[name], name=new_name)):
        request = new_request(check)
        request.give_pairs(as_text(inputs), "inputs")
        answers.append(answer(request))
    assert answers[1] == answers[0]
    return answers[0]


def results(request):
    outcome = Outcome(read_cases(request))
    columns = (outcome.utilisation().values, outcome.status_codes(), outcome.governing().values, outcome.notes())
    return [column[0] for column in columns]


def drawings(request):
    return drawings_of(read_cases(request), request.typed)


@RENAMINGS
@pytest.mark.parametrize("method", CODES)
def test_results_working_and_drawings_do_not_depend_on_the_name(name, new_name, inputs, method):
    for case in (inputs | BARS[name], CHECKS[name].example | {"support": "propped"}):
        case = case | {"method": method}
        assert under_both_names(name, new_name, results, case)[0] > 0
        assert len(under_both_names(name, new_name, calc_sheet, case)) > 50
        assert len(under_both_names(name, new_name, drawings, case)) >= 2


@RENAMINGS
def test_designs_do_not_depend_on_the_name(name, new_name, inputs):
    for case in (inputs, inputs | {"h": ""}):
        table = under_both_names(name, new_name, design, case | FEW_SIZES, design_request)
        assert table[0][: len(BARS[name])] == list(BARS[name])

    def filled(request):
        return fill(request, [["h", "live"], [inputs["h"], 1], [inputs["h"], 2]], types=1)

    shared = inputs | FEW_SIZES | {"h": "", "live": ""}
    assert under_both_names(name, new_name, filled, shared, schedule_request).designed == 2


@RENAMINGS
def test_searches_do_not_depend_on_the_name(name, new_name, inputs):
    def searched(search, unknown, case):
        def answer(request):
            try:
                return search(request, unknown)
            except InputError as error:
                return str(error)

        return under_both_names(name, new_name, answer, case, search_request)

    example = CHECKS[name].example
    assert searched(minimum_that_passes, "Af", example) > 0
    assert searched(maximum_that_passes, "point_live", example | {"point_live": "2@1500"}) > 0
    assert "fixed by h and cover" in searched(minimum_that_passes, "d", inputs | BARS[name])
    assert "Mu would not change" in searched(maximum_that_passes, "L", example | {"Mu": 30})


def test_the_checks_that_are_designed_and_drawn_are_exactly_these():
    """A check that is made from another with `replace` inherits its member type, whether or not that was meant."""
    designed = {"slab", "beam", "design-section", "punching", "nsm", "nsm-prestressed"}
    drawn = designed | {"flexure", "shear", "nsm-punching", "ebr", "ebr-shear", "section", "column"}
    assert {name for name, check in CHECKS.items() if check.member_type.design} == designed
    assert {name for name, check in CHECKS.items() if check.member_type.drawings} == drawn
    assert DRAWINGS.keys() == set(DrawingId)


def test_the_minimum_spacing_of_developed_bars_can_be_sought():
    """Wider spacing harms every other check, where FRP_REQUIRED refuses it."""
    check = replace(CHECKS["development"], name="anchorage")
    request = search_request(check)
    request.give_pairs(as_text(check.example | {"L_bond": 3000}), "inputs")
    assert minimum_that_passes(request, "s") > 0
