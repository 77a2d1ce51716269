"""A schedule file as its reader found it, and the limits on what is read."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from tqdm import tqdm

from frpxl.cells.values import Grid

Item = TypeVar("Item")

MOST_ROWS = 1_048_576  # a full sheet
MOST_CELLS = 40_000_000
MOST_BYTES = 2_000_000_000  # of a text file, or of a workbook once unpacked


@dataclass
class Source:
    rows: Grid
    description: str  # how it was read: the sheet, or the encoding and the separator
    separator: str = ","
    misshapen: dict[int, str] = field(default_factory=dict)


def with_progress(rows: Iterable[Item], label: str, total: int | None = None, unit: str = " rows") -> Iterable[Item]:
    """Shows a bar once a second has passed, and only on a terminal."""
    bar = tqdm(rows, label, total, leave=False, unit=unit, delay=1, disable=None)
    return rows if bar.disable else bar
