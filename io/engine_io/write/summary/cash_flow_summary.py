"""The Summary of a cash-flow case."""

from collections.abc import Sequence
from functools import partial

from engine import Report
from engine.analysis.base_case import solved_outcome
from engine.cases.leading import leading_outcome
from engine.cases.result import valid_case
from engine.cashflow import building, layout, results
from engine.cashflow.inputs import project
from engine.expr.nodes import Operand
from engine.model.quantities import Outcome, Quantity
from engine.model.units import MONEY, PER_GJ, PER_KG, PER_M3, PER_MWH, PER_TONNE
from engine.wording import _
from engine_io.vocabulary.display import unit_beside
from engine_io.write.attention.listing import Listing
from engine_io.write.calculation import solve_sheet, statement_ending
from engine_io.write.calculation.statement import Statement
from engine_io.write.common import money_terms
from engine_io.write.common.amounts import Scale, scale_for
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs import input_table
from engine_io.write.inputs.input_cells import Inputs
from engine_io.write.summary import assumptions, financing, finding, summary_charts, summary_parts
from engine_io.write.summary.aid_finding import is_about_aid, valued_when
from engine_io.write.summary.funding_gap import write_funding_gap
from engine_io.write.summary.one_page import Table, on_one_page
from engine_io.write.summary.summary_parts import Entry, Rank, UnitOf
from engine_io.write.summary.workings import Tariff, Workings
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Page

_PRICES = [
    results.financial_gap,
    results.break_even_tariff,
    results.required_tariff,
    results.societal_lcoe,
    results.wacc_lcoe,
]
_FIGURES = [
    results.lcoe,
    results.lcoe_per_gj,
    results.lcoe_per_m3,
    results.lcoe_per_kg,
    results.equity_irr,
    results.project_irr_after_tax,
    results.equity_npv,
    results.project_npv,
    results.support_so_far,
    results.overcompensation,
    results.project_irr,
    results.static_payback,
    results.discounted_payback,
    results.min_dscr,
    results.wacc,
    results.support_cost,
    results.discounted_support_cost,
    results.support_commitment,
    results.support_per_tonne,
    results.capacity_utilisation,
    results.mean_power,
    results.reserve_capacity,
    *results.RESERVE_KINDS,
]
_RANKS = {
    **dict.fromkeys(
        (results.mean_power, results.capacity_utilisation, results.wacc_lcoe), Rank.IDLE
    ),
    **dict.fromkeys(
        (
            results.discounted_payback,
            results.project_irr,
            results.societal_lcoe,
            results.discounted_support_cost,
        ),
        Rank.MINOR,
    ),
    **dict.fromkeys(
        (results.static_payback, results.wacc, results.required_tariff, *results.RESERVE_KINDS),
        Rank.USEFUL,
    ),
}
_TELLING_IF_NONE = [
    results.equity_irr,
    results.project_irr_after_tax,
    results.static_payback,
    results.break_even_grant,
]
_NPVS = [results.equity_npv, results.project_npv, results.overcompensation]
_LINKS = {
    statement_ending.FORMULA: _("ECN's formula for the gap"),
    statement_ending.PROOF: _("The proof of what is solved"),
    solve_sheet.TRIALS: _("The trials of each solve"),
}
_MEANING = _("What it means")
_LOW_ON_THE_PAGE = 24  # the row at which the charts start, after many points or scenarios
_IN_MILLIONS_FROM = 1e7  # of the investment


def write_summary(
    page: Page,
    ledger: Ledger,
    inputs: Inputs,
    checks: Page,
    listing: Listing,
    statement: Statement,
    report: Report,
    counterfactual: Ledger | None = None,
) -> None:
    workings, own = Workings(checks, ledger), inputs.cases[0]
    workings.page.section(_("Behind the first sheet: its sentences and its waterfall"))
    top = workings.page.row
    tariff = finding.tariff_of(workings)
    subtitle = _(
        "Financial gap by ECN's cash-flow model: after tax, from the owners' point of view"
    )
    if layout.is_project(ledger.valid.shape):
        subtitle = _(
            "Financial gap by ECN's cash-flow model: after tax, for the project as a whole"
        )
    summary_parts.start(
        page, ledger, inputs.title, subtitle, listing, finding.lead(workings, tariff), report
    )
    flows, caption = summary_charts.cash_flow(page, workings, statement)
    height = 12 if _is_crowded(ledger) or page.row > _LOW_ON_THE_PAGE else 16  # rows
    summary_parts.charts(page, flows, summary_charts.waterfall(page, workings), height)
    summary_parts.small_print(page, ledger, caption)
    _write_links(page, ledger)
    money = _money(ledger)
    write_funding_gap(page, ledger, counterfactual, money)
    unit_of = partial(_unit, ledger, tariff, money)
    main = assumptions.of_cash_flow(workings, own.sources, tariff)
    tables = [
        *_figures(ledger, unit_of, money),
        Table(*summary_parts.against_published(ledger, own.published, unit_of, money)),
        Table(_("Sources and uses"), _("Share"), financing.sources_and_uses(workings, money)),
        Table(_("For the lender"), _MEANING, financing.lenders_view(ledger, money)),
        Table(_("Main assumptions"), input_table.SOURCE, main),
    ]
    for table in on_one_page(page, ledger, tables):
        summary_parts.table(page, ledger, *table)
    purpose = _(
        "This is a model of one typical project, for setting support. It is not for valuing "
        "a real project, for tax advice or for system costs."
    )
    if is_about_aid(ledger):
        purpose = _(
            "This is a calculation, and not for a legal assessment. The European Commission's "
            "rules on eligible costs and its reference rate are not modelled."
        )
    summary_parts.close(page, ledger, purpose)
    workings.page.guard(range(top, workings.page.next_row()))


def _write_links(page: Page, ledger: Ledger) -> None:
    """To where an auditor can follow the answer."""
    targets = [(ledger.places[key], text) for key, text in _LINKS.items() if key in ledger.places]
    row = page.next_row()
    page.set_height(row, summary_parts.ROW_HEIGHT)
    for column, (place, text) in zip(("label", "value", "note"), targets, strict=False):
        page.link(row, column, place.page, place.row, text)
        page.put(row, column, text, styles.SMALL_PRINT | styles.LINK | styles.LEFT)


def _is_crowded(ledger: Ledger) -> bool:
    return financing.has_lenders_terms(ledger) or results.funding_gap.key in ledger.model


def _money(ledger: Ledger) -> Scale:
    investment = float(ledger.value(building.total_investment))
    return scale_for([investment] if investment >= _IN_MILLIONS_FROM else [], ledger.currency)


def _figures(ledger: Ledger, unit_of: UnitOf, money: Scale) -> list[Table]:
    """The price that was asked for leads, and the other prices stand apart."""
    left_out = financing.FIGURES * financing.has_lenders_terms(ledger)
    if project.inflation.key not in ledger.model or layout.is_project(ledger.valid.shape):
        left_out.append(results.wacc_lcoe)
    if results.funding_gap.key in ledger.model:  # it has the aid's value, and the IRR after tax
        left_out += [results.discounted_support_cost, results.project_irr]
    if results.break_even_grant.key in ledger.model:  # it leaves no gap for a price to close
        left_out += [results.financial_gap, results.break_even_tariff]
    leading, ranks = [leading_outcome(ledger.valid, ledger.result.results)], dict(_RANKS)
    if solved_outcome(valid_case(ledger.result)) is None:
        leading *= not is_about_aid(ledger)
    elif leading[0] is results.break_even_tariff:
        ranks[results.financial_gap] = Rank.MINOR

    def entries(outcomes: Sequence[Outcome], weight: styles.Style = styles.PLAIN) -> list[Entry]:
        return [
            entry._replace(
                style=weight | (money.style if entry.shown_as is MONEY else {}),
                rank=ranks.get(outcome, Rank.STAYS),
            )
            for outcome in outcomes
            if outcome not in left_out
            for entry in summary_parts.figures(ledger, [outcome], unit_of, _TELLING_IF_NONE)
        ]

    others = entries([price for price in _PRICES if price not in leading], styles.QUIET)
    return [
        Table(_("Key figures"), _MEANING, entries(leading, styles.STRONG) + entries(_FIGURES)),
        Table(_("Other prices"), _("Each answers another question"), others),
    ]


def _unit(ledger: Ledger, tariff: Tariff, scale: Scale, outcome: Quantity) -> Operand:
    money: Operand
    if outcome.key in (results.break_even_tariff.key, results.tariff.key):
        money = tariff.money
    elif any(outcome.key == npv.key for npv in _NPVS):
        money = valued_when(ledger)
    elif outcome.key == results.discounted_support_cost.key:
        money = _("present value")
    elif outcome.unit in (PER_MWH, PER_GJ, PER_M3, PER_KG):
        money = money_terms.of_results(ledger)
    elif outcome.unit in (MONEY, PER_TONNE):
        money = money_terms.NOMINAL
    else:
        return unit_beside(outcome.unit, ledger.currency)
    return money_terms.with_unit(
        scale.unit if outcome.unit is MONEY else ledger.unit(outcome), money
    )
