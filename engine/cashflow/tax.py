"""Tax on profit, under each of the three rules for losses."""

from engine.cashflow.depreciation import depreciation
from engine.cashflow.financing import interest, tax_benefit, tax_rate, upfront_benefit
from engine.cashflow.inputs import ecn, options
from engine.cashflow.operation import ebitda, production
from engine.cashflow.timing import operating, supported
from engine.expr.functions import flag, larger, previous
from engine.model.quantities import Line, Quantity, year
from engine.model.units import MONEY, SHARE

AT_ONCE, CARRIED_FORWARD, LOST = options.tax_losses.options

deduction = Line(
    "deduction", "Production deduction", MONEY, supported * ecn.tax_deduction * production
)
taxable_profit = Line(
    "taxable_profit",
    "Taxable profit",
    MONEY,
    ebitda - depreciation - interest - deduction,
    strong=True,
)
opening_losses = Line("opening_losses", "Opening tax losses", MONEY, previous("closing_losses"))
taxed_profit = Line("taxed_profit", "Profit taxed", MONEY)
closing_losses = Line(
    "closing_losses", "Closing tax losses", MONEY, larger(0, opening_losses - taxable_profit)
)
yearly_tax_rate = Line(
    "yearly_tax_rate",
    "Tax rate of the year",
    SHARE,
    operating * flag(year > options.tax_holiday) * tax_rate,
)
profit_tax = Line("profit_tax", "Tax on profit", MONEY, yearly_tax_rate * taxed_profit)
credit = Line("credit", "Production credit", MONEY, supported * ecn.tax_credit * production)
late_benefit = Line(
    "late_benefit",
    "Benefit paid in year 1",
    MONEY,
    flag(year.equals(1)) * (tax_benefit - upfront_benefit),
)
tax = Line("tax", "Tax", MONEY, profit_tax - credit - late_benefit, strong=True)


def lines(loss_rule: str) -> list[Quantity]:
    losses = {
        AT_ONCE: [taxed_profit.redefined(taxable_profit)],
        LOST: [taxed_profit.redefined(larger(0, taxable_profit))],
        CARRIED_FORWARD: [
            opening_losses,
            taxed_profit.redefined(larger(0, taxable_profit - opening_losses)),
            closing_losses,
        ],
    }
    return [
        deduction,
        taxable_profit,
        *losses[loss_rule],
        yearly_tax_rate,
        profit_tax,
        credit,
        late_benefit,
        tax,
    ]
