"""Who pays the investment: the uses of money, and the loan, the benefit and the equity."""

from engine.cashflow import results
from engine.cashflow.building import share_spent, total_investment
from engine.cashflow.inputs import aid, ecn, lenders, options, project, support
from engine.cashflow.sculpting import is_sculpted, largest_loan, room, worth
from engine.cashflow.timing import takes_years
from engine.expr.functions import annuity, given, in_year, larger, smaller, total, where
from engine.model.quantities import Figure, months_per_year, year
from engine.model.units import FACTOR, MONEY, SHARE, YEARS

_solved_grant = where(given(results.break_even_grant), results.break_even_grant, 1)
grant_share = Figure(
    "grant_share",
    "Share of the investment that the grant pays",
    SHARE,
    where(aid.grant_is.is_(support.SOLVED), _solved_grant, ecn.cash_subsidy),
    optional=True,
)
grant = Figure("grant", "Cash subsidy", MONEY, grant_share * total_investment)
net_investment = Figure("net_investment", "Net investment", MONEY, total_investment - grant)
_municipal_base = where(project.municipal_tax_deductible.is_("yes"), 1 - ecn.national_tax, 1)
tax_rate = Figure(
    "tax_rate",
    "Net tax rate",
    SHARE,
    ecn.national_tax + ecn.municipal_tax * _municipal_base,
    symbol="τ",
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
investment_credit = Figure(
    "investment_credit",
    "Investment tax credit earned",
    MONEY,
    project.investment_tax_credit * total_investment,
    optional=True,
)

# Interest during construction, the fee and the reserve are each in proportion to the loan, which
# in turn pays for them. Per unit of loan, that has a closed form.
repayment_years = Figure(
    "repayment_years",
    "Years of repayment",
    YEARS,
    larger(1, ecn.loan_duration - options.grace_period),
)
_years_drawn = where(takes_years, total(share_spent) - 1, 0)
second_debt = Figure(
    "second_debt",
    "Second loan, the amount",
    MONEY,
    lenders.second_loan_share * net_investment,
    optional=True,
)
second_building_interest = Figure(
    "second_building_interest",
    "Use: interest on the second loan during construction",
    MONEY,
    lenders.second_loan_rate * _years_drawn * second_debt,
    optional=True,
)
_interest_rate = Figure(
    "building_interest_rate",
    "Construction interest, per unit of loan",
    FACTOR,
    ecn.debt_rate * _years_drawn,
    optional=True,
)
_regular_repayment = Figure(
    "regular_first_repayment",
    "Regular first repayment, per unit of loan",
    FACTOR,
    where(
        is_sculpted,
        where(worth > 0, in_year(year, 1, room) / worth - ecn.debt_rate, 0),
        where(
            options.loan_type.is_("linear"),
            1 / repayment_years,
            annuity(ecn.debt_rate, repayment_years, 1) - ecn.debt_rate,
        ),
    ),
    optional=True,
)
_first_repayment = Figure(
    "first_repayment",
    "Repaid in year 1, per unit of loan",
    FACTOR,
    where(ecn.economic_life > 1, (1 - smaller(1, options.grace_period)) * _regular_repayment, 1),
    optional=True,
)
reserve_share = project.debt_reserve_months / months_per_year
_reserve_rate = Figure(
    "reserve_rate",
    "Reserve at the start, per unit of loan",
    FACTOR,
    reserve_share * (ecn.debt_rate + _first_repayment),
    optional=True,
)
loan_costs_rate = _interest_rate + project.loan_fee + _reserve_rate
_to_finance = net_investment + second_building_interest
_ceiling = larger(0, ecn.debt_share * _to_finance - upfront_benefit - second_debt) / (
    1 - ecn.debt_share * loan_costs_rate
)
ceiling = Figure("debt_ceiling", "Largest loan by the debt share", MONEY, _ceiling, optional=True)
debt = Figure(
    "debt",
    "Loan",
    MONEY,
    where(is_sculpted, smaller(ceiling, largest_loan), _ceiling),
)

building_interest = Figure(
    "total_building_interest",
    "Use: interest during construction",
    MONEY,
    _interest_rate * debt,
    optional=True,
)
fee = Figure("fee", "Use: loan fee", MONEY, project.loan_fee * debt, optional=True)
first_reserve = Figure(
    "first_reserve", "Use: debt service reserve", MONEY, _reserve_rate * debt, optional=True
)
uses = Figure(
    "uses",
    "Uses: net investment and costs of the loan",
    MONEY,
    _to_finance + building_interest + fee + first_reserve,
    strong=True,
    optional=True,
)
equity = Figure(
    "equity",
    "Equity",
    MONEY,
    uses - upfront_benefit - debt - second_debt,
    symbol="E·Ctot",
    strong=True,
)
YEAR_ZERO = [
    total_investment,
    grant_share,
    grant,
    net_investment,
    tax_rate,
    tax_benefit,
    upfront_benefit,
]
SIZING = [
    _interest_rate,
    _regular_repayment,
    _first_repayment,
    _reserve_rate,
    ceiling,
]
USES = [building_interest, second_building_interest, fee, first_reserve, uses]
