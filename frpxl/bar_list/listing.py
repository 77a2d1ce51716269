"""The whole bar list of one case, or the reason why it has none."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from frpxl.bar_list import pieces
from frpxl.bar_list.cut_offs import LEFT, RIGHT, CutOffs
from frpxl.bar_list.envelope import envelope_of
from frpxl.bar_list.groups import Counter, call_out_of
from frpxl.bar_list.marks import (
    FITTED_STEP,
    LENGTH_STEP,
    SPACING_STEP,
    BarList,
    BarMark,
    Group,
    ListOptions,
    Role,
    Run,
    rounded_down,
    rounded_up,
)
from frpxl.bar_list.sections import Sections
from frpxl.bar_list.stirrup_zones import stirrup_marks
from frpxl.checks.members.reinforcement import depth_taken
from frpxl.engine.declaration import Check
from frpxl.engine.errors import Error, InputError
from frpxl.engine.given import Given
from frpxl.engine.outcome import Outcome
from frpxl.engine.remarks import Weight
from frpxl.engine.units import FOOT, LENGTH
from frpxl.engine.verdict import ERROR, FAIL, NOTE_SEPARATOR, REVIEW
from frpxl.engine.working import Working
from frpxl.model.frp import fibre_of
from frpxl.model.layers import minimum_pitch
from frpxl.model.member.layout import letter

DEFAULT_STOCK = {"SI": 12_000.0, "US": 40 * FOOT}
DENSITIES = {"glass": 2100.0, "basalt": 2100.0, "carbon": 1600.0, "aramid": 1400.0}  # kg/m3, typical of bars


def refuse_other_checks(check: Check) -> None:
    """Raises InputError unless the check is of a whole member with spans."""
    if not check.member_type.has_spans:
        raise InputError(f"{check.name} has no bar list: expected slab or beam")


def _refuse_unless_sound(outcome: Outcome) -> list[str]:
    """Raises InputError for a member that is in error or fails. Returns the reasons for a REVIEW."""
    status = outcome.status_codes()[0]
    if status == ERROR:
        raise InputError(outcome.notes()[0], Error(outcome.value().codes[0] or Error.NA))
    if status == FAIL:
        raise InputError(
            f"the member is a FAIL, so it has no bar list: {outcome.notes()[0].partition(NOTE_SEPARATOR)[0]}", Error.NA
        )
    return [outcome.notes(Weight.REVIEW)[0]] if status == REVIEW else []


def _refuse_areas(x: Given) -> None:
    """Raises InputError for reinforcement that has an area but no size."""
    if x.has("Af_top")[0] and not x.has("bars_top")[0]:
        raise InputError("Af_top is an area with no size, which cannot be listed: give bars_top", Error.NA)
    if x.check.member_type.has_stirrups and x.array("Afv")[0] > 0 and not x.has("stirrups")[0]:
        raise InputError("Afv is an area with no size, which cannot be listed: give stirrups", Error.NA)


def _worked(working: Working, symbol: str) -> float:
    """A line of the member's working."""
    return float(np.ravel(working.cited(symbol))[0])


def _hangers(layout: CutOffs) -> Iterator[Run]:
    """The bars that are given on a face that is never in tension."""
    x = layout.x
    is_cantilever = not layout.beam.spans
    name = "bars" if is_cantilever else "bars_top"
    if x.has(name)[0] and x.has("bars_top")[0] and (is_cantilever or not layout.bars.supports):
        cover = layout.sections.cover(layout.bars.main)
        start = max(layout.ends[LEFT], -layout.embedment) if is_cantilever else layout.ends[LEFT]
        for group in layout.counter.called_out(call_out_of(x.array(name)), name, 0, cover):
            yield Run(Role.HANGER, not is_cantilever, group, start, layout.ends[RIGHT], notes=("hangers",))


def _distribution_bars(layout: CutOffs, working: Working, runs: list[Run], stock: float) -> Iterator[BarMark]:
    """A slab's bars across the span, of the main bars' size: on the bottom bars, and under each set of top bars."""
    system = layout.x.system
    counter = layout.counter
    run = min((run for run in runs if run.face), key=lambda run: (run.is_top, -run.group.size.diameter))
    size = run.group.size
    spacing = min(1000 * size.area / _worked(working, "Af_distribution"), _worked(working, "s_distribution"))
    spacing = rounded_down(spacing, SPACING_STEP[system]) or spacing
    length = counter.unit_width
    count = 1.0
    notes = ["across the span"]
    if not math.isnan(counter.width):
        length = rounded_down(counter.width - 2 * layout.sections.cover(layout.bars.main), FITTED_STEP[system])
        if length <= 0:
            raise InputError("width leaves no room between the covers", Error.NUM)
    if length > stock:
        lap = pieces.lap_of(layout, run)
        usable = rounded_down(stock, LENGTH_STEP[system])
        if usable < 2 * lap:
            raise pieces.too_short(stock, lap, layout)
        count = rounded_up((length - lap) / (usable - lap))
        length = rounded_up((length - lap) / count + lap, LENGTH_STEP[system])
        notes.append(f"{count:g} pieces in each line, lapped by at least {LENGTH.show(lap, system)}")
    both_faces = layout.bars.spans, layout.bars.supports.values()
    taken = [max(depth_taken(layout.x, face)[0] for face in faces) for faces in both_faces if faces]
    if len(taken) > 1 and layout.sections.given("h") - sum(taken) < size.diameter - 1e-6:
        layout.doubts.append("the distribution bars do not fit between the top and the bottom bars")
    stretches = [("bottom", layout.supports[0], layout.supports[-1])] if layout.beam.spans else []
    for top in sorted((run for run in runs if run.is_top), key=lambda run: run.start):
        if stretches and stretches[-1][0] == "top" and top.start <= stretches[-1][2]:
            stretches[-1] = "top", stretches[-1][1], max(stretches[-1][2], top.end)
        else:
            stretches.append(("top", top.start, top.end))
    for face, start, end in stretches:
        lines = rounded_up((end - start) / spacing)
        first = rounded_down((start + end - (lines - 1) * spacing) / 2, FITTED_STEP[system])
        group = Group(size, count * lines, spacing)
        yield BarMark(
            Role.DISTRIBUTION, face, group, "straight", first, first + (lines - 1) * spacing, length, (*notes,)
        )


def _crowded_supports(layout: CutOffs, runs: list[Run]) -> Iterator[str]:
    """A doubt for each support where a neighbour's top bars arrive too, and cannot all lie in one layer."""
    x = layout.x
    for number, face in layout.bars.supports.items():
        place = layout.supports[number]
        over = [run for run in runs if run.role is Role.TOP and not run.group.is_inner and run.start < place < run.end]
        own = sum(run.group.number for run in over if run.face is face)
        if not 0 < own < sum(run.group.number for run in over):
            continue
        largest = np.array([max(run.group.size.diameter for run in over)])
        gap = float((minimum_pitch(x, largest) - largest)[0])
        needed = sum(run.group.number * run.group.size.diameter for run in over) + (own - 1) * gap  # lapped in pairs
        if needed > float(face.outer["b"][0]) - 2 * layout.sections.cover(face):
            yield f"the top bars that overlap at support {letter(number)} do not fit one layer: give both the same bars"


def _basis(layout: CutOffs, marks: list[BarMark], working: Working) -> Iterator[str]:
    """What the list leaves to the engineer."""
    if not (layout.is_end_given(LEFT) and layout.is_end_given(RIGHT)):
        yield "end_length is not given: check that the end supports have room for the bars"
    stirrups = [mark for mark in marks if mark.role is Role.STIRRUP]
    for face in ("top", "bottom"):
        bars = [mark for mark in marks if mark.face == face]
        places = (place for zone in stirrups for place in np.arange(zone.start, zone.end + 1, zone.group.spacing))
        if not all(any(bar.start <= place <= bar.end for bar in bars) for place in places):
            yield f"add hangers where the stirrups have no {face} bars"
    if (skin := working.find("h_skin")) and np.any(skin.where):
        yield "skin bars are needed, and are not listed"


def bar_list_of(outcome: Outcome, typed: Mapping[str, object], options: ListOptions) -> BarList:
    """The list of a single case that has been run without tracing. Raises InputError if it has none."""
    refuse_other_checks(outcome.check)
    doubts = _refuse_unless_sound(outcome)
    working = outcome.groups[0][1]
    x = working.given
    member = x.found["member"]
    if member.analysis is None:
        cause = "actions from another analysis have no envelope to place the cut-offs"
        raise InputError(f"{cause}: give the spans and loads, and leave out the moments and the shear", Error.NA)
    _refuse_areas(x)
    stock = DEFAULT_STOCK[x.system] if math.isnan(options.stock) else options.stock
    with np.errstate(all="ignore"):
        analysis = member.analysis()
        beam = analysis.layout.beam
        envelopes = {segment: envelope_of(analysis, segment) for segment in beam.segments}
        counter = Counter(x, typed, options.width)
        layout = CutOffs(Sections(member, working), counter, beam, envelopes, _worked(working, "fr"))
        runs = [*pieces.joined(layout.runs()), *_hangers(layout)]
        marks = [mark for run in runs for mark in pieces.marks_of(layout, run, stock)]
        if x.check.member_type.has_stirrups:
            marks += stirrup_marks(layout)
            doubts += _crowded_supports(layout, runs)
        if x.check.member_type.has_distribution_bars:
            marks += _distribution_bars(layout, working, runs, stock)
    if longest := max((mark.length for mark in marks if mark.length > stock + 1e-6), default=0):
        raise InputError(f"stock is shorter than a stirrup, which takes {LENGTH.show(longest, x.system)}", Error.NUM)
    numbered = [
        mark._replace(mark=f"{role.value}{number}")
        for role in Role
        for number, mark in enumerate((mark for mark in marks if mark.role is role), 1)
    ]
    density = options.density
    if math.isnan(density):
        density = DENSITIES[str(np.ravel(fibre_of(x, Working(x, working.method)))[0])]
    is_per_width = counter.is_slab and math.isnan(options.width)
    extent = float(envelopes[beam.segments[0]].top.x[0]), float(envelopes[beam.segments[-1]].top.x[-1])
    basis = list(_basis(layout, marks, working))
    fixed = [number for number, is_fixed in enumerate(member.geometry.fixed_ends) if is_fixed] if beam.spans else [0]
    doubts += layout.doubts
    return BarList(numbered, x.system, layout.supports, fixed, extent, density, is_per_width, doubts, basis)
