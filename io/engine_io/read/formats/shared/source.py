"""What a format's `open_file` is given, and what it gives back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from engine.messages import Message
from engine_io.read.cells.cell import Records, Rows, Wanted
from engine_io.read.formats.shared.package import Package


@dataclass
class RawFile:
    """A file that has not been parsed yet."""

    path: Path
    start: bytes  # its first few thousand bytes
    is_header: Callable[[str], bool]  # whether a text heads a table, which gives away a separator

    @property
    def is_zip(self) -> bool:
        return self.start.startswith(b"PK\x03\x04")

    @cached_property
    def package(self) -> Package:
        return Package(self.path.read_bytes(), self.path.name)

    @cached_property
    def workbook_part(self) -> str:
        """The name of the main part of an Open XML package; blank for any other file."""
        usual = "xl/workbook.xml", "xl/workbook.bin"
        return self.package.linked("", "officeDocument", *usual) if self.is_zip else ""


class Source(NamedTuple):
    """An opened file. A workbook needs only `rows`; the rest is for delimited text."""

    rows: Callable[[Wanted], Rows]
    separator: str | None = None
    decimal_sign: str | None = None
    records: Callable[[], Records] | None = None
    warnings: Sequence[Message] = ()
