"""The sheets of the analyses, with their charts and a mark for when they are out of date."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from engine import Report
from engine.analysis.base_case import headline, if_none
from engine.analysis.table import Table
from engine.cashflow import results
from engine.expr.functions import where
from engine.expr.nodes import Ref
from engine.model.quantities import Outcome
from engine.model.units import SHARE
from engine.wording import _, as_text
from engine_io.vocabulary import results_format
from engine_io.vocabulary.display import shown_columns
from engine_io.write.analyses.tables import PlacedTable, write_table
from engine_io.write.common.ledger import Ledger
from engine_io.write.common.published_cells import scaled_unit
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.deferred import Stage
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Page, unnamed

_TORNADO_BARS = 10
_CHART_ROWS, _TORNADO_ROWS = 13, 20
_CASES_CHARTED = 12
_NARROW_LABEL, _NARROW_NOTE, _ROOM_FOR_FIGURES, _NARROWEST = 24, 12, 80, 8.3  # column widths


class Layout(NamedTuple):
    tables: Sequence[str]
    widths: Sequence[float]


_SHEETS: dict[str, Layout] = {
    results_format.PUBLISHED: Layout(("published", "hypotheses"), [60, *[13] * 4, 23]),
    results_format.SENSITIVITY: Layout(
        ("scenarios", "critical_values", "tornado"), [33, *[10] * 8, 17.5]
    ),
    results_format.FINANCING: Layout(
        ("equity_share", "constant_wacc", "importance_of_financing"), [30, *[18] * 5]
    ),
    results_format.MONTE_CARLO: Layout(
        ("uncertainty_summary", "uncertainty_results", "uncertainty_inputs", "histogram"),
        [38, *[15] * 6],
    ),
}


def add_analyses(book: Book, report: Report, ledger: Ledger, changed: Ref) -> dict[str, Page]:
    """A sheet for each analysis in the report. `changed` counts the inputs edited since the run."""
    pages = {}
    for name, layout in _SHEETS.items():
        if report.tables.keys() & layout.tables:
            page = pages[name] = book.page(name, unnamed(_widths(layout, report)))
            page.deferred.add(Stage.VERDICTS, partial(_write, page, name, report, ledger, changed))
    return pages


def _widths(layout: Layout, report: Report) -> Sequence[float]:
    """Further figures, such as the gearing, narrow the columns: the page stays upright."""
    tables = (report.tables[key] for key in layout.tables if key in report.tables)
    count = max(len(shown_columns(table)) for table in tables)
    if count <= len(layout.widths):
        return layout.widths
    figures = count - 2
    return [_NARROW_LABEL, *[max(_NARROWEST, _ROOM_FOR_FIGURES / figures)] * figures, _NARROW_NOTE]


def _write(page: Page, name: str, report: Report, ledger: Ledger, changed: Ref) -> None:
    page.sheet.fit_to_pages(1, 1 if len(report.results) <= _CASES_CHARTED else 0)
    _start(page, name, ledger, changed)
    tables = dict(report.tables)
    for table in (tables[key] for key in _SHEETS[name].tables if key in tables):
        if table.key == "histogram":
            _write_histogram(page, table, ledger)
        elif table.key == "tornado":
            _add_tornadoes(write_table(page, table, ledger.currency), ledger)
        else:
            _add_charts(write_table(page, table, ledger.currency), ledger)


def _start(page: Page, name: str, ledger: Ledger, changed: Ref) -> None:
    page.title(
        name,
        _(
            "The engine computed these tables. They are values, not formulas, and do not "
            "follow an edit."
        ),
    )
    mark = where(
        changed > 0,
        _(
            "OUT OF DATE: an input has changed. Run this workbook as an input to renew these "
            "tables."
        ),
        _("Up to date with the inputs."),
    )
    ledger.show(page, MARK_ROW, 0, mark, styles.STRONG)
    alarm = styles.ALARM | {"bg_color": "#FBE3E3"}
    page.highlight(range(MARK_ROW, HEAD_ROW), [0, page.last_column], "inputs_changed>0", alarm)
    page.freeze(MARK_ROW)
    page.guard(range(HEAD_ROW))


def _add_charts(written: PlacedTable, ledger: Ledger) -> None:
    page, table = written.page, written.table
    if table.key not in _CHARTS or len(table.rows) < 2:
        return
    if charts := _CHARTS[table.key](written, ledger):
        _side_by_side(page, charts, page.next_rows(_CHART_ROWS))


def _side_by_side(page: Page, charts: Sequence[Chart], rows: range) -> None:
    width = pixels(page.widths) // len(charts) - 4
    for number, chart in enumerate(charts):
        chart.insert(rows[0] - 1, 0, width, len(rows), left=number * (width + 4))


def _add_tornadoes(written: PlacedTable, ledger: Ledger) -> None:
    """The second chart's table only repeats the first, so it is not printed."""
    page = written.page
    if len(written.table.rows) < 2:
        return
    page.breaks.append(page.row - 1)
    rows = page.next_rows(_TORNADO_ROWS)
    page.last_printed_row = rows[-1]
    if "grant_at_low" in written.columns:
        charts = [_tornado(results.break_even_grant, "grant", written, ledger)]
    elif "tariff_at_low" in written.columns:
        charts = [_tornado(headline(ledger.valid)[0], "tariff", written, ledger)]
    else:
        charts = [_tornado(results.financial_gap, "gap", written, ledger)]
    if len((by_cost := _by_levelized_cost(written.table)).rows) > 1:
        by_cost_written = write_table(page, by_cost, ledger.currency)
        charts.append(_tornado(results.lcoe, "lcoe", by_cost_written, ledger))
    _side_by_side(page, charts, rows)


def _by_levelized_cost(tornado: Table) -> Table:
    """A chart draws its rows in the order of the cells, so each tornado needs its own table."""
    columns = [
        column
        for column in tornado.columns
        if column.key in ("input", "lcoe_at_low", "lcoe_at_high")
    ]
    table = Table(
        "lcoe_tornado", _("The inputs that move the levelized cost, largest first"), columns
    )
    for row in sorted(tornado.rows, key=lambda row: -abs(row["lcoe_at_high"] - row["lcoe_at_low"])):
        if abs(row["lcoe_at_high"] - row["lcoe_at_low"]) > 1e-9:
            table.add(*(row[column.key] for column in columns))
    return table


def _tornado(outcome: Outcome, prefix: str, written: PlacedTable, ledger: Ledger) -> Chart:
    label, code = ledger.model[outcome.key].label, "0%" if outcome.unit is SHARE else "#,##0"
    chart = Chart(written.page, "bar", label, "", ledger.unit(outcome), code)
    bars = range(min(_TORNADO_BARS, len(written.table.rows)))
    # The bars start from the case's own result.
    own = ledger.result.results[outcome.key]
    chart.up["crossing"] = round(if_none(outcome) if own is None else own, 6)
    for side, name, colour in (
        ("low", _("Input lower"), styles.BLUE),
        ("high", _("Input higher"), styles.NAVY),
    ):
        chart.bars(
            name,
            written.cells("input", bars),
            written.cells(f"{prefix}_at_{side}", bars),
            colour,
            overlap=100,
        )
    return chart


def _longest_run(table: Table, key: str) -> range:
    """Of rows that have a value: a chart would draw the word "none" as zero."""
    gaps = [-1, *(at for at, row in enumerate(table.rows) if row[key] is None), len(table.rows)]
    return max((range(before + 1, after) for before, after in pairwise(gaps)), key=len)


def _by_equity_share(
    written: PlacedTable,
    title: str,
    unit: str,
    lines: Mapping[str, str],
    number_format: str = "#,##0",
) -> Chart:
    chart = Chart(written.page, "scatter", title, _("Equity share (%)"), unit, number_format)
    chart.across |= {"num_format": "0%", "min": 0, "max": 1, "major_unit": 0.25}
    for name, key in lines.items():
        if rows := _longest_run(written.table, key):
            chart.line(name, written.cells("equity_share", rows), written.cells(key, rows))
    return chart


def _equity_share(written: PlacedTable, ledger: Ledger) -> list[Chart]:
    in_millions = max(abs(row["equity_npv"] or 0) for row in written.table.rows) >= 2e6
    unit = scaled_unit(ledger.currency, 1e6 if in_millions else 1)
    code = "#,##0.0,," if in_millions else "#,##0"
    charts = [
        _by_equity_share(written, _("NPV of equity"), unit, {_("NPV"): "equity_npv"}, code),
        _by_equity_share(
            written,
            _("Payback"),
            _("Years"),
            {_("Static"): "static_payback", _("Discounted"): "discounted_payback"},
        ),
        _by_equity_share(
            written, _("Levelized cost"), ledger.per_mwh(), {_("Levelized cost"): "lcoe"}
        ),
    ]
    return [chart for chart in charts if chart.series]


def _constant_wacc(written: PlacedTable, ledger: Ledger) -> list[Chart]:
    return [
        _by_equity_share(
            written,
            _("Return on equity at a constant WACC"),
            _("% a year"),
            {_("Return on equity"): "equity_return"},
            "0%",
        ),
        _by_equity_share(
            written,
            _("Levelized cost at a constant WACC"),
            ledger.per_mwh(),
            {_("Developer"): "lcoe", _("Society"): "societal_lcoe"},
        ),
    ]


def _swaps(written: PlacedTable, ledger: Ledger) -> list[Chart]:
    rows = range(min(_CASES_CHARTED, len(written.table.rows)))
    title = _("Levelized cost with the reference's inputs")
    if len(rows) < len(written.table.rows):
        title = _(
            "Levelized cost with the reference's inputs, first {count} cases", count=len(rows)
        )
    chart = Chart(written.page, "column", title, _("Case"), ledger.per_mwh())
    for key, name, colour in (
        ("lcoe", _("As it is"), styles.GREY),
        ("investment", _("Investment"), styles.NAVY),
        ("production", _("Production"), "#5B8DB8"),
        ("om", _("O&M"), "#C8D8E8"),
        ("financing", _("Financing"), styles.ORANGE),
    ):
        chart.bars(name, written.cells("case", rows), written.cells(key, rows), colour, gap=120)
    return [chart]


def _write_histogram(page: Page, table: Table, ledger: Ledger) -> None:
    """The chart comes first, and is all that is printed."""
    page.breaks.append(page.row - 1)
    rows = page.next_rows(_CHART_ROWS)
    page.last_printed_row = rows[-1]
    written = write_table(page, table, ledger.currency)
    outcome = headline(ledger.valid)[0]
    chart = Chart(
        written.page,
        "column",
        as_text(written.table.title),
        ledger.unit(outcome),
        _("Share of the draws (%)"),
        "0%",
    )
    chart.across["num_format"] = "0.0%" if outcome.unit is SHARE else "#,##0.0"
    chart.bars(_("Draws"), written.cells("middle"), written.cells("share"), gap=8)
    _side_by_side(page, [chart], rows)


_CHARTS: Mapping[str, Callable[[PlacedTable, Ledger], list[Chart]]] = {
    "equity_share": _equity_share,
    "constant_wacc": _constant_wacc,
    "importance_of_financing": _swaps,
}
