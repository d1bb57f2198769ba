"""Two advices: each category's figure then and now, and what each group of inputs did to it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from engine.analysis import ranking
from engine.analysis.bridge import NONE_AS_ZERO
from engine.analysis.comparison import TOLERANCE, Comparison, compare
from engine.analysis.input_groups import groups_of
from engine.analysis.table import Column, Table
from engine.cases.result import Result, valid_case, value_of
from engine.cashflow import results
from engine.cashflow.method import CASH_FLOW
from engine.model.quantities import Outcome
from engine.wording import _, as_text

NEW, DROPPED = _("new"), _("dropped")
LEAST_SHOWN = 0.005  # per MWh


class Changes(NamedTuple):
    comparisons: Sequence[Comparison]
    only_in_a: Sequence[Result] = ()
    only_in_b: Sequence[Result] = ()

    @property
    def differs(self) -> bool:
        return bool(self.only_in_a or self.only_in_b) or any(x.differs for x in self.comparisons)

    @property
    def is_one_pair(self) -> bool:
        return len(self.comparisons) == 1 and not (self.only_in_a or self.only_in_b)


def changes_between(
    a: Sequence[Result], b: Sequence[Result], tolerance: float = TOLERANCE
) -> Changes:
    """Cases are paired by name, whatever its capitals and spaces; if none is shared, in order."""
    by_name = {_plain(result.name): result for result in b} | {result.name: result for result in b}
    partners: dict[Result, Result] = {}
    for result in a:
        other = by_name.get(result.name) or by_name.get(_plain(result.name))
        if other is not None and other not in partners.values():
            partners[result] = other
    partners = partners or dict(zip(a, b, strict=False))
    return Changes(
        [compare(*pair, tolerance) for pair in partners.items()],
        [result for result in a if result not in partners],
        [result for result in b if result not in partners.values()],
    )


def changes_document(changes: Changes) -> dict[str, Any]:
    """What `compare --json` prints."""
    return {
        "differs": changes.differs,
        "changes": {table.key: table.rows for table in tables_of(changes)},
        "comparisons": [comparison.to_dict() for comparison in changes.comparisons],
        "only_in_a": [result.name for result in changes.only_in_a],
        "only_in_b": [result.name for result in changes.only_in_b],
    }


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())


def tables_of(changes: Changes) -> list[Table]:
    """One for each result that is bridged, the break-even tariff first."""
    sides = [side for comparison in changes.comparisons for side in (comparison.a, comparison.b)]
    method = valid_case(sides[0]).method
    outcomes = list(method.headline)
    if method is CASH_FLOW:
        cost = results.lcoe.labelled(ranking.COLUMNS[results.lcoe.key].label)
        outcomes = [results.break_even_tariff, results.financial_gap, cost]
    return [
        _table(changes, outcome)
        for outcome in outcomes
        if any(side.results[outcome.key] is not None for side in sides)
    ]


def _table(changes: Changes, outcome: Outcome) -> Table:
    key, unit = outcome.key, outcome.unit
    groups = groups_of(valid_case(changes.comparisons[0].a).method)
    given = ["given_a", "given_b"] if outcome is results.break_even_tariff else []
    labels = {"a": _("Then (A)"), "b": _("Now (B)"), "change": _("Change"), **groups}
    labels |= zip(given, (_("Tariff given then"), _("Tariff given now")), strict=False)
    note = _(
        "The effects sum to the change. Inputs change one at a time; where they interact, the "
        "later one gets the joint effect."
    )
    columns = [
        Column("case", _("Category")),
        *(Column(name, label, unit, "") for name, label in labels.items()),
        Column("remark", _("Remark"), none=""),
    ]
    table = Table(key, outcome.label, columns, [note])

    def add(
        a: Result | None, b: Result | None, effects: list[float | None], remark: str | None
    ) -> None:
        levels = [side.results[key] if side else None for side in (a, b)]
        tariffs = [_given_tariff(side) if side else None for side in (a, b)][: len(given)]
        named = b or a
        assert named is not None
        table.add(named.name, *levels, *effects, *tariffs, remark)

    nothing: list[float | None] = [None] * (1 + len(groups))
    for comparison in changes.comparisons:
        then, now = comparison.a.results[key], comparison.b.results[key]
        found = {row["key"]: row[key] for row in comparison.tables["groups"].rows}
        effects = [(now or 0) - (then or 0), *(found.get(group, 0.0) for group in groups)]
        add(
            comparison.a,
            comparison.b,
            nothing if then is now is None else effects,
            _remark(comparison, key),
        )
        if (then is None) != (now is None) and NONE_AS_ZERO not in table.notes:
            table.notes.append(NONE_AS_ZERO)
    for case in changes.only_in_b:
        add(None, case, nothing, NEW)
    for case in changes.only_in_a:
        add(case, None, nothing, DROPPED)
    idle = [x for x in groups if all(abs(row[x] or 0) < LEAST_SHOWN for row in table.rows)]
    idle += [x for x in (*given, "remark") if all(row[x] is None for row in table.rows)]
    table.columns = [
        column._replace(label="") if column.key in idle else column for column in columns
    ]
    return table


def _given_tariff(result: Result) -> float | str | None:
    terms = ranking.terms_of(result, valid_case(result).model)
    is_given = value_of(result, terms.tariff_is) == ranking.GIVEN
    return value_of(result, terms.tariff) if is_given else None


def _remark(comparison: Comparison, key: str) -> str | None:
    a, b = comparison.a, comparison.b
    if why := b.why_none.get(key) or a.why_none.get(key):
        return as_text(why)
    if _plain(a.name) != _plain(b.name):
        return _("was “{name}”", name=a.name)
    if valid_case(a).method is not CASH_FLOW:
        return None
    term = "tariff_money" if key == results.break_even_tariff.key else "cost_money"
    then, now = (
        value_of(x, getattr(ranking.terms_of(x, valid_case(x).model), term)) for x in (a, b)
    )
    if then != now:
        return _("from {then} to {now}", then=then, now=now)
    return None if now == ranking.NOMINAL else _("in {money}", money=now)
