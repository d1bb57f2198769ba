"""Each case's levelized cost with one group of the reference's inputs: what matters most."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from engine.analysis.base_case import loan_outcomes, note_on_money, without_scenarios
from engine.analysis.own_units import product_of
from engine.analysis.table import Column, Table
from engine.cases.batch import figures_of
from engine.cases.result import Result, projects_among, valid_case
from engine.cashflow import operation, results
from engine.cashflow.inputs import aid, ecn, lenders, options, plants, project
from engine.expr.nodes import Array
from engine.model.inputs import Input
from engine.model.units import PER_MWH, SHARE
from engine.wording import Joined, _


class _Group(NamedTuple):
    key: str
    name: str
    head: str
    inputs: Sequence[Input]


_MAINTENANCE = {ecn.fixed_om: operation.fixed_rate, ecn.variable_om: operation.variable_rate}
_GROUPS = [
    _Group("investment", _("Investment"), _("With the reference's investment"), [ecn.investment]),
    _Group(
        "production",
        _("Production"),
        _("With the reference's production"),
        [ecn.full_load_hours, plants.annual_production, options.derate, options.degradation],
    ),
    _Group("om", _("O&M"), _("With the reference's O&M"), [*_MAINTENANCE, plants.om_ratio]),
    _Group(
        "financing",
        _("Financing"),
        _("With the reference's financing"),
        [
            ecn.debt_rate,
            ecn.equity_return,
            ecn.equity_share,
            ecn.debt_share,
            ecn.loan_duration,
            options.loan_type,
            options.grace_period,
            *project.LENDER,
            *lenders.SIZING,
            *lenders.SECOND_LOAN,
            aid.valuation,
            aid.project_return,
            aid.return_is,
        ],
    ),
]


_GEARING = [
    Column("gearing", _("Gearing as it is"), SHARE),
    Column("lowest_gearing", _("Lowest gearing"), SHARE),
    Column("highest_gearing", _("Highest gearing"), SHARE),
]


def importance_of_financing(cases: Sequence[Result], reference: Result) -> Table:
    cases = projects_among(cases)
    is_sculpted = any(loan_outcomes(valid_case(case)) for case in cases)
    table = Table(
        "importance_of_financing",
        _("Levelized cost with inputs of “{case}”", case=reference.name),
        [
            Column("case", _("Case")),
            Column("lcoe", _("As it is"), PER_MWH),
            *(Column(group.key, group.head, PER_MWH, _("does not fit")) for group in _GROUPS),
            *(_GEARING if is_sculpted else []),
        ],
        _notes(cases),
    )
    swapped = [
        own.with_inputs(
            **{declared.key: _as_used(reference, declared, case) for declared in group.inputs}
        )
        for case in cases
        for own in [without_scenarios(valid_case(case))]
        for group in _GROUPS
    ]
    keys = [results.lcoe.key, *[results.gearing.key] * is_sculpted]
    figures = figures_of(swapped, keys).reshape(len(cases), len(_GROUPS), len(keys))
    for result, own in zip(cases, figures, strict=True):
        if (product_of(result) == plants.CO2) != (product_of(reference) == plants.CO2):
            own[:-1] = np.nan  # only the financing of a plant by the tonne suits one by the MWh
        gearings = own[:, -1]
        loan = [result.results[keys[-1]], np.fmin.reduce(gearings), np.fmax.reduce(gearings)]
        table.add(result.name, result.results[results.lcoe.key], *own[:, 0], *loan * is_sculpted)
    return table


def _notes(cases: Sequence[Result]) -> list[str]:
    used = {key for case in cases for key in case.inputs}
    notes: list[str] = [
        _(
            "{group}: {inputs}.",
            group=group.name,
            inputs=Joined(
                "; ", (declared.label for declared in group.inputs if declared.key in used)
            ),
        )
        for group in _GROUPS
    ]
    if project.target_dscr.key in used:
        notes.append(
            _("A sculpted loan is sized anew for each group. The gearing shows by how much.")
        )
    on_money = {tuple(note_on_money(valid_case(result))) for result in cases}
    if len(on_money) == 1:
        return [*notes, *on_money.pop()]
    return [*notes, _("The cases differ in their money. Each row is in that of its own case.")]


def _as_used(reference: Result, declared: Input, case: Result) -> Any:
    """The reference's value in terms that `case` cannot change; None takes the case's own out."""
    if declared in _MAINTENANCE:
        return _maintenance(reference, declared, case).tolist()
    if declared is plants.om_ratio or declared is plants.annual_production:
        return None
    production = reference.inputs.get(plants.annual_production.key)
    if declared is ecn.full_load_hours and isinstance(production, list):
        return [output / reference.inputs[ecn.unit_size.key] for output in production]
    return reference.inputs.get(declared.key)


def _maintenance(reference: Result, declared: Input, case: Result) -> Array:
    """By year, beyond the reach of the other case's indexation."""
    typed = reference.inputs[declared.key]
    life = case.inputs[ecn.economic_life.key]
    by_year = np.array(typed) if isinstance(typed, list) else np.zeros(life)
    since = np.arange(len(by_year))
    by_year = by_year * _price_level(reference, since)
    first = reference.years[_MAINTENANCE[declared].key][reference.years["year"].index(1)]
    growth = 1 + reference.inputs[options.om_indexation.key]
    nominal = by_year + max(0, first - by_year[0]) * growth**since
    # A case with a price year takes yearly values in real money: the reference's, if it has any.
    in_real_money = project.price_year.key in case.inputs
    deflated_as = reference if project.price_year.key in reference.inputs else case
    return np.asarray(nominal / _price_level(deflated_as, since) if in_real_money else nominal)


def _price_level(result: Result, since_year_one: Array) -> Array:
    inputs = result.inputs
    if project.price_year.key not in inputs:
        return np.ones(len(since_year_one))
    years = inputs[project.first_year.key] - inputs[project.price_year.key] + since_year_one
    return np.asarray((1.0 + inputs.get(project.inflation.key, 0)) ** years)
