"""The cells of a sheet as XML, and the package that they go into.

XlsxWriter makes all else: styles, shared texts, names, charts, rules and print settings. It would
hold an object for each cell until the end, which for many cases takes gigabytes and most of the
time. Here a row of years is one pattern and one array, and finished rows leave memory.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import chain, count, repeat
from pathlib import Path
from typing import IO, Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from engine.expr.nodes import Array

THIS_YEAR, LAST_YEAR = "\x01", "\x02"  # in a pattern, these stand for the letters of a column
NONE_IN_A_ROW = "–"
_INDEX, _NEXT_INDEX = "\x03", "\x04"  # a shared formula's number, and where the next one starts
_ROW = "\x05"
_STORED = "%.14g"  # a year's value; with more digits it takes twice as long to print
_POINTER = f'<f t="shared" si="{_INDEX}"/>'
FOLDED, ABOVE_FOLDED = ' hidden="1" outlineLevel="1"', ' collapsed="1"'  # of a row
_NO_ROWS = b"<sheetData/>"
_QUICK = 1  # the zip level: several times as fast as the default, for a third more bytes

letters = cache(xl_col_to_name)


class Years(NamedTuple):
    """A row's cells from one column on, which share a formula and a style.

    The formula is copied along the row, so any column but this or last year's needs its `$`.
    """

    pattern: str
    style: int
    values: Array


def escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def formula_cell(style: int, formula: str, value: float | str) -> str:
    """As for every cell here: its XML from after the address."""
    if isinstance(value, str):
        return f' s="{style}" t="str"><f>{escaped(formula)}</f><v>{escaped(value)}</v></c>'
    return f' s="{style}"><f>{escaped(formula)}</f><v>{value}</v></c>'


def number_cell(style: int, value: float) -> str:
    return f' s="{style}"><v>{value:.16G}</v></c>'


def blank_cell(style: int) -> str:
    return f' s="{style}"/>'


def _years_xml(number: str, first: int, years: Years) -> str:
    """One shared formula: the first cell spells it out, and the others point to that."""
    values = years.values.tolist()
    formula = escaped(years.pattern).replace(THIS_YEAR, letters(first))
    formula = formula.replace(LAST_YEAR, letters(first - 1))
    if math.isfinite(sum(values)):
        nones: tuple[bool, ...] = (False,) * len(values)
    else:
        nones = tuple(not math.isfinite(value) for value in values)
        values = [value for value in values if math.isfinite(value)]
    cells = _years_form(first, years.style, nones).replace(_ROW, number) % (formula, *values)
    return cells.replace("<v>-0<", "<v>0<")


@lru_cache(maxsize=1024)
def _years_form(first: int, style: int, nones: tuple[bool, ...]) -> str:
    """With places for the formula and for each value that is a number."""
    span = f"{letters(first)}{_ROW}:{letters(first + len(nones) - 1)}{_ROW}"
    formulas = chain([f'<f t="shared" ref="{span}" si="{_INDEX}">%s</f>'], repeat(_POINTER))
    return _NEXT_INDEX + "".join(
        f'<c r="{letters(column)}{_ROW}" s="{style}" t="str">{formula}<v>{NONE_IN_A_ROW}</v></c>'
        if is_none
        else f'<c r="{letters(column)}{_ROW}" s="{style}">{formula}<v>{_STORED}</v></c>'
        for column, is_none, formula in zip(count(first), nones, formulas)
    )


def _numbered(rows: bytes, indexes: Iterator[int]) -> bytes:
    """Excel numbers shared formulas from the top of a sheet, but rows are finished in any order."""
    start, *formulas = rows.split(_NEXT_INDEX.encode())
    mark = _INDEX.encode()
    return start + b"".join(part.replace(mark, b"%d" % next(indexes)) for part in formulas)


def row_xml(row: int, cells: Mapping[int, str | Years], height: float | None, outline: str) -> str:
    number = str(row + 1)
    content = [
        f'<c r="{letters(column)}{number}"{cell}'
        if isinstance(cell, str)
        else _years_xml(number, column, cell)
        for column, cell in sorted(cells.items())
    ]
    sized = "" if height is None else f' ht="{height:.2f}" customHeight="1"'
    return f'<row r="{number}"{sized}{outline}>{"".join(content)}</row>'


@lru_cache(maxsize=1024)
def formula_runs(*formulas: tuple[int, int]) -> tuple[range, ...]:
    """From the first column and the number of cells of each. Many rows have the same."""
    runs: list[range] = []
    for column, length in sorted(formulas):
        joins = length == 1 and runs and runs[-1].stop == column
        runs.append(range(runs.pop().start if joins else column, column + length))
    return tuple(runs)


def as_ranges(runs: Iterable[tuple[int, range]]) -> str:
    """Equal runs in successive rows make one range."""
    tops: dict[tuple[int, range], int] = {}  # by last row and columns
    for row, run in runs:
        tops[row, run] = tops.pop((row - 1, run), row)
    corners = (
        (f"{letters(run[0])}{top + 1}", f"{letters(run[-1])}{bottom + 1}")
        for (bottom, run), top in tops.items()
    )
    return " ".join(first if first == last else f"{first}:{last}" for first, last in corners)


class BareSheet(Worksheet):  # type: ignore[misc]
    """A worksheet whose rows are put in afterwards."""

    charted: dict[tuple[int, int, int, int], list[float | str | None]]

    def text_cell(self, style: int, text: str, shared: bool) -> str:
        if shared:
            return f' s="{style}" t="s"><v>{self.str_table._get_shared_string_index(text)}</v></c>'
        text = escaped(self._escape_control_characters(text))
        return f' s="{style}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'

    def _write_sheet_data(self) -> None:
        self.fh.write(_NO_ROWS.decode())

    def _get_range_data(self, *corners: int) -> Any:
        """The values that a chart stores, for previews."""
        top, left, bottom, right = corners
        return self.charted[top, left, bottom, right]


class Spool:
    """Finished rows, in a file that has no name and so is never left behind."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file = file
        self._pieces: dict[int, list[tuple[int, int, int]]] = {}

    def add(self, sheet: int, first_row: int, rows: Iterable[str]) -> None:
        start = self.file.tell()
        length = self.file.write("".join(rows).encode("utf-8", "replace"))
        self._pieces.setdefault(sheet, []).append((first_row, start, length))

    def rows_of(self, sheet: int) -> Iterator[bytes]:
        indexes = count()
        for _row, start, length in sorted(self._pieces.get(sheet, ())):
            self.file.seek(start)
            yield _numbered(self.file.read(length), indexes)

    def size_of(self, sheet: int) -> int:
        return sum(length for _row, _start, length in self._pieces.get(sheet, ()))


def write_package(path: Path, bare: IO[bytes], spool: Spool, sheets: Sequence[int]) -> None:
    """Copies XlsxWriter's package, with the rows of these sheets of the spool put in, in order."""
    parts = {f"xl/worksheets/sheet{place}.xml": sheet for place, sheet in enumerate(sheets, 1)}
    with ZipFile(bare) as source, ZipFile(path, "w", ZIP_DEFLATED, compresslevel=_QUICK) as target:
        for name in source.namelist():
            if name not in parts:
                target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED, _QUICK)
                continue
            before, _rows, after = source.read(name).partition(_NO_ROWS)
            # Opened by its name, a part is dated 1980, so the same input gives the same bytes.
            with target.open(name, "w", force_zip64=spool.size_of(parts[name]) > 1.5e9) as part:
                part.write(before + b"<sheetData>")
                for rows in spool.rows_of(parts[name]):
                    part.write(rows)
                part.write(b"</sheetData>" + after)
