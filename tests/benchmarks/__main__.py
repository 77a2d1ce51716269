"""Prints the tables of docs/performance.md: python -m tests.benchmarks [solver] [schedules] [full-sheet]"""

import sys

from tests.benchmarks import schedules, solver

PARTS = {"solver": solver.ratios, "schedules": schedules.ratios, "full-sheet": schedules.full_sheet}

for part in sys.argv[1:] or ("solver", "schedules"):
    for line in PARTS[part]():
        print(line, flush=True)
