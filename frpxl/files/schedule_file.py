"""Checks the schedule in a file, and saves the results."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from frpxl.cells.request import Request
from frpxl.engine.errors import InputError
from frpxl.engine.remarks import MISSING_INPUT, doubt
from frpxl.files.read_text import read_text
from frpxl.files.saving import refuse_to_overwrite, replacing
from frpxl.files.source import MOST_BYTES, CheckedFile, CheckedTable, Source, Wanted
from frpxl.files.write_text import write_text
from frpxl.schedules.actions import Actions
from frpxl.schedules.batches import collector_paused
from frpxl.schedules.layout import without_trailing_blanks
from frpxl.schedules.options import options_of
from frpxl.schedules.schedule import prepare, read_actions, run

_OLE_FILE = b"\xd0\xcf\x11\xe0"  # the container of both .xls and encrypted .xlsx
_ZIP_FILE = b"PK\x03\x04"  # the container of .xlsx and .xlsm


@contextmanager
def about_file(what: object) -> Iterator[None]:
    """A context in which the message of any InputError begins with `what`, the name of a file or sheet."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{what}: {error.cause}", error.code, error.advice) from None


def check_file(request: Request, wanted: Wanted, actions_from: Wanted | None = None) -> CheckedFile:
    """The results of each schedule in a file, with actions from a second table if `actions_from` names one."""
    with collector_paused():
        wanted, actions, origin_of_actions = open_actions(request, wanted, actions_from)
        return CheckedFile(_check_tables(request, wanted, actions), origin_of_actions)


def open_actions(request: Request, wanted: Wanted, actions_from: Wanted | None) -> tuple[Wanted, Actions | None, str]:
    """What is left of `wanted` for the members, any table of actions, and a description of where that came from."""
    if not actions_from:
        return wanted, None, ""
    with about_file(actions_from.path):
        [source] = read_sources(request, actions_from)
        actions = read_actions(request, source.rows, source.misshapen)
    request.commas_likely = source.separator == ";"
    if actions_from.path.resolve() == wanted.path.resolve():
        wanted = wanted._replace(spoken_for=source.sheet)
    else:
        request.remarks += (doubt(True, text, MISSING_INPUT) for text in source.doubts)
    return wanted, actions, f"{actions_from.path.name} ({source.description})"


def _check_tables(request: Request, wanted: Wanted, actions: Actions | None) -> list[CheckedTable]:
    """The results of each sheet. All are prepared first, since only then is it known which actions are left over."""
    with about_file(wanted.path):
        sources = read_sources(request, wanted)
    places = [str(wanted.path)]
    if len(sources) > 1:
        places = [f"{wanted.path}, {source.description}" for source in sources]
    jobs = []
    for source, place in zip(sources, places, strict=True):
        request.commas_likely |= source.separator == ";"
        with about_file(place):
            jobs.append(prepare(request, source.rows, source.misshapen, actions, source.sheet, source.context))
        source.rows = []  # frees the memory
    tables = []
    for job, source, place in zip(jobs, sources, places, strict=True):
        for text in source.doubts:
            job.review(text, MISSING_INPUT)
        job.report_left_over()
        with about_file(place):
            tables.append(CheckedTable(run(job), source, f"{wanted.path.name} ({source.description})"))
    return tables


def read_sources(request: Request, wanted: Wanted) -> list[Source]:
    """The tables in a file. Its type is told from its first bytes, since exports often have the wrong ending."""
    path = wanted.path
    options = options_of(request)
    data = _contents_unless_zipped(path)
    if data is None:
        from frpxl.files.read_workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(request.check, options, wanted)
    if data.startswith(_OLE_FILE):
        if "EncryptedPackage".encode("utf-16-le") in data or path.suffix.lower() in (".xlsx", ".xlsm"):
            raise InputError("it is password-protected, or an old .xls: save a copy as .xlsx without a password")
        raise InputError("it is an old .xls workbook: save it as .xlsx or .csv")
    if wanted.sheet:
        raise InputError("a sheet is named, but this is a text file, which has no sheets")
    source = read_text(request.check, options, data, wanted.encoding)
    source.rows = without_trailing_blanks(source.rows)
    if not source.rows:
        raise InputError("it is empty")
    return [source]


def _contents_unless_zipped(path: Path) -> bytes | None:
    """The bytes of a file, or None for an .xlsx or .xlsm workbook, which its own reader opens."""
    try:
        if path.is_dir():
            raise InputError("it is a folder: name a .csv or .xlsx file")
        if path.stat().st_size > MOST_BYTES:
            raise InputError(f"it is larger than {MOST_BYTES // 10**9} GB: split it into smaller files")
        with path.open("rb") as stream:
            start = stream.read(len(_ZIP_FILE))
            if start == _ZIP_FILE:
                return None
            return start + stream.read()
    except FileNotFoundError:
        raise InputError("there is no such file") from None
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror}); close it if another program holds it") from None


def refuse_bad_target(source: Path, target: Path, endings: tuple[str, ...] = (".csv", ".xlsx")) -> None:
    """Refuse an output file of the wrong type, or that is the input, before a long run is wasted."""
    if target.suffix.lower() not in endings:
        raise InputError(f"cannot write {target}: expected a name that ends in {' or '.join(endings)}")
    refuse_to_overwrite(source, target)


def save_results(checked: CheckedFile, target: Path) -> None:
    """Write the schedule with its results, as .csv or .xlsx according to the ending of `target`."""
    with replacing(target) as scratch:
        if target.suffix.lower() == ".csv":
            write_text(checked.tables, scratch)
        else:
            from frpxl.files.write_workbook import write_workbook

            write_workbook(checked, scratch)
