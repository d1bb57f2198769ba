"""A workbook and its sheets, with the few ways in which we write to them."""

import io
import re
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from engine import __version__
from engine_io.write import styles
from engine_io.write.fast_sheet import FastSheet
from engine_io.write.styles import Style

_A4 = 9
_LONGEST_TEXT = 32_000
_TALLEST_ROW = 400
_LETTERS_PER_WIDTH = 12.2  # that a unit of column width holds, times their size in points
HEAD_ROW = 3  # under the title, a line of explanation and a line for a live mark


class Book:
    def __init__(self, path: Path, title: str, streamed: bool = False) -> None:
        self._path, self._streamed = path, streamed
        self._content = io.BytesIO()
        self.workbook: Any = xlsxwriter.Workbook(
            path if streamed else self._content,
            {
                "constant_memory" if streamed else "in_memory": True,
                "default_format_properties": {"font_name": styles.FONT, "font_size": 11},
            },
        )
        # A fixed date, so that the same input gives the same bytes.
        self.workbook.set_properties(
            {
                "title": safe_text(title)[:200],
                "comments": f"Financial gap engine {__version__}",
                "created": datetime(2000, 1, 1),
            }
        )
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}
        self._pages: list[Page] = []

    def format(self, style: Style) -> Any:
        key = tuple(style.items())
        if key not in self._formats:
            if style.get("indent"):
                style = {"align": "left"} | style
            self._formats[key] = self.workbook.add_format(styles.BASE | style)
        return self._formats[key]

    def page(self, name: str, widths: Sequence[float] = (), landscape: bool = False) -> "Page":
        self._pages.append(Page(self, name, widths, landscape))
        return self._pages[-1]

    def name(self, name: str, page: "Page", row: int, column: int) -> None:
        self.workbook.define_name(name, f"={page.prefix}${xl_col_to_name(column)}${row + 1}")

    def close(self) -> None:
        for page in self._pages:
            page.sheet.print_area(0, 0, page.last_row, page.last_column)
        try:
            self.workbook.close()
        except FileCreateError as error:
            raise error.args[0] from error
        if not self._streamed:
            self._path.write_bytes(self._content.getvalue())


class Page:
    def __init__(self, book: Book, name: str, widths: Sequence[float], landscape: bool) -> None:
        self.book, self.name, self.prefix = book, name, f"{quote_sheetname(name)}!"
        self.sheet: Any = book.workbook.add_worksheet(name, FastSheet)
        self.last_row = self.last_column = 0
        self.year_row: int | None = None
        self._widths: dict[int, float] = {}
        self._heights: dict[int, float] = {}
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(_A4)
        self.sheet.set_margins(0.5, 0.5, 0.55, 0.65)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_footer("&L&8&A&R&8Page &P of &N")
        if landscape:
            self.sheet.set_landscape()
        self.set_widths(widths)

    def set_widths(self, widths: Sequence[float], first: int = 0) -> None:
        for column, width in enumerate(widths, first):
            self.sheet.set_column(column, column, width)
            self._widths[column] = width
        self.last_column = max(self.last_column, first + len(widths) - 1)

    def reach(self, row: int) -> None:
        self.last_row = max(self.last_row, row)

    def title(self, title: str, explanation: str = "") -> None:
        self.sheet.set_row(0, 26)
        self.put(0, 0, title, styles.TITLE)
        self.put(1, 0, explanation, styles.QUIET)

    def head(
        self, row: int, heads: Sequence[str | float], right: Sequence[int] = (), first: int = 0
    ) -> None:
        for column, head in enumerate(heads, first):
            self.put(
                row,
                column,
                head,
                styles.HEAD
                | (
                    styles.RIGHT
                    if column in right
                    else styles.INDENT
                    if column - 1 in right
                    else {}
                ),
            )

    def freeze(self, row: int = HEAD_ROW, columns: int = 0) -> None:
        """Keeps the head in view on screen, and repeats it in print."""
        self.sheet.freeze_panes(row + 1, columns)
        self.sheet.repeat_rows(row)

    def band(self, row: int, text: str, style: Style = styles.SECTION) -> None:
        self.put(row, 0, text, style)
        self.put(row, self.last_column, None, style)
        self.sheet.write_band(row, range(1, self.last_column), self.book.format(style))

    def put(
        self, row: int, column: int, value: str | float | None, style: Style = styles.PLAIN
    ) -> None:
        """Text stays text, whatever it starts with."""
        self.reach(row)
        if isinstance(value, str) and value:
            if value[0] in "=+-@":
                style = style | {"quote_prefix": True}
            self._fit(row, column, value, style)
            self.sheet.write_string(row, column, safe_text(value), self.book.format(style))
        elif value is None or value == "":
            self.sheet.write_blank(row, column, None, self.book.format(style))
        else:
            self.sheet.write_number(row, column, value, self.book.format(style))

    def formula(
        self, row: int, column: int, formula: str, value: str | float, style: Style = styles.PLAIN
    ) -> None:
        """`value` is stored, for previews and Protected View."""
        self.reach(row)
        if isinstance(value, str):
            value = _stored_text(value)
            self._fit(row, column, value, style)
        self.sheet.write_formula(row, column, formula, self.book.format(style), value)

    def _fit(self, row: int, column: int, text: str, style: Style) -> None:
        """Previews and PDF export do not fit a row to its wrapped text, so we do."""
        if not style.get("text_wrap"):
            return
        size = (styles.BASE | style)["font_size"]
        width = self._widths.get(column, 8) - 1.5 * style.get("indent", 0)
        room = max(1, int(width * (_LETTERS_PER_WIDTH - 1.2 * style.get("bold", 0)) / size))
        if len(text) > room:
            height = min(_TALLEST_ROW, _lines(text, room) * size * 1.27 + 3)
            if height > self._heights.get(row, 15):
                self._heights[row] = height
                self.sheet.set_row(row, height)

    def highlight(self, cells: tuple[int, int, int, int], condition: str, style: Style) -> None:
        self.sheet.conditional_format(
            *cells,
            {
                "type": "formula",
                "criteria": f"={condition}",
                "format": self.book.workbook.add_format(style),
            },
        )

    def cells(
        self, first_row: int, first_column: int, last_row: int, last_column: int
    ) -> list[str | int]:
        """A range as a chart takes it."""
        return [self.name, first_row, first_column, last_row, last_column]


def _lines(text: str, room: int) -> int:
    lines, used = 1, -1
    for word in text.split(" "):
        used += 1 + len(word)
        if used > room:
            lines, used = lines + max(1, len(word) // room), len(word) % room
    return lines


def safe_text(text: str) -> str:
    text = text[:_LONGEST_TEXT].encode("utf-8", "replace").decode()
    # XlsxWriter takes a text between these tags for ready-made XML.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text


def _stored_text(text: str) -> str:
    """XlsxWriter stores a formula's text unescaped, and takes some texts for errors."""
    text = re.sub(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]", " ", safe_text(text))
    return f"{text} " if text.startswith("#") else text
