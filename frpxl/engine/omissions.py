"""What a check leaves to the engineer: first what depends on the case, then what the check never covers."""

import numpy as np
from numpy.typing import NDArray

from frpxl.engine.constants import in_units
from frpxl.engine.verdict import one_line
from frpxl.engine.working import Working


def omissions_of_row(working: Working, row: int) -> list[str]:
    """Everything that was not checked in one row, each thing once."""
    given = working.given
    of_case = [each.text for each in working.omissions if np.broadcast_to(each.where, given.size)[row]]
    return [in_units(text, given.system) for text in dict.fromkeys([*of_case, *given.check.not_checked])]


def omission_lines(working: Working) -> NDArray[np.object_]:
    """A line for each row that fits in a cell. Rows with the same omissions share a line, which is made once."""
    pattern = np.zeros(working.given.size, dtype=np.int64)  # a bit for each omission
    for count, omission in enumerate(working.omissions, 1):
        pattern = 2 * pattern + omission.where
        if count % 32 == 0:  # renumber before the bits run out
            pattern = np.unique(pattern, return_inverse=True)[1]
    _, first_rows, group_of_row = np.unique(pattern, return_index=True, return_inverse=True)
    lines = [one_line(omissions_of_row(working, row)) for row in first_rows.tolist()]
    return np.array(lines, dtype=object)[group_of_row]
