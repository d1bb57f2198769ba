"""The cells of a sheet among which a table may be found by what it holds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine_io.read.cells import Cell
from engine_io.read.tables.headers import Block, are_years, head_in
from engine_io.read.tables.typed import is_number

MOST_CELLS = 20_000  # a sheet with more holds data, and is not searched


class Found(NamedTuple):
    """A table without a header of ours. Its block has been given one."""

    block: Block
    cells: list[Cell]  # those of the file that it takes
    inputs: int  # how many of its labels are known
    aside: str = ""  # a heading which says that these are not the project's inputs


@dataclass
class Grid:
    sheet: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    headed: set[tuple[int, int]] = field(default_factory=set)  # under a head that we know

    def add(self, cells: Iterable[Cell]) -> None:
        for cell in cells:
            self.rows.setdefault(cell.row, {})[cell.column] = cell

    def take(self, cells: Iterable[Cell]) -> None:
        for cell in cells:
            self.rows[cell.row].pop(cell.column, None)

    def may_label(self, cell: Cell) -> bool:
        return (cell.row, cell.column) not in self.headed and is_text(cell)


def is_text(cell: Cell) -> bool:
    return not cell.flaw and not is_number(cell)


def grid_of(sheet: str, loose: Sequence[list[Cell]], blocks: Sequence[Block]) -> Grid:
    """A headed table reaches to the edges of its sheet, so another may lie within it."""
    grid = Grid(sheet)
    for row in loose:
        grid.add(row)
    for block in blocks:
        by_year = block.turned or are_years(list(filter(is_number, block.header))[-3:])
        if block.corner.sheet != sheet or by_year or sum(map(len, block.body)) > MOST_CELLS:
            continue
        known = {cell.column for cell in block.header if head_in(cell)} | {block.corner.column}
        for row in (block.header, *block.body):
            grid.add(row)
            grid.headed.update((cell.row, cell.column) for cell in row if cell.column in known)
    grid.rows = {number: dict(sorted(row.items())) for number, row in sorted(grid.rows.items())}
    return grid
