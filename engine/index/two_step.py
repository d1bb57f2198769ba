"""A two-step tariff, designed from two reference sites or taken from a table."""

from typing import NamedTuple

from engine.cashflow.inputs import project
from engine.cashflow.schemes import france_tables as order
from engine.cashflow.schemes.france_tables import (
    contract_factor,
    first_step,
    first_step_years,
    indexed_share,
)
from engine.cashflow.timing import operating
from engine.expr.functions import either, smaller, weighted_total
from engine.expr.nodes import Expr
from engine.index import core, inputs
from engine.index.core import outcome
from engine.messages import Severity
from engine.model.inputs import Input
from engine.model.model import Shape
from engine.model.quantities import (
    Check,
    Constant,
    Figure,
    Line,
    Outcome,
    Quantity,
    thousand,
    year,
)
from engine.model.units import FACTOR, HOURS, INDEX, PER_MWH, SHARE
from engine.wording import _

half = Constant("half", "Half", 0.5)

t1 = Outcome("two_step_t1", "T1", PER_MWH, "Tariff of the first years, on every site")
site_hours = [
    Outcome(f"two_step_hours_{site.key}", label, HOURS, "A point of the two-step table")
    for site, label in zip(
        order.SITES,
        (_("Hours of the low site"), _("Hours of the middle site"), _("Hours of the high site")),
        strict=True,
    )
]
site_t2 = [
    Outcome(f"two_step_t2_{site.key}", site.t2, PER_MWH, "Tariff of the later years at that point")
    for site in order.SITES
]

first_weight = Figure(
    "first_weight",
    "Weight of T1 in the equivalent tariff",
    SHARE,
    core.crf * weighted_total(first_step, core.discount_factor),
)
# Prices are of year 0, so year 1 has already lost a year of inflation.
erosion = Line(
    "erosion",
    "Real value of the partly indexed tariff",
    FACTOR,
    operating * (indexed_share + (1 - indexed_share) / (1 + project.inflation) ** year),
)


def equivalent_of(t2: Expr) -> Expr:
    """Equation 10 of Chabot and Saulnier."""
    return first_weight * t1 + (1 - first_weight) * t2


_own_position, _at_own_site = order.second_step("plant", core.hours, site_hours, site_t2)
own_t2 = outcome(
    "plant_t2",
    _("T2 of this plant"),
    PER_MWH,
    _("At the plant's full load hours, before degression"),
    _at_own_site,
)
own_equivalent = outcome(
    "equivalent_tariff",
    _("Equivalent tariff of this plant"),
    PER_MWH,
    _("Constant tariff worth as much as T1 and T2"),
    contract_factor * equivalent_of(own_t2),
    "Teq",
)
own_index = outcome(
    "two_step_pi",
    _("PI of this plant under the table"),
    INDEX,
    _("Without inflation"),
    core.index_at(own_equivalent, core.hours),
)
OUTCOMES = [t1, *site_hours, *site_t2, own_t2, own_equivalent, own_index]

_DESIGN_CHECKS = [
    Check(
        "sites_reversed",
        "The high reference site has more hours than the low one",
        Severity.ERROR,
        inputs.high_hours <= inputs.low_hours,
        "Found {high_site_hours} for the high site; expected more than the {low_site_hours} "
        "of the low site.",
        [inputs.high_hours, inputs.low_hours],
    ),
    Check(
        "site_target_hopeless",
        "The sites' target PIs are above −1",
        Severity.ERROR,
        either(inputs.low_pi <= -1, inputs.high_pi <= -1),
        "A target PI of −1 or less means that none of the investment comes back, which no "
        "tariff is designed for; expected more than −1.",
        [inputs.low_pi, inputs.high_pi],
    ),
    Check(
        "negative_t2",
        "The design needs no negative T2",
        Severity.POINT,
        smaller(*site_t2) < 0,
        "The targets cannot be met: T1 alone earns the high site more than its target, so "
        "its T2 would be {two_step_t2_high}. "
        "Raise its target PI, bring the sites closer together, or shorten the years at T1.",
        [inputs.high_pi],
    ),
]
_second_step_exists = Check(
    "no_second_step",
    "The first tariff ends before the life does",
    Severity.ERROR,
    first_step_years >= core.life,
    "Found {first_step_years} at the first tariff; expected fewer than the life of "
    "{economic_life}.",
    [first_step_years, core.life],
)


class TwoStep(NamedTuple):
    rows: list[Quantity]
    checks: list[Check]
    selectors: list[Input]


def two_step(shape: Shape) -> TwoStep | None:
    selectors: list[Input] = []
    if any(declared.key in shape.added for declared in inputs.DESIGN):
        points, checks = _designed_points(), _DESIGN_CHECKS
    elif order.tariff_table.key in shape.added:
        table = order.TABLES[shape.choice(order.tariff_table)]
        points = [
            thousand * table.t1,
            *table.hours,
            *(thousand * declared for declared in table.t2),
        ]
        checks, selectors = [table.rising_hours()], [order.tariff_table]
    else:
        return None
    rows = [
        result.calculated(formula)
        for result, formula in zip([t1, *site_hours, *site_t2], points, strict=True)
    ]
    plant = [contract_factor, erosion, *_own_position, own_t2, own_equivalent, own_index]
    return TwoStep(
        [first_step, first_weight, *rows, *plant], [*checks, _second_step_exists], selectors
    )


def _designed_points() -> list[Expr]:
    """Equation 8, at the high site's own hours and target; the middle site lies halfway in both."""

    def t2_for(index: Expr, hours: Expr) -> Expr:
        return (core.tariff_for(index, hours) - first_weight * t1) / (1 - first_weight)

    return [
        core.tariff_for(inputs.low_pi, inputs.low_hours),
        inputs.low_hours,
        half * (inputs.low_hours + inputs.high_hours),
        inputs.high_hours,
        t1,
        t2_for(half * (inputs.low_pi + inputs.high_pi), site_hours[1]),
        t2_for(inputs.high_pi, inputs.high_hours),
    ]
