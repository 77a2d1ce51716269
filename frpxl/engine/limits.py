"""Whether a number is within its input's limits, and what to say if it is not; in a cell or a list alike."""

from frpxl.engine.errors import Error, InputError
from frpxl.engine.inputs import Number
from frpxl.engine.units import range_text, system_of, unit_in_words
from frpxl.mechanics.arrays import Array, Mask

_MARGIN = 1e-9  # a value on a limit stays on it after a change of units


def is_within_limits(declared: Number, value: Array | float) -> Mask | bool:
    """True where a value in N, mm and MPa is within the input's limits."""
    low = declared.low - _MARGIN * abs(declared.low)
    high = declared.high + _MARGIN * abs(declared.high)
    inside = (value >= low) & (value <= high)
    if declared.allows_zero:
        return inside | (value == 0)
    return inside


def out_of_limits(declared: Number, number: float, unit: str) -> InputError:
    """The error for a number outside the input's limits. It names the unit that was probably meant, if any."""
    kind = declared.kind
    size = kind.size_of(unit) or 1.0
    expected = f"expected {range_text(declared.low / size, declared.high / size, unit)}"
    if number == 0 < declared.low:
        return InputError(f"{expected}; a blank cell can arrive as 0", Error.NUM)
    if number < 0 <= declared.low:
        return InputError(expected, Error.NUM)
    low, high = declared.usual or (declared.low, declared.high)
    system = system_of(unit)
    likely = [
        other
        for other in (*kind.slips, kind.si, kind.unit(system))
        if kind.sizes[other] != size and low <= abs(number) * kind.sizes[other] <= high
    ]
    if not likely:
        return InputError(expected, Error.NUM)
    if system == "US" and system_of(likely[0]) == "SI":
        expected += "; if it is metric, write its unit after it"
        likely = [other for other in likely if system_of(other) == "US"]
        if not likely:
            return InputError(expected, Error.NUM)
    if not likely[0]:
        return InputError(f"{expected}; it looks like a fraction, not {unit}", Error.NUM)
    return InputError(f"{expected}; if it is in {unit_in_words(likely[0])}, write {number:.10g} {likely[0]}", Error.NUM)
