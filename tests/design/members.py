"""Seeded members, and the manual's catalogue written out apart from the search, with volumes recomputed."""

import re
from itertools import product
from math import pi

import numpy as np

from frpxl import call
from tests.support import CODES

US_AREAS = {3: 0.11, 4: 0.20, 5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79, 9: 1.00, 10: 1.27}  # in2, ASTM A615
GLASS = {"fc": 35, "Ef": 60_000, "ffu": 1000, "limit": "L/240"}
US_GLASS = {"units": "US", "fc": "5000 psi", "Ef": "8700 ksi", "ffu": "145 ksi", "limit": "L/240"}


def circle(diameter):
    return pi * diameter**2 / 4


def spaced(sizes=(8, 10, 12, 16, 20, 25), spacings=range(75, 301, 25)):
    return {f"{size}@{s}": circle(size) / s for size in sizes for s in spacings}


def spaced_us():
    return {f"#{size}@{s}": US_AREAS[size] * 144 / s for size in range(3, 9) for s in range(3, 13)}


def counted(sizes):
    return {f"{n}x{size}": n * circle(size) / 1000 for n in (*range(2, 9), 10, 12) for size in sizes}


def in_two_layers(sizes):
    return {f"2x{n}T{size}": 2 * n * circle(size) / 1000 for n in (*range(2, 9), 10, 12) for size in sizes}


def across(bars):
    """The bars in one layer of 4x25 or 2x4T25."""
    return int(re.match(r"(?:2x(?=\d+T))?(\d+)", bars)[1])


def stirrups(b, h, sizes, spacings, legs=(2, 4)):
    kinds = product(legs, sizes, spacings)
    return {"": 0} | {f"{legs}x{size}@{s}": circle(size) * (legs * h + 2 * b) / s / 1000 for legs, size, s in kinds}


def as_text(inputs):
    return "; ".join(f"{name}={value}" for name, value in inputs.items() if value != "")


def records(table):
    return [dict(zip((heading.split(" [")[0] for heading in table[0]), row, strict=True)) for row in table[1:]]


def designed(check, inputs, options=None):
    """No rows if nothing passes."""
    table = call("FRP_DESIGN", check, as_text(inputs), None, options)
    assert table[0][0] != "#VALUE!", table
    return [] if table[0][0] == "#NUM!" else records(table)


def checked(check, inputs, rows):
    """Each row typed into a schedule, beside the shared inputs."""
    return records(
        call("FRP_SCHEDULE", check, [list(rows[0]), *(list(r.values()) for r in rows)], None, as_text(inputs))
    )


def passing_volumes(check, inputs, **catalogues):
    """Of every layout that passes, lightest first."""
    rows = [dict(zip(catalogues, texts, strict=True)) for texts in product(*catalogues.values())]
    passed = (row for row, found in zip(rows, checked(check, inputs, rows), strict=True) if found["status"] == "PASS")
    return sorted(sum(catalogues[name][text] for name, text in row.items()) for row in passed)


def slab(seed):
    """Its supports and its code go round with the seed."""
    random = np.random.default_rng(seed)
    L = int(random.integers(30, 60)) * 100
    supports = (
        {"L": L},
        {"L": L // 3, "support": "cantilever"},
        {"L": L, "support": "propped"},
        {"L": L, "support": "fixed", "cover_top": 35},
        {"spans": f"{L}+{L - 700}"},
        {"L": L, "overhang_end": 1500},
        {"spans": f"{L - 500}+{L}+{L}", "point_live": "8@1500"},
    )[seed % 7]
    loads = {"dead": random.uniform(0.5, 3), "live": random.uniform(1.5, 6)}
    return GLASS | supports | loads | {"h": int(random.integers(20, 30)) * 10, "cover": 30, "method": CODES[seed % 3]}


def beam(seed):
    random = np.random.default_rng(seed)
    L = int(random.integers(40, 70)) * 100
    supports = ({"L": L}, {"spans": f"{L}+{L}"}, {"L": L, "support": "propped"}, {"L": L, "overhang_start": 1800})
    cover = {"cover_stirrups": 30} if seed % 8 < 4 else {"cover": 40}
    size = {"b": int(random.integers(6, 10)) * 50, "h": int(random.integers(11, 16)) * 50}
    loads = {"dead": random.uniform(5, 22), "live": random.uniform(3, 14)}
    return GLASS | supports[seed % 4] | cover | size | loads | {"method": CODES[seed % 3]}
