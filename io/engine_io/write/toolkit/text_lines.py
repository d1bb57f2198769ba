"""A live text over several rows. A cell can wrap only within its own column; these lines run on."""

import math

from engine_io.write.toolkit.page import ColumnKey, Page
from engine_io.write.toolkit.styles import Style

BLANK = " "  # programs take an empty text for a formula that was never calculated
_LETTERS_PER_WIDTH = 1.4  # of small print
_LAST_WORD = 12  # letters by which a line may pass its length


def line_length(width: float) -> int:
    """A line ends at the first space from this many letters on."""
    return int(width * _LETTERS_PER_WIDTH) - _LAST_WORD


def lines_needed(text: str, length: int) -> int:
    return max(1, math.ceil((len(text) - _LAST_WORD) / length))


def write_lines(
    page: Page, rows: range, column: ColumnKey, cell: str, text: str, length: int, style: Style
) -> None:
    """Shows the text of `cell`, which is `text` at the run. The last row takes all that is left."""

    def space_ending(line: int) -> tuple[str, int]:
        start = line * length
        return f'FIND(" ",{cell},{start})', text.find(" ", start - 1) + 1 or len(text)

    for line, row in enumerate(rows):
        end, stop = f"LEN({cell})", len(text)
        if row != rows[-1]:
            space, stop = space_ending(line + 1)
            end = f"IFERROR({space},{end})"
        if line:
            space, start = space_ending(line)
            formula = f'IFERROR(MID({cell},{space}+1,{end}-{space}),"{BLANK}")'
        else:
            formula, start = f"LEFT({cell},{end})" if len(rows) > 1 else cell, 0
        page.formula(row, column, formula, text[start:stop] if start < len(text) else BLANK, style)
