"""The code's own checks of a section, asked about a member's bars at many stations at once."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from frpxl.bar_list.envelope import Bending
from frpxl.checks.flexure import FLEXURE
from frpxl.checks.members.anchorage import bonded_section, development_length
from frpxl.checks.members.faces import Face, Numbers
from frpxl.checks.members.member import CRACK_CHECKS, Member
from frpxl.checks.members.parts import UNSHOWN, inputs_of_part, run_part
from frpxl.checks.members.shear import shear_demand
from frpxl.checks.members.stations import Survey
from frpxl.checks.shear import SHEAR
from frpxl.checks.stresses import BAR_STRESS_CHECK
from frpxl.codes.base import CrackControl, NotCovered
from frpxl.codes.common.spare_stirrups import NOT_COUNTED
from frpxl.engine.declaration import Check
from frpxl.engine.parts import Part, PartSymbols
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array, Mask
from frpxl.model import stirrups

_LEAST_ACTION = 1.0  # N or N mm, since some rules have no answer under none


class Bond(NamedTuple):
    """How the bars of one face develop."""

    resistance: float  # the design moment, once they have
    stress: float  # in the outer bars at that moment
    length: float  # that develops that stress

    def lengths_for(self, Mu: Array) -> Array:
        """The lengths that develop some moments, in proportion to them. No code's equation asks for more."""
        return self.length * np.maximum(Mu, 0) / self.resistance


class Checked(NamedTuple):
    """A check at each station."""

    passes: Mask  # every rule, with nothing to review
    ratios: dict[str, Array]


class Sections:
    """The sections of one member. Nothing here writes in the member's own working."""

    def __init__(self, member: Member, working: Working) -> None:
        self.member = member
        self.code = member.code
        self.x = working.given
        self.method = working.method
        self._bonds: dict[tuple[int, bool], tuple[Face, Bond]] = {}  # keeping the face keeps its id its own

    def given(self, name: str, default: float = math.nan) -> float:
        """One of the member's inputs, or `default` if it is left out."""
        value = float(self.x.array(name)[0])
        return default if math.isnan(value) else value

    def _scratch(self) -> Working:
        return Working(self.x, self.method)

    def _choices(self, is_top: bool) -> dict[str, str]:
        return {"member": self.x.check.member_type.member, "bending": "hogging" if is_top else "sagging"}

    def cover(self, face: Face) -> float:
        """The clear cover to the bars of a face."""
        return float(bonded_section(self.x, face)["cover"][0])

    def length_for(self, face: Face, stress: float, is_top: bool) -> float:
        """The development length of a straight bar. A `stress` of NaN is the bar's whole design strength."""
        section = bonded_section(self.x, face) | {"ffr": np.array([stress])}
        return float(development_length(self.code, self._scratch(), section, is_top=is_top)[0][0])

    def hook_length(self, face: Face) -> float:
        """The development length of a hook. It is infinite if the member has none, or the code gives none."""
        if self.x.choice("end") != "hook":
            return math.inf
        section = bonded_section(self.x, face)
        hook = development_length(self.code, self._scratch(), section, is_top=False, end="hook")[1].find("ldh_full")
        return float(np.ravel(hook.value)[0]) if hook else math.inf

    def lap(self, face: Face, is_top: bool) -> float:
        """The code's lap for the bars' whole strength, or lap_length if that is longer. NaN if there is neither."""
        laps = self.code.rules.laps
        by_code = math.nan if isinstance(laps, NotCovered) else laps.factor * self.length_for(face, math.nan, is_top)
        return float(np.fmax(by_code, self.given("lap_length")))

    def bond(self, face: Face, is_top: bool) -> Bond:
        """The resistance of a face's bars, and the length that develops it."""
        if (key := (id(face), is_top)) not in self._bonds:
            numbers = face.outer | self.member.flange
            flexure = run_part(
                self.code, self._scratch(), FLEXURE, numbers, UNSHOWN, choices=self._choices(is_top), is_quiet=True
            )
            stress = float(self.code.rules.stress_to_develop.needed(flexure, np.array([np.inf]))[0])
            resistance = float(np.ravel(flexure.limit)[0])
            self._bonds[key] = face, Bond(resistance, stress, self.length_for(face, stress, is_top))
        return self._bonds[key][1]

    def _check(self, check: Check, section: Numbers, varying: Numbers, choices: Mapping[str, str]) -> Checked:
        """Run a check on one section, with a row for each of the `varying` values."""
        one = inputs_of_part(self.x, check, section, choices)
        count = len(next(iter(varying.values())))
        numbers = {name: np.repeat(values, count, axis=0) for name, values in one.numbers.items()}
        numbers |= {name: values for name, values in varying.items() if name in check.inputs}
        given = self.x.like(check, count, numbers, one.shared)
        part = Part(self._scratch(), given, self.code.procedure(check), PartSymbols("list", suffixed=()))
        part.compute(given, part)
        surveyed = Survey(part, np.ones((count, 1), dtype=bool))
        ratios = {symbol: values[:, 0] for symbol, values in surveyed.ratios().items()}
        passes = np.all([values <= 1 for values in ratios.values()], axis=0)
        for doubt in surveyed.doubts():
            passes &= doubt[:, 0] < 0
        for remark in part.whole.remarks:
            if remark.text == NOT_COUNTED:  # such stirrups are further apart than the code allows
                passes &= ~np.broadcast_to(remark.where, count)
        return Checked(passes, ratios)

    def passes_in_bending(self, face: Face, is_top: bool, bending: Bending) -> Mask:
        """True where the bars meet the rules of flexure, cracking and stress, with all of the load sustained."""
        Ms = np.maximum(bending.Ms, _LEAST_ACTION)
        moments = {"Mu": np.maximum(bending.Mu, _LEAST_ACTION), "Ms": Ms, "M_sus": Ms}
        passes = self._check(FLEXURE, face.outer | self.member.flange, moments, self._choices(is_top)).passes
        control = self.code.rules.crack_control
        limit = {"limit": self.x.array("w_limit")} if control is CrackControl.BAR_SPACING else {}
        passes &= self._check(CRACK_CHECKS[control], face.outer | limit, moments, {}).passes
        return passes & self._check(BAR_STRESS_CHECK, face.outer, moments, {}).passes

    def in_shear(self, face: Face, own_stirrups: Numbers, Vu: Array, Mu: Array, sv: Array | None = None) -> Checked:
        """The shear check, with the maximum shear and the maximum moment together. `sv` replaces the given spacing."""
        Vu = np.maximum(Vu, _LEAST_ACTION)
        varying = shear_demand(self.code, Vu, np.maximum(Mu, 0), face.centroid)
        varying |= {} if sv is None else {"sv": sv}
        section = face.in_shear | own_stirrups
        # The stations are repeated for each guess, and all are checked in one run.
        trials = [{}, *self._guesses(section)]
        varying = {name: np.tile(values, len(trials)) for name, values in varying.items()}
        for name in {name for trial in trials for name in trial}:
            varying[name] = np.repeat([trial.get(name, np.nan) for trial in trials], len(Vu))
        passes, ratios = self._check(SHEAR, section, varying, {"member": self.x.check.member_type.member})
        as_given = {symbol: values[: len(Vu)] for symbol, values in ratios.items()}
        return Checked(np.logical_and.reduce(passes.reshape(len(trials), -1)), as_given)

    def _guesses(self, section: Numbers) -> list[Mapping[str, float]]:
        """What a PASS must also hold with, where the stirrups' own material was left out."""
        given = inputs_of_part(self.x, SHEAR, section, {})
        if not given.array("Afv")[0] > 0:
            return []
        return [
            guess.instead(given)
            for guess in stirrups.GUESSES
            if not given.has(guess.name)[0] and np.all(guess.where(given))
        ]
