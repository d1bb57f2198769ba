"""What the reader tells a workbook's reader, and cells to feed its stages with."""

from openpyxl.utils import range_boundaries

from engine_io import read
from engine_io.read.cells import Cell


def points_in(path):
    return points_of(read(path).cases)


def points_of(cases):
    """Those that later cases have in common with the first are given once."""
    first, *others = ([remark for remark in case.remarks if remark.attention] for case in cases)
    return [*first, *(each for points in others for each in points if each not in first)]


def inputs_in(path):
    (case,) = read(path).cases
    return case.inputs


def names(point, sheet, row, column):
    """Whether that cell lies in one of the point's ranges."""
    for name, _, cells in (each.rpartition("!") for each in point.cells):
        left, top, right, bottom = range_boundaries(cells)
        if name == sheet and left <= column <= right and top <= row <= bottom:
            return True
    return False


def rows_of(content, sheet="In"):
    """As the first stage gives them."""
    rows = (
        [
            Cell(sheet, row, column, value if isinstance(value, str) else float(value))
            for column, value in enumerate(values, 1)
            if value is not None
        ]
        for row, values in enumerate(content, 1)
    )
    return filter(None, rows)
