"""Has a real spreadsheet engine recalculate a workbook, and compares it with ours."""

import math
import os
import re
import shutil
import subprocess
from html import unescape
from pathlib import Path
from unittest.mock import patch
from xml.etree import ElementTree
from zipfile import ZipFile

import ironcalc
import pytest
from openpyxl.utils import column_index_from_string, coordinate_to_tuple

from engine import Report, Study, evaluate_all
from engine.wording import ENGLISH
from engine_io.write.attention import attention_sheet
from engine_io.write.results import fill
from engine_io.write.toolkit.book import Book

LISTED = 8
_DRAWN_AT_THE_RUN = {"Summary", "Statement"}
_TEXTS = "xl/sharedStrings.xml"
_CELL = re.compile(r'<c r="([A-Z]+)(\d+)"([^>/]*)>(.*?)</c>', re.S)


def libreoffice(sources, kind, folder):
    """Converts files. It echoes stored values, so drop them first to make it recalculate."""
    program = shutil.which("soffice")
    if program is None:
        assert not os.environ.get("CI"), "LibreOffice is required in CI"
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        [program, profile, "--headless", "--convert-to", kind, "--outdir", folder, *sources],
        check=True,
        capture_output=True,
        timeout=600,
    )
    return [folder / f"{Path(each).stem}.{kind}" for each in sources]


def cells_of(path, data_only):
    """As openpyxl reads them, but by pattern, which is many times faster on a large workbook."""
    with ZipFile(path) as package:
        parts = {name: package.read(name).decode() for name in package.namelist() if "xl/" in name}
    targets = {
        each.get("Id"): each.get("Target").removeprefix("/xl/")
        for each in ElementTree.fromstring(parts["xl/_rels/workbook.xml.rels"])
    }
    texts = [_text(each) for each in re.findall("<si>(.*?)</si>", parts.get(_TEXTS, ""), re.S)]
    cells = {}
    for sheet in ElementTree.fromstring(parts["xl/workbook.xml"]).iterfind("{*}sheets/*"):
        (part,) = (targets[value] for name, value in sheet.items() if name.endswith("}id"))
        for column, row, kind, content in _CELL.findall(parts[f"xl/{part}"]):
            value = _value(kind, content, texts, data_only)
            if value is not None:
                cells[sheet.get("name"), int(row), column_index_from_string(column)] = value
    return cells


def _text(xml):
    return unescape("".join(re.findall("<t(?: [^>]*)?>([^<]*)</t>", xml)))


def _value(kind, content, texts, data_only):
    if not data_only and (formula := re.search("<f[^>]*>([^<]+)</f>", content)):
        return f"={unescape(formula[1])}"
    if '"inlineStr"' in kind:
        return _text(content)
    if not (stored := re.search("<v>([^<]+)</v>", content)):
        return None
    if 't="s"' in kind:
        return texts[int(stored[1])]
    if 't="str"' in kind or 't="e"' in kind:
        return unescape(stored[1])
    return int(stored[1]) if stored[1].lstrip("-").isdigit() else float(stored[1])


def formula_cells(path):
    return {
        place: value for place, value in cells_of(path, False).items() if str(value).startswith("=")
    }


def by_ironcalc(path, places):
    assert not any(place in places for place in cells_of(path, True)), "stored values must be gone"
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.evaluate()
    sheets = [each["name"] for each in model.get_worksheets_properties()]
    return {place: model.get_cell_value(sheets.index(place[0]), *place[1:]) for place in places}


def named(path, *names):
    with ZipFile(path) as package:
        defined = ElementTree.fromstring(package.read("xl/workbook.xml")).iterfind(
            ".//{*}definedName"
        )
    homes = {each.get("name"): each.text.rpartition("!") for each in defined}
    places = [
        (sheet.strip("'"), *coordinate_to_tuple(address.replace("$", "")))
        for sheet, _, address in (homes[name] for name in names)
    ]
    values = by_ironcalc(path, places)
    return [values[place] for place in places]


def write(cases, path, horizon=45, language=ENGLISH):
    """With a fixed timeline and list of points, so that a changed case has the same layout."""
    book = Book(path, "Test", language)
    with patch.object(attention_sheet, "LIST_LENGTHS", (LISTED,)):
        fill(book, Report(Study(cases), evaluate_all(cases)), horizon)
    book.close()
    return path


def after_an_edit(expected_book, edited_book, recalculated):
    """Like `differences`, where the Summary and the Statement may have had other rows at the run.

    They are then searched for errors, and the Statement's gap is compared by its label.
    """
    ours, theirs = formula_cells(edited_book), formula_cells(expected_book)
    redrawn = {place[0] for place, _ in ours.items() ^ theirs.items()}
    if redrawn.isdisjoint(_DRAWN_AT_THE_RUN):
        return differences(expected_book, recalculated)
    labels, stored = cells_of(edited_book, False), cells_of(expected_book, True)
    moved = {place for place in ours if place[0] == "Checks" and ours[place] != theirs.get(place)}
    first_moved = min((row for _, row, _ in moved), default=math.inf)
    kept = {
        (sheet, row, column): value
        for (sheet, row, column), value in recalculated.items()
        if sheet not in _DRAWN_AT_THE_RUN and not (sheet == "Checks" and row >= first_moved)
    }
    errors = [each for each in recalculated.items() if str(each[1]).startswith("#")]
    for label in ("Quotient: the gap by ECN's formula", "Financial gap, as solved"):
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
    scale = max(abs(value) for value in stored.values() if isinstance(value, int | float))
    watch = {
        place[:2] for place, value in stored.items() if value == "Inputs changed since the run"
    }
    heads = {place for place, value in stored.items() if value in ("Changed", "Inputs changed")}
    if any(value for place, value in recalculated.items() if place[:2] in watch):
        watch |= {place[:2] for place in recalculated if place[0] == "Attention"}
        watch |= {
            (sheet, row + line)
            for (sheet, row, _), value in stored.items()
            if sheet in ("Summary", "Overview") and value == "Points for attention"
            for line in range(1, LISTED + 1)
        }
        heads |= {place for place, value in stored.items() if value == "First point"}
        heads |= {
            place
            for place, value in stored.items()
            if value == "Points for attention" and place[0] == "Overview" and place[2] > 1
        }
    found = []
    for place, value in recalculated.items():
        if (
            value == "Changed since the run"
            or place[:2] in watch
            or any(
                place[0] == sheet and place[1] > row and place[2] == column
                for sheet, row, column in heads
            )
        ):
            continue
        wanted = stored[place]
        numbers = isinstance(value, int | float) and isinstance(wanted, int | float)
        if not (
            math.isclose(value, wanted, rel_tol=1e-7, abs_tol=1e-7 + 1e-14 * scale)
            if numbers
            else value == wanted
        ):
            found.append((place, stored.get((*place[:2], 1)), value, wanted))
    return found
