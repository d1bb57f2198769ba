"""The chart of the profitability index against the tariff, for one plant or several."""

from collections.abc import Sequence

from engine.wording import _
from engine_io.write.calculation.grids import PI_AXIS, grid_column
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit.charts import Chart
from engine_io.write.toolkit.page import Cells, Page


def index_chart(page: Page, ledgers: Sequence[Ledger], names: Sequence[str | Cells]) -> Chart:
    chart = Chart(
        page,
        "scatter",
        _("Profitability index against tariff"),
        _("Tariff ({unit})", unit=ledgers[0].per_mwh()),
        PI_AXIS,
        "0.00",
    )
    chart.across["num_format"] = "#,##0"
    chart.up |= {"min": -1, "max": 1, "major_unit": 0.25}
    for ledger, name in zip(ledgers, names, strict=True):
        chart.line(
            name,
            grid_column(ledger, "index_line", "tariff"),
            grid_column(ledger, "index_line", "profitability_index"),
        )
    return chart
