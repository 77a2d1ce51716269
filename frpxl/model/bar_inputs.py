"""The inputs that stand in for an area of bars: a call-out such as 16@150, and the ratio rho."""

from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.inputs import Notation, Number
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.unit_slips import UnitSlip
from frpxl.engine.units import AREA, LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import likely_slips
from frpxl.model import quantities as q
from frpxl.model.call_outs import BOTTOM, EXAMPLE_SPACED, CallOut, read_call_out
from frpxl.model.rounding import differs

_TWO_FIGURES = 0.1  # a ratio is often given to one or two figures, so it may differ this much from the bars' area


def call_out_input(
    name: str,
    help: str,
    *spellings: str,
    lookalikes: tuple[str, ...] = (),
    slips: tuple[UnitSlip, ...] = likely_slips.SPACING,
) -> Notation:
    """An input that takes bars as a drawing calls them out. Its columns are those of CallOut."""
    parse = partial(read_call_out, slips=slips)
    return Notation(name, help, len(CallOut._fields), parse, spellings=spellings, lookalikes=lookalikes)


def bars_input(*stands_for: str, strip: float | None = None) -> Notation:
    """The `bars` input of a check, in place of Af or rho, which comes first, and of any of db and s.

    `strip` is the width of a check that works per unit width.
    """
    help = f"Bars; such as 4x20, 16@150 or #5@6, in place of {', '.join(stands_for)}"
    faces = product(("bottom", "btm", "bot", "main", "span"), ("", " bars", " reinforcement", " rebar"))
    lookalikes = (*(face + word for face, word in faces if face != "span" or word), "bars_bottom", "B1")
    declared = call_out_input("bars", help, "reinforcement", "rebar", lookalikes=lookalikes)
    return replace(declared, stands_for=stands_for, fill=partial(_fill_from_call_out, stands_for, strip))


def _fill_from_call_out(names: tuple[str, ...], strip: float | None, x: Given, w: Working) -> None:
    """Work out the inputs `names` from the call-out in `bars`."""
    bars = CallOut(*x.bars.T)
    is_counted = ~np.isnan(bars.count)
    if "rho" in names:
        text = "the bars are called out as bottom bars, but punching rests on those in tension"
        w.review(INPUTS_DISAGREE, bars.face == BOTTOM, text)
        w.refuse(MISSING_INPUT, is_counted, f"bars cannot give rho without a spacing, as in {EXAMPLE_SPACED[x.system]}")
    if strip:
        w.refuse(MISSING_INPUT, is_counted, f"a slab's bars need a spacing, as in {EXAMPLE_SPACED[x.system]}")
    if "db" in names:
        supply(x, w, "db", x.literal(bars.diameter, LENGTH))
    if "s" in names:
        supply(x, w, "s", x.literal(bars.spacing, LENGTH))
    name = names[0]
    is_shown = ~np.isnan(bars.spacing) & ~x.has(name)
    bar_area = w.read("Ab", bars.area, AREA, "Area of one bar", "bars", is_shown)
    if "s" in names:
        spacing = np.where(x.array("s") == bars.spacing, x.peek("s"), x.literal(bars.spacing, LENGTH))
    else:
        spacing = w.read("s_bars", bars.spacing, LENGTH, "Bar spacing", "bars", is_shown)
    if name == "rho":
        supply(x, w, name, np.where(is_counted, np.nan, bar_area / (spacing * x.d)))
    else:
        supply(x, w, name, np.where(is_counted, x.literal(bars.area, AREA), bar_area * (strip or x.b) / spacing))


def supply(
    x: Given, w: Working, name: str, derived: Array, source: str = "bars", provision: Provision = MECHANICS
) -> None:
    """Set the input `name` to the value that the input `source` gives it. A value typed beside that must agree."""
    declared = x.check.number(name)
    typed = x.peek(name)
    text = f"{source} and {name} disagree: {name} is {{{name}}}; give only one of them"
    w.refuse(INPUTS_DISAGREE, differs(typed, derived), text)
    is_derived = np.isnan(typed) & ~np.isnan(derived)
    values = np.where(is_derived, derived, typed)
    is_impossible = is_derived & ((values < declared.low) | (values > declared.high))
    w.refuse(IMPOSSIBLE, is_impossible, f"{source} give {name} = {{{name}}}, which no real member has")
    x.supply(name, w.read(name, values, declared.kind, declared.title, source, is_derived, provision=provision))


def ratio_input(name: str = "Af", strip: float | None = None) -> Number:
    """The `rho` input of a check, in place of the area `name`. List it after `bars`, which wins if both are given."""
    return replace(
        q.rho,
        help=f"Reinforcement ratio; in place of {name}",
        spellings=q.rho.spellings if name == "Af" else ("rho_s", "steel ratio"),
        stands_for=(name,),
        fill=partial(_fill_from_ratio, name, strip),
    )


def _fill_from_ratio(name: str, strip: float | None, x: Given, w: Working) -> None:
    """Work out the area `name` from rho."""
    declared = x.check.number(name)
    typed = x.peek(name)
    is_derived = np.isnan(typed) & x.has("rho")
    if "d" not in x.check.inputs:
        area = x.rho * x.Ag
    else:
        depth = x.get("d", x.h - x.cover - x.db / 2) if "d" in x.check.may_omit else x.d
        area = x.rho * (strip or x.b) * depth
    if "bw" in x.numbers:
        text = f"rho is ambiguous on a flanged section, over its web or its flange: give {name}"
        w.refuse(MISSING_INPUT, is_derived & (x.bw < x.b), text)
    w.review(INPUTS_DISAGREE, np.abs(area / typed - 1) > _TWO_FIGURES, f"rho and {name} disagree, and {name} is used")
    values = np.where(is_derived, area, typed)
    x.supply(name, w.step(name, values, declared.kind, declared.title, provision=MECHANICS, where=is_derived))


def area_inputs(*stands_for: str, strip: float | None = None) -> tuple[Notation, Number]:
    """The inputs `bars` and `rho`, for a check that asks for Af."""
    return bars_input("Af", *stands_for, strip=strip), ratio_input(strip=strip)
