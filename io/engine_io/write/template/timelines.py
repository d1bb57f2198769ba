"""The template's tables by year: those of construction, and those of operation."""

from collections.abc import Mapping

from engine.cases import methods
from engine.cashflow.inputs import aid, ecn, project
from engine.cashflow.method import CASH_FLOW
from engine.model.inputs import Input, Value
from engine.model.model import Method
from engine.wording import _
from engine_io.vocabulary.display import unit_text
from engine_io.write.common import formats
from engine_io.write.common.ledger import year_column
from engine_io.write.inputs import input_table
from engine_io.write.template import cells
from engine_io.write.template.filling import UNFILLED, Filled, Filling
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.page import MARK_ROW, Column, Page

CONSTRUCTION, YEARLY_VALUES = _("Construction"), _("Yearly values")
_BUILDING = range(-7, 1)
_OPERATING = range(1, 31)
_YEAR = styles.INPUT | {"shrink": True}


def write_construction(book: Book, filling: Filling) -> None:
    page, declared = book.page(CONSTRUCTION, landscape=True), project.construction_schedule
    _start(page, _BUILDING, by_case=True)
    page.title(
        _("Construction spending (optional)"),
        _(
            "The share of the investment in each year; together 100 %. Year 0 is the last year "
            "before operation."
        ),
    )
    _write_row(page, declared, filling.yearly(declared.key), _BUILDING, filling.currency)
    page.next_row()
    _hint(page, _("Leave the years before the start blank, or insert columns for earlier ones."))
    _hint(page, _("For a case or category with shares of its own, copy the row and name the case."))


def write_yearly_values(book: Book, method: Method, filling: Filling) -> None:
    page = book.page(YEARLY_VALUES, landscape=True)
    _start(page, _OPERATING, by_case=method is CASH_FLOW)
    page.sheet.repeat_columns(page.at("label"), page.at("unit"))
    page.sheet.fit_to_pages(2, 1)
    page.title(
        _("Yearly values (optional)"),
        _(
            "A filled row replaces the single value and its indexation, and needs a value for "
            "every year of the life."
        )
        if method is CASH_FLOW
        else _(
            "To cost a programme, fill in the capacity added in each of its years, and the "
            "avoided cost under Options."
        ),
    )
    for declared in (declared for group in method.groups.values() for declared in group):
        allowed = method.by_year is None or declared.key in method.by_year
        is_elsewhere = declared.before_operation or declared is aid.support_received
        if declared.yearly and allowed and not declared.source and not is_elsewhere:
            _write_row(page, declared, filling.yearly(declared.key), _OPERATING, filling.currency)
    if method is CASH_FLOW:
        more = _(
            "Add columns for a longer life. A row without a case holds for all. A blank "
            "replacement is 0."
        )
        page.put(MARK_ROW, 0, more, styles.QUIET)
        page.section(_("State aid: what the scheme has paid so far. Later years stay blank"))
        received = aid.support_received
        _write_row(page, received, filling.yearly(received.key), _OPERATING, filling.currency)
        _write_own_lines(page, filling.currency)
        _write_scenarios(page, filling)


def _start(page: Page, years: range, by_case: bool) -> None:
    page.lay_out(
        [
            Column("label", 40, input_table.PARAMETER, styles.WRAP),
            Column("unit", 10, input_table.UNIT, styles.QUIET),
            *([Column("case", 14, _("Case"), cells.NAME)] if by_case else []),
            Column("source", 34, input_table.SOURCE, styles.NOTE),
            *(Column(year_column(year), 8, year, right=True) for year in years),
        ]
    )
    page.head()
    page.freeze(columns=1)


def _hint(page: Page, hint: str) -> None:
    page.put(page.next_row(), "label", hint, styles.QUIET)


def _write_row(page: Page, declared: Input, filled: Filled, years: range, currency: str) -> int:
    row, values = page.next_row(), filled.value
    assert isinstance(values, tuple)
    unit = filled.unit or unit_text(declared.unit, currency)
    page.fill(row, label=declared.label, unit=unit, case=None, source=filled.source)
    start = 1 - len(values) if declared.before_operation else 1
    series = dict(enumerate(values, start))
    for year in years:
        page.put(row, year_column(year), series.get(year), _YEAR | formats.as_typed(declared.unit))
    input_table.guard(page, declared, row, year_column(years[0]), year_column(years[-1]))
    return row


def _write_own_lines(page: Page, currency: str) -> None:
    page.section(_("Your own lines: type a name after the colon, and pick a unit"))
    for income in (False, True):
        row = page.next_row()
        page.put(row, "label", cells.own_label(cells.UNNAMED, income), cells.NAME)
        for column in ("unit", "case"):
            page.put(row, column, None, cells.NAME)
        cells.offer_units(page, row, currency, income)
        for year in _OPERATING:
            page.put(row, year_column(year), None, _YEAR)


def _write_scenarios(page: Page, filling: Filling) -> None:
    page.section(
        _(
            "Scenarios: any yearly input, a colon and a name, as below. The first counts, unless "
            "the sheet Options picks another"
        )
    )
    blank: dict[str, Value] = dict.fromkeys((_("Central"), _("Low"), _("High")), ())
    scenarios = filling.scenarios or {ecn.market_price.key: UNFILLED._replace(value=blank)}
    for key, filled in scenarios.items():
        declared = methods.INPUTS[key]
        assert isinstance(filled.value, Mapping)
        for name, values in filled.value.items():
            one = filled._replace(value=values)
            row = _write_row(page, declared, one, _OPERATING, filling.currency)
            page.put(
                row, "label", _("{input}: {name}", input=declared.label, name=name), cells.NAME
            )
