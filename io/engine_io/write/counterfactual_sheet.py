"""The sheet of the counterfactual in the workbook of one project: its calculation and checks."""

from engine.cashflow import products, valuation
from engine.expr.nodes import Ref
from engine.model.units import MONEY
from engine.wording import _
from engine_io.vocabulary import results_format
from engine_io.write.calculation import model_sheets
from engine_io.write.checks import checks_sheet
from engine_io.write.checks.status import OF_THE_CASE, Columns
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.inputs.input_cells import CaseInputs
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import MARK_ROW, TITLE_ROW, Page

NAME = _("Counterfactual")
_EXPLANATION = _(
    "What the company would do without the aid. Its inputs have a column of their own on Inputs, "
    "and its NPV is the one that the project has to match."
)


def write_counterfactual(
    page: Page, ledger: Ledger, inputs: CaseInputs, points: int, years: range, project: Ledger
) -> Ref:
    """Returns how many of its checks fail, as the project's formulas refer to that."""
    page.language = products.dialect(ledger.product, page.book.language)
    sections = model_sheets.on_one_sheet(ledger.model)
    top = page.next_row()
    model_sheets.write_sections(page, ledger, sections, years)
    page.title(_("Counterfactual: {name}", name=ledger.result.name), _EXPLANATION)
    page.put(TITLE_ROW, page.last_column, results_format.CALCULATED_MARK, styles.FADED)
    page.put(top, "label", _("NPV of the counterfactual"), styles.STRONG)
    page.fill(top, unit=ledger.currency)
    npv = ledger.model.resolved(valuation.npv)
    ledger.show(page, top, "value", npv, formats.shown(MONEY) | styles.STRONG)
    page.guard(range(MARK_ROW, page.row))
    columns = Columns("value", *map(year_column, years[: len(Columns._fields) - 1]))
    checks_sheet.write_checks(page, ledger, inputs.cells, columns, points, [page])
    page.leave_out_of_print()
    _page, row, column, *_rest = ledger.places[OF_THE_CASE.failed.key]
    return project.adopt(page, row, column or 0, ledger.value(OF_THE_CASE.failed))
