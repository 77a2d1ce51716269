"""The members that are designed, each with one load case or several."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frpxl.engine.evaluate import Cases, Rows
from frpxl.mechanics.arrays import Array


@dataclass(frozen=True)
class Members:
    """Members with their load cases. One layout of reinforcement must pass in all the cases of a member."""

    cases: Cases  # those of one member stand together
    case_counts: Rows
    moments: str = ""  # a schedule's option of that name

    @classmethod
    def with_one_case_each(cls, cases: Cases) -> "Members":
        return cls(cases, np.ones(cases.size, dtype=np.intp))

    @property
    def size(self) -> int:
        return len(self.case_counts)

    @cached_property
    def starts(self) -> Rows:
        """The row of each member's first case."""
        return np.cumsum(self.case_counts) - self.case_counts

    @cached_property
    def first_cases(self) -> Cases:
        """A row for each member, which gives its dimensions."""
        return self.cases.take(self.starts)

    def take(self, members: Rows) -> "Members":
        """Some of the members. One that has no bad input may be repeated."""
        counts = self.case_counts[members]
        shifts = self.starts[members] - (np.cumsum(counts) - counts)
        return Members(self.cases.take(np.repeat(shifts, counts) + np.arange(counts.sum())), counts, self.moments)

    def with_cases(self, **changes: Any) -> "Members":
        """The same members, with other values for some fields of their cases."""
        return replace(self, cases=replace(self.cases, **changes))

    def with_numbers(self, numbers: Mapping[str, Array]) -> "Members":
        """The members with further inputs, which have a row for each member."""
        by_case = {name: np.repeat(values, self.case_counts, axis=0) for name, values in numbers.items()}
        return self.with_cases(numbers=self.cases.numbers | by_case)

    def maximum(self, by_case: NDArray[Any]) -> NDArray[Any]:
        """The maximum over each member's cases. Of flags, it is true where any case has the flag."""
        return by_case if self.size == self.cases.size else np.maximum.reduceat(by_case, self.starts)
