"""Rows that format 1 passed over with a warning. A file that ran then must not fail on them now."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain
from typing import TypeVar

from engine import InputError
from engine.cases.methods import INPUTS
from engine.cashflow.inputs.ecn import feed_in_tariff
from engine.cashflow.own_lines import TERMS
from engine.messages import Message, Severity
from engine.model.inputs import Input, squeeze
from engine.wording import _
from engine_io.read.draft import Contents
from engine_io.read.log import Log, place, shortened
from engine_io.read.meaning.recognise import MatchedRow
from engine_io.read.older_files import format_1
from engine_io.read.retry import at_fault, read_again
from engine_io.read.row import Row
from engine_io.read.tables.headers import Block, head_in
from engine_io.read.tables.regions import span
from engine_io.read.tables.rows import Table, table_of
from engine_io.vocabulary import labels
from engine_io.vocabulary.conversions import fits, is_converted
from engine_io.vocabulary.heads import Head
from engine_io.vocabulary.suggestions import suggestion
from engine_io.vocabulary.words import means_solve

_EVERYDAY = ("product", "language", "scenario")


Checked = TypeVar("Checked")


def without_faulty_later_rows(
    contents: Contents, errors: Sequence[Message], check: Callable[[Contents], Checked]
) -> Checked | None:
    """A file that runs without its later rows loses only those that are at fault."""
    try:
        rows = _later_rows(contents)
        if not at_fault(rows, errors):
            return None
        bare = check(_without(contents, rows, errors))
    except InputError:
        return None
    left_out = list[Row]()
    # One error can hide the next, as a case is only evaluated once its values are valid.
    while more := [row for row in at_fault(rows, errors) if row not in left_out]:
        left_out += more
        try:
            return check(_without(contents, left_out, errors))
        except InputError as refused:
            errors = [*errors, *refused.messages]
    return bare


def _later_rows(contents: Contents) -> list[Row]:
    """None where the file is plainly written for today's labels, so that its errors stay errors."""
    if (
        contents.context.is_results
        or contents.layout.lists
        or any(map(_is_of_today, contents.rows))
    ):
        return []
    tables = [
        table_of(block, number, contents.file.separator, Log())
        for number, block in enumerate(contents.layout.blocks)
    ]
    rows = [row for table in tables for row in table.rows if _is_later(row)]
    if any(row.key or row.label.text in INPUTS or (row.unit and not row.filled()) for row in rows):
        return []
    unseen = {at: table.rows for at, table in enumerate(tables) if _is_a_later_table(table)}
    rows = [row for row in rows if row.table not in unseen and not _is_meant(row)]
    return [row for row in chain(rows, *unseen.values()) if row.filled()]


def _is_of_today(matched: MatchedRow) -> bool:
    is_tariff = matched.quantity is feed_in_tariff and _is_of_format_1(matched.row.label.text)
    solved = is_tariff and any(means_solve(cell.text) for cell in matched.row.filled())
    return solved or bool(matched.scenario)


def _is_a_later_table(table: Table) -> bool:
    block = table.block
    heads = set(map(head_in, block.header))
    corners = format_1.CORNERS
    if {Head.UNIT, Head.VALUE} <= heads:
        corners |= format_1.OTHER_CORNERS
    if squeeze(block.corner.text) not in corners:
        return True
    # A table that ran down was found by its labels.
    return block.turned and not any(map(_leads_to_its_table, table.rows))


def _leads_to_its_table(row: Row) -> bool:
    labelled = labels.meaning(row.label.text)
    if _is_meant(row):
        return True
    if labelled is None or labelled.money:
        return not _is_later(row) and bool((near := suggestion(row.label.text)) and near.is_a_slip)
    fits_its_heads = not row.years or any(map(labels.may_be_yearly, labelled.quantities))
    return fits_its_heads and _is_of_format_1(row.label.text)


def _is_meant(row: Row) -> bool:
    """An own line, or an input under its own label and unit, unless any sheet may have that."""
    label = row.label.text
    if (labelled := labels.meaning(label)) is None:
        return labels.own_kind(label) not in (None, *TERMS)
    unit, declared = row.unit.text if row.unit else "", labelled.quantity
    return (
        squeeze(label) == squeeze(declared.label)
        and declared.key not in _EVERYDAY
        and (fits(unit, declared) or bool(row.years))
        and not (isinstance(declared, Input) and declared.whole and is_converted(unit, declared))
        and (not row.years or labels.may_be_yearly(declared))
    )


def _is_later(row: Row) -> bool:
    label = row.label.text
    if row.label.flaw or _is_of_format_1(label):
        return False
    labelled = labels.meaning(label)
    if labelled and not labelled.money:
        return isinstance(labelled.quantity, Input)
    if kind := labels.own_kind(label):
        return kind != "investment"
    near = suggestion(label) if row.filled() else None
    if near and near.is_a_slip:
        return squeeze(near.known.label) not in format_1.LABELS
    return labelled is not None


def _is_of_format_1(label: str) -> bool:
    """With or without a unit at its end."""
    starts = (label, *(start for start, _unit in labels.unit_endings(label[:200])))
    return any(squeeze(start) in format_1.LABELS for start in starts)


def _without(contents: Contents, rows: Sequence[Row], errors: Sequence[Message]) -> Contents:
    """The contents with a point in place of each of these rows, and its error as a warning."""
    left_out = {place(row.label) for row in rows}

    def read_table(block: Block, number: int, separator: str | None, log: Log) -> Table:
        table = table_of(block, number, separator, log)
        for row in (row for row in table.rows if place(row.label) in left_out):
            cells = [row.label, *row.filled()]
            text = _(
                "“{label}” is not used: its label, unit or value does not fit the input that it "
                "names, or does not go with the other inputs.",
                label=shortened(row.label.text),
            )
            log.point("faulty_later_row", span(cells), text, cells)
        return table._replace(rows=[row for row in table.rows if place(row.label) not in left_out])

    again = read_again(contents, read_table)
    own = (error for error in errors if at_fault(rows, [error]))
    again.log.add(*(replace(error, severity=Severity.WARNING) for error in own))
    return again
