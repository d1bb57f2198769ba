"""The head of a sheet that has a column for each year."""

import math
from collections.abc import Sequence

from engine.cashflow.inputs.project import first_year
from engine.cashflow.timing import calendar_year
from engine.model.units import CALENDAR
from engine_io.write.common import formats
from engine_io.write.common.ledger import Ledger, year_column
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import HEAD_ROW, MARK_ROW, Column, Page

_PRINTED_WIDTH = 200  # characters across a landscape page that stay legible
_BEFORE_THE_YEARS = Column("empty", 1)  # "last year" in the first year
_CALENDAR = styles.HEAD | formats.shown(CALENDAR)


def start_timeline(
    page: Page, columns: Sequence[Column], years: range, width: float, head_row: int = HEAD_ROW
) -> None:
    """Every such sheet has equally many columns before the years, so a year has one letter."""
    by_year = (Column(year_column(year), width, year, right=True) for year in years)
    page.lay_out([*columns, _BEFORE_THE_YEARS, *by_year])
    page.head(head_row)
    page.year_row = head_row
    page.freeze(columns=1)
    page.repeat_columns("label")
    repeated, *others = page.widths
    page.sheet.fit_to_pages(math.ceil(sum(others) / (_PRINTED_WIDTH - repeated)), 0)


def write_calendar(page: Page, ledger: Ledger) -> None:
    """Calendar years above the numbers of the years, if the case has a first year."""
    if first_year.key in ledger.model:
        ledger.repeat(ledger.model[calendar_year.key], page, MARK_ROW, _CALENDAR)
        page.sheet.repeat_rows(MARK_ROW, HEAD_ROW)
