"""frpxl validate."""

import math
from collections import Counter
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from frpxl.cli.check import Edition, Encoding, Settings, Sheet, Units, request_for
from frpxl.cli.printing import print_table
from frpxl.engine.errors import InputError
from frpxl.files.schedule_file import read_sources, refuse_bad_target
from frpxl.files.source import Wanted
from frpxl.validation.accuracy import Trial, trials
from frpxl.validation.design_factor import ALLOWANCE

commands = typer.Typer()


@commands.command()
def validate(
    check: Annotated[str, typer.Argument(help="With a table of tests: the check, such as punching.")] = "",
    file: Annotated[
        Path | None, typer.Argument(help="A schedule with a column of test results.", readable=False)
    ] = None,
    measured: Annotated[str, typer.Option(help="Heading of that column; default measured or test.")] = "",
    method: Annotated[list[str] | None, typer.Option(help="A method to try; default all.")] = None,
    units: Units = "",
    edition: Edition = "",
    settings: Settings = None,
    sheet: Sheet = "",
    encoding: Encoding = "",
    out: Annotated[Path | None, typer.Option(help="Also write a workbook with charts, to this .xlsx.")] = None,
    allowance: Annotated[
        float, typer.Option(help="For phi: the CoV of a member's resistance from its materials and depth.")
    ] = ALLOWANCE,
) -> None:
    """Recompute the published tables, and exit with 1 on a miss. Or try every method on a table of tests."""
    if out:
        refuse_bad_target(file or Path(), out, (".xlsx",))
    if file is None:
        if check or measured or method or units or edition or settings:
            raise InputError("give both a check and a table of tests, or neither for the published tables")
        raise typer.Exit(1 if _published(out) else 0)
    if not 0 <= allowance <= 0.5:
        raise InputError(f"--allowance is {allowance:g}: expected a fraction from 0 to 0.5")
    request = request_for(check, "", settings, edition=edition, units=units)
    try:
        [source] = read_sources(request, Wanted(file, sheet, encoding))
        request.commas_likely = source.separator == ";"
        found = trials(request, source.rows, method or (), measured, source.misshapen)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    is_resistance = request.check.is_resistance
    summary = [
        ("method", "count", "mean", "CoV", "least", "below design", "phi", "left out"),
        *(_statistics(trial, trial.phi(allowance) if is_resistance else math.nan) for trial in found),
    ]
    print("Test over predicted, for nominal values")
    print_table(summary, right=range(1, 7))
    if is_resistance:
        print(f"phi is by EN 1990 Annex D, with a CoV of {allowance:g} for materials and depth. It is only advice.")
    if "CE" in request.check.inputs and "CE" not in request.constants:
        print("Codes reduce the FRP's strength for its environment unless CE is 1: add --set CE=1.")
    if out:
        from frpxl.validation.workbook import write_trials

        write_trials(found, summary, out)
        print(f"Wrote {out}")
    raise typer.Exit(0 if any(trial.counted.any() for trial in found) else 1)


def _statistics(trial: Trial, phi: float) -> tuple[str, ...]:
    ratios, missing = trial.ratios, int((~trial.counted).sum())
    numbers = (
        (ratios.mean(), trial.variation, ratios.min(), trial.share_below_design) if len(ratios) else (math.nan,) * 4
    )
    shown = (
        "-" if math.isnan(value) else format(value, code)
        for value, code in zip((*numbers, phi), (".2f", ".3f", ".2f", ".1%", ".2f"), strict=True)
    )
    return trial.method, str(len(ratios)), *shown, f"{missing}; most often, {trial.left_out}" if missing else ""


def _published(out: Path | None) -> int:
    """Returns the number of misses."""
    from frpxl.validation.published import comparisons

    found = comparisons()
    tables = list(dict.fromkeys(comparison.table for comparison in found))
    found.sort(key=lambda comparison: tables.index(comparison.table))
    for table, group in groupby(found, lambda comparison: comparison.table):
        print(f"\n{table}")
        rows = [
            (
                str(c.case),
                c.quantity,
                f"{c.published:.5g}",
                f"{c.computed:.5g}",
                f"{c.computed / c.published - 1:+.2%}",
                c.verdict,
            )
            for c in group
        ]
        print_table([("case", "quantity", "published", "computed", "deviation", ""), *rows], right=(2, 3, 4))
    print("\nKnown not to reproduce:")
    for comparison in (c for c in found if c.verdict == "known"):
        print(f"{comparison.table}, {comparison.case}, {comparison.quantity}: {comparison.known_miss}")
    counts = Counter(comparison.verdict for comparison in found)
    print(
        f"\n{len(found)} published values: {counts['agrees']} agree, {counts['known']} known, {counts['MISS']} missed"
    )
    if out:
        from frpxl.validation.workbook import write_published

        write_published(found, out)
        print(f"Wrote {out}")
    return counts["MISS"]
