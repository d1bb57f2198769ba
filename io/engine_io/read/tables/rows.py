"""Turns the cells of a table into rows, each with a label, a unit and slots for values."""

import math
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine_io.read.addresses import address
from engine_io.read.cells import Cell
from engine_io.read.log import Log
from engine_io.read.row import Row, Slot
from engine_io.read.tables.columns import SPREAD, Columns, Line, columns_of
from engine_io.read.tables.headers import Block, is_a_unit
from engine_io.read.tables.typed import is_figure, is_number, roughly
from engine_io.vocabulary.heads import CALENDAR_FROM, Head, head_of, year_in
from engine_io.vocabulary.labels import meaning
from engine_io.vocabulary.words import is_placeholder


class Table(NamedTuple):
    block: Block
    rows: list[Row]
    cases: dict[str, Cell]  # the heads of its value columns, by name
    first_year: tuple[int, str] | None  # the calendar year that its heads make year 1, and where


def table_of(block: Block, number: int, separator: str | None, log: Log) -> Table:
    header, lines, label_at = _lines_of(block)
    if block.turned:
        _prepare_turned(block, header, lines, label_at, log)
    columns = columns_of(header, list(lines.values()), label_at, log)
    _spread_merged_cells(block, lines, label_at, columns)
    heads = (header[at] for at in (*columns.years, *columns.cases) if lines)
    log.account_for(filter(is_figure, heads))
    first_year = (columns.first_year, block.corner.address) if columns.first_year else None
    rows, previous = [], 0
    for at, line in lines.items():
        if year_one := _second_timeline(line, label_at, columns):
            first_year = year_one
            log.account_for(line[position] for position in columns.years if position in line)
        elif label_at in line or any(position in line for position in columns.with_head(Head.KEY)):

            def where(position: int, at: int = at) -> str:
                return address(
                    block.corner.sheet, *((position, at) if block.turned else (at, position))
                )

            row = _row(line, header, label_at, columns, where)
            row.table, row.after_a_gap = number, at > previous + 1
            row.margin = "" if block.turned else block.margin.get(at, "")
            log.account_for(_asides(row, line, columns))
            if (row.unit or row.filled()) and meaning(row.label.text):
                _refuse_slips(row, line, header, columns, separator, log)
            rows.append(row)
        previous = at
    return Table(block, rows, {name: header[at] for at, name in columns.cases.items()}, first_year)


def _lines_of(block: Block) -> tuple[Line, dict[int, Line], int]:
    """The header, the other lines by their number, and the position of the labels."""

    def place(cell: Cell) -> tuple[int, int]:
        return (cell.column, cell.row) if block.turned else (cell.row, cell.column)

    lines: dict[int, Line] = {}
    for cell in (cell for row in (block.header, *block.body) for cell in row):
        line, position = place(cell)
        lines.setdefault(line, {})[position] = cell
    line, label_at = place(block.corner)
    header = lines.pop(line)
    return header, dict(sorted(lines.items())), label_at


def _prepare_turned(
    block: Block, header: Line, lines: dict[int, Line], label_at: int, log: Log
) -> None:
    """The row of units, under the labels or above them, often has no head."""
    below, above, unit_head = label_at + 1, label_at - 1, block.corner._replace(value="Unit")
    if below not in header and any(below in line for line in lines.values()):
        header[below] = unit_head
    elif units := {at: cell for at, cell in block.above.items() if at in lines and is_a_unit(cell)}:
        header[above] = unit_head
        for at, cell in units.items():
            lines[at][above] = cell
    for number, line in list(lines.items()):
        head = head_of(line[label_at].text) if label_at in line else None
        if head is Head.UNIT:
            log.error(
                "layout",
                line[label_at].address,
                "found a Unit column beside years that run down; expected the units in "
                "the row under the labels.",
            )
        if head in (Head.UNIT, Head.NOTE, Head.IGNORED):
            del lines[number]


def _spread_merged_cells(
    block: Block, lines: dict[int, Line], label_at: int, columns: Columns
) -> None:
    """A unit, case or value that is merged over several cells stands for each of them."""
    kinds = (
        *(columns.with_head(head) for head in (Head.UNIT, Head.CASE, Head.SCENARIO)),
        [*columns.cases, *columns.years],
    )
    for _, top, left, bottom, right in block.merged:
        first, last, start, end = (
            (left, right, top, bottom) if block.turned else (top, bottom, left, right)
        )
        cell = lines.get(first, {}).get(start)
        positions = [at for kind in kinds if start in kind for at in kind if start <= at <= end]
        for number, line in lines.items() if cell and positions else ():
            if cell and first <= number <= last and label_at in line:
                line |= dict.fromkeys(positions, cell)


def _second_timeline(line: Line, label_at: int, columns: Columns) -> tuple[int, str] | None:
    """A line that gives the calendar years of the heads, or their places, says which is year 1."""
    if label_at in line and head_of(line[label_at].text) not in (Head.YEAR, Head.LABEL):
        return None
    pairs = [(year_in(line[at].text), year) for at, year in columns.years.items() if at in line]
    shifts = {None if other is None else abs(other - year) for other, year in pairs}
    shift = shifts.pop() if len(pairs) > 1 and len(shifts) == 1 else None
    if shift is None or not CALENDAR_FROM <= shift < 2200:
        return None
    return shift + 1, next(iter(line.values())).address


def _row(
    line: Line, header: Line, label_at: int, columns: Columns, where: Callable[[int], str]
) -> Row:
    units = columns.with_head(Head.UNIT)

    def slot(at: int) -> Slot:
        cell = line.get(at)
        is_blank = cell is None or (isinstance(cell.value, str) and is_placeholder(cell.value))
        return Slot(where(at), None if is_blank else cell, _own_unit(line, at, units, columns))

    def cells(head: Head) -> list[Cell]:
        return [line[at] for at in columns.with_head(head) if at in line]

    def first(head: Head) -> Cell | None:
        return next(iter(cells(head)), None)

    unheaded = (cell for at, cell in line.items() if at not in header and is_a_unit(cell))
    return Row(
        label=line.get(label_at) or cells(Head.KEY)[0],
        unit=first(Head.UNIT) if units else next(unheaded, None),
        has_unit_column=bool(units),
        note="; ".join(cell.text for cell in cells(Head.NOTE)),
        key=first(Head.KEY),
        case=first(Head.CASE),
        scenario=first(Head.SCENARIO),
        values={name: slot(at) for at, name in columns.cases.items()},
        used=next(map(slot, columns.with_head(Head.USED)), None),
        years={year: slot(at) for at, year in columns.years.items()},
        spread=[slot(at) for head in SPREAD for at in columns.with_head(head)],
    )


def _own_unit(line: Line, at: int, units: Sequence[int], columns: Columns) -> Cell | None:
    """Where each case has a Unit column, it stands on the same side as the first one does."""
    if len(units) < 2:
        return None
    if units[0] < min(columns.cases, default=at):
        return line.get(max((position for position in units if position < at), default=0))
    return line.get(min((position for position in units if position > at), default=0))


def _asides(row: Row, line: Line, columns: Columns) -> list[Cell]:
    """Numbers that are no values: names, notes on a value, and a total that is right."""
    heads = (Head.NUMBERING, *((Head.CASE, Head.SCENARIO, Head.NOTE) if row.filled() else ()))
    asides = [line[at] for at, head in columns.heads.items() if at in line and head in heads]
    for total in (line[at] for at in columns.with_head(Head.TOTAL) if at in line):
        values = [roughly(slot.cell) for slot in row.years.values() if slot.cell]
        sums = (math.fsum(values), math.fsum(values) / max(1, len(values)))
        if any(math.isclose(roughly(total), expected, rel_tol=1e-3) for expected in sums):
            asides.append(total)
    return asides


def _refuse_slips(
    row: Row, line: Line, header: Line, columns: Columns, separator: str | None, log: Log
) -> None:
    """A number just beside the values may have been meant as one, or as part of one."""
    if row.unit and is_number(row.unit) and not row.filled():
        log.error(
            "layout",
            row.unit.address,
            f"{row.label.text}: found {row.unit.text} in the Unit column; expected it in "
            "the column of values.",
        )
    values = {*columns.cases, *columns.years}
    for at in sorted(values) if separator == "," else ():
        if at not in line or at + 1 not in line or at + 1 in values:
            continue
        left, right = line[at].text, line[at + 1].text
        may_be_split = re.fullmatch(r"-?[\d.]+", left) and re.fullmatch(r"\d+ ?%?", right)
        if may_be_split and not (at + 1 in header and "." in left):
            log.error(
                "ambiguous_number",
                line[at].address,
                f"{row.label.text}: found {left} with {right} in the next field, which may be "
                f"{left} or {left},{right}; expected a decimal comma to stand in quotes.",
            )
