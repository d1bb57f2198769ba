"""France 2001: one tariff for the first years, then one that falls with the site's yield."""

from engine.cashflow.inputs import options
from engine.cashflow.money import base_year
from engine.cashflow.operation import net_hours, price, supported_hours
from engine.cashflow.schemes import france_tables as order
from engine.cashflow.schemes.france_tables import (
    contract_factor,
    first_step,
    first_step_years,
    indexed_share,
)
from engine.cashflow.schemes.scheme import Rules, Scheme, tariff_index
from engine.cashflow.timing import operating
from engine.expr.functions import (
    NONE,
    flag,
    highest,
    larger,
    lowest,
    previous,
    remainder,
    smaller,
    total,
    where,
)
from engine.expr.simplify import ONE
from engine.model.model import Shape
from engine.model.quantities import Figure, Line, year
from engine.model.units import FACTOR, FLAG, HOURS, PER_KWH
from engine.wording import _

measured = Line(
    "measured_hours", "Hours measured", HOURS, where(first_step.equals(1), net_hours, NONE)
)
reference_hours = Figure(
    "reference_hours",
    "Reference hours, without best and worst year",
    HOURS,
    (total(measured) - highest(measured) - lowest(measured)) / (first_step_years - 1 - 1),
    symbol="Nh",
)
same_period = Line(
    "same_period",
    "Year continues a capped period",
    FLAG,
    operating * flag(remainder(year - 1, first_step_years) > 0),
)
period_hours = Line(
    "period_hours",
    "Hours so far in the period",
    HOURS,
    same_period * previous("period_hours") + supported_hours,
)
excess_hours = Line(
    "excess_hours",
    "Hours above the cap",
    HOURS,
    (1 - first_step)
    * larger(0, smaller(supported_hours, period_hours - first_step_years * reference_hours)),
)
paid_share = Line(
    "paid_share",
    "Share of T2 paid",
    FACTOR,
    (operating - first_step)
    * where(supported_hours > 0, 1 - (1 - order.excess_share) * excess_hours / supported_hours, 1),
)
# Statutory tariffs are in money of year 1, whatever the price year.
_to_year_one = (1 + options.tariff_indexation) ** (base_year - 1)
partial_index = Line(
    "partial_index",
    "Partial index",
    FACTOR,
    operating * (1 - indexed_share) + indexed_share * tariff_index * _to_year_one,
)


def _rules(shape: Shape) -> Rules:
    table = order.TABLES[shape.choice(order.tariff_table)]
    position, at_site = order.second_step("site", reference_hours, table.hours, table.t2)
    t2 = Figure("site_t2", "T2 at the reference hours", PER_KWH, at_site)
    tariff = Line(
        "two_step_tariff",
        "Tariff of the year",
        PER_KWH,
        (first_step * table.t1 + paid_share * t2) * partial_index * contract_factor,
    )
    return Rules(
        [
            first_step,
            measured,
            reference_hours,
            *position,
            t2,
            same_period,
            period_hours,
            excess_hours,
            paid_share,
            contract_factor,
            tariff_index,
            partial_index,
            tariff,
        ],
        tariff - price,
        without_break_even=[(ONE, _("The scheme's tariffs come from a table"))],
        defaults=[options.support_period.with_default(15, order.ORDER), indexed_share],
        selectors=[order.tariff_table],
        checks=[table.rising_hours()],
    )


_TERMS = [
    order.tariff_table,
    *(term for term in order.SHARED_TERMS if term is not indexed_share),
    order.excess_share,
]
FRANCE_2001 = Scheme(
    _("France 2001"),
    _rules,
    _TERMS + [declared for table in order.TABLES.values() for declared in table.inputs],
    ("France", "two-step tariff"),
)
