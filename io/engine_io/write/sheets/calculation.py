"""The sheets with the model's lines: one formula for each row, with its words beside it."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from xlsxwriter.utility import xl_rowcol_to_cell

from engine.expr.nodes import Expr
from engine.expr.printing import as_words
from engine.model.model import Model
from engine.model.quantities import Grid, Line, Quantity, Section, year
from engine.model.units import YEARS
from engine_io.write import styles
from engine_io.write.ledger import YEAR_ZERO, Ledger
from engine_io.write.page import HEAD_ROW, Page

VALUE = 3
_WORDS = 4
_PRINTED_WIDTH = 200  # characters across a landscape page that stay legible
EXPLANATIONS = {
    "Cash flow": (
        "Nominal money. The investment falls in year 0, other flows at the end of each "
        "year. Costs are positive."
    ),
    "Calculation": (
        "Real money, before tax, per kW. The investment falls in year 0, other flows at the "
        "end of each year."
    ),
    "Workings": (
        "Only the lines that a price changes are repeated here; the others are taken from "
        "the case itself."
    ),
    "Solve": (
        "Newton's method in ordinary rows. Each step tries a payment, finds the NPV that "
        "remains, and corrects the payment."
    ),
}


def timeline(
    page: Page, horizon: int, widths: Sequence[float], year_width: float, heads: Sequence[str]
) -> None:
    page.set_widths([*widths, *[year_width] * (horizon + 1)])
    page.head(
        HEAD_ROW,
        [*heads, *range(horizon + 1)],
        right=[VALUE, *range(YEAR_ZERO, YEAR_ZERO + horizon + 1)],
    )
    page.year_row = HEAD_ROW
    page.freeze(columns=1)
    page.sheet.repeat_columns(0, 0)
    per_page = _PRINTED_WIDTH - widths[0]
    page.sheet.fit_to_pages(math.ceil((sum(widths[1:]) + year_width * (horizon + 1)) / per_page), 0)


def write_sections(
    page: Page, ledger: Ledger, sections: Sequence[Section], title: str, explanation: str
) -> int:
    """Returns the first free row."""
    largest = max(
        np.nanmax(np.abs(ledger.evaluation[each.key]), initial=1)
        for section in sections
        for each in section.quantities
        if each.unit.symbol
    )
    # Room for a sign, and for an edit that makes the project ten times larger.
    width = max(10, len(f"{min(largest, 1e20):,.0f}") + 2)
    timeline(
        page,
        ledger.horizon,
        [41, 7, 9, width + 2, 56, 1],
        width,
        ["Line", "Symbol", "Unit", "Value", "Formula in words, and then the years", ""],
    )
    page.title(title, explanation)
    if year.key not in ledger.places:
        ledger.place_row(year.key, page, HEAD_ROW)
    page.put(HEAD_ROW - 1, 0, "Last year of the case; later years are pale", styles.QUIET)
    ledger.show(
        page, HEAD_ROW - 1, VALUE, ledger.model.timeline, styles.shown(YEARS) | styles.QUIET
    )
    reported = {each.key for each in ledger.valid.method.results}
    row = HEAD_ROW + 1
    for section in sections:
        page.band(row, section.title)
        for quantity in section.quantities:
            row += 1
            _write_row(page, ledger, row, quantity, quantity.key in reported)
        row += 1
    this_year = xl_rowcol_to_cell(HEAD_ROW, YEAR_ZERO, row_abs=True)
    past_the_end = f"{this_year}>{xl_rowcol_to_cell(HEAD_ROW - 1, VALUE, True, True)}"
    page.highlight(
        (HEAD_ROW + 1, YEAR_ZERO, row, YEAR_ZERO + ledger.horizon), past_the_end, styles.FADED
    )
    return row + 1


def _write_row(page: Page, ledger: Ledger, row: int, quantity: Quantity, named: bool) -> None:
    assert quantity.formula is not None
    weight = styles.STRONG if quantity.strong else styles.PLAIN
    page.put(row, 0, quantity.label, weight | styles.WRAP)
    page.put(row, 1, quantity.symbol, styles.QUIET)
    page.put(row, 2, ledger.unit(quantity), styles.QUIET)
    page.put(
        row,
        _WORDS,
        _in_words(quantity.formula, ledger.model),
        styles.NOTE,
    )
    if isinstance(quantity, Line):
        ledger.line(quantity, page, row, weight | styles.shown(quantity.unit, dash_for_zero=True))
    else:
        ledger.figure(
            quantity,
            page,
            row,
            VALUE,
            weight | styles.shown(quantity.unit) | styles.WRAP,
            name=named,
        )


@lru_cache(maxsize=2048)
def _in_words(formula: Expr, model: Model) -> str:
    words = as_words(formula, lambda key: model[key].label)
    return words[0].upper() + words[1:]


def write_grid(page: Page, ledger: Ledger, grid: Grid, row: int, first: int = 0) -> int:
    """Returns the first free row."""
    page.band(row, grid.title)
    columns = range(first, first + len(grid.rows[0]))
    page.head(
        row + 1,
        [
            f"{each.label} ({ledger.unit(each)})"
            if each.unit.symbol not in ("ratio", "factor", "year")
            else each.label
            for each in grid.rows[0]
        ],
        columns,
        first,
    )
    for column, head in zip(columns[1:], grid.heads, strict=False):
        ledger.figure(
            head,
            page,
            row + 1,
            column,
            styles.HEAD | {"num_format": '#,##0" h/yr"', "align": "right"},
        )
    row += 1
    for cells in grid.rows:
        row += 1
        for column, cell in zip(columns, cells, strict=True):
            ledger.figure(
                cell,
                page,
                row,
                column,
                styles.shown(cell.unit) | (styles.STRONG if column == first else {}),
            )
    if grid.heads:
        row += 1
        page.put(
            row, first, f"{grid.rows[0][1].label} in {ledger.unit(grid.rows[0][1])}.", styles.QUIET
        )
    return row + 2
