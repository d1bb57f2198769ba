"""The rows of one sheet, from when they are written until they leave memory."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from engine_io.write.toolkit.sheet_data import Spool, Years, formula_runs, row_xml

Content = str | float | None
_Runs = tuple[range, ...]


class Block(NamedTuple):
    """Rows as they were written, to be repeated on another sheet."""

    cells: list[dict[int, str | Years]]
    values: list[dict[int, Content]]
    heights: dict[int, float]  # by the place of the row in the block


class SheetRows:
    def __init__(self, spool: Spool, sheet: int) -> None:
        self._spool, self._sheet = spool, sheet
        self.cells: defaultdict[int, dict[int, str | Years]] = defaultdict(dict)
        self.values: defaultdict[int, dict[int, Content]] = defaultdict(dict)  # for charts
        self.heights: dict[int, float] = {}
        self.outline: dict[int, str] = {}
        self._gone: list[int] = []  # the first row of each block that has left
        # The first column and the length of each formula, or shared formula, by row.
        self.formulas: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self._runs: dict[int, _Runs] = {}  # in its place, for the rows in those blocks

    def value(self, row: int, column: int) -> Content:
        for first, cell in self.cells[row].items():
            if isinstance(cell, Years) and 0 <= column - first < len(cell.values):
                return float(cell.values[column - first])
        return self.values[row].get(column)

    def copy(self, rows: range) -> Block:
        return Block(
            [self.cells[row].copy() for row in rows],
            [self.values[row].copy() for row in rows],
            {row - rows[0]: self.heights[row] for row in rows if row in self.heights},
        )

    def paste(self, block: Block, rows: range) -> None:
        self.cells.update(zip(rows, map(dict.copy, block.cells), strict=True))
        self.values.update(zip(rows, map(dict.copy, block.values), strict=True))
        self.heights.update({rows[at]: height for at, height in block.heights.items()})

    def formulas_in(self, rows: Iterable[int]) -> list[tuple[int, range]]:
        """Each run of formulas along a row."""
        return [(row, run) for row in rows for run in self._runs.get(row) or self._runs_in(row)]

    def _runs_in(self, row: int) -> _Runs:
        return formula_runs(*self.formulas[row].items()) if row in self.formulas else ()

    def spill_block(self, rows: range) -> None:
        """These rows are done, though rows above and below them may yet be written."""
        for row in rows:
            self._runs[row] = self._runs_in(row)
            self.formulas.pop(row, None)
        self._gone.append(rows[0])
        self._spill(list(rows))

    def spill(self) -> None:
        """All rows so far are done. Only later ones can still be written."""
        gone, rows = sorted(self._gone), sorted({*self.cells, *self.heights})
        for _block, between in groupby(rows, lambda row: bisect(gone, row)):
            self._spill(list(between))
        for held in (self.cells, self.values, self.heights, self.formulas, self._runs):
            held.clear()

    def _spill(self, rows: list[int]) -> None:
        xml = (
            row_xml(
                row, self.cells.pop(row, {}), self.heights.pop(row, None), self.outline.pop(row, "")
            )
            for row in rows
        )
        self._spool.add(self._sheet, rows[0], xml)
        for row in rows:
            self.values.pop(row, None)
