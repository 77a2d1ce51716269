"""Bars that are longer than the stock, cut into pieces that lap where the stress is low."""

from collections.abc import Callable

import numpy as np

from frpxl.bar_list.marks import rounded_down
from frpxl.mechanics.arrays import Array

_COST_AT_PEAK = 3  # a lap at the peak moment counts as this many more laps


def pieces_of(
    length: float, hooks: tuple[float, float], lap: float, stock: float, step: float, moment: Callable[[Array], Array]
) -> list[tuple[float, float]]:
    """The start and end of each piece, along a run of this length. There are none if the stock is too short.

    `lap` is a whole number of steps, and `moment` gives the tension at distances from the run's start. The laps are
    the cheapest path from one end to the other, where each costs more the greater the moment over its length.
    """
    steps_in_lap = round(lap / step)
    starts = np.arange(0, length - lap - step / 2, step)  # of the pieces that there might be
    if len(starts) < 2:
        return []
    tension = np.maximum(moment(np.arange(len(starts) + steps_in_lap) * step), 0)
    in_lap = np.lib.stride_tricks.sliding_window_view(tension, steps_in_lap + 1).max(axis=1)
    # The last term, which is slight, leaves the end pieces long enough to handle where the moment allows.
    from_ends = np.minimum(starts, length - lap - starts)
    cost = 1 + _COST_AT_PEAK * (in_lap / max(tension.max(), 1)) ** 2 + np.maximum(1 - from_ends / lap, 0) / 10
    longest = int(rounded_down((stock - lap) / step))  # from the start of one piece to that of the next

    total = np.where(starts + lap + hooks[0] <= stock + 1e-6, cost, np.inf)
    total[0] = np.inf
    before = np.zeros(len(starts), dtype=np.intp)
    for index in np.flatnonzero(np.isinf(total)).tolist():
        first = max(index - longest, 0)
        if len(earlier := total[first : max(index - steps_in_lap + 1, 0)]):  # two laps never overlap
            before[index] = first + earlier.argmin()
            total[index] = total[before[index]] + cost[index]
    total[length - starts + hooks[1] > stock + 1e-6] = np.inf
    if np.isinf(total.min()):
        return []
    chosen = [int(total.argmin())]
    while chosen[0]:
        chosen.insert(0, int(before[chosen[0]]))
    places = starts[chosen].tolist()
    return list(zip(places, [*(place + lap for place in places[1:]), length], strict=True))
