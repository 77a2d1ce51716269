"""The checks on a section's inputs that come before any serviceability check of it."""

from frpxl.codes.common import bar_placing
from frpxl.engine.given import Given
from frpxl.engine.remarks import INPUTS_DISAGREE
from frpxl.engine.working import Working


def prepare(x: Given, w: Working) -> None:
    """Check the inputs of a check that stands alone. A slab or a beam, which runs it as a part, does this itself."""
    bar_placing.prepare(x, w)
    x.used.add("db")
    review_mean_strength(x, w)


def prepare_in_layers(x: Given, w: Working) -> None:
    """The same, for a check that rests on the stress in the outer layer of bars."""
    prepare(x, w)
    bar_placing.place_called_out_layers(x, w)


def review_mean_strength(x: Given, w: Working) -> None:
    """Question a mean strength that is below the specified strength."""
    if "fcm" in x.numbers:
        w.review(INPUTS_DISAGREE, x.peek("fcm") < x.fc, "fcm is below fc, which a mean strength cannot be")
