"""A section of a beam or a strip of slab under an analysis's forces: what kind of member it is, and its inputs."""

from dataclasses import replace
from functools import partial

import numpy as np

from frpxl.checks import changes
from frpxl.checks.members import detailing
from frpxl.checks.members.defaults import COVER_GUESS, IN_LAYERS, STIRRUP_GUESSES
from frpxl.checks.members.inputs import COMMON_OPTIONS, EFFECTIVE_DEPTHS, FIXED_BY, TOP_BARS
from frpxl.checks.members.member import procedure_from_parts
from frpxl.checks.members.scope import NOT_CHECKED_IN_SECTION
from frpxl.checks.members.section_check import check_section
from frpxl.engine.declaration import Check, Defaults, Guess
from frpxl.engine.given import Given
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.member_type import BarArrangement, DesignScope, DrawingId, MemberType
from frpxl.engine.units import FOOT, FORCE, MOMENT, NUMBER
from frpxl.mechanics.arrays import Mask
from frpxl.model import flanges, stirrups
from frpxl.model import quantities as q
from frpxl.model.bar_inputs import area_inputs
from frpxl.model.member import lone_section
from frpxl.model.member.lone_section import Side
from frpxl.model.usual_sizes import BEAM_BAR_SIZES, BEAM_DEPTHS


def _needs(x: Given) -> dict[str, Mask]:
    """What a design must choose: bars for each face in tension, or else for the bottom; and a beam's stirrups."""
    numbers = x.as_read
    member = x.choice("member")
    is_strip = np.full(x.size, member == "slab") if member else lone_section.looks_like_a_strip(numbers)
    hogs = lone_section.is_in_tension(numbers, Side.TOP)
    has_no_other_face = ~hogs & ~lone_section.has_bars(numbers, Side.TOP)
    return {
        "bars": lone_section.is_in_tension(numbers, Side.BOTTOM) | has_no_other_face,
        "bars_top": hogs,
        "stirrups": ~is_strip & (x.has("Vu") | x.has("cover_stirrups")),
        "is_strip": is_strip,
    }


SECTION_TYPE = MemberType(
    has_flange=True,
    has_stirrups=True,
    design=DesignScope(
        call_outs=("bars", "bars_top", "stirrups"),
        arrangement=BarArrangement.COUNTED,
        usual_sizes=BEAM_BAR_SIZES,
        depth_input="h",
        trial_depths=BEAM_DEPTHS,
        depth_fixed_by=EFFECTIVE_DEPTHS,
        needs=_needs,
    ),
    fixed_by=FIXED_BY,
    drawings=(DrawingId.REINFORCED_SECTION,),
)

_LEAST_LOAD_FACTOR = 1.4  # about the lowest ratio of a factored moment to its service moment
_WIDEST_LOAD_FACTOR = 5  # beyond which Ms is more likely a blank or a slip than the service moment of the same section


def _may_be_beam(x: Given) -> Mask:
    """True for what was taken as a strip, unless it has spaced bars and is wide, or a metre or a foot across."""
    is_unit_width = np.minimum(np.abs(x.b - 1000), np.abs(x.b - FOOT)) <= 1
    is_plainly_slab = lone_section.has_spaced_bars(x.numbers) & (lone_section.is_wide(x.numbers) | is_unit_width)
    return lone_section.looks_like_a_strip(x.numbers) & ~is_plainly_slab


def _may_be_slab(x: Given) -> Mask:
    """True for a wide section without stirrups, that was taken as a beam because its bars are counted."""
    numbers = x.numbers
    return (
        lone_section.is_wide(numbers) & ~lone_section.has_stirrups(numbers) & ~lone_section.looks_like_a_strip(numbers)
    )


_GUESSES = (
    IN_LAYERS,
    Guess(
        "Ms",
        f"under a service moment of Mu/{_LEAST_LOAD_FACTOR}",
        lambda x: {"Ms": x.Mu / _LEAST_LOAD_FACTOR},
        lambda x: lone_section.sign_of(x.numbers | {"Ms": x.Mu / _LEAST_LOAD_FACTOR}, "Ms") != 0,
    ),
    Guess(
        "Ms",
        f"under a service moment of Mu/{_LEAST_LOAD_FACTOR}",
        lambda x: {"Ms": x.Mu / _LEAST_LOAD_FACTOR},
        lambda x: (np.abs(x.Ms) < np.abs(x.Mu) / _WIDEST_LOAD_FACTOR) & (lone_section.sign_of(x.numbers, "Mu") != 0),
        overrides=True,
        cure="the given Ms is far below that, so check it",
    ),
    Guess(
        "Mu",
        f"under a factored moment of {_LEAST_LOAD_FACTOR} Ms",
        lambda x: {"Mu": _LEAST_LOAD_FACTOR * x.Ms},
        lambda x: np.abs(x.Ms) > np.abs(x.Mu),
        overrides=True,
        cure="the given Mu is below Ms, so check it",
    ),
    Guess("member", "as a beam", lambda _: {"member": "beam"}, _may_be_beam),
    Guess("member", "as a slab", lambda _: {"member": "slab"}, _may_be_slab),
    COVER_GUESS,
    *STIRRUP_GUESSES,
)

_BARS, _RHO = area_inputs("db", "s")
_MATERIAL_OPTIONS = ("w_limit", "kb", "eps_fu", "fibre", "exposure", "CE", "Ec")

DESIGN_SECTION = Check(
    "design-section",
    "Maximum utilisation of the section",
    NUMBER,
    member_type=SECTION_TYPE,
    required=(
        replace(q.b, help="Width of the web or the strip"),
        q.h,
        replace(q.cover, help="Clear cover to the bars; may be blank if the option cover_stirrups or d is given"),
        replace(_BARS, help="Bottom bars; such as 4x20, 16@150 or #5@6; may be blank if no moment sags"),
        replace(TOP_BARS, help="Top bars; such as 4x20, 16@150 or #5@6; may be blank if no moment hogs"),
        replace(detailing.STIRRUP_CALL_OUT, help="Stirrups; as 10@150, 4x10@150 for four legs, or none; may be blank"),
        q.fc,
        q.Ef,
        q.ffu,
        replace(flanges.Mu, help="Factored moment, sagging positive; a negative one hogs"),
        replace(q.Vu, help="Factored shear; that which acts with Mu, of either sign", lookalikes=("V", "shear", "Fz")),
        replace(flanges.signed(q.Ms), help="Service moment; signed as Mu is, and may be blank"),
    ),
    optional=(
        replace(flanges.signed(q.M_sus), help="Sustained moment; signed as Mu is; default all of Ms"),
        Number(
            "Nu",
            "Axial force, compression positive; factored",
            FORCE,
            -1e9,
            1e9,
            spellings=("Pu", "NEd", "Nf", "Pf", "N*"),
            lookalikes=("P", "N", "axial", "axial load", "axial force"),
        ),
        Choice("compression", "Sign of a compressive Nu; default positive", {"positive": (), "negative": ()}),
        Number(
            "Tu",
            "Factored torsion; of either sign",
            MOMENT,
            0,
            2e11,
            spellings=("TEd", "T*", "factored torsion"),
            lookalikes=("T", "Mt", "torsion", "torque"),
            magnitude=True,
        ),
        replace(q.member, help="Kind of member; default slab if it has spaced bars and no stirrups"),
        detailing.COVER_TO_STIRRUPS,
        replace(q.d, help="Effective depth of the bottom bars; in place of cover"),
        replace(q.Af, help="Area of the bottom bars; with db, in place of bars"),
        _RHO,
        q.db,
        q.s,
        replace(q.Af, name="Af_top", help="Area of the top bars; with db, in place of bars_top", spellings=()),
        *detailing.LAYERS,
        *stirrups.INPUTS,
        *flanges.INPUTS[1:3],
        *(declared for declared in COMMON_OPTIONS if declared.name in _MATERIAL_OPTIONS),
    ),
    arrangement=lone_section.arrangement,
    defaults=Defaults(
        safe="M_sus exposure",
        ordinary="Nu compression Tu d Af rho db s Af_top cover_top d_top bars2 d2 Afv sv ffb bend_ratio bf hf "
        "w_limit kb eps_fu fibre CE Ec cover bars_top stirrups Vu",
        guesses=_GUESSES,
    ),
    may_omit=("cover", "bars", "bars_top", "stirrups", "Mu", "Vu", "Ms"),
    from_code=partial(procedure_from_parts, check_section),
    method_order=("aci440.1r-15", "aci440.11-22", "csa-s806-12"),
    not_checked=NOT_CHECKED_IN_SECTION,
    changes=changes.DESIGN_SECTION,
    is_strict=True,
    example={
        "b": 350,
        "h": 600,
        "cover": 52,
        "bars": "3x20",
        "bars_top": "4x25",
        "stirrups": "12@150",
        "fc": 35,
        "Ef": 60_000,
        "ffu": 1000,
        "Mu": -150,
        "Vu": 110,
        "Ms": -100,
    },
    summary="Maximum utilisation of a section under an analysis's forces, with sagging positive; up to 1 passes",
)
