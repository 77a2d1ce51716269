"""FRP_REQUIRED and FRP_GREATEST, against closed forms recomputed here and against fine sweeps of the checks."""

import math
import random

import numpy as np
import pytest

import frpxl
from frpxl.checks.catalogue import CHECKS
from tests.cases import as_range

PUNCHING = {"c1": 400, "d": 200, "fc": 35, "Ef": 50_000, "Vu": 250}
SHEAR = {"b": 300, "d": 540, "Af": 1885, "fc": 35, "Ef": 60_000, "ffu": 1000, "Vu": 150, "Afv": 157}
GLASS = {"fc": 35, "Ef": 60_000, "ffu": 1000}
SLAB = GLASS | {"L": 4000, "h": 220, "cover": 25, "bars": "16@125", "dead": 1.5, "live": 3, "limit": "L/240"}
BEAM = GLASS | {"L": 7000, "b": 250, "h": 550, "d": 490, "db": 20, "dead": 15, "live": 10, "limit": "L/480"}
BEAM |= {"Afv": 157, "sv": 100}
NSM, EBR = (dict(CHECKS[name].example) for name in ("nsm", "ebr"))


def least(check, case, unknown, options=None):
    return frpxl.call("FRP_REQUIRED", check, as_range(case), unknown, None, options)


def greatest(check, case, unknown, options=None):
    return frpxl.call("FRP_GREATEST", check, as_range(case), unknown, None, options)


def result(check, case):
    return getattr(frpxl, check.replace("-", "_"))(**{name: v for name, v in case.items() if v is not None})


def test_the_least_ratio_is_that_of_aci_s_equation():
    k = 250e3 / (0.75 * 0.8 * math.sqrt(35) * 2400 * 200)
    rho = k**2 / (2 * (1 - k)) * 4700 * math.sqrt(35) / 50_000
    assert least("punching", PUNCHING, "rho") == pytest.approx(rho, rel=1e-9)
    assert greatest("punching", PUNCHING | {"bars": "20@100"}, "s") == pytest.approx(100 * math.pi / (rho * 200))


@pytest.mark.parametrize(("options", "modulus"), [(None, 60_000), ("accept=pass", 45_000)])
def test_the_greatest_stirrup_spacing_is_that_of_aci_s_equation(options, modulus):
    """A PASS must also hold with the softer stirrups that the check guesses at."""
    rho_n = 1885 / (300 * 540) * 60_000 / (4700 * math.sqrt(35))
    Vc = 0.4 * math.sqrt(35) * 300 * 540 * (math.sqrt(2 * rho_n + rho_n**2) - rho_n)
    spacing = 157 * 0.004 * modulus * 540 / (150e3 / 0.75 - Vc)
    assert greatest("shear", SHEAR, "sv", options) == pytest.approx(spacing, rel=1e-9)


def test_a_value_that_is_only_review_says_so_and_is_not_a_pass():
    assert greatest("shear", SHEAR, "sv", "output=status") == "REVIEW"
    assert "a larger sv gives REVIEW" in greatest("shear", SHEAR, "sv", "accept=pass; output=notes")
    basalt = PUNCHING | {"fibre": "basalt"}
    assert least("punching", basalt, "rho", "accept=pass") == "#N/A"
    assert "does not list basalt" in least("punching", basalt, "rho", "accept=pass; output=notes")


@pytest.mark.parametrize(
    ("check", "case", "unknown", "cause"),
    [
        ("punching", PUNCHING | {"bars": "20@100"}, "rho", "fixed by bars"),
        ("punching", PUNCHING | {"bars": "20@100", "rho": 0.0157}, "d", "bars and rho disagree"),
        ("nsm", NSM | {"frp": "3x10"}, "Af", "fixed by frp"),
        ("ebr", EBR | {"wf": 305}, "Af", "fixed by wf"),
        ("ebr", EBR | {"wf": 305}, "tf", "other inputs fix it"),
        ("slab", SLAB, "Af", "fixed by bars"),
        ("slab", SLAB, "db", "fixed by bars"),
        ("slab", SLAB, "d", "fixed by h and cover"),
        ("slab", SLAB | {"bars": None, "db": 16, "s": 125}, "Af", "fixed by db and s"),
        ("slab", SLAB | {"Ef": None, "bar_grade": "d7957"}, "ffu", "fixed by bar_grade"),
        ("beam", BEAM | {"rho": 0.01}, "Af", "fixed by rho"),
        ("beam", BEAM | {"Af": 1257, "stirrups": "2x10@100"}, "Afv", "fixed by stirrups"),
        ("shear", SHEAR, "sv", "FRP_GREATEST"),
        ("slab", SLAB, "L", "FRP_GREATEST"),
        ("slab", SLAB, "live", "FRP_GREATEST"),
        ("slab", SLAB, "bars", "FRP_GREATEST"),
        ("slab", SLAB | {"accept": "maybe"}, "h", "expected one of review, pass"),
    ],
)
def test_required_refuses_and_names_the_cause(check, case, unknown, cause):
    assert least(check, case, unknown) == "#VALUE!"
    assert cause in least(check, case, unknown, "output=notes")


@pytest.mark.parametrize(
    ("check", "case", "unknown", "error", "cause"),
    [
        ("slab", SLAB | {"Mu": 30}, "L", "#VALUE!", "Mu would not change with it"),
        ("slab", SLAB | {"Af": 1608}, "s", "#VALUE!", "fixed by Af"),
        ("slab", SLAB, "point_live", "#VALUE!", "point_live is missing"),
        ("slab", SLAB | {"bars": "16 or so"}, "s", "#VALUE!", "expected bars such as"),
        ("slab", SLAB | {"fc": None}, "L", "#VALUE!", "fc is missing"),
        ("slab", SLAB, "support", "#VALUE!", "an input that is a number"),
        ("beam", BEAM | {"bars": "4x20"}, "bars", "#VALUE!", "without a spacing"),
        ("slab", SLAB | {"L": 9000}, "live", "#NUM!", "long-term deflection governs"),
        ("punching", PUNCHING | {"rho": 0.01}, "d", "#NUM!", "FRP_REQUIRED finds a minimum"),
    ],
)
def test_greatest_refuses_and_names_the_cause(check, case, unknown, error, cause):
    assert greatest(check, case, unknown) == error
    assert cause in greatest(check, case, unknown, "output=notes")


def test_a_span_is_not_stretched_beyond_the_method_s_scope_unless_asked():
    """A column is short up to k L / r = 17, where r is 0.3 h or h / sqrt(12)."""
    column = dict(CHECKS["column"].example)
    assert 17 * 500 / math.sqrt(12) - 1 < greatest("column", column, "L") <= 17 * 0.3 * 500
    assert "slender" in greatest("column", column, "L", "accept=review; output=notes").partition(";")[0]
    basalt = PUNCHING | {"rho": 0.012, "fibre": "basalt"}  # REVIEW at every load
    assert greatest("punching", basalt, "Vu") == pytest.approx(result("punching", basalt).design)


def test_zero_is_tried():
    assert least("nsm", NSM | {"Mu": 100}, "Af") == 0
    assert least("shear", SHEAR | {"Vu": 20, "sv": 150}, "Afv") == 0
    assert least("nsm", NSM, "Af") > 0


def test_an_area_that_cannot_be_built_is_no_answer():
    assert least("beam", BEAM, "Af") == "#NUM!"
    assert not (result("beam", BEAM | {"Af": np.arange(5.0, 12_000, 5)}).utilisation <= 1).any()


def test_an_area_must_fit_in_whole_bars():
    """Four bars fit the 239 mm, and five need 2 x 20 + 5 x 20 + 4 x 25 = 240."""
    case = BEAM | {"b": 239, "d": 515, "L": 4000, "live": 0}
    case["dead"] = greatest("beam", case | {"Af": 4.3 * 100 * math.pi}, "dead")
    assert result("beam", case | {"Af": 4.4 * 100 * math.pi}).utilisation < 1
    assert "in whole bars, room for the bars" in least("beam", case, "Af", "output=notes")


def test_the_least_depth_over_fixed_bars_leaves_them_cover():
    """Of 15 mm, outside the thinnest stirrup."""
    assert least("beam", BEAM | {"L": 4000, "Af": 1257}, "h", "accept=review") == 490 + 20 / 2 + 6 + 15


def test_a_count_is_whole():
    case = EBR | {"Af": None, "wf": 300, "tf": 0.3}
    plies = least("ebr", case, "plies", "accept=review")
    assert [result("ebr", case | {"plies": n}).utilisation <= 1 for n in range(1, int(plies) + 1)].count(True) == 1
    assert plies.is_integer()


@pytest.mark.parametrize("width", [1e-3, 1e-5])
def test_a_pass_far_narrower_than_a_step_is_found(width):
    """Any shallower is too weak, and any deeper has less than ACI's least area, 0.41 sqrt(fc) b d / ffd."""
    case = GLASS | {"b": 300, "Af": 500, "member": "beam"}
    deepest = 500 * 700 / (0.41 * math.sqrt(35) * 300)
    case["Mu"] = result("flexure", case | {"d": deepest * (1 - width)}).design
    assert least("flexure", case, "d") == pytest.approx(deepest * (1 - width), rel=1e-9)
    assert greatest("flexure", case, "d") == pytest.approx(deepest, rel=1e-9)


@pytest.mark.parametrize(
    ("check", "case", "unknown", "typed"),
    [
        ("slab", SLAB, "s", lambda v: {"bars": f"16@{v:.9f}"}),
        ("slab", SLAB | {"bars": None, "db": 16}, "s", lambda v: {"bars": f"16@{v:.9f}"}),
        ("slab", SLAB | {"L": None, "spans": "4 m+5 m"}, "L", lambda v: {"spans": f"{0.8 * v:.9f}+{v:.9f}"}),
        ("slab", SLAB | {"support": "fixed", "bars_top": "12@99"}, "bars_top", lambda v: {"bars_top": f"12@{v:.9f}"}),
        (
            "slab",
            SLAB | {"point_live": "2@1000+1@3000"},
            "point_live",
            lambda v: {"point_live": f"{v:.9f}@1000+{v / 2:.9f}@3000"},
        ),
        (
            "beam",
            BEAM | {"L": 4000, "Af": 1257, "Afv": None, "sv": None, "stirrups": "2x8@100"},
            "sv",
            lambda v: {"stirrups": f"2x8@{v:.9f}"},
        ),
        (
            "punching",
            {"units": "US", "c1": 16, "d": 8, "fc": 5000, "Ef": 7000, "Vu": 60, "bars": "#6@4"},
            "spacing",
            lambda v: {"bars": f"#6@{v:.9f}"},
        ),
    ],
)
def test_a_figure_within_a_notation_just_passes_when_typed_back(check, case, unknown, typed):
    found = greatest(check, case, unknown)
    below, above = (result(check, case | typed(found * factor)).utilisation for factor in (1 - 1e-7, 1 + 1e-7))
    assert below <= 1 < above


_SWEPT = [
    ("punching", PUNCHING | {"rho": 0.012, "h": 240}, "d c1 rho fc", "Vu M1"),
    ("shear", SHEAR | {"sv": 120}, "d b Afv", "sv Vu"),
    ("flexure", dict(CHECKS["flexure"].example) | {"h": 500}, "Af d fc", "Mu"),
    ("slab", SLAB, "h Ef", "L live"),
    ("slab", SLAB | {"support": "propped"}, "h", "L dead"),
    ("beam", BEAM | {"L": 4500, "Af": 1257}, "b fc", "L live sv"),
    ("nsm", NSM, "Af", "Mu"),
]


@pytest.mark.parametrize(("check", "example", "smaller", "greater"), _SWEPT)
@pytest.mark.parametrize("accept", ["review", "pass"])
def test_a_fine_sweep_finds_nothing_beyond_the_answer(check, example, smaller, greater, accept):
    generator = random.Random(f"{check} {smaller} {accept}")
    case = example | {n: example[n] * generator.uniform(0.7, 1.2) for n in ("fc", "Vu", "Mu", "dead") if n in example}

    def passes(unknown, values):
        found = result(check, case | {unknown: values})
        return found.status == "PASS" if accept == "pass" else found.utilisation <= 1

    for search, unknown in [*((least, name) for name in smaller.split()), *((greatest, n) for n in greater.split())]:
        declared = CHECKS[check].inputs[unknown]
        values = np.geomspace(max(declared.low, declared.high * 1e-7), declared.high, 6001) / declared.kind.size("SI")
        passing, found = values[passes(unknown, values)], search(check, case, unknown, f"accept={accept}")
        if isinstance(found, str):
            assert not len(passing), (unknown, found)
            continue
        assert passes(unknown, float(f"{found:.15g}")), unknown
        assert not np.any(passing < found * (1 - 1e-8) if search is least else passing > found * (1 + 1e-8)), unknown
