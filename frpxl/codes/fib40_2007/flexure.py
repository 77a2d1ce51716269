"""Flexure to fib Bulletin 40 (2007), which builds on the concrete of Eurocode 2."""

import numpy as np

from frpxl.codes.base import Procedure
from frpxl.codes.common.flexure import ALPHA1, BETA1, report_balanced_ratio
from frpxl.codes.ec2_2004.materials import EC2_CRUSHING_STRAIN, ec2_stress_block
from frpxl.codes.fib40_2007.materials import DESIGN_STRENGTH, GAMMA_F, partial_factor
from frpxl.engine.declaration import Evidence
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, recalled, sourced
from frpxl.engine.remarks import BOLDER_THAN_CODE, MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import BAR_STRESS, CONCRETE_STRESS, LENGTH, MOMENT, NUMBER, STRAIN
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.mechanics.section.concrete import parabola_rectangle
from frpxl.mechanics.section.limit import limit_state
from frpxl.model import flanges
from frpxl.model.flexural_section import FlexuralSection, flexural_section, moment_from_plane
from frpxl.model.frp import given_strength
from frpxl.model.strain_plane import (
    BALANCE,
    TOP,
    bar_mode,
    closed_or_solved,
    parabola_resultant,
    show_concrete,
    solvable,
    top_on_limit,
)
from frpxl.model.stress_block import StressBlock

STRESS_BLOCK = sourced("Stress block, parabola-rectangle law and balanced ratio", "Barris (2010)")
PEAK_STRAIN = 0.002  # of the parabola-rectangle law


def _moment_at_failure(
    w: Working, section: FlexuralSection, block: StressBlock, strength: Array, suffix: str, axis_description: str
) -> tuple[Mask, Array, Array]:
    """Whether the concrete crushes, the depth of the neutral axis, and the moment (fib Bulletin 40).

    The stress block is used where the concrete crushes, and the parabola-rectangle law where the bars rupture first.
    """
    eta, fc, lam, eps_cu = block
    shape = section.shape
    crushes = section.rho >= block.show_balanced_ratio(w, section, strength, STRESS_BLOCK, suffix)
    state = block.limit(section, strength).state
    with_parabola = section.with_materials(parabola_rectangle(plain(fc), PEAK_STRAIN, plain(eps_cu)), strength)
    if anywhere(~crushes):
        state = state.where(plain(crushes), limit_state(solvable(with_parabola)).state)

    def resultant(c: Array, eps_c: Array) -> tuple[Array, Array]:
        Cc, yc = parabola_resultant(fc, w.given.literal(PEAK_STRAIN), shape.width, section.rectangle_depth, c, eps_c)
        Cc = np.where(crushes, eta * fc * shape.area_above(lam * c), Cc)
        yc = np.where(crushes, shape.centroid_above(lam * c), yc)
        return Cc, yc

    c = 2 * section.d / (1 + np.sqrt(1 + 4 * eta * lam * fc / (section.rho * section.Ef * eps_cu)))
    has_formula = plain(crushes) & ~section.has_inner & (plain(lam * c) <= section.rectangle_depth)
    c = closed_or_solved(
        w,
        f"c{suffix}",
        np.where(has_formula, c, np.nan),
        lambda: state.neutral_axis,
        LENGTH,
        axis_description,
        such_that=BALANCE,
        provision=MECHANICS,
    )
    eps_c = np.where(crushes, eps_cu, top_on_limit(eps_cu, with_parabola.layers, c))
    eps_c = w.step(f"eps_c{suffix}", eps_c, STRAIN, TOP)
    plane = show_concrete(w, state, c, eps_c, resultant, suffix, STRESS_BLOCK)
    return crushes, c, moment_from_plane(w, section, plane, ~has_formula, suffix)


def _stress_block(x: Given, w: Working) -> StressBlock:
    """The stress block of Eurocode 2, 3.1.7, as lines of the working."""
    w.review(OUTSIDE_SCOPE, x.fc > 90, "fc is above the {90 MPa} that Eurocode 2 covers")
    eta, lam = ec2_stress_block(x.fc)
    eta = w.step("eta", eta, NUMBER, ALPHA1, provision=STRESS_BLOCK)
    lam = w.step("lam", lam, NUMBER, BETA1, provision=STRESS_BLOCK)
    eps_cu = w.assume("eps_cu", EC2_CRUSHING_STRAIN, "as in Eurocode 2", provision=STRESS_BLOCK)
    w.review(MISSING_INPUT, (x.fc > 50) & ~x.has("eps_cu"), "above {50 MPa} Eurocode 2 lowers eps_cu: give it")
    return StressBlock(eta, x.fc, lam, eps_cu)


CONCRETE_FACTOR = recalled("Partial factor of 1.5 for concrete")
GAMMA_C = 1.5


def _design_strengths(x: Given, w: Working, strength: Array) -> tuple[Array, Array]:
    """The strengths of the concrete and of the bars, each over its partial factor."""
    gamma_c = w.assume("gamma_c", GAMMA_C, "Eurocode 2", provision=CONCRETE_FACTOR)
    gamma_f = partial_factor(w)
    is_less_safe = (gamma_c < GAMMA_C) | (gamma_f < GAMMA_F)
    w.review(BOLDER_THAN_CODE, is_less_safe, "a given partial factor is less safe than the recommended one")
    w.review(MISSING_INPUT, ~x.has("CE"), "no allowance is made for the environment: give CE, which is 1/eta_env")
    fcd = w.step("fcd", x.fc / gamma_c, CONCRETE_STRESS, "Design strength of the concrete")
    ffd = w.step("ffd_r", strength / gamma_f, BAR_STRESS, "Design strength of the bars", provision=DESIGN_STRENGTH)
    return fcd, ffd


def _flexure(x: Given, w: Working) -> None:
    """FRP_FLEXURE (fib Bulletin 40): the nominal moment, and then the same analysis with the partial factors."""
    section = flexural_section(x, w)
    strength = given_strength(x, w, DESIGN_STRENGTH)
    block = _stress_block(x, w)
    crushes, c, moment = _moment_at_failure(w, section, block, strength, "", "Depth of the neutral axis")
    w.mode = bar_mode(crushes)
    Mn = w.step("Mn", moment, MOMENT, "Nominal moment")

    w.heading("With the partial factors")
    fcd, ffd = _design_strengths(x, w, strength)
    _, c_factored, moment = _moment_at_failure(w, section, block._replace(fc=fcd), ffd, "_r", "Factored neutral axis")
    flanges.refuse_unknown_web(x, w, np.maximum(c, c_factored))
    MRd = w.step("MRd", moment, MOMENT, "Design moment")
    w.rule("u_flexure", section.Mu / w.resistance(Mn, MRd), "flexure", provision=MECHANICS)
    w.not_checked(True, "minimum reinforcement")


def _balanced_ratio(x: Given, w: Working) -> None:
    """FRP_BALANCED_RATIO by the stress block of Eurocode 2, without the partial factors."""
    strength = given_strength(x, w, DESIGN_STRENGTH)
    eta, lam = ec2_stress_block(x.fc)
    report_balanced_ratio(x, w, StressBlock(eta, x.fc, lam, EC2_CRUSHING_STRAIN), strength, STRESS_BLOCK, STRESS_BLOCK)


FLEXURE = Procedure(_flexure, Evidence.REPRODUCED, Evidence.UNCONFIRMED)
BALANCED_RATIO = Procedure(_balanced_ratio, Evidence.SOURCED, source="fib Bulletin 40 (2007), unfactored")
