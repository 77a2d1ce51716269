"""Members strengthened with near-surface-mounted (NSM) or externally bonded (EBR) FRP."""

from frpxl.checks.strengthening import detailing, flexure, load_tests, prestress, punching

CHECKS = (*flexure.CHECKS, punching.NSM_PUNCHING, *detailing.CHECKS, *prestress.CHECKS, *load_tests.CHECKS)
