"""The list of points for attention as the first sheet shows it."""

from typing import NamedTuple

from engine.expr.functions import where
from engine.expr.nodes import Ref
from engine.expr.text import rounded, sentence
from engine.wording import _
from engine_io.write.attention.guesses import OUT_OF_DATE
from engine_io.write.checks.status import POINTS
from engine_io.write.common.ledger import Ledger
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import ColumnKey, Page


class Listing(NamedTuple):
    """What other sheets take from the Attention sheet."""

    page: Page
    total: Ref
    lines: list[tuple[Ref, Ref]]  # cells and message, as many as the first sheet shows
    conditions: range  # the rows of the table below the list
    open_guesses: Ref | None  # how many make the finding provisional, if any did at the run
    reworded: dict[str, str]  # the text of a guess, with the cell that settles it


def write_list(
    page: Page, ledger: Ledger, listing: Listing, beside: ColumnKey, wide: ColumnKey | None = None
) -> None:
    """On the first sheet. A message wraps in the wide column, or runs on from the one beside."""
    count, row = int(ledger.value(listing.total)), page.next_row()
    lines = listing.lines
    page.put(row, 0, POINTS, styles.QUIET)
    more = sentence(
        _("{count}, of which the first {shown} stand here. See the Attention sheet."),
        count=rounded(listing.total, 0),
        shown=str(len(lines)),
    )
    count_shown = where(listing.total > len(lines), more, listing.total)
    ledger.show(page, row, beside, count_shown, styles.STRONG | styles.LEFT)
    wraps = wide is not None and count > 0
    column = wide if wide is not None and wraps else beside
    cells_style = styles.POINT | styles.INDENT | (styles.WRAP if count else {"shrink": True})
    style = styles.POINT | (styles.WRAP | styles.INDENT if wraps else {})
    guesses = len(listing.reworded)
    spare = " " + page.language(OUT_OF_DATE)
    rows = page.next_rows(len(lines))
    for row, (cells, message) in zip(rows, lines, strict=True):
        ledger.show(page, row, 0, cells, cells_style)
        ledger.show(page, row, column, message, style)
        # An edit moves the points up or down, so a line has room for the longest.
        for at, (other_cells, other_message) in enumerate(
            lines[:count] if row <= rows[0] + count else ()
        ):
            if at < guesses and at < row - rows[0]:  # a guess can only move up
                continue
            text = page.language(ledger.value(other_message)) + spare * (at < guesses)
            page.fit(row, 0, page.language(ledger.value(other_cells)), cells_style)
            page.fit(row, column, text, style)
