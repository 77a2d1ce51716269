"""Sections of any shape by strain compatibility, and elastic properties."""

from frpxl.checks.sections import elastic, general

CHECKS = (general.SECTION, general.MOMENT_CURVATURE, elastic.ELASTIC)
