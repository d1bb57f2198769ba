"""xlsb, after Microsoft's [MS-XLSB].

pyxlsb skips short cell records, formats and fonts; python-calamine drops error values and formats.
"""

import struct
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from engine_io.read import limits
from engine_io.read.cells.cell import Cell, MergedRange, Rows, Wanted
from engine_io.read.cells.formulas import doubt_on_formulas
from engine_io.read.cells.shown import Book, ErrorValue, Stored, shown_cell
from engine_io.read.cells.style import PLAIN, WHITE, Font, Run, Style
from engine_io.read.doubts import of_cells as doubts
from engine_io.read.formats.shared.excel_binary import ERROR_CODES, runs_from
from engine_io.read.formats.shared.excel_layout import SheetLayout
from engine_io.read.formats.shared.excel_styles import BUILT_IN, indexed_colour, theme_colour
from engine_io.read.formats.shared.excel_tokens import POINTER, Dialect, from_tokens
from engine_io.read.formats.shared.package import Package
from engine_io.read.formats.shared.ranges import Range, Ranges
from engine_io.read.formats.shared.source import RawFile, Source

_ROW, _SHARED_TEXT, _COLUMNS, _END_OF_CELLS, _SHEET_SETTINGS, _MERGED = 0, 19, 60, 146, 147, 176
_BOOK_SETTINGS, _SHEET, _CALCULATION, _SHEET_CALCULATION = 153, 156, 157, 663
_NAME, _SHARED_FORMULA = 39, 427
_TO_CALCULATE = 0x11  # fFullCalcOnLoad, fSomeUncalced
_FONT, _FORMAT, _FILL, _STYLE, _CELL_STYLES = 43, 44, 45, 47, 617
_BLANK, _PACKED, _ERROR, _BOOLEAN, _REAL, _TEXT, _TEXT_NUMBER, _RICH_TEXT = *range(1, 8), 62
_FORMULAS = {8: _TEXT, 9: _REAL, 10: _BOOLEAN, 11: _ERROR}
# The same as 1 to 7, but without a column: they stand in the one after the cell before.
_SHORT = {kind + 11: kind for kind in range(1, 8)}
_CELLS = {kind: kind for kind in (*range(1, 8), _RICH_TEXT)} | _FORMULAS | _SHORT


class _Shared(NamedTuple):
    """What all the sheets of a workbook draw on."""

    book: Book
    styles: dict[int, Style]
    fonts: dict[int, Font]
    texts: list[str | list[Run]]
    dialect: Dialect


class _Sheet(NamedTuple):
    name: str
    part: str
    state: int


def open_file(file: RawFile) -> Source:
    package, workbook = file.package, file.workbook_part
    links, sheets, names = package.links(workbook), [], []
    manual = asks_calculation = from_1904 = False
    for kind, data in _records([package.read(workbook)]):
        if kind == _SHEET:
            link_id, at = _text(data, 8)
            if (link := links.get(link_id)) and link.kind == "worksheet":
                sheets.append(_Sheet(_text(data, at)[0], link.part, _integer(data, 0)))
        elif kind == _NAME:
            names.append(_text(data, 9)[0])
        elif kind == _CALCULATION:
            manual = _integer(data, 4) == 0
            asks_calculation = bool(_integer(data, 24, 1) & _TO_CALCULATE)
        elif kind == _BOOK_SETTINGS:
            from_1904 = bool(data[0] & 1)
    if not links:
        raise ValueError("a workbook without sheets")
    book = Book(doubt_on_formulas(manual, asks_calculation, *package.origin()), from_1904)
    styles, fonts = _styles(package.read(package.linked(workbook, "styles", "xl/styles.bin")))
    strings = package.read(package.linked(workbook, "sharedStrings", "xl/sharedStrings.bin"))
    texts = [
        _rich_text(data, 0, fonts) for kind, data in _records([strings]) if kind == _SHARED_TEXT
    ]
    dialect = Dialect("I", 2**20, 2**14, names)
    return Source(partial(_rows, package, sheets, _Shared(book, styles, fonts, texts, dialect)))


def _records(chunks: Iterable[bytes]) -> Iterator[tuple[int, bytes]]:
    rest = b""
    for chunk in chunks:
        rest, at = rest + chunk, 0
        while True:
            try:
                kind, start = _variable(rest, at)
                size, start = _variable(rest, start)
            except IndexError:
                break
            if size > limits.PART_BYTES:
                raise ValueError("a record longer than any can be")
            if start + size > len(rest):
                break
            at = start + size
            yield kind, rest[start:at]
        rest = rest[at:]
    if rest:
        raise EOFError("a part that ends within a record")


def _variable(data: bytes, at: int) -> tuple[int, int]:
    """A number of up to four bytes, with seven bits in each; and where it ends."""
    number = 0
    for count in range(4):
        number |= (data[at + count] & 0x7F) << 7 * count
        if data[at + count] < 0x80:
            break
    return number, at + count + 1


def _integer(data: bytes, at: int, size: int = 4) -> int:
    return int.from_bytes(data[at : at + size], "little")


def _text(data: bytes, at: int) -> tuple[str, int]:
    length = _integer(data, at)
    end = at + 4 + (0 if length == 0xFFFFFFFF else 2 * length)
    return data[at + 4 : end].decode("utf-16-le", "replace"), end


def _rich_text(data: bytes, at: int, fonts: dict[int, Font]) -> str | list[Run]:
    text, end = _text(data, at + 1)
    if not data[at] & 1:
        return text
    runs = struct.iter_unpack("<HH", data[end + 4 : end + 4 + 4 * _integer(data, end)])
    return runs_from(text, [(start, fonts.get(font, Font())) for start, font in runs])


def _colour(data: bytes, at: int) -> str | None:
    flags, index, tint, rgb = struct.unpack_from("<BBh3s", data, at)
    by_kind = {
        1: indexed_colour(index, {}),
        2: rgb.hex().upper(),
        3: theme_colour(index, tint / 2**15),
    }
    return by_kind.get(flags >> 1)


def _styles(part: bytes) -> tuple[dict[int, Style], dict[int, Font]]:
    codes, styles = dict(BUILT_IN), dict[int, Style]()
    fonts, fills = dict[int, Font](), dict[int, str | None]()
    for kind, data in _records([part]):
        if kind == _FORMAT:
            codes[_integer(data, 0, 2)] = _text(data, 2)[0]
        elif kind == _FONT:
            flags, position = struct.unpack_from("<2xH2xH", data)
            fonts[len(fonts)] = Font(
                bool(flags & 8), position == 1, position == 2, _colour(data, 12)
            )
        elif kind == _FILL:
            fills[len(fills)] = {0: WHITE, 1: _colour(data, 4)}.get(_integer(data, 0))
        elif kind == _CELL_STYLES:
            styles = {}  # those before it belong to named styles
        elif kind == _STYLE:
            code, font, fill = struct.unpack_from("<2x3H", data)
            styles[len(styles)] = Style(
                codes.get(code, ""), fonts.get(font, Font()), fills.get(fill, WHITE)
            )
    return styles, fonts


def _rows(package: Package, sheets: list[_Sheet], shared: _Shared, wanted: Wanted) -> Rows:
    for sheet in sheets:
        if wanted(sheet.name):
            yield from _sheet_rows(package, sheet, shared)


def _after_cells(
    package: Package, part: str, shared: _Shared
) -> tuple[list[Range], bool, dict[bytes, bytes]]:
    """The merged ranges, whether the sheet asks to be calculated, and its shared formulas.

    Each of those follows the first of the cells that point to it, and is given by that pointer.
    """
    merged, asks_calculation, formulas = [], False, {}
    last: tuple[int, bytes] | None = None
    for kind, data in _records(package.chunks(part)):
        if kind == _MERGED:
            top, bottom, left, right = (edge + 1 for edge in struct.unpack_from("<4I", data))
            merged.append((top, left, bottom, right))
        elif kind == _SHEET_CALCULATION:
            asks_calculation = bool(data[0] & 1)
        elif kind in _FORMULAS:
            last = _FORMULAS[kind], data
        elif kind == _SHARED_FORMULA and last:
            pointer = _tokens(last[1], _stored(*last, 8, shared)[1] + 2)
            formulas[pointer] = _tokens(data, 16)
    return merged, asks_calculation, formulas


def _tokens(data: bytes, at: int) -> bytes:
    """The tokens of a formula. A pointer has its column in the bytes that follow them."""
    is_pointer = data.startswith(POINTER, at + 4)
    return data[at + 4 : None if is_pointer else at + 4 + _integer(data, at)]


def _sheet_rows(package: Package, sheet: _Sheet, shared: _Shared) -> Rows:
    merged, asks_calculation, formulas = _after_cells(package, sheet.part, shared)
    book = shared.book.uncalculated() if asks_calculation else shared.book
    layout = SheetLayout(
        doubts.of_sheet(sheet.name, sheet.state == 1, sheet.state == 2), Ranges(merged)
    )
    row, column, cells = 0, 0, list[Cell]()
    for kind, data in _records(package.chunks(sheet.part)):
        if kind in (_ROW, _END_OF_CELLS) and cells:
            yield cells
            cells = []
        if kind in _CELLS:
            column, at = (column + 1, 0) if kind in _SHORT else (_integer(data, 0) + 1, 4)
            if column > limits.COLUMNS or len(cells) > limits.COLUMNS:
                raise ValueError("a row wider than a sheet")
            number = _integer(data, at, 3)
            stored, end = _stored(_CELLS[kind], data, at + 4, shared)
            formula = ""
            if kind in _FORMULAS:
                own = _tokens(data, end + 2)
                formula = from_tokens(formulas.get(own, own), shared.dialect, row - 1, column - 1)
            cell = shown_cell(
                (sheet.name, row, column),
                stored,
                shared.styles.get(number, PLAIN),
                book,
                formula,
                layout.doubts_on(column, has_style=number != 0),
            )
            if cell:
                cells.append(cell)
        elif kind == _ROW:
            index, number, twips, flags = struct.unpack_from("<IIHxB", data)
            row, column = index + 1, 0
            style = shared.styles.get(number, PLAIN) if flags & 0x40 else PLAIN
            height = twips / 20 if flags & 0x20 else None
            layout.start_row(row, bool(flags & 0x10), height, bool(flags & 7), style)
        elif kind == _COLUMNS:
            first, last, width, number, flags = struct.unpack_from("<4IH", data)
            style, grouped = shared.styles.get(number, PLAIN), bool(flags & 0x700)
            layout.set_columns(first + 1, last + 1, bool(flags & 1), width / 256, grouped, style)
        elif kind == _SHEET_SETTINGS:
            layout.filtered = bool(data[2] & 1)
    yield from (MergedRange(sheet.name, *area) for area in merged)


def _stored(kind: int, data: bytes, at: int, shared: _Shared) -> tuple[Stored, int]:
    """A cell's value, and where a formula would follow it."""
    if kind == _REAL:
        return struct.unpack_from("<d", data, at)[0], at + 8
    if kind == _PACKED:
        return _unpacked(struct.unpack_from("<i", data, at)[0]), at + 4
    if kind == _TEXT:
        return _text(data, at)
    if kind == _TEXT_NUMBER:
        return shared.texts[_integer(data, at)], at + 4
    if kind == _RICH_TEXT:
        return _rich_text(data, at, shared.fonts), len(data)
    if kind == _ERROR:
        return ErrorValue(ERROR_CODES.get(data[at], "#N/A")), at + 1
    return (None, at) if kind == _BLANK else (bool(data[at]), at + 1)


def _unpacked(packed: int) -> float:
    """Thirty bits of an integer or of a float's top, and a flag for hundredths."""
    top = struct.unpack("<d", struct.pack("<4xi", packed & ~3))[0]
    return float(packed >> 2 if packed & 2 else top) / (100 if packed & 1 else 1)
