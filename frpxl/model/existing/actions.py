"""The moments on a strengthened member: whether they agree, which follow from the others, and their bounds."""

import numpy as np

from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model.existing.features import is_prestressed
from frpxl.model.loads import LoadCombinations
from frpxl.model.rounding import falls_short


def service_moment(x: Given) -> Array:
    """Ms, or else the sum of the dead and live moments. NaN where neither is given."""
    return x.get("Ms", x.M_dead + x.M_live)


def has_elastic_properties(x: Given) -> Mask:
    """True where stresses in service can be calculated. A prestressed section needs Ag, Ig and yb for that."""
    return x.has("Ag") if is_prestressed(x) else np.ones(x.size, dtype=bool)


def supply_moments_from_others(x: Given, w: Working, loads: LoadCombinations) -> None:
    """Supply what follows from M_dead or M_live together with one other moment."""

    def supply(name: str, moment: Array, where: Mask, provision: Provision) -> None:
        if anywhere(where := where & ~x.has(name)):
            declared = x.check.number(name)
            values = np.where(where, moment, x.peek(name))
            x.supply(name, w.step(name, values, declared.kind, declared.title, provision=provision, where=where))

    has_one_part = (x.has("M_dead") != x.has("M_live")) & has_elastic_properties(x)
    if anywhere(has_one_part):
        has_Ms = has_one_part & x.has("Ms")
        has_only_Mu = has_one_part & ~x.has("Ms") & (np.abs(x.array("Mu")) > 0)
        Mu = np.abs(x.Mu) if anywhere(x.array("Mu") < 0) else x.Mu
        dead = np.minimum(Mu / loads.dead_alone, (Mu - loads.live * x.M_live) / loads.dead)
        supply("M_dead", np.maximum(x.Ms - x.M_live, 0), has_Ms, MECHANICS)
        supply("M_dead", np.maximum(dead, 0), has_only_Mu, loads.provision)
        supply("M_live", np.maximum(x.Ms - x.M_dead, 0), has_Ms, MECHANICS)
        supply("M_live", np.maximum((Mu - loads.dead * x.M_dead) / loads.live, 0), has_only_Mu, loads.provision)
    supply("Mu", loads.maximum(x.M_dead, x.M_live), x.has("M_dead") & x.has("M_live"), loads.provision)


def refuse_contradictory_moments(x: Given, w: Working) -> None:
    """Refuse a factored moment that is less than a service moment, and a service moment less than its own part."""
    x = x.plain
    Mu = np.abs(x.array("Mu"))
    Ms, dead, live = (np.nan_to_num(x.array(name)) for name in ("Ms", "M_dead", "M_live"))
    for name, moment in (("Ms", Ms), ("M_dead + M_live", dead + live), ("Mi", x.array("Mi"))):
        w.refuse(IMPOSSIBLE, (Mu > 0) & falls_short(Mu, moment), f"Mu is less than {name}: Mu is the factored moment")
    w.refuse(IMPOSSIBLE, x.has("Ms") & falls_short(Ms, dead), "Ms is less than M_dead, which is a part of it")
    w.review(INPUTS_DISAGREE, x.has("Ms") & falls_short(Ms, dead + live), "Ms is less than M_dead + M_live")


def review_low_factored_moment(x: Given, w: Working, Mu: Array, design: Array, loads: LoadCombinations) -> None:
    """Question a Mu below the factored service moments, where those would exceed the design moment."""
    x = x.plain
    dead = x.get("M_dead", 0)
    live = x.get("M_live", 0)
    unexplained = np.maximum(x.get("Ms", 0) - dead - live, 0)
    factored = np.maximum(loads.without_live(dead), loads.with_live(dead + unexplained, live))
    text = "Mu is less than the service moments times the code's load factors, and that would fail"
    w.review(INPUTS_DISAGREE, falls_short(Mu, factored) & (factored > plain(design)), text)


def maximum_service_moments(x: Given, Mu: Array, loads: LoadCombinations) -> tuple[Array, Array]:
    """The dead and live moments that Mu or Ms allows, with as much dead load as possible, which is the worst case."""
    x = x.plain
    Mu = np.where(plain(Mu) > 0, plain(Mu), np.nan)
    given_live = x.get("M_live", 0)
    left_for_dead = np.where(x.has("Ms"), x.Ms - given_live, (Mu - loads.live * given_live) / loads.dead)
    dead = x.get("M_dead", np.maximum(np.fmin(Mu / loads.dead_alone, left_for_dead), 0))
    left_for_live = np.where(x.has("Ms"), x.Ms - dead, (Mu - loads.dead * dead) / loads.live)
    return dead, x.get("M_live", np.maximum(left_for_live, 0))
