"""Concrete to ACI 318. Each FRP code that adopts it says how well that is known."""

import numpy as np

from frpxl.engine.constants import MPa, psi, root_MPa, root_psi
from frpxl.engine.given import Given
from frpxl.engine.provisions import Provision
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.concrete import Concrete
from frpxl.model.cross_section import depth_ratio
from frpxl.model.rounding import is_under_limit

ACI_CRUSHING_STRAIN = 0.003


def aci_modulus(x: Given) -> Array:
    """Ec of normal-weight concrete (ACI 318, 19.2.2)."""
    return x.constant(root_MPa(4700), root_psi(57_000)) * np.sqrt(x.fc)


def aci_rupture_modulus(x: Given) -> Array:
    """fr of normal-weight concrete (ACI 318, 19.2.3)."""
    return x.constant(root_MPa(0.62), root_psi(7.5)) * np.sqrt(x.fc)


def aci_block_depth(x: Given, fc: Array) -> Array:
    """beta1, the depth of the stress block over that of the neutral axis (ACI 318, 22.2.2). Its stress is 0.85 fc."""
    excess = fc - x.constant(MPa(28), psi(4000))
    return np.clip(0.85 - 0.05 * excess / x.constant(MPa(7), psi(1000)), 0.65, 0.85)


ACI_CONCRETE = Concrete(aci_modulus, aci_rupture_modulus)


def minimum_structural_fc(x: Given) -> float:
    """The lowest strength of structural concrete."""
    return x.minimum_limit(MPa(17), psi(2500))


def review_structural_concrete(x: Given, w: Working) -> None:
    """Question concrete that is too weak to be structural."""
    text = "fc is below the {17 MPa|2500 psi} of structural concrete"
    w.review(OUTSIDE_SCOPE, is_under_limit(x.fc, minimum_structural_fc(x)), text)


def is_lightweight(x: Given) -> Mask:
    """True where the given modulus is so low that the concrete must be lightweight."""
    return x.array("Ec") < 0.75 * aci_modulus(x.plain)


def review_lightweight(x: Given, w: Working) -> None:
    """Question a modulus that points to lightweight concrete, unless the user has given a factor for that."""
    if "Ec" not in x.numbers:
        return
    is_unaccounted = is_lightweight(x)
    if "density_factor" in x.numbers:
        is_unaccounted = is_unaccounted & (x.array("density_factor") == 1)
    w.review(OUTSIDE_SCOPE, is_unaccounted, "Ec is far below the usual for fc: lightweight concrete is not covered")


def cracked_depth_ratio_for_shear(x: Given, w: Working, rho: Array, provision: Provision | None) -> Array:
    """k, on which ACI's shear strength with FRP bars rests. `provision` is that of the concrete's modulus.

    A softer concrete would raise k, but not the real resistance, so k is never worked with less than the usual Ec.
    """
    usual = aci_modulus(x)
    Ec = w.assume("Ec", usual, provision=provision)
    review_lightweight(x, w)
    is_soft = plain(Ec < usual)
    Ec = np.where(is_soft, np.maximum(Ec, usual), Ec)
    n = w.step("n", x.Ef / Ec, NUMBER, "Modular ratio", provision=provision if anywhere(is_soft) else None)
    return depth_ratio(w, rho, n)
