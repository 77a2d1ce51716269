"""What leaving out an input of a strengthened section means."""

import numpy as np

from frpxl.codes.aci318.flexure import aci_effective_width
from frpxl.codes.aci318.loads import LOAD_COMBINATIONS
from frpxl.engine.constants import MPa, inches, ksi, mm
from frpxl.engine.declaration import Defaults, Guess
from frpxl.engine.given import Given
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.existing.actions import has_elastic_properties
from frpxl.model.existing.features import has_slab_proportions, is_joist, is_prestressed, member_depth
from frpxl.model.quantities import CARBON_FROM
from frpxl.model.rounding import exceeds


def _lower_strand_grade(x: Given) -> float:
    """fpu of the weaker of the two common grades of strand."""
    return x.constant(MPa(1725), ksi(250))


def _with_mild_stirrups(x: Given) -> dict[str, Array]:
    """The yield stress of stirrups of mild steel, or that of the bars if it is lower."""
    return {"fyv": np.fmin(x.fy, x.constant(MPa(275), ksi(40)))}


def _may_be_loaded(x: Given) -> Mask:
    """True where nothing is said of the load at installation, and its effect could be calculated."""
    return ~x.has("Mi") & ~x.has("eps_bi") & has_elastic_properties(x)


def _with_most_dead_load(x: Given) -> dict[str, Array]:
    """The maximum M_dead that Mu and Ms allow. ACI 318's factors allow more of it than the Canadian ones."""
    loads = LOAD_COMBINATIONS
    Mu = np.abs(x.Mu)
    beside_live = np.maximum((loads.live * x.Ms - Mu) / (loads.live - loads.dead), 0)
    needs_live = exceeds(Mu, loads.dead_alone * x.Ms)
    return {"M_dead": np.where(needs_live, beside_live, np.fmin(Mu / loads.dead_alone, x.Ms))}


def _leaves_out_floor_slab(x: Given) -> Mask:
    """True where a beam carries a floor whose slab is not its flange, and is too heavy to be in dead_area."""
    thinnest_slab = x.unit_weight * x.constant(mm(100), inches(4))
    is_weighed = has_slab_proportions(x, x.get("bf", x.b)) | x.has("cores")
    if not is_prestressed(x):
        is_weighed |= x.has("hf") & (x.has("bw") | x.has("bf"))
    is_light = x.get("dead_area", 0) + x.get("dead", 0) / x.load_width < thinnest_slab
    return exceeds(x.load_width, x.b) & ~is_weighed & is_light & (x.choice("self_weight") == "yes")


def _with_floor_slab(x: Given) -> dict[str, Array]:
    """dead_area, with a usual slab over the width beside the beam."""
    slab = x.unit_weight * x.constant(mm(200), inches(8))
    return {"dead_area": x.get("dead_area", 0) + slab * (1 - x.b / x.load_width)}


def _is_not_carbon(x: Given) -> Mask:
    """True where the fibre is not carbon, and CE is not given. Only then does aggressive exposure lower CE."""
    fibre = x.shared.get("fibre")
    if fibre:
        return ~x.has("CE") & (fibre != "carbon")
    return ~x.has("CE") & (x.Ef < CARBON_FROM)


def _may_be_hollow(x: Given) -> Mask:
    """True where the section is wide enough for a slab and not known to be solid, or is known to have voids."""
    h = member_depth(x) - x.get("topping", 0)
    return (x.b >= 2 * h) & ~(x.Ag >= 0.95 * x.b * h) | (x.Ag < 0.8 * x.b * h)


def _as_hollow(x: Given) -> dict[str, Array]:
    """The flange and the webs of a usual hollow-core slab of this size."""
    return {"hf": np.clip(member_depth(x) / 8, 20, 40) + x.get("topping", 0), "bw": 0.23 * x.b}


_SECTION = Defaults(
    safe="fibre dsc Av sv",
    # Rules that lack a service moment are bounded from Mu.
    ordinary="Mu Mi M_live Ms eps_bi Vu V_capacity L_bond h bw bending eps_fu eps_fd CE Ec Es"
    " phi psi_f phi_c phi_s phi_p phi_f Asc density_factor L cutoff dead live dead_area live_area"
    " dead_in_place self_weight unit_weight support fire_steel",
    guesses=(
        Guess("M_dead", "if loaded when the FRP is installed", _with_most_dead_load, _may_be_loaded),
        Guess(
            "load_width",
            "with the weight of a {200 mm|8 in} slab",
            _with_floor_slab,
            _leaves_out_floor_slab,
            overrides=True,
            cure="give the slab as a flange, or its weight in dead_area",
        ),
        Guess(
            "support_width",
            "on supports {300 mm|12 in} wide",
            lambda x: {"support_width": x.constant(mm(300), inches(12))},
            lambda x: x.has("L") & ~x.has("cutoff") & ~x.has("L_bond"),
        ),
        Guess("psi", "if the live load is sustained", lambda _: {"psi": 1}, lambda x: x.has("M_live") | x.has("Ms")),
        Guess("exposure", "in aggressive exposure", lambda _: {"exposure": "aggressive"}, _is_not_carbon),
        Guess("fyv", "with stirrups of mild steel", _with_mild_stirrups, lambda x: x.Av > 0),
    ),
)
_FLANGE = Guess(
    "bf",
    "with only the flange that ACI 318 counts",
    lambda x: {"b": aci_effective_width(x.bw, x.hf, x.L)},
    lambda x: exceeds(x.b, aci_effective_width(x.bw, x.hf, x.L)) & (x.choice("bending") != "hogging"),
    overrides=True,
)
_JOIST = Guess("Vc_code", "with the Vc of aci318-19", lambda _: {"Vc_code": "aci318-19"}, is_joist)
_REINFORCED = _SECTION._replace(
    ordinary=f"{_SECTION.ordinary} hf rho bars cover", guesses=(*_SECTION.guesses, _FLANGE, _JOIST)
)
NSM = _REINFORCED._replace(ordinary=f"{_REINFORCED.ordinary} frp km")
EBR = _REINFORCED._replace(ordinary=f"{_REINFORCED.ordinary} plies wf anchored V_end")
PRESTRESSED = _SECTION._replace(
    safe=f"{_SECTION.safe} Ap_cut opening_clear core_width cores_cut fc_topping",
    ordinary=f"{_SECTION.ordinary} bf frp km Ag Ig yb e opening_b Af_cut Ast d fy beta1_eq"
    " cores core_height topping strand tf plies wf anchored V_end",
    guesses=(
        *_SECTION.guesses,
        Guess("hf", "as a hollow-core slab", _as_hollow, _may_be_hollow),
        # Strand of that grade could not keep a higher prestress.
        Guess(
            "fpu",
            "with {1725 MPa|250 ksi} strand",
            lambda x: {"fpu": _lower_strand_grade(x)},
            lambda x: x.fpe <= 0.7 * _lower_strand_grade(x),
        ),
        Guess("strand_db", "with {15.2 mm|0.6 in} strand", lambda x: {"strand_db": x.constant(mm(15.2), inches(0.6))}),
        Guess("M_precast", "if propped while its topping set", lambda _: {"M_precast": 0}, lambda x: x.topping > 0),
    ),
)
