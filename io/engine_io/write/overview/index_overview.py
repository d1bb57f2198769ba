"""The Overview of several plants by the profitability index method."""

from collections.abc import Sequence

from engine.expr.functions import where
from engine.expr.nodes import Ref
from engine.index import core
from engine.wording import _
from engine_io.vocabulary import results_format
from engine_io.write.attention.listing import Listing
from engine_io.write.checks.status import OF_THE_CASE
from engine_io.write.common.ledger import Ledger
from engine_io.write.overview import overview_parts as parts
from engine_io.write.overview.overview_parts import CaseSheet
from engine_io.write.summary.index_chart import index_chart
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.charts import pixels
from engine_io.write.toolkit.page import Column, Page

_PLANTS_PER_CHART = 6
_CHART_ROWS = 19
_OUTCOMES = [
    core.cost,
    core.efficient_tariff,
    core.investment_part,
    core.om_part,
    core.fuel_part,
    core.target_margin,
    core.profitability_index,
    core.margin,
]
_FINDING = _(
    "For the same PI, a plant needs a wider margin on cost the more of its cost is investment "
    "and the less is fuel."
)


def write_overview(
    page: Page, ledgers: Sequence[Ledger], title: Ref, listing: Listing, cases: Sequence[CaseSheet]
) -> None:
    first = ledgers[0]
    page.lay_out(
        [
            Column("case", 34, _("Case"), styles.WRAP),
            *(
                parts.column_of(outcome, first.currency, outcome in _OUTCOMES[:2])
                for outcome in _OUTCOMES
            ),
            Column("checks", 9, results_format.CHECKS, right=True),
        ]
    )
    finding_row, below = parts.start(page, ledgers, title, listing)
    rows = parts.start_table(page, ledgers, cases)
    for row, ledger in zip(rows, ledgers, strict=True):
        for result in _OUTCOMES:
            ledger.show(page, row, result.key, result, page.style_of(result.key))
        verdict = where(OF_THE_CASE.failed > 0, _("FAIL"), _("ok"))
        ledger.show(page, row, "checks", verdict, styles.RIGHT)
    parts.write_finding(page, finding_row, ledgers, listing, _FINDING)
    page.guard(range(below, page.next_row()))
    for start in range(0, len(rows), _PLANTS_PER_CHART):
        shown = slice(start, start + _PLANTS_PER_CHART)
        names = [page.cells(range(row, row + 1), "case") for row in rows[shown]]
        chart = index_chart(page, ledgers[shown], names)
        chart.insert(page.next_rows(_CHART_ROWS + 1)[0], 0, pixels(page.widths) - 6, _CHART_ROWS)
