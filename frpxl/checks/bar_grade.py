"""`bar_grade`: the modulus, and the strength of each bar by its size, that ASTM D7957 guarantees for glass bars."""

from dataclasses import replace

import numpy as np

from frpxl.codes.astm_d7957 import AREAS, DIAMETERS, MINIMUM_STRENGTH, guaranteed_forces, guaranteed_modulus
from frpxl.engine.declaration import Check
from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.units import AREA, BAR_STRESS, FORCE
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import supply
from frpxl.model.call_outs import CallOut

_NAMES = np.array([f"No. {number}" for number in range(2, 11)], dtype=object)
_SMALLEST = 6  # the metric name of No. 2
# The table is rounded: a No. 3 is 9.525 mm across, and a No. 5 has 0.31 in2, or 200 mm2.
_WIDEST = DIAMETERS + 0.05
_LARGEST = AREAS * 1.008


def with_bar_grade(check: Check) -> Check:
    """The check with `bar_grade`, if it asks for Ef. The size comes from its `db`, `bars` and `bars2`."""
    if "Ef" not in check.inputs:
        return check
    names = tuple(name for name in ("Ef", "ffu") if name in check.inputs)
    help = f"Standard that the bars are made to; in place of {' and '.join(names)}"
    # Last, since call-outs are filled first.
    added = [Choice("bar_grade", help, {"d7957": ("ASTM D7957",)}, stands_for=names, fill=_fill)]
    lacks_size = "ffu" in names and check.inputs.keys().isdisjoint({"db", "bars"})
    size = [replace(q.db, help="Bar diameter; for bar_grade")] if lacks_size else []
    ordinary = " ".join((check.defaults.ordinary, *(declared.name for declared in (*size, *added))))
    return replace(
        check, optional=(*check.optional, *size, *added), defaults=check.defaults._replace(ordinary=ordinary)
    )


def _fill(x: Given, w: Working) -> None:
    """Work out the modulus and the strengths that the grade guarantees."""
    x.used.add("bar_grade")
    fibre = x.shared.get("fibre") or "glass"
    w.refuse(INPUTS_DISAGREE, fibre != "glass", f"bar_grade and fibre disagree: ASTM D7957 is for glass, not {fibre}")
    supply(x, w, "Ef", x.literal(np.full(x.size, float(guaranteed_modulus(x))), BAR_STRESS), "bar_grade")
    if "ffu" in x.check.inputs:
        _fill_strength(x, w)
    if "ffuv" in x.check.inputs and "Afv" in x.numbers:
        _fill_stirrups(x, w)


def _diameter(x: Given, name: str) -> Array:
    """The largest diameter in the call-out `name`, or NaN without one."""
    return CallOut(*x.array(name).T).diameter if name in x.numbers else np.full(x.size, np.nan)


def _fill_strength(x: Given, w: Working) -> None:
    """Work out ffu. Bars that work together have one strength, so it is that of the largest, which is the weakest."""
    diameter = np.fmax(_diameter(x, "bars"), _diameter(x, "bars2"))
    if "db" in x.numbers:
        diameter = np.fmax(diameter, x.array("db"))
        x.used.add("db")
    diameter = np.where(np.isnan(diameter), _diameter(x, "bars_top"), diameter)  # a cantilever may have no others
    wanted = " or ".join(name for name in ("bars", "db") if name in x.check.inputs)
    text = f"bar_grade needs the bars' size for their strength: give {wanted}"
    unsized = np.isnan(diameter)
    is_needed = x.has("ffu") | (x.check.inputs["ffu"] in x.check.required) | ("ffu" in w.method.example)
    w.refuse(MISSING_INPUT, unsized & is_needed, text)
    if not unsized.all() or is_needed.any():
        strength = _strength(x, w, _row_of(w, diameter, "bars"), ~unsized, "", "bars")
        supply(x, w, "ffu", strength, "bar_grade", MINIMUM_STRENGTH)


def _fill_stirrups(x: Given, w: Working) -> None:
    """Work out ffuv, unless it is given. An area is taken as two legs: more would be thinner, and stronger."""
    graded = (x.array("Afv") > 0) & ~x.has("ffuv")
    row = np.minimum(np.searchsorted(_LARGEST, x.array("Afv") / 2), len(AREAS) - 1)
    if "stirrups" in x.numbers:
        _, _, diameter, _ = x.array("stirrups").T
        row = np.where(x.has("stirrups"), _row_of(w, np.where(graded, diameter, np.nan), "stirrups"), row)
    if graded.any():
        supply(x, w, "ffuv", _strength(x, w, row, graded, "_stirrups", "stirrups"), "bar_grade", MINIMUM_STRENGTH)


def of_other_bars(x: Given, w: Working, diameter: Array, end: str, bars: str) -> dict[str, Array]:
    """The own ffu of a member's other `bars`, in rows that give their diameter. Empty if the bars have no grade."""
    if not x.shared.get("bar_grade"):
        return {}
    has_size = ~np.isnan(diameter)
    strength = np.where(has_size, _strength(x, w, _row_of(w, diameter, bars), has_size, end, bars), x.ffu)
    description = f"Guaranteed strength of the {bars}"
    return {"ffu": w.step(f"ffu{end}", strength, BAR_STRESS, description, provision=MINIMUM_STRENGTH, where=has_size)}


def _row_of(w: Working, diameter: Array, bars: str) -> np.ndarray:
    """The row of the standard's table. A size between two takes the larger's, whose strength is the lower."""
    sizes = "No. 2 to No. 10, or {6 to 32 mm|0.25 to 1.27 in}"
    text = f"bar_grade does not cover the size of the {bars}: ASTM D7957 runs from {sizes}"
    w.refuse(IMPOSSIBLE, (diameter < _SMALLEST) | (diameter > _WIDEST[-1]), text)
    return np.minimum(np.searchsorted(_WIDEST, diameter), len(AREAS) - 1)


def _strength(x: Given, w: Working, row: np.ndarray, where: Mask, end: str, bars: str) -> Array:
    """The strength in that row of the table. The working names the size that was used."""
    w.state(
        f"grade_size{end}",
        np.where(where, _NAMES[row], ""),
        f"Size of the {bars} in ASTM D7957",
        where=where,
        provision=MINIMUM_STRENGTH.at("Table 3"),
    )
    table = guaranteed_forces(x)
    return np.where(where, x.literal(table.forces[row], FORCE) / x.literal(table.areas[row], AREA), np.nan)
