"""Walks through a file's rows once: keeps the cells of its tables, and notes where others lie."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from engine.model.inputs import Choice
from engine_io.read import limits
from engine_io.read.cells import Cell, MergedRange, Rows
from engine_io.read.tables.by_labels import tables_by_labels
from engine_io.read.tables.by_years import curves_by_years
from engine_io.read.tables.grid import MOST_CELLS, Found, grid_of
from engine_io.read.tables.headers import (
    Block,
    are_years,
    head_in,
    heads_a_list,
    is_a_unit,
    names_an_input,
    scenarios_headed_by,
    subject_in,
    tables_headed_by,
    timeline_without_corner,
)
from engine_io.read.tables.regions import Region, Regions
from engine_io.read.tables.typed import is_number
from engine_io.vocabulary.labels import meaning
from engine_io.vocabulary.words import option_for

_MOST_MERGED = 10_000
_MOST_SEARCHED = 40  # sheets
_LOOK_AHEAD = 4
_TITLE_REACH = 3


class Layout(NamedTuple):
    """Every cell of the file lies in a block, in a list or in a loose region, or is mere text."""

    blocks: list[Block]
    lists: list[Block]  # with one case per row
    loose: list[Region]
    loose_rows: dict[str, list[list[Cell]]]  # by sheet, unless it has too many to search
    found: Sequence[Found] = ()  # tables without a header of ours, which are not read so far
    merged: Sequence[MergedRange] = ()

    def merged_on(self, sheet: str) -> list[MergedRange]:
        return [area for area in self.merged if area.sheet == sheet][:_MOST_MERGED]


@dataclass
class _Sheet:
    """Where the walk stands in one sheet."""

    name: str
    open: list[Block] = field(default_factory=list)
    listing: Block | None = None
    title: str = ""
    caption: list[Cell] = field(default_factory=list)  # the last row with one text, or its unit too
    previous: list[Cell] = field(default_factory=list)
    pending: list[Cell] = field(default_factory=list)  # loose, unless a header under it claims it
    loose_cells: int = 0


def scan(rows: Rows, file: str) -> Layout:
    layout, loose, merged = Layout([], [], [], {}), Regions(), list[MergedRange]()
    sheet, table_cells = _Sheet(""), 0
    for row, below in _looking_ahead(rows, merged):
        if row[0].sheet != sheet.name:
            _let_loose(sheet, loose, layout)
            sheet = _Sheet(row[0].sheet)
            if len(layout.loose_rows) < _MOST_SEARCHED:
                layout.loose_rows[sheet.name] = []
        started = _start_tables(sheet, row, below, layout)
        _let_loose(sheet, loose, layout)
        outside = row
        for block in sheet.open:
            if block.corner.row < row[0].row and (cells := block.split(row)[0]):
                block.body.append(cells)
                table_cells += len(cells)
            outside = block.split(outside)[1]
        if table_cells > limits.TABLE_CELLS:
            raise limits.refuse(
                file, "too many cells in and under the input tables", f"{limits.TABLE_CELLS:,}"
            )
        if sheet.listing:
            sheet.listing.last_row = row[0].row
            outside = sheet.listing.split(outside)[1]
        _note_texts(sheet, row, outside, started)
        sheet.previous, sheet.pending = row, outside
    _let_loose(sheet, loose, layout)
    claimed = {id(block.body[0][0]) for block in layout.blocks if block.body}
    layout.blocks[:] = [block for block in layout.blocks if id(block.header[0]) not in claimed]
    layout = layout._replace(loose=loose.with_values(), merged=merged)
    for block in (*layout.blocks, *layout.lists):
        block.merged = layout.merged_on(block.corner.sheet)
    return layout


def searched(layout: Layout) -> Layout:
    """With the tables that can be found by what they hold. Beside a list, none is looked for."""
    found: list[Found] = []
    for sheet, rows in () if layout.lists else layout.loose_rows.items():
        grid = grid_of(sheet, rows, layout.blocks)
        on_sheet = [*curves_by_years(grid), *tables_by_labels(grid)]
        found += sorted(on_sheet, key=lambda table: table.block.corner)
    for table in found:
        table.block.merged = layout.merged_on(table.block.corner.sheet)
    return layout._replace(found=found)


def with_found(layout: Layout, tables: Sequence[Found]) -> Layout:
    """These become blocks, and their cells leave the blocks and regions in which they lay."""
    taken = {cell[:3] for table in tables for cell in table.cells}
    sheets = {table.block.corner.sheet for table in tables}

    def without(rows: Sequence[list[Cell]]) -> list[list[Cell]]:
        return [left for row in rows if (left := [cell for cell in row if cell[:3] not in taken])]

    blocks = [
        replace(block, header=header[0], body=without(block.body))
        for block in layout.blocks
        if (header := without([block.header])) and block.corner[:3] not in taken
    ]
    loose = Regions()
    for row in (row for sheet in sorted(sheets) for row in without(layout.loose_rows[sheet])):
        loose.add(row, _makes_a_choice(row))
    elsewhere = [region for region in layout.loose if region.sheet not in sheets]
    return layout._replace(
        blocks=[*blocks, *(table.block for table in tables)],
        loose=[*elsewhere, *loose.with_values()],
        found=[table for table in layout.found if all(table is not other for other in tables)],
    )


def _looking_ahead(
    rows: Rows, merged: list[MergedRange]
) -> Iterator[tuple[list[Cell], Sequence[list[Cell]]]]:
    ahead: deque[list[Cell]] = deque()
    for row in rows:
        if isinstance(row, MergedRange):
            merged.append(row)
            continue
        while ahead and (len(ahead) > _LOOK_AHEAD or ahead[0][0].sheet != row[0].sheet):
            yield ahead.popleft(), ahead
        ahead.append(row)
    while ahead:
        yield ahead.popleft(), ahead


def _start_tables(
    sheet: _Sheet, row: list[Cell], below: Sequence[list[Cell]], layout: Layout
) -> bool:
    follows_on = bool(sheet.previous) and sheet.previous[0].row == row[0].row - 1
    stands_apart = not follows_on or sheet.previous is sheet.caption
    if len(row) < 2 or (sheet.listing and not stands_apart and not head_in(row[0])):
        return False
    subject = _subject(sheet, row)
    started = list(tables_headed_by(row, subject))
    if not started and (stands_apart or not sheet.open):
        headed = scenarios_headed_by(row, below, subject) or timeline_without_corner(row, below)
        started = [headed] if headed and not _is_a_row(sheet, row) else []
    for block in started:
        _open(sheet, block)
        sheet.open.append(block)
        layout.blocks.append(block)
    if started or (sheet.listing and not stands_apart):
        return bool(started)
    outside = row
    for block in sheet.open:
        outside = block.split(outside)[1]
    may_cut_in = sheet.open and stands_apart and not any(map(is_number, row))
    for header in (outside, row) if may_cut_in and not _is_a_row(sheet, row) else (outside,):
        if heads_a_list(header):
            while is_number(header[-1]) and header[-1].column > header[-2].column + 1:
                header = header[:-1]  # a stray, and no head
            block = Block(header[0], header, header[-1].column, True)
            _open(sheet, block)
            sheet.listing = block
            layout.lists.append(block)
            return True
    return False


def _is_a_row(sheet: _Sheet, row: list[Cell]) -> bool:
    return any(_is_a_row_of(block, row) for block in sheet.open)


def _is_a_row_of(block: Block, row: list[Cell]) -> bool:
    """It has an input in the block's column of labels, and values where the block has heads."""
    heads = {cell.column: cell.text for cell in block.header}
    labels = [cell for cell in row if cell.column == block.corner.column]
    return (
        not block.turned
        and any(map(names_an_input, labels))
        and all(cell.column in heads for cell in row)
        and heads[row[-1].column] != row[-1].text
    )


def _subject(sheet: _Sheet, row: list[Cell]) -> str:
    """The input that the title above this row names, or else the sheet's name."""
    if sheet.caption and row[0].row - sheet.caption[0].row <= _TITLE_REACH:
        return subject_in(" ".join(cell.text for cell in sheet.caption))
    return "" if sheet.previous else subject_in(sheet.name)


def _open(sheet: _Sheet, new: Block) -> None:
    """A new table ends those above it; one beside it only gets narrower."""
    new.title = sheet.title
    if sheet.previous and sheet.previous[0].row == new.corner.row - 1:
        new.above = {cell.column: cell for cell in sheet.previous}
        _claim_years_above(sheet, new)
    if sheet.listing and (
        new.overlaps(sheet.listing) or new.corner.column < sheet.listing.last_column
    ):
        sheet.listing = None
    sheet.open = [other for other in sheet.open if not new.overlaps(other)]
    for other in sheet.open:
        left, right = sorted((other, new), key=lambda block: block.corner.column)
        left.last_column = min(left.last_column, right.header[0].column - 1)


def _claim_years_above(sheet: _Sheet, new: Block) -> None:
    """A timeline may have two rows of heads: calendar years, and their places."""
    bare = [other for other in sheet.open if other.header == sheet.previous and not other.body]
    above = sheet.previous if bare else sheet.pending
    years, heads = list(filter(is_number, above)), {cell.column for cell in new.header}
    if not new.turned and are_years(years) and all(cell.column in heads for cell in years):
        new.body.append(above)
        sheet.pending = []


def _note_texts(sheet: _Sheet, row: list[Cell], outside: list[Cell], is_header: bool) -> None:
    first = row[0]
    if is_header or not isinstance(first.value, str) or first.flaw:
        return
    if len(row) == 1 or (len(row) == 2 and not sheet.open and is_a_unit(row[1])):
        sheet.caption = row
    if outside and outside[0] is first:
        if len(row) == 1 and not first.text.startswith("sep="):
            sheet.title = first.text
        for block in sheet.open:
            block.margin[first.row] = first.text


def _let_loose(sheet: _Sheet, loose: Regions, layout: Layout) -> None:
    if sheet.pending:
        sheet.loose_cells += len(sheet.pending)
        holds_data = sheet.loose_cells > MOST_CELLS
        loose.add(sheet.pending, not holds_data and _makes_a_choice(sheet.pending))
        if holds_data:
            layout.loose_rows.pop(sheet.name, None)
        elif sheet.name in layout.loose_rows:
            layout.loose_rows[sheet.name].append(sheet.pending)
        sheet.pending = []


def _makes_a_choice(row: list[Cell]) -> bool:
    """Such as “Support scheme” with “fixed tariff” beside it: a value, though no number."""
    for at, cell in enumerate(row[:-1]):
        labelled = meaning(cell.text) if names_an_input(cell) else None
        if labelled and isinstance(labelled.quantity, Choice):
            choice = labelled.quantity
            if any(option_for(choice, beside.text) for beside in row[at + 1 : at + 5]):
                return True
    return False
