"""A first pass over a list: what its columns are, how it writes numbers, and what is not used."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from engine.expr.nodes import Array
from engine.model.inputs import Input
from engine.wording import _
from engine_io.read.addresses import address
from engine_io.read.cells import Cell
from engine_io.read.input_file import InputFile
from engine_io.read.lists.forms import learn_from, with_forms
from engine_io.read.lists.strips import Strip, strips_of
from engine_io.read.lists.totals import without_totals
from engine_io.read.log import Log, place, shortened
from engine_io.read.meaning.notation import Notation
from engine_io.read.meaning.recognise import MatchedRow, recognise
from engine_io.read.row import Row, Slot
from engine_io.read.tables.columns import FIRST_CASE, Line
from engine_io.read.tables.headers import Block, head_in, is_a_unit, names_an_input
from engine_io.read.tables.regions import Region
from engine_io.read.tables.typed import is_figure, is_number
from engine_io.spool import Spool
from engine_io.vocabulary.heads import Head
from engine_io.vocabulary.labels import meaning, project_name

_ASIDES = (
    Head.CASE,
    Head.NAME,
    Head.NOTE,
    Head.IGNORED,
    Head.NUMBERING,
    Head.DESCRIPTION,
    Head.KEY,
)


class SurveyedList(NamedTuple):
    """A table with one case per row, after the first pass over it."""

    strips: Spool[Strip]  # so that the file is not parsed again
    columns: dict[int, MatchedRow]
    name_at: int | None
    notes_at: list[int]
    cases: int
    names: set[str]  # those that were asked for and are there, in lower case
    always: set[str]  # the inputs that every case gives itself


def name_column(block: Block) -> int | None:
    """By its head; or else the first, if that is no input."""
    for heads in ((Head.CASE, Head.NAME), (Head.SCENARIO, Head.DESCRIPTION)):
        if named := [cell for cell in block.header if head_in(cell) in heads]:
            return named[0].column
    for cell in block.header:
        if (labelled := meaning(cell.text)) and labelled.quantity is project_name:
            return cell.column
    first = block.header[0]
    return None if names_an_input(first) or head_in(first) else first.column


def is_unfilled(file: InputFile, block: Block) -> bool:
    """It has only heads and units, as in the template."""
    if block.last_row > block.corner.row + 1:
        return False
    units, after = _units(file, block)
    return block.last_row <= after and not any(map(is_figure, (*block.header, *units.values())))


def surveyed(
    file: InputFile,
    block: Block,
    is_shared: bool,
    asked: Collection[str],
    notation: Notation,
    log: Log,
) -> SurveyedList:
    """`asked` are the names by which other tables refer to a case, in lower case."""
    units, after = _units(file, block)
    for cell in filter(is_figure, units.values()):
        log.point(
            "unread_number",
            cell.address,
            _("This number stands among the units, so it is not read."),
        )
    name_at = name_column(block)
    columns = _columns(block, units, name_at, log)
    heads = {cell.column: cell for cell in block.header}
    notes_at = [at for at, cell in heads.items() if head_in(cell) is Head.NOTE]
    silent = {name_at, *notes_at, *(at for at in heads if head_in(heads[at]) is Head.NUMBERING)}
    unused: dict[int, Region] = {}
    strips = Spool[Strip]()
    count, names, always, last = 0, set[str](), set(columns), after
    for strip in strips_of(file, block, after):
        is_case = _cases_in(strip, last, name_at, columns, is_shared, log)
        count, last = count + int(is_case.sum()), strip.rows[-1]
        always = {at for at in always if strip.filled(at)[is_case].all()}
        if asked and name_at is not None:
            names.update(
                name for text in strip.texts(name_at) if (name := text.casefold()) in asked
            )
        strip = with_forms(strip, columns)
        learn_from(strip, columns, notation)
        _refuse_split_numbers(strip, block.last_column + 1, log)
        for at in strip.columns.keys() - {*columns, *silent, block.last_column + 1}:
            _note_unused(strip, at, unused)
        read_columns = {
            at: column for at, column in strip.columns.items() if at in columns or at in silent
        }
        if is_case.any():
            strips.add(strip._replace(columns=read_columns).only(is_case))
    unused = dict(sorted(unused.items(), key=lambda item: (item[1].top, item[0])))
    _name_unused(unused, heads, log)
    _refuse_merged(block, after, columns, log)
    given = {columns[at].quantity.key for at in always}
    return SurveyedList(strips, columns, name_at, notes_at, count, names, given)


def _cases_in(
    strip: Strip,
    last: int,
    name_at: int | None,
    inputs: Collection[int],
    is_shared: bool,
    log: Log,
) -> Array:
    """Whether each row is one. `last` is the number of the row before the strip."""
    filled = np.sum([strip.filled(at) for at in strip.columns], axis=0)
    is_case: Array = np.any([strip.filled(at) for at in (name_at or 0, *inputs)], axis=0)
    for index in np.flatnonzero(filled == 1).tolist():
        (lone,) = strip.line(index).values()
        follows_on = lone.row == (strip.rows[index - 1] if index else last) + 1
        if not is_number(lone):
            is_case[index] = False
            # Beside shared inputs, it may be a category that was meant to take them all.
            say = log.point if is_shared and follows_on else log.warn
            message = _(
                "“{text}” has no values beside it, so it is no case.", text=shortened(lone.text)
            )
            say("name_without_values", lone.address, message)
        elif lone.column in inputs and name_at and not follows_on:
            is_case[index] = False
            message = _("This number stands apart and has no name beside it, so it is no case.")
            log.point("unread_number", lone.address, message)
    return without_totals(strip, is_case, name_at, inputs, log) if is_shared else is_case


def _refuse_split_numbers(strip: Strip, beyond: int, log: Log) -> None:
    for index in np.flatnonzero(strip.filled(beyond)).tolist():
        log.error(
            "ambiguous_number",
            strip.cell(beyond, index).address,
            "found more fields than the header has; expected a decimal comma to stand in quotes.",
        )


def _note_unused(strip: Strip, at: int, unused: dict[int, Region]) -> None:
    """From its first figure to its last cell."""
    if at not in unused:
        cells = (strip.cell(at, index) for index in strip.columns[at].firsts())
        if first := next(filter(is_figure, cells), None):
            unused[at] = Region(first.sheet, first.row, at, first.row, at)
    if at in unused:
        unused[at].bottom = strip.rows[np.flatnonzero(strip.filled(at))[-1]]


def _units(file: InputFile, block: Block) -> tuple[Line, int]:
    """They stand under the labels or above them. Also gives the header's last row."""
    strip = next(strips_of(file, block, block.corner.row, first_size=1), None)
    first = strip.line(0) if strip else {}
    if any(head_in(cell) is Head.UNIT for cell in first.values()) or (
        not any(map(is_number, first.values())) and any(map(is_a_unit, first.values()))
    ):
        return first, next(iter(first.values())).row
    return {at: cell for at, cell in block.above.items() if is_a_unit(cell)}, block.corner.row


def _columns(block: Block, units: Line, name_at: int | None, log: Log) -> dict[int, MatchedRow]:
    def as_row(cell: Cell) -> Row:
        values = {FIRST_CASE: Slot(cell.address, cell)}
        return Row(cell, unit=units.get(cell.column), has_unit_column=bool(units), values=values)

    rows = [
        as_row(cell)
        for cell in block.header
        if cell.column != name_at and head_in(cell) not in _ASIDES
    ]
    return {
        matched.row.label.column: matched
        for matched in recognise(rows, log)
        if isinstance(matched.quantity, Input)
    }


def _name_unused(unused: dict[int, Region], heads: Line, log: Log) -> None:
    named = {place(skipped.row.label) for skipped in log.skipped}
    for at, region in unused.items():
        head = heads.get(at)
        if head is None or is_figure(head):
            log.point(
                "unread_column", region.where, _("This column has no head, so it is not read.")
            )
        elif (head.sheet, head.row, at) not in named:
            log.point(
                "unread_column",
                region.where,
                _("“{label}” is no input, so this column is not read.", label=shortened(head.text)),
            )


def _refuse_merged(block: Block, after: int, columns: Collection[int], log: Log) -> None:
    for sheet, top, left, bottom, _right in block.merged:
        if after < top <= block.last_row and bottom > top and left in columns:
            log.error(
                "layout",
                address(sheet, top, left),
                "found cells merged over several cases; expected a value in each row.",
            )
