"""Typeset symbols are an engineer's. tests/checks/test_working.py puts every method's seeded pages to this test."""

import re

import pytest

from frpxl import call
from frpxl.cells.line import Line, LineRole
from frpxl.cells.symbols import symbol_text
from frpxl.cells.typeset_line import has_symbol
from frpxl.checks.catalogue import CHECKS
from frpxl.engine.inputs import Number
from frpxl.engine.printing import typst_symbol
from frpxl.engine.units import NUMBER

# PCI's own symbols for the losses of prestress; and the user's limit, whose quantity varies with the check.
WORDS = ("limit", "RH", "ES", "CR", "SH", "REL1", "REL2")


def is_engineers(name):
    """Whether it is typeset as a letter or a ratio of letters, with at most two parts to its subscript."""
    has_word = re.search(r'(?<!_\()"[A-Za-z]', typst_symbol(name)) and name not in WORDS
    text = symbol_text(name)
    return not has_word and "_" not in text and text.count(",") <= 1


def faults_of_symbols(lines):
    """The names on a page that are typeset badly, that look like another, or that are cited and have no symbol.

    A given input may come again under its own symbol, as rho does, if it has the same value.
    """
    faults = []
    names = set()
    meanings = {}
    for line in lines:
        faults += (f"{name} is cited" for name in line.cited_symbols - names)
        if not has_symbol(line):
            continue
        names.add(line.symbol)
        if not is_engineers(line.symbol):
            faults.append(line.symbol)
        for typeset in (symbol_text(line.symbol, line.lettering), f"${typst_symbol(line.symbol, line.lettering)}$"):
            first = meanings.setdefault(typeset, line)
            is_restated = first.repeats_given_input and first.symbol == line.symbol
            if first is not line and not (is_restated and line.value == pytest.approx(first.value)):
                faults.append(f"{first.symbol} and {line.symbol}")
    return faults


@pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)
def test_each_input_has_a_symbol_of_its_own(check):
    names = [name for name, declared in check.inputs.items() if isinstance(declared, Number)]
    assert faults_of_symbols([Line(LineRole.VALUE, "", name, value=1.0, kind=NUMBER) for name in names]) == []


def test_a_programs_name_and_two_symbols_that_look_alike_are_found():
    lines = [Line(LineRole.VALUE, "", name, value=1.0, kind=NUMBER) for name in ("scratch_1", "Ms", "M_s")]
    assert set(faults_of_symbols(lines)) == {"scratch_1", "Ms and M_s"}


def printed_symbols(check, inputs, method):
    rows = call("FRP_CALC", check, inputs, method, "style=print")
    return {row[0]: row[1] for row in rows}, " ".join(row[2] for row in rows)


def test_a_page_has_the_symbols_of_its_own_code():
    """As ACI 440.11-22 and CSA S806-12 write them (recalled). Eurocode 2 has no prime."""
    section = "b=300; d=440; h=500; fc=40; bars=4x20; Ef=50000; ffu=900"
    symbols, equations = printed_symbols("flexure", section, "aci440.11-22")
    assert symbols["Concrete cylinder strength"] == "f′c"
    assert (symbols["Guaranteed FRP strength"], symbols["Strength in its environment"]) == ("f*fu", "ffu")
    assert "CE f*fu" in equations
    assert not re.search(r"\b(fc|ffd)\b", equations)
    symbols, _ = printed_symbols("flexure", section, "csa-s806-12")
    assert (symbols["Concrete cylinder strength"], symbols["Guaranteed FRP strength"]) == ("f′c", "ffu")
    assert printed_symbols("concrete", "fc=40", "ec2-2004")[0]["Concrete cylinder strength"] == "fc"
    assert call("FRP_CALC", "flexure", section, "aci440.11-22", "output=ffu") == 900


def test_the_pdf_has_them_too():
    lettering = CHECKS["beam"].method("aci440.11-22").lettering
    typeset = [typst_symbol(name, lettering) for name in ("fc", "ffu", "ffd", "G_top", "fc_used")]
    assert typeset == ['f_("c")^(prime)', 'f_("fu")^(ast)', 'f_("fu")', 'beta_("cr,top")', 'f_("ce")']
