"""One section of a beam or a slab under an analysis's forces, composed of the same checks as a whole member."""

from functools import partial

import numpy as np

from frpxl.checks.flexure import FLEXURE
from frpxl.checks.members import code_detailing, detailing, other_forces
from frpxl.checks.members.faces import Face, Numbers
from frpxl.checks.members.in_service import check_in_service
from frpxl.checks.members.other_forces import AxialForce
from frpxl.checks.members.parts import AT_TOP, IN_HOGGING, IN_SHEAR, IN_SPAN, MemberCode
from frpxl.checks.members.reinforcement import faces_of_section
from frpxl.checks.members.shear import MINIMUM_SHEAR, shear_demand
from frpxl.checks.members.stations import Station, Stations, run_at_stations
from frpxl.checks.members.summary import summarise
from frpxl.checks.shear import SHEAR
from frpxl.engine.given import Given
from frpxl.engine.provisions import MECHANICS
from frpxl.engine.remarks import MISSING_INPUT
from frpxl.engine.rows import anywhere
from frpxl.engine.terms import plain
from frpxl.engine.units import FORCE, MOMENT
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array
from frpxl.model.member import lone_section
from frpxl.model.member.lone_section import MOMENTS, Side

_PLACES = {Side.BOTTOM: " at the bottom", Side.TOP: AT_TOP}
_SYMBOLS = {Side.BOTTOM: IN_SPAN, Side.TOP: IN_HOGGING}
_LACKS_BARS = {
    Side.BOTTOM: "bars is missing: {name} sags, so the bottom is in tension",
    Side.TOP: "bars_top is missing: {name} hogs, so the top is in tension",
}


def check_section(code: MemberCode, x: Given, w: Working) -> None:
    """Check a section in flexure, cracking, bar stress and shear, each on the face that its moment puts in tension."""
    w.heading("Section and actions")
    x.used.update(MOMENTS)
    section = _Section(code, x, w)
    if not section.faces:
        w.refuse(MISSING_INPUT, True, "bars is missing: give bars, bars_top or both")
        return
    other_forces.review_torsion(code.rules.torsion, x, w)
    section.check_flexure()
    cracks = [section.check_service(side) for side in section.faces if section.is_stressed_in_service(side)]
    section.check_shear()
    if section.member == "beam":
        code_detailing.state_skin_bars(code, x, w, cracks)
    code_detailing.check_cover(code, x, w, section.faces.values(), x.stirrups, is_slab=section.member == "slab")
    _say_what_is_left_out(x, w, section)
    summarise(w)


class _Section:
    """The faces and the signs of the moments, which all the rows that are worked together share."""

    def __init__(self, code: MemberCode, x: Given, w: Working) -> None:
        self.code = code
        self.x = x
        self.w = w
        self.member = _kind_of_member(x, w)
        has_bars = {side: bool(lone_section.has_bars(x.as_read, side)[0]) for side in Side}
        signs = {name: int(lone_section.sign_of(x.as_read, name)[0]) for name in MOMENTS}
        self.in_tension = {name: Side(sign) for name, sign in signs.items() if sign}
        for name, side in self.in_tension.items():
            w.refuse(MISSING_INPUT, not has_bars[side], _LACKS_BARS[side].format(name=name))
        faces = faces_of_section(
            x, w, has_bottom=has_bars[Side.BOTTOM], has_top=has_bars[Side.TOP], is_strip=self.member == "slab"
        )
        self.faces: dict[Side, Face] = {side: face for side, face in zip(Side, faces, strict=True) if face}
        self.flange = detailing.flange_of(x, w)
        self.axial: AxialForce | None = other_forces.axial_force(x, w)

    def _on_face(self, side: Side, symbol: str, moment: Array, description: str) -> Array:
        """The line for the size of a moment on one face, with any axial tension."""
        if self.axial:
            moment = self.axial.with_tension(self.x, side, moment)
        return self.w.step(symbol, moment, MOMENT, f"{description}{_PLACES[side]}", provision=MECHANICS)

    def _size(self, name: str) -> Array:
        """The size of a moment that is not zero."""
        moment = getattr(self.x, name)
        return moment if self.in_tension[name] is Side.BOTTOM else -moment

    def check_flexure(self) -> None:
        """Check the face that Mu puts in tension, if there is one."""
        side = self.in_tension.get("Mu")
        if side not in self.faces:
            return
        assert side is not None
        w = self.w
        w.heading(f"Flexure and minimum reinforcement{_PLACES[side]}")
        Mu = self._on_face(side, "Mu_face", self._size("Mu"), "Factored moment on the bars")
        choices = {"member": self.member, "bending": "hogging" if side is Side.TOP else "sagging"}
        how = Stations(FLEXURE, _SYMBOLS[side].flexure, "u_flexure", choices, is_at_support=side is Side.TOP)
        flexure, _ = run_at_stations(self.code, w, how, [self._station(side, self.flange | {"Mu": Mu})])
        w.step("M_design", flexure.limit, MOMENT, "Design moment resistance", where=False)
        w.mode = flexure.mode
        if self.axial:
            other_forces.review_compression(self.x, w, self.axial, side, self.faces[side], flexure)

    def _station(self, side: Side, numbers: Numbers) -> Station:
        return Station(_PLACES[side].strip(), self.faces[side].outer | numbers)

    def is_stressed_in_service(self, side: Side) -> bool:
        """True if Ms or M_sus puts this face in tension."""
        return side in (self.in_tension.get("Ms"), self.in_tension.get("M_sus"))

    def check_service(self, side: Side) -> Working:
        """Check one face for cracking and for its bars' stress, and return the working of its crack control.

        Near a point of contraflexure, the sustained moment may be the larger of the two, or have the other sign.
        """
        x = self.x
        end = self.faces[side].end or "_bottom"
        self.w.heading(f"Service moments{_PLACES[side]}")
        sizes = {name: self._size(name) for name in ("Ms", "M_sus") if self.in_tension.get(name) is side}
        Ms = np.maximum(*sizes.values()) if len(sizes) > 1 else next(iter(sizes.values()))
        Ms = self._on_face(side, f"Ms{end}_face", Ms, "Service moment on the bars")
        M_sus = Ms
        if x.has("M_sus")[0]:
            sustained = sizes.get("M_sus", x.literal(np.zeros(x.size), MOMENT))
            M_sus = self._on_face(side, f"M_sus{end}_face", sustained, "Sustained moment on the bars")
        stations = [self._station(side, {"Ms": Ms, "M_sus": M_sus})]
        return check_in_service(
            self.code, self.w, stations, _SYMBOLS[side], _PLACES[side], is_at_support=side is Side.TOP
        )[0]

    def check_shear(self) -> None:
        """Check the shear with the bars that Mu puts in tension, or else with each face's, and the stirrups' legs."""
        x = self.x
        w = self.w
        if not x.has("Vu")[0]:
            x.used.update(("Afv", "sv"))
            return
        w.heading("Shear")
        sides = [side for side in self.faces if side is self.in_tension.get("Mu")] or list(self.faces)
        V = np.where(plain(x.Vu) > MINIMUM_SHEAR, x.Vu, x.literal(np.full(x.size, MINIMUM_SHEAR), FORCE))
        M = np.abs(x.Mu) if anywhere(plain(x.Mu) < 0) else x.Mu
        stations = []
        for side in sides:
            face = self.faces[side]
            stations.append(Station(shear_place(side), face.in_shear | shear_demand(self.code, V, M, face.centroid)))
        how = partial(Stations, SHEAR, IN_SHEAR, named_rules=("u_shear", "u_stirrups"))
        shear, _ = run_at_stations(self.code, w, how("u_shear", {"member": self.member}), stations)
        w.step("V_design", shear.limit, FORCE, "Design shear resistance", where=False)
        if self.axial:
            other_forces.review_tension_in_shear(w, self.axial, V, shear)
        code_detailing.check_legs(self.code, x, w, self.faces[sides[0]], x.stirrups, shear, "", "")


def shear_place(side: Side) -> str:
    """The place of a rule of shear that is checked with the bars of this face."""
    return f"with the {side.name.lower()} bars"


def _kind_of_member(x: Given, w: Working) -> str:
    """The word beam or slab: as the user says, or else as the section looks, which the working then shows."""
    if member := x.choice("member"):
        return member
    member = "slab" if lone_section.looks_like_a_strip(x.as_read)[0] else "beam"
    w.state("member", member, "Kind of member, assumed from its bars, its stirrups and its width")
    return member


def _say_what_is_left_out(x: Given, w: Working, section: _Section) -> None:
    """List the checks for which no action was given."""
    w.not_checked(~x.has("Mu"), "flexure (give Mu)")
    w.not_checked(~x.has("Vu"), "shear (give Vu)")
    w.not_checked(~x.has("Ms"), "crack control and creep rupture (give Ms)")
    w.not_checked(~x.has("Nu"), "axial force (give Nu)")
    side = section.in_tension.get("Mu")
    if side is None:
        text = "a service moment is given, but the flexure is not checked: give Mu"
        w.review(MISSING_INPUT, ~x.has("Mu") & bool(section.in_tension), text)
    elif not section.is_stressed_in_service(side):
        text = f"crack control and creep rupture{_PLACES[side]}, which no service moment puts in tension"
        w.not_checked(x.has("Ms"), text)
