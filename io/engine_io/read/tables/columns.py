"""Works out what each column of a table holds."""

import itertools
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from engine.cashflow.inputs import ecn
from engine.model.inputs import Choice, Input
from engine.model.quantities import Quantity
from engine.model.units import TEXT
from engine.wording import _
from engine_io.read.cells import DATE, Cell
from engine_io.read.log import Log, quoted, shortened
from engine_io.read.tables.headers import is_a_unit
from engine_io.read.tables.typed import is_number, parse_number
from engine_io.vocabulary.heads import (
    CALENDAR_FROM,
    Head,
    head_in_any_language,
    head_of,
    names_year_zero,
    year_in,
)
from engine_io.vocabulary.labels import may_be_yearly, meaning, own_kind
from engine_io.vocabulary.words import means_none, means_solve, option_for

FIRST_CASE = ""  # the name of a column that is just headed "Value"
SPREAD = (Head.DISTRIBUTION, Head.LOW, Head.HIGH)
_WITHOUT_VALUES = (
    Head.KEY,
    Head.UNIT,
    Head.USED,
    Head.NOTE,
    Head.IGNORED,
    Head.NUMBERING,
    Head.CASE,
    Head.NAME,
    Head.DESCRIPTION,
)
_ROUGH_NUMBER = re.compile(r"\W*(?:[^\W\d]{1,7}\W*)?\d[\d.,\s]*\W*")
_SHORT_ROWS = ("feed_in_tariff", "replacement", "investment")

Line = dict[int, Cell]  # what one label heads, by position: a column, or a row in a turned table
_Lines = Sequence[tuple[Line, Quantity | None]]


class Columns(NamedTuple):
    """Each by its position. A column that is in none of them is not read."""

    heads: dict[int, Head]
    cases: dict[int, str]
    years: dict[int, int]
    first_year: int | None  # the calendar year that follows a column for year 0

    def with_head(self, wanted: Head) -> list[int]:
        return [at for at, head in self.heads.items() if head is wanted]


def columns_of(header: Line, body: Sequence[Line], label_at: int, log: Log) -> Columns:
    heads = {at: head_in_any_language(cell.text) for at, cell in header.items() if at != label_at}
    key_at = next((at for at, head in heads.items() if head is Head.KEY), label_at)
    lines = [(line, _quantity(line, key_at, label_at)) for line in body]
    end = _start_of_another_table(header, lines, label_at)
    heads = {at: head for at, head in heads.items() if at < end}
    for at in _stray_numbers(header, heads):
        del heads[at]
    years, first_year = _years({at: header[at] for at in heads})
    is_alone = len(years) == 1 and any(
        at not in years and head not in _WITHOUT_VALUES for at, head in heads.items()
    )
    if years and (is_alone or _numbers_name_cases(years, lines)):
        years, first_year = {}, None
    columns = Columns({}, {}, years, first_year)
    uncertain = Head.DISTRIBUTION in heads.values()
    with_heads = (
        *_WITHOUT_VALUES,
        *(SPREAD if uncertain else ()),
        *((Head.TOTAL, Head.SCENARIO) if years else ()),
    )
    for at, head in heads.items():
        cell = header[at]
        if cell.flaw and not (cell.flaw == DATE and at in years):
            log.error(
                "layout",
                cell.address,
                f"found {cell.flaw}; expected the head of a column, such as a year or the "
                "name of a case.",
            )
        elif head is Head.VALUE:
            columns.cases[at] = FIRST_CASE
        elif head is not None and head in with_heads:
            columns.heads[at] = head
        elif at not in years and _holds_units(at, lines):
            columns.heads[at] = Head.UNIT
        elif not (years or uncertain) and _is_a_case(at, columns, lines):
            columns.cases[at] = cell.text
        elif at not in years and any(at in line for line in body):
            log.warn(
                "unread_column",
                cell.address,
                _("What stands under “{head}” is not read as values.", head=shortened(cell.text)),
            )
    names = {at: name.casefold() for at, name in columns.cases.items()}
    _refuse_repeats(header, names, "case", log)
    _refuse_repeats(header, years, "year", log)
    if uncertain and not all(head in columns.heads.values() for head in SPREAD):
        log.error(
            "layout",
            header[label_at].address,
            "found a Distribution column; expected Low and High beside it.",
        )
    return columns


def _start_of_another_table(header: Line, lines: _Lines, label_at: int) -> float:
    """Past the values and an empty column, one of strange texts has another table's labels."""
    filled = set(header).union(*(line for line, _quantity in lines))
    numbers = (
        at for line, _quantity in lines for at in line if at > label_at and is_number(line[at])
    )
    start = min(numbers, default=math.inf)
    for at in sorted(
        position for position in filled if position > start and position - 1 not in filled
    ):
        cells = [line[at] for line, _quantity in lines if at in line]
        is_ours = at in header and head_of(header[at].text) in (Head.UNIT, Head.NOTE, Head.IGNORED)
        if cells and not is_ours and _holds_notes(at, lines) and not _holds_units(at, lines):
            return at
    return math.inf


def _is_a_case(at: int, columns: Columns, lines: _Lines) -> bool:
    """One without a value of its own must stand next to another, or be the first."""
    if _holds_notes(at, lines):
        return False
    return (
        not columns.cases
        or at - 1 in columns.cases
        or any(at in line for line, quantity in lines if quantity is not None)
        or any(at in line and own_kind(next(iter(line.values())).text) for line, _quantity in lines)
    )


def _stray_numbers(header: Line, heads: Mapping[int, Head | None]) -> list[int]:
    """Numbers that are no timeline, and stand apart from the columns of values."""
    numbers = [at for at in heads if is_number(header[at])]
    values = [at for at, head in heads.items() if at not in numbers and head not in _WITHOUT_VALUES]
    if not values or not numbers:
        return []
    years = {at: year for at in numbers if (year := year_in(header[at].text)) is not None}
    adjoining = {*values, *(at for at in years if years.get(at + 1) == years[at] + 1)}
    for at in (*numbers, *numbers[::-1]):
        if {at - 1, at + 1} & adjoining:
            adjoining.add(at)
    return [at for at in numbers if at not in adjoining]


def _years(header: Line) -> tuple[dict[int, int], int | None]:
    years = {at: year for at, cell in header.items() if (year := year_in(cell.text)) is not None}
    if any(years.get(at + 1) == 2010 for at, year in years.items() if year == 9):
        years = {at: year % 100 for at, year in years.items()}  # FY9, FY10
    if len(years) > 1 and (before := header.get(min(years) - 1)) and names_year_zero(before.text):
        years = {min(years) - 1: 0} | years
    start = min((year for year in years.values() if year >= CALENDAR_FROM), default=None)
    if start is None or min(years.values()) > 0:
        return years, None
    return {at: year + start - 1 if year <= 0 else year for at, year in years.items()}, start


def _refuse_repeats(header: Line, names: Mapping[int, object], what: str, log: Log) -> None:
    first: dict[object, int] = {}
    for at, name in names.items():
        if first.setdefault(name, at) != at:
            log.error(
                "conflict",
                [header[first[name]].address, header[at].address],
                f"found {quoted(header[at].text)} twice; expected each {what} once.",
            )


def _filled_at(positions: Sequence[int], lines: _Lines) -> Iterator[Input]:
    """The inputs that have a value there, other than a zero."""
    return (
        quantity
        for line, quantity in lines
        if isinstance(quantity, Input) and any(_is_set(line.get(at)) for at in positions)
    )


def _is_set(cell: Cell | None) -> bool:
    if cell is None or means_none(cell.text):
        return False
    typed = parse_number(cell.text)
    return typed is None or any(value for value, _decimals in typed.readings.values())


def _numbers_name_cases(numbered: Mapping[int, int], lines: _Lines) -> bool:
    """2007 and 2008 may head cases: then they are too few, or head inputs that are single."""
    positions = list(numbered)
    filled = list(_filled_at(positions, lines))
    if min(numbered.values()) <= 0 or not filled:
        return False
    lives = [
        cell.value
        for line, quantity in lines
        if quantity is ecn.economic_life
        for cell in line.values()
        if isinstance(cell.value, float)
    ]
    must_cover = any(
        not declared.may_end_early and declared.key not in _SHORT_ROWS
        for declared in _filled_at(positions[-1:], lines)
    )
    too_few = bool(lives) and 2 * len(positions) < lives[0]
    if too_few and (must_cover or ecn.economic_life in filled):
        return True
    in_sequence = all(
        numbered[right] == numbered[left] + 1 for left, right in itertools.pairwise(positions)
    )
    # An investment may be spread over years, but not over all the years of a running plant.
    is_spread = ecn.investment not in _filled_at(positions[-1:], lines) or len(filled) == 1
    single_values_differ = any(
        not may_be_yearly(declared) and not (declared is ecn.investment and is_spread)
        for declared in _filled_at(positions[1:], lines)
    )
    is_whole_case = ecn.investment in filled or ecn.economic_life in filled
    return is_whole_case and (len(positions) == 1 or not in_sequence or single_values_differ)


def _holds_units(at: int, lines: _Lines) -> bool:
    cells = [line[at] for line, quantity in lines if at in line and quantity is not None]
    return 2 * sum(map(is_a_unit, cells)) > len(cells)


def _holds_notes(at: int, lines: _Lines) -> bool:
    cells = [(line[at], quantity) for line, quantity in lines if at in line]
    # Beside choices alone, a text that is no option is more likely a mistyped one.
    if all(isinstance(quantity, Choice) for _cell, quantity in cells) and len(cells) < 3:
        return False
    return bool(cells) and not any(_may_be_value(*pair) for pair in cells)


def _quantity(line: Line, *positions: int) -> Quantity | None:
    meanings = (meaning(line[at].text) for at in positions if at in line and len(line) > 1)
    return next((labelled.quantity for labelled in meanings if labelled), None)


def _may_be_value(cell: Cell, quantity: Quantity | None) -> bool:
    if cell.flaw or is_number(cell) or means_none(cell.text) or _ROUGH_NUMBER.fullmatch(cell.text):
        return True
    if isinstance(quantity, Choice):
        return option_for(quantity, cell.text) is not None
    if quantity is ecn.feed_in_tariff:
        return means_solve(cell.text)
    return quantity is not None and quantity.unit is TEXT
