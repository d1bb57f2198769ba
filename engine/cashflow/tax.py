"""Tax on profit, under each of the three rules for losses, and the credits against it."""

from engine.cashflow import second_loan
from engine.cashflow.depreciation import depreciation
from engine.cashflow.financing import investment_credit, tax_benefit, tax_rate, upfront_benefit
from engine.cashflow.inputs import ecn, options, project
from engine.cashflow.loan import interest
from engine.cashflow.money import base_year
from engine.cashflow.operation import ebitda, production
from engine.cashflow.reserves import interest_earned
from engine.cashflow.timing import credited, operating, supported
from engine.expr.functions import flag, larger, previous, smaller, total_up_to, where
from engine.model.quantities import Line, year
from engine.model.specialise import by_year, uses
from engine.model.units import FACTOR, MONEY, SHARE

AT_ONCE, CARRIED_FORWARD, LOST = options.tax_losses.options
credits_wait = project.tax_credit_use.is_("carried forward")

deduction = Line(
    "deduction", "Production deduction", MONEY, supported * ecn.tax_deduction * production
)
taxable_profit = Line(
    "taxable_profit",
    "Taxable profit",
    MONEY,
    ebitda + interest_earned - depreciation - interest - second_loan.deducted - deduction,
    strong=True,
)
opening_losses = Line(
    "opening_losses", "Opening tax losses", MONEY, previous("closing_losses"), optional=True
)
taxed_profit = Line(
    "taxed_profit",
    "Profit taxed",
    MONEY,
    where(
        options.tax_losses.is_(AT_ONCE), taxable_profit, larger(0, taxable_profit - opening_losses)
    ),
)
_loss = Line("tax_loss", "Tax loss of the year", MONEY, larger(0, -taxable_profit), optional=True)
_unused = larger(0, opening_losses - taxable_profit)
# The oldest are used first, so what is left is at most what has not yet expired.
_unexpired = total_up_to(year, year, _loss) - total_up_to(year, year - project.loss_expiry, _loss)
_unexpired_losses = Line(
    "unexpired_losses", "Losses made that have not expired", MONEY, _unexpired, optional=True
)
_carried = where(uses(project.loss_expiry), smaller(_unused, _unexpired_losses), _unused)
closing_losses = Line(
    "closing_losses",
    "Closing tax losses",
    MONEY,
    where(options.tax_losses.is_(CARRIED_FORWARD), _carried, 0),
    optional=True,
)
yearly_tax_rate = Line(
    "yearly_tax_rate",
    "Tax rate of the year",
    SHARE,
    operating * flag(year > options.tax_holiday) * tax_rate,
)
profit_tax = Line("profit_tax", "Tax on profit", MONEY, yearly_tax_rate * taxed_profit)

_credit_index = Line(
    "credit_index",
    "Index of the production credit",
    FACTOR,
    where(by_year(ecn.tax_credit), 1, (1 + project.tax_credit_indexation) ** (year - base_year)),
    optional=True,
)
credit = Line(
    "credit", "Production credit", MONEY, credited * ecn.tax_credit * _credit_index * production
)
credits_earned = Line(
    "credits_earned",
    "Tax credits earned",
    MONEY,
    credit + flag(year.equals(1)) * investment_credit,
    optional=True,
)
_credits_at_hand = previous("closing_credits") + credits_earned
credits_used = Line(
    "credits_used",
    "Tax credits used",
    MONEY,
    where(credits_wait, smaller(_credits_at_hand, larger(0, profit_tax)), credits_earned),
    optional=True,
)
closing_credits = Line(
    "closing_credits",
    "Closing tax credits",
    MONEY,
    where(credits_wait, _credits_at_hand - credits_used, 0),
    optional=True,
)
late_benefit = Line(
    "late_benefit",
    "Benefit paid in year 1",
    MONEY,
    flag(year.equals(1)) * (tax_benefit - upfront_benefit),
)
tax = Line("tax", "Tax", MONEY, profit_tax - credits_used - late_benefit, strong=True)

LINES = [
    deduction,
    taxable_profit,
    opening_losses,
    taxed_profit,
    _loss,
    _unexpired_losses,
    closing_losses,
    yearly_tax_rate,
    profit_tax,
    _credit_index,
    credit,
    credits_earned,
    credits_used,
    closing_credits,
    late_benefit,
    tax,
]
