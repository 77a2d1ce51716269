"""frpxl check."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from frpxl.cells.names import find_check
from frpxl.cells.request import Request
from frpxl.cells.tables import read_word
from frpxl.checks.catalogue import EDITION
from frpxl.cli.printing import print_table
from frpxl.engine.declaration import Check
from frpxl.engine.errors import InputError
from frpxl.files import summary
from frpxl.files.pdf.title_block import TitleBlock, title_block
from frpxl.files.schedule_file import check_file, refuse_bad_target, save_results
from frpxl.files.source import CheckedFile, Wanted
from frpxl.schedules.options import table_request

commands = typer.Typer()
_LISTED = 40

Method = Annotated[str, typer.Option(help="Method key; `frpxl methods` lists them. A method column beats it.")]
Edition = Annotated[
    str, typer.Option(help="SI, inch-pound, or automatic to follow the units. An edition column beats it.")
]
Units = Annotated[
    str, typer.Option(help="SI or US: the units of bare numbers and of results. A units column beats it.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="An input for every row whose cell is blank; or an option such as columns.",
    ),
]
Title = Annotated[
    list[str] | None,
    typer.Option(
        metavar="NAME=VALUE", help="For a .pdf's title block: firm, project, job, by, checked, date, or a logo's file."
    ),
]
Sheet = Annotated[str, typer.Option(help="The sheet, if a workbook has several schedules.")]
AllSheets = Annotated[bool, typer.Option("--all-sheets", help="Take every sheet that holds a schedule.")]
ActionsFile = Annotated[
    Path | None, typer.Option(help="An analysis's export, with a row per member and combination.", readable=False)
]
ActionsSheet = Annotated[str, typer.Option(help="The sheet of the actions, if their workbook has several.")]
Encoding = Annotated[str, typer.Option(help="Encoding of a text file, such as cp1250; default detected.")]


def request_for(
    name: str,
    method: str,
    settings: list[str] | None,
    new_request: Callable[[Check], Request] = table_request,
    edition: str = "",
    units: str = "",
) -> Request:
    request = new_request(find_check(name))
    request.give("method", method)
    request.give("units", units)
    try:
        request.give(EDITION.name, read_word(EDITION, edition))
    except InputError as error:
        raise InputError(f"--edition is '{edition}': {error}") from None
    request.give_pairs(";".join(settings or ()), "--set")
    if request.output or request.rows or request.wrap or request.style:
        raise InputError("output, rows, wrap and style are for worksheet functions: a results file holds every result")
    return request


def refuse_both(sheet: str, all_sheets: bool) -> None:
    if sheet and all_sheets:
        raise InputError("--sheet names one sheet and --all-sheets asks for all: give one of them")


def wanted_actions(actions: Path | None, sheet: str, encoding: str) -> Wanted | None:
    """The table that --actions and --actions-sheet name, if any."""
    if sheet and not actions:
        raise InputError("--actions-sheet is a sheet of --actions: give that too")
    return Wanted(actions, sheet, encoding, flag="--actions-sheet") if actions else None


@commands.command("check")
def check_command(
    check: Annotated[str, typer.Argument(help="The check, such as punching, slab or beam.")],
    file: Annotated[Path, typer.Argument(help="The schedule: .csv, .xlsx or .xlsm.", readable=False)],
    method: Method = "",
    units: Units = "",
    edition: Edition = "",
    settings: Settings = None,
    sheet: Sheet = "",
    all_sheets: AllSheets = False,
    actions: ActionsFile = None,
    actions_sheet: ActionsSheet = "",
    encoding: Encoding = "",
    out: Annotated[Path | None, typer.Option(help="Write the schedule with its results: .csv or .xlsx.")] = None,
    calcs: Annotated[Path | None, typer.Option(help="Write a calc sheet for each row, to this .xlsx or .pdf.")] = None,
    failing: Annotated[bool, typer.Option("--failing", help="With --calcs: only the rows that are not PASS.")] = False,
    title: Title = None,
) -> None:
    """Check a schedule. Exits with 0 if every row is PASS, 1 if not, and 2 if it could not run."""
    request = request_for(check, method, settings, edition=edition, units=units)
    refuse_both(sheet, all_sheets)
    actions_from = wanted_actions(actions, actions_sheet, encoding)
    for source in filter(None, (file, actions)):
        if out:
            refuse_bad_target(source, out)
        if calcs:
            refuse_bad_target(source, calcs, (".xlsx", ".pdf"))
    if failing and not calcs:
        raise InputError("--failing chooses the rows for --calcs: give that too")
    is_pdf = calcs is not None and calcs.suffix.lower() == ".pdf"
    if title and not is_pdf:
        raise InputError("--title fills the title block of --calcs FILE.pdf: give that too")
    block = title_block(title or ())
    if out and calcs and out.resolve() == calcs.resolve():
        raise InputError("--out and --calcs name the same file: give each its own")
    checked = check_file(request, Wanted(file, sheet, encoding, all_sheets), actions_from)
    if out:
        save_results(checked, out)
    counts = summary.counts(checked)
    report(checked, counts)
    if out:
        print(f"Results written to {out}")
    if calcs:
        written = _save_calcs(checked, calcs, block if is_pdf else None, failing)
        print(f"{written} calc sheet{'s' * (written != 1)} written to {calcs}")
    raise typer.Exit(0 if counts["PASS"] == sum(counts.values()) else 1)


def _save_calcs(checked: CheckedFile, target: Path, block: TitleBlock | None, failing: bool) -> int:
    """A PDF, if there is a title block. Each writer's library is loaded only when it is needed."""
    if block is None:
        from frpxl.files.write_calcs import write_calcs

        return write_calcs(checked, target, only_failing=failing)
    from frpxl.files.pdf.write import write_package

    written = write_package(checked, target, block, only_failing=failing)
    for text in written.warnings:
        print(f"Warning: {text}")
    return written.members


def report(checked: CheckedFile, counts: dict[str, int]) -> None:
    """What needs attention comes first, and how the file was read after it."""
    total, warnings = sum(counts.values()), summary.warnings(checked)
    tally = [f"{count} {status}" for status, count in counts.items() if count]
    if wanting := total - counts["PASS"]:
        print(f"Attention: {', '.join(tally[: -1 if counts['PASS'] else None])}, of {total} checked")
    for text in warnings:
        print(f"Warning: {text}")
    if wanting or warnings:
        print()
    members, shared = summary.with_shared_notes(checked, summary.worst(checked, _LISTED))
    rows = [("row", "mark", "utilisation", "status", "case", "notes")]
    rows += [(m.place, m.mark[:24], _utilisation(m.utilisation), m.status, m.case[:32], m.notes) for m in members]
    print_table(rows if checked.actions else [(*row[:4], row[5]) for row in rows], right=(0, 2))
    if total > _LISTED:
        print(f"... and {total - _LISTED} more, none worse; --out writes them all")
    for letter, text in shared:
        print(letter, text)
    print()
    for label, text in summary.facts(checked):
        print(f"{label}: {text}")
    print(f"\n{total} checked: {', '.join(tally)}")


def _utilisation(value: float | str) -> str:
    """Never 1.000 for a row that fails."""
    return value if isinstance(value, str) else f"{max(value, 1.001) if value > 1 else value:.3f}"
