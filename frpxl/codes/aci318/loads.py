"""The load combinations of ACI 318 for gravity load."""

from frpxl.engine.provisions import recalled
from frpxl.model.loads import LoadCombinations

COMBINATIONS = recalled(
    "Load combinations of 1.2 D + 1.6 L + 0.5 S, 1.2 D + 1.6 S + 1.0 L and 1.4 D, which are the building code's"
)
LOAD_COMBINATIONS = LoadCombinations(
    dead=1.2,
    live=1.6,
    dead_alone=1.4,
    provision=COMBINATIONS,
    snow_beside_live=0.5,
    snow=1.6,
    live_beside_snow=1.0,
)
HOLDING_FACTOR = 0.9  # on a dead load that holds a support down
LIVE_OVER_DEAD_AT_CROSSOVER = 1 / 8  # at this ratio of the loads, the two combinations give the same
