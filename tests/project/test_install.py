"""Installed outside the checkout, it runs a sample and writes a template. Needs the internet."""

import os
import shutil
import subprocess
import sys
import venv

import pytest

from support.cases import ROOT


def run(*arguments, cwd):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    ran = subprocess.run(
        [str(each) for each in arguments],
        cwd=cwd,
        env=environment,
        capture_output=True,
        text=True,
        check=False,
    )
    assert ran.returncode == 0, ran.stderr
    return ran.stdout


@pytest.fixture
def source(tmp_path):
    return shutil.copytree(
        ROOT, tmp_path / "source", ignore=shutil.ignore_patterns(".*", "__pycache__", "tests")
    )


def test_the_first_command_of_the_readme(source):
    assert "93.08" in run(sys.executable, "start.py", "samples/netherlands-2008.xlsx", cwd=source)
    assert (source / "samples" / "netherlands-2008-results.xlsx").exists()


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_elsewhere(origin, source, tmp_path):
    venv.create(tmp_path / "env", with_pip=True)
    python = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
    if origin == "wheel":
        run(
            python, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, source, cwd=tmp_path
        )
        (package,) = tmp_path.glob("*.whl")
    else:
        if not shutil.which("git") and not os.environ.get("CI"):
            pytest.skip("git is not installed")
        for step in (
            ["init"],
            ["add", "."],
            ["-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Test"],
        ):
            run("git", *step, cwd=source)
        package = f"git+{source.as_uri()}"
    run(python, "-m", "pip", "install", package, cwd=tmp_path)
    shutil.copy(source / "samples" / "netherlands-2007.xlsx", tmp_path / "in.xlsx")
    source.rename(tmp_path / "gone")
    assert "91.09" in run(python, "-m", "engine", "in.xlsx", cwd=tmp_path)
    run(python, "-m", "engine", "template", cwd=tmp_path)
    assert (tmp_path / "template.xlsx").exists()
