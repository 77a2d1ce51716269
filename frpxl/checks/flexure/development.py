"""FRP_DEVELOPMENT: the length that anchors a straight or a hooked bar."""

import numpy as np

from frpxl.checks import changes
from frpxl.checks.member_types import DEVELOPED_BAR
from frpxl.codes.common.bar_placing import minimum_clear_spacing
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.units import BAR_STRESS, LENGTH
from frpxl.mechanics.arrays import Mask
from frpxl.model import quantities as q
from frpxl.model.frp import ARAMID_OR_CARBON
from frpxl.model.quantities import L_bond


def _develops_strength(x: Given) -> Mask:
    """True where the whole design strength is anchored. A milder exposure or a better fibre then needs more length."""
    return ~x.has("ffr") & ~x.has("CE")


def _may_develop_carbon(x: Given) -> Mask:
    """True where the bar is stiff enough that it may be carbon, whose higher design strength is to be anchored."""
    return _develops_strength(x) & (x.Ef > 70_000)


_GUESSES = (
    Guess("cast", "as a top bar", lambda _: {"cast": "top"}),
    Guess("s", "at the minimum clear spacing", lambda x: {"s": x.db + np.maximum(x.db, minimum_clear_spacing(x))}),
    Guess("exposure", "with the bar's strength indoors", lambda _: {"exposure": "interior"}, _develops_strength),
    Guess("fibre", "as carbon", lambda _: {"fibre": "carbon"}, _may_develop_carbon),
    ARAMID_OR_CARBON,
    Guess("surface", "as a ribbed bar", lambda _: {"surface": "ribbed"}),
)
END = Choice(
    "end",
    "End of the bar; a hook is a standard one of 90 degrees",
    {"straight": (), "hook": ("hooked",)},
    default="straight",
)
SURFACE = Choice(
    "surface",
    "Surface of the bar; for the development length of csa-s806-12",
    {"sanded": ("sand-coated", "roughened", "braided"), "ribbed": ("spiral",), "indented": ()},
    default="sanded",
)

DEVELOPMENT = Check(
    "development",
    "Development length of a bar",
    LENGTH,
    member_type=DEVELOPED_BAR,
    required=(q.db, q.cover, q.fc, q.Ef, q.ffu),
    optional=(
        L_bond,
        q.s,
        Number(
            "ffr",
            "Stress to develop; default the bar's strength in its environment",
            BAR_STRESS,
            20,
            7000,
            allows_zero=True,
        ),
        Choice(
            "cast",
            "Location of the bar; top if over 300 mm (12 in) of concrete is cast below it",
            {"bottom": (), "top": ()},
            default="bottom",
        ),
        q.eps_fu,
        q.fibre,
        q.exposure,
        q.CE,
        END,
        SURFACE,
        q.density_factor,
    ),
    defaults=Defaults(safe="L_bond ffr eps_fu", ordinary="CE end density_factor", guesses=_GUESSES),
    from_code=lambda code: code.development,
    method_order=("aci440.1r-15", "aci440.11-22", "csa-s806-12"),
    not_checked=("the strength of a bend", "lap splices", "bundled bars", "where the bars may be cut off", "fire"),
    changes=changes.DEVELOPMENT,
    example={"db": 16, "cover": 40, "fc": 35, "Ef": 50_000, "ffu": 900},
)
