"""What leaving out each input of a slab or a beam means, and the alternative to each guess."""

import numpy as np

from frpxl.checks.members.loads import COEFFICIENTS, self_weight_of
from frpxl.checks.members.parts import IN_SHEAR
from frpxl.codes.aci318 import loads as aci318_loads
from frpxl.codes.aci318.loads import LIVE_OVER_DEAD_AT_CROSSOVER
from frpxl.codes.csa_s806_12 import loads as csa_loads
from frpxl.engine.declaration import Defaults, Guess
from frpxl.engine.given import Given
from frpxl.engine.units import AREA_LOAD
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import stirrups
from frpxl.model.member.given_actions import ACTIONS, has_any
from frpxl.model.member.layout import hogs_at_a_support
from frpxl.model.single_span import is_continuous

# A guess is tried with the highest factor that any code has on each load.
_HEAVIEST = aci318_loads.LOAD_COMBINATIONS._replace(dead=csa_loads.LOAD_COMBINATIONS.dead)

# A floor's live load above 5 kPa, or 100 psf, may well be storage.
_HEAVIEST_OCCUPANCY = 5 * AREA_LOAD.size("SI"), 100 * AREA_LOAD.size("US") * (1 + 1e-9)

# The maximum of any number of equal elastic spans on knife edges, under dead load and under pattern live load:
# the moment in the span and that at a support, over w L^2; and the shear, over w L.
EQUAL_SPANS = {
    "propped": ((0.080, 0.102), (0.125, 0.125), (0.625, 0.625)),
    "fixed": ((0.047, 0.086), (0.108, 0.121), (0.536, 0.603)),
}


def _all_dead(x: Given) -> Array:
    """The dead load with the self-weight."""
    return x.dead + (self_weight_of(x) if x.choice("self_weight") == "yes" else 0)


def _patterned(x: Given) -> dict[str, Array]:
    """The actions if the span were one of several equal spans under pattern loading."""
    dead = _all_dead(x)
    width = x.check.member_type.loaded_width
    span, support, shear = (
        (of_dead * dead * width * x.L, of_live * x.live * width * x.L)
        for of_dead, of_live in EQUAL_SPANS[x.choice("support")]
    )
    combinations = _HEAVIEST._replace(
        dead=x.get("gamma_dead", _HEAVIEST.dead), live=x.get("gamma_live", _HEAVIEST.live)
    )
    Vu = combinations.maximum(*shear)
    if "combinations" in x.numbers:
        own = x.combinations.T.reshape(-1, 3, x.size)
        Vu = np.where(x.has("combinations"), np.fmax.reduce(own[:, 0] * shear[0] + own[:, 1] * shear[1]), Vu)
    names = ("M_dead", "M_live", "M_dead_support", "M_live_support")
    return {name: moment * x.L for name, moment in zip(names, (*span, *support), strict=True)} | {"Vu": Vu}


def _mostly_dead(x: Given) -> dict[str, Array]:
    """The support's service moments if Mu_support were nearly all from dead load."""
    dead = x.Mu_support / np.fmin(x.gamma_dead, _HEAVIEST.dead_alone)
    return {"M_dead_support": dead, "M_live_support": LIVE_OVER_DEAD_AT_CROSSOVER * dead}


def _excess_sustained(x: Given) -> dict[str, Array]:
    """The sustained moment if all that Ms adds to the loads' moment were sustained."""
    above, below = COEFFICIENTS[x.choice("support")].in_span
    by_loads = x.live * x.check.member_type.loaded_width * x.L**2 * above / below
    return {"M_sus": x.Ms - (1 - x.psi) * x.get("M_live", by_loads)}


def _is_split(x: Given) -> Mask:
    """True where the dead and the live moment are known apart."""
    return x.has("dead") | (x.has("M_dead") & x.has("M_live"))


def _whole(x: Given, name: str, uniform: Array) -> Array:
    """The whole dead or live load on the longest span, with every point load and partial load."""
    width = x.check.member_type.loaded_width
    whole = uniform * width * x.L
    if f"point_{name}" in x.numbers:
        whole = whole + np.nansum(x.array(f"point_{name}")[:, ::2], axis=1)
    if f"line_{name}" in x.numbers:
        first, last, start, end = x.array(f"line_{name}").reshape(x.size, -1, 4).T
        whole = whole + width * np.nansum((first + last) / 2 * (end - start), axis=0)
    return whole


def _may_be_storage(x: Given) -> Mask:
    """True where the live load is heavy enough to be storage, most of which would be sustained."""
    length = x.check.member_type.loaded_width * x.L
    # At midspan, a load bends the member twice as much as it would if it were spread.
    live = x.live + 2 * _whole(x, "live", 0 * x.live) / length
    is_heavy = (live > x.maximum_limit(*_HEAVIEST_OCCUPANCY)) & x.check.member_type.is_per_width
    return is_heavy | (live > _all_dead(x)) | (x.M_live > x.M_dead)


def _in_layers(x: Given) -> dict[str, Array]:
    """The call-outs, with those of crowded bars in the layers that they need."""
    return {name: np.where(np.isnan(bars[:, :1]), x.array(name), bars) for name, bars in x.found["in_layers"].items()}


IN_LAYERS = Guess(
    "bars",
    "with the bars in as many layers as the width needs",
    _in_layers,
    lambda x: np.any([~np.isnan(bars[:, 0]) for bars in x.found.get("in_layers", {}).values()], axis=0),
    overrides=True,
    cure="call out the layers",
)
_GUESSES = (
    IN_LAYERS,
    Guess(
        "M_live",
        "as one of several equal spans under pattern loading, not fully fixed",
        _patterned,
        lambda x: is_continuous(x) and x.has("dead") & ~has_any(x, ACTIONS),
    ),
    Guess(
        "M_dead_support",
        "if the support's moment were nearly all from dead load",
        _mostly_dead,
        lambda x: is_continuous(x) and ~x.has("dead"),
    ),
    Guess(
        "bars_top",
        "with half the span's bars over the support",
        lambda x: {"Af_top": x.Af / 2},
        lambda x: hogs_at_a_support(x) & ~x.has("Af_top"),
    ),
    Guess(
        "fr",
        "if shrinkage lowered the cracking moment by up to 15%",
        lambda x: {"fr": x.found["lower_fr"]},
        lambda x: ~np.isnan(x.found["lower_fr"]),
    ),
    Guess("psi", "as storage, with 80% of the live load sustained", lambda _: {"psi": 0.8}, _may_be_storage),
    Guess(
        "M_sus",
        "if what Ms adds to the loads' moment were sustained",
        _excess_sustained,
        lambda x: "Ms" in x.numbers and x.has("Ms") & _is_split(x),
    ),
)
_SAFE = "self_weight months exposure support_width held_down"
_ORDINARY = (
    "dead live rho support s cover unit_weight gamma_dead gamma_live limit_live lambda_lt w_limit kb eps_fu "
    "fibre CE Ec density_factor Mu Mu_support Vu M_dead Ms M_live_support Af_top "
    "spans overhang_start overhang_end point_dead point_live cover_top d_top bars2 d2 d "
    "line_dead line_live snow dead_by_span live_by_span snow_by_span bars_by_span bars_top_by_support occupancy "
    "combinations stiffness end_length end lap_length surface"
)
_FLANGE = Guess("flange_weight", "with the flange's weight", lambda _: {"flange_weight": "yes"}, lambda x: x.has("bf"))
COVER_GUESS = Guess(
    "cover_stirrups",
    "if cover is to the stirrups, and not to the main bars",
    lambda x: {"cover": x.cover + x.stirrups[:, 2]},
    lambda x: "stirrups" in x.numbers and x.has("cover") & (x.stirrups[:, 0] > 0) & ~x.has("d"),
    overrides=True,
    is_only_noted=True,
)
STIRRUP_GUESSES = tuple(guess._replace(only_in=IN_SHEAR.suffix) for guess in stirrups.GUESSES)

SLAB_DEFAULTS = Defaults(_SAFE, f"{_ORDINARY} b", _GUESSES)
BEAM_DEFAULTS = Defaults(
    f"{_SAFE} flange_service",
    f"{_ORDINARY} stirrups stirrups_by_span Afv sv bf hf ffb bend_ratio",
    (*_GUESSES, _FLANGE, COVER_GUESS, *STIRRUP_GUESSES),
)
