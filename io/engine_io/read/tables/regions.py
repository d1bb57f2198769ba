"""Gathers cells that lie together, so that a block can be named once, by its range."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from engine_io.read.addresses import address
from engine_io.read.cells import Cell
from engine_io.read.tables.typed import is_figure

_REACH = 2  # one empty row or column does not part a block
_MOST_IN_A_SHEET = 20
_MOST_TEXTS = 3


@dataclass
class Region:
    sheet: str
    top: int
    left: int
    bottom: int
    right: int
    has_values: bool = False
    texts: list[str] = field(default_factory=list)  # the first few, to know it by

    @property
    def where(self) -> str:
        first = address(self.sheet, self.top, self.left)
        last = address(self.sheet, self.bottom, self.right)
        return first if first == last else f"{first}:{last.rpartition('!')[2]}"


def span(cells: Sequence[Cell]) -> str:
    """The range around these cells of one sheet."""
    rows, columns = [cell.row for cell in cells], [cell.column for cell in cells]
    return Region(cells[0].sheet, min(rows), min(columns), max(rows), max(columns)).where


class Regions:
    """Takes rows in their order, and keeps no cells."""

    def __init__(self) -> None:
        self._by_sheet: dict[str, list[Region]] = {}

    def add(self, row: Sequence[Cell], has_values: bool = False) -> None:
        start = 0
        for end in range(1, len(row) + 1):
            if end == len(row) or row[end].column - row[end - 1].column > _REACH:
                self._add_run(row[start:end], has_values)
                start = end

    def with_values(self) -> list[Region]:
        return [
            region for sheet in self._by_sheet.values() for region in sheet if region.has_values
        ]

    def _add_run(self, run: Sequence[Cell], has_values: bool) -> None:
        first, last = run[0], run[-1]
        new = Region(first.sheet, first.row, first.column, first.row, last.column, has_values)
        regions = self._by_sheet.setdefault(first.sheet, [])
        regions[:] = [
            region for region in regions if region.has_values or region.bottom >= first.row - _REACH
        ]
        touching = [region for region in regions if _touch(region, new)]
        if not touching and len(regions) >= _MOST_IN_A_SHEET:
            touching = regions[-1:]
        region, *others = [*touching, new]
        for other in others:
            _join(region, other)
        regions[:] = [region for region in regions if all(region is not other for other in others)]
        if region is new:
            regions.append(new)
        region.has_values = region.has_values or any(map(is_figure, run))
        if len(region.texts) < _MOST_TEXTS:
            texts = [cell.text for cell in run if not cell.flaw and not is_figure(cell)]
            region.texts = [*region.texts, *texts][:_MOST_TEXTS]


def regions_of(cells: Iterable[Cell]) -> list[Region]:
    regions = Regions()
    for cell in sorted(cells, key=lambda cell: (cell.row, cell.column)):
        regions.add([cell], has_values=True)
    return regions.with_values()


def _touch(old: Region, new: Region) -> bool:
    return (
        new.top - old.bottom <= _REACH
        and new.left - old.right <= _REACH
        and old.left - new.right <= _REACH
    )


def _join(region: Region, other: Region) -> None:
    region.top, region.bottom = min(region.top, other.top), max(region.bottom, other.bottom)
    region.left, region.right = min(region.left, other.left), max(region.right, other.right)
    region.has_values |= other.has_values
    region.texts += other.texts
