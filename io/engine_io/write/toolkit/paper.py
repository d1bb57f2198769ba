"""Fits what a sheet prints on as few A4 pages as leave its smallest type legible."""

import math
from collections.abc import Sequence

from engine_io.write.toolkit.charts import pixels
from engine_io.write.toolkit.page import BOTTOM_MARGIN, SIDE_MARGIN, TOP_MARGIN, Page

LEGIBLE = 6.5  # points, as printed
_SHORT_SIDE, _LONG_SIDE, _INCH = 595, 842, 72  # points
_PIXEL = 0.78  # 0.75 in Excel; LibreOffice draws columns a little wider
_REPEATED_HEAD = 45
_SMALL_PRINT = 9.5  # points


def _room(landscape: bool) -> tuple[float, float]:
    across, down = (_LONG_SIDE, _SHORT_SIDE) if landscape else (_SHORT_SIDE, _LONG_SIDE)
    return across - 2 * SIDE_MARGIN * _INCH, down - (TOP_MARGIN + BOTTOM_MARGIN) * _INCH


def room_on_one_page(page: Page) -> float:
    """In points: what an upright sheet can still take below its rows, and stay legible."""
    taken = sum(page.height_of(row) for row in range(page.row))
    return _room(landscape=False)[1] * _SMALL_PRINT / LEGIBLE - taken


def fit_to_paper(page: Page, smallest_type: float = _SMALL_PRINT) -> int:
    """Once the sheet is written. It is turned if it is too wide. Returns its number of pages."""
    _top, _left, bottom, right = page.print_area()
    least = LEGIBLE / smallest_type
    width = pixels(page.widths[: right + 1]) * _PIXEL
    repeated = pixels(page.widths[: page.repeated_columns]) * _PIXEL
    landscape = width * least > _room(landscape=False)[0]
    across, down = _room(landscape)
    wide = max(1, math.ceil((width - repeated) / (across / least - repeated)))
    heights = [page.height_of(row) for row in range(bottom + 1)]
    if landscape:
        page.sheet.set_landscape()
    else:
        page.sheet.set_portrait()
    if sum(heights) * least <= down:
        page.sheet.fit_to_pages(wide, 1)
        return wide
    scale = min(1, across / (repeated + (width - repeated) / wide))
    breaks = _breaks(heights, page.breaks, down / scale - _REPEATED_HEAD)
    page.sheet.fit_to_pages(wide, 0)
    page.sheet.set_h_pagebreaks(breaks)
    return wide * (len(breaks) + 1)


def _breaks(heights: Sequence[float], preferred: Sequence[int], room: float) -> list[int]:
    """The first row of each further page: that of a section, unless a section is too long."""
    breaks, top = [], 0
    for row in range(len(heights)):
        if row > top and sum(heights[top : row + 1]) > room:
            top = max((start for start in preferred if top + 5 < start <= row), default=row)
            breaks.append(top)
    return breaks
