"""frpxl design."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from frpxl.cli.check import (
    ActionsFile,
    ActionsSheet,
    AllSheets,
    Edition,
    Encoding,
    Method,
    Sheet,
    Units,
    refuse_both,
    report,
    request_for,
    wanted_actions,
)
from frpxl.design.whole_schedule import schedule_request
from frpxl.files import summary
from frpxl.files.design_file import DesignedFile, design_file, endings_for, save_designed
from frpxl.files.schedule_file import refuse_bad_target
from frpxl.files.source import Wanted

commands = typer.Typer()


@commands.command("design")
def design_command(
    check: Annotated[str, typer.Argument(help="The check: slab, beam, punching, nsm or nsm-prestressed.")],
    file: Annotated[Path, typer.Argument(help="The schedule: .csv, .xlsx or .xlsm.", readable=False)],
    out: Annotated[Path, typer.Option(help="Write the filled schedule with its results: .csv, .xlsx or .xlsm.")],
    method: Method = "",
    units: Units = "",
    edition: Edition = "",
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="NAME=VALUE",
            help="An input for every row whose cell is blank; or an option such as sizes, prefer or redesign.",
        ),
    ] = None,
    types: Annotated[
        int | None, typer.Option(min=1, help="Choose at most this many different call-outs for each column.")
    ] = None,
    sheet: Sheet = "",
    all_sheets: AllSheets = False,
    actions: ActionsFile = None,
    actions_sheet: ActionsSheet = "",
    encoding: Encoding = "",
) -> None:
    """Fill a schedule's blank reinforcement. Exits with 0 if every row is PASS, 1 if not, and 2 if it could not run."""
    request = request_for(check, method, settings, schedule_request, edition, units)
    refuse_both(sheet, all_sheets)
    actions_from = wanted_actions(actions, actions_sheet, encoding)
    for source in filter(None, (file, actions)):
        refuse_bad_target(source, out, endings_for(file))
    designed = design_file(request, Wanted(file, sheet, encoding, all_sheets), types or 0, actions_from)
    has_formulas = save_designed(designed, out)
    counts = summary.counts(designed.checked)
    report(designed.checked, counts)
    for name, tally in sorted(_call_outs(designed).items()):
        print(f"Chosen as {name}: {', '.join(f'{text} ({count})' for text, count in tally.most_common())}")
    print(f"Reinforcement chosen for {sum(filled.designed for filled in designed.filled)}, and written to {out}")
    if has_formulas:
        print("Its formulas keep their old values until a spreadsheet calculates them again")
    raise typer.Exit(0 if counts["PASS"] == sum(counts.values()) else 1)


def _call_outs(designed: DesignedFile) -> dict[str, Counter[str]]:
    """How often each was chosen, by its column's heading."""
    tallies: dict[str, Counter[str]] = {}
    for table, filled in zip(designed.checked.tables, designed.filled, strict=True):
        layout = table.schedule.job.table.layout
        headings = {column.place: column.text for column in layout.columns}
        for (row, place), text in filled.cells.items():
            if text and row != layout.heading_row:
                tallies.setdefault(headings[place], Counter())[text] += 1
    return tallies
