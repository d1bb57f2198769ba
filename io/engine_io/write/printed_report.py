"""Chooses what the workbook of one case prints, so that printing it all gives a short report."""

from engine.wording import Joined, _
from engine_io.vocabulary import results_format as names
from engine_io.write.about import about_sheet
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import Page
from engine_io.write.toolkit.paper import fit_to_paper

MOST_PAGES = 10
_IF_THERE_IS_ROOM = [  # by falling claim
    names.YEARLY_INPUTS,
    names.SENSITIVITY,
    names.MONTE_CARLO,
    names.PUBLISHED,
    names.UNCERTAINTY,
    names.FINANCING,
    names.CHECKS,
]


def print_as_a_report(book: Book) -> None:
    sheets = {page.name: page for page in book.pages}

    def sheet(name: str) -> Page | None:
        return sheets.get(book.language(name))

    if inputs := sheet(names.INPUTS):
        inputs.last_printed_column = "source"

    def fit(page: Page) -> int:
        if page in (sheet(names.STATEMENT), sheet(names.MARK_SHEET)):  # they have no small print
            return fit_to_paper(page, smallest_type=10)
        return fit_to_paper(page)

    last = sheets[book.language(names.MARK_SHEET)]
    listed = about_sheet.reserve_printing(last)
    pages = {page: fit(page) for page in book.pages if page.is_printed}
    optional = [page for page in map(sheet, _IF_THERE_IS_ROOM) if page and page.is_printed]
    room = MOST_PAGES - sum(count for page, count in pages.items() if page not in optional)
    for page in optional:
        if pages[page] <= room:
            room -= pages[page]
        else:
            page.leave_out_of_print()
    left_out = Joined(", ", (page.name for page in book.pages if not page.is_printed))
    last.fill(listed, text=_("Printing the whole workbook leaves out: {sheets}.", sheets=left_out))
