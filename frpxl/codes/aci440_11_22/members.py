"""What ACI CODE-440.11-22 says of whole slabs and beams, beyond its checks of a section."""

from frpxl.codes.aci318.loads import LOAD_COMBINATIONS
from frpxl.codes.aci440_1r_15.service import effective_inertia
from frpxl.codes.aci440_11_22 import detailing, flexure, materials, service, torsion
from frpxl.codes.base import (
    CrackControl,
    DistributionBars,
    Laps,
    MemberRules,
    MemberStiffness,
    NotCovered,
    StressToDevelop,
)
from frpxl.codes.common.slab_bars import aci_distribution_spacing
from frpxl.engine.declaration import Evidence
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array


def _distribution_area(slab: Working) -> Array:
    """The shrinkage and temperature bars."""
    x = slab.given
    return flexure.shrinkage_ratio(x) * x.b * x.h


ONE_WAY_MEMBERS = MemberRules(
    evidence=Evidence.UNCONFIRMED,
    loads=LOAD_COMBINATIONS,
    lightweight_rupture_modulus=NotCovered("it is for normal-weight concrete"),
    crack_control=CrackControl.BAR_SPACING,
    shear_depends_on_moment=False,
    stiffness=MemberStiffness(
        concrete=materials.CONCRETE_FORMULAS,
        cracking_share=service.CRACKING_MOMENT_SHARE,
        effective_inertia=effective_inertia,
        is_by_sections=False,
        tension_stiffening=1.0,
        inertia_provision=service.EFFECTIVE_INERTIA,
        long_term_share=service.LONG_TERM_SHARE,
        long_term_provision=service.LONG_TERM_DEFLECTION,
    ),
    distribution_bars=DistributionBars(
        area=_distribution_area,
        area_provision=flexure.MINIMUM_IN_SLABS.at(""),
        maximum_spacing=aci_distribution_spacing,
        spacing_provision=flexure.SLAB_BAR_SPACING.at(""),
    ),
    laps=Laps(factor=detailing.LAP_FACTOR, provision=detailing.LAP),
    stress_to_develop=StressToDevelop(at_resistance="ff", provision=detailing.STRESS_TO_DEVELOP),
    detailing=detailing.DETAILING,
    torsion=torsion.NEGLIGIBLE_TORSION,
    repeated_symbols=(),
)
