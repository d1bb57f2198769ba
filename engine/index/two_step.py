"""A two-step tariff, designed from two reference sites or given, and what it yields by site."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.cashflow.schemes import france_tables as order
from engine.cashflow.schemes.france_tables import (
    contract_factor,
    first_step,
    first_step_years,
    indexed_share,
)
from engine.cashflow.timing import operating
from engine.expr.functions import add_up, either, flag, irr, larger, smaller, total, weighted_total
from engine.expr.nodes import Expr
from engine.index import core, inputs
from engine.index.core import outcome
from engine.index.grids import axis
from engine.model.inputs import Input
from engine.model.model import Shape
from engine.model.quantities import (
    Check,
    Constant,
    Figure,
    Grid,
    Line,
    Outcome,
    Quantity,
    Section,
    Severity,
    thousand,
    year,
)
from engine.model.units import CALENDAR, FACTOR, FLAG, HOURS, INDEX, PER_KW, PER_MWH, SHARE

_SITES = ("low", "middle", "high")
_half = Constant("half", "Half", 0.5)
_quarter = Constant("quarter", "Quarter", 0.25)
_least_return = Constant("least_return", "Least benefit over cost in an IRR guess", 0.01)

t1 = Outcome("two_step_t1", "T1", PER_MWH, "Tariff of the first years, on every site")
site_hours = [
    Outcome(
        f"two_step_hours_{site}",
        f"Hours of the {site} site",
        HOURS,
        "A point of the two-step table",
    )
    for site in _SITES
]
site_t2 = [
    Outcome(
        f"two_step_t2_{site}",
        f"T2 of the {site} site",
        PER_MWH,
        "Tariff of the later years at that point",
    )
    for site in _SITES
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
    operating * (indexed_share + (1 - indexed_share) / (1 + inputs.inflation) ** year),
)


def _equivalent(t2: Expr) -> Expr:
    """Equation 10 of Chabot and Saulnier."""
    return first_weight * t1 + (1 - first_weight) * t2


_own_position, _at_own_site = order.second_step("plant", core.hours, site_hours, site_t2)
own_t2 = outcome(
    "plant_t2",
    "T2 of this plant",
    PER_MWH,
    "At the plant's full load hours, before degression",
    _at_own_site,
)
own_equivalent = outcome(
    "equivalent_tariff",
    "Equivalent tariff of this plant",
    PER_MWH,
    "Constant tariff worth as much as T1 and T2",
    contract_factor * _equivalent(own_t2),
    "Teq",
)
own_index = outcome(
    "two_step_pi",
    "PI of this plant under the table",
    INDEX,
    "Without inflation",
    core.index_at(own_equivalent, core.hours),
)
OUTCOMES = [t1, *site_hours, *site_t2, own_t2, own_equivalent, own_index]

_DESIGN_CHECKS = [
    Check(
        "sites_reversed",
        "The high reference site has more hours than the low one",
        Severity.INVALID,
        inputs.high_hours <= inputs.low_hours,
        "Found {high_site_hours} for the high site; expected more than the {low_site_hours} "
        "of the low site.",
        [inputs.high_hours, inputs.low_hours],
    ),
    Check(
        "site_target_hopeless",
        "The sites' target PIs are above −1",
        Severity.INVALID,
        either(inputs.low_pi <= -1, inputs.high_pi <= -1),
        "A target PI of −1 or less means that none of the investment comes back, which no "
        "tariff is designed for; expected more than −1.",
        [inputs.low_pi, inputs.high_pi],
    ),
    Check(
        "negative_t2",
        "The design needs no negative T2",
        Severity.ALERT,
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
    Severity.INVALID,
    first_step_years >= core.life,
    "Found {first_step_years} at the first tariff; expected fewer than the life of "
    "{economic_life}.",
    [first_step_years, core.life],
)


class TwoStep(NamedTuple):
    sections: list[Section]
    grids: list[Grid]
    checks: list[Check]
    selectors: list[Input]


def is_designed(shape: Shape) -> bool:
    return any(each.key in shape.added for each in inputs.DESIGN)


def two_step(shape: Shape) -> TwoStep | None:
    selectors: list[Input] = []
    if is_designed(shape):
        points, checks = _designed_points(), _DESIGN_CHECKS
    elif order.tariff_table.key in shape.added:
        table = order.TABLES[shape.choice(order.tariff_table)]
        points = [thousand * table.t1, *table.hours, *(thousand * each for each in table.t2)]
        checks, selectors = [table.rising_hours()], [order.tariff_table]
    else:
        return None
    rows = [
        result.calculated(formula)
        for result, formula in zip([t1, *site_hours, *site_t2], points, strict=True)
    ]
    by_site, workings, losses = _by_site()
    sections = [
        Section(
            "Calculation",
            "Two-step tariff",
            [
                first_step,
                first_weight,
                *rows,
                contract_factor,
                erosion,
                *_own_position,
                own_t2,
                own_equivalent,
                own_index,
            ],
        ),
        *workings,
    ]
    return TwoStep(
        sections, [by_site, _by_contract_year()], [*checks, _second_step_exists, losses], selectors
    )


def _designed_points() -> list[Expr]:
    """Equation 8, at the high site's own hours and target; the middle site lies halfway in both."""

    def t2_for(index: Expr, hours: Expr) -> Expr:
        return (core.tariff_for(index, hours) - first_weight * t1) / (1 - first_weight)

    return [
        core.tariff_for(inputs.low_pi, inputs.low_hours),
        inputs.low_hours,
        _half * (inputs.low_hours + inputs.high_hours),
        inputs.high_hours,
        t1,
        t2_for(_half * (inputs.low_pi + inputs.high_pi), site_hours[1]),
        t2_for(inputs.high_pi, inputs.high_hours),
    ]


def _by_site() -> tuple[Grid, list[Section], Check]:
    low, middle, high = site_hours
    all_hours = axis("lower_site", "Full load hours", HOURS, low, _quarter * (middle - low), 4)
    all_hours += axis("upper_site", "Full load hours", HOURS, middle, _quarter * (high - middle), 5)
    rows, workings, loss_years = [], [], []
    for number, hours in enumerate(all_hours, 1):
        position, at_site = order.second_step(hours.key, hours, site_hours, site_t2)
        t2 = Figure(f"{hours.key}_t2", "T2", PER_MWH, contract_factor * at_site)
        tariff = Line(
            f"{hours.key}_tariff",
            "Tariff",
            PER_MWH,
            first_step * contract_factor * t1 + (operating - first_step) * t2,
        )
        eroded = Line(
            f"{hours.key}_eroded", "Real tariff with inflation", PER_MWH, tariff * erosion
        )
        steady, steady_rows = _yield(tariff, hours, "")
        inflated, inflated_rows = _yield(eroded, hours, " with inflation")
        at_a_loss = Line(
            f"{hours.key}_loss",
            "Year with a loss",
            FLAG,
            operating * flag(core.flow_at(smaller(tariff, eroded), hours) < 0),
        )
        loss_years.append(total(at_a_loss))
        rows.append([hours, t2, *steady, *inflated])
        workings.append(
            Section(
                "Workings",
                f"Two-step tariff: site {number} of the table",
                [*position, *steady_rows, *inflated_rows, at_a_loss],
            )
        )
    columns = [
        "full_load_hours",
        "t2",
        *(
            f"{name}{kind}"
            for kind in ("", "_with_inflation")
            for name in ("equivalent_tariff", "pi", "irr")
        ),
    ]
    losses = Check(
        "site_at_a_loss",
        "Every site covers its running costs each year, so each has one IRR. If not, judge "
        "by the PI",
        Severity.ALERT,
        add_up(loss_years) > 0,
        "On some sites the tariff falls below the running costs. They may have several "
        "IRRs, and a spreadsheet may show another; judge by the PI.",
    )
    return (
        Grid("sites", "Two-step tariff", "Tariff, PI and IRR by site", columns, rows),
        workings,
        losses,
    )


def _yield(tariff: Line, hours: Figure, suffix: str) -> tuple[list[Figure], list[Quantity]]:
    key = tariff.key
    equivalent = Figure(
        f"{key}_equivalent",
        f"Equivalent tariff{suffix}",
        PER_MWH,
        core.crf * weighted_total(tariff, core.discount_factor),
    )
    index = Figure(f"{key}_pi", f"PI{suffix}", INDEX, core.index_at(equivalent, hours))
    flow = Line(f"{key}_flow", f"Cash flow{suffix}", PER_KW, core.flow_at(tariff, hours))
    # The money is out for about half the life.
    guess = Figure(
        f"{key}_guess",
        "Guess at the IRR",
        SHARE,
        (1 + core.rate) * larger(_least_return, 1 + index) ** (1 / (_half * core.life)) - 1,
    )
    return [equivalent, index, Figure(f"{key}_irr", f"IRR{suffix}", SHARE, irr(flow, guess))], [
        tariff,
        flow,
        guess,
    ]


def _by_contract_year() -> Grid:
    rows: list[Sequence[Quantity]] = []
    for signed in axis("contract", "Contract year", CALENDAR, order.contract_year, 1, 10):
        factor = Figure(
            f"{signed.key}_factor",
            "Degression and price correction",
            FACTOR,
            order.factor_for(signed),
        )
        equivalent = Figure(
            f"{signed.key}_equivalent", "Equivalent tariff", PER_MWH, factor * _equivalent(own_t2)
        )
        rows.append(
            [
                signed,
                factor,
                Figure(f"{signed.key}_t1", "T1", PER_MWH, factor * t1),
                Figure(f"{signed.key}_t2", "T2 of this plant", PER_MWH, factor * own_t2),
                equivalent,
                Figure(
                    f"{signed.key}_real",
                    "The same in money of the first contract",
                    PER_MWH,
                    equivalent / (1 + inputs.inflation) ** (signed - order.contract_year),
                ),
                Figure(
                    f"{signed.key}_pi",
                    "PI at today's costs, without inflation",
                    INDEX,
                    core.index_at(equivalent, core.hours),
                ),
            ]
        )
    columns = [
        "contract_year",
        "factor",
        "t1",
        "t2",
        "equivalent_tariff",
        "real_equivalent_tariff",
        "pi",
    ]
    return Grid("contracts", "Two-step tariff", "Degression for later contracts", columns, rows)
