"""The slips of unit that an office could make with each quantity, and that would pass a member which fails."""

from functools import partial

import numpy as np

from frpxl.engine.unit_slips import OtherInputs, UnitSlip
from frpxl.engine.units import BAR_STRESS, FOOT, INCH
from frpxl.mechanics.arrays import Array, Mask

_KSI = BAR_STRESS.size("US")
_STIFFEST_GLASS = 15_000  # ksi; basalt is no stiffer
_SHORTEST_BARE_CANTILEVER = 24  # in


def in_feet(below: float) -> UnitSlip:
    """The slip of a length in feet, whatever the rest of the member is."""
    return UnitSlip("in", "ft", 0, below)


def in_megapascals(above: float) -> UnitSlip:
    """The slip of a figure from a metric data sheet, whatever the rest of the member is."""
    return UnitSlip("ksi", "MPa", above, np.inf)


def _depth(row: OtherInputs) -> Array:
    """The member's overall depth, or else its effective depth."""
    return np.fmax(row.number("h"), row.number("d"))


def _is_span_in_feet(shortest: float, typed: Array, row: OtherInputs) -> Mask:
    """True for a span that is short or deep in inches. A cantilever may be that, if it would be absurd in feet."""
    is_absurd_in_feet = (typed >= _SHORTEST_BARE_CANTILEVER) & (typed * FOOT > 20 * _depth(row))
    is_odd_in_inches = (typed < shortest) | (typed * INCH < 4 * _depth(row))
    return is_odd_in_inches & ~(row.says("support", "cantilever") & is_absurd_in_feet)


def span_in_feet(shortest: float) -> UnitSlip:
    """The slip of a span, where `shortest` is the least that is usual in inches."""
    return UnitSlip("in", "ft", 0, 150, partial(_is_span_in_feet, shortest))


def _lies_on_the_member(typed: Array, row: OtherInputs) -> Mask:
    """True where a place that many feet from the first support is on the member."""
    spans = np.nansum(row.number("spans").reshape(len(typed), -1), axis=1)
    return typed * FOOT <= np.fmax(spans, row.number("L")) + np.nan_to_num(row.number("overhang_end"))


_TOO_SHORT_FOR_A_SPAN = (UnitSlip("in", "ft", 0, 60, is_refused=True), UnitSlip("mm", "m", 0, 100, is_refused=True))
SPANS = (*_TOO_SHORT_FOR_A_SPAN, span_in_feet(60))
PLACE = (*_TOO_SHORT_FOR_A_SPAN, UnitSlip("in", "ft", 0, np.inf, _lies_on_the_member))
OVERHANG = (UnitSlip("in", "ft", 0, _SHORTEST_BARE_CANTILEVER, is_refused=True),)
SHEAR_SPAN = (UnitSlip("in", "ft", 0, 20, lambda typed, row: typed * INCH < row.number("d")),)

# No ordinary section is 100 in deep, and no column that wide; but many are 100 mm.
DEPTH = (UnitSlip("in", "mm", 99, np.inf),)
WIDTH = (UnitSlip("in", "mm", 149, np.inf),)  # a strip of slab may be 12 ft wide

# 2 ft is the widest spacing that ACI allows, and 30 cm is a usual one.
SPACING = (in_feet(below=2.01), UnitSlip("mm", "cm", 0, 30.1))
TIE_SPACING = (in_feet(below=2),)  # a spiral often has a pitch of 2 in


def _leaves_a_third_bonded(typed: Array, row: OtherInputs) -> Mask:
    """True where FRP that stopped that many feet from each support would still cover the middle third of the span."""
    return 3 * typed * FOOT <= row.number("L") + 1


CUTOFF = (in_feet(below=5), UnitSlip("in", "ft", 0, 12, _leaves_a_third_bonded))
# No bar runs 5 ft past the centre of an end support, or is lapped over 20 ft.
END_LENGTH = (in_feet(below=1), UnitSlip("in", "mm", 60, np.inf))
LAP_LENGTH = (UnitSlip("in", "mm", 240, np.inf),)
BONDED_LENGTH = LAP_LENGTH
SUPPORT_WIDTH = (UnitSlip("in", "mm", 60, np.inf),)


def is_foot_of_slab(b: Array, h: Array, stirrup_area: Array) -> Mask:
    """True for a section 12 in wide that has no stirrups and is at most 10 in deep."""
    return (np.abs(b - FOOT) <= 1) & (h <= 10 * INCH + 1) & ~(stirrup_area > 0)


def _is_not_the_strips_width(typed: Array, row: OtherInputs) -> Mask:
    """False where a strip of slab carries just its own width. A beam 12 in wide may well carry 12 ft."""
    b, depth = row.number("b"), _depth(row)
    is_strip = is_foot_of_slab(b, depth, row.number("Av")) | (b >= 2.5 * depth)
    return ~(is_strip & (np.abs(typed * INCH - b) <= 1))


LOAD_WIDTH = (UnitSlip("in", "ft", 0, 48, _is_not_the_strips_width),)

_LARGEST_OPENING = 12  # ft; a bare 12 is more likely to be a duct's size in inches


def _clears_the_column(prefix: str, _: Array, row: OtherInputs) -> Mask:
    """True where the opening would lie clear of the column with its sizes in feet. If not, it is a sleeve."""
    c1 = row.number("c1")
    c2 = np.where(np.isnan(row.number("c2")), c1, row.number("c2"))
    gaps = []
    for offset, side, column in (("x", "c1", c1), ("y", "c2", c2)):
        size = row.number(f"{prefix}_{side}")
        size = np.where(size < _LARGEST_OPENING * INCH - 1, 12 * size, size)
        gaps.append(np.abs(row.number(f"{prefix}_{offset}")) - (size + column) / 2)
    return np.fmax(*gaps) >= -1


def opening_size(prefix: str) -> tuple[UnitSlip, ...]:
    """The slips of a side of the opening near a column whose inputs start with `prefix`."""
    return in_feet(below=4), UnitSlip("in", "ft", 0, _LARGEST_OPENING, partial(_clears_the_column, prefix))


OPENING_WIDTH = (
    in_feet(below=4),
    UnitSlip("in", "ft", 0, _LARGEST_OPENING, lambda typed, row: typed * FOOT < row.number("b") - 1),
)

# No floor's live load is below 10 psf, but a ceiling may weigh 5 psf.
DEAD_LOAD = (UnitSlip("psf", "ksf", 0, 1), UnitSlip("psf", "kPa", 0.999, 5))
LIVE_LOAD = (UnitSlip("psf", "ksf", 0, 1), UnitSlip("psf", "kPa", 0.999, 10))


def _is_glass_by_its_figures(row: OtherInputs) -> Mask:
    """True for a ply as thick as a cured fabric, as stiff as carbon, and with a rupture strain that only glass has."""
    Ef = row.number("Ef")
    return (row.number("tf") > 0.025 * INCH) & (Ef > _STIFFEST_GLASS * _KSI) & (row.number("ffu") > 0.0195 * Ef)


def _is_glass(_: Array, row: OtherInputs) -> Mask:
    """True where the fibre is said to be glass or basalt, or can be nothing else."""
    return row.says("fibre", "glass", "basalt") | _is_glass_by_its_figures(row)


def _is_too_strong(typed: Array, row: OtherInputs) -> Mask:
    """True for a strength that no fibre of this modulus has: even dry glass breaks at a strain of 5%."""
    return typed * _KSI > 0.05 * row.number("Ef")


STIRRUP_MODULUS = (in_megapascals(above=39_000),)
FRP_MODULUS = (*STIRRUP_MODULUS, UnitSlip("ksi", "MPa", _STIFFEST_GLASS, np.inf, _is_glass))
FRP_STRENGTH = (in_megapascals(above=725), UnitSlip("ksi", "MPa", 200, np.inf, _is_too_strong))
# Only dry fibres are stronger than 460 ksi, and a ply of them is far thinner than 0.05 in.
PLY_THICKNESS = (
    UnitSlip("in", "mm", 0.1, np.inf),
    UnitSlip("in", "mm", 0.05, np.inf, lambda _, row: row.number("ffu") > 460 * _KSI),
)
