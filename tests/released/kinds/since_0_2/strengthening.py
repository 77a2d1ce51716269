from tests.released.corrections import (
    APPEARS,
    FALLS,
    MILDER,
    NEW_REFUSAL,
    NEW_REVIEW,
    NEW_RULE,
    OTHER_TEXT,
    RISES,
    STRICTER,
    VANISHES,
    Kind,
)

EITHER = FALLS | RISES
EASED = {"status": MILDER, "utilisation": FALLS, "governing": OTHER_TEXT}


def in_flexure(call):
    return call.check in ("nsm", "ebr", "nsm-prestressed") and not call.method.startswith("foubert")


def has(call, *names):
    return [call.case.get(name) is not None for name in names]


def _has_moments_that_fix_others(call):
    dead, live, factored, service = has(call, "M_dead", "M_live", "Mu", "Ms")
    has_loads = any(has(call, "dead", "live", "dead_area", "live_area"))
    is_fixed = (dead != live and (factored or service)) or (dead and live and not factored)
    return in_flexure(call) and is_fixed and not has_loads


def _is_wider_floor(call):
    return in_flexure(call) and call.case.get("load_width", 0) > call.case["b"]


def _has_no_bottom_flange(call):
    if not all(has(call, "Ag", "hf", "bw", "h")):
        return False
    b, bw, hf, h, Ag = (call.case[name] for name in ("b", "bw", "hf", "h", "Ag"))
    return in_flexure(call) and Ag <= 1.03 * (b * hf + bw * (h - hf))


def _has_heavy_live_load(call):
    return in_flexure(call) and call.case.get("live_area", 0) > (150 if call.case.get("units") == "US" else 7.2)


def _has_wide_stirrups(call):
    case = call.case
    return case.get("Av") and "d" in case and 0.5 < case.get("sv", 0) / case["d"] <= 0.75


# What follows from more dead load, which also strains the concrete more before the FRP is installed.
MORE_DEAD_LOAD = (
    NEW_RULE
    | NEW_REFUSAL
    | {
        "w_self w_dead wu M_dead Mu Vu Ms M_precast Mi eps_bi Vu_x V_excess": RISES | APPEARS,
        "nominal design gain phi Mn* Md Mr* Mcr Mct Mu_x V_capacity Vc* fpc k_transfer cutoff_max x_*": EITHER,
        "eps_* kappa* alpha1* beta1* a a_r c c_r yc* Cc* F_* fps* fsc fcs* ffs fct_service u_*": EITHER | VANISHES,
        "utilisation": EITHER,
    }
)

KINDS = [
    Kind("More stirrups than a web can hold", lambda call: call.says("than a web this wide can hold"), NEW_REVIEW),
    Kind(
        "Two moments that fix the others",
        _has_moments_that_fix_others,
        MORE_DEAD_LOAD | {"status": STRICTER | MILDER, "M_live Mu Ms u_*": APPEARS},
    ),
    Kind("A pass that needs the member unloaded", lambda call: call.says("if loaded when the FRP"), NEW_REVIEW),
    Kind("The floor's own weight", _is_wider_floor, MORE_DEAD_LOAD),
    Kind(
        "Grooves that reach the steel or its stirrups",
        lambda call: in_flexure(call) and "frp" in call.case,
        NEW_RULE | {"u_groove_depth": EITHER | APPEARS},
    ),
    Kind("A tee that was taken for a plank", _has_no_bottom_flange, NEW_RULE | {"u_grooves*": RISES}),
    Kind("A heavy live load without the FRP", _has_heavy_live_load, NEW_RULE | {"u_bare": RISES}),
    Kind("FRP that is far apart on a slab", lambda call: call.says("over 0.2 L or 5 h apart"), NEW_REVIEW),
    Kind("A full wrap under a slab", lambda call: call.says("cannot close through the slab"), NEW_REVIEW),
    Kind(
        "The spacing of shear strips",
        lambda call: call.check == "ebr-shear" and "sf" in call.case,
        EASED | {"u_strips": EITHER | VANISHES},
    ),
    Kind(
        "Existing stirrups a little over d/2 apart",
        _has_wide_stirrups,
        EASED | {"u_spacing": VANISHES, "design Vs_spaced Vd_frp Vd_bare": RISES, "u_shear u_limit*": FALLS},
    ),
    Kind(
        "Peeling where the stirrups are not given",
        lambda call: call.says("give Av and sv, or anchored"),
        EASED | {"u_peeling": VANISHES},
    ),
    Kind(
        "Shear against a given resistance",
        lambda call: in_flexure(call) and all(has(call, "V_capacity", "L")),
        EASED | {"u_shear": FALLS},
    ),
]
