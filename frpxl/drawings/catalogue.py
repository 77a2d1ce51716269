"""Makes the drawings that a check's member type names."""

from collections.abc import Callable, Mapping

import numpy as np

from frpxl.drawings import (
    any_section,
    bar_elevation,
    column,
    punching,
    reinforced,
    spans,
    strains,
    strengthened,
    wrapped,
)
from frpxl.drawings.case import Case
from frpxl.drawings.drawing import Drawing
from frpxl.engine.evaluate import Cases
from frpxl.engine.member_type import DrawingId
from frpxl.engine.outcome import Outcome

DRAWINGS: dict[DrawingId, Callable[[Case], Drawing]] = {
    DrawingId.REINFORCED_SECTION: reinforced.section,
    DrawingId.SPANS_AND_ENVELOPES: spans.elevation,
    DrawingId.BARS_IN_ELEVATION: bar_elevation.elevation,
    DrawingId.STRAINS_AT_FAILURE: strains.of_bars,
    DrawingId.PUNCHING_PLAN: punching.plan,
    DrawingId.PUNCHING_SECTION: punching.section,
    DrawingId.STRENGTHENED_SECTION: strengthened.section,
    DrawingId.STRENGTHENED_SECOND_VIEW: strengthened.second_view,
    DrawingId.WRAPPED_SECTION: wrapped.section,
    DrawingId.WRAPPED_ELEVATION: wrapped.elevation,
    DrawingId.GENERAL_SECTION: any_section.section,
    DrawingId.MOMENT_CURVATURE: any_section.moment_curvature,
    DrawingId.COLUMN_SECTION: column.section,
    DrawingId.COLUMN_INTERACTION: column.interaction,
}


def drawings_of(case: Cases, typed: Mapping[str, object]) -> list[Drawing]:
    """Of a single case, whose given cells are `typed`, as for its calc sheet's lines.

    There are none if the case has no result, or its check nothing to draw; otherwise up to three. A drawing that
    would only say why it cannot be made is left out.
    """
    if not case.check.member_type.drawings:
        return []
    outcome = Outcome(case)
    made = (drawing_of(outcome, typed, index) for index in range(len(case.check.member_type.drawings)))
    return [drawing for drawing in made if drawing and drawing.strokes]


def drawing_of(outcome: Outcome, typed: Mapping[str, object], index: int) -> Drawing | None:
    """One drawing of a case that has been run without tracing. It is blank if the check has fewer than that.

    There is none if the case has no result, or its check nothing to draw.
    """
    wanted = outcome.check.member_type.drawings
    if not wanted or outcome.value().codes[0]:
        return None
    if index >= len(wanted):
        return Drawing("")
    with np.errstate(all="ignore"):
        return DRAWINGS[wanted[index]](Case(outcome, typed))
