"""The top of a case's sheet in a workbook of several: the one page of it that is printed."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.analysis import ranking, terms
from engine.cashflow import (
    building,
    equity,
    layout,
    loan,
    operation,
    products,
    reserves,
    results,
    second_loan,
    state,
    tax,
)
from engine.cashflow.inputs import aid, ecn, lenders, options, plants, project, support
from engine.cashflow.method import CASH_FLOW
from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.scheme import base_price
from engine.cashflow.timing import calendar_year
from engine.expr.functions import NONE, add_up, given, in_year, total, where
from engine.expr.nodes import Expr, as_expr
from engine.expr.text import either_text, join
from engine.model.inputs import Absent, Choice
from engine.model.quantities import Outcome, Quantity, thousand, year
from engine.model.units import KW, KWH, PER_KW, PER_KWH, PER_MWH, TEXT, TONNES, Unit
from engine.wording import Verbatim, _
from engine_io.vocabulary import results_format
from engine_io.vocabulary.display import unit_text
from engine_io.write.checks.status import MASTER_CHECK, OF_THE_CASE
from engine_io.write.common import formats, money_terms
from engine_io.write.common.amounts import scale_for
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.deferred import Stage
from engine_io.write.toolkit.page import TITLE_ROW, Page

CHART_ROWS = 16
_RESULTS = [
    *(results.lcoe, results.lcoe_per_gj, results.lcoe_per_m3, results.lcoe_per_kg),
    *(results.financial_gap, results.break_even_tariff, results.break_even_grant),
    *(results.equity_npv, results.equity_irr, results.project_npv, results.project_irr_after_tax),
    *(results.funding_gap, results.overcompensation, results.static_payback),
    *(results.gearing, results.min_dscr, results.sizing_dscr, results.llcr),
    *(results.support_cost, results.support_commitment, results.support_per_tonne),
]
_ASSUMPTIONS = [
    *(ecn.unit_size, ecn.full_load_hours, project.first_year, ecn.economic_life, ecn.investment),
    *(ecn.fixed_om, ecn.variable_om, options.fuel_cost, ecn.market_price),
    *(plants.heat_sale_price, support.reference_price),
    *(support_scheme, base_price, options.support_period, aid.project_return),
    *(ecn.equity_share, ecn.equity_return, ecn.debt_rate, project.target_dscr),
    *(lenders.second_loan_share, lenders.second_loan_rate),
    *(ecn.national_tax, project.inflation, project.price_year),
]
_IN_TONNES = {KW: Unit("t/h", 1), KWH: TONNES}
_OF_THE_OWNERS = {declared.key for declared in (ecn.equity_share, ecn.equity_return, ecn.debt_rate)}


class Row(NamedTuple):
    label: str
    value: Expr
    unit: Unit = TEXT
    note: Expr | str = ""
    key: str = ""  # by which the Overview finds it


Block = dict[str, list[Row]]


def term_key(term: str) -> str:
    return f"{term} in the advice"


def _block_of(ledger: Ledger) -> Block:
    outcomes = {
        outcome.key: outcome for outcome in ledger.valid.outcomes() if outcome.key in ledger.model
    }
    if ledger.valid.method is not CASH_FLOW:
        found = (key for key in outcomes if ledger.result.results[key] is not None)
        return {_("Results"): [_result(outcomes[key]) for key in found]}
    shown = (outcomes[outcome.key] for outcome in _RESULTS if outcome.key in outcomes)
    is_bare, is_project = ledger.valid.shape.is_bare, layout.is_project(ledger.valid.shape)
    return {
        **({} if ledger.result.case.is_counterfactual else {_("Tariff"): _tariff(ledger)}),
        _("Results of one plant"): [
            _in_own_unit(outcome, ledger)
            for outcome in shown
            if _applies(outcome, ledger) and not (is_bare and outcome.unit is PER_MWH)
        ],
        **_at_the_planned_capacity(ledger),
        _("Main assumptions"): [
            _assumption(ledger, declared)
            for declared in _ASSUMPTIONS
            if declared.key in ledger.model and not (is_project and declared.key in _OF_THE_OWNERS)
        ],
        _("Totals over the life of one plant, in money of the day"): _totals(ledger),
    }


def _tariff(ledger: Ledger) -> list[Row]:
    said = terms.terms_of(ledger.result, ledger.model)
    said, unit = said._replace(tariff=said.quoted_tariff), _trade(ledger).price
    return [
        Row(column.label, expr, unit if column.unit is PER_MWH else TEXT, key=term_key(key))
        for key, expr in said._asdict().items()
        if (column := ranking.COLUMNS.get(key))
    ]


def _applies(outcome: Outcome, ledger: Ledger) -> bool:
    """The gearing only where it is not simply the debt share."""
    if outcome.key == results.gearing.key:
        return any(
            key in ledger.model for key in (project.target_dscr.key, lenders.second_loan_share.key)
        )
    return True


def _trade(ledger: Ledger) -> products.Trade:
    """A counterfactual without prices has no heating value to convert by."""
    trade = products.trade(ledger.product)
    return (
        products.Trade(PER_MWH) if ledger.valid.shape.is_bare and trade.mwh is not None else trade
    )


def _in_own_unit(outcome: Outcome, ledger: Ledger) -> Row:
    """The levelized cost has a row of its own for that."""
    row, trade = _result(outcome), _trade(ledger)
    if trade.mwh is None or row.unit is not PER_MWH or outcome.key == results.lcoe.key:
        return row
    return row._replace(value=terms.in_own_unit(outcome, ledger.product), unit=trade.price)


def _totals(ledger: Ledger) -> list[Row]:
    """They add up, as working capital comes back and savings are spent by the end."""

    def rows(*lines: Quantity) -> list[Row]:
        kept = (ledger.model[line.key] for line in lines if line.key in ledger.model)
        return [_total(line) for line in kept]

    def rest(label: str, whole: Quantity, parts: Sequence[Row]) -> list[Row]:
        amount = total(whole) - add_up(part.value for part in parts)
        is_used = abs(float(ledger.value(amount))) > float(ledger.value(equity.negligible))
        return [Row(label, amount, whole.unit)] if is_used else []

    income = rows(operation.market_revenue, operation.heat_revenue, operation.support)
    cost, ebitda = rows(operation.operating_cost), rows(operation.ebitda)
    return [
        *(_as_traded(row, ledger) for row in rows(operation.production)),
        *income,
        *rest(_("Other income"), operation.revenue, income),
        *rows(operation.revenue),
        *cost,
        *rest(operation.selling_cost.label, operation.revenue, [*cost, *ebitda]),
        *ebitda,
        *rows(reserves.interest_earned, building.replaced, loan.debt_service),
        *rows(second_loan.debt_service, tax.tax, reserves.reserve_increase),
        *rows(equity.equity_paid_in, equity.fcfe),
    ]


@lru_cache(maxsize=512)
def _total(line: Quantity) -> Row:
    """As one expression for all cases, which is then printed once."""
    return Row(line.label, total(line), line.unit)


def _at_the_planned_capacity(ledger: Ledger) -> Block:
    is_planned = support.planned_capacity.key in ledger.valid.given
    if not is_planned or ledger.result.case.is_counterfactual:
        return {}
    figures = support.planned_capacity, state.budget, state.planned_tonnes
    return {
        _("At the planned capacity"): [
            _as_typed(Row(figure.label, figure, figure.unit), figure, ledger) for figure in figures
        ]
    }


@lru_cache(maxsize=512)
def _result(outcome: Outcome) -> Row:
    note: Expr | str = outcome.meaning
    if outcome.why_none is not None:
        note = either_text(given(outcome), outcome.meaning, outcome.why_none)
    return Row(outcome.label, outcome, outcome.unit, note)


def _assumption(ledger: Ledger, quantity: Quantity) -> Row:
    declared = ledger.model.inputs[quantity.key]
    label = _("Market price") if quantity is ecn.market_price else declared.label
    source = ledger.result.case.sources.get(quantity.key, "")
    note: Expr | str = _("Source at the run: {source}", source=source[:160]) if source else ""
    if declared.unit in (PER_KW, PER_KWH) and project.price_year.key in ledger.model:
        money = as_expr(money_terms.of_amounts(ledger))
        note = join(money, Verbatim(". "), note) if source else money
    if isinstance(declared, Choice):
        return Row(label, declared, TEXT, note)
    # A debt share that is typed in takes over from the equity share.
    value: Expr = 1 - ecn.debt_share if quantity is ecn.equity_share else declared
    if quantity.key in ledger.model.yearly:
        label, value = _("{input}, year 1", input=label), in_year(year, 1, declared)
    row = _as_typed(Row(label, value, declared.unit, note), quantity, ledger)
    if quantity.key not in ledger.model.yearly and isinstance(declared.default, Absent):
        return row._replace(value=where(given(declared), row.value, NONE))
    return row


def _as_typed(row: Row, quantity: Quantity, ledger: Ledger) -> Row:
    """In the unit that the input file has, unless the product is traded in one of its own."""
    traded, typed = _as_traded(row, ledger), ledger.result.case.typed_units.get(quantity.key)
    if typed is None or traded.unit is not row.unit:
        return traded
    return row._replace(value=row.value / typed.factor, unit=Unit(typed.text, 2))


def _as_traded(row: Row, ledger: Ledger) -> Row:
    """For CO2 in tonnes, where the model counts kilograms; a price of hydrogen per kg."""
    trade = _trade(ledger)
    if row.unit is PER_KWH and trade.price is not PER_MWH:
        per_mwh = thousand * row.value
        value = per_mwh if trade.mwh is None else per_mwh * trade.mwh
        return row._replace(value=value, unit=trade.price)
    if ledger.product == plants.CO2 and row.unit in _IN_TONNES:
        return row._replace(value=row.value / thousand, unit=_IN_TONNES[row.unit])
    return row


def reserve_top(page: Page, ledger: Ledger, charted: bool) -> range:
    """Takes rows for the master check, the main figures, their chart and an empty row."""
    block = _block_of(ledger)
    height = sum(1 + len(lines) for lines in block.values()) + (1 + CHART_ROWS) * charted + 1
    (top,) = page.reserve(1, Stage.VERDICTS, lambda rows: _write_status(page, ledger, rows[0]))
    below = page.reserve(
        height, Stage.BLOCKS, lambda rows: _write_block(page, ledger, block, rows, charted)
    )
    return range(top, below.stop)


def _write_block(page: Page, ledger: Ledger, block: Block, rows: range, charted: bool) -> None:
    free = iter(rows)
    headline = {term_key("tariff"), *(outcome.key for outcome in ledger.valid.method.headline)}
    for title, lines in block.items():
        page.band(next(free), title)
        for line, row in zip(lines, free, strict=False):
            is_main = (line.key or getattr(line.value, "key", "")) in headline
            weight = styles.STRONG if is_main else styles.PLAIN
            page.put(row, "label", line.label, weight | styles.WRAP)
            page.fill(row, unit=unit_text(line.unit, ledger.currency))
            style = weight | formats.shown(line.unit)
            style |= styles.WRAP if line.unit is TEXT else {"shrink": True}
            ledger.show(page, row, "value", line.value, style, key=line.key)
            if isinstance(line.note, str):
                page.fill(row, words=line.note)
            else:
                ledger.show(page, row, "words", line.note, page.style_of("words"))
    printed = page.widths[: page.at("words") + 1]
    if charted:
        _chart(page, ledger).insert(next(free) + 1, 0, pixels(printed) - 6, CHART_ROWS)
    page.last_printed_row, page.last_printed_column = rows[-1], "words"
    page.sheet.set_portrait()
    page.sheet.fit_to_pages(1, 1)
    page.put(TITLE_ROW, page.last_column, results_format.CALCULATED_MARK, styles.FADED)


def _write_status(page: Page, ledger: Ledger, row: int) -> None:
    page.put(row, "label", MASTER_CHECK, styles.QUIET)
    ledger.show(page, row, "symbol", OF_THE_CASE.master, styles.STRONG)
    failed = ledger.address(page, OF_THE_CASE.failed)
    page.highlight(range(row, row + 1), ["label", "symbol"], f"{failed}>0", styles.ALARM)


def _chart(page: Page, ledger: Ledger) -> Chart:
    lines = ledger.result.years
    drawn: Sequence[tuple[Quantity, str]] = [
        (operation.market_revenue, styles.BLUE),
        (operation.heat_revenue, styles.GREY),
        (operation.support, styles.NAVY),
    ]
    drawn = [series for series in drawn if series[0].key in lines]
    scale = scale_for((amount or 0 for amount in lines[operation.revenue.key]), ledger.currency)
    title = _("Revenue, support and operating costs by year")
    chart = Chart(page, "column", title, year.label, scale.unit, scale.axis)
    ends = year_column(1), year_column(int(lines[year.key][-1] or 1))

    def cells(key: str) -> list[str | int]:
        row = page.year_row or 0 if key == year.key else ledger.places[key].row
        return page.cells(range(row, row + 1), *ends)

    years = cells(calendar_year.key if project.first_year.key in ledger.model else year.key)
    for line, colour in drawn:
        chart.bars(line.label, years, cells(line.key), colour)
    costs = operation.operating_cost
    chart.bars(costs.label, years, cells(costs.key), styles.ORANGE)
    return chart
