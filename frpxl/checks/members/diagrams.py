"""A member's table: its envelopes of moment and shear, and its deflected shape."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from frpxl.checks.members.envelopes import Analysis, factored_maximum, factored_minimum, kind_in
from frpxl.engine.given import Given
from frpxl.engine.steps import TableColumn
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, LENGTH, MOMENT
from frpxl.mechanics.arrays import Array
from frpxl.mechanics.segments import ON_SUPPORT, Segment


def _shape(analysis: Analysis, segment: Segment, total: Array) -> Array:
    """The elastic shape under the worst pattern, brought to the deflection that was checked."""
    beam = analysis.layout.beam
    effect = beam.deflection(segment)
    shape = effect.dead + effect.most
    if not segment.is_span and beam.spans:
        down, up, live = beam.turn(segment)
        shape = shape + (down - up + live) * segment.stations / segment.length
        if shape[-1, 0] * total[0] <= 0:  # cracking has turned a lift into a drop
            shape = effect.dead + effect.most
    peak = shape.max(axis=0) if segment.is_span else shape[-1]
    is_lifted = segment.is_span and peak[0] < -shape.min()
    return shape * total / (-shape.min() if is_lifted else peak) if shape.any() else shape


def table_of(x: Given, analysis: Analysis, totals: Mapping[Segment, Array]) -> list[TableColumn]:
    """The table of a single case. Supports and point loads have two rows, for the shear on each side."""
    beam = analysis.layout.beam
    maximum = partial(factored_maximum, analysis.combinations)
    minimum = partial(factored_minimum, analysis.combinations)
    blocks = []
    for segment in beam.segments:
        stations = segment.stations[:, 0]
        moment = beam.moment(segment)
        way = segment.direction
        loaded = [place[0] for force, place in segment.points if force[0] > 0]
        rows = np.unique(stations, return_index=True)[1]
        before = rows[np.isin(stations[rows], loaded)]
        nudged = np.concatenate([stations[before] - ON_SUPPORT, stations[rows]])
        order = np.argsort(nudged, kind="stable")[::way]
        rows = np.concatenate([before, rows])[order]
        shear = beam.shear(segment, nudged[order, None])
        shears = way * maximum(shear), way * minimum(shear)
        blocks.append(
            [
                segment.origin + way * segment.stations[rows],
                maximum(moment)[rows],
                minimum(moment)[rows],
                *shears[::way],
                _shape(analysis, segment, plain(totals[segment]))[rows],
            ]
        )
    of_moment = kind_in(x, MOMENT)
    of_shear = kind_in(x, FORCE)
    headings = ("x", "Mu max", "Mu min", "Vu max", "Vu min", "deflection")
    kinds = (LENGTH, of_moment, of_moment, of_shear, of_shear, LENGTH)
    return list(map(TableColumn, headings, kinds, np.concatenate(blocks, axis=1)[..., 0] + 0.0))
