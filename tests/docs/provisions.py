"""The checklist of docs/provisions.md, from the provisions that are declared beside the equations."""

import ast
import importlib
from functools import cache

from frpxl.engine.provisions import Grade, Provision
from tests.docs.markdown import table
from tests.support import ROOT

UNDER_ANY_CODE = ("codes.common", "codes.aci318", "codes.astm_d7957")
HEADINGS = {
    "codes.aci440_11_22": "ACI CODE-440.11-22",
    "codes.aci440_1r_15": "ACI 440.1R-15",
    "codes.csa_s806_12": "CSA S806-12",
    "codes.aci440_2r_17": "ACI 440.2R-17",
    "codes.jsce_1997": "JSCE 1997",
    "codes.ec2_2004": "Eurocode 2 (2004)",
    "research.nanni": "Columns by Nanni et al. (2014)",
    "codes.aci318": "ACI 318, which the other codes build on or borrow from",
    "codes.common": "Any method",
    "bar_list": "The bar list, to any code",
}


@cache
def declared_provisions():
    """Each graded provision that a module declares, by the folder that the module is in."""
    found = {}
    for path in sorted((ROOT / "frpxl").glob("[bcmr]*/**/*.py")):
        parts = path.relative_to(ROOT).with_suffix("").parts
        tree = ast.parse(path.read_text(encoding="utf-8"))
        names = [
            target.id
            for node in tree.body
            if isinstance(node, ast.Assign)
            for target in node.targets
            if isinstance(target, ast.Name)
        ]
        for name in names:
            value = getattr(importlib.import_module(".".join(parts).removesuffix(".__init__")), name)
            if isinstance(value, Provision) and not value.is_mechanics:
                found.setdefault(parts[1] if parts[1] in HEADINGS else ".".join(parts[1:3]), {}).setdefault(
                    value.at(""), value
                )
    return {folder: list(provisions.values()) for folder, provisions in found.items()}


def _rows(folder):
    """Those that are still to be looked up, the weakest first."""
    rows = []
    for declared in declared_provisions().get(folder, ()):
        si = declared.on_page()
        rows.append((si.grade, si.text, declared.clause, si.evidence))
        if declared.inch_pound:
            twin = declared.on_page("US", is_inch_pound=True)
            rows.append((twin.grade, f"{twin.text}, in the inch-pound edition", declared.clause, twin.evidence))
    rows.sort(key=lambda row: row[0])
    return [(f"`{grade.mark}`", *rest) for grade, *rest in rows if grade < Grade.SOURCED]


def checklist():
    headings = ("Mark", "Provision", "Clause", "What was seen")
    parts = []
    for folder, title in HEADINGS.items():
        parts += [f"## {title}\n", table(headings, _rows(folder))]
    others = [
        (f"`{folder.partition('.')[2]}`", *row)
        for folder in declared_provisions()
        if folder not in HEADINGS
        for row in _rows(folder)
    ]
    parts += ["## Other codes, older editions and research\n", table(("Source", *headings), others)]
    return "\n".join(parts)
