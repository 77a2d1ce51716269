import ast
import re

import pytest

from tests.support import ROOT

LAYERS = [
    "mechanics",
    "engine",
    "model",
    "codes",
    "research",
    "checks",
    "bar_list",
    "drawings",
    "cells",
    "schedules",
    "design",
    "functions",
    "files",
    "templates",
    "hosts",
    "validation",
    "cli",
]


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way_and_none_is_of_xlwings(layer):
    paths = [*(ROOT / "frpxl" / layer).rglob("*.py"), *(ROOT / "frpxl").glob(f"{layer}.py")]
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    assert set(re.findall(r"(?m)^\s*from frpxl\.(\w+)", source)) <= {"version", *LAYERS[: LAYERS.index(layer) + 1]}
    assert not re.search(r"(?m)^\s*(from|import) (xlwings|frpxl\b(?!\.))", source)


def _compared_with_text(node):
    """The attribute that a comparison sets against a text, or against a collection of texts."""
    sides = [node.left, *node.comparators]
    has_text = any(
        isinstance(part, ast.Constant) and isinstance(part.value, str) for s in sides for part in ast.walk(s)
    )
    return [ast.unparse(side) for side in sides if has_text and isinstance(side, ast.Attribute)]


def test_nothing_compares_a_methods_key_or_a_checks_name():
    found = [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for path in (ROOT / "frpxl").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Compare)
        and any(side.endswith(("method.key", "code.key", "check.name")) for side in _compared_with_text(node))
    ]
    assert found == []
