"""The options that say how a schedule is read, and those that a message suggests for pasting."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from frpxl.cells import names
from frpxl.cells.numbers import error_in_cell
from frpxl.cells.outputs import result_name
from frpxl.cells.request import Request
from frpxl.cells.tables import read_word
from frpxl.cells.values import Cell, is_omitted, word
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.inputs import Choice, Number

TO_PASTE = "options to add: "  # introduces the suggested options, at the end of a message
STRICT = Choice("strict", "Whether any unread column of numbers is REVIEW", {"yes": ("true",), "no": ("false",)})
CAUTIOUS = replace(
    STRICT, name="cautious", help="Whether a bare number is questioned even under a heading with the usual unit"
)
MOMENTS = Choice("moments", "How M1 and M2 are taken", {"given": ("signed", "as given"), "unsigned": (), "any": ()})
FACTORED = replace(STRICT, name="factored", help="Whether the load cases are factored, whatever their names")
OPTION_NAMES = ("columns", "ignore", "strict", "moments", "factored", "outputs", "cautious")
FURTHER_OUTPUTS = ("not_checked", "remedies")  # in the order of their columns, which follow all the others
_ROLES = {"mark": "mark", "storey": "storey", "story": "storey", "case": "case", "method": "method", "units": "units"}

_ITEM = re.compile(r"(?:[^,(\[]|\([^)]*\)?|\[[^\]]*\]?)+")
_MAPPING = re.compile(r"(.+)\sas\s(.+)", re.IGNORECASE | re.DOTALL)
_OR = re.compile(r"\s+or\s+")
_SEPARATORS = str.maketrans(dict.fromkeys(",;+={}()[]", " "))


class ColumnMapping(NamedTuple):
    """One item of the option columns. `DL + SDL as dead` is a sum, and `V1 or V2 as Vu` the larger in size."""

    headings: str
    name: str  # of an input, or one of _ROLES
    unit: str

    @property
    def takes_maximum(self) -> bool:
        """True if the headings are separated by "or", so that the larger value is taken."""
        return bool(_OR.search(self.headings))

    @property
    def parts(self) -> list[str]:
        """The separate headings."""
        if self.takes_maximum:
            return _OR.split(self.headings)
        return self.headings.split("+")


@dataclass
class Options:
    """The options of one run that concern the table, as opposed to the inputs of the check."""

    mappings: list[ColumnMapping] = field(default_factory=list)
    ignored: list[str] = field(default_factory=list)
    strict: bool = False
    moments: str = ""
    factored: bool = False
    cautious: bool = False
    outputs: list[str] = field(default_factory=list)  # those of FURTHER_OUTPUTS that were asked for


def table_request(check: Check) -> Request:
    """An empty request that accepts a schedule's options beside the inputs of the check."""
    return Request(check, table_options={name: [] for name in OPTION_NAMES})


def options_of(request: Request) -> Options:
    """The options in a request. If one is given twice, lists are joined, and otherwise the last word stands."""
    given = {}
    for name in OPTION_NAMES:
        given[name] = [cell for cell in request.table_options.get(name, ()) if not is_omitted(cell)]
    strict = _last_word(STRICT, given["strict"])
    return Options(
        mappings=[_read_mapping(request.check, item) for item in _items(given["columns"], "columns")],
        strict=strict == "yes" if strict else request.check.is_strict,
        factored=_last_word(FACTORED, given["factored"]) == "yes",
        cautious=_last_word(CAUTIOUS, given["cautious"]) == "yes",
        ignored=_items(given["ignore"], "ignore"),
        moments=_last_word(MOMENTS, given["moments"]),
        outputs=_further_outputs(_items(given["outputs"], "outputs")),
    )


def _further_outputs(items: list[str]) -> list[str]:
    """The further result columns that the option outputs names."""
    for item in items:
        if result_name(item) not in FURTHER_OUTPUTS:
            raise InputError(f"the option outputs has '{item[:40]}': expected {' or '.join(FURTHER_OUTPUTS)}")
    return [name for name in FURTHER_OUTPUTS if name in map(result_name, items)]


def _items(cells: list[Cell], option: str) -> list[str]:
    """The items of a list that is separated by commas. A comma within brackets does not separate."""
    items = [item.strip() for cell in cells for item in _ITEM.findall(word(cell, option))]
    return [item for item in items if item]


def _last_word(declared: Choice, cells: list[Cell]) -> str:
    """The last word that was given for an option, or "" if there is none. Each must be a valid one."""
    found = ""
    for cell in cells:
        try:
            found = read_word(declared, str(cell))
        except InputError as error:
            raise error_in_cell(declared.name, cell, error) from None
    return found


def _read_mapping(check: Check, item: str) -> ColumnMapping:
    """The mapping that a text such as `FZ as Vu [kip]` describes."""
    match = _MAPPING.fullmatch(item)
    if not match:
        raise InputError(f"the option columns has '{item[:40]}': write a heading and its input, such as FZ as Vu")
    headings = match[1].strip()
    name, unit = names.split_unit(match[2])
    if declared := names.inputs_by_spelling(check).get(names.key(name)):
        return ColumnMapping(headings, declared.name, unit)
    if role := _ROLES.get(names.key(name)):
        return ColumnMapping(headings, role, unit)
    raise names.unknown(f"{check.name} input in columns", name, (*check.inputs, *_ROLES))


def can_be_summed(check: Check, name: str) -> bool:
    """True if an input is a number, so that several columns may be combined to give it."""
    return isinstance(check.inputs.get(name), Number)


def without_separators(heading: str) -> str:
    """A heading without the commas, brackets and other signs that separate options."""
    return " ".join(heading.translate(_SEPARATORS).split())


@lru_cache(maxsize=4096)
def heading_key(heading: str) -> str:
    """The form in which a heading is compared with its mention in an option."""
    return names.key(without_separators(heading))


@dataclass
class SuggestedOptions:
    """Options that would settle what a message complains of. The user may paste them; frpxl never applies them."""

    columns: dict[str, list[str]] = field(default_factory=dict)  # headings, by the input that they would give
    ignore: list[str] = field(default_factory=list)
    settings: list[str] = field(default_factory=list)  # each as name=value

    def __str__(self) -> str:
        """The ending for a message, or "" if nothing is suggested."""
        options = []
        if self.columns:
            mappings = [f"{_sign_for(name).join(headings)} as {name}" for name, headings in self.columns.items()]
            options.append("columns=" + ", ".join(mappings))
        if self.ignore:
            options.append("ignore=" + ", ".join(dict.fromkeys(self.ignore)))
        options += dict.fromkeys(self.settings)
        if not options:
            return ""
        return TO_PASTE + "; ".join(options)

    def error(self, message: str) -> InputError:
        """An error whose message ends with these options."""
        return InputError(message, advice=str(self))


def _sign_for(name: str) -> str:
    """The sign between several headings for one input: loads add up, but of shears or moments one governs."""
    return " + " if name in ("dead", "live") else " or "
