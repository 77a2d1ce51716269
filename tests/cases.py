"""Seeded cases for any method: its example, varied and given optional inputs, so as to take its branches."""

import math
import random

import frpxl
from tests.cache import made_once
from tests.hints import hint_for, known_trials

# Inputs that make sense only together, or only in proportion to others. Sizes are in the sheet's SI units.
_GROUPS = [
    lambda c, r: {"position": "edge", "overhang1": r.uniform(0, 900), "M1": r.uniform(0, 60)},
    lambda c, r: {"position": "corner", "overhang1": r.uniform(0, 600), "overhang2": r.uniform(0, 600)},
    lambda c, r: {"drop_c1": c["c1"] * r.uniform(2, 6), "drop_d": c["d"] * r.uniform(1.2, 1.8)},
    lambda c, r: {"load_inside": r.uniform(5, 25)},
    lambda c, r: r.choice([{"rho2": c["rho"] * r.uniform(0.5, 1.5)}, {"bars2": "16@150", "c1": c["c1"]}]),
    lambda c, r: {"density_factor": r.choice([0.75, 0.85])},
    lambda c, r: {"h": c["d"] * r.uniform(1.1, 1.3)},
    lambda c, r: {"c2": c["c1"] * r.choice([0.3, 0.7, 1.5, 3])},
    lambda c, r: {"M1": r.uniform(-60, 60)},
    lambda c, r: {
        "M1": r.uniform(-60, 60),
        "M2": r.uniform(-60, 60),
        "position": r.choice(["interior", "edge", "corner"]),
    },
    lambda c, r: {
        "opening_x": r.uniform(500, 2500),
        "opening_y": r.uniform(-100, 600),
        "opening_c1": 300,
        "opening_c2": 400,
    },
    lambda c, r: {"opening2_x": 100, "opening2_y": r.uniform(600, 1200), "opening2_c1": 300, "opening2_c2": 200},
    lambda c, r: {"Afv": r.uniform(60, 400), "sv": r.uniform(80, 400), "ffuv": r.uniform(600, 1200)},
    lambda c, r: {"Afv": r.uniform(60, 400), "sv": r.uniform(80, 400), "ffb": 450},
    lambda c, r: {"Afv": r.uniform(60, 400), "sv": r.uniform(80, 400)},
    lambda c, r: {"Afv": None, "sv": None},
    lambda c, r: {"Af2": c["Af"] * r.uniform(0.2, 1), "d2": c["d"] * r.choice([0.1, 0.85])},
    lambda c, r: {"Af2": c["Af"] * r.uniform(0.5, 1.5), "df2": c["df"] * 0.95, "rho2": c["rho"] * 0.8},
    lambda c, r: {"bw": c["b"] * r.uniform(0.25, 0.6), "hf": r.choice([25, 50, 120])},
    lambda c, r: {"bf": c["b"] * r.uniform(1.5, 4), "hf": r.choice([25, 50, 120])},
    lambda c, r: {"Af": None, "db": None, "bars": r.choice(["4x20", "2x25+2x16", "16@120", "#5@6", "3x12"])},
    lambda c, r: {"Af": None, "bars": r.choice(["4x20", "6x25", "16@120", "12@200"])},
    lambda c, r: {"rho": None, "bars": r.choice(["20@120", "#5@6"])},
    lambda c, r: {"Af": None, "frp": r.choice(["3x10", "4x2x16"])},
    lambda c, r: {"support": r.choice(["propped", "fixed"]), "bars_top": r.choice(["16@100", "5x20", "20@150"])},
    lambda c, r: {"support": r.choice(["propped", "fixed"]), "Af_top": c["Af"] * r.uniform(0.6, 1.6)},
    lambda c, r: {"d": None, "cover": r.uniform(20, 45)},
    lambda c, r: {"cover": r.uniform(15, 40)},
    lambda c, r: {"s": r.uniform(50, 250)},
    lambda c, r: {"load": "two-point", "shear_span": c["L"] * r.choice([1 / 3, 0.25, 0.4])},
    lambda c, r: {"shear_span": c["d"] * r.uniform(1, 6)},
    lambda c, r: {"M_sus": c["Ms"] * r.uniform(0.3, 1)},
    lambda c, r: {"M_dead": c["Mu"] * r.uniform(0.1, 0.4), "M_live": c["Mu"] * r.uniform(0.1, 0.4)},
    lambda c, r: {"Mi": c["Mu"] * r.uniform(0.02, 0.3), "Ms": c["Mu"] * 0.6},
    lambda c, r: {
        "dead": None,
        "live": None,
        "M_dead": r.uniform(5, 50),
        "M_live": r.uniform(5, 30),
        "Vu": 45,
        "Mu_support": None,
    },
    lambda c, r: {"dead": None, "live": None, "Mu": r.uniform(40, 90), "Ms": 30, "Vu": 45},
    lambda c, r: {"Vu": r.uniform(50, 200), "V_capacity": 150},
    lambda c, r: {"Mu": r.uniform(20, 300)},
    lambda c, r: {"Ms": r.uniform(20, 120)},
    lambda c, r: {"N": r.uniform(-200, 2500), "Mu": r.uniform(5, 200), "phi": 0.65},
    lambda c, r: {"phi": r.uniform(0.5, 0.9)},
    lambda c, r: {"limit": r.choice(["L/180", "L/480", "15 mm"])},
    lambda c, r: {"limit_live": r.choice(["L/360", "10 mm"])},
    lambda c, r: {"Ag": 150_000, "Ig": 7.5e8, "yb": 101, "e": 55, "hf": 30, "bw": 300},
    lambda c, r: {"opening_b": 300, "Ap_cut": 100, "opening_clear": r.uniform(100, 900), "hf": 30, "bw": 250},
    lambda c, r: {"Ast": 200, "d": 160, "fy": 400},
    lambda c, r: {"strip_t": 2, "strip_w": r.uniform(10, 20), "db": None},
    lambda c, r: {"A_comp": 400, "d_comp": 50},
    lambda c, r: {"outline": r.choice(_OUTLINES), "bars": r.choice(_LAYERS)},
]
# Drawn apart, so that they leave other checks' cases as they are.
_MEMBER_GROUPS = [
    lambda c, r: {"L": None, "spans": "+".join(f"{c['L'] * r.uniform(0.6, 1.1):.0f}" for _ in range(r.randint(1, 4)))},
    lambda c, r: {r.choice(["overhang_start", "overhang_end"]): r.uniform(600, 1800)},
    lambda c, r: {r.choice(["point_dead", "point_live"]): r.choice(["20@1500", "12@400+8@2200", "6@900+15@4500"])},
    lambda c, r: {"support_width": r.uniform(150, 400)},
    lambda c, r: {"cover_top": r.uniform(25, 50)},
    lambda c, r: {"Afv": None, "sv": None, "stirrups": "2x10@150", "d": None, "cover_stirrups": r.uniform(25, 40)},
    lambda c, r: {"Af": None, "db": None, "bars": "20@120", "bars2": "16@240", "d2": c["d"] - 45},
    lambda c, r: {"bf": 3 * c["b"], "hf": r.choice([40, 150]), "flange_service": "yes"},
    lambda c, r: {r.choice(["line_dead", "line_live"]): r.choice(["4@500..2500", "0..6@0..3000+2@1000..1500"])},
    lambda c, r: r.choice([{"snow": r.uniform(0.5, 4)}, {"combinations": "1.25D+1.75L+0.5S | 1.5D"}]),
    lambda c, r: {"end_length": r.uniform(100, 900), "lap_length": r.choice([None, 1500])},
    lambda c, r: {"d": None, "cover": 40, "Af": None, "db": None, "bars": r.choice(["2x3T20", "T16-125 B2"])},
    lambda c, r: _by_span(c, r),
]


def _by_span(case, generator):
    """Two spans, each with its own bars and load."""
    bars = ("4x25", "2x3T20", "3x20") if "b" in case else ("16@125", "12@100", "20@150")
    lists = {"bars": " | ".join(generator.sample(bars, 2)), "bars_top": " | ".join(generator.sample(bars, 2))}
    if "Afv" in case:
        lists |= {"Afv": None, "sv": None, "stirrups": "10@150 | 4x10@200"}
    spans = {"L": None, "spans": f"{case['L']:.0f}+{0.8 * case['L']:.0f}", "overhang_end": 1200.0}
    return lists | spans | {"Af": None, "db": None, "d": None, "cover": 45, "dead": f"{case['dead']:.3g} | 2"}


_OWN_GROUPS = {
    "design-section": [
        lambda c, r: {"Mu": r.uniform(20, 150), "Ms": r.choice([None, r.uniform(5, 90), -20.0])},
        lambda c, r: {"Mu": r.choice([None, 0.0]), "Vu": r.choice([0.0, 60.0])},
        lambda c, r: {"M_sus": c["Ms"] * r.choice([0.5, 1.2, -0.3]), "Vu": r.choice([None, 80.0, 80.0])},
        lambda c, r: {"Nu": r.choice([-300.0, -12.0, 40.0, 2000.0]), "Tu": r.choice([None, 1.0, 30.0])},
        lambda c, r: {"Nu": r.choice([-12.0, 40.0]), "bf": 3 * c["b"], "hf": r.choice([40.0, 150.0])},
        lambda c, r: {"b": 1000.0, "h": 300.0, "bars": "16@150", "bars_top": "20@125", "stirrups": None},
        lambda c, r: {"cover": None, "cover_stirrups": r.uniform(25, 45), "stirrups": r.choice(["10@150", "4x10@100"])},
        lambda c, r: r.choice([{"bars": None}, {"bars_top": "2x3T20", "bars2": "2x16"}]),
        lambda c, r: {"bars": None, "bars_top": None, "Af": 1200.0, "Af_top": 1500.0, "db": 20.0, "member": "slab"},
        lambda c, r: {"cover": None, "d": c["h"] - 70, "cover_top": r.choice([None, 45.0])},
    ],
    "column": [
        lambda c, r: {"shape": "round", "h": None},
        lambda c, r: {"Af": None, "bars": r.choice(["6x25", "7x32", "12x20", "4x32+4x25", "20x20"])},
        lambda c, r: {"Af": None, "rho": r.uniform(0.008, 0.04)},
        lambda c, r: {"Pu": r.uniform(-900, 400), "Mu": r.choice([None, 10.0, 150.0])},
        lambda c, r: {"n_bars": 12.0, "n_face": r.choice([2.0, 5.0, 6.0])},
        lambda c, r: {"ties": r.choice(["10@150", "8@300"])},
        lambda c, r: {"L": r.choice([None, 20_000.0])},
    ],
    "ebr-shear": [
        lambda c, r: {"wf": 100.0, "sf": r.uniform(150, 300)},
        lambda c, r: {"angle": r.choice([45.0, 60.0]), "plies": r.choice([1.0, 4.0, 12.0])},
        lambda c, r: {"Av": None, "sv": None, "Vc_code": "aci318-19", "Ast": r.uniform(600, 3000)},
        lambda c, r: {"dfv": None, "hf": r.choice([None, 120.0])},
        lambda c, r: {r.choice(["V_dead", "V_live"]): c["Vu"] * r.uniform(0.2, 0.4)},
        lambda c, r: {"V_dead": c["Vu"] * 0.4, "V_live": c["Vu"] * 0.3},
    ],
}
_SPAN = {"Mu": None, "Vu": None, "V_capacity": None, "L_bond": None}
_STRENGTHENING_GROUPS = [
    lambda c, r: {"Asc": r.uniform(100, 900), "dsc": r.uniform(25, 60), "fy": c.get("fy", 420)},
    lambda c, r: {"Av": r.uniform(50, 200), "sv": r.uniform(100, 400), "fyv": 400, "Vu": r.uniform(30, 250)},
    lambda c, r: {"Av": 0, "sv": None, "Vu": r.uniform(20, 120)},
    lambda c, r: {"L": c["df"] * r.uniform(10, 40)},
    lambda c, r: {"L": c["df"] * r.uniform(10, 40), "cutoff": r.uniform(0, 900), "Vu": None, "L_bond": None},
    lambda c, r: {"L": c["df"] * r.uniform(10, 40), "cutoff": r.uniform(0, 900), "Af": None, "frp": "2x2x16"},
    lambda c, r: _SPAN | {"L": 7000, "h": c["df"] * 1.02, "dead": r.uniform(0, 20), "live": r.uniform(5, 30)},
    lambda c, r: _SPAN | {"L": 6500, "h": c["df"] * 1.02, "dead_area": 2, "live_area": 5, "load_width": 2500},
    lambda c, r: {"dead_in_place": r.uniform(0, 1)} if "dead" in c or "dead_area" in c else {},
    lambda c, r: {"V_end": r.uniform(10, 150)},
]
_PLANK = {"b": 1200, "h": 203, "dp": 158, "df": 190, "cores": 6, "core_width": 150}
_TOPPED = _PLANK | {"h": 253, "dp": 208, "df": 240, "topping": 50, "fc_topping": 30}
_PRECAST_GROUPS = [
    lambda c, r: _PLANK | r.choice([{}, {"cores": 0, "core_width": None}]),
    lambda c, r: _PLANK | {"core_width": 120, "core_height": r.choice([90, 150]), "hf": r.choice([None, 30])},
    lambda c, r: _PLANK | _SPAN | {"L": r.uniform(3000, 8000), "dead_area": 1, "live_area": r.uniform(2, 15)},
    lambda c, r: _PLANK | {"opening_b": r.uniform(100, 350), "Ap_cut": 55, "opening_clear": 900},
    lambda c, r: _TOPPED | _SPAN | {"L": r.uniform(4000, 8000), "dead": 2, "live": r.uniform(3, 15)},
    lambda c, r: _TOPPED | {"M_dead": r.uniform(15, 35), "M_live": r.uniform(10, 45)},
    lambda c, r: {"Af": None, "frp": None, "tf": 1.2, "wf": r.uniform(100, 400), "df": c["h"]},
    lambda c, r: {"fpu": r.choice([1725, 1770, 2070])},
]
_OUTLINES = ["0, 900 | 100, 900 | 100, 250 | 500, 250", "0, 200 | 500, 400", "0, 300 | 500, 300"]
_LAYERS = [
    "440, 300, frp, 50000, 900",
    "50, 400, steel, 200000, 500 | 440, 1200, steel, 200000, 500 | 490, 100, frp, 160000, 2500, -0.001",
    "420, 500, strand, 196000, 1860, 0.006 | 460, 200, frp, 140000, 2000",
]
_PLAUSIBLE = {
    "Ec": (2e4, 4e4),
    "fct": (2, 4),
    "fr": (2, 5),
    "fcm": (45, 60),
    "Mcr": (20, 80),
    "CE": (0.6, 1),
    "eps_fu": (0.01, 0.02),
    "eps_cu": (0.003, 0.004),
    "eps_c1": (0.002, 0.0025),
    "eps_fd": (0.004, 0.012),
    "ffu": (600, 1500),
    "fy": (350, 550),
    "L_bond": (200, 3000),
    "db": (10, 25),
    "eps_sh": (1e-4, 6e-4),
    "h_eff": (60, 150),
    "s_crack": (80, 250),
    "Vu": (20, 200),
}


def _optional(declared, generator):
    kind = type(declared).__name__
    if kind == "Choice":
        return {declared.name: generator.choice(list(declared.words))}
    if kind != "Number":
        return {}
    size = declared.kind.size("SI")
    low, high = _PLAUSIBLE.get(declared.name) or (
        limit / size for limit in declared.usual or (declared.low, declared.high)
    )
    if low > 0 and high > 20 * low:
        return {declared.name: math.sqrt(low * high) * generator.lognormvariate(0, 0.8)}
    return {declared.name: generator.uniform(low, min(high, 3 * abs(low) or high))}


def _drawn(check):
    """bar_grade would contradict a case's Ef, so its own tests put it in that one's place."""
    return [declared for declared in check.optional if declared.name not in ("bar_grade", "edition")]


def _rounded(case):
    return {n: float(f"{v:.4g}") if isinstance(v, float) else v for n, v in case.items() if v is not None}


def as_range(case):
    """For the inputs of FRP_CALC."""
    return [*map(list, case.items()), [None, None], [None, None]]


def seeded_cases(check, method, count):
    """The first `count` of a method's cases, of which the first is its example."""
    if count <= 4:  # these are quick to make, and a test that needs no more should not wait for all
        return list(drawn_cases(check, method, count, has_result))
    made = max(count, count_for(check))
    return made_once(f"cases {check.name} {method.key} {made}", lambda: _with_hints(check, method, made))[:count]


def has_result(check, method, case):
    return not isinstance(frpxl.call("FRP_CALC", check.name, as_range(case), method.key, "output=value"), str)


def _with_hints(check, method, count):
    """Skips the known trials. If a finished case has no result, or a refused trial now has one, all are run."""
    known = known_trials(check, method)
    refused = []

    def is_kept(check, method, case):
        had_result = known.get(hint_for(case))
        if had_result is False:
            refused.append(case)
        return has_result(check, method, case) if had_result is None else had_result

    cases = list(drawn_cases(check, method, count, is_kept))
    is_still_refused = not any(has_result(check, method, case) for case in refused[::8])
    if is_still_refused and all(has_result(check, method, case) for case in cases):
        return cases
    return list(drawn_cases(check, method, count, has_result))


def drawn_cases(check, method, count, is_kept):
    """Each case is the example after a series of changes, of which those stand that `is_kept` accepts."""
    generator = random.Random(f"{check.name} {method.key}")
    example = _rounded({**check.example, **method.example})
    numbers = [name for name, value in example.items() if not isinstance(value, str)]
    yield example
    for _ in range(count - 1):
        case = example
        changes = [
            {name: example[name] * generator.lognormvariate(0, 0.4)} for name in numbers if generator.random() < 0.6
        ]
        for _ in range(generator.randint(0, 5) if _drawn(check) else 0):
            changes.append(_optional(generator.choice(_drawn(check)), generator))
        choices = [declared for declared in _drawn(check) if type(declared).__name__ == "Choice"]
        changes += [_optional(declared, generator) for declared in choices if generator.random() < 0.25]
        if "spans" in check.inputs and generator.random() < 0.4:
            changes = generator.sample(_MEMBER_GROUPS, generator.randint(1, 5)) + changes
        if own := _OWN_GROUPS.get(check.name):
            changes = generator.sample(own, generator.randint(0, 4)) + changes
        for name, groups in (("cutoff", _STRENGTHENING_GROUPS), ("cores", _PRECAST_GROUPS)):
            if name in check.inputs and generator.random() < 0.7:
                changes = generator.sample(groups, generator.randint(1, 4)) + changes
        for change in (*changes, *generator.sample(_GROUPS, generator.randint(0, 16))):
            try:
                change = change(case, generator) if callable(change) else change
            except (KeyError, TypeError, ValueError):
                continue  # it is in proportion to a number that this case does not have
            tried = _rounded(case | change)
            if change.keys() <= check.inputs.keys() and tried != case and is_kept(check, method, tried):
                case = tried
        yield case


def count_for(check):
    """More for each method of a check that has few methods and many inputs."""
    return 10 + 4 * len(_drawn(check)) // len(check.methods)
