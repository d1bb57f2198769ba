"""The real project, installed in each way that the README gives. Needs the internet."""

import os
import shutil
import subprocess
import sys
import venv
import zipfile

import pytest

from support.cases import ROOT

pytestmark = pytest.mark.slow

SCRIPTS = "Scripts" if os.name == "nt" else "bin"
NOT_UTF_8 = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def run(*arguments, cwd, **variables):
    unset = ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE")
    environment = {key: value for key, value in os.environ.items() if key not in unset}
    environment["PIP_COMPILE"] = "0"  # Python compiles only the few modules that are used
    ran = subprocess.run(
        [str(each) for each in arguments],
        cwd=cwd,
        env=environment | variables,
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
    assert ran.returncode == 0, ran.stderr
    return ran.stdout


def checkout(folder):
    return shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "tests")
    )


def test_the_first_command_of_the_readme_in_an_awkward_folder(tmp_path):
    source = checkout(tmp_path / "R&D Jiří")
    sample = "samples/netherlands-2008.xlsx"
    assert "93.08" in run(sys.executable, "start.py", sample, cwd=source, **NOT_UTF_8)
    assert (source / "samples" / "netherlands-2008-results.xlsx").exists()
    scripts = source / ".venv" / SCRIPTS
    assert "93.08" in run(scripts / "python", "-m", "engine", source / sample, cwd=tmp_path)

    # Moved and edited, and started among files that are named like modules, with no index.
    source = source.rename(tmp_path / "moved")
    (source / "engine" / "version.py").write_text('__version__ = "9.8.7"\n')
    (tmp_path / "signal.py").write_text("raise SystemExit(1)")
    start = [sys.executable, source / "start.py"]
    assert run(*start, "--version", cwd=tmp_path, PIP_NO_INDEX="1").strip() == "9.8.7"
    assert "usage: python start.py compare" in run(*start, "compare", "--help", cwd=tmp_path)


def test_installed_elsewhere(tmp_path):
    source = checkout(tmp_path / "source")
    catalogue = source / "io/engine_io/vocabulary/locale/xx/LC_MESSAGES/planted.mo"
    catalogue.parent.mkdir(parents=True)
    catalogue.write_bytes(b"data")
    (source / ".gitignore").write_text("*.mo\n")
    venv.create(tmp_path / "env", with_pip=True)
    python, command = (tmp_path / "env" / SCRIPTS / name for name in ("python", "financial-gap"))
    shutil.copy(source / "samples" / "netherlands-2007.xlsx", tmp_path / "in.xlsx")

    def pip(*arguments):
        run(python, "-m", "pip", *arguments, cwd=tmp_path)

    def assert_it_works():
        assert "91.09" in run(python, "-m", "engine", "in.xlsx", cwd=tmp_path)
        assert "usage: python -m engine " in run(python, "-m", "engine", "--help", cwd=tmp_path)
        assert "financial-gap template" in run(command, "--help", cwd=tmp_path)
        assert "Written" in run(command, "template", "--force", cwd=tmp_path)

    pip("install", "--editable", source)
    assert_it_works()

    pip("wheel", "--no-deps", "--wheel-dir", tmp_path, source)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {name for name in archive.namelist() if ".dist-info" not in name} == {
            path.relative_to(package.parent).as_posix()
            for package in (source / "engine", source / "io" / "engine_io")
            for path in package.rglob("*")
            if path.is_file() and "__pycache__" not in path.parts
        }
    source = source.rename(tmp_path / "gone")
    pip("install", "--force-reinstall", "--no-deps", wheel)
    assert_it_works()

    if not shutil.which("git") and not os.environ.get("CI"):
        pytest.skip("git is not installed")
    author = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    for step in (["init"], ["add", "--force", "."], [*author, "commit", "-m", "Test"]):
        run("git", *step, cwd=source)
    pip("install", "--force-reinstall", "--no-deps", f"git+{source.as_uri()}")
    assert_it_works()
