"""Builds the engine's Case from its settled entries."""

from dataclasses import replace
from typing import NamedTuple

from engine import Case, OwnCost, Published
from engine.cases.case import OwnLine, TypedUnit
from engine.cases.counterfactuals import plain_name
from engine.cases.implied import scenario_key
from engine.cases.methods import INPUTS
from engine.cashflow.inputs import breakdown, ecn, project
from engine.model.inputs import Input, Value
from engine.model.quantities import Line, Outcome
from engine_io.read.cases.conversions import (
    UnconvertibleError,
    in_model_units,
    is_by_index,
    refuse_other_terms,
    typed_unit,
    with_price_year,
)
from engine_io.read.cases.inherit import for_a_counterfactual
from engine_io.read.cases.merge import EntriesByKey
from engine_io.read.cases.settle import FileContext, Settled, first_year_of, settled
from engine_io.read.cases.timeline import is_dated
from engine_io.read.doubts.of_values import (
    CASE_DOUBTS,
    COUNTERFACTUAL_DOUBTS,
    OWN_VALUE_DOUBTS,
    PUBLISHED_DOUBTS,
    doubts_on_cells,
)
from engine_io.read.log import Log
from engine_io.read.meaning.entries import CaseEntries, Entry
from engine_io.read.meaning.own_lines import OWN, OwnTerm, YearlyLine
from engine_io.read.tables.regions import span


class Built(NamedTuple):
    """A case, with the entries that it was built from and the inputs that could not be read."""

    case: Case
    entries: EntriesByKey
    unreadable: set[str]
    values: dict[str, tuple[str, Value]]  # by the key of its entry: the case's key, and the value


def settled_with_doubts(
    case_entries: CaseEntries, base: EntriesByKey, context: FileContext, log: Log
) -> Settled:
    case_settled = settled(case_entries, base, context, log)
    log.add(*doubts_on_cells(case_settled.own.values()), *OWN_VALUE_DOUBTS.about(case_settled))
    return case_settled


def case_of(
    name: str, case_entries: CaseEntries, base: EntriesByKey, context: FileContext, log: Log
) -> Built:
    """The case carries the warnings that arise in building it. Errors go to `log`."""
    before = len(log.warnings)
    is_counterfactual = plain_name(name) in context.counterfactuals
    base = for_a_counterfactual(base) if is_counterfactual else base
    case_settled = settled_with_doubts(case_entries, base, context, log)
    entries = case_settled.entries
    if is_counterfactual:
        log.add(*COUNTERFACTUAL_DOUBTS.about(case_settled))
    dated = with_price_year(entries, log)
    refuse_other_terms(dated, log)
    if not context.is_results:  # which keeps the points of its first run
        log.add(*CASE_DOUBTS.about(case_settled._replace(entries=dated)))
    inputs: dict[str, Value] = {}
    own_costs: list[OwnCost] = []
    own_lines: list[OwnLine] = []
    scenarios: dict[str, dict[str, Value]] = {}
    typed_units: dict[str, TypedUnit] = {}
    cells, sources, values = dict(case_entries.blanks), {}, {}
    for key, entry in dated.items():
        value, quantity, at = _value(entry, entries, case_entries, log), entry.quantity, key
        if value is None:
            continue
        if isinstance(quantity, YearlyLine | OwnTerm):
            own_lines.append(OwnLine(quantity.label, value, quantity.basis, quantity.income))
            at = f"own_line_{len(own_lines)}"
        elif key.startswith(OWN) and isinstance(quantity, Input) and isinstance(value, float):
            own_costs.append(OwnCost(quantity.label, value, quantity.part_of))
            at = breakdown.own_cost(len(own_costs), "", "").key
        elif entry.matched and (scenario := entry.matched.scenario):
            spelled = (known for known in scenarios if known.casefold() == scenario.casefold())
            scenario = next(spelled, scenario)
            scenarios.setdefault(scenario, {})[quantity.key] = value
            at = scenario_key(quantity.key, scenario)
            cells.setdefault(quantity.key, entry.where)
        elif key in INPUTS:
            inputs[key] = value
        cells[at], values[key] = entry.where, (at, value)
        if entry.note:
            sources[at] = entry.note
        if entry.matched and (unit := typed_unit(entry, entries)):
            # A word such as solve stands in the row of another input.
            typed_units[entry.matched.quantity.key if isinstance(value, str) else at] = unit
    if is_by_index(entries) and any(entry.unit.is_total for entry in entries.values()):
        # It served to divide the totals, so it is not ignored.
        inputs.pop(ecn.unit_size.key, None)
    if is_by_index(entries) and any(
        entry.series and is_dated(entry.series) for entry in entries.values()
    ):
        # Likewise, it served to place the calendar years.
        inputs.pop(project.first_year.key, None)
    case = Case(
        inputs,
        name=name,
        currency=context.currency,
        own_costs=own_costs,
        own_lines=own_lines,
        scenarios=scenarios,
        sources=sources,
        cells=cells,
        typed_units=typed_units,
        states_defaults=context.states_defaults,
        is_counterfactual=is_counterfactual,
    )
    case = _with_published(case, case_entries, entries, context, log)
    warnings = log.warnings[before:]
    del log.warnings[before:]
    return Built(
        case.with_messages(warnings) if warnings else case, entries, case_entries.unreadable, values
    )


def sharing(built: Built, first: Built, common: EntriesByKey | None = None) -> Case:
    """The case, with `shared` naming what it takes from the first case or from `common`."""

    def is_shared(key: str, value: Value) -> bool:
        entry = built.entries[key]
        if entry is first.entries.get(key):
            return first.values.get(key, ("", None))[1] == value
        origin = (common or {}).get(key)
        # A case that starts in another year has other years of the same row.
        is_moved = origin is not None and entry.series and entry.series is origin.series
        return entry is origin or bool(is_moved)

    shared = frozenset(
        at
        for key, (at, value) in built.values.items()
        if key in built.entries
        and is_shared(key, value)
        and (at in built.case.inputs or key.startswith(OWN))
    )
    return replace(built.case, shared=shared)


def _value(
    entry: Entry, entries: EntriesByKey, case_entries: CaseEntries, log: Log
) -> Value | None:
    try:
        return in_model_units(entry, entries)
    except UnconvertibleError as error:
        case_entries.unreadable.add(entry.quantity.key)
        log.error("bad_unit", entry.where, f"{entry.label}: {error}")
        return None


def _with_published(
    case: Case, case_entries: CaseEntries, entries: EntriesByKey, context: FileContext, log: Log
) -> Case:
    """Figures and yearly rows to compare against. No other case inherits them."""
    figures = {
        entry.key: entry for entry in case_entries.entries if isinstance(entry.quantity, Outcome)
    }
    rows = {
        series.matched.quantity.key: series
        for series in case_entries.series
        if isinstance(series.matched.quantity, Line)
    }
    if not figures and not rows:
        return case
    published, by_year, used = {}, {}, []
    for key, entry in figures.items():
        value = _value(entry, entries, case_entries, log)
        if isinstance(value, float):
            digit = _value(entry._replace(value=entry.last_digit), entries, case_entries, log)
            published[key] = Published(value, digit / 2 if isinstance(digit, float) else 0.0)
            used.append(entry)
    for key, series in rows.items():
        offset = (first_year_of([], entries, context) or 1) - 1 if is_dated(series) else 0
        if years := [year for year in series.numbers if year >= offset]:
            numbers = {year - offset: series.numbers[year] for year in years}
            by_year[key] = {
                at: Published(number.value, number.last_digit / 2) for at, number in numbers.items()
            }
            cells = series.cells(years)
            used.append(Entry(series.matched.quantity, 0.0, span(cells), cells, series.matched))
    log.account_for(cell for entry in used for cell in entry.cells)
    log.add(*doubts_on_cells(used))
    if not context.is_results:
        log.add(*PUBLISHED_DOUBTS.about(used))
    return replace(
        case,
        published=published,
        published_years=by_year,
        sources={entry.key: entry.note for entry in used if entry.note} | dict(case.sources),
        cells={entry.key: entry.where for entry in used} | dict(case.cells),
    )
