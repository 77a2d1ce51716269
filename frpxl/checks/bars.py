"""FRP_BARS: the area of the bars that a drawing calls out."""

import numpy as np

from frpxl.engine.declaration import Basis, Check, Defaults, Evidence, Method
from frpxl.engine.given import Given
from frpxl.engine.inputs import Notation
from frpxl.engine.units import AREA, FOOT, LENGTH, NUMBER, System
from frpxl.engine.working import Working
from frpxl.model import quantities as q
from frpxl.model.call_outs import parse_call_out


def _parse_with_width(text: str, system: System, unit: str) -> tuple[float, ...]:
    """The call-out's area, count, spacing and diameter, and the unit width of the user's system: 1 m or 1 ft."""
    return *parse_call_out(text, system, unit)[:4], 1000.0 if system == "SI" else FOOT


def _area(x: Given, w: Working) -> None:
    """The area of counted bars, or of the spaced bars in the width b."""
    area, count, spacing, diameter, unit_width = x.bars.T
    spaced = np.isnan(count)
    w.read("db", diameter, LENGTH, "Largest diameter", "bars")
    each = w.read("Ab", area, AREA, "Area of one bar", "bars", spaced)
    s = w.read("s", spacing, LENGTH, "Spacing", "bars", spaced)
    b = w.default("b", x.plain.get("b", unit_width), LENGTH, "Width", "{1 m|1 ft}", spaced & ~x.has("b"))
    number = w.read("count", np.where(spaced, x.get("b", b) / s, x.literal(count)), NUMBER, "Number of bars", "bars")
    w.value = w.read("Af", np.where(spaced, number * each, x.literal(area)), AREA, "Area", "bars")


BARS = Check(
    "bars",
    "Area of the bars",
    AREA,
    required=(Notation("bars", "Bars; such as 4x20, 2x20+2x16, 16@150, 4#5, #5@6 or 15M@200", 5, _parse_with_width),),
    optional=(q.b,),
    defaults=Defaults(ordinary="b"),
    methods=(
        Method(
            "nominal",
            "Nominal diameters; ASTM and CSA sizes",
            Basis.MECHANICS,
            _area,
            Evidence.SOURCED,
            has_inch_pound_edition=True,
        ),
    ),
    not_checked=("whether the bars fit", "cover and spacing", "minimum reinforcement"),
    example={"bars": "4x20"},
    summary="Area of bars such as 4x20; of spaced bars such as 16@150, that in 1 m [mm2; in2 in 1 ft with units=US]",
)

CHECKS = (BARS,)
