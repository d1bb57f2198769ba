"""Writes a table that the engine computed: values, not formulas."""

import textwrap
from collections.abc import Iterable
from typing import NamedTuple

from engine.analysis.table import Table
from engine.model.units import MONEY, TEXT, Unit
from engine.wording import as_text
from engine_io.vocabulary.display import head_of, shown_columns, unit_text, with_unit
from engine_io.write.common import formats
from engine_io.write.common.amounts import Scale, scale_for
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Cells, Page

_CHARACTERS_PER_WIDTH = 1.12  # of the small type that notes are set in
_ROW_HEIGHT = 12.75
_MILLION = 1e6


class PlacedTable(NamedTuple):
    page: Page
    table: Table
    columns: list[str]
    rows: range

    def cells(self, key: str, rows: range | None = None) -> Cells:
        """Of a column, or of some of its rows."""
        shown = self.rows[rows.start : rows.stop] if rows else self.rows
        return self.page.cells(shown, self.columns.index(key))


def _millions(unit: Unit | None, values: Iterable[object], currency: str) -> Scale | None:
    """For money that would not fit its column in full."""
    if unit is not MONEY:
        return None
    scale = scale_for((value for value in values if isinstance(value, float)), currency)
    return scale if scale.size >= _MILLION else None


def _indented(style: styles.Style, value: object) -> styles.Style:
    """A number is indented by its format: LibreOffice misplaces one that may also shrink."""
    if isinstance(value, int | float):
        return style | {"num_format": f"{style['num_format']}_)_)"}
    return style | styles.INDENT


def write_table(page: Page, table: Table, currency: str) -> PlacedTable:
    columns = shown_columns(table)
    page.section(as_text(table.title))
    scales = {
        column.key: scale
        for column in columns
        if (scale := _millions(column.unit, (row[column.key] for row in table.rows), currency))
    }
    heads = {
        at: with_unit(as_text(column.label), scales[column.key].unit)
        if column.key in scales
        else head_of(column, currency)
        for at, column in enumerate(columns)
    }
    numbers = [at for at, column in enumerate(columns) if column.unit is not TEXT]
    page.table_head(page.next_row(), heads, numbers, padded=True)
    rows = page.next_rows(len(table.rows))
    for row, values, row_unit in zip(rows, table.rows, table.row_units, strict=True):
        page.set_height(row, _ROW_HEIGHT)
        is_compared = table.key == "published"  # to its last digit
        of_row = None if is_compared else _millions(row_unit, values.values(), currency)
        unit = of_row.unit if of_row else unit_text(row_unit, currency)
        for at, column in enumerate(columns):
            value = unit if column.key == "unit" else values[column.key]
            if at in numbers:
                scale = scales.get(column.key) if column.unit else of_row
                style = scale.style if scale else formats.shown(column.unit or row_unit)
                style = _indented(style, value)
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
