"""The inputs of a column."""

from dataclasses import replace

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import INPUTS_DISAGREE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.units import FORCE, LENGTH, MOMENT, NUMBER
from frpxl.engine.working import Working
from frpxl.model import likely_slips
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import call_out_input, supply
from frpxl.model.call_outs import CallOut
from frpxl.model.column_shape import gross_area

# Bars of one size have at least this share of the area that their diameter gives.
_ONE_SIZE = 0.95
# The share by which rho Ag may differ from a given Af before it is questioned.
_RATIO_TOLERANCE = 0.1


def _fill_from_bars(x: Given, w: Working) -> None:
    """Work out Af, n_bars and db from a call-out such as 8x20."""
    bars = CallOut(*x.bars.T)
    example = "8x20" if x.system == "SI" else "8#8"
    w.refuse(MISSING_INPUT, ~np.isnan(bars.spacing), f"a column's bars need a number, as in {example}")
    w.refuse(
        OUTSIDE_SCOPE, bars.is_inner == 1, f"bars in an inner layer are not covered: give one ring, as in {example}"
    )
    has_two_sizes = bars.area < _ONE_SIZE * bars.count * np.pi * bars.diameter**2 / 4
    w.note(has_two_sizes, "bars of two sizes are taken at their mean area")
    for name, values in (("Af", bars.area), ("n_bars", bars.count), ("db", bars.diameter)):
        supply(x, w, name, x.literal(values))


def _fill_from_ratio(x: Given, w: Working) -> None:
    """Work out Af from rho, where Af itself is not given."""
    from_ratio = x.rho * gross_area(x)
    given = x.peek("Af")
    w.review(INPUTS_DISAGREE, np.abs(from_ratio / given - 1) > _RATIO_TOLERANCE, "rho and Af disagree, and Af is used")
    is_omitted = np.isnan(given)
    area = np.where(is_omitted, from_ratio, given)
    x.supply("Af", w.step("Af", area, Af.kind, Af.title, provision=MECHANICS, where=is_omitted))


b = replace(
    q.b,
    help="Width, or a round column's diameter",
    low=75,
    high=10_000,
    lookalikes=("size", "section", "diameter", "b x h"),
)
h = replace(
    q.h,
    help="Side in the plane of bending; a round column needs none",
    low=75,
    spellings=("overall depth",),
    lookalikes=("depth",),
)
Af = replace(q.Af, help="Area of all the bars")

OPTIONAL = (
    Number(
        "Pu",
        "Factored axial load; compression is positive",
        FORCE,
        -1e9,
        1e9,
        spellings=("Nu", "NEd", "Pf", "N*", "factored axial load"),
        lookalikes=("P", "N", "axial", "axial load", "axial force"),
    ),
    replace(
        q.Mu,
        help="Factored moment; the maximum along the column, in the plane of h",
        lookalikes=(*q.Mu.lookalikes, "BM", "Mmajor", "Mdes"),
    ),
    Number(
        "Mu2",
        "Factored moment about the other axis; anything but zero is refused",
        MOMENT,
        0,
        2e11,
        spellings=("Muy", "My", "MEdy", "M2", "M22", "Mu_minor"),
        magnitude=True,
        decisive=True,
    ),
    Choice("compression", "Sign of a compressive Pu; default positive", {"positive": (), "negative": ()}),
    Choice(
        "shape",
        "Column shape",
        {"rect": ("rectangular", "rectangle", "square"), "round": ("circular", "circle", "circ")},
        default="rect",
        decisive=True,
    ),
    replace(
        call_out_input("bars", "All the bars; such as 8x20 or 8#8, in place of Af, n_bars and db", "reinforcement"),
        stands_for=("Af", "n_bars", "db"),
        fill=_fill_from_bars,
    ),
    replace(q.rho, help="Af over the gross area; in place of Af", stands_for=("Af",), fill=_fill_from_ratio),
    Number("n_bars", "Number of bars; default 8, if they suit Af", NUMBER, 1, 500, spellings=("number of bars",)),
    q.db,
    Number("n_face", "Bars along each face of width b; corners included, default an even spread", NUMBER, 2, 32),
    replace(
        q.cover,
        help="Clear cover to the main bars; the ties lie within it, default 50 mm, or 2 in for edition=inch-pound",
    ),
    call_out_input("ties", "Ties or spiral; such as 10@200 or #3@8", "links", "spiral", slips=likely_slips.TIE_SPACING),
    Number(
        "L",
        "Unsupported length",
        LENGTH,
        200,
        100_000,
        spellings=("length", "lu", "clear height"),
        lookalikes=("height", "storey height", "story height"),
        slips=(likely_slips.in_feet(below=48),),
    ),
    Number(
        "k",
        "Effective length factor; above 1 in a frame that sways",
        NUMBER,
        0.5,
        10,
        default=1,
        lookalikes=("Kx", "Ky", "k factor"),
    ),
    Choice(
        "bracing",
        "Whether the frame is held against sway",
        {"braced": ("nonsway",), "sway": ("unbraced",)},
        default="braced",
        decisive=True,
    ),
    q.eps_fu,
    q.fibre,
    q.exposure,
    q.CE,
    replace(q.phi, help="Resistance factor; replaces the method's"),
)
