"""Units that two numbers share, US shorthand, values per width, and the loads of lists and ranges.

Expected values are unit conversions and statics, recomputed here.
"""

import pytest

from frpxl import call
from frpxl.engine.units import PSI, range_text
from tests.cells.test_slips_that_would_pass import MEMBERS, inputs, result
from tests.cells.test_us_messages import metric_in

SECTION = "units=US; b=1 ft; d=6.5; h=8; fc=4000; bars=#6@6; Ef=8700; ffu=120; member=slab"
TWO_SPANS = "L=; spans=2x10 ft; bars_top=#5@5"


def of_section(check, changes, output):
    return call("FRP_CALC", check, inputs(SECTION, changes), None, f"output={output}")


@pytest.mark.parametrize("size", ["12x3'", "8x2'", "12x3 ft", "12 x 3.5 feet", "2'x3", "2x3'-0\"", "2x2 ft."])
def test_a_side_that_may_be_in_inches_or_in_feet_is_questioned(size):
    assert "a side in c1 has no unit of its own" in result("punching", f"c1={size}; c2=; Vu=10", "notes")
    assert result("punching", f"c1={size}; c2=; Vu=10") != "PASS"


@pytest.mark.parametrize(
    ("size", "c1", "c2"),
    [("2x2 ft", 24, 24), ("2x3'", 24, 36), ("12x3'-0\"", 12, 36), ("12\"x3'", 12, 36), ("2'x18", 24, 18)],
)
def test_a_size_that_is_clear_is_not(size, c1, c2):
    read = [result("punching", f"c1={size}; c2=; Vu=40", output) for output in ("c1", "c2", "status")]
    assert read == [pytest.approx(c1), pytest.approx(c2), "PASS"]


def test_a_schedule_questions_only_the_row_in_doubt_and_a_search_refuses_it():
    table = [["c1", "Vu"], ["12x3'", 40], ["2x2 ft", 40]]
    rows = call("FRP_SCHEDULE", "punching", table, None, inputs(MEMBERS["punching"], "c1=; c2=; Vu="))
    assert [row[3] for row in rows[1:]] == ["REVIEW", "PASS"]
    doubtful = inputs(MEMBERS["punching"], "c1=12x3'; c2=")
    assert str(call("FRP_REQUIRED", "punching", doubtful, "c2")).startswith("#VALUE!")


@pytest.mark.parametrize("load", ["0.7@6..10'", "0.7@6..10'-6\"", "0.7@6..10 ft 6 in", "0.7..900 plf@4..10 ft"])
def test_a_range_whose_shared_unit_is_in_doubt_is_refused(load):
    assert "is ambiguous, since only the range's end has a unit" in result("beam", f"line_dead={load}", "notes")


@pytest.mark.parametrize("load", ["0.7@4..10 ft", "0.7@4'..10'", "700..700 plf@48..120 in", "700#/ft@4 ft..10'-0\""])
def test_a_range_that_is_clear_is_read(load):
    reaction = 1.4 * 0.7 * 6 * 13 / 20
    shear = result("beam", f"line_dead={load}; dead=0; live=0; self_weight=no", "Vu")
    assert shear == pytest.approx(reaction)


def test_a_range_that_disagrees_with_its_heading_is_refused():
    options = inputs(MEMBERS["beam"], "h=")
    rows = call("FRP_SCHEDULE", "beam", [["h", "line_dead [in]"], [26, "0.7@6..10 ft"]], None, options)
    assert "write 6 ft or 6 in" in str(rows)


@pytest.mark.parametrize(
    ("check", "given", "name", "value"),
    [
        ("column", "Mu=30 k'", "Mu", 30),
        ("column", "Mu=30'k", "Mu", 30),
        ("column", 'Mu=360 k"', "Mu", 30),
        ("punching", "Vu=90000#", "Vu", 90),
        ("beam", "live=800 #/ft", "live", 0.8),
        ("ebr", "tf=40 mils", "tf", 0.04),
        ("beam", "bars=5x0.75", "Af", 5 * 0.44),
    ],
)
def test_us_shorthand(check, given, name, value):
    assert result(check, given, name) == pytest.approx(value)


@pytest.mark.parametrize("frp", ["3x0.375", '3x0.375"', "3x0.375 in"])
def test_nsm_bars_by_their_diameter_in_inches(frp):
    member = inputs(MEMBERS["ebr"], f"frp={frp}; df=23.7; tf=; plies=; wf=; anchored=; Ef=19000; ffu=250")
    assert call("FRP_CALC", "nsm", member, None, "output=Af") == pytest.approx(3 * 0.11)


@pytest.mark.parametrize(
    ("check", "given", "name", "value"),
    [
        ("flexure", "Mu=5 kip-ft/ft", "Mu", 5),
        ("flexure", "Mu=5 kip-ft/ft; b=4 ft", "Mu", 20),
        ("flexure", "Mu=5 kip-ft; b=4 ft", "Mu", 5),
        ("shear", "Vu=1 kip/ft; Mu=5 kip-ft/ft; b=4 ft", "Vu", 4),
    ],
)
def test_a_value_per_width_is_multiplied_by_b(check, given, name, value):
    assert of_section(check, given, name) == pytest.approx(value)
    assert of_section(check, given, "status") == "PASS"


def test_each_row_of_a_schedule_may_be_per_width():
    table = [["b", "Mu"], [12, "5 kip-ft/ft"], [48, "5 kip-ft/ft"], [48, 20]]
    rows = call("FRP_SCHEDULE", "flexure", table, None, inputs(SECTION, "b="))
    assert [row[2] for row in rows[1:]] == pytest.approx([of_section("flexure", "Mu=5", "utilisation")] * 3)


def test_a_value_per_width_needs_a_strip():
    assert "needs b and no flange" in of_section("flexure", "Mu=5 kip-ft/ft; bf=48; hf=3", "notes")
    assert "may be a load along a beam" in of_section("shear", "Vu=1 kip/ft; b=14", "notes")


@pytest.mark.parametrize(
    ("check", "changes", "said"),
    [
        ("slab", "snow=2", "snow was read in psf, but may be metric"),
        ("slab", f"{TWO_SPANS}; live=50 | 2.4", "a value in live was read in psf, but may be metric"),
        ("slab", f"{TWO_SPANS}; bars=#5@6 | #5@1", "the spacing in bars was read in inches, but may be in feet"),
        ("slab", "line_live=0.1@4..8 ft", "a load in line_live was read in psf, but may be in ksf"),
        ("slab", "end_length=150", "end_length was read in inches, but may be metric"),
        ("slab", "lap_length=350", "lap_length was read in inches, but may be metric"),
        ("beam", "line_dead=700@4..10 ft", "write 700 lb/ft"),
        ("beam", "L=; spans=2x20 ft; live=0.8 | 500", "write 500 lb/ft"),
        ("beam", "fc=35", "expected 1200 to 31000 psi"),
        ("beam", "units=SI; fc=35; Ef=60000; ffu=900; b=350; h=650; cover_stirrups=1.5", "in inches, write 1.5 in"),
    ],
)
def test_lists_and_partial_loads_have_the_doubts_of_a_single_value(check, changes, said):
    notes = result(check, changes, "notes")
    assert said in notes
    assert "units=SI" in changes or not metric_in(notes)


@pytest.mark.parametrize(("name", "cell"), [("live", "0.8 | 0.8"), ("line_live", "0.7@4..10 ft"), ("snow", 0.3)])
def test_a_bare_load_among_us_headings_is_questioned(name, cell):
    headings = ["spans [ft]", "b [in]", "h [in]", "d [in]", "fc [psi]", "Ef [ksi]", "ffu [ksi]", "dead [klf]", name]
    row = ["20+20", 14, 26, 23, 5000, 8700, 120, 1, cell]
    options = "bars=5#8; stirrups=2#4@8; limit=L/240" + "; live=0.8 klf" * (name != "live")
    rows = call("FRP_SCHEDULE", "beam", [headings, row], None, options)
    assert "is read in kN/m, but may be in kip/ft" in str(rows)
    as_option = call("FRP_SCHEDULE", "beam", [headings[:-1], row[:-1]], None, f"{options}; {name}={cell}")
    assert "is read in kN/m, but may be in kip/ft" in str(as_option)


def test_a_templates_heading_settles_no_doubt():
    table = [["h", "live [psf]"], [8, 2.4], [8, "2.4 psf"], [8, 50]]
    options = inputs(MEMBERS["slab"], "h=; live=")
    for more, statuses in (("", ["PASS"] * 3), ("; cautious=yes", ["REVIEW", "PASS", "PASS"])):
        assert [row[3] for row in call("FRP_SCHEDULE", "slab", table, None, options + more)[1:]] == statuses


def test_only_converted_limits_are_rounded_and_inwards():
    assert range_text(8 / PSI, 220 / PSI, "psi") == "1200 to 31000 psi"
    assert range_text(29.5, 383.6, "mm") == "29.5 to 383.6 mm"


@pytest.mark.parametrize("edition", ["SI", "inch-pound"])
def test_the_cover_that_is_named_is_the_bars_own_in_round_inches(edition):
    """ACI 440.11-22, 20.5.1.3 (recalled): outdoors, 1.5 in up to No. 5 and 2 in from No. 6."""

    def page(changes):
        slab = inputs(MEMBERS["slab"], f"edition={edition}; {changes}")
        return str(call("FRP_CALC", "slab", slab, "aci440.11-22"))

    assert "the bars would need 2 in of cover outdoors" in page("bars=#6@6; cover=1.5")
    assert "the bars would need 1.5 in of cover outdoors" in page("cover=1")
    assert "minimum, 2 in" in page("bars=#6@6; cover=1.5; exposure=exterior")
    assert "would need" not in page("cover=1.5")
