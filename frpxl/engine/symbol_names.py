"""The symbol that a typeset page gives to a step or an input: one letter, with a subscript of one or two parts.

A step's own name, such as soft_1 or cover, is an output that workbooks ask for, so it never changes.
"""

import re
from functools import lru_cache
from typing import NamedTuple

_GREEK = "alpha beta gamma delta zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega"
GREEK_LETTERS = {name: name for name in _GREEK.split()}
GREEK_LETTERS |= {"eps": "epsilon", "sig": "sigma", "lam": "lambda", "gam": "gamma"}

# Short names that are not a letter with its subscript. Those of strengths, such as ffu, are.
_WORD = re.compile(r"(?!f)(?=[a-z]*[aeiou])[a-z]{3,}\d*|form|face|frp|RH|ES|CR|SH|REL\d")
_RATIO = re.compile(r"(\w+?)_over_(rho_fb|V_bare|[A-Za-z]+)(?:_(.+))?")
_GREEK_NAME = "|".join(sorted(GREEK_LETTERS, key=len, reverse=True))
_SYMBOL = re.compile(rf"({_GREEK_NAME})(?![a-z])(.*)|([A-Za-z])([a-zA-Z]{{0,3}}\d*(?:_.*)?)")

# The name that is typeset in place of each of these. Whatever follows one, such as _top or _2, stays.
_TYPESET_AS = {
    # Materials and time
    "age": "t_c", "months": "t_sus", "creep": "phi_cr", "decades": "n_dec", "density_factor": "lambda_c",
    "unit_weight": "w_c", "peak_share": "k_peak", "fc_used": "fce", "fct_shear": "fctv", "Ef_Es": "Ef_over_Es",
    "ff_inner": "ffi", "strain": "eps_p", "total": "f_loss",
    # Bars and stirrups
    "cover": "cc", "cover_stirrups": "ccv", "count": "n_b", "legs": "n_legs", "lap": "l_lap", "layer": "i_layer",
    "bend_ratio": "rb_over_db", "depth_ratio": "d_over_h", "strand_db": "d_strand", "turn": "theta_cage",
    # Spans and loads
    "overhang_start": "L_start", "overhang_end": "L_end", "shear_span": "a_v", "support_width": "b_support",
    "end_length": "l_end", "lap_length": "l_splice", "snow": "w_S",
    "load_width": "b_trib", "dead": "w_D", "live": "w_L", "dead_area": "q_D", "live_area": "q_L",
    "dead_in_place": "k_D", "load_inside": "q_u", "support_share": "k_hog", "slenderness": "lambda_col",
    # Sections and deflections
    "residual": "F_res", "fire_steel": "k_fire",
    "Ig_tee": "IgT", "yt_tee": "ytT", "Ie_dead": "IeD", "soft": "k_I", "share_Ig": "k_gross", "scale": "k_scale",
    "dropD": "delta_rD", "dropL": "delta_rL", "liftD": "delta_uD", "liftL": "delta_uL",
    "yD_tip": "delta_D", "yS_tip": "delta_S", "yT_tip": "delta_T", "points": "n_points", "relative": "mu_rel",
    "rho_over_fb": "rho_over_rho_fb", "share_of_rupture": "k_rupture", "sig_sus_top_stress": "sig_sus_top",
    # Punching
    "drop_c1": "c1_panel", "drop_c2": "c2_panel", "drop_d": "d_panel", "drop_round": "D_panel",
    "edge1": "a_edge1", "edge2": "a_edge2", "overhang1": "a_slab1", "overhang2": "a_slab2", "face_share": "k_face",
    "opening_c1": "l_x1", "opening_c2": "l_y1", "opening_x": "x_o1", "opening_y": "y_o1",
    "opening2_c1": "l_x2", "opening2_c2": "l_y2", "opening2_x": "x_o2", "opening2_y": "y_o2",
    "opening_dx": "a_x1", "opening_dy": "a_y1", "opening_gap": "a_o1",
    "opening2_dx": "a_x2", "opening2_dy": "a_y2", "opening2_gap": "a_o2",
    "M1_centroid": "M1_c", "M2_centroid": "M2_c", "bo_lost": "b_lost", "VRd_face": "VRd0", "VRd_u1": "VRd1",
    # Strengthening
    "angle": "alpha_frp", "plies": "n_ply", "gain": "k_gain", "cutoff": "x_cut", "case": "i_case",
    "band_gap": "a_band", "band_width": "b_band", "patch_reach": "l_patch", "V_over_bare": "V_over_V_bare",
    "groove_b": "b_groove", "groove_h": "h_groove", "clear_spacing": "s_clear", "edge_distance": "a_edge",
    "strip_t": "t_strip", "strip_w": "b_strip", "topping": "h_topping",
    "opening_b": "b_open", "opening_clear": "a_open",
    "cores": "n_core", "cores_cut": "n_cut", "pitches_cut": "n_pitch", "core_ends": "D_core", "core_height": "h_core",
    "core_pitch": "s_core", "core_side": "h_side", "core_width": "b_core",
    # Utilisations
    "r_creep_top_stress": "r_creep_top", "r_stress_top_stress": "r_stress_top", "u_least_cover": "u_cmin",
}  # fmt: skip

# A code's own symbols, as pairs like those above. A prime or a star follows the letter, as in f'c and f*fu.
Lettering = tuple[tuple[str, str], ...]
_MARK = re.compile(r"['*]")


class Letter(NamedTuple):
    """A letter with its subscript. A Greek letter is given by its name, and a word such as RH is given whole."""

    letter: str
    subscript: str
    is_word: bool = False
    mark: str = ""  # ' or *, which is set above the subscript


class Ratio(NamedTuple):
    """A symbol such as (L/d), with any subscript of the whole."""

    above: Letter
    below: Letter
    subscript: str


@lru_cache(maxsize=4096)
def engineers_symbol(name: str, lettering: Lettering = ()) -> Letter | Ratio:
    """The symbol that is typeset for the step or input of this name."""
    name = _renamed(name, _TYPESET_AS | dict(lettering))
    if ratio := _RATIO.fullmatch(name):
        return Ratio(letter_of(ratio[1]), letter_of(ratio[2]), _subscript(ratio[3] or ""))
    symbol = letter_of(_MARK.sub("", name))._replace(mark="".join(_MARK.findall(name)))
    # Three parts are run together into two, so that f,min,support reads fmin,support.
    return symbol._replace(subscript=symbol.subscript.replace(",", "", max(symbol.subscript.count(",") - 1, 0)))


def letter_of(name: str) -> Letter:
    """The letter and subscript that a name such as eps_f or Af spells."""
    word, _, rest = name.partition("_")
    match = _SYMBOL.fullmatch(name)
    if not match or (match[3] and _WORD.fullmatch(word)):
        return Letter(word, _subscript(rest), is_word=True)
    greek, below_greek, latin, below_latin = match.groups()
    if latin:
        return Letter(latin, _subscript(below_latin))
    return Letter(GREEK_LETTERS[greek], _subscript(below_greek))


def _renamed(name: str, typeset_as: dict[str, str]) -> str:
    """The name, with the longest start of it that is typeset otherwise replaced."""
    start = name
    while start and start not in typeset_as:
        start = start.rpartition("_")[0]
    return typeset_as[start] + name.removeprefix(start) if start else name


def _subscript(parts: str) -> str:
    """The parts of a subscript, with commas between them."""
    return parts.strip("_").replace("_", ",")
