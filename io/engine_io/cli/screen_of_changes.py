"""What `compare` prints."""

import textwrap

from engine import Comparison
from engine.analysis.changes import (
    LEAST_SHOWN,
    Changes,
    common_unit,
    finding,
    shown_tables,
    totals_table,
)
from engine.analysis.own_units import in_own_units, price_unit
from engine.analysis.table import Column, Table
from engine.cashflow import results
from engine.model.units import RATIO, TEXT
from engine_io.cli.screen import WIDTH, show, show_table
from engine_io.vocabulary.display import with_unit


def show_changes(changes: Changes) -> None:
    if pair := changes.one_pair:
        _show_pair(pair)
    elif changes.differs:
        _show_advices(changes)
    else:
        show("No differences.")


def _show_advices(changes: Changes) -> None:
    currency = changes.comparisons[0].a.case.currency
    show(textwrap.fill(" ".join(finding(changes)), WIDTH))
    if (totals := totals_table(changes)).rows:
        show_table(totals, currency)
    for number, table in enumerate(shown_tables(changes)):
        if unit := common_unit(table):  # which stands once, in the title
            table.title = with_unit(table.title, unit.text(currency))
            table.columns = [x if x.unit is TEXT else x._replace(unit=RATIO) for x in table.columns]
        if not number or any(abs(row["change"] or 0) >= LEAST_SHOWN for row in table.rows):
            show_table(table, currency)
    show("\nInputs that differ")
    for comparison in changes.comparisons:
        inputs = "; ".join(row["input"] for row in comparison.tables["inputs"].rows) or "none"
        show(
            textwrap.fill(
                f"{comparison.b.name}: {inputs}",
                WIDTH,
                initial_indent="  ",
                subsequent_indent="    ",
            )
        )
    for side, cases in (("A", changes.only_in_a), ("B", changes.only_in_b)):
        if cases:
            show(f"\nOnly in {side}: {', '.join(case.name for case in cases)}")


def _show_pair(comparison: Comparison) -> None:
    show(f"A: {comparison.a.name}\nB: {comparison.b.name}")
    if not comparison.differs:
        show("No differences.")
        return
    for table in comparison.tables.values():
        if table.rows:
            show_table(in_own_units(table, [comparison.b]), comparison.a.case.currency)
    _show_main_causes(comparison)


def _show_main_causes(comparison: Comparison) -> None:
    """Of the grant and the funding gap, where both cases have them, and of each price."""
    bridge = in_own_units(comparison.tables["bridge"], [comparison.b])
    currency, price = comparison.a.case.currency, price_unit(comparison.b)
    columns = {column.key: column for column in bridge.columns if column.label}
    sentences = [
        _main_causes(bridge, column, price.text(currency))
        for column in columns.values()
        if column.unit is price
    ]
    if gap := columns.get(results.funding_gap.key):
        sentences.insert(0, _main_causes(bridge, gap, currency, decimals=0))
    if grant := columns.get(results.break_even_grant.key):
        sentences.insert(0, _main_causes(bridge, grant, "percentage points", scale=100))
    for sentence in filter(None, sentences):
        show("\n" + textwrap.fill(sentence, WIDTH))


def _main_causes(
    bridge: Table, column: Column, unit: str, scale: float = 1, decimals: int = 2
) -> str:
    """Empty if no step moves the figure visibly."""
    first, *effects, last = (scale * (row[column.key] or 0) for row in bridge.rows)
    steps = zip((row["step"] for row in bridge.rows[1:-1]), effects, strict=True)
    largest = sorted(
        ((step, effect) for step, effect in steps if round(effect, decimals)),
        key=lambda cause: -abs(cause[1]),
    )[:3]
    causes = "; ".join(f"{step} ({effect:+,.{decimals}f})" for step, effect in largest)
    moved = f"{column.label} moved by {last - first:+,.{decimals}f} {unit}."
    return f"{moved} The largest causes: {causes}." if causes else ""
