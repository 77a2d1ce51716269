"""While a search varies a span or an overhang, each point load and partial load stays on its own part of the member.

Places are measured from the first support, so they must be worked out again for each length that is tried.
"""

from itertools import compress, cycle

import numpy as np

from frpxl.engine.errors import Error
from frpxl.engine.evaluate import Cases, Fault
from frpxl.mechanics.arrays import Array

LENGTHS = ("L", "spans", "overhang_start", "overhang_end")
# For each input, which of the numbers of one load are places.
_PLACE_COLUMNS = {
    **dict.fromkeys(("point_dead", "point_live"), (False, True)),
    **dict.fromkeys(("line_dead", "line_live"), (False, False, True, True)),
}
_AT_A_POINT = 1.5  # mm; a place that was rounded to a sixteenth of an inch is still at the tip


def _outline(cases: Cases) -> Array:
    """For each row, the places of the member's start, of each support, and of its end."""
    numbers = cases.numbers
    missing = np.full(cases.size, np.nan)
    start, end = (np.nan_to_num(numbers.get(name, missing)) for name in ("overhang_start", "overhang_end"))
    if "spans" in numbers:
        spans = numbers["spans"][:, ~np.isnan(numbers["spans"]).all(axis=0)]
    else:
        spans = numbers.get("L", missing)[:, None]
    if "support" in cases.labels and cases.labels["support"].of_row(0) == "cantilever":
        spans, end = spans[:, :0], spans.sum(axis=1)
    supports = np.cumsum(np.column_stack([np.zeros(cases.size), spans]), axis=1)
    return np.column_stack([-start, supports, supports[:, -1] + end])


def outline_as_given(cases: Cases) -> Array | None:
    """The outline of a single case that has such loads. None if it has none, or if its lengths are not all known."""
    is_unread = any(fault.name in (*LENGTHS, *_PLACE_COLUMNS) for fault in cases.faults)
    if is_unread or cases.numbers.keys().isdisjoint(_PLACE_COLUMNS):
        return None
    outline = _outline(cases)[0]
    return outline if np.isfinite(outline).all() else None


def move_loads(cases: Cases, given: Array) -> None:
    """Move the loads of each row, whose places are for the outline `given`, to suit the row's own lengths.

    A load at a tip or on a support stays there. Any other keeps its distance from the support before it.
    """
    outlines = _outline(cases)
    last_support = len(given) - 2
    for name, columns in _PLACE_COLUMNS.items():
        if name not in cases.numbers:
            continue
        for places in compress(cases.numbers[name].T, cycle(columns)):  # views, so the cases change
            place = places[0]
            distances = np.abs(given - place)
            if distances[1:-1].min() <= _AT_A_POINT:
                places[:] = outlines[:, 1 + distances[1:-1].argmin()]
            elif distances.min() <= _AT_A_POINT:
                places[:] = outlines[:, distances.argmin()]
            elif 0 < place < given[-1]:
                support = int(np.searchsorted(given, place)) - 1
                places += outlines[:, support] - given[support]
                is_in_next_span = np.flatnonzero(places > outlines[:, support + 1])
                if support < last_support and len(is_in_next_span):
                    cases.faults.append(Fault(name, is_in_next_span, Error.NUM, f"{name} has a load beyond its span"))
