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
from engine_io.write.toolkit.text_lines import line_length, lines_needed, write_lines

_CELLS = styles.POINT | styles.INDENT | {"shrink": True}


class Listing(NamedTuple):
    """What other sheets take from the Attention sheet."""

    page: Page
    total: Ref
    lines: list[tuple[Ref, Ref]]  # cells and message, as many as the first sheet shows
    conditions: range  # the rows of the table below the list
    open_guesses: Ref | None  # how many make the finding provisional, if any did at the run
    reworded: dict[str, str]  # the text of a guess, with the cell that settles it


def write_list(page: Page, ledger: Ledger, listing: Listing, beside: ColumnKey) -> None:
    """On the first sheet. The messages run on from the column beside the labels."""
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
    cells_length = line_length(page.widths[0])
    message_length = line_length(sum(page.widths[page.at(beside) :]))
    guesses, stale = len(listing.reworded), " " + page.language(OUT_OF_DATE)
    texts = [[page.language(ledger.value(ref)) for ref in line] for line in lines]
    needed = [
        max(
            lines_needed(cells, cells_length),
            lines_needed(message + stale * (at < guesses), message_length),
        )
        for at, (cells, message) in enumerate(texts[:count])
    ]
    for at, (refs, (cells, message)) in enumerate(zip(lines, texts, strict=True)):
        # An edit moves a guess up, and another point either way: a place has room for the longest.
        rows = page.next_rows(max(needed[min(at, guesses) :] if at <= count else (), default=1))
        of_cells, of_message = (ledger.address(page, ref) for ref in refs)
        write_lines(page, rows, 0, of_cells, cells, cells_length, _CELLS)
        write_lines(page, rows, beside, of_message, message, message_length, styles.POINT)
