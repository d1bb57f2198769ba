"""The two charts of a cash-flow case's Summary."""

import numpy as np

from engine.cashflow import equity, financing, timing
from engine.cashflow.gap_parts import GAP_PARTS
from engine.cashflow.inputs import ecn
from engine.expr.functions import larger, smaller, where
from engine.expr.nodes import Expr
from engine.expr.simplify import ZERO
from engine.expr.text import either_text, fixed, sentence
from engine.model.quantities import year
from engine.model.units import PER_MWH
from engine.wording import _
from engine_io.write.calculation.statement import LAST_SHOWN, Statement
from engine_io.write.common import formats, money_terms
from engine_io.write.summary.workings import Workings
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import Chart
from engine_io.write.toolkit.page import HEAD_ROW, Page

_DWARFING = 7  # times the usual yearly flow
_ROUNDING = 0.001  # per MWh; less below zero would only stretch the axis
_STEPS = [
    (_("Capital"), styles.NAVY),
    (_("Running costs"), styles.NAVY),
    (_("Tax"), styles.NAVY),
    (_("Market revenue"), styles.BLUE),
    (_("Support"), styles.BLUE),
    (_("Financial gap"), styles.ORANGE),
]


def cash_flow(page: Page, workings: Workings, statement: Statement) -> tuple[Chart, Expr]:
    """With its caption. The equity is left out if it would dwarf the yearly bars."""
    ledger, years = workings.ledger, statement.years
    flows = dict(zip(ledger.years, np.abs(ledger.evaluation[equity.fcfe.key][:, 0]), strict=True))
    usual = np.median([flows[number] for number in years if number > 0])
    caption = _("The owners put in {amount}.")
    if max(flows[number] for number in years if number <= 0) > _DWARFING * usual:
        years = range(1, years.stop)
        caption = _("The owners put in {amount}, before the years of the chart.")
    unit = _("{unit}, {money}", unit=statement.money.unit, money=money_terms.NOMINAL)
    across = "" if timing.calendar_year.key in ledger.model else year.label
    chart = Chart(
        page,
        "column",
        _("Cash flow to equity"),
        across,
        unit,
        "General" if statement.money.decimals else "#,##0",
    )
    step = 1 if len(years) < 10 else 2 if len(years) < 24 else 5
    chart.across |= {"interval_unit": step, "interval_tick": step}
    chart.bars(
        _("Yearly"), statement.cells(HEAD_ROW, years), statement.cells(statement.flow_row, years)
    )
    paid = workings.in_round_figures(financing.equity.label, financing.equity)
    longer = _("The life now runs past the chart: the Statement has every year.")
    return chart, either_text(
        ecn.economic_life > LAST_SHOWN, longer, sentence(caption, amount=paid)
    )


def waterfall(page: Page, workings: Workings) -> Chart:
    """Stacked bars start from zero on either side, so a step has a part above and one below."""
    ledger, table = workings.ledger, workings.page
    heads = [_("Step"), _("From"), _("To"), _("Unseen"), _("Above zero"), _("Below zero")]
    table.table_head(table.next_row(), dict(enumerate(heads)), range(1, len(heads)))
    rows, look = table.next_rows(len(_STEPS)), formats.shown(PER_MWH) | {"shrink": True}
    reached: Expr = ZERO
    for row, part, (label, _colour) in zip(rows, GAP_PARTS, _STEPS, strict=True):
        name = sentence(_("{step}: {amount}"), step=label, amount=fixed(part, 1))
        ledger.show(table, row, 0, name)
        start = ledger.show(table, row, 1, ZERO if part is GAP_PARTS[-1] else reached, look)
        reached = ledger.show(table, row, 2, start + part, look)
        low, high = smaller(start, reached), larger(start, reached)
        ledger.show(table, row, 3, larger(0, low) + smaller(0, high), look)
        ledger.show(table, row, 4, larger(0, high) - larger(0, low), look)
        below = where(low < -_ROUNDING, smaller(0, low) - smaller(0, high), 0)
        ledger.show(table, row, 5, below, look)
    money = _("real") if money_terms.has_real_results(ledger) else money_terms.NOMINAL
    unit = _("{unit}, {money}", unit=ledger.per_mwh(), money=money)
    chart = Chart(page, "stacked", _("Costs, less revenue and support, leave the gap"), "", unit)
    chart.has_legend = False
    names, colours = (
        table.cells(rows, 0),
        [{"fill": {"color": colour}} for _label, colour in _STEPS],
    )
    chart.bars(heads[3], names, table.cells(rows, 3), fill={"none": True})
    for column in (4, 5):
        chart.bars(heads[column], names, table.cells(rows, column), points=colours)
    return chart
