"""The forces that a member puts on its supports, and the supports that must hold it down."""

from functools import reduce

import numpy as np

from frpxl.checks.members.envelopes import OVER_PATTERNS, Analysis, factored_maximum, kind_in
from frpxl.checks.members.loads import Loads
from frpxl.codes.aci318.loads import HOLDING_FACTOR
from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import MISSING_INPUT
from frpxl.engine.units import FORCE
from frpxl.engine.working import Working
from frpxl.model.member.layout import letter

HELD_DOWN = Choice("held_down", "Whether a support may pull on the member; default no", {"yes": (), "no": ()})

# Of a single span under a uniform load w, over w L. A propped span is fixed at A.
_REACTIONS = {
    "simple": ((1, 2), (1, 2)),
    "propped": ((5, 8), (3, 8)),
    "fixed": ((1, 2), (1, 2)),
    "cantilever": ((1, 1),),
}


def report_reactions_of_one_span(x: Given, w: Working, loads: Loads) -> None:
    """Show the factored reactions of a single span under its uniform load."""
    for support, coefficient in enumerate(_REACTIONS[x.choice("support")]):
        at = letter(support)
        reaction = loads.shear(loads.wu, coefficient)
        w.step(f"R_{at}", reaction, kind_in(x, FORCE), f"Factored reaction at support {at}", provision=MECHANICS)


def report_reactions(x: Given, w: Working, analysis: Analysis) -> None:
    """Show each support's maximum factored reaction, and the force with which any must hold the member down."""
    beam = analysis.layout.beam
    kind = kind_in(x, FORCE)
    is_held_down = x.choice("held_down") == "yes"
    for support in range(len(beam.supports)):
        at = letter(support)
        reaction = beam.reaction(support)
        maximum = factored_maximum(analysis.combinations, reaction)
        w.integral(f"R_{at}", maximum, kind, f"Factored reaction at support {at}", of=OVER_PATTERNS)
        holding = [
            reaction.minimum((np.where(reaction.dead > 0, np.minimum(HOLDING_FACTOR, dead), dead), *imposed))
            for dead, *imposed in analysis.combinations
        ]
        uplift = np.maximum(-reduce(np.minimum, holding), 0)
        lifts = uplift > 0
        how = f"the maximum under any pattern, with {HOLDING_FACTOR} of a dead load that holds it down"
        w.integral(f"R_up_{at}", uplift, kind, f"Factored uplift at support {at}", of=how, where=lifts)
        if is_held_down:
            w.note(lifts, f"support {at} must hold the member down with {{R_up_{at}}}")
            w.not_checked(lifts, f"the tie that holds support {at} down")
        else:
            text = f"the member lifts off support {at} unless it is held down with {{R_up_{at}}}: give held_down=yes"
            w.review(MISSING_INPUT, lifts, text)
