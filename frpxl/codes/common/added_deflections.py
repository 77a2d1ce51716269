"""The deflections from shrinkage and from shear. Every method shows them on request, and none checks them."""

from functools import partial

import numpy as np

from frpxl.engine.constants import mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, recalled, sourced
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.units import CONCRETE_STRESS, CURVATURE, FORCE, INERTIA, LENGTH, NUMBER, RATIO
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.mechanics.section import cracked
from frpxl.model.service import refuse_layer_or_flange
from frpxl.model.single_span import LoadedSpan

AGE_ADJUSTED_MODULUS = sourced("Age-adjusted modulus", "Bischoff and Johnson (2008), through Barris (2010)")


def show_shrinkage_deflection(x: Given, w: Working, span: LoadedSpan) -> None:
    """Write an upper bound on the deflection from shrinkage (Bischoff and Johnson, 2008), if eps_sh is given."""
    if "eps_sh" not in x.numbers:
        return
    refuse_layer_or_flange(x, w, "the shrinkage deflection", x.has("eps_sh"))
    Ec = span.section.Ec / (1 + 0.85 * w.need("creep", x.has("eps_sh")))
    Ec = w.step("Ec_aged", Ec, CONCRETE_STRESS, "Age-adjusted modulus", provision=AGE_ADJUSTED_MODULUS)
    line = partial(w.step, provision=MECHANICS)
    n = line("n_aged", x.Ef / Ec, NUMBER, "Age-adjusted modular ratio")

    centroid = ((n - 1) * x.Af * x.d + x.b * x.h**2 / 2) / ((n - 1) * x.Af + x.b * x.h)
    centroid = line("xu_aged", centroid, LENGTH, "Depth of the centroid, uncracked")
    if_uncracked = n * x.Af * x.eps_sh * (x.d - centroid) / span.Ig
    if_uncracked = line("kappa_0", if_uncracked, CURVATURE, "Shrinkage curvature, uncracked")

    depth = x.d * cracked.neutral_axis_ratio(span.section.rho * n)
    depth = line("x_aged", depth, LENGTH, "Depth of the neutral axis, age-adjusted")
    Icr = line("Icr_aged", cracked.inertia(x.b, depth, [(n * x.Af, x.d)]), INERTIA, "Cracked inertia, age-adjusted")
    if_cracked = n * x.Af * x.eps_sh * (x.d - depth) / Icr
    if_cracked = line("kappa_0cr", if_cracked, CURVATURE, "Shrinkage curvature, cracked")

    released = line("kappa_sh", if_cracked - if_uncracked, CURVATURE, "Curvature released by cracking")
    divisor = 2 if span.diagram.is_cantilever else 8
    line("delta_shrinkage", released * x.L**2 / divisor, LENGTH, "Shrinkage deflection, at most")


SHEAR_DEFLECTION = recalled("Deflection from shear", "Borrowed from CEB (1983), which is for steel bars")


def show_shear_deflection(x: Given, w: Working, span: LoadedSpan) -> None:
    """Write the deflection from shear of a simple span (CEB, 1983, written for steel), if tau_r is given."""
    if "tau_r" not in x.numbers:
        return
    is_asked = x.has("tau_r")
    refuse_layer_or_flange(x, w, "the shear deflection", is_asked)
    is_simple = x.choice("support") == "simple"
    w.refuse(OUTSIDE_SCOPE, is_asked & (not is_simple), "the shear deflection is covered only for a simple span")
    line = partial(w.step, provision=SHEAR_DEFLECTION)
    Ec = span.section.Ec
    load_position = span.diagram.ramp  # as a share of the span; None for a uniform load

    rho_w = w.step("rho_w", w.need("Afv", is_asked) / (x.b * w.need("sv", is_asked)), RATIO, "Ratio of stirrups")
    V = 4 * x.Ms / x.L if load_position is None else x.Ms / (load_position * x.L)
    V = w.step("Vs", V, FORCE, "Service shear at a support", provision=MECHANICS, where=is_asked)
    Vr = x.tau_r * np.maximum(1.6 - x.d / mm(1000), 1) * (1 + 50 * span.section.rho) * x.b * x.d
    Vr = line("Vr", Vr, FORCE, "Shear at diagonal cracking")
    zeta = line("zeta_v", 1 - ((4 * Vr - np.clip(V, Vr, 4 * Vr)) / (3 * Vr)) ** 2, NUMBER, "Cracked share in shear")
    if_uncracked = line("gamma_1", 3 * V / (Ec * x.b * x.d), NUMBER, "Shear strain, uncracked", where=is_asked)
    if_cracked = V * (1 / (rho_w * x.get("Efv", x.Ef)) + 4 / Ec) / (0.9 * x.b * x.d)
    if_cracked = line("gamma_2", if_cracked, NUMBER, "Shear strain, cracked")

    if load_position is None:
        description = "Mean cracked share along the span, weighted by the shear"
        zeta = line("zeta_vm", _mean_cracked_share(V, Vr), NUMBER, description)
    strain = (1 - zeta) * if_uncracked + zeta * if_cracked
    deflection = strain * x.L / 4 if load_position is None else strain * load_position * x.L
    line("delta_shear", deflection, LENGTH, "Shear deflection")


def _mean_cracked_share(V: Array, Vr: Array) -> Array:
    """Under a uniform load: the integral of zeta V dV from midspan to the support, over that of V dV."""
    partly_cracked = (1 - Vr / V) ** 2 * (13 + 26 * V / Vr - 3 * (V / Vr) ** 2) / 54
    fully_cracked = 1 - 4.5 * (Vr / V) ** 2
    return np.where(Vr >= V, 0, np.where(4 * Vr >= V, partly_cracked, fully_cracked))
