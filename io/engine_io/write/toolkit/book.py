"""A workbook in one language, and its sheets."""

from collections.abc import Sequence
from pathlib import Path

from engine.wording import ENGLISH, Language
from engine_io.write.toolkit.deferred import Deferred, Stage
from engine_io.write.toolkit.page import Column, Page
from engine_io.write.toolkit.resources import Resources
from engine_io.write.toolkit.sheet_data import write_package


class Book(Resources):
    def __init__(
        self, path: Path, title: str, language: Language = ENGLISH, shares_texts: bool = True
    ) -> None:
        super().__init__(title, language, shares_texts)
        self._path = path
        self.pages: list[Page] = []
        self.deferred = Deferred()  # work that belongs to no one sheet

    def page(self, name: str, columns: Sequence[Column] = (), landscape: bool = False) -> Page:
        """Sheets may be filled in any order. They stand as added, but the printed ones first."""
        page = Page(self, self.language(name))
        page.set_up_printing(landscape)
        page.lay_out(columns)
        self.pages.append(page)
        return page

    def close(self) -> None:
        """Does the deferred work, stage by stage across the sheets, and writes the file."""
        with self.spool.file:
            for stage in Stage:
                self.deferred.run(stage)
                for page in self.pages:
                    page.deferred.run(stage)
            for page in self.pages:
                page.finish()
            spooled_as = self._put_printed_sheets_first()
            self.workbook.close()
            write_package(self._path, self._bare, self.spool, spooled_as)

    def _put_printed_sheets_first(self) -> list[int]:
        """Excel may print a page for each of the others. Returns the former place of each sheet."""
        sheets = [page.sheet for page in sorted(self.pages, key=lambda page: not page.is_printed)]
        former = [sheet.index for sheet in sheets]
        self.workbook.worksheets()[:] = sheets
        for place, sheet in enumerate(sheets):
            sheet.index = place
        return former
