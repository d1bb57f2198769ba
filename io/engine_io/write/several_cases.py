"""The sheets of a workbook of several cases."""

from collections.abc import Sequence
from dataclasses import replace

from engine import Report
from engine.analysis import ranking
from engine.analysis.monte_carlo import Progress
from engine.analysis.own_units import in_own_units
from engine.cashflow.method import CASH_FLOW
from engine_io.vocabulary import results_format as names
from engine_io.write.about.about_sheet import write_about
from engine_io.write.analyses.analysis_sheets import add_analyses
from engine_io.write.attention import attention_sheet
from engine_io.write.attention.listing import Listing
from engine_io.write.attention.live_points import Points, points_of
from engine_io.write.checks import rollup
from engine_io.write.checks.status import OF_ALL_CASES
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs.input_sheets import write_input_sheets
from engine_io.write.overview import cash_flow_overview, index_overview
from engine_io.write.overview.case_sheets import write_case_sheets
from engine_io.write.overview.overview_parts import CaseSheet
from engine_io.write.summary import scenarios
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.deferred import Stage
from engine_io.write.toolkit.page import Page

_BY_CASE = ("scenarios", "importance_of_financing")


def fill_for_several(
    book: Book, report: Report, ledgers: Sequence[Ledger], years: range, progress: Progress | None
) -> None:
    by_cash_flow = ledgers[0].valid.method is CASH_FLOW
    is_advice = by_cash_flow and ranking.is_advice(report.results)
    overview = book.page(names.OVERVIEW, landscape=True)
    budget_page = book.page(names.BUDGET, landscape=True) if is_advice else None
    inputs = write_input_sheets(book, report.study, ledgers, years)
    checks = rollup.add_sheet(book)
    attention = attention_sheet.add_sheet(book, ledgers, OF_ALL_CASES)
    as_shown = _in_own_units(report)
    analyses = add_analyses(book, as_shown, ledgers[0], OF_ALL_CASES.changed)
    write_about(book.page(names.MARK_SHEET), report, ledgers)
    if is_advice and not report.study.reference and names.FINANCING in analyses:
        analyses[names.FINANCING].leave_out_of_print()  # it sets unlike plants against the first

    inputs_page = ledgers[0].places[inputs.title.key].page
    rollup.write_rollup(checks, ledgers, inputs_page, list(book.pages), is_advice)
    points = [
        points_of(ledger, own.cells) for ledger, own in zip(ledgers, inputs.cases, strict=True)
    ]
    sheets = write_case_sheets(book, ledgers, inputs, points, years, progress)
    listing = attention_sheet.write_attention(attention, ledgers, points, inputs)
    cases = _with_points(sheets, points, listing)

    def write_overview() -> None:
        if by_cash_flow:
            sheets = cash_flow_overview.Sheets(overview, budget_page, checks, listing, cases)
            cash_flow_overview.write_overview(sheets, report, ledgers, inputs.title)
        else:
            index_overview.write_overview(overview, ledgers, inputs.title, listing, cases)
        scenarios.write_of_several(overview, ledgers, as_shown, OF_ALL_CASES.changed)

    overview.deferred.add(Stage.VERDICTS, write_overview)


def _with_points(
    sheets: Sequence[Page], points: Sequence[Points], listing: Listing
) -> list[CaseSheet]:
    """Each case's points at the run, in the order of the Attention sheet."""
    kinds = dict.fromkeys(point.message for own in points for point in own.live)
    order = {message: position for position, message in enumerate(kinds)}
    cases = []
    for sheet, own in zip(sheets, points, strict=True):
        live = sorted(own.live, key=lambda point: order[point.message])
        last = [*own.static, *own.unread]
        raised = [*own.readings, *(point.at_run for point in live if point.at_run), *last]
        cases.append(
            CaseSheet(
                sheet, [listing.reworded.get(point.text, point.text) for point in raised], len(last)
            )
        )
    return cases


def _in_own_units(report: Report) -> Report:
    tables = {
        key: in_own_units(table, report.results) if key in _BY_CASE else table
        for key, table in report.tables.items()
    }
    return replace(report, tables=tables)
