"""Accounts for the columns that are not read: each is harmless, named in the notes, or a reason for review."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from frpxl.cells import names
from frpxl.cells.editions import edition_in_use, edition_mentioned, editions_named
from frpxl.cells.request import Request
from frpxl.cells.values import Cell, is_blank, is_error
from frpxl.checks.catalogue import EDITION
from frpxl.engine.declaration import Check
from frpxl.engine.given import INCH_POUND
from frpxl.engine.remarks import MISSING_INPUT, Remark, Weight
from frpxl.schedules import guesses, vocabulary
from frpxl.schedules.columns import Table
from frpxl.schedules.headings import TableColumn, filled_rows
from frpxl.schedules.options import Options, SuggestedOptions

_NOTHING = {"no", "none", "nil", "n/a", "na", "false", "n"}
_FIGURE_OR_YES = re.compile(r"\d|^\s*(y|yes|true|x|✓)\s*$", re.IGNORECASE)
_PHRASE = re.compile(r"\b(cantilever|(?:edge|corner)(?= col))", re.IGNORECASE)
_MAXIMUM_DISTINCT = 2000  # of a column's cells, that are looked at one by one
_MAXIMUM_NAMED = 6
_LONGEST_REFERENCES = 120  # characters; beyond that the options number the columns, so as to fit in a cell

_ABOUT_EDITIONS = re.compile("edition|constants", re.IGNORECASE)
_HEADING_ABOUT_EDITIONS = re.compile(
    "edition|code|standard|version|const(?!r)|coeff|equation|formula|provision|basis|aci"
)


class UnreadColumns(NamedTuple):
    """The unread columns that are not harmless."""

    doubtful: dict[TableColumn, str]  # reasons for review, each with the input that it may be meant for, or ""
    named: list[TableColumn]  # only named in the notes


def sort_unread(request: Request, table: Table, options: Options, given: Collection[str]) -> UnreadColumns:
    """The unread columns that call for a review or a note. `given` are the inputs that have a column in any table."""
    check = request.check
    unread = UnreadColumns({}, [])
    # A column overrides a setting for all rows, so a misspelt one matters even when that setting is there.
    absent = [declared for name, declared in check.inputs.items() if name not in given and declared is not EDITION]
    absent.sort(key=lambda declared: declared not in check.essential or declared.name in request.constants)
    given_anywhere = {*given, *request.constants}
    assumes_normal_weight = "fc" in check.inputs and "density_factor" not in given_anywhere
    # Where a member can pass with no moment, any figure beside it might be that moment.
    is_strict = options.strict or (_passes_without_a_moment(check) and "Mu" not in given_anywhere)
    for column in table.unread:
        is_mark = column is table.labels.get("mark")
        cells = _distinct_cells(column.cells[:200] if is_mark else column.cells)
        if not cells:
            continue
        is_label = column in table.labels.values() or _has_harmless_heading(column)
        is_us_load = "dead" in check.inputs and vocabulary.names_a_us_load(column.name)
        if choice := _choice_in(request, column, cells, exactly=is_label):
            guess = guesses.input_resembled(check, column, cells, [check.inputs[choice]]) or guesses.NO_SUGGESTION
            unread.doubtful[column] = "" if choice in given else guess
        elif EDITION.name not in given and _points_to_another_edition(request, column, cells):
            can_be_read = all(editions_named([cell]) for cell in cells)
            unread.doubtful[column] = EDITION.name if can_be_read else guesses.NO_SUGGESTION
        elif is_us_load or (assumes_normal_weight and any(map(vocabulary.says_lightweight, cells))):
            unread.doubtful[column] = guesses.NO_SUGGESTION
        elif _holds_a_quantity(column, cells, is_label=is_label, is_mark=is_mark) or (
            not is_label and _looks_decisive(column, cells)
        ):
            unread.doubtful[column] = guesses.input_resembled(check, column, cells, absent)
        elif not is_label and (guess := guesses.input_resembled(check, column, cells, absent)):
            unread.doubtful[column] = guess
        elif _holds_other_numbers(column, cells, is_label=is_label):
            if is_strict:
                unread.doubtful[column] = ""
            else:
                unread.named.append(column)
        elif names.key(column.name) == EDITION.name and not editions_named(cells):
            unread.named.append(column)
    guesses.guess_actions(check, table, unread.doubtful, given)
    return unread


def _points_to_another_edition(request: Request, column: TableColumn, cells: Sequence[Cell]) -> bool:
    """True if a column names an edition other than the one in use. Under a heading about editions, any words do."""
    heading = names.key(column.name)
    is_about_editions = heading in ("ed", "edn") or _HEADING_ABOUT_EDITIONS.search(heading)
    texts = [cell for cell in cells if isinstance(cell, str)]
    mentioned = {edition_mentioned(text) for text in texts if is_about_editions or _ABOUT_EDITIONS.search(text)}
    mentioned |= editions_named(texts) & {INCH_POUND}
    return bool(mentioned - {"", edition_in_use(request)})


def _distinct_cells(cells: Sequence[Cell]) -> list[Cell]:
    """The first of the different cells that are not blank."""
    distinct = list(dict.fromkeys(cells))
    return [cell for cell in distinct[:_MAXIMUM_DISTINCT] if not is_blank(cell)]


def _holds_other_numbers(column: TableColumn, cells: list[Cell], *, is_label: bool) -> bool:
    """True if a column that is no label has a number or an error, or if a column of remarks has nothing else."""
    are_numbers = (vocabulary.is_number(cell) or is_error(cell) for cell in cells)
    if is_label:
        return vocabulary.is_remark_heading(column.name) and all(are_numbers)
    return any(are_numbers)


def _passes_without_a_moment(check: Check) -> bool:
    """True for a check of axial load with bending, which takes a moment that is not given as zero."""
    return check.demand == "Pu" and "Mu" in check.inputs


def _has_harmless_heading(column: TableColumn) -> bool:
    """True for a heading of labels, remarks or coordinates."""
    name = column.name
    if vocabulary.is_remark_heading(name):
        return True
    # Under Opening, x is no coordinate; and under Links, No. is no harmless count.
    if any(vocabulary.looks_structural(text) and not vocabulary.is_label(text) for text in column.texts[:-1]):
        return False
    return vocabulary.is_label(name) or vocabulary.is_coordinate(name, "")


def _holds_a_quantity(column: TableColumn, cells: list[Cell], *, is_label: bool, is_mark: bool) -> bool:
    """True if a column has a unit, wherever that is written, or holds point loads or call-outs of bars."""
    is_coordinate = is_label and vocabulary.is_coordinate(column.name, column.any_unit)
    if vocabulary.is_unit(column.any_unit):
        return not is_coordinate
    if column.group_unit and not is_label:
        return True
    if any(map(vocabulary.unit_of_cell, cells)) and not is_coordinate:
        return True
    if not vocabulary.is_remark_heading(column.name) and any(map(vocabulary.is_placed_load, cells)):
        return True
    # 2B12 may well be a label and B12-200 a mark, but 12@200 is neither.
    if is_mark:
        sign = "@"
    elif is_label:
        sign = r"@|[-/]\s*\d{3}"
    else:
        sign = ""
    return any(isinstance(cell, str) and re.search(sign, cell) and vocabulary.is_call_out(cell) for cell in cells)


def _looks_decisive(column: TableColumn, cells: list[Cell]) -> bool:
    """True for numbers with no heading, and for figures or a yes under a heading like an action, a size or bars."""
    if not column.texts:
        return any(vocabulary.is_number(cell) or is_error(cell) for cell in cells)
    if all(str(cell).strip().lower() in _NOTHING for cell in cells):
        return False
    if not (vocabulary.looks_structural(column.name) or vocabulary.looks_structural(column.full_name)):
        return False
    # Words under Load type or Bar supplier describe nothing that a check could read; a yes under Opening does.
    return any(_FIGURE_OR_YES.search(str(cell)) or is_error(cell) for cell in cells)


def _choice_in(request: Request, column: TableColumn, cells: list[Cell], *, exactly: bool) -> str:
    """The name of a choice, such as position, for which some cell has another word than the one in use; or ""."""
    keys = _words_in(column, cells, exactly=exactly)
    says_no = any(str(cell).strip().lower() in _NOTHING for cell in cells)
    for declared in guesses.structural_choices(request.check):
        words = names.words_of(declared) | dict.fromkeys(guesses.LOOSE_WORDS[declared.name], "other")
        setting = request.constants.get(declared.name)
        in_use = words.get(names.key(str(setting.cells[0]))) if setting else declared.default
        is_denied = says_no and in_use in map(words.get, vocabulary.tokens(column.name))  # Braced? No
        if is_denied or any(words[key] != in_use for key in keys & words.keys()):
            return declared.name
    return ""


def _words_in(column: TableColumn, cells: list[Cell], *, exactly: bool) -> set[str]:
    """The words that a column uses of its members.

    With `exactly`, as among labels and remarks, only a whole cell or a plain phrase counts: "near the edge of the
    ramp" says nothing.
    """
    texts = [cell for cell in cells if isinstance(cell, str) and len(cell) > 2]
    keys = {re.sub(r"(col(umn)?|slab|beam)?\d*$", "", names.key(text)) for text in texts}
    keys.update(found.lower() for text in texts for found in _PHRASE.findall(text))
    if not exactly:
        keys.update(token for text in texts if len(text) < 30 for token in vocabulary.tokens(text))
    answers = {str(cell).strip().lower() for cell in cells}
    if not answers.isdisjoint({"y", "yes", "x", "true"}):
        keys.update(vocabulary.tokens(column.name))  # Edge? Y
    if "e" in answers and answers <= {"i", "e", "c"} and re.search("loc|pos|type", column.name.lower()):
        keys.add("edge")  # I, E and C for interior, edge and corner
    return keys


def list_of_headings(columns: Collection[TableColumn]) -> str:
    """The first few headings in quotes, separated by commas, with a count of the rest."""
    quoted = [column.quoted for column in columns]
    text = ", ".join(quoted[:_MAXIMUM_NAMED])
    if len(quoted) > _MAXIMUM_NAMED:
        text += f" and {len(quoted) - _MAXIMUM_NAMED} more"
    return text


def remarks_on(table: Table, unread: UnreadColumns, demand: str, suggested: SuggestedOptions) -> list[Remark]:
    """The remarks on unread and ignored columns. The options that would settle them are added to `suggested`."""
    remarks = []
    if unread.doubtful:
        _suggest_options(table, unread.doubtful, demand, suggested)
        text = _reason_for_review(table, unread.doubtful)
        remarks.append(Remark(Weight.REVIEW, filled_rows(unread.doubtful), text, MISSING_INPUT))
    if unread.named:
        remarks.append(Remark(Weight.NOTE, filled_rows(unread.named), f"not read: {list_of_headings(unread.named)}"))
    if table.ignored:
        remarks.append(Remark(Weight.NOTE, True, f"ignored as asked: {list_of_headings(table.ignored)}"))
    return remarks


def _reason_for_review(table: Table, doubtful: dict[TableColumn, str]) -> str:
    """The message that names the doubtful columns, and says what to do about them."""
    if len(doubtful) > 1:
        return f"{list_of_headings(doubtful)} were not read: name their inputs, or ignore them"
    [(column, guess)] = doubtful.items()
    if column in table.misfits:
        remedy = table.misfits[column]
    elif guess == guesses.NO_SUGGESTION:
        remedy = "give what it says as an input, or ignore it"
    elif guess:
        remedy = f"if it is {guess}, say so in the options"
    else:
        remedy = "if it does not matter, ignore it in the options"
    return f"{column.quoted} was not read: {remedy}"


def _suggest_options(table: Table, doubtful: dict[TableColumn, str], demand: str, suggested: SuggestedOptions) -> None:
    """Add to `suggested` an option that reads each doubtful column as its guess, or else ignores it."""
    is_long = sum(len(column.reference) for column in doubtful) > _LONGEST_REFERENCES
    for column, guess in doubtful.items():
        reference = column.numbered if is_long else column.reference
        if guess == guesses.NO_SUGGESTION:
            continue
        if guess and guess in ("dead", "live", demand):  # these may take several columns
            already_read = [source.column.reference for source in table.inputs.get(guess, ())]
            suggested.columns.setdefault(guess, already_read).append(reference)
        elif guess and guess not in suggested.columns:
            suggested.columns[guess] = [reference]
            if guess == "c1" and "dia" in column.name.lower():
                suggested.settings.append("shape=round")
        else:
            suggested.ignore.append(reference)
