"""How dead, live and snow load are combined. The factors are each code's own."""

from typing import NamedTuple

import numpy as np

from frpxl.engine.provisions import Provision
from frpxl.mechanics.arrays import Array, Real


class Combination(NamedTuple):
    """The factor on each load case."""

    dead: Real
    live: Real = 0
    snow: Real = 0

    def of(self, dead: Real, live: Real, snow: Real | None = None) -> Array:
        """The factored effect of the load cases."""
        effect = self.dead * dead + self.live * live
        return effect if snow is None else effect + self.snow * snow  # type: ignore[return-value]


class LoadCombinations(NamedTuple):
    """A code's combinations for gravity load: dead with live, dead alone, and dead with both live and snow."""

    dead: Real
    live: Real
    dead_alone: Real
    provision: Provision
    snow_beside_live: float  # the factor on snow where live load leads
    snow: float  # where it leads itself
    live_beside_snow: float

    def listed(self, *, has_snow: bool) -> list[Combination]:
        """The combinations that a member with or without snow is checked for."""
        if not has_snow:
            return [Combination(self.dead, self.live), Combination(self.dead_alone)]
        return [
            Combination(self.dead, self.live, self.snow_beside_live),
            Combination(self.dead, self.live_beside_snow, self.snow),
            Combination(self.dead_alone),
        ]

    def with_live(self, dead: Real, live: Real) -> Array:
        """The factored effect of dead and live load together."""
        return self.dead * dead + self.live * live  # type: ignore[return-value]

    def without_live(self, dead: Real) -> Array:
        """The factored effect of dead load alone."""
        return self.dead_alone * dead  # type: ignore[return-value]

    def maximum(self, dead: Real, live: Real) -> Array:
        """The factored effect under the combination that gives the most."""
        return np.maximum(self.with_live(dead, live), self.without_live(dead))
