"""Builds the engine's case from merged entries."""

from collections.abc import Sequence

from engine import Case, OwnCost
from engine.cases import methods
from engine.cashflow.inputs import breakdown, ecn
from engine.cashflow.method import CASH_FLOW
from engine.model.inputs import Input, Value
from engine_io.read.entries import Entries
from engine_io.read.findings import Findings
from engine_io.read.merge import Merged, number_in, per_kw
from engine_io.read.recognise import OWN_COST


def build_case(
    name: str,
    merged: Merged,
    entries: Entries,
    currency: str,
    remarks: Sequence[str],
    findings: Findings,
) -> Case:
    size = number_in(merged, ecn.unit_size.key)
    inputs: dict[str, Value] = {}
    own_costs: list[OwnCost] = []
    cells = dict(entries.blanks)
    sources = {key: note for key, note in entries.published_sources.items() if note}
    for key, entry in merged.items():
        value = per_kw(entry, size).value
        if entry.is_total and not size:
            entries.unreadable.add(key)
            findings.problem(
                entry.where,
                f"{entry.quantity.label}: found a total for the plant; expected a unit size "
                "to divide it by.",
            )
            continue
        if (
            key.startswith(OWN_COST)
            and isinstance(entry.quantity, Input)
            and isinstance(value, float)
        ):
            own_costs.append(OwnCost(entry.quantity.label, value, entry.quantity.part_of))
            key = breakdown.own_cost(len(own_costs), "", "").key
        elif key in methods.INPUTS and value is not None:
            inputs[key] = value
        cells[key] = entry.where
        if entry.note:
            sources[key] = entry.note
    by_index = inputs.get(methods.method.key, CASH_FLOW.name) != CASH_FLOW.name
    if by_index and any(entry.is_total for entry in merged.values()):
        # It served to divide the totals, so it is not ignored.
        inputs.pop(ecn.unit_size.key, None)
    return Case(
        inputs,
        name=name,
        currency=currency,
        own_costs=own_costs,
        published=entries.published,
        published_years=entries.published_years,
        sources=sources,
        cells=cells,
        remarks=remarks,
    )
