"""Writes a comparison: its tables, and a waterfall for each headline result."""

from collections.abc import Sequence

from engine import Comparison, __version__
from engine.analysis.table import Column, Table
from engine_io.write import styles
from engine_io.write.charts import Chart, pixels
from engine_io.write.page import HEAD_ROW, Book, Page
from engine_io.write.sheets.tables import Written, write_table
from engine_io.write.target import AnyPath, check_target, replacing

_WIDTHS = [50, 16, 16, 16, 16, 16]
_CHART_ROWS = 19
_SERIES = {"Unseen": "", "Result": styles.GREY, "Rise": styles.NAVY, "Fall": styles.ORANGE}


def write_comparison(comparisons: Sequence[Comparison], path: AnyPath) -> None:
    with replacing(check_target(path)) as draft:
        book = Book(draft, "Comparison")
        for number, comparison in enumerate(comparisons, 1):
            suffix = f" {number}" if len(comparisons) > 1 else ""
            bridge, differences, data = (
                book.page(name + suffix, _WIDTHS)
                for name in ("Bridge", "Differences", "Chart data")
            )
            currency = comparison.a.case.currency
            for page in (bridge, differences):
                page.title(
                    "From A to B",
                    f"Values, not formulas: computed by the financial gap engine {__version__}.",
                )
                page.put(2, 0, f"A is “{comparison.a.name}”; B is “{comparison.b.name}”.")
            row = HEAD_ROW + 1
            for table in (
                each for key, each in comparison.tables.items() if key != "bridge" and each.rows
            ):
                row = write_table(differences, table, row, currency, _WIDTHS).next_row
            if not comparison.differs:
                differences.put(row, 0, "No differences.", styles.STRONG)
            _write_bridge(bridge, data, comparison.tables["bridge"], currency)
        book.close()


def _write_bridge(page: Page, data: Page, table: Table, currency: str) -> None:
    page.sheet.fit_to_pages(1, 1)
    data.set_widths([12] * 2 * len(_SERIES), 1)
    data.title("Chart data", "The stacked columns behind the waterfalls.")
    written = write_table(page, table, HEAD_ROW + 1, currency, _WIDTHS)
    data_row = HEAD_ROW
    for number, column in enumerate(table.columns[2:]):
        levels = write_table(data, _bars(table, column), data_row, currency, _WIDTHS)
        data_row = levels.next_row
        _waterfall(page, levels, column.label, f"{currency}/MWh").insert(
            written.next_row + number * (_CHART_ROWS + 1), 0, pixels(_WIDTHS) - 6, _CHART_ROWS
        )


def _bars(bridge: Table, column: Column) -> Table:
    """Stacked columns pile up above and below zero apart, so a step across zero is split."""
    names = [f"{name} {side} zero" for name in _SERIES for side in ("above", "below")]
    table = Table(
        column.key,
        column.label,
        [Column("step", "Step"), *(Column(name, name, column.unit) for name in names)],
    )
    level = 0.0
    for at, row in enumerate(bridge.rows):
        change, is_end = row[column.key], at in (0, len(bridge.rows) - 1)
        start = 0.0 if is_end else level
        level = start + change
        low, high = sorted((start, level))
        bars = dict.fromkeys(_SERIES, (0.0, 0.0))
        bars["Unseen"] = (max(low, 0.0), min(high, 0.0))
        bars["Result" if is_end else "Rise" if change > 0 else "Fall"] = (
            max(high, 0.0) - max(low, 0.0),
            min(low, 0.0) - min(high, 0.0),
        )
        table.add(
            f"{row['step']}: {change:{'' if is_end else '+'}.1f}",
            *(part for pair in bars.values() for part in pair),
        )
    return table


def _waterfall(page: Page, bars: Written, title: str, unit: str) -> Chart:
    chart = Chart(page, "stacked", f"{title}, from A to B", "", unit)
    for name, colour in _SERIES.items():
        for side in ("above", "below"):
            fill = {"color": colour} if colour else {"none": True}
            chart.bars(name, bars.cells("step"), bars.cells(f"{name} {side} zero"), fill=fill)
    chart.has_legend = False  # each label carries its amount and sign
    return chart
