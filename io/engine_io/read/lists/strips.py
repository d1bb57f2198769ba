"""Some thousands of a list's rows at a time, held by column with each distinct content once."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from engine.expr.nodes import Array
from engine_io.read.cells import Cell
from engine_io.read.formats.text.fields import text_cell
from engine_io.read.input_file import InputFile
from engine_io.read.tables.columns import Line
from engine_io.read.tables.headers import Block

_FIRST_ROWS = 2000  # few, so that a fault in every row is reported at once
_ROWS, _CELLS = 25_000, 400_000  # at most in a later strip, blank cells too

# A cell without its place: a field of a text file, or the rest of a Cell. A blank is "".
Content = str | tuple[Any, ...]


class Column(NamedTuple):
    """codes: for each row, its place among the contents; 0 for a blank.

    forms, numbers: for each content, how its number is written, and that number; see `forms.py`.
    """

    contents: Sequence[Content]
    codes: Array
    forms: Array = np.empty(0, int)
    numbers: Array = np.empty(0)

    def firsts(self) -> list[int]:
        """The rows in which a content stands for the first time."""
        codes, firsts = np.unique(self.codes, return_index=True)
        return sorted(firsts[codes > 0].tolist())


class Strip(NamedTuple):
    """Its rows go by their index in `rows`, which has their numbers. No row or column is blank."""

    sheet: str
    rows: list[int]
    columns: dict[int, Column]

    def filled(self, at: int) -> Array:
        return self.columns[at].codes > 0 if at in self.columns else np.zeros(len(self.rows), bool)

    def cell(self, at: int, index: int, row: int = 0) -> Cell:
        """One that is filled; `row` gives it another number than its own."""
        column, row = self.columns[at], row or self.rows[index]
        content = column.contents[column.codes[index]]
        if isinstance(content, str):
            return text_cell(self.sheet, row, at, content)
        return Cell(self.sheet, row, at, *content)

    def line(self, index: int, row: int = 0) -> Line:
        filled = (at for at, column in self.columns.items() if column.codes[index])
        return {at: self.cell(at, index, row) for at in filled}

    def texts(self, at: int | None) -> list[str]:
        """As `Cell.text`, for each row."""
        if at is None or at not in self.columns:
            return [""] * len(self.rows)
        texts = [
            " ".join(content.split())
            if isinstance(content, str)
            else Cell("", 0, 0, content[0]).text
            for content in self.columns[at].contents
        ]
        return [texts[code] for code in self.columns[at].codes.tolist()]

    def only(self, wanted: Array) -> "Strip":
        if wanted.all():
            return self
        columns = {
            at: column._replace(codes=column.codes[wanted]) for at, column in self.columns.items()
        }
        return Strip(self.sheet, list(itertools.compress(self.rows, wanted)), columns)


def strips_of(file: InputFile, block: Block, after: int, first_size: int = 0) -> Iterator[Strip]:
    """The rows of a list below the row `after`."""
    # In a text with commas, a field too many is read too: it shows that a number was split.
    places = range(block.header[0].column, block.last_column + (file.separator == ",") + 1)
    records, size = _records(file, block, after, places), first_size or _FIRST_ROWS
    most = min(_ROWS, _CELLS // len(places) + 1)
    while part := list(itertools.islice(records, min(size, most))):
        rows, contents = zip(*part, strict=True)
        columns = zip(
            places, map(_column, itertools.zip_longest(*contents, fillvalue="")), strict=False
        )
        filled = {at: column for at, column in columns if len(column.contents) > 1}
        del part, contents, columns
        yield Strip(block.corner.sheet, list(rows), filled)
        size = most


def _records(
    file: InputFile, block: Block, after: int, places: range
) -> Iterator[tuple[int, Sequence[Content]]]:
    if file.records:
        for number, fields in itertools.islice(file.records(), after, max(after, block.last_row)):
            if any(texts := list(map(str.strip, fields[places.start - 1 : places.stop - 1]))):
                yield number, texts
        return
    for row in file.rows(lambda sheet: sheet == block.corner.sheet):
        if isinstance(row, list) and row[0].row > after:
            if row[0].row > block.last_row:
                return
            if cells := [cell for cell in row if cell.column in places]:
                contents: list[Content] = [""] * len(places)
                for cell in cells:
                    # Formulas differ from row to row, and only the fact that there is one counts.
                    alike = cell._replace(formula="=") if cell.formula else cell
                    contents[cell.column - places.start] = alike[3:]
                yield row[0].row, contents


def _column(contents: Sequence[Content]) -> Column:
    if len({"", *contents}) > len(contents):  # all differ, and none is blank
        return Column(["", *contents], np.arange(1, len(contents) + 1, dtype=np.int32))
    codes = dict(zip(dict.fromkeys(("", *contents)), itertools.count()))
    return Column(list(codes), np.fromiter(map(codes.__getitem__, contents), np.int32))
