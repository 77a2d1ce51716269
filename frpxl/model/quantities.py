"""The inputs that several checks share: one name per quantity everywhere.

Help reads "What it is; anything more". Limits lie well beyond real structures, but close enough to
catch a value in the wrong unit. A check that needs other help or limits uses dataclasses.replace.
A tensile strength above sqrt(fc), or a kb below 0.6, is beyond the scatter that ACI reports (recalled).
"""

import re
from dataclasses import replace

import numpy as np

from frpxl.engine.constants import ksi
from frpxl.engine.errors import InputError
from frpxl.engine.inputs import Choice, Doubt, Number
from frpxl.engine.units import (
    AREA,
    BAR_STRESS,
    CONCRETE_STRESS,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    NUMBER,
    RATIO,
    STRAIN,
    UNIT_WEIGHT,
)
from frpxl.model import likely_slips
from frpxl.model.call_outs import diameter_of_us_size

b = Number(
    "b",
    "Width",
    LENGTH,
    25,
    50_000,
    spellings=("width", "breadth", "bw"),
    lookalikes=("size", "section", "b x h"),
    second_side="h",
    slips=likely_slips.WIDTH,
)
h = Number(
    "h",
    "Overall depth",
    LENGTH,
    25,
    10_000,
    spellings=("overall depth", "thickness", "height"),
    lookalikes=("depth", "t", "thk"),
    slips=likely_slips.DEPTH,
)
d = Number(
    "d",
    "Effective depth",
    LENGTH,
    20,
    10_000,
    spellings=("effective depth", "deff", "davg"),
    lookalikes=("depth",),
    usual=(40, 2500),
    slips=likely_slips.DEPTH,
)
L = Number("L", "Span", LENGTH, 200, 100_000, spellings=("span", "length"), slips=(likely_slips.span_in_feet(48),))
df = Number("df", "Depth to the strengthening FRP", LENGTH, 20, 10_000, slips=likely_slips.DEPTH)
db = Number(
    "db",
    "Bar diameter",
    LENGTH,
    2,
    75,
    spellings=("bar diameter", "bar size", "bar dia", "Ø"),
    named=diameter_of_us_size,
)
s = Number(
    "s", "Bar spacing", LENGTH, 15, 3000, spellings=("spacing", "bar spacing", "pitch"), slips=likely_slips.SPACING
)
shear_span = Number(
    "shear_span",
    "Distance from a support to the nearer load",
    LENGTH,
    50,
    50_000,
    lookalikes=("av",),
    slips=likely_slips.SHEAR_SPAN,
)

_CONCRETE_CLASS = re.compile(r"c?(\d{1,3})(/(\d{1,3}))?", re.ASCII)


def _class_strength(text: str) -> float | None:
    """The cylinder strength of C30/37."""
    match = _CONCRETE_CLASS.fullmatch("".join(text.lower().split()))
    if not match or match[0].isdigit():
        return None
    if not match[2]:
        raise InputError("it is ambiguous, a cube or a cylinder strength: write both, as C30/37, or a number")
    if not 1.1 * int(match[1]) <= int(match[3]) <= 1.34 * int(match[1]):
        raise InputError("expected a class with the cylinder strength and then the cube's, as C30/37")
    return float(match[1])


fc = Number(
    "fc",
    "Concrete cylinder strength",
    CONCRETE_STRESS,
    8,
    220,
    spellings=("fck", "concrete strength", "cylinder strength"),
    lookalikes=("concrete", "grade", "concrete grade", "concrete class", "strength class", "fcu"),
    named=_class_strength,
    usual=(17, 100),
)
_STIFFEST_USUAL = 1.2 * 4700  # times sqrt(fc): measured moduli lie within a fifth of ACI 318's (recalled)
Ec = Number(
    "Ec",
    "Concrete modulus",
    CONCRETE_STRESS,
    5000,
    80_000,
    spellings=("Ecm",),
    usual=(15_000, 50_000),
    doubt=Doubt("with the method's own Ec", lambda Ec, x: Ec > _STIFFEST_USUAL * np.sqrt(x.fc)),
)
density_factor = Number(
    "density_factor",
    "Factor for low-density concrete; lambda, where the code has one",
    NUMBER,
    0.6,
    1,
    spellings=("lambda",),
    default=1,
    decisive=True,
)
fct = Number(
    "fct",
    "Concrete tensile strength",
    CONCRETE_STRESS,
    0.3,
    20,
    spellings=("fctm",),
    exceeds_code_limit=lambda fct, x: fct > np.sqrt(x.fc),
    doubt=Doubt("with the method's own fct"),
)
fr = Number(
    "fr",
    "Tensile strength for the cracking moment",
    CONCRETE_STRESS,
    0.3,
    20,
    exceeds_code_limit=lambda fr, x: fr > np.sqrt(x.fc),
    doubt=Doubt("with the method's own fr"),
)
fcm = Number("fcm", "Mean concrete strength; default fc + 8 MPa", CONCRETE_STRESS, 8, 230)
Mcr = Number(
    "Mcr",
    "Cracking moment",
    MOMENT,
    1e3,
    2e11,
    spellings=("cracking moment",),
    exceeds_code_limit=lambda Mcr, x: Mcr > np.sqrt(x.fc) * x.b * x.h**2 / 6,
    doubt=Doubt("with the method's own Mcr"),
)
eps_cu = Number("eps_cu", "Concrete crushing strain", STRAIN, 0.001, 0.02, spellings=("ecu",))

Af = Number("Af", "FRP area", AREA, 5, 500_000, spellings=("Afrp", "FRP area"))
rho = Number(
    "rho",
    "Reinforcement ratio; a fraction, so 1.2% is 0.012",
    RATIO,
    0.0004,
    0.1,
    spellings=("rho_f", "rho_l", "reinforcement ratio"),
    usual=(0.001, 0.04),
)
Ef = Number(
    "Ef",
    "FRP modulus",
    BAR_STRESS,
    10_000,
    800_000,
    spellings=("Efrp", "FRP modulus"),
    usual=(25_000, 300_000),
    slips=likely_slips.FRP_MODULUS,
)
ffu = Number(
    "ffu",
    "Guaranteed FRP strength",
    BAR_STRESS,
    100,
    7000,
    spellings=("ffu*", "f*fu", "ffk", "FRP strength"),
    usual=(400, 5000),
    slips=likely_slips.FRP_STRENGTH,
)
eps_fu = Number(
    "eps_fu", "FRP rupture strain; default ffu/Ef", STRAIN, 0.002, 0.06, spellings=("efu", "e*fu", "rupture strain")
)
fibre = Choice(
    "fibre",
    "Fibre; default glass, or carbon if Ef is 125 GPa or more",
    {"glass": ("GFRP", "G"), "carbon": ("CFRP", "C"), "aramid": ("AFRP", "A"), "basalt": ("BFRP", "B")},
    spellings=("fiber", "FRP type"),
)
CARBON_FROM = 125_000.0

Ast = Number("Ast", "Area of the tension steel", AREA, 10, 500_000, spellings=("As", "steel area"))


def _yield_stress_of_grade(text: str) -> float | None:
    """fy of a grade of ASTM A615, such as Grade 60, or None for any other text."""
    match = re.fullmatch(r"gr(?:ade|\.)? ?(40|50|60|75|80)", text.strip().lower())
    return ksi(int(match[1])) if match else None


fy = Number(
    "fy",
    "Steel yield stress",
    BAR_STRESS,
    150,
    1200,
    spellings=("fyk",),
    usual=(220, 700),
    named=_yield_stress_of_grade,
)

Vu = Number(
    "Vu",
    "Factored shear",
    FORCE,
    0,
    5e7,
    spellings=("VEd", "Vf", "V*", "factored shear"),
    lookalikes=("V", "shear", "reaction", "Fz", "Pu", "NEd"),
    magnitude=True,
)
Mu = Number("Mu", "Factored moment", MOMENT, 0, 2e11, spellings=("MEd", "Mf", "M*"), magnitude=True)
Ms = Number(
    "Ms",
    "Service moment",
    MOMENT,
    0,
    2e11,
    spellings=("Ma", "Mser", "Msls", "service moment"),
    magnitude=True,
)

M_sus = Number("M_sus", "Sustained part of the service moment; default Ms", MOMENT, 0, 2e11, magnitude=True)
dead = Number(
    "dead",
    "Unfactored dead load",
    LINE_LOAD,
    0,
    2000,
    spellings=("dead load", "DL", "SDL", "Gk", "qG", "wD"),
    slips=likely_slips.DEAD_LOAD,
)
live = Number(
    "live",
    "Unfactored live load",
    LINE_LOAD,
    0,
    2000,
    spellings=("live load", "LL", "Qk", "qQ", "wL", "imposed"),
    slips=likely_slips.LIVE_LOAD,
)
self_weight = Choice(
    "self_weight", "Whether self-weight is added to dead", {"yes": ("add",), "no": ("included",)}, default="yes"
)
unit_weight = Number(
    "unit_weight",
    "Unit weight of the concrete",
    UNIT_WEIGHT,
    1e-5,
    4e-5,
    spellings=("density",),
    default=24e-6,
    inch_pound_default=150 * UNIT_WEIGHT.size("US"),
)
M_dead = Number("M_dead", "Unfactored dead-load moment", MOMENT, 0, 2e11, spellings=("MD", "MDL"), magnitude=True)
M_live = Number("M_live", "Unfactored live-load moment", MOMENT, 0, 2e11, spellings=("ML", "MLL"), magnitude=True)

phi = Number(
    "phi",
    "Resistance factor; replaces a code's factors, and gives a research model a design value",
    NUMBER,
    0.1,
    1,
)
gamma_c = Number("gamma_c", "Partial factor for concrete", NUMBER, 1, 3)

exposure = Choice(
    "exposure",
    "Exposure; default exterior",
    {
        "interior": ("sheltered", "internal", "indoor", "not exposed"),
        "exterior": ("exposed", "external", "outdoor"),
        "aggressive": (),
    },
)
CE = Number("CE", "Environmental factor; overrides fibre and exposure", NUMBER, 0.2, 1)
bending = Choice("bending", "Which way the section bends", {"sagging": ("sag",), "hogging": ("hog",)}, decisive=True)
duration = Choice(
    "duration",
    "Duration of the load",
    {"short": ("short-term",), "sustained": ("long", "long-term")},
    default="short",
)
load = Choice(
    "load",
    "Arrangement of the load",
    {"uniform": ("udl", "distributed"), "point": ("central",), "two-point": ("four-point", "2-point")},
    default="uniform",
    decisive=True,
)
support = Choice(
    "support",
    "Supports",
    {
        "simple": ("simply supported", "pinned"),
        "propped": ("end span", "one end continuous"),
        "fixed": ("interior span", "both ends continuous"),
        "cantilever": ("cant",),
    },
    spellings=("supports",),
    default="simple",
    decisive=True,
)
member = Choice("member", "Kind of member; default slab if b is at least 3 d", {"beam": (), "slab": ()})
cover = Number("cover", "Clear cover to the bars", LENGTH, 5, 300, spellings=("cc", "clear cover"))
kb = Number("kb", "Bond coefficient", NUMBER, 0.4, 2.5, exceeds_code_limit=lambda kb, _: kb < 0.6)
Es = Number(
    "Es",
    "Steel modulus",
    BAR_STRESS,
    100_000,
    260_000,
    default=200_000,
    usual=(180_000, 215_000),
    inch_pound_default=ksi(29_000),
)
eps_fd = Number("eps_fd", "Limit on the FRP's strain", STRAIN, 0.001, 0.06)
Afv = Number(
    "Afv",
    "Area of one stirrup's legs together",
    AREA,
    5,
    20_000,
    spellings=("Asw", "stirrup area"),
    lookalikes=("Av", "stirrups", "links"),
    allows_zero=True,
)
sv = Number(
    "sv",
    "Stirrup spacing",
    LENGTH,
    20,
    3000,
    spellings=("stirrup spacing", "sw"),
    allows_zero=True,
    slips=likely_slips.SPACING,
)
Efv = replace(Ef, name="Efv", help="Stirrup modulus; default Ef", spellings=(), slips=likely_slips.STIRRUP_MODULUS)
bond = Choice("bond", "Bond of the bars", {"high": ("ribbed", "deformed"), "plain": ("smooth",)}, default="high")
eps_sh = Number("eps_sh", "Free shrinkage strain", STRAIN, 0, 0.002, spellings=("shrinkage",))
psi = Number("psi", "Share of the live load that is sustained", RATIO, 0, 1, spellings=("psi2",), default=0.2)

RH = Number("RH", "Relative humidity; a fraction, so 70% is 0.7", RATIO, 0.4, 0.99, spellings=("humidity",))
gamma_f = Number("gamma_f", "Partial factor for the FRP", NUMBER, 1, 3)
Ep = Number("Ep", "Strand modulus", BAR_STRESS, 150_000, 220_000)

beta1 = Number("beta1", "Stress-block depth factor", NUMBER, 0.4, 1)

L_bond = Number(
    "L_bond", "Bonded length provided beyond the critical section", LENGTH, 20, 50_000, slips=likely_slips.BONDED_LENGTH
)
