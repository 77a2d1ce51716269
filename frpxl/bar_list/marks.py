"""What a bar list is made of. Lengths are in mm, and places are measured from the first support."""

import math
from enum import Enum
from typing import NamedTuple

from frpxl.checks.members.faces import Face
from frpxl.engine.units import INCH, System

# In mm: the steps of a bar's length, of a length that the concrete fixes at both ends, and of a spacing.
LENGTH_STEP = {"SI": 50.0, "US": 3 * INCH}
FITTED_STEP = {"SI": 5.0, "US": INCH / 4}
SPACING_STEP = {"SI": 25.0, "US": INCH}
_ROUND_OFF = 1e-9  # a sum of sizes in inches is not exact


def rounded_up(value: float, step: float = 1) -> float:
    """The next whole number of steps."""
    return math.ceil(value / step - _ROUND_OFF) * step


def rounded_down(value: float, step: float = 1) -> float:
    """The last whole number of steps."""
    return math.floor(value / step + _ROUND_OFF) * step


class Size(NamedTuple):
    """A size of bar."""

    name: str  # as in a call-out: 16, #5 or 15M
    diameter: float
    area: float


class Role(Enum):
    """What bars are for, with the letter that starts their marks. A list has them in this order."""

    BOTTOM = "B"
    TOP = "T"
    HANGER = "H"
    STIRRUP = "S"
    DISTRIBUTION = "D"


class Group(NamedTuple):
    """Bars of one size that lie side by side. A slab's number is for its whole width, or for a unit of it."""

    size: Size
    number: float
    spacing: float = math.nan
    is_inner: bool = False  # inside the outer layer


class Run(NamedTuple):
    """A group of bars from one place to another, before it is cut to the stock length."""

    role: Role
    is_top: bool
    group: Group
    start: float
    end: float
    face: Face | None = None  # the section whose bond decides their laps; hangers have none
    notes: tuple[str, ...] = ()


class BarMark(NamedTuple):
    """One row of the list. Stirrups and distribution bars have their first at `start` and their last at `end`."""

    role: Role
    face: str
    group: Group
    shape: str
    start: float
    end: float
    length: float  # of one bar, with its hooks
    notes: tuple[str, ...] = ()
    hooks: tuple[float, float] = (0.0, 0.0)  # the length that a hook adds at the start, and at the end
    lap_before: float = 0.0  # its lap with the piece before it
    mark: str = ""

    @property
    def volume(self) -> float:
        """The volume of all its bars."""
        return self.group.number * self.group.size.area * self.length


class ListOptions(NamedTuple):
    """What the user may choose. NaN takes the default."""

    stock: float = math.nan
    width: float = math.nan  # of a slab
    density: float = math.nan  # in kg/m3


class BarList(NamedTuple):
    """The marks of one member."""

    marks: list[BarMark]
    system: System
    supports: list[float]
    fixed_supports: list[int]  # their numbers
    extent: tuple[float, float]  # from the first support or tip to the last
    density: float  # in kg/m3
    is_per_width: bool
    doubts: list[str]  # the reasons for a REVIEW; there are none for a PASS
    basis: list[str]  # what the whole list assumes
