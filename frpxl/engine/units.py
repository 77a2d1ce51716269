"""Kinds of quantity, their units at the sheet, and their size in N, mm and MPa."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

System = Literal["SI", "US"]

# In N, mm and MPa.
INCH = 25.4
FOOT = 12 * INCH
POUND = 4.4482216152605
KIP = 1000 * POUND
PSI = POUND / INCH**2
KGF = 9.80665
MONTH = 365.25 / 12  # in days

_IGNORED_IN_UNITS = str.maketrans("²³⁴µμ”″’′", "234uu\"\"''", " \u00a0.·⋅*^-_")


def unit_key(text: str) -> str:
    """A unit's spelling without its case, spaces and signs, so that kN.m and kNm are the same."""
    return text.lower().translate(_IGNORED_IN_UNITS)


class Dimension(NamedTuple):
    """The powers of the base quantities in a kind. Days and months are apart, since no equation mixes them."""

    force: float = 0
    length: float = 0
    days: float = 0
    months: float = 0
    per_width: float = 0  # 1 for a quantity per metre or per foot of a slab

    def base_size(self, system: System) -> float:
        """The size in N, mm and MPa of the unit that is made of N and mm, or of lb and in."""
        size = MONTH**self.months
        if system == "US":
            size *= POUND**self.force * INCH**self.length * (1000 / FOOT) ** self.per_width
        return size


DIMENSIONLESS = Dimension()
STRESS = Dimension(force=1, length=-2)


@dataclass(frozen=True, eq=False)
class Kind:
    """A kind of quantity, such as length or force, with the units in which it may be given."""

    name: str
    si: str  # the unit of a bare number at the sheet
    us: str  # the same, with units=US
    sizes: Mapping[str, float]  # of every unit that is accepted, in N, mm and MPa
    slips: tuple[str, ...] = ()  # the units that a value far out of range is most likely to be in
    dimension: Dimension = DIMENSIONLESS

    def unit(self, system: System) -> str:
        """The unit in which the sheet gives and shows this kind."""
        return self.si if system == "SI" else self.us

    def size(self, system: System) -> float:
        """The size of the sheet's unit, in N, mm and MPa."""
        return self.sizes[self.unit(system)]

    @cached_property
    def _sizes_by_key(self) -> dict[str, float]:
        """The size of each unit, by its unit_key."""
        return {unit_key(unit): size for unit, size in self.sizes.items()}

    def size_of(self, unit: str) -> float | None:
        """The size of a unit as a user spells it, or None if it does not measure this kind."""
        return self._sizes_by_key.get(unit_key(unit))

    def show(self, value: float, system: System) -> str:
        """A value in N, mm and MPa as a message gives it: in the sheet's unit, with that unit."""
        return f"{figure(value / self.size(system))} {self.unit(system)}".rstrip()

    def show_range(self, low: float, high: float, system: System) -> str:
        """Two limits in N, mm and MPa as a message gives them, in the sheet's unit."""
        return range_text(low / self.size(system), high / self.size(system), self.unit(system))


def range_text(low: float, high: float, unit: str) -> str:
    """A range such as 1200 to 31000 psi. Converted limits are rounded inwards, so that all it names is within them."""
    slack = (high - low) / 20
    return f"{_round_limit(low, math.ceil, slack)} to {_round_limit(high, math.floor, slack)} {unit}".rstrip()


def _round_limit(limit: float, inwards: Callable[[float], int], slack: float) -> str:
    """A limit as it was declared, or else to two figures, or to three if two would move it by more than `slack`."""
    if math.isfinite(limit) and not math.isclose(float(f"{limit:.6g}"), limit, rel_tol=1e-12):
        for figures in (2, 3):
            step = 10 ** (math.floor(math.log10(abs(limit))) + 1 - figures)
            if abs((rounded := inwards(limit / step) * step) - limit) <= slack:
                return figure(rounded)
    return figure(limit)


def unit_in_words(unit: str) -> str:
    """A unit as it reads after the word "in": inches, feet and metres are spelt out."""
    return {"in": "inches", "ft": "feet", "m": "metres", "in2": "square inches"}.get(unit, unit)


def figure(value: float) -> str:
    """A number to four significant figures. A large one is written in full, with no exponent."""
    if 1e4 <= abs(value) < 1e9:
        return f"{value:.0f}"
    return f"{value:.4g}"


FEET_AND_INCHES = "ft-in"  # a heading over 12'-6" or 12-6, under which a plain number is in feet
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "ft": FOOT, "feet": FOOT, "'": FOOT, FEET_AND_INCHES: FOOT}
_LENGTHS |= dict.fromkeys(("in", "inch", "inches", '"'), INCH) | dict.fromkeys(("mil", "mils"), INCH / 1000)
_METRIC_FORCES = {"N": 1.0, "daN": 10.0, "kN": 1e3, "MN": 1e6, "kgf": KGF, "kg": KGF}
# A plain "ton" may be the US one, and is left out.
_METRIC_FORCES |= dict.fromkeys(("tonf", "tf", "t", "tonne", "tonnes", "Mton"), 1000 * KGF)
_US_FORCES = dict.fromkeys(("lb", "lbs", "lbf", "#"), POUND) | dict.fromkeys(("kip", "kips", "k"), KIP)
_FORCES = _METRIC_FORCES | _US_FORCES


def _force_and_length(spelling: str, power: int) -> dict[str, float]:
    """The size of each unit that is a force times a length to this power. SI and US are not mixed."""
    systems = ((_METRIC_FORCES, ("mm", "cm", "m")), (_US_FORCES, ("in", "ft")))
    return {
        spelling.format(force=force, length=length): size * _LENGTHS[length] ** power
        for forces, lengths in systems
        for force, size in forces.items()
        for length in lengths
    }


_STRESSES = _force_and_length("{force}/{length}2", -2) | {"ksc": KGF / 100}
_STRESSES |= {"MPa": 1.0, "GPa": 1e3, "kPa": 1e-3, "Pa": 1e-6}
_STRESSES |= {"psi": PSI, "ksi": 1e3 * PSI, "Msi": 1e6 * PSI, "psf": PSI / 144, "ksf": 1e3 * PSI / 144}
_STRESSES |= dict.fromkeys(("lb/sf", "lbs/sf", "#/sf", "lb/sq ft", "lbs/sq ft"), PSI / 144) | {"k/sf": 1e3 * PSI / 144}
_MOMENTS = _force_and_length("{force}{length}", 1) | {
    spelling: _US_FORCES[force] * _LENGTHS[arm]
    for force in _US_FORCES
    for arm in ("ft", "in", "'", '"')
    for spelling in (f"{force}-{arm}", f"{arm}-{force}")
}
_LINE_LOADS = _force_and_length("{force}/{length}", -1) | {"klf": KIP / FOOT, "plf": POUND / FOOT}
_FRACTIONS = {"": 1.0, "%": 0.01, "pct": 0.01, "percent": 0.01}


def _powers(power: int) -> dict[str, float]:
    """The size of each unit of length raised to this power, such as mm2."""
    return {f"{unit}{power}": _LENGTHS[unit] ** power for unit in ("mm", "cm", "m", "in", "ft")}


LENGTH = Kind("length", "mm", "in", _LENGTHS, ("m", "in", "mm", "ft"), Dimension(length=1))
AREA = Kind("area", "mm2", "in2", _powers(2) | {"sq in": INCH**2}, ("in2", "cm2", "m2", "mm2"), Dimension(length=2))
INERTIA = Kind("second moment of area", "mm4", "in4", _powers(4), ("in4", "cm4", "m4", "mm4"), Dimension(length=4))
CURVATURE = Kind("curvature", "1/mm", "1/in", {"1/mm": 1.0, "1/m": 1e-3, "1/in": 1 / INCH}, (), Dimension(length=-1))
CONCRETE_STRESS = Kind("stress", "MPa", "psi", _STRESSES, ("psi", "ksi", "GPa", "MPa"), STRESS)
BAR_STRESS = Kind("stress", "MPa", "ksi", _STRESSES, ("GPa", "ksi", "psi", "MPa", "Msi"), STRESS)
AREA_LOAD = Kind("area load", "kPa", "psf", _STRESSES, ("psf", "Pa", "kPa"), STRESS)
FORCE = Kind("force", "kN", "kip", _FORCES, ("N", "lb"), Dimension(force=1))
MOMENT = Kind("moment", "kNm", "kip-ft", _MOMENTS, ("Nmm", "Nm", "lb-in"), Dimension(force=1, length=1))
LINE_LOAD = Kind("line load", "kN/m", "kip/ft", _LINE_LOADS, ("N/m", "lb/ft"), Dimension(force=1, length=-1))


def _per_width(kind: Kind) -> Kind:
    """The kind per unit width of slab, which is held as a strip 1000 mm wide.

    A unit that is written without its width is taken per metre if it is SI, and per foot if it is US.
    """
    per_foot = 1000 / FOOT
    sizes = {}
    for unit, size in kind.sizes.items():
        for width in ("m", "ft"):
            sizes[f"{unit}/{width}"] = size * 1000 / _LENGTHS[width]
    bare = {kind.si: kind.sizes[kind.si], kind.us: kind.sizes[kind.us] * per_foot}
    if kind is FORCE:
        bare |= {"klf": KIP * per_foot, "plf": POUND * per_foot}
        bare |= {unit: size * per_foot for unit, size in _US_FORCES.items()}
    return Kind(
        f"{kind.name} per width",
        f"{kind.si}/m",
        f"{kind.us}/ft",
        sizes | bare,
        (),
        kind.dimension._replace(per_width=1),
    )


PER_WIDTH = {kind: _per_width(kind) for kind in (AREA, INERTIA, FORCE, MOMENT)}
STRIP_WIDTH = _per_width(LENGTH)  # 1000 mm/m, or 12 in/ft
RATIO = Kind("ratio", "", "", _FRACTIONS, ("%",))
STRAIN = Kind(
    "strain",
    "",
    "",
    _FRACTIONS | {"‰": 1e-3, "permille": 1e-3, "microstrain": 1e-6, "µε": 1e-6},
    ("%", "‰", "microstrain"),
)
NUMBER = Kind("number", "", "", _FRACTIONS)
BAR_COUNT = replace(NUMBER)  # unlike other numbers, it grows with the width of a slab's strip
PER_WIDTH[BAR_COUNT] = Kind(
    "number per width", "1/m", "1/ft", {"1/m": 1.0, "1/ft": 1000 / FOOT}, (), Dimension(per_width=1)
)
AREA_PER_BAR = replace(AREA)  # unlike other areas, it does not
_TIMES = {"days": 1.0, "day": 1.0, "h": 1 / 24, "hours": 1 / 24, "months": MONTH, "years": 365.25}
DAYS = Kind("time", "days", "days", _TIMES, (), Dimension(days=1))
MONTHS = Kind("time", "months", "months", _TIMES, (), Dimension(months=1))
CRACK_FACTOR = Kind("crack factor", "N/mm", "kip/in", _LINE_LOADS, (), LINE_LOAD.dimension)
UNIT_WEIGHT = Kind(
    "unit weight",
    "kN/m3",
    "pcf",
    _force_and_length("{force}/{length}3", -3) | {"pcf": POUND / FOOT**3, "kcf": KIP / FOOT**3},
    ("kcf", "pcf", "kg/m3"),
    Dimension(force=1, length=-3),
)

_STRUCTURAL = (FORCE, MOMENT, LINE_LOAD, CONCRETE_STRESS, LENGTH, AREA, INERTIA, UNIT_WEIGHT, *PER_WIDTH.values())
_US_UNIT = re.compile(r"""^(?:kips?|k|lb[sf]?|in|inch|inches|mils?)$|["'#]|ft|feet|in[234]?$|^in[kl]|s[if]$|[lc]f$""")


def kind_of(unit: str) -> Kind | None:
    """The kind that a unit measures, if that is a force, moment, load, stress or size. Otherwise None."""
    return next((kind for kind in _STRUCTURAL if kind.size_of(unit)), None)


def system_of(unit: str) -> System:
    """The system to which a unit belongs."""
    return "US" if _US_UNIT.search(unit_key(unit)) else "SI"
