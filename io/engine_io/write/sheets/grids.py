"""The index method's live tables, with the charts and the hand-over of a two-step tariff."""

from engine.cases.handover import SCHEME_INPUTS
from engine.expr.nodes import Literal
from engine.index import two_step
from engine_io.write import styles
from engine_io.write.charts import Chart, pixels
from engine_io.write.ledger import Ledger
from engine_io.write.page import Page
from engine_io.write.sheets.calculation import write_grid
from engine_io.write.sheets.index_summary import grid_column

_WIDTHS = [15.0] * 8
_CHART_ROWS = 13
_EXPLANATIONS = {
    "Tables": "Every number is a formula, and follows the inputs.",
    "Two-step tariff": (
        "T1 is paid in the first years on every site; T2 falls with the site's full load "
        "hours. Real money, before tax."
    ),
}


def write_grids(page: Page, ledger: Ledger) -> None:
    page.set_widths(_WIDTHS)
    page.sheet.fit_to_pages(1, 1)
    page.title(page.name, _EXPLANATIONS[page.name])
    row = 3
    for grid in (each for each in ledger.model.grids if each.sheet == page.name):
        row = write_grid(page, ledger, grid, row)
        if grid.key == "sites":
            _site_charts(page, ledger, row - 1)
            row += _CHART_ROWS
    if page.name == "Two-step tariff":
        write_handover(page, ledger, row, (3, 4))


def _site_charts(page: Page, ledger: Ledger, row: int) -> None:
    hours, width = grid_column(ledger, "sites", "full_load_hours"), pixels(_WIDTHS) // 3 - 3
    charts = [
        ("Tariff", f"{ledger.currency}/MWh", "#,##0", "equivalent_tariff"),
        ("Profitability index", "PI (NPV over investment)", "0.00", "pi"),
        ("IRR", "% a year, real", "0%", "irr"),
    ]
    lowest, highest = (float(ledger.value(two_step.site_hours[end])) for end in (0, -1))
    for number, (title, unit, number_format, column) in enumerate(charts):
        chart = Chart(page, "scatter", title, "Full load hours (h/yr)", unit, number_format)
        chart.across |= {
            "num_format": "#,##0",
            "min": max(0, 500 * ((lowest - (highest - lowest) / 4) // 500)),
        }
        chart.line(
            "Equivalent" if number == 0 else "No inflation",
            hours,
            grid_column(ledger, "sites", column),
        )
        chart.line(
            "With inflation", hours, grid_column(ledger, "sites", f"{column}_with_inflation")
        )
        if number == 0:
            chart.line("T2", hours, grid_column(ledger, "sites", "t2"))
        chart.insert(row, 0, width, _CHART_ROWS, left=number * (width + 3))


def write_handover(page: Page, ledger: Ledger, row: int, columns: tuple[int, int]) -> int:
    """Returns the first free row."""
    page.band(
        row, "To see this tariff after tax and financing, copy these values into a cash-flow input"
    )
    for declared, expr in SCHEME_INPUTS.items():
        row += 1
        page.put(row, 0, declared.label)
        page.put(row, columns[0], ledger.unit(declared), styles.QUIET)
        if isinstance(expr, Literal):
            page.put(row, columns[1], expr.value, styles.RIGHT)
        else:
            ledger.show(page, row, columns[1], expr, styles.as_typed(declared.unit))
    return row + 2
