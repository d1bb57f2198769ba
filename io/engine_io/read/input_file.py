"""The reader's first stage: from a file of any supported format to its filled cells."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from engine import InputError
from engine.cases.case import refusal
from engine.messages import Message
from engine_io.read import limits
from engine_io.read.cells import scaling
from engine_io.read.cells.cell import MergedRange, Records, Rows, Wanted
from engine_io.read.formats import EXPECTED, source_of
from engine_io.read.formats.shared.source import RawFile, Source
from engine_io.read.replay import Replay


class InputFile:
    def __init__(self, path: Path, is_header: Callable[[str], bool]) -> None:
        """`is_header` knows the words that head a table, which gives away a text's separator."""
        self.path, self.name = path, path.name
        try:
            if not path.is_file():
                raise refusal(
                    "file",
                    f"{'not a file' if path.exists() else 'no such file'}; {EXPECTED}.",
                    path,
                )
            if (size := path.stat().st_size) > limits.FILE_BYTES:
                raise limits.refuse(
                    self.name, f"{size // limits.MB} MB", f"{limits.FILE_BYTES // limits.MB} MB"
                )
            with path.open("rb") as file:
                self._raw = RawFile(path, file.read(4096), is_header)
                file.seek(0)
                self.checksum = hashlib.file_digest(file, "sha256").hexdigest()
        except OSError as error:
            raise _unreadable(path, error) from error
        self._source: Source | None = None
        self._replay: Replay | None = None
        # Of a text file, once rows have been asked for.
        self.separator: str | None = None
        self.decimal_sign: str | None = None
        self.records: Callable[[], Records] | None = None  # much quicker than `rows`
        self.warnings: list[Message] = []

    def all_rows(self) -> Rows:
        """The rows of every sheet. A workbook that was read to its end is not parsed again."""
        replay = Replay()
        for row in self._parsed(lambda sheet: True):
            if not self.records:
                replay.add(row)
            yield row
        self._replay = None if self.records else replay

    def rows(self, wanted: Wanted) -> Rows:
        return self._replay.rows(wanted) if self._replay else self._parsed(wanted)

    def _parsed(self, wanted: Wanted) -> Rows:
        cells = 0
        try:
            self._source = self._source or self._open()
            for row in self._source.rows(wanted):
                cells += len(row)
                if cells > limits.FILLED_CELLS:
                    raise limits.too_many_cells(self.name)
                yield (
                    row if self.separator or isinstance(row, MergedRange) else scaling.settled(row)
                )
        except (InputError, MemoryError):
            raise
        except PermissionError as error:
            raise _unreadable(self.path, error) from error
        # A damaged file raises errors of every kind.
        except Exception as error:
            raise refusal(
                "file",
                f"the file is truncated or damaged "
                f"({type(error).__name__}); expected one that a spreadsheet program "
                "can open.",
                self.name,
            ) from error

    def _open(self) -> Source:
        source = source_of(self._raw)
        self.separator, self.decimal_sign = source.separator, source.decimal_sign
        self.records, self.warnings = source.records, list(source.warnings)
        return source


def _unreadable(path: Path, error: OSError) -> InputError:
    # Windows reports another program's lock as a lack of permission.
    locked = isinstance(error, PermissionError | BlockingIOError)
    advice = " If it is open in Excel or another program, close it and run again." if locked else ""
    return refusal("file", f"cannot be read ({error.strerror}).{advice}", path)
