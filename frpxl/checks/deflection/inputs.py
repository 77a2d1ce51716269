"""The inputs that the deflection checks share, and the guesses that go with them."""

from dataclasses import replace

from frpxl.engine.declaration import Guess
from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice, Doubt, Number
from frpxl.engine.units import CONCRETE_STRESS, MONTHS, NUMBER
from frpxl.mechanics.arrays import Real
from frpxl.mechanics.deflection.spans import Diagram
from frpxl.model import quantities as q
from frpxl.model.deflection_limit import limit_input
from frpxl.model.single_span import is_continuous
from frpxl.research import concrete_laws

LIMIT = limit_input("limit", "the deflection", "deflection limit")
M0_ratio = Number(
    "M0_ratio", "Simple-span moment over the midspan moment; default that of elastic supports", NUMBER, 1, 5
)
LOADING = (q.load, q.shear_span, q.support, M0_ratio)
# Between supports, a uniform load gives about the maximum deflection for its moment; on a cantilever it does not.
TIP_LOAD = Guess(
    "load", "with the load at the tip", lambda _: {"load": "point"}, lambda x: x.choice("support") == "cantilever"
)


def _half_fixed(x: Given) -> dict[str, Real]:
    """M0_ratio with end moments that are half of those of the elastic span."""
    load_position = {"uniform": None, "point": 0.5, "two-point": x.shear_span / x.L}[x.choice("load")]
    elastic_share = Diagram(False, load_position).span_share(x.choice("support"))
    return {"M0_ratio": 2 / (1 + elastic_share)}


PARTIAL_FIXITY = Guess("M0_ratio", "with the ends half fixed", _half_fixed, is_continuous)

months = Number("months", "Duration of the sustained load", MONTHS, 1, 73_050, default=5 * 365.25)
lambda_lt = Number(
    "lambda_lt",
    "Long-term multiplier on the sustained deflection",
    NUMBER,
    0,
    6,
    exceeds_code_limit=lambda lambda_lt, _: lambda_lt < 0.6,
    doubt=Doubt("with the method's own lambda_lt"),
)
ADDED_DEFLECTIONS = (
    q.M_sus,
    months,
    lambda_lt,
    q.eps_sh,
    Number("creep", "Creep coefficient; for the shrinkage deflection", NUMBER, 0, 8),
    Number("tau_r", "Concrete shear strength; for the shear deflection", CONCRETE_STRESS, 0.05, 5),
    q.Afv,
    q.sv,
    q.Efv,
)

# For the span/depth rule and the design procedure of Barris (2010).
LONG_TERM_LOADING = (
    q.psi,
    replace(lambda_lt, default=1.2, doubt=None),
    Choice(
        "basis",
        "Load that the long-term factor refers to; total reproduces the unsafe printed example",
        {"quasi-permanent": (), "total": ()},
        default="quasi-permanent",
    ),
)

NONLINEAR_ANALYSIS = (
    concrete_laws.law_input("ec2-plateau"),
    *concrete_laws.INPUTS,
    Choice("stiffening", "Whether cracked-section allows for tension stiffening", {"no": (), "yes": ()}, default="no"),
)
