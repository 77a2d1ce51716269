"""What several test files use."""

import os
import subprocess
import sys
import zipfile
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import frpxl
from frpxl.checks.catalogue import CHECKS
from frpxl.hosts import office
from frpxl.validation.comparison import rows_of
from tests.forked_command import CAN_FORK, run_forked

ROOT = Path(__file__).parent.parent
PUBLIC_DATA = ROOT.parent / "shared" / "data" / "public"
needs_public_data = pytest.mark.skipif(not PUBLIC_DATA.is_dir(), reason="the public test databases are not here")

CODES = ("aci440.1r-15", "aci440.11-22", "csa-s806-12")  # those that a slab or a beam is checked to
EVERY_METHOD = [
    pytest.param(check, method, id=f"{check.name}-{method.key}")
    for check in CHECKS.values()
    for method in check.methods
]


def run(check, **inputs):
    return getattr(frpxl, check.name.replace("-", "_"))(**inputs)


def example_of(check, method):
    return {name: value for name, value in {**check.example, **method.example}.items() if value is not None}


def command(*arguments, **keywords):
    """Run the frpxl command as a user would. It gets an interpreter of its own if `env` has more than home folders."""
    changes = keywords.pop("env", {})
    environment = os.environ | changes
    if CAN_FORK and keywords.keys() <= {"cwd"} and changes.keys() <= {"HOME", "XDG_CONFIG_HOME", "APPDATA"}:
        return run_forked(list(map(str, arguments)), keywords.get("cwd", os.getcwd()), environment)
    return subprocess.run(
        [sys.executable, "-m", "frpxl", *map(str, arguments)],
        capture_output=True,
        text=True,
        env=environment,
        check=False,
        **keywords,
    )


def assert_review(result, words):
    assert (result.status, words in result.notes) == ("REVIEW", True), result.notes


def rewritten(path, part, change):
    """The workbook, with one part changed in place."""
    with zipfile.ZipFile(path) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    with zipfile.ZipFile(path, "w") as book:
        for name, data in (parts | {part: change(parts[part])}).items():
            book.writestr(name, data)
    return path


def uniform(seed, size, **ranges):
    generator = np.random.default_rng(seed)
    return {name: generator.uniform(*bounds, size) for name, bounds in ranges.items()}


def same_cells(found, expected, rel=1e-12):
    """Cells or grids: numbers close, everything else equal."""
    if isinstance(expected, list):
        return len(found) == len(expected) and all(same_cells(f, e, rel) for f, e in zip(found, expected, strict=True))
    if isinstance(expected, float):
        if isinstance(found, float) and found == expected:  # as most are, and pytest.approx is slow
            return True
        return not isinstance(found, str) and found == pytest.approx(expected, rel=rel, abs=1e-15)
    return found == expected


def rounded(text, rel=0.002):
    """A figure as a source prints it: to a share, or to one unit in its last digit."""
    return pytest.approx(float(text), rel=rel, abs=10.0 ** Decimal(text).as_tuple().exponent)


# In CI a missing LibreOffice is a failure, not a skip.
needs_calc = pytest.mark.skipif(
    not office.find("soffice") and not os.environ.get("CI"), reason="LibreOffice is not installed"
)


def glass_beams():
    """Barris's 26."""
    return [row for row in rows_of("barris-2010-beams") if row["bar_material"] == "GFRP"]
