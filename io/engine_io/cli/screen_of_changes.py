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
    bridge, price = (
        in_own_units(comparison.tables["bridge"], [comparison.b]),
        price_unit(comparison.b),
    )
    unit = price.text(comparison.a.case.currency)
    for column in (column for column in bridge.columns if column.label and column.unit is price):
        steps = sorted(
            (row for row in bridge.rows[1:-1] if abs(row[column.key] or 0) >= LEAST_SHOWN),
            key=lambda row: -abs(row[column.key]),
        )
        if steps:
            change = (bridge.rows[-1][column.key] or 0) - (bridge.rows[0][column.key] or 0)
            causes = "; ".join(f"{row['step']} ({row[column.key]:+.2f})" for row in steps[:3])
            show(
                "\n"
                + textwrap.fill(
                    f"{column.label} moved by {change:+.2f} {unit}. The largest causes: {causes}.",
                    WIDTH,
                )
            )
