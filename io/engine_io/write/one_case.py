"""The sheets of a workbook of one case."""

from collections.abc import Sequence

from engine import Report
from engine.cashflow.method import CASH_FLOW
from engine.messages import grouped
from engine.wording import as_text
from engine_io.vocabulary import results_format as names
from engine_io.write import counterfactual_sheet
from engine_io.write.about.about_sheet import write_about
from engine_io.write.analyses.analysis_sheets import add_analyses
from engine_io.write.attention import attention_sheet
from engine_io.write.attention.live_points import points_of
from engine_io.write.calculation import model_sheets
from engine_io.write.calculation.grids import write_grids
from engine_io.write.calculation.solve_sheet import write_solves
from engine_io.write.calculation.statement import write_statement
from engine_io.write.checks import checks_sheet
from engine_io.write.checks.status import OF_THE_CASE, ON_OWN_SHEET
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs.input_sheets import write_input_sheets
from engine_io.write.printed_report import print_as_a_report
from engine_io.write.summary import cash_flow_summary, index_summary
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.deferred import Stage
from engine_io.write.toolkit.page import MARK_ROW


def fill_for_one_case(book: Book, report: Report, ledgers: Sequence[Ledger], years: range) -> None:
    """`ledgers` has the case, and its counterfactual if it names one, in the order of the file."""
    order = sorted(range(len(ledgers)), key=lambda at: not ledgers[at].named)
    ledger, *others = cases = [ledgers[at] for at in order]
    by_cash_flow = ledger.valid.method is CASH_FLOW
    summary = book.page(names.SUMMARY)
    statement = book.page(names.STATEMENT, landscape=True) if by_cash_flow else None
    inputs = write_input_sheets(book, report.study, ledgers, years)
    inputs = inputs._replace(cases=[inputs.cases[at] for at in order])
    _write_calculation_sheets(book, ledger, years)
    points = [points_of(case, own.cells) for case, own in zip(cases, inputs.cases, strict=True)]
    raised = len(grouped(("", point) for case in cases for point in case.result.points))
    failing = None
    if others:
        page = book.page(counterfactual_sheet.NAME, landscape=True)
        failing = counterfactual_sheet.write_counterfactual(
            page, others[0], inputs.cases[1], raised, years, ledger
        )
    checks = checks_sheet.add_sheet(book, checks_sheet.ONE_CASE)
    attention = attention_sheet.add_sheet(book, cases, OF_THE_CASE)
    add_analyses(book, report, ledger, OF_THE_CASE.changed)
    write_about(book.page(names.MARK_SHEET), report, cases)

    cells = inputs.cases[0].cells
    checks_sheet.write_checks(checks, ledger, cells, ON_OWN_SHEET, raised, book.pages, failing)
    checks_sheet.write_constants(checks, cases)
    listing = attention_sheet.write_attention(attention, cases, points, inputs)
    if statement:
        lines = write_statement(statement, ledger)
        cash_flow_summary.write_summary(
            summary, ledger, inputs, checks, listing, lines, report, *others
        )
    else:
        index_summary.write_summary(summary, ledger, inputs, checks, listing, report)
    book.deferred.add(Stage.PRINTING, lambda: print_as_a_report(book))


def _write_calculation_sheets(book: Book, ledger: Ledger, years: range) -> None:
    for name, explanation in model_sheets.EXPLANATIONS.items():
        if sections := [section for section in ledger.model.sections if section.sheet == name]:
            page = book.page(name, landscape=True)
            if name == names.SOLVE:
                write_solves(page, ledger, years)
            else:
                model_sheets.write_sections(page, ledger, sections, years)
            page.title(name, explanation)
            page.guard(range(MARK_ROW, page.row))
            page.leave_out_of_print()
    for name in dict.fromkeys(as_text(grid.sheet) for grid in ledger.model.grids):
        write_grids(book.page(name), ledger, name)
