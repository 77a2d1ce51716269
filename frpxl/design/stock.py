"""The sizes and spacings that a design tries, and the call-outs made of them."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from frpxl.checks.catalogue import CHECKS
from frpxl.codes.common.bar_placing import MINIMUM_COVER
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.inputs import Notation
from frpxl.engine.member_type import BarArrangement, DesignScope
from frpxl.engine.unit_slips import read_in
from frpxl.engine.units import LENGTH, System
from frpxl.mechanics.arrays import Array
from frpxl.model import likely_slips
from frpxl.model.call_outs import CallOut, parse_call_out
from frpxl.model.layers import MINIMUM_CLEAR_SPACING
from frpxl.model.rounding import ROUNDING

_BAR_COUNTS = (2, 3, 4, 5, 6, 7, 8, 10, 12)
_WIDE_WEB_BAR_COUNTS = (14, 16, 18, 20, 24, 28, 32, 40)
_WEB_WIDTH_PER_BAR = 50  # in mm; a web must have this much for those larger counts to be tried
USUAL_LEGS = (2, 4)
_WIDE_WEB_LEGS = (6, 8, 10, 12)
_WEB_WIDTH_PER_LEG = 100  # in mm, likewise
WIDE_WEB = min(_WIDE_WEB_BAR_COUNTS[0] * _WEB_WIDTH_PER_BAR, _WIDE_WEB_LEGS[0] * _WEB_WIDTH_PER_LEG)
_GROOVE_COUNTS = range(1, 21)
_MINIMUM_BARE_MILLIMETRES = 50  # a smaller spacing needs its unit, or it could be read as inches
_THINNEST_METRIC_STRIP = 0.5  # a strip whose thickness is a smaller number is in inches
_STRIP_SIZE = re.compile(r"\d+(?:\.\d+)?x\d+(?:\.\d+)?")


class CallOutChoices(NamedTuple):
    """The call-outs that one input may take. A blank call-out means no reinforcement."""

    name: str  # of the input
    texts: list[str]
    numbers: Array  # a row for each call-out, with the numbers that it is read as


class GivenDimensions(NamedTuple):
    """The inputs of a row that limit the reinforcement which it leaves out, in mm. Zero means no limit."""

    db: float
    s: float
    sv: float
    cover: float
    b: float
    is_strip: float = 0  # 1 if the bars are spaced, although the check usually counts them


@dataclass(frozen=True)
class Stock:
    """The bars that one check's design may choose from."""

    check: Check
    system: System
    sizes: Sequence[str]
    spacings: Sequence[float]  # in mm
    stirrup_sizes: Sequence[str]
    is_practical: bool  # layouts are ranked as an office would, and not by their volume alone

    def choices(self, name: str, given: GivenDimensions) -> CallOutChoices:
        """Every call-out that the input `name` may take, in a row with these dimensions."""
        declared = self.check.inputs[name]
        assert isinstance(declared, Notation)
        parsed: dict[str, tuple[float, ...]] = {}
        for text in self._call_outs(name, given):
            if not text:
                parsed[text] = (np.nan,) * declared.width
                continue
            with suppress(InputError):  # such as bars that overlap at that spacing
                parsed[text] = declared.parse(text, self.system, "")
        numbers = np.array(list(parsed.values())).reshape(len(parsed), declared.width)
        return CallOutChoices(name, list(parsed), numbers)

    def _call_outs(self, name: str, given: GivenDimensions) -> Iterable[str]:
        """The texts of those call-outs."""
        scope = design_scope(self.check)
        if name == "stirrups":
            return self._stirrup_call_outs(given)
        if scope.arrangement is BarArrangement.IN_GROOVES:
            return (nsm_call_out(count, size) for count in _GROOVE_COUNTS for size in self.sizes)
        if name != scope.main_call_out:
            given = given._replace(db=0, s=0)  # they describe the main bars only
        sizes = self._sizes_with_diameter(given.db)
        if scope.arrangement is BarArrangement.SPACED or given.is_strip:
            return self._spaced_call_outs(sizes, given.s)
        larger_counts = (count for count in _WIDE_WEB_BAR_COUNTS if count * _WEB_WIDTH_PER_BAR <= given.b)
        layers = list(product((*_BAR_COUNTS, *larger_counts), sizes))
        return [
            *(_counted_call_out(count, size, "x") for count, size in layers),
            *("2x" + _counted_call_out(count, size, "-" if size.endswith("M") else "T") for count, size in layers),
        ]

    def _stirrup_call_outs(self, given: GivenDimensions) -> list[str]:
        """The stirrups that fit within the cover. Having none is a choice too, unless their spacing is given."""
        sizes = self.stirrup_sizes
        if given.cover:
            sizes = [size for size in sizes if bar_diameter(size, self.system) <= given.cover - MINIMUM_COVER]
        spaced = self._spaced_call_outs(sizes, given.sv)
        more_legs = (legs for legs in _WIDE_WEB_LEGS if legs * _WEB_WIDTH_PER_LEG <= given.b)
        call_outs = [f"{legs}x{text}" for legs in (*USUAL_LEGS, *more_legs) for text in spaced]
        if given.sv:
            return call_outs
        return ["", *call_outs]

    def _sizes_with_diameter(self, diameter: float) -> Sequence[str]:
        """The one size that has a given diameter, even if it is not in stock. All sizes if the diameter is zero."""
        if not diameter:
            return self.sizes
        for size in self.sizes:
            if abs(bar_diameter(size, self.system) / diameter - 1) < ROUNDING:
                return [size]
        return [f"{diameter:g}"]

    def _spaced_call_outs(self, sizes: Sequence[str], given_spacing: float) -> list[str]:
        """Call-outs such as 16@150. The widest come first, so that fewer bars are preferred where areas are equal."""
        spacings = [given_spacing] if given_spacing else sorted(self.spacings, reverse=True)
        call_outs = []
        for spacing in spacings:
            for size in sizes:
                diameter = bar_diameter(size, self.system)
                if spacing >= diameter + max(diameter, MINIMUM_CLEAR_SPACING):
                    call_outs.append(f"{size}@{self._spacing_text(size, spacing)}")
        return call_outs

    def _spacing_text(self, size: str, spacing: float) -> str:
        """The spacing as it is written, with its unit only where it could otherwise be misread."""
        figure = f"{spacing / LENGTH.size(self.system):g}"
        is_clear = _is_us_size(size) if self.system == "US" else spacing >= _MINIMUM_BARE_MILLIMETRES
        slips = read_in(LENGTH.unit(self.system), likely_slips.SPACING)
        if is_clear and not any(slip.covers(float(figure)) for slip in slips):
            return figure
        return figure + LENGTH.unit(self.system)


def _is_us_size(size: str) -> bool:
    """True for a bar's number, such as #5."""
    return size.startswith("#")


def is_strip_size(size: str) -> bool:
    """True for the thickness and width of a strip, such as 2x16."""
    return bool(_STRIP_SIZE.fullmatch(size))


def _counted_call_out(count: int, size: str, separator: str) -> str:
    """A call-out such as 4x20, or 4#5 with no separator."""
    if _is_us_size(size):
        return f"{count}{size}"
    return f"{count}{separator}{size}"


def nsm_call_out(count: int, size: str) -> str:
    """The call-out of that many near-surface-mounted bars or strips."""
    if is_strip_size(size):
        is_in_inches = float(size.partition("x")[0]) < _THINNEST_METRIC_STRIP
        return f"{count}x{size}{'in' if is_in_inches else 'mm'}"
    return _counted_call_out(count, size, "Ø")  # 2x12 could be read as one strip


def bar_diameter(size: str, system: System) -> float:
    """The diameter in mm of a bar of that size. Raises InputError if there is no such bar."""
    return CallOut(*parse_call_out(f"2x{size}", system)).diameter


def design_scope(check: Check) -> DesignScope:
    """What is designed for this check. Raises InputError if nothing is."""
    if check.member_type.design is None:
        designable = (other.name for other in CHECKS.values() if other.member_type.design)
        raise InputError(f"{check.name} cannot be designed: expected one of {', '.join(designable)}")
    return check.member_type.design
