"""Which input an unread column may be meant for. A guess is only ever suggested in a message, never acted on."""

import difflib
import re
from collections.abc import Collection, Sequence

from frpxl.cells import names
from frpxl.cells.request import Request
from frpxl.cells.values import Cell
from frpxl.engine.declaration import Check
from frpxl.engine.inputs import Choice, Input, Number
from frpxl.engine.units import FORCE, MOMENT, PER_WIDTH, Kind
from frpxl.schedules import vocabulary
from frpxl.schedules.columns import Table
from frpxl.schedules.headings import TableColumn

# The choices that describe the structure, with words that hint at them but are not safe to read.
LOOSE_WORDS = {
    "position": ("ext", "external", "exterior", "perimeter", "cnr", "corn", "reentrant", "reentrantcorner"),
    "support": ("cont", "continuous", "overhang", "balcony", "encastre", "builtin", "endbay", "cantilevered"),
    "shape": (),
    "bending": ("top", "topface", "oversupport"),
    "bracing": ("cantilever", "cantilevered", "freestanding"),
}
NO_SUGGESTION = "?"  # the guess for a column that matters, but that no option would read rightly
_LIVE = {"live", "ll", "imposed", "variable", "snow", "q", "qk", "l", "lr", "rll", "s", "sl"}


def input_resembled(check: Check, column: TableColumn, cells: Sequence[Cell], absent: Sequence[Input]) -> str:
    """The name of the `absent` input that an unread column's heading or cells come closest to, or ""."""
    key = names.key(column.name)
    if key in ("code", "designcode") or _is_close(key, "method"):
        return "method" if any(_is_method(check, cell) for cell in cells) else ""
    unit = column.any_unit
    candidates = [declared for declared in absent if _could_hold(declared, unit, cells)]
    for declared in candidates:
        if isinstance(declared, Choice) and _holds_words_of(declared, cells):
            return declared.name
    for declared in candidates:
        if {key, names.key(column.full_name)} & set(map(names.key, declared.lookalikes)):
            return declared.name
    for declared in candidates:
        if _is_misspelling(key, declared):
            return declared.name
    words = {names.key(part) for part in re.split(r"[\s_,/:]+", column.name)}
    for declared in candidates:
        if isinstance(declared, Number) and len(declared.name) > 1 and names.key(declared.name) in words:
            return declared.name
    return ""


def structural_choices(check: Check) -> list[Choice]:
    """The inputs of a check that describe the structure in a word, such as position or support."""
    choices = [declared for declared in check.inputs.values() if isinstance(declared, Choice)]
    return [declared for declared in choices if declared.name in LOOSE_WORDS]


def word_in_use(request: Request, declared: Choice) -> str | None:
    """The word that a choice has in rows that leave it blank: the setting for all rows, or else its default."""
    if setting := request.constants.get(declared.name):
        return names.words_of(declared).get(names.key(str(setting.cells[0])))
    return declared.default


def _could_hold(declared: Input, unit: str, cells: Sequence[Cell]) -> bool:
    """True if a column's unit and cells are of the sort that an input takes."""
    if isinstance(declared, Choice):
        return all(names.key(str(cell)) in names.words_of(declared) for cell in cells)
    if not isinstance(declared, Number):
        return not all(isinstance(cell, float | int) for cell in cells)
    has_figures = any(re.search(r"\d", str(cell)) for cell in cells)
    return has_figures and (not vocabulary.is_unit(unit) or bool(declared.kind.size_of(unit)))


def _is_close(wanted: str, known: str) -> bool:
    """True if two names are nearly the same. A name of three letters or fewer is too short to tell."""
    return len(known) > 3 and difflib.SequenceMatcher(None, wanted, known).ratio() >= 0.8


def _is_misspelling(wanted: str, declared: Input) -> bool:
    """True if a heading looks like a slip for the name of an input."""
    if any(_is_close(wanted, names.key(name)) for name in (declared.name, *declared.spellings)):
        return True
    symbol = names.key(declared.name)
    if len(symbol) == 2 and symbol[1].isdigit():  # Mom1 or M11 for M1
        return re.fullmatch(f"{symbol[0]}[a-z]*{symbol[1]}+", wanted) is not None
    is_shuffled = sorted(wanted) == sorted(symbol)
    repeats_last_letter = wanted == symbol + symbol[-1]
    return len(symbol) in (2, 3) and (is_shuffled or repeats_last_letter)


def _holds_words_of(declared: Choice, cells: Sequence[Cell]) -> bool:
    """True if all the cells are words of a choice, and some word is not the default. Yes and no do not count."""
    if "yes" in declared.words or not all(isinstance(cell, str) and len(cell) > 2 for cell in cells):
        return False
    words = names.words_of(declared)
    found = {words.get(names.key(cell)) for cell in cells}
    return None not in found and bool(found - {declared.default})


def _is_method(check: Check, cell: Cell) -> bool:
    """True if a cell comes close to the key of one of the check's methods."""
    return isinstance(cell, str) and bool(names.nearest(cell, (method.key for method in check.methods), 0.6))


def guess_actions(check: Check, table: Table, guessed: dict[TableColumn, str], given: Collection[str]) -> None:
    """Improve the guesses for an analysis's forces and moments, and for further loads, by seeing them together."""
    _guess_loads(check, guessed)
    shear = _guess_shear(check, table, guessed, given)
    moments = _unassigned_moments(guessed)
    if _takes_unbalanced_moments(check):
        # A moment about the column's own axis is no unbalanced moment; one about Y spans along X.
        axis = _vertical_axis(table, shear)
        bending = [column for column in moments if _axis(column) != axis or not axis]
        bending.sort(key=lambda column: _axis(column) == "x")
        absent = [name for name in ("M1", "M2") if name not in given]
        guessed.update(zip(bending, absent, strict=False))
    elif moments:
        name = "Mu" if "Mu" in check.inputs else "Ms"
        if name in check.inputs and name not in given:
            guessed[max(moments, key=_maximum_magnitude)] = name
    _guess_other_demands(check, guessed)
    if "Mu2" in check.inputs:
        _guess_second_moment(guessed, moments, given)
    guessed.update({column: NO_SUGGESTION for column in guessed if vocabulary.has_scale(column.full_name)})


def _takes_unbalanced_moments(check: Check) -> bool:
    """True for a check of a slab at a column, whose shear is the column's vertical reaction."""
    return "M1" in check.inputs


def _guess_loads(check: Check, guessed: dict[TableColumn, str]) -> None:
    """Guess that each column with the unit of a load is live load if its heading says so, and otherwise dead load."""
    load = check.inputs.get("dead")
    if not isinstance(load, Number):
        return
    for column in guessed:
        if load.kind.size_of(column.any_unit) and column.any_unit not in ("MPa", "GPa", "psi", "ksi", "N/mm2"):
            guessed[column] = "dead" if _LIVE.isdisjoint(vocabulary.tokens(column.name)) else "live"
        if "snow" in check.inputs and guessed[column] and column.name.strip() in ("S", "SL"):
            guessed[column] = "snow"


def _guess_shear(
    check: Check, table: Table, guessed: dict[TableColumn, str], given: Collection[str]
) -> TableColumn | None:
    """Guess that the largest force is Vu, unless that is given. Returns this table's column for Vu, if it has one."""
    if "Vu" in given:
        return table.inputs["Vu"][0].column if "Vu" in table.inputs else None
    if _takes_unbalanced_moments(check):
        forces = _columns_of_kind(guessed, FORCE, r"[fprv][xyz123]|v|p|reaction")
        forces = forces or [column for column in guessed if FORCE.size_of(column.any_unit)]
    else:
        forces = _columns_of_kind(guessed, FORCE, r"[fv][yz23]|v|shear")
    largest = max(forces, key=_maximum_magnitude, default=None)
    if largest and "Vu" in check.inputs:
        guessed.update(dict.fromkeys(forces, ""))
        guessed[largest] = "Vu"
    return largest


def _unassigned_moments(guessed: dict[TableColumn, str]) -> list[TableColumn]:
    """The columns of bending moments that have no guess, once any guess of M1, M2 or Mu is withdrawn."""
    moments = _columns_of_kind(guessed, MOMENT, r"(unbal)?m[uf]?\*?([xyz123])\2?")
    for column in guessed:
        is_torsion = column.name.lower() in ("t", "mt")
        if column not in moments and MOMENT.size_of(column.any_unit) and not is_torsion:
            moments.append(column)
    for column in moments:
        if guessed[column] in ("M1", "M2", "Mu"):
            guessed[column] = ""
    return [column for column in moments if not guessed[column]]


def _guess_second_moment(guessed: dict[TableColumn, str], moments: list[TableColumn], given: Collection[str]) -> None:
    """Suggest a column's other moment as Mu2, which refuses it, and never as something to ignore."""
    others = sorted((column for column in moments if not guessed[column]), key=_maximum_magnitude, reverse=True)
    guessed.update(dict.fromkeys(others, NO_SUGGESTION))
    if others and "Mu2" not in given:
        guessed[others[0]] = "Mu2"


def _guess_other_demands(check: Check, guessed: dict[TableColumn, str]) -> None:
    """Guess that a column such as Vu ULS2 or Mu_min is the demand too. An unfactored action is never suggested."""
    demand = check.inputs.get(check.demand)
    if not isinstance(demand, Number) or demand.name not in ("Vu", "Mu"):
        return
    for column in guessed:
        unit = column.any_unit
        has_unit = vocabulary.is_unit(unit)
        unit_fits = not has_unit or demand.kind.size_of(unit) or PER_WIDTH[demand.kind].size_of(unit)
        name_fits = re.match(f"{demand.name[0]}(u|ed|f|max|min|[ _]|$)", column.name, re.IGNORECASE)
        if unit_fits and name_fits and not _ends_in_an_axis(column.name):
            guessed[column] = demand.name
        words = column.name if has_unit else f"{column.name} {unit}"
        if guessed[column] == demand.name and vocabulary.is_unfactored(words):
            guessed[column] = NO_SUGGESTION


def _ends_in_an_axis(name: str) -> bool:
    """True for a shear or moment on a named axis, such as Vx or Muyy."""
    return bool(re.fullmatch("[vm](u|ed|f)?[xyz]{1,2}", names.key(name)))


def _columns_of_kind(columns: Collection[TableColumn], kind: Kind, symbol: str) -> list[TableColumn]:
    """The columns whose heading matches the pattern `symbol`, and whose unit, if any, is of this kind."""
    return [
        column
        for column in columns
        if re.fullmatch(symbol, names.key(column.name))
        and (not column.any_unit or kind.size_of(column.any_unit) or PER_WIDTH[kind].size_of(column.any_unit))
    ]


def _axis(column: TableColumn) -> str:
    """The letter or digit of an axis that ends a column's name, or ""."""
    last = names.key(column.name)[-1:]
    return last if last in ("x", "y", "z", "1", "2", "3") else ""


def _vertical_axis(table: Table, vertical: TableColumn | None) -> str:
    """The axis of the vertical force. If its heading has none, the one axis that no other force has; or else ""."""
    if vertical and _axis(vertical):
        return _axis(vertical)
    others = {_axis(column) for column in table.layout.columns if re.fullmatch("f[xyz123]", names.key(column.name))}
    for axes in ("xyz", "123"):
        remaining = set(axes) - others
        if len(remaining) == 1:
            return remaining.pop()
    return ""


def _maximum_magnitude(column: TableColumn) -> float:
    """The maximum size, regardless of sign, of the numbers in a column's first 1,000 cells."""
    sizes = [0.0]
    for cell in column.cells[:1000]:
        if number := re.match(r"\s*-?(\d{1,20}(\.\d+)?)", str(cell).replace(",", ".")):
            sizes.append(float(number[1]))
    return max(sizes)
