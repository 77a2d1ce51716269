"""The actions on a single span: from its uniform load in closed form, or from the user's own analysis."""

from functools import reduce

import numpy as np

from frpxl.checks.members.loads import COEFFICIENTS, Actions, Loads, SupportActions
from frpxl.codes.aci318.loads import LIVE_OVER_DEAD_AT_CROSSOVER
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS, Provision
from frpxl.engine.remarks import IMPOSSIBLE, INPUTS_DISAGREE, MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import NUMBER
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.member import given_actions
from frpxl.model.member.given_actions import is_below
from frpxl.model.rounding import exceeds


def _given_or_worked(x: Given, w: Working, name: str, worked: Array, provision: Provision = MECHANICS) -> Array:
    """An action: the user's own, or else the one that the loads give. One of the two is needed."""
    if name in x.numbers:
        w.review(INPUTS_DISAGREE, is_below(x.array(name), worked), f"the given {name} is less than the loads give")
    values = w.assume(name, worked, provision=provision)
    text = f"{name} is missing: give dead and live, or the moments and shear of an analysis"
    w.refuse(MISSING_INPUT, np.isnan(values), text)
    return values


def _complete_moments(x: Given, w: Working, loads: Loads) -> None:
    """Work out the dead-load or the live-load moment from the other and one of Mu and Ms, where there are no loads."""
    has_one_total = ~x.has("dead") & (x.has("Mu") != x.has("Ms"))
    for name, other in (("M_live", "M_dead"), ("M_dead", "M_live")):
        if not anywhere(is_fixed := has_one_total & x.has(other) & ~x.has(name)):
            continue
        known = getattr(x, other)
        # The most that leaves every combination within Mu.
        factors = (each[:2] if name == "M_dead" else each[1::-1] for each in loads.combinations)
        limits = [(x.Mu - on_known * known) / own for own, on_known in factors if anywhere(plain(own) > 0)]
        moment = np.where(x.has("Ms"), x.Ms - known, reduce(np.fmin, limits))
        w.refuse(
            IMPOSSIBLE, is_fixed & is_below(known + moment, known), f"{other} is {{{other}}}, too much for Mu or Ms"
        )
        moment = np.where(is_fixed, np.maximum(moment, 0), np.nan)
        x.supply(name, w.assume(name, moment, provision=loads.provision))


def actions_of(x: Given, w: Working, loads: Loads) -> Actions:
    """The actions on a single span: those that the user gives, and the others from the loads in closed form."""
    support = x.choice("support")
    coefficients = COEFFICIENTS[support]
    has_actions = not x.numbers.keys().isdisjoint(given_actions.ACTIONS)
    wu = loads.wu
    worked = {
        name: loads.moment(load, coefficients.in_span)
        for name, load in (("M_dead", loads.dead), ("M_live", loads.live))
    }
    if has_actions:
        _complete_moments(x, w, loads)
    M_dead = w.assume("M_dead", worked["M_dead"], provision=MECHANICS)
    M_live = w.assume("M_live", worked["M_live"], provision=MECHANICS)
    if has_actions:
        is_low = is_below(M_dead, worked["M_dead"]) | is_below(M_live, worked["M_live"])
        w.review(INPUTS_DISAGREE, is_low, "a given moment is less than the loads give")
    worked |= {"Mu": loads.factored(M_dead, M_live), "Vu": loads.shear(wu, coefficients.shear), "Ms": M_dead + M_live}
    Mu = _given_or_worked(x, w, "Mu", worked["Mu"], loads.provision)
    if "combinations" in x.numbers:
        loads.review_against_code(w, Mu, lambda combination: combination.of(plain(M_dead), plain(M_live)))
    Vu = _given_or_worked(x, w, "Vu", worked["Vu"])
    Ms = _given_or_worked(x, w, "Ms", worked["Ms"])
    if has_actions:
        is_raised = {name: exceeds(x.array(name), action) for name, action in worked.items()}
        given_actions.review_part_of_an_analysis(x, w, is_raised)

    lacks_dead = np.isnan(M_dead)
    w.note(lacks_dead, "without M_dead, all of Ms counts as live load for the immediate deflection")
    by_psi = M_dead + x.psi * (Ms - M_dead)
    M_sus = w.assume("M_sus", np.where(np.isnan(worked["Ms"]), Ms, by_psi))
    if anywhere(lacks_dead):
        M_dead = np.nan_to_num(M_dead)
    actions = Actions(Mu, Vu, Ms, M_dead, M_sus, None)
    if has_actions:
        w.review(INPUTS_DISAGREE, x.has("psi") & is_below(M_sus, by_psi), "M_sus is less than psi gives")
        _check_agreement(x, w, loads, actions)

    if coefficients.at_support is None:
        for name in (name for name in given_actions.SUPPORT_MOMENTS if name in x.numbers):
            text = f"{name} is given but the support is {support}: give support=propped or fixed"
            w.refuse(INPUTS_DISAGREE, getattr(x, name) > 0, text)
        return actions
    text = "elastic moments with full fixity, and no pattern loading"
    w.note(x.has("dead") & ~given_actions.has_any(x, given_actions.ACTIONS), text)
    by_loads = loads.moment(wu, coefficients.at_support)
    return actions._replace(support=_support_of(x, w, loads, actions, worked["Mu"], by_loads))


def _check_agreement(x: Given, w: Working, loads: Loads, actions: Actions) -> None:
    """Refuse given actions that cannot occur together, and question those that are unlikely to."""
    Mu, Vu, Ms, M_dead, M_sus, _ = actions
    w.refuse(IMPOSSIBLE, M_dead > Ms * (1 + 1e-9), "M_dead is {M_dead}, more than the whole service moment Ms = {Ms}")
    w.refuse(IMPOSSIBLE, is_below(Ms, x.M_live), "M_live is {M_live}, more than the whole service moment Ms = {Ms}")
    w.refuse(IMPOSSIBLE, is_below(M_sus, M_dead), "M_sus is {M_sus}, less than the dead-load moment {M_dead}")
    is_typed = x.has("Mu") | x.has("Ms")
    w.refuse(IMPOSSIBLE, is_typed & is_below(Mu, Ms), "Mu is {Mu}, less than the service moment Ms = {Ms}")
    # Of what is not known to be dead or live, take the share that gives the minimum factored moment.
    known_live = np.maximum(np.nan_to_num(x.array("M_live")), plain(Ms - M_sus))
    at_crossover = plain(Ms) * LIVE_OVER_DEAD_AT_CROSSOVER / (1 + LIVE_OVER_DEAD_AT_CROSSOVER)
    shares = (known_live, np.maximum(known_live, at_crossover))
    minimum = np.minimum(*(plain(loads.factored(Ms - live, live)) for live in shares))
    w.review(
        INPUTS_DISAGREE,
        is_typed & is_below(Mu, minimum),
        "Mu is less than the load factors make of the service moments",
    )
    arm = x.L if x.choice("support") == "cantilever" else x.L / 2
    w.review(INPUTS_DISAGREE, is_below(Vu * arm, Mu), "Vu is too small to build up Mu within the span")


def _support_of(
    x: Given, w: Working, loads: Loads, span: Actions, by_service: Array, by_loads: Array
) -> SupportActions:
    """The actions at a continuous support: the user's own, or else in proportion to the span's.

    `by_service` is the factored span moment that the service moments give, which a greater Mu leaves as it is.
    `by_loads` is the factored support moment that the loads give.
    """
    has_loads = x.has("dead")
    has_own = x.has("M_dead_support") | x.has("M_live_support")
    dead = w.need("M_dead_support", has_own)
    live = w.need("M_live_support", has_own)
    worked = np.where(has_own, loads.factored(dead, live), by_loads)
    Mu = _given_or_worked(x, w, "Mu_support", worked, loads.provision if anywhere(has_own) else MECHANICS)
    w.review(INPUTS_DISAGREE, has_own & is_below(Mu, by_loads), "a given moment is less than the loads give")
    w.review(INPUTS_DISAGREE, is_below(span.Vu * x.L, Mu), "Vu is too small to build up Mu_support within the span")
    is_raised = is_below(by_service, span.Mu)
    share = Mu / np.where(is_raised, by_service, span.Mu)
    description = "Support moment over span moment, in service too"
    share = w.step(
        "support_share", share, NUMBER, description, provision=loads.provision if anywhere(is_raised) else None
    )
    coefficient = COEFFICIENTS[x.choice("support")].at_support
    assert coefficient is not None

    def in_service(of_span: Array, live_share: Array | int) -> Array:
        elastic = loads.moment(loads.dead + live_share * loads.live, coefficient)
        in_proportion = np.where(plain(elastic) > plain(share * of_span) * (1 + 1e-9), elastic, share * of_span)
        return np.where(has_own, dead + live_share * live, in_proportion)

    Ms = in_service(span.Ms, 1)
    is_fixed = x.choice("support") == "fixed"
    M0_ratio = 1 + share / (1 if is_fixed else 2)
    has_both = has_loads & given_actions.has_any(x, given_actions.ACTIONS)
    if anywhere(has_both):
        # The loads fix the simple-span moment, so what the span gains, its supports lose.
        free = loads.moment(loads.dead + loads.live, (1, 8) if is_fixed else (17, 128))
        M0_ratio = np.where(has_both, np.clip(free / span.Ms, 1, 3), M0_ratio)
    behind_Mu = plain(Mu) * (1 + LIVE_OVER_DEAD_AT_CROSSOVER) / loads.by_code.dead_alone
    maximum_Ms = np.where(has_loads | has_own, plain(Ms), behind_Mu)
    return SupportActions(Mu, Ms, in_service(span.M_sus, x.psi), M0_ratio, maximum_Ms)
