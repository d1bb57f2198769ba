"""The rows of a list as families of cases that differ in numbers alone.

One row is read for its whole family, by the stages that read any case, and the others take their
numbers from the converted columns.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine import Case
from engine.cases.families import CaseList, alike, members
from engine.cases.methods import INPUTS
from engine.cases.readings import unpriced
from engine.cases.validate import own_entries
from engine.cases.values import surely_valid
from engine.cashflow.inputs import ecn
from engine.expr.nodes import Array
from engine.messages import Message
from engine_io.read.addresses import address
from engine_io.read.build import Built
from engine_io.read.cases.conversions import draws_on_others, in_model_units
from engine_io.read.cases.settle import weighed_by_value
from engine_io.read.lists.column_reader import ColumnReader, ConvertedColumn
from engine_io.read.lists.rows import Surroundings, case_in, names_in
from engine_io.read.lists.strips import Strip
from engine_io.read.readings.declaring import CaseAsRead
from engine_io.read.readings.finding import readings_of
from engine_io.vocabulary.conversions import OF_INVESTMENT

# A family's cells and messages have this for the number of the row. No float has as many digits.
_ANY_ROW = 98765432109876543210
_ANY_ROW_TEXT = str(_ANY_ROW)
_SIZE = ecn.unit_size.key


class StripCases(NamedTuple):
    """The cases of a strip. `errors` has a list for each family, as `cases.cases` has a case."""

    cases: CaseList
    names: list[str]
    rows: list[int]
    errors: Sequence[Sequence[Message]]
    readings: Sequence[Message]  # each once, with the cells of the first row that has it


def in_row(text: str, row: int) -> str:
    """What is said about a family, with the cells of one of its rows."""
    return text.replace(_ANY_ROW_TEXT, str(row))


def message_in_row(message: Message, row: int) -> Message:
    cells = (in_row(cell, row) for cell in message.cells)
    # A text that names no cell stays one that can be translated.
    text = in_row(message.text, row) if _ANY_ROW_TEXT in message.text else message.text
    return replace(message, text=text).at(cells)


def families_by_strip(around: Surroundings, has_unread: bool = False) -> Iterator[StripCases]:
    columns = around.listing.columns
    readers = {at: ColumnReader(at, matched, around.notation) for at, matched in columns.items()}
    keys = Counter(matched.quantity.key for matched in columns.values())
    weighed = weighed_by_value([matched.quantity for matched in columns.values()], around.shared)
    weighed |= {key for key, count in keys.items() if count > 1}
    for strip in around.listing.strips:
        converted = {
            at: reader.as_it_stands(strip)
            if columns[at].quantity.key in weighed
            else reader.converted(strip)
            for at, reader in readers.items()
            if at in strip.columns
        }
        yield _strip_cases(strip, converted, around, has_unread)


def _strip_cases(
    strip: Strip, converted: Mapping[int, ConvertedColumn], around: Surroundings, has_unread: bool
) -> StripCases:
    names, count = names_in(strip, around.listing), len(strip.rows)
    traits = [column.kinds for column in converted.values()]
    if (size := around.shared.get(_SIZE)) and size.number:
        sizes = (at for at in converted if around.listing.columns[at].quantity.key == _SIZE)
        traits += [converted[at].numbers == size.number for at in sizes]
    traits.append(_support_ends_early(converted, around, count))
    if around.elsewhere or around.context.counterfactuals:
        traits.append(_named_elsewhere(names, around))
    families: list[tuple[Case, set[str], Sequence[Message]]] = []
    family, numbers = np.zeros(count, int), dict[str, Array]()
    readings: dict[str, Message] = {}

    def read(rows: Array) -> tuple[Built, Sequence[Message]]:
        return case_in(strip.line(rows[0], _ANY_ROW), names[rows[0]], around)

    def add(rows: Array, outcome: tuple[Built, Sequence[Message]]) -> None:
        family[rows] = len(families)
        families.append((outcome[0].case, outcome[0].unreadable, outcome[1]))
        built = outcome[0]
        if not outcome[1]:
            for reading in readings_of(CaseAsRead(built.case, built.entries, has_unread)):
                message = message_in_row(unpriced(reading), strip.rows[rows[0]])
                readings.setdefault(message.text, message)

    for rows in members(alike(traits, count)[1]):
        outcome = read(rows)
        varying = _varying(strip, converted, rows) if len(rows) > 1 else {}
        own, fits = _in_the_case(outcome[0], varying, len(rows))
        for key, values in own.items():
            numbers.setdefault(key, np.full(count, np.nan))[rows[fits]] = values[fits]
        if fits.any():
            add(rows[fits], outcome if fits[0] else read(rows[fits]))
        if (odd := rows[~fits]).size:
            contents = (strip.columns[at].codes[odd] for at in converted)
            for same in members(alike(contents, len(odd))[1]):
                add(odd[same], outcome if odd[same[0]] == rows[0] else read(odd[same]))
    cases, unreadable, errors = zip(*families, strict=True)
    return StripCases(
        CaseList(cases, family, numbers, unreadable),
        names,
        strip.rows,
        errors,
        [*readings.values()],
    )


def _support_ends_early(
    converted: Mapping[int, ConvertedColumn], around: Surroundings, count: int
) -> Array:
    """A trait that decides a reading. Whether a number is 0 is part of its kind already."""

    def years(key: str) -> Array:
        shared = around.shared.get(key)
        found = np.full(count, (shared and shared.number) or np.nan)
        for at, column in converted.items():
            if around.listing.columns[at].quantity.key == key:
                found = np.where(np.isnan(column.numbers), found, column.numbers)
        return found

    return years("support_period") < years(ecn.economic_life.key)


def _named_elsewhere(names: Sequence[str], around: Surroundings) -> Array:
    """A trait that sets apart each row that other tables have values for, or that is named."""
    apart = {*around.elsewhere, *around.context.counterfactuals}
    return np.array([at * (name.casefold() in apart) for at, name in enumerate(names, 1)])


def _varying(
    strip: Strip, converted: Mapping[int, ConvertedColumn], rows: Array
) -> dict[str, Array]:
    """The numbers that differ within a family, by the address that its entries have."""
    numbers = ((at, column.numbers[rows]) for at, column in converted.items())
    return {
        address(strip.sheet, _ANY_ROW, at): values
        for at, values in numbers
        if values.min() < values.max()
    }


def _in_the_case(
    built: Built, varying: Mapping[str, Array], count: int
) -> tuple[dict[str, Array], Array]:
    """Those numbers by the case's keys and in its units, and the rows for which they are valid."""
    fits, own = np.ones(count, bool), dict[str, Array]()
    if not varying:
        return own, fits
    entries = {key: entry for key, entry in built.entries.items() if key in built.values}
    if not varying.keys() <= {entry.where for entry in entries.values()}:
        return own, ~fits
    if any(map(draws_on_others, entries.values())):
        return own, ~fits
    declared = {key: INPUTS[key] for key in built.case.inputs}
    declared |= {quantity.key: quantity for quantity, _value in own_entries(built.case)}
    sizes = None
    for key in sorted(entries, key=lambda key: key != _SIZE):
        entry, (at, _value) = entries[key], built.values[key]
        values = varying.get(entry.where)
        if entry.unit.measure == OF_INVESTMENT:  # which may be a sum of several columns
            return {}, np.zeros(count, bool)
        if entry.unit.is_total and not entry.unit.measure and sizes is not None:
            if entry.number is None:
                return {}, np.zeros(count, bool)
            with np.errstate(all="ignore"):
                values = (entry.number if values is None else values) / sizes
        elif values is None:
            continue
        elif entry.unit.is_total or entry.unit.measure:
            as_row = entry._replace(value=tuple(values.tolist()))
            values = np.array(in_model_units(as_row, built.entries))
        if key == _SIZE:
            sizes = values
        if at in declared:
            own[at] = values
            fits &= surely_valid(declared[at], values)
        elif key != _SIZE:  # which may serve only to divide totals
            return {}, np.zeros(count, bool)
    return own, fits
