"""Makes a private Python environment, installs frpxl in it, and sets up the spreadsheet.

The scripts beside this one start it. `--remove` undoes it; `excel` or `calc` picks the spreadsheet.
"""

import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent
ENVIRONMENT = Path.home() / ".frpxl" / "env"
ON_WINDOWS = os.name == "nt"
PROGRAMS = ENVIRONMENT / ("Scripts" if ON_WINDOWS else "bin")
PYTHON = PROGRAMS / ("python.exe" if ON_WINDOWS else "python")


def excel_is_open() -> bool:
    if not shutil.which("tasklist"):
        return False
    return b"EXCEL.EXE" in subprocess.run(["tasklist", "/NH"], capture_output=True).stdout.upper()


def python(*arguments: object) -> bool:
    return subprocess.call([str(PYTHON), "-I", "-m", *map(str, arguments)]) == 0


def install(hosts: list[str]) -> str:
    """Returns what went wrong, if anything did."""
    if not (SOURCE / "pyproject.toml").exists():
        return "Part of frpxl is missing. If it came as a .zip, extract all of it and start the installer from there."
    if "WindowsApps" in sys.base_prefix:
        return "The Microsoft Store's Python hides its files from Excel. Install Python from python.org and try again."
    print("Installing frpxl. This takes a minute or two, and needs the internet.", flush=True)
    try:
        if not (PYTHON.exists() and python("pip", "--version")):
            venv.create(ENVIRONMENT, with_pip=True, clear=True)
    except (OSError, subprocess.CalledProcessError, SystemExit):
        return f"Python could not make {ENVIRONMENT}. On Debian and Ubuntu, install the package python3-venv first."
    if not python("pip", "install", "--quiet", "--disable-pip-version-check", "--upgrade", SOURCE):
        return "The download failed; the reason is above. Check the connection, or ask IT about a proxy, and try again."
    if sys.platform == "darwin":
        print("Excel for Mac cannot run these worksheet functions, so they go into LibreOffice Calc.", flush=True)
    print(f"The frpxl command is {PROGRAMS / 'frpxl'}", flush=True)
    if not python("frpxl", "install", *hosts):
        return "The frpxl command works, but the spreadsheet was not set up; the reason is above."
    print(f"To test it, open {SOURCE / 'workbooks' / 'self-check.xlsx'}")
    return ""


def remove() -> str:
    if PYTHON.exists() and not all(python("frpxl", "uninstall", host) for host in ["excel"] * ON_WINDOWS + ["calc"]):
        return "frpxl was not removed; the reason is above."
    shutil.rmtree(ENVIRONMENT, ignore_errors=True)
    print("frpxl is removed. Your workbooks are untouched.")
    return ""


def main(*arguments: str) -> str:
    if excel_is_open():
        return "Excel is open. Save your work, close Excel, and start this again."
    return remove() if "--remove" in arguments else install(list(arguments))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) or 0)
