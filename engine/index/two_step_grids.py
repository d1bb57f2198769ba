"""What a two-step tariff yields, by site and by contract year."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.cashflow.inputs import project
from engine.cashflow.schemes import france_tables as order
from engine.cashflow.schemes.france_tables import (
    contract_factor,
    first_step,
)
from engine.cashflow.timing import operating
from engine.expr.functions import add_up, flag, irr, larger, smaller, total, weighted_total
from engine.index import core
from engine.index.grids import axis
from engine.index.two_step import equivalent_of, erosion, half, own_t2, site_hours, site_t2, t1
from engine.messages import Severity
from engine.model.quantities import (
    Check,
    Constant,
    Figure,
    Grid,
    Line,
    Quantity,
    Section,
)
from engine.model.units import CALENDAR, FACTOR, FLAG, HOURS, INDEX, PER_KW, PER_MWH, SHARE, YEARS
from engine.wording import _

_quarter = Constant("quarter", "Quarter", 0.25)
_least_return = Constant("least_return", "Least benefit over cost in an IRR guess", 0.01)


class _Labels(NamedTuple):
    tariff: str
    pi: str
    flow: str
    irr: str


_STEADY = _Labels(_("Equivalent tariff"), _("PI"), _("Cash flow"), _("IRR"))
_INFLATED = _Labels(
    _("Equivalent tariff with inflation"),
    _("PI with inflation"),
    _("Cash flow with inflation"),
    _("IRR with inflation"),
)


def by_site() -> tuple[Grid, list[Section], Check]:
    low, middle, high = site_hours
    all_hours = axis("lower_site", _("Full load hours"), HOURS, low, _quarter * (middle - low), 4)
    all_hours += axis(
        "upper_site", _("Full load hours"), HOURS, middle, _quarter * (high - middle), 5
    )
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
        steady, steady_rows = _yield(tariff, hours, _STEADY)
        inflated, inflated_rows = _yield(eroded, hours, _INFLATED)
        at_a_loss = Line(
            f"{hours.key}_loss",
            "Year with a loss",
            FLAG,
            operating * flag(core.flow_at(smaller(tariff, eroded), hours) < 0),
        )
        counted = Figure(f"{hours.key}_losses", "Years with a loss", YEARS, total(at_a_loss))
        loss_years.append(counted)
        rows.append([hours, t2, *steady, *inflated])
        workings.append(
            Section(
                "Workings",
                _("Two-step tariff: site {number} of the table", number=number),
                [*position, *steady_rows, *inflated_rows, at_a_loss, counted],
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
        Severity.POINT,
        add_up(loss_years) > 0,
        "On some sites the tariff falls below the running costs. They may have several "
        "IRRs, and a spreadsheet may show another; judge by the PI.",
    )
    return (
        Grid("sites", _("Two-step tariff"), _("Tariff, PI and IRR by site"), columns, rows),
        workings,
        losses,
    )


def _yield(tariff: Line, hours: Figure, labels: _Labels) -> tuple[list[Figure], list[Quantity]]:
    key = tariff.key
    equivalent = Figure(
        f"{key}_equivalent",
        labels.tariff,
        PER_MWH,
        core.crf * weighted_total(tariff, core.discount_factor),
    )
    index = Figure(f"{key}_pi", labels.pi, INDEX, core.index_at(equivalent, hours))
    flow = Line(f"{key}_flow", labels.flow, PER_KW, core.flow_at(tariff, hours))
    # The money is out for about half the life.
    guess = Figure(
        f"{key}_guess",
        "Guess at the IRR",
        SHARE,
        (1 + core.rate) * larger(_least_return, 1 + index) ** (1 / (half * core.life)) - 1,
    )
    return [equivalent, index, Figure(f"{key}_irr", labels.irr, SHARE, irr(flow, guess))], [
        tariff,
        flow,
        guess,
    ]


def by_contract_year() -> Grid:
    rows: list[Sequence[Quantity]] = []
    for signed in axis("contract", _("Contract year"), CALENDAR, order.contract_year, 1, 10):
        factor = Figure(
            f"{signed.key}_factor",
            "Degression and price correction",
            FACTOR,
            order.factor_for(signed),
        )
        equivalent = Figure(
            f"{signed.key}_equivalent", "Equivalent tariff", PER_MWH, factor * equivalent_of(own_t2)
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
                    equivalent / (1 + project.inflation) ** (signed - order.contract_year),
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
    return Grid(
        "contracts", _("Two-step tariff"), _("Degression for later contracts"), columns, rows
    )
