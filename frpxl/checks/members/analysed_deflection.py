"""The deflection of each span and overhang of an analysed member, from the curvature that the code's stiffness gives.

Where a whole span has one effective inertia, the integral of its curvature is its elastic deflection times Ig/Ie.
Otherwise the curvature is integrated section by section, and so is the rotation at the root of every overhang.
"""

from functools import cached_property, partial, reduce
from typing import NamedTuple

import numpy as np

from frpxl.checks.members.envelopes import Analysis, ByPlace, Moments, kind_in
from frpxl.checks.members.faces import Numbers
from frpxl.checks.members.reinforcement import Reinforcement
from frpxl.checks.members.single_span_deflection import limit_on_live
from frpxl.checks.members.stiffness import BentSection, bent_section, gross_section, leave_lower_fr
from frpxl.codes.aci318.members import MEAN_INERTIA, SUPPORT_WEIGHT
from frpxl.codes.base import MemberStiffness
from frpxl.codes.common.long_term import time_factor
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.units import INERTIA, LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.mechanics.continuous import peak
from frpxl.mechanics.deflection.by_sections import Cracking, Deflections, SegmentCracking, deflections_by_sections
from frpxl.mechanics.segments import Segment
from frpxl.model.deflection_limit import allowed_deflection
from frpxl.model.member.layout import letter

_BY_SECTIONS = "the integral of each section's curvature, with the moments moving as sections crack"
# Of an overhang's tip, under dead load, the whole load and the sustained load.
_TIP_SYMBOLS = {"D": "dead load", "T": "dead and live load", "S": "sustained load"}
# Released outputs, which no line cites.
_UNCRACKED_ROTATIONS = {
    "dropD": "Tip's drop as its root turns under dead load, uncracked",
    "liftD": "Tip's lift by the dead load on the spans",
    "dropL": "Tip's drop by rotation under live load",
}


class _Softening(NamedTuple):
    """Ig over the effective inertia: the factor by which cracking multiplies a deflection."""

    dead: Array
    service: Array


class _Deflection(NamedTuple):
    """The deflections of one span or overhang."""

    dead: Array  # under dead load alone
    total: Array
    sustained: Array  # at the stiffness under the whole load


class MemberDeflections(NamedTuple):
    """The total deflection of each span and overhang, and each deflection rule's ratio at each of them."""

    totals: dict[Segment, Array]
    ratios: dict[str, ByPlace]  # by the rule's symbol


class _CrackedMember:
    """A member whose supports and spans are softened by their cracks, and whose deflections then follow."""

    def __init__(
        self, stiffness: MemberStiffness, x: Given, w: Working, analysis: Analysis, bars: Reinforcement, flange: Numbers
    ) -> None:
        self.stiffness = stiffness
        self.x = x
        self.w = w
        self.analysis = analysis
        self.layout = analysis.layout
        self.is_by_sections = stiffness.is_by_sections or x.choice("stiffness") == "sections"
        self.gross = gross_section(stiffness, x, w, bars.main.outer["b"], flange)
        self.hogging: dict[int, BentSection] = {}
        self.sagging: dict[Segment, BentSection] = {}
        self.supports: dict[int, _Softening] = {}
        self.spans: dict[Segment, _Softening] = {}
        sections: dict[str, BentSection] = {}  # by the ending of the face's symbols
        for support, moments in analysis.supports.items():
            face = bars.supports[support]
            if face.end not in sections:
                sections[face.end] = bent_section(stiffness, x, w, self.gross, face, sags=False)
            section = self.hogging[support] = sections[face.end]
            self.supports[support] = self._softening(section, moments, letter(support), f"at support {letter(support)}")
        for span in analysis.spans:
            face = bars.spans[span.support]
            if face.end not in sections:
                sections[face.end] = bent_section(stiffness, x, w, self.gross, face, sags=True)
            self.sagging[span] = sections[face.end]
            self.spans[span] = self._softening_of_span(span)

    def _softening(self, section: BentSection, moments: Moments, mark: str, place: str) -> _Softening:
        """The softening of one section, under dead load and under the whole service load."""
        is_near_cracking = np.abs(moments.Ms / section.Mcr - 1) < 0.2
        self.w.note(is_near_cracking, "Ms is near Mcr, so the result is very sensitive to fr")
        kind = kind_in(self.x, INERTIA)
        line = partial(
            self.w.step, kind=kind, provision=self.stiffness.inertia_provision, where=not self.is_by_sections
        )
        in_service = self.stiffness.effective_inertia(*section, moments.Ms)
        in_service = line(f"Ie_{mark}", in_service, description=f"Effective inertia {place}")
        under_dead = self.stiffness.effective_inertia(*section, moments.M_dead)
        under_dead = line(f"Ie_dead_{mark}", under_dead, description="Effective inertia under dead load")
        return _Softening(section.Ig / under_dead, section.Ig / in_service)

    def _softening_of_span(self, span: Segment) -> _Softening:
        """The softening of a span: its own, or its mean with its supports' if that is greater."""
        mark = self.layout.mark(span)
        own = self._softening(self.sagging[span], self.analysis.spans[span], mark, f"in span {mark}")
        ends = [self.supports[support] for support in (span.support, span.support + 1) if support in self.supports]
        if not ends:
            return own
        weight = round(1 - SUPPORT_WEIGHT * len(ends), 2)
        mean = weight * own.service + SUPPORT_WEIGHT * reduce(np.add, (end.service for end in ends))
        text = "Ig over the span's inertia, with its supports"
        line = partial(self.w.step, provision=MEAN_INERTIA, where=not self.is_by_sections)
        return own._replace(service=line(f"soft_{mark}", np.maximum(own.service, mean), NUMBER, text))

    def over_cracking(self) -> list[Array]:
        """The service moment over the cracking moment, in each span and at the root of each overhang."""
        roots = [segment.support for segment in self.layout.lengths if not segment.is_span]
        ratios = [self.analysis.supports[root].Ms / self.hogging[root].Mcr for root in roots]
        return plain(ratios + [moments.Ms / self.sagging[span].Mcr for span, moments in self.analysis.spans.items()])

    @cached_property
    def _integrated(self) -> Deflections:
        """The deflected shapes by sections, for Ec Ig = 1."""

        def cracking(section: BentSection) -> Cracking:
            return Cracking(plain(section.Mcr), plain(section.Ig / section.Icr))

        along = []
        for segment in self.layout.lengths:
            ends = (segment.support, segment.support + 1) if segment.is_span else (segment.support,)
            # An end support that has no top bars of its own has those of the next, which must run through.
            tops = [cracking(self.hogging[end]) for end in ends if end in self.hogging]
            bottom = cracking(self.sagging[segment]) if segment.is_span else tops[0]
            along.append(SegmentCracking(bottom, (tops or [bottom])[0], (tops or [bottom])[-1]))
        return deflections_by_sections(self.layout.beam, along, self.stiffness.tension_stiffening, plain(self.x.psi))

    def _solved(self, symbol: str, deflection: Array, description: str, of: str, *, is_shown: bool = True) -> Array:
        """Show a deflection that the analysis gives for Ec Ig = 1."""
        stiffness = plain(self.gross.Ec * self.gross.Ig)
        return self.w.integral(symbol, deflection / stiffness, LENGTH, description, of=of, where=is_shown)

    def _elastic(self, segment: Segment) -> tuple[Array, Array]:
        """The maximum uncracked deflections under dead and live load. An overhang's are from its own bending."""
        beam = self.layout.beam
        shape = beam.deflection(segment)
        if segment.is_span:
            dead = peak(shape.dead, segment.stations, plain(self.analysis.spans[segment].M_dead))
            # Beyond the dead load's, the curvature is at most that of the maximum live-load moment.
            live = peak(shape.most, segment.stations, beam.moment(segment).most.max(axis=0))
        else:
            dead = shape.dead[-1]
            live = shape.most[-1]
        mark = self.layout.mark(segment)
        description = f"Uncracked dead-load deflection of {self.layout.name(segment)}"
        dead = self._solved(f"yD_{mark}", np.maximum(dead, 0), description, "by elastic analysis")
        description = "Uncracked live-load deflection"
        return dead, self._solved(f"yL_{mark}", np.maximum(live, 0), description, "the maximum under any pattern")

    def _by_inertia(self, segment: Segment, dead: Array, live: Array) -> _Deflection:
        """The deflections with one inertia throughout, from the uncracked ones."""
        softening = self.spans[segment] if segment.is_span else self.supports[segment.support]
        sustained = dead + self.x.psi * live
        return _Deflection(dead * softening.dead, (dead + live) * softening.service, sustained * softening.service)

    def of_span(self, span: Segment) -> _Deflection:
        """The maximum deflections within a span."""
        elastic = self._elastic(span)
        if not self.is_by_sections:
            return self._by_inertia(span, *elastic)
        index = self.layout.beam.segments.index(span)
        dead, total, sustained = (shapes.whole[index] for shapes in self._integrated[1:])
        # What is taken away leaves the most that the live load adds at any place.
        peaks = total.max(axis=0) - (total - dead).max(axis=0), total.max(axis=0), sustained.max(axis=0)
        lines = zip(_TIP_SYMBOLS.items(), peaks, strict=True)
        mark = self.layout.mark(span)
        return _Deflection(
            *(
                self._solved(f"y{key}_cr_{mark}", y, f"Cracked deflection under {load}", _BY_SECTIONS)
                for (key, load), y in lines
            )
        )

    def of_overhang(self, overhang: Segment) -> _Deflection:
        """The deflections at the tip of an overhang: from its own bending, and from the rotation of its root."""
        beam = self.layout.beam
        mark = self.layout.mark(overhang)
        own = self._by_inertia(overhang, *self._elastic(overhang))
        if beam.spans:
            self._keep_uncracked_rotations(overhang)
        elif not self.is_by_sections:
            return own
        index = beam.segments.index(overhang)
        tips = []
        for (key, load), shapes, bending in zip(_TIP_SYMBOLS.items(), self._integrated[1:], own, strict=True):
            symbol = f"y{key}_tip_{mark}"
            description = f"Tip deflection under {load}"
            if self.is_by_sections:
                tips.append(self._solved(symbol, shapes.whole[index, -1], description, _BY_SECTIONS))
                continue
            turning = f"Tip's drop as its root turns under {load}"
            drop = self._solved(f"yR{key}_{mark}", shapes.by_rotation[index, -1], turning, _BY_SECTIONS)
            tips.append(self.w.step(symbol, bending + drop, LENGTH, description))
        self.w.not_checked(bool(beam.spans), "upward deflection of an overhang")
        return _Deflection(*tips)

    def _keep_uncracked_rotations(self, overhang: Segment) -> None:
        """Keep the outputs that describe the rotation of an overhang's root in an uncracked member."""
        beam = self.layout.beam
        mark = self.layout.mark(overhang)
        for drop, (symbol, description) in zip(beam.turn(overhang), _UNCRACKED_ROTATIONS.items(), strict=True):
            how = "the back span's end slope times the overhang"
            self._solved(f"{symbol}_{mark}", np.maximum(drop, 0), description, how, is_shown=False)
        back_span = self.spans[beam.spans[-1 if overhang.direction > 0 else 0]]
        softening = np.maximum(self.supports[overhang.support].service, back_span.service)
        self.w.step(f"soft_{mark}", softening, NUMBER, "Ig over the back span's inertia, in hogging", where=False)


def check_deflections(
    stiffness: MemberStiffness, x: Given, w: Working, analysis: Analysis, bars: Reinforcement, flange: Numbers
) -> MemberDeflections:
    """Check the live-load and long-term deflection of every span and overhang."""
    w.heading("Deflection")
    layout = analysis.layout
    member = _CrackedMember(stiffness, x, w, analysis, bars, flange)
    leave_lower_fr(stiffness, x, w, member.over_cracking())
    multiplier = stiffness.long_term_share * time_factor(x, w)
    multiplier = w.assume("lambda_lt", multiplier, provision=stiffness.long_term_provision)

    found = MemberDeflections({}, {"r_live": {}, "r_long_term": {}})
    ratio_line = partial(w.step, kind=NUMBER, provision=MECHANICS)
    for segment, length in layout.lengths.items():
        mark = layout.mark(segment)
        name = layout.name(segment)
        if segment.is_span or not analysis.spans:
            is_deep = (4 if segment.is_span else 2) * x.h > length
            w.review(OUTSIDE_SCOPE, is_deep, "a deep member: bending theory does not hold")
        dead, total, sustained = member.of_span(segment) if segment.is_span else member.of_overhang(segment)
        found.totals[segment] = total = w.step(f"delta_{mark}", total, LENGTH, f"Deflection of {name}")
        live = w.step(f"delta_live_{mark}", total - dead, LENGTH, "Deflection under live load")
        after = live + multiplier * np.maximum(sustained, 0)
        after = w.step(f"delta_after_{mark}", after, LENGTH, "Deflection after the finishes are fixed")
        limit = allowed_deflection(x, length)
        live_ratio = live / limit_on_live(x, length, limit)
        live_ratio = ratio_line(f"r_live_{mark}", live_ratio, description="Live-load deflection / limit")
        long_term_ratio = ratio_line(f"r_long_{mark}", after / limit, description="Long-term deflection / limit")
        found.ratios["r_live"][f"of {name}"] = live_ratio
        found.ratios["r_long_term"][f"of {name}"] = long_term_ratio
    for symbol, name in (("r_live", "live-load deflection"), ("r_long_term", "long-term deflection")):
        w.rule(symbol, reduce(np.maximum, found.ratios[symbol].values()), name)
    return found
