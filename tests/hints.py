"""Checksums of the trial cases that had a result, and of those that had none, so that each need not run again.

They only save time. The cases are always drawn from today's inputs, and a trial that is not listed is run. So is
every finished case, and one in eight of the trials that had no result; if any differs, every trial is run.
After a check gains an input its hints no longer match, and making its cases is slow until they are written again:
python -m tests.hints CHECK
"""

import json
import lzma
import sys
import zlib
from pathlib import Path

FOLDER = Path(__file__).parent / "hints_for_cases"


def hint_for(case):
    return zlib.crc32(repr(case).encode())


def known_trials(check, method):
    """Whether each had a result, by its checksum."""
    path = FOLDER / f"{check.name}.json.xz"
    by_method = json.loads(lzma.decompress(path.read_bytes())) if path.exists() else {}
    kept, refused = by_method.get(method.key, ((), ()))
    return dict.fromkeys(kept, True) | dict.fromkeys(refused, False)


def write_hints(check):
    from tests.cases import count_for, drawn_cases, has_result  # which imports this file

    by_method = {method.key: (set(), set()) for method in check.methods}

    def is_kept(check, method, case):
        kept, refused = by_method[method.key]
        found = has_result(check, method, case)
        (kept if found else refused).add(hint_for(case))
        return found

    for method in check.methods:
        list(drawn_cases(check, method, count_for(check), is_kept))
    text = json.dumps({key: list(map(sorted, hints)) for key, hints in by_method.items()}, separators=(",", ":"))
    FOLDER.mkdir(exist_ok=True)
    (FOLDER / f"{check.name}.json.xz").write_bytes(lzma.compress(text.encode()))


if __name__ == "__main__":
    from frpxl.checks.catalogue import CHECKS

    for name in sys.argv[1:] or CHECKS:
        write_hints(CHECKS[name])
