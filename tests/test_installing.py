"""frpxl as a new user gets it: from a clone, through its installer, from a wheel and from a git address."""

import os
import shutil
import subprocess
import sys
import venv

import pytest

from tests.support import ROOT, needs_calc

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="they would change the user's own LibreOffice profile")


def run(*line, **keywords):
    done = subprocess.run(list(map(str, line)), capture_output=True, text=True, **keywords)
    return done.returncode, done.stdout + done.stderr


@pytest.fixture
def clone(tmp_path):
    unwanted = shutil.ignore_patterns(".*", "__pycache__", "tests")
    return shutil.copytree(ROOT, tmp_path / "télécharge ments" / "frpxl", ignore=unwanted)


@pytest.fixture
def home(tmp_path):
    """pip keeps the real user's settings and cache."""
    real = os.path.expanduser("~")
    pip = {"PIP_CACHE_DIR": f"{real}/.cache/pip"}
    for path in filter(os.path.exists, (f"{real}/.pip/pip.conf", f"{real}/.config/pip/pip.conf")):
        pip["PIP_CONFIG_FILE"] = path
    return (
        pip | os.environ | {"HOME": str(tmp_path / "Zoë B"), "XDG_CONFIG_HOME": str(tmp_path / "config"), "APPDATA": ""}
    )


def test_the_readmes_first_command(clone):
    code, said = run(sys.executable, "run.py", "example", cwd=clone)
    assert (code, "30 checked: 3 FAIL, 27 PASS" in said) == (0, True), said


@needs_calc
def test_the_installer_installs_and_removes(clone, home, tmp_path):
    code, said = run("sh", "install/install.sh", cwd=clone, env=home)
    assert (code, "Installed the Calc extension" in said) == (0, True), said
    assert run(tmp_path / "Zoë B/.frpxl/env/bin/frpxl", "doctor", env=home, cwd=tmp_path)[0] == 0
    assert run("sh", clone / "install/install.sh", "--remove", env=home)[0] == 0
    assert not (tmp_path / "Zoë B/.frpxl/env").exists()


def test_the_installer_says_when_python_is_missing_or_excel_is_open(tmp_path, home):
    assert "needs Python 3.11" in run("/bin/sh", ROOT / "install/install.sh", env=home | {"PATH": str(tmp_path)})[1]
    (tmp_path / "tasklist").write_text("#!/bin/sh\necho EXCEL.EXE 1234 Console\n")
    (tmp_path / "tasklist").chmod(0o755)
    assert run(sys.executable, ROOT / "install/install.py", env=home | {"PATH": str(tmp_path)}) == (
        1,
        "Excel is open. Save your work, close Excel, and start this again.\n",
    )


@needs_calc
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout(source, clone, home, tmp_path):
    if source == "wheel":
        assert run(sys.executable, "-m", "build", "--outdir", tmp_path / "dist", clone)[0] == 0
        (target,) = (tmp_path / "dist").glob("*.whl")
    else:
        plain = clone.rename(tmp_path / "repository")
        for arguments in (
            ["init"],
            ["add", "."],
            ["-c", "user.name=t", "-c", "user.email=t@example.com", "commit", "-m", "t"],
        ):
            assert run("git", *arguments, cwd=plain)[0] == 0
        target = f"git+{plain.as_uri()}"
    venv.create(tmp_path / "env", with_pip=True)
    assert run(tmp_path / "env/bin/python", "-m", "pip", "install", target)[0] == 0
    assert run(tmp_path / "env/bin/python", "-I", "-c", "import frpxl_udfs")[0] == 0
    for expected, *arguments in (
        (1, "check", "punching", ROOT / "workbooks/example-columns.xlsx", "--out", "results.xlsx"),
        (0, "install", "calc"),
        (0, "install", "excel", "--out", "frpxl.xlam"),
        (0, "template", "beam"),
        (0, "validate"),
        (0, "doctor"),
    ):
        code, said = run(tmp_path / "env/bin/frpxl", *arguments, cwd=tmp_path, env=home)
        assert (code, "Traceback" in said) == (expected, False), said
