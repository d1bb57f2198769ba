"""In a results workbook a case is known by its place, even if it is named like a column's head."""

import re
from collections.abc import Sequence
from dataclasses import replace

from engine import Case
from engine.wording import Text
from engine_io.read.cells import Cell, Rows
from engine_io.read.tables.typed import is_number
from engine_io.vocabulary.heads import Head, head_in_any_language
from engine_io.vocabulary.results_format import INPUTS, YEARLY_INPUTS, is_named

_HEAD_ROW, _FIRST_CASE = 4, 4  # on Inputs; on Yearly inputs that column names each row's case
_MARK = " (a case)"
_NAME_LINK = re.compile(rf"=?'?([^!']+)'?!\$([A-Z]+)\${_HEAD_ROW}")


def with_followed_names(rows: Rows) -> Rows:
    """A link to a case's name counts as that name, whether or not its result was stored."""
    items = list(rows)
    heads = {
        cell.address.rpartition("!")[2]: cell
        for row in items
        if isinstance(row, list) and _is_on(row, INPUTS) and row[0].row == _HEAD_ROW
        for cell in row
    }

    def followed(cell: Cell) -> Cell:
        link = _NAME_LINK.fullmatch(cell.formula)
        head = link and is_named(link[1], INPUTS) and heads.get(f"{link[2]}{_HEAD_ROW}")
        return head._replace(sheet=cell.sheet, row=cell.row, column=cell.column) if head else cell

    for item in items:
        yield [*map(followed, item)] if isinstance(item, list) else item


def with_marked_names(rows: Rows) -> Rows:
    """Such a name gets a mark, so that it is not taken for the head."""
    items = list(rows)
    inputs = [row for row in items if isinstance(row, list) and _is_on(row, INPUTS)]
    marked = _names_like_heads(inputs)
    names = {cell.text for cell in marked}
    for item in items:
        if marked and isinstance(item, list):
            by_year = _is_on(item, YEARLY_INPUTS) and item[0].row > _HEAD_ROW
            yield [
                cell._replace(value=cell.text + _MARK)
                if cell in marked or (by_year and cell.column == _FIRST_CASE and cell.text in names)
                else cell
                for cell in item
            ]
        else:
            yield item


def without_marks(cases: Sequence[Case]) -> list[Case]:
    def name(case: Case) -> str:
        bare = case.name.removesuffix(_MARK)
        return bare if head_in_any_language(bare) else case.name

    return [replace(case, name=name(case)) for case in cases]


def _is_on(row: list[Cell], sheet: Text) -> bool:
    return bool(row) and is_named(row[0].sheet, sheet)


def _names_like_heads(rows: Sequence[list[Cell]]) -> list[Cell]:
    header = next((row for row in rows if row[0].row == _HEAD_ROW), [])
    with_numbers = {
        cell.column for row in rows for cell in row if cell.row > _HEAD_ROW and is_number(cell)
    }
    notes = [cell.column for cell in header if head_in_any_language(cell.text) is Head.NOTE]
    cases = [
        cell
        for cell in header
        if _FIRST_CASE <= cell.column < max(notes, default=0) and cell.column in with_numbers
    ]
    heads = ((cell, head_in_any_language(cell.text)) for cell in cases)
    return [
        cell for cell, head in heads if head and (head is not Head.VALUE or cell is not cases[0])
    ]
