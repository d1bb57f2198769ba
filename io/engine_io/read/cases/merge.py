"""Merges a case's entries into one for each input; two that differ are an error."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from engine.cases.values import same, spoken
from engine.cashflow.inputs import breakdown, ecn
from engine.model.inputs import Input, Value
from engine.wording import _
from engine_io.read.log import Log
from engine_io.read.meaning.entries import Entry

EntriesByKey = dict[str, Entry]  # one entry for each input


class MergeBasis(NamedTuple):
    """What it takes to compare a case's entries: what it may inherit, its size and its currency."""

    base: EntriesByKey
    size: float | None
    currency: str

    def value(self, entry: Entry) -> Value | None:
        """Per kW, if it is a total and the size is known."""
        return (
            scaled(entry.value, 1, self.size) if entry.unit.is_total and self.size else entry.value
        )

    def number(self, own: Mapping[str, Entry], key: str) -> float | None:
        entry = own.get(key, self.base.get(key))
        value = entry and self.value(entry)
        return value if isinstance(value, float) else None


def basis_of(entries: Iterable[Entry], base: EntriesByKey, currency: str) -> MergeBasis:
    sizes = (entry for entry in (*entries, *base.values()) if entry.quantity is ecn.unit_size)
    return MergeBasis(base, next((entry.number for entry in sizes if entry.number), None), currency)


def scaled(value: Value | None, times: float, over: float = 1) -> Value | None:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, int | float):
        return value * times / over
    return tuple(number * times / over for number in value)


def subtotals_above(entry: Entry) -> list[str]:
    part_of = entry.quantity.part_of if isinstance(entry.quantity, Input) else ""
    return [part_of, *breakdown.subtotals_above(part_of)] if part_of else []


def merged(entries: Sequence[Entry], basis: MergeBasis, log: Log, quiet: bool) -> EntriesByKey:
    """Yearly values replace a single one; `quiet` makes that no point for attention."""
    own = _one_each((entry for entry in entries if not isinstance(entry.value, tuple)), basis, log)
    yearly = _one_each((entry for entry in entries if isinstance(entry.value, tuple)), basis, log)
    for key, series in yearly.items():
        single = own.get(key)
        log.account_for(single.cells if single else ())
        if single and single.value:
            message = _(
                "{label}: these yearly values replace the value in {cell}.",
                label=series.quantity.label,
                cell=single.where,
            )
            (log.warn if quiet else log.point)("replaced_by_yearly", series.where, message)
    return own | yearly


def _one_each(entries: Iterable[Entry], basis: MergeBasis, log: Log) -> EntriesByKey:
    own: EntriesByKey = {}
    for entry in entries:
        earlier = own.setdefault(entry.key, entry)
        if earlier is entry:
            continue
        is_same = same(basis.value(earlier) or 0.0, basis.value(entry) or 0.0)
        if not is_same or earlier.unit.measure != entry.unit.measure:
            conflict(earlier, entry, basis, log)
        log.account_for((*earlier.cells, *entry.cells))
        if earlier.value is None:
            own[entry.key] = entry
        elif entry.note and not earlier.note:
            own[entry.key] = earlier._replace(matched=entry.matched)
    return own


def conflict(first: Entry, second: Entry, basis: MergeBasis, log: Log) -> None:
    values = [
        spoken(entry.quantity, basis.value(entry), basis.currency) for entry in (first, second)
    ]
    log.error(
        "conflict",
        [first.where, second.where],
        f"{first.quantity.label}: found {values[0]} and {values[1]}; expected one value.",
    )
