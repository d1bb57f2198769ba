"""Decides which tables count, of those that were found only by what they hold."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from engine import InputError, Study
from engine_io.read.cases.inherit import put_aside
from engine_io.read.draft import Contents, contents_of, draft_of
from engine_io.read.input_file import InputFile
from engine_io.read.tables.grid import Found
from engine_io.read.tables.regions import span
from engine_io.read.tables.scan import Layout, with_found
from engine_io.vocabulary.labels import MODEL_KEYS

_MOST_TRIED = 24
_CLASHES = ("conflict", "replaced_by_yearly")


class _Trial(NamedTuple):
    """What a file says with some of its found tables."""

    keys: set[str]  # of the rows with a value
    added: set[str]  # those of its last table
    cases: list[str]
    clashes: int
    study: Study | None  # if it was asked for, and is valid


def with_found_tables(
    file: InputFile, layout: Layout, valid_study: Callable[[Contents], Study]
) -> Contents:
    """A found table may only add to what is read already; else it stays an unread block.

    In a file that does not run without, the largest is its main table, and always counts.
    """

    def tried(tables: Sequence[Found], validate: bool) -> _Trial:
        trial = _Trial(set(), set(), [], 0, None)
        try:
            contents = contents_of(file, with_found(layout, tables))
            given = [
                (MODEL_KEYS.get(matched.quantity.key, matched.quantity.key), matched.row.table)
                for matched in contents.rows
                if matched.row.filled()
            ]
            keys = {key for key, _table in given}
            added = {key for key, table in given if table == len(contents.layout.blocks) - 1}
            trial = _Trial(keys, added, list(contents.names), 0, None)
            if validate and tables and _only_guesses(contents):
                return trial
            if validate:
                return trial._replace(study=valid_study(contents) if keys else None)
            log = draft_of(contents).log
        except InputError:
            return trial
        said = (*log.errors, *log.warnings)
        return trial._replace(clashes=sum(message.kind in _CLASHES for message in said))

    headed = tried([], validate=True)
    runs = headed.study is not None
    ranked = sorted(layout.found, key=lambda found: -found.inputs / (2 if found.aside else 1))
    is_main = ranked[0].inputs > len(headed.keys) and not (ranked[0].aside and headed.keys)
    main = ranked[:1] if is_main and not runs else []
    taken, before = list(main), headed if runs else tried(main, validate=False)
    for found in ranked[len(main) : _MOST_TRIED]:
        if not found.aside or any(found.aside == table.aside for table in main):
            after = tried([*taken, found], validate=runs)
            if _only_adds(before, after, headed):
                taken, before = [*taken, found], after
    for found in taken:
        if found.block.subject or not main or found.cells[0].sheet != main[0].cells[0].sheet:
            found.block.found_at = span(found.cells)
    return contents_of(file, with_found(layout, taken))


def _only_guesses(contents: Contents) -> bool:
    """Of the last table. That is too little to change the numbers of a file that runs."""
    last = len(contents.layout.blocks) - 1
    return all(matched.is_guess for matched in contents.rows if matched.row.table == last)


def _only_adds(before: _Trial, after: _Trial, headed: _Trial) -> bool:
    restated = after.added | put_aside(after.added)
    if restated & headed.keys or after.clashes > before.clashes or not before.keys <= after.keys:
        return False
    if before.study is None:
        may_name_cases = len(before.cases) <= 1 and not restated & before.keys
        return set(after.cases) <= set(before.cases) or may_name_cases
    return (
        bool(after.added)
        and after.study is not None
        and after.cases == before.cases
        and all(
            new.inputs.get(key) == value
            for old, new in zip(before.study.cases, after.study.cases, strict=True)
            for key, value in old.inputs.items()
        )
    )
