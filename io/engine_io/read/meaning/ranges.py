"""Reads the rows of an Uncertainty table."""

from collections.abc import Iterable
from typing import NamedTuple

from engine_io.read.log import Log
from engine_io.read.meaning.entries import CaseEntries, Entry, read_number, refuse
from engine_io.read.meaning.notation import Notation
from engine_io.read.meaning.own_lines import OWN, OwnTerm, YearlyLine
from engine_io.read.meaning.recognise import MatchedRow
from engine_io.vocabulary import labels
from engine_io.vocabulary.words import distribution_for


class Range(NamedTuple):
    key: str
    distribution: str
    ends: Entry  # its value is the low and the high end


def ranges_in(rows: Iterable[MatchedRow], notation: Notation, log: Log) -> list[Range]:
    return [found for matched in rows if (found := _range(matched, notation, log))]


def _range(matched: MatchedRow, notation: Notation, log: Log) -> Range | None:
    slots, quantity, scratch = matched.row.spread, matched.quantity, CaseEntries()
    cells = tuple(slot.cell for slot in slots if slot.cell)
    if len(slots) != 3 or not cells:
        return None
    is_a_part = quantity.key.startswith(OWN) and not isinstance(quantity, YearlyLine | OwnTerm)
    if quantity in (labels.net_hours, labels.net_tax) or is_a_part:
        message = (
            "found a range for a net figure or an own line; expected it for the input that this "
            "is part of or follows from."
        )
        refuse(matched, slots[0].where, scratch, log, message)
        return None
    if blank := next((slot for slot in slots if not slot.cell), None):
        message = "found a blank; expected a distribution, a low and a high value."
        refuse(matched, blank.where, scratch, log, message)
        return None
    low, high = (read_number(matched, slot, notation, scratch, log) for slot in slots[1:])
    if low is None or high is None:
        return None
    return Range(
        labels.MODEL_KEYS.get(quantity.key, quantity.key),
        distribution_for(cells[0].text) or cells[0].text,
        Entry(quantity, (low.value, high.value), slots[0].where, cells, matched, low.unit),
    )
