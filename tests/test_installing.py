"""frpxl as a new user gets it: from a clone, through its installer, from a wheel and from a git address."""

import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest

from tests.support import ROOT, needs_calc

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="they would change the user's own LibreOffice profile")


def run(*line, **keywords):
    done = subprocess.run(list(map(str, line)), capture_output=True, text=True, **keywords)
    return done.returncode, done.stdout + done.stderr


def cloned_in(folder):
    unwanted = shutil.ignore_patterns(".*", "__pycache__", "tests")
    return shutil.copytree(ROOT, folder / "télécharge ments" / "frpxl", ignore=unwanted)


@pytest.fixture
def clone(tmp_path):
    return cloned_in(tmp_path)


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


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    """The README's first command in a new clone: the environment that it made, its exit code and what it said."""
    clone = cloned_in(tmp_path_factory.mktemp("readme"))
    return clone / ".venv", *run(sys.executable, "run.py", "example", cwd=clone)


@pytest.fixture
def environment(first_run, tmp_path):
    """One with pip and the packages that frpxl declares, but no frpxl. Links save downloading them again."""
    venv.create(made := tmp_path / "env")
    without_frpxl = shutil.ignore_patterns("*frpxl*")
    shutil.copytree(first_run[0] / "lib", made / "lib", ignore=without_frpxl, copy_function=os.link, dirs_exist_ok=True)
    assert "No module named 'frpxl'" in run(made / "bin/python", "-I", "-c", "import frpxl")[1]
    return made


def test_the_readmes_first_command(first_run):
    _, code, said = first_run
    assert (code, "30 checked: 3 FAIL, 27 PASS" in said) == (0, True), said


@needs_calc
def test_the_installer_installs_and_removes(clone, home, tmp_path):
    code, said = run("sh", "install/install.sh", cwd=clone, env=home)
    assert (code, "Installed the Calc extension" in said, "ok    Its worker" in said) == (0, True, True), said
    assert run(tmp_path / "Zoë B/.frpxl/env/bin/frpxl", "--version", env=home, cwd=tmp_path)[0] == 0
    assert run("sh", clone / "install/install.sh", "--remove", env=home)[0] == 0
    assert not (tmp_path / "Zoë B/.frpxl").exists()


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return path


def test_the_installer_says_when_python_is_missing(tmp_path, home):
    assert "needs Python 3.11" in run("/bin/sh", ROOT / "install/install.sh", env=home | {"PATH": str(tmp_path)})[1]


@pytest.fixture
def installer(tmp_path, monkeypatch):
    """install.py as on a 64-bit Windows, with the commands that it runs in its environment recorded."""
    for name in ("PATH", "APPDATA", "HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("USERNAME", "zoe")
    monkeypatch.setattr(sysconfig, "get_platform", lambda: "win-amd64")
    module = runpy.run_path(str(ROOT / "install/install.py"))["main"].__globals__
    ran = module["ran"] = []
    module["python"] = lambda *words: ran.append(" ".join(map(str, words[:3]))) or words[1] != module.get("fails")
    monkeypatch.setattr(venv, "create", lambda *_, **__: ran.append("venv"))
    return module


def test_only_this_users_excel_stops_an_install_and_only_one_for_excel(installer, tmp_path):
    script(tmp_path / "tasklist", '[ "$3" = "USERNAME eq ann" ] || echo EXCEL.EXE 1234 Console')
    assert installer["main"]("excel") == "Excel is open. Save your work, close Excel, and start this again."
    assert installer["main"]("calc") == ""
    os.environ["USERNAME"] = "ann"
    assert installer["main"]("excel") == ""


@pytest.mark.parametrize("platform", ["win32", "win-arm64"])
def test_a_python_that_excel_cannot_reach_gives_way_to_one_that_it_can(installer, tmp_path, monkeypatch, platform):
    monkeypatch.setattr(sysconfig, "get_platform", lambda: platform)
    assert f"This Python is for {platform}" in installer["main"]("excel")
    assert installer["ran"] == []
    assert installer["main"]("calc") == ""
    wrong, right = script(tmp_path / "arm", "exit 1"), script(tmp_path / "x 64", '[ "$1" = -I ] || exit 7')
    script(tmp_path / "py", f"echo ' -V:3.13-arm64 *  {wrong}'; echo ' -V:3.13          {right}'")
    with pytest.raises(SystemExit, match="7"):
        installer["main"]("excel")


def test_an_upgrade_replaces_an_unsuited_environment_covers_both_hosts_and_ends_with_doctor(installer):
    installer["PROGRAMS"].mkdir(parents=True)
    script(installer["PYTHON"], 'case "$3" in *amd64*) exit 1 ;; esac')  # it has pip and Calc's extension
    installer["fails"] = "doctor"
    assert "will not work until" in installer["main"]("excel")
    assert installer["ran"] == [
        "venv",
        "pip install --quiet",
        "frpxl install excel",
        "frpxl install calc",
        "frpxl doctor",
    ]


def test_removing_needs_no_working_environment(installer, tmp_path):
    for path in (installer["ADD_IN"], installer["PYTHON"], tmp_path / ".frpxl/frpxl.conf"):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("")
    assert installer["main"]("--remove") == ""
    assert [path for path in tmp_path.rglob("*") if "frpxl" in path.name] == []


@needs_calc
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_outside_the_checkout(source, clone, environment, home, tmp_path):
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
    assert run(environment / "bin/python", "-m", "pip", "install", target)[0] == 0
    assert run(environment / "bin/python", "-I", "-c", "import frpxl_udfs")[0] == 0
    for expected, *arguments in (
        (1, "check", "punching", ROOT / "workbooks/example-columns.xlsx", "--out", "results.xlsx"),
        (1, "check", "punching", ROOT / "workbooks/example-columns.xlsx", "--calcs", "calcs.pdf", "--failing"),
        (0, "install", "calc"),
        (0, "install", "excel", "--out", "frpxl.xlam"),
        (0, "install", "lite"),
        (0, "template", "beam"),
        (0, "validate"),
        (0, "doctor"),
    ):
        code, said = run(environment / "bin/frpxl", *arguments, cwd=tmp_path, env=home)
        assert (code, "Traceback" in said) == (expected, False), said
