"""Has a real spreadsheet engine recalculate a workbook, and compares it with ours."""

import math
import os
import shutil
import subprocess
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import ironcalc
import pytest
from openpyxl.utils import coordinate_to_tuple

from engine import Report, Study, evaluate_all
from engine.wording import ENGLISH
from engine_io.write.attention import attention_sheet
from engine_io.write.results import fill
from engine_io.write.toolkit.book import Book
from support.workbooks import addresses_of, cells_of, formula_cells, has_stored_results

LISTED = 8
_NUMBER = (int, float)
_NOT_STORED = object()
_DRAWN_AT_THE_RUN = {"Summary", "Statement"}


def libreoffice(sources, kind, folder):
    """Converts files. It echoes stored values, so drop them first to make it recalculate."""
    program = shutil.which("soffice")
    if program is None:
        assert not os.environ.get("CI"), "LibreOffice is required in CI"
        pytest.skip("LibreOffice is not installed")
    # One profile for each process of the run: making it takes longer than most conversions.
    home = Path(os.environ["SHARED_TEST_FILES"], f"libreoffice-{os.getpid()}")
    profile = f"-env:UserInstallation={home.as_uri()}"
    subprocess.run(
        [program, profile, "--headless", "--convert-to", kind, "--outdir", folder, *sources],
        check=True,
        capture_output=True,
        timeout=600,
    )
    return [folder / f"{Path(each).stem}.{kind}" for each in sources]


@lru_cache(maxsize=1)
def _recalculated(content):
    """Cached, as a test often asks several things of one workbook."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsx")
        path.write_bytes(content)
        assert not has_stored_results(path), "stored values must be gone"
        model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.evaluate()
    return model


def by_ironcalc(path, places):
    model = _recalculated(path.read_bytes())
    sheets = {sheet["name"]: at for at, sheet in enumerate(model.get_worksheets_properties())}
    return {place: model.get_cell_value(sheets[place[0]], *place[1:]) for place in places}


def named(path, *names):
    places = [(sheet, *coordinate_to_tuple(cell)) for sheet, cell in addresses_of(path, names)]
    values = by_ironcalc(path, places)
    return [values[place] for place in places]


def write(cases, path, horizon=45, language=ENGLISH):
    """With a fixed timeline and list of points, so that a changed case has the same layout."""
    book = Book(path, "Test", language)
    with patch.object(attention_sheet, "LIST_LENGTHS", (LISTED,)):
        fill(book, Report(Study(cases), evaluate_all(cases)), horizon)
    book.close()
    return path


def _on(sheets, cells):
    return {place: value for place, value in cells.items() if place[0] in sheets}


def after_an_edit(expected_book, edited_book, recalculated):
    """Like `differences`, where the Summary and the Statement may have had other rows at the run.

    They are then searched for errors, and the Statement's gap is compared by its label.
    """
    ours, theirs = formula_cells(edited_book), formula_cells(expected_book)
    if _on(_DRAWN_AT_THE_RUN, ours) == _on(_DRAWN_AT_THE_RUN, theirs):
        return differences(expected_book, recalculated)
    labels, stored = (
        _on({"Statement"}, cells_of(book, True)) for book in (edited_book, expected_book)
    )
    moved = {place for place in ours if place[0] == "Checks" and ours[place] != theirs.get(place)}
    first_moved = min((row for _, row, _ in moved), default=math.inf)
    kept = {
        (sheet, row, column): value
        for (sheet, row, column), value in recalculated.items()
        if sheet not in _DRAWN_AT_THE_RUN and not (sheet == "Checks" and row >= first_moved)
    }
    errors = [
        (place, value)
        for place, value in recalculated.items()
        if isinstance(value, str) and value.startswith("#")
    ]
    for label in ("Quotient: the gap by ECN's formula", "Financial gap"):
        here, there = (
            [(sheet, row, 4) for (sheet, row, _), text in cells.items() if text == label]
            for cells in (labels, stored)
        )
        kept |= {new: recalculated[old] for old, new in zip(here, there, strict=True)}
    return errors + differences(expected_book, kept)


def differences(expected_book, recalculated):
    """The formula cells whose recalculated value is not the engine's.

    Left out is the watch on changed inputs, which is meant to differ, and after an edit the
    wording of the points for attention. Their count is compared.
    """
    stored = cells_of(expected_book, True)
    texts = {place: value for place, value in stored.items() if isinstance(value, str)}
    scale = max(abs(value) for value in stored.values() if not isinstance(value, str))
    watch = {place[:2] for place, value in texts.items() if value == "Inputs changed since the run"}
    heads = {place for place, value in texts.items() if value in ("Changed", "Inputs changed")}
    if any(value for place, value in recalculated.items() if place[:2] in watch):
        watch |= {place[:2] for place in recalculated if place[0] == "Attention"}
        watch |= {
            (sheet, row + line)
            for (sheet, row, _), value in texts.items()
            if sheet in ("Summary", "Overview") and value == "Points for attention"
            for line in range(1, LISTED + 1)
        }
        heads |= {place for place, value in texts.items() if value == "First point"}
        heads |= {
            place
            for place, value in texts.items()
            if value == "Points for attention" and place[0] == "Overview" and place[2] > 1
        }
    found = []
    for place, value in recalculated.items():
        wanted = stored.get(place, _NOT_STORED)
        if value == wanted or (
            isinstance(value, _NUMBER)
            and isinstance(wanted, _NUMBER)
            and math.isclose(value, wanted, rel_tol=1e-7, abs_tol=1e-7 + 1e-14 * scale)
        ):
            continue
        is_under_a_head = any(
            place[0] == sheet and place[1] > row and place[2] == column
            for sheet, row, column in heads
        )
        if not (value == "Changed since the run" or place[:2] in watch or is_under_a_head):
            found.append((place, stored.get((*place[:2], 1)), value, stored[place]))
    return found
