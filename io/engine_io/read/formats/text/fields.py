"""From the fields of a text file to cells."""

import re
from itertools import compress, count, repeat

from engine_io.read.cells.cell import ERROR_TEXT, Cell, error_value

_DEFAULTS = [repeat(default) for default in Cell._field_defaults.values()]
_ERROR_FIELD = re.compile(rf"{ERROR_TEXT.pattern}|##+")  # a column too narrow is saved as it shows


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
