"""What a design code is: one object that gives its own procedure for every topic, or says why it has none."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field, fields
from enum import Enum, auto

import numpy as np

from frpxl.engine.declaration import Basis, Compute, Evidence, Method
from frpxl.engine.given import Given
from frpxl.engine.provisions import Provision
from frpxl.engine.symbol_names import Lettering
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.concrete import Concrete
from frpxl.model.loads import LoadCombinations


@dataclass(frozen=True)
class NotCovered:
    """A topic that a code leaves out, or that frpxl does not have for it. Nothing is borrowed in its place."""

    reason: str


@dataclass(frozen=True, eq=False)
class Procedure:
    """How a code carries out one check.

    `evidence` grades the nominal value, and `factors` grades the design factors or limits, if it has any.
    """

    compute: Compute
    evidence: Evidence
    factors: Evidence | None = None
    _: KW_ONLY
    basis: Basis = Basis.CODE
    source: str = ""  # if the code's title does not say enough, as when it was seen only through a paper
    example: Mapping[str, object] = field(default_factory=dict)  # the inputs that it needs beyond the check's example
    inch_pound_evidence: Evidence | None = None  # if the figures of that edition are less well known


Topic = Procedure | NotCovered


class CrackControl(Enum):
    """Which of a code's procedures controls the cracks of a whole member."""

    BAR_SPACING = auto()
    Z_FACTOR = auto()


EffectiveInertia = Callable[[Array, Array, Array, Array], Array]  # from Ig, Icr, the cracking moment and the moment


@dataclass(frozen=True, kw_only=True)
class MemberStiffness:
    """A code's stiffness, for the deflection of a member that frpxl analyses."""

    concrete: Concrete
    cracking_share: float  # of Mcr, above which a section counts as cracked
    effective_inertia: EffectiveInertia  # of a whole span, from its maximum moment; or else of one section
    is_by_sections: bool  # each section has its own curvature, and no span has one inertia
    tension_stiffening: float  # in a section's own curvature: 1 for Bischoff's (2005), or 0 for none
    inertia_provision: Provision
    long_term_share: float  # of the time factor xi, which gives the multiplier on the sustained deflection
    long_term_provision: Provision


@dataclass(frozen=True, kw_only=True)
class DistributionBars:
    """The bars that a code asks for across the span of a one-way slab."""

    area: Callable[[Working], Array]  # from the working of the slab's flexure check
    area_provision: Provision
    maximum_spacing: Callable[[Given], Array]  # from the slab's inputs
    spacing_provision: Provision


@dataclass(frozen=True, kw_only=True)
class Laps:
    """A code's lap length, as a multiple of the development length."""

    factor: float
    provision: Provision


@dataclass(frozen=True, kw_only=True)
class StressToDevelop:
    """The stress for which a code anchors a member's bars."""

    at_resistance: str  # the symbol, in its flexure procedure, of the outer bars' stress at the design resistance
    provision: Provision

    def needed(self, flexure: Working, Mu: Array) -> Array:
        """The stress that the moment Mu needs, from the working of the section's flexure. The lever arm is kept."""
        return flexure.cited(self.at_resistance) * np.minimum(Mu / flexure.limit, 1)


@dataclass(frozen=True, kw_only=True)
class MinimumCover:
    """A code's minimum clear cover to any bar or stirrup."""

    # From the member's inputs, the diameter, True if it is outdoors, and True for a slab.
    minimum: Callable[[Given, Array, bool, bool], Array]
    stated: Callable[[Given, Array, bool, bool], Array]  # the same as a page names it, which may be in round inches
    provision: Provision


@dataclass(frozen=True, kw_only=True)
class LegSpacing:
    """A code's limit on the spacing of stirrup legs across the width."""

    maximum: Callable[[Working], tuple[Array, Mask]]  # from a shear check: the limit, and where stirrups are needed
    provision: Provision


@dataclass(frozen=True, kw_only=True)
class SkinBars:
    """The bars that a code asks for on the side faces of a deep beam, at the spacing that controls cracks."""

    deeper_than: Callable[[Given], float]
    share_of_depth: float  # over which they lie, from the tension face
    provision: Provision


@dataclass(frozen=True, kw_only=True)
class Detailing:
    """A code's rules of detailing for slabs and beams."""

    cover: MinimumCover | NotCovered
    leg_spacing: LegSpacing | NotCovered
    skin_bars: SkinBars | NotCovered


@dataclass(frozen=True, kw_only=True)
class NegligibleTorsion:
    """The factored torsion that a code lets a solid section ignore."""

    threshold: Callable[[Given, Array, Array], Array]  # from the inputs, and the outline's area and perimeter
    provision: Provision


@dataclass(frozen=True, kw_only=True)
class MemberRules:
    """What a code must say, beyond its checks of a section, for a whole slab or beam to be checked to it."""

    evidence: Evidence
    loads: LoadCombinations
    lightweight_rupture_modulus: Callable[[Given], Array] | NotCovered
    crack_control: CrackControl
    shear_depends_on_moment: bool  # its shear resistance does, so a section within a span may govern
    stiffness: MemberStiffness
    distribution_bars: DistributionBars
    laps: Laps | NotCovered
    stress_to_develop: StressToDevelop
    detailing: Detailing
    torsion: NegligibleTorsion
    repeated_symbols: tuple[str, ...]  # those of its deflection procedure that its flexure procedure has too


@dataclass(frozen=True, eq=False, kw_only=True)
class DesignCode:
    """One edition of a design code. No field has a default, so a new code must answer for every topic.

    Each topic is the procedure behind the worksheet function of the same name: `punching` is FRP_PUNCHING's.
    """

    key: str  # what the user gives as the method
    title: str
    has_inch_pound_edition: bool  # every figure of its procedures that has a twin is then picked by Given.constant
    lettering: Lettering  # the symbols that it writes otherwise than frpxl does, for typeset pages

    # materials.py
    concrete: Topic
    elastic: Topic
    creep: Topic
    bar_strength: Topic

    # flexure.py, shear.py and punching.py
    flexure: Topic
    balanced_ratio: Topic
    shear: Topic
    punching: Topic

    # service.py
    crack_width: Topic
    crack_spacing: Topic
    bar_spacing: Topic
    crack_z: Topic
    bar_stress: Topic
    concrete_stress: Topic
    deflection: Topic
    span_depth: Topic

    # detailing.py
    development: Topic

    # members.py, with the load combinations of loads.py
    one_way_members: MemberRules | NotCovered

    # strengthening.py
    nsm: Topic
    nsm_prestressed: Topic
    ebr: Topic
    ebr_shear: Topic
    nsm_development: Topic
    ebr_development: Topic
    groove: Topic
    cracking_moment: Topic
    prestress_losses: Topic

    def method(self, procedure: Procedure) -> Method:
        """One of this code's procedures, as a method that a check can offer under the code's key."""
        return Method(
            self.key,
            procedure.source or self.title,
            procedure.basis,
            procedure.compute,
            procedure.evidence,
            procedure.factors,
            example=procedure.example,
            has_inch_pound_edition=self.has_inch_pound_edition,
            inch_pound_evidence=procedure.inch_pound_evidence,
            lettering=self.lettering,
        )


_NOT_TOPICS = ("key", "title", "has_inch_pound_edition", "lettering")
TOPICS = tuple(each.name for each in fields(DesignCode) if each.name not in _NOT_TOPICS)


def nothing_covered(key: str, title: str, reason: str) -> DesignCode:
    """A code with no topic at all. An edition of which frpxl has only a few parts starts from this, and adds them."""
    return DesignCode(
        key=key, title=title, has_inch_pound_edition=False, lettering=(), **dict.fromkeys(TOPICS, NotCovered(reason))
    )
