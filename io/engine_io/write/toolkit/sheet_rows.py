"""The rows of one sheet, from when they are written until they leave memory."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby

from engine_io.write.toolkit.sheet_data import Spool, Years, formula_runs, row_xml

Content = str | float | None
_Runs = tuple[range, ...]


class SheetRows:
    def __init__(self, spool: Spool, sheet: int) -> None:
        self._spool, self._sheet = spool, sheet
        self.cells: defaultdict[int, dict[int, str | Years]] = defaultdict(dict)
        self.values: defaultdict[int, dict[int, Content]] = defaultdict(dict)  # for charts
        self.heights: dict[int, float] = {}
        self.outline: dict[int, str] = {}
        self._gone: list[int] = []  # the first row of each block that has left
        self._formulas: dict[int, _Runs] = {}  # of the rows in those blocks
        self._patterns: dict[_Runs, _Runs] = {}  # many rows have the same

    def value(self, row: int, column: int) -> Content:
        for first, cell in self.cells[row].items():
            if isinstance(cell, Years) and 0 <= column - first < len(cell.values):
                return float(cell.values[column - first])
        return self.values[row].get(column)

    def formulas_in(self, rows: Iterable[int]) -> list[tuple[int, range]]:
        """Each run of formulas along a row."""
        return [
            (row, run)
            for row in rows
            for run in self._formulas.get(row) or formula_runs(self.cells.get(row, {}))
        ]

    def spill_block(self, rows: range) -> None:
        """These rows are done, though rows above and below them may yet be written."""
        for row in rows:
            runs = tuple(formula_runs(self.cells[row]))
            self._formulas[row] = self._patterns.setdefault(runs, runs)
        self._gone.append(rows[0])
        self._spill(list(rows))

    def spill(self) -> None:
        """All rows so far are done. Only later ones can still be written."""
        gone, rows = sorted(self._gone), sorted({*self.cells, *self.heights})
        for _block, between in groupby(rows, lambda row: bisect(gone, row)):
            self._spill(list(between))
        for held in (self.cells, self.values, self.heights, self._formulas):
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
