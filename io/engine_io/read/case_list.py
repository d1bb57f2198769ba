"""Reads a table with one case per row as a stream, so that its length does not matter."""

import itertools
from collections.abc import Iterator

from engine import Case
from engine.model.inputs import Input
from engine_io.read.cases import build_case
from engine_io.read.cells import Cell, address
from engine_io.read.entries import Entries, EntryReader
from engine_io.read.findings import Findings
from engine_io.read.labels import Head, head_of, project_name
from engine_io.read.merge import Merger
from engine_io.read.recognise import Known, recognise
from engine_io.read.study import Opened
from engine_io.read.tables import FIRST_CASE, Row, Slot
from engine_io.read.units import is_unit
from engine_io.read.values import Habits, Interpreter


class CaseList:
    """Each row stands alone: a blank takes the default. `findings` fills as the rows are read."""

    def __init__(self, opened: Opened) -> None:
        self._file, self._header = opened.file, opened.tables.list_header
        self._sheet, self._header_row = self._header[0].sheet, self._header[0].row
        self.findings = Findings()
        self.findings.remarks += opened.file.remarks
        self.rows = 0
        self._habits = Habits()
        for row in self._body():
            self.rows += 1
            if len(self._habits.decimal_signs) < 2:
                self._habits.learn(row.values())

    def _body(self) -> Iterator[dict[int, Cell]]:
        for row in self._file.rows(lambda sheet: sheet == self._sheet):
            if isinstance(row, list) and row[0].row > self._header_row:
                yield {cell.column: cell for cell in row}

    def cases(self) -> Iterator[tuple[Case, set[str]]]:
        """Each case, with the inputs that could not be read."""
        body = self._body()
        first = next(body, {})
        has_units = all(
            isinstance(cell.value, str) and (is_unit(cell.text) or head_of(cell.text) is Head.UNIT)
            for cell in first.values()
        )
        self.rows -= has_units
        name_at = next((cell.column for cell in self._header if head_of(cell.text) is Head.CASE), 0)
        columns = self._columns(first if has_units else {})
        interpreter = Interpreter(self._habits, self.findings)
        reader = EntryReader(interpreter, self.findings)
        for row in body if has_units else itertools.chain([first], body):
            number, entries = next(iter(row.values())).row, Entries()
            before = len(self.findings.problems)
            for column, known in columns.items():
                if column in row:
                    reader.read_single(
                        known, Slot(address(self._sheet, number, column), row[column]), entries
                    )
            if max(row) > self._header[-1].column and self._file.delimiter:
                self.findings.problem(
                    row[max(row)].address,
                    "found more fields than the header has; expected a decimal comma to "
                    "stand in quotes.",
                )
            merged = Merger(entries.inputs, {}, {}, interpreter.currency, self.findings).merged()
            name = (
                row[name_at].text
                if name_at in row
                else str(merged[project_name.key].value)
                if project_name.key in merged
                else f"Row {number}"
            )
            case = build_case(name, merged, entries, interpreter.currency, (), self.findings)
            self.findings.name_case(name, before)
            yield case, entries.unreadable

    def _columns(self, units: dict[int, Cell]) -> dict[int, Known]:
        rows = [
            Row(cell, 0, units.get(cell.column), values={FIRST_CASE: Slot(cell.address, cell)})
            for cell in self._header
            if head_of(cell.text) not in (Head.CASE, Head.NOTE, Head.IGNORED)
        ]
        return {
            known.row.label.column: known
            for known in recognise(rows, self.findings)
            if isinstance(known.quantity, Input) or known.quantity is project_name
        }
