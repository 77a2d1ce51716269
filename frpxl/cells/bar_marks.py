"""#10 is the 1.27 in bar in US sizes, but the 3/8 in one in soft-metric sizes. This finds where it may be either."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from frpxl.cells.request import Entry
from frpxl.cells.values import is_blank
from frpxl.engine.declaration import Check
from frpxl.engine.inputs import Notation
from frpxl.engine.remarks import MISSING_INPUT, Remark, Weight

_MARK = r"(?:#|(?<![\d ] )(?<!\d)no\.?) ?"  # in "4 no. 20", the 20 is a diameter
_TEN = re.compile(rf"{_MARK}10(?!\d)", re.IGNORECASE)
_SOFT_METRIC = re.compile(rf"{_MARK}(?:13|16|19|22|25|29|32|36)(?!\d)", re.IGNORECASE)
_BENT_BARS = ("stirrups", "ties")  # which are not made as thick as a US #10


def _texts(entry: Entry) -> set[str]:
    return {cell for cell in set(entry.cells) if isinstance(cell, str)}


def doubts_about_number_ten(
    check: Check, columns: Mapping[str, Entry], constants: Mapping[str, Entry]
) -> Iterator[Remark]:
    """A reason for review for each #10 that is a stirrup or a tie, or that stands among soft-metric sizes."""
    names = [name for name in {**constants, **columns} if isinstance(check.inputs.get(name), Notation)]
    texts = {
        name: set().union(*(_texts(each[name]) for each in (columns, constants) if name in each)) for name in names
    }
    tens = {name: {text for text in texts[name] if _TEN.search(text)} for name in names}
    if not any(tens.values()):
        return
    is_among_soft_metric = any(_SOFT_METRIC.search(text) for found in texts.values() for text in found)
    for name, found in tens.items():
        if not found or not (is_among_soft_metric or name.startswith(_BENT_BARS)):
            continue
        setting = constants[name].cells[0] if name in constants else None
        cells = columns[name].cells if name in columns else None
        where = True if cells is None else np.array([(setting if is_blank(cell) else cell) in found for cell in cells])
        text = "may be soft-metric: write #3 for the thin bar, or #32 for the thick one"
        yield Remark(Weight.REVIEW, where, f"#10 in {name.partition('_by_')[0]} {text}", MISSING_INPUT)
