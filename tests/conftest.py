"""Settings that make the tests quick."""

import gc
import os
import sys

# frpxl's arrays are too small to gain from threads, and idle ones spin on the cores that other tests need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# The tests start frpxl some hundreds of times. Without bytecode, each start spends most of its time compiling.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False
# The tests that install frpxl import little of what pip would compile.
os.environ.setdefault("PIP_COMPILE", "0")
# glibc would hand each large array's memory back to the system, and fetch it again a page at a time for the next.
# These reach the parallel workers and LibreOffice, which start after this file is read.
os.environ.setdefault("MALLOC_TRIM_THRESHOLD_", str(2**28))
os.environ.setdefault("MALLOC_MMAP_THRESHOLD_", str(2**25))
os.environ.setdefault("MALLOC_TOP_PAD_", str(2**24))
os.environ.setdefault("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1")
# Each LibreOffice has one core, and no graphics card to try.
os.environ.setdefault("MAX_CONCURRENCY", "1")
os.environ.setdefault("SAL_DISABLE_OPENCL", "1")
# A test tool brings defusedxml, which frpxl does not. With it, openpyxl would parse in Python and not in C.
os.environ.setdefault("OPENPYXL_DEFUSEDXML", "False")
# Workings and workbooks are millions of small objects, which Python would search for cycles over and over.
gc.set_threshold(50_000, 20, 20)

# These files have tests or fixtures that take many seconds each. The slowest is first.
_LONG_FILES = (
    "tests/test_installing.py",
    "tests/templates/test_recalculated.py",
    "tests/templates/test_opening.py",
    "tests/hosts/lite/test_lite.py",
    "tests/hosts/test_calc.py",
    "tests/files/test_calc_sheets.py",
    "tests/docs/test_docs.py",
    "tests/released/test_files.py",
    "tests/templates/test_us_templates.py",
    "tests/validation/test_command.py",
)


def pytest_collection_modifyitems(config, items):
    """Each parallel worker starts with an equal run of the tests. Long ones head each run, so that all end together."""
    workers = getattr(config, "workerinput", {}).get("workercount")
    if not workers:
        return
    long_tests = {name: [] for name in _LONG_FILES}
    short_tests = []
    for item in items:
        long_tests.get(item.nodeid.partition("::")[0], short_tests).append(item)
    ordered = []
    for worker in range(workers):
        ordered += [item for name in _LONG_FILES[worker::workers] for item in long_tests[name]]
        room = max(len(items) * (worker + 1) // workers - len(ordered), 0)
        ordered += short_tests[:room]
        del short_tests[:room]
    items[:] = ordered + short_tests


def pytest_collection_finish():
    gc.freeze()  # what has been imported stays, so it need not be searched again
