"""The checks of a section, run as the parts of a member's check, and the symbols under which it shows their lines."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from frpxl.codes.base import DesignCode, MemberRules
from frpxl.engine.declaration import Check, Compute
from frpxl.engine.given import Given
from frpxl.engine.parts import Part, PartSymbols, inputs_for
from frpxl.engine.working import Working
from frpxl.mechanics.arrays import Array

# The member's own inputs that mean the same to every part.
_PASSED_ON = frozenset({
    "L", "h", "fc", "Ef", "ffu", "eps_fu", "fibre", "exposure", "CE", "Ec", "fr", "kb", "months", "lambda_lt",
    "Afv", "sv", "Efv", "ffuv", "ffb", "bend_ratio", "density_factor", "surface",
})  # fmt: skip

AT_SUPPORT = " at the support"
AT_TOP = " at the top"  # of a lone section

_CONFINEMENT = ("C_over_db", "dcs", "k2", "k3", "k4", "k5")  # the lines that a development length cites
_ASSUMED = ("fibre", "exposure")
_CRACKED_SECTION = ("At", "dt", "Ec", "rho", "n", "k", "x", "Icr", "sig_f", "eps_f", "sig_c", "M_sus")


class MemberCode(NamedTuple):
    """A design code that covers whole members, with its rules for them."""

    code: DesignCode
    rules: MemberRules

    def procedure(self, check: Check) -> Compute:
        """How the code carries out a check of a section."""
        assert check.from_code is not None
        return check.from_code(self.code).compute


class SectionSymbols(NamedTuple):
    """The symbols of the parts that check one section."""

    flexure: PartSymbols
    cracking: PartSymbols
    stress: PartSymbols
    length: PartSymbols


# In the span, a symbol is plain in the first part that has it, and takes a suffix in the others.
IN_SPAN = SectionSymbols(
    flexure=PartSymbols("span", suffixed=()),
    cracking=PartSymbols("crack", suffixed=("rho", "eps_f"), shared=(*_ASSUMED, "cover", "s")),
    stress=PartSymbols("stress", suffixed=(*_CRACKED_SECTION, "CE", "ffd"), shared=_ASSUMED),
    length=PartSymbols("span", suffixed=_CONFINEMENT[1:], only=_CONFINEMENT),
)
OVER_SUPPORT = SectionSymbols(
    flexure=PartSymbols("support", shared=_ASSUMED),
    cracking=PartSymbols("top", shared=_ASSUMED),
    stress=PartSymbols("top_stress", shared=_ASSUMED),
    length=PartSymbols("ld", only=_CONFINEMENT),
)
# A lone section's top bars. Its bottom ones may not be checked, so these parts show what is assumed of the materials.
_MATERIALS = (*_ASSUMED, "CE", "Ec", "kb")
IN_HOGGING = OVER_SUPPORT._replace(
    flexure=PartSymbols("hog", shared=_MATERIALS),
    cracking=PartSymbols("top", shared=_MATERIALS),
    stress=PartSymbols("top_stress", shared=_MATERIALS),
)
IN_SHEAR = PartSymbols("shear", suffixed=(*_CRACKED_SECTION, "phi", "CE"), shared=_ASSUMED)
UNSHOWN = PartSymbols("unshown", only=())
UNDER_DEAD_LOAD = PartSymbols("D", only=("Ms_over_Mcr", "gamma", "Ie", "Lg", "share_Ig"))


@cache
def at_anchorage(mark: str) -> PartSymbols:
    """The symbols of the development length at one end of a member."""
    return PartSymbols(mark, only=_CONFINEMENT)


@cache
def in_deflection(repeated: tuple[str, ...]) -> PartSymbols:
    """The symbols of the deflection part. `repeated` are those that the code's flexure has used already."""
    return PartSymbols(
        "deflection",
        suffixed=(*_CRACKED_SECTION, *repeated),
        shared=(*_ASSUMED, "fr"),
        left_out=("delta_after", "delta_total", "delta_g", "delta_cr"),
    )


def run_part(
    code: MemberCode,
    w: Working,
    check: Check,
    numbers: Mapping[str, Array],
    symbols: PartSymbols,
    *,
    choices: Mapping[str, str] | None = None,
    is_at_support: bool = False,
    is_quiet: bool = False,
) -> Part:
    """Run the code's procedure for `check` on these numbers and the member's own materials, and return its working."""
    given = inputs_of_part(w.given, check, numbers, choices or {})
    place = AT_SUPPORT if is_at_support else ""
    compute = code.procedure(check)
    part = Part(w, given, compute, symbols, place=place, is_at_support=is_at_support, is_quiet=is_quiet).run()
    w.given.used |= given.used & _PASSED_ON
    return part


def inputs_of_part(x: Given, check: Check, numbers: Mapping[str, Array], choices: Mapping[str, str]) -> Given:
    """The inputs of a part: these numbers and choices, and the member's own materials."""
    passed_numbers = {name: x.peek(name) for name in x.numbers if name in _PASSED_ON} | dict(numbers)
    passed_choices = {name: word for name, word in x.shared.items() if name in _PASSED_ON} | dict(choices)
    return inputs_for(check, x, passed_numbers, passed_choices)
