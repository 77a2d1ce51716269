"""The load combinations of the National Building Code of Canada for gravity load, which CSA S806-12 is used with."""

from frpxl.engine.provisions import recalled
from frpxl.model.loads import LoadCombinations

COMBINATIONS = recalled(
    "Load combinations of 1.25 D + 1.5 L + 1.0 S, 1.25 D + 1.5 S + 1.0 L and 1.4 D, which are the building code's",
    "The companion factors are those from 2015 on; before that they were 0.5",
)
LOAD_COMBINATIONS = LoadCombinations(
    dead=1.25,
    live=1.5,
    dead_alone=1.4,
    provision=COMBINATIONS,
    snow_beside_live=1.0,
    snow=1.5,
    live_beside_snow=1.0,
)
