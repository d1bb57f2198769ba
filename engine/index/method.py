"""Puts the index method together for one shape of case."""

from collections.abc import Sequence

from engine.cashflow.inputs import ecn, options, project
from engine.cashflow.subtotals import fuel_by_price, overruled
from engine.expr.functions import absolute, both, given, negation, weighted_total
from engine.expr.nodes import Expr
from engine.index import core, grids, incentives, inputs, programme, two_step, two_step_grids
from engine.index.returns import AT_PRICE, AT_TARGET
from engine.messages import Severity
from engine.model.inputs import Input
from engine.model.model import Method, Model, Shape
from engine.model.quantities import (
    Check,
    Figure,
    Outcome,
    Quantity,
    Section,
    hours_per_year,
)
from engine.model.units import YEARS
from engine.wording import _

_years_needed = Figure("years_needed", "Years that the timeline needs", YEARS, core.life + 1)
_CHECKS = [
    Check(
        "no_production",
        "The plant produces",
        Severity.ERROR,
        core.hours <= 0,
        "Found no full load hours; expected more than 0.",
        [core.hours],
    ),
    Check(
        "target_hopeless",
        "The target PI is above −1",
        Severity.ERROR,
        inputs.target_pi <= -1,
        "A target PI of {target_pi} means that none of the investment comes back, which no "
        "tariff or subsidy is designed for; expected more than −1.",
        [inputs.target_pi],
    ),
    Check(
        "half_a_step",
        "A price step has both its year and its price",
        Severity.ERROR,
        given(inputs.step_after).differs_from(given(inputs.later_tariff)),
        "Found half a price step; expected both “Years before the price steps” and “Later "
        "selling price”.",
        [inputs.step_after, inputs.later_tariff],
    ),
    Check(
        "step_without_price",
        "A price step has a first price",
        Severity.ERROR,
        both(given(inputs.later_tariff), negation(given(inputs.tariff))),
        "Found a later selling price; expected a selling price for the first years too.",
        [inputs.later_tariff],
    ),
    Check(
        "index_open",
        "The flows at the efficient tariff give the target PI",
        Severity.FAULT,
        absolute(
            weighted_total(AT_TARGET.flow, core.discount_factor)
            - inputs.target_pi * core.investment
        )
        > core.negligible,
        "The flows at the efficient tariff do not give the target PI.",
    ),
    Check(
        "nothing_comes_back",
        "The price covers the running costs",
        Severity.POINT,
        both(given(inputs.tariff), core.profitability_index <= -1),
        "The PI is {profitability_index}: the price does not cover the running costs, so no "
        "investment subsidy can reach the target.",
        [inputs.tariff],
    ),
    AT_PRICE.rate.check,
]


def _derived(shape: Shape) -> list[tuple[Input, Expr]]:
    """The inputs that this case gives in other terms."""
    added, found = shape.added, []
    if inputs.irradiation.key in added:
        found.append((ecn.full_load_hours, inputs.irradiation * inputs.performance_ratio))
    elif options.capacity_factor.key in added:
        found.append((ecn.full_load_hours, options.capacity_factor * hours_per_year))
    if inputs.nominal_discount_rate.key in added:
        found.append(
            (
                inputs.real_discount_rate,
                (1 + inputs.nominal_discount_rate) / (1 + project.inflation) - 1,
            )
        )
    return found + fuel_by_price(shape)


def build(shape: Shape) -> Model:
    in_programme = inputs.capacity_added.key in shape.added
    calculation: dict[str, Sequence[Quantity]] = {
        _("Cost and efficient tariff"): core.COST,
        _("Timing"): core.TIMING if in_programme else [_years_needed, *core.TIMING],
        _("Profitability at the price"): core.PRICE,
        _("Returns at the price"): AT_PRICE.rows,
        _("Returns at the efficient tariff"): AT_TARGET.rows,
        _("Subsidy and soft loan"): incentives.SUBSIDIES,
        _("Carbon credits"): incentives.CARBON,
    }
    sections = [Section("Calculation", title, rows) for title, rows in calculation.items()]
    sections += [
        Section(
            "Workings",
            _("Starting guess for the {rate}", rate=figure.rate.outcome.label),
            figure.rate.workings,
        )
        for figure in (AT_PRICE, AT_TARGET)
    ]
    tables = [grids.index_line(), grids.efficient_tariffs(), incentives.carbon_grid()]
    derived = _derived(shape)
    checks = [*_CHECKS, *(overruled(*declared) for declared in derived)]
    declared = [whole.with_default(formula) for whole, formula in derived]
    stepped = two_step.two_step(shape)
    if stepped is not None:
        by_site, workings, losses = two_step_grids.by_site()
        sections += [Section("Calculation", _("Two-step tariff"), stepped.rows), *workings]
        tables += [by_site, two_step_grids.by_contract_year()]
        checks += [*stepped.checks, losses]
        declared += stepped.selectors
    if in_programme:
        sections.append(
            Section("Calculation", _("Programme cost"), programme.rows(stepped is not None))
        )
    return Model(sections, checks, declared, shape.yearly, _years_needed, tables)


_REPORTED = [
    *core.COST,
    *core.PRICE,
    *AT_PRICE.rows,
    *AT_TARGET.rows,
    *incentives.SUBSIDIES,
    *incentives.CARBON,
    *two_step.OUTCOMES,
    *programme.OUTCOMES,
]
_FIRST = [core.cost, core.efficient_tariff, core.profitability_index]

PROFITABILITY_INDEX = Method(
    _("profitability index"),
    inputs.GROUPS,
    _FIRST
    + [outcome for outcome in _REPORTED if isinstance(outcome, Outcome) and outcome not in _FIRST],
    build,
    _FIRST[:2],
    by_year=frozenset([inputs.capacity_added.key]),
)
