"""What the money in a row with an unknown label would come to, if it counted."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.cases.case import OwnLine
from engine_io.read.cases.conversions import UnconvertibleError, in_model_units
from engine_io.read.cases.merge import EntriesByKey
from engine_io.read.log import Log, UnknownRow
from engine_io.read.meaning.entries import Entry
from engine_io.read.meaning.notation import Notation
from engine_io.read.meaning.own_lines import YearlyLine, as_money
from engine_io.read.meaning.recognise import MatchedRow
from engine_io.read.meaning.values import UnreadableError, number_in


class UnusedAmount(NamedTuple):
    label: str
    where: str
    value: float  # per kW, unless it is a yearly line
    line: OwnLine | None


def unused_amounts(
    unknown: Sequence[UnknownRow], case_name: str, entries: EntriesByKey, notation: Notation
) -> Iterator[UnusedAmount]:
    """A case without a value of its own takes the first one's."""
    for row, unit, where in unknown:
        quantity = as_money(row, unit) if where else None
        if quantity is None:
            continue
        own = (slot for name, slot in row.values.items() if name.casefold() == case_name.casefold())
        slot = next((slot for slot in (*own, row.slots()[0]) if slot.cell), None)
        if slot is None or (row.case and row.case.text.casefold() != case_name.casefold()):
            continue
        matched = MatchedRow(row, quantity, unit, row.label.address)
        try:
            number = number_in(slot, matched, notation, Log())
            value = in_model_units(Entry(quantity, number.value, where, unit=number.unit), entries)
        except (UnreadableError, UnconvertibleError):
            continue
        if value and isinstance(value, float):
            label = row.label.text
            line = (
                OwnLine(label, value, quantity.basis) if isinstance(quantity, YearlyLine) else None
            )
            yield UnusedAmount(label, where, value, line)
