"""Published values, at the tolerance that each table states beside its formulas."""

import pytest

from frpxl.validation.published import comparisons

COMPARISONS = comparisons()
TABLES = list(dict.fromkeys(comparison.table for comparison in COMPARISONS))


@pytest.mark.parametrize("table", TABLES)
def test_table_reproduces_but_for_its_stated_exceptions(table):
    # An exception that does reproduce is a failure too: it would be hiding nothing.
    wrong = [
        (c.case, c.quantity, c.published, c.computed, c.result)
        for c in COMPARISONS
        if c.table == table and c.verdict != ("known" if c.known_miss else "agrees")
    ]
    assert wrong == []
