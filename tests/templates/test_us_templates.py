"""New templates start on ACI 440.11-22, and US ones on its inch-pound edition, with US units only."""

import pytest

from frpxl.checks.catalogue import CHECKS
from frpxl.hosts import recalc
from frpxl.templates import TEMPLATES, build
from tests.cells.test_us_messages import METRIC
from tests.support import needs_calc
from tests.templates.books import (
    all_cells,
    assert_shows_what_call_gives,
    cells_of,
    load,
    shipped,
    shipped_book,
    value_of,
)
from tests.templates.test_recalculated import recalculated

STARTS_ON = {
    **dict.fromkeys(("beam", "slab", "punching", "slab-schedule", "column-schedule"), "aci440.11-22"),
    **dict.fromkeys(("nsm", "nsm-hollow-core", "ebr", "ebr-shear"), "aci440.2r-17"),
    "column": "nanni-2014",
}


def names_inch_pound(book):
    return any(str(value).endswith(", inch-pound edition") for value in all_cells(book).values())


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("name", STARTS_ON)
def test_the_starting_code_and_its_edition(name, system):
    book = shipped_book(name, system, data_only=True)
    assert value_of(book, "in_method") == STARTS_ON[name]
    assert names_inch_pound(book) == (system == "US")


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_us_template_shows_no_metric_unit(name):
    book = shipped_book(name, "US", data_only=True)
    texts = [str(value) for value in all_cells(book).values()]
    texts += [rule.prompt or "" for sheet in book for rule in sheet.data_validations.dataValidation]
    assert [text for text in texts if METRIC.search(text)] == []


def us_book(name, **changes):
    book = load(shipped(name, "US"))
    for key, value in changes.items():
        cells_of(book, f"in_{key}")[0][0].value = value
    return book


@needs_calc
def test_a_us_template_works_with_a_method_that_has_no_inch_pound_edition(tmp_path):
    methods = {
        name: next(method.key for method in CHECKS[TEMPLATES[name].check].methods if not method.has_inch_pound_edition)
        for name in ("beam", "punching", "nsm", "slab-schedule")
    }
    books = recalculated(tmp_path, *(us_book(name, method=method) for name, method in methods.items()))
    for name, book in zip(methods, books, strict=True):
        assert assert_shows_what_call_gives(name, book) != "ERROR", name
        assert not names_inch_pound(book)


@needs_calc
def test_spans_are_read_in_feet(tmp_path):
    longer, blank = recalculated(tmp_path, us_book("beam", L=25), us_book("beam", L=None))
    factored_load = 1.2 * (1.1 + 0.15 * 1 * 2) + 1.6 * 0.7  # kip/ft, with a 1 ft by 2 ft beam of about 150 pcf
    assert value_of(longer, "out_Mu") == pytest.approx(factored_load * 25**2 / 8, rel=0.01)
    assert names_inch_pound(longer)
    assert value_of(blank, "out_status") == "ERROR"


@needs_calc
def test_the_us_self_check_passes(tmp_path):
    us_book("self-check", d=10).save(tmp_path / "edited.xlsx")
    recalc.recalculate([(tmp_path / "edited.xlsx", tmp_path / "out.xlsx")])
    assert value_of(load(tmp_path / "out.xlsx", data_only=True), "out_status") == "PASS"


@needs_calc
def test_a_cell_has_the_doubts_of_a_bare_number_until_its_unit_is_written(tmp_path):
    edits = [("nsm", "cutoff", 8), ("nsm-hollow-core", "opening_b", 2), ("nsm", "cutoff", "8 in")]
    books = []
    for name, key, value in edits:
        path = tmp_path / f"{len(books)}.xlsx"
        build(name, path, "US")
        books.append(load(path))
        cells_of(books[-1], f"in_{key}")[0][0].value = value
    statuses = [value_of(book, "out_status") for book in recalculated(tmp_path, *books)]
    assert statuses == ["REVIEW", "REVIEW", "PASS"]
