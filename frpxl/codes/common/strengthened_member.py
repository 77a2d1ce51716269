"""The check of a member that is strengthened in flexure: the order of its steps, with each step a code's own."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from frpxl.codes.aci318.existing_web import ExistingWeb
from frpxl.codes.common.fire import check_fire
from frpxl.codes.common.strengthened_section import MomentParts, StressBlocks, UltimateAnalysis
from frpxl.codes.common.strengthening_limit import StrengtheningLimit, check_strengthening_limit
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import BOLDER_THAN_CODE, OUTSIDE_SCOPE
from frpxl.engine.terms import plain
from frpxl.engine.units import CONCRETE_STRESS, MOMENT, RATIO, STRAIN
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.mechanics.section.equilibrium import Layer
from frpxl.model import flanges
from frpxl.model.concrete import Concrete
from frpxl.model.existing.actions import review_low_factored_moment
from frpxl.model.existing.features import is_prestressed
from frpxl.model.existing.installation import strain_at_installation
from frpxl.model.existing.member import ExistingMember, RuptureModulus, existing_member
from frpxl.model.existing.openings import SectionAreas, gross_and_net
from frpxl.model.existing.precast import supply_unit_properties
from frpxl.model.existing.span import simple_span
from frpxl.model.existing.strands import StrandLaw, strength_over_usual_grade
from frpxl.model.loads import LoadCombinations
from frpxl.model.rounding import is_within
from frpxl.model.strain_plane import frp_layer


class StrengthenedSection(NamedTuple):
    """The existing member with its FRP, as the checks of service stresses need it."""

    shape: flanges.Shape
    member: ExistingMember
    Ec: Array
    frp: Layer


@dataclass(frozen=True, kw_only=True)
class StrengtheningRules:
    """A code's rules for strengthening in flexure. No field has a default, so whatever is borrowed is named."""

    concrete: Concrete
    rupture: RuptureModulus
    blocks: StressBlocks
    strand_law: Callable[[Given], StrandLaw]
    loads: LoadCombinations
    frp_strain_limit: Callable[[Given, Working], Array]
    design_moment: Callable[[UltimateAnalysis, MomentParts], Array]  # from the nominal moment's parts
    moments_without_frp: Callable[[UltimateAnalysis], tuple[Array, Array]]  # nominal and design
    check_fit: Callable[[Given, Working, flanges.Shape], None]
    strengthening_limit: StrengtheningLimit
    # Takes Mu, the load combinations, and the rows that are strong enough for Mu.
    check_service: Callable[[Given, Working, StrengthenedSection, Array, LoadCombinations, Mask], None]
    existing_web: type[ExistingWeb]  # what resists shear, which peeling at a laminate's end depends on too
    check_shear: Callable[[ExistingWeb], None]
    development_length: Callable[[Given, Working, Array], Array]  # from the FRP's strain limit
    check_frp_ends: Callable[[ExistingWeb, Array, Array, Array], None]  # takes ld, Md_bare and Md


def check_strengthened_member(rules: StrengtheningRules, x: Given, w: Working) -> None:
    """Find the nominal and the design moment, and check every rule that the inputs allow."""
    unit_area = supply_unit_properties(x, w) if is_prestressed(x) else None
    gross, net = gross_and_net(x, w)
    span = simple_span(x, w, gross.shape, unit_area, rules.loads)
    Mu = span.Mu
    Ec = rules.concrete.modulus(x, w)
    member = existing_member(x, w, net, Ec, rules.rupture, rules.strand_law(x))
    eps_bi = strain_at_installation(x, w, net.shape, member, Ec)
    eps_fd = rules.frp_strain_limit(x, w)
    section = StrengthenedSection(net.shape, member, Ec, frp_layer(x.df, net.Af, x.Ef, eps_fd, -eps_bi))

    analysis = _ultimate_analysis(rules, x, w, section)
    Md, Md_bare = _design_moments(rules, analysis)
    if net is not gross:
        _show_moment_away_from_opening(rules, analysis, gross, Ec)
    w.rule("u_flexure", Mu / Md, "flexure")
    if is_prestressed(x):
        relies_on_grade = is_within(Mu, Md) & (Mu * strength_over_usual_grade(x) > Md)
        text = "it might fail with {1860 MPa|270 ksi} strand, the strongest that the codes cover"
        w.review(OUTSIDE_SCOPE, relies_on_grade, text)
    review_low_factored_moment(x, w, Mu, Md, rules.loads)

    rules.check_fit(x, w, net.shape)
    check_strengthening_limit(x, w, Mu, Md_bare, rules.loads, rules.strengthening_limit)
    check_fire(analysis, Mu, rules.loads)
    is_strong_enough = plain((Mu > 0) & is_within(Mu, Md))
    rules.check_service(x, w, section, Mu, rules.loads, is_strong_enough)
    web = rules.existing_web(x, w, net.shape, member, span)
    rules.check_shear(web)
    rules.check_frp_ends(web, rules.development_length(x, w, eps_fd), Md_bare, Md)


def resistance_factor(w: Working, name: str, by_code: float, provision: Provision) -> Array:
    """The user's factor, which is questioned if it is above the code's; or else the code's."""
    factor = w.assume(name, by_code, "the code's factor", provision=provision)
    w.review(BOLDER_THAN_CODE, factor > by_code, f"the given {name} is less safe than the default {by_code}")
    return factor


def _ultimate_analysis(
    rules: StrengtheningRules, x: Given, w: Working, section: StrengthenedSection
) -> UltimateAnalysis:
    """The analysis of the section. With a topping, the whole compression zone is of the weaker concrete."""
    fc = x.fc
    Ec = section.Ec
    composite = section.member.composite
    if composite:
        text = "Strength of the weaker concrete"
        provision = MECHANICS.at("ACI 318, 22.3.3")
        fc = w.step("fc_top", np.minimum(x.fc, x.fc_topping), CONCRETE_STRESS, text, provision=provision)
        Ec = np.minimum(composite.modular_ratio, 1) * Ec
    provision = rules.blocks.uncrushed_provision
    eps_c1 = w.step("eps_c1", 1.7 * fc / Ec, STRAIN, "Concrete strain at peak stress", provision=provision)
    layers = {"frp": section.frp, **section.member.layers}
    return UltimateAnalysis(x, w, rules.blocks, section.member.strand_law, fc, eps_c1, section.shape, layers)


def _design_moments(rules: StrengtheningRules, analysis: UltimateAnalysis) -> tuple[Array, Array]:
    """The design moments with and without the FRP. It also sets the check's results."""
    w = analysis.w
    nominal = analysis.nominal()
    Mns = w.step("Mns", nominal.steel, MOMENT, "Moment from the steel")
    Mnf = w.step("Mnf", nominal.frp, MOMENT, "Moment from the FRP")
    Mn = w.step("Mn", Mns + Mnf, MOMENT, "Nominal moment")
    Md = w.resistance(Mn, rules.design_moment(analysis, MomentParts(Mns, Mnf, nominal.strain)))

    frp = analysis.layers["frp"]
    bare = analysis._replace(layers={**analysis.layers, "frp": frp._replace(area=0 * frp.area)})
    Mn_bare, Md_bare = rules.moments_without_frp(bare)
    w.step("gain", Mn / Mn_bare - 1, RATIO, "Gain in nominal moment")
    is_weaker = (Mn < Mn_bare * (1 - 1e-9)) | ((Md < Md_bare * (1 - 1e-9)) & ~analysis.x.has("phi"))
    text = "it is weaker than the bare section: the FRP's strain limit or phi holds the steel back"
    w.note(is_weaker & (frp.area > 0), text)
    w.note(frp.area == 0, "no FRP: this is the bare section")
    return Md, Md_bare


def _show_moment_away_from_opening(
    rules: StrengtheningRules, analysis: UltimateAnalysis, gross: SectionAreas, Ec: Array
) -> None:
    """Record the nominal moment of the uncut section, for comparison."""
    x = analysis.x
    w = analysis.w
    discarded = Working(x, w.method)
    uncut = existing_member(x, discarded, gross, Ec, rules.rupture, analysis.strand_law)
    layers = {"frp": analysis.layers["frp"]._replace(area=x.Af), **uncut.layers}
    Mn = analysis._replace(shape=gross.shape, layers=layers).nominal_moment_only()
    text = "Nominal moment away from the opening"
    w.integral("Mn_gross", Mn, MOMENT, text, of="as Mn, with nothing cut", where=x.opening_b > 0)
