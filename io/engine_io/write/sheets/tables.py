"""Writes a table that the engine computed: values, not formulas."""

import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from engine.analysis.table import Column, Table
from engine.model.units import TEXT
from engine_io.write import styles
from engine_io.write.charts import Cells
from engine_io.write.page import Page

_CHARACTERS_PER_WIDTH = 1.15  # of the small type that notes are set in


class Written(NamedTuple):
    page: Page
    table: Table
    columns: list[str]
    first_row: int
    next_row: int

    def cells(self, key: str, rows: range | None = None) -> Cells:
        column, rows = self.columns.index(key), rows or range(len(self.table.rows))
        return self.page.cells(self.first_row + rows[0], column, self.first_row + rows[-1], column)


def shown_columns(table: Table) -> list[Column]:
    """With a column for the unit, where it differs by row."""
    columns = [each for each in table.columns if each.label]
    first_mixed = next((at for at, each in enumerate(columns) if each.unit is None), None)
    return (
        columns
        if first_mixed is None
        else [*columns[:first_mixed], Column("unit", "Unit"), *columns[first_mixed:]]
    )


def head_of(column: Column, currency: str) -> str:
    unit = column.unit.text(currency) if column.unit else ""
    return (
        column.label
        if unit in ("", "%", "ratio") or column.label == "Year"
        else f"{column.label} ({unit})"
    )


def write_table(
    page: Page, table: Table, row: int, currency: str, widths: Sequence[float]
) -> Written:
    columns = shown_columns(table)
    page.band(row, table.title)
    page.head(
        row + 1,
        [head_of(each, currency) for each in columns],
        [at for at, each in enumerate(columns) if each.unit is not TEXT],
    )
    row += 2
    first_row = row
    for values, row_unit in zip(table.rows, table.row_units, strict=True):
        for at, column in enumerate(columns):
            unit = column.unit or row_unit
            value = row_unit.text(currency) if column.key == "unit" else values[column.key]
            style = (
                styles.shown(unit)
                if column.unit is not TEXT
                else styles.INDENT
                if at and columns[at - 1].unit is not TEXT
                else styles.PLAIN
            )
            page.put(
                row,
                at,
                column.none if value is None else value,
                style | styles.WRAP | (styles.QUIET if column.key in ("unit", "note") else {}),
            )
        row += 1
    for line in (
        line
        for note in table.notes
        for line in textwrap.wrap(note, int(sum(widths) * _CHARACTERS_PER_WIDTH))
    ):
        page.put(row, 0, line, styles.QUIET | {"font_size": 9})
        row += 1
    return Written(page, table, [each.key for each in columns], first_row, row + 1)
