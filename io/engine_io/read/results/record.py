"""What a results workbook keeps for its next run: its points, and where its formulas stood."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from engine import Case
from engine.cashflow.inputs import ecn
from engine.messages import Message, point
from engine.wording import _
from engine_io.read.addresses import column_number
from engine_io.read.cells import Cell
from engine_io.read.input_file import InputFile
from engine_io.vocabulary import results_format
from engine_io.vocabulary.results_format import (
    APART,
    RECORD_EQUITY,
    RECORD_FAILURES,
    RECORD_FORMULAS,
    RECORD_GUESS,
    RECORD_POINT,
)

_CELLS, _TEXT, _KIND, _CASES, _GUESS_MARK = range(1, 6)  # the columns of a row of the record
_RANGE = re.compile(r"([A-Z]{1,3})(\d{1,7})(?::([A-Z]{1,3})(\d{1,7}))?")
_MOST_NAMED = 4
_QUICKLY_READ = 200_000  # formulas; more are read only if the workbook's own check may have failed

RecordRow = Mapping[int, Cell]  # a row, by column
Record = dict[str, list[RecordRow]]  # by their kind
Ranges = list[tuple[range, range]]  # rows and columns


def with_recorded_points(cases: Sequence[Case], file: InputFile, record: Record) -> list[Case]:
    """The points of the run that wrote the file, and its formulas that were typed over."""
    names = {" ".join(case.name.split()) for case in cases}
    points: list[tuple[Message, set[str]]] = []
    for row in record[RECORD_POINT]:
        earlier = point("from_earlier_run", _text(row, _CELLS).split(APART), _text(row, _TEXT))
        # If its cases were renamed, it stands for all.
        points.append((earlier, names.intersection(_text(row, _CASES).split(APART)) or names))
    points += [(typed, names) for typed in _typed_over(file, record)]

    def messages_of(case: Case) -> Iterable[Message]:
        own = (message for message, whose in points if " ".join(case.name.split()) in whose)
        return {message.sentence: message for message in (*case.messages, *own)}.values()

    return [case.with_messages(messages_of(case)) for case in cases]


def with_typed_debt_shares(cases: Sequence[Case], record: Record) -> list[Case]:
    """As in the workbook, a debt share that was typed in takes over from an unchanged equity."""
    equity_key, debt_key = ecn.equity_share.key, ecn.debt_share.key
    at_run = {_text(row, _CELLS): _text(row, _TEXT) for row in record[RECORD_EQUITY]}
    # A case that was renamed is known by its place.
    by_place = [*at_run.values()] if len(at_run) == len(cases) else [None] * len(cases)
    updated = []
    for case, in_its_place in zip(cases, by_place, strict=True):
        is_shared = equity_key in case.shared
        is_shared &= case.inputs.get(equity_key) == cases[0].inputs.get(equity_key)
        debt = case.inputs.get(debt_key, cases[0].inputs.get(debt_key) if is_shared else None)
        then = at_run.get(" ".join(case.name.split()) if len(cases) > 1 else "", in_its_place)
        now = case.inputs.get(equity_key)
        is_unchanged = now is None or (isinstance(now, float) and f"{now:.12f}" == then)
        if isinstance(debt, float) and then is not None and is_unchanged:
            inputs = {**case.inputs, equity_key: round(1 - debt, 14)}
            is_shared &= inputs.pop(debt_key, None) is None
            shared = case.shared if is_shared else case.shared - {equity_key}
            case = replace(case, inputs=inputs, shared=shared)
        updated.append(case)
    return updated


def _text(row: RecordRow, column: int) -> str:
    return row[column].text if column in row else ""


def read_record(file: InputFile) -> Record:
    """The rows of the record by their kind; empty lists if the workbook has none."""
    kinds = RECORD_POINT, RECORD_FORMULAS, RECORD_FAILURES, RECORD_EQUITY, RECORD_GUESS
    record: Record = {kind: [] for kind in kinds}
    for cells in file.rows(lambda sheet: results_format.is_named(sheet, results_format.ATTENTION)):
        row = {cell.column: cell for cell in cells} if isinstance(cells, list) else {}
        if _text(row, _GUESS_MARK) == RECORD_GUESS:
            record[RECORD_GUESS].append(row)
        elif _text(row, _KIND) in record:
            record[_text(row, _KIND)].append(row)
    return record


def _typed_over(file: InputFile, record: Mapping[str, Sequence[RecordRow]]) -> list[Message]:
    written = {_text(row, _CELLS): _ranges(_text(row, _TEXT)) for row in record[RECORD_FORMULAS]}
    formulas = sum(
        len(rows) * len(columns) for ranges in written.values() for rows, columns in ranges
    )
    passes = [
        _text(row, _TEXT) for row in record[RECORD_FAILURES] if _TEXT in row and not row[_TEXT].flaw
    ] == ["0"]
    if formulas > _QUICKLY_READ and passes:
        return []
    named: list[str] = []
    count = 0
    for sheet, ranges in written.items():
        # One sheet at a time, as together they may pass the limit on an input's cells.
        rows = (row for row in file.rows(sheet.__eq__) if isinstance(row, list))
        typed, elsewhere = _compare(rows, ranges)
        # Formulas elsewhere mean that rows or columns have moved: only the count still holds.
        if len(typed) > elsewhere:
            named += [sheet] if elsewhere else typed[:_MOST_NAMED]
            count += len(typed) - elsewhere
    if not count:
        return []
    message = _(
        "Formulas were typed over in {file}: {count} in all. This run has calculated them anew, "
        "and has not used the typed values.",
        file=file.name,
        count=count,
    )
    return [point("typed_over", named[:_MOST_NAMED], message)]


def _compare(rows: Iterable[list[Cell]], written: Ranges) -> tuple[list[str], int]:
    """The cells that hold a value in place of a formula, and how many formulas stand elsewhere."""
    typed, elsewhere = [], 0
    for cells in filter(None, rows):
        runs = [columns for down, columns in written if cells[0].row in down]
        ours = {column for run in runs for column in run}
        typed += [cell.address for cell in cells if cell.column in ours and not cell.formula]
        elsewhere += sum(cell.column not in ours for cell in cells if cell.formula)
    return typed, elsewhere


def _ranges(text: str) -> Ranges:
    return [
        (
            range(int(top), int(bottom or top) + 1),
            range(column_number(left), column_number(right or left) + 1),
        )
        for left, top, right, bottom in _RANGE.findall(text)
    ]
