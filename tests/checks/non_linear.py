"""Continuous members by a stiffness analysis on short elements, which shares no code with frpxl. In N and mm.

Each element has the secant stiffness of its own moment, or of the greatest that it has had. Cracks are found by
damped iteration.
"""

from itertools import product

import numpy as np
from scipy.linalg import solveh_banded


def cracked_inertia(b, d, Af, n):
    axis = max(np.roots([b / 2, n * Af, -n * Af * d]))
    return b * axis**3 / 3 + n * Af * (d - axis) ** 2


class Member:
    """`law` has Ec, Ig, Mcr, Icr in sagging and in hogging, and 1 for Bischoff's (2005) curvature or 0 for CSA's."""

    def __init__(self, spans, overhang, law, elements=60):
        lengths = [*spans, overhang] if overhang else spans
        ends = np.cumsum([0, *lengths])
        self.x = np.interp(np.arange(elements * len(lengths) + 1) / elements, np.arange(len(ends)), ends)
        self.segment = np.arange(len(self.x) - 1) // elements
        self.supports = np.arange(len(spans) + 1) * elements
        self.elements = elements
        self.law = law

    def _flexibility(self, ends, kept):
        """Of each element, from the moments at its two ends."""
        Ec, Ig, Mcr, sagging, hogging, stiffening = self.law
        along = np.linspace(0.02, 0.98, 25)[:, None]
        moments = ends[0] + (ends[1] - ends[0]) * along
        before = kept[:, 0, None] + (kept[:, 1] - kept[:, 0])[:, None] * along
        worst = np.maximum(np.abs(moments), np.where(moments > 0, *before))
        is_cracked = np.clip((worst / Mcr - 1) / 0.002 + 0.5, 0, 1)
        share = is_cracked * (1 - stiffening * (Mcr / np.maximum(worst, Mcr)) ** 2)
        return (share / np.where(moments > 0, sagging, hogging) + (1 - share) / Ig).mean(axis=0) / Ec

    def _solve(self, forces, flexibility):
        L = np.diff(self.x)
        one = np.ones_like(L)
        k = np.array(
            [
                [12 * one, 6 * L, -12 * one, 6 * L],
                [6 * L, 4 * L**2, -6 * L, 2 * L**2],
                [-12 * one, -6 * L, 12 * one, -6 * L],
                [6 * L, 2 * L**2, -6 * L, 4 * L**2],
            ]
        ) / (flexibility * L**3)
        first = 2 * np.arange(len(L))
        band = np.zeros((4, 2 * len(self.x)))
        for i, j in product(range(4), repeat=2):
            if i >= j:
                band[i - j, first + j] += k[i, j]
        band[0, 2 * self.supports] *= 1e10
        moved = solveh_banded(band, np.column_stack([forces, 0 * forces]).ravel(), lower=True)
        of_ends = np.einsum("ije,je->ie", k, moved[first + np.arange(4)[:, None]])
        return moved[::2], np.array([of_ends[1], -of_ends[3]])

    def forces(self, uniform, points):
        """At the nodes. `uniform` has a load for each segment; a point load is shared by its two nodes."""
        halves = np.asarray(uniform)[self.segment] * np.diff(self.x) / 2
        forces = np.append(halves, 0) + np.append(0, halves)
        for force, place in points:
            node, share = divmod(np.interp(place, self.x, np.arange(len(self.x))), 1)
            np.add.at(
                forces, np.minimum([int(node), int(node) + 1], len(forces) - 1), [force * (1 - share), force * share]
            )
        return forces

    def deflect(self, forces, kept=None):
        """The deflections at the nodes, and the moments at each element's ends."""
        kept = np.zeros((2, 2, len(self.segment))) if kept is None else kept
        flexibility = self._flexibility(kept[0] * 0, kept * 0)
        for step in range(150):
            deflections, moments = self._solve(forces, flexibility)
            wanted = self._flexibility(moments, kept)
            if np.abs(wanted / flexibility - 1).max() < 1e-3:
                break
            flexibility += (wanted - flexibility) / (2 + step / 8)
        return deflections, moments

    def under_every_pattern(self, dead, live, point_dead, point_live):
        """For each segment: its maximum deflection, and the most of that which is from live load.

        Each is the greater of that under first loading, and that with the cracks of every pattern.
        """
        count = self.segment[-1] + 1
        of_dead = self.forces([dead] * count, point_dead)
        segment_of = [self.segment[np.searchsorted(self.x, place) - 1] for _, place in point_live]
        loads = [
            of_dead
            + self.forces(live * np.array(on), [p for p, at in zip(point_live, segment_of, strict=True) if on[at]])
            for on in product((0, 1), repeat=count)
        ]
        first, moments = map(np.array, zip(*map(self.deflect, loads), strict=True))
        kept = np.array([moments.max(axis=0), -moments.min(axis=0)])
        total = np.maximum(first, [self.deflect(forces, kept)[0] for forces in loads]).max(axis=0)
        for index in range(count):
            is_span = index < len(self.supports) - 1
            nodes = slice(index * self.elements, (index + 1) * self.elements + 1) if is_span else slice(-1, None)
            yield total[nodes].max(), (total - first[0])[nodes].max()
