"""FRP_CALC with style=print. Expected texts are written out from the equations."""

import pytest

import frpxl
from frpxl.cells.symbols import equation_text, symbol_text
from frpxl.checks.catalogue import CHECKS
from frpxl.engine.inches import feet_and_inches
from tests.cases import as_range
from tests.support import example_of

BEAM = (
    "L=6000; b=300; h=600; d=540; bars=4x25; Afv=226; sv=175; fc=35; Ef=60000; ffu=1000; dead=16; live=10; limit=L/240"
)


def printed(output, more="", inputs=BEAM):
    return frpxl.call("FRP_CALC", "beam", inputs, "", f"output={output}; style=print; {more}")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        *(("gamma_v1", "γᵥ₁"), ("eps_f_crack", "εf,crack"), ("Mu", "Mᵤ"), ("fc", "fc"), ("w_self", "w.self")),
        *(("cover", "cc"), ("unit_weight", "wc"), ("soft_1", "kI,1"), ("Ms_over_Mcr", "(Mₛ/Mcr)")),
    ],
)
def test_symbols(name, text):
    assert symbol_text(name) == text


@pytest.mark.parametrize(
    ("plain", "text"),
    [
        ("sqrt(2 rho n + (rho n)^2) - rho n", "√(2 ρ n + (ρ n)²) − ρ n"),
        ("min(1.8173e8 / (4.857e8), 2.4e-05 * 3)", "min(181.73×10⁶ / (485.7×10⁶); 24×10⁻⁶ × 3)"),
        ("psi * 4000 psi - 2 kip-ft/ft / (3 in2)^2", "ψ × 4000 psi − 2 kip-ft/ft / (3 in²)²"),
        ("60 months / months + 20 ft 6 in", "60 months / tₛᵤₛ + 20 ft 6 in"),
        ("a / 1e-09 >= fc^0.25", "a / (1×10⁻⁹) ≥ fc^0.25"),
    ],
)
def test_equations(plain, text):
    assert equation_text(plain) == text


def test_the_numbers_follow_each_equation_and_utilisations_are_rounded_up():
    """Recomputed: w = 16 + 4.32 kN/m, and the stirrups' spacing over d/2 is 175/270 = 0.648."""
    rows = {row[0]: row[1:] for row in printed("steps", "wrap=80")}
    assert rows["Unfactored dead-load moment"][1] == "w.dead L² / 8  = 20.32 kN/m × (6000 mm)² / 8"
    assert rows["Utilisation: stirrup spacing"][2] == 0.65


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_no_line_or_value_is_lost_and_texts_keep_to_their_width(check):
    case = as_range(example_of(check, check.methods[0]))
    plain, found = (
        frpxl.call("FRP_CALC", check.name, case, "", options)[1:] for options in ("", "style=print; wrap=40")
    )
    firsts = [row for row in found if row[0][:1].strip()]
    assert len(firsts) == len(plain)
    for row, same in zip(firsts, plain, strict=True):
        assert (
            0 <= row[3] - same[3] + 1e-9 < 0.0101 if "tilisation" in row[0] and row[3] != same[3] else row[3] == same[3]
        )
    assert max(len(row[2]) for row in found) <= 40


def test_a_short_array_keeps_the_highest_rules_and_says_what_it_leaves_out():
    every, few = printed("rules")[1:], printed("rules", "rows=5")[1:]
    assert sorted(row[5] for row in few[:3]) == sorted(row[5] for row in every)[-3:]
    assert few[3][0] == f"{len(every) - 3} more, none higher, in the working"
    assert printed("assumed", "rows=4")[3][0] == f"{len(printed('assumed')) - 3} more in the working"


def test_a_short_working_gives_up_its_numbers_before_its_lines():
    rows = printed("steps", f"wrap=62; rows={len(printed('steps', 'wrap=62')) - 1}")
    assert "Calculated by frpxl" in [row[0] for row in rows]
    assert not any(" × " in row[2] and "=" in row[2] for row in rows)


def test_a_refusal_says_why_in_the_wide_column():
    headings, reason, *_ = printed("steps", "rows=9", "colour=red")
    assert (headings[0], reason[0], "colour" in reason[2]) == ("#VALUE!", "Not calculated", True)


US_BEAM = (
    "units=US; edition=inch-pound; L=246; b=12; h=24; d=21; bars=4#8; fc=4000; Ef=8700; ffu=145; dead=1; live=0.7; "
    "limit=L/240"
)


def test_a_us_page_has_its_span_in_feet_and_its_modulus_in_ksi():
    """Recomputed: 246 in is 20 ft 6 in, and 57,000 sqrt(4000) is 3,604,997 psi."""
    rows = frpxl.call("FRP_CALC", "beam", US_BEAM, "aci440.11-22", "style=print")
    lines = {row[1]: row[2:5] for row in rows}
    assert lines["L"] == ["given", "20 ft 6 in", ""]
    assert lines["Ec"] == ["57000 √(f′c)  = 57000 × √(4000 psi)", 3605, "ksi"]
    assert "× (20 ft 6 in)² / 8" in lines["Mdead"][0]
    assert lines["n"][0] == "Ef / Ec  = 8700 ksi / (3605 ksi)"


def test_the_full_style_keeps_inches_and_psi_and_says_the_other_beside_them():
    lines = {row[1]: row for row in frpxl.call("FRP_CALC", "beam", US_BEAM, "aci440.11-22", "style=full")}
    assert lines["L"][3:] == [pytest.approx(246), "in", "", "20 ft 6 in"]
    assert lines["Ec"][3:5] == [pytest.approx(57000 * 4000**0.5), "psi"]
    assert lines["Ec"][6].endswith(" = 3605 ksi")


@pytest.mark.parametrize(("inches", "text"), [(246, "20 ft 6 in"), (239.9999, "20 ft"), (236.2205, "19 ft 8.22 in")])
def test_feet_and_inches(inches, text):
    assert feet_and_inches(inches) == text
