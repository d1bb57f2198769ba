"""Who pays the investment, and how the loan is repaid."""

from engine.cashflow.inputs import ecn, options
from engine.cashflow.operation import total_investment
from engine.cashflow.timing import investing, last_year, operating
from engine.expr.functions import annuity, both, flag, larger, previous, smaller, where
from engine.model.quantities import Figure, Line, year
from engine.model.units import FLAG, MONEY, SHARE, YEARS

grant = Figure("grant", "Cash subsidy", MONEY, ecn.cash_subsidy * total_investment)
net_investment = Figure("net_investment", "Net investment", MONEY, total_investment - grant)
tax_rate = Figure(
    "tax_rate", "Net tax rate", SHARE, ecn.national_tax + ecn.municipal_tax, symbol="τ"
)
tax_benefit = Figure(
    "tax_benefit",
    "Benefit of the tax-based subsidy",
    MONEY,
    ecn.tax_subsidy * total_investment * tax_rate,
)
upfront_benefit = Figure(
    "upfront_benefit",
    "Benefit used in year 0",
    MONEY,
    where(options.tax_subsidy_use.is_("reduces debt"), tax_benefit, 0),
)
debt = Figure("debt", "Loan", MONEY, larger(0, ecn.debt_share * net_investment - upfront_benefit))
equity = Figure(
    "equity", "Equity", MONEY, net_investment - upfront_benefit - debt, symbol="E·Ctot", strong=True
)
YEAR_ZERO = [
    total_investment,
    grant,
    net_investment,
    tax_rate,
    tax_benefit,
    upfront_benefit,
    debt,
    equity,
]

repayment_years = Figure(
    "repayment_years",
    "Years of repayment",
    YEARS,
    larger(1, ecn.loan_duration - options.grace_period),
)
instalment = Figure("instalment", "Annuity", MONEY, annuity(ecn.debt_rate, repayment_years, debt))
repaying = Line(
    "repaying",
    "Repayment year",
    FLAG,
    operating * flag(both(year > options.grace_period, year <= ecn.loan_duration)),
)
settling = Line(
    "settling",
    "Final loan year",
    FLAG,
    flag(year.equals(smaller(options.grace_period + repayment_years, ecn.economic_life))),
)
opening_debt = Line("opening_debt", "Opening debt", MONEY, previous("closing_debt"))
drawdown = Line("drawdown", "Loan drawn", MONEY, investing * debt)
interest = Line("interest", "Interest", MONEY, opening_debt * ecn.debt_rate)
scheduled_principal = Line(
    "scheduled_principal",
    "Scheduled repayment",
    MONEY,
    repaying
    * where(options.loan_type.is_("linear"), debt / repayment_years, instalment - interest),
)
principal = Line(
    "principal",
    "Principal repaid",
    MONEY,
    where(settling.equals(1), opening_debt, scheduled_principal),
)
closing_debt = Line(
    "closing_debt", "Closing debt", MONEY, opening_debt + drawdown - principal, strong=True
)
debt_service = Line("debt_service", "Debt service", MONEY, interest + principal)
LOAN = [
    repayment_years,
    instalment,
    repaying,
    settling,
    opening_debt,
    drawdown,
    interest,
    scheduled_principal,
    principal,
    closing_debt,
    debt_service,
]

opening_working_capital = Line(
    "opening_working_capital", "Opening working capital", MONEY, previous("closing_working_capital")
)
closing_working_capital = Line(
    "closing_working_capital",
    "Closing working capital",
    MONEY,
    (investing + operating - last_year) * ecn.unit_size * options.working_capital,
)
working_capital_increase = Line(
    "working_capital_increase",
    "Increase in working capital",
    MONEY,
    closing_working_capital - opening_working_capital,
)
WORKING_CAPITAL = [opening_working_capital, working_capital_increase, closing_working_capital]
