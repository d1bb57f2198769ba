"""The Summary of a cash-flow case."""

from collections.abc import Mapping

from engine.cashflow import equity, results
from engine.cashflow.inputs import ecn, options
from engine.cashflow.prices import GAP_PARTS
from engine.cashflow.schemes import support_scheme
from engine.expr.functions import absolute, smaller, where
from engine.expr.nodes import Expr, Ref
from engine.expr.text import fixed, join, rounded
from engine.model.quantities import year
from engine_io.write import styles
from engine_io.write.charts import Chart, value_labels
from engine_io.write.ledger import Ledger
from engine_io.write.page import Page
from engine_io.write.sheets.checks import Status
from engine_io.write.sheets.summary import Summary, bars_per_mwh, money_by_year

_ASSUMPTIONS = [
    ecn.unit_size,
    ecn.full_load_hours,
    ecn.economic_life,
    ecn.investment,
    ecn.market_price,
    support_scheme,
    ecn.feed_in_tariff,
    options.support_period,
    ecn.equity_share,
    ecn.equity_return,
    ecn.debt_rate,
    ecn.national_tax,
]


def _finding(currency: str) -> Expr:
    gap = results.financial_gap
    amount = join(fixed(absolute(gap), 1), f" {currency}/MWh")
    years, wanted = (
        rounded(smaller(ecn.gap_period, ecn.economic_life), 0),
        rounded(100 * ecn.equity_return, 2),
    )
    return join(
        where(gap >= 0, "The project needs ", "The project is over-supported: with "),
        amount,
        where(gap >= 0, " on top of its present support, for ", " less, for "),
        years,
        where(gap >= 0, " years, to earn ", " years, it still earns "),
        wanted,
        " % on equity.",
    )


def write_summary(
    page: Page, ledger: Ledger, title: Ref, status: Status, published: Mapping[str, Expr]
) -> None:
    summary = Summary(
        page,
        ledger,
        title,
        status,
        _finding(ledger.currency),
        "Financial gap by ECN's cash-flow model: nominal money, after tax, from the owners' "
        "point of view",
    )
    summary.figures("Key figures", results.ALL)
    summary.published(published)
    summary.assumptions(_ASSUMPTIONS)
    summary.close(
        _cash_flow_chart(page, ledger),
        _gap_chart(page, ledger),
        "This is a model of one typical project, for setting support. It is not for valuing "
        "a real project, for tax advice or for system costs.",
    )


def _cash_flow_chart(page: Page, ledger: Ledger) -> Chart:
    chart = money_by_year(page, ledger, "Cash flow to equity", equity.cumulative_fcfe)
    years = ledger.years_of(year.key)
    chart.bars("Yearly", years, ledger.years_of(equity.fcfe.key), styles.NAVY)
    chart.line("Cumulative", years, ledger.years_of(equity.cumulative_fcfe.key), marked=False)
    return chart


def _gap_chart(page: Page, ledger: Ledger) -> Chart:
    colours = [*[styles.NAVY] * 3, styles.BLUE, styles.BLUE, styles.ORANGE]
    is_large = abs(float(ledger.value(results.lcoe))) >= 1000
    return bars_per_mwh(
        page,
        ledger,
        "Cost, less revenue and support, is the gap",
        GAP_PARTS[0],
        GAP_PARTS[-1],
        points=[{"fill": {"color": colour}} for colour in colours],
        data_labels=value_labels("#,##0" if is_large else "0.0"),
    )
