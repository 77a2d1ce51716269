"""The strengthening limit: a member must still stand if damage takes its FRP away. It is not a check of fire."""

from typing import NamedTuple

import numpy as np

from frpxl.engine.constants import MPa, psi
from frpxl.engine.given import Given
from frpxl.engine.provisions import Provision, recalled
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Real
from frpxl.model.existing.actions import maximum_service_moments
from frpxl.model.existing.features import gives
from frpxl.model.loads import LoadCombinations
from frpxl.model.rounding import is_over_limit

HEAVY_LIVE_LOAD = recalled(
    "A live load over {7.2 kPa|150 psf} counts in full in the strengthening limit", clause="ACI 440.2R, 9.2"
)


class StrengtheningLimit(NamedTuple):
    """A code's factors on the loads that the member must carry without its FRP."""

    dead: float
    live: float
    provision: Provision
    sustained_provision: Provision  # for taking sustained live load in full

    def live_factor(self, x: Given) -> Real:
        """The factor on live load. The share psi of it that is sustained is taken in full."""
        if self.live >= 1:
            return self.live
        return np.where(x.has("psi"), self.live + (1 - self.live) * x.psi, x.literal(self.live))

    def provision_for(self, x: Given) -> Provision:
        """The provision that the rule rests on, which depends on whether psi is given."""
        return self.sustained_provision if gives(x, "psi") else self.provision


def check_strengthening_limit(
    x: Given, w: Working, Mu: Array, Md_bare: Array, loads: LoadCombinations, limit: StrengtheningLimit
) -> None:
    """Check the moment on the member without its FRP. Without M_dead and M_live, bound it from Mu."""
    name = "strengthening limit"
    live_factor = limit.live_factor(x)
    is_storage = is_over_limit(x.array("live_area"), x.maximum_limit(MPa(0.0072), psi(150 / 144))) & (limit.live < 1)
    if anywhere(is_storage):
        text = "Factor on live load without the FRP"
        in_full = w.default("k_live", 1, NUMBER, text, "a heavy live load", provision=HEAVY_LIVE_LOAD)
        live_factor = np.where(is_storage, in_full, live_factor)
    has_both = x.has("M_dead") & x.has("M_live")
    ratio = (limit.dead * x.M_dead + live_factor * x.M_live) / Md_bare
    w.rule("u_bare", ratio, name, provision=limit.provision_for(x), where=has_both)
    if not anywhere(~has_both):
        return
    given_dead = x.get("M_dead", 0)
    of_given = limit.dead * given_dead + live_factor * x.get("M_live", x.get("Ms", given_dead) - given_dead)
    if_all_live = live_factor * Mu / loads.live
    lowest = np.where(plain(if_all_live > of_given), if_all_live, of_given) / Md_bare
    dead, live = maximum_service_moments(x, Mu, loads)
    highest = (limit.dead * dead + np.where(x.has("psi"), plain(live_factor), 1) * live) / plain(Md_bare)
    needs = "M_dead and M_live"
    provision = loads.provision.at("")
    w.bound("u_bare_least", lowest, np.nan_to_num(highest), name, needs, provision=provision, where=~has_both)
    w.note(~has_both & ~(highest > 1), "strengthening limit only bounded: give M_dead and M_live")
