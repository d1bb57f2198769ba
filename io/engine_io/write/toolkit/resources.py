"""What the sheets of one workbook share: its language, styles, texts and stored rows."""

import io
from collections.abc import Hashable
from datetime import datetime
from tempfile import SpooledTemporaryFile
from typing import Any

import xlsxwriter

from engine.version import __version__
from engine.wording import Language, _
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.sheet_data import Spool
from engine_io.write.toolkit.sheet_rows import Block
from engine_io.write.toolkit.styles import Style

LONGEST_TEXT = 32_000
_IN_MEMORY = 8 * 2**20  # bytes of finished rows, before they go to a file


class Resources:
    """`shares_texts` stores each text once, which takes memory for every distinct one."""

    def __init__(self, title: str, language: Language, shares_texts: bool) -> None:
        self.language, self.shares_texts = language, shares_texts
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
        self._recent_styles: dict[int, tuple[Style, int]] = {}  # comparing beats hashing
        self._highlights: dict[tuple[tuple[str, Any], ...], Any] = {}
        self.name_cells: dict[str, str] = {}  # where each case's name is typed
        # The same labels and words come back on every case's sheet.
        self.repeated: dict[Hashable, Block] = {}
        self.text_cells: dict[tuple[str, int, float], tuple[str, float]] = {}

    def style(self, style: Style) -> int:
        """The number by which a cell has this style."""
        seen = self._recent_styles.get(id(style))
        if seen is not None and seen[0] == style:
            return seen[1]
        key = tuple(style.items())
        number = self._styles.get(key)
        if number is None:
            aligned = {"align": "left"} | style if style.get("indent") else style
            number = self.workbook.add_format(styles.BASE | aligned)._get_xf_index()
            self._styles[key] = number
        self._recent_styles[id(style)] = dict(style), number
        return number

    def highlight(self, style: Style) -> Any:
        """The format of a rule."""
        if (key := tuple(style.items())) not in self._highlights:
            self._highlights[key] = self.workbook.add_format(style)
        return self._highlights[key]


def safe_text(text: str) -> str:
    text = text[:LONGEST_TEXT].encode("utf-8", "replace").decode()
    # XlsxWriter takes a text between these tags for ready-made XML.
    return f"{text} " if text.startswith("<r>") and text.endswith("</r>") else text
