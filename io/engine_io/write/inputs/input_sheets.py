"""The sheets that hold the inputs of a results workbook."""

from collections.abc import Sequence

from engine import Study
from engine.wording import Text
from engine_io.vocabulary import results_format as names
from engine_io.write.common.ledger import Ledger
from engine_io.write.inputs.counterfactual_link import link_counterfactuals
from engine_io.write.inputs.input_cells import Inputs
from engine_io.write.inputs.inputs_sheet import write_inputs
from engine_io.write.inputs.yearly_inputs import (
    series_of,
    write_uncertainty_inputs,
    write_yearly_inputs,
)
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import Page


def write_input_sheets(book: Book, study: Study, ledgers: Sequence[Ledger], years: range) -> Inputs:
    page = _page(book, names.INPUTS, landscape=True)
    inputs = write_inputs(page, ledgers, study)
    link_counterfactuals(page, ledgers)
    if any(series_of(ledger.valid) or ledger.result.case.published_years for ledger in ledgers):
        page = _page(book, names.YEARLY_INPUTS, landscape=True)
        for case, cells in zip(
            inputs.cases, write_yearly_inputs(page, ledgers, years), strict=True
        ):
            case.cells.extend(cells)
    if study.uncertainty:
        page = _page(book, names.UNCERTAINTY)
        at = next(at for at, case in enumerate(ledgers) if not case.result.case.is_counterfactual)
        inputs.cases[at].cells.extend(
            write_uncertainty_inputs(page, ledgers[at], study.uncertainty)
        )
    return inputs


def _page(book: Book, name: Text, landscape: bool = False) -> Page:
    """Its labels are read back, so no product restates them."""
    page = book.page(name, landscape=landscape)
    page.language = book.language.plain or book.language
    return page
