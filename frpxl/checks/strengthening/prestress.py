"""The inputs of FRP_PRESTRESS_LOSSES and FRP_CRACKING_MOMENT."""

from dataclasses import replace

from frpxl.checks.strengthening import quantities
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.inputs import Number
from frpxl.engine.units import BAR_STRESS, CONCRETE_STRESS, DAYS, FORCE, MOMENT
from frpxl.model import quantities as q
from frpxl.model.quantities import RH, Ep

LOSSES = Check(
    "prestress-losses",
    "Total loss of prestress",
    BAR_STRESS,
    required=(
        quantities.Ap,
        Number("fsj", "Jacking stress", BAR_STRESS, 500, 1700),
        quantities.Ag,
        quantities.Ig,
        quantities.e,
        Number("fci", "Concrete strength at transfer", CONCRETE_STRESS, 8, 220),
        q.fc,
    ),
    optional=(
        Number("t_transfer", "Time from jacking to transfer", DAYS, 1 / 24, 60, default=3),
        replace(RH, default=0.7),
        Number("M_self", "Moment from self-weight", MOMENT, 0, 2e11, spellings=("Msw",), default=0),
        Number("M_super", "Moment from superimposed dead load", MOMENT, 0, 2e11, spellings=("Mds",), default=0),
        replace(Ep, default=195_000),
        Number("fcir", "Concrete stress at the strands at transfer", CONCRETE_STRESS, 0.1, 60),
        quantities.fpu,
    ),
    defaults=Defaults(
        safe="M_self M_super",
        ordinary="t_transfer Ep fcir",
        guesses=(
            Guess("RH", "in dry air", lambda _: {"RH": 0.4}),
            Guess("fpu", "with {1725 MPa|250 ksi} strand", lambda _: {"fpu": 1725}),
        ),
    ),
    from_code=lambda code: code.prestress_losses,
    not_checked=(
        "losses before transfer from friction, seating and heat curing",
        "the concrete's stresses at transfer and in service",
        "camber",
    ),
    example={"Ap": 383.6, "fsj": 1395, "Ag": 140_194, "Ig": 6.9476e8, "e": 54, "fci": 35, "fc": 60},
    summary="Total loss of prestress [MPa; ksi with units=US]; the output fpe is the effective prestress",
)


CRACKING_MOMENT = Check(
    "cracking-moment",
    "Cracking moment of a prestressed or reinforced section",
    MOMENT,
    required=(quantities.Ag, quantities.Ig, quantities.yb, q.fc),
    optional=(
        Number("Pe", "Effective prestressing force", FORCE, 0, 1e8, default=0),
        quantities.e,
        q.fr,
        q.density_factor,
    ),
    defaults=Defaults(safe="e", ordinary="Pe fr density_factor"),
    from_code=lambda code: code.cracking_moment,
    not_checked=("cracking at transfer", "cracks from restraint or shear", "strength in flexure and shear"),
    example={"Ag": 140_194, "Ig": 6.9476e8, "yb": 103.8, "fc": 60, "Pe": 465, "e": 58.8},
)

CHECKS = (LOSSES, CRACKING_MOMENT)
