"""A workbook's rows as they were read, for a second pass at a fraction of the time of parsing."""

from itertools import repeat
from typing import Any

from engine_io.read.cells.cell import Cell, Merged, Rows, Wanted
from engine_io.spool import Spool

_CELLS_IN_MEMORY = 20_000


class Replay:
    def __init__(self) -> None:
        self._earlier = Spool[list[Merged | list[tuple[Any, ...]]]]()
        self._latest: list[Merged | list[Cell]] = []
        self._cells = 0

    def add(self, row: Merged | list[Cell]) -> None:
        self._latest.append(row)
        self._cells += len(row)
        if self._cells > _CELLS_IN_MEMORY:
            # Plain tuples are stored several times as fast.
            self._earlier.add(
                [each if isinstance(each, Merged) else [*map(tuple, each)] for each in self._latest]
            )
            self._latest, self._cells = [], 0

    def rows(self, wanted: Wanted) -> Rows:
        for part in self._earlier:
            for row in part:
                if isinstance(row, Merged):
                    yield from [row] if wanted(row.sheet) else []
                elif wanted(row[0][0]):
                    yield list(map(tuple.__new__, repeat(Cell), row))
        for each in self._latest:
            if wanted(each.sheet if isinstance(each, Merged) else each[0].sheet):
                yield each
