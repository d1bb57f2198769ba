"""What every file format is read into."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from engine.messages import Message
from engine_io.read.addresses import address


class Cell(NamedTuple):
    """A cell that is not empty. Rows and columns count from 1."""

    sheet: str
    row: int
    column: int
    value: float | str
    flaw: str = ""  # what stands there in place of a value, in words
    percent: bool = False  # formatted as a percentage
    decimals: int | None = None  # shown by its format
    formula: str = ""  # a bare equals sign where the file does not spell it out
    unit: str = ""  # shown by its format
    doubts: tuple[Message, ...] = ()  # for the reader, should this value be used
    scale: float = 1  # its format shows the value divided by this; `InputFile` yields only 1

    @property
    def address(self) -> str:
        return address(self.sheet, self.row, self.column)

    @property
    def text(self) -> str:
        return " ".join(self.value.split()) if isinstance(self.value, str) else f"{self.value:.15g}"


class MergedRange(NamedTuple):
    sheet: str
    first_row: int
    first_column: int
    last_row: int
    last_column: int


# Yields the filled cells, row by row, of the sheets that it is asked for, and each merged range.
Rows = Iterator[list[Cell] | MergedRange]
Wanted = Callable[[str], bool]
Records = Iterator[tuple[int, list[str]]]  # of a text file

DATE = "a date"
UNSTORED = "a formula with no stored value (open the file in Excel and save it)"
# In any of Excel's languages, and LibreOffice's numbered ones.
ERROR_TEXT = re.compile(r"#(?:[^\W\d_][\w/]*[!?]|N/[ABDV]|NV)|Err:\d+")


def error_value(text: str) -> str:
    return f"the error value {text}"


def without_escapes(text: str) -> str:
    """Programs that convert from xlsx often leave its escape for a line break in the text."""
    return re.sub("_x000[9AaDd]_", " ", text) if "_x" in text else text
