"""Whole members: every check of a one-way slab or a beam, or of one of its sections, to one design code."""

from frpxl.checks.members.beam import BEAM
from frpxl.checks.members.design_section import DESIGN_SECTION
from frpxl.checks.members.slab import SLAB

CHECKS = (SLAB, BEAM, DESIGN_SECTION)
