"""Page breaks that do not cut through a chart or a short table."""

from collections.abc import Sequence
from itertools import pairwise

from engine_io.write.toolkit.charts import pixels
from engine_io.write.toolkit.page import TITLE_ROW, Page

# Points across and down inside the margins of A4.
_LANDSCAPE, _PORTRAIT = (770, 505), (523, 750)
_POINTS_PER_PIXEL = 0.75
_SURELY_OVER = 1.15


def keep_together(page: Page, tops: Sequence[int], landscape: bool = True) -> None:
    """`tops` has the first row of each block of a sheet that is one page wide."""
    across, down = _LANDSCAPE if landscape else _PORTRAIT
    room = down * max(1, pixels(page.widths) * _POINTS_PER_PIXEL / across)
    breaks, used = [], 0.0
    for top, end in pairwise([*tops, page.row]):
        height = sum(map(page.height_of, range(top, end)))
        if used and used + height > room:
            breaks.append(top)
            used = page.height_of(TITLE_ROW)  # which may be repeated
        used += height
        # A block that seems to run just over may well fit, and the next must not start below it.
        used = min(used, room) if used < _SURELY_OVER * room else used % room
    page.sheet.set_h_pagebreaks(breaks)
