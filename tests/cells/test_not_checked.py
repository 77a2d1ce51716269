"""Every check says what it leaves to the engineer, wherever its results are shown."""

import pytest

import frpxl
from frpxl.checks.catalogue import CHECKS
from tests.cases import as_range

NSM = dict(CHECKS["nsm"].example)


def calc(check, case, options):
    return frpxl.call("FRP_CALC", check, as_range(case), None, options)


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_every_check_has_a_list_that_its_calc_sheet_prints_in_each_style(check):
    case = {**check.example, **check.methods[0].example}
    line = calc(check.name, case, "output=not_checked")
    assert check.not_checked
    assert check.not_checked[0] in line
    assert len(line) <= 255
    for style in ("plain", "full", "print"):
        printed = "; ".join(row[2] for row in calc(check.name, case, f"style={style}") if row[0] == "Not checked")
        assert [entry for entry in check.not_checked if entry not in printed] == []


def test_the_list_follows_each_row_and_is_not_repeated_in_the_notes():
    table = [["mark", "Vu"], ["B1", None], ["B2", 100]]
    options = "; ".join(f"{name}={value}" for name, value in NSM.items()) + "; outputs=not_checked"
    headings, without_shear, with_shear = frpxl.call("FRP_SCHEDULE", "nsm", table, None, options)
    assert headings[-2:] == ["notes", "not_checked"]
    assert "shear (give Vu or L)" in without_shear[-1]
    assert "shear" not in with_shear[-1]
    assert "not checked" not in without_shear[-2]


def test_a_member_covers_what_its_parts_alone_do_not():
    alone = frpxl.deflection(**CHECKS["deflection"].example).not_checked
    whole = frpxl.slab(**CHECKS["slab"].example).not_checked
    assert "long-term deflection" in alone
    assert "deflection" not in whole
    assert "fire" in whole


def test_a_case_in_error_has_no_list():
    assert calc("nsm", NSM | {"fc": "strong"}, "output=not_checked") == "#VALUE!"


def test_a_range_that_just_held_the_working_still_holds_it():
    rows = [row for row in calc("nsm", NSM, None) if row[0] != "Not checked"]
    assert calc("nsm", NSM, f"rows={len(rows)}") == rows
