"""The sheets that a results workbook has for one case and for several alike."""

from collections.abc import Sequence

from engine import Report, Study
from engine_io.vocabulary import results_format as names
from engine_io.write.about.about_sheet import write_about
from engine_io.write.analyses import analysis_sheets
from engine_io.write.calculation.ledger import Ledger
from engine_io.write.inputs.inputs_sheet import Inputs, write_inputs
from engine_io.write.inputs.yearly_inputs import (
    series_of,
    write_uncertainty_inputs,
    write_yearly_inputs,
)
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import Page


def write_input_sheets(book: Book, study: Study, ledgers: Sequence[Ledger], years: range) -> Inputs:
    inputs = write_inputs(book.page(names.INPUTS, landscape=True), ledgers, study)
    if any(series_of(each.valid) or each.result.case.published_years for each in ledgers):
        page = book.page(names.YEARLY_INPUTS, landscape=True)
        for case, cells in zip(
            inputs.cases, write_yearly_inputs(page, ledgers, years), strict=True
        ):
            case.cells.extend(cells)
    if study.uncertainty:
        page = book.page(names.UNCERTAINTY)
        inputs.cases[0].cells.extend(write_uncertainty_inputs(page, ledgers[0], study.uncertainty))
    return inputs


def add_closing_sheets(book: Book, report: Report, ledgers: Sequence[Ledger]) -> dict[str, Page]:
    """Returns those of the analyses, which are filled once the checks stand."""
    tables = {name: book.page(name) for name in analysis_sheets.sheets_for(report)}
    write_about(book.page(names.MARK_SHEET), report, ledgers)
    return tables
