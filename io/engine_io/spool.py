"""Keeps the parts of a long job out of memory."""

import pickle
import weakref
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile
from typing import Generic, TypeVar

Part = TypeVar("Part")
_IN_MEMORY = 8 * 2**20  # bytes


class Spool(Generic[Part]):
    """A list in a file that has no name, and so is never left behind or read by another."""

    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        self._starts: list[int] = []
        weakref.finalize(self, self._file.close)

    def add(self, part: Part) -> None:
        self._starts.append(self._file.seek(0, 2))
        pickle.dump(part, self._file, pickle.HIGHEST_PROTOCOL)

    def __iter__(self) -> Iterator[Part]:
        for start in self._starts:
            self._file.seek(start)
            yield pickle.load(self._file)
