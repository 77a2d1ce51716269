"""What a slab or a beam adds to its parts: self-weight, analysis and deflection by increments."""

from tests.checks.worse.exception import Allowed

# The rules whose demand comes from the loads.
_ACTIONS = (
    "u_flexure u_rupture u_shear u_stirrups u_stirrup_spacing u_spacing "
    "u_cover u_crack u_creep u_stress u_strength r_live r_long_term"
)

EXCEPTIONS = [
    Allowed(
        "slab beam",
        _ACTIONS,
        "h b",
        "A smaller section weighs less. With d the same, a smaller h also leaves less cover to crack.",
        to_pass=True,
    ),
    Allowed(
        "slab beam design-section",
        "u_faces*",
        "h",
        "With d the same, a greater h is more cover, which the top bars take too, until they meet the bottom ones.",
        to_pass=True,
    ),
    Allowed("slab beam", _ACTIONS, "hf", "A thinner flange weighs less."),
    Allowed(
        "slab beam",
        _ACTIONS,
        "L",
        "Given moments mean less load on a longer span; and a longer span balances its overhang, or moves a "
        "support away from a point load.",
    ),
    Allowed(
        "slab beam",
        "u_spacing u_cover u_crack u_creep u_stress u_strength",
        "Mu M_live",
        "At given loads, more moment in the span leaves less at a fixed end.",
    ),
    Allowed(
        "slab beam",
        "u_creep u_stress u_crack u_spacing",
        "d cover",
        "Top bars at a given depth of their own, or with the cover unchanged, do not move with the bottom bars.",
    ),
    Allowed(
        "slab beam",
        "r_live r_long_term",
        "dead live M_dead unit_weight fc fr density_factor",
        "These deflections are increments, which are less once the dead load has cracked the member or lifts a span.",
    ),
    Allowed(
        "slab beam",
        "u_anchorage*",
        "L",
        "Where the minimum length governs, a longer span leaves more room for it.",
        to_pass=True,
    ),
    Allowed(
        "slab beam",
        "u_lap* u_anchorage*",
        "d b fc ffu eps_fu Ef cover h s Af",
        "A section that crushes sooner puts less stress in its bars; more concrete around them confines them better; "
        "and a shallow top bar has no factor for its location.",
        to_pass=True,
    ),
    Allowed("slab beam", "u_anchorage*", "dead live", "Beside a point load, more uniform load moves Mu/V outwards."),
    Allowed("slab beam", "u_minimum", "cover", "The minimum area is in proportion to d.", to_pass=True),
    Allowed(
        "slab beam",
        "r_live r_long_term",
        "dead fc hf",
        "CSA's curvature leaps at Mcr, and the deflection after the finishes leaves out what came before them. So less "
        "is left to come in a member that its dead load has cracked.",
        methods="csa-s806-12",
        to_pass=True,
    ),
    Allowed("slab beam", "r_long_term", "Af Ef d", "A softer back span lifts the tip of its overhang further."),
]
