"""A slab or a beam, composed of the checks for flexure, shear, cracking, bar stress, anchorage and deflection."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from frpxl.checks.cracking.indirect import BAR_SPACING, CRACK_Z
from frpxl.checks.deflection.direct import DEFLECTION
from frpxl.checks.flexure import FLEXURE
from frpxl.checks.members import code_detailing, detailing, envelopes, reactions, shear
from frpxl.checks.members.analysed_deflection import check_deflections
from frpxl.checks.members.anchorage import Anchorage, BarsInPlace, report_lengths
from frpxl.checks.members.diagrams import table_of
from frpxl.checks.members.envelopes import Analysis
from frpxl.checks.members.faces import Face, Numbers
from frpxl.checks.members.given_moments import actions_of
from frpxl.checks.members.in_service import check_in_service
from frpxl.checks.members.loads import Actions, loads_of
from frpxl.checks.members.parts import AT_SUPPORT, IN_SPAN, OVER_SUPPORT, MemberCode
from frpxl.checks.members.places import name_places
from frpxl.checks.members.reinforcement import Reinforcement, reinforcement_of
from frpxl.checks.members.single_span_deflection import check_deflection
from frpxl.checks.members.stations import Station, Stations, run_at_stations
from frpxl.checks.members.summary import summarise
from frpxl.checks.shear import SHEAR
from frpxl.checks.stresses import BAR_STRESS_CHECK
from frpxl.codes.base import CrackControl, DesignCode, MemberRules, NotCovered, Procedure, Topic
from frpxl.engine.errors import Error, InputError
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.steps import TableColumn
from frpxl.engine.terms import plain
from frpxl.engine.units import MOMENT, UNIT_WEIGHT
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Real
from frpxl.model.materials import MINIMUM_NORMAL_WEIGHT
from frpxl.model.member import by_place, given_actions, layout
from frpxl.model.member.layout import Geometry, letter


def procedure_for_members(code: DesignCode) -> Topic:
    """The check of a whole slab or beam to this code, or the reason why there is none."""
    return procedure_from_parts(check_member, code)


def procedure_from_parts(compute: Callable[[MemberCode, Given, Working], None], code: DesignCode) -> Topic:
    """A check that is composed of this code's checks of a section, or the reason why the code lacks one of them."""
    rules = code.one_way_members
    if isinstance(rules, NotCovered):
        return rules
    for part in (FLEXURE, SHEAR, CRACK_CHECKS[rules.crack_control], BAR_STRESS_CHECK, DEFLECTION):
        assert part.from_code is not None
        if isinstance(gap := part.from_code(code), NotCovered):
            return gap
    return Procedure(partial(compute, MemberCode(code, rules)), rules.evidence, rules.evidence)


_NORMAL_WEIGHT_IN_PCF = 135 * UNIT_WEIGHT.size("US")  # where ACI 318 ends lightweight concrete (recalled)
CRACK_CHECKS = {CrackControl.BAR_SPACING: BAR_SPACING, CrackControl.Z_FACTOR: CRACK_Z}


class Member(NamedTuple):
    """A member as it is drawn, with its actions. The check leaves it in `Given.found`, for the bar list."""

    code: MemberCode
    geometry: Geometry
    bars: Reinforcement
    flange: Numbers
    actions: Actions
    # The elastic analysis, which a single span makes only when asked. It is None if the actions are the user's own.
    analysis: Callable[[], Analysis] | None


class _Bending(NamedTuple):
    """The workings of one face's flexure and crack control, at the stations that govern."""

    flexure: Working
    cracks: Working


def check_member(code: MemberCode, x: Given, w: Working) -> None:
    """Check a slab or a beam in flexure, cracking, bar stress, shear, anchorage and deflection."""
    is_analysed = layout.is_analysed(x)
    w.heading("Section and actions")
    _prepare_lightweight(code.rules, x, w)
    geometry = layout.geometry_of(x, w) if is_analysed else layout.single_span(x)
    bars = reinforcement_of(x, w, geometry)
    analysis = None
    if is_analysed:
        analysis = envelopes.analyse(code.rules, x, w, geometry, bars.minimum_depth)
        reactions.report_reactions(x, w, analysis)
        actions = envelopes.maximum_actions(x, w, analysis)
        member = Member(code, geometry, bars, detailing.flange_of(x, w), actions, lambda: analysis)
    else:
        member = _single_span(code, x, w, geometry, bars)
    x.found["member"] = member

    in_span = _check_bending(member, x, w, analysis, is_at_support=False)
    at_support = _check_bending(member, x, w, analysis, is_at_support=True) if member.actions.support else None

    w.heading("Shear")
    # In a simple span, the maximum shear governs unless the resistance depends on the moment; in a cantilever, always.
    varies = at_support or (geometry.spans and code.rules.shear_depends_on_moment)
    if member.analysis and (is_analysed or varies):
        in_shear = shear.check_shear_along(code, x, w, bars, member.analysis())
    else:
        in_shear = shear.check_shear_from_actions(code, x, w, bars, member.actions)
    code_detailing.check_along(
        code, x, w, bars, analysis, in_shear, [each.cracks for each in (in_span, at_support) if each]
    )
    _check_anchorage(member, x, w, analysis, in_span.flexure, at_support and at_support.flexure)

    deflection_ratios: dict[str, envelopes.ByPlace] = {}
    if analysis and not layout.is_single_uniform_span(x):
        in_service = detailing.flange_in_service(x, w, geometry)
        totals, deflection_ratios = check_deflections(code.rules.stiffness, x, w, analysis, bars, in_service)
        w.table = partial(table_of, x, analysis, totals)
    else:
        total = check_deflection(code, x, w, bars, member.actions)
        w.table = partial(_table_of_one_span, member, x, total)
    summarise(w)
    w.note((plain(w.value) > 1) & (not x.shared.get("exposure")), "exposure is taken as exterior")
    if analysis:
        name_places(w, analysis, deflection_ratios)


def _single_span(code: MemberCode, x: Given, w: Working, geometry: Geometry, bars: Reinforcement) -> Member:
    """One uniformly loaded span, whose actions are in closed form or else the user's own."""
    given_actions.drop_signs(x, w)
    loads = loads_of(code.rules, x, w)
    actions = actions_of(x, w, loads)
    flange = detailing.flange_of(x, w)
    x.used.add("held_down")
    if given_actions.has_any(x, given_actions.ACTIONS).any():
        return Member(code, geometry, bars, flange, actions, None)
    reactions.report_reactions_of_one_span(x, w, loads)
    return Member(code, geometry, bars, flange, actions, partial(envelopes.of_single_span, x, w, geometry, loads))


def _prepare_lightweight(rules: MemberRules, x: Given, w: Working) -> None:
    """Lower the cracking strength of lightweight concrete, or refuse it if the code does not cover it."""
    if x.numbers.keys().isdisjoint(("unit_weight", "density_factor")):
        return
    weighs_little = x.unit_weight < x.minimum_limit(MINIMUM_NORMAL_WEIGHT, _NORMAL_WEIGHT_IN_PCF) * (1 - 1e-9)
    text = "unit_weight is {unit_weight}: lightweight concrete, which is softer and weaker in shear, "
    if isinstance(rules.lightweight_rupture_modulus, NotCovered):
        w.refuse(OUTSIDE_SCOPE, weighs_little, text + "is not covered")
        return
    has_factor = x.array("density_factor") < 1
    w.refuse(OUTSIDE_SCOPE, weighs_little & ~has_factor, text + "needs density_factor and Ec")
    if anywhere(has_factor):
        w.refuse(MISSING_INPUT, has_factor & ~x.has("Ec"), "Ec is missing: lightweight concrete needs its own modulus")
        fr = rules.lightweight_rupture_modulus(x)
        x.supply("fr", w.assume("fr", fr, provision=rules.stiffness.concrete.provision))


def _moments(moments: Actions | envelopes.Moments) -> Numbers:
    """The moments, as the inputs of the checks of a section."""
    return {"Mu": moments.Mu, "Ms": moments.Ms, "M_sus": moments.M_sus}


def _stations_in_bending(
    member: Member, x: Given, w: Working, analysis: Analysis | None, *, is_at_support: bool
) -> list[Station]:
    """Each span, or each support, with its bars and its maximum moments. Where all have the same bars, one serves."""
    bars = member.bars
    if analysis and analysis.spans and by_place.is_listed(x, "bars_top" if is_at_support else "bars"):
        if is_at_support:
            at = {f"at support {letter(j)}": (bars.supports[j], each) for j, each in analysis.supports.items()}
        else:
            at = {f"in span {s.support + 1}": (bars.spans[s.support], each) for s, each in analysis.spans.items()}
        return [Station(place, face.outer | _moments(moments)) for place, (face, moments) in at.items()]
    if not is_at_support:
        section = (bars.spans or [bars.main])[0].outer
        if x.check.member_type.is_per_width:  # a strip's bars are counted from their area, however they were given
            section = section | {"bars": np.full_like(section["bars"], np.nan)}
        return [Station("", section | _moments(member.actions))]
    support = member.actions.support
    assert support is not None
    line = partial(w.step, kind=envelopes.kind_in(x, MOMENT), provision=MECHANICS)
    Ms = line("Ms_support", support.Ms, description="Service moment at the support")
    M_sus = line("M_sus_support", support.M_sus, description="Sustained moment at the support")
    return [Station("", next(iter(bars.supports.values())).outer | {"Mu": support.Mu, "Ms": Ms, "M_sus": M_sus})]


def _check_bending(member: Member, x: Given, w: Working, analysis: Analysis | None, *, is_at_support: bool) -> _Bending:
    """Check the bars of the spans, or those over the supports, in flexure, for cracking and for their stress."""
    code = member.code
    member_type = x.check.member_type
    symbols = OVER_SUPPORT if is_at_support else IN_SPAN
    place = AT_SUPPORT if is_at_support else ""
    hogs = is_at_support or not member.geometry.spans
    if is_at_support:
        w.heading("Actions at the support")
    stations = _stations_in_bending(member, x, w, analysis, is_at_support=is_at_support)
    how = partial(Stations, choices={}, is_at_support=is_at_support)

    def adding(numbers: Numbers) -> list[Station]:
        return [station._replace(numbers=station.numbers | numbers) for station in stations]

    w.heading(f"Flexure and minimum reinforcement{place}")
    choices = {"member": member_type.member, "bending": "hogging" if hogs else "sagging"}
    flexure, _ = run_at_stations(
        code, w, how(FLEXURE, symbols.flexure, "u_flexure", choices=choices), adding(member.flange)
    )
    if not is_at_support:
        w.mode = flexure.mode
        if member_type.has_distribution_bars:
            detailing.report_distribution_bars(code.rules.distribution_bars, x, w, flexure)

    in_service = {} if hogs else detailing.flange_in_service(x, w, member.geometry)
    cracks, section = check_in_service(code, w, adding(in_service), symbols, place, is_at_support=is_at_support)
    if is_at_support and not w.find("count") and (counted := w.find("count_top")):
        w.record(counted._replace(symbol="count", where=False))  # a released output, where only top bars are counted
    report_lengths(code, x, w, section, cracks, is_at_support=is_at_support, is_top=hogs)
    return _Bending(flexure, cracks)


def _check_anchorage(
    member: Member, x: Given, w: Working, analysis: Analysis | None, in_span: Working, at_support: Working | None
) -> None:
    """Check the anchorage at each end of the member, and the laps. The workings are those of the flexure shown."""
    geometry = member.geometry
    bars = member.bars
    actions = member.actions
    anchorage = Anchorage(member.code, x, w)

    def bottom(face: Face) -> BarsInPlace:
        shown = None if by_place.is_listed(x, "bars") and geometry.spans else in_span
        return BarsInPlace(face, member.flange, not geometry.spans, shown)

    def top(face: Face) -> BarsInPlace:
        return BarsInPlace(face, member.flange, True, None if by_place.is_listed(x, "bars_top") else at_support)

    if not geometry.spans:
        anchorage.at_fixed_end(bottom(bars.main), actions.Mu, "A")
        anchorage.towards_tip(bottom(bars.main), actions.Mu, x.L, "end", "the cantilever")
    ends = ((0, 0, geometry.start, "start"), (len(geometry.spans), -1, geometry.end, "end"))
    for support, index, overhang, mark in ends if geometry.spans else ():
        at = letter(support)
        if overhang is None and actions.support and support in bars.supports:
            anchorage.at_fixed_end(top(bars.supports[support]), actions.support.Mu, at)
        elif not analysis:
            anchorage.at_simple_support(bottom(bars.main), actions.Mu, lambda: actions.Vu, at)
        else:
            Mu = analysis.spans[analysis.layout.beam.spans[index]].Mu
            V = partial(envelopes.shear_at_centre, x, w, analysis, support)
            if overhang is None:
                anchorage.at_simple_support(bottom(bars.spans[index]), Mu, V, at)
            else:
                at_root = analysis.supports[support].Mu
                anchorage.towards_tip(top(bars.supports[support]), at_root, overhang, mark, f"the {mark} overhang")
                anchorage.beside_overhang(bottom(bars.spans[index]), Mu, V, overhang, at)
    tops = [top(face) for face in _distinct(list(bars.supports.values())) if geometry.spans]
    anchorage.laps([*map(bottom, _distinct(bars.spans or [bars.main])), *tops])


def _distinct(faces: list[Face]) -> list[Face]:
    return list({face.end: face for face in faces}.values())


def _table_of_one_span(member: Member, x: Given, total: Real) -> list[TableColumn]:
    """The envelopes of a span that was checked in closed form."""
    if not member.analysis:
        raise InputError("a table needs the loads and the real spans, with no moments given", Error.NA)
    analysis = member.analysis()
    return table_of(x, analysis, dict.fromkeys(analysis.layout.lengths, np.ravel(plain(total))))
