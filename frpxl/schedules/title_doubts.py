"""Doubts about titles and remarks, which are never read as inputs and so must agree with what is read."""

import re
from collections.abc import Iterator
from itertools import pairwise

from frpxl.cells import names
from frpxl.cells.editions import edition_in_use, edition_mentioned
from frpxl.cells.numbers import read_number
from frpxl.cells.request import Request
from frpxl.cells.values import Cell, Grid, is_blank, text_of
from frpxl.checks.catalogue import AUTOMATIC, EDITION
from frpxl.codes.catalogue import NAMES_IN_TITLES
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.engine.inputs import Choice, Input, Number
from frpxl.engine.rows import Where
from frpxl.schedules import guesses, vocabulary
from frpxl.schedules.columns import Table
from frpxl.schedules.headings import read_heading
from frpxl.schedules.layout import could_be_input
from frpxl.schedules.options import SuggestedOptions

_SETTING = re.compile(r"([^\s=;,:(]+)\s*=\s*([^=;,)]+?)\s*(?=$|[;,)]|\s\S+\s*=)")
_THOUSANDS_COMMA = re.compile(r"(?i)(?<=\d),(?=\d{3} ?(?:psi|ksi|psf|plf|lb|kip))")
# A strength in psi that follows f'c, or that the word concrete follows.
_CONCRETE_IN_PSI = re.compile(r"(?i)(?:(?<=f'c)|(?<=fc)|(?<=f′c)|(?=\d+ ?psi +conc))[ :=]*\b(\d{4,5} ?psi)")
# The words on either side of "edition" or "constants", or the name of an ACI code with its edition.
_ABOUT_AN_EDITION = re.compile(
    r"(?i)(?:[\w.-]+ ){0,2}(?:edition|constants)\b:?(?: [\w.-]+){0,2}"
    r"|\bACI\b.{0,20}(?:inch\W?pound|\bin\W?lb|metric|\(SI\)|\dM\b|RM\b)"
)
_AUTOMATIC_EDITION = re.compile(rf"(?i)\b{EDITION.name}[ :=]+{AUTOMATIC}\b")
# The captions over the summary of a schedule template. Saved workbooks have them, so none may be taken out.
_CAPTION = re.compile("PASS|REVIEW|FAIL|ERROR|Greatest utilisation")


def settings_in_titles(
    request: Request, table: Table, texts: Grid, suggested: SuggestedOptions
) -> Iterator[tuple[Where, str]]:
    """A message for each input in a title or remark, such as fc = 30 or Edge columns, that is not as it was checked."""
    check = request.check
    for row in texts:
        cells = [cell for cell in row if not is_blank(cell)]
        for name, value in _names_and_values(cells):
            if not could_be_input(check, value):
                continue
            heading = read_heading(check, name[:80])
            if heading is None or check.inputs.get(heading.name, EDITION) is EDITION:
                continue
            if _differs_from_setting(request, table, check.inputs[heading.name], value, heading.unit):
                setting = f"{heading.name}={text_of(value)[:30]} {heading.unit}".strip()
                suggested.settings.append(setting)
                yield True, f"a title or remark says {setting}, which was not read"
        text = " ".join(map(str, cells))
        for declared in guesses.structural_choices(check):
            is_given = declared.name in table.inputs or declared.name in request.constants
            if not is_given and (word := _word_of_choice(declared, text)):
                suggested.settings.append(f"{declared.name}={word}")
                yield True, f"a title or remark mentions '{word}', but {declared.name} is not given"


def _names_and_values(cells: list[Cell]) -> list[tuple[str, Cell]]:
    """Each pair in a row that may be a setting: fc = 30 within one cell, or a cell and the next."""
    pairs = []
    for cell in cells:
        if isinstance(cell, str):
            before_examples = re.split(r"\b(?:as:|such as|e\.g\.)", cell)[0]
            pairs += _SETTING.findall(_THOUSANDS_COMMA.sub("", before_examples))
            pairs += (("fc", found) for found in _CONCRETE_IN_PSI.findall(_THOUSANDS_COMMA.sub("", before_examples)))
    for name, value in pairwise(cells):
        pairs.append((str(name).rstrip(" =:"), value))
    return list(dict.fromkeys(pairs))


def _word_of_choice(declared: Choice, text: str) -> str:
    """A word of a choice, other than its default, that a text uses of members, as in "Edge columns"; or ""."""
    words = "|".join(word for word in declared.words if word != declared.default)
    found = re.search(rf"(?<!non.)\b({words})(s\b|\s+(col|slab|beam|span|connection|frame))", text, re.IGNORECASE)
    return found[1].lower() if found else ""


def methods_in_titles(
    request: Request, table: Table, titles: Grid, suggested: SuggestedOptions
) -> Iterator[tuple[Where, str]]:
    """A message if a title, such as Slabs to CSA S806, names a method other than the default, and none was chosen."""
    if "method" in table.inputs or "method" in request.constants:
        return
    text = " ".join(cell for row in titles for cell in row if isinstance(cell, str))
    keys = [method.key for method in request.check.methods]
    default = keys[0]
    named = [key for key in keys if re.search(rf"(?<![\w.-]){re.escape(key)}(?![\w-])", text, re.IGNORECASE)]
    named += (start for pattern, start in NAMES_IN_TITLES.items() if re.search(pattern, text, re.IGNORECASE))
    others = [start for start in named if not default.startswith(start)]
    if not others:
        return
    if matching := [key for key in keys if key.startswith(others[0])]:
        suggested.settings.append(f"method={matching[0]}")
    yield True, f"a title names a code or method other than {default}, which was used: set method"


def editions_in_titles(
    request: Request, table: Table, texts: Grid, suggested: SuggestedOptions
) -> Iterator[tuple[Where, str]]:
    """A message if a title or remark, such as Inch-pound edition, names an edition other than the one in use."""
    if EDITION.name in table.inputs:
        return
    in_use = edition_in_use(request)
    for row in texts:
        text = " ".join(cell for cell in row if isinstance(cell, str))
        if EDITION.name not in request.constants and request.system == "US" and _AUTOMATIC_EDITION.search(text):
            suggested.settings.append(f"{EDITION.name}={AUTOMATIC}")
            yield True, f"a title or remark says {EDITION.name}={AUTOMATIC}, which was not read"
            return
        about_edition = _ABOUT_AN_EDITION.search(text)
        edition = edition_mentioned(about_edition[0]) if about_edition else ""
        if edition not in ("", in_use):
            suggested.settings.append(f"{EDITION.name}={edition}")
            yield True, f"a title or remark names the {edition} edition, but the {in_use} edition was used"
            return


def text_after_label(titles: Grid, label: str) -> str:
    """The text that follows a cell holding only `label`, as in a template; or "" if there is none."""
    for row in titles:
        cells = list(dict.fromkeys(text_of(cell).strip() for cell in row if not is_blank(cell)))
        for name, value in zip(cells, cells[1:], strict=False):
            if names.key(name.rstrip(":")) == label:
                return value
    return ""


def options_in_titles(request: Request, titles: Grid, suggested: SuggestedOptions) -> Iterator[tuple[Where, str]]:
    """A message for each option in a template's own cell that was not given for this run. That cell is not read."""
    text = text_after_label(titles, "options")
    if not re.search(r"[=\d]", text):
        return
    for option in filter(None, map(str.strip, text.split(";"))):
        name = names.key(option.partition("=")[0])
        declared = names.inputs_by_spelling(request.check).get(name)
        input_name = declared.name if declared else name
        if request.table_options.get(name) or input_name in request.constants:
            continue
        if request.knows(name):
            suggested.settings.append(option)
        yield True, f"a title or remark says {option[:60]}, which was not read"


def _differs_from_setting(request: Request, table: Table, declared: Input, value: Cell, unit: str) -> bool:
    """True if a value in a title differs from the setting for all rows, or from the default. A column overrides it."""
    if declared.name in table.inputs:
        return False
    setting = request.constants.get(declared.name)
    if isinstance(declared, Number):
        default_unit = declared.kind.unit(request.system)
        try:
            in_title = read_number(declared, value, unit or default_unit)
            used = setting and read_number(declared, setting.cells[0], setting.unit or default_unit)
        except InputError:
            return setting is None and len(declared.name) > 1
        return abs(in_title - (used or declared.default or 0)) > 0.01 * abs(in_title)
    if isinstance(declared, Choice):
        used_word = guesses.word_in_use(request, declared)
        return names.words_of(declared).get(names.key(str(value)), used_word) != used_word
    return setting is None


def rows_above_the_headings(request: Request, table: Table) -> Iterator[tuple[Where, str]]:
    """A message for each row above the headings that may be a member, since it has a value above an input."""
    titles = table.layout.titles
    places = [source.column.place for sources in table.inputs.values() for source in sources]
    for number in range(len(titles)):
        if any(_is_stray_value(request.check, titles, number, place) for place in places):
            yield True, f"row {number + 1} is above the headings and was not checked: move it, or remove its numbers"


def _is_stray_value(check: Check, titles: Grid, number: int, place: int) -> bool:
    """True for a possible input that follows no label, as in Job | 1234, and is under no caption, such as PASS."""
    row = titles[number]
    if not could_be_input(check, row[place]):
        return False
    # A merged value is in each of its cells.
    to_the_left = (text_of(cell) for cell in reversed(row[:place]) if not is_blank(cell) and cell != row[place])
    before = next(to_the_left, "")
    if before.endswith((":", "=")) or read_heading(check, before[:80]):
        return False
    above = titles[:number][-2:]  # two rows, since a figure may be merged down
    if any(_CAPTION.fullmatch(text_of(other[place])) for other in above):
        return False
    return bool(re.search(r"\d", before)) or not vocabulary.is_label(before)
