"""A sheet with named columns. It translates every Text into the language of its book."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from xlsxwriter.utility import quote_sheetname

from engine.expr.nodes import Array
from engine.expr.printing import quoted
from engine.wording import ENGLISH, Text, _, names_in
from engine_io.write.toolkit import sheet_data, styles
from engine_io.write.toolkit.deferred import Deferred, Stage
from engine_io.write.toolkit.resources import LONGEST_TEXT, Resources, safe_text
from engine_io.write.toolkit.sheet_data import BareSheet, Years, letters
from engine_io.write.toolkit.sheet_rows import Content, SheetRows
from engine_io.write.toolkit.styles import Style

# A name, a name with a number such as ("year", 3), or a position from 0.
ColumnKey = str | tuple[str, int] | int
Cells = list[str | int]  # a range as a chart takes it

TITLE_ROW, EXPLANATION_ROW, MARK_ROW, HEAD_ROW = range(4)
HOW_TO_PRINT = _(
    "To print a sheet in full, choose Ignore Print Area in Excel's print settings, or clear its "
    "print range in LibreOffice."
)
SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN = 0.4, 0.5, 0.6  # inches
_HEADER = 0.15  # inches more at the top
_A4 = 9
_FOLDED = {"level": 1, "hidden": True}
_USUAL_ROW, _TALLEST_ROW = 15, 400
_LETTERS_PER_WIDTH = 12.2  # that a unit of column width holds, times their size in points
_WIDTH_PER_HEAD_LETTER, _WIDEST_WORD = 0.97, 25
_INDENT = 1.2  # of column width
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]")


class Column(NamedTuple):
    key: ColumnKey
    width: float
    head: str | float = ""
    style: Style = styles.PLAIN  # of the cells that `fill` writes
    right: bool = False  # its head stands to the right, as over numbers


def unnamed(widths: Iterable[float]) -> list[Column]:
    """For a sheet whose tables each bring their own heads."""
    return [Column(position, width) for position, width in enumerate(widths)]


class Page:
    def __init__(self, book: Resources, name: str) -> None:
        self.book, self.language = book, book.language
        self.name, self.prefix = name, f"{quote_sheetname(name)}!"
        self.sheet: Any = book.workbook.add_worksheet(name, BareSheet)
        self.sheet.charted = {}
        self.columns: list[Column] = []
        self.row = HEAD_ROW + 1  # the first free one
        self.last_row = 0
        self.first_printed_row = TITLE_ROW
        self.repeated_columns = 1  # on each further page to the right
        self.last_printed_row: int | None = None  # if not the last
        self.last_printed_column: ColumnKey | None = None
        self.is_printed = True
        self.breaks: list[int] = []  # the rows at which a printed page may start
        self.year_row: int | None = None
        self._positions: dict[ColumnKey, int] = {}
        self.rows = SheetRows(book.spool, self.sheet.index)
        self.guarded: list[range] = []
        self.deferred = Deferred()
        self._formula_map = ""
        self._finished = False

    def set_up_printing(self, landscape: bool) -> None:
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(_A4)
        self.sheet.set_margins(SIDE_MARGIN, SIDE_MARGIN, TOP_MARGIN, BOTTOM_MARGIN)
        self.sheet.fit_to_pages(1, 0)
        numbers = _("Page {page} of {pages}", page="&P", pages="&N")
        self.sheet.set_footer(f"&L&10&A&R&10{self.language(numbers)}")
        if landscape:
            self.sheet.set_landscape()

    def leave_out_of_print(self) -> None:
        """Its print area becomes one empty cell, so the sheet need not be hidden.

        A program that prints a page for that cell has it say how to print the sheet.
        """
        self.is_printed = False
        self.sheet.set_header(f"&L&9{self.language(HOW_TO_PRINT).replace('&', '&&')[:245]}")

    def repeat_columns(self, last: ColumnKey) -> None:
        """In print, from the first column to this one."""
        self.repeated_columns = self.at(last) + 1
        self.sheet.repeat_columns(0, self.at(last))

    def print_title_as_header(self) -> None:
        """For a sheet of several pages across, whose edges would cut through its explanation."""
        self.first_printed_row = MARK_ROW
        self.sheet.set_header("&L&B&14&A")
        self.sheet.set_margins(SIDE_MARGIN, SIDE_MARGIN, TOP_MARGIN + _HEADER, BOTTOM_MARGIN)

    def lay_out(self, columns: Iterable[Column]) -> None:
        """Adds these columns to the right of those that the sheet has."""
        for position, column in enumerate(columns, len(self.columns)):
            self.sheet.set_column(position, position, column.width)
            self._positions[column.key] = position
            self.columns.append(column)

    def fold_columns(self, first: ColumnKey, last: ColumnKey) -> None:
        """They stay out of sight and out of print, until the reader opens their group."""
        for position in range(self.at(first), self.at(last) + 1):
            column = self.columns[position]
            self.sheet.set_column(position, position, column.width, None, _FOLDED)
            self.columns[position] = column._replace(width=0)

    def fold_rows(self, rows: range) -> None:
        """They stay out of sight until the reader opens their group, at the row above them."""
        self.rows.outline |= dict.fromkeys(rows, sheet_data.FOLDED)
        self.rows.outline[rows[0] - 1] = sheet_data.ABOVE_FOLDED
        self.sheet.outline_settings(symbols_below=False)
        self.sheet.outline_row_level = 1

    def at(self, column: ColumnKey) -> int:
        return column if isinstance(column, int) else self._positions[column]

    def has(self, column: ColumnKey) -> bool:
        return column in self._positions

    @property
    def last_column(self) -> int:
        return max(0, len(self.columns) - 1)

    @property
    def widths(self) -> list[float]:
        return [column.width for column in self.columns]

    def address(self, row: int, column: ColumnKey, pattern: str = "${}${}") -> str:
        position = column if isinstance(column, int) else self._positions[column]
        return pattern.format(letters(position), row + 1)

    def span(self, rows: range, column: ColumnKey) -> str:
        return f"{self.address(rows[0], column)}:{self.address(rows[-1], column)}"

    def style_of(self, column: ColumnKey) -> Style:
        return self.columns[self.at(column)].style

    def next_row(self) -> int:
        self.row += 1
        return self.row - 1

    def next_rows(self, count: int) -> range:
        self.row += count
        return range(self.row - count, self.row)

    def reserve(self, count: int, stage: Stage, fill: Callable[[range], object]) -> range:
        """Takes the next rows now, and has `fill` write them at that stage."""
        rows = self.next_rows(count)
        self.deferred.add(stage, partial(fill, rows))
        return rows

    def repeat(self, key: Hashable, count: int, write: Callable[[range], object]) -> range:
        """Takes the next rows, for texts that are the same on every sheet with this key."""
        rows, key = self.next_rows(count), (key, self.language)
        if (block := self.book.repeated.get(key)) is None:
            write(rows)
            self.book.repeated[key] = self.rows.copy(rows)
        else:
            self.rows.paste(block, rows)
            self.reach(rows[-1])
        return rows

    def define_name(self, name: str, row: int, column: ColumnKey) -> None:
        self.book.workbook.define_name(name, f"={self.prefix}{self.address(row, column)}")

    def reach(self, row: int) -> None:
        if row > self.last_row:
            self.last_row = row

    def set_height(self, row: int, points: float) -> None:
        self.rows.heights[row] = points

    def title(self, title: str, explanation: str = "") -> None:
        self.set_height(TITLE_ROW, 26)
        self.put(TITLE_ROW, 0, title, styles.TITLE)
        self.put(EXPLANATION_ROW, 0, explanation, styles.QUIET)

    def head(self, row: int = HEAD_ROW) -> None:
        """The heads of the sheet's own columns."""
        heads = {column.key: column.head for column in self.columns}
        self.table_head(row, heads, {column.key for column in self.columns if column.right})

    def table_head(
        self,
        row: int,
        heads: Mapping[Any, str | float],
        right: Collection[ColumnKey] = (),
        padded: bool = False,
    ) -> None:
        """`padded` keeps the heads of narrow columns apart, for numbers that are indented too."""
        after_numbers, to_the_right = False, styles.RIGHT | (styles.INDENT if padded else {})
        for column, head in heads.items():
            side = to_the_right if column in right else styles.INDENT if after_numbers else {}
            if isinstance(head, Text) and (padded or self.language is not ENGLISH):
                self._widen_for(self.at(column), self.language(head), padded * _INDENT)
            self.put(row, column, head, styles.HEAD | side)
            after_numbers = column in right

    def _widen_for(self, position: int, head: str, margin: float) -> None:
        """Widths are chosen for English, and a longer word would be broken anywhere."""
        width = margin + _WIDTH_PER_HEAD_LETTER * max(map(len, re.split("[ -]", head)))
        if position < len(self.columns) and self.columns[position].width < width <= _WIDEST_WORD:
            self.sheet.set_column(position, position, width)
            self.columns[position] = self.columns[position]._replace(width=width)

    def freeze(self, row: int = HEAD_ROW, columns: int = 0) -> None:
        """Keeps the head in view on screen, and repeats it in print."""
        self.sheet.freeze_panes(row + 1, columns)
        self.sheet.repeat_rows(row)

    def band(self, row: int, text: str, style: Style = styles.SECTION) -> None:
        blank = sheet_data.blank_cell(self.book.style(style))
        self.rows.cells[row].update(dict.fromkeys(range(len(self.columns)), blank))
        self.put(row, 0, text, style)

    def section(self, title: str) -> None:
        self.breaks.append(self.row)
        self.band(self.next_row(), title)

    def fill(self, row: int, **contents: Content) -> None:
        """Writes in the style of each column, and leaves out those that this layout lacks."""
        for key, content in contents.items():
            if (position := self._positions.get(key)) is not None:
                self.put(row, position, content, self.columns[position].style)

    def put(self, row: int, column: ColumnKey, value: Content, style: Style = styles.PLAIN) -> None:
        """Text stays text, whatever it starts with."""
        column = column if isinstance(column, int) else self._positions[column]
        name_cells = self.book.name_cells
        if name_cells and (names := names_in(value)) and (names := names & name_cells.keys()):
            self._put_with_names(row, column, self.language(value), names, style)
            return
        if isinstance(value, str) and value:
            value = value if self.language is ENGLISH else self.language(value)
            cell, height = self._text_cell(value, style, column)
            if height > _USUAL_ROW:
                self._grow(row, height)
        elif value is None or isinstance(value, str):
            cell = sheet_data.blank_cell(self.book.style(style))
        else:
            cell = sheet_data.number_cell(self.book.style(style), value)
        self._store(row, column, cell, value)

    def _put_with_names(
        self, row: int, column: int, text: str, names: Collection[str], style: Style
    ) -> None:
        """As a formula, so that the text follows when a case is renamed."""
        longest_first = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
        pieces = re.split(rf"(?<!\w)({longest_first})(?!\w)", text)
        formula = "&".join(
            self.book.name_cells[piece] if at % 2 else quoted(piece)
            for at, piece in enumerate(pieces)
            if piece
        )
        if style.get("num_format") == "@":  # in which a formula that is entered again stays text
            style = style | {"num_format": "General"}
        self.formula(row, column, formula, text, style)

    def _text_cell(self, text: str, style: Style, column: int) -> tuple[str, float]:
        book, width = self.book, self.columns[column].width if column < len(self.columns) else 8
        if text[0] in "=+-@":
            style = style | {"quote_prefix": True}
        key = text, book.style(style), width
        if (found := book.text_cells.get(key)) is None:
            cell = self.sheet.text_cell(key[1], safe_text(text), book.shares_texts)
            found = cell, _height(text, width, style)
            if book.shares_texts:
                book.text_cells[key] = found
        return found

    def formula(
        self,
        row: int,
        column: ColumnKey,
        formula: str,
        value: str | float,
        style: Style = styles.PLAIN,
    ) -> None:
        """`value` is stored, for previews and Protected View."""
        column = column if isinstance(column, int) else self._positions[column]
        if isinstance(value, str):
            value = self.language(value)[:LONGEST_TEXT]
            value = value if value.isprintable() else _UNPRINTABLE.sub(" ", value)
            if "text_wrap" in style:
                self.fit(row, column, value, style)
        cell = sheet_data.formula_cell(self.book.style(style), formula, value)
        self.rows.formulas[row][column] = 1
        self._store(row, column, cell, value)

    def years(self, row: int, first: ColumnKey, pattern: str, values: Array, style: Style) -> None:
        self.reach(row)
        column = self.at(first)
        self.rows.cells[row][column] = Years(pattern, self.book.style(style), values)
        self.rows.formulas[row][column] = len(values)

    def link(
        self, row: int, column: ColumnKey, target: "Page", target_row: int = 0, text: str = ""
    ) -> None:
        url = f"internal:{target.prefix}A{target_row + 1}"
        self.sheet.write_url(row, self.at(column), url, None, self.language(text or target.name))
        self.put(row, column, text or target.name, styles.LINK)

    def _store(self, row: int, column: int, cell: str, value: Content) -> None:
        if row > self.last_row:
            self.last_row = row
        self.rows.cells[row][column] = cell
        self.rows.values[row][column] = value

    def fit(self, row: int, column: ColumnKey, text: str, style: Style) -> None:
        """Makes a row high enough for this text, as it is for the texts that are written."""
        self._grow(row, self.height_for(column, text, style))

    def height_for(self, column: ColumnKey, text: str, style: Style) -> float:
        """In points, or 0 for a text of one line."""
        return _height(text, self.columns[self.at(column)].width, style)

    def _grow(self, row: int, height: float) -> None:
        if height > self.rows.heights.get(row, _USUAL_ROW):
            self.rows.heights[row] = height

    def highlight(
        self, rows: range, columns: Sequence[ColumnKey], condition: str, style: Style
    ) -> None:
        """From the first of these columns to the last."""
        corners = rows[0], self.at(columns[0]), rows[-1], self.at(columns[-1])
        rule = {"type": "formula", "criteria": f"={condition}"}
        self.sheet.conditional_format(*corners, rule | {"format": self.book.highlight(style)})

    def unsign_zeros(self, rows: range, columns: Sequence[ColumnKey], decimals: int) -> None:
        """A small negative number would show as "-0"."""
        cell, zero = self.address(rows[0], columns[0], "{}{}"), f"{0:.{decimals}f}"
        rounds_to_zero = f"AND({cell}<0,{cell}>-{0.5 / 10**decimals:.{decimals + 1}f})"
        self.highlight(rows, columns, rounds_to_zero, {"num_format": f"{zero};{zero}"})

    def cells(self, rows: range, first: ColumnKey, last: ColumnKey | None = None) -> Cells:
        """A range for a chart. Ask for it before the sheet is finished."""
        assert not self._finished
        corners = rows[0], self.at(first), rows[-1], self.at(first if last is None else last)
        self.sheet.charted[corners] = []
        return [self.name, *corners]

    def guard(self, rows: range) -> None:
        """Has the master check watch these rows' formulas, none of which may depend on it."""
        self.guarded.append(rows)

    def formula_map(self) -> str:
        """The ranges that hold formulas, such as "D3 G6:AK9"."""
        if self._finished:
            return self._formula_map
        return sheet_data.as_ranges(self.rows.formulas_in(range(self.last_row + 1)))

    def finish(self) -> None:
        """Does this sheet's deferred work and moves its rows out of memory."""
        if self._finished:
            return
        self.deferred.run()
        self._formula_map = self.formula_map() if self.guarded else ""
        self._finished = True
        for (top, left, bottom, right), values in self.sheet.charted.items():
            for row in range(top, bottom + 1):
                values += [self.rows.value(row, column) for column in range(left, right + 1)]
        if self.sheet.charts:  # XlsxWriter places them by the heights
            for row, points in self.rows.heights.items():
                self.sheet.set_row(row, points)
        self.rows.spill()
        corners = 0, 0, self.last_row, self.last_column
        self.sheet.print_area(*self.print_area())
        if not self.is_printed:  # its heads would be printed above the empty cell
            self.sheet.repeat_row_range = self.sheet.repeat_col_range = ""
        self.sheet.dim_rowmin, self.sheet.dim_colmin = corners[:2]
        self.sheet.dim_rowmax, self.sheet.dim_colmax = corners[2:]

    def print_area(self) -> tuple[int, int, int, int]:
        if not self.is_printed:
            return self.last_row + 2, 0, self.last_row + 2, 0
        right = self.at(self.last_printed_column or self.last_column)
        return self.first_printed_row, 0, self.last_printed_row or self.last_row, right

    def height_of(self, row: int) -> float:
        """In points, until the row leaves memory."""
        return self.rows.heights.get(row, _USUAL_ROW)


def _height(text: str, width: float, style: Style) -> float:
    """Previews and PDF export do not fit a row to its wrapped text, so we do."""
    if not style.get("text_wrap"):
        return 0
    size = float(style.get("font_size") or styles.BASE["font_size"])
    width -= 1.5 * style.get("indent", 0)
    room = max(1, int(width * (_LETTERS_PER_WIDTH - 1.2 * style.get("bold", 0)) / size))
    if len(text) <= room:
        return 0
    lines, used = 1, -1
    for word in text.split(" "):
        used += 1 + len(word)
        if used > room:
            lines, used = lines + max(1, len(word) // room), len(word) % room
    return min(_TALLEST_ROW, lines * size * 1.27 + 3)
