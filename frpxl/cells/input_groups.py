"""The groups in which a calc sheet lists its inputs."""

from functools import cache

from frpxl.engine import units
from frpxl.engine.inputs import Input, Number

GEOMETRY = "Geometry"
MATERIALS = "Materials"
REINFORCEMENT = "Reinforcement"
LOADS = "Loads"
LIMITS = "Limits and factors"
GROUPS = (GEOMETRY, MATERIALS, REINFORCEMENT, LOADS, LIMITS)

# Names are separated by spaces, and * stands for any ending. An input that is not here is grouped by what it measures.
_BY_NAME = {
    GEOMETRY: "spans support shape position outline member bending joint Ag cores* core_* flange_service held_down k",
    MATERIALS: "fibre exposure bar_grade unit_weight density_factor eps_fu eps_cu eps_c1 eps_y dg aggregate cement RH "
    "law strand strand_law bond beta_cc",
    REINFORCEMENT: "bars* stirrups* ties cover* rho* frp d d2 d_* db df* dp dsc s sv sf tf wf plies scheme angle "
    "L_bond cutoff bend_ratio strip_* groove_* band_* clear_spacing edge_distance e cast form anchor* n_bars n_face "
    "dfv strand_db end end_length lap_length surface",
    LOADS: "point_* line_* dead_by* live_by* snow* occupancy combinations self_weight flange_weight psi months "
    "gamma_dead gamma_live load duration eps_bi sigma_cp action compression dead_in_place",
    LIMITS: "limit* w_limit V_capacity fire_steel",
}
_BY_KIND = {
    GEOMETRY: (units.LENGTH, units.INERTIA),
    MATERIALS: (units.CONCRETE_STRESS, units.BAR_STRESS),
    REINFORCEMENT: (units.AREA, units.PER_WIDTH[units.AREA]),
    LOADS: (units.FORCE, units.MOMENT, units.LINE_LOAD, units.AREA_LOAD, *units.PER_WIDTH.values()),
}


@cache
def group_of(declared: Input) -> str:
    """The heading under which an input is listed."""
    for group, patterns in _BY_NAME.items():
        if any(_matches(declared.name, pattern) for pattern in patterns.split()):
            return group
    for group, kinds in _BY_KIND.items():
        if isinstance(declared, Number) and declared.kind in kinds:
            return group
    return LIMITS


def _matches(name: str, pattern: str) -> bool:
    """True if the name is the pattern, or starts as a pattern that ends in * does."""
    if pattern.endswith("*"):
        return name.startswith(pattern[:-1])
    return name == pattern
