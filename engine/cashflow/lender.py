"""The project as its lender and society see it: cover, sources, and the cost of capital."""

from engine.cashflow import financing, results, second_loan, valuation
from engine.cashflow.building import (
    replaced,
    replacement_paid,
    spending,
    spending_share,
    total_investment,
)
from engine.cashflow.equity import equity_paid_in, negligible
from engine.cashflow.financing import debt, net_investment, second_debt, tax_rate, upfront_benefit
from engine.cashflow.inputs import ecn, lenders, project
from engine.cashflow.loan import debt_service
from engine.cashflow.money import result_level
from engine.cashflow.operation import (
    ebitda,
    heat_revenue,
    operating_cost,
    production,
    terminal_income,
)
from engine.cashflow.sculpting import counted_cash, counts_tax, is_sculpted
from engine.cashflow.timing import building, operating, takes_years
from engine.expr.functions import (
    NONE,
    both,
    either,
    flag,
    larger,
    lowest,
    smaller,
    total,
    weighted_total,
    where,
)
from engine.expr.nodes import Expr, Ref
from engine.model.quantities import Figure, Line, Outcome, thousand, year
from engine.model.returns import rate_of_return
from engine.model.specialise import uses
from engine.model.units import FACTOR, KWH, MONEY, RATIO, SHARE
from engine.wording import _

has_loan_terms = both(
    valuation.has_loan,
    either(
        takes_years,
        is_sculpted,
        *map(uses, (project.loan_fee, project.debt_reserve_months, lenders.second_loan_share)),
    ),
)
sources = Figure(
    "sources",
    "Sources: loan, benefit and equity paid in",
    MONEY,
    where(has_loan_terms, debt + second_debt + upfront_benefit + total(equity_paid_in), 0),
    strong=True,
    optional=True,
)
gearing = results.gearing.calculated(
    where(financing.uses > 0, (debt + second_debt) / financing.uses, 0)
)

tax_in_cover = Ref("tax without the terminal value")  # declared by lender_case.py
_cash = ebitda - terminal_income - replacement_paid - where(counts_tax, tax_in_cover, 0)
_service = debt_service + second_loan.debt_service
# A sculpted loan may be repaid early, but for a remainder of rounding.
_is_served = _service > where(is_sculpted, negligible, 0)
_NO_DEBT = _("There is no debt")


def _lowest(outcome: Outcome, cover: Line) -> Outcome:
    return outcome.calculated(where(debt + second_debt > 0, lowest(cover), NONE), _NO_DEBT)


dscr = Line("dscr", "Debt service cover", RATIO, where(_is_served, _cash / _service, NONE))
min_dscr = _lowest(results.min_dscr, dscr)
counted_dscr = Line(
    "counted_dscr",
    "Debt service cover at the lender's output",
    RATIO,
    where(_is_served, counted_cash / _service, NONE),
)
_cash_in_loan_life = Line(
    "loan_life_cash",
    "Cash for the first loan, discounted at its interest",
    MONEY,
    operating
    * flag(year <= ecn.loan_duration)
    * (_cash - second_loan.debt_service)
    / (1 + ecn.debt_rate) ** year,
)
COVERS = [
    counted_dscr,
    _lowest(results.sizing_dscr, counted_dscr),
    _cash_in_loan_life,
    results.llcr.calculated(
        where(debt > 0, total(_cash_in_loan_life) / debt, NONE), _("There is no first loan")
    ),
]
project_flow = Line(
    "project_flow",
    "Project cash flow before tax",
    MONEY,
    ebitda - replaced - spending_share * net_investment,
)
project_return = rate_of_return(results.project_irr, project_flow)

_debt_weight = Figure(
    "debt_weight",
    "Weight of debt in the WACC",
    SHARE,
    where(
        is_sculpted,
        where(
            financing.uses > 0,
            smaller(ecn.debt_share, (debt + second_debt + upfront_benefit) / financing.uses),
            ecn.debt_share,
        ),
        ecn.debt_share,
    ),
    optional=True,
)
_has_second = uses(lenders.second_loan_share)
_second_weight = Figure(
    "second_weight",
    "Weight of the second loan in the WACC",
    SHARE,
    where(financing.uses > 0, second_debt / financing.uses, lenders.second_loan_share),
    optional=True,
)
_first_weight = Figure(
    "first_weight",
    "Weight of the first loan in the WACC",
    SHARE,
    where(_has_second, larger(0, _debt_weight - _second_weight), _debt_weight),
    optional=True,
)
_second_rate = (1 + lenders.second_loan_rate) * (1 + lenders.currency_loss) - 1
wacc = results.wacc.calculated(
    where(
        valuation.has_own_return,
        valuation.project_rate,
        (1 - _first_weight - _second_weight) * valuation.equity_rate
        + (_first_weight * ecn.debt_rate + _second_weight * _second_rate) * (1 - tax_rate),
    )
)
LENDER = [
    dscr,
    min_dscr,
    *COVERS,
    project_flow,
    project_return.outcome,
    _debt_weight,
    _second_weight,
    _first_weight,
    wacc,
]


def society(cost_wacc: Expr) -> list[Figure | Line]:
    """`cost_wacc` is that of the levelized cost's own run, which knows of no support."""
    factor = Line(
        "wacc_factor",
        "Discount factor at the WACC",
        FACTOR,
        (where(takes_years, building, 0) + operating) / (1 + cost_wacc) ** year,
    )
    output = Line(
        "levelled_production",
        "Production times the price level",
        KWH,
        production * result_level,
        optional=True,
    )
    cost = (
        where(takes_years, weighted_total(spending, factor), total_investment)
        + weighted_total(operating_cost, factor)
        + weighted_total(replaced, factor)
        - weighted_total(heat_revenue, factor)
    )
    return [
        factor,
        output,
        results.societal_lcoe.calculated(thousand * cost / weighted_total(output, factor)),
    ]
