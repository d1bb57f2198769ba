"""The index method's live tables, with the charts and the hand-over of a two-step tariff."""

from collections.abc import Sequence

from engine.cases.handover import SCHEME_INPUTS
from engine.expr.nodes import Literal
from engine.index import two_step
from engine.model.quantities import Grid, Quantity
from engine.model.units import HOURS, SHARE
from engine.wording import _, as_text
from engine_io.vocabulary import results_format
from engine_io.vocabulary.display import unit_beside, unit_text, with_unit
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs.input_table import as_entered
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import Chart, pixels
from engine_io.write.toolkit.page import HEAD_ROW, Cells, ColumnKey, Page, unnamed

PI_AXIS = _("PI (NPV over investment)")
_WIDTHS = [15.0] * 8
_HANDOVER: dict[str, ColumnKey] = {"unit": 3, "value": 4}  # past the longest label
_CHART_ROWS = 13
_EXPLANATIONS: dict[str, str] = {
    results_format.TABLES: _("Every number is a formula, and follows the inputs."),
    results_format.TWO_STEP: _(
        "T1 is paid in the first years on every site; T2 falls with the site's full load "
        "hours. Real money, before tax."
    ),
}


def write_grids(page: Page, ledger: Ledger, name: str) -> None:
    page.lay_out(unnamed(_WIDTHS))
    page.sheet.fit_to_pages(1, 1)
    page.title(name, _EXPLANATIONS[name])
    page.row = HEAD_ROW
    for grid in (grid for grid in ledger.model.grids if grid.sheet == name):
        write_grid(page, ledger, grid, [column.key for column in page.columns])
        if grid.key == "sites":
            _site_charts(page, ledger, page.row - 1)
            page.next_rows(_CHART_ROWS)
    if name == results_format.TWO_STEP:
        write_handover(page, ledger, **_HANDOVER)
    page.guard(range(HEAD_ROW, page.row))


def write_grid(page: Page, ledger: Ledger, grid: Grid, free: Sequence[ColumnKey]) -> None:
    """In the first of the free columns."""
    page.section(as_text(grid.title))
    columns, row = free[: len(grid.rows[0])], page.next_row()
    heads = (_head(ledger, cell) for cell in grid.rows[0])
    page.table_head(row, dict(zip(columns, heads, strict=True)), columns)
    hours = f'#,##0" {page.language(unit_text(HOURS, ""))}"'
    for column, head in zip(columns[1:], grid.heads, strict=False):
        ledger.figure(head, page, row, column, styles.HEAD | styles.RIGHT | {"num_format": hours})
    for cells in grid.rows:
        row = page.next_row()
        for column, cell in zip(columns, cells, strict=True):
            weight = styles.STRONG if column == columns[0] else styles.PLAIN
            ledger.figure(cell, page, row, column, formats.shown(cell.unit) | weight)
    if grid.heads:
        body = grid.rows[0][1]
        note = _("{figure} in {unit}.", figure=body.label, unit=ledger.unit(body))
        page.put(page.next_row(), columns[0], note, styles.QUIET)
    page.next_row()


def _head(ledger: Ledger, cell: Quantity) -> str:
    unit = ledger.unit(cell) if cell.unit is SHARE else unit_beside(cell.unit, ledger.currency)
    return with_unit(cell.label, unit)


def grid_column(ledger: Ledger, grid_key: str, column: str) -> Cells:
    grid = next(grid for grid in ledger.model.grids if grid.key == grid_key)
    at = grid.columns.index(column)
    return ledger.cells_between(grid.rows[0][at], grid.rows[-1][at])


def _site_charts(page: Page, ledger: Ledger, row: int) -> None:
    hours, width = grid_column(ledger, "sites", "full_load_hours"), pixels(_WIDTHS) // 3 - 3
    plain, inflated = _("No inflation"), _("With inflation")
    tariffs: dict[str, str] = {
        "equivalent_tariff": _("Equivalent"),
        "equivalent_tariff_with_inflation": inflated,
        "t2": "T2",
    }
    charts: list[tuple[str, str, str, dict[str, str]]] = [
        (_("Tariff"), ledger.per_mwh(), "#,##0", tariffs),
        (_("Profitability index"), PI_AXIS, "0.00", {"pi": plain, "pi_with_inflation": inflated}),
        (_("IRR"), _("% a year, real"), "0%", {"irr": plain, "irr_with_inflation": inflated}),
    ]
    lowest, highest = (float(ledger.value(two_step.site_hours[end])) for end in (0, -1))
    for number, (title, unit, number_format, lines) in enumerate(charts):
        chart = Chart(page, "scatter", title, _("Full load hours (h/yr)"), unit, number_format)
        chart.across |= {
            "num_format": "#,##0",
            "min": max(0, 500 * ((lowest - (highest - lowest) / 4) // 500)),
        }
        for column, name in lines.items():
            chart.line(name, hours, grid_column(ledger, "sites", column))
        chart.insert(row, 0, width, _CHART_ROWS, left=number * (width + 3))


def write_handover(page: Page, ledger: Ledger, unit: ColumnKey, value: ColumnKey) -> None:
    page.section(
        _("To see this tariff after tax and financing, copy these values into a cash-flow input")
    )
    for declared, expr in SCHEME_INPUTS.items():
        row = page.next_row()
        page.put(row, 0, declared.label)
        page.put(row, unit, ledger.unit(declared), styles.QUIET)
        if isinstance(expr, Literal):
            page.put(row, value, as_entered(declared, expr.value), styles.RIGHT)
        else:
            ledger.show(page, row, value, expr, formats.as_typed(declared.unit))
    page.next_row()
