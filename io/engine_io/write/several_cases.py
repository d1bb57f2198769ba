"""The sheets of a workbook of several cases, in their order."""

from collections.abc import Sequence

from engine import Report
from engine.analysis import ranking
from engine.analysis.monte_carlo import Progress
from engine.cashflow.method import CASH_FLOW
from engine.index import two_step
from engine.model.model import Model
from engine_io.vocabulary import results_format as names
from engine_io.write.analyses import analysis_sheets
from engine_io.write.attention import attention_sheet
from engine_io.write.attention.live_points import Points, points_of
from engine_io.write.calculation import model_sheets
from engine_io.write.calculation.grids import write_grid, write_handover
from engine_io.write.calculation.ledger import Ledger, evaluate_together, year_column
from engine_io.write.checks import checks_sheet
from engine_io.write.checks.checks_sheet import Status
from engine_io.write.checks.typed_over import write_typed_over
from engine_io.write.checks.watch import Columns
from engine_io.write.common_sheets import add_closing_sheets, write_input_sheets
from engine_io.write.inputs.inputs_sheet import CaseInputs
from engine_io.write.overview import case_page, cash_flow_overview, index_overview
from engine_io.write.overview.budget import write_budget
from engine_io.write.overview.overview_parts import CaseSheet
from engine_io.write.overview.ranks import Ranked
from engine_io.write.summary.summary_parts import Front
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import MARK_ROW, Page
from engine_io.write.toolkit.tab_names import tab_names

_CASES_AT_A_TIME = 32
_MOST_CHARTED = 40  # cases whose sheets each get a chart


def fill_for_several(
    book: Book, report: Report, ledgers: Sequence[Ledger], years: range, progress: Progress | None
) -> None:
    first = book.page(names.OVERVIEW, landscape=True)
    by_cash_flow = ledgers[0].valid.method is CASH_FLOW
    is_advice = by_cash_flow and ranking.is_advice(report.results)
    by_year = book.page(names.BUDGET, landscape=True) if is_advice else None
    inputs = write_input_sheets(book, report.study, ledgers, years)
    page = checks_sheet.add_sheet(book, checks_sheet.SEVERAL_CASES)
    noted = attention_sheet.add_sheet(book, len(ledgers))
    tables = add_closing_sheets(book, report, ledgers)
    shared = list(book.pages)
    if is_advice and not report.study.reference and names.FINANCING in tables:
        tables[names.FINANCING].leave_out_of_print()  # it sets unlike plants against the first

    rollup = checks_sheet.reserve_rollup(page, ledgers)
    checks_sheet.write_constants(page, ledgers)
    tabs = tab_names([each.result.name for each in ledgers], book.language)
    sheets, statuses, points = [], [], list[Points]()
    first_of_model: dict[Model, Ledger] = {}
    for number, (ledger, own) in enumerate(zip(ledgers, inputs.cases, strict=True), 1):
        if (done := number - 1) % _CASES_AT_A_TIME == 0:
            evaluate_together(ledgers[done : done + _CASES_AT_A_TIME])
        sheets.append(book.page(tabs[done]))
        points.append(points_of(ledger, own.cells))
        charted = by_cash_flow and len(ledgers) <= _MOST_CHARTED
        statuses.append(
            _write_case_sheet(sheets[-1], ledger, own, years, points[-1].raised, charted)
        )
        if (like := first_of_model.setdefault(ledger.model, ledger)) is not ledger:
            ledger.places.borrow(sheets[-1], like.places)
        if progress:
            progress("Writing cases", number, len(ledgers))
    listing = attention_sheet.write_attention(noted, ledgers, points)
    checks_sheet.write_case_points(page, rollup, points, noted, listing.tests)
    whole = checks_sheet.write_rollup(page, rollup, ledgers, statuses, listing.total)
    front, cases = Front(page, whole, listing), _case_sheets(sheets, statuses, points)
    if by_cash_flow:
        rows = _ranked_in_file_order(report)
        budget = write_budget(by_year, ledgers, rows) if by_year else None
        cash_flow_overview.write_overview(first, ledgers, inputs.title, front, cases, rows, budget)
    else:
        index_overview.write_overview(first, ledgers, inputs.title, front, cases)
    page.last_printed_row, page.last_printed_column = rollup[-1], "points"
    analysis_sheets.write_analyses(tables, ledgers[0], report, whole.changed)
    for ledger in ledgers:
        ledger.flush()
    write_typed_over(page, whole.typed_over_row, checks_sheet.ON_OWN_SHEET, shared)
    attention_sheet.write_record(noted, ledgers, whole.failed)


def _ranked_in_file_order(report: Report) -> list[Ranked]:
    table = report.tables.get("ranking") or ranking.ranking(report.results)
    by_position = dict(zip(ranking.in_order(report.results), table.rows, strict=True))
    return [by_position[position] for position in sorted(by_position)]


def _case_sheets(
    sheets: Sequence[Page], statuses: Sequence[Status], points: Sequence[Points]
) -> list[CaseSheet]:
    kinds = dict.fromkeys(point.message for own in points for point in own.live)
    order = {message: position for position, message in enumerate(kinds)}

    def messages(own: Points) -> list[str]:
        live = sorted(own.live, key=lambda point: order[point.message])
        return [point.text for point in (*filter(None, (p.at_run for p in live)), *own.static)]

    return [
        CaseSheet(sheet, status, messages(own), len(own.static))
        for sheet, status, own in zip(sheets, statuses, points, strict=True)
    ]


def _write_case_sheet(
    page: Page, ledger: Ledger, inputs: CaseInputs, years: range, points: int, charted: bool
) -> Status:
    """One of several cases has all its rows on one sheet, which then leaves memory."""
    order = list(model_sheets.EXPLANATIONS)
    sections = sorted(ledger.model.sections, key=lambda section: order.index(section.sheet))
    block = case_page.block_of(ledger)
    printed = case_page.reserve(page, block, charted)
    model_sheets.write_sections(page, ledger, sections, years)
    case_page.write_block(page, ledger, block, printed, charted)
    page.title(ledger.result.name, model_sheets.EXPLANATIONS[sections[0].sheet])
    year_columns = [year_column(each) for each in years]
    for grid in ledger.model.grids:
        write_grid(page, ledger, grid, year_columns)
    if two_step.t1.key in ledger.model:
        write_handover(page, ledger, unit="unit", value="value")
    columns = Columns("value", *year_columns[: len(Columns._fields) - 1])
    page.guard(range(MARK_ROW, printed[0]))
    page.guard(range(printed[1], page.row))
    status = checks_sheet.write_checks(page, ledger, inputs.cells, columns, points)
    case_page.write_status(page, ledger, printed[0], status)
    ledger.flush()
    write_typed_over(page, status.typed_over_row, columns, [page])
    if not ledger.model.grids:  # the Overview's charts draw on those
        page.finish()
    ledger.release()
    return status
