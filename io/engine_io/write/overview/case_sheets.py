"""The sheet that each of several cases has, with all its calculation and its checks."""

from collections.abc import Sequence

from engine.analysis.monte_carlo import Progress
from engine.cashflow import products
from engine.cashflow.method import CASH_FLOW
from engine.index import two_step
from engine.model.model import Model
from engine_io.write.attention.live_points import Points
from engine_io.write.calculation import model_sheets
from engine_io.write.calculation.grids import write_grid, write_handover
from engine_io.write.checks import checks_sheet
from engine_io.write.checks.status import Columns
from engine_io.write.common.ledger import Ledger, evaluate_together, year_column
from engine_io.write.inputs.input_cells import CaseInputs, Inputs
from engine_io.write.overview import case_page
from engine_io.write.overview.tab_names import tab_names
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.deferred import Stage
from engine_io.write.toolkit.page import MARK_ROW, Page

_CASES_AT_A_TIME = 32
_MOST_CHARTED = 40  # cases whose sheets each get a chart


def write_case_sheets(
    book: Book,
    ledgers: Sequence[Ledger],
    inputs: Inputs,
    points: Sequence[Points],
    years: range,
    progress: Progress | None,
) -> list[Page]:
    tabs = tab_names([ledger.result.name for ledger in ledgers], book.language)
    charted = ledgers[0].valid.method is CASH_FLOW and len(ledgers) <= _MOST_CHARTED
    pages = []
    first_of_model: dict[Model, Ledger] = {}
    for at, ledger in enumerate(ledgers):
        if at % _CASES_AT_A_TIME == 0:
            evaluate_together(ledgers[at : at + _CASES_AT_A_TIME])
        pages.append(page := book.page(tabs[at]))
        page.language = products.dialect(ledger.product, book.language)
        _write_sheet(page, ledger, inputs.cases[at], years, points[at].raised, charted)
        if (like := first_of_model.setdefault(ledger.model, ledger)) is not ledger:
            ledger.places.borrow(page, like.places)
        if progress:
            progress("Writing cases", at + 1, len(ledgers))
    return pages


def _write_sheet(
    page: Page, ledger: Ledger, inputs: CaseInputs, years: range, points: int, charted: bool
) -> None:
    """The sheet is completed at once, so that it can leave memory."""
    sections = model_sheets.on_one_sheet(ledger.model)
    top = case_page.reserve_top(page, ledger, charted)
    model_sheets.write_sections(page, ledger, sections, years)
    page.deferred.run(Stage.BLOCKS)  # the sheet has its columns now
    page.title(ledger.result.name, model_sheets.EXPLANATIONS[sections[0].sheet])
    year_columns = [year_column(year) for year in years]
    for grid in ledger.model.grids:
        write_grid(page, ledger, grid, year_columns)
    if two_step.t1.key in ledger.model:
        write_handover(page, ledger, unit="unit", value="value")
    columns = Columns("value", *year_columns[: len(Columns._fields) - 1])
    page.guard(range(MARK_ROW, top[0]))
    page.guard(range(top[1], page.row))
    checks_sheet.write_checks(page, ledger, inputs.cells, columns, points, [page])
    page.deferred.add(Stage.FORMULAS, ledger.flush)
    page.deferred.run()
    if not ledger.model.grids:  # the Overview's charts draw on those
        page.finish()
    ledger.release()
