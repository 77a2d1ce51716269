from tests.released.corrections import FALLS, MILDER, NEW_REVIEW, OTHER_TEXT, RISES, Kind


def _before(call, *names):
    values = (call.before["outputs"].get(name) for name in names)
    return [value for value in values if isinstance(value, float)]


def _had_stirrups_too_far_apart(call):
    """They failed on their spacing, or to CSA they were questioned for being over 0.7 dv apart."""
    if call.check not in ("shear", "beam"):
        return False
    is_questioned = any(call.case.get("sv", 0) > 0.7 * dv for dv in _before(call, "dv"))
    names = ["u_stirrup_spacing", "r_stirrup_spacing"]
    if call.before["outputs"].get("governing") == "stirrup spacing":
        names.append("utilisation")
    return is_questioned or any(ratio > 1 for ratio in _before(call, *names))


def _has_less_cover_than_d_leaves(call):
    case = call.case
    if call.check not in ("crack-width", "bar-spacing") or not case.keys() >= {"cover", "db"}:
        return False
    return case["cover"] < case["h"] - case["d"] - case["db"] / 2


def _is_csa_member_with_an_exposure(call):
    return call.check in ("slab", "beam") and call.method == "csa-s806-12" and "exposure" in call.case


KINDS = [
    Kind(
        "Stirrups that are too far apart to count",
        _had_stirrups_too_far_apart,
        {
            "status": MILDER,
            "governing": OTHER_TEXT,
            "value utilisation rounded_shear nominal design Vc V_frp V_frpd Vn Vr Vud lambda_s ks Afv_min": FALLS,
            "u_shear": FALLS | RISES,
            "r_shear u_stirrups r_stirrups u_stirrup_spacing r_stirrup_spacing ffv": RISES,
        },
    ),
    Kind("A cover that is less than d leaves", _has_less_cover_than_d_leaves, NEW_REVIEW),
    Kind("Less than the code's cover", _is_csa_member_with_an_exposure, NEW_REVIEW),
]
