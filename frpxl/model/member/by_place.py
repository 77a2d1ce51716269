"""Inputs that may differ from span to span, or from support to support, written as 4x25 | 3x25 | 4x25."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np

from frpxl.engine.errors import InputError
from frpxl.engine.given import Given
from frpxl.engine.inputs import LIST_SEPARATOR, Notation, Number
from frpxl.engine.remarks import INPUTS_DISAGREE
from frpxl.engine.unit_slips import Parsed, doubt_of, figures_of, note_of
from frpxl.engine.units import System
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.member import notations

MOST_ENTRIES = notations.MOST_SPANS + 2  # with both overhangs

Single = TypeVar("Single", Number, Notation)
Parse = Callable[[str, System, str], tuple[float, ...]]


def with_list(single: Single, place: str, size: Callable[[Array], Array]) -> tuple[Single, Notation]:
    """An input that also takes one entry for each `place`, and the input into which such a list is read.

    The entry with the greatest `size` stands for the whole list wherever one value is wanted.
    """
    name = f"{single.name}_by_{place}"
    parse: Parse
    if isinstance(single, Number):
        width, parse, takes_any_unit = 1, partial(notations.parse_number, single), True
    else:
        width, parse, takes_any_unit = single.width, single.parse, single.takes_any_unit
    listed = Notation(
        name,
        f"{single.title}, one for each {place}; separated by |, and may be typed into {single.name} itself",
        MOST_ENTRIES * width,
        partial(_parse_list, parse, width),
        takes_any_unit=takes_any_unit,
        uniform=single if isinstance(single, Number) else None,
        stands_for=(single.name, *single.stands_for),
        fill=partial(_fill_single, single.name, name, size),
    )
    return replace(single, listed_as=name), listed


def _parse_list(parse: Parse, width: int, text: str, system: System, unit: str) -> Parsed:
    """The numbers of each entry in turn, padded with NaN."""
    texts = [part.strip() for part in text.split(LIST_SEPARATOR)]
    if len(texts) > MOST_ENTRIES:
        raise InputError(f"expected at most {MOST_ENTRIES} entries")
    parsed = []
    for number, entry in enumerate(texts, 1):
        if not entry:
            raise InputError(f"entry {number} is blank")
        try:
            parsed.append(parse(entry, system, unit))
        except InputError as error:
            raise InputError(f"in entry {number}, {error}", error.code) from None
    numbers = [number for entry in parsed for number in entry]
    padding = [math.nan] * (MOST_ENTRIES * width - len(numbers))
    figures = [figure for entry in parsed for figure in figures_of(entry)]
    return Parsed(numbers + padding, figures, max(map(note_of, parsed)), max(map(doubt_of, parsed)))


def _table(x: Given, name: str) -> Array:
    """A list's numbers, by row, entry and column."""
    return x.array(name).reshape(x.size, MOST_ENTRIES, -1)


def _fill_single(single: str, listed: str, size: Callable[[Array], Array], x: Given, w: Working) -> None:
    """Let the list's greatest entry stand for the single input."""
    x.used.add(listed)
    has_list = x.has(listed)
    w.refuse(INPUTS_DISAGREE, has_list & x.has(single), f"{single} and {listed} are both given: give only one of them")
    table = _table(x, listed)
    greatest = table[np.arange(x.size), np.nan_to_num(size(table), nan=-1).argmax(axis=1)]
    declared = x.check.inputs[single]
    if isinstance(declared, Notation):
        x.supply(single, np.where(has_list[:, None], greatest, x.array(single)))
    elif isinstance(declared, Number) and has_list.any():
        values = np.where(has_list, greatest[:, 0], x.array(single))
        x.supply(single, w.read(single, values, declared.kind, f"{declared.title}, the maximum", listed))


def is_listed(x: Given, single: str) -> bool:
    """True if an input is given as a list. Rows that are worked together all agree in this."""
    listed = x.check.inputs[single].listed_as if single in x.check.inputs else ""
    return listed in x.numbers and bool(x.has(listed)[0])


def entries(x: Given, w: Working, single: str, counts: tuple[int, ...], expected: str) -> list[Array]:
    """The entries of a listed input, each by row and column. There must be one of `counts` of them.

    `expected` says so in words. Rows with the wrong number are refused.
    """
    table = _table(x, x.check.inputs[single].listed_as)
    count = int(count_of_entries(table.reshape(x.size, -1))[0])
    text = f"{single} has {count} {'entry' if count == 1 else 'entries'}, but {expected}"
    w.refuse(INPUTS_DISAGREE, count not in counts, text)
    return [table[:, min(index, count - 1)] for index in range(count if count in counts else counts[0])]


def count_of_entries(numbers: Array) -> Array:
    """The number of entries in each row of a list."""
    return np.count_nonzero(~np.isnan(numbers.reshape(len(numbers), MOST_ENTRIES, -1)[:, :, 0]), axis=1)
