"""Works out what each column of a table holds, and turns its lines into rows of an input."""

import itertools
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.cashflow.inputs import ecn
from engine.model.inputs import Choice, Input
from engine_io.read.cells import Cell, address
from engine_io.read.findings import Findings, quoted
from engine_io.read.labels import Head, head_of, meaning, project_name, year_in
from engine_io.read.numbers import is_placeholder, means_none, parse_number
from engine_io.read.scan import Block

FIRST_CASE = ""  # the name of a column that is just headed "Value"
_SPREAD = (Head.DISTRIBUTION, Head.LOW, Head.HIGH)


class Slot(NamedTuple):
    """A place for a value, filled or not."""

    where: str
    cell: Cell | None


@dataclass
class Row:
    label: Cell
    table: int
    unit: Cell | None = None
    note: str = ""
    case: Cell | None = None  # in a Case column
    values: dict[str, Slot] = field(default_factory=dict)  # by case
    used: Slot | None = None
    years: dict[int, Slot] = field(default_factory=dict)
    spread: list[Slot] = field(default_factory=list)  # distribution, low and high

    def filled(self) -> list[Cell]:
        slots = [
            *self.values.values(),
            *self.years.values(),
            *self.spread,
            *filter(None, [self.used]),
        ]
        return [slot.cell for slot in slots if slot.cell]


class Table:
    """Positions are columns, or rows in a turned table; a line is what one label heads."""

    def __init__(self, block: Block, number: int, findings: Findings, delimiter: str) -> None:
        self._block, self._number, self._findings, self._delimiter = (
            block,
            number,
            findings,
            delimiter,
        )
        self.title = block.title
        self._label_at = self._position(block.corner)
        lines: dict[int, dict[int, Cell]] = {}
        for cell in (cell for row in (block.header, *block.body) for cell in row):
            lines.setdefault(self._line(cell), {})[self._position(cell)] = cell
        self._header = lines.pop(self._line(block.corner))
        self._lines = dict(sorted(lines.items()))
        if block.turned:
            self._head_the_units()
        self._heads: dict[int, Head] = {}
        self._years: dict[int, int] = {}
        self.cases: dict[int, str] = {}
        self._read_header()
        self._spread_merged_cells()

    def _position(self, cell: Cell) -> int:
        return cell.row if self._block.turned else cell.column

    def _line(self, cell: Cell) -> int:
        return cell.column if self._block.turned else cell.row

    def _where(self, line: int, position: int) -> str:
        row, column = (position, line) if self._block.turned else (line, position)
        return address(self._block.corner.sheet, row, column)

    def _head_the_units(self) -> None:
        """Under a row of labels, the row of units often has no head."""
        below = self._label_at + 1
        if below not in self._header and any(below in line for line in self._lines.values()):
            self._header[below] = self._block.corner._replace(row=below, value="Unit")

    def _read_header(self) -> None:
        heads = {
            at: head_of(cell.text) for at, cell in self._header.items() if at != self._label_at
        }
        uncertain = Head.DISTRIBUTION in heads.values()
        numbered = {
            at: year for at in heads if (year := year_in(self._header[at].text)) is not None
        }
        if numbered and not self._numbers_name_cases(numbered):
            self._years = numbered
        for at, head in heads.items():
            cell = self._header[at]
            if cell.flaw:
                self._findings.problem(
                    cell.address,
                    f"found {cell.flaw}; expected the head of a column, such as a year or "
                    "the name of a case.",
                )
            elif head is Head.VALUE:
                self.cases[at] = FIRST_CASE
            elif head in (Head.UNIT, Head.USED, Head.NOTE, Head.IGNORED, Head.CASE) or (
                uncertain and head in _SPREAD
            ):
                self._heads[at] = head
            elif at in self._years or (self._years and head is Head.TOTAL):
                continue
            elif not (self._years or uncertain or self._is_all_text(at)):
                self.cases[at] = cell.text
            elif any(at in line for line in self._lines.values()):
                self._findings.remark(
                    cell.address, f"what stands under {quoted(cell.text)} is not read as values."
                )
        self._check_header(uncertain)

    def _check_header(self, uncertain: bool) -> None:
        for names, what in ((self.cases, "case"), (self._years, "year")):
            first: dict[object, int] = {}
            for at, name in names.items():
                if first.setdefault(name, at) != at:
                    both = f"{self._header[first[name]].address} and {self._header[at].address}"
                    self._findings.problem(
                        both,
                        f"found {quoted(self._header[at].text)} twice; expected each {what} once.",
                    )
        if uncertain and not all(head in self._heads.values() for head in _SPREAD):
            self._findings.problem(
                self._block.corner.address,
                "found a Distribution column; expected Low and High beside it.",
            )

    def _inputs_filled_at(self, positions: list[int]) -> Iterator[Input]:
        for line in self._lines.values():
            found = meaning(line[self._label_at].text) if self._label_at in line else None
            if found and isinstance(found.quantity, Input) and any(at in line for at in positions):
                yield found.quantity

    def _numbers_name_cases(self, numbered: Mapping[int, int]) -> bool:
        """2007 and 2008 may head two cases. Then inputs that have no yearly values differ too."""
        positions = list(numbered)
        filled = list(self._inputs_filled_at(positions))
        if ecn.investment not in filled and ecn.economic_life not in filled:
            return False
        in_sequence = all(
            numbered[right] == numbered[left] + 1 for left, right in itertools.pairwise(positions)
        )
        return (
            len(positions) == 1
            or not in_sequence
            or any(not each.yearly for each in self._inputs_filled_at(positions[1:]))
        )

    def _is_all_text(self, at: int) -> bool:
        """A column of remarks under a head that we do not know."""
        seen = False
        for line in self._lines.values():
            if (cell := line.get(at)) is None:
                continue
            found = meaning(line[self._label_at].text) if self._label_at in line else None
            quantity = found.quantity if found else None
            if (
                isinstance(cell.value, float)
                or cell.flaw
                or parse_number(cell.text)
                or means_none(cell.text)
            ):
                return False
            if (
                isinstance(quantity, Choice) and quantity.option_for(cell.text)
            ) or quantity is project_name:
                return False
            seen = True
        return seen

    def _spread_merged_cells(self) -> None:
        """A unit or a value that is merged over several cells stands for each of them."""
        units = [at for at, head in self._heads.items() if head is Head.UNIT]
        values = [*self.cases, *self._years]
        for _, top, left, bottom, right in self._block.merged:
            (first, last), (start, end) = (
                ((left, right), (top, bottom))
                if self._block.turned
                else ((top, bottom), (left, right))
            )
            cell = self._lines.get(first, {}).get(start)
            if cell is None or start not in (*units, *values):
                continue
            for number, line in self._lines.items():
                if first <= number <= last and self._label_at in line:
                    line |= {
                        at: cell
                        for at in (units if start in units else values)
                        if start <= at <= end
                    }

    def rows(self) -> Iterator[Row]:
        for number, line in self._lines.items():
            row = self._row(number, line)
            if self._label_at in line:
                self._check_beside(line)
                yield row
            elif numbers := [
                cell
                for cell in row.filled()
                if isinstance(cell.value, float) or parse_number(cell.text)
            ]:
                self._findings.remark(
                    numbers[0].address,
                    f"{quoted(numbers[0].text)} has no label, so it is not read.",
                )

    def _row(self, number: int, line: Mapping[int, Cell]) -> Row:
        def slot(at: int) -> Slot:
            cell = line.get(at)
            return Slot(
                self._where(number, at),
                None
                if cell is None or (isinstance(cell.value, str) and is_placeholder(cell.value))
                else cell,
            )

        row = Row(line.get(self._label_at, self._block.corner), self._number)
        row.values = {name: slot(at) for at, name in self.cases.items()}
        row.years = {year: slot(at) for at, year in self._years.items()}
        row.spread = [
            slot(at) for wanted in _SPREAD for at, head in self._heads.items() if head is wanted
        ]
        for at, head in self._heads.items():
            if head is Head.USED:
                row.used = slot(at)
            elif head is Head.UNIT:
                row.unit = row.unit or line.get(at)
            elif head is Head.CASE:
                row.case = line.get(at)
            elif head is Head.NOTE and at in line:
                row.note = f"{row.note}; {line[at].text}" if row.note else line[at].text
        return row

    def _check_beside(self, line: Mapping[int, Cell]) -> None:
        """A number just beside the values may have been meant as one, or as part of one."""
        label = line[self._label_at].text
        if not meaning(label):
            return
        for at in (*self.cases, *self._years):
            beside = line.get(at + 1)
            if beside is None or at + 1 in self.cases or at + 1 in self._years:
                continue
            left = line[at].text if at in line else ""
            if (
                self._delimiter == ","
                and re.fullmatch(r"-?[\d.]+", left)
                and re.fullmatch(r"\d+ ?%?", beside.text)
                and (at + 1 not in self._header or "." not in left)
            ):
                self._findings.problem(
                    line[at].address,
                    f"{label}: found {left} with {beside.text} in the next field, which may "
                    f"be {left} or {left},{beside.text}; expected a decimal comma to stand "
                    "in quotes.",
                )
            elif at + 1 not in self._header and (
                isinstance(beside.value, float) or parse_number(beside.text)
            ):
                self._findings.remark(
                    beside.address,
                    f"{quoted(beside.text)} is in a column without a head, so it is not read.",
                )
