"""Runs the frpxl command in a new process that is forked from one which has already imported frpxl.

The tests run the command some hundreds of times, and most of each run would otherwise go on imports.
"""

import multiprocessing
import os
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

CAN_FORK = sys.platform == "linux"
# One that is not installed is passed over. Typer imports its adapters, and so pydantic, only when a command runs.
_IMPORTED_ONCE = [
    *("frpxl.cli", "frpxl.templates", "frpxl.files.edit_workbook", "frpxl.files.write_calcs", "frpxl.hosts.recalc"),
    *("openpyxl", "xlsxwriter", "python_calamine", "charset_normalizer", "scipy.special", "typer._adapters", __name__),
]


def _run_in_child(arguments, folder, environment, stdout, stderr):
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for descriptor, path in ((1, stdout), (2, stderr)):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
    sys.argv = ["frpxl", *arguments]
    runpy.run_module("frpxl", run_name="__main__")


def run_forked(arguments, folder, environment):
    """The exit code and the printed text, as subprocess.run gives them."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_IMPORTED_ONCE)
    with tempfile.TemporaryDirectory() as scratch:
        streams = [Path(scratch, "stdout"), Path(scratch, "stderr")]
        child = context.Process(target=_run_in_child, args=(arguments, folder, environment, *streams))
        child.start()
        child.join()
        printed = [stream.read_text(encoding="utf-8") for stream in streams]
    return subprocess.CompletedProcess(arguments, child.exitcode, *printed)
