"""The bars of each face by size and number, and those of them that may stop short."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from frpxl.bar_list.marks import Group, Size, rounded_up
from frpxl.checks.members.anchorage import bonded_section
from frpxl.checks.members.faces import Face
from frpxl.engine.errors import Error, InputError
from frpxl.engine.given import Given
from frpxl.engine.inputs import LIST_SEPARATOR
from frpxl.engine.units import FOOT
from frpxl.model.call_outs import CallOut, named_size, parts_of_call_out

_WHOLE = 0.025  # US bars' nominal areas are 2% off their diameters'


def size_of(diameter: float, area: float = math.nan) -> Size:
    """The size with this diameter. Without an area, it is that of the tables, or else of a circle."""
    name, nominal_area = named_size(diameter, area)
    return Size(name, diameter, nominal_area)


def call_out_of(numbers: np.ndarray) -> CallOut:
    """The call-out of a single case, as plain numbers."""
    return CallOut(*map(float, np.ravel(numbers)))


def written(typed: Mapping[str, object], x: Given, name: str, entry: int = 0) -> str:
    """A call-out in the user's words: its one entry, or that of this number in a list."""
    listed = x.check.inputs[name].listed_as if name in x.check.inputs else ""
    text = typed.get(name) or typed.get(listed) or ""
    if not listed:
        return " ".join(str(text).split())
    entries = str(text).split(LIST_SEPARATOR)
    return " ".join(entries[min(entry, len(entries) - 1)].split())


class Split(NamedTuple):
    """The bars of a face in two sets."""

    continuing: list[Group]
    stopped: list[Group]
    remaining: Face  # the section that has only the continuing bars


class Counter:
    """Counts the bars of one member. `width` is that of a slab, or NaN for a unit of it."""

    def __init__(self, x: Given, typed: Mapping[str, object], width: float) -> None:
        self.x = x
        self.typed = typed
        self.width = width
        self.is_slab = x.check.member_type.is_per_width
        self.unit_width = FOOT if x.system == "US" else 1000.0

    def _spaced(self, size: Size, spacing: float, cover: float) -> Group:
        """Bars at a spacing, which give at least the area that was checked."""
        if not self.is_slab:
            return Group(size, rounded_up(float(self.x.array("b")[0]) / spacing), spacing)
        if math.isnan(self.width):
            return Group(size, self.unit_width / spacing, spacing)
        gaps = max((self.width - 2 * cover - size.diameter) / spacing, self.width / spacing - 1)
        return Group(size, rounded_up(gaps) + 1, spacing)

    def called_out(self, called: CallOut, name: str, entry: int, cover: float) -> list[Group]:
        """The bars of the call-out `name`, with the outer layer first."""
        if math.isnan(called.count):
            return [self._spaced(size_of(called.diameter, called.area), called.spacing, cover)]
        size = size_of(called.diameter, called.area / called.count)
        parts = [called]
        if not math.isclose(size.area * called.count, called.area, rel_tol=1e-6):  # the sizes are mixed
            parts = parts_of_call_out(written(self.typed, self.x, name, entry), self.x.system)
        if sum(part.count for part in parts) != called.count:
            raise InputError(f"the sizes in {name} cannot be told apart: write them as 2x20+2x16", Error.NA)
        sizes = [size_of(part.diameter, part.area / part.count) for part in parts]
        outer = [Group(size, part.count_across) for size, part in zip(sizes, parts, strict=True)]
        inner = [
            Group(size, part.count - part.count_across, is_inner=True) for size, part in zip(sizes, parts, strict=True)
        ]
        return [group for group in outer + inner if group.number]

    def of_face(self, face: Face, name: str, entry: int) -> list[Group]:
        """The bars of a face, which the input `name` describes."""
        x = self.x
        cover = float(bonded_section(x, face)["cover"][0])
        called = call_out_of(np.array(face.call_out))
        is_called_out = x.has(name)[0]
        groups = self.called_out(called, name, entry, cover) if is_called_out else self._of_area(face, called, cover)
        if x.has("bars2")[0] and "Af2" in face.outer and not called.is_inner:
            second = self.called_out(call_out_of(x.array("bars2")), "bars2", 0, cover)
            groups += [group._replace(is_inner=True) for group in second]
        return groups

    def _of_area(self, face: Face, called: CallOut, cover: float) -> list[Group]:
        """Bars that are given by their area and diameter."""
        size = size_of(float(face.outer["db"][0]))
        area = float(face.area[0])
        if self.is_slab:
            spacing = float(face.outer["s"][0])
            if (most := 1000 * size.area / area) * (1 + _WHOLE) < spacing:
                spacing = most
            return [self._spaced(size, spacing, cover)]
        count = area / size.area
        if abs(count / max(round(count), 1) - 1) > _WHOLE:
            raise InputError(f"Af is not a whole number of bars of size {size.name}: call them out in bars", Error.NA)
        across = round(count) if math.isnan(called.count_across) else called.count_across
        groups = Group(size, across), Group(size, round(count) - across, is_inner=True)
        return [group for group in groups if group.number]

    def split(self, face: Face, groups: list[Group], legs: float) -> Split | None:
        """The inner layer may stop, or else every other bar. Each of the stirrups' `legs` keeps a bar."""
        outer = {name: values for name, values in face.outer.items() if name not in ("Af2", "d2")}
        if inner := [group for group in groups if group.is_inner]:
            return Split([group for group in groups if not group.is_inner], inner, _with_only(face, outer))
        if len(groups) > 1:
            return None
        [group] = groups
        if self.is_slab:
            kept = group.number / 2 if math.isnan(self.width) else group.number // 2 + 1
            both = [group._replace(number=number, spacing=2 * group.spacing) for number in (kept, group.number - kept)]
            called = call_out_of(outer["bars"])
            bars = np.array([called._replace(spacing=2 * called.spacing)])
            outer |= {"Af": outer["Af"] / 2, "s": np.array([2 * group.spacing]), "bars": bars}
        else:
            kept = 2 if group.number == 4 else group.number // 2 + 1
            if kept < max(legs, 2) or not math.isnan(outer["s"][0]):
                return None
            both = [group._replace(number=number) for number in (kept, group.number - kept)]
            # Of an even number, the bars that remain are unevenly spaced: their widest gap is that of one bar fewer.
            across = math.ceil(group.number / 2)
            area = outer["Af"] * kept / group.number
            bars = np.array([CallOut(area[0], across, math.nan, group.size.diameter, across, 0, 0)])
            outer |= {"Af": area, "bars": bars}
        return Split(both[:1], both[1:], _with_only(face, outer)) if both[1].number else None


def _with_only(face: Face, outer: dict[str, np.ndarray]) -> Face:
    """The face with one layer of bars."""
    return face._replace(outer=outer, area=outer["Af"], centroid=outer["d"], call_out=CallOut(*outer["bars"].T))
