"""The inputs that describe FRP stirrups, and what is guessed where they are left out."""

from frpxl.engine.declaration import Guess
from frpxl.engine.inputs import Number
from frpxl.engine.units import BAR_STRESS, NUMBER
from frpxl.model import likely_slips
from frpxl.model import quantities as q

INPUTS = (
    q.Afv,
    q.sv,
    q.Efv,
    Number(
        "ffuv",
        "Guaranteed strength of the stirrups' straight legs",
        BAR_STRESS,
        100,
        7000,
        slips=(likely_slips.in_megapascals(above=400),),
    ),
    Number(
        "ffb",
        "Guaranteed strength of the stirrups at a bend",
        BAR_STRESS,
        50,
        7000,
        slips=(likely_slips.in_megapascals(above=250),),
    ),
    Number("bend_ratio", "Inner radius of a stirrup's bend over its diameter", NUMBER, 1, 20, default=3),
)

# Bent bars are often softer and weaker than straight ones. These are about the minima of ASTM D7957 for a No. 4 bar.
_LOW_MODULUS = 45_000
_LOW_STRENGTH = 750
GUESSES = (
    Guess(
        "Efv",
        "with stirrups of {45 GPa|6500 ksi}",
        lambda _: {"Efv": _LOW_MODULUS},
        lambda x: (x.Afv > 0) & (x.Ef > _LOW_MODULUS),
    ),
    Guess(
        "ffuv",
        "with stirrups of {750 MPa|109 ksi}",
        lambda _: {"ffuv": _LOW_STRENGTH},
        lambda x: (x.Afv > 0) & (x.ffu > _LOW_STRENGTH) & ~x.has("ffb"),
    ),
)
