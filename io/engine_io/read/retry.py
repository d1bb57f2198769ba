"""Reads a file again without the guesses that led to an error."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import TypeVar

from engine import InputError
from engine.messages import Message
from engine_io.read.addresses import Place
from engine_io.read.draft import Contents, contents_of, overruled
from engine_io.read.log import Log, place
from engine_io.read.row import Row
from engine_io.read.tables.headers import Block
from engine_io.read.tables.rows import Table, table_of

Checked = TypeVar("Checked")


def without_faulty_guesses(contents: Contents, check: Callable[[Contents], Checked]) -> Checked:
    """A row that was guessed at, and that an error names, is an unknown row after all."""
    try:
        return check(contents)
    except InputError as refused:
        guessed = [matched.row for matched in contents.rows if matched.is_guess]
        if not guessed:
            raise
        faulty = at_fault(guessed, refused.messages)
        barred = {*contents.log.not_guessed, *(place(row.label) for row in faulty or guessed)}
        again = read_again(contents, not_guessed=barred)
        try:
            return without_faulty_guesses(again, check)
        except InputError:
            if faulty:
                raise
            raise refused from None


def at_fault(rows: Iterable[Row], errors: Sequence[Message]) -> list[Row]:
    """A range counts by its first cell."""
    named = {
        cells.partition(":")[0] for error in errors for cells in (*error.cells, *error.related)
    }
    return [
        row
        for row in rows
        if any(cell.address in named for cell in (row.label, row.unit, *row.filled()) if cell)
    ]


def read_again(
    contents: Contents,
    read_table: Callable[[Block, int, str | None, Log], Table] = table_of,
    not_guessed: Collection[Place] = (),
) -> Contents:
    """It keeps the entries that overrule the file."""
    barred = {*contents.log.not_guessed, *not_guessed}
    again = contents_of(contents.file, contents.layout, read_table=read_table, not_guessed=barred)
    for entry in next(iter(contents.by_case.values())).entries:
        if not entry.where:
            overruled(again, entry)
    return again
