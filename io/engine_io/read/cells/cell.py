"""What every file format is read into."""

import re
from collections.abc import Callable, Iterator
from itertools import compress, count, repeat
from typing import NamedTuple

from engine.messages import Message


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


_DEFAULTS = [repeat(each) for each in Cell._field_defaults.values()]


class Merged(NamedTuple):
    sheet: str
    first_row: int
    first_column: int
    last_row: int
    last_column: int


# Yields the filled cells, row by row, of the sheets that it is asked for, and each merged range.
Rows = Iterator[list[Cell] | Merged]
Wanted = Callable[[str], bool]
Source = Callable[[Wanted], Rows]
Records = Iterator[tuple[int, list[str]]]  # of a text file

DATE = "a date"
UNSTORED = "a formula with no stored value (open the file in Excel and save it)"
# In any of Excel's languages, and LibreOffice's numbered ones.
ERROR_TEXT = re.compile(r"#(?:[^\W\d_][\w/]*[!?]|N/[ABDV]|NV)|Err:\d+")
_ERROR_FIELD = re.compile(rf"{ERROR_TEXT.pattern}|##+")  # a column too narrow is saved as it shows
# As xls and xlsb store them.
ERROR_CODES = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}


def error_value(text: str) -> str:
    return f"the error value {text}"


def text_cell(file: str, row: int, column: int, text: str) -> Cell:
    """A field of a text file that is not blank."""
    is_error = text[0] in "#E" and _ERROR_FIELD.fullmatch(text)
    return Cell(file, row, column, text, error_value(text) if is_error else "")


def text_cells(file: str, row: int, fields: list[str]) -> list[Cell]:
    """`text_cell` for a row's filled fields. A long list has millions, so most skip Python."""
    texts, whole = list(map(str.strip, fields)), "".join(fields)
    if "#" in whole or "Err:" in whole:
        return [text_cell(file, row, at, text) for at, text in enumerate(texts, 1) if text]
    parts = zip(repeat(file), repeat(row), count(1), texts, *_DEFAULTS, strict=False)
    return list(map(tuple.__new__, repeat(Cell), compress(parts, texts)))


def without_escapes(text: str) -> str:
    """Programs that convert from xlsx often leave its escape for a line break in the text."""
    return re.sub("_x000[9AaDd]_", " ", text) if "_x" in text else text


def column_letters(column: int) -> str:
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return letters


def address(sheet: str, row: int, column: int) -> str:
    return f"{sheet}!{column_letters(column)}{row}"
