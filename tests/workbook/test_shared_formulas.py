"""A row of years is stored as one formula, in the form in which Excel stores a copied one."""

import re
from zipfile import ZipFile

import numpy as np

from engine_io.write.toolkit.book import Book
from engine_io.write.toolkit.sheet_data import LAST_YEAR, THIS_YEAR
from support.recalculation import by_ironcalc
from support.workbooks import edit


def test_rows_are_numbered_from_the_top_and_recalculate(tmp_path):
    book = Book(tmp_path / "a.xlsx", "Test")
    page = book.page("Years")
    page.years(7, 1, f"{THIS_YEAR}7*$B$7", np.array([np.nan, 8, 12]), {})
    page.rows.spill_block(range(7, 8))
    page.years(6, 1, f"{LAST_YEAR}7+2", np.array([2.0, 4, 6]), {})
    book.close()
    with ZipFile(tmp_path / "a.xlsx") as package:
        xml = package.read("xl/worksheets/sheet1.xml").decode()
    assert re.findall(r'ref="(\S+)" si="(\d)">([^<]+)', xml) == [
        ("B7:D7", "0", "A7+2"),
        ("B8:D8", "1", "B7*$B$7"),
    ]
    assert re.findall(r'<f t="shared" si="(\d)"/>', xml) == list("0011")
    places = [("Years", 8, column) for column in (2, 3, 4)]
    for typed, row in (({}, [4, 8, 12]), ({"Years!B7": 1}, [1, 3, 5])):
        edited = edit(tmp_path / "a.xlsx", tmp_path / "b.xlsx", **typed)
        assert list(by_ironcalc(edited, places).values()) == row
