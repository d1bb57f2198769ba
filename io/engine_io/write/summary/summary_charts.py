"""The two charts of a cash-flow case's Summary."""

import numpy as np

from engine.cashflow import equity, financing, layout, operation, results, timing
from engine.cashflow.gap_parts import GAP_PARTS, forgone
from engine.cashflow.inputs import ecn, options
from engine.expr.functions import add_up, larger, smaller, weighted_total, where
from engine.expr.nodes import Expr, Ref
from engine.expr.simplify import ZERO
from engine.expr.text import either_text, fixed, sentence
from engine.model.quantities import Quantity, year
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


def cash_flow(page: Page, workings: Workings, statement: Statement) -> tuple[Chart, Expr]:
    """With its caption. The equity is left out if it would dwarf the yearly bars."""
    ledger, years = workings.ledger, statement.years
    flows = dict(zip(ledger.years, np.abs(ledger.evaluation[equity.fcfe.key][:, 0]), strict=True))
    usual = np.median([flows[number] for number in years if number > 0])
    is_project = layout.is_project(ledger.valid.shape)
    caption = (
        _("The net investment is {amount}.") if is_project else _("The owners put in {amount}.")
    )
    if max(flows[number] for number in years if number <= 0) > _DWARFING * usual:
        years = range(1, years.stop)
        caption = (
            _("The net investment is {amount}, before the years of the chart.")
            if is_project
            else _("The owners put in {amount}, before the years of the chart.")
        )
    unit = _("{unit}, {money}", unit=statement.money.unit, money=money_terms.NOMINAL)
    across = "" if timing.calendar_year.key in ledger.model else year.label
    chart = Chart(
        page,
        "column",
        _("Cash flow of the project") if is_project else _("Cash flow to equity"),
        across,
        unit,
        "General" if statement.money.decimals else "#,##0",
    )
    step = 1 if len(years) < 10 else 2 if len(years) < 24 else 5
    chart.across |= {"interval_unit": step, "interval_tick": step}
    chart.bars(
        _("Yearly"), statement.cells(HEAD_ROW, years), statement.cells(statement.flow_row, years)
    )
    paid = workings.in_round_figures(
        _("Net investment") if is_project else _("Put in by the owners"),
        ledger.model.resolved(financing.equity),
    )
    longer = _("The life now runs past the chart: the Statement has every year.")
    return chart, either_text(
        ecn.economic_life > LAST_SHOWN, longer, sentence(caption, amount=paid)
    )


def _steps(workings: Workings) -> list[tuple[str, Expr, str]]:
    """From the levelized cost to the gap: a label, an amount per MWh and a colour for each."""
    model = workings.ledger.model
    *costs, market, support, gap = GAP_PARTS

    def per_mwh(line: Quantity) -> Expr:
        if line.key not in model:
            return ZERO
        return weighted_total(line, equity.discount_factor) / Ref("gap_output")

    # The levelized cost is net of the heat that is sold.
    heat = workings.number(operation.heat_revenue.label, per_mwh(operation.heat_revenue))
    left_out = where(options.lcoe_other_costs.is_("yes"), 0, per_mwh(operation.selling_cost))
    other = workings.number(_("Other costs that the levelized cost leaves out"), left_out)
    # The gap is paid on the output of its own years, which has to bear the costs of the whole life.
    longer = results.lcoe * (per_mwh(model["lcoe_volume"]) - 1)
    shorter = workings.number(_("Costs of the years after the time horizon"), longer)
    steps: list[tuple[str, Expr, str]] = [(_("Levelized cost"), results.lcoe, styles.NAVY)]
    if abs(float(workings.ledger.value(shorter))) > _ROUNDING:
        steps.append((_("Costs after the horizon"), shorter, styles.NAVY))
    steps.append((_("Other costs"), other, styles.NAVY))
    rest = add_up(costs) - heat - add_up(amount for _label, amount, _colour in steps)
    steps += [
        (_("Grants, tax, timing"), rest, styles.GREY),
        (_("Market revenue"), market + heat, styles.BLUE),
        (_("Support"), support, styles.BLUE),
    ]
    if forgone.key in model:
        steps.append((_("Counterfactual"), forgone, styles.NAVY))
    return [*steps, (_("Financial gap"), gap, styles.ORANGE)]


def waterfall(page: Page, workings: Workings) -> Chart:
    """Stacked bars start from zero on either side, so a step has a part above and one below."""
    ledger, table = workings.ledger, workings.page
    steps = _steps(workings)
    heads = [_("Step"), _("From"), _("To"), _("Unseen"), _("Above zero"), _("Below zero")]
    table.table_head(table.next_row(), dict(enumerate(heads)), range(1, len(heads)))
    rows, look = table.next_rows(len(steps)), formats.shown(PER_MWH) | {"shrink": True}
    reached: Expr = ZERO
    for row, (label, part, _colour) in zip(rows, steps, strict=True):
        name = sentence(_("{step}: {amount}"), step=label, amount=fixed(part, 1))
        ledger.show(table, row, 0, name)
        start = ledger.show(table, row, 1, ZERO if row == rows[-1] else reached, look)
        reached = ledger.show(table, row, 2, start + part, look)
        low, high = smaller(start, reached), larger(start, reached)
        ledger.show(table, row, 3, larger(0, low) + smaller(0, high), look)
        ledger.show(table, row, 4, larger(0, high) - larger(0, low), look)
        below = where(low < -_ROUNDING, smaller(0, low) - smaller(0, high), 0)
        ledger.show(table, row, 5, below, look)
    money = _("real") if money_terms.has_real_results(ledger) else money_terms.NOMINAL
    unit = _("{unit}, {money}", unit=ledger.per_mwh(), money=money)
    chart = Chart(page, "stacked", _("From the levelized cost to the gap"), "", unit)
    chart.has_legend = False
    names, colours = (
        table.cells(rows, 0),
        [{"fill": {"color": colour}} for _label, _part, colour in steps],
    )
    chart.bars(heads[3], names, table.cells(rows, 3), fill={"none": True})
    for column in (4, 5):
        chart.bars(heads[column], names, table.cells(rows, column), points=colours)
    return chart
