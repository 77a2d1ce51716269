"""Other call-outs of bars, stirrups and NSM pieces that might turn a FAIL into a PASS, nearest first.

The present size comes first, closer or in greater number. Other sizes follow, by how little they change the area.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from frpxl.engine.declaration import Change
from frpxl.engine.inputs import Input
from frpxl.engine.units import LENGTH, System
from frpxl.model.call_outs import TOP, CallOut, parse_call_out
from frpxl.model.changes import SPACING, multiples_below
from frpxl.model.existing.nsm_pieces import Pieces
from frpxl.model.usual_sizes import SPACINGS

_METRIC = ("8", "10", "12", "16", "20", "25", "32")
_FAMILIES = (_METRIC, tuple(f"#{size}" for size in range(3, 11)), ("10M", "15M", "20M", "25M", "30M"))
_LARGEST_STIRRUP = 16.1  # mm, which lets in a No. 5 bar
_LARGEST_NSM_BAR = 13
_LARGEST_SPACED_BAR = 26
_FIRST_STIRRUPS = {"SI": "10", "US": "#3"}  # for a beam that has none
_WIDEST_STIRRUPS = 600  # mm


class _Size(NamedTuple):
    """A size of bar, as it is called out."""

    label: str
    diameter: float
    area: float


@cache
def _size(label: str) -> _Size:
    """The size with this label."""
    bar = parse_call_out(f"1x{label}", "US")
    return _Size(label, bar.diameter, bar.area)


def _sizes_like(diameter: float, area: float, largest: float = math.inf) -> tuple[_Size, list[_Size]]:
    """The size of a bar, and the other sizes of its series. The area tells a 15M bar from a 16 mm one."""
    matches = [
        (size, family) for family in _FAMILIES for size in map(_size, family) if abs(size.diameter - diameter) < 0.01
    ]
    unlisted = (_size(f"{diameter:.4g}"), _METRIC)
    own, family = min(matches, key=lambda match: abs(match[0].area - area), default=unlisted)
    return own, [size for size in map(_size, family) if size != own and size.diameter <= largest]


def _by_nearest_area(call_outs: Iterable[tuple[str, float]], area: float) -> list[str]:
    """Call-outs in order of how little they change the area. Those with less come last, as they seldom help."""
    ranked = sorted(call_outs, key=lambda pair: (pair[1] < area * (1 - 1e-9), abs(pair[1] - area)))
    return [text for text, _ in ranked]


def _at(size: _Size, spacing: float, system: System) -> str:
    """Bars at a spacing, which is in the sheet's units."""
    needs_unit = system == "US" and not size.label.startswith("#")
    return f"{size.label}@{spacing:.6g}" + " in" * needs_unit


def _closer(spacing: float, system: System) -> list[float]:
    """The spacings below this one that can be built, in the sheet's units."""
    closest = SPACINGS[system][0]
    return [each for each in multiples_below(spacing / LENGTH.size(system), SPACING[system]) if each >= closest]


def _spaced_bars(bars: CallOut, system: System) -> list[str]:
    """Other call-outs for bars such as 16@150."""
    own, others = _sizes_like(bars.diameter, bars.area, _LARGEST_SPACED_BAR)
    resized = ((_at(size, each, system), size.area / each) for size in others for each in SPACINGS[system])
    closer = [_at(own, each, system) for each in _closer(bars.spacing, system)]
    return closer + _by_nearest_area(resized, bars.area / bars.spacing * LENGTH.size(system))


def _counted_bars(bars: CallOut) -> list[str]:
    """Other call-outs for bars such as 4x20, in as many layers as before."""
    own, others = _sizes_like(bars.diameter, bars.area / bars.count)
    across = round(bars.count_across)
    layers = round(bars.count / across)

    def call_out(count: int, size: _Size) -> str:
        """So many bars in each layer."""
        if size.label.startswith("#"):
            return f"{layers}x" * (layers > 1) + f"{count}{size.label}"
        return f"{layers}x{count}T{size.label}" if layers > 1 else f"{count}x{size.label}"

    counts = range(2, 2 * across + 3)
    more = [call_out(count, own) for count in counts if layers * count * own.area > bars.area * (1 + 1e-9)]
    resized = ((call_out(count, size), layers * count * size.area) for size in others for count in counts)
    return more + _by_nearest_area(resized, bars.area)


def _other_bars(_: Input, present: Sequence[float], system: System) -> list[str]:
    """Other call-outs for main bars, on the same face and in the same layer."""
    if math.isnan(present[0]):
        return []
    bars = CallOut(*present[: len(CallOut._fields)])
    is_inner_layer = bars.is_inner and not bars.count_across < bars.count
    tag = f" {'T' if bars.face == TOP else 'B'}{2 if is_inner_layer else 1}" if bars.face else ""
    texts = _counted_bars(bars) if math.isnan(bars.spacing) else _spaced_bars(bars, system)
    return [text + tag for text in texts]


def _other_stirrups(_: Input, present: Sequence[float], system: System) -> list[str]:
    """Other call-outs for stirrups: closer, then larger or with more legs. A beam that has none is given some."""
    legs, area, diameter, spacing = present[:4]
    if not legs > 0:
        legs, spacing = 2, _WIDEST_STIRRUPS + 1
        _label, diameter, area = _size(_FIRST_STIRRUPS[system])
    own, others = _sizes_like(diameter, area, _LARGEST_STIRRUP)
    closer = _closer(spacing, system)
    spacing /= LENGTH.size(system)
    heavier = (
        (f"{count}x{_at(size, each, system)}", count * size.area / each)
        for size in (own, *others)
        for count in range(round(legs), round(legs) + 5, 2)
        for each in SPACINGS[system]
        if size.diameter >= own.diameter and (size, count) != (own, legs)
    )
    return [f"{legs:g}x{_at(own, each, system)}" for each in closer] + _by_nearest_area(heavier, legs * area / spacing)


def _closer_ties(_: Input, present: Sequence[float], system: System) -> list[str]:
    """A column's ties, closer together."""
    ties = CallOut(*present[: len(CallOut._fields)])
    if math.isnan(ties.spacing):
        return []
    own, _others = _sizes_like(ties.diameter, ties.area)
    return [_at(own, each, system) for each in _closer(ties.spacing, system)]


def _other_pieces(_: Input, present: Sequence[float], system: System) -> list[str]:
    """Other numbers of the same NSM bar or strip, and then bars of other sizes."""
    if math.isnan(present[0]):
        return []
    pieces = Pieces(*present[: len(Pieces._fields)])
    counts = range(1, 3 * round(pieces.number) + 2)
    each = pieces.area / pieces.number
    if pieces.is_bar:
        own, others = _sizes_like(pieces.width, each, _LARGEST_NSM_BAR)
        # 2x16 might be one strip, but 2Ø16 cannot.
        ending = f"Ø{own.label}" if own.label.isdigit() and own.diameter > _LARGEST_NSM_BAR else f"x{own.label}"
    else:
        others = []
        ending = "".join(f"x{side / LENGTH.size(system):.6g}" for side in (pieces.thickness, pieces.width))
    same = ((f"{count}{ending}", count * each) for count in counts if count != pieces.number)
    resized = ((f"{count}x{size.label}", count * size.area) for size in others for count in counts)
    return _by_nearest_area(same, pieces.area) + _by_nearest_area(resized, pieces.area)


BARS = Change("bars", _other_bars)
TOP_BARS = Change("bars_top", _other_bars)
SECOND_BARS = Change("bars2", _other_bars)
STIRRUPS = Change("stirrups", _other_stirrups, unless=("Afv", "sv"))
TIES = Change("ties", _closer_ties)
NSM_PIECES = Change("frp", _other_pieces)
