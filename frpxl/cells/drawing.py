"""FRP_CALC's outputs drawing, drawing2 and drawing3: a case's drawings, as the arrays that charts plot."""

from frpxl.cells.values import Grid
from frpxl.drawings.drawing import Drawing, message
from frpxl.drawings.slots import rows_of

OUTPUTS = ("drawing", "drawing2", "drawing3")
NO_DRAWING = "No drawing: see the notes"


def drawing_array(drawing: Drawing | None) -> Grid:
    """The array of a drawing, or of the words that stand in for one."""
    return rows_of(drawing) if drawing else refusal()


def refusal() -> Grid:
    """The array of a chart that says only that there is no drawing."""
    return rows_of(message(NO_DRAWING))
