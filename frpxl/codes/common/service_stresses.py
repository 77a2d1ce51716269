"""FRP_BAR_STRESS and FRP_CONCRETE_STRESS: the stresses in the cracked section, compared with a code's limits."""

from typing import NamedTuple

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.units import BAR_STRESS, CONCRETE_STRESS
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model import service
from frpxl.model.concrete import Concrete
from frpxl.model.frp import rupture_strength


class BarStresses(NamedTuple):
    """The stress in the bars at a crack."""

    total: Array  # under the whole service moment
    sustained: Array


def bar_stresses(x: Given, w: Working, concrete: Concrete) -> BarStresses:
    """The bars' stresses in service. They fail if the total is above their guaranteed strength."""
    section = service.cracked_section(x, w, concrete)
    total, _ = service.bar_stress_and_strain(x, w, section)
    sustained = w.step("sig_sus", total * service.sustained_share(x, w), BAR_STRESS, "Sustained bar stress")
    w.rule("u_strength", total / rupture_strength(x, w), "bar strength", where=total > x.ffu)
    return BarStresses(total, sustained)


def require_design_strength(w: Working, stresses: BarStresses, strength: Array) -> None:
    """Require the total stress to be within the design strength, which a small sustained share would else hide.

    In a slab or a beam, the flexure check sees to that.
    """
    if service.stands_alone(w):
        w.require("u_design_strength", stresses.total / strength, "strength in its environment")


def check_creep_rupture(w: Working, stresses: BarStresses, limit: Array, provision: Provision) -> None:
    """Give the sustained stress as the result, and require it to be within `limit`."""
    w.value = stresses.sustained
    w.limit = w.step("sig_lim", limit, BAR_STRESS, "Limit on the sustained stress", provision=provision)
    w.rule("u_creep", w.value / w.limit, "creep rupture", provision=MECHANICS.at(provision.clause))


def check_total_stress(w: Working, stresses: BarStresses, limit: Array, rule_name: str, provision: Provision) -> None:
    """Give the stress under the whole service moment as the result, and require it to be within `limit`."""
    w.value = stresses.total
    w.limit = w.step("sig_lim", limit, BAR_STRESS, "Limit on the service stress", provision=provision)
    w.rule("u_stress", w.value / w.limit, rule_name, provision=MECHANICS.at(provision.clause))


def check_concrete_stress(x: Given, w: Working, concrete: Concrete, limit: Array, provision: Provision) -> Array:
    """Give the concrete's stress under Ms as the result, require it to be within `limit`, and return it."""
    section = service.cracked_section(x, w, concrete)
    stress = service.concrete_stress(x, w, section)
    bar_strain = stress / section.Ec * (section.layers.d / section.depth - 1)
    text = "the bars are near failure, and an elastic analysis does not hold"
    w.review(OUTSIDE_SCOPE, bar_strain > service.BAR_STRAIN_NEAR_FAILURE, text)
    w.value = stress
    w.limit = limit
    w.rule("u_stress", stress / limit, "concrete stress", provision=provision)
    return stress


def check_sustained_concrete_stress(x: Given, w: Working, stress: Array, limit: Array, provision: Provision) -> None:
    """Require the sustained part of the concrete's `stress` to be within `limit`."""
    sustained = w.step("sig_sus", stress * service.sustained_share(x, w), CONCRETE_STRESS, "Sustained stress")
    w.rule("u_sustained", sustained / limit, "sustained concrete stress", provision=provision)
