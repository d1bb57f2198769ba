"""What the rows and columns of an Excel sheet pass on to the cells in them."""

from dataclasses import dataclass, field

from engine_io.read import limits
from engine_io.read.cells.style import Style
from engine_io.read.doubts import of_cells as doubts
from engine_io.read.doubts.of_cells import Doubts
from engine_io.read.formats.shared.ranges import Ranges


@dataclass
class SheetLayout:
    """Filled in as a sheet is read: its columns first, and then one row at a time."""

    of_sheet: Doubts
    merged: Ranges
    filtered: bool = False
    _of_columns: dict[int, Doubts] = field(default_factory=dict)
    _struck_columns: set[int] = field(default_factory=set)
    _of_row: Doubts = ()
    _row: int = 0
    _struck_row: bool = False

    def set_columns(
        self, first: int, last: int, hidden: bool, width: float | None, grouped: bool, style: Style
    ) -> None:
        """The width is in characters."""
        points = None if width is None else width * doubts.POINTS_PER_CHARACTER
        if self._of_columns and (hidden or width is not None):
            for column in range(first, min(last, limits.COLUMNS) + 1):
                self._of_columns.pop(column, None)  # what the sheet's default width gave
        self._of_columns |= doubts.of_columns(first, last, hidden, points, grouped)
        if style.font.struck:
            self._struck_columns.update(range(first, min(last, limits.COLUMNS) + 1))

    def start_row(
        self, row: int, hidden: bool, height: float | None, grouped: bool, style: Style
    ) -> None:
        self._row, self._struck_row = row, style.font.struck
        self.merged.start_row(row)
        self._of_row = self.of_sheet + doubts.of_row(row, hidden, height, grouped, self.filtered)

    def doubts_on(self, column: int, has_style: bool) -> Doubts:
        cell_doubts = self._of_row + self._of_columns.get(column, ())
        if self.merged.in_row and self.merged.covers(self._row, column):
            cell_doubts += (doubts.UNDER_MERGE,)
        if not has_style and (self._struck_row or column in self._struck_columns):
            return (*cell_doubts, doubts.struck(self._row))
        return cell_doubts
