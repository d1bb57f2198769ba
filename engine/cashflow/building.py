"""The investment, the years over which it is spent, and later replacements."""

from engine.cashflow.inputs import ecn, lenders, plants, project
from engine.cashflow.money import has_price_year, to_the_day
from engine.cashflow.timing import building, investing, operating, takes_years
from engine.expr.functions import (
    either,
    flag,
    larger,
    previous,
    total,
    total_up_to,
    total_where,
    where,
)
from engine.model.quantities import Figure, Line, tolerance, year
from engine.model.specialise import is_bare, uses
from engine.model.units import COUNT, FLAG, MONEY, SHARE

_as_typed = ecn.unit_size * ecn.investment
_share_as_typed = where(
    uses(project.construction_schedule),
    project.construction_schedule,
    1 / project.construction_years,
)
_is_laid_out = either(takes_years, has_price_year)

spending = Line(
    "spending",
    "Investment spent",
    MONEY,
    building * _share_as_typed * to_the_day * _as_typed,
    optional=True,
)
total_investment = Figure(
    "total_investment",
    "Total investment",
    MONEY,
    where(_is_laid_out, total(spending), _as_typed),
    symbol="Ctot",
)
spending_share = Line(
    "spending_share",
    "Share of the investment spent",
    SHARE,
    where(
        takes_years,
        spending / where(is_bare, larger(tolerance, total_investment), total_investment),
        investing,
    ),
    optional=True,
)
share_spent = Line(
    "share_spent",
    "Share spent so far",
    SHARE,
    building * (previous("share_spent") + spending_share),
    optional=True,
)
SPENDING = [spending, spending_share, share_spent]

replaced = Line(
    "replacement_spending",
    "Replacements",
    MONEY,
    operating * ecn.unit_size * plants.replacement * to_the_day,
    optional=True,
)


_is_replacing = Line(
    "replacing", "Year with a replacement", FLAG, flag(replaced > 0), optional=True
)
_saving_for = Line(
    "saving_for",
    "Number of the next replacement",
    COUNT,
    operating * (1 + total_up_to(year, year - 1, _is_replacing)),
    optional=True,
)
_deposit = total_where(_saving_for, _saving_for, replaced) / larger(
    1, total_where(_saving_for, _saving_for, operating)
)
replacement_paid = Line(
    "replacement_paid",
    "Paid or set aside for replacements",
    MONEY,
    where(lenders.replacement_reserve.is_("yes"), _deposit, replaced),
    optional=True,
)
SAVING = [_is_replacing, _saving_for, replacement_paid]
