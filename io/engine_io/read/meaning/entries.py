"""Reads rows into entries: one quantity's value for one case, and the cells that it came from."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from engine.cases.implied import SOLVED_BY_A_WORD
from engine.cases.methods import INPUTS
from engine.cashflow import subtotals
from engine.cashflow.inputs import ecn
from engine.cashflow.inputs.support import GIVEN, SOLVED
from engine.cashflow.own_lines import INDEXATION
from engine.messages import error
from engine.model.inputs import Choice, Input, Value
from engine.model.quantities import Line, Quantity
from engine.model.units import TEXT
from engine.wording import _
from engine_io.read.cells import Cell
from engine_io.read.log import Log, shortened
from engine_io.read.meaning.notation import Notation
from engine_io.read.meaning.own_lines import OwnTerm
from engine_io.read.meaning.recognise import MatchedRow
from engine_io.read.meaning.values import Number, UnreadableError, number_in
from engine_io.read.row import Slot
from engine_io.vocabulary import labels
from engine_io.vocabulary.conversions import Conversion
from engine_io.vocabulary.words import means_inflation, means_none, means_solve, option_for

# Their defaults are not zero, so a word for none must not leave them to it.
_NONE_IS_ZERO = ("feed_in_tariff", "basic_tariff", "credit_basis_cut", "indexed_share")
_SOLVED_BY_A_WORD = {declared.key: choice for declared, choice in SOLVED_BY_A_WORD.items()}
FOLLOW_INFLATION = [declared.key for declared in subtotals.FOLLOW_INFLATION]  # when they are blank
AT_INFLATION = "inflation"  # the value of one that says CPI, until its case has a number for that


def is_an_indexation(quantity: Quantity) -> bool:
    is_own = isinstance(quantity, OwnTerm) and quantity.basis == INDEXATION
    return is_own or quantity.key in (
        *FOLLOW_INFLATION,
        "tariff_indexation",
        "tax_credit_indexation",
    )


class Entry(NamedTuple):
    quantity: Quantity
    value: Value | None  # None: said to be none
    where: str
    cells: tuple[Cell, ...] = ()
    matched: MatchedRow | None = None  # its row; none if the reader inferred it
    unit: Conversion = Conversion()  # for what only the case can convert
    last_digit: float = 0.0
    fills_in: bool = False  # from the column "Value used"
    series: Series | None = None
    is_inferred: bool = False  # no cell states it

    @property
    def key(self) -> str:
        scenario = self.matched and self.matched.scenario
        return f"{self.quantity.key}: {scenario.casefold()}" if scenario else self.quantity.key

    @property
    def label(self) -> str:
        """As the user wrote it, if a row has it."""
        return self.matched.row.label.text if self.matched else self.quantity.label

    @property
    def is_by_a_word(self) -> bool:
        """A choice that a word such as solve has made, in the cell of the tariff or the grant."""
        row = self.matched.quantity.key if self.matched else ""
        return _SOLVED_BY_A_WORD.get(row) is self.quantity

    @property
    def table(self) -> int:
        return self.matched.row.table if self.matched else -1

    @property
    def note(self) -> str:
        return self.matched.row.note if self.matched else ""

    @property
    def number(self) -> float | None:
        return self.value if isinstance(self.value, float) else None


class Series(NamedTuple):
    """A row's numbers by the year that heads them, before they have a place on a timeline."""

    matched: MatchedRow
    numbers: dict[int, Number]

    def cells(self, years: list[int] | None = None) -> tuple[Cell, ...]:
        slots = self.matched.row.years
        return tuple(
            filter(None, (slots[year].cell for year in (self.numbers if years is None else years)))
        )


@dataclass
class CaseEntries:
    """All that a file says about one case."""

    entries: list[Entry] = field(default_factory=list)
    series: list[Series] = field(default_factory=list)
    blanks: dict[str, str] = field(default_factory=dict)  # where an input could have stood
    unreadable: set[str] = field(default_factory=set)


def read_single(
    matched: MatchedRow,
    slot: Slot,
    notation: Notation,
    into: CaseEntries,
    log: Log,
    fills_in: bool = False,
) -> None:
    quantity, cell = matched.quantity, slot.cell
    if cell is None:
        into.blanks.setdefault(quantity.key, slot.where)
        return
    entry = Entry(quantity, None, slot.where, (cell,), matched, fills_in=fills_in)
    if (in_words := _in_words(entry, cell, log)) is not None:
        into.entries += in_words
    elif isinstance(quantity, Line):
        log.point(
            "line_as_input",
            slot.where,
            _(
                "“{label}” is a line of the cash flow, not an input, so it is not read. Give it "
                "by year to compare with it.",
                label=shortened(matched.row.label.text),
            ),
            [cell],
        )
    elif number := read_number(matched, slot, notation, into, log):
        counts = matched.times.filled() if matched.times else []
        log.account_for(counts)
        value = number.value * (float(counts[0].value) if counts else 1)
        into.entries.append(
            entry._replace(value=value, unit=number.unit, last_digit=number.last_digit)
        )


def _in_words(entry: Entry, cell: Cell, log: Log) -> list[Entry] | None:
    """What a name, an option or a word such as none comes to; None for what should be a number."""
    quantity = entry.quantity
    is_choice = isinstance(quantity, Choice)
    if cell.flaw or (isinstance(cell.value, float) and not is_choice and quantity.unit is not TEXT):
        return None
    text = cell.text
    if isinstance(quantity, Choice) and (option := option_for(quantity, text)):
        return [entry._replace(value=option)]
    if means_none(text) and (is_choice or isinstance(quantity, Input) or quantity.unit is not TEXT):
        is_word = any(map(str.isalpha, text))
        if is_word and isinstance(quantity, Choice) and quantity.default != "no":
            log.point(
                "no_such_option",
                entry.where,
                _(
                    "“{label}” has no option “{text}”, so its default is used.",
                    label=quantity.label,
                    text=text,
                ),
            )
        return [entry._replace(value=0.0 if is_word and quantity.key in _NONE_IS_ZERO else None)]
    if is_choice or quantity.unit is TEXT:
        return [entry._replace(value=text)]
    choice = _SOLVED_BY_A_WORD.get(quantity.key)
    if choice is not None and not text[-1:].isdigit():
        option = SOLVED if means_solve(text) else option_for(choice, text)
        if option not in (None, GIVEN):
            return [entry, entry._replace(quantity=choice, value=option)]
    if is_an_indexation(quantity) and means_inflation(text):
        return [entry._replace(value=AT_INFLATION)]
    if quantity.key == "depreciation_schedule":
        method = INPUTS["depreciation_method"]
        if isinstance(method, Choice) and (option := option_for(method, text)):
            return [entry._replace(quantity=method, value=option)]
    return None


def read_series(matched: MatchedRow, notation: Notation, into: CaseEntries, log: Log) -> None:
    numbers = {
        year: Number(0.0)
        if means_none(slot.cell.text) and not slot.cell.flaw
        else read_number(matched, slot, notation, into, log)
        for year, slot in sorted(matched.row.years.items())
        if slot.cell
    }
    if all(numbers.values()):
        into.series.append(
            Series(matched, {year: number for year, number in numbers.items() if number})
        )


def read_years(matched: MatchedRow, notation: Notation, into: CaseEntries, log: Log) -> None:
    """A single input may stand in the first column of a timeline, with zeros after it."""
    quantity, years = matched.quantity, matched.row.years
    if isinstance(quantity, Line) or labels.may_be_yearly(quantity) or quantity is ecn.investment:
        read_series(matched, notation, into, log)
        return
    filled = {year: slot.cell.text for year, slot in years.items() if slot.cell}
    given = [year for year, text in filled.items() if text != "0" and not means_none(text)]
    if len(given) <= 1 and (year := (given or [min(filled)])[0]) == min(years):
        read_single(matched, years[year], notation, into, log)
        log.account_for(slot.cell for other, slot in years.items() if slot.cell and other != year)
    else:
        refuse(
            matched,
            years[max(filled)].where,
            into,
            log,
            "found values by year; expected one value. If these columns are cases, head them "
            "with names.",
        )


def read_number(
    matched: MatchedRow, slot: Slot, notation: Notation, into: CaseEntries, log: Log
) -> Number | None:
    try:
        return number_in(slot, matched, notation, log)
    except UnreadableError as fault:
        refuse(matched, slot.where, into, log, str(fault), *fault.related)
        return None


def refuse(
    matched: MatchedRow, where: str, into: CaseEntries, log: Log, message: str, *related: str
) -> None:
    into.unreadable.add(labels.MODEL_KEYS.get(matched.quantity.key, matched.quantity.key))
    refused = error("bad_value", where, f"{matched.row.label.text}: {message}")
    log.add(replace(refused, related=related))
