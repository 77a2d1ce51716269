"""What the check of a slab or a beam never covers. What depends on the case is added where it is found."""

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
