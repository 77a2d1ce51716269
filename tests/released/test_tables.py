"""Searches, tables and each check's own worksheet functions give what release 0.2 gave. Only wording may differ."""

import re

import pytest

import frpxl
from tests.released.calls import ERRORS, HERE, is_same, load

RECORDED = load(HERE / "tables-0.2.json.xz")
_WORDED_COLUMNS = ("notes", "source")
_SEARCHES = ("FRP_REQUIRED", "FRP_GREATEST")


def without_wording(answer):
    """Of a table, the columns that are not sentences, by their headings; of a refusal, only its error."""
    if not isinstance(answer, list):
        return {"value": [answer]}
    if answer[0][0] in ERRORS:
        return {"error": [answer[0][0]]}
    return {heading: cells for heading, *cells in zip(*answer, strict=True) if heading not in _WORDED_COLUMNS}


def with_options(call, options):
    """A search's call, with further options."""
    function, check, inputs, unknown, method, given = [*call, None, None][:6]
    return [function, check, inputs, unknown, method, "; ".join(filter(None, (given, options)))]


def rested_on_a_rule_that_might_govern(call):
    """The correction "A search that stopped where a rule might govern". The old number now needs accept=review."""
    notes = frpxl.call(*with_options(call, "accept=review; output=notes"))
    return "might govern" in notes


def needed_a_second_layer(call, released):
    """The correction "A beam that needs a second layer": it had no design, and each layout now has two layers."""
    if call[:2] != ["FRP_DESIGN", "beam"] or released[0][0] != "#NUM!":
        return False
    bars = [text for text in without_wording(frpxl.call(*call)).get("bars", ()) if text]
    return bool(bars) and all(re.fullmatch(r"2x\d+T\d+", text) for text in bars)


def has_lighter_stirrups_now(call):
    """The correction "Shear on the face in tension": at the support, five top bars count in place of four below."""
    return call[:2] == ["FRP_DESIGN", "beam"] and "spans=6000+5000" in call[2]


def needed_the_member_unloaded(call):
    """The correction "A pass that needs the member unloaded". The old answer now needs Mi=0."""
    return call[1:2] == ["nsm"] and "if loaded when the FRP is installed" in str(frpxl.call(*call))


def said_to_be_unloaded(call):
    if call[0] == "FRP_SCHEDULE":
        headings, *rows = call[2]
        return [*call[:2], [[*headings, "Mi"], *([*row, 0] for row in rows)], *call[3:]]
    return [*call[:2], [["Mi", 0], *call[2]], *call[3:]]


@pytest.mark.parametrize(("call", "released"), RECORDED, ids=[f"{call[0]}-{call[1]}" for call, _ in RECORDED])
def test_a_function_gives_what_it_gave(call, released):
    if call[0] in _SEARCHES and rested_on_a_rule_that_might_govern(call):
        call = with_options(call, "accept=review")
    if needed_a_second_layer(call, released):
        call = [*call[:2], f"{call[2]}; bars={without_wording(frpxl.call(*call))['bars'][0]}", *call[3:]]
        assert "stirrups" in without_wording(frpxl.call(*call))  # those bars pass when they are given
        return
    if has_lighter_stirrups_now(call):
        assert released[1][:3] == (found := frpxl.call(*call))[1][:3]
        assert [row[:3] for row in found if row[2] != "2x12@225"] == [row[:3] for row in released[:-1]]
        return
    if call[:2] == ["FRP_DESIGN", "nsm-prestressed"]:  # by "FRP that is far apart on a slab", one piece is too few
        spread = [row[:3] for row in released[1:] if not re.match("1[xØ]", row[0])]
        assert [row[:3] for row in frpxl.call(*call)[1:]][: len(spread)] == [pytest.approx(row) for row in spread] != []
        return
    if needed_the_member_unloaded(call):
        call = said_to_be_unloaded(call)
    found, released = without_wording(frpxl.call(*call)), without_wording(released)
    assert list(found)[: len(released)] == list(released)
    for heading, cells in released.items():
        # A comparison gains a row for each new method.
        today = found[heading][: len(cells)] if call[0] == "FRP_COMPARE" else found[heading]
        assert [(old, new) for old, new in zip(cells, today, strict=True) if not is_same(new, old)] == [], heading
