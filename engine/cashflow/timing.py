"""Flags that say what applies in which year."""

from engine.cashflow.inputs import ecn, options, project
from engine.expr.functions import both, flag, where
from engine.expr.nodes import Expr
from engine.model.quantities import Line, year
from engine.model.specialise import uses
from engine.model.units import CALENDAR, FLAG


def first_years(key: str, label: str, period: Expr) -> Line:
    return Line(key, label, FLAG, operating * flag(year <= period))


start = 1 - project.construction_years
takes_years = uses(project.construction_years)

calendar_year = Line(
    "calendar_year",
    "Calendar year",
    CALENDAR,
    where(uses(project.first_year), project.first_year + year - 1, year),
    optional=True,
)
investing = Line("investing", "Investment year", FLAG, flag(year.equals(0)))
building = Line(
    "building",
    "Construction year",
    FLAG,
    where(takes_years, flag(both(year >= start, year <= 0)), investing),
    optional=True,
)
operating = Line(
    "operating", "Operating year", FLAG, flag(both(year >= 1, year <= ecn.economic_life))
)
last_year = Line("last_year", "Final year", FLAG, flag(year.equals(ecn.economic_life)))
supported = first_years("supported", "Support year", options.support_period)
credited = Line(
    "credited",
    "Year of the production credit",
    FLAG,
    where(
        uses(project.tax_credit_period),
        operating * flag(year <= project.tax_credit_period),
        supported,
    ),
    optional=True,
)
gap_year = first_years("gap_year", "Gap year", ecn.gap_period)

LINES = [calendar_year, investing, building, operating, last_year, supported, credited, gap_year]
