"""Where SAM or IronCalc has no wheel, the other tests run and the run says which did not."""

import os
import shutil
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from support.cases import ROOT

TESTS = """
import ironcalc
from PySAM import Singleowner

def test_recalculated():
    ironcalc.load_from_xlsx("a.xlsx")

def test_against_sam():
    Singleowner.new()

def test_needs_neither():
    assert ironcalc
"""
WITHOUT_THEM = (
    "import sys, pytest; sys.modules.update(ironcalc=None, PySAM=None); sys.exit(pytest.main())"
)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("ci", "status", "closing"), [("", 0, "1 passed, 2 skipped"), ("true", 1, "2 failed, 1 passed")]
)
def test_they_are_named_and_fail_in_ci(ci, status, closing, tmp_path):
    shutil.copy(ROOT / "tests" / "conftest.py", tmp_path)
    (tmp_path / "test_some.py").write_text(TESTS)
    environment = {key: value for key, value in os.environ.items() if "PYTEST" not in key}
    ran = subprocess.run(
        [sys.executable, "-c", WITHOUT_THEM, "-q"],
        cwd=tmp_path,
        env=environment | {"CI": ci},
        capture_output=True,
        text=True,
    )
    assert (ran.returncode, closing in ran.stdout) == (status, True), ran.stdout
    for said in ("::test_against_sam", "::test_recalculated", "NREL-PySAM is not installed"):
        assert said in ran.stdout


@pytest.mark.skipif(os.name != "posix", reason="a link needs special rights on Windows")
def test_sam_is_loaded_by_a_plain_path_from_a_folder_such_as_jiri(tmp_path):
    package = tmp_path / "Jiří" / "PySAM"
    package.mkdir(parents=True)
    (package / "__init__.py").touch()
    shutil.copy(ROOT / "tests" / "conftest.py", package.parent)
    (package.parent / "test_it.py").write_text(
        "import PySAM\ndef test_it(): assert PySAM.__file__.isascii()"
    )
    ran = subprocess.run(
        [sys.executable, "-m", "pytest", "--import-mode=importlib"],
        cwd=package.parent,
        capture_output=True,
    )
    assert b"1 passed" in ran.stdout


@pytest.mark.parametrize(
    ("python", "system", "machine", "asked"),
    [
        ("3.11", "linux", "x86_64", {"ironcalc", "NREL-PySAM"}),
        ("3.13", "darwin", "arm64", {"ironcalc", "NREL-PySAM"}),
        ("3.13", "win32", "AMD64", {"ironcalc", "NREL-PySAM"}),
        ("3.14", "win32", "AMD64", {"ironcalc"}),
        ("3.12", "win32", "ARM64", set()),
        ("3.15", "win32", "AMD64", set()),
    ],
)
def test_they_are_asked_for_where_they_have_a_wheel(python, system, machine, asked):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    there = {"python_version": python, "sys_platform": system, "platform_machine": machine}
    requirements = map(Requirement, project["optional-dependencies"]["test"])
    assert {
        each.name for each in requirements if each.marker and each.marker.evaluate(there)
    } == asked
