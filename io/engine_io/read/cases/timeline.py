"""Puts yearly rows on the timeline: which calendar year is year 1, and what comes before it."""

import math
from collections.abc import Mapping, Sequence

from engine.cases.methods import INPUTS
from engine.cases.values import BadValueError, checked_number
from engine.cashflow.inputs import ecn
from engine.model.inputs import Input
from engine.model.quantities import Line
from engine.wording import _
from engine_io.read.log import Log
from engine_io.read.meaning.entries import CaseEntries, Entry, Series, refuse
from engine_io.read.meaning.values import Number
from engine_io.read.tables.regions import span
from engine_io.vocabulary import labels
from engine_io.vocabulary.heads import CALENDAR_FROM

SCHEDULE = "construction_schedule"
_BLANK_IS_ZERO = ("replacement",)
# A plant that runs has these from its first year.
_OF_A_RUNNING_PLANT = ("market_price", "full_load_hours", "annual_production")


def is_dated(series: Series) -> bool:
    return min(series.matched.row.years) >= CALENDAR_FROM


def _is_spending(series: Series) -> bool:
    return series.matched.quantity.key in (ecn.investment.key, SCHEDULE)


def _active(rows: Sequence[Series]) -> set[int]:
    return {year for series in rows for year, number in series.numbers.items() if number.value}


def inferred_first_year(rows: Sequence[Series], log: Log) -> Entry | None:
    """The year after the investment; else the first in which the plant runs; else the earliest."""
    dated = list(filter(is_dated, rows))
    if not dated:
        return None
    earliest = min(dated, key=lambda series: min(series.matched.row.years))
    year = start = min(earliest.matched.row.years)
    where, is_doubtful = earliest.matched.row.years[start].where, False
    running = [
        series
        for series in dated
        if not _is_spending(series) and isinstance(series.matched.quantity, Input)
    ]
    spending = next(
        (series for series in dated if _is_spending(series) and _active([series])), None
    )
    if spending:
        beside = _active(
            [series for series in running if series.matched.row.table == spending.matched.row.table]
        )
        spent = sorted(_active([spending]))
        last = (
            next(spent_in for spent_in in spent if spent_in + 1 not in spent)
            if beside
            else spent[-1]
        )
        is_a_sum = spending.matched.quantity is ecn.investment
        year = last if is_a_sum and spent[0] == last and last in beside else last + 1
        where = spending.matched.row.years[last].where
        # Without other rows, the columns may as well be alternatives.
        is_doubtful = last in beside or (is_a_sum and not beside and len(spent) > 1)
    elif _active(
        [series for series in running if series.matched.quantity.key in _OF_A_RUNNING_PLANT]
    ):
        output = [
            series for series in running if series.matched.quantity.key == "annual_production"
        ]
        year = min(_active(output) or _active(running))
        hours = _active(
            [series for series in running if series.matched.quantity is ecn.full_load_hours]
        )
        is_doubtful = year != start or min(hours, default=year) > year
    else:
        # Rows that may leave years out say nothing of when the plant starts.
        is_doubtful = bool(_active(running)) and all(
            series.matched.quantity.key in _BLANK_IS_ZERO for series in running
        )
    message = _(
        "{year} is taken as year 1. To change that, add a row “{label}”.",
        year=str(year),
        label=labels.first_year.label,
    )
    (log.point if is_doubtful else log.warn)("first_year_inferred", where, message)
    return Entry(labels.first_year, float(year), where, is_inferred=True)


def placed(
    series: Series, first_year: int | None, case_entries: CaseEntries, log: Log
) -> list[Entry]:
    """What a row comes to where this calendar year is year 1."""
    offset = first_year - 1 if first_year and is_dated(series) else 0
    numbers = {year - offset: number for year, number in series.numbers.items()}
    quantity = series.matched.quantity
    if isinstance(quantity, Line):
        return []
    assert isinstance(quantity, Input)
    if _is_spending(series):
        return _spending(series, numbers, offset, case_entries, log)
    _leave_out_earlier(series, numbers, offset, case_entries, log)
    years = range(1, max(numbers) + 1)
    slots, matched = series.matched.row.years, series.matched
    hole = next((year for year in years if year not in numbers), None)
    if not years or (hole and quantity.key not in _BLANK_IS_ZERO):
        at = slots[hole + offset].where if hole and hole + offset in slots else ""
        message = (
            f"found no value for year {hole + offset}, and one for a later year; expected a value "
            "for every year (0 for none)."
            if hole
            else "found no value from year 1 on; expected one for every year."
        )
        refuse(matched, at or matched.row.label.address, case_entries, log, message)
        return []
    entry = _entry(series, [year + offset for year in years])
    for year in years if entry.unit.scale[1:] == (False, "") else ():
        try:
            checked_number(quantity, numbers.get(year, Number(0.0)).value, f" in year {year}")
        except BadValueError as error:
            refuse(matched, slots[year + offset].where, case_entries, log, str(error))
    return [] if quantity.key in case_entries.unreadable else [entry]


def _entry(series: Series, years: Sequence[int]) -> Entry:
    """The values under these heads; a blank is 0."""
    numbers = [series.numbers.get(year, Number(0.0)) for year in years]
    cells = series.cells([year for year in years if year in series.numbers])
    unit = max(numbers, key=lambda number: abs(number.value)).unit
    values = tuple(number.value for number in numbers)
    return Entry(
        series.matched.quantity, values, span(cells), cells, series.matched, unit, series=series
    )


def _leave_out_earlier(
    series: Series, numbers: Mapping[int, Number], offset: int, case_entries: CaseEntries, log: Log
) -> None:
    earlier = series.cells([year + offset for year in numbers if year < 1])
    log.account_for(earlier)
    if not any(number.value for year, number in numbers.items() if year < 1):
        return
    if offset:
        message = _(
            "{label}: values from before {year} are not used.",
            label=series.matched.row.label.text,
            year=str(offset + 1),
        )
        log.point("values_before_start", span(earlier), message)
    else:
        year = max(year for year, number in numbers.items() if year < 1 and number.value)
        refuse(
            series.matched,
            series.matched.row.years[year].where,
            case_entries,
            log,
            f"found a value in year {year}; expected yearly values to start in year 1.",
        )


def _spending(
    series: Series, numbers: Mapping[int, Number], offset: int, case_entries: CaseEntries, log: Log
) -> list[Entry]:
    """Shares of the investment, or the investment itself, which then gives both."""
    matched, is_a_sum = series.matched, series.matched.quantity is ecn.investment
    spent = [year for year, number in numbers.items() if number.value] or [min(0, *numbers)]
    log.account_for(series.cells([year + offset for year in numbers if not numbers[year].value]))
    if is_a_sum and spent in ([0], [1]) and spent[0] + offset in series.numbers:
        entry = _entry(series, [spent[0] + offset])
        return [entry._replace(value=numbers[spent[0]].value, series=None)]
    if late := [year for year in spent if year > 0]:
        message = (
            f"found spending in year {late[0]} of operation; expected it in the years up to 0 "
            "(such as -2, -1, 0) or the calendar years before the first year of operation. Later "
            "spending is a “Replacement investment”."
        )
        refuse(matched, matched.row.years[late[0] + offset].where, case_entries, log, message)
        return []
    start = spent[0] if is_a_sum else min(numbers)
    if start + offset not in series.numbers:
        return []
    entry = _entry(series, range(start + offset, offset + 1))._replace(series=None)
    if not is_a_sum:
        return [entry]
    amounts = [numbers.get(year, Number(0.0)).value for year in range(start, 1)]
    total = math.fsum(amounts)
    shares = tuple(amount / total if total else 0.0 for amount in amounts)
    schedule = Entry(INPUTS[SCHEDULE], shares, entry.where, entry.cells, matched)
    return [entry._replace(value=total), schedule]
