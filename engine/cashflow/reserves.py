"""The money that is held aside: for debt service, for replacements, and as working capital."""

from engine.cashflow.building import replaced, replacement_paid
from engine.cashflow.financing import reserve_share
from engine.cashflow.inputs import ecn, lenders, options
from engine.cashflow.loan import debt_service
from engine.cashflow.operation import fuel, maintenance, own_costs
from engine.cashflow.timing import investing, last_year, operating
from engine.expr.functions import in_year, previous, where
from engine.model.quantities import Line, months_per_year, year
from engine.model.specialise import uses
from engine.model.units import MONEY

closing_reserve = Line(
    "closing_reserve",
    "Closing debt service reserve",
    MONEY,
    reserve_share * in_year(year, year + 1, debt_service),
    optional=True,
)
reserve_increase = Line(
    "reserve_increase",
    "Increase in the reserve after year 0",
    MONEY,
    operating * (closing_reserve - previous(closing_reserve)),
    optional=True,
)
DEBT_RESERVE = [closing_reserve, reserve_increase]

saved = Line(
    "replacement_savings",
    "Closing replacement reserve",
    MONEY,
    where(
        uses(lenders.replacement_reserve),
        previous("replacement_savings") + replacement_paid - replaced,
        0,
    ),
    optional=True,
)

_running_costs = Line(
    "running_costs",
    "Maintenance, fuel and own costs",
    MONEY,
    maintenance + fuel + own_costs,
    optional=True,
)
_months_held = lenders.working_capital_months / months_per_year
opening_working_capital = Line(
    "opening_working_capital", "Opening working capital", MONEY, previous("closing_working_capital")
)
closing_working_capital = Line(
    "closing_working_capital",
    "Closing working capital",
    MONEY,
    (investing + operating - last_year) * ecn.unit_size * options.working_capital
    + (investing + operating - last_year) * _months_held * in_year(year, year + 1, _running_costs),
)
working_capital_increase = Line(
    "working_capital_increase",
    "Increase in working capital",
    MONEY,
    closing_working_capital - opening_working_capital,
)
WORKING_CAPITAL = [
    _running_costs,
    opening_working_capital,
    working_capital_increase,
    closing_working_capital,
]

interest_earned = Line(
    "interest_earned",
    "Interest earned on reserves",
    MONEY,
    operating
    * lenders.reserve_interest
    * (previous(closing_reserve) + previous(saved) + opening_working_capital),
    optional=True,
)
