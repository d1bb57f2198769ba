"""Two advices: each category's figure then and now, and what each group of inputs did to it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from engine.analysis import ranking, terms
from engine.analysis.bridge import NONE_AS_ZERO, causes_of, is_at_cost_price
from engine.analysis.comparison import TOLERANCE, Comparison, compare
from engine.analysis.own_units import in_own_units
from engine.analysis.table import Column, Table
from engine.cases.result import Result, projects_among, valid_case, value_of
from engine.cases.values import same
from engine.cashflow import results
from engine.cashflow.method import CASH_FLOW
from engine.model.quantities import Outcome
from engine.model.units import COUNT, Unit
from engine.wording import Numeral, _, as_text

NEW, DROPPED = _("new"), _("dropped")
LEAST_SHOWN = 0.005  # per MWh
_SIDES: dict[str, str] = {"a": _("Then (A)"), "b": _("Now (B)"), "change": _("Change")}
_TARIFFS = results.tariff.key, results.break_even_tariff.key


class Changes(NamedTuple):
    comparisons: Sequence[Comparison]
    only_in_a: Sequence[Result] = ()
    only_in_b: Sequence[Result] = ()

    @property
    def differs(self) -> bool:
        return bool(self.only_in_a or self.only_in_b) or any(x.differs for x in self.comparisons)

    @property
    def one_pair(self) -> Comparison | None:
        """Of two files with one project each. Its inputs take in those of its counterfactual."""
        pairs, only_in_a, only_in_b = self.of_categories
        if len(pairs) != 1 or only_in_a or only_in_b:
            return None
        (pair,) = pairs
        own = pair.tables["inputs"]
        inputs = Table(own.key, own.title, own.columns, own.notes)
        inputs.rows, inputs.row_units = [*own.rows], [*own.row_units]
        for other in (other for other in self.comparisons if other is not pair):
            theirs = other.tables["inputs"]
            for row, unit in zip(theirs.rows, theirs.row_units, strict=True):
                label = _("{input}, of “{case}”", input=row["input"], case=other.b.name)
                inputs.add(row["key"], label, row["a"], row["b"], unit=unit)
        return replace(pair, tables=pair.tables | {"inputs": inputs})

    @property
    def sides(self) -> tuple[list[Result], list[Result]]:
        return (
            [*(comparison.a for comparison in self.comparisons), *self.only_in_a],
            [*(comparison.b for comparison in self.comparisons), *self.only_in_b],
        )

    @property
    def of_categories(self) -> "Changes":
        """Without the counterfactuals, unless nothing else is paired."""
        pairs = [pair for pair in self.comparisons if len(projects_among([pair.a, pair.b])) > 1]
        if not pairs:
            return self
        return Changes(pairs, *map(projects_among, (self.only_in_a, self.only_in_b)))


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
        "totals": totals_table(changes).rows,
        "comparisons": [comparison.to_dict() for comparison in changes.comparisons],
        "only_in_a": [result.name for result in changes.only_in_a],
        "only_in_b": [result.name for result in changes.only_in_b],
    }


def _plain(name: str) -> str:
    return " ".join(name.casefold().split())


def tables_of(changes: Changes) -> list[Table]:
    """One for each result that is bridged. A tariff leads, unless another changed far more."""
    changes = changes.of_categories
    sides = [side for comparison in changes.comparisons for side in (comparison.a, comparison.b)]
    method = valid_case(sides[0]).method
    outcomes = list(method.headline)
    if method is CASH_FLOW:
        cost = results.lcoe.labelled(ranking.COLUMNS[results.lcoe.key].label)
        outcomes = [results.break_even_tariff, results.financial_gap, cost]
        if any(map(_has_a_tariff_of_its_own, changes.comparisons)):
            outcomes.insert(0, results.tariff.labelled(ranking.COLUMNS["tariff"].label))
    first, *others = (
        _table(changes, outcome)
        for outcome in outcomes
        if any(side.results[outcome.key] is not None for side in sides)
    )
    if any(map(is_at_cost_price, sides)) and moved(first) >= LEAST_SHOWN:
        return [first, *others]  # the others follow the market, which a base amount does not
    most = max([first, *others], key=moved)
    lead = most if moved(most) > max(LEAST_SHOWN, 2 * moved(first)) else first
    return [lead, *(table for table in (first, *others) if table is not lead)]


def moved(table: Table) -> float:
    return float(sum(abs(row["change"] or 0) for row in table.rows))


def _has_a_tariff_of_its_own(comparison: Comparison) -> bool:
    """Which the break-even tariff does not show: at cost price, or given and changed."""
    sides = comparison.a, comparison.b
    then, now = map(_given_tariff, sides)
    return any(map(is_at_cost_price, sides)) or not same(then, now)


def totals_table(changes: Changes) -> Table:
    """What two advices come to. It has no rows for variants."""
    columns = [Column("key", ""), Column("total", _("Total"))]
    columns += [Column(key, label, None) for key, label in _SIDES.items()]
    table = Table("totals", _("Totals"), columns)
    if valid_case(changes.comparisons[0].a).method is CASH_FLOW and all(
        map(ranking.is_advice, changes.sides)
    ):
        a, b = (ranking.totals_of(ranking.rows_of(side)) for side in changes.sides)
        for key, label, unit, _none in ranking.TOTALS:
            change = None
            if None not in (a[key], b[key]):
                change = 0 if same(a[key], b[key]) else b[key] - a[key]
            table.add(key, label, a[key], b[key], change, unit=unit or COUNT)
    return table


def shown_tables(changes: Changes) -> list[Table]:
    """`tables_of` for a reader: in each category's own unit, and with “none needed”."""
    then, now = changes.sides
    tables = [in_own_units(table, [*then, *now]) for table in tables_of(changes)]
    pairs = changes.of_categories
    cases = [
        *((pair.a, pair.b) for pair in pairs.comparisons),
        *((None, case) for case in pairs.only_in_b),
        *((case, None) for case in pairs.only_in_a),
    ]
    for table in (table for table in tables if table.key in _TARIFFS):
        for row, pair in zip(table.rows, cases, strict=True):
            for side, case in zip("ab", pair, strict=True):
                if case and not row[side] and _needs_none(case, table.key):
                    row[side] = terms.NONE_NEEDED
    return tables


def common_unit(table: Table) -> Unit | None:
    """Of one of `shown_tables`; none if it differs by category."""
    return next(column.unit for column in table.columns if column.key == "change")


def _needs_none(case: Result, key: str) -> bool:
    has_tariff = case.results[results.tariff.key] is not None
    is_asked = key == results.break_even_tariff.key or _given_tariff(case) is None
    return has_tariff and is_asked and (case.results[results.financial_gap.key] or 0) < LEAST_SHOWN


def finding(changes: Changes) -> list[str]:
    """Sentences, led by the budget or the first table: whichever changed most in proportion."""
    if not changes.differs:
        return [_("No differences.")]
    table = shown_tables(changes)[0]
    paired = table.rows[: len(changes.of_categories.comparisons)]
    moves = [row["change"] or 0 for row in paired]
    counted = _(
        "{result}: up in {up} and down in {down} of the {total} categories.",
        result=table.title,
        up=sum(move >= LEAST_SHOWN for move in moves),
        down=sum(move <= -LEAST_SHOWN for move in moves),
        total=len(moves),
    )
    said: list[str] = [counted, *_main_cause(changes, table)] if moved(table) >= LEAST_SHOWN else []
    levels = sum(abs(row["a"]) for row in paired if isinstance(row["a"], float))
    for budget in totals_table(changes).rows[:1]:
        if abs(budget["change"]) > TOLERANCE * max(1, budget["a"]):
            leads = abs(budget["change"]) * levels >= moved(table) * budget["a"]
            said.insert(0 if leads else len(said), _of_the_budget(changes, budget))
    return said or [counted]


def _main_cause(changes: Changes, table: Table) -> list[str]:
    """With its size, if all categories have one unit."""
    causes = causes_of(valid_case(changes.comparisons[0].a).method)
    count = len(changes.of_categories.comparisons)
    rows = tables_of(changes)[0].rows[:count]
    main = max(causes, key=lambda key: sum(abs(row[key] or 0) for row in rows))
    if (unit := common_unit(table)) is None:
        return [_("The largest cause is “{group}”.", group=causes[main])]
    size = sum(abs(row[main] or 0) for row in table.rows[:count]) / count
    cause = _(
        "The largest cause is “{group}”: on average {amount} {unit}, up or down.",
        group=causes[main],
        amount=Numeral(f"{size:,.{1 if size >= 1 else 2}f}"),
        unit=unit.said(changes.comparisons[0].a.case.currency),
    )
    return [cause] if size >= LEAST_SHOWN else []


def _of_the_budget(changes: Changes, budget: dict[str, Any]) -> str:
    unit, size = changes.comparisons[0].a.case.currency, 1.0
    if max(budget["a"], budget["b"]) >= 1e6:
        unit, size = _("million {unit}", unit=unit), 1e6
    return _(
        "The budget needed goes from {then} to {now} {unit} ({change}).",
        then=Numeral(f"{budget['a'] / size:,.1f}"),
        now=Numeral(f"{budget['b'] / size:,.1f}"),
        change=Numeral(f"{budget['change'] / size:+,.1f}"),
        unit=unit,
    )


def _table(changes: Changes, outcome: Outcome) -> Table:
    key, unit = outcome.key, outcome.unit
    groups = causes_of(valid_case(changes.comparisons[0].a).method)
    given = ["given_a", "given_b"] if outcome is results.break_even_tariff else []
    labels = _SIDES | groups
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
    own = terms.terms_of(result)
    return value_of(result, own.tariff) if value_of(result, own.tariff_is) == terms.GIVEN else None


def _remark(comparison: Comparison, key: str) -> str | None:
    a, b = comparison.a, comparison.b
    if why := b.why_none.get(key) or a.why_none.get(key):
        return as_text(why)
    if _plain(a.name) != _plain(b.name):
        return _("was “{name}”", name=a.name)
    if valid_case(a).method is not CASH_FLOW:
        return None
    term = "tariff_money" if key in _TARIFFS else "cost_money"
    then, now = (value_of(x, getattr(terms.terms_of(x), term)) for x in (a, b))
    if then != now:
        return _("from {then} to {now}", then=then, now=now)
    return None if now == terms.NOMINAL else _("in {money}", money=now)
