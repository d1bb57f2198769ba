"""The sheets of a workbook of one case, in their order."""

from engine import Report
from engine.cashflow.method import CASH_FLOW
from engine.wording import as_text
from engine_io.vocabulary import results_format as names
from engine_io.write.analyses import analysis_sheets
from engine_io.write.attention import attention_sheet
from engine_io.write.attention.live_points import points_of
from engine_io.write.calculation import model_sheets
from engine_io.write.calculation.grids import write_grids
from engine_io.write.calculation.ledger import Ledger
from engine_io.write.calculation.statement import write_statement
from engine_io.write.checks import checks_sheet
from engine_io.write.checks.typed_over import write_typed_over
from engine_io.write.common_sheets import add_closing_sheets, write_input_sheets
from engine_io.write.printed_report import print_as_a_report
from engine_io.write.summary import cash_flow_summary, index_summary
from engine_io.write.summary.summary_parts import Front
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import MARK_ROW


def fill_for_one_case(book: Book, report: Report, ledger: Ledger, years: range) -> None:
    first, by_cash_flow = book.page(names.SUMMARY), ledger.valid.method is CASH_FLOW
    second = book.page(names.STATEMENT, landscape=True) if by_cash_flow else None
    inputs = write_input_sheets(book, report.study, [ledger], years)
    _write_calculation_sheets(book, ledger, years)
    page, noted = (
        checks_sheet.add_sheet(book, checks_sheet.ONE_CASE),
        attention_sheet.add_sheet(book, 1),
    )
    tables = add_closing_sheets(book, report, [ledger])

    cells = inputs.cases[0].cells
    points = points_of(ledger, cells)
    status = checks_sheet.write_checks(
        page, ledger, cells, checks_sheet.ON_OWN_SHEET, points.raised
    )
    checks_sheet.write_constants(page, [ledger])
    listing = attention_sheet.write_attention(noted, [ledger], [points])
    ledger.places[checks_sheet.own_points.key] = ledger.places[listing.total.key]
    front = Front(page, status, listing)
    if second is None:
        index_summary.write_summary(first, ledger, inputs, front)
    else:
        cash_flow_summary.write_summary(
            first, ledger, inputs, front, write_statement(second, ledger)
        )
    analysis_sheets.write_analyses(tables, ledger, report, status.changed)
    ledger.flush()
    write_typed_over(page, status.typed_over_row, checks_sheet.ON_OWN_SHEET, book.pages)
    attention_sheet.write_record(noted, [ledger], status.failed)
    print_as_a_report(book, ledger)


def _write_calculation_sheets(book: Book, ledger: Ledger, years: range) -> None:
    for name, explanation in model_sheets.EXPLANATIONS.items():
        if sections := [each for each in ledger.model.sections if each.sheet == name]:
            page = book.page(name, landscape=True)
            model_sheets.write_sections(page, ledger, sections, years)
            page.title(name, explanation)
            page.guard(range(MARK_ROW, page.row))
            page.leave_out_of_print()
    for name in dict.fromkeys(as_text(grid.sheet) for grid in ledger.model.grids):
        write_grids(book.page(name), ledger, name)
