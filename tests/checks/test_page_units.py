"""A page is in its own units alone, and each of its lines can be recomputed from what the page shows."""

import re
from dataclasses import replace
from functools import cache

import pytest

from frpxl.cells.calc_sheet import cells_of
from frpxl.cells.line import LineRole
from frpxl.cells.lines import lines_of
from frpxl.cells.printed import working_rows
from frpxl.cells.reading import read_cases
from frpxl.cells.request import Request
from frpxl.engine.page_units import UndeclaredUnit
from tests.cases import as_range, count_for, seeded_cases
from tests.printed import PRINTED_CASES, recompute, recompute_print_style
from tests.support import EVERY_METHOD

METRIC = re.compile(r"(?<![\w.])(?:mm[234]?|cm|[kMG]Pa|kNm?|N/mm|metres?)\b|\d ?[mN]\b(?! [a-z(])|/m[23]?\b")


def us_page(check, method, case):
    """The lines of the same member, shown in US units."""
    request = Request(check)
    request.give_pairs(as_range(case | {"method": method.key}), "inputs")
    return lines_of(replace(read_cases(request), system="US"), case)


def undeclared(lines):
    """The lines in which a figure depends on the units, and does not say so."""
    found = []
    for line in lines:
        terms = [side for fact in line.facts for side in (fact.left, fact.right)]
        terms += [] if line.term is None else [line.term]
        if any(isinstance(part, UndeclaredUnit) for term in terms for part in term.walk()):
            found.append(f"{line.symbol} = {line.equation} [{line.explained}]")
    return found


@cache
def _is_metric_or_unfilled(text):
    return bool(METRIC.search(text)) or "{" in text


def metric(lines):
    """Our own words on a page that name a metric unit, or that have an unfilled quantity."""
    texts = []
    for line in lines:
        texts += (line.explained, line.equation, line.unit, line.provision.text if line.provision else "")
        texts += () if line.role is LineRole.INPUT else (str(line.value),)
    return [text for text in texts if _is_metric_or_unfilled(text)]


@pytest.mark.parametrize(("check", "method"), EVERY_METHOD)
def test_a_us_page_has_only_us_units_and_follows_from_them(check, method):
    for number, case in enumerate(seeded_cases(check, method, count_for(check))):
        if method.has_inch_pound_edition and number % 2:
            case = case | {"edition": "inch-pound"}
        lines = us_page(check, method, case)
        assert undeclared(lines) + metric(lines) == [], case
        recompute([cells_of(line, shows_numbers=True) for line in lines], "US")
        if number < PRINTED_CASES:
            recompute_print_style(working_rows(lines, 0, 0)[1:], "US")
