"""A workbook's rows as they were read, for a second pass at a fraction of the time of parsing."""

from itertools import repeat
from typing import Any

from engine_io.read.cells.cell import Cell, MergedRange, Rows, Wanted
from engine_io.spool import Spool

_CELLS_IN_MEMORY = 20_000


class Replay:
    def __init__(self) -> None:
        self._earlier = Spool[list[MergedRange | list[tuple[Any, ...]]]]()
        self._latest: list[MergedRange | list[Cell]] = []
        self._cells = 0

    def add(self, row: MergedRange | list[Cell]) -> None:
        self._latest.append(row)
        self._cells += len(row)
        if self._cells > _CELLS_IN_MEMORY:
            # Plain tuples are stored several times as fast.
            self._earlier.add(
                [
                    row if isinstance(row, MergedRange) else [*map(tuple, row)]
                    for row in self._latest
                ]
            )
            self._latest, self._cells = [], 0

    def rows(self, wanted: Wanted) -> Rows:
        for part in self._earlier:
            for stored in part:
                if isinstance(stored, MergedRange):
                    yield from [stored] if wanted(stored.sheet) else []
                elif wanted(stored[0][0]):
                    yield list(map(tuple.__new__, repeat(Cell), stored))
        for row in self._latest:
            if wanted(row.sheet if isinstance(row, MergedRange) else row[0].sheet):
                yield row
