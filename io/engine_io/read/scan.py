"""Finds the tables of a file by their headers, wherever they stand, and keeps only their cells."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from engine_io.read import limits
from engine_io.read.cells import Cell, Merged, Rows
from engine_io.read.labels import Head, head_of, is_input, meaning, year_in
from engine_io.read.numbers import parse_number

_FAR = 10**6
_DATA_HEADS = (Head.UNIT, Head.VALUE, Head.USED, Head.DISTRIBUTION)


@dataclass
class Block:
    """A table's cells. In a turned one the labels run across, and the years or values down."""

    corner: Cell
    header: list[Cell]
    first_column: int
    last_column: int
    turned: bool
    title: str
    body: list[list[Cell]] = field(default_factory=list)
    merged: list[Merged] = field(default_factory=list)

    def holds(self, cell: Cell) -> bool:
        return self.first_column <= cell.column <= self.last_column


@dataclass
class Scan:
    blocks: list[Block] = field(default_factory=list)
    list_header: list[Cell] = field(default_factory=list)  # of a table with one case per row
    strays: list[Cell] = field(default_factory=list)  # input labels with a number, outside tables


def scan(rows: Rows, file: str) -> Scan:
    found, open_blocks = Scan(), list[Block]()
    sheet, title, kept = "", "", 0
    for row in rows:
        if isinstance(row, Merged):
            for block in found.blocks:
                if block.corner.sheet == row.sheet and len(block.merged) < 10_000:
                    block.merged.append(row)
            continue
        if row[0].sheet != sheet:
            sheet, title, open_blocks = row[0].sheet, "", []
        if (
            found.list_header
            and found.list_header[0].sheet == sheet
            and not found.blocks
            and not _has_label_head(row)
        ):
            continue
        started = list(_headers(row, title))
        for block in started:
            # A new table ends those above it; one to its left only gets narrower.
            open_blocks = [each for each in open_blocks if not _is_under(block, each)]
            for each in open_blocks:
                if each.corner.column < block.corner.column:
                    each.last_column = min(each.last_column, block.first_column - 1)
                else:
                    block.last_column = min(block.last_column, each.first_column - 1)
        for block in open_blocks:
            if cells := [cell for cell in row if block.holds(cell)]:
                block.body.append(cells)
                kept += len(cells)
        if kept > limits.TABLE_CELLS:
            raise limits.refuse(
                file, "too many cells in and under the input tables", f"{limits.TABLE_CELLS:,}"
            )
        open_blocks += started
        found.blocks += started
        outside = [cell for cell in row if not any(block.holds(cell) for block in open_blocks)]
        if not started and not found.list_header and _heads_a_list(outside):
            found.list_header = outside
        elif outside and not started:
            found.strays += list(_strays(outside))[: max(0, 50 - len(found.strays))]
            if (
                len(row) == 1
                and isinstance(row[0].value, str)
                and not row[0].flaw
                and not row[0].text.lower().startswith("sep=")
            ):
                title = row[0].text
    return found


def _head(cell: Cell) -> Head | None:
    return head_of(cell.value) if isinstance(cell.value, str) else None


def _is_input(cell: Cell) -> bool:
    return isinstance(cell.value, str) and is_input(cell.text)


def _has_label_head(row: list[Cell]) -> bool:
    return any(_head(cell) is Head.LABEL for cell in row[:3])


def _headers(row: list[Cell], title: str) -> Iterator[Block]:
    corners = [at for at, cell in enumerate(row) if _head(cell) in (Head.LABEL, Head.YEAR)]
    starts = [_start(row, at, at == corners[0]) for at in corners]
    for number, (at, start) in enumerate(zip(corners, starts, strict=True)):
        end = starts[number + 1] if number + 1 < len(starts) else len(row)
        header, right = row[start:end], row[at + 1 : end]
        has_data_head = any(_head(cell) in _DATA_HEADS for cell in header)
        labels = sum(meaning(cell.text) is not None for cell in right)
        if _head(row[at]) is Head.LABEL and (
            has_data_head
            or (len(right) > 1 and all(year_in(cell.text) is not None for cell in right))
        ):
            yield Block(
                row[at],
                header,
                row[start].column,
                row[end].column - 1 if end < len(row) else _FAR,
                False,
                title,
            )
        elif labels and not has_data_head:
            yield Block(row[at], row[at:end], row[at].column, right[-1].column, True, title)


def _start(row: list[Cell], corner: int, is_first: bool) -> int:
    """Columns may stand directly left of the labels, unless another table can claim them."""
    heads = (Head.IGNORED, Head.CASE, *(_DATA_HEADS if is_first else ()))
    start = corner
    while (
        start and row[start - 1].column == row[start].column - 1 and _head(row[start - 1]) in heads
    ):
        start -= 1
    return start


def _is_under(new: Block, old: Block) -> bool:
    return new.first_column <= old.header[-1].column and old.first_column <= new.header[-1].column


def _heads_a_list(row: list[Cell]) -> bool:
    inputs = sum(map(_is_input, row))
    return inputs >= 4 or (inputs >= 2 and any(_head(cell) is Head.CASE for cell in row))


def _strays(row: list[Cell]) -> Iterator[Cell]:
    for at, cell in enumerate(row):
        if _is_input(cell) and any(
            isinstance(each.value, float) or parse_number(each.text)
            for each in row[at + 1 : at + 3]
        ):
            yield cell
