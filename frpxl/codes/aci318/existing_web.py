"""The web of a member that is strengthened in flexure, and what it resists in shear to ACI 318."""

from functools import cached_property

import numpy as np

from frpxl.codes.aci318.materials import review_lightweight
from frpxl.codes.aci318.pretensioned_shear import PRESTRESSED_SHEAR, PretensionedWeb
from frpxl.codes.aci318.reinforced_shear import (
    EXISTING_MEMBER_SHEAR,
    SteelStirrups,
    limited_root,
    reinforced_concrete_shear,
    steel_stirrups,
    usual_concrete_factor,
)
from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import recalled
from frpxl.engine.remarks import MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH, NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import flanges
from frpxl.model.cross_section import density_factor
from frpxl.model.existing.features import has_slab_proportions, is_joist, is_prestressed, member_depth
from frpxl.model.existing.member import ExistingMember
from frpxl.model.existing.precast import is_hollow_core
from frpxl.model.existing.span import SimpleSpan
from frpxl.model.existing.topping import topping_thickness

JOISTS = recalled("Joists need no minimum stirrups, and their Vc is 10% higher", clause="ACI 318, 9.8.1")


def shear_depth(x: Given) -> Array:
    """The effective depth for shear. With strands it need not be less than 0.8 h (ACI 318, 22.5.2)."""
    if is_prestressed(x):
        return np.maximum(x.dp, 0.8 * member_depth(x))
    return x.d


class ExistingWeb:
    """What resists shear. Each part is calculated, and shown in the working, when a rule first needs it."""

    def __init__(self, x: Given, w: Working, shape: flanges.Shape, member: ExistingMember, span: SimpleSpan) -> None:
        self.x = x
        self.w = w
        self.shape = shape
        self.member = member
        self.span = span
        self.bw = shape.web

    @cached_property
    def d(self) -> Array:
        """The effective depth for shear."""
        depth = shear_depth(self.x)
        if not is_prestressed(self.x):
            return depth
        provision = PRESTRESSED_SHEAR.at("ACI 318, 22.5.2")
        return self.w.step("d_shear", depth, LENGTH, "Effective depth for shear", provision=provision)

    @cached_property
    def is_width_known(self) -> Mask:
        """False where a thin flange, or strands, suggest a web that is narrower than b, and bw is not given."""
        x = self.x.plain
        is_solid = (x.hf >= member_depth(x)) | (~x.has("hf") & (not is_prestressed(x)))
        return x.has("bw") | x.has("bf") | is_solid

    @cached_property
    def is_hollow_core(self) -> Mask:
        """True where the member is a hollow-core slab."""
        if is_prestressed(self.x):
            return is_hollow_core(self.x, self.shape)
        return np.zeros(self.x.size, dtype=bool)

    @cached_property
    def is_joist(self) -> Mask:
        """True where the member is one rib of a joist floor."""
        return is_joist(self.x.plain)

    @cached_property
    def is_beam(self) -> Mask:
        """True where the member is of a kind that needs the minimum stirrups (ACI 318, 9.6.3)."""
        x = self.x
        is_shallow = plain(member_depth(x) <= x.maximum_limit(mm(250), inches(10)))
        return ~(has_slab_proportions(x, plain(self.bw)) | self.is_hollow_core | is_shallow | self.is_joist)

    @cached_property
    def stirrups(self) -> SteelStirrups:
        """The existing stirrups, whose yield stress defaults to that of the bars."""
        x = self.x
        fyv = x.fy
        are_present = plain(x.Av > 0)
        if anywhere(are_present):
            fyv = self.w.assume("fyv", x.fy)
            text = "fyv is missing: the stirrups need their yield stress"
            self.w.refuse(MISSING_INPUT, are_present & np.isnan(fyv), text)
        return steel_stirrups(x, self.w, self.bw, self.d, fyv, EXISTING_MEMBER_SHEAR)

    @cached_property
    def reinforced_resistance(self) -> Array:
        """Vc of a member with no prestress."""
        x = self.x
        review_lightweight(x, self.w)
        edition = x.choice("Vc_code")
        is_by_2019_edition = edition == "aci318-19" if edition else ~self.is_joist
        is_reduced = ~plain(self.stirrups.meet_minimum) & is_by_2019_edition
        factor = density_factor(x)
        if anywhere(self.is_joist):
            text = "Factor for the ribs of a joist floor"
            joist = self.w.step("k_joist", self._joist_factor, NUMBER, text, provision=JOISTS, where=self.is_joist)
            factor = joist * factor
        return reinforced_concrete_shear(x, self.w, self.bw, is_reduced, x.Ast, EXISTING_MEMBER_SHEAR, factor)

    @cached_property
    def resistance_with_stirrups(self) -> Array:
        """Vc of a member with no prestress, if it had the minimum stirrups. It has no line in the working."""
        x = self.x
        Vc = usual_concrete_factor(x) * (density_factor(x) * limited_root(x)) * self.bw * self.d
        return np.where(self.is_joist, self._joist_factor * Vc, Vc)

    @property
    def _joist_factor(self) -> Array:
        return self.x.literal(np.where(self.is_joist, 1.1, 1))

    @cached_property
    def pretensioned(self) -> PretensionedWeb:
        """The same web with its prestress, whose Vc varies along the span."""
        x = self.x
        review_lightweight(x, self.w)
        unit_depth = plain(member_depth(x) - topping_thickness(x))
        is_deep = unit_depth > x.maximum_limit(mm(318), inches(12.5)) * (1 + 1e-9)
        is_halved = self.is_hollow_core & is_deep & ~plain(self.stirrups.meet_minimum)
        return PretensionedWeb(x, self.w, self.member, self.span, self.bw, self.d, is_halved)
