"""The anchorage of a member's bars at its ends, and their laps."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, cast

import numpy as np

from frpxl.checks.flexure import FLEXURE
from frpxl.checks.flexure.development import DEVELOPMENT, END, SURFACE
from frpxl.checks.members.faces import Face, Numbers
from frpxl.checks.members.parts import IN_SPAN, OVER_SUPPORT, UNSHOWN, MemberCode, at_anchorage, run_part
from frpxl.checks.members.stations import plain_numbers
from frpxl.codes.base import NotCovered
from frpxl.engine.constants import inches, mm, root_MPa, root_psi
from frpxl.engine.given import Given
from frpxl.engine.inputs import Number
from frpxl.engine.parts import PartSymbols
from frpxl.engine.provisions import MECHANICS, recalled
from frpxl.engine.remarks import MISSING_INPUT, OUTSIDE_SCOPE
from frpxl.engine.rows import Where, anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import BAR_STRESS, LENGTH
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import likely_slips
from frpxl.model.call_outs import CallOut
from frpxl.model.rounding import is_over_limit

INPUTS = (
    Number(
        "end_length",
        "Length of the bars past the centre of an end support; turns on the check of their anchorage",
        LENGTH,
        0,
        10_000,
        slips=likely_slips.END_LENGTH,
    ),
    END,
    Number(
        "lap_length",
        "Length of the bars' laps; turns on their check",
        LENGTH,
        100,
        10_000,
        slips=likely_slips.LAP_LENGTH,
    ),
    SURFACE,
)

AT_SIMPLE_SUPPORT = recalled(
    "At a simple support, bars develop within M/V and their length past its centre, and enter it {150 mm|6 in}",
    "As ACI 318. frpxl takes Mu with the stress that it needs, and does not add 30% for a confining reaction",
)
NO_REDUCTION_AT_FIXED_END = recalled(
    "Bars that end in a fixed support develop their stress at the resistance, however low the moment",
    "As ACI 318, which allows no reduction for spare bars at a support that is not continuous. Less is REVIEW",
)


class BarsInPlace(NamedTuple):
    """The bars of one face, with what their anchorage depends on."""

    face: Face
    flange: Numbers
    is_top: bool
    flexure: Working | None = None  # the working of their flexure, if the page has shown it


def _is_top_cast(x: Given, section: Numbers) -> Mask:
    """True where so much concrete is cast below the top bars that they bond less well."""
    below = section["d"] - section["db"] / 2
    limit = x.maximum_limit(mm(300), inches(12))
    return below > np.where(np.abs(plain(below) - limit) < 1e-9, below, limit)  # a sum of inches is not exact


def development_length(
    code: MemberCode,
    w: Working,
    section: Numbers,
    *,
    is_top: bool,
    symbols: PartSymbols = UNSHOWN,
    end: str = "straight",
) -> tuple[Array, Working]:
    """The length that develops the section's ffr, or else its whole strength; and the working for a bottom bar.

    `section` has d, db, cover and s, and may have ffr and its own ffu.
    """
    numbers = {name: section[name] for name in section.keys() & {"db", "cover", "s", "ffr", "ffu"}}
    run = partial(run_part, code, w, DEVELOPMENT, numbers, is_quiet=True)
    as_bottom_bar = run(symbols, choices={"cast": "bottom", "end": end})
    length = as_bottom_bar.value
    if is_top and anywhere(plain(is_top_cast := _is_top_cast(w.given, section))):
        length = np.where(is_top_cast, run(UNSHOWN, choices={"cast": "top", "end": end}).value, length)
    return cast(Array, length), as_bottom_bar


def report_lengths(
    code: MemberCode, x: Given, w: Working, section: Numbers, cracks: Working, *, is_at_support: bool, is_top: bool
) -> None:
    """Show the lengths that develop and lap the bars' whole strength. `cracks` has their cover and spacing."""
    laps = code.rules.laps
    if isinstance(laps, NotCovered):
        return
    symbols = (OVER_SUPPORT if is_at_support else IN_SPAN).length
    cover = np.where(np.isnan(section["given_cover"]), cracks.cited("cover"), section["given_cover"])
    section = section | {"cover": cover, "s": _spacing(x, section, cracks.cited("s"))}
    length, working = development_length(code, w, section, is_top=is_top, symbols=symbols)
    shown = working.find("ld")
    assert shown is not None
    end = "_top" if is_at_support else ""
    bars = "top bars" if is_top else "bars"
    provision = shown.provision and shown.provision.at("")
    ld = w.step(f"ld{end}", length, LENGTH, f"Development length of the {bars}", provision=provision)
    w.step(f"lap{end}", laps.factor * ld, LENGTH, f"Lap length of the {bars}", provision=laps.provision)


def _spacing(x: Given, section: Numbers, known: Array) -> Array:
    """The bars' spacing: `known`, or else that of the outer layer spread evenly over the width."""
    if not anywhere(is_unknown := np.isnan(known)):
        return known
    called = CallOut(*section["bars"].T).count
    count = np.where(
        np.isnan(called), np.maximum(np.rint(plain(4 * section["Af"] / (np.pi * section["db"] ** 2))), 1), called
    )
    even = (section["b"] - 2 * (x.h - section["d"])) / x.literal(np.maximum(count - 1, 1))
    return np.where(is_unknown, np.maximum(even, section["db"]), known)


def bonded_section(x: Given, face: Face) -> Numbers:
    """The outer layer, with the cover and the spacing that confine it. It takes the size of any thicker inner bars."""
    outer = face.outer
    cover = np.where(np.isnan(outer["given_cover"]), x.h - outer["d"] - outer["db"] / 2, outer["given_cover"])
    cover = np.where(x.array("cover") < plain(cover) - 1e-6, x.cover, cover)  # which is then that at the sides
    section = outer | {"cover": cover, "s": _spacing(x, outer, outer["s"])}
    if anywhere(is_thicker := face.db2 > plain(outer["db"])):
        db = np.where(is_thicker, x.literal(face.db2, LENGTH), outer["db"])
        section |= {"db": db, "s": np.maximum(section["s"], db)}
    return section


def stress_needed(code: MemberCode, w: Working, bars: BarsInPlace, Mu: Array) -> Array:
    """The stress in the outer bars that the moment Mu needs. It is plain unless the page has shown their flexure."""
    if bars.flexure:
        return code.rules.stress_to_develop.needed(bars.flexure, Mu)
    unshown = Working(w.given.plain, w.method)
    numbers = plain_numbers(bars.face.outer | bars.flange)
    choices = {"member": w.given.check.member_type.member, "bending": "hogging" if bars.is_top else "sagging"}
    flexure = run_part(code, unshown, FLEXURE, numbers, UNSHOWN, choices=choices, is_quiet=True)
    return code.rules.stress_to_develop.needed(flexure, plain(Mu))


class Anchorage:
    """Checks that the bars develop the stress that they need, at each end of a member."""

    def __init__(self, code: MemberCode, x: Given, w: Working) -> None:
        self.code = code
        self.x = x
        self.w = w
        self.has_heading = False
        x.used.update(("end", "end_length", "lap_length"))

    def _stress(self, bars: BarsInPlace, Mu: Array, mark: str, where: Where) -> Array:
        """The line for the stress that is to be developed."""
        if not self.has_heading:
            self.w.heading("Anchorage")
            self.has_heading = True
        stress = stress_needed(self.code, self.w, bars, Mu)
        description = "Stress that the moment needs in the bars"
        provision = self.code.rules.stress_to_develop.provision
        if bars.flexure:
            return self.w.step(f"ffr_{mark}", stress, BAR_STRESS, description, provision=provision, where=where)
        of = "their stress at the design resistance, in proportion to the moment"
        return self.w.integral(f"ffr_{mark}", stress, BAR_STRESS, description, of=of, provision=provision, where=where)

    def _needed(self, bars: BarsInPlace, stress: Array, mark: str, where: Where, *, has_hook: bool) -> Array:
        """The line for the length that develops a stress. A hook never needs more than a straight bar."""
        section = bonded_section(self.x, bars.face) | {"ffr": stress}
        develop = partial(development_length, self.code, self.w, section, is_top=bars.is_top)
        length, working = develop(symbols=at_anchorage(mark) if anywhere(where) else UNSHOWN)
        shown = working.find("ld")
        assert shown is not None
        line = partial(self.w.step, kind=LENGTH, provision=shown.provision, where=where)
        length = line(f"ld_{mark}", length, description="Length that develops it in a straight bar")
        if not has_hook:
            return length
        _, hooked = develop(end="hook")
        if not (hook := hooked.find("ldh_full")):
            self.w.note(where, "frpxl has no hook length from this code, so the hook is not counted")
            return length
        hook_length = line(f"ldh_{mark}", hook.cited, description="Length of a hook", provision=hook.provision)
        return np.minimum(length, hook_length)

    def _check(self, bars: BarsInPlace, Mu: Array, available: Array, mark: str, place: str, where: Where) -> Array:
        """Check the length that is available against that needed, and return the stress."""
        stress = self._stress(bars, Mu, mark, where)
        needed = self._needed(bars, stress, mark, where, has_hook=self.x.choice("end") == "hook")
        first_rule = len(self.w.rules)
        self.w.rule(f"u_anchorage_{mark}", needed / available, f"anchorage {place}", provision=MECHANICS, where=where)
        self.w.rules[first_rule] = self.w.rules[first_rule]._replace(is_at_support=bars.is_top)
        return stress

    def _has_end_length(self) -> Mask:
        has_length = self.x.has("end_length")
        self.w.not_checked(~has_length, "anchorage at the end supports (give end_length)")
        return has_length

    def _needs_bars(self, bars: BarsInPlace, Mu: Array) -> Mask:
        """True where plain concrete could not carry the moment."""
        x = self.x
        plain_concrete = 0.6 * x.constant(root_MPa(0.42), root_psi(5)) * np.sqrt(x.array("fc"))
        return plain(Mu) > plain_concrete * plain(bars.face.outer["b"]) * x.array("h") ** 2 / 6

    def _from_peak(self, bars: BarsInPlace, Mu: Array, V: Array, past_support: Array, at: str) -> None:
        """Check a span's bars at an outer support. The moment rises no faster than the shear, so Mu is Mu/V away."""
        applies = self.x.has("end_length") & self._needs_bars(bars, Mu)
        self._check(bars, Mu, Mu / V + past_support, at, f"at support {at}", applies)

    def beside_overhang(self, bars: BarsInPlace, Mu: Array, shear: Callable[[], Array], length: Array, at: str) -> None:
        """Check the bottom bars at the support of an overhang of this length. They may run on to its tip."""
        if anywhere(self.x.has("end_length")):
            self._from_peak(bars, Mu, shear(), length - bonded_section(self.x, bars.face)["cover"], at)
        else:
            self.w.not_checked(True, "anchorage at the end supports (give end_length)")

    def at_simple_support(self, bars: BarsInPlace, Mu: Array, shear: Callable[[], Array], at: str) -> None:
        """Check the bottom bars at an end support."""
        x = self.x
        if not anywhere(has_length := self._has_end_length()):
            return
        self._from_peak(bars, Mu, shear(), x.end_length, at)
        if self.w.find("u_embedment"):  # it is the same at both ends
            return
        has_width = x.array("support_width") > 0
        embedded = np.maximum(x.end_length + np.where(has_width, x.support_width / 2, 0), mm(1))
        ratio = x.minimum_limit(mm(150), inches(6)) / embedded
        name = "length of the bars in the supports"
        self.w.require("u_embedment", ratio, name, provision=AT_SIMPLE_SUPPORT, where=has_length & has_width)
        text = "the bars might not run {150 mm|6 in} into the supports: give support_width"
        self.w.review(MISSING_INPUT, has_length & ~has_width & is_over_limit(ratio, 1), text)

    def at_fixed_end(self, bars: BarsInPlace, Mu: Array, at: str) -> None:
        """Check the top bars within a support that holds the member fixed. They develop from its face."""
        x = self.x
        if anywhere(has_length := self._has_end_length()):
            available = np.maximum(x.end_length + np.nan_to_num(x.support_width) / 2, mm(1))
            self._check(bars, Mu, available, at, f"at support {at}", has_length)
            self._review_reliance_on_spare_bars(bars, available, at, has_length)

    def _review_reliance_on_spare_bars(self, bars: BarsInPlace, available: Array, at: str, where: Mask) -> None:
        """Question a length in a support that holds Mu, but would pull out before the section reaches its strength."""
        x = self.x
        stress = stress_needed(self.code, self.w, bars._replace(flexure=None), np.full(x.size, np.inf))
        numbers = plain_numbers(bonded_section(x, bars.face)) | {"ffr": stress}
        develop = partial(development_length, self.code, Working(x.plain, self.w.method), numbers, is_top=bars.is_top)
        needed, _ = develop()
        if x.choice("end") == "hook" and (hook := develop(end="hook")[1].find("ldh_full")):
            needed = np.minimum(needed, hook.value)
        is_short = where & is_over_limit(needed, plain(available))
        self.w.integral(
            f"ld_strength_{at}",
            needed,
            LENGTH,
            "Length that develops the bars' stress at the resistance",
            of="as the length above, for that stress",
            provision=NO_REDUCTION_AT_FIXED_END,
            where=is_short,
        )
        text = f"the bars need {{ld_strength_{at}}} in support {at} to develop the section's strength"
        self.w.review(OUTSIDE_SCOPE, is_short, text)

    def towards_tip(self, bars: BarsInPlace, Mu: Array, length: Array, mark: str, name: str) -> None:
        """Check the top bars of a cantilever or an overhang, which must develop between its root and its tip."""
        x = self.x
        w = self.w
        section = bonded_section(x, bars.face)
        available = np.maximum(length - section["cover"], mm(1))
        # The shortest overhangs cannot hold even a minimum length, but need no bars to stand.
        needs_bars = self._needs_bars(bars, Mu)
        w.not_checked(~needs_bars, f"anchorage in {name}, which plain concrete could carry")
        if x.shared.get("end"):
            self._check(bars, Mu, available, mark, f"in {name}", needs_bars)
            return
        # Unless the user says how the bars end, a length that is too short for straight bars is only questioned.
        numbers = plain_numbers(section) | {"ffr": plain(stress_needed(self.code, w, bars, Mu))}
        needed, _ = development_length(self.code, Working(x.plain, w.method), numbers, is_top=True)
        if anywhere(is_short := needs_bars & (needed > plain(available))):
            self._needed(bars, self._stress(bars, Mu, mark, is_short), mark, is_short, has_hook=False)
            text = f"straight bars need {{ld_{mark}}} to develop in {name}, which is shorter: give end"
            w.review(MISSING_INPUT, is_short, text)

    def laps(self, faces: list[BarsInPlace]) -> None:
        """Check the length of the laps. A lap develops the bars' stress at the resistance, wherever it lies."""
        x = self.x
        laps = self.code.rules.laps
        has_length = x.has("lap_length") & (not isinstance(laps, NotCovered))
        self.w.not_checked(~has_length, "laps (give lap_length)")
        if isinstance(laps, NotCovered) or not anywhere(has_length):
            return
        for bars in faces:
            mark = f"lap{bars.face.end}"
            stress = self._stress(bars, x.literal(np.full(x.size, np.inf)), mark, has_length)
            needed = laps.factor * self._needed(bars, stress, mark, has_length, has_hook=False)
            name = f"lap length{bars.face.place}"
            self.w.rule(f"u_{mark}", needed / x.lap_length, name, provision=laps.provision, where=has_length)
