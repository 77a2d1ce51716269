"""Headings and titles of US schedules that must not lead to a PASS in another unit than the one that is meant."""

import pytest

from frpxl import call

US = "units=US; fc=5000; Ef=8700; ffu=120; limit=L/240; exposure=interior; occupancy=office"
BEAM = f"{US}; b=14; h=26; cover_stirrups=1.5; bars=4#8; stirrups=#4@8"
SLAB = f"{US}; h=6; cover=0.75; bars=#4@6; dead=20"


def last_row(check, rows, options):
    table = call("FRP_SCHEDULE", check, rows, None, options)
    headings = next(row for row in table if "status" in row)
    return table[-1][headings.index("status")], table[-1][headings.index("notes")]


@pytest.mark.parametrize(
    ("span", "live", "offered"),
    [
        ("Span (ft, clear)", "live", "L [ft]"),
        ("Span (lin. ft)", "live", "L [ft]"),
        ("Span (LF)", "live", ""),
        ("Span (ft & in)", "live", ""),
        ("L [ft]", "LL (ksf, unreduced)", "live [ksf]"),
        ("L [ft]", "LL (tsf)", ""),
    ],
)
def test_a_refused_heading_is_offered_its_own_unit_or_none(span, live, offered):
    message = str(call("FRP_SCHEDULE", "slab", [["mark", span, live], ["S1", 20, 0.125]], None, SLAB))
    assert "in the heading of" in message
    assert f" as {offered}" in message if offered else "columns=" not in message


@pytest.mark.parametrize(
    "title", ["Units: kip, in", "Units: Kip, in, F", "kip-in units", "Units are kips and inches", "UNIT INCHES KIP"]
)
def test_loads_under_a_title_in_kips_and_inches_are_questioned(title):
    rows = [[title, None, None, None], ["mark", "L", "dead", "live"], ["B1", 240, 0.2, 0.15]]
    status, notes = last_row("beam", rows, BEAM)
    assert (status, "has no unit" in notes) == ("REVIEW", True)
    rows[1][2:] = ["dead [klf]", "live [klf]"]
    assert last_row("beam", rows, BEAM)[0] == "PASS"


@pytest.mark.parametrize("title", ["All forces in tons", "Forces in short tons"])
def test_a_force_under_a_title_in_tons_is_questioned(title):
    options = "units=US; c1=20; d=8; fc=5000; rho=0.012; Ef=7000"
    assert last_row("punching", [[title, None], ["mark", "Vu"], ["C1", 50]], options)[0] == "REVIEW"
    assert last_row("punching", [["mark", "Vu"], ["C1", 50]], options)[0] == "PASS"


@pytest.mark.parametrize("load", ["10 k", "10k", "10 K"])
def test_an_unread_load_in_kips_is_questioned(load):
    rows = [["mark", "L [ft]", "dead", "live", "Hoist"], ["B1", 20, 1, 0.8, load]]
    assert last_row("beam", rows, BEAM)[0] == "REVIEW"


@pytest.mark.parametrize(("heading", "load"), [("Lr", "live"), ("RLL", "live"), ("SL", "snow")])
def test_roof_load_and_snow_are_not_offered_as_dead_load(heading, load):
    rows = [["mark", "dead [klf]", "live [klf]", f"{heading} [klf]"], ["B1", 1, 0.8, 0.5]]
    assert f"as {load}" in last_row("beam", rows, f"{BEAM}; L=20 ft")[1]


def test_a_support_as_wide_as_one_in_millimetres_is_questioned():
    inputs = f"{BEAM}; L=30 ft; dead=0.2; live=0.2; support_width=100"
    assert "may be metric" in call("FRP_CALC", "beam", inputs, None, "output=notes")


COLUMN = [["mark", "c1 (in)", "d (in)", "f'c (psi)", "bars", "Ef (ksi)"], ["C1", 20, 8.5, 5000, "#6@6", 8700]]


def test_bare_actions_beside_members_in_us_units_are_questioned():
    def status(heading):
        table = call("FRP_SCHEDULE", "punching", COLUMN, None, None, [["Joint", heading], ["C1", 120]])
        return table[-1][table[0].index("status")]

    assert [status("Vu"), status("Vu [kN]"), status("Vu [kip]")] == ["REVIEW", "PASS", "FAIL"]


def test_a_row_that_leaves_units_blank_among_us_rows_is_questioned():
    headings, member = COLUMN
    rows = [[*headings, "Vu", "units"], [*member, 120, "US"], ["C2", *member[1:], 120, None]]
    status, notes = last_row("punching", rows, None)
    assert (status, "is blank" in notes) == ("REVIEW", True)
    rows[2][-1] = "SI"
    assert last_row("punching", rows, None)[0] == "PASS"


@pytest.mark.parametrize("heading", ["Mu/1000 (k-in)", "Mu x1000 (k-in)", "Mu (ASD)", "Mu (10^3 k-in)"])
def test_a_scaled_or_unfactored_moment_is_not_offered_as_it_stands(heading):
    rows = [["mark", "b", "d", "bars", heading], ["B1", 12, 21.5, "3#8", 3]]
    assert " as Mu" not in str(call("FRP_SCHEDULE", "flexure", rows, None, "units=US; fc=4000; Ef=8700; ffu=130"))


def test_a_bare_load_beside_one_in_kips_per_inch_is_questioned():
    rows = [["mark", "L", "DL (kip/in)", "LL"], ["B1", 240, 0.05, 0.2]]
    assert last_row("beam", rows, BEAM)[0] == "REVIEW"


@pytest.mark.parametrize(
    ("written", "status"),
    [
        ("stirrups=#4@4, 12", "REVIEW"),
        ("stirrups=#4@4,12", "REVIEW"),
        ("stirrups=#4@8; live=0,8", "REVIEW"),
        ("stirrups=#4@8; live=1,100 plf", "PASS"),
    ],
)
def test_a_comma_that_may_separate_two_values_is_questioned(written, status):
    inputs = f"{US}; b=14; h=26; cover_stirrups=1.5; bars=4#8; L=20 ft; dead=1; {written}"
    inputs += "" if "live" in written else "; live=0.8"
    assert call("FRP_CALC", "beam", inputs, "aci440.11-22", "output=status") == status


def test_two_loads_that_look_like_thousands_are_not_read_as_a_decimal():
    assert call("FRP_CALC", "slab", f"{SLAB}; L=10 ft; live=50,250", None, "output=status") == "ERROR"


@pytest.mark.parametrize(("heading", "status"), [("SL", "REVIEW"), ("Lr", "REVIEW"), ("CDL", "REVIEW"), ("Sl", "PASS")])
def test_a_us_load_with_no_unit_is_not_taken_for_a_label(heading, status):
    assert last_row("slab", [["mark", "L [ft]", "live", heading], ["S1", 8, 20, 100]], SLAB)[0] == status


@pytest.mark.parametrize(
    "title", ["f'c = 4,000 psi", "f'c: 4000 psi", "f'c = 4000 psi at 28 days", "4000 PSI CONCRETE", "Ef = 6,500 ksi"]
)
def test_a_title_with_another_strength_than_the_options_is_questioned(title):
    rows = [[title, None, None], ["mark", "L [ft]", "live"], ["S1", 8, 20]]
    assert last_row("slab", rows, SLAB)[0] == "REVIEW"
    rows[0][0] = title.replace("4", "5").replace("6,5", "8,7")
    assert last_row("slab", rows, SLAB)[0] == "PASS"


def test_the_printed_symbol_for_the_guaranteed_strength_is_read():
    starred, plain = ([["mark", "L [ft]", "live", name], ["S1", 8, 20, 60]] for name in ("f*fu", "ffu"))
    assert last_row("slab", starred, SLAB) == last_row("slab", plain, SLAB)


def test_a_bars_number_is_not_passed_as_the_stirrups_area():
    shear = "units=US; b=14; d=23.5; h=26; bars=5#8; fc=5000; Ef=8700; ffu=120; Efv=8700; sv=8; Vu=70; Afv=4"
    assert call("FRP_CALC", "shear", shear, "aci440.11-22", "output=status") == "REVIEW"
