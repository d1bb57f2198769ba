"""xlsx and xlsm, Transitional or Strict (ECMA-376 part 1), read as a stream.

openpyxl reads no Strict file, rejects styles that spreadsheets accept, gives a formula or its
stored value but not both, and takes longer to load than a usual input takes to read.
"""

import re
from collections.abc import Iterator
from datetime import date
from functools import partial
from typing import NamedTuple
from xml.etree.ElementTree import Element

from engine_io.read import limits
from engine_io.read.addresses import column_number
from engine_io.read.cells.cell import Cell, MergedRange, Rows, Wanted
from engine_io.read.cells.formulas import doubt_on_formulas
from engine_io.read.cells.shown import Book, ErrorValue, Stored, shown_cell
from engine_io.read.cells.style import PLAIN, Run
from engine_io.read.doubts import of_cells as doubts
from engine_io.read.formats.shared.excel_layout import SheetLayout
from engine_io.read.formats.shared.package import Package
from engine_io.read.formats.shared.ranges import Range, Ranges
from engine_io.read.formats.shared.source import RawFile, Source
from engine_io.read.formats.shared.xml_stream import attributes, elements, local
from engine_io.read.formats.xlsx.shared_formulas import SharedFormula, shared_formula
from engine_io.read.formats.xlsx.styles import (
    Styles,
    is_on,
    number_in,
    read_styles,
    rich_text,
    unescaped,
)

_EMPTY_CELL = re.compile(rb'<c r="[A-Z]+\d+"(?: s="\d+")?(?: t="n")?/>')
_EMPTY_ROW = re.compile(rb'<row r="\d+"[^<>]*(?:/>|></row>)(?=<row r=")')
_RANGE = re.compile(r"\$?([A-Za-z]+)\$?(\d+):\$?([A-Za-z]+)\$?(\d+)")
_AFTER_CELLS = re.compile(rb"""(mergeCell|sheetCalcPr)\s[^<>=]*=\s*["']([^"'<>]*)["']\s*/?>""")
_DAY = re.compile(r"\d{4}-\d\d-\d\d")


class _Shared(NamedTuple):
    """What all the sheets of a workbook draw on."""

    book: Book
    styles: Styles
    texts: list[str | list[Run]]


class _Sheet(NamedTuple):
    name: str
    part: str
    state: str


class _Formulas:
    """The formulas of a sheet, of which some stand in one cell and speak for those that follow."""

    def __init__(self) -> None:
        self.arrays = Ranges()
        self._shared: dict[str | None, SharedFormula] = {}

    def of(self, element: Element | None, row: int, column: int) -> str:
        if element is None:
            return "=" if self.arrays.covers(row, column) else ""
        kind, formula = element.get("t"), f"={element.text or ''}"
        if kind == "shared" and element.text:
            self._shared[element.get("si")] = shared_formula(formula, row, column)
        elif kind == "shared" and (shared := self._shared.get(element.get("si"))):
            return shared.at(row, column)
        elif kind in ("array", "dataTable") and (filled := _range(element.get("ref", ""))):
            self.arrays.in_row.append(filled)
        return formula


def open_file(file: RawFile) -> Source:
    package, workbook = file.package, file.workbook_part
    links, sheets, settings = package.links(workbook), [], {}
    for _path, element in package.xml(workbook, {"sheets"}):
        given = settings[local(element.tag)] = attributes(element)
        link = links.get(given.get("id", "")) if local(element.tag) == "sheet" else None
        if link and link.kind == "worksheet":
            sheets.append(_Sheet(unescaped(given["name"]), link.part, given.get("state", "")))
    if "sheet" not in settings or not links:
        raise ValueError("a workbook without sheets")
    calculation = settings.get("calcPr", {})
    program, comments = package.origin()
    asks_calculation = (
        is_on(calculation.get("fullCalcOnLoad"))
        or not is_on(calculation.get("calcCompleted", "1"))
        or calculation.get("calcId") == "0"
        or not (program or "calcPr" in settings)
    )
    manual = calculation.get("calcMode") == "manual"
    book = Book(
        doubt_on_formulas(manual, asks_calculation, program, comments),
        is_on(settings.get("workbookPr", {}).get("date1904")),
    )
    styles = read_styles(package, package.linked(workbook, "styles", "xl/styles.xml"))
    texts = [
        rich_text(element, styles.palette)
        for _path, element in package.xml(
            package.linked(workbook, "sharedStrings", "xl/sharedStrings.xml")
        )
    ]
    return Source(partial(_rows, package, sheets, _Shared(book, styles, texts)))


def _rows(package: Package, sheets: list[_Sheet], shared: _Shared, wanted: Wanted) -> Rows:
    for sheet in sheets:
        if wanted(sheet.name):
            _refuse_if_huge(package, sheet.part)
            yield from _sheet_rows(package, sheet, shared)


def _refuse_if_huge(package: Package, part: str) -> None:
    """Counting is a hundred times faster than parsing."""
    if package.size(part) > 10 * limits.FILLED_CELLS:
        filled = sum(chunk.count(b"</v>") + chunk.count(b"</is>") for chunk in package.chunks(part))
        if filled > limits.FILLED_CELLS:
            raise limits.too_many_cells(package.file)


def _without_empty_cells(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """A sheet that is formatted to its last row is mostly these, and parsing them is slow."""
    for chunk in chunks:
        # A cell that does not give its place counts on those before it.
        if chunk.count(b"<c ") == chunk.count(b'<c r="') and b"<c>" not in chunk:
            end = max(chunk.rfind(b"</row>"), 0)
            yield _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", chunk[:end])) + chunk[end:]
        else:
            yield chunk


def _after_cells(package: Package, part: str) -> tuple[list[Range], bool]:
    """The merged ranges, and whether the sheet asks to be calculated.

    They follow the cells that they bear on, so they are searched for first. Each has one attribute.
    """
    merged, asks_calculation, rest = [], False, b""
    for chunk in package.chunks(part):
        # Without its zero bytes, UTF-16 markup is ASCII.
        whole, _, rest = (rest[-1024:] + chunk.replace(b"\0", b"")).rpartition(b"<")
        if b"mergeCell" in whole or b"sheetCalcPr" in whole:
            for tag, value in _AFTER_CELLS.findall(whole):
                if tag == b"sheetCalcPr":
                    asks_calculation = is_on(value.decode("latin-1"))
                elif area := _range(value.decode("latin-1")):
                    merged.append(area)
    return merged, asks_calculation


def _range(reference: str) -> Range | None:
    match = _RANGE.fullmatch(reference)
    return (
        (int(match[2]), column_number(match[1]), int(match[4]), column_number(match[3]))
        if match
        else None
    )


def _sheet_rows(package: Package, sheet: _Sheet, shared: _Shared) -> Rows:
    merged, asks_calculation = _after_cells(package, sheet.part)
    if asks_calculation:
        shared = shared._replace(book=shared.book.uncalculated())
    of_sheet = doubts.of_sheet(sheet.name, sheet.state == "hidden", sheet.state == "veryHidden")
    layout, formulas = SheetLayout(of_sheet, Ranges(merged)), _Formulas()
    styles, row = shared.styles.by_number, 0
    chunks = _without_empty_cells(package.chunks(sheet.part))
    for _path, element in elements(chunks, {"sheetData", "cols", "mergeCells"}, package.file):
        tag = local(element.tag)
        hidden, grouped = is_on(element.get("hidden")), element.get("outlineLevel", "0") != "0"
        if tag == "row":
            row = int(number_in(element, "r") or _row_of_first_cell(element) or row + 1)
            style = styles.get(number_in(element, "s") or 0, PLAIN)
            layout.start_row(row, hidden, number_in(element, "ht"), grouped, style)
            formulas.arrays.start_row(row)
            if cells := _cells(element, sheet.name, row, layout, formulas, shared):
                yield cells
        elif tag == "col":
            first = int(number_in(element, "min") or 1)
            last = int(number_in(element, "max") or first)
            style = styles.get(number_in(element, "style") or 0, PLAIN)
            layout.set_columns(first, last, hidden, number_in(element, "width"), grouped, style)
        elif tag == "sheetPr":
            layout.filtered = is_on(element.get("filterMode"))
        elif tag == "sheetFormatPr":
            width = number_in(element, "defaultColWidth")
            layout.set_columns(1, limits.COLUMNS, False, width, False, PLAIN)
        elif tag == "mergeCell" and (area := _range(element.get("ref", ""))):
            yield MergedRange(sheet.name, *area)


def _row_of_first_cell(row: Element) -> int:
    return int(re.sub(r"\D", "", row[0].get("r", "")) or 0) if len(row) else 0


def _cells(
    element: Element,
    sheet: str,
    row: int,
    layout: SheetLayout,
    formulas: _Formulas,
    shared: _Shared,
) -> list[Cell]:
    namespace = element.tag.removesuffix("row")
    value_tag, formula_tag, inline_tag = (namespace + name for name in ("v", "f", "is"))
    styles, cells, column = shared.styles.by_number, [], 0
    for child in element:
        column = column_number(child.get("r", "").rstrip("0123456789")) or column + 1
        if not len(child):
            continue
        stored: Stored
        if (inline := child.find(inline_tag)) is not None:
            stored = rich_text(inline, shared.styles.palette)
        else:
            stored = _stored(child.findtext(value_tag), child.get("t", "n"), shared)
        own = child.find(formula_tag)
        formula = formulas.of(own, row, column) if own is not None or formulas.arrays.in_row else ""
        style = int(child.get("s") or 0)
        cell = shown_cell(
            (sheet, row, column),
            stored,
            styles.get(style, PLAIN),
            shared.book,
            formula,
            layout.doubts_on(column, has_style=style != 0),
        )
        if cell:
            cells.append(cell)
    return cells


def _stored(value: str | None, kind: str, shared: _Shared) -> Stored:
    if not value or value.isspace():
        # A formula that gives empty text does store that.
        return value if kind == "str" else None
    if kind == "s":
        return shared.texts[int(value)]
    if kind == "b":
        return is_on(value)
    if kind == "e":
        return ErrorValue(value)
    if kind == "d":
        return date.fromisoformat(value[:10]) if _DAY.match(value) else date.min  # a time of day
    try:
        return float(value) if kind == "n" else unescaped(value)
    except ValueError:
        return value
