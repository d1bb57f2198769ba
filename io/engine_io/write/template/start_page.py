"""The page on which a blank template opens: which sheets each job needs."""

from engine.wording import Joined, _
from engine_io.vocabulary.results_format import INPUTS
from engine_io.write.template.categories import CATEGORIES
from engine_io.write.template.plan import FINANCE, LENDERS, PLANT, STATE_AID, SUPPORT
from engine_io.write.template.timelines import CONSTRUCTION, YEARLY_VALUES
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import HEAD_ROW, Column

_JOBS: list[tuple[str, list[str], str]] = [
    (
        _("Find how much more support a project needs"),
        [INPUTS],
        _("The rows of ECN's model are enough. You get the financial gap and the levelized cost."),
    ),
    (
        _("Set a tariff or a strike price"),
        [INPUTS, SUPPORT.name, FINANCE.name],
        _("Type “solve” as the tariff, and pick the scheme and its term."),
    ),
    (
        _("Advise on many categories at once"),
        [INPUTS, SUPPORT.name, CATEGORIES],
        _(
            "Fill in what they share, and then a row for each. Type “cost price” as the tariff "
            "to get base amounts."
        ),
    ),
    (
        _("Work out a funding gap, or test for overcompensation"),
        [INPUTS, STATE_AID.name, FINANCE.name],
        _(
            "Give the project's return and the counterfactual, and type “solve” as the cash "
            "subsidy. What was paid so far goes on the sheet {sheet}.",
            sheet=YEARLY_VALUES,
        ),
    ),
    (
        _("See a project as its lenders do"),
        [INPUTS, LENDERS.name, FINANCE.name],
        _("Give the cover that they ask, the output that they count, and any second loan."),
    ),
]
_NOTES = [
    _("Every other sheet may stay blank. Each row says what it is for, and what a blank means."),
    _(
        "Any job may use {plant} for heat, fuel, CO2 and your own costs, {construction} for "
        "spending before the start, and {yearly} for price paths and scenarios.",
        plant=PLANT.name,
        construction=CONSTRUCTION,
        yearly=YEARLY_VALUES,
    ),
    _("You may change a unit, as from €/kWh to €/MWh, or from €/kW to a total in M€."),
]
_CELL = styles.WRAP | styles.RULED | {"valign": "vcenter"}
_ROW_HEIGHT = 34


def write_start_page(book: Book) -> None:
    page = book.page(_("Start"), landscape=True)
    page.lay_out(
        [
            Column("job", 40, _("What do you want to do?"), _CELL | styles.STRONG),
            Column("sheets", 32, _("Fill in these sheets"), _CELL),
            Column("how", 74, _("How"), _CELL),
        ]
    )
    page.title(
        _("Which sheets do you need?"),
        _("Fill in the yellow cells, save, and run: python -m engine FILE.xlsx"),
    )
    page.head(HEAD_ROW)
    for job, sheets, how in _JOBS:
        row = page.next_row()
        page.set_height(row, _ROW_HEIGHT)
        page.fill(row, job=job, sheets=Joined(", ", sheets), how=how)
    page.next_row()
    for note in _NOTES:
        page.put(page.next_row(), "job", note, styles.QUIET)
