"""Properties of concrete, bars and strands."""

from frpxl.checks.materials import concrete, creep, reinforcement

CHECKS = (concrete.CONCRETE, creep.CREEP, reinforcement.BAR_STRENGTH, reinforcement.STRAND)
