"""Decides what each column of a table is: an input, a label that rows are known by, ignored, or unread."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from frpxl.cells import names
from frpxl.cells.editions import editions_named
from frpxl.cells.numbers import read_number, wrong_unit_message
from frpxl.cells.reading import read_cases
from frpxl.cells.request import Entry, Request
from frpxl.cells.values import Cell, is_blank, text_of
from frpxl.checks.catalogue import EDITION
from frpxl.engine.declaration import Check, Method
from frpxl.engine.errors import InputError
from frpxl.engine.evaluate import run_groups
from frpxl.engine.inputs import Choice, Number
from frpxl.engine.units import PER_WIDTH, System, unit_in_words
from frpxl.schedules import vocabulary
from frpxl.schedules.headings import Heading, TableColumn, read_heading
from frpxl.schedules.layout import Layout
from frpxl.schedules.options import ColumnMapping, Options, SuggestedOptions, can_be_summed

_LABELS = {"mark": vocabulary.MARKS, "storey": vocabulary.STOREYS, "case": vocabulary.CASES, "step": vocabulary.STEPS}
_SAMPLE = 200  # how many of a column's cells are looked at

_LIKE_A_UNIT = re.compile(r"\w{1,2}|\w[slc][fi]", re.IGNORECASE)  # as LF and tsf are


class InputColumn(NamedTuple):
    """A column that gives an input, and the unit in which its bare numbers are read."""

    column: TableColumn
    unit: str


@dataclass
class Table:
    """A table whose columns have each been given a role."""

    layout: Layout
    inputs: dict[str, list[InputColumn]] = field(default_factory=dict)  # also "method" and "units"; several are summed
    labels: dict[str, TableColumn] = field(default_factory=dict)  # "mark", "storey", "case" and "step"
    ignored: list[TableColumn] = field(default_factory=list)
    unread: list[TableColumn] = field(default_factory=list)
    misfits: dict[TableColumn, str] = field(default_factory=dict)  # unread although they name an input, and why
    mappings: list[ColumnMapping] = field(default_factory=list)  # those of the option that this table has headings for
    takes_maximum: set[str] = field(default_factory=set)  # the inputs that take the larger of their columns
    per_width: dict[str, str] = field(default_factory=dict)  # those given per metre or per foot, and which

    @property
    def size(self) -> int:
        """The number of rows that are members, or in a table of actions that are cases."""
        return len(self.layout.members)

    def entry(self, name: str) -> Entry:
        """The cells of an input, with those of any further columns that are combined with them."""
        first, *more = (Entry(column.cells, unit) for column, unit in self.inputs[name])
        return first._replace(added=tuple(more), takes_maximum=name in self.takes_maximum)


def assign_columns(request: Request, layout: Layout, options: Options, actions: Table | None = None) -> Table:
    """The table with each column's role: as the options say, or else as its heading does.

    An option that finds its heading among the `actions` takes no input away from the members.
    """
    check = request.check
    table = Table(layout)
    free = list(layout.columns)
    # A later mapping of a heading replaces an earlier one, so that options can be added as messages suggest them.
    for mapping in reversed(options.mappings):
        if actions and mapping in actions.mappings and mapping.name not in _LABELS:
            continue
        if found := _columns_named(layout.columns, mapping):
            table.mappings.append(mapping)
            if all(column in free for column in found):
                _apply_mapping(request, table, mapping, found)
                free = [column for column in free if column not in found]
    table.ignored = _ignored_columns(check, free, options, actions)
    for column in free:
        if column in table.ignored:
            continue
        heading = _input_of(request, table, column)
        if heading is None:
            table.unread.append(column)
        elif heading.name in table.inputs:
            earlier = [source.column for source in table.inputs[heading.name]]
            raise _two_columns_error(check, heading.name, [*earlier, column])
        else:
            table.inputs[heading.name] = [InputColumn(column, heading.unit)]
    _find_labels(table)
    return table


def _ignored_columns(
    check: Check, columns: list[TableColumn], options: Options, actions: Table | None
) -> list[TableColumn]:
    """The columns that the option ignore names, except for inputs whose heading it already names among the actions."""
    ignored_actions = actions.ignored if actions else []
    for_actions = {name for name in options.ignored if any(column.answers_to(name) for column in ignored_actions)}
    ignored = []
    for column in columns:
        mentions = set(filter(column.answers_to, options.ignored))
        if mentions and (mentions - for_actions or _heading_of(check, column) is None):
            ignored.append(column)
    return ignored


def _columns_named(columns: list[TableColumn], mapping: ColumnMapping) -> list[TableColumn]:
    """The columns that a mapping names, or none if any is missing. A heading may itself hold "+" or "or"."""
    for headings in ([mapping.headings], mapping.parts):
        matches = [[column for column in columns if column.answers_to(heading)] for heading in headings]
        for heading, found in zip(headings, matches, strict=True):
            if len(found) > 1:
                choices = " or ".join(column.numbered for column in found)
                raise InputError(
                    f"several columns are headed {heading.strip()}: in the option columns, write {choices}"
                )
        if all(matches):
            return [found[0] for found in matches]
    return []


def _apply_mapping(request: Request, table: Table, mapping: ColumnMapping, found: list[TableColumn]) -> None:
    """Give the columns that a mapping names the role that it asks for."""
    check = request.check
    name = mapping.name
    has_repeats = len(set(found)) < len(found)
    if has_repeats or (len(found) > 1 and not can_be_summed(check, name)):
        raise InputError(
            f"the option columns has '{mapping.headings[:60]}', but only different columns of numbers can be summed"
        )
    if name in _LABELS:
        table.labels.setdefault(name, found[0])
        return
    if name in table.inputs:
        raise InputError(f"the option columns gives {name} twice: write A + B for the sum, or A or B for the larger")
    table.inputs[name] = []
    for column in found:
        heading = _without_per_width(check, table, Heading(name, column.any_unit))
        table.inputs[name].append(InputColumn(column, _unit_to_read(request, column, heading, mapping.unit)))
    if mapping.takes_maximum:
        table.takes_maximum.add(name)


def _without_per_width(check: Check, table: Table, heading: Heading) -> Heading:
    """The heading with a unit such as kNm/m taken as kNm. The table records this, since b must then be 1 m."""
    declared = check.inputs.get(heading.name)
    unit, _, width = heading.unit.rpartition("/")
    is_per_width = "b" in check.inputs and width in ("m", "ft")
    if is_per_width and isinstance(declared, Number) and declared.kind in PER_WIDTH and declared.kind.size_of(unit):
        table.per_width[heading.name] = width
    if heading.name in table.per_width and unit:
        return heading._replace(unit=unit)
    return heading


def _unit_to_suggest(declared: Number, bracket: str, system: System) -> str:
    """The one unit among the words in a heading's bracket; or else the default, unless a word may be another unit."""
    words = re.findall(r"[^\W\d_]+\d?|['\"]", bracket)
    if units := [word for word in words if declared.kind.size_of(word)]:
        return units[0] if len(units) == 1 else ""
    may_be_unit = any(vocabulary.is_unit(word) or _LIKE_A_UNIT.fullmatch(word) for word in words)
    return "" if may_be_unit else declared.kind.unit(system) or "-"


def _unit_to_read(request: Request, column: TableColumn, heading: Heading, stated: str = "") -> str:
    """The unit in which a column is read, or "" for the default. `stated` is the one that the option columns gives."""
    check = request.check
    declared = check.inputs.get(heading.name)
    unit = heading.unit
    if not isinstance(declared, Number):
        return stated or unit
    if stated and vocabulary.is_unit(unit) and declared.kind.size_of(unit) not in (None, declared.kind.size_of(stated)):
        by_heading, by_option = unit_in_words(unit), unit_in_words(stated)
        raise InputError(f"{column.quoted} is in {by_heading} by its heading, but in {by_option} by the option columns")
    if stated or not unit or vocabulary.is_qualifier(unit):
        return stated
    if declared.kind.size_of(unit) is not None:
        return unit
    suggested = SuggestedOptions()
    # A word that changes the meaning, such as SLS or cube, must not be lost by pasting an option.
    changes_meaning = vocabulary.is_unit(unit) or vocabulary.is_unfactored(unit) or "cub" in unit.lower()
    changes_meaning = changes_meaning or vocabulary.has_scale(unit)
    changes_meaning = changes_meaning or "/" in unit or "per" in unit.lower().split()  # as kip-ft per foot
    if not changes_meaning and (likely := _unit_to_suggest(declared, unit, request.system)):
        suggested.columns[f"{declared.name} [{likely}]"] = [column.reference]
    if "shape" in check.inputs and "dia" in unit.lower():
        suggested.settings.append("shape=round")
    raise suggested.error(
        f"in the heading of {declared.name}, {wrong_unit_message(declared.kind, unit, request.system)}"
    )


def _heading_of(check: Check, column: TableColumn) -> Heading | None:
    """The input and unit that a column's headings name, read together or else from the lowest; or None."""
    if len(column.texts) > 1 and (whole := read_heading(check, column.full_name)):
        return Heading(whole.name, column.any_unit)
    texts = [text for text in column.texts if not vocabulary.is_qualifier(text)]
    if not texts:
        return None
    lowest = read_heading(check, texts[-1])
    if lowest is None or (lowest.unit and not vocabulary.is_qualifier(lowest.unit)):
        return lowest
    if vocabulary.is_unit(column.any_unit):
        return Heading(lowest.name, column.any_unit)
    return Heading(lowest.name, column.unit)


def _input_of(request: Request, table: Table, column: TableColumn) -> Heading | None:
    """The input that a column gives, or None.

    Its unit must fit that input. If the method has no use for the input, its cells must fit too.
    """
    check = request.check
    heading = _heading_of(check, column)
    if heading is None:
        return None
    names.bare_d_note(column.texts[-1], (other.name for other in table.layout.columns))  # refuses an unclear D
    declared = check.inputs.get(heading.name)
    sample = [cell for cell in column.cells[:_SAMPLE] if not is_blank(cell)]
    if declared is EDITION and not _chooses_the_edition(request, column):
        return None
    if isinstance(declared, Choice) and vocabulary.is_label(column.name):
        # A column headed Location may hold grid references as well as positions.
        words = names.words_of(declared)
        if sample and not any(names.key(str(cell)) in words for cell in sample):
            return None
    if not isinstance(declared, Number):
        return heading
    heading = _without_per_width(check, table, heading)
    if vocabulary.is_unit(heading.unit) and declared.kind.size_of(heading.unit) is None:
        table.misfits[column] = wrong_unit_message(declared.kind, heading.unit, request.system)
        return None
    heading = Heading(heading.name, _unit_to_read(request, column, heading))
    if _is_one_of_three_axes(table, column) and not heading.unit:
        return None
    if declared in check.required or _could_be_values_of(declared, sample, heading.unit, request):
        return heading
    if any(_method_uses(check, method, declared) for method in _methods_in_use(request, table)):
        return heading
    return None


def _chooses_the_edition(request: Request, column: TableColumn) -> bool:
    """True if a column headed Edition asks for an edition other than the one in use. It may hold years or revisions."""
    named = editions_named(column.cells)
    return bool(named if EDITION.name in request.constants else named - {"SI"})


def _is_one_of_three_axes(table: Table, column: TableColumn) -> bool:
    """True for a column headed FY beside FX or FZ, which is a force and not the yield strength fy."""
    siblings = {names.key(other.name) for other in table.layout.columns}
    return names.key(column.name) == "fy" and not siblings.isdisjoint({"fx", "fz"})


def _could_be_values_of(declared: Number, cells: Sequence[Cell], unit: str, request: Request) -> bool:
    """True if some cell is a valid value of an input, or if there are no cells."""
    for cell in cells:
        try:
            read_number(declared, cell, unit or declared.kind.unit(request.system))
        except InputError:
            continue
        return True
    return not cells


def _methods_in_use(request: Request, table: Table) -> Sequence[Method]:
    """The methods that the rows may use: all of them if there is a column of methods, and otherwise one."""
    if any(names.key(column.name) == "method" for column in table.layout.columns):
        return request.check.methods
    if chosen := request.constants.get("method"):
        return [names.find_method(request.check, chosen.cells[0])]
    return request.check.methods[:1]


@cache
def _method_uses(check: Check, method: Method, declared: Number) -> bool:
    """True if a method has a use for an input. This is found by running its example with that input."""
    request = Request(check)
    for name, cell in {**check.example, **method.example, "method": method.key}.items():
        request.give(name, cell)
    cases = read_cases(request)
    cases.numbers.setdefault(declared.name, np.array([declared.high / 2]))
    return declared.decisive or any(declared.name in working.given.used for _, working in run_groups(cases))


def _two_columns_error(check: Check, name: str, columns: list[TableColumn]) -> InputError:
    """The error for a second column that gives one input. It suggests how to combine them, or to ignore the second."""
    message = f"two columns give {name}: {columns[-2].quoted} and {columns[-1].quoted}"
    references = [column.reference for column in columns]
    if name in ("dead", "live"):
        message += "; add them together"
    if name == "dead":
        message += ", and if one is the member's own weight, set self_weight=no too"
    if name in ("dead", "live", check.demand):
        return SuggestedOptions({name: references}).error(message)
    declared = check.inputs.get(name)
    # Two columns under one merged heading may be the two sides of a column.
    if isinstance(declared, Number) and columns[-2].texts == columns[-1].texts and declared.second_side in check.inputs:
        return SuggestedOptions({declared.second_side: references[-1:]}).error(message)
    return SuggestedOptions(ignore=references[-1:]).error(message)


def _find_labels(table: Table) -> None:
    """Choose the columns of marks, storeys, load cases and envelope steps, each by the heading that says so best."""
    for column in [*table.unread, *table.labels.values()]:
        _split_mark_and_case(table, column)
    for role, known in _LABELS.items():
        ranks = {column: rank for column in table.unread if (rank := _label_rank(column, known)) is not None}
        if role not in table.labels and ranks:
            table.labels[role] = min(ranks, key=ranks.__getitem__)
    for column in table.unread:
        words = {text_of(cell).lower() for cell in column.cells[:_SAMPLE]} - {""}
        if words in ({"max", "min"}, {"+ve", "-ve"}):
            table.labels["step"] = column


def _split_mark_and_case(table: Table, column: TableColumn) -> None:
    """Take both the marks and the load cases from a column such as Robot's Node/Case. Leave any other alone."""
    parts = column.name.split("/")
    if len(parts) == 1 or table.labels.get("mark", column) is not column:
        return
    starts_with_mark = vocabulary.label_rank(parts[0], vocabulary.MARKS) is not None
    ends_with_case = vocabulary.label_rank(parts[-1], vocabulary.CASES) is not None
    if starts_with_mark and ends_with_case:
        split = [text_of(cell).split("/", len(parts) - 1) for cell in column.cells]
        table.labels["mark"] = replace(column, cells=[cells[0].strip() for cells in split])
        table.labels.setdefault("case", replace(column, cells=[cells[-1].strip() for cells in split]))
        table.unread = [other for other in table.unread if other is not column]


def _label_rank(column: TableColumn, known: list[str]) -> int | None:
    """The place of a column's heading among the `known` ones for a label, or None if it is not such a label."""
    rank = vocabulary.label_rank(column.name, known)
    if rank is None:
        rank = vocabulary.label_rank(column.full_name, known)
    if rank is None or (vocabulary.is_unit(column.any_unit) and known is not vocabulary.STOREYS):
        return None
    sample = [cell for cell in column.cells[:20] if not is_blank(cell)]
    if known is vocabulary.CASES and not vocabulary.is_label(column.name):
        # A column headed Load names the load cases only if it holds words, and not forces.
        sample = [cell for cell in sample if re.search("[A-Za-z]", str(cell)) and not vocabulary.unit_of_cell(cell)]
    return rank if sample else None
