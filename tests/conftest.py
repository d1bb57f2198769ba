"""Leaves out the tests whose package has no wheel for this machine, and names them at the end."""

import gc
import importlib.util
import os
import sys
import tempfile
import types
from contextlib import suppress
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
NOT_EVERYWHERE = {"PySAM": "NREL-PySAM", "ironcalc": "ironcalc"}


class Missing(types.ModuleType):
    """Can be imported from, so that only the tests that come to use it are left out."""

    def __init__(self, reason):
        super().__init__("missing")
        self._reason = reason

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        if "PYTEST_CURRENT_TEST" not in os.environ:
            return self
        if os.environ.get("CI"):
            pytest.fail(f"{self._reason}, and CI runs every test", pytrace=False)
        return pytest.skip(self._reason)


def reach_sam_by_a_plain_path(package, config):
    """PySAM crashes Python if its path has a letter outside ASCII."""
    folder = tempfile.TemporaryDirectory()
    config.add_cleanup(folder.cleanup)
    with suppress(OSError):
        if folder.name.isascii():
            Path(folder.name, "PySAM").symlink_to(package, target_is_directory=True)
            sys.path.insert(0, folder.name)
            return
    sys.modules["PySAM"] = Missing("NREL-PySAM cannot be loaded from a path that is not ASCII")


def pytest_configure(config):
    gc.set_threshold(200_000)  # as the command does; collecting took a third of the time
    if not hasattr(config, "workerinput"):  # xdist's workers inherit the folder
        shared = tempfile.TemporaryDirectory()
        config.add_cleanup(shared.cleanup)
        os.environ["SHARED_TEST_FILES"] = shared.name
    # A process that a test starts imports this checkout too, not an installed copy.
    os.environ["PYTHONPATH"] = os.pathsep.join([str(ROOT), str(ROOT / "io")])
    for module, package in NOT_EVERYWHERE.items():
        found = importlib.util.find_spec(module)
        if found is None:
            sys.modules[module] = Missing(
                f"{package} is not installed (not every Python and machine has a wheel)"
            )
        elif module == "PySAM" and not found.origin.isascii():
            reach_sam_by_a_plain_path(Path(found.origin).parent, config)


def pytest_collection_finish():
    gc.freeze()


def pytest_terminal_summary(terminalreporter):
    by_reason = {}
    for report in terminalreporter.stats.get("skipped", []):
        reason = report.longrepr[2].removeprefix("Skipped: ")
        by_reason.setdefault(reason, set()).add(report.nodeid.partition("[")[0])
    for reason, tests in by_reason.items():
        terminalreporter.write_line(f"Left out, because {reason}:", yellow=True)
        for test in sorted(tests):
            terminalreporter.write_line(f"  {test}")
