"""xls, through xlrd: it keeps number formats and error values, which python-calamine drops."""

import io
import re
import struct
from functools import partial
from typing import Any, NamedTuple

import xlrd

from engine_io.read import limits
from engine_io.read.cells.cell import MergedRange, Rows, Wanted, without_escapes
from engine_io.read.cells.formulas import doubt_on_formulas
from engine_io.read.cells.shown import Book, ErrorValue, Stored, shown_cell
from engine_io.read.cells.style import PLAIN, WHITE, Font, Style
from engine_io.read.doubts import of_cells as doubts
from engine_io.read.formats.shared import foreign
from engine_io.read.formats.shared.excel_binary import ERROR_CODES, runs_from
from engine_io.read.formats.shared.excel_layout import SheetLayout
from engine_io.read.formats.shared.excel_styles import BUILT_IN
from engine_io.read.formats.shared.excel_tokens import POINTER, Dialect, from_tokens
from engine_io.read.formats.shared.ranges import Ranges
from engine_io.read.formats.shared.source import RawFile, Source
from engine_io.read.formats.xls.text_count import records, with_texts_counted

# Records that xlrd does not hand on: [MS-XLS] 2.3.
_FORMULA, _SHARED, _CALCULATION_MODE, _UNCALCULATED, _FILTERED = 0x06, 0x4BC, 0x0D, 0x5E, 0x9B
_EXCEL_97 = 80  # before this version, references are stored in another way
_DEFAULT_STYLE = 15
# The record that names the last user, as xlwt and SheetJS write it.
_BY_LIBRARY = re.compile(rb"\x5c\0\x70\0(?:None|...Sh33tJS)", re.DOTALL)


class _Calculation(NamedTuple):
    book: Book
    formulas: dict[tuple[int, int], str]  # by row and column, from 0
    filtered: bool
    by_library: bool


def open_file(file: RawFile) -> Source:
    content = file.path.read_bytes()
    try:
        book = xlrd.open_workbook(
            file_contents=with_texts_counted(content),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
    except Exception as error:
        # A protected xlsx is wrapped in the same container as an xls.
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in content:
            raise limits.protected(file.path.name) from error
        if name := foreign.compound_format(content):
            raise foreign.not_read(file.path.name, name) from error
        raise
    fonts = {
        at: Font(
            bool(font.struck_out),
            font.escapement == 1,
            font.escapement == 2,
            _colour(book, font.colour_index),
        )
        for at, font in enumerate(book.font_list)
    }
    styles = {at: _style(book, xf, fonts) for at, xf in enumerate(book.xf_list)}
    return Source(partial(_rows, book, styles, fonts))


def _colour(book: Any, index: int) -> str | None:
    channels = book.colour_map.get(index)
    return bytes(channels).hex().upper() if channels else None


def _style(book: Any, style: Any, fonts: dict[int, Font]) -> Style:
    own = book.format_map.get(style.format_key)
    fills = {0: WHITE, 1: _colour(book, style.background.pattern_colour_index)}
    return Style(
        (own and own.format_str) or BUILT_IN.get(style.format_key, ""),
        fonts.get(style.font_index, Font()),
        fills.get(style.background.fill_pattern),
    )


def _calculation(book: Any, sheet: int) -> _Calculation:
    by_cell, shared, kinds, manual = {}, {}, set(), False
    tokens = b""
    for kind, data, _start in records(book.mem, book._sh_abs_posn[sheet]):
        kinds.add(kind)
        if kind == _FORMULA:
            row, column, size = struct.unpack_from("<HH16xH", data)
            tokens = by_cell[row, column] = data[22 : 22 + size]
        elif kind == _SHARED and tokens.startswith(POINTER):
            # It follows the first of the cells that point to it.
            shared[tokens] = data[10 : 10 + int.from_bytes(data[8:10], "little")]
        elif kind == _CALCULATION_MODE:
            manual = not any(data)
    names = [name.name for name in book.name_obj_list]
    dialect = Dialect("H" if book.biff_version >= _EXCEL_97 else "", 2**16, 2**8, names)
    formulas = {
        place: from_tokens(shared.get(own, own), dialect, *place) for place, own in by_cell.items()
    }
    by_library = _BY_LIBRARY.search(book.mem, book.base, book.base + 256)
    uncalculated = _UNCALCULATED in kinds or bool(by_library)
    doubt = doubt_on_formulas(manual, uncalculated, program="", comments="")
    return _Calculation(
        Book(doubt, bool(book.datemode)), formulas, _FILTERED in kinds, bool(by_library)
    )


def _rows(book: Any, styles: dict[int, Style], fonts: dict[int, Font], wanted: Wanted) -> Rows:
    for number, name in enumerate(book.sheet_names()):
        if wanted(name):
            sheet = book.sheet_by_index(number)
            yield from _sheet_rows(sheet, _calculation(book, number), styles, fonts)
            for top, bottom, left, right in sheet.merged_cells:
                yield MergedRange(name, top + 1, left + 1, bottom, right)
            book.unload_sheet(number)


def _sheet_rows(
    sheet: Any, calculation: _Calculation, styles: dict[int, Style], fonts: dict[int, Font]
) -> Rows:
    of_sheet = doubts.of_sheet(sheet.name, sheet.visibility == 1, sheet.visibility == 2)
    merged = ((top + 1, left + 1, bottom, right) for top, bottom, left, right in sheet.merged_cells)
    layout = SheetLayout(of_sheet, Ranges(merged), calculation.filtered)
    for at, column_info in sheet.colinfo_map.items():
        style, grouped = styles.get(column_info.xf_index, PLAIN), bool(column_info.outline_level)
        layout.set_columns(
            at + 1, at + 1, bool(column_info.hidden), column_info.width / 256, grouped, style
        )
    for row in range(sheet.nrows):
        if row_info := sheet.rowinfo_map.get(row):
            height = row_info.height / 20 if row_info.height_mismatch else None
            style = styles.get(row_info.xf_index, PLAIN)
            layout.start_row(
                row + 1, bool(row_info.hidden), height, bool(row_info.outline_level), style
            )
        else:
            layout.start_row(row + 1, False, None, False, PLAIN)
        cells = []
        for column, kind in enumerate(sheet.row_types(row)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            formula = calculation.formulas.get((row, column), "")
            style = styles.get(sheet.cell_xf_index(row, column), PLAIN)
            stored = _stored(sheet, row, column, fonts)
            # A library stores empty text for a formula that it has not calculated.
            if stored == "" and calculation.by_library:
                stored = None
            cell = shown_cell(
                (sheet.name, row + 1, column + 1),
                stored,
                style,
                calculation.book,
                formula,
                layout.doubts_on(column + 1, has_style=style != styles.get(_DEFAULT_STYLE)),
            )
            if cell:
                cells.append(cell)
        if cells:
            yield cells


def _stored(sheet: Any, row: int, column: int, fonts: dict[int, Font]) -> Stored:
    kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
    if kind == xlrd.XL_CELL_ERROR:
        return ErrorValue(ERROR_CODES.get(value, "#N/A"))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(value)
    if kind != xlrd.XL_CELL_TEXT:
        return float(value)
    runs = sheet.rich_text_runlist_map.get((row, column))
    starts = [(start, fonts.get(font, Font())) for start, font in runs or ()]
    return runs_from(value, starts) if starts else without_escapes(value)
