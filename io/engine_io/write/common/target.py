"""Writes a file whole or not at all, and never over an input."""

import errno
import os
import shlex
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path

from engine import InputError
from engine.cases.case import refusal

AnyPath = str | PathLike[str]
_drafts: set[Path] = set()


def check_target(
    path: AnyPath, inputs: Iterable[AnyPath] = (), suffixes: tuple[str, ...] = (".xlsx",)
) -> Path:
    """Called before long work too, so that it is not done in vain."""
    target = Path(path)
    try:
        if target.exists() and any(
            Path(source).exists() and target.samefile(source) for source in inputs
        ):
            raise refusal(
                "output",
                "this is the input file, which is never overwritten; expected another name.",
                target,
            )
        if target.suffix.lower() not in suffixes or target.is_dir():
            raise refusal(
                "output",
                f"expected the name of a file that ends in {' or '.join(suffixes)}.",
                target,
            )
        if not target.parent.is_dir():
            raise refusal("output", f"the folder {target.parent} does not exist.", target)
        _check_replaceable(target)
    except OSError as error:
        raise _not_written(target, error) from error
    return target


def _check_replaceable(target: Path) -> None:
    """Renaming a draft would succeed whatever the target's own permissions are."""
    if not target.exists():
        return
    for lock in (f"~${target.name}", f".~lock.{target.name}#"):
        if os.path.lexists(target.with_name(lock)):
            raise refusal(
                "output",
                f"it is open in Excel or another program. Close it and run again. "
                f"If it is closed, a crash has left the hidden file {lock} beside it; remove "
                f"that with: {_removal(target.absolute().with_name(lock))}",
                target,
            )
    # The mode too, because an administrator has access to everything.
    if not (target.stat().st_mode & 0o222 and os.access(target, os.W_OK)):
        raise refusal(
            "output",
            "it is read-only, and is not replaced. Rename it, make it writable, "
            "or give the result another name with -o.",
            target,
        )


def _removal(path: Path) -> str:
    """Explorer does not show Excel's lock file even with hidden items on, so give a command."""
    if os.name == "nt":
        return f'del /a "{path}" (in a Command Prompt)'
    return f"rm {shlex.quote(str(path))}"


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yields a path to write to, which takes the target's place once all went well."""
    draft = target.with_name(f".{os.getpid()}-{target.name[-50:]}.part")
    _drafts.add(draft)
    try:
        yield draft
        _check_replaceable(target)  # it may have been opened during a long run
        with suppress(OSError):
            shutil.copymode(target, draft)  # a private result stays private
        draft.replace(target)
    except OSError as error:
        raise _not_written(target, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()
        _drafts.discard(draft)


def discard_drafts() -> None:
    """For a process that ends at once, without leaving its `replacing` blocks."""
    for draft in list(_drafts):
        with suppress(OSError):
            draft.unlink()


def _not_written(target: Path, error: OSError) -> InputError:
    hint = ""
    if isinstance(error, PermissionError):
        hint = (
            " If it is open in Excel, close it and run again; otherwise use a folder that you "
            "may write to."
        )
    elif error.errno == errno.ENOSPC:
        hint = " Free some space on its disk, or on the disk for temporary files."
    return refusal(
        "output",
        f"cannot be written ({error.strerror or error}); any earlier file is unchanged.{hint}",
        target,
    )
