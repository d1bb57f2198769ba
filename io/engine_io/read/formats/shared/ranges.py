"""Ranges whose first cell speaks for the others: merged cells and array formulas."""

from collections.abc import Iterable

Range = tuple[int, int, int, int]  # top, left, bottom, right


class Ranges:
    """For rows that are asked about from the top down."""

    def __init__(self, ranges: Iterable[Range] = ()) -> None:
        self._below = sorted(ranges, reverse=True)
        self.in_row: list[Range] = []

    def start_row(self, row: int) -> None:
        while self._below and self._below[-1][0] <= row:
            self.in_row.append(self._below.pop())
        if self.in_row:
            self.in_row = [area for area in self.in_row if area[2] >= row]

    def covers(self, row: int, column: int) -> bool:
        """Whether a cell of the current row is in a range, and not its first."""
        return any(
            left <= column <= right and (row, column) != (top, left)
            for top, left, _bottom, right in self.in_row
        )
