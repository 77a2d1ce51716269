"""From the table alone, the developed bars resist the envelope at every section. It is a separate derivation."""

from functools import cache

import numpy as np
import pytest

from frpxl import call
from tests.bar_list import recomputed
from tests.bar_list.recomputed import INCH, bar

SEEDS = range(26)


@cache
def sound_members():
    """The seeded members that do not fail, each with its rows, whose lengths are put in mm."""
    found = []
    for member in map(recomputed.seeded_member, SEEDS):
        first = call("FRP_BAR_LIST", member.check, member.inputs, member.code)[0]
        if first[0] != "mark":
            assert "FAIL" in first[1], (member.inputs, first)
            continue
        rows = recomputed.listed(member.check, member.inputs, member.code)
        for row in rows if member.is_us else ():
            row |= {name: row[name] and row[name] * INCH for name in ("start", "length", "spacing")}
            row["number"] *= 1000 / (12 * INCH) if member.check == "slab" else 1
        found.append((member, rows))
    return found


def whole_bars(member, rows, face):
    """The main bars of a face, with the pieces of each lapped bar as one, once it is checked that the lap is enough."""
    bars = []
    for row in (row for row in rows if row["face"] == face and row["mark"][0] in "BT"):
        end = row["start"] + row["length"]
        if "laps the mark before" in row["notes"]:
            overlap = bars[-1]["end"] - row["start"]
            assert stress_in(member, row, overlap / 1.3, np.inf) >= recomputed.design_strength(member.code)
            bars[-1]["end"] = end
        else:
            bars.append(row | {"end": end})
    return bars


def depth_of(member, row):
    db = bar(row["size"])[0]
    return member.h - member.cover - db / 2 - (db + 25) * ("inner layer" in row["notes"])


def stress_in(member, row, length, spacing):
    db = bar(row["size"])[0]
    is_top_cast = row["face"] == "top" and member.h - member.cover - db > 305
    return recomputed.developed_stress(member.code, length, db, member.cover, spacing, is_top_cast)


def resisted(member, bars, x):
    """The moment that the bars resist at x, each as far as it is developed. Those that add nothing are left out."""
    present = sorted((row for row in bars if row["start"] < x < row["end"]), key=lambda row: -embedded(row, x))
    best = 0.0
    for count in range(1, len(present) + 1):
        rows = present[:count]
        areas = np.array([row["number"] * bar(row["size"])[1] for row in rows])
        d = areas @ [depth_of(member, row) for row in rows] / areas.sum()
        moment, stress = recomputed.resistance(member.code, member.b, d, areas.sum())
        across = sum(row["number"] for row in rows if "inner layer" not in row["notes"])
        spacing = 1000 / across if member.check == "slab" else (member.b - 2 * member.cover - 22) / max(across - 1, 1)
        shares = [min(stress_in(member, row, embedded(row, x), spacing) / stress, 1) for row in rows]
        best = max(best, moment * (areas @ shares) / areas.sum())
    return best


def embedded(row, x):
    return min(x - row["start"], row["end"] - x)


def uncovered(member, rows):
    """The faces and places at which the envelope exceeds the resistance. Within a tip's cover there are no bars."""
    x, most, least = (values[2:-2:5] for values in envelope_of(member))
    found = []
    for face, moments in (("bottom", most), ("top", -least)):
        bars = whole_bars(member, rows, face)
        is_inside = (x > x[0] + member.cover) & (x < x[-1] - member.cover) & (moments > 1)
        sections = zip(x[is_inside], moments[is_inside], strict=True)
        found += [(face, at) for at, moment in sections if moment > resisted(member, bars, at)]
    return found


_envelopes = {}


def envelope_of(member):
    if member.inputs not in _envelopes:
        _envelopes[member.inputs] = recomputed.envelope(member)
    return _envelopes[member.inputs]


def test_the_seeds_give_every_kind_of_member():
    members = sound_members()
    assert len({(member.check, member.code, member.is_us) for member, _ in members}) == 12
    notes = [(row["face"], row["notes"]) for _, rows in members for row in rows]
    for words in ("stopped short", "laps the mark before"):
        assert {face for face, text in notes if words in text} == {"top", "bottom"}


def test_the_developed_bars_resist_the_envelope_at_every_section():
    assert [(member.inputs, found) for member, rows in sound_members() if (found := uncovered(member, rows))] == []


@pytest.mark.parametrize("face", ["top", "bottom"])
def test_bars_that_are_cut_shorter_are_found_out(face):
    member, rows = next(pair for pair in sound_members() if len(pair[0].spans) == 2 and pair[0].check == "slab")
    halved = [row | {"length": row["length"] / 2, "notes": ""} if row["face"] == face else row for row in rows]
    assert {found for found, _ in uncovered(member, halved)} == {face}


def test_top_bars_pass_every_point_of_contraflexure_by_the_extension():
    for member, rows in sound_members():
        x, _, least = envelope_of(member)
        bars = whole_bars(member, rows, "top")
        for at in x[least < -1]:
            span = member.spans[np.clip(np.searchsorted(np.cumsum(member.spans), at), 0, len(member.spans) - 1)]
            extension = max(member.h - member.cover - 12, span / 16)
            for place in np.clip([at - extension, at + extension], x[0] + member.cover, x[-1] - member.cover):
                assert any(row["start"] - 1e-3 <= place <= row["end"] + 1e-3 for row in bars), (member.inputs, at)


def test_every_piece_is_within_the_stock():
    assert all(row["length"] <= member.stock for member, rows in sound_members() for row in rows)
