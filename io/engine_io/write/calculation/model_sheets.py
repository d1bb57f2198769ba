"""The sheets with the model's lines: one formula for each row, with its words beside it."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import groupby

import numpy as np

from engine.expr.printing import as_words
from engine.model.model import Model
from engine.model.quantities import Line, Quantity, Section, year
from engine.model.returns import RateAtTheRun, first_guess
from engine.model.units import YEARS, Unit
from engine.wording import Language, _, as_text
from engine_io.vocabulary import results_format
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.common.timeline import start_timeline, write_calendar
from engine_io.write.inputs import input_table
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Column, Page

_STRONG_LABEL = styles.STRONG | styles.WRAP
EXPLANATIONS: dict[str, str] = {
    results_format.CASH_FLOW: _(
        "Money of the day. Flows fall at the end of each year, and construction ends with year 0. "
        "Costs are positive."
    ),
    results_format.CALCULATION: _(
        "Real money, before tax, per kW. The investment falls in year 0, other flows at the "
        "end of each year."
    ),
    results_format.WORKINGS: _(
        "Only the lines that a price changes are repeated here; the others are taken from "
        "the case itself."
    ),
    results_format.SOLVE: _(
        "Each step tries a value, finds the NPV that it leaves, and corrects it along the last two "
        "trials. Click a + in the margin to see the lines of every step."
    ),
}


def on_one_sheet(model: Model) -> list[Section]:
    """All its sections, in the order of the sheets that one case has."""
    order = list(EXPLANATIONS)
    return sorted(model.sections, key=lambda section: order.index(section.sheet))


def write_sections(page: Page, ledger: Ledger, sections: Sequence[Section], years: range) -> None:
    start_lines(page, ledger, sections, years)
    write_calendar(page, ledger)
    top = page.row
    for sheet, group in groupby(sections, lambda section: section.sheet):
        if sheet == results_format.SOLVE:
            page.section(_("Every step of the solves"))
        first = page.row
        for section in group:
            write_section(page, ledger, section)
        if sheet == results_format.SOLVE:
            page.fold_rows(range(first, page.row))
    end_lines(page, years, top)


def start_lines(
    page: Page, ledger: Ledger, sections: Sequence[Section], years: range, head_row: int = HEAD_ROW
) -> None:
    width = _year_width(ledger, sections)
    columns = [
        Column("label", 41, _("Line")),
        Column("symbol", 7, input_table.SYMBOL, styles.QUIET),
        Column("unit", 9, input_table.UNIT, styles.QUIET),
        Column("value", width + 2, input_table.VALUE, right=True),
        Column("words", 56, _("Formula in words, and then the years"), styles.NOTE),
    ]
    start_timeline(page, columns, years, width, head_row)
    if year.key not in ledger.places:
        ledger.place_row(year.key, page, HEAD_ROW)
    page.put(MARK_ROW, "label", _("Last year of the case; later years are pale"), styles.QUIET)
    ledger.show(page, MARK_ROW, "value", ledger.model.timeline, formats.shown(YEARS) | styles.QUIET)


def write_section(page: Page, ledger: Ledger, section: Section) -> None:
    page.section(as_text(section.title))
    quantities = section.quantities
    key = ledger.model, ledger.currency, quantities[0]
    rows = page.repeat(key, len(quantities), partial(_write_texts, page, ledger, quantities))
    reported = {outcome.key for outcome in ledger.valid.method.results} if ledger.named else ()
    for row, quantity in zip(rows, quantities, strict=True):
        if isinstance(quantity, Line):
            ledger.line(quantity, page, row, _look(quantity.unit, quantity.strong, by_year=True))
        elif isinstance(quantity, RateAtTheRun):
            rate = ledger.value(quantity)
            rate = first_guess.value if isinstance(rate, str) else rate
            page.put(row, "value", rate, formats.shown(quantity.unit) | styles.QUIET)
            ledger.place(quantity.key, page, row, "value")
        else:
            look = _look(quantity.unit, quantity.strong, by_year=False)
            ledger.figure(quantity, page, row, "value", look, name=quantity.key in reported)


def end_lines(page: Page, years: range, top: int) -> None:
    assert page.year_row is not None
    ends = [year_column(years[0]), year_column(years[-1])]
    past_the_end = (
        f"{page.address(page.year_row, ends[0], '{}${}')}>{page.address(MARK_ROW, 'value')}"
    )
    page.highlight(range(top, page.row), ends, past_the_end, styles.FADED)
    page.next_row()


def _year_width(ledger: Ledger, sections: Sequence[Section]) -> int:
    """With room for a sign, and for an edit that makes the project ten times larger."""
    numbers = [
        ledger.evaluation[quantity.key]
        for section in sections
        for quantity in section.quantities
        if quantity.unit.symbol
    ]
    largest = np.nanmax(np.abs(np.concatenate([[[1.0]], *numbers])))
    return max(10, len(f"{min(largest, 1e20):,.0f}") + 2)


def _write_texts(page: Page, ledger: Ledger, quantities: Sequence[Quantity], rows: range) -> None:
    for row, quantity in zip(rows, quantities, strict=True):
        page.put(row, "label", quantity.label, _STRONG_LABEL if quantity.strong else styles.WRAP)
        words = _in_words(quantity, ledger.model, page.language)
        page.fill(row, symbol=quantity.symbol, unit=ledger.unit(quantity), words=words)


@cache
def _look(unit: Unit, is_strong: bool, by_year: bool) -> styles.Style:
    weight = styles.STRONG if is_strong else styles.PLAIN
    return weight | formats.shown(unit, dash_for_zero=by_year) | ({} if by_year else styles.WRAP)


def _in_words(quantity: Quantity, model: Model, language: Language) -> str:
    if isinstance(quantity, RateAtTheRun):
        return _("A value: the spreadsheet starts from it while it is still a rate")
    assert quantity.formula is not None
    words = as_words(quantity.formula, lambda key: model[key].label, language)
    return words[0].upper() + words[1:]
