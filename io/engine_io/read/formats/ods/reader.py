"""ods (OpenDocument 1.3 part 3, chapter 9), read as a stream.

The libraries for it drop the percent format or build the whole grid, which a row repeated a
million times makes too large.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from itertools import count
from xml.etree.ElementTree import Element

from engine_io.read import limits
from engine_io.read.addresses import Place
from engine_io.read.cells.cell import ERROR_TEXT, Cell, MergedRange, Rows, Wanted, without_escapes
from engine_io.read.cells.formulas import doubt_on_formulas
from engine_io.read.cells.shown import Book, ErrorValue, Stored, shown_cell
from engine_io.read.cells.style import Font, Run, Style
from engine_io.read.doubts import of_cells as doubts
from engine_io.read.doubts.of_cells import Doubts
from engine_io.read.formats.ods.styles import Styles
from engine_io.read.formats.shared.package import Package
from engine_io.read.formats.shared.ranges import Ranges
from engine_io.read.formats.shared.source import RawFile, Source
from engine_io.read.formats.shared.xml_stream import attributes, elements, local

_STYLE_LISTS = {"styles", "automatic-styles"}
_GROUPS = {"table-row-group", "table-column-group"}
_CONTAINERS = {"body", "spreadsheet", "table", "table-rows", "table-columns"}
_CONTAINERS |= {"table-header-rows", "table-header-columns", *_GROUPS, *_STYLE_LISTS}
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_AROUND_PARAGRAPHS = {"list", "list-item", "list-header", "numbered-paragraph", "section"}
_DRAWING = "{urn:oasis:names:tc:opendocument:xmlns:drawing:1.0}"
_SHOWN_NUMBER = re.compile(r'([^\d"]*)(\d(?:[\d.,\s\']*\d)?)([^\d"]*)')


@dataclass
class _Sheet:
    name: str
    hidden: Doubts
    book: Book
    styles: Styles
    protected: bool
    column_styles: list[str] = field(default_factory=list)  # for cells without one
    hidden_columns: dict[int, Doubts] = field(default_factory=dict)
    arrays: Ranges = field(default_factory=Ranges)


def open_file(file: RawFile) -> Source:
    package = file.package
    if b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise limits.protected(package.file)
    manual = re.search(rb'"AutoCalculate"[^>]*>false<', package.read("settings.xml"))
    program = package.text_of("meta.xml", "generator")
    book = Book(doubt_on_formulas(bool(manual), not program, program, comments=""))
    return Source(partial(_rows, package, book))


def _rows(package: Package, book: Book, wanted: Wanted) -> Rows:
    styles, table, sheet, row = Styles(), None, None, 1
    numbers = count(1)
    for _path, element in package.xml("styles.xml", _STYLE_LISTS):
        styles.add(element)
    for path, element in elements(package.chunks("content.xml"), _CONTAINERS, package.file):
        if local(path[-1].tag) in _STYLE_LISTS:
            styles.add(element)
        tag = local(element.tag)
        if tag == "calculation-settings":
            starts = (attributes(child).get("date-value", "") for child in element)
            book = book._replace(counts_from_1904=any(start.startswith("1904") for start in starts))
        if tag not in ("table-row", "table-column"):
            continue
        if (around := next(parent for parent in path if local(parent.tag) == "table")) is not table:
            given = {"name": f"Sheet{next(numbers)}"} | attributes(around)
            table, sheet, row = around, _sheet(given, book, styles, wanted), 1
        if sheet is None:
            continue
        groups = [attributes(parent) for parent in path if local(parent.tag) in _GROUPS]
        collapsed = any(group.get("display") == "false" for group in groups)
        if tag == "table-column":
            _add_columns(sheet, attributes(element), collapsed)
        else:
            repeats = int(attributes(element).get("number-rows-repeated", 1))
            yield from _repeated_rows(element, sheet, row, repeats, collapsed, package.file)
            row += repeats


def _sheet(given: dict[str, str], book: Book, styles: Styles, wanted: Wanted) -> _Sheet | None:
    name = given["name"]
    # LibreOffice keeps copies of linked files' sheets under such names.
    if not wanted(name) or re.match(r"'\w+:/.*'#", name):
        return None
    hidden = styles.properties("table", given.get("style-name", "")).get("display") == "false"
    return _Sheet(
        name, doubts.of_sheet(name, hidden), book, styles, given.get("protected") == "true"
    )


def _add_columns(sheet: _Sheet, given: dict[str, str], collapsed: bool) -> None:
    before = len(sheet.column_styles)
    added = min(int(given.get("number-columns-repeated", 1)), limits.COLUMNS - before)
    sheet.column_styles += [given.get("default-cell-style-name", "Default")] * added
    hidden = collapsed or given.get("visibility", "visible") != "visible"
    width = sheet.styles.points("table-column", given.get("style-name", ""), "column-width")
    sheet.hidden_columns |= doubts.of_columns(before + 1, before + added, hidden, width, collapsed)


def _repeated_rows(
    element: Element, sheet: _Sheet, first: int, repeats: int, collapsed: bool, file: str
) -> Rows:
    given = attributes(element)
    visibility = given.get("visibility", "visible")
    hidden, filtered = collapsed or visibility != "visible", visibility == "filter"
    height = sheet.styles.points("table-row", given.get("style-name", ""), "row-height")
    for row in range(first, first + repeats):
        of_row = sheet.hidden + doubts.of_row(row, hidden, height, collapsed, filtered)
        cells, column = list[Cell](), 1
        sheet.arrays.start_row(row)
        for child in element:
            own = attributes(child)
            across = int(own.get("number-columns-repeated", 1))
            name = own.get("style-name") or given.get("default-cell-style-name")
            for at in range(column, column + across):
                if not (cell := _cell(child, own, (sheet.name, row, at), name, sheet, of_row)):
                    break
                if column + across > limits.COLUMNS + 1 or (
                    (len(cells) + 1) * repeats > limits.FILLED_CELLS
                ):
                    raise limits.too_many_cells(file)
                cells.append(cell)
            down, right = (
                int(own.get(f"number-{side}-spanned", 1)) - 1 for side in ("rows", "columns")
            )
            if (down or right) and cells and cells[-1].column >= column:
                yield MergedRange(sheet.name, row, column, row + down, column + right)
            column += across
        if not cells:
            return
        yield cells


def _cell(
    element: Element,
    given: dict[str, str],
    place: Place,
    style_name: str | None,
    sheet: _Sheet,
    of_row: Doubts,
) -> Cell | None:
    kind, formula = element.get(_VALUE_TYPE), given.get("formula", "")
    if not (len(element) or kind or formula):
        return None
    _name, row, column = place
    # Only the first cell of an array says that it is calculated.
    if formula:
        down, across = (
            int(given.get(f"number-matrix-{side}-spanned", 1)) for side in ("rows", "columns")
        )
        if down * across > 1:
            sheet.arrays.in_row.append((row, column, row + down - 1, column + across - 1))
    elif sheet.arrays.in_row and sheet.arrays.covers(row, column):
        formula = "="
    by_column = sheet.column_styles[column - 1 : column] or ["Default"]
    style_name = style_name or by_column[0]
    style, runs = sheet.styles.of_cell(style_name), list[Run]()
    for block in _blocks(element):
        if local(block.tag) != "table":
            font = sheet.styles.font_in("paragraph", block, style.font)
            runs += [Run("\n")] * bool(runs) + list(_runs(block, font, sheet.styles))
        elif (first := _first_number(block)) is not None:
            # As a number, it is refused where it would be used, and named where it would not.
            return Cell(*place, first, "a table within the cell")
    shown = "".join(run.text for run in runs)
    stored = _stored(kind, given, runs, shown)
    if isinstance(stored, float):
        style = _with_format(style, kind, stored, shown)
    hidden = of_row + sheet.hidden_columns.get(column, ())
    if local(element.tag) == "covered-table-cell":
        hidden += (doubts.UNDER_MERGE,)
    if sheet.protected and sheet.styles.hides_if_protected(style_name):
        hidden += (doubts.BLANK_FORMAT,)
    # As Excel spells it: of:=SUM([.A1:.A3];2) is =SUM(A1:A3,2).
    formula = re.sub(r"^\w+:|\[\.|\]|(?<=:)\.", "", formula).replace(";", ",")
    return shown_cell(place, stored, style, sheet.book, formula, hidden)


def _blocks(element: Element) -> Iterator[Element]:
    """The paragraphs and tables of a cell, without those of its note or its drawings."""
    for child in element:
        if (tag := local(child.tag)) in ("p", "h", "table"):
            yield child
        elif tag in _AROUND_PARAGRAPHS:
            yield from _blocks(child)


def _first_number(table: Element) -> float | None:
    values = (attributes(child).get("value") for child in table.iter())
    return next((float(value) for value in values if value), None)


def _runs(element: Element, font: Font, styles: Styles) -> Iterator[Run]:
    yield Run(element.text or "", font)
    for child in element:
        tag = local(child.tag)
        if tag in _SPACES:
            yield Run(_SPACES[tag], font)
        elif tag not in ("annotation", "note", "ruby-text") and not child.tag.startswith(_DRAWING):
            yield from _runs(child, styles.font_in("text", child, font), styles)
        yield Run(child.tail or "", font)


def _stored(kind: str | None, given: dict[str, str], runs: list[Run], shown: str) -> Stored:
    # LibreOffice and Gnumeric each mark an error their own way; Excel stores it as a float of 0.
    if "error" in (kind, given.get("value-type")) or "error-value" in given:
        return ErrorValue(shown or given.get("error-value", "#N/A"))
    if ERROR_TEXT.fullmatch(shown) and ("formula" in given or kind != "string"):
        return ErrorValue(shown)
    if (formula := given.get("formula", "").partition("=")[2]) in ("TRUE()", "FALSE()"):
        return formula == "TRUE()"
    if kind in ("float", "percentage", "currency") and given.get("value"):
        return float(given["value"])
    if kind in ("date", "time"):
        day = re.match(r"\d{4}-\d\d-\d\d", given.get("date-value", ""))
        return date.fromisoformat(day[0]) if day else date.min
    if kind == "boolean":
        return given.get("boolean-value", "").lower() in ("true", "1")
    # The text is the value unless that is given apart; it may add a unit to it, as a format does.
    if shown.strip() and " ".join(given.get("string-value", "").split()) in " ".join(shown.split()):
        return [Run(without_escapes(text), font) for text, font in runs if text]
    return given.get("string-value", "") if runs or kind == "string" else None


def _with_format(style: Style, kind: str | None, value: float, shown: str) -> Style:
    """Where a writer gives no data style, the cell's type and its text tell the format."""
    if style.number_format not in ("", "General"):
        return style
    match = _SHOWN_NUMBER.fullmatch(shown)
    before, digits, after = match.groups() if match else ("", "", "")
    decimals = _decimals(digits, value * 100) if "%" in shown else None
    if kind == "percentage" or decimals is not None:
        return style._replace(
            number_format="General%" if decimals is None else f"0.{'0' * decimals}%"
        )
    if (before + after).strip(" -") and (decimals := _decimals(digits, value)) is not None:
        return style._replace(number_format=f'"{before}"0.{"0" * decimals}"{after}"')
    return style


def _decimals(shown: str, value: float) -> int | None:
    """The number of decimals at which the value gives the digits shown, in any language."""
    digits, (*whole, last_group) = re.sub(r"\D", "", shown), re.split(r"[.,]", shown)
    counts = (0, len(last_group)) if whole else (0,)
    return next((n for n in counts if f"{abs(value):.{n}f}".replace(".", "") == digits), None)
