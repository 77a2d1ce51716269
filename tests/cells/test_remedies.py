"""Each remedy is pasted into the inputs as a user would paste it, and the check itself then says whether it passes."""

import random

import pytest

import frpxl
from frpxl.checks.catalogue import CHECKS
from frpxl.engine.inputs import Number
from tests.cases import as_range

GLASS = {"fc": 35, "Ef": 60_000, "ffu": 1000}
US_GLASS = {"units": "US", "fc": 5000, "Ef": 8700, "ffu": 145}
SLAB = GLASS | {"L": 5200, "h": 200, "cover": 30, "bars": "16@150", "dead": 1.5, "live": 3, "limit": "L/240"}
BEAM = GLASS | {"spans": "7000+6000", "b": 400, "h": 600, "cover_stirrups": 40, "bars": "5x25", "bars_top": "6x25"}
BEAM |= {"stirrups": "2x10@250", "dead": 15, "live": 9, "limit": "L/240", "Efv": 50_000, "ffuv": 900, "psi": 0.3}
PUNCHING = GLASS | {"c1": 400, "d": 200, "bars": "20@150", "Vu": 370}
NONE_IS_ENOUGH = "no single change is enough"

_EXISTING = {"exposure": "interior", "psi": 0, "h": 610, "M_dead": 60, "M_live": 205, "Mu": 400}
# What each check's example needs in order to FAIL, with nothing else in doubt.
FAILING = {
    "punching": {"Vu": 400, "h": None, "ffu": 1000},
    "slab": {"L": 5600},
    "beam": {"live": 30},
    "flexure": {"Mu": 260},
    "development": {"L_bond": 600, "cast": "bottom", "s": 150, "exposure": "interior"},
    "shear": {"Vu": 45, "member": "beam"},
    "column": {"Pu": 3300, "Mu": 330, "Af": None, "bars": "8x25", "cover": 50},
    "crack-width": {"Ms": 110},
    "bar-spacing": {"Ms": 100},
    "crack-spacing": {"d": 485},
    "crack-strain": {"d": 485, "eps_fu": 0.017},
    "elastic": {"d": 494},
    "crack-z": {"Ms": 110},
    "tie-crack-width": {"Ns": 300, "limit": 0.5},
    "deflection": {"Ms": 110},
    "span-depth": {"L": 6000},
    "min-depth": {"h": 230},
    "service-moment": {"Ms": 90},
    "bar-stress": {"Ms": 90, "M_sus": 80},
    "concrete-stress": {"Ms": 170, "M_sus": 120},
    "design-section": {"Mu": -240, "Ms": -150},
    "nsm": _EXISTING | {"Af": None, "frp": "1x10"},
    "nsm-prestressed": {"Mu": 140},
    "ebr": _EXISTING | {"Af": None, "wf": 100, "tf": 1.02, "anchored": "yes"},
    "nsm-punching": {"Vu": 600},
    "nsm-development": {"L_bond": 100},
    "ebr-development": {"L_bond": 100},
    "groove": {"groove_b": 5},
    "ebr-shear": {"Vu": 380, "V_dead": 70, "V_live": 185, "psi": 0, "Av": 200, "sv": 200, "exposure": "interior"},
    "section": {"Mu": 260, "phi": 0.65},
    "moment-curvature": {"Mu": 260, "phi": 0.65},
}
# These are at best REVIEW: three by their evidence, and two since they give only a value.
NEVER_PASS = {"nsm-punching", "tie-crack-width", "span-depth", "crack-spacing", "elastic"}


def output(check, case, name):
    return frpxl.call("FRP_CALC", check, as_range(case), None, f"output={name}")


def remedies(check, case):
    line = output(check, case, "remedies")
    assert 0 < len(line) <= 255
    return {} if line.startswith(NONE_IS_ENOUGH) else dict(each.split("=") for each in line.split("; "))


def in_us_units(check, case):
    """The same case on a US sheet: each number keeps its metric unit."""
    kinds = {name: each.kind for name, each in CHECKS[check].inputs.items() if isinstance(each, Number)}
    typed = {name: f"{value} {kinds[name].si}".strip() for name, value in case.items() if name in kinds}
    return case | typed | {"units": "US"}


def seeded_failures(check, system):
    generator = random.Random(check)
    first = {name: value for name, value in (CHECKS[check].example | FAILING[check]).items() if value is not None}
    varied = [name for name in ("fc", "Ef", "b") if name in first]
    for spread in (0, 0.1, 0.1):
        case = first | {name: round(first[name] * generator.uniform(1 - spread, 1)) for name in varied}
        case = in_us_units(check, case) if system == "US" else case
        if output(check, case, "status") == "FAIL":
            yield case


def test_every_check_that_declares_changes_is_tried_here():
    assert {name for name, check in CHECKS.items() if check.changes} == FAILING.keys()


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("check", FAILING)
def test_each_remedy_passes_once_it_is_pasted_in(check, system):
    cases = list(seeded_failures(check, system))
    pasted = [case | {name: value} for case in cases for name, value in remedies(check, case).items()]
    assert cases
    assert pasted or check in NEVER_PASS
    assert [case for case in pasted if output(check, case, "status") != "PASS"] == []


@pytest.mark.parametrize(
    ("check", "case", "expected"),
    [
        ("slab", SLAB, "h bars L"),
        ("slab", SLAB | {"bars": "15M@150", "L": 4700}, "h bars live L"),
        ("beam", BEAM, "stirrups"),
        ("punching", PUNCHING, "d bars c1 Vu"),
        ("punching", US_GLASS | {"c1": 16, "d": 8, "bars": "#6@6", "Vu": 85}, "d bars c1 Vu"),
        (
            "slab",
            SLAB | US_GLASS | {"L": "17 ft", "h": 8, "cover": 1, "bars": "#5@6", "dead": 30, "live": 50},
            "h bars L",
        ),
    ],
)
def test_members_as_they_are_drawn(check, case, expected):
    found = remedies(check, case)
    assert set(expected.split()) <= found.keys()
    assert {output(check, case | {name: value}, "status") for name, value in found.items()} == {"PASS"}


@pytest.mark.parametrize(("name", "step"), [("h", 10), ("L", -50)])
def test_a_remedy_is_the_nearest_buildable_value(name, step):
    found = float(remedies("slab", SLAB)[name])
    nearer = range(SLAB[name], int(found), step)
    assert found % step == 0
    assert "PASS" not in {output("slab", SLAB | {name: value}, "status") for value in nearer}


def test_a_pass_has_none_and_an_error_is_an_error():
    assert output("slab", SLAB | {"L": 3000}, "remedies") == ""
    assert output("slab", SLAB | {"h": "deep"}, "remedies") == "#VALUE!"


def test_it_says_so_where_no_single_change_is_enough():
    line = output("slab", SLAB | {"dead": 150}, "remedies")
    assert line.startswith(f"{NONE_IS_ENOUGH}: frpxl tried h, bars")


def test_a_span_with_point_loads_is_left_alone():
    assert "L" not in remedies("slab", SLAB | {"point_dead": "2@1000"})


def test_arrays_ranges_and_schedules_agree_with_single_cases():
    loads = [100, 370, 400]
    singly = [output("punching", PUNCHING | {"Vu": Vu}, "remedies") for Vu in loads]
    table = [["mark", "Vu"], *([f"C{Vu}", Vu] for Vu in loads)]
    shared = "; ".join(f"{name}={value}" for name, value in PUNCHING.items() if name != "Vu")
    plain = frpxl.call("FRP_SCHEDULE", "punching", table, None, shared)
    further = frpxl.call("FRP_SCHEDULE", "punching", table, None, f"{shared}; outputs=remedies, not_checked")
    in_range = [[Vu] for Vu in loads], 400, 200, 35, None, 60_000, None, "remedies", "bars=20@150; ffu=1000"
    assert singly[0] == "" != singly[1] != singly[2]
    assert frpxl.punching(**PUNCHING | {"Vu": loads}).remedies.tolist() == singly
    assert frpxl.call("FRP_PUNCHING_CHECK", *in_range) == [[line] for line in singly]
    assert [row[:7] for row in further] == plain
    assert [row[8] for row in further] == ["remedies", *singly]


def test_a_remedy_in_a_schedule_passes_in_every_load_case():
    """One case has the greater shear, and the other a large moment."""
    actions = [["mark", "case", "Vu", "M1"], ["C1", "ULS1", 420, 0], ["C1", "ULS2", 150, 135]]
    shared = {name: value for name, value in PUNCHING.items() if name != "Vu"}

    def checked(member):
        table = [["mark", *member], ["C1", *member.values()]]
        return dict(zip(*frpxl.call("FRP_SCHEDULE", "punching", table, None, "outputs=remedies", actions), strict=True))

    found = dict(each.split("=") for each in checked(shared)["remedies"].split("; "))
    assert {"d", "c1"} <= found.keys()
    assert "Vu" not in found
    assert {checked(shared | {name: value})["status"] for name, value in found.items()} == {"PASS"}


def test_an_unknown_further_output_is_refused():
    found = frpxl.call("FRP_SCHEDULE", "punching", [["Vu"], [1]], None, "outputs=colour")
    assert found[0] == ["#VALUE!", "the option outputs has 'colour': expected not_checked or remedies"]
