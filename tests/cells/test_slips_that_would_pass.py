"""Each slip of unit is questioned, and an ordinary member that looks like it is not.

The expected verdicts follow from the members themselves: each is sound as it is read, and the manual lists its slip.
"""

import pytest

import frpxl
from frpxl import call


def inputs(text, changes=""):
    pairs = dict(pair.strip().split("=") for pair in f"{text}; {changes}".split(";") if pair.strip())
    return "; ".join(f"{name}={value}" for name, value in pairs.items() if value)


def result(check, changes="", output="status"):
    return call("FRP_CALC", check, inputs(MEMBERS[check], changes), None, f"output={output}")


BARS = "units=US; fc=5000; Ef=8700; ffu=120"
EXISTING = "units=US; fy=60; fc=5000; exposure=interior; anchored=yes; psi=0.3; tf=0.04; Ef=5360; ffu=90"
MEMBERS = {
    "slab": f"{BARS}; L=10 ft; h=8; cover=1; bars=#5@5; limit=L/240; dead=20; live=50",
    "beam": f"{BARS}; L=20 ft; b=14; h=26; bars=5#8; stirrups=2#4@8; cover_stirrups=1.5; ffb=70; dead=1; live=0.8; "
    "limit=L/240",
    "column": f"{BARS}; b=20; h=20; bars=8#8; ties=#4@10; cover=2; Pu=450; Mu=100; L=8 ft",
    "punching": f"{BARS}; c1=18; c2=24; d=12; h=14; bars=#6@6; Vu=80",
    "shear": f"{BARS}; b=12; d=10; h=12; bars=#8@8; Vu=5",
    "ebr": f"{EXISTING}; b=12; h=24; d=21.5; df=24; Ast=3; plies=2; wf=12; L=24 ft; dead=0.7; live=1.5; Av=0.22; sv=8; "
    "cutoff=12",
}
OPENING = "opening_y=0; opening_c1=4; opening_c2=6; opening_x="
STRIP = "h=8; d=7; df=8; Ast=0.4; plies=1; wf=4; L=12 ft; dead=; live=; Av=; sv=; dead_area=15; live_area=60"


@pytest.mark.parametrize(
    ("check", "changes", "said"),
    [
        ("beam", "stirrups=2#4@1", "the spacing in stirrups was read in inches, but may be in feet"),
        ("beam", "stirrups=2#4@2", "the spacing in stirrups was read"),
        ("slab", "bars=#4@1.5", "the spacing in bars was read"),
        ("column", "ties=#3@1", "the spacing in ties was read"),
        ("slab", "L=31; h=6", "L was read in inches"),
        ("beam", "L=60", "L was read in inches"),
        ("beam", "L=; spans=60+70; bars_top=5#8", "a span in spans was read"),
        ("punching", f"{OPENING}5 ft", "opening_c2 was read in inches"),
        ("slab", "live=2.4", "live was read in psf, but may be metric"),
        ("slab", "dead=1", "dead was read in psf, but may be metric"),
        ("ebr", "Ef=26100; ffu=575", "Ef was read in ksi, but may be metric"),
        ("ebr", "Ef=20900; ffu=300; fibre=glass", "Ef was read in ksi"),
        ("ebr", "Ef=33000; ffu=550; tf=0.09", "tf was read in inches, but may be metric"),
        ("beam", "ffb=300", "ffb was read in ksi"),
        ("ebr", "cutoff=5", "cutoff was read in inches"),
        ("ebr", "cutoff=8", "cutoff was read in inches"),
        ("ebr", "live=; live_area=100; load_width=12", "load_width was read in inches"),
        ("slab", "point_live=2 kN@5 ft", "point_live is metric"),
        ("shear", "shear_span=6", "shear_span was read in inches"),
    ],
)
def test_the_slip_is_questioned(check, changes, said):
    assert said in result(check, changes, "notes")
    assert result(check, changes) != "PASS"


@pytest.mark.parametrize(
    ("check", "changes"),
    [
        *((check, "") for check in ("slab", "beam", "column", "punching", "ebr")),
        ("beam", "stirrups=2#4@2 in"),
        ("column", "ties=#3@2"),
        ("slab", "L=72"),
        ("slab", "dead=5; live=10"),
        ("slab", "point_live=2 kN/m@5 ft"),
        ("punching", f"{OPENING}20"),
        ("ebr", "cutoff=9"),
        ("ebr", "Ef=23900; ffu=449; tf=0.047; plies=1; wf=8"),
        ("ebr", STRIP),
        ("ebr", f"{STRIP}; load_width=12"),
    ],
)
def test_an_ordinary_member_passes(check, changes):
    assert result(check, changes) == "PASS", result(check, changes, "notes")


@pytest.mark.parametrize(
    ("check", "typed", "plainly"),
    [
        ("slab", "bars=#5@1'-0\"", "bars=#5@12"),
        ("slab", "bars=#5 @ 0'-7 1/2\" O.C.", "bars=#5@7.5"),
        ("slab", "bars=#5@1.5 ft", "bars=#5@18"),
        ("beam", "stirrups=2#4@1 ft", "stirrups=2#4@12"),
        ("slab", "limit=3/4 in", "limit=0.75 in"),
        ("slab", "limit=1/32 in", "limit=0.03125 in"),
        ("slab", "L=; L [ft-in]=12'-6\"", "L=150"),
        ("slab", "L=; L [ft-in]=12-6", "L=150"),
        ("slab", "L=; L [ft-in]=12", "L=144"),
    ],
)
def test_feet_and_fractions_are_read(check, typed, plainly):
    assert result(check, typed, "utilisation") == pytest.approx(result(check, plainly, "utilisation"))
    assert result(check, typed) != "ERROR"


@pytest.mark.parametrize(("changes", "hint"), [("Ef=8.7", "write 8.7 Msi"), ("unit_weight=0.15", "write 0.15 kcf")])
def test_a_number_out_of_range_is_told_its_likely_unit(changes, hint):
    assert hint in result("slab", changes, "notes")


def test_a_foot_of_slab_that_fails_as_a_beam_is_told_to_give_member():
    assert (result("shear"), result("shear", "member=slab")) == ("FAIL", "PASS")
    assert "give member=slab" in result("shear", output="notes")
    assert "give member" not in result("shear", "bars=2#7", "notes")


def test_a_metric_spacing_may_be_in_centimetres():
    section = {"b": 300, "d": 500, "Af": 1500, "fc": 35, "Ef": 50_000, "ffu": 900, "Afv": 157, "Vu": 100}
    assert ["may be in cm" in frpxl.shear(**section, sv=sv).notes for sv in (20, "20 mm", 200)] == [True, False, False]


IN_US_UNITS = {"L": "20 ft", "b": "14 in", "h": "26 in", "cover_stirrups": "1.5 in", "fc": "5000 psi"}
IN_US_UNITS |= {"Ef": "8700 ksi", "ffu": "120 ksi", "dead": "1 klf", "bars": "5#8", "stirrups": "2#4@8"}


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ("live=3", "REVIEW"),
        ("live=3 kN/m", "PASS"),
        ("live=3; units=US", "FAIL"),
        ("live=0; point_live=30@10 ft", "REVIEW"),
    ],
)
def test_a_bare_option_among_us_units_is_not_taken_for_metric(options, status):
    table = [["mark", *IN_US_UNITS], ["B1", *IN_US_UNITS.values()]]
    top, row = call("FRP_SCHEDULE", "beam", table, None, f"limit=L/240; {options}")
    alone = "; ".join(f"{name}={value}" for name, value in IN_US_UNITS.items())
    assert row[top.index("status")] == status
    assert call("FRP_CALC", "beam", f"{alone}; limit=L/240; {options}", None, "output=status") == status


def test_a_search_says_its_unit_if_the_unknown_was_given_in_another():
    inches = call("FRP_GREATEST", "slab", MEMBERS["slab"], "L")
    notes = call("FRP_GREATEST", "slab", MEMBERS["slab"], "L", None, "output=notes")
    assert f"the answer is {inches:.4g} in, which is {inches / 12:.4g} ft" in notes


def test_a_search_does_not_question_the_trial_spacing_that_it_replaces():
    def search(unknown, spacing, options=""):
        return call("FRP_GREATEST", "slab", inputs(MEMBERS["slab"], f"bars=#5@{spacing}"), unknown, None, options)

    assert search("s", 1, "accept=pass") == pytest.approx(search("s", 6, "accept=pass"))
    assert "may be in feet" in search("live", 1.5, "output=notes")


@pytest.mark.parametrize(
    ("check", "changes", "said"),
    [
        ("beam", "stirrups=#10@8; b=18; h=30; bars=5#10", "#10 in stirrups may be soft-metric"),
        ("column", "ties=#10@10; cover=2.75", "#10 in ties may be soft-metric"),
        ("beam", "bars=5#10; b=18; stirrups=2#13@8 in", "#10 in bars may be soft-metric"),
        ("punching", "d=200; h=; bars=; rho=0.009", "d was read in inches, but may be metric"),
        ("punching", "c1=300; c2=", "c1 was read in inches, but may be metric"),
    ],
)
def test_a_size_that_may_be_metric_is_questioned(check, changes, said):
    assert (result(check, changes), said in result(check, changes, "notes")) == ("REVIEW", True)


def test_a_number_ten_among_us_sizes_is_the_us_bar():
    assert (result("beam", "bars=5#10; b=18"), result("beam", "bars=3#10", "db")) == ("PASS", pytest.approx(1.27))


def test_a_us_size_without_its_mark_is_pointed_out():
    assert "write a US size as #8" in result("beam", "bars=4x8", "notes")
    assert "write a US size as #5@12" in result("slab", "bars=5@12", "notes")


def test_a_slabs_point_load_may_be_in_pounds():
    pounds, kips = (result("slab", f"point_live={load}@5 ft", "Mu") for load in ("200 lb", "0.2 kip"))
    assert pounds == pytest.approx(kips)


@pytest.mark.parametrize(
    ("check", "written", "plain"),
    [
        ("beam", "bars=5 No. 8", "bars=5#8"),
        ("beam", "bars=5-#8 CONT.", "bars=5#8"),
        ("beam", 'stirrups=#4 ties @ 8" o.c.', "stirrups=2#4@8"),
        ("beam", "bars=; Af=3.95; db=#8", "bars=; Af=3.95; db=1"),
        ("beam", "dead=1,200 plf", "dead=1.2"),
        ("beam", "point_live=20,000 lb@10 ft", "point_live=20@10 ft"),
        ("column", "Pu=1,200", "Pu=1200"),
    ],
)
def test_a_us_offices_notation_is_read(check, written, plain):
    assert result(check, written, "utilisation") == pytest.approx(result(check, plain, "utilisation"))


NSM = "tf=; plies=; wf=; anchored=; df=23.6; frp="


def test_an_nsm_size_that_may_be_a_us_one_is_questioned():
    member = inputs(MEMBERS["ebr"], NSM + "4x4")
    assert "write a US size as 4#4" in call("FRP_CALC", "nsm", member, None, "output=notes")
    assert "US size" not in call("FRP_CALC", "nsm", inputs(MEMBERS["ebr"], NSM + "3x10"), None, "output=notes")


def test_a_decimal_comma_in_one_row_does_not_divide_anothers_us_load_by_a_thousand():
    rows = [["mark", "Pu"], ["C1", "1,200"], ["C2", "450,5"]]
    table = call("FRP_SCHEDULE", "column", rows, None, inputs(MEMBERS["column"], "Pu="))
    assert (table[1][table[0].index("status")], "ambiguous" in table[1][table[0].index("notes")]) == ("ERROR", True)


@pytest.mark.parametrize("written", ["4-#4@8", "4#4@8", '4 - #4 @ 8" o.c.', "4-#4@8 | 4-#4@8"])
def test_a_count_that_may_be_of_stirrups_is_not_passed_as_legs(written):
    spans = "; spans=2x12 ft; L=; support=; bars_top=5#8" if "|" in written else ""
    assert "may count stirrups" in result("beam", f"stirrups={written}{spans}", "notes")


@pytest.mark.parametrize("written", ["4x#4@8", "4 legs #4@8", "4-leg #4@8", "#4@8 (4 legs)", "2-#4@8"])
def test_legs_that_are_called_legs_are_not_questioned(written):
    assert "may count stirrups" not in result("beam", f"stirrups={written}", "notes")


def test_a_grade_of_steel_gives_its_yield_stress():
    assert result("ebr", "fy=Grade 40", "Mn") == pytest.approx(result("ebr", "fy=40", "Mn"))
