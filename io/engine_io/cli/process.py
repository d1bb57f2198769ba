"""What the command does to its whole process: signals, temporary files, the way out."""

import gc
import os
import shutil
import signal
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

from engine_io.cli import STOPPED, main
from engine_io.write.common.target import discard_drafts

_MOST_OPEN_FILES = 8192


def as_a_process(program: str, stopping: Sequence[int], asked: Sequence[int]) -> int:
    """`stopping` are the signals that end the run; `asked` are those that have come already."""
    scratch = _own_temporary_folder()

    def tidy() -> None:
        discard_drafts()
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)

    def stop(number: int, _frame: object = None) -> NoReturn:
        """Raises nothing, as libraries swallow an exception, or wrap it, or finish work first."""
        for stop_signal in stopping:
            signal.signal(stop_signal, lambda *_: None)
        if sys.platform == "win32":
            os.closerange(3, _MOST_OPEN_FILES)  # an open file cannot be removed there
        tidy()
        with suppress(OSError):
            os.write(2, f"\n{STOPPED}\n".encode())
        os._exit(128 + number)

    for number in stopping:
        signal.signal(number, stop)
    if asked:
        stop(asked[0])
    sys.unraisablehook = _unless_reported
    try:
        return main(program=program)
    finally:
        tidy()
        gc.freeze()  # nothing is left to collect at exit


def _own_temporary_folder() -> str | None:
    """Libraries leave their temporary files when a write fails; in one folder they can all go."""
    with suppress(OSError):  # most runs need none, and one that does reports it
        tempfile.tempdir = tempfile.mkdtemp(prefix="financial-gap-")
        return tempfile.tempdir
    return None


def _unless_reported(failure: "sys.UnraisableHookArgs") -> None:
    """A file that could not be written fails once more when it is collected."""
    if not issubclass(failure.exc_type, OSError | MemoryError):
        sys.__unraisablehook__(failure)
