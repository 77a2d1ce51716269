"""The symbols that ACI and CSA write otherwise than frpxl's inputs and outputs do (recalled)."""

from frpxl.engine.symbol_names import Lettering

PRIMED_CONCRETE: Lettering = (("fc", "f'c"), ("fci", "f'ci"))
# ACI 440 stars the guaranteed values, and writes those that are reduced for the environment with no star.
ACI_440: Lettering = (
    *PRIMED_CONCRETE,
    ("ffu", "f*fu"),
    ("ffuv", "f*fuv"),
    ("ffd", "ffu"),
    ("eps_fu", "eps*_fu"),
    ("eps_fud", "eps_fu"),
)
ACI_440_1R: Lettering = (*ACI_440, ("G", "beta"))
ACI_440_11: Lettering = (*ACI_440, ("G", "beta_cr"))
