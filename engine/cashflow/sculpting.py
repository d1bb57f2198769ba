"""A loan whose debt service follows the cash, at a target cover."""

from engine.cashflow.building import replacement_paid
from engine.cashflow.inputs import ecn, lenders, options, project
from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.flat import NO_SCHEME
from engine.cashflow.timing import operating, supported
from engine.expr.functions import both, either, flag, larger, negation, weighted_total, where
from engine.expr.nodes import Ref
from engine.model.quantities import Figure, Line, year
from engine.model.specialise import uses
from engine.model.units import FACTOR, FLAG, MONEY, RATIO

is_sculpted = uses(project.target_dscr)
counts_tax = project.dscr_basis.is_("after tax")

# Declared further on: by lender_case.py, and by second_loan.py.
counted_ebitda, counted_tax = Ref("EBITDA as counted"), Ref("tax as counted")
second_service = Ref("second_debt_service")

repaying = Line(
    "repaying",
    "Repayment year",
    FLAG,
    operating * flag(both(year > options.grace_period, year <= ecn.loan_duration)),
)
# Nobody lends against a tax refund.
counted_cash = counted_ebitda - replacement_paid - where(counts_tax, larger(0, counted_tax), 0)
lender_cash = Line(
    "lender_cash", "Cash for debt service", MONEY, repaying * larger(0, counted_cash), optional=True
)

merchant_cover = where(uses(lenders.merchant_dscr), lenders.merchant_dscr, project.target_dscr)
_is_under_contract = both(supported.equals(1), negation(support_scheme.is_(NO_SCHEME.name)))
cover = Line(
    "target_cover",
    "Target cover of the year",
    RATIO,
    where(
        both(is_sculpted, uses(lenders.merchant_dscr)),
        where(_is_under_contract, project.target_dscr, merchant_cover),
        project.target_dscr,
    ),
    optional=True,
)
# With one cover and one loan, debt service is in proportion to the cash itself.
_goes_by_year = either(uses(lenders.merchant_dscr), uses(lenders.second_loan_share))
room = Line(
    "debt_room",
    "Room for debt service",
    MONEY,
    where(
        both(is_sculpted, _goes_by_year),
        repaying * larger(0, lender_cash / cover - second_service),
        lender_cash,
    ),
    optional=True,
)
loan_factor = Line(
    "loan_factor",
    "Discount factor of the loan",
    FACTOR,
    repaying / (1 + ecn.debt_rate) ** (year - options.grace_period),
    optional=True,
)
worth = Figure(
    "cash_worth",
    "Worth of that cash to the lender",
    MONEY,
    weighted_total(room, loan_factor),
    optional=True,
)
largest_loan = worth / where(_goes_by_year, 1, project.target_dscr)
LINES = [lender_cash, cover, room, loan_factor, worth]
