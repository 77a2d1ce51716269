"""What CSA S806-12 says of whole slabs and beams, beyond its checks of a section."""

import numpy as np

from frpxl.codes.base import CrackControl, DistributionBars, Laps, MemberRules, MemberStiffness, StressToDevelop
from frpxl.codes.common.slab_bars import maximum_slab_spacing
from frpxl.codes.csa_s806_12 import detailing, flexure, loads, materials, service, torsion
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array


def _lightweight_rupture_modulus(x: Given) -> Array:
    """The factor for low density lowers the cracking strength here, and the shear resistance in its own check."""
    return x.density_factor * materials.csa_rupture_modulus(x.fc)


def _inertia_without_stiffening(Ig: Array, Icr: Array, Mcr: Array, Ma: Array) -> Array:
    """The standard allows nothing for the concrete between the cracks."""
    return np.where(Ma <= Mcr, Ig, Icr)


def _distribution_area(slab: Working) -> Array:
    """The minimum area of a slab's bars, which holds in both directions."""
    return slab.cited("Af_min")


ONE_WAY_MEMBERS = MemberRules(
    evidence=Evidence.UNCONFIRMED,
    loads=loads.LOAD_COMBINATIONS,
    lightweight_rupture_modulus=_lightweight_rupture_modulus,
    crack_control=CrackControl.Z_FACTOR,
    shear_depends_on_moment=True,
    stiffness=MemberStiffness(
        concrete=materials.CONCRETE_FORMULAS,
        cracking_share=service.CRACKING_MOMENT_SHARE,
        effective_inertia=_inertia_without_stiffening,
        is_by_sections=True,
        tension_stiffening=0.0,
        inertia_provision=service.NO_TENSION_STIFFENING,
        long_term_share=service.LONG_TERM_SHARE,
        long_term_provision=service.LONG_TERM_DEFLECTION,
    ),
    distribution_bars=DistributionBars(
        area=_distribution_area,
        area_provision=flexure.MINIMUM_IN_SLABS.at(""),
        maximum_spacing=lambda x: maximum_slab_spacing(x.h),
        spacing_provision=flexure.SLAB_BAR_SPACING.at(""),
    ),
    laps=Laps(factor=detailing.LAP_FACTOR, provision=detailing.LAP),
    stress_to_develop=StressToDevelop(at_resistance="ff_r", provision=detailing.DESIGN_STRESS),
    detailing=detailing.DETAILING,
    torsion=torsion.NEGLIGIBLE_TORSION,
    repeated_symbols=("Mcr",),
)
