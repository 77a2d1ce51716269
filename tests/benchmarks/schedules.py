"""Against the least that any program must do with the same cells."""

import csv
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import openpyxl
import xlsxwriter

import frpxl
from frpxl.checks.catalogue import CHECKS
from frpxl.cli.check import request_for
from frpxl.files.schedule_file import check_file, save_results
from frpxl.files.source import Wanted
from tests.benchmarks.timing import Ratio, side_by_side
from tests.cases import as_range
from tests.support import uniform

ROWS = 100_000


def table(size, mixed=False):
    given = uniform(1, size, c1=(300, 800), d=(150, 300), fc=(25, 50), rho=(0.005, 0.02), Ef=(40e3, 65e3), Vu=(50, 500))
    columns = {"mark": [f"C{row}" for row in range(size)]}
    columns |= {name: values.round(4 if name == "rho" else 0).tolist() for name, values in given.items()}
    if mixed:
        pick = np.random.default_rng(2)
        columns["position"] = pick.choice(["interior", "edge", "corner"], size).tolist()
        columns["method"] = pick.choice(["aci440.1r-15", "aci440.11-22", "csa-s806-12", "ec2-2004"], size).tolist()
        for row in pick.choice(size, size // 20, replace=False).tolist():
            columns["d"][row] = (columns["d"][row] / 1000, None, "tbc", "#REF!")[row % 4]
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def members_and_actions(members, combinations):
    """Columns in all positions, and their reactions as ETABS lays them out."""
    plain = table(members)
    positions = np.random.default_rng(3).choice(["interior", "edge", "corner"], members, p=[0.6, 0.33, 0.07])
    schedule = [[*row[:-1], position] for row, position in zip(plain, ["position", *positions.tolist()], strict=True)]
    forces = uniform(4, combinations, FX=(-9, 9), FY=(-9, 9), FZ=(50, 500), MX=(-40, 40), MY=(-40, 40), MZ=(-1, 1))
    labels = (["Base", f"C{row % members}", f"ULS{row // members}"] for row in range(combinations))
    numbers = zip(*(values.round(2).tolist() for values in forces.values()), strict=True)
    rows = [[*label, *values] for label, values in zip(labels, numbers, strict=True)]
    return schedule, [["Story", "Label", "Output Case", *forces], *rows]


def slabs(size, count):
    """Of `count` spans each, and no two alike."""
    given = uniform(5, size, h=(220, 300), fc=(30, 45), dead=(1, 3), live=(2, 5))
    spans = np.random.default_rng(6).integers(3500, 6000, (size, count)).tolist()
    columns = {name: values.round(1).tolist() for name, values in given.items()}
    columns |= {"L": [each[0] for each in spans]} if count == 1 else {"spans": ["+".join(map(str, s)) for s in spans]}
    same = {"cover": 25, "bars": "16@125", "Ef": 60_000, "ffu": 1000, "limit": "L/240"}
    same |= {} if count == 1 else {"bars_top": "16@100"}
    return [[*columns, *same], *([*row, *same.values()] for row in zip(*columns.values(), strict=True))]


def three_spans():
    for method in ("aci440.1r-15", "csa-s806-12"):
        runs = [partial(frpxl.call, "FRP_SCHEDULE", "slab", slabs(10_000, count), method) for count in (3, 1)]
        times = side_by_side(*runs)
        tracemalloc.start()
        runs[0]()
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        yield Ratio(f"10,000 three-span slabs to {method} ({peak:.0f} MB), against single spans", *times)


def one_call():
    one, many = side_by_side(
        partial(frpxl.call, "FRP_PUNCHING", 400.0, 200.0, 35.0, 0.012, 50_000.0),
        partial(frpxl.call, "FRP_SCHEDULE", "punching", table(10_000)),
        each=(200, 1),
    )
    return Ratio("One FRP_PUNCHING call, against a row of a schedule", one, many / 10_000)


def to_columns_and_back(rows):
    columns = [
        np.array(column, dtype=float if set(map(type, column[:99])) == {float} else object)
        for column in zip(*rows[1:], strict=True)
    ]
    return list(map(list, zip(*(column.tolist() for column in columns[:7]), strict=True)))


def write_csv(path, rows):
    with path.open("w", newline="") as stream:
        csv.writer(stream).writerows(rows)


def read_csv(path):
    with path.open(newline="") as stream:
        return list(csv.reader(stream))


def write_xlsx(path, rows):
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def read_xlsx(path):
    book = openpyxl.load_workbook(path, read_only=True, data_only=True)
    rows = list(book.worksheets[0].values)
    book.close()
    return rows


def check(source, target):
    save_results(check_file(request_for("punching", "", []), Wanted(source)), target)


def copy_cells(read, write, source, results):
    """Reads the input, and writes as many cells as the results have."""
    read(source)
    write(source.with_stem("copy"), results)


def ratios():
    for label, rows in (("", table(ROWS)), (", mixed, 5% bad", table(ROWS, True))):
        times = side_by_side(partial(frpxl.call, "FRP_SCHEDULE", "punching", rows), partial(to_columns_and_back, rows))
        yield Ratio(f"FRP_SCHEDULE, 100,000 rows{label}", *times)
    members, actions = members_and_actions(5000, ROWS)
    options = "columns=FZ as Vu, MY as M1, MX as M2; ignore=FX, FY, MZ"
    times = side_by_side(
        partial(frpxl.call, "FRP_SCHEDULE", "punching", members, None, options, actions),
        partial(frpxl.call, "FRP_SCHEDULE", "punching", table(ROWS)),
    )
    yield Ratio("100,000 combinations joined to 5,000 members, against a plain schedule", *times)
    yield from three_spans()
    yield one_call()
    beam = as_range(CHECKS["beam"].example)
    traced, plain = (partial(frpxl.call, "FRP_CALC", "beam", beam, None, more) for more in (None, "output=status"))
    yield Ratio("A beam's traced working, against its plain call", *side_by_side(traced, plain, each=(10, 10)))
    with tempfile.TemporaryDirectory() as folder:
        for ending, write, read, rounds in ((".csv", write_csv, read_csv, 5), (".xlsx", write_xlsx, read_xlsx, 1)):
            source, target = Path(folder, f"in{ending}"), Path(folder, f"out{ending}")
            write(source, table(ROWS))
            check(source, target)
            times = side_by_side(
                partial(check, source, target), partial(copy_cells, read, write, source, read(target)), rounds
            )
            yield Ratio(f"frpxl check, 100,000 rows, {ending} to {ending}", *times)


def _write_table(write, path, size):
    write(path, table(size))


def full_sheet():
    """The command, at a tenth of a sheet and at a full one. Run it alone, or earlier parts count as memory."""
    with tempfile.TemporaryDirectory() as folder:
        for ending, write in ((".csv", write_csv), (".xlsx", write_xlsx)):
            for size in (104_857, 1_048_575):
                source = Path(folder, f"in{ending}")
                with ProcessPoolExecutor(1) as apart:  # a large parent would count in the command's memory
                    apart.submit(_write_table, write, source, size).result()
                line = [sys.executable, "-m", "frpxl", "check", "punching", source, "--out", source.with_stem("out")]
                start = time.perf_counter()
                usage = os.wait4(subprocess.Popen(line, stdout=subprocess.DEVNULL).pid, 0)[2]
                seconds = time.perf_counter() - start
                cost = f"{seconds:.1f} s | {seconds / size * 1e6:.0f} µs | {usage.ru_maxrss / 1e6:.2f} GB"
                yield f"| {ending} | {size:,} | {cost} |"
