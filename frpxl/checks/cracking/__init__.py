"""Crack width and spacing, and the rules that control cracks without a width."""

from frpxl.checks.cracking import chord, indirect, spacing, width

CHECKS = (
    width.CRACK_WIDTH,
    spacing.CRACK_SPACING,
    indirect.BAR_SPACING,
    indirect.CRACK_Z,
    chord.CRACK_STRAIN,
    chord.TIE_CRACK_WIDTH,
)
