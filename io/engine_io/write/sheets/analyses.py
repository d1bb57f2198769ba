"""The sheets of the analyses, with their charts and a mark for when they are out of date."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from engine.analysis.table import Table
from engine.cashflow import results
from engine.expr.functions import where
from engine.expr.nodes import Ref
from engine.model.quantities import Outcome
from engine_io.write import styles
from engine_io.write.charts import Chart, pixels
from engine_io.write.ledger import Ledger
from engine_io.write.page import HEAD_ROW, Page
from engine_io.write.sheets.tables import Written, write_table

_TORNADO_BARS = 12
_CASES_CHARTED = 12


class Layout(NamedTuple):
    tables: Sequence[str]
    widths: Sequence[float]


SHEETS = {
    "Published": Layout(("published", "hypotheses"), [46, *[13] * 4, 20, 20]),
    "Sensitivity": Layout(
        ("critical_values", "tornado", "lcoe_tornado"), [37, 11, *[12] * 5, 14, 14, 34]
    ),
    "Financing": Layout(
        ("equity_share", "constant_wacc", "importance_of_financing"), [30, *[18] * 5]
    ),
    "Monte Carlo": Layout(
        ("uncertainty_summary", "uncertainty_results", "uncertainty_inputs", "histogram"),
        [38, *[15] * 6],
    ),
}


def write_analyses(
    page: Page, ledger: Ledger, tables: Mapping[str, Table], changed: Ref, cases: int
) -> None:
    layout = SHEETS[page.name]
    page.set_widths(layout.widths)
    page.sheet.fit_to_pages(1, 1 if cases <= _CASES_CHARTED else 0)
    page.title(
        page.name,
        "The engine computed these tables. They are values, not formulas, and do not follow "
        "an edit.",
    )
    mark = where(
        changed > 0,
        "OUT OF DATE: an input has changed. Run this workbook as an input to renew these tables.",
        "Up to date with the inputs.",
    )
    ledger.show(page, HEAD_ROW - 1, 0, mark, styles.STRONG)
    page.highlight(
        (HEAD_ROW - 1, 0, HEAD_ROW - 1, page.last_column),
        "inputs_changed>0",
        styles.ALARM | {"bg_color": "#FBE3E3"},
    )
    page.sheet.freeze_panes(HEAD_ROW, 0)
    page.sheet.repeat_rows(HEAD_ROW - 1)
    if "tornado" in tables:
        tables = {**tables, "lcoe_tornado": _by_levelized_cost(tables["tornado"])}
    row = HEAD_ROW + 1
    for table in (tables[key] for key in layout.tables if key in tables):
        written = write_table(page, table, row, ledger.currency, layout.widths)
        row = written.next_row
        charts = (
            _CHARTS[table.key](written, ledger)
            if table.key in _CHARTS and len(table.rows) > 1
            else []
        )
        rows = 17 if table.key.endswith("tornado") else 13
        for number, chart in enumerate(charts):
            width = pixels(layout.widths) // len(charts) - 4
            chart.insert(row - 1, 0, width, rows, left=number * (width + 4))
        row += rows * bool(charts)


def _by_levelized_cost(tornado: Table) -> Table:
    """A chart draws its rows in the order of the cells, so each tornado needs its own table."""
    columns = [
        each for each in tornado.columns if each.key in ("input", "lcoe_at_low", "lcoe_at_high")
    ]
    table = Table("lcoe_tornado", "The inputs that move the levelized cost, largest first", columns)
    for row in sorted(tornado.rows, key=lambda row: -abs(row["lcoe_at_high"] - row["lcoe_at_low"])):
        if abs(row["lcoe_at_high"] - row["lcoe_at_low"]) > 1e-9:
            table.add(*(row[each.key] for each in columns))
    return table


def _tornado(outcome: Outcome, prefix: str, written: Written, ledger: Ledger) -> list[Chart]:
    chart, bars = (
        Chart(written.page, "bar", outcome.label, "", ledger.unit(outcome)),
        range(min(_TORNADO_BARS, len(written.table.rows))),
    )
    # The bars start from the case's own result.
    chart.up["crossing"] = round(float(ledger.value(outcome)), 6)
    for side, name, colour in (
        ("low", "Input lower", styles.BLUE),
        ("high", "Input higher", styles.NAVY),
    ):
        chart.bars(
            name,
            written.cells("input", bars),
            written.cells(f"{prefix}_at_{side}", bars),
            colour,
            overlap=100,
        )
    return [chart]


def _longest_run(table: Table, key: str) -> range:
    """Of rows that have a value: a chart would draw the word "none" as zero."""
    gaps = [-1, *(at for at, row in enumerate(table.rows) if row[key] is None), len(table.rows)]
    return max((range(before + 1, after) for before, after in pairwise(gaps)), key=len)


def _by_equity_share(
    written: Written, title: str, unit: str, lines: Mapping[str, str], number_format: str = "#,##0"
) -> Chart:
    chart = Chart(written.page, "scatter", title, "Equity share (%)", unit, number_format)
    chart.across |= {"num_format": "0%", "min": 0, "max": 1, "major_unit": 0.25}
    for name, key in lines.items():
        if rows := _longest_run(written.table, key):
            chart.line(name, written.cells("equity_share", rows), written.cells(key, rows))
    return chart


def _equity_share(written: Written, ledger: Ledger) -> list[Chart]:
    charts = [
        _by_equity_share(written, "NPV of equity", ledger.currency, {"NPV": "equity_npv"}),
        _by_equity_share(
            written,
            "Payback",
            "Years",
            {"Static": "static_payback", "Discounted": "discounted_payback"},
        ),
        _by_equity_share(
            written, "Levelized cost", f"{ledger.currency}/MWh", {"Levelized cost": "lcoe"}
        ),
    ]
    return [each for each in charts if each.series]


def _constant_wacc(written: Written, ledger: Ledger) -> list[Chart]:
    return [
        _by_equity_share(
            written,
            "Return on equity at a constant WACC",
            "% a year",
            {"Return on equity": "equity_return"},
            "0%",
        ),
        _by_equity_share(
            written,
            "Levelized cost at a constant WACC",
            f"{ledger.currency}/MWh",
            {"Developer": "lcoe", "Society": "societal_lcoe"},
        ),
    ]


def _swaps(written: Written, ledger: Ledger) -> list[Chart]:
    rows = range(min(_CASES_CHARTED, len(written.table.rows)))
    scope = "" if len(rows) == len(written.table.rows) else f", first {len(rows)} cases"
    chart = Chart(
        written.page,
        "column",
        f"Levelized cost with the reference's inputs{scope}",
        "Case",
        f"{ledger.currency}/MWh",
    )
    colours = {
        "lcoe": styles.GREY,
        "investment": styles.NAVY,
        "production": "#5B8DB8",
        "om": "#C8D8E8",
        "financing": styles.ORANGE,
    }
    for key, colour in colours.items():
        name = {"lcoe": "As it is", "om": "O&M"}.get(key, key.capitalize())
        chart.bars(name, written.cells("case", rows), written.cells(key, rows), colour, gap=120)
    return [chart]


def _histogram(written: Written, ledger: Ledger) -> list[Chart]:
    outcome = ledger.valid.method.headline[0]
    chart = Chart(
        written.page,
        "column",
        written.table.title,
        ledger.unit(outcome),
        "Share of the draws (%)",
        "0%",
    )
    chart.across["num_format"] = "#,##0.0"
    chart.bars("Draws", written.cells("middle"), written.cells("share"), gap=8)
    return [chart]


_CHARTS: Mapping[str, Callable[[Written, Ledger], list[Chart]]] = {
    "tornado": partial(_tornado, results.financial_gap, "gap"),
    "lcoe_tornado": partial(_tornado, results.lcoe, "lcoe"),
    "equity_share": _equity_share,
    "constant_wacc": _constant_wacc,
    "importance_of_financing": _swaps,
    "histogram": _histogram,
}
