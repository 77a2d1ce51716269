"""The deflection of a continuous member, by integrating the curvature of each section.

Moments move as sections crack, until the slopes meet over every support. Each section then keeps the cracks of its
worst pattern of load. Only what cracking adds to the elastic curvature is integrated numerically, so a member that
does not crack gets its elastic deflections exactly.

Deflections are for Ec Ig = 1. Arrays are by segment, node and case, or by support and case.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from frpxl.mechanics.arrays import Array, Real
from frpxl.mechanics.continuous import Beam, deflections_from_end_moments
from frpxl.mechanics.numerics import solve_tridiagonal

_INTERVALS = 40
_CASES_AT_ONCE = 128  # so that the arrays stay in the processor's cache
_MAXIMUM_ITERATIONS = 80
_TOLERANCE = 1e-4  # on a step of the support moments, as a share of the cracking moment
_TINY = 1e-9


class Cracking(NamedTuple):
    """How a section cracks when it is bent one way."""

    Mcr: Array
    softening: Array  # Ig / Icr


class SegmentCracking(NamedTuple):
    """How a segment cracks in sagging, and in hogging over the half at its own support and over the other half."""

    sagging: Cracking
    near: Cracking
    far: Cracking


class Shapes(NamedTuple):
    """Each segment's deflections at its nodes, and the part of an overhang's that is from the rotation of its root."""

    whole: Array
    by_rotation: Array  # zero in a span


class Deflections(NamedTuple):
    """The deflected shapes. Each segment's is under the pattern that is worst for it."""

    places: Array
    dead: Shapes  # with only the cracks that the dead load makes
    total: Shapes
    sustained: Shapes  # with the cracks of the whole load


class _Loading(NamedTuple):
    """The member under one pattern of load."""

    moments: Array  # elastic, at the nodes
    deflections: Array  # likewise; an overhang's are from its own bending
    end_slopes: Array  # elastic, downward into each segment at its start and at its end


class _Member(NamedTuple):
    """What does not depend on the load. A face's arrays have sagging first and then hogging, along a further axis."""

    x: Array
    Mcr: Array  # by face, segment, interval and case
    added: Array  # likewise: Ig / Icr - 1
    own_flexibility: Array
    next_flexibility: Array

    def of_cases(self, cases: slice | Array) -> "_Member":
        """The same for some of the cases."""
        return _Member(*(values[..., cases] for values in self))


class _Solver:
    """Finds the cracked moments and deflections of some cases."""

    def __init__(self, beam: Beam, member: _Member, tension_stiffening: float) -> None:
        self.member = member
        self.stiffening = tension_stiffening
        self.spans = slice(first := beam.segments.index(beam.spans[0]) if beam.spans else 0, first + len(beam.spans))
        self.unknown = slice(beam.continuous.start, beam.continuous.stop)
        self.is_continuous = bool(beam.continuous)
        self.beam = beam

    def added_curvature(self, member: _Member, moments: Array, kept: Array | None) -> tuple[Array, Array]:
        """What cracking adds to the mean curvature of each interval, and its rate of change with the moment there.

        `kept` has, for each face, the greatest moment that each node has had before.
        """
        mean = (moments[:, 1:] + moments[:, :-1]) / 2
        curvature = np.zeros_like(mean)
        rate = np.zeros_like(mean)
        for face, sign in enumerate((1, -1)):
            now = sign * moments
            worst = now if kept is None else np.maximum(now, kept[face])
            high = np.maximum(worst[:, 1:], worst[:, :-1])
            is_cracked = (high > member.Mcr[face]) & (np.maximum(now[:, 1:], now[:, :-1]) > 0)
            if not is_cracked.any():
                continue
            # Few intervals are cracked, so the rest is worked for those alone.
            high = high[is_cracked]
            ends = worst[:, :-1][is_cracked], worst[:, 1:][is_cracked]
            first, last = now[:, :-1][is_cracked], now[:, 1:][is_cracked]
            Mcr = member.Mcr[face][is_cracked]
            added = member.added[face][is_cracked]
            fall = np.maximum(np.abs(ends[0] - ends[1]), _TINY * Mcr)
            share = np.minimum((high - Mcr) / fall, 1)
            # The moments at the middle of the cracked part, which starts at the end with the higher moment.
            middle = np.where(ends[0] > ends[1], share / 2, 1 - share / 2)
            moment = np.maximum(first + (last - first) * middle, 0)
            stiffening = self.stiffening * (Mcr / (high - fall * share / 2)) ** 2
            curvature[is_cracked] += sign * added * share * (1 - stiffening) * moment
            is_growing = np.maximum(first, last) >= high
            growth = 2 * stiffening * share + (share < 1) * (1 - stiffening) * Mcr / fall
            rate[is_cracked] += added * (share * (1 - stiffening) * (moment > 0) + is_growing * growth)
        return curvature, rate

    def _with_redistribution(self, member: _Member, elastic: Array, moved: Array) -> Array:
        """The moments at the nodes, once the support moments have changed by `moved`."""
        x = member.x[self.spans]
        moments = elastic.copy()
        moments[self.spans] += moved[:-1, None] + (moved[1:] - moved[:-1])[:, None] * (x / x[:, -1:])
        return moments

    def _kinks_and_step(self, member: _Member, elastic: Array, kept: Array | None, moved: Array) -> tuple[Array, Array]:
        """The kink over each support, and Newton's step of the support moments that would remove them all."""
        curvature, rate = self.added_curvature(member, self._with_redistribution(member, elastic, moved), kept)
        x = member.x[self.spans]
        length = np.diff(x, axis=1)
        to_end = (x[:, 1:] + x[:, :-1]) / (2 * x[:, -1:])
        rotation = curvature[self.spans] * length
        at_end = (rotation * to_end).sum(axis=1)
        kinks = member.own_flexibility * moved
        kinks[:-1] += member.next_flexibility * moved[1:] + rotation.sum(axis=1) - at_end
        kinks[1:] += member.next_flexibility * moved[:-1] + at_end
        flexibility = rate[self.spans] * length
        first_moment = (flexibility * to_end).sum(axis=1)
        second_moment = (flexibility * to_end**2).sum(axis=1)
        own = member.own_flexibility.copy()
        own[:-1] += flexibility.sum(axis=1) - 2 * first_moment + second_moment
        own[1:] += second_moment
        beside = member.next_flexibility + first_moment - second_moment
        step = np.zeros_like(moved)
        step[self.unknown] = solve_tridiagonal(own[self.unknown], beside[self.unknown], -kinks[self.unknown])
        return kinks, step

    def redistribution(self, elastic: Array, kept: Array | None) -> Array:
        """The change of each support moment that makes the cracked slopes meet.

        The kinks are the gradient of a convex energy, so a step that overshoots is cut back along its own line. Each
        case stops by itself, so that a result never depends on its neighbours.
        """
        found = np.zeros_like(self.member.own_flexibility)
        if not self.is_continuous:
            return found
        member = self.member
        cases = np.arange(found.shape[-1])
        moved = found.copy()
        kinks, step = self._kinks_and_step(member, elastic, kept, moved)
        descent = (kinks * step).sum(axis=0)
        for _ in range(_MAXIMUM_ITERATIONS):
            found[:, cases] = moved + step
            is_open = np.abs(step).max(axis=0) > _TOLERANCE * member.Mcr[0, 0, 0]
            if not is_open.any():
                break
            if not is_open.all():
                member = member.of_cases(is_open)
                kept = None if kept is None else kept[..., is_open]
                cases, elastic, moved, step, descent = (
                    each[..., is_open] for each in (cases, elastic, moved, step, descent)
                )
            kinks, next_step = self._kinks_and_step(member, elastic, kept, moved + step)
            ascent = (kinks * step).sum(axis=0)
            overshoots = ascent > -descent / 2
            cut = np.clip(descent / (descent - ascent), 0.2, 0.8)
            moved = np.where(overshoots, moved, moved + step)
            descent = np.where(overshoots, cut * descent, (kinks * next_step).sum(axis=0))
            step = np.where(overshoots, cut * step, next_step)
        return found

    def moments(self, loading: _Loading, kept: Array | None) -> tuple[Array, Array]:
        """The cracked moments at the nodes, and the change of each support moment."""
        moved = self.redistribution(loading.moments, kept)
        return self._with_redistribution(self.member, loading.moments, moved), moved

    def shapes(self, loading: _Loading, kept: Array | None, solved: tuple[Array, Array]) -> Shapes:
        """The deflected shapes under moments that have been `solved`."""
        moments, moved = solved
        x = self.member.x
        length = np.diff(x, axis=1)
        rotation = self.added_curvature(self.member, moments, kept)[0] * length
        slope = np.cumsum(rotation, axis=1)
        drop = np.zeros_like(x)
        drop[:, 1:] = -np.cumsum((slope - rotation / 2) * length, axis=1)
        whole = loading.deflections + drop
        by_rotation = np.zeros_like(x)
        spans = self.spans
        L = x[spans, -1]
        of_start, of_end = deflections_from_end_moments(L[:, None], x[spans])
        chord = drop[spans, -1] / L
        whole[spans] += moved[:-1, None] * of_start + moved[1:, None] * of_end - chord[:, None] * x[spans]
        at_start = loading.end_slopes[0, spans] + (2 * moved[:-1] + moved[1:]) * L / 6 - chord
        at_end = loading.end_slopes[1, spans] + (moved[:-1] + 2 * moved[1:]) * L / 6 + chord + slope[spans, -1]
        for index, segment in enumerate(self.beam.segments):
            if self.beam.spans and not segment.is_span:
                by_rotation[index] = -(at_end[-1] if segment.direction > 0 else at_start[0]) * x[index]
        return Shapes(whole + by_rotation, by_rotation)


class _Loads:
    """The elastic effects of each segment's loads on some cases, from which any pattern is put together."""

    def __init__(self, beam: Beam, free: list[_Loading], x: Array, cases: slice) -> None:
        self.beam = beam
        self.x = x
        self.dead, self.imposed = (_Loading(*(each[..., cases] for each in loading)) for loading in free)
        dead, *imposed = (moments[..., cases] for moments in beam.support_moments)
        self.dead_moments = dead.sum(axis=1)
        self.imposed_moments = sum(imposed)

    def under(self, pattern: Array, share: Real = 1.0) -> _Loading:
        """The member under its dead load, and that `share` of the imposed load on the segments of the pattern."""
        on = pattern[:, None] * share
        supports = self.dead_moments + (self.imposed_moments * on).sum(axis=1)
        moments = self.dead.moments + on[:, None] * self.imposed.moments
        deflections = self.dead.deflections + on[:, None] * self.imposed.deflections
        slopes = self.dead.end_slopes + on * self.imposed.end_slopes
        for span in self.beam.spans:
            index = self.beam.segments.index(span)
            start, end = supports[span.support : span.support + 2]
            x = self.x[index]
            of_start, of_end = deflections_from_end_moments(x[-1], x)
            moments[index] += start + (end - start) * (x / x[-1])
            deflections[index] += start * of_start + end * of_end
            slopes[:, index] += np.array([2 * start + end, start + 2 * end]) * x[-1] / 6
        return _Loading(moments, deflections, slopes)


def _free_loading(beam: Beam, x: Array, load_cases: range) -> _Loading:
    """The effects of some load cases on each segment by itself."""
    moments = np.zeros_like(x)
    deflections = np.zeros_like(x)
    slopes = np.zeros((2, len(x), x.shape[-1]))
    for index, segment in enumerate(beam.segments):
        for load in (segment.loads[case] for case in load_cases):
            moments[index] += segment.free_moment(load, x[index])
            deflections[index] += segment.free_deflection(load, x[index])
            if segment.is_span:
                slopes[:, index] += segment.free_slopes(load)
    return _Loading(moments, deflections, slopes)


def _patterns(beam: Beam) -> tuple[list[Array], list[Array]]:
    """The patterns that load alternate segments, and those that make each inner support hog most."""
    index = np.arange(len(beam.segments))
    alternate = [1.0 * (index % 2 == parity) for parity in range(min(len(index), 2))]
    after_supports = [beam.segments.index(span) for span in beam.spans[1:]]
    return alternate, [1.0 * ((index - after) % 2 == (index < after)) for after in after_supports]


def _of_own_pattern(shapes: list[Shapes]) -> Shapes:
    """Each segment's shape under the one of the alternate patterns that loads it."""
    picked = Shapes(*(each.copy() for each in shapes[0]))
    for of_even, of_odd in zip(picked, shapes[-1], strict=True):
        of_even[1::2] = of_odd[1::2]
    return picked


def _deflect(solver: _Solver, loads: _Loads, psi: Array) -> list[Shapes]:
    """The shapes under dead load, under the whole load and under the sustained load."""

    def shapes(loading: _Loading, kept: Array | None) -> Shapes:
        return solver.shapes(loading, kept, solver.moments(loading, kept))

    alternate, over_supports = _patterns(solver.beam)
    loadings = [loads.under(pattern) for pattern in (*alternate, *over_supports)]
    at_first = [solver.moments(loading, None) for loading in loadings]
    moments = np.array([moments for moments, _ in at_first])
    kept = np.array([moments.max(axis=0), -moments.min(axis=0)])
    loadings = loadings[: len(alternate)]
    first = _of_own_pattern(
        [solver.shapes(each, None, solved) for each, solved in zip(loadings, at_first, strict=False)]
    )
    later = _of_own_pattern([shapes(loading, kept) for loading in loadings])
    sustained = _of_own_pattern([shapes(loads.under(pattern, psi), kept) for pattern in alternate])
    # Cracks that lift a segment may never form, so they are not counted on.
    relief = Shapes(*(np.maximum(before - after, 0) for before, after in zip(first, later, strict=True)))
    total, sustained = (Shapes(*map(np.add, each, relief)) for each in (later, sustained))
    return [shapes(loads.under(0 * alternate[0]), None), total, sustained]


def deflections_by_sections(
    beam: Beam, cracking: Sequence[SegmentCracking], tension_stiffening: float, psi: Array
) -> Deflections:
    """The deflections under the beam's loads, of whose imposed loads the share `psi` is sustained.

    A cracked section's curvature lies between M / Ig and M / Icr, and is nearer to the first by a share of
    `tension_stiffening` times (Mcr / M)^2. That is Bischoff's (2005) curvature with 1, and CSA S806's with 0.
    """
    x = np.array([segment.places(_INTERVALS) for segment in beam.segments])
    is_near = x[:, 1:] + x[:, :-1] < x[:, -1:]
    sagging, near, far = np.array(cracking).transpose(1, 2, 0, 3)[:, :, :, None]
    free = [_free_loading(beam, x, cases) for cases in (range(1), range(1, len(beam.loads)))]
    flexibilities = beam.flexibilities()
    found = np.empty((3, 2, *x.shape))
    for start in range(0, x.shape[-1], _CASES_AT_ONCE):
        cases = slice(start, start + _CASES_AT_ONCE)
        hogging = np.where(is_near[..., cases], near[..., cases], far[..., cases])
        Mcr, softening = np.stack([np.broadcast_to(sagging[..., cases], hogging.shape), hogging], axis=1)
        member = _Member(x[..., cases], Mcr, softening - 1, *(each[:, cases] for each in flexibilities))
        loads = _Loads(beam, free, member.x, cases)
        found[..., cases] = _deflect(_Solver(beam, member, tension_stiffening), loads, psi[cases])
    return Deflections(x, *(Shapes(*shapes) for shapes in found))
