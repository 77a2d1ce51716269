"""A slab or a beam, composed of the checks for flexure, shear, cracking, bar stress and deflection."""

from functools import partial

import numpy as np

from frpxl.checks.cracking.indirect import BAR_SPACING, CRACK_Z
from frpxl.checks.deflection.direct import DEFLECTION
from frpxl.checks.flexure import FLEXURE
from frpxl.checks.members import detailing, envelopes
from frpxl.checks.members.analysed_deflection import check_deflections
from frpxl.checks.members.code_detailing import check_code_detailing
from frpxl.checks.members.diagrams import table_of
from frpxl.checks.members.loads import Actions, actions_of
from frpxl.checks.members.parts import AT_SUPPORT, IN_SHEAR, IN_SPAN, OVER_SUPPORT, MemberCode, run_part
from frpxl.checks.members.places import mark_at_support, name_places
from frpxl.checks.members.sections import Numbers, at_own_depth, span_section, top_section
from frpxl.checks.members.single_span_deflection import check_deflection
from frpxl.checks.members.summary import summarise
from frpxl.checks.shear import SHEAR
from frpxl.checks.stresses import BAR_STRESS_CHECK
from frpxl.codes.base import CrackControl, DesignCode, MemberRules, NotCovered, Procedure, Topic
from frpxl.codes.common import bar_placing
from frpxl.engine.errors import Error, InputError
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.steps import TableColumn
from frpxl.engine.terms import plain
from frpxl.engine.units import MOMENT, UNIT_WEIGHT
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Real
from frpxl.model.materials import MINIMUM_NORMAL_WEIGHT
from frpxl.model.member import given_actions, layout
from frpxl.model.single_span import is_continuous


def procedure_for_members(code: DesignCode) -> Topic:
    """The check of a whole slab or beam to this code, or the reason why there is none."""
    rules = code.one_way_members
    if isinstance(rules, NotCovered):
        return rules
    for part in (FLEXURE, SHEAR, _CRACK_CHECKS[rules.crack_control], BAR_STRESS_CHECK, DEFLECTION):
        assert part.from_code is not None
        if isinstance(gap := part.from_code(code), NotCovered):
            return gap
    return Procedure(partial(check_member, MemberCode(code, rules)), rules.evidence, rules.evidence)


_NORMAL_WEIGHT_IN_PCF = 135 * UNIT_WEIGHT.size("US")  # where ACI 318 ends lightweight concrete (recalled)
_CRACK_CHECKS = {CrackControl.BAR_SPACING: BAR_SPACING, CrackControl.Z_FACTOR: CRACK_Z}


def check_member(code: MemberCode, x: Given, w: Working) -> None:
    """Check a slab or a beam in flexure, cracking, bar stress, shear and deflection."""
    is_analysed = layout.is_analysed(x)
    w.heading("Section and actions")
    _prepare_lightweight(code.rules, x, w)
    outer = _span_bars(x, w)
    span = detailing.with_second_layer(x, w, outer)
    top = span.in_service
    analysis = None
    if is_analysed:
        if layout.hogs_at_a_support(x).any():
            top = _top_bars(x, w, outer)
        analysis = envelopes.analyse(code.rules, x, w, np.minimum(top["d"], span.in_shear["d"]))
        actions = envelopes.maximum_actions(x, w, analysis)
    else:
        actions = actions_of(code.rules, x, w)

    flange = _flange(x, w)
    _check_section(code, x, w, span.in_flexure | flange, span.in_service, actions, is_at_support=False)
    in_shear = span.in_shear
    moment = actions.Mu
    if actions.support:
        w.heading("Section and actions at the support")
        if not is_analysed:
            top = _top_bars(x, w, outer)
        _check_section(code, x, w, top | flange, top, _actions_at_support(x, w, actions), is_at_support=True)
        in_shear = top if x.choice("support") == "fixed" else _weaker_in_shear(top, in_shear)
        moment = np.maximum(actions.Mu, actions.support.Mu)
    _check_shear(code, x, w, in_shear, actions.Vu, moment)
    stirrups = x.array("stirrups") if x.check.member_type.has_stirrups else np.full((x.size, 4), np.nan)
    check_code_detailing(code, x, w, outer, stirrups)

    deflection_ratios: dict[str, envelopes.ByPlace] = {}
    if analysis and not layout.is_single_uniform_span(x):
        totals, deflection_ratios = check_deflections(code.rules.stiffness, x, w, analysis, span.in_service, top)
        w.table = partial(table_of, x, analysis, totals)
    else:
        total = check_deflection(code, x, w, span.in_service, actions)
        w.table = partial(_table_of_one_span, code.rules, x, w, total)
    summarise(w)
    if analysis:
        name_places(w, analysis, deflection_ratios)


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


def _span_bars(x: Given, w: Working) -> Numbers:
    """The section with the span's outer layer of bars, once it is checked that they can be placed."""
    detailing.refuse_cover_without_stirrups(x, w)
    outer = span_section(x, w)
    bar_placing.check_bars(x, w, outer | {"h": x.h, "side": detailing.side_cover(x)})
    detailing.check_cover_to_stirrups(x, w, outer)
    return outer


def _top_bars(x: Given, w: Working, span: Numbers) -> Numbers:
    """The section with the top bars over a support, once it is checked that they can be placed."""
    w.note(~x.has("bars_top") & ~x.has("Af_top"), "top bars taken as the span's")
    top = at_own_depth(x, w, top_section(x, w, span))
    width = x.get("bf", span["b"]) if "bf" in x.numbers else span["b"]
    first_rule = len(w.rules)
    bar_placing.check_bars(x, w, top | {"h": x.h, "b": width, "side": detailing.side_cover(x)}, "_top", AT_SUPPORT)
    if x.numbers.keys() & {"bars_top", "cover_top", "d_top"}:
        detailing.check_cover_to_stirrups(x, w, top, "_top", AT_SUPPORT)
    mark_at_support(w, first_rule)
    return top


def _flange(x: Given, w: Working) -> Numbers:
    """The flange's width and thickness, or nothing for a rectangle."""
    flange: Numbers = {name: getattr(x, name) for name in ("bf", "hf") if name in x.numbers}
    if "hf" in flange:
        w.refuse(MISSING_INPUT, x.has("hf") & ~x.has("bf"), "bf is missing: hf is given, so the flange needs a width")
        w.refuse(IMPOSSIBLE, x.hf > x.h, "hf is {hf}, more than the overall depth h = {h}")
    if flange and x.choice("flange_service") != "yes":
        w.note(x.has("bf"), "the flange counts in flexure only")
    return flange


def _actions_at_support(x: Given, w: Working, actions: Actions) -> Actions:
    """The actions with the support's moments in place of the span's."""
    assert actions.support is not None
    line = partial(w.step, kind=envelopes.kind_in(x, MOMENT), provision=MECHANICS)
    Ms = line("Ms_support", actions.support.Ms, description="Service moment at the support")
    M_sus = line("M_sus_support", actions.support.M_sus, description="Sustained moment at the support")
    return actions._replace(Mu=actions.support.Mu, Ms=Ms, M_sus=M_sus)


def _check_section(
    code: MemberCode,
    x: Given,
    w: Working,
    in_flexure: Numbers,
    in_service: Numbers,
    actions: Actions,
    *,
    is_at_support: bool,
) -> None:
    """Check one section in flexure, for cracking and for the stress in its bars."""
    member_type = x.check.member_type
    symbols = OVER_SUPPORT if is_at_support else IN_SPAN
    place = AT_SUPPORT if is_at_support else ""
    hogs = is_at_support or x.choice("support") == "cantilever"
    run = partial(run_part, code, w, is_at_support=is_at_support)

    w.heading(f"Flexure and minimum reinforcement{place}")
    choices = {"member": member_type.member, "bending": "hogging" if hogs else "sagging"}
    flexure = run(FLEXURE, in_flexure | {"Mu": actions.Mu}, symbols.flexure, choices=choices)
    if not is_at_support:
        w.mode = flexure.mode
        if member_type.has_distribution_bars:
            detailing.report_distribution_bars(code.rules.distribution_bars, x, w, flexure)

    w.heading(f"Crack control{place}")
    loaded = in_service | {"Ms": actions.Ms, "M_sus": actions.M_sus}
    if code.rules.crack_control is CrackControl.BAR_SPACING:
        cracks = run(BAR_SPACING, loaded | {"limit": x.w_limit}, symbols.cracking)
        if not member_type.is_per_width:
            detailing.review_crowded_layer(x, w, in_service, cracks, hogs, place)
    else:
        cracks = run(CRACK_Z, loaded, symbols.cracking)
    if is_at_support and not w.find("count") and (counted := w.find("count_top")):
        w.record(counted._replace(symbol="count", where=False))  # a released output, where only top bars are counted

    w.heading(f"Bar stress{place}")
    run(BAR_STRESS_CHECK, loaded, symbols.stress)
    detailing.report_lengths(code, x, w, in_service, cracks, is_at_support=is_at_support, is_top=hogs)


def _weaker_in_shear(top: Numbers, span: Numbers) -> Numbers:
    """The smaller area and depth of the two faces' bars, since either may be in tension where the shear is high."""
    depth = np.where(plain(top["d"] == span["d"]), span["d"], np.minimum(top["d"], span["d"]))
    return top | {"Af": np.minimum(top["Af"], span["Af"]), "d": depth}


def _check_shear(code: MemberCode, x: Given, w: Working, section: Numbers, Vu: Array, Mu: Array) -> None:
    """The maximum moment and shear are taken together, and with no arch action, so that every section is covered."""
    w.heading("Shear")
    demand = {"Vu": Vu, "shear_span": np.maximum(Mu / Vu, 2.5 * section["d"])}
    run_part(code, w, SHEAR, section | demand, IN_SHEAR, choices={"member": x.check.member_type.member})


def _table_of_one_span(rules: MemberRules, x: Given, w: Working, total: Real) -> list[TableColumn]:
    """The envelopes of a span that was checked in closed form, and so is analysed only now."""
    if is_continuous(x) or given_actions.has_any(x, given_actions.ACTIONS).any():
        raise InputError("a table needs the loads and the real spans, with no moments given", Error.NA)
    analysis = envelopes.analyse(rules, x.plain, Working(x.plain, w.method), x.array("h"))
    return table_of(x, analysis, dict.fromkeys(analysis.layout.lengths, np.ravel(plain(total))))
