"""The actions in each span and at each support, by elastic analysis with the live load patterned."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from frpxl.checks.members.loads import Actions, Loads, SupportActions, loads_of, own_dead_load
from frpxl.codes.base import MemberRules
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH, MOMENT, Kind
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.mechanics.continuous import Beam, Effect, Factors, combined, peak
from frpxl.mechanics.segments import Segment
from frpxl.model.loads import Combination
from frpxl.model.member import by_place
from frpxl.model.member.layout import Geometry, Layout, layout_of, letter

OVER_PATTERNS = "the maximum under any pattern of live load"
_MINIMUM_MOMENT = 1.0  # N mm, since crack control has no answer where a span never sags

ByPlace = dict[str, Array]  # by words such as "in span 2"


class Moments(NamedTuple):
    """The moments at one place, as magnitudes."""

    M_dead: Array
    Mu: Array
    Ms: Array
    M_sus: Array


class CriticalSection(NamedTuple):
    """Where the shear at one end of a span or an overhang is taken."""

    distance: Array  # from the support's centre
    carried_directly: list[Array]  # the part of each load case that is left out of the shear


class Analysis(NamedTuple):
    """The actions in each span and at each support."""

    layout: Layout
    combinations: list[Combination]  # plain
    critical_sections: dict[
        tuple[Segment, int], CriticalSection
    ]  # in shear, from each end; see LoadedSegment for the signs
    spans: dict[Segment, Moments]
    supports: dict[int, Moments]  # those that hog
    shears: ByPlace

    @property
    def names_places(self) -> bool:
        """False for a single span that is checked in closed form, whose rules are not named for their places."""
        return bool(self.shears)

    def sagging(self, name: str) -> ByPlace:
        """One of the moments, such as Mu, in each span."""
        return {f"in {self.layout.name(span)}": getattr(moments, name) for span, moments in self.spans.items()}

    def hogging(self, name: str) -> ByPlace:
        """One of the moments, such as Mu, at each support that hogs."""
        return {f"at support {letter(j)}": getattr(moments, name) for j, moments in self.supports.items()}


def kind_in(x: Given, kind: Kind) -> Kind:
    """The kind in which this member reports a force, a moment or an area: per unit width for a slab."""
    return x.check.member_type.reported_kind(kind)


def factored_maximum(combinations: list[Combination], effect: Effect) -> Array:
    """The maximum factored effect under any pattern of load."""
    return reduce(np.maximum, map(effect.maximum, combinations))


def factored_minimum(combinations: list[Combination], effect: Effect) -> Array:
    """The minimum factored effect under any pattern of load."""
    return reduce(np.minimum, map(effect.minimum, combinations))


def of_single_span(x: Given, w: Working, geometry: Geometry, loads: Loads) -> Analysis:
    """The analysis of a span that is checked in closed form, for its stations and diagrams. It writes no lines."""
    layout = layout_of(x.plain, w, geometry, {"dead": [plain(loads.dead)], "live": [plain(loads.live)]})
    nothing = np.zeros(x.size)
    at_supports = {(layout.beam.segments[0], sign): CriticalSection(nothing, [nothing]) for sign in (1, -1)}
    return Analysis(layout, loads.plain_combinations, at_supports, {}, {}, {})


def analyse(rules: MemberRules, x: Given, w: Working, geometry: Geometry, d: Array) -> Analysis:
    """The moments in each span and at each support, and the shears. `d` is the minimum effective depth."""
    loads = loads_of(rules, x, w)
    w.need("dead")
    layout = layout_of(x, w, geometry, _uniform_loads(x, w, geometry, loads))
    beam = layout.beam
    w.heading("Elastic analysis, with the live load patterned")
    dead = _dead_hogging(x, w, layout)
    supports = {support: _at_support(x, w, layout, loads, support, moment) for support, moment in dead.items()}
    spans = {span: _in_span(x, w, layout, loads, span) for span in beam.spans}
    analysis = Analysis(layout, loads.plain_combinations, {}, spans, supports, {})
    for support in range(len(beam.supports)):
        analysis.shears[f"at support {letter(support)}"] = _shear_at(x, w, analysis, loads, support, d)
    return analysis


def _uniform_loads(x: Given, w: Working, geometry: Geometry, loads: Loads) -> dict[str, list[Array]]:
    """Each load case's uniform load on each span and overhang."""
    found = {}
    for name, load in (("dead", loads.dead), ("live", loads.live), ("snow", loads.snow)):
        if load is None:
            continue
        found[name] = [load] * len(geometry.lengths)
        if not by_place.is_listed(x, name):
            continue
        kind = x.check.number(name).kind
        for index, (mark, entry) in enumerate(zip(geometry.marks, geometry.by_segment(x, w, name), strict=True)):
            place = f"span {mark}" if mark.isdigit() else f"the {mark} overhang"
            own = w.read(f"{name}_{mark}", entry[:, 0], kind, f"Unfactored {name} load on {place}", name)
            found[name][index] = own_dead_load(x, w, own, f"_{mark}") if name == "dead" else own
    return found


def _dead_hogging(x: Given, w: Working, layout: Layout) -> dict[int, Array]:
    """The dead-load moment at each support that hogs, by the support's number."""
    beam = layout.beam
    kind = kind_in(x, MOMENT)
    overhangs = {segment.support: segment for segment in beam.segments if not segment.is_span}
    found = {}
    for j in range(len(beam.spans) + 1):
        symbol = f"M_dead_{letter(j)}"
        description = f"Dead-load hogging at support {letter(j)}"
        moment = -beam.support_moment(j).dead
        if 0 < j < len(beam.spans):
            found[j] = w.solved(symbol, moment, kind, description, such_that="the slope is continuous")
        elif j in overhangs and (layout.dead_points or beam.loads[0].lines):
            found[j] = w.integral(symbol, moment, kind, description, of="the moment of the dead loads beyond it")
        elif j in overhangs:
            moment = layout.dead[overhangs[j]] * layout.lengths[overhangs[j]] ** 2 / 2
            found[j] = w.step(symbol, moment, kind, description, provision=MECHANICS)
    for j in range(1, len(beam.spans)):
        _prove_slope(x, w, layout, found, j)
    return found


def _prove_slope(x: Given, w: Working, layout: Layout, hogging: dict[int, Array], j: int) -> None:
    """Show that the dead-load moments satisfy the three-moment equation at support j."""
    before, after = layout.beam.spans[j - 1 : j + 1]
    left = layout.lengths[before]
    right = layout.lengths[after]
    at = letter(j)
    if by_place.is_listed(x, "dead"):
        turning = (layout.dead[before] * left**3 + layout.dead[after] * right**3) / 4
    else:
        turning = layout.dead[before] * (left**3 + right**3) / 4
    shares = _point_loads_in_equation(x, w, layout, j)
    if layout.beam.loads[0].lines:
        partial_loads = [span.loads[0]._replace(uniform=0 * span.length, points=[]) for span in (before, after)]
        slopes = before.free_slopes(partial_loads[0])[1] + after.free_slopes(partial_loads[1])[0]
        text = f"Partial loads in the three-moment equation at {at}"
        how = "six times the end slopes that they give, with EI of 1, over the sum of the two spans"
        shares.append(w.integral(f"Tq_{at}", 6 * slopes / plain(left + right), kind_in(x, MOMENT), text, of=how))
    if shares:
        turning = turning + reduce(np.add, shares) * (left + right)
    held = hogging.get(j - 1, 0) * left + 2 * hogging[j] * (left + right) + hogging.get(j + 1, 0) * right
    is_loaded = plain(turning) > 0
    w.proof(f"proof_{at}", np.where(is_loaded, held / turning, 1), f"the three-moment equation at {at}")


def _point_loads_in_equation(x: Given, w: Working, layout: Layout, j: int) -> list[Array]:
    """Each dead point load's term in the three-moment equation at support j, over the sum of the two spans."""
    if not layout.dead_points:
        return []
    spans = layout.beam.spans
    lengths = [layout.lengths[span] for span in spans]
    left, right = lengths[j - 1 : j + 1]
    at = letter(j)
    place = w.step(f"x_{at}", reduce(np.add, lengths[:j]), LENGTH, f"Place of support {at}")
    shares = []
    for k, (force, a) in enumerate(layout.dead_points, 1):
        is_left, is_right = (span.loads[0].points[k - 1].force > 0 for span in spans[j - 1 : j + 1])
        L = np.where(is_left, left, right)
        away = np.abs(a - place)
        share = np.where(is_left | is_right, force * away * (L - away) * (2 * L - away) / (L * (left + right)), 0)
        text = f"Point load {k} in the three-moment equation at {at}"
        kind = kind_in(x, MOMENT)
        shares.append(w.step(f"T{k}_{at}", share, kind, text, provision=MECHANICS, where=is_left | is_right))
    return shares


def _at_support(x: Given, w: Working, layout: Layout, loads: Loads, j: int, dead: Array) -> Moments:
    """The hogging moments at support j, where that from dead load is `dead`."""
    at = letter(j)
    kind = kind_in(x, MOMENT)
    effect = layout.beam.support_moment(j)
    live, *snow = (
        w.integral(f"M_{name}_{at}", -minimum, kind, f"{name.title()}-load hogging at support {at}", of=OVER_PATTERNS)
        for name, minimum in zip(("live", "snow"), effect.minima, strict=False)
    )
    Mu = w.step(f"Mu_{at}", loads.factored(dead, live, *snow), kind, "Factored moment there", provision=loads.provision)
    loads.review_against_code(w, plain(Mu) + _MINIMUM_MOMENT, lambda combination: -effect.minimum(combination))
    imposed = sum(snow, live)
    Ms = w.step(f"Ms_{at}", dead + imposed, kind, "Service moment there")
    return Moments(dead, Mu, Ms, w.step(f"M_sus_{at}", dead + x.psi * imposed, kind, "Sustained moment there"))


def _in_span(x: Given, w: Working, layout: Layout, loads: Loads, span: Segment) -> Moments:
    """The maximum sagging moments in a span."""
    effect = layout.beam.moment(span)
    mark = layout.mark(span)
    name = layout.name(span)
    intensities = [load.maximum_intensity for load in span.loads]

    def maximum(factors: Factors) -> Array:
        moments = effect.maximum(factors)
        return np.maximum(peak(moments, span.stations, combined(factors, intensities)), _MINIMUM_MOMENT)

    def factored(combination: Combination) -> Array:
        has_imposed = np.any(combination.live) or np.any(combination.snow)
        return maximum(combination) if has_imposed else combination.dead * dead

    def line(symbol: str, moment: Array, description: str, of: str = OVER_PATTERNS) -> Array:
        return w.integral(f"{symbol}_{mark}", moment, kind_in(x, MOMENT), description, of=of)

    if span.support > 0 and span.support < len(layout.beam.spans) - 1:
        w.note((effect.dead + effect.least).max(axis=0) < 0, f"the top bars must run through {name}")
    dead = maximum([1])
    service = maximum([1, 1, 1])
    psi = plain(x.psi)
    Mu = reduce(np.maximum, map(factored, loads.plain_combinations))
    loads.review_against_code(w, Mu + _MINIMUM_MOMENT, factored)
    return Moments(
        line("M_dead", dead, f"Dead-load sagging in {name}", "the maximum along the span"),
        line("Mu", Mu, "Factored moment there"),
        line("Ms", service, "Service moment there"),
        line("M_sus", np.minimum(maximum([1, psi, psi]), service), "Sustained moment there"),
    )


def _critical_section(x: Given, w: Working, beam: Beam, segment: Segment, end: Array, d: Array) -> CriticalSection:
    """The section at d from a support's face, if its width is given; or the face, if a point load lies between."""
    width = np.nan_to_num(x.array("support_width"))
    face = width / 2 if beam.spans else 0 * width  # a cantilever's length may be from the face already
    if not anywhere(width > 0):
        return CriticalSection(face, [face] * len(segment.loads))
    w.refuse(OUTSIDE_SCOPE, segment.is_span & (width >= segment.length / 2), "support_width is half a span, or more")
    # An overhang that ends within d keeps the shear at its face.
    is_clear = (width > 0) & (face + d < segment.length / (2 if segment.is_span else 1))
    for force, place in segment.points:
        is_clear &= ~((force > 0) & (np.abs(np.abs(place - end) - face - d / 2) <= d / 2))
    distance = np.minimum(face + np.where(is_clear, d, 0), segment.length)
    return CriticalSection(distance, [segment.carried_directly(load, end, face, distance) for load in segment.loads])


def _shear_at(x: Given, w: Working, analysis: Analysis, loads: Loads, j: int, d: Array) -> Array:
    """The factored shear at support j, at the critical section on its worse side."""
    beam = analysis.layout.beam
    sides: list[Effect] = []
    for segment, place, sign in beam.ends_at(j):
        critical = analysis.critical_sections[segment, sign] = _critical_section(x, w, beam, segment, place, d)
        sides.append(beam.shear(segment, place, [sign * part for part in critical.carried_directly]))

    def under(combination: Combination) -> Array:
        return reduce(np.maximum, (np.maximum(side.maximum(combination), -side.minimum(combination)) for side in sides))

    Vu = reduce(np.maximum, map(under, analysis.combinations))
    loads.review_against_code(w, Vu, under)
    text = f"Factored shear at support {letter(j)}"
    return w.integral(f"Vu_{letter(j)}", Vu, kind_in(x, FORCE), text, of=OVER_PATTERNS)


def shear_at_centre(x: Given, w: Working, analysis: Analysis, j: int) -> Array:
    """The factored shear in the span at the centre of j, the first or the last support."""
    if not anywhere(x.array("support_width") > 0):
        return analysis.shears[f"at support {letter(j)}"]
    [(span, place, sign)] = (end for end in analysis.layout.beam.ends_at(j) if end[0].is_span)
    effect = analysis.layout.beam.shear(span, place)
    shear = sign * (factored_maximum if sign > 0 else factored_minimum)(analysis.combinations, effect)
    text = f"Factored shear at the centre of support {letter(j)}"
    return w.integral(f"V0_{letter(j)}", np.maximum(shear, 1), kind_in(x, FORCE), text, of=OVER_PATTERNS)


def maximum_actions(x: Given, w: Working, analysis: Analysis) -> Actions:
    """The maximum of each action."""

    def maximum(by_place: ByPlace) -> Array:
        return reduce(np.maximum, by_place.values())

    def line(symbol: str, by_place: ByPlace, description: str, kind: Kind = MOMENT) -> Array:
        return w.step(symbol, maximum(by_place), kind_in(x, kind), description)

    main = analysis.sagging if analysis.spans else analysis.hogging
    Mu = line("Mu", main("Mu"), "Maximum factored moment")
    Ms = line("Ms", main("Ms"), "Maximum service moment")
    M_sus = line("M_sus", main("M_sus"), "Maximum sustained moment")
    Vu = line("Vu", analysis.shears, "Maximum factored shear", FORCE)
    w.note(x.array("support_width") > 0, "shear is at d from the supports' faces")
    support = None
    if analysis.spans and analysis.supports:
        Mu_support = line("Mu_support", analysis.hogging("Mu"), "Maximum factored hogging moment")
        Ms_support, sustained = (maximum(analysis.hogging(name)) for name in ("Ms", "M_sus"))
        support = SupportActions(Mu_support, Ms_support, sustained, np.ones(x.size), plain(Ms_support))
    return Actions(Mu, Vu, Ms, maximum(main("M_dead")), M_sus, support)
