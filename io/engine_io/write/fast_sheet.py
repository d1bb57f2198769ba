"""XlsxWriter's worksheet, with a short cut for the plain cells that fill our timelines.

The library searches each formula for functions of newer Excels, which we never write, and
escapes each number. Skipping both saves a third of the time of a large workbook.
"""

from typing import Any, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell_fast
from xlsxwriter.worksheet import Worksheet


class _Plain(NamedTuple):
    xml: str  # of the formula; empty for a blank
    format: Any
    value: float


class FastSheet(Worksheet):  # type: ignore[misc]
    def write_plain_formula(
        self, row: int, column: int, xml: str, cell_format: Any, value: float
    ) -> None:
        """`xml` is the formula, escaped. The sheet must already reach this row and column."""
        self.table[row][column] = _Plain(xml, cell_format, value)

    def write_band(self, row: int, columns: range, cell_format: Any) -> None:
        self.table[row].update(dict.fromkeys(columns, _Plain("", cell_format, 0)))

    def _write_cell(self, row: int, column: int, cell: Any) -> None:
        if type(cell) is _Plain:
            place, style = xl_rowcol_to_cell_fast(row, column), cell.format._get_xf_index()
            content = f"><f>{cell.xml}</f><v>{cell.value}</v></c>" if cell.xml else "/>"
            self.fh.write(f'<c r="{place}" s="{style}"{content}')
        else:
            super()._write_cell(row, column, cell)

    def _get_range_data(
        self, first_row: int, first_column: int, last_row: int, last_column: int
    ) -> Any:
        """The values that a chart stores, for previews."""
        data: list[Any] = []
        for row in range(first_row, last_row + 1):
            for column in range(first_column, last_column + 1):
                cell = self.table.get(row, {}).get(column)
                ours = type(cell) is _Plain
                data += [cell.value] if ours else super()._get_range_data(row, column, row, column)
        return data
