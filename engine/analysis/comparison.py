"""How two cases differ, and how much of the change in the results each input explains."""

from dataclasses import dataclass
from typing import Any

from engine.analysis.bridge import bridge, by_group
from engine.analysis.differences import differing_inputs, is_solved
from engine.analysis.table import Column, Table
from engine.cases.case import Case, refusal
from engine.cases.result import Result, evaluate, valid_case
from engine.cases.values import same
from engine.cashflow.results import equity_npv, financial_gap, project_npv, support_commitment
from engine.model.quantities import Outcome
from engine.model.units import CALENDAR, FACTOR, FLAG, YEARS
from engine.wording import _

TOLERANCE = 1e-9
_ROUNDING = 1e-4  # of a gap, per MWh


@dataclass(frozen=True)
class Comparison:
    """`tables` has inputs, results, first_parting, bridge and groups."""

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
    a, b = (evaluate(side) if isinstance(side, Case) else side for side in (a, b))
    first, second = valid_case(a).method, valid_case(b).method
    if first is not second:
        raise refusal(
            "conflict",
            f"“{a.name}” uses the {first.name} method and “{b.name}” the {second.name} "
            "method; expected the same.",
        )
    if a.case.currency != b.case.currency:
        raise refusal(
            "conflict",
            f"“{a.name}” is in {a.case.currency} and “{b.name}” in {b.case.currency}; "
            "expected one currency.",
        )
    steps = bridge(a, b)
    tables = [
        differing_inputs(a, b, tolerance),
        _results(a, b, tolerance),
        _first_parting(a, b, tolerance),
        steps,
        by_group(steps, a),
    ]
    return Comparison(a, b, {table.key: table for table in tables})


def _results(a: Result, b: Result, tolerance: float) -> Table:
    table = Table(
        "results",
        _("Results that differ"),
        [
            Column("key", ""),
            Column("result", _("Result")),
            Column("a", "A", None),
            Column("b", "B", None),
            Column("change", _("Change"), None, ""),
        ],
    )
    for outcome in valid_case(b).outcomes():
        left, right = a.results[outcome.key], b.results[outcome.key]
        if outcome.key == support_commitment.key and None in (left, right):
            continue  # only one side asks for it
        if not same(left, right, tolerance) and not _both_nothing(outcome, a, b):
            change = right - left if isinstance(left, float) and isinstance(right, float) else None
            table.add(outcome.key, outcome.label, left, right, change, unit=outcome.unit)
    return table


def _both_nothing(outcome: Outcome, a: Result, b: Result) -> bool:
    """At a solved tariff, what is left of the gap and the NPV is rounding."""
    return outcome.key in (financial_gap.key, equity_npv.key, project_npv.key) and all(
        is_solved(side) and abs(side.results[financial_gap.key] or 0) < _ROUNDING for side in (a, b)
    )


def _first_parting(a: Result, b: Result, tolerance: float) -> Table:
    table = Table(
        "first_parting",
        _("Where the cash flows first part"),
        [
            Column("key", ""),
            Column("line", _("Line")),
            Column("year", _("Year"), YEARS),
            Column("a", "A", None),
            Column("b", "B", None),
        ],
    )
    model = valid_case(a).model
    # Own lines are numbered by their case, so those of one number may be different lines.
    keys = [
        key
        for key in a.years
        if key in b.years
        and key != "year"
        and model[key].unit not in (FLAG, FACTOR, CALENDAR)
        and (not key.startswith("own_line") or model[key].label == valid_case(b).model[key].label)
    ]
    places = [{year: at for at, year in enumerate(side.years["year"])} for side in (a, b)]
    largest = {key: max(abs(value or 0) for value in a.years[key]) for key in keys}
    for year in sorted(int(year or 0) for year in places[0].keys() | places[1]):
        for key in keys:
            left, right = (
                (side.years[key][place[year]] if year in place else None) or 0.0
                for side, place in zip((a, b), places, strict=True)
            )
            if abs(left - right) > max(tolerance, 1e-12) * max(largest[key], abs(right)):
                table.add(key, model[key].label, year, left, right, unit=model[key].unit)
                return table
    return table
