"""Every example in the README and the docs is run, and the generated parts are current."""

import doctest
import re
import shlex
import shutil
import sys

import pytest

from frpxl import call
from frpxl.checks.catalogue import CHECKS
from frpxl.hosts import office
from tests.docs import generate
from tests.support import PUBLIC_DATA, ROOT, command, rounded

PAGES = [pytest.param(page, id=page.name) for page in generate.PAGES]
PUBLIC = str(PUBLIC_DATA) if PUBLIC_DATA.is_dir() else None

# Commands that set up a machine or take minutes, and what runs each of them.
RUN_ELSEWHERE = {
    "python3 run.py example": "test_installing.py",
    "python3 run.py test": ".ci/run",
    "python3 run.py lint": ".ci/run",
    "sh install/install.sh": "test_installing.py",
    "python3 -m pip install .": "test_installing.py",
    ".venv/bin/python -m tests.docs.generate": "the tests of generated parts, below",
    ".venv/bin/python -m tests.docs.generate FOLDER": "the same, where the databases are at hand",
    ".venv/bin/python -m tests.benchmarks": "nothing: speed is not tested",
    ".venv/bin/python -m tests.benchmarks full-sheet": "the same",
    ".venv/bin/python -m tests.hosts.wine.run": "nothing: it needs Wine",
    ".venv/bin/python -m tests.hosts.lite.run": "nothing: it downloads Pyodide",
}


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


def evaluate(formula):
    """A formula whose arguments are literals; an array constant such as {200;220} stands for a range."""
    name, arguments = re.fullmatch(r"=(\w+)\((.*)\)", formula).groups()

    def cell(text):
        if text.startswith("{"):
            return [[cell(item) for item in row.split(",")] for row in text[1:-1].split(";")]
        return (
            text[1:-1]
            if text.startswith('"')
            else float(text.rstrip("%")) / (100 if "%" in text else 1)
            if text
            else None
        )

    return call(name, *(cell(text.strip()) for text in re.findall(r'((?:"[^"]*"|\{[^}]*\}|[^,])*),', arguments + ",")))


@pytest.mark.parametrize("page", PAGES)
def test_formulas_give_what_the_page_says(page):
    for line in "".join(blocks(page, "excel")).splitlines():
        formula, expected = (part.strip() for part in line.split("→"))
        found = evaluate(formula)
        if expected == "a table":
            assert len(found) > 1, formula
        elif isinstance(found, str):
            assert found == expected, formula
        else:
            cells = [row[0] for row in found] if isinstance(found, list) else [found]
            assert cells == [text if "#" in text else rounded(text, 0) for text in expected.split("; ")], formula


@pytest.mark.parametrize("page", PAGES)
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@pytest.mark.parametrize("page", PAGES)
def test_commands_run_and_print_what_the_page_says(page, tmp_path):
    assert set("".join(blocks(page, "sh")).splitlines()) <= set(RUN_ELSEWHERE)
    shutil.copytree(ROOT / "workbooks", tmp_path / "workbooks")
    for name, text in re.findall(r"(?ms)^```csv (\S+)\n(.*?)^```", page.read_text(encoding="utf-8")):
        (tmp_path / name).write_text(text, encoding="utf-8")
    home = {"HOME": str(tmp_path), "XDG_CONFIG_HOME": str(tmp_path / "config"), "APPDATA": ""}
    for example in "".join(blocks(page, "console")).split("$ frpxl ")[1:]:
        line, *shown = example.splitlines()
        if re.search(r"recalc|install calc|doctor", line) and not (office.find("soffice") and sys.platform == "linux"):
            continue
        done = command(*shlex.split(line), cwd=tmp_path, env=home)
        assert (done.returncode in (0, 1), done.stderr) == (True, ""), line
        assert [text for text in shown if text != "..." and text not in done.stdout] == [], line


@pytest.mark.parametrize("page", PAGES)
def test_generated_parts_are_current_and_links_lead_somewhere(page):
    # To bring them up to date: python -m tests.docs.generate
    text = page.read_text(encoding="utf-8")
    assert generate.page_text(page, PUBLIC) == text
    assert set(re.findall(r"(?m)^```(\w+)", text)) <= {"excel", "pycon", "console", "sh", "csv", "text", "math"}
    assert [link for link in re.findall(r"\]\((?!http)([^)#]+)", text) if not (page.parent / link).exists()] == []


def test_the_accuracy_that_frp_compare_quotes_is_computed():
    assert generate.accuracy_text(PUBLIC) == generate.ACCURACY.read_text(encoding="utf-8")


def test_every_check_has_its_equations_on_a_method_page():
    listed = re.findall(
        r"generated: equations (.*?) -->", "".join(page.read_text(encoding="utf-8") for page in generate.PAGES)
    )
    assert set(" ".join(listed).split()) == set(CHECKS) - {
        "slab",
        "beam",
        "design-section",
        "moment-curvature",
    }  # which only compose others
