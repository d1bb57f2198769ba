"""How two cases differ, and how much of the change in the results each input explains."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from engine.analysis.table import Column, Table, column_for
from engine.cases.batch import figures_of
from engine.cases.case import Case, InputError
from engine.cases.methods import INPUTS
from engine.cases.result import Result, evaluate, valid_case
from engine.cases.values import same, spoken
from engine.cashflow.inputs import ecn, options
from engine.cashflow.schemes import SCHEMES, support_scheme
from engine.model.units import FACTOR, FLAG, YEARS

TOLERANCE = 1e-9
_OF_A_SCHEME = {
    each.key
    for each in (
        support_scheme,
        ecn.feed_in_tariff,
        options.tariff_indexation,
        *(own for scheme in SCHEMES.values() for own in scheme.inputs),
    )
}


@dataclass(frozen=True)
class Comparison:
    """`tables` has inputs, results, first_parting and bridge; `differs` says if any has a row."""

    a: Result
    b: Result
    tables: dict[str, Table]

    @property
    def differs(self) -> bool:
        return any(self.tables[key].rows for key in ("inputs", "results", "first_parting"))

    def to_dict(self) -> dict[str, Any]:
        return {"a": self.a.name, "b": self.b.name, "differs": self.differs} | {
            key: table.rows for key, table in self.tables.items()
        }


def compare(a: Result | Case, b: Result | Case, tolerance: float = TOLERANCE) -> Comparison:
    """Numbers count as equal if they differ by at most `tolerance`, relative to the larger.

    A yearly line is judged against its largest year.
    """
    a, b = (evaluate(each) if isinstance(each, Case) else each for each in (a, b))
    first, second = valid_case(a).method, valid_case(b).method
    if first is not second:
        raise InputError(
            [
                f"“{a.name}” uses the {first.name} method and “{b.name}” the {second.name} "
                "method; expected the same."
            ]
        )
    if a.case.currency != b.case.currency:
        raise InputError(
            [
                f"“{a.name}” is in {a.case.currency} and “{b.name}” in {b.case.currency}; "
                "expected one currency."
            ]
        )
    tables = [
        _inputs(a, b, tolerance),
        _results(a, b, tolerance),
        _first_parting(a, b, tolerance),
        _bridge(a, b),
    ]
    return Comparison(a, b, {table.key: table for table in tables})


def _inputs(a: Result, b: Result, tolerance: float) -> Table:
    table = Table(
        "inputs",
        "Inputs that differ",
        [
            Column("key", ""),
            Column("input", "Input"),
            Column("a", "A", None),
            Column("b", "B", None),
        ],
    )
    declared = INPUTS | valid_case(a).model.inputs | valid_case(b).model.inputs
    for key in dict.fromkeys([*a.inputs, *b.inputs]):
        each = declared[key]
        # A breakdown that only one side has is no difference; its subtotal is compared.
        one_sided = each.adds_rows and not each.yearly and not (key in a.inputs and key in b.inputs)
        left, right = a.inputs.get(key), b.inputs.get(key)
        if one_sided or same(left, right, tolerance) or (each.part_of and not left and not right):
            continue
        label = each.label
        if isinstance(left, list) and isinstance(right, list):
            year = next(
                (
                    year
                    for year, pair in enumerate(zip(left, right, strict=False))
                    if not same(*pair, tolerance)
                ),
                min(len(left), len(right)),
            )
            left, right = (series[year] if year < len(series) else None for series in (left, right))
            label += f", first in year {year + 1}"
        table.add(
            key,
            label,
            *(
                spoken(each, value, a.case.currency) if isinstance(value, list) else value
                for value in (left, right)
            ),
            unit=each.unit,
        )
    return table


def _results(a: Result, b: Result, tolerance: float) -> Table:
    table = Table(
        "results",
        "Results that differ",
        [
            Column("key", ""),
            Column("result", "Result"),
            Column("a", "A", None),
            Column("b", "B", None),
            Column("change", "Change", None, ""),
        ],
    )
    for outcome in valid_case(a).method.results:
        left, right = a.results[outcome.key], b.results[outcome.key]
        if not same(left, right, tolerance):
            change = right - left if isinstance(left, float) and isinstance(right, float) else None
            table.add(outcome.key, outcome.label, left, right, change, unit=outcome.unit)
    return table


def _first_parting(a: Result, b: Result, tolerance: float) -> Table:
    table = Table(
        "first_parting",
        "Where the cash flows first part",
        [
            Column("key", ""),
            Column("line", "Line"),
            Column("year", "Year", YEARS),
            Column("a", "A", None),
            Column("b", "B", None),
        ],
    )
    model = valid_case(a).model
    keys = [
        key
        for key in a.years
        if key in b.years and key != "year" and model[key].unit not in (FLAG, FACTOR)
    ]
    for year in range(max(len(each.years["year"]) for each in (a, b))):
        for key in keys:
            left, right = (
                (each.years[key][year] if year < len(each.years[key]) else None) or 0.0
                for each in (a, b)
            )
            largest = max(abs(value or 0) for value in a.years[key])
            if abs(left - right) > max(tolerance, 1e-12) * max(largest, abs(right)):
                table.add(key, model[key].label, year, left, right, unit=model[key].unit)
                return table
    return table


def _deciding_inputs(result: Result) -> dict[str, Any]:
    """The inputs given, with each subtotal in place of its parts."""
    valid = valid_case(result)
    needs = valid.model.needs
    wholes = [key for key in valid.model.inputs if len(needs[key]) > 1]
    parts = {
        key
        for key in valid.model.upstream(wholes)
        if key in valid.model.inputs and valid.model.inputs[key].adds_rows
    }
    return {
        key: result.inputs[key]
        for key in [*valid.given, *wholes]
        if key in result.inputs and key not in parts
    }


def _bridge(a: Result, b: Result) -> Table:
    headline = valid_case(a).method.headline
    table = Table(
        "bridge",
        "What explains the change",
        [Column("keys", ""), Column("step", "Step"), *map(column_for, headline)],
        [
            "The inputs change from A to B one at a time, in the order shown. The steps sum "
            "exactly to the change; where inputs interact, the later one gets the "
            "joint effect."
        ],
    )
    start, end = _deciding_inputs(a), _deciding_inputs(b)
    keys = [key for key in INPUTS if key in start or key in end]
    changed = [key for key in keys if not same(a.inputs.get(key), b.inputs.get(key), 0)]
    # A tariff means another thing under another scheme, so the two change in one step.
    joint = [key for key in changed if key in _OF_A_SCHEME] if support_scheme.key in changed else []
    changed = [key for key in changed if key not in joint] + joint
    # What is equal on both sides is pinned, so that it does not follow another input's step.
    state = start | {key: a.inputs[key] for key in keys if key not in changed}
    case, cases = replace(a.case, inputs=state, own_costs=()), []
    for key in changed:
        case = case.with_inputs(**{key: end.get(key)})
        cases.append(case)
    level, last = (np.array([each.results[outcome.key] for outcome in headline]) for each in (a, b))
    levels = figures_of(cases, [each.key for each in headline])
    levels[len(changed) - len(joint) :] = np.nan
    levels[-1:] = last
    table.add([], f"A: {a.name}", *level)
    pending: list[str] = []
    for key, reached in zip(changed, levels, strict=True):
        pending.append(key)
        # Some inputs are only valid together, such as a scheme and what it needs.
        if not np.isnan(reached).any():
            step = reached - level
            if np.abs(step).max() > 1e-11:
                is_scheme = support_scheme.key in pending
                label = (
                    "Support scheme, with its tariff and terms"
                    if is_scheme
                    else " + ".join(INPUTS[each].label for each in pending)
                )
                table.add(pending, label, *step)
                level = reached
            pending = []
    table.add([], f"B: {b.name}", *last)
    return table
