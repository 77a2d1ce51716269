"""The deflection of a continuous member, by integrating the curvature of each section.

Moments move as sections crack, until the slopes meet over every support. Each section then keeps the cracks of its
worst pattern of load. Only what cracking adds to the elastic curvature is integrated numerically, so a member that
does not crack gets its elastic deflections exactly.

Deflections are for Ec Ig = 1. Arrays are by segment, node and case, or by support and case.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frpxl.mechanics.arrays import Array, Mask, Real
from frpxl.mechanics.continuous import Beam, deflections_from_end_moments
from frpxl.mechanics.numerics import solve_tridiagonal

Indices = NDArray[np.intp]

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

    along: Array  # each node's share of its segment's length
    to_end: Array  # likewise, of the middle of each interval
    Mcr: Array  # by face, segment, interval and case
    added: Array  # likewise: Ig / Icr - 1, times the interval's length
    own_flexibility: Array
    next_flexibility: Array

    def of_cases(self, cases: Mask) -> "_Member":
        """The same for some of the cases."""
        return _Member(*(values.compress(cases, axis=-1) for values in self))


class _Cracked(NamedTuple):
    """Some cracked intervals, in a flat list."""

    interval: Indices  # in the flattened array of all intervals
    segment: Indices  # in the flattened array by segment and case
    rotation: Array  # that cracking adds within each
    flexibility: Array  # its rate of change with the moment there


def _spans_among_segments(beam: Beam) -> slice:
    """The segments that are spans."""
    first = beam.segments.index(beam.spans[0]) if beam.spans else 0
    return slice(first, first + len(beam.spans))


class _Solver:
    """Finds the cracked moments and deflections of some cases."""

    def __init__(self, beam: Beam, x: Array, member: _Member, tension_stiffening: float) -> None:
        self.x = x
        self.member = member
        self.stiffening = tension_stiffening
        self.spans = _spans_among_segments(beam)
        self.from_end_moments = deflections_from_end_moments(x[self.spans, -1:], x[self.spans])
        self.unknown = slice(beam.continuous.start, beam.continuous.stop)
        self.is_continuous = bool(beam.continuous)
        self.beam = beam

    def _cracked_intervals(self, member: _Member, moments: Array, kept: Array | None) -> Iterator[_Cracked]:
        """The intervals that are cracked in sagging, and then those in hogging. Few are, so only those are worked.

        `kept` has, for each face, the greatest moment that each node has had before.
        """
        cases = moments.shape[-1]
        for face, sign in enumerate((1, -1)):
            now = moments if sign > 0 else -moments
            worst = now if kept is None else np.maximum(now, kept[face])
            index = np.flatnonzero(np.maximum(worst[:, 1:], worst[:, :-1]) > member.Mcr[face])
            if not len(index):
                continue
            segment = index // member.Mcr[face, 0].size
            nodes = index + segment * cases + np.array([[0], [cases]])
            first, last = now.take(nodes)
            before, after = (first, last) if kept is None else worst.take(nodes)
            Mcr = member.Mcr[face].take(index)
            high = np.maximum(before, after)
            fall = np.maximum(np.abs(before - after), _TINY * Mcr)
            share = np.minimum((high - Mcr) / fall, 1)
            # The moments at the middle of the cracked part, which starts at the end with the higher moment.
            moment = np.maximum(first + (last - first) * np.where(before > after, share / 2, 1 - share / 2), 0)
            stiffening = self.stiffening * (Mcr / (high - fall * share / 2)) ** 2 if self.stiffening else 0.0
            growth = 2 * stiffening * share + (share < 1) * (1 - stiffening) * Mcr / fall
            softened = share * (1 - stiffening)
            rate = softened * (moment > 0) + (np.maximum(first, last) >= high) * growth
            added = member.added[face].take(index)
            yield _Cracked(index, segment * cases + index % cases, sign * added * softened * moment, added * rate)

    def _with_redistribution(self, member: _Member, elastic: Array, moved: Array) -> Array:
        """The moments at the nodes, once the support moments have changed by `moved`."""
        moments = elastic.copy()
        moments[self.spans] += moved[:-1, None] + (moved[1:] - moved[:-1])[:, None] * member.along[self.spans]
        return moments

    def _kinks_and_step(self, member: _Member, elastic: Array, kept: Array | None, moved: Array) -> tuple[Array, Array]:
        """The kink over each support, and Newton's step of the support moments that would remove them all."""
        # Of each segment: the rotation that cracks add, with its moment; and the flexibility, with two moments.
        sums = np.zeros((5, *elastic[:, 0].shape))
        for cracked in self._cracked_intervals(member, self._with_redistribution(member, elastic, moved), kept):
            to_end = member.to_end.take(cracked.interval)
            first_moment = cracked.flexibility * to_end
            terms = (
                cracked.rotation,
                cracked.rotation * to_end,
                cracked.flexibility,
                first_moment,
                first_moment * to_end,
            )
            for total, term in zip(sums, terms, strict=True):
                total += np.bincount(cracked.segment, term, total.size).reshape(total.shape)
        rotation, at_end, flexibility, first_moment, second_moment = sums[:, self.spans]
        kinks = member.own_flexibility * moved
        kinks[:-1] += member.next_flexibility * moved[1:] + rotation - at_end
        kinks[1:] += member.next_flexibility * moved[:-1] + at_end
        own = member.own_flexibility.copy()
        own[:-1] += flexibility - 2 * first_moment + second_moment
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
                kept = None if kept is None else kept.compress(is_open, axis=-1)
                cases, elastic, moved, step, descent = (
                    each.compress(is_open, axis=-1) for each in (cases, elastic, moved, step, descent)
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
        x = self.x
        length = np.diff(x, axis=1)
        rotation = np.zeros_like(length)
        for cracked in self._cracked_intervals(self.member, moments, kept):
            rotation.reshape(-1)[cracked.interval] += cracked.rotation
        slope = rotation
        drop = np.zeros_like(x)
        if rotation.any():
            slope = np.cumsum(rotation, axis=1)
            drop[:, 1:] = -np.cumsum((slope - rotation / 2) * length, axis=1)
        whole = loading.deflections + drop
        by_rotation = np.zeros_like(x)
        spans = self.spans
        L = x[spans, -1]
        of_start, of_end = self.from_end_moments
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
        self.along = x / x[:, -1:]
        self.from_end_moments = deflections_from_end_moments(x[:, -1:], x)

    def under(self, pattern: Array, share: Real = 1.0) -> _Loading:
        """The member under its dead load, and that `share` of the imposed load on the segments of the pattern."""
        on = pattern[:, None] * share
        supports = self.dead_moments + (self.imposed_moments * on).sum(axis=1)
        moments = self.dead.moments + on[:, None] * self.imposed.moments
        deflections = self.dead.deflections + on[:, None] * self.imposed.deflections
        slopes = self.dead.end_slopes + on * self.imposed.end_slopes
        spans = _spans_among_segments(self.beam)
        start = supports[:-1, None]
        end = supports[1:, None]
        moments[spans] += start + (end - start) * self.along[spans]
        deflections[spans] += start * self.from_end_moments[0][spans] + end * self.from_end_moments[1][spans]
        slopes[:, spans] += np.array([2 * start + end, start + 2 * end])[:, :, 0] * self.x[spans, -1] / 6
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


def _lower_of(one: Shapes, other: Shapes) -> Shapes:
    """At each node, the shape that deflects more."""
    return Shapes(*np.where(one.whole > other.whole, one, other))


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
    lasting = [loads.under(pattern, psi) for pattern in alternate]
    with_all_cracks = _of_own_pattern([shapes(loading, kept) for loading in lasting])
    with_own_cracks = _of_own_pattern(
        [shapes(loading, np.array([own, -own])) for loading, own in zip(lasting, moments, strict=False)]
    )
    # The other patterns may never come, so their cracks are not counted on where they lift a segment.
    total, sustained = _lower_of(first, later), _lower_of(with_own_cracks, with_all_cracks)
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
        places = x[..., cases].copy()
        along = places / places[:, -1:]
        added = (softening - 1) * np.diff(places, axis=1)
        flexible = (each[:, cases] for each in flexibilities)
        member = _Member(along, (along[:, 1:] + along[:, :-1]) / 2, np.ascontiguousarray(Mcr), added, *flexible)
        loads = _Loads(beam, free, places, cases)
        found[..., cases] = _deflect(_Solver(beam, places, member, tension_stiffening), loads, psi[cases])
    return Deflections(x, *(Shapes(*shapes) for shapes in found))
