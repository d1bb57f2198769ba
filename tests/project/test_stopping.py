"""Signals, full disks, closed pipes and protected files: no traceback, no stray file."""

import os
import signal
import subprocess
import sys

import pytest

from engine_io.cli import commands
from support.cases import DUTCH_2008
from support.sheets import command, save, table

pytestmark = pytest.mark.slow

posix = pytest.mark.skipif(os.name != "posix", reason="Windows has no such signals or limits")
ENGINE = "from engine.__main__ import run; raise SystemExit(run())"
# Sends the signal from inside, so that it comes at a known moment.
SIGNAL_AT = """
import signal, sys
def hook(event, arguments):
    if event == {event!r} and {subject!r} in str(arguments[0]) and not sent:
        sent.append(1)
        signal.raise_signal({number})
sent = []
signal.signal({number}, signal.{before})
sys.addaudithook(hook)
"""


@pytest.fixture
def folder(tmp_path):
    save(tmp_path / "in.xlsx", table())
    rows = [DUTCH_2008, *[DUTCH_2008.values()] * 200]
    (tmp_path / "list.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
    (tmp_path / "temporary").mkdir()
    return tmp_path


def written_in(folder):
    return {each.name for each in folder.rglob("*")} - {"in.xlsx", "list.csv", "temporary"}


def run(folder, *arguments, first="", **streams):
    ran = subprocess.run(
        [sys.executable, "-B", "-c", f"{first}\n{ENGINE}", *arguments],
        cwd=folder,
        env=os.environ | {"TMPDIR": str(folder / "temporary")},
        text=True,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
    )
    assert "Traceback" not in (ran.stderr or "")
    assert "Exception ignored" not in (ran.stderr or "")
    return ran


@posix
@pytest.mark.parametrize(
    ("name", "source", "event", "subject"),
    [
        ("SIGINT", "in.xlsx", "import", "numpy"),
        ("SIGTERM", "in.xlsx", "import", "xlsxwriter"),
        ("SIGINT", "in.xlsx", "open", "in.xlsx"),
        ("SIGTERM", "in.xlsx", "os.rename", ".part"),
        ("SIGHUP", "list.csv", "os.rename", ".part"),
    ],
)
def test_a_signal_at_any_moment(folder, name, source, event, subject):
    number = int(signal.Signals[name])
    first = SIGNAL_AT.format(event=event, subject=subject, number=number, before="SIG_DFL")
    ran = run(folder, source, first=first)
    assert (ran.returncode, "Stopped" in ran.stderr) == (128 + number, True)
    assert written_in(folder) == set()


@posix
def test_under_nohup_a_hangup_changes_nothing(folder):
    first = SIGNAL_AT.format(event="open", subject="in.xlsx", number=1, before="SIG_IGN")
    assert run(folder, "in.xlsx", first=first).returncode == 0


@posix
@pytest.mark.parametrize(
    "arguments",
    [["in.xlsx"], ["list.csv"], ["list.csv", "-o", "out.csv", "--json"], ["template"]],
    ids=" ".join,
)
def test_no_room_for_the_result_or_a_temporary_file(folder, arguments):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))"
    ran = run(folder, *arguments, first=limit)
    assert (ran.returncode, "File too large" in ran.stderr) == (2, True), ran.stderr
    assert written_in(folder) == set()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has /dev/full")
@pytest.mark.parametrize(
    "arguments", [["in.xlsx"], ["in.xlsx", "--json"], ["--help"]], ids=" ".join
)
def test_a_full_disk_under_standard_output(folder, arguments):
    with open("/dev/full", "w") as full:  # noqa: PTH123
        ran = run(folder, *arguments, stdout=full)
    assert ran.returncode == 2
    assert "standard output cannot be written (No space left" in ran.stderr


@pytest.mark.parametrize(
    ("stream", "arguments", "status"),
    [
        ("stdout", ["in.xlsx"], 0),
        ("stdout", ["compare", "in.xlsx", "other.xlsx"], 1),
        ("stderr", ["in.xlsx"], 0),
        ("stderr", ["missing.xlsx"], 2),
    ],
)
def test_a_closed_pipe_leaves_the_status_and_the_other_stream(folder, stream, arguments, status):
    save(folder / "other.xlsx", table({"Economic life": ("yr", 25)}))
    reading, writing = os.pipe()
    os.close(reading)
    ran = run(folder, *arguments, **{stream: writing})
    os.close(writing)
    assert ran.returncode == status
    if (stream, status) == ("stderr", 0):
        assert "93.08" in ran.stdout


def test_too_little_memory(folder, monkeypatch):
    def fail(*_):
        raise MemoryError

    monkeypatch.setattr(commands, "report_on", fail)
    ran = command(folder / "in.xlsx")
    assert (ran.status, "not enough memory" in ran.err, written_in(folder)) == (2, True, set())


@pytest.mark.parametrize(
    "arguments", [["in.xlsx", "-o"], ["list.csv", "-o"], ["template", "--force"]], ids=" ".join
)
def test_a_read_only_result_is_kept(folder, arguments, monkeypatch):
    monkeypatch.chdir(folder)
    (folder / "final.xlsx").write_text("as sent")
    (folder / "final.xlsx").chmod(0o444)
    ran = command(*arguments, "final.xlsx")
    assert (ran.status, "final.xlsx: it is read-only" in ran.err) == (2, True)
    assert ((folder / "final.xlsx").read_text(), written_in(folder)) == ("as sent", {"final.xlsx"})


@posix
def test_a_private_result_stays_private(folder):
    (folder / "in-results.xlsx").touch(0o600)
    assert command(folder / "in.xlsx").status == 0
    assert (folder / "in-results.xlsx").stat().st_mode & 0o777 == 0o600


@posix
def test_the_command_given_for_a_stale_lock_removes_it(folder):
    (folder / "in-results.xlsx").touch()
    (folder / "~$in-results.xlsx").touch()
    said = command(folder / "in.xlsx").err
    assert "the hidden file ~$in-results.xlsx" in said
    subprocess.run(said.partition("remove that with: ")[2].splitlines()[0], shell=True, check=True)
    assert command(folder / "in.xlsx").status == 0
