"""main.py for xlwings Lite: frpxl's numpy-only core packed as text, followed by the worksheet functions."""

import base64
import hashlib
import io
import tarfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path

from frpxl.engine.errors import InputError
from frpxl.files.saving import replacing
from frpxl.version import __version__

REQUIREMENTS = ("xlwings", "python-dotenv", "pyodide-http", "black", "numpy")  # Lite's own, and numpy
UNTRIED = "This has not been run in xlwings Lite itself. Try it first: frpxl template self-check --host lite"
_PACKAGE = Path(__file__).parent.parent
_CORE = (
    "mechanics",
    "engine",
    "model",
    "codes",
    "research",
    "checks",
    "bar_list",
    "drawings",
    "cells",
    "schedules",
    "design",
    "functions.py",
    "version.py",
    "__init__.py",
)
_MARK = "# frpxl for xlwings Lite"
_OPENING = '''{mark}, version {version}. Paste all of this into Lite's main.py, and add numpy to its requirements.txt.
# frpxl is under the MIT licence. _PACKED is its source, as a bzip2 tar in base64.

_PACKED = """
{packed}
"""


def _unpack():
    import base64
    import importlib
    import io
    import pathlib
    import sys
    import tarfile
    import tempfile

    prefix = "frpxl-{digest}-"
    if prefix in getattr(sys.modules.get("frpxl"), "__file__", ""):
        return
    folder = tempfile.mkdtemp(prefix=prefix)
    with tarfile.open(fileobj=io.BytesIO(base64.b64decode(_PACKED))) as archive:
        for member in archive:
            path = pathlib.Path(folder, member.name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(archive.extractfile(member).read())
    # Lite keeps its Python running when another version is pasted in.
    for name in [name for name in sys.modules if name.partition(".")[0] == "frpxl"]:
        del sys.modules[name]
    sys.path.insert(0, folder)
    importlib.invalidate_caches()


_unpack()

'''


def _core_files() -> Iterator[Path]:
    for name in _CORE:
        for path in (_PACKAGE / name, *(_PACKAGE / name).rglob("*")):
            parts = path.relative_to(_PACKAGE).parts
            if path.is_file() and not any(part == "__pycache__" or part.startswith(".") for part in parts):
                yield path


def _packed() -> bytes:
    """The same source gives the same bytes."""
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:bz2") as archive:
        for name, path in sorted((path.relative_to(_PACKAGE.parent).as_posix(), path) for path in _core_files()):
            member, content = tarfile.TarInfo(name), path.read_bytes()
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return buffer.getvalue()


def main_py() -> str:
    # Found, not imported: that would import xlwings. A clone has it beside the package.
    found = find_spec("frpxl_udfs")
    udfs = Path(found.origin) if found and found.origin else _PACKAGE.parent / "udfs" / "frpxl_udfs.py"
    packed = _packed()
    text = base64.b64encode(packed).decode()
    opening = _OPENING.format(
        mark=_MARK,
        version=__version__,
        packed="\n".join(text[start : start + 120] for start in range(0, len(text), 120)),
        digest=hashlib.sha256(packed).hexdigest()[:12],
    )
    return opening + udfs.read_text(encoding="utf-8")


def build(target: Path) -> None:
    """main.py is a common name, so only frpxl's own is replaced."""
    if target.is_file() and not target.read_bytes().startswith(_MARK.encode()):
        raise InputError(f"{target} is there already and is not frpxl's: give another --out")
    with replacing(target) as scratch:
        scratch.write_text(main_py(), encoding="utf-8", newline="\n")
