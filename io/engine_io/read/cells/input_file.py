"""Opens a file of any supported format, told by its content."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from engine import InputError
from engine.cases.case import refusal
from engine.messages import Message
from engine_io.read.cells import foreign, limits, scaling
from engine_io.read.cells.cell import Merged, Records, Rows, Source, Wanted
from engine_io.read.cells.package import Package
from engine_io.read.cells.replay import Replay

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_EXPECTED = "expected an xlsx, xlsm, xls, xlsb or ods workbook, or delimited text"


class InputFile:
    def __init__(self, path: Path, is_header: Callable[[str], bool]) -> None:
        """`is_header` knows the words that head a table, which gives away a text's separator."""
        self.path, self.name, self._is_header = path, path.name, is_header
        try:
            if not path.is_file():
                raise refusal(
                    "file",
                    f"{'not a file' if path.exists() else 'no such file'}; {_EXPECTED}.",
                    path,
                )
            if (size := path.stat().st_size) > limits.FILE_BYTES:
                raise limits.refuse(
                    self.name, f"{size // limits.MB} MB", f"{limits.FILE_BYTES // limits.MB} MB"
                )
            with path.open("rb") as file:
                self._start = file.read(4096)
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
        """Once they have all been taken, a workbook is not parsed again."""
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
            for row in self._source(wanted):
                cells += len(row)
                if cells > limits.FILLED_CELLS:
                    raise limits.too_many_cells(self.name)
                yield row if self.separator or isinstance(row, Merged) else scaling.settled(row)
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
        """Each format's module is loaded only for a file of that format."""
        if self._start.startswith(_ZIP):
            return _open_zipped(Package(self.path.read_bytes(), self.name))
        if self._start.startswith(_COMPOUND):
            from engine_io.read.cells.xls import open_xls

            return open_xls(self.path.read_bytes(), self.name)
        if self.name.startswith("~$") and len(self._start) < 400:
            raise refusal(
                "file",
                f"found the lock file that Excel keeps beside an open workbook; "
                f"expected the workbook itself, {self.name[2:]}.",
                self.name,
            )
        if name := foreign.binary_format(self._start):
            raise foreign.not_read(self.name, name)
        from engine_io.read.cells.text import TextFile

        text = TextFile(self.path, self._is_header)
        self.separator, self.decimal_sign = text.delimiter, text.decimal_sign
        self.records, self.warnings = text.records, text.warnings
        return text.rows


def _open_zipped(package: Package) -> Source:
    if name := foreign.zipped_format(package):
        raise foreign.not_read(package.file, name)
    workbook = package.linked("", "officeDocument", "xl/workbook.xml", "xl/workbook.bin")
    if workbook.lower().endswith(".bin"):
        from engine_io.read.cells.xlsb import open_xlsb

        return open_xlsb(package, workbook)
    if workbook:
        from engine_io.read.cells.xlsx import open_xlsx

        return open_xlsx(package, workbook)
    if "content.xml" in package:
        from engine_io.read.cells.ods import open_ods

        return open_ods(package)
    raise refusal(
        "file",
        f"found a zip archive that is not a workbook; {_EXPECTED}. If the "
        "input is inside it, extract it first.",
        package.file,
    )


def _unreadable(path: Path, error: OSError) -> InputError:
    # Windows reports another program's lock as a lack of permission.
    locked = isinstance(error, PermissionError | BlockingIOError)
    advice = " If it is open in Excel or another program, close it and run again." if locked else ""
    return refusal("file", f"cannot be read ({error.strerror}).{advice}", path)
