"""The layouts offered for each row, each checked once more in full; or the reason why there are none."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np

from frpxl.cells.summary import rounded_up
from frpxl.design.blanks import Blanks
from frpxl.design.by_span import varied_along
from frpxl.design.layouts import STIRRUPS, Layouts, has_extra_legs, has_two_layers
from frpxl.design.members import Members
from frpxl.design.omitted import advice_on_exposure, advice_on_guess
from frpxl.design.search import find_best
from frpxl.engine.errors import Error
from frpxl.engine.evaluate import Rows
from frpxl.engine.outcome import Outcome
from frpxl.engine.remarks import Weight
from frpxl.engine.verdict import ERROR, FAIL, PASS, REVIEW
from frpxl.schedules.moments import with_worst_moments

_NO_ROOM = (
    "no layout has room: the bars must fit the width, clear the other face's bars, and give each stirrup leg "
    "a bar and its cover; try a larger section"
)


class Offer(NamedTuple):
    """One layout for one row, with the results of its check."""

    call_outs: dict[str, str]
    volume: float
    status: int
    utilisation: float
    governing: str
    notes: str
    review_reasons: str
    lacks_stirrup_cover: bool = False  # the cover leaves room for no size of stirrup
    has_room: bool = True  # some layout of the row can be placed
    advice: tuple[str, ...] = ()  # names each input that was left out and has cost FRP

    @property
    def distance_from_pass(self) -> tuple[int, float]:
        """A key that sorts misses, with the nearest first."""
        return self.status, self.utilisation if self.status == FAIL else 0

    @property
    def error(self) -> Error:
        """The error that a cell shows if this is the nearest miss."""
        is_bad_input = self.status == ERROR and self.has_room
        return Error.VALUE if is_bad_input else Error.NUM

    def why_none_passes(self, depth: str = "") -> str:
        """The message for a row whose nearest miss this is. `depth` is the depth that was tried, as in "h=200"."""
        call_outs = (f"{name}={text}" for name, text in self.call_outs.items() if text)
        layout = ", ".join(filter(None, [depth, *call_outs]))
        if self.status == FAIL:
            nearest = f"the nearest miss is {layout}, with" if layout else "it has"
            message = f"no layout passes: {self.governing} governs; {nearest} a utilisation of "
            message += f"{rounded_up(self.utilisation):.2f}"
            if self.lacks_stirrup_cover:
                message += "; the cover, which is measured to the main bars, leaves no room for stirrups"
            return message
        if self.status == REVIEW:
            message = f"no layout is better than REVIEW: {self.review_reasons}"
            if layout:
                message += f"; the lightest is {layout}"
            return message
        return self.notes


@dataclass
class Offers:
    """The result of a design, by row."""

    passing: dict[int, list[Offer]] = field(default_factory=dict)  # best first
    misses: dict[int, Offer] = field(default_factory=dict)  # the nearest miss of each row where none passes

    def add(self, rows: Rows, found: list[list[Offer]]) -> None:
        """Takes in a search of those rows. An earlier miss stays, unless the new one is nearer."""
        for row, own in zip(rows.tolist(), found, strict=True):
            if passing := [offer for offer in own if offer.status == PASS]:
                self.passing[row] = passing
                self.misses.pop(row, None)
            elif row not in self.misses or own[0].distance_from_pass < self.misses[row].distance_from_pass:
                self.misses[row] = own[0]

    def needs_more(self, row: int) -> bool:
        """True unless the row has a layout that passes, or its inputs are at fault. Thinner bars may clear a REVIEW."""
        miss = self.misses.get(row)
        return miss.error is Error.NUM if miss else row not in self.passing


def offers_for(blanks: Blanks, count: int, *, may_add_layer: bool = True, may_vary: bool = True) -> Offers:
    """Up to `count` passing layouts for each member, or else its nearest miss.

    `may_vary` allows practical call-outs to differ from span to span.
    """
    offers = Offers()
    for rows, layouts in blanks.groups:
        in_one_layer = layouts.only(lambda own: ~has_two_layers(own))
        if in_one_layer.size:
            offers.add(rows, _offers_of(blanks.members.take(rows), in_one_layer, count, may_vary=may_vary))
        has_more = in_one_layer.size < layouts.size or any(
            has_extra_legs(own).any() for own in layouts.choices.values()
        )
        rows = rows[[offers.needs_more(row) for row in rows.tolist()]]
        if may_add_layer and has_more and len(rows):
            members = blanks.members.take(rows)
            offers.add(rows, _offers_of(members, layouts, count, may_vary=may_vary, is_last_resort=True))
    return offers


def _offers_of(
    members: Members, layouts: Layouts, count: int, *, may_vary: bool, is_last_resort: bool = False
) -> list[list[Offer]]:
    """For each member, its passing layouts or else its nearest miss."""
    results = list(find_best(members, layouts, count, tries_all_legs=is_last_resort or layouts.is_practical))
    # A layout that was passed over for a guess is checked in the same run as those that are offered.
    listed = [np.concatenate([found.chosen, found.doubted[: int(found.passes)]]) for found in results]
    rows = np.repeat(np.arange(members.size), list(map(len, listed)))
    entries = picks = np.concatenate(listed)
    if layouts.is_practical and may_vary:
        passes = [
            found.passes and index < len(found.chosen)
            for found, own in zip(results, listed, strict=True)
            for index in range(len(own))
        ]
        entries = varied_along(members, layouts, rows, picks, np.array(passes))
    checked = _checked_in_full(members.take(rows), layouts, entries)
    # Savings are measured before any span is lightened.
    volumes = layouts.volumes(members.first_cases, np.array([own[0] for own in listed])).tolist()
    indoors = dict(advice_on_exposure(members, layouts, results))
    offers = []
    for row, found in enumerate(results):
        first, *others = islice(checked, len(found.chosen))
        for doubted in islice(checked, len(listed[row]) - len(found.chosen)):
            first = first._replace(advice=advice_on_guess(1 - doubted.volume / volumes[row], doubted.review_reasons))
        if row in indoors:
            first = first._replace(advice=(*first.advice, indoors[row]))
        if not found.has_room:
            first = first._replace(status=ERROR, notes=_NO_ROOM, has_room=False)
        offers.append([first, *others])
    return offers


def _checked_in_full(members: Members, layouts: Layouts, entries: Rows) -> Iterator[Offer]:
    """An offer for each member with its layout, with the remarks on how rows were read that a search leaves out."""
    filled, _ = with_worst_moments(layouts.applied_to(members, entries).cases, members.moments)
    outcome = Outcome(filled)
    status = outcome.status_codes()
    utilisation = outcome.utilisation().values
    notes = outcome.notes()
    review_reasons = outcome.notes(Weight.REVIEW) if REVIEW in status else notes
    member_of_case = np.repeat(np.arange(members.size), members.case_counts)
    worst = np.lexsort((-utilisation, -status, member_of_case))[members.starts]
    # In the order of Offer's fields.
    columns = (status, utilisation, outcome.governing().values, notes, review_reasons)
    lacks_stirrup_cover = STIRRUPS in layouts.choices and not any(layouts.choices[STIRRUPS].texts)
    volumes = layouts.volumes(members.first_cases, entries).tolist()
    for own, *results in zip(np.atleast_3d(entries), volumes, *(each[worst].tolist() for each in columns), strict=True):
        yield Offer(layouts.call_outs(own), *results)._replace(lacks_stirrup_cover=lacks_stirrup_cover)
