"""The cracked section analysis of Barris (2010): deflection at any load up to failure, with non-linear concrete."""

from collections.abc import Callable

import numpy as np

from frpxl.codes.common.deflection import conclude_deflection, show_deflection_bounds
from frpxl.codes.common.long_term import BORROWED_FROM_CSA
from frpxl.codes.common.tension_stiffening import stiffening_factor
from frpxl.codes.ec2_2004.materials import EC2_CONCRETE, ec2_modulus
from frpxl.engine.declaration import Basis, Evidence, Method
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import IMPOSSIBLE
from frpxl.engine.steps import TableColumn
from frpxl.engine.terms import plain
from frpxl.engine.units import BAR_STRESS, CURVATURE, FORCE, LENGTH, MOMENT
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Real
from frpxl.mechanics.deflection.nonlinear import deflection_per_span_squared
from frpxl.mechanics.deflection.spans import Diagram
from frpxl.mechanics.section import outline, response
from frpxl.mechanics.section.equilibrium import Section, State
from frpxl.mechanics.section.limit import limit_state
from frpxl.model import service
from frpxl.model.cross_section import reinforcement_ratio
from frpxl.model.frp import given_strength
from frpxl.model.single_span import loaded_span, moment_diagram, refuse_continuous
from frpxl.model.strain_plane import bar_mode, capacity_of, frp_layer, prove_balance, show_layer, show_plane, solvable
from frpxl.research import concrete_laws

# As in the concrete's stress-strain laws, fc stands for the mean strength.
_CONCRETE = EC2_CONCRETE._replace(Ec=lambda x: ec2_modulus(x.fc))
_INTEGRAL = "the integral along the span of the curvature times a unit load's moment"


def _section(x: Given, w: Working) -> Section:
    """The rectangle with its bars and the chosen stress-strain law of the concrete."""
    w.need("ffu")
    bars = frp_layer(x.d, x.Af, x.Ef, given_strength(x, w) / x.Ef)
    return Section(outline.rectangle(x.plain.b, x.plain.h), concrete_laws.chosen_law(x, w), [bars])


def _untraced(diagram: Diagram) -> Diagram:
    """The same diagram with plain numbers, for a solver."""
    return Diagram(diagram.is_cantilever, plain(diagram.ramp))


def _deflection_function(x: Given, w: Working, diagram: Diagram) -> Callable[[State], Array]:
    """A function that gives the span's deflection from the state of its most loaded section."""
    Mcr: Real = 0.0
    stiffening = 0.0
    if x.choice("stiffening") == "yes":
        Mcr = plain(service.cracking_moment(x, w, _CONCRETE))
        stiffening = stiffening_factor(x)
    gross_stiffness = plain(_CONCRETE.modulus(x, w) * x.b * x.h**3 / 12)
    diagram = _untraced(diagram)

    def deflection(state: State) -> Array:
        """The integral of the curvature along the span."""
        over_span_squared = deflection_per_span_squared(state.section, diagram, state, Mcr, gross_stiffness, stiffening)
        return np.where(state.curvature == 0, 0, x.plain.L**2 * over_span_squared)

    return deflection


def _show_service_state(x: Given, w: Working, state: State) -> None:
    """Write the section's strains and forces under Ms, with proofs that they are in equilibrium with it."""
    plane = show_plane(w, state)
    is_loaded = x.plain.Ms > 0
    # Without a moment there is no neutral axis to work from.
    kappa = w.step("kappa", np.where(is_loaded, plane.kappa, x.literal(0)), CURVATURE, "Curvature", where=~is_loaded)
    ff = w.step("ff", np.where(is_loaded, x.Ef * kappa * (x.d - plane.c), 0), BAR_STRESS, "Bar stress, non-linear")
    prove_balance(w, plane.Cc, x.Af * ff, where=is_loaded)
    w.proof("proof_M", x.Af * ff * (x.d - plane.yc) / x.Ms, "the moment of those forces over Ms", is_loaded)
    w.proof("proof_unloaded", 1 - w.cited("eps_c") / w.cited("eps_cu"), "no moment, no strain", ~is_loaded)


def _at_service(x: Given, w: Working) -> None:
    """FRP_DEFLECTION: the immediate deflection under Ms."""
    service.refuse_layer_or_flange(x, w, w.method.key)
    span = loaded_span(x, w, _CONCRETE)
    show_deflection_bounds(x, w, span)
    refuse_continuous(x, w)
    section = solvable(_section(x, w))
    peak = response.peak_state(section, limit_state(section).state)
    Mn = w.integral("Mn", peak.moment, MOMENT, "Ultimate moment", of="the maximum moment that the section reaches")
    w.refuse(IMPOSSIBLE, x.Ms > Mn, "Ms is {Ms}, above the section's capacity of {Mn}")
    w.note(x.Ms > 0.4 * Mn, "above 0.4 Mn, shear makes measured deflections greater than this")
    state = response.state_at_moment(section, x.plain.Ms, 0 * peak.curvature, peak.curvature)
    _show_service_state(x, w, state)
    deflection_at = _deflection_function(x, w, span.diagram)
    deflection = w.integral("delta", deflection_at(state), LENGTH, "Immediate deflection", of=_INTEGRAL)
    conclude_deflection(x, w, span, deflection, BORROWED_FROM_CSA)


def _to_failure(x: Given, w: Working) -> None:
    """FRP_LOAD_DEFLECTION: the total load at failure, with the whole load-deflection curve as a table."""
    refuse_continuous(x, w)
    reinforcement_ratio(x, w)
    diagram = moment_diagram(x, w)
    section = _section(x, w)
    limit, peak, plane = capacity_of(w, section)
    w.mode = bar_mode(limit.crushes)
    *_, tension = show_layer(w, plane, section.layers[0], ("eps_f", "ff", "Tf"), "the bars")
    prove_balance(w, plane.Cc, tension)
    Mn = w.step("Mn", tension * (x.d - plane.yc), MOMENT, "Ultimate moment")
    w.value = w.step("P", diagram.total_load(Mn, x.L), FORCE, "Total load at failure", provision=MECHANICS)
    deflection_at = _deflection_function(x, w, diagram)
    w.integral("delta", deflection_at(peak), LENGTH, "Deflection at failure", of=_INTEGRAL)
    w.note(True, "flexure only: Barris (2010) measured 10 to 28% more deflection at failure")

    def table() -> list[TableColumn]:
        """The curve from no load to the peak."""
        count = round(x.plain.points.item())
        states = response.curve(peak.section, response.unloaded_state(peak.section, peak), peak, count)
        points = State(peak.section, states.top[:, 0], states.curvature[:, 0])
        return [
            TableColumn("deflection", LENGTH, deflection_at(points)),
            TableColumn("load", FORCE, _untraced(diagram).total_load(points.moment, x.plain.L)),
            TableColumn("moment", MOMENT, points.moment),
            TableColumn("curvature", CURVATURE, points.curvature),
        ]

    w.table = table


_SOURCE = "Cracked section analysis, Barris (2010)"
AT_SERVICE = Method("cracked-section", _SOURCE, Basis.MECHANICS, _at_service, Evidence.SOURCED, example={"ffu": 900})
TO_FAILURE = Method("cracked-section", _SOURCE, Basis.MECHANICS, _to_failure, Evidence.SOURCED)
