"""The Summary of a cash-flow case."""

from functools import partial

from engine import Report
from engine.cashflow import building, financing, lender, results
from engine.cashflow.inputs import project
from engine.expr.functions import add_up, where
from engine.expr.nodes import Expr, Operand
from engine.expr.text import fixed, sentence
from engine.model.quantities import Outcome, Quantity
from engine.model.units import MONEY, PER_GJ, PER_KG, PER_M3, PER_MWH, PER_TONNE
from engine.wording import _
from engine_io.vocabulary.display import unit_beside
from engine_io.write.attention.listing import Listing
from engine_io.write.calculation.statement import Statement
from engine_io.write.common import money_terms
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs import input_table
from engine_io.write.inputs.input_cells import Inputs
from engine_io.write.summary import assumptions, finding, summary_charts, summary_parts
from engine_io.write.summary.summary_parts import Entry
from engine_io.write.summary.workings import Tariff, Workings
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page

_FIGURES = [
    results.financial_gap,
    results.break_even_tariff,
    results.required_tariff,
    results.lcoe,
    results.lcoe_per_gj,
    results.lcoe_per_m3,
    results.lcoe_per_kg,
    results.societal_lcoe,
    results.equity_irr,
    results.equity_npv,
    results.project_irr,
    results.static_payback,
    results.discounted_payback,
    results.min_dscr,
    results.wacc,
    results.support_cost,
    results.discounted_support_cost,
    results.support_per_tonne,
    results.wacc_lcoe,
    results.capacity_utilisation,
    results.mean_power,
    results.reserve_capacity,
    *results.RESERVE_KINDS,
]
_MINOR = [results.discounted_payback, results.capacity_utilisation, results.mean_power]
_TELLING_IF_NONE = [results.equity_irr, results.static_payback]
_DISCOUNTED = {results.equity_npv.key, results.discounted_support_cost.key}


def write_summary(
    page: Page,
    ledger: Ledger,
    inputs: Inputs,
    checks: Page,
    listing: Listing,
    statement: Statement,
    report: Report,
) -> None:
    workings, own = Workings(checks, ledger), inputs.cases[0]
    workings.page.section(_("Behind the first sheet: its sentences and its waterfall"))
    top = workings.page.row
    tariff = finding.tariff_of(workings)
    subtitle = _(
        "Financial gap by ECN's cash-flow model: after tax, from the owners' point of view"
    )
    summary_parts.start(
        page, ledger, inputs.title, subtitle, listing, finding.lead(workings, tariff), report
    )
    flows, caption = summary_charts.cash_flow(page, workings, statement)
    height = 13 if lender.sources.key in ledger.model else 16  # rows
    summary_parts.charts(page, flows, summary_charts.waterfall(page, workings), height)
    summary_parts.small_print(page, ledger, caption)
    unit_of = partial(_unit, ledger, tariff)
    figures = summary_parts.figures(ledger, _outcomes(ledger), unit_of, _TELLING_IF_NONE)
    summary_parts.table(page, ledger, _("Key figures"), _("What it means"), figures)
    summary_parts.published(page, ledger, own.published, unit_of)
    summary_parts.table(
        page, ledger, _("Sources and uses"), _("Share"), _sources_and_uses(workings)
    )
    main = assumptions.of_cash_flow(workings, own.sources, tariff)
    summary_parts.table(page, ledger, _("Main assumptions"), input_table.SOURCE, main)
    purpose = _(
        "This is a model of one typical project, for setting support. It is not for valuing "
        "a real project, for tax advice or for system costs."
    )
    summary_parts.close(page, ledger, purpose)
    workings.page.guard(range(top, workings.page.next_row()))


def _outcomes(ledger: Ledger) -> list[Outcome]:
    """The sources and uses take the room of the minor figures."""
    left_out = _MINOR * (lender.sources.key in ledger.model)
    if left_out or project.inflation.key not in ledger.model:
        left_out.append(results.wacc_lcoe)
    return [outcome for outcome in _FIGURES if outcome not in left_out]


def _unit(ledger: Ledger, tariff: Tariff, outcome: Quantity) -> Operand:
    money: Operand
    if outcome.key == results.break_even_tariff.key:
        money = tariff.money
    elif outcome.key in _DISCOUNTED:
        money = _("present value")
    elif outcome.unit in (PER_MWH, PER_GJ, PER_M3, PER_KG):
        money = money_terms.of_results(ledger)
    elif outcome.unit in (MONEY, PER_TONNE):
        money = money_terms.NOMINAL
    else:
        return unit_beside(outcome.unit, ledger.currency)
    return money_terms.with_unit(ledger.unit(outcome), money)


def _sources_and_uses(workings: Workings) -> list[Entry]:
    ledger, model = workings.ledger, workings.ledger.model
    if lender.sources.key not in model:
        return []
    unit = money_terms.with_unit(ledger.currency, money_terms.NOMINAL)
    uses = [financing.building_interest, financing.fee, financing.first_reserve]
    uses = [use for use in uses if use.key in model]
    all_uses = _("All uses, equal to all sources")
    whole = workings.number(all_uses, add_up([building.total_investment, *uses]))
    subsidies = financing.grant + financing.upfront_benefit

    def part(label: str, amount: Expr, style: styles.Style = styles.PLAIN) -> Entry:
        share = sentence(_("{share} %"), share=fixed(100 * amount / whole, 1))
        return Entry(label, amount, MONEY, unit, where(whole > 0, share, " "), style)

    return [
        part(_("Use: investment"), building.total_investment),
        *(part(use.label, use) for use in uses),
        part(all_uses, whole, styles.STRONG),
        part(_("Source: loan"), financing.debt),
        part(_("Source: equity"), financing.equity),
        part(_("Source: upfront subsidies"), subsidies),
    ]
