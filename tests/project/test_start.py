"""How start.py keeps its .venv, on a small project that installs without the internet."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time

import pytest

from starter.steps import StartError, step
from support.cases import ROOT

pytestmark = pytest.mark.slow

PYPROJECT = """
build-system = {requires = [], build-backend = "backend", backend-path = ["."]}
project = {name = "small", dependencies = [], optional-dependencies.test = ["absent"]}
tool.hatch.build.targets.wheel.packages = ["engine"]
"""
BACKEND = """
import zipfile

METADATA = "Metadata-Version: 2.1\\nName: small\\nVersion: 1"

def build_wheel(folder, *_, **__):
    with zipfile.ZipFile(f"{folder}/small-1-py3-none-any.whl", "w") as wheel:
        wheel.write("engine/__main__.py")
        wheel.writestr("small-1.dist-info/METADATA", METADATA)
        wheel.writestr("small-1.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true")
        wheel.writestr("small-1.dist-info/RECORD", "")
    return "small-1-py3-none-any.whl"
"""
PYTHON = ".venv/Scripts/python.exe" if os.name == "nt" else ".venv/bin/python"


def starting(project, *arguments, **variables):
    plain = {
        key: value
        for key, value in os.environ.items()
        if not key.startswith("PIP_") and "proxy" not in key.lower()
    }
    return subprocess.Popen(
        [sys.executable, project / "start.py", *arguments],
        env=plain | {"PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1"} | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def said_by(process, status=0):
    said = process.communicate()[0]
    assert (process.returncode, "Traceback" in said) == (status, False), said
    return said


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    shutil.copy(ROOT / "start.py", folder)
    shutil.copytree(ROOT / "starter", folder / "starter")
    (folder / "pyproject.toml").write_text(PYPROJECT)
    (folder / "backend.py").write_text(BACKEND)
    (folder / "engine").mkdir()
    (folder / "engine" / "__main__.py").write_text("def run(program): print('it ran')")
    # Two at once, of which neither may take the other's work for half made.
    assert [said_by(each) for each in [starting(folder), starting(folder)]] == ["it ran\n"] * 2
    return folder


@pytest.fixture
def project(installed, tmp_path):
    return shutil.copytree(installed, tmp_path / "project", symlinks=True)


def test_a_second_start_installs_nothing(installed):
    before = (installed / ".venv" / "installed.json").stat().st_mtime_ns
    assert said_by(starting(installed)) == "it ran\n"
    assert (installed / ".venv" / "installed.json").stat().st_mtime_ns == before


@pytest.mark.parametrize("lost", [PYTHON, ".venv/installed.json", ".venv/**/site-packages/engine"])
def test_a_damaged_environment_is_made_again(project, lost):
    next(project.glob(lost)).rename(project / "lost")
    (project / ".venv" / "notes.txt").write_text("mine")
    assert said_by(starting(project)).endswith("making it again.\nit ran\n")
    assert (project / ".venv" / "notes.txt").read_text() == "mine"


def test_a_broken_environment_of_somebody_else_is_set_aside(project):
    (project / ".venv" / "made-by-start.txt").unlink()
    (project / PYTHON).unlink()
    assert said_by(starting(project)).endswith("it ran\n")
    assert list(project.glob(".venv-old-1/**/site-packages/engine"))


def test_a_folder_that_is_no_environment_is_left_alone(project):
    shutil.rmtree(project / ".venv")
    (project / ".venv" / "lib").mkdir(parents=True)
    (project / ".venv" / "thesis.txt").touch()
    assert "start.py did not make it" in said_by(starting(project), 2)
    assert sorted(each.name for each in (project / ".venv").iterdir()) == ["lib", "thesis.txt"]


def test_a_missing_package_and_a_missing_network_are_told_apart(project):
    said = said_by(starting(project, "--test"), 2)
    assert "No matching distribution found for absent" in said
    assert "internet" not in said
    with socket.socket() as refusing:
        refusing.bind(("127.0.0.1", 0))
        index = f"http://127.0.0.1:{refusing.getsockname()[1]}"
        offline = starting(
            project, "--test", PIP_NO_INDEX="0", PIP_INDEX_URL=index, PIP_RETRIES="1"
        )
        assert "needs the internet" in said_by(offline, 2)
    assert said_by(starting(project)) == "it ran\n"


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("raise OSError(28, 'No space left on device')", "The disk is full"),
        ("raise OSError(13, 'Permission denied')", "no permission"),
        ("raise ModuleNotFoundError('No module named ensurepip')", "python3-venv"),
        ("raise SystemExit('something unheard of')", "something unheard of"),
    ],
)
def test_a_failed_step_gives_its_own_cause(code, cause, tmp_path):
    with pytest.raises(StartError, match=cause) as failure:
        step("a step", [sys.executable, "-c", code], tmp_path)
    assert not any(word in str(failure.value) for word in ("internet", "Traceback"))


@pytest.mark.skipif(os.name != "posix", reason="Windows has no such signals")
def test_stopped_while_installing(project, tmp_path):
    shutil.rmtree(project / ".venv")
    (tmp_path / "temporary").mkdir()
    process = starting(project, TMPDIR=str(tmp_path / "temporary"))
    while process.poll() is None and not list(tmp_path.glob("temporary/*/tmp*")):
        time.sleep(0.01)
    process.send_signal(signal.SIGTERM)
    assert "Stopped" in said_by(process, 143)
    assert list((tmp_path / "temporary").iterdir()) == []
