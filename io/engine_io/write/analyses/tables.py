"""Writes a table that the engine computed: values, not formulas."""

import textwrap
from typing import NamedTuple

from engine.analysis.table import Table
from engine.model.units import TEXT
from engine.wording import as_text
from engine_io.vocabulary.display import head_of, shown_columns, unit_text
from engine_io.write.common import formats
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Cells, Page

_CHARACTERS_PER_WIDTH = 1.12  # of the small type that notes are set in
_ROW_HEIGHT = 12.75


class PlacedTable(NamedTuple):
    page: Page
    table: Table
    columns: list[str]
    rows: range

    def cells(self, key: str, rows: range | None = None) -> Cells:
        """Of a column, or of some of its rows."""
        shown = self.rows[rows.start : rows.stop] if rows else self.rows
        return self.page.cells(shown, self.columns.index(key))


def write_table(page: Page, table: Table, currency: str) -> PlacedTable:
    columns = shown_columns(table)
    page.section(as_text(table.title))
    heads = {at: head_of(column, currency) for at, column in enumerate(columns)}
    numbers = [at for at, column in enumerate(columns) if column.unit is not TEXT]
    page.table_head(page.next_row(), heads, numbers)
    rows = page.next_rows(len(table.rows))
    for row, values, row_unit in zip(rows, table.rows, table.row_units, strict=True):
        page.set_height(row, _ROW_HEIGHT)
        for at, column in enumerate(columns):
            value = unit_text(row_unit, currency) if column.key == "unit" else values[column.key]
            if at in numbers:
                style = formats.shown(column.unit or row_unit)
            else:
                style = styles.INDENT if at - 1 in numbers else styles.PLAIN
            style = style | ({"shrink": True} if isinstance(value, int | float) else styles.WRAP)
            style |= styles.QUIET if column.key in ("unit", "note") else {}
            page.put(row, at, as_text(column.none) if value is None else value, style)
    room = int(sum(page.widths) * _CHARACTERS_PER_WIDTH)
    for note in table.notes:
        for line in textwrap.wrap(page.language(note), room):
            page.set_height(page.row, _ROW_HEIGHT)
            page.put(page.next_row(), 0, line, styles.SMALL_PRINT)
    page.next_row()
    return PlacedTable(page, table, [column.key for column in columns], rows)
