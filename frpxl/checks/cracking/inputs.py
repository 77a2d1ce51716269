"""The inputs that the crack checks share."""

from dataclasses import replace

from frpxl.checks.cracking.layout import COVER_TOO_SMALL
from frpxl.engine.inputs import Number
from frpxl.engine.units import LENGTH, NUMBER
from frpxl.model import likely_slips
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs

SECTION = (q.b, q.h, q.d, q.Af, q.db, q.fc, q.Ef)
LAYOUT = (
    *area_inputs("db", "s"),
    replace(q.s, help="Bar spacing; default (b - 2 (h - d))/(bars - 1)"),
    replace(q.cover, doubt=COVER_TOO_SMALL),
)
EXAMPLE = {"b": 300, "h": 500, "d": 440, "Af": 1257, "db": 20, "fc": 40, "Ef": 50_000}

WIDTH_LIMIT = Number(
    "limit",
    "Limit on the crack width; default the code's",
    LENGTH,
    0.05,
    2,
    spellings=("w_lim", "crack limit"),
    exceeds_code_limit=lambda limit, _: limit > 0.72,
)
s_crack = Number(
    "s_crack",
    "Crack spacing, measured or set by transverse bars",
    LENGTH,
    10,
    3000,
    spellings=("crack spacing",),
    slips=(likely_slips.in_feet(below=2),),
)
h_eff = Number("h_eff", "Depth of the concrete in tension around the bars", LENGTH, 5, 5000, spellings=("h_ct",))
k1 = Number("k1", "Bond factor of the crack spacing; default 0.8, or 1.6 for plain bars", NUMBER, 0.1, 4)

k_bo = Number("k_bo", "Bond stress over fct; 0.9 for FRP, 1.8 for steel", NUMBER, 0.2, 5, default=0.9)
lam = Number("lam", "Mean crack spacing over the maximum", NUMBER, 0.5, 1, spellings=("lambda",), default=0.67)
