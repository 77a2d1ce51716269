"""Known faults of frpxl, and falls that are not yet traced to a provision. Take each out when it is mended."""

from tests.checks.worse.exception import Allowed

EXCEPTIONS = [
    Allowed(
        "nsm-prestressed",
        "u_concrete u_strand u_creep",
        "Ms Ap_cut",
        "A service stress drops abruptly as an overloaded plank gets worse. The cause is not traced.",
    ),
    Allowed(
        "nsm ebr",
        "u_concrete",
        "Af Ef",
        "The concrete's service stress falls a little with less or softer FRP. The cause is not traced.",
    ),
    Allowed(
        "nsm ebr",
        "u_steel u_creep u_flexure",
        "fc L ffu",
        "A ratio falls by up to 2% in a step, in odd cases. The cause is not traced.",
    ),
]
