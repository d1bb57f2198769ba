"""A workbook in one language: its sheets, styles and names."""

import io
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import Any

import xlsxwriter

from engine import __version__
from engine.wording import ENGLISH, Language, _
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Column, ColumnKey, Page, safe_text
from engine_io.write.toolkit.sheet_data import Spool, write_package
from engine_io.write.toolkit.styles import Style

_IN_MEMORY = 8 * 2**20  # bytes of finished rows, before they go to a file


class Book:
    """`shares_texts` stores each text once, which takes memory for every distinct one."""

    def __init__(
        self, path: Path, title: str, language: Language = ENGLISH, shares_texts: bool = True
    ) -> None:
        self._path, self.language, self.shares_texts = path, language, shares_texts
        self._bare = io.BytesIO()
        self.spool = Spool(SpooledTemporaryFile(_IN_MEMORY))  # noqa: SIM115
        font = {"font_name": styles.FONT, "font_size": 11}
        self.workbook: Any = xlsxwriter.Workbook(
            self._bare, {"in_memory": True, "default_format_properties": font}
        )
        self.workbook.set_properties(
            {
                "title": safe_text(language(title))[:200],
                "comments": language(_("Financial gap engine {version}", version=__version__)),
                "created": datetime(2000, 1, 1),  # so that the same input gives the same bytes
            }
        )
        self._styles: dict[tuple[tuple[str, Any], ...], int] = {}
        self._highlights: dict[tuple[tuple[str, Any], ...], Any] = {}
        # The same labels and words come back on every case's sheet.
        self.text_cells: dict[tuple[str, int, float], tuple[str, float]] = {}
        self.pages: list[Page] = []

    def style(self, style: Style) -> int:
        """The number by which a cell has this style."""
        key = tuple(style.items())
        number = self._styles.get(key)
        if number is None:
            aligned = {"align": "left"} | style if style.get("indent") else style
            number = self.workbook.add_format(styles.BASE | aligned)._get_xf_index()
            self._styles[key] = number
        return number

    def highlight(self, style: Style) -> Any:
        """The format of a rule."""
        if (key := tuple(style.items())) not in self._highlights:
            self._highlights[key] = self.workbook.add_format(style)
        return self._highlights[key]

    def page(self, name: str, columns: Sequence[Column] = (), landscape: bool = False) -> Page:
        """Sheets stand in the order in which they are added, and may be filled in any."""
        page = Page(self, self.language(name))
        page.set_up_printing(landscape)
        page.lay_out(columns)
        self.pages.append(page)
        return page

    def name(self, name: str, page: Page, row: int, column: ColumnKey) -> None:
        self.workbook.define_name(name, f"={page.prefix}{page.address(row, column)}")

    def close(self) -> None:
        with self.spool.file:
            for page in self.pages:
                page.finish()
            self.workbook.close()
            write_package(self._path, self._bare, self.spool, range(len(self.pages)))
