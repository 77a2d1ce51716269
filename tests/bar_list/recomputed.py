"""Seeded members, with their envelopes, resistances and development lengths recomputed without frpxl. N and mm."""

from typing import NamedTuple

import numpy as np

from frpxl import call

CODES = ("aci440.1r-15", "aci440.11-22", "csa-s806-12")
FC, EF, FFU = 35.0, 60_000.0, 1000.0
INCH = 25.4
US_BARS = {"#4": (12.7, 129.032), "#5": (15.875, 199.9996), "#6": (19.05, 283.8704), "#7": (22.225, 387.096)}


def bar(size):
    """The diameter and the area."""
    return US_BARS.get(size) or (float(size), np.pi * float(size) ** 2 / 4)


def listed(check, inputs, method=None, options=None):
    """The table's rows, by their headings without the units."""
    headings, *rows = call("FRP_BAR_LIST", check, inputs, method, options)
    assert headings[0] == "mark", headings
    return [dict(zip((heading.split(" [")[0] for heading in headings), row, strict=True)) for row in rows]


class Member(NamedTuple):
    check: str
    code: str
    is_us: bool
    b: float
    h: float
    cover: float
    spans: list
    overhangs: tuple
    dead: list  # on each span, with its own weight; an overhang has that of the next span
    live: float
    point: tuple  # a live force and its place
    line: tuple  # a dead load that rises from zero, with its start and its end
    bars: str  # the inputs that describe the reinforcement
    stock: float

    @property
    def inputs(self):
        unit, force = ("kPa", "kN/m") if self.check == "slab" else ("kN/m", "kN")
        spans = "+".join(f"{span:g} mm" for span in self.spans)
        text = f"spans={spans}; h={self.h} mm; cover={self.cover} mm; fc={FC} MPa; Ef={EF} MPa; ffu={FFU} MPa; "
        text += f"dead={' | '.join(f'{load} {unit}' for load in self.dead)}; live={self.live} {unit}; self_weight=no; "
        text += f"overhang_start={self.overhangs[0]} mm; overhang_end={self.overhangs[1]} mm; {self.bars}; "
        text += f"point_live={self.point[0] / 1000} {force}@{self.point[1]} mm; stock={self.stock} mm; "
        text += "line_dead=0..{} {}@{}..{} mm; ".format(self.line[0], unit, *self.line[1:])
        text += f"b={self.b} mm; " * (self.check == "beam")
        return text + f"fibre=glass; exposure=interior; psi=0.2; limit=L/180; units={'US' if self.is_us else 'SI'}"


def seeded_member(seed):
    random = np.random.default_rng(seed)
    is_slab, is_us = seed % 2 == 0, seed % 4 >= 2
    spans = (100 * random.integers(*((30, 52) if is_slab else (45, 80)), random.integers(1, 5))).tolist()
    if len(spans) == 3 and random.random() < 0.6:
        spans[1] = 2600  # which then hogs throughout
    overhangs = tuple(int(random.choice([0, 0, 1300, 1600])) for _ in range(2))
    hogging = len(spans) - 1 + np.count_nonzero(overhangs)
    if is_slab:
        choices = ("#5@4", "#5@5", "#4@3") if is_us else ("16@100", "16@125", "12@75")
    else:
        choices = ("5#6", "6#6", "5#7", "2x4#6") if is_us else ("5x20", "6x20", "7x18", "2x4T20")
    bars = f"bars={' | '.join(random.choice(choices, len(spans)))}"
    bars += f"; bars_top={' | '.join(random.choice(choices, hogging if seed % 3 else 1))}" * bool(hogging)
    bars += "" if is_slab else f"; stirrups={'2#4@5' if is_us else '12@125'}; Efv=50 GPa; ffuv=900 MPa"
    scale = 1 if is_slab else 3
    start = int(random.integers(0, spans[0]))
    return Member(
        "slab" if is_slab else "beam",
        CODES[seed % 3 if seed % 5 else (seed + 1) % 3],
        is_us,
        1000.0 if is_slab else 400.0,
        float(random.choice([220, 250] if is_slab else [600, 700])),
        35.0 if is_slab else 55.0,
        spans,
        overhangs,
        (scale * random.integers(5, 8, len(spans))).tolist(),
        scale * int(random.integers(2, 5)),
        (1000 * scale * int(random.integers(2, 9)), int(random.integers(1, sum(spans)))),
        (2 * scale, start, start + int(random.integers(500, sum(spans) - start + 501)) - 499),
        bars,
        float(random.choice([12_000, 7500])),
    )


def envelope(member, step=20):
    """Places, with the maximum and the minimum factored moment, by the force method on lumped loads."""
    supports = np.cumsum([0, *member.spans])
    x = np.arange(-member.overhangs[0], supports[-1] + member.overhangs[1] + 1, step, dtype=float)
    at = np.append((x[1:] + x[:-1]) / 2, member.point[1])

    def on_end_supports(places):
        """The moment at each x from a unit load at each place, with only the two end supports."""
        right = places / supports[-1]
        reactions = np.outer(np.maximum(x, 0), 1 - right) + np.outer(np.maximum(x - supports[-1], 0), right)
        return reactions - np.maximum(x[:, None] - places, 0)

    moments = on_end_supports(at)
    if len(supports) > 2:
        inner = on_end_supports(supports[1:-1].astype(float))
        moments = moments - inner @ np.linalg.solve(inner.T @ inner, inner.T @ moments)
    segment = np.searchsorted(supports, at)
    peak, start, end = member.line
    dead = np.take(member.dead, segment - 1, mode="clip") + peak * (at - start) / (end - start) * (start < at) * (
        at < end
    )
    dead = moments @ np.append(dead[:-1] * step, 0)
    live = np.append(np.full(len(at) - 1, member.live * step), member.point[0])
    live = np.array([moments @ (live * (segment == each)) for each in range(len(supports) + 1)])
    factors = ((1.4, 0), (1.25, 1.5)) if member.code == CODES[2] else ((1.4, 0), (1.2, 1.6))
    most = np.max([D * dead + L * np.maximum(live, 0).sum(axis=0) for D, L in factors], axis=0)
    least = np.min([D * dead + L * np.minimum(live, 0).sum(axis=0) for D, L in factors], axis=0)
    return x, most, least


def design_strength(code):
    return FFU * {CODES[0]: 0.8, CODES[1]: 0.85, CODES[2]: 1.0}[code]


def resistance(code, b, d, area):
    """The design moment, and the stress in the bars at it, from the rectangular stress block."""
    is_csa = code == CODES[2]
    strain, beta = (0.0035, 0.97 - 0.0025 * FC) if is_csa else (0.003, 0.85 - 0.05 * (FC - 28) / 7)
    block = 0.65 * (0.85 - 0.0015 * FC) * FC if is_csa else 0.85 * FC
    force = (0.75 if is_csa else 1) * area
    half = EF * strain / 2
    stress = np.sqrt(half**2 + block * beta * b * d * 2 * half / force) - half
    strength = design_strength(code)
    if stress > strength:  # the bars rupture, and the balanced depth of the neutral axis is on the safe side
        return (0.75 if is_csa else 0.55) * area * strength * d * (1 - beta * half / (2 * half + strength)), strength
    moment = force * stress * (d - force * stress / (2 * block * b))
    if is_csa:
        return moment, stress
    balanced = block * beta / strength * 2 * half / (2 * half + strength)
    phi = 0.3 + 0.25 * area / (b * d) / balanced if code == CODES[0] else 1.05 - 0.5 * stress / strength
    return np.clip(phi, 0.55, 0.65) * moment, stress


def developed_stress(code, length, db, cover, spacing, is_top_cast):
    """Each code's equation for the development length, solved for the stress."""
    if code == CODES[2]:
        area = np.pi * db**2 / 4
        factors = (1.3 if is_top_cast else 1) * (0.8 if area <= 300 else 1)
        return length * min(cover + db / 2, 2 * spacing / 3, 2.5 * db) * 5 / (1.15 * factors * area)
    alpha = 1.5 if is_top_cast else 1
    bond = (13.6 + min(min(cover + db / 2, spacing / 2) / db, 3.5)) * length / db
    shortest = max(20 * db, 300)
    root = 0.083 * np.sqrt(FC)
    stress = root * (bond + 340) / alpha if code == CODES[0] else root * (bond / alpha + 340)
    return stress * np.minimum(length / shortest, 1)  # a bar's very end develops nothing
