"""What the check of a slab, a beam or a section never covers. What depends on the case is added where it is found."""

_ALWAYS = (
    "fire",
    "vibration",
    "fatigue",
    "bearing",
    "the moment that a supporting column or wall takes",
    "axial force",
)

NOT_CHECKED_IN_SLAB = (*_ALWAYS, "torsion and two-way action", "punching", "openings")
NOT_CHECKED_IN_BEAM = (*_ALWAYS, "torsion", "lateral stability", "openings in the web")
NOT_CHECKED_IN_SECTION = (
    "deflection",
    "anchorage, laps and cut-offs",
    "bending about the other axis",
    "punching",
    "deep-beam action",
    "lateral stability",
    "fire",
    "vibration",
    "fatigue",
)
