"""The cash flow to equity, and what is read from it."""

from engine.cashflow import results
from engine.cashflow.financing import (
    debt,
    debt_service,
    equity,
    net_investment,
    tax_rate,
    working_capital_increase,
)
from engine.cashflow.inputs import ecn, options
from engine.cashflow.operation import ebitda, operating_cost, production, total_investment
from engine.cashflow.tax import tax
from engine.cashflow.timing import investing, operating
from engine.expr.functions import NONE, lowest, weighted_total, where
from engine.model.quantities import Figure, Line, thousand, tolerance, year
from engine.model.returns import payback, rate_of_return, running_total
from engine.model.units import FACTOR, MONEY, RATIO

equity_paid_in = Line("equity_paid_in", "Equity paid in", MONEY, investing * equity)
fcfe = Line(
    "fcfe",
    "Free cash flow to equity",
    MONEY,
    ebitda - debt_service - tax - working_capital_increase - equity_paid_in,
    symbol="IT(t)",
    strong=True,
)
discount_factor = Line(
    "discount_factor",
    "Discount factor",
    FACTOR,
    (investing + operating) / (1 + ecn.equity_return) ** year,
)
equity_npv = results.equity_npv.calculated(weighted_total(fcfe, discount_factor))
equity_return = rate_of_return(results.equity_irr, fcfe)
cumulative_fcfe = running_total("cumulative_fcfe", "Cumulative cash flow to equity", fcfe)
TO_EQUITY = [
    equity_paid_in,
    fcfe,
    cumulative_fcfe,
    discount_factor,
    equity_npv,
    equity_return.outcome,
]

negligible = Figure(
    "negligible", "Amount that counts as rounding", MONEY, tolerance * total_investment
)
payback_flow = Line(
    "payback_flow",
    "Payback cash flow",
    MONEY,
    operating * fcfe
    + investing * where(options.payback_basis.is_("equity"), fcfe, -total_investment),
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

dscr = Line(
    "dscr",
    "Debt service cover",
    RATIO,
    where(debt_service > 0, (ebitda - tax) / debt_service, NONE),
)
min_dscr = results.min_dscr.calculated(where(debt > 0, lowest(dscr), NONE), "There is no debt")
project_flow = Line(
    "project_flow", "Project cash flow before tax", MONEY, ebitda - investing * net_investment
)
project_return = rate_of_return(results.project_irr, project_flow)
wacc = results.wacc.calculated(
    ecn.equity_share * ecn.equity_return + ecn.debt_share * ecn.debt_rate * (1 - tax_rate)
)
wacc_factor = Line(
    "wacc_factor", "Discount factor at the WACC", FACTOR, operating / (1 + wacc) ** year
)
societal_lcoe = results.societal_lcoe.calculated(
    thousand
    * (total_investment + weighted_total(operating_cost, wacc_factor))
    / weighted_total(production, wacc_factor)
)
LENDER_AND_SOCIETY = [
    dscr,
    min_dscr,
    project_flow,
    project_return.outcome,
    wacc,
    wacc_factor,
    societal_lcoe,
]
