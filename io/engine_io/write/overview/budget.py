"""The Budget sheet: each category's budget by year, and under it the workings of the ranking."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from engine.analysis import ranking
from engine.analysis.ranking import Ranked, paid_share
from engine.cases.result import line_of
from engine.cashflow import state
from engine.cashflow.inputs import ecn, project, support
from engine.expr.nodes import Ref
from engine.model.quantities import year
from engine.model.units import CALENDAR, COUNT
from engine.wording import _
from engine_io.vocabulary import results_format
from engine_io.vocabulary.display import with_unit
from engine_io.write.checks.across_cases import BASES_DIFFER
from engine_io.write.common import formats
from engine_io.write.common.amounts import Scale, scale_for
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.overview.ranks import (
    OF_A_CASE,
    Grid,
    add_grid,
    write_ceiling,
    write_curve,
    write_ranks,
)
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, TITLE_ROW, Column, Page
from engine_io.write.toolkit.sheet_data import THIS_YEAR

ALL_CATEGORIES, FUNDED, LATER = _("All categories"), _("Funded under the ceiling"), _("Later")
_YEARS_PER_PAGE = 20


class Budget(NamedTuple):
    page: Page
    ceiling: Ref
    other_ceilings: Ref  # how many cases have another
    of_cases: Grid  # in the order of the file
    of_ranks: Grid
    steps: Grid  # the corners of the cost curve
    edge: Grid  # the two ends of the line up to which it is funded
    years: range
    totals: dict[int, list[float]]  # for the rows of all and of the funded: by year, then later
    scale: Scale


def write_budget(
    page: Page, first: Ledger, ledgers: Sequence[Ledger], rows: Sequence[Ranked]
) -> Budget:
    """`ledgers` and `rows` are the categories', in the order of the file. `first` is any case's."""
    zeros = _year_zeros(ledgers)
    flows = [_flows(ledger, zero) for ledger, zero in zip(ledgers, zeros, strict=True)]
    start = min(min(flow) for flow in flows)
    last = max((at for flow in flows for at, cost in flow.items() if cost), default=start)
    years = range(start, last + 1)
    _lay_out(page, years)
    table = page.next_rows(len(ledgers) + 2)
    scale = scale_for((cost for flow in flows for cost in flow.values()), first.currency)
    _write_notes(page, ledgers, scale)

    page.next_row()
    ceiling, others = write_ceiling(page, first, ledgers)
    of_cases = add_grid(page, _("The ranking, in the order of the cases"), OF_A_CASE, len(rows))
    _write_timing(of_cases, ledgers, zeros, [min(flow) for flow in flows])
    write_ranks(of_cases, ledgers, rows, first.address(page, ceiling))
    _write_basis(page, first, of_cases)
    totals = _write_years(page, table, years, of_cases, ledgers, flows, rows, scale)
    curve = write_curve(page, of_cases, rows)
    page.guard(range(HEAD_ROW, page.row))
    return Budget(page, ceiling, others, of_cases, *curve, years, totals, scale)


def _write_basis(page: Page, first: Ledger, grid: Grid) -> None:
    row, commits = page.next_rows(2)[0], grid.span("commits")
    page.fill(row, case=_("The categories count different budgets"))
    page.formula(row, "total", f"MAX({commits})-MIN({commits})", 0, formats.shown(COUNT))
    first.adopt(page, row, "total", 0, key=BASES_DIFFER.key)


def _year_zeros(ledgers: Sequence[Ledger]) -> list[int]:
    """Among cases with a first year, one without starts with the earliest."""
    firsts = [ledger.result.inputs.get(project.first_year.key) for ledger in ledgers]
    earliest = min(filter(None, firsts), default=1)
    return [(first_year or earliest) - 1 for first_year in firsts]


def _flows(ledger: Ledger, zero: int) -> dict[int, float]:
    result = ledger.result
    pairs = zip(result.years[year.key], line_of(result, _counted(ledger)), strict=True)
    return {zero + int(at or 0): amount * ranking.plants_planned(result) for at, amount in pairs}


def _counted(ledger: Ledger) -> Ref:
    """The row of what the budget counts of one plant."""
    return state.counted_by_year if state.counted_by_year.key in ledger.model else state.state_cost


def _lay_out(page: Page, years: range) -> None:
    by_year = [Column(year_column(number), 8.5, right=True) for number in years]
    spare = range(len(years) + 2, len(OF_A_CASE))
    page.lay_out(
        [
            Column("case", 36, _("Category"), styles.WRAP),
            Column("total", 10, _("Budget"), right=True),
            *by_year,
            Column("later", 8.5, LATER, right=True),
            *(Column(("spare", spare_year), 8.5) for spare_year in spare),
            Column("mark", 14),
        ]
    )
    page.title(
        results_format.BUDGET,
        _("What the budget counts of each category at its planned capacity, by year."),
    )
    page.put(TITLE_ROW, "mark", results_format.CALCULATED_MARK, styles.FADED)
    page.head()
    page.freeze(columns=1)
    page.sheet.repeat_columns(0, 0)
    page.sheet.fit_to_pages(1 + len(years) // (_YEARS_PER_PAGE + 5), 0)


def _write_notes(page: Page, ledgers: Sequence[Ledger], scale: Scale) -> None:
    page.put(MARK_ROW, 0, with_unit(_("Money of the day"), scale.unit), styles.QUIET)
    dated = {project.first_year.key in ledger.model for ledger in ledgers}
    if dated != {True}:
        note = _("A category without a first year of operation starts with the earliest.")
        if dated == {False}:
            note = _("Year 1 is the first year of operation of every category.")
        page.put(page.next_row(), 0, note, styles.SMALL_PRINT)
    page.last_printed_row, page.last_printed_column = page.row - 1, "later"


def _write_timing(
    grid: Grid, ledgers: Sequence[Ledger], zeros: Sequence[int], starts: Sequence[int]
) -> None:
    page, key = grid.page, project.first_year.key
    dated = [ledger.cell(page, key) for ledger in ledgers if key in ledger.model]
    otherwise = f"MIN({dated[0]}:{dated[-1].rpartition('!')[2]})-1" if dated else "0"
    for at, ledger in enumerate(ledgers):
        page.fill(grid.rows[at], case=ledger.result.name)
        units = support.planned_capacity / ecn.unit_size
        grid.write(at, "units", ledger.formula(page, units), float(ledger.value(units)))
        zero = f"{ledger.cell(page, key)}-1" if key in ledger.model else otherwise
        grid.write(at, "year_zero", zero, zeros[at])
        start = f"{grid.cell(at, 'year_zero')}+{ledger.formula(page, ledger.model.start)}"
        grid.write(at, "starts", start, starts[at])


def _write_years(
    page: Page,
    table: range,
    years: range,
    grid: Grid,
    ledgers: Sequence[Ledger],
    flows: Sequence[Mapping[int, float]],
    rows: Sequence[Ranked],
    scale: Scale,
) -> dict[int, list[float]]:
    """The years start with the earliest spending, and a last column takes what an edit adds."""
    start, head = year_column(years[0]), styles.HEAD | formats.shown(CALENDAR)
    page.formula(HEAD_ROW, start, f"MIN({grid.span('starts')})", years[0], head)
    for before, number in pairwise(years):
        following = f"{page.address(HEAD_ROW, year_column(before))}+1"
        page.formula(HEAD_ROW, year_column(number), following, number, head)
    style = scale.style | {"num_format": f'{scale.code};-{scale.code};"–"'}
    last = page.address(HEAD_ROW, year_column(years[-1]))
    costs = np.array([[flow.get(at, 0.0) for at in years] for flow in flows])
    for at, (row, ledger) in enumerate(zip(table, ledgers, strict=False)):
        timeline, cost = (ledger.cell(page, line.key) for line in (year, _counted(ledger)))
        zero, units = grid.cell(at, "year_zero"), grid.cell(at, "units")
        page.fill(row, case=ledger.result.name)
        budget = grid.cell(at, "budget")
        page.formula(row, "total", budget, rows[at]["budget"], style | styles.STRONG)
        pattern = f"SUMIF({timeline},{THIS_YEAR}${HEAD_ROW + 1}-{zero},{cost})*{units}"
        page.years(row, start, pattern, costs[at], style)
        later = f'SUMIF({timeline},">"&({last}-{zero}),{cost})*{units}'
        page.formula(row, "later", later, 0, style)

    column = f"{THIS_YEAR}{table[0] + 1}:{THIS_YEAR}{table[-3] + 1}"
    paid, totals = np.array([paid_share(row) for row in rows]), {}
    whole = np.column_stack([costs.sum(axis=1), costs, np.zeros(len(rows))])
    for row, label, pattern, values in (
        (table[-2], ALL_CATEGORIES, f"SUM({column})", whole.sum(axis=0)),
        (table[-1], FUNDED, f"SUMPRODUCT({column},{grid.span('paid')})", paid @ whole),
    ):
        page.put(row, "case", label, styles.SECTION)
        page.years(row, "total", pattern, values, style | styles.SECTION)
        totals[row] = values[1:].tolist()
    return totals
