"""Tells which rows head a table."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from engine.cashflow.own_lines import TERMS
from engine.model.inputs import Input, squeeze
from engine.model.quantities import Line
from engine_io.read.cells import Cell, MergedRange
from engine_io.read.tables.typed import is_number
from engine_io.vocabulary.heads import CALENDAR_FROM, Head, head_of, year_in
from engine_io.vocabulary.labels import is_input, may_be_yearly, meaning, own_kind
from engine_io.vocabulary.suggestions import suggestion
from engine_io.vocabulary.units import is_unit
from engine_io.vocabulary.words import means_none

_FAR = 10**6
_DATA_HEADS = (Head.UNIT, Head.VALUE, Head.USED, Head.DISTRIBUTION)
_ABOUT_SCENARIOS = re.compile(
    r"^(?:table|tabel|tabelle|tableau) [\w.]*\d[:.]?|"
    r"(?:\b(?:by|per|par|nach|je) )?(?:s[cz][eé]nari(?:o['’]?s?|en)|forecasts?|curves?|"
    r"projections?|prognosen?|raming(?:en)?|prévisions?)\b(?: (?:for|of|voor|für|de|du)\b)?",
    re.IGNORECASE,
)


@dataclass
class Block:
    """A table's cells. In a turned one the labels run across, and the years or values down."""

    corner: Cell
    header: list[Cell]
    last_column: int
    turned: bool
    subject: str = ""  # the yearly input that its corner or title names, for rows that name none
    title: str = ""
    above: dict[int, Cell] = field(default_factory=dict)  # the row above, if it has units or years
    body: list[list[Cell]] = field(default_factory=list)
    margin: dict[int, str] = field(default_factory=dict)  # by row, the heading to its left
    merged: list[MergedRange] = field(default_factory=list)
    found_at: str = ""  # its range, if it was found by what it holds and may be a side table
    last_row: int = 0  # of a list, whose body is not kept

    @property
    def address(self) -> str:
        """A header that was supplied may lie above the sheet's first row."""
        return (self.corner if self.corner.row else self.body[0][0]).address

    def holds(self, cell: Cell) -> bool:
        return self.header[0].column <= cell.column <= self.last_column

    def split(self, row: list[Cell]) -> tuple[list[Cell], list[Cell]]:
        """The cells that it holds, and the others. Most rows lie inside from end to end."""
        if not row or (self.holds(row[0]) and self.holds(row[-1])):
            return row, []
        return list(filter(self.holds, row)), list(itertools.filterfalse(self.holds, row))

    def overlaps(self, other: "Block") -> bool:
        return (
            self.header[0].column <= other.header[-1].column
            and other.header[0].column <= self.header[-1].column
        )


def head_in(cell: Cell) -> Head | None:
    text = cell.value
    # No head ends in a digit, and most cells of a long table do.
    return head_of(text) if isinstance(text, str) and text[-1:] not in "0123456789" else None


def names_an_input(cell: Cell) -> bool:
    return isinstance(cell.value, str) and is_input(cell.text)


def is_header(text: str) -> bool:
    return head_of(text) is not None or is_input(text.strip())


def is_a_unit(cell: Cell) -> bool:
    """Initials and one-letter symbols read as units too, so they do not count."""
    return (
        not is_number(cell)
        and not means_none(cell.text)
        and not re.fullmatch("[A-VX-Z]{2,3}|[A-Za-z]", cell.text)
        and is_unit(cell.text)
    )


def are_years(cells: Sequence[Cell]) -> bool:
    """Three or more in a row."""
    years = [year_in(cell.text) for cell in cells]
    return len(years) >= 3 and all(
        left is not None and right == left + 1 for left, right in itertools.pairwise(years)
    )


def _is_timeline(cells: Sequence[Cell]) -> bool:
    """Unlike prices of 50, 51 and 52."""
    return are_years(cells) and not 1 < (year_in(cells[0].text) or 0) < CALENDAR_FROM


def subject_in(text: str) -> str:
    """The label in a title such as “Market price scenarios (€/MWh)”, if it is a yearly input's."""
    label = " ".join(_ABOUT_SCENARIOS.sub(" ", text[:200]).split()).strip(":,- ")
    labelled = meaning(label) if is_input(label) else None
    return label if labelled and any(map(may_be_yearly, labelled.quantities)) else ""


def heads_a_list(row: list[Cell]) -> bool:
    inputs = len({cell.text for cell in row if names_an_input(cell) and not head_in(cell)})
    if inputs < 4 and row and head_in(row[0]) in (Head.CASE, Head.NAME):
        # Only a likely header is worth loading the translations for.
        found = (meaning(cell.text) for cell in row if not head_in(cell) and not is_number(cell))
        inputs = len(
            {
                labelled.quantity.key
                for labelled in found
                if labelled and isinstance(labelled.quantity, Input)
            }
        )
    if inputs >= 4:
        return True
    named = [
        at for at, cell in enumerate(row) if inputs and head_in(cell) in (Head.CASE, Head.NAME)
    ]
    return bool(named) and (inputs >= 2 or named[0] == 0) and not any(map(is_number, row))


def tables_headed_by(row: list[Cell], subject: str = "") -> Iterator[Block]:
    """`subject` is the input that the title above this row names."""
    heads = [head_in(cell) for cell in row]
    if not any(heads):
        return
    corners = [at for at, head in enumerate(heads) if head in (Head.LABEL, Head.YEAR)]
    corners = corners or _other_corner(row, heads)
    # In an input's own row, “year” is its unit.
    if corners and heads[corners[0]] is Head.YEAR and any(map(names_an_input, row[: corners[0]])):
        return
    starts = [_start(row, at, at == corners[0]) for at in corners]
    for at, start, end in zip(corners, starts, [*starts[1:], len(row)], strict=False):
        right = row[at + 1 : end]
        has_data_head = any(head in _DATA_HEADS for head in heads[start:end])
        years = [cell for cell in right if year_in(cell.text) is not None]
        years_across = len(years) > 1 and (
            has_data_head or len(years) == len(right) or are_years(years)
        )
        by_year = heads[at] is Head.YEAR
        if years_across or (has_data_head and not by_year):
            last = row[end].column - 1 if end < len(row) else _FAR
            yield Block(row[at], row[start:end], last, False, subject if years_across else "")
        elif (
            heads[at] in (Head.LABEL, Head.YEAR)
            and right
            and ((by_year and subject) or any(_may_run_down(cell, by_year) for cell in right))
        ):
            yield Block(row[at], row[at:end], right[-1].column, True, subject)


def scenarios_headed_by(row: list[Cell], below: Sequence[list[Cell]], subject: str) -> Block | None:
    """A table with an input in its corner, or with only years under a title that names one."""
    first = row[0]
    if subject and first.column > 1 and _is_timeline(row):
        corner = first._replace(column=first.column - 1, value="Scenario", flaw="")
        return Block(corner, [corner, *row], _FAR, False, subject)
    # Looking up the label is the slow part, so rows of one or two values are ruled out first.
    may_head = len(row) > 3 or (len(row) > 1 and not any(map(is_number, row)))
    named = may_head and isinstance(first.value, str) and subject_in(first.text)
    if not named:
        return None
    if _is_timeline([cell for cell in row[1:] if not head_in(cell) and not is_a_unit(cell)]):
        return Block(first, row, _FAR, False, named)
    under = [row_below[0] for row_below in below if row_below[0].column == first.column]
    is_a_title = any(head_in(cell) in (Head.YEAR, Head.LABEL) for cell in under)
    if not is_a_title and not any(map(is_number, row)) and are_years(under[-3:]):
        return Block(first, row, row[-1].column, True, named)
    return None


def timeline_without_corner(row: list[Cell], below: Sequence[list[Cell]]) -> Block | None:
    """Years with nothing above the labels, or a column of dates, where a yearly input follows."""
    first = row[0]
    if squeeze(first.text) in ("date", "datum", "period", "periode"):
        under = [row_below[0] for row_below in below if row_below[0].column == first.column]
        if are_years(under[-3:]) and any(map(_names_a_yearly_input, row[1:])):
            return Block(first, row, row[-1].column, True)
    if not below or not _is_timeline(row[1:] if head_in(first) is Head.UNIT else row):
        return None
    label = below[0][0]
    if label.column >= first.column or not _names_a_yearly_input(label):
        return None
    corner = first._replace(column=label.column, value="Parameter", flaw="")
    return Block(corner, [corner, *row], _FAR, False)


def _names_a_yearly_input(cell: Cell) -> bool:
    """Not by a word such as Production or Interest, which heads the lines of any cash flow."""
    labelled = meaning(cell.text) if names_an_input(cell) else None
    return labelled is not None and not labelled.by_unit and may_be_yearly(labelled.quantity)


def _other_corner(row: list[Cell], heads: list[Head | None]) -> list[int]:
    """Words such as Item head other things too, so they need more beside them."""
    by_year = are_years([cell for cell in row if year_in(cell.text) is not None])
    if Head.VALUE not in heads and Head.UNIT not in heads and not by_year:
        return []
    for head in (Head.DESCRIPTION, Head.KEY, Head.SCENARIO, Head.NAME):
        is_enough = {
            Head.SCENARIO: by_year,
            Head.NAME: Head.VALUE in heads and not heads_a_list(row),
        }.get(head, True)
        if head in heads and is_enough:
            return [heads.index(head)]
    # Input, Unit, Value
    return [0] if heads[0] is Head.VALUE and (Head.VALUE in heads[1:] or by_year) else []


def _start(row: list[Cell], corner: int, is_first: bool) -> int:
    """Columns may stand directly left of the labels, unless another table can claim them."""
    heads = (Head.IGNORED, Head.KEY, Head.NUMBERING, Head.CASE, Head.SCENARIO)
    start = corner
    while (
        start
        and row[start - 1].column == row[start].column - 1
        and head_in(row[start - 1]) in (*heads, *(_DATA_HEADS if is_first else ()))
    ):
        start -= 1
    return start


def _may_run_down(cell: Cell, by_year: bool) -> bool:
    """A mistyped label counts too, so that it is reported and not passed over."""
    if not isinstance(cell.value, str) or head_in(cell):
        return False
    if labelled := meaning(cell.text):
        quantities = labelled.quantities
    elif kind := own_kind(cell.text):
        return not (by_year and kind in TERMS)
    elif (near := suggestion(cell.text)) and near.is_a_slip:
        quantities = near.known.quantities
    else:
        return False
    return not by_year or any(
        isinstance(quantity, Line) or may_be_yearly(quantity) or quantity.key == "investment"
        for quantity in quantities
    )
