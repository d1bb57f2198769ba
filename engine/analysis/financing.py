"""How the results respond to the equity share, and how much financing matters between cases."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.analysis.table import Column, Table, column_for
from engine.cases.batch import breaks_a_rule, figures_of, varied
from engine.cases.result import Result
from engine.cases.validate import ValidCase
from engine.cashflow import financing, operation, results
from engine.cashflow.inputs import ecn, options
from engine.model.inputs import Input
from engine.model.units import PER_MWH, SHARE

_SHARES = np.arange(0, 11)[np.newaxis] / 10
_EQUITY = Column("equity_share", "Equity share", SHARE)
_MAINTENANCE = {ecn.fixed_om: operation.fixed_rate, ecn.variable_om: operation.variable_rate}
_SWAPPED = {
    "investment": ("investment", [ecn.investment]),
    "production": ("production", [ecn.full_load_hours, options.derate, options.degradation]),
    "om": ("O&M", list(_MAINTENANCE)),
    "financing": (
        "financing",
        [
            ecn.debt_rate,
            ecn.equity_return,
            ecn.equity_share,
            ecn.debt_share,
            ecn.loan_duration,
            options.loan_type,
            options.grace_period,
        ],
    ),
}
_NO_LOAN = "Shares with debt are left out, because the case has no valid loan terms."


def equity_shares(valid: ValidCase) -> Table:
    outcomes = [
        results.equity_npv,
        results.static_payback,
        results.discounted_payback,
        results.lcoe,
    ]
    table = Table(
        "equity_share",
        "Results against the equity share",
        [_EQUITY, *map(column_for, outcomes)],
        ["The returns on debt and on equity stay as they are."],
    )
    evaluation = varied(valid, {ecn.equity_share.key: _SHARES})
    broken = breaks_a_rule(evaluation)
    for column in np.flatnonzero(~broken):
        table.add(_SHARES[0, column], *(evaluation.per_case(each.key)[column] for each in outcomes))
    if broken.any():
        table.notes.append(_NO_LOAN)
    return table


def constant_wacc(valid: ValidCase) -> Table:
    """ECN's illustration: the cost to society stays, while the developer's does not."""
    base, shares = varied(valid, {}), _SHARES[:, 1:]
    wacc = base[results.wacc.key]
    returns = (wacc - (1 - shares) * base.of(ecn.debt_rate * (1 - financing.tax_rate))) / shares
    low, high = ecn.equity_return.valid
    evaluation = varied(
        valid, {ecn.equity_share.key: shares, ecn.equity_return.key: np.clip(returns, low, high)}
    )
    table = Table(
        "constant_wacc",
        f"Equity share against return on equity, at a WACC of {wacc.item() * 100:.2f} %",
        [
            _EQUITY,
            Column("equity_return", "Return on equity", SHARE),
            Column("lcoe", "Developer's levelized cost", PER_MWH),
            Column("societal_lcoe", "Society's levelized cost", PER_MWH),
        ],
    )
    broken, in_range = breaks_a_rule(evaluation), ((low <= returns) & (returns <= high))[0]
    for column in np.flatnonzero(~broken & in_range):
        table.add(
            shares[0, column],
            returns[0, column],
            *(
                evaluation.per_case(each.key)[column]
                for each in (results.lcoe, results.societal_lcoe)
            ),
        )
    if broken.any():
        table.notes.append(_NO_LOAN)
    if not in_range.all():
        table.notes.append(
            "Shares that would need a return on equity outside 0 to 100 % are left out."
        )
    return table


def importance_of_financing(cases: Sequence[Result], reference: Result) -> Table:
    table = Table(
        "importance_of_financing",
        f"Levelized cost with inputs of “{reference.name}”",
        [
            Column("case", "Case"),
            Column("lcoe", "As it is", PER_MWH),
            *(
                Column(key, f"With the reference's {name}", PER_MWH, "does not fit")
                for key, (name, _) in _SWAPPED.items()
            ),
        ],
        [
            f"{name[0].upper()}{name[1:]}: {'; '.join(each.label for each in inputs)}."
            for name, inputs in _SWAPPED.values()
        ],
    )
    swapped = [
        case.case.with_inputs(
            **{
                each.key: _as_used(reference, each, case.inputs[ecn.economic_life.key])
                for each in inputs
            }
        )
        for case in cases
        for _, inputs in _SWAPPED.values()
    ]
    costs = figures_of(swapped, [results.lcoe.key])
    for each, row in zip(cases, costs.reshape(len(cases), len(_SWAPPED)), strict=True):
        table.add(each.name, each.results[results.lcoe.key], *row)
    return table


def _as_used(reference: Result, declared: Input, life: int) -> Any:
    """Maintenance goes by year, beyond the reach of the other case's indexation."""
    value = reference.inputs[declared.key]
    if declared not in _MAINTENANCE or isinstance(value, list):
        return value
    first_year = reference.years[_MAINTENANCE[declared].key][1]
    return (
        first_year * (1 + reference.inputs[options.om_indexation.key]) ** np.arange(life)
    ).tolist()
