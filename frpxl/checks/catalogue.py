"""Every check, by name."""

from frpxl.checks import punching
from frpxl.checks.declaration import Check

CHECKS: dict[str, Check] = {check.name: check for family in (punching,) for check in family.CHECKS}
