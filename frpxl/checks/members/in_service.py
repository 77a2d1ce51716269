"""The bars of one face under their service moments: crack control, and their stress."""

from collections.abc import Sequence
from functools import partial

from frpxl.checks.cracking.indirect import BAR_SPACING, CRACK_Z
from frpxl.checks.members.faces import Numbers
from frpxl.checks.members.parts import MemberCode, SectionSymbols
from frpxl.checks.members.stations import Station, Stations, run_at_stations
from frpxl.checks.stresses import BAR_STRESS_CHECK
from frpxl.codes.base import CrackControl
from frpxl.engine.parts import Part
from frpxl.engine.working import Working


def check_in_service(
    code: MemberCode,
    w: Working,
    stations: Sequence[Station],
    symbols: SectionSymbols,
    place: str,
    *,
    is_at_support: bool,
) -> tuple[Part, Numbers]:
    """Check each station, and return the working and the numbers of the one that governs the crack control."""
    how = partial(Stations, choices={}, is_at_support=is_at_support)
    w.heading(f"Crack control{place}")
    if code.rules.crack_control is CrackControl.BAR_SPACING:
        limited = [each._replace(numbers=each.numbers | {"limit": w.given.w_limit}) for each in stations]
        governing = run_at_stations(code, w, how(BAR_SPACING, symbols.cracking, "u_spacing"), limited)
    else:
        governing = run_at_stations(code, w, how(CRACK_Z, symbols.cracking, "u_crack"), stations)
    w.heading(f"Bar stress{place}")
    run_at_stations(code, w, how(BAR_STRESS_CHECK, symbols.stress, "u_creep"), stations)
    return governing
