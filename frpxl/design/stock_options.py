"""Reads the options of a design: the stock of bars, the order of preference, and redesign."""

import re
from dataclasses import replace

from frpxl.cells.names import key
from frpxl.cells.numbers import default_unit, error_in_cell, read_number
from frpxl.cells.request import Request
from frpxl.cells.tables import read_word
from frpxl.cells.values import text_of
from frpxl.design.blanks import SETTLED_BY
from frpxl.design.stock import Stock, bar_diameter, design_scope, is_strip_size, nsm_call_out
from frpxl.engine.errors import InputError
from frpxl.engine.inputs import Choice, Notation, Number
from frpxl.engine.member_type import BarArrangement
from frpxl.engine.units import LENGTH, System
from frpxl.model.usual_sizes import SPACINGS, STIRRUP_SIZES

DESIGN_OPTIONS = ("sizes", "spacings", "stirrupsizes", "prefer", "redesign")  # as a request keys them
MINIMUM_SPACING = 40  # in mm

_MAXIMUM_LISTED = 12
_SPACING = Number("spacings", "Spacing", LENGTH, MINIMUM_SPACING, 1000)
_PREFER = Choice("prefer", "The order of the layouts", {"lightest": (), "practical": ()})
_REDESIGN = Choice("redesign", "Whether reinforcement that is given is chosen afresh", {"yes": (), "no": ()})
_PREFIX_OR_UNIT = re.compile(r"^[ØøφϕTHYNDB] ?(?=\d)| ?mm$")  # as in T12, Ø12 and 12 mm
_BAR_SIZE = re.compile(r"#\d+|\d+M|\d+(?:\.\d+)?")


def stock_for(request: Request, system: System, typed_in: System | None = None) -> Stock:
    """The bars to choose from: those that the options list, or else the usual ones of that system of units.

    `typed_in` is the system of the options' bare numbers, if it is not that of the bars.
    """
    check = request.check
    scope = design_scope(check)
    is_nsm = scope.arrangement is BarArrangement.IN_GROOVES
    for option, applies in (("spacings", not is_nsm), ("stirrup_sizes", "stirrups" in scope.call_outs)):
        if request.table_options[key(option)] and not applies:
            raise InputError(f"{option} does not apply to {check.name}: leave it out")
    usual_spacings = [spacing * LENGTH.size(system) for spacing in SPACINGS[system]]
    return Stock(
        check,
        system,
        sizes=_listed_sizes(request, "sizes", system, allows_strips=is_nsm) or scope.usual_sizes[system],
        spacings=_listed_spacings(request, typed_in or system) or usual_spacings,
        stirrup_sizes=_listed_sizes(request, "stirrup_sizes", system) or STIRRUP_SIZES[system],
        is_practical=_word_for(request, _PREFER) == "practical",
    )


def set_aside(request: Request) -> set[str]:
    """The inputs that redesign=yes sets aside, so that a checked member can be designed too. None without it."""
    if _word_for(request, _REDESIGN) != "yes":
        return set()
    scope = design_scope(request.check)
    names = {name for call_out in scope.call_outs for name in SETTLED_BY[call_out]}
    return names if scope.arrangement is BarArrangement.IN_GROOVES else names | {"db", "s", "sv"}


def without_set_aside(request: Request) -> Request:
    """The request without those inputs."""
    names = set_aside(request)
    constants = {name: entry for name, entry in request.constants.items() if name not in names}
    columns = {name: entry for name, entry in request.columns.items() if name not in names}
    return replace(request, constants=constants, columns=columns)


def _word_for(request: Request, option: Choice) -> str:
    """The word that an option is given, if any. The last one counts."""
    cells = request.table_options[option.name]
    if not cells:
        return ""
    try:
        return read_word(option, str(cells[-1]))
    except InputError as error:
        raise error_in_cell(option.name, cells[-1], error) from None


def _listed(request: Request, option: str) -> list[str]:
    """The option's entries, which commas separate, without blanks or repeats."""
    entries = (entry.strip() for cell in request.table_options[key(option)] for entry in text_of(cell).split(","))
    listed = list(dict.fromkeys(filter(None, entries)))
    if len(listed) > _MAXIMUM_LISTED:
        raise InputError(f"{option} lists {len(listed)} values: expected at most {_MAXIMUM_LISTED}")
    return listed


def _listed_sizes(request: Request, option: str, system: System, *, allows_strips: bool = False) -> list[str]:
    """The sizes that the option lists, written plainly: T12 becomes 12."""
    plain_sizes = (_PREFIX_OR_UNIT.sub("", size).replace("×", "x") for size in _listed(request, option))
    sizes = list(dict.fromkeys(plain_sizes))
    for size in sizes:
        try:
            _refuse_bad_size(request, size, system, allows_strips=allows_strips)
        except InputError as error:
            raise error_in_cell(option, size, error) from None
    return sizes


def _refuse_bad_size(request: Request, size: str, system: System, *, allows_strips: bool) -> None:
    """Raises InputError unless a call-out can be made of that size."""
    if allows_strips and is_strip_size(size):
        declared = request.check.inputs[design_scope(request.check).main_call_out]
        assert isinstance(declared, Notation)
        declared.parse(nsm_call_out(1, size), system, "")
    elif _BAR_SIZE.fullmatch(size):
        bar_diameter(size, system)
    elif allows_strips:
        strip = "0.079x0.63" if system == "US" else "2x16"
        raise InputError(f"expected sizes such as 12, 16 or #4, #5, or strips such as {strip}")
    else:
        raise InputError("expected sizes such as 12, 16 or #4, #5")


def _listed_spacings(request: Request, system: System) -> list[float]:
    """The spacings that the option lists, in mm."""
    spacings = []
    for text in _listed(request, "spacings"):
        try:
            spacings.append(read_number(_SPACING, text, default_unit(_SPACING, "", system)))
        except InputError as error:
            raise error_in_cell("spacings", text, error) from None
    return spacings
