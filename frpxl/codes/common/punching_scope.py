"""What the codes' punching equations take for granted about the slab, its bars and the column."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from frpxl.codes.aci318.materials import minimum_structural_fc
from frpxl.engine.constants import inches, mm
from frpxl.engine.given import Given
from frpxl.engine.provisions import Provision, recalled
from frpxl.engine.remarks import OUTSIDE_SCOPE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import LENGTH, RATIO
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Real
from frpxl.model.call_outs import CallOut
from frpxl.model.connection.bars import called_out_bars, lesser_ratio
from frpxl.model.connection.column import drop_projection

STRUCTURAL_CONCRETE = recalled(
    "Punching: structural concrete has an fc of at least {17 MPa|2500 psi}", "Shown only where broken"
)

SLAB_BARS = recalled("Mean of the two directions' bars; their maximum spacing and minimum cover")

# What bounds a rule when ffu is not given.
_WEAKEST_BAR = 600  # MPa
_LOWEST_RUPTURE_STRAIN = 0.01
_HIGHEST_RUPTURE_STRAIN = 0.03

_HIGHEST_TESTED_RATIO = 0.04
_WALL_ASPECT = 4  # a column that is longer than this, over its width, acts as a wall
_JUST_OVER = 1 + 1e-9  # so that a change of units does not put a value over a limit that it equals


class MinimumSlabBars(NamedTuple):
    """A code's minimum area of bars in a two-way slab, over the gross section."""

    ratio: Callable[[Given, Real], Real]  # of the inputs and the bars' guaranteed strength
    provision: Provision
    depends_on_strength: bool


def _minimum_h_minus_d(x: Given) -> float:
    """The minimum depth of concrete beyond d, where the size of the bars is not known."""
    return x.minimum_limit(mm(20), inches(0.75))


def _usual_h_minus_d(x: Given) -> float:
    """The depth of concrete beyond d that bounds a rule when h is not given."""
    return x.constant(mm(45), inches(1.75))


def check_slab(x: Given, w: Working) -> None:
    """Check the slab's concrete, and the cover and spacing of its bars. These rules count only if Vu is given."""
    w.review(OUTSIDE_SCOPE, x.choice("fibre") == "basalt", f"{w.method.key} does not list basalt")
    w.review(OUTSIDE_SCOPE, x.rho > _HIGHEST_TESTED_RATIO, "rho is above the 4% of any tested slab")
    if "rho2" in x.numbers:
        w.review(OUTSIDE_SCOPE, x.rho2 > _HIGHEST_TESTED_RATIO, "rho2 is above the 4% of any tested slab")
    x.used.add("h")
    if "Vu" not in x.numbers:
        return
    is_loaded = x.has("Vu")
    if anywhere(x.fc < minimum_structural_fc(x)):
        ratio = minimum_structural_fc(x) / x.fc
        w.require("u_least_fc", ratio, "least concrete strength", provision=STRUCTURAL_CONCRETE, where=is_loaded)
    if "h" in x.numbers:
        ratio = _minimum_h_minus_d(x) / (x.h - x.d)
        w.require("u_cover", ratio, "least cover", provision=SLAB_BARS, where=is_loaded & ~x.has("bars"))
    for bars in called_out_bars(x):
        maximum = np.minimum(3 * x.get("h", x.d + _usual_h_minus_d(x)), x.maximum_limit(mm(305), inches(12)))
        spacing = x.literal(CallOut(*bars.call_out.T).spacing, LENGTH)
        name = f"greatest bar spacing{bars.name_ending}"
        w.require(f"u_spacing{bars.symbol_ending}", spacing / maximum, name, provision=SLAB_BARS, where=is_loaded)


def check_minimum_bars(x: Given, w: Working, minimum: MinimumSlabBars) -> None:
    """Check the direction with fewer bars against the code's minimum, if Vu is given.

    The minimum needs h, and may need ffu. Without them it is worked out for both the best and the worst that they
    could plausibly be, and the user is asked for them only if the verdict depends on it.
    """
    x.used.add("ffu")
    if "Vu" not in x.numbers:
        return
    given = x.plain
    rho = lesser_ratio(x)
    drop = drop_projection(x)
    weakest = given.get("ffu", np.maximum(_WEAKEST_BAR, _LOWEST_RUPTURE_STRAIN * given.Ef))
    thickest = given.get("h", given.d + _usual_h_minus_d(x)) + plain(drop)
    at_worst = minimum.ratio(given, weakest) * thickest / (plain(rho) * given.d)
    might_fail = x.has("Vu") & (at_worst > _JUST_OVER)
    if not anywhere(might_fail):
        return

    strongest = x.get("ffu", _HIGHEST_RUPTURE_STRAIN * x.Ef)
    thinnest = x.get("h", x.d + _minimum_h_minus_d(x)) + drop
    rho_min = minimum.ratio(x, strongest) * thinnest / x.d
    fails = might_fail & plain(rho_min > rho)
    rho_min = w.step("rho_min", rho_min, RATIO, "Minimum ratio on b d", provision=minimum.provision, where=fails)
    is_known = x.has("h")
    needs = "h"
    if minimum.depends_on_strength:
        is_known = is_known & x.has("ffu")
        needs = "h and ffu"
    name = "least reinforcement"
    at_best = rho_min / rho
    w.require("u_least_rho", at_best, name, provision=minimum.provision, where=might_fail & is_known)
    w.bound("u_least_rho", at_best, at_worst, name, needs, provision=minimum.provision, where=might_fail & ~is_known)


def review_elongated_column(x: Given, w: Working) -> None:
    """Question a column that is nearly a wall, for an equation with no term for the column's shape."""
    if "c2" in x.numbers:
        aspect = np.maximum(x.array("c1") / x.array("c2"), x.array("c2") / x.array("c1"))
        text = f"the column is over {_WALL_ASPECT} times as long as wide, and {w.method.key} ignores how shear gathers"
        w.review(OUTSIDE_SCOPE, aspect > _WALL_ASPECT * _JUST_OVER, f"{text} at its ends: use csa-s806-12")
