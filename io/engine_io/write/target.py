"""Writes a file whole or not at all, and never over an input."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path

from engine import InputError

AnyPath = str | PathLike[str]


def check_target(
    path: AnyPath, inputs: Iterable[AnyPath] = (), suffixes: tuple[str, ...] = (".xlsx",)
) -> Path:
    """Called before long work too, so that it is not done in vain."""
    target = Path(path)
    try:
        if target.exists() and any(
            Path(each).exists() and target.samefile(each) for each in inputs
        ):
            raise InputError(
                [
                    f"{target}: this is the input file, which is never overwritten; expected "
                    "another name."
                ]
            )
        if target.suffix.lower() not in suffixes or target.is_dir():
            raise InputError(
                [f"{target}: expected the name of a file that ends in {' or '.join(suffixes)}."]
            )
        if not target.parent.is_dir():
            raise InputError([f"{target}: the folder {target.parent} does not exist."])
        for lock in (f"~${target.name}", f".~lock.{target.name}#"):
            if target.exists() and target.with_name(lock).exists():
                raise InputError(
                    [
                        f"{target}: it is open in Excel or another program. Close it and run "
                        f"again; if it is closed, delete {lock} beside it."
                    ]
                )
    except OSError as error:
        raise _not_written(target, error) from error
    return target


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Yields a path to write to, which takes the target's place once all went well."""
    draft = target.with_name(f".{os.getpid()}-{target.name[-60:]}.part")
    try:
        yield draft
        draft.replace(target)
    except OSError as error:
        raise _not_written(target, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _not_written(target: Path, error: OSError) -> InputError:
    hint = (
        " If it is open in Excel, close it and run again."
        if isinstance(error, PermissionError)
        else ""
    )
    return InputError(
        [
            f"{target}: cannot be written ({error.strerror or error}); any earlier file is "
            f"unchanged.{hint}"
        ]
    )
