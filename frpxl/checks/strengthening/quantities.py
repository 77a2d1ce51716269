"""The inputs of a strengthened member."""

from dataclasses import replace

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice, Doubt, Notation, Number
from frpxl.engine.remarks import INPUTS_DISAGREE
from frpxl.engine.units import (
    AREA,
    AREA_LOAD,
    BAR_STRESS,
    CONCRETE_STRESS,
    FORCE,
    INERTIA,
    LENGTH,
    MOMENT,
    NUMBER,
    RATIO,
    STRAIN,
)
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import flanges, likely_slips
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import bars_input
from frpxl.model.existing.nsm_pieces import Pieces, parse_nsm_call_out
from frpxl.model.quantities import L_bond
from frpxl.model.rounding import differs

Af = replace(q.Af, help="Area of the strengthening FRP; 0 gives the bare section", allows_zero=True)
df = replace(q.df, help="Depth to the strengthening FRP; from the compression face, or left to follow from h")
tf = Number("tf", "Thickness of one ply", LENGTH, 0.03, 30, slips=likely_slips.PLY_THICKNESS)
plies = Number("plies", "Number of plies", NUMBER, 1, 30, default=1)
km = Number("km", "Debonding strain over the rupture strain; for NSM", NUMBER, 0.3, 0.9, default=0.7)

Ap = Number("Ap", "Area of the strands", AREA, 10, 100_000, spellings=("Aps", "strand area"))
dp = Number("dp", "Depth to the strands", LENGTH, 20, 10_000, slips=likely_slips.DEPTH)
fpe = Number("fpe", "Effective prestress", BAR_STRESS, 300, 1600, spellings=("fse",))
fpu = Number("fpu", "Strength of the strands; default 1860 MPa", BAR_STRESS, 1400, 2400, decisive=True)
Ag = Number("Ag", "Area of the uncracked section", AREA, 2000, 1e8)
Ig = Number("Ig", "Second moment of area of the uncracked section", INERTIA, 1e6, 1e14)
yb = Number("yb", "Distance from the centroid to the tension face", LENGTH, 10, 10_000)
e = Number("e", "Eccentricity of the strands below the centroid", LENGTH, -2000, 5000)


Av = Number(
    "Av",
    "Area of one existing steel stirrup's legs together",
    AREA,
    5,
    20_000,
    spellings=("Asv", "Asw", "stirrup area"),
    lookalikes=("stirrups", "links"),
    allows_zero=True,
    decisive=True,
)
sv = replace(q.sv, help="Spacing of the existing stirrups")


def _area_from_call_out(x: Given, w: Working) -> None:
    """Supply Af from the bars or strips in frp. If Af is given too, the two must agree."""
    area = Pieces(*x.frp.T).area
    given = x.peek("Af")
    w.refuse(INPUTS_DISAGREE, differs(given, area), "frp and Af disagree: Af is {Af}; give only one of them")
    is_omitted = np.isnan(given)
    x.supply("Af", w.read("Af", np.where(is_omitted, x.literal(area), given), AREA, Af.title, "frp", is_omitted))


def _area_of_laminate(x: Given, w: Working) -> None:
    """Supply Af from the laminate's plies, thickness and width. If Af is given too, the two must agree."""
    area = x.plies * x.tf * x.wf
    given = x.peek("Af")
    text = "Af is {Af}, which is not plies x tf x wf: check plies, or leave Af out"
    w.refuse(INPUTS_DISAGREE, differs(given, area), text)
    is_omitted = np.isnan(given)
    x.supply("Af", w.step("Af", np.where(is_omitted, area, given), AREA, Af.title, where=is_omitted))


wf = Number(
    "wf",
    "Width of the laminates together; in place of Af",
    LENGTH,
    10,
    50_000,
    stands_for=("Af",),
    fill=_area_of_laminate,
)

NSM = (
    Notation(
        "frp",
        "NSM bars or strips; as 3x10, 4x2x16 or 3#3, in place of Af",
        len(Pieces._fields),
        parse_nsm_call_out,
        spellings=("strips", "nsm bars"),
        stands_for=("Af",),
        fill=_area_from_call_out,
    ),
    km,
)

_Ms = replace(q.Ms, help="Service moment; default M_dead + M_live")
_Mi = Number("Mi", "Moment acting when the FRP is installed; default M_dead", MOMENT, 0, 2e11)
SERVICE_MOMENTS = tuple(map(flanges.signed, (q.M_dead, q.M_live, _Ms, _Mi)))


def _is_unusual_modulus(Ec: Array, x: Given) -> Mask:
    """True where Ec is over a fifth from ACI 318's. A low one is bold too, since it eases the concrete's stress."""
    usual = 4700 * np.sqrt(x.fc)
    return (Ec > 1.2 * usual) | ((Ec < 0.8 * usual) & ~(x.density_factor < 1))


FLEXURE = (
    flanges.Mu,
    *SERVICE_MOMENTS,
    replace(q.psi, help="Share of the live load that is sustained; default none", default=None),
    Number("eps_bi", "Concrete strain at the FRP when it is installed; tension is positive", STRAIN, -0.002, 0.005),
    q.Vu,
    Number(
        "V_capacity",
        "Design shear resistance; replaces the existing member's, as when it is strengthened in shear",
        FORCE,
        100,
        5e7,
        spellings=("VRd",),
    ),
    L_bond,
    replace(q.h, excuses=("df",)),
    *flanges.INPUTS,
    q.eps_fu,
    replace(q.eps_fd, help="Limit on the FRP's strain; replaces the code's"),
    q.fibre,
    q.exposure,
    q.CE,
    replace(q.Ec, doubt=Doubt("with the method's own Ec", _is_unusual_modulus)),
    q.Es,
    q.phi,
    Number("psi_f", "Factor on the FRP's share of the moment; ACI", NUMBER, 0.3, 1),
    *(
        Number(f"phi_{letter}", f"Resistance factor for {material}; CSA", NUMBER, 0.3, 1)
        for letter, material in (("c", "concrete"), ("s", "steel"), ("p", "strands"), ("f", "FRP"))
    ),
)

OPENING = (
    Number(
        "opening_b",
        "Width of an opening; bw, Ag, Ig and yb are then those through it",
        LENGTH,
        20,
        5000,
        allows_zero=True,
        lookalikes=("opening",),
        slips=likely_slips.OPENING_WIDTH,
    ),
    Number("Ap_cut", "Area of the strands that the opening cuts", AREA, 10, 100_000, allows_zero=True),
    Number("Af_cut", "Area of the FRP that the opening cuts", AREA, 5, 100_000, allows_zero=True, default=0),
    Number("opening_clear", "Clear distance from the opening; to the nearest load or support", LENGTH, 0, 50_000),
)

MEMBER = (
    Number("Asc", "Area of the compression steel", AREA, 10, 500_000, allows_zero=True, decisive=True),
    Number("dsc", "Depth to the compression steel", LENGTH, 10, 2000),
    replace(Av, help=f"{Av.title}; 0 if there are none"),
    sv,
    replace(q.fy, name="fyv", help="Yield stress of the stirrups; default fy", spellings=("fyt", "fywk")),
    q.density_factor,
    Number(
        "fire_steel",
        "Share of the steel's strength that is left in a fire; turns on the check without the FRP",
        RATIO,
        0.05,
        1,
        decisive=True,
    ),
)

EXISTING_BARS = (
    replace(bars_input("Ast"), help="Existing steel bars in tension; such as 4x20, 12@200 or 3#9, in place of Ast"),
    replace(q.cover, help="Clear cover to the existing bars; with bars and h, in place of d", excuses=("d",)),
    Choice(
        "Vc_code",
        "Edition of ACI 318 for Vc; default aci318-19, or aci318-14 for a joist",
        {"aci318-14": (), "aci318-19": ()},
    ),
)

SPAN = (
    replace(
        q.L,
        help="Span; simply supported",
        spellings=("span",),
        lookalikes=("length",),
        slips=(likely_slips.span_in_feet(60),),
    ),
    replace(q.support, help="Supports; any but a simple span needs its actions in place of L and the loads"),
    Number(
        "cutoff",
        "Distance from a support to the FRP's end",
        LENGTH,
        10,
        50_000,
        allows_zero=True,
        slips=likely_slips.CUTOFF,
        decisive=True,
    ),
    Number(
        "support_width",
        "Width of each support; the FRP must stop at its face",
        LENGTH,
        50,
        5000,
        allows_zero=True,
        slips=likely_slips.SUPPORT_WIDTH,
    ),
    replace(q.dead, help="Unfactored dead load; uniform, and self-weight is added", decisive=True),
    replace(q.live, help="Unfactored live load; uniform", decisive=True),
    Number(
        "dead_area",
        "Unfactored dead load per area; added to dead",
        AREA_LOAD,
        0,
        0.5,
        slips=likely_slips.DEAD_LOAD,
        decisive=True,
    ),
    Number(
        "live_area",
        "Unfactored live load per area; added to live",
        AREA_LOAD,
        0,
        0.5,
        slips=likely_slips.LIVE_LOAD,
        decisive=True,
    ),
    Number(
        "load_width",
        "Width of floor that the member carries; default b, for a slab",
        LENGTH,
        100,
        50_000,
        spellings=("tributary width",),
        slips=likely_slips.LOAD_WIDTH,
        decisive=True,
    ),
    Number("dead_in_place", "Share of dead that acts when the FRP is installed; default all", RATIO, 0, 1),
    q.self_weight,
    q.unit_weight,
)

PLATE_END = (
    Choice("anchored", "Whether the laminate's ends are anchored; as by U-wraps", {"yes": (), "no": ()}, default="no"),
    Number("V_end", "Factored shear at the laminate's end; from an analysis", FORCE, 0, 5e7, magnitude=True),
)

PRECAST = (
    Number(
        "cores",
        "Number of cores; gives hf, bw, Ag, Ig and yb, and 0 is a solid slab",
        NUMBER,
        1,
        40,
        allows_zero=True,
        decisive=True,
    ),
    Number("core_width", "Width or diameter of a core", LENGTH, 20, 1000, spellings=("core diameter",)),
    Number("core_height", "Height of a core; default core_width", LENGTH, 20, 1000),
    Number("cores_cut", "Cores within the opening; default the fewest, which leaves the minimum web", NUMBER, 0, 40),
    Number(
        "topping",
        "Thickness of a structural topping; h, hf and all depths include it",
        LENGTH,
        25,
        400,
        allows_zero=True,
        decisive=True,
    ),
    Number("fc_topping", "Cylinder strength of the topping", CONCRETE_STRESS, 17, 220, named=q.fc.named),
    Number("M_precast", "Moment on the unit before its topping set; default self-weight's, or M_dead", MOMENT, 0, 2e11),
    Choice(
        "strand",
        "Kind of strand",
        {"low-relaxation": (), "stress-relieved": ("normal-relaxation",)},
        default="low-relaxation",
        decisive=True,
    ),
    Number("strand_db", "Diameter of a strand; default 12.7 mm", LENGTH, 4, 20, spellings=("strand diameter",)),
)
