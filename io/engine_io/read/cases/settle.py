"""Reduces all that a file gives for a case to one entry for each of its inputs."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.cases.methods import scenario
from engine.cashflow.inputs import ecn, lenders, options, plants
from engine.model.quantities import Outcome, Quantity
from engine.wording import Numeral, _
from engine_io.read.cases import ecn_sheets
from engine_io.read.cases.conversions import IN_HOURS, product_of
from engine_io.read.cases.inherit import inherited
from engine_io.read.cases.merge import EntriesByKey, basis_of, merged, scaled, subtotals_above
from engine_io.read.cases.rates import PLAIN_RATES, RATES, with_plain_rates, with_terms_of_returns
from engine_io.read.cases.timeline import SCHEDULE, is_dated, placed
from engine_io.read.log import Log, quoted, quoted_list, shortened
from engine_io.read.meaning.entries import FOLLOW_INFLATION, CaseEntries, Entry, is_an_indexation
from engine_io.vocabulary import labels
from engine_io.vocabulary.conversions import HEATING_VALUE


class FileContext(NamedTuple):
    """What holds for every case of a file."""

    currency: str = "€"
    rows: Mapping[int, set[str]] = {}  # by table, the inputs that it has a row for
    first_year: Entry | None = None  # inferred from its calendar years
    is_results: bool = False
    states_defaults: bool = False  # as our template, our results and ECN's sheets do
    counterfactuals: Set[str] = frozenset()  # the cases that are named as one, by `plain_name`


class Settled(NamedTuple):
    """A case's entries, one for each input."""

    entries: EntriesByKey
    own: EntriesByKey  # those that it gives itself
    base: EntriesByKey  # those that it could inherit


def settled(
    case_entries: CaseEntries, base: EntriesByKey, context: FileContext, log: Log
) -> Settled:
    """`base` is what it inherits; an entry that it takes from there is the same object."""
    entries = [entry for entry in case_entries.entries if not isinstance(entry.quantity, Outcome)]
    year = first_year_of(entries, base, context)
    entries += [
        entry for series in case_entries.series for entry in placed(series, year, case_entries, log)
    ]
    entries = [
        entry._replace(quantity=lenders.sizing_output) if entry.key in labels.P90 else entry
        for entry in entries
    ]
    basis = basis_of(entries, base, context.currency)
    entries = ecn_sheets.typed_in(_solved_by_word(entries), basis, log)
    own = merged(entries, basis, log, context.is_results)
    typed = {(entry.table, entry.key) for entry in entries}
    blank_rows = {
        table: {key for key in keys if (table, key) not in typed}
        for table, keys in context.rows.items()
        if any(map(subtotals_above, own.values()))
    }
    own = with_plain_rates(ecn_sheets.reconciled(own, blank_rows, basis, log), base, log)
    own = _with_size_from_output(own, base)
    taken = _on_own_timeline(inherited(own, base), year, base, case_entries, log)
    case = {key: entry for key, entry in (base | own).items() if key in own or key in taken} | taken
    case = {key: entry for key, entry in case.items() if entry.value is not None}
    if context.first_year:
        case.setdefault(labels.first_year.key, context.first_year)
    _refuse_period_of_none(own, case, log)
    case = with_terms_of_returns(case, log)
    case = _with_fitting_schedule(_without_idle_scenario(case, own, log))
    return Settled(_with_whole_shares(case, log), own, base)


def weighed_by_value(given: Sequence[Quantity], base: EntriesByKey) -> set[str]:
    """Of these inputs of a case, those whose values decide how it is read.

    Of any other, only whether it is 0 may count, as the rows of a long list that differ in no
    more than that are read as one. The size may divide totals, and be set against that of `base`.
    """
    keys = {quantity.key for quantity in given}
    decisive = {labels.first_year.key, "price_year", "construction_years", HEATING_VALUE}
    if not keys.isdisjoint(PLAIN_RATES) and len({*PLAIN_RATES, *RATES} & {*keys, *base}) > 1:
        decisive |= {*PLAIN_RATES, *RATES}
    # An indexation may say that it is the inflation.
    quantities = (*given, *(entry.quantity for entry in base.values()))
    if any(is_an_indexation(row) and row.key not in FOLLOW_INFLATION for row in quantities):
        decisive.add("inflation")
    decisive |= {share.key for share in options.RESERVE_SPLIT}
    return keys & (decisive | ecn_sheets.set_against_each_other(given))


def first_year_of(entries: list[Entry], base: EntriesByKey, context: FileContext) -> int | None:
    key = labels.first_year.key
    own = (entry for entry in entries if entry.key == key)
    low, high = labels.first_year.valid
    for entry in (*own, base.get(key), context.first_year):
        if entry and entry.number and low <= entry.number <= high:
            return int(entry.number)
    return None


def _solved_by_word(entries: list[Entry]) -> list[Entry]:
    """A word such as solve in the tariff's or grant's cell wins over a row that says “given”."""
    by_word = {entry.key for entry in entries if entry.is_by_a_word}
    return [entry for entry in entries if entry.is_by_a_word or entry.key not in by_word]


def _with_size_from_output(own: EntriesByKey, base: EntriesByKey) -> EntriesByKey:
    """A plant that captures CO2 is known by its yearly tonnes, which its hours turn into a size."""
    output, size, case = own.get(plants.annual_production.key), ecn.unit_size, base | own
    if output is None or not output.number or product_of(case) != plants.CO2 or size.key in own:
        return own
    has_other_size = size.key in base and not base[size.key].unit.hours
    if not any(key in (own if has_other_size else case) for key in IN_HOURS):
        return own
    as_size = output._replace(quantity=size, unit=output.unit._replace(hours=-1))
    return {key: entry for key, entry in own.items() if entry is not output} | {size.key: as_size}


def _on_own_timeline(
    taken: EntriesByKey, year: int | None, base: EntriesByKey, case_entries: CaseEntries, log: Log
) -> EntriesByKey:
    """A case that starts in another year takes other years of a row with calendar years."""
    start = base.get(labels.first_year.key)
    if start is None or start.value == year:
        return taken
    moved = dict(taken)
    for key, entry in taken.items():
        if entry.series and is_dated(entry.series):
            del moved[key]
            # The years that this case leaves out are no point: the row is not its own.
            again = placed(entry.series, year, case_entries, replace(log, warnings=[]))
            moved.update(
                (key, placed_entry._replace(quantity=entry.quantity)) for placed_entry in again
            )
    return moved


def _without_idle_scenario(case: EntriesByKey, own: EntriesByKey, log: Log) -> EntriesByKey:
    """A row “Scenario” may just describe the case."""
    entry = case.get(scenario.key)
    if entry is None or any(other.matched and other.matched.scenario for other in case.values()):
        return case
    if scenario.key in own:
        message = _(
            "The scenario “{name}” is not used, as no yearly row is named for one.",
            name=shortened(str(entry.value)),
        )
        log.point("scenario_not_used", entry.where, message, entry.cells)
    return {key: other for key, other in case.items() if other is not entry}


def _with_fitting_schedule(case: EntriesByKey) -> EntriesByKey:
    """Years without spending at its start are dropped to fit a period that is given."""
    schedule, period = case.get(SCHEDULE), case.get("construction_years")
    if not (schedule and period and isinstance(schedule.value, tuple) and period.number):
        return case
    extra = len(schedule.value) - int(period.number)
    if extra <= 0 or any(schedule.value[:extra]):
        return case
    return case | {SCHEDULE: schedule._replace(value=schedule.value[extra:])}


def _with_whole_shares(case: EntriesByKey, log: Log) -> EntriesByKey:
    """Shares that miss 100 % only by their rounding, as three of 33.3 % do."""
    for keys in ([SCHEDULE], [share.key for share in options.RESERVE_SPLIT]):
        entries = [case[key] for key in keys if key in case]
        values = (entry.value for entry in entries if not isinstance(entry.value, str | None))
        shares = [float(share) for value in values for share in np.atleast_1d(value) if share]
        total = sum(shares)
        # Whole percentages count as rounded only if they are equal: 50 and 49 are a slip.
        rounding = (0.005 if len(set(shares)) == 1 else 0.0005) * len(shares)
        if len(entries) == len(keys) and 1e-9 < abs(total - 1) < min(rounding, 0.025):
            said = _(
                "These shares sum to {sum} %, and are scaled to 100 %: {labels}.",
                sum=Numeral(f"{total * 100:.6g}"),
                labels=quoted_list([entry.quantity.label for entry in entries]),
            )
            log.warn("shares_scaled", [entry.where for entry in entries], said)
            case = case | {
                entry.key: entry._replace(value=scaled(entry.value, 1, total)) for entry in entries
            }
    return case


def _refuse_period_of_none(own: EntriesByKey, case: EntriesByKey, log: Log) -> None:
    """A word for none could turn the support off, or make it last for ever."""
    period, scheme = own.get("support_period"), case.get("support_scheme")
    paying = (ecn.feed_in_tariff.key, "tax_credit", "tax_deduction")
    has_support = any(key in case and case[key].value for key in paying)
    is_on = scheme.value != "none" if scheme else has_support
    if period and period.value is None and is_on and any(map(str.isalpha, period.cells[0].text)):
        log.error(
            "bad_value",
            period.where,
            f"{period.quantity.label}: found {quoted(period.cells[0].text)}, which may mean no "
            "support or no end to it; expected a number of years, or a blank for the whole life.",
        )
