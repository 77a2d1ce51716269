"""Installs the Calc extension in a LibreOffice profile."""

import json
from pathlib import Path
from typing import Any

from frpxl.hosts import office, oxt

TEXT_TRAP = 'In Calc, text from frpxl equals nothing: write A1&""="FAIL", never A1="FAIL" or COUNTIF.'


def add_to(profile: Path) -> None:
    office.require("unopkg")
    with office.scratch_folder() as scratch:
        oxt.build(scratch / "frpxl.oxt")
        office.unopkg(profile, "add", "--force", scratch / "frpxl.oxt", scratch=scratch)


def installed_config() -> dict[str, Any] | None:
    packages = office.own_profile() / "user" / "uno_packages" / "cache" / "uno_packages"
    # A removed extension's folder may linger, so the registry decides.
    found = packages.glob("*_/frpxl.oxt/config.json")
    registry = packages.with_name("uno_packages.pmap")
    listed = [
        path for path in found if registry.exists() and path.parent.parent.name[:-1].encode() in registry.read_bytes()
    ]
    return json.loads(listed[0].read_text(encoding="utf-8")) if listed else None


def install() -> str:
    add_to(office.own_profile())
    return f"Installed the Calc extension. Start or restart Calc, and type =FRP_VERSION() in a cell.\n{TEXT_TRAP}"


def uninstall() -> str:
    if installed_config() is None:
        return "The Calc extension was not installed."
    with office.scratch_folder() as scratch:
        office.unopkg(office.own_profile(), "remove", oxt.IDENTIFIER, scratch=scratch)
    return "Removed the Calc extension."
