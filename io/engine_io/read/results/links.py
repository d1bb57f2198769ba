"""The links by which the cases of a results workbook share their inputs.

They are followed here, as a program that edits a workbook may not store what its formulas give.
"""

import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace

from engine import Case
from engine_io.read.cells import Cell, Rows
from engine_io.vocabulary import results_format

_LINK = re.compile(r"=?\$?([A-Z]{1,3})\$?(\d+)")
_FIRST_CELL = re.compile(r".*![A-Z]+\d+")


def followed(rows: Rows, linked: set[str]) -> Rows:
    """The rows with each link as the value that it leads to. Adds both its ends to `linked`."""
    values: dict[str, Cell] = {}
    for cells in rows:
        if not isinstance(cells, list) or not cells:
            yield cells
            continue
        by_year = results_format.is_named(cells[0].sheet, results_format.YEARLY_INPUTS)
        if by_year and cells[0].row == results_format.CALENDAR_ROW:
            continue
        resolved = list(_followed(cells, values, by_year))
        numbers = [cell for cell, _source in resolved if not isinstance(cell.value, str)]
        links = [(cell.address, source.address) for cell, source in resolved if source]
        # A row of years that is typed over in any year is the case's own.
        if not by_year or len(links) == len(numbers):
            linked.update(*links)
        yield [cell for cell, _source in resolved]


def _followed(
    cells: list[Cell], values: dict[str, Cell], by_year: bool
) -> Iterator[tuple[Cell, Cell | None]]:
    for cell in cells:
        link = _LINK.fullmatch(cell.formula)
        own = _LINK.fullmatch(cell.address.rpartition("!")[2])
        assert own is not None
        # On Inputs a link runs along its row, and among the yearly rows to one above.
        if link and (int(link[2]) < cell.row if by_year else link[2] == own[2]):
            source = values.get(f"{cell.sheet}!{link[1]}{link[2]}")
            if source is not None and not source.formula:
                yield source._replace(row=cell.row, column=cell.column), source
                continue
            if source is None and (by_year or (len(link[1]), link[1]) < (len(own[1]), own[1])):
                continue
        values[cell.address] = cell
        yield cell, None


def with_shared(cases: Sequence[Case], linked: Set[str]) -> list[Case]:
    def shared(case: Case) -> frozenset[str]:
        cells = ((key, _FIRST_CELL.match(where)) for key, where in case.cells.items())
        return frozenset(key for key, first in cells if first and first[0] in linked)

    return [*cases[:1], *(replace(case, shared=shared(case)) for case in cases[1:])]
