"""Lines of working that several families of checks share."""

import numpy as np

from frpxl.checks.errors import Error
from frpxl.checks.quantities import CARBON_FROM
from frpxl.checks.units import NUMBER
from frpxl.checks.working import Given, Words, Working
from frpxl.mechanics import elastic, materials
from frpxl.mechanics.arrays import Array


def refuse_depth_beyond_h(x: Given, w: Working, name: str = "d") -> None:
    if "h" in x.numbers:
        text = f"{name} is {{{name}}} but h is {{h}}: {name} must be less than the overall depth"
        w.refuse(x.peek(name) >= x.h, text, Error.NUM)


def fibre_of(x: Given, w: Working) -> Words:
    """The fibre given, or else the one assumed from the modulus, which the working then shows."""
    if fibre := x.choice("fibre"):
        return fibre
    assumed = np.where(x.Ef >= CARBON_FROM, "carbon", "glass")
    w.state("fibre", assumed, "Fibre, assumed from Ef")
    return assumed


def review_aci_code_scope(x: Given, w: Working, fibre: Words) -> None:
    """ACI CODE-440.11-22 is written for glass bars in concrete of at least 21 MPa (3000 psi)."""
    w.review(np.asarray(fibre) != np.full(x.size, "glass"), "ACI 440.11-22 covers glass bars only")
    w.review(x.fc < 20.68, "fc is below the least that ACI 440.11-22 covers")


def aci_cracked_depth_ratio(x: Given, w: Working, rho: Array) -> Array:
    Ec = w.assume("Ec", materials.aci_modulus(x.fc), "4700 sqrt(fc)")
    n = w.step("n", x.Ef / Ec, NUMBER, "Modular ratio", "Ef / Ec")
    k = elastic.cracked_depth_ratio(n * rho)
    return w.step("k", k, NUMBER, "Cracked neutral-axis depth over d", "sqrt(2 rho n + (rho n)^2) - rho n")
