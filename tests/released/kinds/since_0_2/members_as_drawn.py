"""What changed when slabs and beams came to be described once, as they are drawn, and checked at stations."""

from tests.released.corrections import APPEARS, FALLS, MILDER, NEW_REVIEW, OTHER_TEXT, RISES, STRICTER, VANISHES, Kind

_CSA = "csa-s806-12"
_MOVES = FALLS | RISES


def _of_members(applies):
    return lambda call: call.check in ("slab", "beam") and bool(applies(call))


def _gives(call, *names):
    return not call.case.keys().isdisjoint(names)


def _was(call, name):
    return call.before["outputs"].get(name)


def _said(call, words):
    return any(words in note for note in call.before["notes"])


def _hogs(call):
    return isinstance(_was(call, "Mu_support"), float)


def _has_more_concrete_than_its_cover(call):
    return _gives(call, "d") and _gives(call, "cover", "cover_stirrups") and "c_outer" in call.shown


def _has_top_bars_of_another_size(call):
    return _hogs(call) and _gives(call, "bars_top") and not _gives(call, "cover_top", "d_top")


def _is_near_cracking(call):
    return call.method != "aci440.11-22" and not _gives(call, "fr") and call.says("give fr")


_VERDICT = {"value utilisation": _MOVES, "governing": OTHER_TEXT, "status": STRICTER | MILDER}
_SHEAR = "Vc* Vn* Vr* V_f* V_trigger* sv_max* Afv_min* dv km kr ks theta M_over_V lambda_s proof_V rho_shear k_shear"
_SHEAR += " r_shear r_stirrup* r_web u_shear rounded_shear"
_IN_SERVICE = "At* dt* rho_* k k_* x x_* Icr* sig_* eps_f_* G G_* dc* s_lim* z z_* A_bar* r_spacing* r_cover* r_crack*"
_IN_SERVICE += " r_creep* r_stress* r_strength* u_crack u_creep rounded_crack rounded_creep"
_DEFLECTION = "delta* Ie* soft_* gamma gamma_D share_Ig* r_live* r_long* u_deflection u_long_term rounded_deflection"
_DEFLECTION += " rounded_long_term yD_tip* yT_tip* yS_tip*"
_PLACING = "u_least_cover* u_stirrup_cover* u_gap* u_fit* n_layers* n_across* b_bars* count* cover* s s_crack s_top"
_PLACING += " C_over_db* ld* lap*"
_FLEXURE = "rho* ff ff_* eps_f* c c_* a a_* yc* Mn* Mr* phi* Af_min* r_flexure* r_rupture* r_minimum* r_shrinkage*"
_FLEXURE += " Cc_b* balance* r_pitch* A_beside u_flexure u_minimum rounded_flexure rounded_minimum"

KINDS = [
    Kind(
        "Shear on the face in tension, with the moment that occurs with it",
        _of_members(lambda call: _hogs(call) or (call.method == _CSA and _gives(call, "dead"))),
        _VERDICT | {_SHEAR: _MOVES},
    ),
    Kind(
        "Bars in two layers",
        _of_members(lambda call: _gives(call, "bars2") or {"d_outer", "d_outer_top"} & call.shown),
        _VERDICT
        | {
            f"{_FLEXURE} {_SHEAR} {_IN_SERVICE} {_DEFLECTION} {_PLACING}": _MOVES | APPEARS | VANISHES,
            "mode": OTHER_TEXT,
        },
    ),
    Kind(
        "Bars that need two layers",
        _of_members(lambda call: call.check == "beam" and call.says("call out the layers") != _said(call, "layers")),
        {"status": STRICTER | MILDER},
    ),
    Kind(
        "Top bars of another size than the span's",
        _of_members(_has_top_bars_of_another_size),
        _VERDICT | {f"{_FLEXURE} {_IN_SERVICE} {_DEFLECTION} {_PLACING}": _MOVES},
    ),
    Kind(
        "More concrete over the bars than the cover",
        _of_members(_has_more_concrete_than_its_cover),
        {
            "status": STRICTER,
            "governing": OTHER_TEXT,
            "cover cover_crack r_spacing": RISES,
            "s_lim": FALLS,
            "dc z A_bar r_crack u_crack rounded_crack value utilisation": _MOVES,
        },
    ),
    Kind(
        "A flange in service",
        _of_members(lambda call: call.case.get("flange_service") == "yes"),
        _VERDICT | {_IN_SERVICE: _MOVES},
    ),
    Kind(
        "Deflection by sections",
        lambda call: (
            call.method == _CSA
            and call.check in ("slab", "beam", "deflection")
            and (
                call.case.get("support") in ("propped", "fixed")
                or any(f"delta_{mark}" in call.before["outputs"] for mark in ("1", "end"))
            )
        ),
        _VERDICT | {f"{_DEFLECTION} L_over_delta": _MOVES},
    ),
    Kind(
        "The tip of an overhang",
        _of_members(lambda call: _gives(call, "overhang_start", "overhang_end")),
        _VERDICT
        | {
            "delta_*start delta_*end y?_tip_* r_l*_start r_l*_end r_live r_long_term": _MOVES,
            "u_deflection u_long_term rounded_deflection rounded_long_term": _MOVES,
        },
    ),
    Kind("A pass just under the cracking moment", _of_members(_is_near_cracking), NEW_REVIEW),
    Kind(
        "Hanger bars, and a second layer with no depth",
        _of_members(lambda call: _was(call, "refused") and _gives(call, "bars_top", "Af_top", "cover_top", "bars2")),
        {"refused": VANISHES | OTHER_TEXT},
    ),
]
