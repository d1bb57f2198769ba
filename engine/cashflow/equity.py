"""The cash flow to equity, and what its owners read from it."""

from engine.cashflow import financing, loan, reserves, results, second_loan, valuation
from engine.cashflow.building import replacement_paid, spending, spending_share, total_investment
from engine.cashflow.inputs import aid, ecn, options
from engine.cashflow.operation import ebitda, operating_cost, revenue
from engine.cashflow.tax import tax
from engine.cashflow.timing import building, investing, operating, start, takes_years
from engine.expr.functions import NONE, absolute, both, larger, total, weighted_total, where
from engine.model.quantities import Figure, Line, tolerance, year
from engine.model.returns import payback, rate_of_return, running_total
from engine.model.specialise import is_bare
from engine.model.units import FACTOR, MONEY

_paid_by_year = (
    spending_share * financing.net_investment
    + loan.building_interest
    + loan.fee_paid
    - loan.drawdown
    + second_loan.building_interest
    - second_loan.drawdown
    + investing * (financing.first_reserve - financing.upfront_benefit)
)
equity_paid_in = Line(
    "equity_paid_in",
    "Equity paid in",
    MONEY,
    where(takes_years, _paid_by_year, investing * financing.equity),
)
fcfe = Line(
    "fcfe",
    "Free cash flow to equity",
    MONEY,
    ebitda
    + reserves.interest_earned
    - replacement_paid
    - loan.debt_service
    - second_loan.debt_service
    - tax
    - reserves.working_capital_increase
    - reserves.reserve_increase
    - equity_paid_in,
    symbol="IT(t)",
    strong=True,
)
discount_factor = Line(
    "discount_factor",
    "Discount factor",
    FACTOR,
    (building + operating) / (1 + valuation.required_return) ** (year - valuation.valued_at),
)
equity_npv = results.equity_npv.calculated(weighted_total(fcfe, discount_factor))
equity_return = rate_of_return(results.equity_irr, fcfe)
project_npv = results.project_npv.calculated(weighted_total(fcfe, discount_factor))
return_after_tax = rate_of_return(results.project_irr_after_tax, fcfe)
surplus = Figure(
    "npv_surplus",
    "NPV less that of the counterfactual",
    MONEY,
    valuation.npv - aid.counterfactual_npv,
    optional=True,
)
cumulative_fcfe = running_total("cumulative_fcfe", "Cumulative cash flow to equity", fcfe)
TO_EQUITY = [
    equity_paid_in,
    fcfe,
    cumulative_fcfe,
    discount_factor,
    equity_npv,
    equity_return.outcome,
    project_npv,
    return_after_tax.outcome,
    surplus,
]

_turnover = where(is_bare, absolute(total(revenue)) + absolute(total(operating_cost)), 0)
negligible = Figure(
    "negligible",
    "Amount that counts as rounding",
    MONEY,
    tolerance * (total_investment + _turnover),
)
_invested = where(takes_years, spending, total_investment)
payback_flow = Line(
    "payback_flow",
    "Payback cash flow",
    MONEY,
    operating * fcfe + building * where(options.payback_basis.is_("equity"), fcfe, -_invested),
)
discounted_flow = Line(
    "discounted_flow", "Discounted payback cash flow", MONEY, payback_flow * discount_factor
)
cumulative = running_total("cumulative_cash_flow", "Cumulative payback cash flow", payback_flow)
cumulative_discounted = running_total(
    "cumulative_discounted_cash_flow", "Cumulative discounted cash flow", discounted_flow
)
PAYBACK = [
    negligible,
    payback_flow,
    *payback(results.static_payback, payback_flow, cumulative, negligible),
    discounted_flow,
    *payback(results.discounted_payback, discounted_flow, cumulative_discounted, negligible),
]

_paid_out = Line("paid_to_owners", "Paid to the owners", MONEY, larger(fcfe, 0))
_value_out = Figure(
    "value_to_owners", "Its present value", MONEY, weighted_total(_paid_out, discount_factor)
)
_value_in = Figure(
    "value_from_owners", "Present value of what they put in", MONEY, _value_out - equity_npv
)
_growth = (_value_out / _value_in) ** (1 / (ecn.economic_life - start))
MODIFIED_RETURN = [
    _paid_out,
    _value_out,
    _value_in,
    results.equity_mirr.calculated(
        where(
            both(_value_out > 0, _value_in > negligible),
            (1 + valuation.equity_rate) * _growth - 1,
            NONE,
        ),
        "The owners put nothing in, or get nothing back",
    ),
]
