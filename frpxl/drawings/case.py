"""One worked case, as a drawing reads it: plain numbers in N, mm and MPa, and their figures at the sheet."""

import math
from collections.abc import Mapping

import numpy as np

from frpxl.bar_list.groups import written
from frpxl.checks.members.member import Member
from frpxl.engine.inputs import Choice
from frpxl.engine.outcome import Outcome
from frpxl.engine.units import INCH, LENGTH, Kind, System, figure


def first_known(*values: float) -> float:
    return next((value for value in values if not math.isnan(value)), math.nan)


def span_text(length: float, system: System) -> str:
    """A length along a member: a figure on an SI drawing, and feet and inches such as 20'-6" on a US one."""
    if system == "SI":
        return figure(length + 0.0)
    feet, inches = divmod(round(abs(length) / INCH, 2), 12)
    return f"{'-' * (length < 0)}{feet:.0f}'-{inches:.4g}\""


class Case:
    def __init__(self, outcome: Outcome, typed: Mapping[str, object]) -> None:
        self.outcome, self.typed = outcome, typed
        self.check, self.system = outcome.check, outcome.system
        self.working = outcome.groups[0][1]

    def given(self, name: str) -> float:
        """An input, or what a call-out made of it. NaN if it is left out, or if the check has none of that name."""
        return float(self.working.given.array(name)[0]) if name in self.check.inputs else math.nan

    def worked(self, symbol: str) -> float:
        """A step of the working, or else an input."""
        step = self.working.find(symbol)
        return first_known(float(np.ravel(step.value)[0]) if step else math.nan, self.given(symbol))

    def notation(self, name: str) -> list[float]:
        """The numbers of a call-out; none if it is left out."""
        x = self.working.given
        return x.array(name)[0].tolist() if x.has(name)[0] else []

    def word(self, name: str) -> str:
        return self.working.given.choice(name) if isinstance(self.check.inputs.get(name), Choice) else ""

    def written(self, name: str) -> str:
        """A call-out in the user's words. Of a list, it is the entry that stands for them all."""
        return written(self.typed, self.working.given, name, self.entry_shown(name) or 0)

    def entry_shown(self, name: str) -> int | None:
        """The place in its list of the entry that stands for a call-out, or None if the entries are all the same."""
        listed = self.check.inputs[name].listed_as if name in self.check.inputs else ""
        if not listed or not (single := self.notation(name)):
            return None
        entries = [entry for entry in np.reshape(self.notation(listed), (-1, len(single))) if not np.isnan(entry[0])]
        is_same = [np.array_equal(entry, single, equal_nan=True) for entry in entries]
        return None if all(is_same) else is_same.index(True)

    @property
    def member(self) -> Member | None:
        """The slab or the beam as it was checked, or None for any other check."""
        return self.working.given.found.get("member") if self.check.member_type.has_spans else None

    def figure(self, value: float, kind: Kind = LENGTH) -> str:
        """To the four figures of a calc sheet."""
        shown = value / kind.size(self.system) + 0.0
        return figure(shown if abs(shown) >= 1e4 else float(f"{shown:.4g}"))

    def span(self, length: float) -> str:
        """A length along the member, in the sheet's units."""
        return span_text(length, self.system)

    def title_of_spans(self, subject: str) -> str:
        """The title of a drawing whose lengths are spans. Feet and inches show their own unit."""
        return self.title(subject) if self.system == "SI" else subject

    def unit(self, kind: Kind = LENGTH) -> str:
        return kind.unit(self.system).replace("2", "²")

    def shown(self, value: float, kind: Kind = LENGTH) -> str:
        return f"{self.figure(value, kind)} {self.unit(kind)}".rstrip()

    def named(self, symbol: str, length: float) -> tuple[str, str]:
        """A dimension's text, and a shorter one for a tight place."""
        return f"{symbol} = {self.figure(length)}", self.figure(length)

    def title(self, subject: str) -> str:
        return f"{subject} [{self.unit()}]"
