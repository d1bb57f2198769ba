"""How the loan is drawn and repaid."""

from engine.cashflow.building import spending_share
from engine.cashflow.financing import debt, fee, repayment_years
from engine.cashflow.inputs import ecn, options
from engine.cashflow.sculpting import is_sculpted, repaying, room, worth
from engine.cashflow.timing import building, operating, start, takes_years
from engine.expr.functions import annuity, flag, previous, smaller, where
from engine.model.quantities import Figure, Line, year
from engine.model.units import FACTOR, FLAG, MONEY

instalment = Figure(
    "instalment", "Annuity", MONEY, annuity(ecn.debt_rate, repayment_years, debt), optional=True
)
service_share = Figure(
    "service_share",
    "Share of that cash paid to the lender",
    FACTOR,
    where(worth > 0, debt / worth, 0),
    optional=True,
)
settling = Line(
    "settling",
    "Final loan year",
    FLAG,
    flag(year.equals(smaller(options.grace_period + repayment_years, ecn.economic_life))),
)
opening_debt = Line("opening_debt", "Opening debt", MONEY, previous("closing_debt"))
drawdown = Line("drawdown", "Loan drawn", MONEY, spending_share * debt)
fee_paid = Line("fee_paid", "Loan fee paid", MONEY, flag(year.equals(start)) * fee, optional=True)
building_interest = Line(
    "building_interest",
    "Interest during construction",
    MONEY,
    where(takes_years, building * opening_debt * ecn.debt_rate, 0),
    optional=True,
)
interest = Line(
    "interest", "Interest", MONEY, where(takes_years, operating, 1) * opening_debt * ecn.debt_rate
)
scheduled_principal = Line(
    "scheduled_principal",
    "Scheduled repayment",
    MONEY,
    repaying
    * where(
        is_sculpted,
        service_share * room - interest,
        where(options.loan_type.is_("linear"), debt / repayment_years, instalment - interest),
    ),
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
    service_share,
    repaying,
    settling,
    opening_debt,
    drawdown,
    fee_paid,
    building_interest,
    interest,
    scheduled_principal,
    principal,
    closing_debt,
    debt_service,
]
