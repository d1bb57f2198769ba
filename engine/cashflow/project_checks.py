"""The checks that come with construction years, a price year, a lender's terms and the like.

Each drops out of a case that does not use its feature.
"""

from engine.cashflow import (
    building,
    financing,
    lender,
    loan,
    operation,
    reserves,
    sculpting,
    second_loan,
    tax,
    timing,
    valuation,
)
from engine.cashflow.equity import equity_paid_in, negligible
from engine.cashflow.inputs import aid, breakdown, ecn, options, plants, project, support
from engine.cashflow.money import has_price_year
from engine.cashflow.own_lines import REVENUE, own_line
from engine.cashflow.schemes import support_scheme
from engine.cashflow.schemes.flat import NO_SCHEME
from engine.cashflow.schemes.scheme import is_solved
from engine.expr.functions import (
    absolute,
    both,
    either,
    flag,
    given,
    highest,
    lowest,
    negation,
    total,
)
from engine.messages import Severity
from engine.model.model import Shape
from engine.model.quantities import (
    Check,
    Constant,
    DefaultRemark,
    Figure,
    Line,
    tolerance,
)
from engine.model.specialise import by_year, uses, yearly_in_the_input
from engine.model.units import FLAG, MONEY, SHARE

ERROR, FAULT, POINT = Severity.ERROR, Severity.FAULT, Severity.POINT
_schedule, _has_schedule = project.construction_schedule, uses(project.construction_schedule)
_most_hours = Constant("most_hours", "Hours in a leap year", ecn.full_load_hours.valid[1])
_misplaced = Line(
    "spending_misplaced",
    "Construction year without a share, or a share outside them",
    FLAG,
    _has_schedule * absolute(timing.building - flag(given(_schedule))),
    optional=True,
)
other_interest = Figure(
    "other_interest",
    "Cost of the second loan, less the interest on reserves",
    MONEY,
    total(second_loan.deducted)
    + financing.second_building_interest
    - total(reserves.interest_earned),
    optional=True,
)
ROWS = [_misplaced, other_interest]

_CHECKS = [
    Check(
        "schedule_not_whole",
        "The shares of construction spending sum to 100 %",
        ERROR,
        both(_has_schedule, absolute(total(_schedule) - 1) > tolerance),
        "The shares of construction spending sum to {sum}; expected 100 %.",
        [_schedule],
        {"sum": Figure("", "", SHARE, total(_schedule))},
    ),
    Check(
        "schedule_misplaced",
        "Construction spending has a share for each construction year, and no other",
        ERROR,
        total(_misplaced) > 0,
        "Construction spending does not fit the construction period of {construction_years}; "
        "expected a share for each of those years, up to year 0.",
        [_schedule, project.construction_years],
    ),
    Check(
        "price_year_adrift",
        "A price year comes with a first year of operation",
        ERROR,
        both(has_price_year, negation(uses(project.first_year))),
        "Found a price year; expected the first year of operation too, which places it on the "
        "timeline.",
        [project.price_year, project.first_year],
    ),
    Check(
        "average_with_price_year",
        "Values of a price year are not averages",
        ERROR,
        both(has_price_year, options.values_are.is_("average")),
        "Found a price year, and indexed values that are averages; expected one of the two.",
        [project.price_year, options.values_are],
    ),
    Check(
        "loan_feeds_itself",
        "The loan is more than its own interest, fee and reserve",
        ERROR,
        both(valuation.has_loan, ecn.debt_share * financing.loan_costs_rate >= 1),
        "Construction interest, fee and reserve take the whole loan; expected less of them, or a "
        "lower debt share.",
        [ecn.debt_rate, project.construction_years, project.loan_fee, project.debt_reserve_months],
    ),
    Check(
        "production_too_large",
        "The yearly production fits the unit size",
        ERROR,
        both(
            yearly_in_the_input(plants.annual_production),
            highest(operation.net_hours) > _most_hours,
        ),
        "The yearly production is more than the unit size can make in a year; expected at most "
        "8,784 full load hours.",
        [plants.annual_production, ecn.unit_size],
    ),
    Check(
        "solved_by_year",
        "A tariff that is solved is not given by year",
        ERROR,
        both(is_solved, by_year(ecn.feed_in_tariff)),
        "Found yearly tariffs, and a tariff that is to be solved; expected one of the two.",
        [ecn.feed_in_tariff, support.tariff_is],
    ),
    Check(
        "nothing_to_solve",
        "A tariff that is solved is paid on some output",
        POINT,
        both(
            is_solved,
            negation(support_scheme.is_(NO_SCHEME.name)),
            total(operation.supported_production) <= 0,
        ),
        "The tariff cannot be solved, as no output gets support. The figures are those without "
        "a tariff.",
        [options.support_period],
    ),
    Check(
        "sources_open",
        "Sources equal uses",
        FAULT,
        both(lender.has_loan_terms, absolute(lender.sources - financing.uses) > negligible),
        "The sources of money do not equal its uses.",
    ),
    Check(
        "reserve_open",
        "The reserve that is financed is the one held, and is released in full",
        FAULT,
        both(
            uses(project.debt_reserve_months),
            absolute(total(reserves.reserve_increase) + financing.first_reserve) > negligible,
        ),
        "The debt service reserve does not close.",
    ),
    Check(
        "interest_counted_twice",
        "Interest during construction is counted once",
        POINT,
        both(
            uses(breakdown.construction_interest),
            project.construction_years > 1,
            breakdown.construction_interest > 0,
        ),
        "“Interest payment before operation” is filled in beside a construction period, whose "
        "interest is calculated: it may be counted twice.",
        [breakdown.construction_interest, project.construction_years],
    ),
    Check(
        "owners_paid_early",
        "The owners receive nothing during construction",
        POINT,
        both(timing.takes_years, lowest(equity_paid_in) < -negligible),
        "The owners receive money in a construction year, as what others pay in that year "
        "exceeds what is spent.",
        [_schedule, ecn.tax_subsidy],
    ),
    Check(
        "loan_grows",
        "The sculpted loan does not grow after it is drawn",
        POINT,
        both(sculpting.is_sculpted, lowest(loan.principal) < -negligible),
        "In some year the cash does not cover the interest, so the sculpted loan grows; a lender "
        "may not accept that.",
        [project.target_dscr],
    ),
    Check(
        "replaced_every_year",
        "A replacement is given for the years in which it falls",
        POINT,
        both(negation(yearly_in_the_input(plants.replacement)), total(building.replaced) > 0),
        "The replacement investment is one value, so it is paid in every year. Give it by year "
        "for an overhaul.",
        [plants.replacement],
    ),
    Check(
        "heat_unpriced",
        "Heat that is sold has a price",
        POINT,
        both(total(operation.heat_sold) > 0, total(operation.heat_revenue) <= 0),
        "Heat is sold, but it has no price, so it earns nothing.",
        [plants.heat_ratio, plants.heat_sale_price],
    ),
    Check(
        "credits_lapse",
        "The tax credits are used within the life",
        POINT,
        both(tax.credits_wait, total(tax.credits_earned) - total(tax.credits_used) > negligible),
        "The project's own tax is too small to use all its tax credits; the rest is lost.",
        [project.tax_credit_use],
    ),
    Check(
        "inflation_idle",
        "An inflation moves some cost or price",
        POINT,
        both(
            project.inflation.differs_from(0),
            negation(has_price_year),
            negation(project.level_prices.is_(project.REAL)),
            negation(aid.return_is.is_("real")),
            options.om_indexation.equals(0),
            options.price_indexation.equals(0),
        ),
        "The inflation changes nothing, as costs and prices both have an indexation of 0. Leave "
        "those blank to have them follow it.",
        [project.inflation, options.om_indexation, options.price_indexation],
    ),
    Check(
        "real_without_inflation",
        "Real money comes with an inflation",
        Severity.WARNING,
        both(
            either(
                has_price_year, project.level_prices.is_(project.REAL), aid.return_is.is_("real")
            ),
            negation(uses(project.inflation)),
        ),
        "No inflation is given, so real money and money of the day are the same.",
        [project.price_year, project.level_prices],
    ),
    DefaultRemark(
        options.om_indexation,
        uses(project.inflation),
        "No indexation of maintenance and fuel costs is given, so they follow the inflation of "
        "{inflation}.",
    ),
    DefaultRemark(
        options.price_indexation,
        uses(project.inflation),
        "No indexation of the market price is given, so it follows the inflation of {inflation}.",
    ),
    DefaultRemark(
        options.tariff_indexation,
        project.inflation.differs_from(0),
        "No indexation of the tariff is given, so it stays the same in money of the day.",
    ),
]


def checks(shape: Shape) -> list[Check]:
    lines = enumerate(shape.own_lines, 1)
    on_revenue = [own_line(number, kind) for number, kind in lines if kind.basis == REVENUE]
    all_taken = Check(
        "revenue_all_taken",
        "Costs on revenue leave some of it",
        ERROR,
        both(
            highest(operation.own_shares) > 0,
            plants.revenue_cost_share + highest(operation.own_shares) >= 1,
        ),
        "The costs that are a share of revenue sum to 100 % or more; expected less.",
        [plants.revenue_cost_share, *on_revenue],
    )
    return [all_taken, *_CHECKS]
